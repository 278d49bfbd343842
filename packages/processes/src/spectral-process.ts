import { isInRange, withCommas } from "@highwater/normal-dist/internal";
import { isList, oneOf, shown, withDefaults } from "./checked-options.js";
import { defineProcess } from "./define-process.js";
import { gaussianLaw, knownRoughness } from "./gaussian-law.js";
import { InputError } from "./input-error.js";
import { meanCurve } from "./mean-curve.js";
import type { Curve, GaussianLaw, Process } from "./process.js";
import { spectralCovariance } from "./spectral-covariance.js";

export interface SpectrumOptions {
  /**
   * Rows of a frequency and its one-sided density, by increasing frequency. The density is linear between the rows and
   * zero outside them, and its integral is the variance.
   */
  readonly spectrum: ArrayLike<ArrayLike<number>>;
  /** Cycles or radians in unit time. The density is per that unit. */
  readonly frequencyUnit: "hz" | "rad/s";
  /** Default 0. */
  readonly mean?: Curve;
}

/** The covariance keeps 256 bytes for each row, and takes time in proportion. */
export const MAX_SPECTRUM_ROWS = 100_000;

/** What is wrong with a row of a spectrum, as a sentence without its place. */
export function spectrumFault(frequency: number, density: number, earlierFrequency = -Infinity): string | undefined {
  if (frequency < 0) return `the frequency ${frequency} is negative; give a one-sided spectrum`;
  if (frequency <= earlierFrequency) {
    return `the frequencies are out of order: they must increase, but ${frequency} follows ${earlierFrequency}`;
  }
  return density < 0 ? `the density ${density} is negative; it must be 0 or more, and not in decibels` : undefined;
}

function checkedRows(spectrum: unknown): [number, number][] {
  if (!isList(spectrum)) throw new InputError(`spectrum must be a list of rows, got ${shown(spectrum)}`);
  if (spectrum.length < 2 || spectrum.length > MAX_SPECTRUM_ROWS) {
    throw new InputError(`spectrum must have from 2 to ${withCommas(MAX_SPECTRUM_ROWS)} rows, got ${spectrum.length}`);
  }
  const rows: [number, number][] = [];
  for (const row of Array.from<unknown>(spectrum)) {
    const isPair = isList(row) && row.length === 2 && Number.isFinite(row[0]) && Number.isFinite(row[1]);
    const fault = isPair
      ? spectrumFault(row[0], row[1], rows.at(-1)?.[0])
      : "a row must be two finite numbers, a frequency and a density";
    if (fault || !isPair) throw new InputError(`spectrum row ${rows.length + 1}: ${fault}`);
    rows.push([row[0], row[1]]);
  }
  if (rows.every(([, density]) => density === 0)) throw new InputError("spectrum has no variance: every density is 0");
  return rows;
}

/** mean(t) plus the stationary Gaussian process with a given spectrum. Its paths are smooth, since the spectrum ends. */
export function spectralProcess(options: SpectrumOptions): Process<GaussianLaw> {
  const given = withDefaults("stationary with a spectrum", options, {
    spectrum: undefined,
    frequencyUnit: undefined,
    mean: 0,
  });
  const spectrum = checkedRows(given.spectrum);
  const frequencyUnit = oneOf("frequencyUnit", given.frequencyUnit, ["hz", "rad/s"]);
  const mean = meanCurve(given.mean);
  const radians = frequencyUnit === "hz" ? 2 * Math.PI : 1;
  const lags = spectralCovariance(
    Float64Array.from(spectrum, ([frequency]) => frequency * radians),
    Float64Array.from(spectrum, ([, density]) => density / radians),
  );
  const variance = lags.covariance(0);
  if (!isInRange(variance)) {
    throw new InputError(
      `spectrum has the variance ${variance}, which must be between 1e-300 and 1e300; change the units`,
    );
  }
  return defineProcess("stationary", { spectrum, frequencyUnit, mean: mean.pointMeans ?? given.mean }, () =>
    gaussianLaw({
      ...mean,
      variance: () => variance,
      covariance: (s, t) => lags.covariance(t - s),
      roughness: knownRoughness(1),
      lags,
    }),
  );
}
