/** A fitted memory can imitate a season or a shift, and hide it from the one-step errors. A model that has one shows it. */
import type { Run } from "../../sampling/run.js";
import {
  changePoint,
  chiSquareTail,
  type Finding,
  seasonWarning,
  shiftWarning,
  standardised,
  wavePValue,
} from "../checks.js";
import { strongestWave } from "../periodogram.js";
import { LONG_SERIES } from "./choose-order.js";
import { deviationsOf, type Fitted, maximise } from "./likelihood.js";
import { meanColumns } from "./mean-terms.js";

/** By the ratio of likelihoods, allowing for each period or time that could have been tried. */
export async function rivalFindings(fitted: Fitted, run: Run): Promise<Finding[]> {
  const { family, shape, logLikelihood } = fitted;
  const { times } = family;
  if (family.isChanges || family.isDense || times.length > LONG_SERIES) return [];
  async function gainFrom(columns: readonly Float64Array[]): Promise<number> {
    const rival = { ...family, regressors: (at: readonly number[]) => [...family.regressors(at), ...columns] };
    const found = await maximise(rival, family.scans ? [shape] : [shape, family.starts[0]], 0.05, run);
    // The variance is estimated too, from rows less the parameters.
    return (found.logLikelihood - logLikelihood) * (1 - (shape.length + found.weights.length + 1) / times.length) || 0;
  }
  const deviations = standardised(deviationsOf(fitted));
  const [{ period, tries }, { index, rises }] = [strongestWave(times, deviations), changePoint(deviations)];
  const [wave, shift] = [
    await gainFrom(meanColumns({ period }, times).slice(1)),
    await gainFrom([times.map((_, i) => Number(i >= index))]),
  ];
  return [
    { pValue: wavePValue({ tries, power: wave }), warning: seasonWarning(period) },
    { pValue: times.length * chiSquareTail(2 * shift, 1), warning: shiftWarning(times[index], rises) },
  ].sort((a, b) => a.pValue - b.pValue);
}
