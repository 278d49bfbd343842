// Random laws, against a plain simulation that shares nothing with the solver, not even its distributions.
import { randomStream, type RandomStream } from "@highwater/gaussian-sampler";
import { diffusion, randomWalk } from "@highwater/processes";
import {
  data,
  exponential,
  lognormal,
  lomax,
  mixture,
  normal,
  uniform,
  weibull,
} from "@highwater/processes/distributions";
import { expect, test } from "vitest";
import { crossingProbability } from "../../../src/index.js";

const SEEDS = Array.from({ length: process.env.ALL_CASES === "true" ? 10 : 2 }, (_, k) => k + 1);
const PATHS = 40_000;
/** Over all the seeds, a false alarm comes about once in 10⁴. */
const Z_LIMIT = 4.6;

function drawLaw(random: RandomStream) {
  const [a, u] = [0.5 + random.uniform(), () => random.uniform()];
  const sample = Array.from({ length: 5 }, () => 2 * u());
  const laws = [
    { law: exponential(a), draw: () => -a * Math.log(u()) },
    { law: lognormal(-0.5, a), draw: () => Math.exp(a * random.normal() - 0.5) },
    { law: lomax(2 * a, 1), draw: () => u() ** (-0.5 / a) - 1 },
    { law: weibull(a, 1), draw: () => (-Math.log(u())) ** (1 / a) },
    { law: uniform(0, 2 * a), draw: () => 2 * a * u() },
    { law: normal(a, 0.3), draw: () => a + 0.3 * random.normal() },
    { law: data(sample), draw: () => sample[Math.floor(5 * u())] },
  ];
  const [up, down] = [0, 1].map(() => laws[Math.floor(laws.length * u())]);
  return { law: mixture([0.5, up.law], [0.5, down.law.times(-1)]), draw: () => (u() < 0.5 ? up.draw() : -down.draw()) };
}

/** A problem, and whether one simulated path meets its upper barrier first. `scale` multiplies each jump. */
function drawProblem(seed: number) {
  const random = randomStream(seed);
  const { law, draw } = drawLaw(random);
  const [kept, level, bend] = [0.6 + 0.4 * random.uniform(), 2 + random.uniform(), seed % 3 ? 0 : 0.02];
  const walls = seed % 4 < 2 ? { floor: -0.5 } : {};
  const [floor, lower] = [walls.floor ?? -Infinity, -3];
  const threshold = (t: number): number => level + bend * t * t;
  const event = {
    threshold: bend ? threshold : level,
    lower,
    event: "upper-first",
    horizon: 8,
    tolerance: 2e-3,
  } as const;
  if (seed % 2 === 1) {
    const crosses = (scale: number): boolean => {
      for (let [n, x] = [1, 0]; n <= 8 && x >= lower; n++)
        if ((x = Math.max(kept * x + scale * draw(), floor)) > threshold(n)) return true;
      return false;
    };
    return {
      problem: { process: randomWalk({ increment: law, carry: (x) => kept * x, ...walls }), ...event },
      crosses,
    };
  }
  // Between jumps it decays towards 0, and so can only cross at a jump.
  const crosses = (scale: number): boolean => {
    for (let [t, x] = [0, 0]; x > lower;) {
      const wait = -Math.log(random.uniform());
      if ((t += wait) > 8) break;
      if ((x = Math.max(x * kept ** wait + scale * draw(), floor)) > threshold(t)) return true;
    }
    return false;
  };
  const process = diffusion({ drift: (x) => Math.log(kept) * x, sigma: 0, jumpRate: 1, jumpSize: law, ...walls });
  return { problem: { process, ...event }, crosses };
}

test.each(SEEDS)("law %i agrees with a simulation, and not with one whose jumps are 30% larger", async (seed) => {
  const { problem, crosses } = drawProblem(seed);
  const { probability, relativeError } = await crossingProbability(problem);
  const [right, wrong] = [1, 1.3].map((scale) => {
    let hits = 0;
    for (let path = 0; path < PATHS; path++) hits += Number(crosses(scale));
    const gap = Math.abs(hits / PATHS - probability) - relativeError * probability;
    return gap / Math.sqrt((probability * (1 - probability)) / PATHS);
  });
  expect(relativeError).toBeLessThan(0.01);
  expect(right).toBeLessThan(Z_LIMIT);
  expect(wrong).toBeGreaterThan(Z_LIMIT);
});
