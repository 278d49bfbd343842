// Seeded series from each model that `fit` takes, and from some that it should object to. They share no code with it.
import type { FitProblem } from "@highwater/estimators/series";
import type { RandomStream } from "@highwater/gaussian-sampler";

export type Model = Readonly<{
  name: string;
  /** The true fields, as a problem file has them. */
  truth: Readonly<Record<string, unknown>>;
  draw(random: RandomStream, count: number): FitProblem;
}>;

const WARM_UP = 200;

function armaSeries(ar: readonly number[], ma: readonly number[], shock: () => number, count: number): number[] {
  const [values, shocks]: number[][] = [[], []];
  const weighted = (weights: readonly number[], past: number[]): number =>
    weights.reduce((sum, weight, i) => sum + weight * (past.at(-1 - i) ?? 0), 0);
  while (values.length < WARM_UP + count) {
    const fresh = shock();
    values.push(weighted(ar, values) + weighted(ma, shocks) + fresh);
    shocks.push(fresh);
  }
  return values.slice(WARM_UP);
}

/** By Cholesky's factor, a row at a time. */
function gaussianSeries(
  times: readonly number[],
  covariance: (s: number, t: number) => number,
  random: RandomStream,
): number[] {
  const [rows, normals] = [[] as number[][], times.map(() => random.normal())];
  return times.map((t, i) => {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j <= i; j++) {
      let rest = covariance(times[j], t);
      for (let k = 0; k < j; k++) rest -= row[k] * rows[j][k];
      row.push(j < i ? rest / rows[j][j] : Math.sqrt(rest));
    }
    return row.reduce((sum, entry, k) => sum + entry * normals[k], 0);
  });
}

function model(
  name: string,
  truth: Model["truth"],
  choices: Omit<FitProblem, "observed">,
  valuesAt: (times: number[], random: RandomStream) => (number | null)[],
  isEven = true,
): Model {
  return {
    name,
    truth,
    draw(random, count) {
      let time = 0;
      const times = Array.from({ length: count }, () => (time += isEven ? 1 : 0.2 + random.exponential()));
      return { ...choices, observed: { times, values: valuesAt(times, random) } };
    },
  };
}

const normalArma =
  (ar: number[], ma: number[]) =>
  (times: number[], random: RandomStream): number[] =>
    armaSeries(ar, ma, () => random.normal(), times.length);
const gaussian =
  (covariance: (s: number, t: number) => number, valueOf: (x: number, t: number) => number = (x) => x) =>
  (times: number[], random: RandomStream): number[] =>
    gaussianSeries(times, covariance, random).map((x, i) => valueOf(x, times[i]));
const matern = (x: number): number => (1 + x + (x * x) / 3) * Math.exp(-x);

export const RIGHT_MODELS: readonly Model[] = [
  model(
    "`arma`, order 2,1",
    { ar: [1, -0.4], ma: [0.4], sigma: 1, mean: 0 },
    { order: [2, 1] },
    normalArma([1, -0.4], [0.4]),
  ),
  model("`arma`, order by AIC", { sigma: 1, mean: 0 }, {}, normalArma([0.7], [])),
  model(
    "`arma`, trend, season and gaps",
    { ar: [0.6], sigma: 1, let: { base: 10, slope: 0.05, cosine: 2, sine: 0 } },
    { order: [1, 0], trend: true, period: 12 },
    (times, random) =>
      normalArma([0.6], [])(times, random).map((x, i) => {
        const t = i + 1 - times.length;
        return random.uniform() < 0.1 ? null : x + 10 + 0.05 * t + 2 * Math.cos((Math.PI * t) / 6);
      }),
  ),
  model(
    "`bm`, uneven times",
    { drift: 0.3, sigma: 2 },
    { process: "bm" },
    gaussian(Math.min, (x, t) => 2 * x + 0.3 * t),
    false,
  ),
  model(
    "`gbm`",
    { drift: 0.03, sigma: 0.2 },
    { process: "gbm" },
    gaussian(Math.min, (x, t) => 50 * Math.exp(0.2 * x + 0.01 * t)),
  ),
  model(
    "`ou`, uneven times",
    { reversion: 0.5, level: 3, sigma: 1 },
    { process: "ou" },
    gaussian(
      (s, t) => Math.exp(0.5 * (s - t)),
      (x) => x + 3,
    ),
    false,
  ),
  model(
    "`fbm`",
    { hurst: 0.7, drift: 0, sigma: 1 },
    { process: "fbm" },
    gaussian((s, t) => (s ** 1.4 + t ** 1.4 - (t - s) ** 1.4) / 2),
  ),
  model(
    "`matern52` with `noise`, uneven times",
    { lengthScale: 3, sigma: 1, mean: 0 },
    { process: "stationary", kernel: "matern52", noise: 0.2 },
    gaussian((s, t) => matern((Math.sqrt(5) * (t - s)) / 3) + (s === t ? 0.04 : 0)),
    false,
  ),
  model(
    "`squared-exponential`",
    { lengthScale: 1.2, sigma: 1, mean: 0 },
    { process: "stationary", kernel: "squared-exponential" },
    gaussian((s, t) => Math.exp(-(((t - s) / 1.2) ** 2) / 2)),
  ),
];

function studentShocks(random: RandomStream): () => number {
  return () => random.normal() / Math.sqrt((random.exponential() + random.exponential()) / 2);
}

function garchShocks(random: RandomStream): () => number {
  let [variance, shock] = [1, 0];
  return () => (shock = Math.sqrt((variance = 0.05 + 0.2 * shock ** 2 + 0.75 * variance)) * random.normal());
}

const plus =
  (added: (i: number, count: number) => number) =>
  (times: number[], random: RandomStream): number[] =>
    normalArma([0.5], [])(times, random).map((x, i) => x + added(i, times.length));

/** Each is AR(1) but for one fault, is fitted with the order left to AIC, and should fail this check. */
export const WRONG_MODELS: readonly (readonly [Model, check: string])[] = [
  [
    model("Shocks from t(4)", {}, {}, (times, random) => armaSeries([0.5], [], studentShocks(random), times.length)),
    "heavy tails",
  ],
  [
    model(
      "A missed season of ±1 shock",
      {},
      {},
      plus((i) => Math.sin((Math.PI * i) / 6)),
    ),
    "memory",
  ],
  [
    model(
      "A shift in level of 2 shocks",
      {},
      {},
      plus((i, count) => (i > 0.6 * count ? 2 : 0)),
    ),
    "memory",
  ],
  [
    model("GARCH(0.2, 0.75) shocks", {}, {}, (times, random) =>
      armaSeries([0.5], [], garchShocks(random), times.length),
    ),
    "changing spread",
  ],
];
