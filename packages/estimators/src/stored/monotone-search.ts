/**
 * Plan version 2's search for the threshold of any event but a crossing within a horizon, and for a look's. A stored run
 * must try the same positions in the same order to find its replicas again, so nothing here may change.
 */
import { inverseLogSurvival } from "@highwater/normal-dist";
import { type Estimate, wasCutShort } from "../problem/estimate.js";
import { NoRoot } from "../problem/no-root.js";
import { noteOf, shortfall, withoutShortfalls } from "../problem/note.js";

/** An estimate, and the tolerance that it was made to. */
type Answer = Estimate & Readonly<{ tolerance?: number }>;

export type MonotoneProblem = Readonly<{
  /** Without a tolerance, the method's default applies, and the answer says which that was. */
  estimate(position: number, tolerance: number | undefined): Promise<Answer>;
  logTarget: number;
  /** 1 if the probability rises with the position, −1 if it falls. */
  direction: 1 | -1;
  guess: number;
  /** A change of position that changes the probability severalfold. */
  stride: number;
  /** How far the logarithm may be from the target at the position found, if the caller has said. */
  tolerance?: number;
  /** No more than this, whatever the tolerance. */
  maxError: number;
  /** Every estimate draws the same replicas, so none can be made finer. */
  fixedEffort: boolean;
}>;

/** `answer` is the estimate at `position`. If the target was `found`, its error also covers what it misses that by. */
type MonotoneRoot = Readonly<{ position: number; range: readonly [number, number]; answer: Answer; found: boolean }>;

type Attempt = Readonly<{ position: number; answer: Answer; miss: number; score: number }>;

const MAX_TRIALS = 80;
/** Each step outwards is at most this many times the last. More overshoots into problems that are slow to estimate. */
const MAX_GROWTH = 3;
/** The last estimate's part of the tolerance. The rest is for how far it may miss the target. */
const FINE_SHARE = 0.7;
/** Far from the target an estimate is this many times rougher, but no rougher than 5%. */
const ROUGH_RATIO = 4;
/** Each end of the interval is read off an estimate this many tolerances away. Nearer is noisier, and further bends more. */
const END_TOLERANCES = 10;

/** The normal quantile of a probability, which moves nearly in step with a barrier. */
const scoreOf = (logProbability: number): number => -inverseLogSurvival(Math.min(logProbability, 0));

class MonotoneSearch {
  private readonly trials: Attempt[] = [];
  private tolerance: number | undefined;

  constructor(private readonly problem: MonotoneProblem) {
    this.tolerance = problem.tolerance;
  }

  private get allowed(): number {
    return Math.min(this.tolerance ?? (this.problem.fixedEffort ? Infinity : 1e-6), this.problem.maxError);
  }

  /** `miss` and `score` are signed so that they rise with the position. */
  private async trial(position: number, share: number): Promise<Attempt> {
    const { estimate, logTarget, direction, fixedEffort } = this.problem;
    const isAsked = this.tolerance !== undefined && !fixedEffort;
    const answer = await estimate(
      position,
      isAsked ? Math.min(share * this.allowed, Math.max(0.05, this.allowed)) : this.tolerance,
    );
    // An answer that the marginal laws settle says nothing of the method that the others will need.
    if (Math.abs(scoreOf(answer.logProbability)) < Infinity) this.tolerance ??= answer.tolerance;
    const isBound = noteOf(answer.notes, "upper-bound-only") !== undefined;
    const value =
      isBound && answer.logProbability + answer.relativeError < logTarget ? -Infinity : answer.logProbability;
    const shown = value === -Infinity ? { ...answer, relativeError: 0 } : answer;
    const trial = {
      position,
      answer: shown,
      miss: direction * (value - logTarget),
      score: direction * (scoreOf(value) - scoreOf(logTarget)),
    };
    this.trials.push(trial);
    return trial;
  }

  /** The nearest trial that is clearly before the target (−1) or past it (1), by this many errors. */
  private nearest(side: 1 | -1, errors = 1): Attempt | undefined {
    const clear = this.trials.filter(({ miss, answer }) => side * miss > errors * answer.relativeError);
    return clear.sort((a, b) => side * (a.position - b.position))[0];
  }

  /** Of the score, between the last trial and the latest one that differs from it by more than their noise. */
  private slope(last: Attempt): number {
    const differs = ({ score, miss, answer }: Attempt): boolean =>
      Number.isFinite(score) && Math.abs(miss - last.miss) > 2 * (answer.relativeError + last.answer.relativeError);
    const other = this.trials.findLast(differs);
    return other ? (last.score - other.score) / (last.position - other.position) : NaN;
  }

  private next(last: Attempt, round: number): number {
    const [low, high] = [this.nearest(-1)?.position, this.nearest(1)?.position];
    const slope = this.slope(last);
    const secant = slope > 0 ? last.position - last.score / slope : NaN;
    if (low !== undefined && high !== undefined) {
      // A secant can creep along a bend, so now and then the bracket is halved.
      return secant > low && secant < high && (round < 8 || round % 3 > 0) ? secant : (low + high) / 2;
    }
    const moved = Math.abs(last.position - (this.trials.at(-2)?.position ?? last.position));
    const longest = Math.max(MAX_GROWTH * moved, this.problem.stride);
    return last.position - (last.miss > 0 ? 1 : -1) * Math.min(Math.abs(secant - last.position) || longest, longest);
  }

  /** Throws if the trials show that no position has the target. */
  private checkHope(position: number): void {
    const { logTarget, direction, guess, stride } = this.problem;
    const [low, high] = [this.nearest(-1), this.nearest(1)];
    const valueOf = ({ miss }: Attempt): number => logTarget + direction * miss;
    if (low && high) {
      if (position !== low.position && position !== high.position) return;
      throw new NoRoot({ kind: "jump", from: valueOf(low), to: valueOf(high), position });
    }
    const [earlier, last] = [this.trials.at(-7), this.trials.at(-1)!];
    const noise = 2 * (last.answer.relativeError + (earlier?.answer.relativeError ?? 0)) + 1e-12;
    // A first guess may itself lie on a level stretch, which ends on the way to the target.
    const isFar = Math.abs(last.position - guess) > 4 * (Math.abs(guess) + stride);
    const isLevel = isFar && earlier && Number.isFinite(last.score) && Math.abs(earlier.miss - last.miss) <= noise;
    if ((low ?? high) === last && (isLevel || this.trials.length >= MAX_TRIALS / 2)) {
      const bound = direction * last.miss > 0 ? "least" : "most";
      throw new NoRoot({ kind: "one-sided", bound, value: valueOf(last), notes: last.answer.notes });
    }
  }

  /** Where the interval ends on one side of the trial that met the target. */
  private async end(root: Attempt, side: 1 | -1): Promise<number> {
    const { logTarget, stride } = this.problem;
    const error = root.answer.relativeError;
    const inner = side * root.miss - error;
    if (inner >= 0) return root.position;
    const change = Math.min(END_TOLERANCES * (error + Math.abs(root.miss)), -logTarget / 2);
    const wanted = (scoreOf(logTarget) - scoreOf(logTarget - change)) / this.slope(root);
    let distance = Math.max(wanted > 0 ? wanted : change * stride, 1e-13 * stride);
    for (let attempt = 0; attempt < 4; attempt++, distance *= 4) {
      const { miss, answer } = await this.trial(root.position + side * distance, 2);
      const outer = side * miss - answer.relativeError;
      if (outer > 0) return root.position + side * distance * (outer < Infinity ? -inner / (outer - inner) : 1);
      if (wasCutShort(answer)) break;
    }
    return this.nearest(side)?.position ?? side * Infinity;
  }

  async find(): Promise<MonotoneRoot> {
    const { guess, fixedEffort } = this.problem;
    let share = ROUGH_RATIO;
    let last = await this.trial(guess, share);
    for (let round = 1; round < MAX_TRIALS && !wasCutShort(last.answer); round++) {
      const { miss, answer } = last;
      const error = answer.relativeError + Math.abs(miss);
      const isLimited = fixedEffort || (share === FINE_SHARE && answer.relativeError > share * this.allowed);
      // Without sampling a trial is cheap, and the target is met far more closely than it must be.
      const room =
        answer.replicas > 0
          ? Infinity
          : Math.max(answer.relativeError, 1e-6 * this.allowed, 1e-14 * Math.abs(answer.logProbability));
      const isMet = isLimited
        ? Math.abs(miss) <= answer.relativeError / 4 || (round > 20 && Math.abs(miss) <= answer.relativeError)
        : error <= this.allowed && Math.abs(miss) <= room;
      if (answer.relativeError > 0.5 && Math.abs(miss) <= answer.relativeError) break;
      if (isMet) {
        const range = [await this.end(last, -1), await this.end(last, 1)] as const;
        return {
          position: last.position,
          range,
          answer: { ...answer, relativeError: error, tolerance: this.tolerance },
          found: true,
        };
      }
      const position = this.next(last, round);
      const isNear = Math.abs(miss) < 6 * Math.max(answer.relativeError, Math.min(this.allowed, 0.05));
      if (!(isNear && share > FINE_SHARE)) this.checkHope(position);
      if (isNear) share = FINE_SHARE;
      last = await this.trial(position, share);
    }
    const range = [this.nearest(-1)?.position ?? -Infinity, this.nearest(1)?.position ?? Infinity] as const;
    return { position: last.position, range, answer: { ...last.answer, tolerance: this.tolerance }, found: false };
  }
}

/** The answer is judged by the search's tolerance, not by that of its last estimate. */
export async function monotoneRoot(problem: MonotoneProblem): Promise<MonotoneRoot> {
  const root = await new MonotoneSearch(problem).find();
  const { answer, found } = root;
  const notes = withoutShortfalls(answer.notes);
  if (found && answer.relativeError <= Math.min(answer.tolerance ?? Infinity, problem.maxError)) {
    const stopReason =
      answer.stopReason === "replicas" || answer.stopReason === "exact" ? answer.stopReason : "tolerance";
    return { ...root, answer: { ...answer, stopReason, notes } };
  }
  const warning = found
    ? shortfall("The search could not reach the tolerance", (1.5 * answer.relativeError).toPrecision(2))
    : ({ kind: "search-ended" } as const);
  return {
    ...root,
    answer: {
      ...answer,
      stopReason: wasCutShort(answer) ? answer.stopReason : "out-of-reach",
      notes: [...notes, warning],
    },
  };
}
