/** Looks for where a probability passes its target, along a field with which it may rise, fall or do both. */
import { InputError } from "@highwater/processes";
import { wasCutShort } from "../problem/estimate.js";
import { orFault } from "../problem/field-checks.js";
import type { Axis } from "./axis.js";
import { differ, type Evaluation, pointOf } from "./evaluation.js";
import { type Evaluator, NeedsSampling } from "./evaluator.js";
import { isLikely } from "./likely-target.js";
import { isClear } from "./locate.js";
import { ScoreScale } from "./score-scale.js";

/** Each step outward is this many times the way so far, unless the slope shows that less will do. */
const GROWTH = { linear: 3, log: 1.5 };
/** A step that follows the slope goes this many times as far as the target seems to be. */
const OVERSHOOT = 1.25;
/** The steps in one direction, while they bring the target nearer and while they don't. The fewer span 1e7 strides. */
const MAX_STEPS = { nearing: 40, idle: 12 };
/** No position is further than this from the first, on a logarithmic axis. */
const MAX_LOG = 200;
/** Before it is said that there is no root, the widest gaps are halved so often, and then those beside the best value. */
const FILLS = { even: 6, best: 24 };
/** A glance resolves a change of this much in the logarithm. */
const GLANCE = 0.3;
/** An estimate with a larger error is of use only if it is clear of the target. */
const MAX_USEFUL_ERROR = 0.5;

const SCALE = new ScoreScale(-Infinity);

/** One direction of the search. `wall` is the nearest position beyond its path that can't be used. */
type Front = { readonly sign: number; readonly path: Evaluation[]; wall: number; idle: number; isDone: boolean };

export type Crossing = readonly [Evaluation, Evaluation];

export class Survey {
  /** In the order of their positions. */
  readonly seen: Evaluation[] = [];
  /** The latest estimate, of use or not, and the first complaint about a value. */
  last: Evaluation | undefined;
  fault: InputError | undefined;

  constructor(
    private readonly axis: Axis,
    private readonly evaluator: Evaluator,
    private readonly target: number,
  ) {}

  get isCutShort(): boolean {
    return this.last !== undefined && wasCutShort(this.last.answer);
  }

  /** 1 above the target, −1 below it, and 0 where the error leaves that open. */
  sideOf(evaluation: Evaluation): number {
    return Number(isClear(evaluation, this.target, 1, 2)) - Number(isClear(evaluation, this.target, -1, 2));
  }

  /** Each pair of neighbours, among those whose side is known, that has the target between them. */
  get crossings(): Crossing[] {
    const sided = this.seen.filter((each) => this.sideOf(each) !== 0);
    return sided.slice(1).flatMap((b, i) => (this.sideOf(b) === this.sideOf(sided[i]) ? [] : [[sided[i], b] as const]));
  }

  get nearest(): Evaluation {
    return this.seen.reduce((a, b) => (this.miss(b) < this.miss(a) ? b : a));
  }

  private miss({ value }: Evaluation): number {
    return Math.abs(value - this.target);
  }

  /** A glance is rougher, and nothing depends on its success. */
  private async evaluate(position: number, isGlance: boolean): Promise<Evaluation | undefined> {
    const { evaluator, target } = this;
    try {
      // Far from a likely target, its precision would be wasted.
      const first =
        (isGlance || isLikely(target)) && !evaluator.computes ? await evaluator.coarse(position, GLANCE) : undefined;
      if (first && (this.sideOf(first) !== 0 || wasCutShort(first.answer))) return first;
      return await evaluator.rough(position, isGlance ? GLANCE : Math.min(1, -target));
    } catch (error) {
      if (error instanceof NeedsSampling && (isGlance || (error.missed && this.sideOf(error.missed) !== 0)))
        return error.missed;
      throw error;
    }
  }

  private async probe(position: number, isGlance = false): Promise<Evaluation | undefined> {
    if (this.isCutShort || this.seen.some((each) => each.position === position)) return undefined;
    const found = await orFault(this.evaluate(position, isGlance));
    if (found instanceof InputError) return void (this.fault ??= found);
    this.last = found ?? this.last;
    if (!found) return undefined;
    const isBounded = found.most < this.target || found.least > this.target;
    if (!isBounded && found.answer.relativeError > MAX_USEFUL_ERROR) return undefined;
    this.seen.splice(this.seen.findLastIndex((each) => each.position < position) + 1, 0, found);
    return found;
  }

  /** Whether the last step of the path brought the target nearer. */
  private isNearing({ path }: Front): boolean {
    const [before, last] = path.slice(-2);
    return (
      last !== undefined &&
      this.miss(last) < this.miss(before) &&
      (before.value === -Infinity || differ(before, last, 1))
    );
  }

  private async advance(front: Front): Promise<void> {
    const { axis, target } = this;
    const { sign, path } = front;
    const from = path.at(-1)?.position ?? axis.origin;
    let step = Math.max(axis.stride, GROWTH[axis.isLog ? "log" : "linear"] * Math.abs(from - axis.origin));
    // The first step in a direction goes by the slope that the other direction has shown.
    const pair = sign > 0 ? this.seen.slice(-2) : this.seen.slice(0, 2);
    const isSloped =
      pair.length === 2 &&
      pair.every(({ most, value }) => most < 0 && value > -Infinity) &&
      differ(pair[0], pair[1], 2);
    const ahead = isSloped ? sign * (SCALE.crossing(pointOf(pair[0]), pointOf(pair[1]), target) - from) : NaN;
    if (ahead > 0) step = Math.min(Math.max(OVERSHOOT * ahead, step / 16), 3 * step);
    const aim = sign * (front.wall - from) > step ? from + sign * step : (from + front.wall) / 2;
    const position = axis.inside(aim, from, front.wall);
    const found =
      position === undefined
        ? undefined
        : await this.probe(position, path.length > 1 && !(ahead > 0) && !this.isNearing(front));
    if (found) path.push(found);
    else front.wall = position ?? from;
    if (!found || !this.isNearing(front)) front.idle++;
    const latest = path.slice(-3);
    const isSame = (a: Evaluation, b: Evaluation): boolean =>
      a.value === b.value || (a.value + b.value > -Infinity && !differ(a, b, 2));
    const hasSettled = latest.every((each) => isSame(each, latest[0])) && path.some((each) => !isSame(each, latest[0]));
    const hasVanished =
      latest.length === 3 &&
      latest.every((each, i) => i === 0 || each.value < Math.min(latest[i - 1].value, 2 * target - 50));
    front.isDone =
      position === undefined ||
      hasSettled ||
      hasVanished ||
      front.idle >= MAX_STEPS.idle ||
      path.length > MAX_STEPS.nearing;
  }

  /** A root may hide between two values, most likely beside the one that comes nearest. */
  private async fillIn(): Promise<void> {
    const { seen, axis } = this;
    for (let round = 0; round < FILLS.even + FILLS.best && this.crossings.length === 0; round++) {
      const best = seen.indexOf(this.nearest);
      // A gap counts by its share of its distance from the first value, since the steps grew with that.
      const size = ([a, b]: Crossing): number =>
        (b.position - a.position) /
        (axis.limits.every(Number.isFinite)
          ? 1
          : axis.stride + Math.abs(a.position + b.position - 2 * axis.origin) ** 1.5);
      const isInner = best > 0 && best < seen.length - 1 && [-1, 1].some((k) => differ(seen[best], seen[best + k], 2));
      const gaps = seen
        .slice(1)
        .map((b, i) => [seen[i], b] as const)
        .filter(
          ([a, b], i) =>
            axis.inside((a.position + b.position) / 2, a.position, b.position) !== undefined &&
            (round < FILLS.even || (isInner && (i === best || i + 1 === best))),
        );
      if (gaps.length === 0) return;
      const [a, b] = gaps.reduce((widest, gap) => (size(gap) > size(widest) ? gap : widest));
      if (!(await this.probe(axis.inside((a.position + b.position) / 2, a.position, b.position)!))) return;
    }
  }

  /** Looks a few times as far as the root lay, on both sides of it, and at its mirror image about 0. */
  private async lookAround([a, b]: Crossing): Promise<void> {
    const { axis, seen } = this;
    const far = Math.max(axis.stride, ...[a, b].map(({ position }) => Math.abs(position - axis.origin)));
    const reach = axis.isLog ? Math.min(far, 1) : far;
    const aims = [a.position - 2 * reach, b.position + 2 * reach];
    if (!axis.isLog)
      [aims[0], aims[1]] = [Math.min(aims[0], -1.25 * b.position), Math.max(aims[1], -1.25 * a.position)];
    for (const [i, aim] of aims.entries()) {
      const end = seen.at(i ? -1 : 0)!.position;
      const position = i ? axis.inside(aim, end, axis.limits[1]) : axis.inside(aim, axis.limits[0], end);
      if (position !== undefined && !(await this.probe(position, true)) && !axis.unit)
        await this.probe((end + position) / 2, true);
    }
  }

  /** The crossings, with the one that was found first in front. If the family `isMonotone`, that is the only one. */
  async explore(isMonotone: boolean): Promise<Crossing[]> {
    const { origin, limits, isLog } = this.axis;
    const first = await this.probe(origin);
    const fronts: Front[] = [];
    for (const [i, sign] of [
      [1, 1],
      [0, -1],
    ]) {
      const isGiven = Number.isFinite(limits[1]);
      const wall = Number.isFinite(limits[i]) || !isLog ? limits[i] : origin + sign * MAX_LOG;
      const isWanted = isGiven && !(isMonotone && this.crossings.length > 0);
      const isDone = origin === wall || (isWanted && (await this.probe(wall)) !== undefined);
      fronts.push({ sign, path: first ? [first] : [], wall: isGiven ? wall : wall + sign * 1e-9, idle: 0, isDone });
    }
    while (this.crossings.length === 0 && !this.isCutShort) {
      const open = fronts.filter(({ isDone }) => !isDone).sort((a, b) => a.idle - b.idle);
      if (open.length === 0) break;
      await this.advance(open.find((front) => this.isNearing(front) && front.idle < open[0].idle + 3) ?? open[0]);
    }
    if (this.seen.length > 1 && !isMonotone) await this.fillIn();
    const found = this.crossings.at(-1);
    if (found && !isMonotone) await this.lookAround(found);
    return this.crossings.sort((a, b) => Number(b[0] === found?.[0]) - Number(a[0] === found?.[0]));
  }
}
