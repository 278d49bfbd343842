import type { PassageResult, Result, ThresholdResult } from "@highwater/estimators";
import { describeTime, passageTable, sidesOf } from "./describe-passage.js";
import { counted, describeProbability, errorFacts, intervalLabel } from "./describe-result.js";
import { located } from "./describe-threshold.js";
import { formatNumber } from "./format.js";

/** An answer in words, cut where its `value` stands, so that a page can set that in large type. */
export type Sentence = Readonly<{ before: string; value: string; error: string; after: string }>;

const MAX_FORMULA_LENGTH = 30;
const MAX_LISTED_LOOKS = 5;

function barrierText(barrier: unknown, name: string): string {
  if (typeof barrier === "number") return formatNumber(barrier, 10);
  return typeof barrier === "string" && barrier.length <= MAX_FORMULA_LENGTH ? barrier : name;
}

function whenText({ problem, monitoring, points }: Result): string {
  if (problem.process === "matrix") return "";
  const end = Number.isFinite(problem.horizon) && ` by time ${formatNumber(problem.horizon as number, 6)}`;
  if (monitoring === "continuous") return end || " at any time";
  if (typeof problem.step === "number") return ` at any step of ${formatNumber(problem.step, 6)}${end || ""}`;
  return points === 1 ? " at the one watched time" : ` at any of ${counted(points, "watched time")}`;
}

/** Completes "the probability that". `sought` is the barrier that a search was to find. */
function eventText(result: Result, sought?: "threshold" | "lower"): string {
  const { process, twoSided, event, shape, side } = result.problem;
  // A barrier with a shape is not at the number that was typed.
  const shaped = shape === undefined || sought ? {} : { [side === "lower" && !twoSided ? "lower" : "threshold"]: [] };
  const { threshold, lower } = { ...result.problem, ...shaped } as Result["problem"];
  const top = barrierText(threshold, "the threshold");
  const mirrored = typeof threshold === "number" ? barrierText(-threshold, "") : "its negative";
  const bottom = twoSided ? mirrored : barrierText(lower, "the lower barrier");
  const rises = (threshold !== undefined || sought === "threshold") && `rises above ${top}`;
  const falls = (lower !== undefined || twoSided === true || sought === "lower") && `falls below ${bottom}`;
  const either = [rises, falls].filter(Boolean).join(" or ");
  const [vector, when] = [process === "matrix", whenText(result)];
  const bounded = when === " at any time" ? "" : when;
  if (event === "stay") return vector ? `no variable ${either}` : `the process never ${either}${bounded}`;
  const subject = vector ? "some variable" : "the process";
  if (event === "upper-first" && rises && falls) return `${subject} ${rises}${bounded} before it ${falls}`;
  if (event === "lower-first" && rises && falls) return `${subject} ${falls}${bounded} before it ${rises}`;
  const absent = (event === "upper-first" && !rises) || (event === "lower-first" && !falls);
  return absent ? `${subject} first crosses a barrier that is not there` : `${subject} ${either}${when}`;
}

function withInterval(result: Result, ends: string | undefined): string {
  return ends ? `with its ${intervalLabel(result).toLowerCase()} from ${ends}.` : "";
}

/** Parts a value from the words that say how sure it is. */
function valueAndError(text: string): Pick<Sentence, "value" | "error"> {
  const at = text.search(/ ± |[,;] | \(/);
  return at < 0 ? { value: text, error: "" } : { value: text.slice(0, at), error: text.slice(at) };
}

export function resultSentence(result: Result): Sentence {
  const ends = errorFacts(result).find(([label]) => label === intervalLabel(result))?.[1];
  const rounded = result.stopReason === "exact" && result.logProbability;
  return {
    before: `The probability that ${eventText(result)} is`,
    ...valueAndError(describeProbability(result)),
    after: rounded ? "exactly, to the digits shown." : withInterval(result, ends),
  };
}

export function thresholdSentence(result: ThresholdResult): Sentence {
  const { threshold, thresholdInterval, thresholds, problem } = result;
  const [field, name] =
    problem.side === "lower" ? (["lower", "lower barrier"] as const) : (["threshold", "threshold"] as const);
  const sign = problem.twoSided ? "±" : "";
  if (thresholds) {
    const values = thresholds.map((value) => (Number.isFinite(value) ? sign + formatNumber(value, 4) : "none"));
    return {
      before: `To spend a probability of ${String(problem.probability)} over ${counted(values.length, "look")}, the ${name}s are`,
      value: (values.length > MAX_LISTED_LOOKS ? [values[0], "…", values.at(-1)] : values).join(", "),
      error: "",
      after: problem.shape === undefined ? "" : `each times ${barrierText(problem.shape, "the shape")} at its look.`,
    };
  }
  const [value, low, high] = located(threshold, thresholdInterval);
  const event = eventText(result, field);
  return {
    before: `For a probability of ${String(problem.probability)} that ${event}, the ${name} is`,
    value: sign + value,
    error:
      problem.shape === undefined
        ? ""
        : ` × ${typeof problem.shape === "string" ? `(${problem.shape})` : barrierText(problem.shape, "shape")}`,
    after: withInterval(result, low === high ? undefined : `${low} to ${high}`),
  };
}

/** How two barriers have shared the crossings by the latest time that is reported. */
function sharesText(result: PassageResult): string {
  if (sidesOf(result).length < 2 || result.times.length === 0) return "";
  const [time, upper, lower] = passageTable(result).at(-1)!;
  return ` By time ${time}, the upper barrier has come first with probability ${upper}, and the lower with ${lower}.`;
}

export function passageSentence(result: PassageResult): Sentence {
  const { meanTime, meanTimeError, medianTime, medianTimeError, logProbability, problem } = result;
  if (meanTime === null && medianTime === null) return resultSentence(result);
  const mean = describeTime(meanTime, meanTimeError, "infinite, or too large to find");
  const median = describeTime(medianTime, medianTimeError, "too large to find");
  const certain = logProbability === 0 && !problem.event;
  const chance = certain
    ? sharesText(result)
    : ` The probability that ${eventText(result)} is ${describeProbability(result)}.`;
  const [first, value, second] =
    meanTime === null ? ["median", median, `mean is ${mean}`] : ["mean", mean, `median is ${median}`];
  return {
    before: `${certain ? "The" : "Given that there is a crossing, the"} ${first} time of the first ${certain ? "crossing" : "one"} is`,
    ...valueAndError(value),
    after: `and the ${second}.${chance}`,
  };
}
