import { logSurvival } from "@highwater/normal-dist";
import { type Distribution, type Part, partsOf } from "@highwater/processes/internal";
import { quantileOf } from "../numerics/quantile.js";

/** The value of a part whose normal score is this: as much of the part lies below it as of a normal law below the score. */
export function valueAtScore({ shift, scale, family }: Part, score: number): number {
  const own = scale > 0 ? score : -score;
  if (Math.abs(own) === Infinity) return shift + scale * (own > 0 ? family.high : family.low);
  const logTail = logSurvival(Math.abs(own));
  // Each tail is read from its own side, so that it keeps its digits however far out it is.
  const isReached = (w: number): boolean =>
    w >= family.high || (w > family.low && (own > 0 ? family.logAbove(w) <= logTail : family.logBelow(w) >= logTail));
  if (family.kind === "atoms") {
    const { values } = family;
    const holds = (k: number): number => Number(isReached(values[Math.floor(k) + Number(own <= 0)] ?? Infinity));
    const index = quantileOf(holds, 1, values.length);
    return shift + scale * values[Math.min(Math.floor(index), values.length - 1)];
  }
  if (own === 0 && family.low === -family.high) return shift;
  const isPositive = !isReached(0);
  const size = quantileOf((w) => Number(isPositive ? isReached(w) : !isReached(-w)), 1, Infinity);
  return shift + scale * (isPositive ? size : -size);
}

/** The median of the weightiest part, and then values on both sides of it. */
export function* typicalValues(law: Distribution): Generator<number> {
  const part = partsOf(law).reduce((a, b) => (b.weight > a.weight ? b : a));
  for (const score of [0, 1, -1, 3, -3]) yield valueAtScore(part, score);
}
