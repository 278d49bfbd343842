import type { Goal } from "../problem/setting.js";
import type { Halt } from "../sampling/stage.js";
import { type Climb, type Exit, type Rung, SMALLEST_SIZE } from "./climb.js";
import type { Limit } from "./extrapolate.js";

/** A grid is left for a finer one once its bias clearly takes this share of the tolerance; the largest, this share. */
const BIAS_SHARE = 0.4;
const LAST_BIAS_SHARE = 0.85;
/** The next grid is sized for a bias of this share. */
const AIMED_SHARE = 0.2;
/** A forecast from a coarse grid is rough, so no step multiplies the points by more. */
const LARGEST_STEP = 4;
/** The forecast for the largest grid must miss the tolerance by this factor before it is believed. */
const CLEAR_MISS = 1.5;
/** Work that may go into measuring the bias of a grid that is known to be too coarse, to size the next one. */
const MEASURING_SECONDS = 0.2;

/** Up to this size a grid is cheap, so the first one is as fine as the step noise suggests for a tolerance of 1%. */
const CHEAP_SIZE = 1024;
const STARTING_STEP_NOISE = 0.27;

/** Where the tolerance is out of reach, a fair answer is still given, from about this much work. */
const FALLBACK_SECONDS = 1.5;

/** The bias that a rung forecasts for another size. */
export function forecastBias({ size, limit }: Rung, other: number, bias: "bias" | "leastBias"): number {
  return limit.extrapolated ? limit[bias] * (size / other) ** limit.biasOrder : 0;
}

/** Chooses the sizes, and keeps the best answer so far. Every decision rests on the samples, none on the clock. */
export class Refinement {
  best: Rung | undefined;
  halt: Halt | undefined;
  /** Whether the grid bias has been found to rule the tolerance out. */
  unreachable = false;
  size: number;

  constructor(
    readonly climb: Climb,
    private readonly goal: Goal,
  ) {
    const { largestSize } = climb;
    const noise = STARTING_STEP_NOISE * Math.cbrt(Math.max(1, goal.tolerance / 0.01));
    let size = climb.smallestSize;
    while (size < CHEAP_SIZE && climb.stepNoise(size) > noise) size *= 2;
    if (climb.resolves(largestSize)) while (!climb.resolves(size)) size = Math.min(2 * size, largestSize);
    this.size = size;
  }

  /** Samples the present size. */
  async visit(goal: Goal, exit: Exit): Promise<Rung | undefined> {
    const { rung, halt } = await this.climb.sample(this.size, goal, exit);
    this.halt = halt;
    if (rung && !(this.best && this.best.relativeError < rung.relativeError)) this.best = rung;
    return rung;
  }

  /** Refines until the tolerance is met or seen to be out of reach, or a grid is `enough` without meeting it. */
  async refine(enough: (limit: Limit) => boolean): Promise<void> {
    const { tolerance } = this.goal;
    for (;;) {
      const share = this.size < this.climb.largestSize ? BIAS_SHARE : LAST_BIAS_SHARE;
      const tooCoarse = ({ leastBias }: Limit): boolean => !(leastBias <= share * tolerance);
      const exit: Exit = (limit, error, seconds) =>
        tooCoarse(limit)
          ? limit.leastBias > limit.bias / 4 || seconds > MEASURING_SECONDS
          : error <= tolerance || enough(limit);
      const rung = await this.visit(this.goal, exit);
      if (this.halt || (rung && !tooCoarse(rung.limit))) return;
      this.unreachable = this.isHopeless(rung);
      if (this.unreachable) return;
      this.size = this.nextSize(rung);
    }
  }

  /** After the tolerance has proved out of reach: samples until the noise is small beside the bias. */
  async settle(): Promise<void> {
    const exit: Exit = ({ halfWidth, leastBias, extrapolated }, _, seconds) =>
      seconds > FALLBACK_SECONDS || halfWidth <= (extrapolated ? leastBias / 2 : 0.01);
    this.size = Math.max(this.size, CHEAP_SIZE);
    await this.visit(this.goal, exit);
  }

  private isHopeless(rung: Rung | undefined): boolean {
    const { climb, size } = this;
    const { largestSize } = climb;
    if (size === largestSize || !climb.resolves(largestSize)) return true;
    if (rung?.limit.extrapolated) {
      return size > SMALLEST_SIZE && forecastBias(rung, largestSize, "leastBias") > CLEAR_MISS * this.goal.tolerance;
    }
    // The correction is too large to trust, and the largest grid would not even halve it.
    return size >= CHEAP_SIZE && climb.stepNoise(largestSize) > climb.stepNoise(size) / 2;
  }

  private nextSize(rung: Rung | undefined): number {
    const aim = AIMED_SHARE * this.goal.tolerance;
    const doubles = rung?.limit.extrapolated && forecastBias(rung, 2 * this.size, "leastBias") <= aim;
    return Math.min(this.size * (doubles ? 2 : LARGEST_STEP), this.climb.largestSize);
  }
}
