import type { ThresholdResult } from "@highwater/estimators";
import { formatNumber } from "@highwater/reports/words/format";
import { withQuestion, withText, type Draft, type PageQuestion } from "./draft.js";

const USUAL_PROBABILITY = "0.05";

/** The barrier that a search found, as a field's text. */
function barrierText({ threshold, thresholds }: ThresholdResult, off: string): string {
  const text = (level: number): string => (Number.isFinite(level) ? formatNumber(level, 7) : off);
  return thresholds ? `[${thresholds.map(text).join(", ")}]` : text(threshold);
}

/** The draft with another question, and with what that needs to run. `found` is the threshold that the draft gave. */
export function turnedTo(question: PageQuestion, before: Draft, found?: ThresholdResult): Draft {
  let draft = withQuestion(before, question);
  if (question === "threshold") {
    const { threshold, lower } = before.texts;
    if (lower && !threshold && !draft.texts.side) draft = withText(draft, "side", "lower");
    return draft.texts.probability ? draft : withText(draft, "probability", USUAL_PROBABILITY);
  }
  const [field, off] = found?.problem.side === "lower" ? (["lower", "-inf"] as const) : (["threshold", "inf"] as const);
  return found && !draft.texts[field] ? withText(draft, field, barrierText(found, off)) : draft;
}
