import { crossingProbability } from "@highwater/estimators";

/** Runs a problem for each seed, and gives each result with its miss on the log scale. */
export async function runSeeds({ problem, truth }, seeds) {
  const runs = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const result = await crossingProbability({ ...problem, seed }, { maxSeconds: Infinity });
    runs.push({ ...result, miss: result.logProbability - truth });
  }
  return runs;
}

/** A run that gave up counts as a miss, so that wide intervals can't buy coverage. */
export const covers = ({ converged, miss, relativeError }) => converged && Math.abs(miss) <= relativeError;
