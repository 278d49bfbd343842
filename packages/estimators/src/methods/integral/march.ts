import { logSurvival } from "@highwater/normal-dist";
import { seriesError } from "@highwater/processes/internal";
import type { Run } from "../../sampling/run.js";
import { instantError } from "./instant-error.js";
import { Absorbed, type Source } from "./absorbed.js";
import type { BarrierScan } from "./barrier-scan.js";
import { pieceGap } from "./piece-gap.js";
import { isBrief, isShortest, type Piece } from "./piece.js";
import { memoryLag, squeezeOf, travelLag } from "./boundary-layers.js";
import type { Corridor, Side } from "./corridor.js";
import { type Mesh, type Span, spanCount } from "./mesh.js";
import { PanelSolver } from "./panel.js";
import { type Band, type Edge, sweptBands, sweptSource } from "./sweep.js";

export type MarchOptions = Readonly<{
  /** The number of terms in each panel's polynomial. */
  order: number;
  /** How large a panel's error may be, as a share of the answer, while panels are few. */
  accuracy: number;
  /** How many transition densities may be computed. */
  work: number;
}>;

/** The result of one pass over the horizon. If it is not complete, it covers the crossings up to some time. */
export type Pass = Readonly<{
  complete: boolean;
  logProbability: number;
  /** The sum of the panels' errors, as a share of the answer. */
  truncationError: number;
  /** Each side's unit of mass, the error in that unit, and for a pass by sides the crossings, in order of time. */
  logUnits: Readonly<Record<Side, number>>;
  errors: Readonly<Record<Side, number>>;
  sources: readonly Source[];
  points: number;
  work: number;
}>;

/** A panel's length over the one before. More leaves a boundary layer in fewer panels, but more are rejected. */
const MAX_GROWTH = 3;
/** A panel is this share of the length that its forerunner's error allows. Nearer 1, fewer are needed and more fail. */
const SAFETY_FACTOR = 0.8;
/** A jump of the barrier by less than this many standard deviations is rounding. Less would sweep bands of noise. */
const MIN_JUMP = 1e-13;
/** A series' last terms are noise up to this many roundings. Fewer would split panels in vain; more would cost digits. */
const NOISE_ROUNDINGS = 20;
/** A pass by sides ends once the chance to stay is this far below both peak tails, in the logarithm: under rounding. */
const MAX_SQUEEZE = 37;
/** The panels' errors add up, so with more spans than this each is allowed less. */
const FEW_SPANS = 128;
/** A cluster's error, as a share of a panel's. It is made at every later node, and each halving costs one more term. */
const CLUSTER_SHARE = 1e-4;

/** One pass: it adds panels in order of time, each as long as its polynomial allows. */
class March {
  private readonly corridor: Corridor;
  private readonly absorbed: Absorbed;
  private readonly solver: PanelSolver;
  private edges: Edge[] = [];
  private readonly spanCount: number;
  /** How large one panel's error may be, as a share of the answer. */
  private readonly accuracy: number;
  private readonly errors = { 1: 0, [-1]: 0 };
  /** −ln of a bound on the chance to stay so far, from the corridor's width alone. */
  private squeeze = 0;
  private spansDone = 0;
  private failed = false;

  constructor(
    private readonly scan: BarrierScan,
    private readonly mesh: Mesh,
    private readonly options: MarchOptions,
    private readonly run: Run,
  ) {
    this.corridor = scan.corridor;
    this.spanCount = spanCount(mesh);
    const logUnit = (side: Side): number => logSurvival(this.corridor.closestOf(side));
    this.accuracy = options.accuracy / Math.max(this.spanCount / FEW_SPANS, 1);
    const logUnits = { 1: logUnit(1), [-1]: logUnit(-1) };
    this.absorbed = new Absorbed(this.corridor, options.order, logUnits, CLUSTER_SHARE * options.accuracy);
    this.solver = new PanelSolver(this.corridor, this.absorbed);
  }

  async complete(): Promise<Pass> {
    const { mesh } = this;
    for (let i = 0; i <= mesh.length && !this.ended; i++) {
      const firstLag = await this.junction(mesh[i - 1]?.piece, mesh[i]?.piece);
      if (i < mesh.length) await this.cross(mesh[i].piece, mesh[i].spans, firstLag);
    }
    const { masses, logUnits, points, all: sources } = this.absorbed;
    const { errors } = this;
    const mass = masses[1] + masses[-1];
    return {
      complete: !this.failed,
      logProbability: Math.log(Math.max(mass, 0)) + logUnits[1],
      truncationError:
        (errors[1] + errors[-1]) / Math.max(mass, 1) + (this.saturated ? 2 * Math.abs(this.survival) : 0),
      ...{ logUnits, errors, sources, points },
      work: this.work,
    };
  }

  private get work(): number {
    return this.absorbed.kernel.work + this.solver.kernel.work;
  }

  private get survival(): number {
    return 1 - this.absorbed.probability;
  }

  /** Whether so few paths are left that the rest of the horizon doesn't matter. */
  private get saturated(): boolean {
    if (!this.corridor.bySide) return this.survival < this.options.accuracy;
    // The survival's own error could be more than the whole of a rare side.
    return this.squeeze > MAX_SQUEEZE - Math.min(...Object.values(this.absorbed.logUnits).filter(Number.isFinite));
  }

  private get ended(): boolean {
    if (this.saturated) return true;
    this.failed ||= this.work > this.options.work || this.run.halt !== undefined;
    return this.failed;
  }

  /** The error of some sources, and its ratio to what is allowed. Shorter panels can't lessen the part from rounding. */
  private errorOf(sources: readonly Source[], rounding: number): { errors: number[]; excess: number } {
    const { masses } = this.absorbed;
    const errors: number[] = [];
    let excess = 0;
    for (const { side, series } of sources) {
      // The answer is at least the peak marginal tail, which is the unit of mass.
      const allowed = this.accuracy * Math.max(this.corridor.bySide ? masses[side] : masses[1] + masses[-1], 1);
      const found = seriesError(series);
      const noise = NOISE_ROUNDINGS * (this.corridor.roundingOf(side) + rounding) * Math.abs(series[0]);
      errors.push(Math.max(found.error, Math.min(found.tail, noise)));
      excess += Math.min(found.error / allowed, found.tail / (noise + Number.MIN_VALUE));
    }
    if (!errors.every(Number.isFinite)) this.failed = true;
    return { errors, excess };
  }

  /** Gives up early when the work so far shows that the rest would take too much. */
  private checkWorkForecast(done: number): void {
    const { work } = this.options;
    if (this.work > work / 32 && this.work > 2 * work * done && this.survival > 0.5) this.failed = true;
  }

  /** Deals with the instant between two pieces, or at an end of the horizon. Returns how long the next panel may be. */
  private async junction(before: Piece | undefined, after: Piece | undefined): Promise<number> {
    const { corridor } = this;
    const time = before?.to ?? 0;
    const sd = Math.sqrt(corridor.law.variance(time));
    if (sd === 0) return Infinity;
    const lagBefore = before ? memoryLag(corridor, before, "to") : Infinity;
    let firstLag = after ? memoryLag(corridor, after, "from") : 0;
    // An edge that has spread as wide as the process itself needs no care.
    const edges = this.edges.filter((edge) => corridor.transition(edge.time, time).variance < sd ** 2 / 4);
    const moves = corridor.sides.map((side) => {
      const outer = before ? corridor.gap(side, before.last) : side * Infinity;
      const inner = this.scan.innermost(side, before?.last ?? 0, after?.first ?? time);
      if (Number.isFinite(outer)) edges.push({ time, gap: outer, lag: lagBefore });
      return { side, outer, inner };
    });
    this.edges = [...edges];
    for (const edge of edges) firstLag = Math.min(firstLag, 4 * (time - edge.time + edge.lag));

    const swept: Source[] = [];
    for (const { side, outer, inner } of moves) {
      const next = after ? corridor.gap(side, after.first) : inner;
      // A barrier that is innermost for this instant alone cuts the density off sharply.
      if (side * (next - inner) > MIN_JUMP * sd && side * (outer - inner) > MIN_JUMP * sd) {
        this.edges.push({ time, gap: inner, lag: 0 });
      }
      this.errors[side] += instantError(corridor, side, inner, before, after);
      for (const jump of [outer - inner, next - inner]) {
        if (after && Math.abs(jump) > MIN_JUMP * sd) firstLag = travelLag(corridor, time, jump, firstLag);
      }
      if (!(Math.abs(outer - inner) > MIN_JUMP * sd)) continue;
      for (const band of sweptBands(corridor, time, side, [outer, inner], edges))
        await this.sweep(side, time, band, swept);
    }
    for (const source of swept) this.absorbed.add(source);
    return firstLag;
  }

  private async sweep(side: Side, time: number, [start, end]: Band, swept: Source[]): Promise<void> {
    await this.run.pause();
    if (this.ended) return;
    const source = sweptSource(this.absorbed, side, time, [start, end]);
    const { errors, excess } = this.errorOf([source], Math.abs((Number.EPSILON * end) / (end - start)));
    if (excess <= 1) {
      swept.push(source);
      this.errors[side] += errors[0];
    } else {
      await this.sweep(side, time, [start, (start + end) / 2], swept);
      await this.sweep(side, time, [(start + end) / 2, end], swept);
    }
  }

  private async cross(piece: Piece, spans: readonly Span[], firstLag: number): Promise<void> {
    const gaps = new Map(this.corridor.sides.map((side) => [side, pieceGap(this.corridor, side, piece)]));
    for (const [side, { error }] of gaps) this.errors[side] += error;
    let step = Math.sqrt(firstLag);
    for (const span of spans) {
      this.checkWorkForecast(++this.spansDone / this.spanCount);
      if (span.sides.length === 0) step = Math.max(step, span.end - span.start);
      for (let start = span.start; start < span.end && span.sides.length > 0;) {
        await this.run.pause();
        if (this.ended) return;
        const count = Math.ceil((span.end - start) / step);
        const end = count > 1 ? start + (span.end - start) / count : span.end;
        const sources = this.solver.solve(piece, gaps, { start, end, sides: span.sides });
        const anchor = isBrief(piece) ? 0 : piece.from;
        const timeRounding = (Number.EPSILON * (anchor + end ** 2)) / (end ** 2 - start ** 2);
        const { errors, excess } = this.errorOf(sources, timeRounding + this.solver.noise);
        if (this.failed) return;
        const factor = SAFETY_FACTOR * excess ** (-1 / (this.options.order - 1));
        if (excess > 1 && !isShortest(piece, start, end)) {
          step = (end - start) * Math.min(Math.max(factor, 0.25), 0.6);
          continue;
        }
        for (const [i, source] of sources.entries()) {
          this.absorbed.add(source);
          // Noise in the kernel biases every node alike, to second order, and so leaves no trace in the series.
          this.errors[source.side] += errors[i] + (10 * this.solver.noise) ** 2 * Math.abs(source.series[0]);
        }
        if (this.corridor.bySide) this.squeeze += squeezeOf(this.corridor, piece, start, end);
        step = (end - start) * Math.min(Math.max(factor, 1.01), MAX_GROWTH);
        start = end;
      }
    }
  }
}

/** Solves for the first-passage law over the mesh, and returns its total. */
export function march(scan: BarrierScan, mesh: Mesh, options: MarchOptions, run: Run): Promise<Pass> {
  return new March(scan, mesh, options, run).complete();
}
