import type { Estimate } from "../../problem/estimate.js";
import { noteOf } from "../../problem/note.js";
import { Mixture } from "../../problem/passage-curves.js";
import type { Measured } from "../../problem/passage.js";
import { MEAN_SLACK, ONLY_BOUNDS } from "../../problem/tolerances.js";
import type { Outcome } from "../../query/query.js";
import type { PassageResult } from "./passage-result.js";

/** A chance that is known exactly is still rounded by this share. */
const ROUNDING = 1e-13;

function chanceOf({ logProbability, relativeError, notes }: Estimate): Measured {
  const most = Math.exp(Math.min(logProbability + relativeError, 0));
  const value = Math.exp(logProbability);
  const error = noteOf(notes, "upper-bound-only") ? most : Math.max(most - value, -value * Math.expm1(-relativeError));
  return { value, error };
}

/**
 * E[min(τ, horizon)], given the outcome of the crossing. Over a long horizon a few survivors outweigh all other paths,
 * and 1 minus the crossing is too rough for them. They are then found by `staying`.
 */
export async function meanStopTime(
  { estimate, passage, tolerance = Infinity }: Outcome,
  horizon: number,
  staying: () => Promise<Estimate>,
): Promise<Pick<PassageResult, "meanStopTime" | "meanStopTimeError">> {
  const { sides, certainty } = passage!;
  const mean = sides.length > 0 ? new Mixture(sides).mean : { value: 0, error: 0 };
  const withSurvivors = ({ value, error }: Measured, crossed = 1 - value): Measured => ({
    value: crossed * mean.value + value * horizon,
    error: crossed * mean.error + error * (Math.abs(horizon - mean.value) + mean.error),
  });
  let stop = certainty ? mean : { value: Infinity, error: 0 };
  if (horizon < Infinity) {
    const crossed = chanceOf(estimate);
    stop = withSurvivors({
      value: -Math.expm1(estimate.logProbability),
      error: crossed.error + ROUNDING * crossed.value,
    });
    if (estimate.replicas === 0 && stop.error - mean.error > (MEAN_SLACK / 2) * tolerance * stop.value) {
      const direct = withSurvivors(chanceOf(await staying()));
      if (direct.error < stop.error) stop = direct;
    }
  }
  const isKnown = stop.value < Infinity && stop.error <= ONLY_BOUNDS * stop.value;
  return { meanStopTime: isKnown ? stop.value : null, meanStopTimeError: isKnown ? stop.error : null };
}
