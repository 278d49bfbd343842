import { InputError, type Law } from "@highwater/processes";
import { isList } from "@highwater/processes/internal";
import { refuseEvent } from "../../problem/events.js";
import { checkNumber } from "../../problem/field-checks.js";
import { capabilitiesOf } from "../../problem/law.js";
import type { GridName, MethodName } from "../../problem/problem.js";
import { readProblem, type ValidProblem, withMarginals } from "../../problem/read-problem.js";
import type { Setting } from "../../problem/setting.js";
import { continuousSetting, sketchSetting } from "../../problem/to-setting.js";
import { chanceOf } from "../../query/query.js";
import type { Order } from "../../query/strategy.js";
import { startRun } from "../../sampling/start-run.js";
import { checkRequest } from "../../solve/ask.js";
import { orderOf } from "../../solve/default-tolerance.js";
import { OrderedSolver } from "../../solve/solve.js";
import type { BiasProblem } from "./bias-result.js";

/** The two problems whose answers make up a bias. */
export type ValidBiasProblem = Readonly<{
  /** As given. Without `points` or `times`, its watch is a stand-in that names the family of grids. */
  given: ValidProblem<Law>;
  sized: boolean;
  family: GridName;
  onGrid: ValidProblem<Law>;
  continuous: ValidProblem<Law>;
}>;

function checkHasContinuousTime({ process, watch, law, threshold, lower }: ValidProblem<Law>): void {
  if (watch.kind === "vector") throw new InputError("bias does not apply to a matrix, which has no continuous time");
  if (process.wholeSteps)
    throw new InputError(`bias does not apply to the process ${process.name}, which has no continuous time`);
  const curves = { threshold, lower, mean: capabilitiesOf(law).pointMeans };
  const field = Object.entries(curves).find(([, curve]) => isList(curve))?.[0];
  if (field) throw new InputError(`bias needs ${field} at every time: a number or a formula, not a list`);
}

/** A named method works on the grid if it can, and otherwise in continuous time. `auto` does the other half. */
export function readBiasProblem(problem: BiasProblem): ValidBiasProblem {
  const sized = [problem?.points, problem?.times, problem?.step].some((given) => given !== undefined);
  const standIn = !sized && problem?.grid !== undefined ? { ...problem, points: 2 } : problem;
  const read = withMarginals(readProblem(standIn, ["targetBias"]), "bias");
  checkNumber("targetBias", problem.targetBias, "between 0 and 1", (x) => x > 0 && x < 1);
  refuseEvent(read, "bias");
  checkHasContinuousTime(read);
  if (!sized && problem.targetBias === undefined) {
    throw new InputError("bias needs a grid: give points or times, or targetBias to find the number of points");
  }
  const family = problem.grid ?? "equiprobable";
  const given: ValidProblem<Law> = sized ? read : { ...read, watch: { kind: "grid", grid: family, points: 2 } };

  const [discrete, whole] = [sketchSetting(given), continuousSetting(given)];
  const solver = new OrderedSolver(startRun({}));
  const canDo = (method: MethodName, setting: Setting): boolean =>
    solver.canDo(chanceOf(setting), orderOf({ ...given, method, replicas: undefined }));
  const forWhole = given.method !== "auto" && !canDo(given.method, discrete) && canDo(given.method, whole);
  const computing: Order = { ...orderOf(given), method: "auto", replicas: undefined, only: "computed" };
  // A count of replicas is no reason to sample a probability that can be computed.
  const computable = !forWhole && solver.canDo(chanceOf(whole), computing);
  const onGrid: ValidProblem<Law> = { ...given, method: forWhole ? "auto" : given.method };
  const continuous: ValidProblem<Law> = {
    ...given,
    watch: { kind: "continuous" },
    method: forWhole ? given.method : "auto",
    replicas: computable ? undefined : given.replicas,
  };
  checkRequest(chanceOf(discrete), onGrid, solver);
  checkRequest(chanceOf(whole), continuous, solver);
  return { given, sized, family, onGrid, continuous };
}
