/** Warnings about input that is valid, but often not what was meant. */
import { isList } from "@highwater/processes/internal";
import type { Result } from "../problem/result.js";

type Echo = Result["problem"];

/** A volatility of 500% is far more often a percentage than meant. */
const PERCENT_LIKE_SIGMA = 5;

function startWarning({ start, threshold, twoSided, lower: given }: Echo): string | undefined {
  if (typeof start !== "number") return undefined;
  if (typeof threshold === "number" && start > threshold) {
    const remedy = "Give another start, or use lower for a barrier to fall through.";
    return `The process starts at ${start}, already above the threshold of ${threshold}. ${remedy}`;
  }
  const lower = twoSided && typeof threshold === "number" ? -threshold : given;
  if (typeof lower !== "number" || start >= lower) return undefined;
  const remedy = "Give another start, or use threshold for a barrier to rise through.";
  return `The process starts at ${start}, already below the lower barrier of ${lower}. ${remedy}`;
}

function sigmaWarning({ process, sigma }: Echo): string | undefined {
  if (process !== "gbm" || typeof sigma !== "number" || sigma < PERCENT_LIKE_SIGMA) return undefined;
  const fraction = Number((sigma / 100).toPrecision(15));
  return `For gbm, sigma is a fraction: a volatility of ${sigma}% is a sigma of ${fraction}.`;
}

function mirrorWarning({ process, twoSided }: Echo): string | undefined {
  if (process !== "gbm" || !twoSided) return undefined;
  return (
    "For gbm a two-sided problem is one-sided: twoSided mirrors the barrier about 0, and gbm never falls below 0, so " +
    "only the upper barrier counts. For a floor under the start, use lower."
  );
}

function shiftWarning({ df, mean, noncentrality }: Echo): string | undefined {
  if (
    df === undefined ||
    noncentrality !== undefined ||
    (isList(mean) ? Array.from(mean).every((value) => value === 0) : !mean)
  )
    return undefined;
  return (
    "With df, mean is added after the division by the estimated standard deviation. This is the shifted t, and not the " +
    "noncentral t that the power of a t test needs. For that, give noncentrality."
  );
}

export function inputWarnings(problem: Echo, monitoring: Result["monitoring"]): string[] {
  const start = monitoring === "continuous" ? startWarning(problem) : undefined;
  const warnings = [start, sigmaWarning(problem), mirrorWarning(problem), shiftWarning(problem)];
  return warnings.filter((warning) => warning !== undefined);
}
