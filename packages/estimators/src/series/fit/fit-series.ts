import * as processes from "@highwater/processes";
import { InputError, type Process, type StationaryProcessOptions } from "@highwater/processes";
import { isList, MAX_ARMA_TERMS, shown } from "@highwater/processes/internal";
import { checkChoice, checkKeys, checkNumber } from "../../problem/field-checks.js";
import type { Series, SeriesSummary } from "../../problem/history.js";
import type { StopReason } from "../../problem/result.js";
import type { RunOptions } from "../../sampling/options.js";
import type { Run } from "../../sampling/run.js";
import { startRun } from "../../sampling/start-run.js";
import { type Check, checkErrors, MIN_ERRORS, warningsOf } from "../checks.js";
import { type Observations, observedProcess } from "../observed-process.js";
import { commonestGap, toSeries } from "../series.js";
import { dot } from "../whitener.js";
import { chooseOrder, LONG_SERIES } from "./choose-order.js";
import { armaFamily, type Family, kernelFamily, motionFamily, ouFamily, type Parameters } from "./families.js";
import { deviationsOf, type Fitted, maximise, profileAt, standardErrorsOf } from "./likelihood.js";
import { meanFormula, meanFunction } from "./mean-terms.js";
import { type Replay, replay, replayWarnings } from "./replay.js";
import { rivalFindings } from "./rivals.js";

/** Each process that can be fitted, and its field that a trend or a season makes a curve. */
const MODELS = {
  arma: [processes.arma, "mean"],
  bm: [processes.brownianMotion, "drift"],
  gbm: [processes.geometricBrownianMotion, "drift"],
  ou: [processes.ornsteinUhlenbeck, "level"],
  fbm: [processes.fractionalBrownianMotion, "drift"],
  stationary: [processes.stationaryProcess, "mean"],
} as const;

/** Rows after `now` are left out of the fit. */
export interface FitProblem extends Observations {
  /** Default `arma`. */
  readonly process?: "arma" | "bm" | "gbm" | "ou" | "fbm" | "stationary";
  /** Required for `stationary`. */
  readonly kernel?: StationaryProcessOptions["kernel"];
  /** For `arma`: how many terms `ar` and `ma` have. Default: those with the least AIC. */
  readonly order?: ArrayLike<number>;
  /** Add a line to the mean, and a wave with this period. */
  readonly trend?: boolean;
  readonly period?: number;
}

export interface FitResult {
  readonly formatVersion: 1;
  /** The fitted fields, as a problem file has them. */
  readonly problem: Readonly<Record<string, unknown>>;
  /** The same shape, for the fitted numbers. They are null if the series does not determine them. */
  readonly standardErrors: Readonly<Record<string, unknown>>;
  readonly logLikelihood: number;
  readonly checks: readonly Check[];
  readonly replay: Replay;
  readonly series: SeriesSummary;
  readonly converged: boolean;
  readonly stopReason: StopReason;
  readonly seconds: number;
  readonly warnings: readonly string[];
  /** The fitted process, which goes on from the series. */
  readonly process: Process;
  /** The rows that were fitted, at times counted from now, and the one-step errors of the last so many. */
  readonly rows: Readonly<{ times: Float64Array; values: Float64Array; errors: Float64Array }>;
}

/** Of the logarithm of the likelihood. The parameters are then within a thousandth of a standard error of its peak. */
const TOLERANCE = 1e-7;
/** The fewest values, and the fewest for each parameter. */
const MIN_VALUES = { all: 10, each: 3 };
/** Errors below this share of the values are their rounding. */
const ROUNDING = 1e-13;
/** A level rests on too little if the series is worth fewer independent values. A random walk is, 19 times in 20. */
const MIN_INDEPENDENT = 8;

function checkFields(problem: FitProblem): void {
  checkKeys("the problem", problem, ["observed", "now", "noise", "process", "kernel", "order", "trend", "period"]);
  const { process = "arma", kernel, order, noise, trend, period } = problem;
  checkChoice("process", process, Object.keys(MODELS));
  checkNumber("period", period, "a positive number", (x) => x > 0 && x < Infinity);
  checkNumber("noise", noise, "a number from 0 up", (x) => x >= 0 && x < 1e150);
  if (trend !== undefined && typeof trend !== "boolean")
    throw new InputError(`trend must be true or false, got ${shown(trend)}`);
  if (process === "stationary") processes.stationaryProcess({ kernel: kernel! });
  else if (kernel || noise)
    throw new InputError(`${kernel ? "kernel" : "noise"} applies only to the process stationary`);
  if (order === undefined) return;
  if (process !== "arma") throw new InputError("order applies only to the process arma");
  if (
    !isList(order) ||
    order.length !== 2 ||
    !Array.from(order).every((n) => Number.isInteger(n) && n >= 0 && n <= MAX_ARMA_TERMS)
  )
    throw new InputError(
      `order must be P,Q: the numbers of terms in ar and ma, each up to the limit of ${MAX_ARMA_TERMS}`,
    );
}

function checkSeries({ times, values }: Series, { process, period }: FitProblem, parameters: number): void {
  const least = Math.max(MIN_VALUES.all, MIN_VALUES.each * parameters);
  if (values.length < least)
    throw new InputError(`the series is too short: this fit needs ${least} values, got ${values.length}`);
  if (values.every((value) => value === values[0]))
    throw new InputError(`the series is constant at ${values[0]}, so there is nothing to fit`);
  const stray = process === "gbm" ? values.find((value) => value <= 0) : undefined;
  if (stray !== undefined) throw new InputError(`the series must be positive for gbm, got ${stray}; use bm`);
  if (!period) return;
  const [shortest, span] = [2 * commonestGap(times), times[times.length - 1] - times[0]];
  if (period <= shortest * (1 + 1e-9) || period > 2 * span)
    throw new InputError(
      `period must be more than two steps, ${shortest}, and at most twice the series, ${2 * span}, got ${period}`,
    );
}

async function bestFit(series: Series, problem: FitProblem, run: Run): Promise<Fitted> {
  const { process = "arma", kernel, noise, order, trend, period } = problem;
  const [p = 0, q = 0] = Array.from(order ?? []);
  const parameters = 2 + Number(trend === true) + (period ? 2 : 0);
  checkSeries(series, problem, parameters + p + q);
  const armaOf = (ar: number, ma: number): Family => armaFamily(series, problem, ar, ma);
  let family: Family;
  if (process === "arma") family = armaOf(p, q);
  else if (process === "stationary") family = kernelFamily(series, problem, kernel!, noise);
  else family = process === "ou" ? ouFamily(series, problem) : motionFamily(series, problem, process);
  const deviations = deviationsOf({ ...profileAt(family, family.starts[0]), family });
  const size = process === "gbm" ? deviations.length : dot(series.values, series.values);
  if (!(dot(deviations, deviations) > ROUNDING ** 2 * size))
    throw new InputError("the series follows its line or wave exactly, so there is no noise to fit");
  if (process === "arma" && !order) {
    const chosen = await chooseOrder(armaOf, series.values.length / (2 * MIN_VALUES.each) - parameters + 1, run);
    return maximise(chosen.family, [chosen.shape], TOLERANCE, run);
  }
  return maximise(
    family,
    process === "arma" && series.values.length > LONG_SERIES ? family.starts.slice(0, 1) : family.starts,
    TOLERANCE,
    run,
  );
}

/** `ar.0` and `let.base` become a list and a map. */
function nested(flat: Parameters, valueOf: (name: string) => number | null): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const name of Object.keys(flat)) {
    const [field, part] = name.split(".");
    fields[field] = part
      ? Object.assign(fields[field] ?? (field === "let" ? {} : []), { [part]: valueOf(name) })
      : valueOf(name);
  }
  return fields;
}

function levelWarnings(fitted: Fitted): string[] {
  const deviations = deviationsOf(fitted);
  const independent = ((dot(deviations, deviations) / deviations.length) * fitted.gram[0][0]) / fitted.scale ** 2;
  if (fitted.family.isChanges || independent >= MIN_INDEPENDENT) return [];
  return [
    "The series is not much longer than the fitted memory, so it hardly shows a level to return to. If there is none, a far " +
      "crossing is likelier than the model says: try a trend, or the process bm.",
  ];
}

/** Fits a process to a series by exact maximum likelihood, and checks it. Rejects with an `InputError` if it can't. */
export async function fitSeries(problem: FitProblem, options: RunOptions = {}): Promise<FitResult> {
  checkFields(problem);
  const run = startRun(options);
  const { process = "arma", observed, now, noise, kernel, period } = problem;
  const whole = toSeries(observed, now, process === "arma");
  const series = { ...whole, times: whole.times.subarray(0, whole.past), values: whole.values.subarray(0, whole.past) };
  const fitted = await bestFit(series, problem, run);
  const { family, shape, weights, scale } = fitted;
  const parameters = family.parameters(shape, weights, scale);
  const standardErrors = await standardErrorsOf(fitted, run);
  const errors = fitted.residuals.map((residual) => residual / scale);
  const rivals = errors.length < MIN_ERRORS ? [] : await rivalFindings(fitted, run);
  const checks = checkErrors({ times: family.times, errors }, { terms: shape.length, rivals });
  const replayed = replay(fitted);
  const { let: terms, ...fields } = nested(parameters, (name) => parameters[name]) as { let?: Parameters };
  const [create, curve] = MODELS[process];
  const given = { ...(kernel && { kernel }), ...fields, ...(noise && { noise }) };
  const stopReason = run.halt ?? (fitted.converged ? "tolerance" : "out-of-reach");
  // The density of gbm's values is that of their logarithms, over the values.
  const logJacobian =
    process === "gbm" ? series.values.subarray(1).reduce((sum, value) => sum + Math.log(value), 0) : 0;
  let continued: Process | undefined;
  return {
    formatVersion: 1,
    problem: { process, ...given, ...(terms && { [curve]: meanFormula(terms, period), let: terms }) },
    standardErrors: nested(parameters, (name) => standardErrors?.[name] ?? null),
    logLikelihood: fitted.logLikelihood - logJacobian,
    ...{
      checks,
      replay: replayed,
      series: whole.summary,
      converged: stopReason === "tolerance",
      stopReason,
      seconds: run.seconds,
    },
    warnings: [
      ...(stopReason === "tolerance" ? [] : ["The search stopped before it found the peak of the likelihood."]),
      ...(standardErrors || run.halt
        ? []
        : ["The series does not determine every parameter, so there are no standard errors. Try a simpler model."]),
      ...[...levelWarnings(fitted), ...warningsOf(checks), ...replayWarnings(replayed)],
    ],
    rows: { times: series.times, values: series.values, errors },
    get process() {
      const own = { ...given, ...(terms && { [curve]: meanFunction(terms, period) }), observed, now };
      return (continued ??= observedProcess(create as (options: object) => Process, own));
    },
  };
}
