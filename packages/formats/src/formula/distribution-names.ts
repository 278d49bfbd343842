/** The distributions that take numbers, and what those are called. */
export const FAMILIES = {
  normal: ["mean", "sd"],
  uniform: ["low", "high"],
  t: ["df"],
  chisq: ["df"],
  exponential: ["mean"],
  gamma: ["shape", "scale"],
  weibull: ["shape", "scale"],
  lognormal: ["meanlog", "sdlog"],
  pareto: ["shape", "scale"],
  lomax: ["shape", "scale"],
  poisson: ["mean"],
  bernoulli: ["p"],
  binomial: ["n", "p"],
} as const;

export const DISTRIBUTION_NAMES: readonly string[] = [...Object.keys(FAMILIES), "mixture", "data"];

const NAMED = new RegExp(`(?<![\\w.])(?:(?:${DISTRIBUTION_NAMES.join("|")})\\s*\\(|data(?!\\w))`, "i");

/** Whether this value is meant as a distribution. Asking loads none of them. */
export function namesDistribution(value: unknown): value is string {
  return typeof value === "string" && NAMED.test(value);
}
