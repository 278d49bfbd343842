import { isInRange } from "@highwater/normal-dist/internal";
import { brownianLaw, STANDARD_MOTION } from "./brownian-motion.js";
import { finite, positive, spread, withDefaults } from "./checked-options.js";
import { checkedTerm, periodOfAll, valueAt, type Varying } from "./coefficient.js";
import { defineProcess } from "./define-process.js";
import { freeDynamics, hasWalls, linearCoefficient, NO_WALLS, type Walled, walledProcess } from "./diffusion.js";
import type { CurveFunction, GaussianLaw, GeneralLaw, Process } from "./process.js";
import { varyingLaw } from "./varying-law.js";
import { netOf } from "./net-of.js";

export interface GeometricBrownianMotionOptions {
  /** Positive. Default 1. */
  readonly start?: number;
  /** The growth rate of the mean. Default 0. */
  readonly drift?: number;
  /** The volatility. Default 1. */
  readonly sigma?: number;
}

/** ln(x / start), with its relative accuracy kept near `start` and no overflow far from it. */
function logRatio(x: number, start: number): number {
  if (x <= 0) return -Infinity;
  if (x > start / 2 && x < 2 * start) return Math.log1p((x - start) / start);
  const ratio = x / start;
  return isInRange(ratio) ? Math.log(ratio) : Math.log(x) - Math.log(start);
}

type VaryingGrowth = Varying<GeometricBrownianMotionOptions, "drift" | "sigma">;

/** dX = drift·X dt + sigma·X dB. Without walls, its law describes ln(X / start), and `link` converts levels. */
export function geometricBrownianMotion(options: Walled<VaryingGrowth>): Process<GeneralLaw>;
export function geometricBrownianMotion(options: VaryingGrowth): Process<GaussianLaw>;
export function geometricBrownianMotion(options?: GeometricBrownianMotionOptions): Process<GaussianLaw>;
export function geometricBrownianMotion(options?: object): Process<GaussianLaw | GeneralLaw> {
  const given = withDefaults("gbm", options, { ...STANDARD_MOTION, start: 1, ...NO_WALLS });
  const start = positive("start", given.start);
  const [drift, sigma] = [checkedTerm("drift", given.drift, finite), checkedTerm("sigma", given.sigma, spread)];
  const parameters = { start, drift, sigma };
  if (hasWalls(given)) {
    const dynamics = {
      ...freeDynamics(start, linearCoefficient(0, drift), sigma, [drift]),
      sigma: linearCoefficient(0, sigma),
    };
    return walledProcess("gbm", parameters, dynamics, given);
  }
  // A drift of sigma²/2 leaves the logarithm none, however the two were rounded. Its sign decides the endless horizon.
  const forcing = (t: number): number => netOf(valueAt(drift, t), valueAt(sigma, t) ** 2 / 2);
  const [rate, noise] = [drift, sigma].map((term) => linearCoefficient(term).bounds);
  const bounds: CurveFunction["bounds"] = (from, to) => {
    const [rates, noises] = [rate!(0, 0, from, to), noise!(0, 0, from, to)];
    const isMonotone = rates[2] && noises[2];
    return [rates[0] - noises[1] ** 2 / 2, rates[1] - Math.max(noises[0], 0) ** 2 / 2, isMonotone === true];
  };
  const period = periodOfAll([drift, sigma]);
  const logDrift = linearCoefficient(Object.assign(forcing, { period }, rate && noise && { bounds }));
  return defineProcess("gbm", parameters, (horizon) => ({
    ...(typeof drift === "number" && typeof sigma === "number"
      ? brownianLaw({ start: 0, drift: netOf(drift, (sigma * sigma) / 2), sigma }, horizon)
      : varyingLaw(
          { start: 0, forcing, sigma, terms: { drift, sigma } },
          horizon,
          freeDynamics(0, logDrift, sigma, [drift]),
        )),
    link: { toGaussian: (x) => logRatio(x, start), fromGaussian: (y) => start * Math.exp(y) },
  }));
}
