/** The root of a family that need be neither monotone nor continuous. */
import { wasCutShort } from "../problem/estimate.js";
import { NoRoot } from "../problem/no-root.js";
import type { Order } from "../query/strategy.js";
import type { Axis } from "./axis.js";
import { type Evaluation, mirrored } from "./evaluation.js";
import { Evaluator, NeedsSampling } from "./evaluator.js";
import { type Family, guideThrough, type Root } from "./family.js";
import { findRoot } from "./find-root.js";
import { firstToMeet } from "./first-to-meet.js";
import { type Crossing, Survey } from "./survey.js";

export type OpenFamily = Pick<Family, "logTarget" | "trial"> &
  Readonly<{
    axis: Axis;
    isMonotone: boolean;
    /** The first value that meets the target is the least (1), or the greatest (−1). */
    direction: number;
  }>;

/** `others` hold further roots. `before` is the last value that falls short, if the target is passed in a step. */
export type Solution = Root & Readonly<{ others: readonly Crossing[]; before?: Evaluation }>;

/** No value that was tried gives the target. They are in order. */
export class OutOfRange extends Error {
  constructor(readonly seen: readonly Evaluation[]) {
    super("the target is out of range");
  }
}

/** Two positions this far apart, as a share of the stride, give the same bits only on a level stretch. */
const APART = 1e-4;

/** The evaluations around the crossing, for as far as they keep to its slope. */
function stretchOf(seen: readonly Evaluation[], [a, b]: Crossing): Evaluation[] {
  const keeps = (i: number): boolean =>
    i > 0 && i < seen.length && !((seen[i].value - seen[i - 1].value) * (b.value - a.value) < 0);
  let [from, to] = [seen.indexOf(a), seen.indexOf(b)];
  while (keeps(from)) from--;
  while (keeps(to + 1)) to++;
  return seen.slice(from, to + 1);
}

/** The search of `threshold`, within one monotone stretch. It gives up with a jump as soon as it sees a level step. */
async function smoothRoot(
  family: OpenFamily,
  known: Evaluation[],
  evaluator: Evaluator,
  order: Order,
): Promise<Root | undefined> {
  const { logTarget, axis } = family;
  const sign = known[0].value < known.at(-1)!.value ? -1 : 1;
  const ends = [known[0], known.at(-1)!].map(
    ({ position }, i) =>
      sign * (Number.isFinite(axis.limits[1]) || evaluator.computes ? position : position + (i - 0.5) * axis.stride),
  );
  const start = {
    ...guideThrough({ position: (ends[0] + ends[1]) / 2, stride: axis.stride }, logTarget),
    limits: [Math.min(...ends), Math.max(...ends)] as const,
    known: known
      .map((each) => mirrored(each, sign))
      .sort((a, b) => Math.abs(b.value - logTarget) - Math.abs(a.value - logTarget) || 0),
  };
  const trial: Family["trial"] = async (position, own) => {
    const found = await family.trial(sign * position, own);
    if (!found) return undefined;
    const latest = evaluator.read(sign * position, found);
    const isLevel = known.some(
      ({ position, value }) => value === latest.value && Math.abs(position - latest.position) > APART * axis.stride,
    );
    known.push(latest);
    if (
      isLevel &&
      latest.most < 0 &&
      latest.value > -Infinity &&
      !wasCutShort(latest.answer) &&
      !(latest.least <= logTarget && logTarget <= latest.most)
    )
      throw new NoRoot({ kind: "jump", from: latest.value, to: latest.value, position });
    return found;
  };
  const root = await findRoot({ logTarget, start, trial }, order);
  const range = root?.range.map((end) => sign * end).sort((a, b) => a - b) as [number, number];
  return root && { ...root, position: sign * root.position, range };
}

function unlocated({ position, answer }: Evaluation, crossing?: Crossing): Solution {
  const stopReason = wasCutShort(answer) ? answer.stopReason : "out-of-reach";
  const range = crossing ? ([crossing[0].position, crossing[1].position] as const) : ([-Infinity, Infinity] as const);
  const estimate = { ...answer, stopReason, notes: [...answer.notes, { kind: "search-ended" }] } as const;
  return { estimate, position, range, found: false, others: [] };
}

async function solve(family: OpenFamily, order: Order): Promise<Solution | undefined> {
  const { logTarget: target, axis, direction } = family;
  const evaluator = new Evaluator({ ...family, start: { position: axis.origin, stride: axis.stride } }, order);
  const survey = new Survey(axis, evaluator, target);
  const crossings = await survey.explore(family.isMonotone);
  const { seen, last } = survey;
  if (!last) throw survey.fault ?? new NeedsSampling();
  let crossing = crossings.at(0);
  if (survey.isCutShort || seen.length === 0) return unlocated(last, crossing);
  if (!crossing) {
    const { nearest } = survey;
    if (survey.sideOf(nearest) !== 0) throw new OutOfRange(seen);
    // The target is within the error of a value at the end of the range, or of a limit that is only approached.
    const i = seen.indexOf(nearest);
    if (axis.unit || seen.length === 1 || !axis.limits.includes(nearest.position)) return unlocated(nearest);
    crossing = i > 0 ? [seen[i - 1], nearest] : [nearest, seen[1]];
  }
  const known = stretchOf(seen, crossing);
  const others = crossings.slice(1);
  try {
    if (!axis.unit) {
      const root = await smoothRoot(family, known, evaluator, order);
      return root && { ...root, others };
    }
  } catch (error) {
    if (!(error instanceof NoRoot)) throw error;
  }
  const ordered = known
    .filter((each) => survey.sideOf(each) !== 0)
    .sort((a, b) => direction * (a.position - b.position));
  const k = ordered.findIndex((each) => survey.sideOf(each) !== survey.sideOf(ordered[0]));
  if (k < 0) throw new OutOfRange(seen);
  return { ...(await firstToMeet([ordered[k - 1], ordered[k]], known, { axis, evaluator, target })), others };
}

/** As `findRoot`. Of several roots it takes the first that it comes to. It throws `OutOfRange` if it finds none. */
export function solveAlong(family: OpenFamily, order: Order): Promise<Solution | undefined> {
  return solve(family, order).catch((error: unknown) => {
    if (error instanceof NeedsSampling) return error.missed && unlocated(error.missed);
    throw error;
  });
}
