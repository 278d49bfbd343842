import type { SolveProblem } from "@highwater/estimators";
import { checkSolve } from "@highwater/estimators/internal";
import type { Question } from "@highwater/formats/problem/fields";
import type { ProblemRecord } from "@highwater/formats/problem/record";
import type { Estimates } from "@highwater/formats/problem/sensitivity";
import type { AnyProblem } from "@highwater/formats/problem/to-problem";
import { loadProblem } from "../files/load-problem.js";
import { loadRecord, type Invocation } from "./invocation.js";

/** A command's problem, as a record and for the library. With a checkpoint, the record is the one that it keeps. */
export async function loadJob(
  invocation: Invocation,
  question: Question,
  onFit?: (fit: Estimates) => void,
): Promise<{ record: ProblemRecord; problem: AnyProblem }> {
  const given = await loadRecord(invocation, question, onFit);
  const { checkpoint } = invocation.flags;
  if (typeof checkpoint !== "string" || !given.spectrum) return { record: given, problem: await loadProblem(given) };
  const { asEarlier, lacksInterpolation, withInterpolation } = await import("./checkpoint/interpolation.js");
  const record = lacksInterpolation(checkpoint) ? asEarlier(given) : given;
  const problem = await loadProblem(record);
  const { process } = record.for ? await checkSolve(problem as SolveProblem) : problem;
  return { record: withInterpolation(record, process), problem };
}
