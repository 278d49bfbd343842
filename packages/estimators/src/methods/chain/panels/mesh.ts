/** The states of a solve, and how they grow where its error lies. */
import { sortedOnce } from "../../../numerics/sorted-once.js";
import type { Pair } from "../chain-problem.js";
import { leaning } from "./atoms.js";
import { basisOf } from "./basis.js";
import type { Doubt } from "./doubt.js";
import { edgesWithin, firstEdges, pointsOf, type Problem } from "./layout.js";
import { stickyWalls } from "./rims.js";
import { isOnLattice } from "./schedule.js";
import { type End, Space } from "./space.js";
import type { Timeline } from "./timeline.js";

/** Values that atoms lead to get states of their own up to these counts: where they must be squared, and otherwise. */
const POINTS = { first: 256, dense: 1500, sparse: 20_000, entries: 4e6 };
/** Single values are worth following if that many take at least so many jumps to reach. */
const LEAST_DEPTH = 10;
const MAX_PANELS = 2000;
/** A cut moves out at most so many times: fewer where the chain is squared, since each adds a panel. */
const MAX_PUSHES = { marched: 24, solved: 150 };
/** In one round, only the panels or steps with at least this share of the largest doubt are split. */
const MARKED = 1e-3;

/** The indices whose doubts must fall for their sum to be below `target`. */
function marked(doubts: ArrayLike<number>, target: number): number[] {
  const all = Array.from(doubts, (doubt) => (Number.isNaN(doubt) ? Infinity : doubt));
  if (all.reduce((sum, doubt) => sum + doubt, 0) <= target) return [];
  const least = Math.max(
    target / all.length,
    MARKED *
      Math.min(
        all.reduce((a, b) => Math.max(a, b)),
        1,
      ),
  );
  return all.flatMap((doubt, k) => (doubt >= least ? [k] : []));
}

export class Mesh {
  ends: Pair<End>;
  /** Absent if a formula has too much detail. */
  edges: Float64Array | undefined;
  points: number[] = [];
  /** True if there are values that atoms lead to, which panels stand in for. */
  private overflows = false;
  mayAddPoints = false;
  private pointCount = POINTS.first;
  private readonly pushes: [number, number] = [0, 0];
  /** For each cut: where it was before, and its doubt there. */
  private readonly history = [
    [NaN, NaN],
    [NaN, NaN],
  ];
  private readonly splits: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly isMarched: boolean,
    public timeline: Timeline | undefined,
  ) {
    this.ends = problem.domain.ends(this.pushes);
    this.lay();
  }

  private lay(): void {
    const { problem, ends } = this;
    const { jumps, motion, start, flows } = problem.model;
    const { horizon } = problem.schedule;
    const hasRest = jumps.crowded.parts.length + jumps.smooth.parts.length > 0;
    const perPoint = jumps.atoms.length + (hasRest ? POINTS.entries / POINTS.dense : 0);
    const sparse = !this.isMarched ? Infinity : motion ? 0 : (500 * POINTS.entries) / horizon / perPoint;
    const most = Math.min(Math.max(sparse, POINTS.dense), POINTS.sparse, POINTS.entries / perPoint);
    const { values, isClosed, depth } = pointsOf(problem, ends, most);
    const isExact = isClosed && !hasRest && !flows;
    const count = isExact ? Infinity : isClosed || depth >= LEAST_DEPTH ? this.pointCount : 1;
    this.points = flows ? [] : count > 1 ? values.slice(0, count) : [start];
    this.overflows = jumps.crowded.parts.length > 0 || !isClosed || values.length > count;
    this.mayAddPoints = count > 1 && values.length > count;
    const first = isExact ? [] : firstEdges(problem, ends);
    this.edges =
      first && (isExact ? new Float64Array(0) : edgesWithin([...first, ...this.splits], ends, problem.model));
  }

  space(order: number, isFine: boolean): Space {
    const { model } = this.problem;
    return new Space(
      basisOf(order),
      this.points,
      this.edges!,
      this.ends,
      model.ties,
      stickyWalls(model, this.ends, !this.timeline),
      leaning(this.problem, this.edges!, isFine),
    );
  }

  /** Panels take a lattice for a continuum. This is the relative error of that, for each unit of ln P. */
  get blur(): number {
    const { model, domain } = this.problem;
    if (!model.span || !this.overflows) return 0;
    const share = model.span / Math.max(domain.hull[1] - domain.hull[0], model.scale, this.points.length * model.span);
    // A trend covers the distance in fewer steps, each of which must then stray further.
    const haste = Math.max(Math.abs(model.sizes.mean) / model.scale, 1);
    return isOnLattice(model) ? (share * model.span * haste) / model.scale : share;
  }

  private push(side: 0 | 1, doubt: number, target: number): boolean {
    const [before, earlier] = this.history[side];
    const { pushes } = this;
    if (!this.ends[side].cut || doubt <= target || pushes[side] >= MAX_PUSHES[this.isMarched ? "marched" : "solved"])
      return false;
    // The doubt is taken to fall as a power of the distance, as that of a heavy tail does.
    const needed = ((pushes[side] - before) * Math.log(doubt / target)) / Math.log(earlier / doubt);
    this.history[side] = [pushes[side], doubt];
    pushes[side] += Math.min(needed > 0 ? Math.ceil(needed) : Infinity, Math.ceil(pushes[side] / 2) || 1);
    return true;
  }

  private split(panels: readonly number[], steps: readonly number[]): boolean {
    const { edges, ends, timeline } = this;
    const middles = panels.map((k) => (edges![k] + edges![k + 1]) / 2);
    this.splits.push(...middles);
    this.edges = edges!.length > 0 ? edgesWithin([...edges!, ...middles], ends, this.problem.model) : edges;
    if (timeline) this.timeline = { ...timeline, times: [...sortedOnce([...timeline.times, ...steps])] };
    return (
      (this.edges!.length > edges!.length && this.edges!.length <= MAX_PANELS) ||
      this.timeline?.times.length !== timeline?.times.length
    );
  }

  /** Grows where these doubts lie, so that each kind is below its target. `times` are the stops of their march. False if none is above. */
  improve(doubts: readonly Doubt[], target: number, cutTarget: number, times: readonly number[] = []): boolean {
    const panels = [...new Set(doubts.flatMap((doubt) => marked(doubt.panels, target)))];
    const steps = doubts.flatMap(({ steps }) => {
      const indices = [...steps.keys()];
      return marked([...steps.values()], cutTarget).map((k) => (times[indices[k]] + times[indices[k] + 1]) / 2);
    });
    const addsPoints = panels.length > 0 && this.mayAddPoints;
    if (addsPoints) this.pointCount *= 4;
    const isSplit = this.split(addsPoints ? [] : panels, steps);
    // On a mesh that misses the answer altogether, the cuts' doubts are noise.
    const isRough = isSplit && doubts.some((doubt) => !(doubt.panels.reduce((a, b) => a + b, 0) < 1));
    const pushed = ([0, 1] as const).filter(
      (side) => !isRough && this.push(side, Math.max(...doubts.map(({ cuts }) => cuts[side])), cutTarget),
    );
    if (pushed.length === 0 && !addsPoints) return isSplit;
    this.ends = this.problem.domain.ends(this.pushes);
    this.lay();
    return true;
  }

  /** Splits every step, and every panel that is not far out on an open side. */
  halve(): boolean {
    const { edges, ends, timeline } = this;
    const [low, high] = ends.map(({ x, cut }) => cut?.zone ?? x);
    const panels = Array.from(edges!.subarray(1), (_, k) => k).filter((k) => edges![k + 1] > low && edges![k] < high);
    return this.split(panels, timeline?.times.slice(1).map((t, k) => (t + timeline.times[k]) / 2) ?? []);
  }
}
