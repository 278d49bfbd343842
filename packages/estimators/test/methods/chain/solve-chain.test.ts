import { logSurvival, pdf, survival } from "@highwater/normal-dist";
import { describe, expect, test } from "vitest";
import type { ChainSolution, Outcome } from "../../../src/methods/chain/chain-problem.js";
import { solveChain } from "../../../src/methods/chain/solve-chain.js";
import { finished } from "../../../src/numerics/pausable.js";

type Formula = number | ((x: number, t: number) => number);
type Level = number | ((t: number) => number);
type Case = Partial<
  Record<"drift" | "sigma", Formula> &
    Record<"lower" | "upper", Level> &
    Record<"floor" | "ceiling" | "horizon" | "tolerance", number> & {
      start: number | "stationary";
      times: number[];
      outcome: Outcome;
      passage: boolean;
    }
>;

function work(given: Case) {
  const { start = 0, floor = -Infinity, ceiling = Infinity, horizon = 1, tolerance = 1e-6, passage = false } = given;
  const coefficient = (f: Formula) =>
    typeof f === "number" ? Object.assign(() => f, { steady: true }) : Object.assign(f, { steady: f.length === 1 });
  const barrier = (b: Level) => (typeof b === "number" ? { at: () => b, constant: b } : { at: b });
  const [lower, upper] = [barrier(given.lower ?? -Infinity), barrier(given.upper ?? Infinity)];
  const times = given.times && Float64Array.from(given.times);
  return solveChain(
    {
      drift: coefficient(given.drift ?? 0),
      sigma: coefficient(given.sigma ?? 1),
      start,
      floor,
      ceiling,
      isNoiseless: false,
      landmarks: [],
    },
    times
      ? { monitoring: "discrete", horizon, times, lower: times.map(lower.at), upper: times.map(upper.at) }
      : { monitoring: "continuous", horizon, lower, upper },
    { outcomes: passage ? ["lower", "upper"] : [given.outcome ?? "cross"], passage, tolerance },
  );
}

const solve = (given: Case): ChainSolution => finished(work(given));

/** Bachelier and Lévy: ln P(B passes gap + slope·t by the horizon). */
function logLine(gap: number, slope = 0, horizon = 1): number {
  const sd = Math.sqrt(horizon);
  const reflected = Math.exp(-2 * gap * slope + logSurvival((gap - slope * horizon) / sd));
  return Math.log(survival((gap + slope * horizon) / sd) + reflected);
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);
/** Sparre Andersen: a symmetric walk stays below 0 for n steps with the chance C(2n, n)/4ⁿ. */
const logAndersen = (n: number): number => upTo(n).reduce((sum, k) => sum + Math.log(1 - 1 / (2 * k)), 0);
const cir = { start: 0.04, drift: (x: number) => 0.04 - x, horizon: 2 };
const sinh = { drift: (x: number) => x / 2, sigma: (x: number) => Math.hypot(1, x) };
const geometric = { start: 1, sigma: (x: number) => x };

// The values with many digits come from inverting Laplace transforms in mpmath.
const CASES: [string, Case, number][] = [
  ["Brownian motion", { upper: 3 }, logLine(3)],
  ["a far tail", { ...sinh, upper: Math.sinh(7) }, logLine(7)],
  ["CIR that keeps away from 0", { ...cir, sigma: (x) => 0.1 * Math.sqrt(x), upper: 0.12 }, -7.790622169089227],
  ["CIR that touches 0", { ...cir, sigma: (x) => Math.sqrt(x), upper: 2 }, -6.079047931303359],
  ["extinction", { start: 100, sigma: (x) => 6 * Math.sqrt(x), lower: 0, horizon: 2 }, -25 / 9],
  ["a queue that starts empty", { drift: -1, floor: 0, upper: 3, horizon: 100 }, -0.9319428769885932],
  ["a very long horizon", { drift: -1, floor: 0, upper: 40, horizon: 1e9 }, -58.58358702099365],
  [
    "a stationary start",
    {
      start: "stationary",
      drift: (x) => 2 - x,
      sigma: (x) => 2 * Math.sqrt(x),
      upper: 11.872,
      horizon: 2 * Math.log(17 / 3),
    },
    -2.9956646317842592,
  ],
  ["a barrier that moves", { ...sinh, upper: (t) => Math.sinh(2 + t) }, logLine(2, 1)],
  ["a sigma that changes with time", { sigma: (_x, t) => 1 + t, upper: 3 }, logLine(3, 0, 7 / 3)],
  ["a sigma that jumps in time", { sigma: (_x, t) => (t < 0.5 ? 0 : 2), upper: 4 }, logLine(4, 0, 2)],
  [
    "a sigma that jumps in x",
    { sigma: (x) => (x < 0.3 ? 1 : 2), lower: -1, upper: 2, horizon: 100, outcome: "upper" },
    -Math.log(3),
  ],
  ["a barrier that is on only at the end", { upper: (t) => (t < 1 ? Infinity : 2) }, logSurvival(2)],
  ["barriers that meet", { lower: (t) => t - 1, upper: (t) => 1 - t, horizon: 2, outcome: "upper" }, -Math.LN2],
  ["thirty orders of magnitude", { ...geometric, lower: 1e-30, horizon: 100 }, logLine(30 * Math.LN10, -0.5, 100)],
  ["a start next to the barrier", { upper: 1e-6, outcome: "stay" }, Math.log(2e-6 * pdf(0))],
  ["a narrow strip", { lower: -0.05, upper: 0.05, outcome: "stay" }, Math.log(4 / Math.PI) - 50 * Math.PI ** 2],
  [
    "a Bessel process from its pole",
    { drift: (x) => 1 / x, upper: 0.5, floor: 0, outcome: "stay" },
    Math.LN2 - 2 * Math.PI ** 2,
  ],
  [
    "barriers that overlap, and share out what is between them",
    { upper: 0, lower: 2, times: [1], outcome: "upper" },
    logSurvival(1),
  ],
  ["given times", { upper: 0, times: upTo(20), horizon: 20, outcome: "stay" }, logAndersen(20)],
  [
    "a moving barrier at given times",
    { drift: 1, upper: (t) => t, times: upTo(6), horizon: 6, outcome: "stay" },
    logAndersen(6),
  ],
  [
    "one look at a stationary process",
    { start: "stationary", drift: (x) => -x / 2, upper: 3, times: [1] },
    logSurvival(3),
  ],
  [
    "a stay below a line that is near only at first",
    { upper: (t) => 1 + t, horizon: 1e6, outcome: "stay" },
    Math.log(-Math.expm1(-2)),
  ],
  [
    "a barrier that follows the drift",
    { drift: -2, upper: (t) => 1 - t, horizon: 1e3, outcome: "stay" },
    Math.log(-Math.expm1(-2)),
  ],
  ["no horizon, far beyond the range of numbers", { drift: -1, upper: 1e4, horizon: Infinity }, -2e4],
  ["no horizon, and an edge that is never reached", { ...geometric, upper: 2, horizon: Infinity }, -Math.LN2],
  [
    "Kimura's fixation",
    {
      start: 0.001,
      drift: (x) => (x * (1 - x)) / 2,
      sigma: (x) => Math.sqrt(x * (1 - x)) / 10,
      lower: 0,
      upper: 1,
      horizon: Infinity,
      outcome: "upper",
    },
    Math.log(Math.expm1(-0.1) / Math.expm1(-100)),
  ],
];

test.each(CASES)("%s converges, and its error holds the truth", (_name, given, truth) => {
  const { log, error } = solve(given).chances[given.outcome ?? "cross"];
  expect(error).toBeLessThanOrEqual(1e-6);
  expect(Math.abs(log - truth)).toBeLessThanOrEqual(error + 1e-10);
});

test("a fixed jump of the drift keeps its node between two moving barriers", () => {
  const drift = (x: number): number => (x < 0 ? -1 : 1);
  const grown = (level: number) => (t: number) => level * Math.exp(t / 2);
  // X·exp(t/2) has these coefficients, and crosses the grown barriers when X crosses the fixed ones.
  const moving = {
    drift: (x: number, t: number) => x / 2 + drift(x) * Math.exp(t / 2),
    sigma: (_x: number, t: number) => Math.exp(t / 2),
  };
  const fixed = solve({ drift, lower: -0.2, upper: 0.3, outcome: "stay" }).chances.stay;
  const twin = solve({ ...moving, lower: grown(-0.2), upper: grown(0.3), outcome: "stay" }).chances.stay;
  expect(twin.error).toBeLessThanOrEqual(1e-6);
  expect(Math.abs(twin.log - fixed.log)).toBeLessThanOrEqual(twin.error + fixed.error);
});

describe("what can't happen is told from what is only very unlikely", () => {
  test.each<[string, Case]>([
    ["a barrier above the ceiling", { upper: 3, ceiling: 2 }],
    ["0, for geometric Brownian motion", { ...geometric, lower: 0 }],
    ["0, exactly at Feller's condition", { start: 1, drift: 2, sigma: (x) => 2 * Math.sqrt(x), lower: 0 }],
    ["a barrier beyond an edge", { start: 1, drift: (x) => -Math.sqrt(x), lower: -1 }],
  ])("%s", (_name, given) => expect(solve(given).chances.cross).toEqual({ log: -Infinity, error: 0 }));

  test("a chance below the range of numbers is only bounded", () => {
    const { log, error } = solve({ upper: 1000 }).chances.cross;
    expect([log > logLine(1000), log < -700, error]).toEqual([true, true, Infinity]);
  });

  test("a barrier that sweeps past the mesh leaves a chance to stay", () => {
    const { log, error } = solve({ upper: (t) => 1 - 12 * t, outcome: "stay", tolerance: 0.01 }).chances.stay;
    expect(Math.abs(log - Math.log(survival(11) - Math.exp(24) * survival(13)))).toBeLessThanOrEqual(
      Math.min(error, 0.01),
    );
  });

  test("a return that is certain, but too slow to show it, is not called unlikely or certain", () => {
    const { log, error } = solve({ start: 1, drift: (x) => 0.5 / x, lower: 0.5, horizon: Infinity, tolerance: 0.1 })
      .chances.cross;
    expect(error).toBeGreaterThan(-log);
  });
});

describe("passage", () => {
  test("the curve, the density and the mean of a drifting Brownian motion, with no horizon", () => {
    const { share, density, mean } = solve({ drift: -2, upper: 1, horizon: Infinity, passage: true }).timings![1];
    expect(Math.abs(mean.value - 0.5)).toBeLessThanOrEqual(mean.error + 1e-12);
    for (const t of [0.1, 0.33, 1, 2.7]) {
      expect(share(t).error).toBeLessThan(2e-6);
      expect(Math.abs(share(t).value - Math.exp(logLine(1, -2, t)))).toBeLessThanOrEqual(share(t).error);
      expect(density(t).error).toBeLessThan(1e-4);
      expect(Math.abs(density(t).value - pdf((1 - 2 * t) / Math.sqrt(t)) / t ** 1.5)).toBeLessThanOrEqual(
        density(t).error,
      );
    }
  });

  test.each([31, 345])("a queue's mean time to reach %d", (upper) => {
    const { error, timings } = solve({ drift: -1, floor: 0, upper, horizon: Infinity, passage: true });
    expect(error).toBeLessThanOrEqual(1e-6);
    expect(timings![1].mean.value / (Math.expm1(2 * upper) / 2 - upper)).toBeCloseTo(1, 9);
    expect(timings![1].share(timings![1].mean.value).value).toBeCloseTo(1 - 1 / Math.E, 6);
  });

  test("a plain function proves neither that a crossing is certain, nor that its mean time is infinite", () => {
    const { chances, timings } = solve({ upper: 1, horizon: Infinity, passage: true, tolerance: 1e-3 });
    expect([chances.cross, timings![1].mean]).toEqual([
      { log: expect.closeTo(0, 11), error: expect.closeTo(0, 11) },
      { value: Infinity, error: Infinity },
    ]);
    expect(chances.stay.error).toBe(Infinity);
  });

  test("the curve just after a barrier has dropped", () => {
    // What has crossed by then is the mass beyond the barrier, and a layer that grows as the root of the time.
    const { error, chances, timings } = solve({
      upper: (t) => (t < 0.5 ? Infinity : 0),
      passage: true,
      tolerance: 1e-4,
    });
    const { value } = timings![1].share(0.5001);
    expect(error).toBeLessThanOrEqual(1e-4);
    expect(value * Math.exp(chances.upper.log)).toBeCloseTo(1 - Math.asin(Math.sqrt(0.5 / 0.5001)) / Math.PI, 4);
  });

  test("the mean time within a horizon", () => {
    // E(T; T ≤ 1) = 2b·φ(b) − 2b²·Q(b), for the barrier b.
    const { mean } = solve({ upper: 2, passage: true }).timings![1];
    expect(Math.abs(mean.value - ((2 * pdf(2)) / survival(2) - 4))).toBeLessThanOrEqual(mean.error);
    expect(mean.error).toBeLessThan(1e-6);
  });
});

test.each<[Case, RegExp]>([
  [
    { start: -1, sigma: (x) => Math.sqrt(x), upper: 3 },
    /sigma must be a finite number at the start, but is NaN at x = -1, t = 0/,
  ],
  [{ sigma: (_x, t) => Math.sqrt(0.5 - t), upper: 3 }, /sigma must be a finite number wherever .* x = .*, t = 0\.5/],
  [{ start: 1, drift: (x) => x * x, lower: 0, horizon: 5 }, /explodes.* x = .* t = /],
  [{ start: 1, drift: (x) => x * x, lower: 0, horizon: Infinity }, /explodes.* x = .* t = /],
  [{ start: "stationary", upper: 3 }, /no long-run law/],
  [{ start: "stationary", drift: (x) => -x, sigma: (x) => Math.sqrt(x), upper: 3 }, /stops for ever at x = 0/],
])("a process that is not well defined is refused: %#", (given, message) =>
  expect(() => solve(given)).toThrow(message),
);

test("a solve that is told to stop claims nothing", () => {
  const solving = work({ upper: 30 });
  let step = solving.next(true);
  for (let pauses = 0; !step.done; pauses++) step = solving.next(pauses < 20);
  expect(step.value.chances.cross).toEqual({ log: 0, error: Infinity });
});
