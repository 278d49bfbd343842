import { wasCutShort } from "../problem/estimate.js";
import { NoRoot } from "../problem/no-root.js";
import { differ, type Evaluation, isClosedForm } from "./evaluation.js";
import { type Evaluator, ROUGH_RESOLUTION } from "./evaluator.js";
import type { Guide } from "./family.js";
import { closedFormError, isLikely } from "./likely-target.js";
import { type Bracket, bracketOf, isClear, locate, type Location } from "./locate.js";
import { nextPosition } from "./next-position.js";
import { ScoreScale } from "./score-scale.js";

const MAX_ESTIMATES = 60;
const MAX_FINE_EVALUATIONS = 5;
const MAX_EVALUATIONS = 300;
/** Steps outward grow severalfold each, so this many go far past any scale that the problem has. */
const MAX_EXPANSIONS = 30;
/** After this many steps outward that change nothing, the probability has reached its limit. */
const LEVEL_STEPS = 4;
/** Where errors are too small to hide a change, twice as many steps must end by moving less than this share of the way. */
const CREEP = 1e-6;
/** A closed form is solved to this share of its logarithm. */
const EXACT_RESIDUAL = 1e-14;
/** A method that gives up with a larger error than this can't show a slope. */
const MAX_USEFUL_ERROR = 0.5;
/** Near 1, nor can one whose error is more than this share of the gap that it was to resolve. */
const MAX_USEFUL_SHARE = 0.2;
/** A likely target is approached from this gap below 0, which any sampler resolves at once. */
const FIRST_GAP = 0.25;
/** Each step of the approach divides the gap by this: far enough to be cheap, near enough for a secant to aim well. */
const GAP_RATIO = 5;
/** An estimate shows its gap to 1 once that is this many of its errors. */
const GAP_ERRORS = 3;
/** A closed form that misses the target by more than this share of the room has jumped past it. */
const EXACT_MISS = 1e-6;
/** An unsampled estimate counts as precise below this share of the room. */
const PRECISE = 1e-3;
/**
 * How far from the target the bracket's ends are aimed. Further gives a surer slope, and nearer less curvature. So it is
 * `ideal` errors, but no more than `most` unless that leaves under `least` errors, and at least `roomShare` of the room.
 */
const MARGIN = { ideal: 15, least: 5, most: 0.5, roomShare: 0.05 };
/** An evaluation serves as an end if it is between these multiples of that distance away. */
const NEAR_AIM = { from: 0.4, to: 3 };

/** The last estimate and the location it supports. There is none if the search ended before it had a bracket. */
export type SearchResult = Readonly<{ last: Evaluation; location?: Location; range: Location["range"] }>;

/** The probability stays on one side of the target, or jumps past it. */
function noRoot(evaluations: readonly Evaluation[], target: number): NoRoot {
  const ordered = evaluations.toSorted((a, b) => a.position - b.position);
  const firstBelow = ordered.findIndex((evaluation) => evaluation.value <= target);
  if (firstBelow <= 0) {
    const { value, answer } = ordered[firstBelow === 0 ? 0 : ordered.length - 1];
    return new NoRoot({ kind: "one-sided", bound: firstBelow === 0 ? "most" : "least", value, notes: answer.notes });
  }
  const [before, after] = [ordered[firstBelow - 1], ordered[firstBelow]];
  const position = before.position <= 0 && after.position >= 0 ? 0 : before.position;
  return new NoRoot({ kind: "jump", from: before.value, to: after.value, position });
}

/**
 * Finds where the log probability is `target`: a rough estimate at the guide's guess, a rough one a little to
 * each side of the target, and a fine one between them. All use the same seed, so their noise is largely shared.
 * A target near 1 is first approached from below, by estimates that are only as precise as their own gap to 1 needs.
 */
export class Search {
  private evaluations: Evaluation[] = [];
  private readonly scale: ScoreScale;
  /** How far the log probability can move from the target in both directions, up to 1. */
  private readonly room: number;
  /** How far below 0 the search now aims. It shrinks to the target's own gap as that is approached. */
  private gap: number;
  /** Whether the last estimate is too wide to show a slope. */
  private vague = false;

  /** `floor` is the log probability that is left at an infinite position. */
  constructor(
    private readonly target: number,
    private readonly guide: Guide,
    private readonly evaluator: Evaluator,
    floor: number,
  ) {
    this.scale = new ScoreScale(floor);
    this.room = Math.min(1, -this.target, this.target - floor);
    // A fixed barrier may leave less of a gap than the first one.
    this.gap = Math.max(-this.target, Math.min(FIRST_GAP, -floor / 2));
  }

  async find(): Promise<SearchResult> {
    // The reflection principle's factor of 2 is the usual gap between the marginal tail and the answer.
    const excess = this.target + Math.log(-Math.expm1(this.scale.floor - this.target));
    const { guide } = this;
    if (guide.known) this.evaluations.push(...guide.known);
    else await this.rough(guide.first ?? guide.positionOf(excess - Math.LN2) ?? guide.positionOf(excess) ?? 0);
    const trustsClosedForms = closedFormError(this.target) === 0;
    while (trustsClosedForms && isClosedForm(this.last.answer) && !this.stopped) {
      const position = nextPosition(this.evaluations, this.target, this.scale, this.guide);
      if (this.solved || this.exhausted || !this.isNew(position)) return this.exactResult();
      await this.rough(position);
    }
    if (!guide.known || !this.computed) await this.approach();
    this.gap = -this.target;
    await this.findBracket();
    const { left, right } = bracketOf(this.evaluations, this.target);
    if (this.stopped) return this.unlocated();
    return left && right ? this.refine({ left, right }) : this.withoutRoot();
  }

  /** All that the evaluations show without a slope: the nearest positions that are known to be on each side. */
  private unlocated(): SearchResult {
    const { evaluations, target } = this;
    const isLeft = (evaluation: Evaluation): boolean =>
      isClear(evaluation, target, 1) || (evaluation.answer.logLowerBound ?? -Infinity) > target;
    const isRight = (evaluation: Evaluation): boolean => isClear(evaluation, target, -1);
    const [lefts, rights] = [isLeft, isRight].map((side) => evaluations.filter(side).map(({ position }) => position));
    return { last: this.last, range: [Math.max(this.guide.leastPosition(target), ...lefts), Math.min(...rights)] };
  }

  /** No threshold has the probability, unless it may hide in an evaluation's error. */
  private withoutRoot(): SearchResult {
    const { evaluations, target } = this;
    if (evaluations.some(({ least, most }) => least < target && target < most)) return this.unlocated();
    throw noRoot(evaluations, target);
  }

  private get last(): Evaluation {
    return this.evaluations[this.evaluations.length - 1];
  }

  private get solved(): boolean {
    return Math.abs(this.last.value - this.target) <= EXACT_RESIDUAL * -this.target;
  }

  /** An estimate without hits helps only if its bounds put it below the target. */
  private isVague({ answer, value, most }: Evaluation): boolean {
    const { stopReason, relativeError } = answer;
    if (stopReason === "no-hits") return most >= this.target;
    if (isLikely(this.target) && relativeError > MAX_USEFUL_SHARE * Math.max(this.gap, -value)) return true;
    return (stopReason === "out-of-reach" || wasCutShort(answer)) && relativeError > MAX_USEFUL_ERROR;
  }

  private get stopped(): boolean {
    return this.vague || wasCutShort(this.last.answer);
  }

  private get approaching(): boolean {
    return this.gap > -this.target;
  }

  private record(evaluation: Evaluation): void {
    this.evaluations.push(evaluation);
    this.vague = this.isVague(evaluation);
  }

  private async rough(position: number): Promise<void> {
    const { evaluator, gap, room } = this;
    this.record(await (this.approaching ? evaluator.coarse(position, gap) : evaluator.rough(position, room)));
  }

  /**
   * At the target's precision, an estimate far below it would cost too much, and one far above it would only say 1.
   * So the gap is closed in steps, each aimed by the estimates before it.
   */
  private async approach(): Promise<void> {
    const { target, scale, guide } = this;
    const showsGap = ({ value, answer }: Evaluation): boolean => -value > GAP_ERRORS * answer.relativeError;
    while (this.approaching && !this.stopped && !this.exhausted) {
      const { last } = this;
      if (showsGap(last) && -last.value <= 2 * this.gap) {
        // An estimate that can't be told from 1 could now seem to lie on the wrong side of the aim. Those left far
        // behind go too, so that a long approach isn't taken for a search without an end.
        const isNear = ({ value }: Evaluation): boolean => value > GAP_RATIO ** 3 * last.value;
        const isOfUse = (other: Evaluation): boolean => (showsGap(other) && isNear(other)) || isClear(other, target, 1);
        this.evaluations = this.evaluations.filter(isOfUse);
        this.gap = -last.value / GAP_RATIO;
        if (!this.approaching) break;
      }
      const position = nextPosition(this.evaluations, -this.gap, scale, guide);
      if (!this.isNew(position)) break;
      await this.rough(position);
    }
  }

  private isNew(position: number): boolean {
    return Number.isFinite(position) && this.evaluations.every((evaluation) => evaluation.position !== position);
  }

  /** Closed forms are free, so they hardly count. */
  private get exhausted(): boolean {
    const estimates = this.evaluations.filter((evaluation) => !isClosedForm(evaluation.answer));
    const isBracketed = new Set(this.evaluations.map((evaluation) => evaluation.value > this.target)).size === 2;
    const latest = this.evaluations.slice(-LEVEL_STEPS - 1);
    const hasCrept = (each: Evaluation): boolean =>
      this.evaluations.length > 2 * LEVEL_STEPS &&
      Math.abs(each.value - this.last.value) < CREEP * Math.abs(this.target - this.last.value);
    const isStill = (each: Evaluation): boolean => estimates.length > LEVEL_STEPS && !differ(each, this.last, 2);
    const isLevel = latest.every(
      (each) => each.most < 0 && each.value > -Infinity && (isStill(each) || hasCrept(each)),
    );
    return (
      (isLevel && !isBracketed && !latest.some(({ least, most }) => least < this.target && this.target < most)) ||
      estimates.length >= MAX_ESTIMATES ||
      this.evaluations.length >= (isBracketed ? MAX_EVALUATIONS : MAX_EXPANSIONS)
    );
  }

  private exactResult(): SearchResult {
    const miss = (evaluation: Evaluation): number =>
      Math.abs(evaluation.value - this.target) + evaluation.answer.relativeError;
    const last = this.evaluations.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    if (!(miss(last) <= EXACT_MISS * this.room)) throw noRoot(this.evaluations, this.target);
    const { position } = last;
    const error = miss(last) <= 100 * EXACT_RESIDUAL * Math.max(1, -this.target) ? 0 : miss(last);
    const range = [position, position] as const;
    return { last, range, location: { position, range, error, curvatureError: error } };
  }

  /** The error of the latest estimate that has one. */
  private get noise(): number {
    return this.evaluations.findLast((evaluation) => evaluation.answer.relativeError > 0)?.answer.relativeError ?? 0;
  }

  /** The error to expect of the next rough estimate. Near 1 the latest is no guide: errors shrink with the gap. */
  private get roughError(): number {
    if (!isLikely(this.target) || this.computed) return this.noise;
    const largest = Math.max(...this.evaluations.map(({ answer }) => answer.relativeError));
    return Math.min(largest, this.room / ROUGH_RESOLUTION);
  }

  /** Without sampling a fine estimate costs little more than a rough one, so it may be repeated from afar. */
  private get computed(): boolean {
    return this.evaluations.every((evaluation) => evaluation.answer.replicas === 0) && this.noise < PRECISE * this.room;
  }

  /** Where to evaluate for a missing end of the bracket, or undefined if there is a good one on each side. */
  private endpointPosition(): number | undefined {
    const { target, room, scale, evaluations, roughError: noise, computed } = this;
    const distance = (evaluation: Evaluation): number => Math.abs(evaluation.value - target);
    // A long step is a poor one, so its aim is further past the target.
    const stride = computed ? Math.min(room, ...evaluations.map(distance)) / 4 : room / 4;
    const widest = Math.max(Math.min(MARGIN.most, -target / 3), MARGIN.least * noise);
    const margin = Math.max(stride, MARGIN.roomShare * room, Math.min(MARGIN.ideal * noise, widest));
    const leftAim = Math.min(target + margin, target / 4);
    const rightAim = target - Math.min(margin, 0.75 * (target - scale.floor));
    // With few replicas the noise may hide the bracket's left end, but the marginal tail is a lower bound that has none.
    const isHidden = leftAim - target < 4 * noise;
    const has = (side: 1 | -1, aim: number): boolean =>
      evaluations.some((evaluation) => {
        const isNear =
          distance(evaluation) >= NEAR_AIM.from * Math.abs(aim - target) &&
          distance(evaluation) <= NEAR_AIM.to * margin;
        const isSloped = evaluation.most < 0 && evaluation.value > -Infinity;
        const suits =
          (computed && (isSloped || !this.guide.longestStep)) ||
          (side > 0 && isHidden) ||
          (isNear && evaluation.value < target / 10);
        return suits && isClear(evaluation, target, side);
      });
    if (has(1, leftAim)) return has(-1, rightAim) ? undefined : nextPosition(evaluations, rightAim, scale, this.guide);
    const bounded = isHidden && !this.guide.known ? this.guide.positionOf(leftAim) : undefined;
    return bounded !== undefined && this.isNew(bounded)
      ? bounded
      : nextPosition(evaluations, leftAim, scale, this.guide);
  }

  private async findBracket(): Promise<void> {
    while (!this.stopped && !this.exhausted) {
      const position = this.endpointPosition();
      if (position === undefined || !this.isNew(position)) return;
      await this.rough(position);
    }
  }

  /** Each fine evaluation that clearly misses the target takes the place of one end of the bracket. */
  private async refine(bracket: Bracket): Promise<SearchResult> {
    const { target, scale, evaluator, evaluations } = this;
    let position = nextPosition(evaluations, target, scale, this.guide);
    for (let round = 1; ; round++) {
      const { left, right } = bracket;
      if (!(position > left.position && position < right.position)) position = (left.position + right.position) / 2;
      if (position === left.position || position === right.position) return this.withoutRoot();
      const last = await evaluator.fine(position);
      const location = evaluator.doubted(locate(last, evaluations, target, scale), last);
      const found = { last, location, range: location.range };
      this.record(last);
      if (this.vague) return this.unlocated();
      // A wide range of barriers give an estimate of 1, so such an evaluation says little about where the target is.
      const isCertain = last.value === 0;
      if ((!isCertain && evaluator.settles(last, location.error)) || this.stopped) return found;
      const isSmooth = !isCertain && location.curvatureError <= 2 * last.answer.relativeError;
      if (isSmooth && round >= MAX_FINE_EVALUATIONS) return found;
      if (this.exhausted) return this.withoutRoot();
      position =
        round < MAX_FINE_EVALUATIONS && !this.computed && !isCertain
          ? location.position
          : nextPosition(evaluations, target, scale, this.guide);
      bracket = bracketOf(evaluations, target) as Bracket;
    }
  }
}
