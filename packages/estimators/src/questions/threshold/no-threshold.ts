import { InputError } from "@highwater/processes";
import { type NoRootCause, shownProbability } from "../../problem/no-root.js";
import { noteOf } from "../../problem/note.js";
import { sentenceOf } from "../sentences.js";
import type { ThresholdFamily } from "./threshold-problem.js";

/** Says why no threshold has the probability. */
export function noThreshold(family: ThresholdFamily, cause: NoRootCause): InputError {
  const { base, probability, fixedField } = family;
  const opening =
    base.event === "cross"
      ? `no threshold is crossed with probability ${probability}`
      : `no threshold gives the event ${base.event} the probability ${probability}`;
  const certain = cause.kind !== "jump" && !base.event.endsWith("first") && noteOf(cause.notes, "certain");
  const why = certain ? `. ${sentenceOf(certain)}` : "";
  if (cause.kind === "floor") {
    const alone = `${fixedField} alone is crossed with probability ${shownProbability(cause.value)}`;
    if (!cause.tooClose) return new InputError(`${opening}: ${alone}${why}`);
    return new InputError(
      `probability ${probability} is too close to the least there is: ${alone}; lower the tolerance`,
    );
  }
  if (cause.kind === "one-sided") {
    const value = shownProbability(cause.value);
    // Nothing lies beyond 0 or 1.
    const bound = value === (cause.bound === "least" ? "1" : "0") ? value : `at ${cause.bound} ${value}`;
    const hint = base.event === "cross" && !base.endless ? " tried; check where shape is 0 or inf" : " tried";
    return new InputError(`${opening}: it is ${bound} at every threshold${why || hint}`);
  }
  const { watch } = base;
  const gridMoves = watch.kind === "grid" && watch.grid !== "equidistant";
  const remedy = gridMoves
    ? `; the ${watch.grid} grid moves with the threshold, so try the equidistant one`
    : base.process.wholeSteps
      ? "; solve gives the first threshold that meets it"
      : "";
  const digits = Math.abs(cause.from - cause.to) < 0.02 ? 7 : 3;
  const at = Number(family.thresholdAt(cause.position).toPrecision(6));
  return new InputError(
    `${opening}: it jumps from ${shownProbability(cause.from, digits)} to ${shownProbability(cause.to, digits)} at ${at}${remedy}`,
  );
}
