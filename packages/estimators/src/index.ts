export { InputError } from "@highwater/processes";
export { checkProblem, crossingProbability, monitoringTimes } from "./crossing-probability.js";
export type { GridName, MethodName, Problem } from "./problem/problem.js";
export type { Result, StopReason } from "./result.js";
export type { BatchRange, Executor, OpenPlan, Plan, Progress, RunOptions, Stage } from "./sampling/options.js";
export type { Summary } from "./sampling/summary.js";
export type { BiasProblem, BiasResult, FewestPoints } from "./bias/bias-result.js";
export { findThreshold, type ThresholdResult } from "./threshold/find-threshold.js";
export type { ThresholdProblem } from "./threshold/threshold-problem.js";
