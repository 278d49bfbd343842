import { finite, spread, withDefaults } from "./checked-options.js";
import { logBridgeCrossing } from "./closed-forms.js";
import { defineProcess } from "./define-process.js";
import { gaussianLaw, knownRoughness } from "./gaussian-law.js";
import type { GaussianLaw, Process } from "./process.js";

export interface BrownianBridgeOptions {
  /** The value at time 0. Default 0. */
  readonly start?: number;
  /** The value at the horizon. Default 0. */
  readonly end?: number;
  /** Default 1. */
  readonly sigma?: number;
}

function bridgeLaw({ start, end, sigma }: Required<BrownianBridgeOptions>, horizon: number): GaussianLaw {
  const left = (t: number): number => Math.max(horizon - t, 0) / horizon;
  const covariance = (s: number, t: number): number => sigma * sigma * Math.min(s, t) * left(Math.max(s, t));
  return gaussianLaw({
    // Exact at both ends, where there is no variance to hide a rounding error.
    mean: (t) => (2 * t < horizon ? start + (end - start) * (t / horizon) : end + (start - end) * left(t)),
    variance: (t) => covariance(t, t),
    covariance,
    roughness: knownRoughness(0.5),
    transition(s, t) {
      const decay = s < horizon ? left(t) / left(s) : 1;
      return { decay, variance: sigma * sigma * (t - s) * decay };
    },
    logCrossing(lower, upper) {
      const clearance = Math.min(upper - Math.max(start, end), Math.min(start, end) - lower);
      if (sigma === 0) return clearance < 0 ? 0 : -Infinity;
      if (clearance <= 0) return 0;
      const unit = sigma * Math.sqrt(horizon);
      return logBridgeCrossing(
        { start: (start - lower) / unit, end: (end - lower) / unit },
        { start: (upper - start) / unit, end: (upper - end) / unit },
      );
    },
  });
}

/** sigma·B, pinned to `start` at time 0 and to `end` at the horizon. */
export function brownianBridge(options?: BrownianBridgeOptions): Process<GaussianLaw> {
  const { start, end, sigma } = withDefaults("bridge", options, { start: 0, end: 0, sigma: 1 });
  const parameters = { start: finite("start", start), end: finite("end", end), sigma: spread("sigma", sigma) };
  return defineProcess("bridge", parameters, (horizon) => bridgeLaw(parameters, horizon));
}
