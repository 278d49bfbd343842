/** Where values are whole, or the probability jumps, none need give the target. The first one that meets it is found. */
import { wasCutShort } from "../problem/estimate.js";
import type { Axis } from "./axis.js";
import { type Evaluation, mirrored, pointOf } from "./evaluation.js";
import type { Evaluator } from "./evaluator.js";
import { guideThrough, type Root } from "./family.js";
import { nextPosition } from "./next-position.js";
import { SCALE } from "./score-scale.js";

/** A jump is placed to this share of its value. A walk takes values that are a little closer for equal. */
const JUMP_WIDTH = 1e-7;
/** A closed form this near to the target is on it. */
const ROUNDING = 1e-12;
const MAX_STEPS = 200;
/** The steps to each side of a value that is within its error of the target, in search of one that is not. */
const MAX_WIDENINGS = 5;

/** The number with the fewest digits in the middle of the stretch, since a lattice's jumps are at such numbers. */
function roundest(a: number, b: number): number {
  if (a * b < 0) return 0;
  const isInside = (x: number): boolean => Math.abs(x - (a + b) / 2) <= 0.45 * Math.abs(b - a);
  return Array.from({ length: 17 }, (_, k) => Number(((a + b) / 2).toPrecision(k + 1))).find(isInside) ?? (a + b) / 2;
}

/** `short` falls short of the target, and `met` is past it. `before` in the result is the last value that falls short. */
export async function firstToMeet(
  [short, met]: readonly Evaluation[],
  known: readonly Evaluation[],
  { axis, evaluator, target }: Readonly<{ axis: Axis; evaluator: Evaluator; target: number }>,
): Promise<Root & Readonly<{ before: Evaluation }>> {
  const [sign, rise] = [Math.sign(met.position - short.position), Math.sign(met.value - short.value)];
  const [all, fine] = [[...known], new Set<Evaluation>()];
  const sideOf = ({ least, most }: Evaluation): number =>
    rise * (Number(least > target + ROUNDING) - Number(most < target - ROUNDING));
  const valueOf = ({ position }: Evaluation): number => axis.valueAt(position);
  const evaluate = async (position: number): Promise<Evaluation> => {
    fine.add(all[all.push(await evaluator.fine(position)) - 1]);
    return all.at(-1)!;
  };
  const isStopped = (): boolean => wasCutShort(all.at(-1)!.answer);
  const width = (): number => JUMP_WIDTH * (Math.abs(valueOf(met)) || axis.stride * JUMP_WIDTH);

  // `streak` counts the steps in a row that moved the same end. The jump is then probably at the other.
  for (let step = 0, streak = 0; step < MAX_STEPS && sideOf(met) > 0 && !isStopped(); step++) {
    const [from, to] = [valueOf(short), valueOf(met)];
    if (!axis.unit && Math.abs(to - from) <= width()) break;
    const flip = -sign * rise;
    const aim = axis.unit
      ? flip *
        nextPosition(
          all.map((each) => mirrored(each, flip)),
          target,
          SCALE,
          guideThrough({ position: 0, stride: 1 }, target),
        )
      : axis.positionOf(
          streak === 2 ? to - (sign * width()) / 2 : streak === -2 ? from + (sign * width()) / 2 : roundest(from, to),
        );
    const position =
      axis.inside(aim, short.position, met.position) ??
      axis.inside((short.position + met.position) / 2, short.position, met.position);
    if (position === undefined) break;
    const found = await evaluate(position);
    const meets = rise * (found.value - target) >= 0 || (sideOf(found) === 0 && found.answer.replicas === 0);
    if (isStopped()) break;
    [short, met, streak] = meets ? [short, found, Math.min(streak, 0) - 1] : [found, met, Math.max(streak, 0) + 1];
  }
  if (!fine.has(met) && met.answer.relativeError > 0 && !isStopped()) met = await evaluate(met.position);

  /** The nearest evaluation that is surely on this side. */
  const sure = (side: number): Evaluation =>
    all.filter((each) => sideOf(each) === side).reduce((a, b) => (side * sign * (b.position - a.position) < 0 ? b : a));
  for (const side of [-1, 1]) {
    const isSharp = sideOf(met) > 0 && (side > 0 || sideOf(short) < 0);
    for (let k = 1; k <= MAX_WIDENINGS && !isSharp && !isStopped(); k++) {
      const edge = all
        .filter((each) => sideOf(each) === 0)
        .reduce((a, b) => (side * sign * (b.position - a.position) > 0 ? b : a), met);
      const goal = target + side * rise * 2 ** k * (met.answer.relativeError + ROUNDING);
      const position = axis.inside(
        SCALE.crossing(pointOf(edge), pointOf(sure(side)), goal),
        edge.position,
        sure(side).position,
      );
      if (position === undefined || (await evaluate(position)) === sure(side)) break;
    }
  }
  const first = axis.positionOf(axis.rounded(valueOf(sure(-1)) + sign * axis.unit));
  const range = [first, sure(1).position, met.position];
  const estimate = isStopped() ? { ...met.answer, stopReason: all.at(-1)!.answer.stopReason } : met.answer;
  return {
    estimate,
    position: met.position,
    range: [Math.min(...range), Math.max(...range)],
    found: false,
    before: short,
  };
}
