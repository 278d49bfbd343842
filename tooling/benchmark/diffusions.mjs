// @ts-check
// What method `chain` costs: whole commands and a warm call against the yardstick, and how that grows.
import { crossingProbability } from "@highwater/estimators";
import { brownianMotion, diffusion } from "@highwater/processes";
import { atMost, interleaved, median, numpy, ratio, withPeak } from "./measure.mjs";

const CALLS = 41;
const SINH = "estimate --drift x/2 --sigma sqrt(1+x^2) --threshold";
const FAR_TAIL = `${SINH} sinh(36) --tolerance 0.01`;
const COMMANDS = [
  "estimate --start 0.04 --drift 0.04-x --sigma sqrt(x) --threshold 2 --horizon 2",
  `${SINH} sinh(8)`,
  "estimate --start 0.5 --drift x*(1-x)*(0.5-x) --sigma x*(1-x) --threshold 1/(1+exp(-3-t))",
  "estimate --start stationary --drift 2-x --sigma 2*sqrt(x) --horizon 3.5 --threshold 11.872",
  "passage --start -1 --drift x-x^3 --sigma 0.2 --threshold 1 --horizon inf",
];

/** @param {string} command */
const whole = (command) => withPeak(`${command} --process diffusion`);

/**
 * The median seconds of each problem, in a warm process.
 * @param {readonly Parameters<typeof crossingProbability>[0][]} problems
 */
async function warm(problems) {
  const seconds = problems.map(() => /** @type {number[]} */ ([]));
  for (let call = 0; call < CALLS; call++) {
    for (const [i, problem] of problems.entries()) seconds[i].push((await crossingProbability(problem)).seconds);
  }
  return seconds.map(median);
}

export async function diffusionRows() {
  const rate = diffusion({ start: 0.04, drift: (x) => 0.04 - x, sigma: (x) => 0.1 * Math.sqrt(x) });
  const cir = { process: rate, threshold: 0.12, horizon: 2 };
  const queue = { process: brownianMotion({ drift: -1, floor: 0 }), threshold: 10 };
  const [usual, tighter, short, long] = await warm([
    cir,
    { ...cir, tolerance: 1e-7 },
    { ...queue, horizon: 100 },
    { ...queue, horizon: 1e9 },
  ]);
  const peak = Math.max(...[...COMMANDS, FAR_TAIL].map((command) => whole(command).megabytes));
  const rows = [
    ratio("`chain`, a horizon of 1e9 ÷ one of 100", long, short, 3),
    ratio("`chain`, CIR to 1e-7 ÷ to 1e-6", tighter, usual, 4),
    atMost("`chain`, peak memory of six commands, in MB", peak, 300, "whole process"),
  ];
  const peer = numpy;
  if (!peer) return rows;
  const [yardstick, far, ...others] = interleaved([
    () => 1e6 / peer(0.4, 5, 100, 3e5).replicasPerSecond,
    ...[FAR_TAIL, ...COMMANDS].map((command) => () => whole(command).wall),
  ]);
  return [
    ratio("`chain`, CIR to 1e-6, warm ÷ the yardstick", usual, yardstick, 0.01),
    ratio("`chain`, the slowest of five whole commands ÷ the yardstick", Math.max(...others), yardstick, 0.5),
    ratio("`chain`, a chance of 1e-284 to 1%, whole command ÷ the yardstick", far, yardstick, 2),
    ...rows,
  ];
}
