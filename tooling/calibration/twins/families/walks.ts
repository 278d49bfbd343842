// Walks and jumps of any distribution, for method `chain`.
import { pdf } from "@highwater/normal-dist";
import type { Draw } from "../draw.js";
import { integrate } from "../truths/integrate.js";
import { exactly, type Family } from "../twin.js";

/** A law of sizes that are not negative, with E[exp(−s·size)]. */
type Claim = Readonly<{ text: string; mean: number; laplace(s: number): number }>;

/** From P(size > z), for a law that has no transform in closed form. */
const byTail = (above: (z: number) => number) => (s: number) =>
  1 - integrate((y) => Math.exp(y - Math.exp(y)) * above(Math.exp(y) / s), -40, 4);

function drawClaim(draw: Draw): Claim {
  const [a, b, p] = [draw.logUniform(0.4, 4), draw.logUniform(0.3, 2), draw.uniform(0.1, 0.9)];
  return draw.oneOf<Claim>([
    { text: `gamma(${a}, ${b})`, mean: a * b, laplace: (s) => (1 + b * s) ** -a },
    { text: `chisq(${a})`, mean: a, laplace: (s) => (1 + 2 * s) ** (-a / 2) },
    { text: `uniform(0, ${a})`, mean: a / 2, laplace: (s) => -Math.expm1(-a * s) / (a * s) },
    { text: `${b}*poisson(${a})`, mean: a * b, laplace: (s) => Math.exp(a * Math.expm1(-b * s)) },
    { text: `${b}*binomial(3, ${p})`, mean: 3 * b * p, laplace: (s) => (1 + p * Math.expm1(-b * s)) ** 3 },
    { text: `lomax(${2 + a}, ${b})`, mean: b / (1 + a), laplace: byTail((z) => (1 + z / b) ** -(2 + a)) },
    { text: `weibull(0.5, ${b})`, mean: 2 * b, laplace: byTail((z) => Math.exp(-Math.sqrt(z / b))) },
    {
      text: `lognormal(0, ${b})`,
      mean: Math.exp((b * b) / 2),
      laplace: (s) => integrate((z) => pdf(z) * Math.exp(-s * Math.exp(b * z)), -10, 10),
    },
  ]);
}

/** Where a function changes from negative to positive. */
function rootOf(f: (x: number) => number, low: number, high: number): number {
  for (let k = 0; k < 60; k++)
    [low, high] = f((low + high) / 2) < 0 ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

/** A unit with a sign, and the barrier that is so many of them from the start. */
function drawAxis(draw: Draw): { unit: number; start: number; barrier(gap: number, more?: string): object } {
  const unit = draw.oneOf([1, -1]) * draw.scale();
  const start = draw.chance(0.5) ? 0 : unit * draw.uniform(-20, 20);
  const barrier = (gap: number, more?: string): object => ({
    [unit > 0 ? "threshold" : "lower"]: more ? `${start + unit * gap} + ${unit}*(${more})` : start + unit * gap,
  });
  return { unit, start, barrier };
}

const firstOf = (unit: number): "upperFirst" | "lowerFirst" => (unit > 0 ? "upperFirst" : "lowerFirst");

export const symmetricWalks: Family = {
  name: "symmetric-walks",
  source: "Sparre Andersen's theorem, for any symmetric density",
  draw(draw) {
    const { unit, start, barrier } = drawAxis(draw);
    const a = draw.logUniform(0.5, 4);
    const half = draw.oneOf([`gamma(${a}, 1)`, `lomax(${a}, 1)`, `lognormal(0, ${a / 3})`, `pareto(${a}, 1)`]);
    const law = draw.oneOf(["normal(0, 1)", "uniform(-1, 1)", `t(${a})`, `mixture(0.5, ${half}, 0.5, -${half})`]);
    const [horizon, slope] = [Math.round(draw.logUniform(2, 3000)), draw.chance(0.3) ? draw.uniform(-1, 1) : 0];
    const stays = (steps: number): number =>
      Array.from({ length: steps }, (_, k) => 1 - 0.5 / (k + 1)).reduce((x, y) => x * y);
    const record = {
      process: "walk",
      start,
      horizon,
      increment: `${unit}*(${law} + ${slope})`,
      ...barrier(0, slope ? `${slope}*t` : ""),
    } as const;
    if (draw.chance(0.7)) return { record: { ...record, event: "stay" }, truth: exactly(stays(horizon)) };
    const at = draw.integer(1, horizon);
    return {
      record: { ...record, at: [at] },
      truth: exactly(1 - stays(horizon)),
      passage: { [firstOf(unit)]: [1 - stays(at)] },
    };
  },
};

export const exponentialRises: Family = {
  name: "exponential-rises",
  source: "Wald's identity, since an exponential step overshoots by an exponential amount whatever the other steps are",
  draw(draw) {
    const [{ unit, start, barrier }, claim] = [drawAxis(draw), drawClaim(draw)];
    const p = Number(((draw.uniform(0.1, 0.9) * claim.mean) / (1 + claim.mean)).toPrecision(3));
    const tilt = rootOf((s) => p / (1 - s) + (1 - p) * claim.laplace(s) - 1, 1e-3, 1);
    const gap = draw.level(12) ** 2 / 2;
    const increment = `${unit}*mixture(${p}, exponential(1), 1 - ${p}, -${claim.text})`;
    return {
      record: { process: "walk", start, increment, horizon: Infinity, ...barrier(gap) },
      truth: { logProbability: Math.log1p(-tilt) - tilt * gap, error: 1e-8 },
    };
  },
};

export const latticeWalks: Family = {
  name: "lattice-walks",
  source: "the gambler's ruin, and a birth and death chain's passage times, with barriers on the lattice",
  draw(draw) {
    const [unit, up, down] = [
      draw.oneOf([0.05, 0.1, 1, 1e-6 / 3, 7e8]),
      draw.uniform(0.01, 0.4),
      draw.uniform(0.3, 0.6),
    ];
    const [ratio, below] = [down / up, draw.integer(1, 30)];
    const above = draw.integer(1, Math.min(Math.floor(650 / Math.abs(Math.log(ratio))), 200) - below);
    const increment = `${unit}*mixture(${up}, 1, ${down}, -1, 1 - ${up} - ${down}, 0)`;
    // A walk must pass its barrier, so each stands on the last value before.
    const record = { process: "walk", increment, horizon: Infinity, threshold: (above - 1) * unit } as const;
    if (draw.chance(0.5)) {
      const chance = ratio === 1 ? below / (above + below) : (ratio ** below - 1) / (ratio ** (above + below) - 1);
      return { record: { ...record, lower: (1 - below) * unit, event: "upper-first" }, truth: exactly(chance) };
    }
    let [rise, meanTime] = [0, 0];
    for (let k = 0; k < above; k++) meanTime += rise = (1 + down * rise) / up;
    return {
      record: { ...record, floor: 0, at: [above] },
      truth: exactly(1),
      passage: { meanTime, upperFirst: [up ** above].filter((p) => p > 1e-290) },
    };
  },
};

export const exponentialCharts: Family = {
  name: "exponential-charts",
  source: "the run lengths of CUSUM and EWMA charts of exponential values, in closed form",
  draw(draw) {
    const [unit, limit] = [draw.scale(), draw.logUniform(0.5, 60)];
    const from = draw.chance(0.5) ? 0 : draw.uniform(0, 0.9) * limit;
    const chart = { process: "walk", start: from * unit, threshold: limit * unit, horizon: Infinity, at: [1] } as const;
    if (draw.chance(0.5)) {
      const allowance = limit * draw.uniform(1, 9);
      const meanTime = Math.exp(limit) * (1 + Math.exp(allowance) - limit) - Math.exp(from);
      return {
        record: { ...chart, floor: 0, increment: `${unit}*(exponential(1) - ${allowance})` },
        truth: exactly(1),
        passage: { meanTime },
      };
    }
    const kept = draw.uniform(0.1, 0.95);
    let [meanTime, term] = [1, limit];
    for (let k = 1; k < 1000; term *= ((1 - kept ** k) * limit) / ++k)
      meanTime += term * (1 - ((kept * from) / limit) ** k);
    return {
      record: { ...chart, carry: `${kept}*x`, increment: `exponential(${unit})` },
      truth: exactly(1),
      passage: { meanTime },
    };
  },
};

export const oneWayJumps: Family = {
  name: "one-way-jumps",
  source:
    "a process that jumps only away from a barrier meets it exactly, so its Laplace exponent gives the chance and the mean",
  draw(draw) {
    const [{ unit, start, barrier }, claim, pace] = [drawAxis(draw), drawClaim(draw), 1 / draw.scale()];
    const [sigma, gap, isTowards] = [
      draw.chance(0.5) ? 0 : draw.logUniform(0.1, 2),
      draw.logUniform(0.3, 30),
      draw.chance(0.4),
    ];
    const drift = claim.mean * (isTowards ? draw.uniform(1.1, 3) : draw.uniform(0.3, 0.9));
    const record = {
      ...{
        process: "jumps" as const,
        start,
        drift: drift * unit * pace,
        sigma: sigma * Math.abs(unit) * Math.sqrt(pace),
      },
      ...{ jumpRate: pace, jumpSize: `${-unit}*${claim.text}`, horizon: Infinity, ...barrier(gap) },
    };
    if (isTowards)
      return {
        record: { ...record, at: [0] },
        truth: exactly(1),
        passage: { meanTime: gap / (drift - claim.mean) / pace },
      };
    const tilt = rootOf((s) => drift * s + (sigma * s) ** 2 / 2 + claim.laplace(s) - 1, 1e-3, 1 / drift + 1);
    return { record, truth: { logProbability: -tilt * gap, error: 1e-8 * (1 + gap) } };
  },
};

export const kendallTimes: Family = {
  name: "kendall-times",
  source: "Kendall's identity for Brownian motion with jumps away from the barrier, which may move with the drift",
  draw(draw) {
    const [{ unit, start, barrier }, pace] = [drawAxis(draw), 1 / draw.scale()];
    const [gap, drift, rate, size] = [
      draw.level(7),
      draw.uniform(-1, 3),
      draw.logUniform(0.1, 5),
      draw.logUniform(0.1, 3),
    ];
    const density = (t: number): number => {
      let [sum, weight] = [0, Math.exp(-rate * t)];
      for (let n = 0; n < 60; weight *= (rate * t) / ++n)
        sum += weight * pdf((gap + n * size - drift * t) / Math.sqrt(t));
      return t > 0 ? (gap * sum) / t ** 1.5 : 0;
    };
    const wave = draw.chance(0.3) ? draw.uniform(1, 4) : 0;
    const record = {
      ...{
        process: "diffusion" as const,
        start,
        horizon: 1 / pace,
        sigma: Math.abs(unit) * Math.sqrt(pace),
        jumpRate: rate * pace,
        jumpSize: -unit * size,
      },
      drift: wave ? `${unit * pace}*(${drift} + cos(${wave * pace}*t))` : unit * pace * drift,
      ...barrier(gap, wave ? `sin(${wave * pace}*t)/${wave}` : ""),
    };
    const [truth, time] = [exactly(integrate(density, 0, 1)), draw.uniform(0.3, 1)];
    if (draw.chance(0.5)) return { record, truth };
    const passage = {
      [firstOf(unit)]: [integrate(density, 0, time)],
      [unit > 0 ? "upperDensity" : "lowerDensity"]: [density(time) * pace],
    };
    return { record: { ...record, at: [time / pace] }, truth, passage };
  },
};

export const ballotRuin: Family = {
  name: "ballot-ruin",
  source: "Takács's ballot theorem for a reserve that starts at 0, with claims of whole shapes or on a lattice",
  draw(draw) {
    const [{ unit, start, barrier }, pace] = [drawAxis(draw), 1 / draw.scale()];
    const [shape, claims, isLattice] = [draw.integer(1, 4), draw.logUniform(0.3, 30), draw.chance(0.3)];
    const income = claims * shape * draw.uniform(0.5, 2);
    const poisson = (mean: number, term: (count: number) => number): number => {
      let [sum, log] = [0, -mean];
      for (let count = 0; count < 1200; log += Math.log(mean / ++count))
        sum += log > -60 ? Math.exp(log) * term(count) : 0;
      return sum;
    };
    // E(income − S)⁺, where S is the sum of n claims. For a gamma law it is a sum over Poisson counts too.
    const left = (n: number): number =>
      isLattice
        ? poisson(n * shape, (sum) => Math.max(income - sum, 0))
        : poisson(income, (count) => Math.max(count - n * shape, 0));
    const record = {
      ...{
        process: "jumps" as const,
        start,
        sigma: 0,
        drift: -unit * pace * income,
        jumpRate: claims * pace,
        horizon: 1 / pace,
      },
      ...{
        jumpSize: `${unit}*${isLattice ? `poisson(${shape})` : `gamma(${shape}, 1)`}`,
        event: "stay" as const,
        ...barrier(0),
      },
    };
    return { record, truth: exactly(poisson(claims, left) / income) };
  },
};
