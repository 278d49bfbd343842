import type { Run } from "../../sampling/run.js";
import type { Family } from "./families.js";
import { type Fitted, maximise } from "./likelihood.js";

const MAX_ORDER = { ar: 3, ma: 2 };
/** Fine beside the 1 that a term must gain. A long series pays more for each step. */
const TOLERANCE = { short: 0.01, long: 0.1 };
/** A moving average this near the unit circle only cancels a root of the other side, to fit one chance peak of the spectrum. */
const MAX_MA_PARTIAL = 0.98;
/** A longer series has one clear peak. It climbs only from the best order within each, and only while that keeps up. */
export const LONG_SERIES = 5000;
const KEEPS_UP = 1;

type Candidate = Readonly<{ p: number; q: number; fitted: Fitted; score: number }>;

/** The ARMA fit with the least AIC, among those with up to `mostTerms` terms. */
export async function chooseOrder(
  familyOf: (p: number, q: number) => Family,
  mostTerms: number,
  run: Run,
): Promise<Fitted> {
  const tried: Candidate[] = [];
  const bestOf = (candidates: readonly Candidate[]): Candidate | undefined =>
    candidates.toSorted((a, b) => a.score - b.score)[0];
  for (let terms = 0; terms <= Math.min(mostTerms, MAX_ORDER.ar + MAX_ORDER.ma) && !(run.halt && terms > 0); terms++) {
    for (let p = Math.min(terms, MAX_ORDER.ar), q = terms - p; p >= 0 && q <= MAX_ORDER.ma; p--, q++) {
      const family = familyOf(p, q);
      const within = bestOf(tried.filter((other) => other.p <= p && other.q <= q && other.p + other.q === terms - 1));
      const isLong = family.data.length > LONG_SERIES;
      if (isLong && terms > 2 && !(within && within.score <= bestOf(tried)!.score + KEEPS_UP)) continue;
      // One more partial autocorrelation of 0 leaves the model as it is.
      const nested = within ? [within.fitted.shape.toSpliced(within.p < p ? within.p : terms, 0, 0)] : [];
      const fitted = await maximise(
        family,
        within && isLong ? nested : [...nested, ...family.starts],
        isLong ? TOLERANCE.long : TOLERANCE.short,
        run,
      );
      if (p === 0 || fitted.shape.slice(p).every((partial) => Math.abs(partial) < MAX_MA_PARTIAL))
        tried.push({ p, q, fitted, score: 2 * (terms - fitted.logLikelihood) });
    }
  }
  return bestOf(tried)!.fitted;
}
