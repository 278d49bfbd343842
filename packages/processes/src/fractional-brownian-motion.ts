import { brownianLaw, checkedMotion, STANDARD_MOTION } from "./brownian-motion.js";
import type { BrownianMotionOptions, Motion } from "./brownian-motion.js";
import { finite, withDefaults } from "./checked-options.js";
import { defineProcess } from "./define-process.js";
import { gaussianLaw, knownRoughness } from "./gaussian-law.js";
import { InputError } from "./input-error.js";
import type { GaussianLaw, Process } from "./process.js";

export interface FractionalBrownianMotionOptions extends BrownianMotionOptions {
  /** Between 0 and 1. Below 1/2 the paths are rougher than Brownian motion's; above, smoother. */
  readonly hurst: number;
}

function fractionalLaw(hurst: number, { start, drift, sigma }: Motion): GaussianLaw {
  const variance = (t: number): number => sigma * sigma * Math.abs(t) ** (2 * hurst);
  return gaussianLaw({
    mean: (t) => start + drift * t,
    variance,
    covariance(s, t) {
      const early = Math.min(s, t);
      const late = Math.max(s, t);
      // variance(late) − variance(late − early) cancels when `early` is small.
      const gain =
        16 * early < late
          ? -variance(late) * Math.expm1(2 * hurst * Math.log1p(-early / late))
          : variance(late) - variance(late - early);
      return (variance(early) + gain) / 2;
    },
    roughness: knownRoughness(hurst),
    lags: { kind: "increments", variance },
  });
}

/** X_t = start + drift·t + sigma·B_H(t), where Var(B_H(t) − B_H(s)) = |t − s|^(2·hurst). */
export function fractionalBrownianMotion(options: FractionalBrownianMotionOptions): Process<GaussianLaw> {
  const given = withDefaults("fbm", options, { hurst: undefined, ...STANDARD_MOTION });
  const hurst = finite("hurst", given.hurst);
  if (hurst <= 0 || hurst >= 1) throw new InputError(`hurst must be between 0 and 1, got ${hurst}`);
  const motion = checkedMotion(given);
  return defineProcess("fbm", { hurst, ...motion }, (horizon) =>
    hurst === 0.5 || motion.sigma === 0 ? brownianLaw(motion, horizon) : fractionalLaw(hurst, motion),
  );
}
