/** The normal score of one step of a law that jumps. */
import { randomStream, type RandomStream } from "@highwater/gaussian-sampler";
import { inverseLogSurvival } from "@highwater/normal-dist";
import type { JumpLaw } from "@highwater/processes";
import { type Distribution, isDistribution, type JumpDynamics, logSum, partsOf } from "@highwater/processes/internal";
import { normal } from "@highwater/processes/distributions";
import { valueAtScore } from "../problem/quantiles.js";

/** The score of a step from x at the time s to y at the time t, or NaN if it can't be judged. */
export type Score = (s: number, x: number, t: number, y: number) => number;

/** A step that the law says is impossible gets this score. */
const FAR = 40;
/** A step without a closed form is ranked among so many draws, each of so many Euler steps, unless it has too many jumps. */
const SIMULATION = { draws: 100, steps: 8, maxJumps: 20, quantiles: 512 };

const roundingOf = (x: number, y: number): number => 1e-9 * (Math.abs(x) + Math.abs(y));

/** From the logarithms of the chances of less and of more. What lies between them is an atom, and is shared out at random. */
function scoreOfTails(logBelow: number, logAbove: number, uniform: number): number {
  const atom = Math.max(1 - Math.exp(logBelow) - Math.exp(logAbove), 0);
  const [below, above] = [logSum(logBelow, Math.log(uniform * atom)), logSum(logAbove, Math.log((1 - uniform) * atom))];
  return above < below ? Math.min(inverseLogSurvival(above), FAR) : -Math.min(inverseLogSurvival(below), FAR);
}

export function marginalScore(law: JumpLaw): Score {
  const random = randomStream(1);
  return (s, x, t, y) => {
    const [level, rounding] = [law.start + y - x, roundingOf(x, y)];
    return scoreOfTails(law.logBelow(t - s, level - rounding), law.logAbove(t - s, level + rounding), random.uniform());
  };
}

function walkScore({ carry, floor, ceiling }: JumpDynamics, sizes: Distribution, random: RandomStream): Score {
  return (s, x, t, y) => {
    const [size, rounding] = [y - (carry?.(x, s) ?? x), roundingOf(x, y)];
    const [logBelow, logAbove] = [
      y > floor ? sizes.logBelow(size - rounding) : -Infinity,
      y < ceiling ? sizes.logAbove(size + rounding) : -Infinity,
    ];
    return t - s === 1 ? scoreOfTails(logBelow, logAbove, random.uniform()) : NaN;
  };
}

function sizeDrawer(sizes: JumpDynamics["sizes"], random: RandomStream): () => number {
  if (!isDistribution(sizes))
    return () =>
      sizes.law === "normal"
        ? sizes.mean + sizes.sd * random.normal()
        : sizes.mean * (sizes.law === "fixed" ? 1 : random.exponential());
  const quantiles = partsOf(sizes).flatMap((part) => {
    const length = Math.round(part.weight * SIMULATION.quantiles);
    return Array.from({ length }, (_, k) => valueAtScore(part, inverseLogSurvival(Math.log((k + 0.5) / length))));
  });
  return () => quantiles[Math.floor(random.uniform() * quantiles.length)];
}

function simulatedScore({ sizes, floor, ceiling, motion }: JumpDynamics, random: RandomStream): Score {
  const [{ rate, drift, sigma, isNoiseless }, drawSize] = [motion!, sizeDrawer(sizes, random)];
  const held = (x: number): number => Math.min(Math.max(x, floor), ceiling);
  function draw(time: number, x: number, end: number): number {
    const longest = (end - time) / SIMULATION.steps;
    while (time < end) {
      const wait = random.exponential() / rate;
      const lag = Math.min(wait, longest, end - time);
      const free = x + drift(x, time) * lag + sigma(x, time) * Math.sqrt(lag) * random.normal();
      x = held(isNoiseless ? free : 2 * held(free) - free);
      if (lag === wait) x = held(x + drawSize());
      time = lag < end - time ? time + lag : end;
    }
    return x;
  }
  return (s, x, t, y) => {
    if (rate * (t - s) > SIMULATION.maxJumps) return NaN;
    const draws = Array.from({ length: SIMULATION.draws }, () => draw(s, x, t));
    const logShare = (sign: number): number =>
      Math.log(draws.filter((z) => sign * (z - y) > roundingOf(x, y)).length / (draws.length + 1));
    return draws.some(Number.isNaN) ? NaN : scoreOfTails(logShare(-1), logShare(1), random.uniform());
  };
}

export function dynamicsScore(dynamics: JumpDynamics): Score | undefined {
  const { motion, sizes } = dynamics;
  if (motion) return simulatedScore(dynamics, randomStream(1));
  const law = isDistribution(sizes) ? sizes : sizes.law === "normal" && normal(sizes.mean, sizes.sd);
  return law ? walkScore(dynamics, law, randomStream(1)) : undefined;
}
