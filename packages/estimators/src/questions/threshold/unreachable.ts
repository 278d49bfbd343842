import { InputError } from "@highwater/processes";
import type { Evaluation } from "./evaluation.js";
import type { Family } from "./threshold-problem.js";

/** A probability in three digits, also where it underflows. */
export function shownProbability(logProbability: number): string {
  if (logProbability < -700 && logProbability > -Infinity) return `1e${Math.round(logProbability / Math.LN10)}`;
  return String(Number(Math.exp(logProbability).toPrecision(3)));
}

/** A probability that is known only to be at least, or at most, this. Nothing lies beyond 0 or 1. */
export function shownBound(logProbability: number, side: "least" | "most"): string {
  const value = shownProbability(logProbability);
  return value === (side === "least" ? "1" : "0") ? value : `at ${side} ${value}`;
}

/** Says why no threshold has the probability: it stays on one side of it, or jumps past it. */
export function unreachable(family: Family, evaluations: readonly Evaluation[]): InputError {
  const ordered = evaluations.toSorted((a, b) => a.position - b.position);
  const firstBelow = ordered.findIndex((evaluation) => evaluation.value <= Math.log(family.probability));
  const opening = `no threshold is crossed with probability ${family.probability}`;
  if (firstBelow <= 0) {
    const furthest = ordered[firstBelow === 0 ? 0 : ordered.length - 1];
    const bound = shownBound(furthest.value, firstBelow === 0 ? "most" : "least");
    return new InputError(`${opening}: it is ${bound} at every threshold tried; check where shape is 0 or inf`);
  }
  const [before, after] = [ordered[firstBelow - 1], ordered[firstBelow]];
  const straddlesZero = before.position <= 0 && after.position >= 0;
  const { watch } = family.base;
  const gridMoves = watch.kind === "grid" && watch.grid !== "equidistant";
  const remedy = gridMoves ? `; the ${watch.grid} grid moves with the threshold, so try the equidistant one` : "";
  const at = Number(family.thresholdAt(straddlesZero ? 0 : before.position).toPrecision(6));
  return new InputError(
    `${opening}: it jumps from ${shownProbability(before.value)} to ${shownProbability(after.value)} at ${at}${remedy}`,
  );
}
