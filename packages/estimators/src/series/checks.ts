/** Tests of a model by its one-step errors, which are independent and standard normal if it is right. */
import { survival } from "@highwater/normal-dist";
import { strongestWave, type Wave } from "./periodogram.js";
import { dot } from "./whitener.js";

export type OneStepErrors = Readonly<{ times: Float64Array; errors: Float64Array }>;

/** One test of a model against its series. */
export interface Check {
  readonly name: "heavy tails" | "memory" | "changing spread" | "scale";
  /** The chance of evidence as strong as was found, if the model is right. */
  readonly pValue: number;
  readonly passed: boolean;
  /** If it failed: what was found, and which way an answer is likely to be wrong. */
  readonly warning?: string;
}

/** One of the ways in which a check can fail. */
export type Finding = Readonly<{ pValue: number; warning: string }>;

/** With fewer errors the tests have no power, and their approximations don't hold. */
export const MIN_ERRORS = 20;
/** Each check's rate of false alarms. Together they raise one for about one right model in twenty. */
const ALARM_RATE = 0.0125;
/** The other checks count an error as at most this, so that heavy tails don't set them off too. */
const CLIP = 3;
/** The lags at which memory is sought, beyond one for each fitted term. */
const LAGS = 10;
/** Bursts of large errors fade, so each further lag counts for this share of the one before. */
const FADING = 0.85;

const brief = (x: number, digits = 2): number => Number(x.toPrecision(digits));
const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const twoSided = (z: number): number => 2 * survival(Math.abs(z));

/** By Wilson and Hilferty's cube root. */
export function chiSquareTail(value: number, df: number): number {
  return survival((Math.cbrt(Math.max(value, 0) / df) - 1 + 2 / (9 * df)) / Math.sqrt(2 / (9 * df)));
}

export function standardised(values: Float64Array): Float64Array {
  const mean = meanOf(values);
  const centred = values.map((value) => value - mean);
  const sd = Math.sqrt(dot(centred, centred) / values.length) || 1;
  return centred.map((value) => value / sd);
}

/** The autocorrelations of standardised values, from lag 1. */
function correlationsOf(values: Float64Array, lags: number): number[] {
  return Array.from({ length: lags }, (_, k) => dot(values, values, values.length - k - 1, k + 1) / values.length);
}

/** Where the sum of standardised values strays furthest. Its chance is Kolmogorov's, for a Brownian bridge. */
export function changePoint(values: Float64Array): Readonly<{ index: number; rises: boolean; pValue: number }> {
  let [sum, furthest, index] = [0, 0, 0];
  for (let i = 0; i < values.length; i++)
    if (Math.abs((sum += values[i])) > Math.abs(furthest)) [furthest, index] = [sum, i + 1];
  return { index, rises: furthest < 0, pValue: 2 * Math.exp((-2 * furthest ** 2) / values.length) };
}

/** The kurtosis by Anscombe and Glynn (1983), and the skewness by D'Agostino (1970). */
function tailFindings(z: Float64Array): Finding[] {
  const n = z.length;
  const [skewness, kurtosis] = [meanOf(z.map((x) => x * x * x)), meanOf(z.map((x) => x * x * x * x))];
  const excess =
    (kurtosis - (3 * (n - 1)) / (n + 1)) / Math.sqrt((24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5)));
  const lean =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) * Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const a = 6 + (8 / lean) * (2 / lean + Math.sqrt(1 + 4 / lean ** 2));
  const root = Math.cbrt((1 - 2 / a) / Math.max(1 + excess * Math.sqrt(2 / (a - 4)), 0));
  const beta = (3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const w = Math.sqrt(2 * (beta - 1)) - 1;
  const y = skewness * Math.sqrt(((n + 1) * (n + 3)) / (6 * (n - 2)));
  const largest = z.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const [heavy, light] = skewness > 0 ? ["rise", "fall"] : ["fall", "rise"];
  return [
    {
      pValue: survival((1 - 2 / (9 * a) - root) / Math.sqrt(2 / (9 * a))),
      warning:
        `The one-step errors have heavy tails: the largest is ${brief(largest)} standard deviations, and their kurtosis is ` +
        `${brief(kurtosis)} where the model's is 3. A rare crossing is probably likelier than the model says, perhaps by far.`,
    },
    {
      pValue: twoSided(Math.asinh(y / Math.sqrt(2 / (w - 1))) / Math.sqrt(Math.log(w) / 2)),
      warning:
        `The one-step errors have heavy tails on one side: their skewness is ${brief(skewness)}. A large ${heavy} is ` +
        `probably likelier than the model says, and a large ${light} may be less likely.`,
    },
  ];
}

/** The finer frequencies between the independent ones add chances in proportion to the root of the power. */
export const wavePValue = ({ tries, power }: Omit<Wave, "period">): number =>
  tries * Math.sqrt(Math.max(power, 4) / 4) * Math.exp(-power);

export const seasonWarning = (period: number): string =>
  `The series has memory that the model misses: a season with a period of about ${brief(period, 3)}. A crossing is ` +
  "probably likelier than the model says near the season's peak, and less likely away from it. Fit it with that period.";

export const shiftWarning = (time: number, rises: boolean): string =>
  `The series has memory that the model misses: its level or its trend shifts ${rises ? "up" : "down"} near time ${brief(time, 3)}. ` +
  `A ${rises ? "rise" : "fall"} is probably likelier than the model says. Fit the rows since then, or add a trend.`;

/** Ljung and Box's sum over the first lags, Fisher's test for a wave, and a shift. */
function memoryFindings(times: Float64Array, z: Float64Array, fittedTerms: number): Finding[] {
  const n = z.length;
  const correlations = correlationsOf(z, Math.min(LAGS + fittedTerms, Math.floor(n / 4)));
  const sum = correlations.reduce((total, r, k) => total + (n * (n + 2) * r * r) / (n - k - 1), 0);
  const strongest = correlations.reduce((best, r, k) => (Math.abs(r) > Math.abs(correlations[best]) ? k : best), 0);
  const persists = correlations.reduce((total, r) => total + r) > 0;
  const [wave, shift] = [strongestWave(times, z), changePoint(z)];
  return [
    { pValue: wavePValue(wave), warning: seasonWarning(wave.period) },
    { pValue: shift.pValue, warning: shiftWarning(times[shift.index] ?? 0, shift.rises) },
    {
      pValue: chiSquareTail(sum, Math.max(correlations.length - fittedTerms, 1)),
      warning:
        `The one-step errors have memory that the model misses: their correlation at lag ${strongest + 1} is ${brief(correlations[strongest])}. ` +
        `Over many steps the series moves ${persists ? "further" : "less far"} than the model does, so a crossing is probably ` +
        `${persists ? "likelier" : "less likely"} than it says.`,
    },
  ];
}

/** Whether large errors follow large ones, and whether their size shifts for good. */
function spreadFindings(times: Float64Array, z: Float64Array): Finding[] {
  const sizes = standardised(z.map(Math.abs));
  const correlations = correlationsOf(sizes, Math.min(LAGS, Math.floor(z.length / 4)));
  const [sum, squares] = correlations.reduce(([s, q], r, k) => [s + FADING ** k * r, q + FADING ** (2 * k)], [0, 0]);
  const shift = changePoint(sizes);
  const ratioFrom = (index: number): number => Math.sqrt(meanOf(z.subarray(index).map((x) => x * x)));
  const verdict = (ratio: number): string =>
    `${brief(ratio)} times their usual size, so in the near future a crossing is probably ${ratio > 1 ? "likelier" : "less likely"} than the model says.`;
  return [
    {
      pValue: shift.pValue,
      warning: `The one-step errors have a changing spread. Since time ${brief(times[shift.index] ?? 0, 3)} they are ${verdict(ratioFrom(shift.index))}`,
    },
    {
      pValue: survival(sum * Math.sqrt(z.length / squares)),
      warning:
        "The one-step errors have a changing spread: large ones come in bursts, which make a rare crossing likelier " +
        `in the long run. The latest are ${verdict(ratioFrom(-LAGS))}`,
    },
  ];
}

/** Parameters that were not fitted to this series may simply be off. */
function scaleFindings(errors: Float64Array): Finding[] {
  const [n, mean, squares] = [errors.length, meanOf(errors), dot(errors, errors)];
  const [tail, ratio] = [chiSquareTail(squares - n * mean * mean, n - 1), Math.sqrt(squares / n - mean * mean)];
  return [
    {
      pValue: 2 * Math.min(tail, 1 - tail),
      warning:
        `The one-step errors are ${brief(ratio)} times as large as the model says, so a crossing is probably ` +
        `${ratio > 1 ? "likelier" : "less likely"} than it says. Check sigma and the unit of time, or fit the model.`,
    },
    {
      pValue: twoSided((mean * Math.sqrt(n)) / Math.max(ratio, 1)),
      warning:
        `The series runs ${mean > 0 ? "above" : "below"} the model's forecasts, so a ${mean > 0 ? "rise" : "fall"} is probably ` +
        "likelier than the model says. Check the mean or the drift, or fit the model.",
    },
  ];
}

/** The findings share the rate of false alarms. They come in the order of what they explain, so the first that fails speaks. */
function checkOf(name: Check["name"], findings: readonly Finding[]): Check {
  const pValues = findings.map(({ pValue }) => Math.min(findings.length * pValue, 1));
  const failed = findings.find((_, k) => pValues[k] < ALARM_RATE);
  return { name, pValue: Math.min(...pValues), passed: !failed, ...(failed && { warning: failed.warning }) };
}

/** For a fit: how many terms of its memory were fitted, and what rival models showed. */
type Fitted = Readonly<{ terms: number; rivals: readonly Finding[] }>;

/** None if there are too few errors. */
export function checkErrors({ times, errors }: OneStepErrors, fitted?: Fitted): Check[] {
  if (errors.length < MIN_ERRORS) return [];
  const z = standardised(errors);
  const clipped = standardised(z.map((x) => Math.min(Math.max(x, -CLIP), CLIP)));
  return [
    checkOf("heavy tails", tailFindings(z)),
    checkOf("memory", [...(fitted?.rivals ?? []), ...memoryFindings(times, clipped, fitted?.terms ?? 0)]),
    checkOf("changing spread", spreadFindings(times, clipped)),
    ...(fitted ? [] : [checkOf("scale", scaleFindings(errors))]),
  ];
}

export function warningsOf(checks: readonly Check[]): string[] {
  if (checks.length > 0) return checks.flatMap(({ warning }) => warning ?? []);
  return [`The model was not checked against the series, which takes ${MIN_ERRORS} steps that it can judge.`];
}
