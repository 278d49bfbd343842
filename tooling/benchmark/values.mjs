// @ts-check
// What a price and a likelihood cost in a warm process: against QuantLib's finite differences, and against one estimate.
import { crossingProbability, crossingValue, firstPassage } from "@highwater/estimators";
import { brownianMotion, diffusion } from "@highwater/processes";
import { atLeast, median, milliseconds, quantLib, ratio } from "./measure.mjs";

const CALLS = 21;
const TIMES = 2000;

/** @type {(work: () => Promise<{ seconds: number }>) => Promise<number>} */
async function warm(work) {
  const seconds = [];
  for (let call = 0; call < CALLS; call++) seconds.push((await work()).seconds);
  return median(seconds);
}

export async function valueRows() {
  const choice = {
    process: brownianMotion({ drift: 1 }),
    threshold: (/** @type {number} */ t) => Math.exp(-t),
    twoSided: true,
    horizon: 3,
  };
  const at = Array.from({ length: TIMES }, (_, k) => (choice.horizon * (k + 1)) / TIMES);
  const [one, all] = [await warm(() => crossingProbability(choice)), await warm(() => firstPassage({ ...choice, at }))];
  const rows = [ratio("Log densities at 2,000 times under collapsing bounds ÷ one `estimate`", all, one, 3)];
  const peer = quantLib;
  if (!peer) return rows;
  const option = {
    process: diffusion({ start: 100, drift: (x) => 0.04 * x, sigma: (x) => 0.25 * x }),
    ...{ lower: 95, horizon: 0.5, discount: 0.08, rebate: 3, tolerance: 1e-6 },
    payoff: (/** @type {number} */ x) => Math.max(x - 100, 0),
  };
  const runs = [1, 2, 3].map(() => peer(6400, 1600));
  const [theirs, ours] = [median(runs.map(({ seconds }) => seconds)), await warm(() => crossingValue(option))];
  const { price, closedForm } = runs[0];
  const [own, other] = [(await crossingValue(option)).value, price].map((value) => Math.abs(value / closedForm - 1));
  if (!(own <= option.tolerance)) throw new Error(`The option's value is off by ${own}`);
  const detail = `${milliseconds(theirs)} to ${other.toExponential(0)}, against ${milliseconds(ours)} to 1e-6`;
  return [atLeast("A barrier option, QuantLib's finite differences ÷ `value`", theirs / ours, 10, detail), ...rows];
}
