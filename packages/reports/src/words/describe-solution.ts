import type { SolveResult } from "@highwater/estimators";
import { describeTime } from "./describe-passage.js";
import { describeProbability, type Fact, intervalLabel, notesOn, runFacts } from "./describe-result.js";
import { located } from "./describe-threshold.js";
import { formatColumns } from "./format.js";

/** The solution, to as many digits as its interval allows, and that interval if it shows. */
export function solutionText({ solution, solutionInterval }: SolveResult): [value: string, ends?: string] {
  // An end that is not known is null in a stored result.
  const ends = [solutionInterval[0] ?? -Infinity, solutionInterval[1] ?? Infinity] as const;
  const isWhole = [solution, ...ends].every(Number.isSafeInteger);
  const [value, low, high] = isWhole ? [solution, ...ends].map(String) : located(solution, ends);
  return low === high ? [value] : [value, `${low} to ${high}`];
}

export function describeSolution(result: SolveResult): string[] {
  const [value, ends] = solutionText(result);
  const { meanTime, meanTimeError = null, logProbability, problem } = result;
  const facts: (Fact | false)[] = [
    ["Solution", `${String(problem.for)} = ${value}`],
    ends !== undefined && [intervalLabel(result), ends],
    meanTime !== undefined && ["Mean time", describeTime(meanTime, meanTimeError, "unknown")],
    (meanTime === undefined || logProbability !== 0) && ["Probability", describeProbability(result)],
  ];
  const { solution } = result;
  const solved = { ...result, problem: { ...problem, [String(problem.for)]: solution } };
  return [...formatColumns([...facts.filter((fact) => fact !== false), ...runFacts(solved)]), ...notesOn(result, [])];
}
