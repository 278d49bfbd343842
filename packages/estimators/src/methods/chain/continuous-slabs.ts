/** The slabs for barriers that are watched throughout. Each mesh ends on the barriers, and follows them. */
import type { Break } from "@highwater/processes/internal";
import type { Pausable } from "../../numerics/pausable.js";
import { type BarrierPaths, barrierPaths, instant } from "./barrier-paths.js";
import {
  bothSides,
  type ChainLaw,
  type ContinuousWatch,
  OFF,
  type Pair,
  parted,
  SIDES,
  type Terrain,
} from "./chain-problem.js";
import { halved, isWithin, type Layout, layersAt, nodesThrough, outerKind } from "./layout.js";
import { atRest, between, increasing, type Motion, type Slab } from "./mesh.js";
import { throughTurns } from "./time-pieces.js";

/** A stretched mesh still resolves the law if a barrier passes no more than this many of its features in one slab. */
const MAX_FEATURES = 2;
/** Nor may it move by more than this many times its distance from the start. */
const MAX_STRETCH = 16;
const MAX_HALVINGS = 30;
/**
 * Rates that are held for a step are wrong next to a barrier, by a term of order 5/2 at a time when the solution jumps
 * there. The step next to such a time is cut to these shares of its length, which makes that term 30,000 times smaller.
 */
const GRADING = [1 / 4, 1 / 16, 1 / 64];

type Ground = Readonly<{ law: ChainLaw; terrain: Terrain; paths: BarrierPaths; levels: Pair<number> }>;

/**
 * The knots that stay still, given the least and most of each barrier. Between them the mesh doesn't move, so that the
 * bulk of the process and the law's breaks keep their nodes.
 */
function anchorsOf({ law, terrain }: Ground, ranges: Pair<Pair<number>>, from: number, to: number): number[] {
  const moves = ranges.map(([least, most]) => most > least);
  const inner = [ranges[0][1], ranges[1][0]];
  if (inner[0] > inner[1]) return [];
  const anchors = SIDES.map((side) => {
    const [edge, inwards] = [inner[side], side ? -1 : 1];
    if (!moves[side]) return edge;
    const ahead = (places: readonly number[]): number[] =>
      places.filter((x) => inwards * x >= inwards * edge).sort((a, b) => inwards * (a - b));
    const toStart = law.start === "stationary" ? 0 : (inwards * (law.start - edge)) / 2;
    const room = Math.max(toStart, law.layer(edge, (from + to) / 2, to - from));
    const furthest = edge + inwards * Math.min(4 * (ranges[side][1] - ranges[side][0]), room);
    return ahead([furthest, ...ahead(terrain.features).slice(1), ...terrain.breaks])[0];
  });
  if (anchors[0] < anchors[1]) return anchors;
  const shared = terrain.breaks.find((x) => x >= inner[0] && x <= inner[1] && anchors.includes(x));
  if (shared !== undefined) return [shared];
  return [moves[0] && moves[1] ? (inner[0] + inner[1]) / 2 : inner[moves[0] ? 1 : 0]];
}

/** One slab from one limit to the next, or several where the barriers go far. */
function slabsBetween(ground: Ground, opens: Break, closes: Break, halvings = 0): Slab[] {
  const { law, terrain, paths, levels } = ground;
  const [low, high] = terrain.ends.map(({ x }) => x);
  const [from, to] = [opens.at, closes.at];
  const middle = from + (to - from) / 2;
  const isOn = bothSides((side) => isWithin(terrain, side, paths.at[side](middle)));
  const barrierAt = (side: 0 | 1, t: number): number => {
    const level = isOn[side] ? paths.at[side](Math.min(Math.max(t, opens.after), closes.before)) : OFF[side];
    return Math.min(Math.max(level, low), high);
  };
  const read = [from, middle, to, ...between(paths.samples, from, to)];
  const ranges = bothSides((side): Pair<number> => {
    const values = increasing(read.map((t) => barrierAt(side, t)));
    return [values[0], values[values.length - 1]];
  });
  const { start } = law;
  const isFar = ([least, most]: Pair<number>): boolean =>
    between(terrain.features, least, most).length > MAX_FEATURES ||
    (start !== "stationary" &&
      most - least > MAX_STRETCH * (Math.max(least - start, start - most, 0) + law.layer(start, middle, to)));
  if (halvings < MAX_HALVINGS && ranges.some(isFar)) {
    const halves = [opens, instant(middle), closes];
    return SIDES.flatMap((k) => slabsBetween(ground, halves[k], halves[k + 1], halvings + 1));
  }

  const outer = [ranges[0][0], ranges[1][1]];
  let motion: Motion | undefined;
  if (ranges.some(([least, most]) => most > least)) {
    const anchors = anchorsOf(ground, ranges, from, to).filter((x) => x > outer[0] && x < outer[1]);
    motion = { rest: [outer[0], ...anchors, outer[1]], at: (t) => [barrierAt(0, t), ...anchors, barrierAt(1, t)] };
  }
  // A barrier that jumps inwards takes at once all that it passes.
  const ends = bothSides((side) => barrierAt(side, to));
  const [least, most] = SIDES.map((side) => [ends[side], paths.at[side](closes.at), paths.at[side](closes.after)]);
  const inmost = parted(Math.max(...least), Math.min(...most));
  const window = bothSides((side) => {
    const level = Math.min(Math.max(inmost[side], ends[0]), ends[1]);
    return paths.differ(level, ends[side]) ? atRest({ motion }, level, to) : OFF[side];
  });
  const isInside = from === 0 && start !== "stationary" && start > barrierAt(0, 0) && start < barrierAt(1, 0);
  const places = [
    ...(isInside ? [atRest({ motion }, start, 0)] : []),
    ...window.filter(Number.isFinite),
    ...outer.filter((_, side) => isOn[side]),
  ];

  let times = halved(increasing([from, ...between(paths.times, from, to), ...between(terrain.times, from, to), to]));
  if (from === 0 && times.length < 5) times = halved(times);
  const isLook = window.some(Number.isFinite);
  if (motion || !law.isSteady) {
    for (const side of SIDES.filter((side) => isOn[side] || outerKind(terrain, side, levels[side]) === "far")) {
      const inner = motion?.rest.at(side ? -2 : 1);
      const isStill = inner === undefined || motion!.rest.length === 2;
      times = throughTurns(law, times, (t) => [barrierAt(side, t), isStill ? barrierAt(side ? 0 : 1, t) : inner]);
    }
    // A start at a knot of the motion is as rough as a jump.
    const hasJumped =
      from === 0
        ? start === "stationary" || motion !== undefined
        : paths.at.some((at) => paths.differ(at(opens.before), at(opens.after)));
    const early = hasJumped ? GRADING.map((share) => from + share * (times[1] - from)) : [];
    const late =
      isLook || closes === paths.limits.at(-1) ? GRADING.map((share) => to - share * (to - times.at(-2)!)) : [];
    times = increasing([...times, ...early, ...late]);
  }
  const slab: Slab = {
    nodes: nodesThrough(
      terrain,
      [...outer, ...places, ...(motion?.rest ?? [])],
      layersAt(law, terrain, places, middle, to - from),
    ),
    ends: bothSides((side) => (isOn[side] ? "barrier" : outerKind(terrain, side, levels[side]))),
    corners: new Set([...between(paths.corners, from, to), ...between(terrain.corners, from, to)]),
    ...{ times, motion, window, looks: new Set(isLook ? [to] : []) },
  };
  return [slab];
}

export function* continuousLayout(
  law: ChainLaw,
  terrain: Terrain,
  watch: ContinuousWatch,
  levels: Pair<number>,
): Pausable<Layout> {
  const paths = yield* barrierPaths(law, terrain, watch);
  const { limits, isClosed, isSwept } = paths;
  const isResolved = terrain.isResolved && paths.isResolved;
  const slabs = (isResolved ? limits.slice(1) : []).flatMap((closes, k) =>
    closes.at > limits[k].at ? slabsBetween({ law, terrain, paths, levels }, limits[k], closes) : [],
  );
  return { law, terrain, slabs, opening: parted(watch.lower.at(0), watch.upper.at(0)), isClosed, isSwept, isResolved };
}
