import type { GaussianLaw } from "@highwater/processes";
import type { Estimate } from "../methods/method.js";
import type { ContinuousSetting, Goal } from "../problem/setting.js";
import type { StopReason } from "../result.js";
import { boundsEstimate } from "../sampling/estimate-mean.js";
import { Halted } from "../sampling/halted.js";
import type { Run } from "../sampling/run.js";
import { reachableTolerance, shortfallWarning } from "../sampling/shortfall-warning.js";
import type { Halt } from "../sampling/stage.js";
import { Climb, type Exit, type Rung, SMALLEST_SIZE } from "./climb.js";
import type { Limit } from "./extrapolate.js";

/** A grid is left for a finer one once its bias clearly takes this share of the tolerance; the finest, this share. */
const BIAS_SHARE = 0.5;
const LAST_BIAS_SHARE = 0.85;
/** The next grid is sized for a bias of this share. */
const AIMED_SHARE = 0.3;
/** A forecast from a coarse grid is rough, so no step multiplies the points by more. */
const LARGEST_STEP = 4;
/** The forecast for the largest grid must miss the tolerance by this factor before it is believed. */
const CLEAR_MISS = 1.5;
/** Grids with more step noise than this are skipped, if a finer one is allowed. */
const STARTING_STEP_NOISE = 0.8;

/** Where the tolerance is out of reach, a fair answer is still given, from at most this size and this much work. */
const FALLBACK_SIZE = 2048;
const FALLBACK_SECONDS = 1.5;

/** Chooses the sizes, and keeps the best answer so far. Every decision rests on the samples, none on the clock. */
class Search {
  best: Rung | undefined;
  halt: Halt | undefined;
  /** Set when the tolerance is out of reach: the bias forecast for the largest grid. */
  unreachable: number | undefined;

  constructor(
    readonly climb: Climb,
    private readonly goal: Goal,
  ) {}

  async visit(size: number, goal: Goal, exit: Exit): Promise<Rung | undefined> {
    const { rung, halt } = await this.climb.sample(size, goal, exit);
    this.halt = halt;
    if (rung && !(this.best && this.best.relativeError < rung.relativeError)) this.best = rung;
    return rung;
  }

  /** Refines until the tolerance is met or seen to be out of reach, or a grid has had `patience`. Returns the size. */
  async refine(patience: (limit: Limit) => boolean): Promise<number> {
    const { climb, goal } = this;
    const { tolerance } = goal;
    const { largestSize } = climb;
    let size = SMALLEST_SIZE;
    const hopeless = !climb.resolves(largestSize);
    while (!hopeless && size < largestSize && climb.stepNoise(size) > STARTING_STEP_NOISE && !this.worthALook(size)) {
      size = Math.min(2 * size, largestSize);
    }
    for (;;) {
      const share = size < largestSize ? BIAS_SHARE : LAST_BIAS_SHARE;
      const tooCoarse = ({ leastBias }: Limit): boolean => !(leastBias <= share * tolerance);
      const rung = await this.visit(
        size,
        goal,
        (limit, error) => error <= tolerance || tooCoarse(limit) || patience(limit),
      );
      if (this.halt || (rung && (rung.relativeError <= tolerance || !tooCoarse(rung.limit)))) return size;

      const forecast = rung?.limit.extrapolated
        ? rung.limit.leastBias * (size / largestSize) ** rung.limit.biasOrder
        : 0;
      const informed = LARGEST_STEP * size >= Math.min(FALLBACK_SIZE, largestSize);
      const stuck =
        size >= FALLBACK_SIZE &&
        !rung?.limit.extrapolated &&
        climb.stepNoise(largestSize) > climb.stepNoise(size) / 1.5;
      if (hopeless || stuck || size === largestSize || (informed && forecast > CLEAR_MISS * tolerance)) {
        this.unreachable = forecast;
        return Math.max(size, Math.min(FALLBACK_SIZE, largestSize));
      }
      const growth = rung?.limit.extrapolated
        ? (rung.limit.leastBias / (AIMED_SHARE * tolerance)) ** (1 / rung.limit.biasOrder)
        : Infinity;
      size = Math.min(size * Math.min(2 ** Math.ceil(Math.log2(growth)), LARGEST_STEP), largestSize);
    }
  }

  /** A grid this large is sampled as soon as it is resolved, since it may show that larger ones would be wasted. */
  private worthALook(size: number): boolean {
    return 2 * size >= FALLBACK_SIZE && this.climb.resolves(size);
  }
}

/** The tolerance that sizes the grid when only `replicas` is given: about what they reach at a variance of 4. */
const impliedTolerance = (replicas: number): number => Math.min(4 / Math.sqrt(replicas), 0.1);

async function search(climb: Climb, goal: Goal): Promise<Search> {
  const { replicas } = goal;
  const tolerance = replicas === undefined ? goal.tolerance : Math.min(goal.tolerance, impliedTolerance(replicas));
  const sizing = { ...goal, tolerance, replicas: undefined };
  const state = new Search(climb, sizing);
  try {
    const size = await state.refine(({ halfWidth }) => replicas !== undefined && halfWidth <= 2 * tolerance);
    if (state.halt) return state;
    if (replicas !== undefined) {
      const rung = await state.visit(size, goal, () => false);
      if (!state.halt) state.best = rung;
    } else if (state.unreachable !== undefined) {
      const enough: Exit = ({ halfWidth, bias, extrapolated }, _, seconds) =>
        seconds > FALLBACK_SECONDS || halfWidth <= (extrapolated ? Math.max(bias, tolerance) / 2 : 0.01);
      await state.visit(size, sizing, enough);
    }
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    state.halt = error.reason;
  }
  return state;
}

function biasWarning({ limit, relativeError, found }: Rung, { climb, unreachable = 0 }: Search, goal: Goal): string {
  const asked = Number.isFinite(goal.tolerance) ? `A tolerance of ${goal.tolerance}` : "A continuous-time answer";
  const grid = `${found.points.toLocaleString("en-US")} points`;
  if (!limit.extrapolated) {
    const paths = `paths of roughness ${climb.roughness.hurst} at this threshold and horizon`;
    return (
      `${asked} is out of reach: no grid of up to ${climb.largestSize.toLocaleString("en-US")} points resolves ${paths}. ` +
      `The value shown is that of ${grid}, and only a lower bound; the truth may be far higher. ` +
      `In continuous time only a tolerance of ${reachableTolerance(relativeError)} is within reach; ` +
      "with points or times, any tolerance is reachable for that grid."
    );
  }
  const finest = 3 * Math.max(unreachable, goal.tolerance);
  const hope = finest < relativeError ? `, and perhaps ${reachableTolerance(finest)} with much more work` : "";
  return (
    `${asked} is out of reach: too much grid bias would remain even on the largest grid. ` +
    `A tolerance of ${reachableTolerance(1.5 * relativeError)} is within reach${hope}.`
  );
}

/** w for any Gaussian law: `line` on nested grids, refined until the extrapolation's bias fits the tolerance. */
export async function continuousLine(setting: ContinuousSetting<GaussianLaw>, goal: Goal, run: Run): Promise<Estimate> {
  const climb = new Climb(setting, run);
  const state = await search(climb, goal);
  const { best, halt } = state;
  if (!best) {
    const known = { method: "line", logBounds: [climb.grids.logPeak, 0], points: 0 } as const;
    return boundsEstimate(known, halt ?? "out-of-reach", goal);
  }

  const { limit, relativeError, found } = best;
  const useful = limit.extrapolated || relativeError <= impliedTolerance(found.replicas);
  const met =
    goal.replicas === undefined ? relativeError <= goal.tolerance : !halt && useful && relativeError <= goal.tolerance;
  const stopReason: StopReason = met
    ? goal.replicas === undefined
      ? "tolerance"
      : "replicas"
    : (halt ?? "out-of-reach");
  const blamesGrid = !met && halt !== "interrupted" && (state.unreachable !== undefined || (!halt && !useful));
  const shortfall = blamesGrid
    ? [biasWarning(best, state, goal)]
    : shortfallWarning(stopReason, relativeError, found.replicas, goal);
  const { warning } = climb.roughness;
  return {
    method: "line",
    logProbability: limit.logProbability,
    relativeError,
    samplingError: limit.standardError,
    discretizationError: limit.bias,
    stopReason,
    ...found,
    warnings: [...(warning ? [warning] : []), ...found.warnings, ...shortfall],
    ...(met ? {} : { logLowerBound: best.logLowerBound }),
  };
}
