/** Exact maximum likelihood. The weights and the scale have closed forms, so only the shape is searched. */
import { InputError } from "@highwater/processes";
import { addTo } from "../../numerics/add-to.js";
import { solveLinear } from "../../numerics/solve-linear.js";
import type { Run } from "../../sampling/run.js";
import { CholeskyFactor } from "../cholesky.js";
import { dot } from "../whitener.js";
import type { Family, Parameters } from "./families.js";
import { minimise } from "./minimise.js";

/** The best weights and scale for one shape. `gram` is the information about the weights, times the scale squared. */
export type Profile = Readonly<{
  shape: readonly number[];
  weights: readonly number[];
  scale: number;
  logLikelihood: number;
  /** The one-step errors, times the scale. */
  residuals: Float64Array;
  gram: readonly (readonly number[])[];
}>;

export type Fitted = Profile & Readonly<{ family: Family; converged: boolean }>;

/** The step of a second difference: large beside rounding, and small beside a standard error of a million rows. */
const NUDGE = 3e-4;
/** A scan stops once so many shapes in a row were worse than the best. */
const PATIENCE = 4;

/** The errors are written in `room`, which a search passes each time so that it allocates them once. */
export function profileAt(family: Family, shape: readonly number[], room: Float64Array[] = []): Profile {
  const given = [family.data, ...family.regressors(shape)];
  const errors = given.map(({ length }, k) => (room[k] ??= new Float64Array(length)));
  const logDeterminant = family.whitener(shape).whiten(given, errors);
  const [residuals, ...columns] = errors;
  const gram = columns.map((a) => columns.map((b) => dot(a, b)));
  const weights = Array.from(
    solveLinear(
      Float64Array.from(gram.flat()),
      Float64Array.from(columns, (column) => dot(column, residuals)),
    ),
  );
  columns.forEach((column, k) => addTo(residuals, -weights[k], column));
  const [count, squares] = [residuals.length, dot(residuals, residuals)];
  const variance = family.isScaled ? 1 : squares / count;
  const logLikelihood = -(count * Math.log(2 * Math.PI * variance) + logDeterminant + squares / variance) / 2;
  return { shape, weights, scale: Math.sqrt(variance), logLikelihood, residuals, gram };
}

/** Climbs from each start until a step gains less than `tolerance`, and keeps the highest peak. */
export async function maximise(family: Family, starts: Family["starts"], tolerance: number, run: Run): Promise<Fitted> {
  const room: Float64Array[] = [];
  function loss(point: readonly number[]): number {
    const shape = family.shapeAt(point);
    return (shape && -profileAt(family, shape, room).logLikelihood) || Infinity;
  }
  if (family.scans && starts.length > 2) {
    const losses: number[] = [];
    const best = (): number => losses.indexOf(Math.min(...losses));
    for (const start of starts) {
      await run.pause();
      if (losses.push(loss(start)) - best() > PATIENCE || run.halt) break;
    }
    starts = [starts[best()]];
  }
  const peaks = [];
  for (const start of starts)
    peaks.push(await minimise(loss, start, { curvature: family.data.length, tolerance }, run));
  const { point, converged } = peaks.reduce((best, peak) => (peak.value < best.value - tolerance ? peak : best));
  return { ...profileAt(family, family.shapeAt(point) ?? point), family, converged: converged && !run.halt };
}

/** The variance of an estimate that has this gradient in coordinates with this information. Undefined unless that is positive. */
function varianceUnder(information: Profile["gram"]): ((gradient: readonly number[]) => number) | undefined {
  try {
    const entry = (i: number, j: number): number => information[i][j];
    const factor = new CholeskyFactor({ count: information.length, entry, first: () => 0, isToeplitz: false });
    if (factor.isJittered || information.some((row, i) => !(row[i] > 0))) return undefined;
    return (gradient) => factor.solve(Float64Array.from(gradient)).reduce((sum, x) => sum + x * x, 0);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * From the observed information. Each variance is that for a known shape, plus what the shape's own error carries through
 * the profile. Undefined if the peak is flat in some direction.
 */
export async function standardErrorsOf(fitted: Fitted, run: Run): Promise<Parameters | undefined> {
  const { family, shape, weights, scale, logLikelihood, gram } = fitted;
  const room: Float64Array[] = [];
  const around = (...axes: number[]): Readonly<{ bend: number; ends: Parameters[] }> => {
    const ends = [NUDGE, -NUDGE].map((nudge) =>
      profileAt(
        family,
        shape.map((x, i) => (axes.includes(i) ? x + nudge : x)),
        room,
      ),
    );
    const bend = (2 * logLikelihood - ends[0].logLikelihood - ends[1].logLikelihood) / NUDGE ** 2;
    return { bend, ends: ends.map((end) => family.parameters(end.shape, end.weights, end.scale)) };
  };
  const axes = shape.map((_, i) => around(i));
  const information = axes.map(({ bend }) => axes.map(() => bend));
  for (let i = 0; i < shape.length; i++) {
    for (let j = 0; j < i; j++) {
      await run.pause();
      if (run.halt) return undefined;
      information[i][j] = (around(i, j).bend - axes[i].bend - axes[j].bend) / 2;
    }
  }
  const [ofShape, ofWeights] = [varianceUnder(information), varianceUnder(gram)];
  if (!ofShape || !ofWeights) return undefined;
  const own = family.parameters(shape, weights, scale);
  // Each parameter is linear in the weights, so a step of any size gives its slope.
  const steps = weights.map((_, k) => scale / Math.sqrt(gram[k][k]));
  const moved = weights.map((weight, k) => family.parameters(shape, weights.with(k, weight + steps[k]), scale));
  const scaled = family.parameters(shape, weights, family.isScaled ? scale : scale * (1 + NUDGE));
  const errorOf = (name: string): number =>
    Math.sqrt(
      ofShape(axes.map(({ ends }) => (ends[0][name] - ends[1][name]) / (2 * NUDGE))) +
        ofWeights(moved.map((each, k) => (scale * (each[name] - own[name])) / steps[k])) +
        ((scaled[name] - own[name]) / NUDGE) ** 2 / (2 * family.data.length),
    );
  return Object.fromEntries(Object.keys(own).map((name) => [name, errorOf(name)]));
}

/** The data less their fitted mean. */
export function deviationsOf({ family, shape, weights }: Omit<Fitted, "converged">): Float64Array {
  const deviations = family.data.slice();
  family.regressors(shape).forEach((column, k) => addTo(deviations, -weights[k], column));
  return deviations;
}
