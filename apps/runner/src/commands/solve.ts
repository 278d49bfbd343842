import { solveFor, type SolveProblem } from "@highwater/estimators";
import { describeSolution } from "@highwater/reports/words/describe-solution";
import { answering } from "./answer.js";

export const run = answering(
  "solve",
  (problem, options) => solveFor(problem as SolveProblem, options),
  describeSolution,
);
