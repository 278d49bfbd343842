/** The families with a density, before they are scaled and shifted. */
import { logCdf, logPdf, logSurvival } from "@highwater/normal-dist";
import { logStudentSurvival } from "../student-tail.js";
import type { Density } from "./distribution.js";
import { logComplement, logGamma } from "./gamma.js";

const WHOLE_LINE = { kind: "density", low: -Infinity, high: Infinity, mode: 0 } as const;
const HALF_LINE = { kind: "density", low: 0, high: Infinity } as const;

export const STANDARD_NORMAL: Density = {
  ...WHOLE_LINE,
  ...{ mean: 0, variance: 1, spread: 1, logDensity: logPdf, logAbove: logSurvival, logBelow: logCdf },
};

export const STANDARD_UNIFORM: Density = {
  ...{ kind: "density", low: 0, high: 1, mean: 0.5, variance: 1 / 12, mode: 0, spread: 1 },
  logDensity: () => 0,
  logAbove: (w) => Math.log1p(-w),
  logBelow: Math.log,
};

export function standardStudent(df: number): Density {
  // From 1e5 on, the two logarithms cancel, and the first term of their difference gives every digit.
  const logRatio = df < 1e5 ? logGamma((df + 1) / 2) - logGamma(df / 2) - Math.log(df / 2) / 2 : -0.25 / df;
  const logPeak = logPdf(0) + logRatio;
  return {
    ...WHOLE_LINE,
    ...{ mean: df > 1 ? 0 : NaN, variance: df > 2 ? df / (df - 2) : Infinity, tailIndex: df },
    spread: Math.min(Math.sqrt(df) / 4, 1),
    logDensity: (w) =>
      logPeak - (df + 1) * (Math.abs(w) < 1e100 ? Math.log1p((w * w) / df) / 2 : Math.log(Math.abs(w) / Math.sqrt(df))),
    logAbove: (w) => logStudentSurvival(w, df),
    logBelow: (w) => logStudentSurvival(-w, df),
  };
}

export function standardWeibull(shape: number): Density {
  const [first, second] = [1, 2].map((order) => logGamma(1 + order / shape));
  return {
    ...HALF_LINE,
    ...{ mean: Math.exp(first), variance: Math.exp(2 * first) * Math.expm1(second - 2 * first) },
    ...{ mode: shape > 1 ? (1 - 1 / shape) ** (1 / shape) : 0, spread: 0.5 / Math.max(shape, 1), isSingular: true },
    logDensity: (w) => Math.log(shape) + (shape - 1) * Math.log(w) - w ** shape,
    logAbove: (w) => -(w ** shape),
    logBelow: (w) => (w ** shape < 1e-17 ? shape * Math.log(w) : logComplement(-(w ** shape))),
  };
}

export function standardLognormal(sdlog: number): Density {
  const [square, mode] = [sdlog * sdlog, Math.exp(-sdlog * sdlog)];
  return {
    ...HALF_LINE,
    ...{ mean: Math.exp(square / 2), variance: Math.exp(square) * Math.expm1(square) },
    ...{ mode, spread: Math.min(sdlog, 1), isSingular: true },
    logDensity: (w) => logPdf(Math.log(w) / sdlog) - Math.log(w * sdlog),
    logAbove: (w) => logSurvival(Math.log(w) / sdlog),
    logBelow: (w) => logCdf(Math.log(w) / sdlog),
  };
}

export function standardLomax(shape: number): Density {
  const logAbove = (w: number): number => -shape * Math.log1p(w);
  return {
    ...HALF_LINE,
    mean: shape > 1 ? 1 / (shape - 1) : Infinity,
    variance: shape > 2 ? shape / (shape - 1) ** 2 / (shape - 2) : Infinity,
    ...{ mode: 0, spread: Math.min(0.5, 2 / shape), tailIndex: shape, logAbove },
    logDensity: (w) => Math.log(shape) - (shape + 1) * Math.log1p(w),
    logBelow: (w) => logComplement(logAbove(w)),
  };
}
