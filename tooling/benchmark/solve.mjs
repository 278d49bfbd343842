// @ts-check
// What `solve` costs, in answers at its own solution, in a warm process on one thread.
import { crossingProbability, firstPassage, solveFor } from "@highwater/estimators";
import { brownianMotion, jumpDiffusion, ornsteinUhlenbeck, randomWalk } from "@highwater/processes";
import { lomax, normal } from "@highwater/processes/distributions";
import { median, ratio } from "./measure.mjs";

const [WARM_ROUNDS, ROUNDS] = [5, 9];

/** @typedef {(value: number) => import("@highwater/estimators").Problem<import("@highwater/processes").AnyLaw>} At */

/** @type {[label: string, name: string, target: { probability?: number, meanTime?: number }, at: At][]} */
const SEARCHES = [
  [
    "the horizon of OU",
    "horizon",
    { probability: 0.01 },
    (horizon) => ({ process: ornsteinUhlenbeck(), threshold: 3, horizon }),
  ],
  [
    "a trial's drift",
    "drift",
    { probability: 0.9 },
    (drift) => ({ process: brownianMotion({ drift }), step: 1 / 3, shape: Math.sqrt, threshold: [3.71, 2.51, 1.99] }),
  ],
  [
    "a CUSUM's limit",
    "threshold",
    { meanTime: 500 },
    (threshold) => ({ process: randomWalk({ increment: normal(-0.5, 1), floor: 0 }), threshold, horizon: Infinity }),
  ],
  [
    "a premium with Lomax claims",
    "drift",
    { probability: 0.005 },
    (drift) => ({
      process: jumpDiffusion({ start: 100, drift, sigma: 0, jumpSize: lomax(3, 2).times(-1) }),
      lower: 0,
      horizon: Infinity,
    }),
  ],
];

/** @param {() => Promise<unknown>} work */
async function seconds(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

export async function solveRows() {
  const rows = [];
  for (const [label, name, target, at] of SEARCHES) {
    const solve = () => solveFor({ for: name, ...target, problem: (values) => at(values[name]) });
    const { solution } = await solve();
    const answer = () =>
      target.meanTime ? firstPassage({ ...at(solution), at: [1] }) : crossingProbability(at(solution));
    /** @type {number[][]} */
    const rounds = [];
    for (let k = 0; k < WARM_ROUNDS + ROUNDS; k++) rounds.push([await seconds(solve), await seconds(answer)]);
    const [search, one] = [0, 1].map((column) => median(rounds.slice(WARM_ROUNDS).map((round) => round[column])));
    rows.push(ratio(`\`solve\` for ${label} ÷ one answer`, search, one, 12));
  }
  return rows;
}
