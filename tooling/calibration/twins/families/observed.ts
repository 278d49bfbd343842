// Processes that go on from a series, in forms whose conditioning has a known outcome.
import type { ProblemRecord } from "@highwater/formats/problem/record";
import { type Draw, rounded } from "../draw.js";
import { integralTruth } from "../markov.js";
import { lineCrossing } from "../truths/brownian.js";
import { exactly, type Family } from "../twin.js";

type Row = readonly [time: number, value: number | null];

const asField = (rows: readonly Row[]): ProblemRecord["observed"] => rows as unknown as number[];

/** A Brownian path that ends at 0 at the time 0. It is seen at uneven times, some in clusters, and some of its values are lost. */
function drawPast(draw: Draw, time: number, unit: number): Row[] {
  const rows: Row[] = [[0, 0]];
  for (let [left, t, x] = [draw.integer(2, 150), 0, 0]; left > 0; left--) {
    const lag = draw.logUniform(1e-4, 0.5);
    [t, x] = [t - lag, x + Math.sqrt(lag) * draw.uniform(-1.7, 1.7)];
    rows.push([t * time, draw.chance(0.1) ? null : x * unit]);
  }
  return draw.chance(0.5) ? rows : rows.reverse();
}

export const forgottenPast: Family = {
  name: "forgotten-past",
  source: "Bachelier and Lévy's formula, or our own `integral`",
  async draw(draw) {
    const [time, unit, level] = [draw.scale(), draw.scale(), draw.level(10)];
    const common = {
      process: "gaussian",
      observed: asField(drawPast(draw, time, unit)),
      horizon: time,
      tolerance: draw.tolerance(),
    } as const;
    if (draw.chance(0.5)) {
      const slope = draw.uniform(0, 1);
      const covariance = `${unit}^2*(min(s, t)/${time} + 100)`;
      const record = { ...common, covariance, threshold: `${unit}*(${level} + ${slope}*t/${time})` };
      return { record, truth: exactly(lineCrossing(level, slope, 1)) };
    }
    const [reversion, mean] = [draw.logUniform(0.3, 3), draw.uniform(-1, 1)];
    const covariance = `${unit}^2*exp(-${reversion}*abs(t - s)/${time})`;
    return {
      record: { ...common, covariance, mean: unit * mean, threshold: unit * level },
      truth: await integralTruth({
        process: "ou",
        level: mean,
        reversion,
        sigma: Math.sqrt(2 * reversion),
        threshold: level,
      }),
    };
  },
};

export const observedEnds: Family = {
  name: "observed-ends",
  source: "a bridge's maximum",
  draw(draw) {
    const [time, unit, level] = [draw.scale(), draw.scale(), draw.level(6) / 2];
    const inner = Array.from({ length: draw.oneOf([0, 0, 1, 3]) }, () => draw.uniform(0.02, 0.98, 6)).sort(
      (a, b) => a - b,
    );
    const pins = [0, ...inner, 1].map((t) => [t, t === 0 ? 0 : rounded(level * draw.uniform(-1, 0.6))]);
    const logStay = pins.slice(1).reduce((sum, [t, y], i) => {
      const [s, x] = pins[i];
      return sum + Math.log1p(-Math.exp((-2 * (level - x) * (level - y)) / (t - s)));
    }, 0);
    // A drift changes no bridge.
    const process = draw.oneOf<ProblemRecord>([
      { process: "bm", sigma: unit / Math.sqrt(time), drift: (draw.uniform(-3, 3) * unit) / time },
      { process: "gaussian", covariance: `${unit}^2*min(s, t)/${time}` },
      { process: "gaussian", covariance: `${unit}^2*(min(s, t)/${time} + 3 + s*t/${time}^2)`, mean: 2 * unit },
    ]);
    const observed = asField(pins.map(([t, x]) => [t * time, x * unit]));
    return {
      record: { ...process, observed, now: "0", horizon: time, threshold: unit * level, tolerance: draw.tolerance() },
      truth: exactly(-Math.expm1(logStay)),
    };
  },
};

export const cancelledRoots: Family = {
  name: "cancelled-roots",
  source: "Sparre Andersen's theorem",
  draw(draw) {
    // (1 − B)(1 − root·B) X = (1 − root·B) e is a random walk, which stays below its start with the chance C(2n, n)/4ⁿ.
    const [root, sigma, horizon] = [draw.uniform(-0.8, 0.8, 2), draw.scale(), draw.integer(2, 60)];
    let last = 0;
    const observed = Array.from({ length: 200 }, () => (last += sigma * draw.uniform(-1.7, 1.7)));
    const stay = Array.from({ length: horizon }, (_, k) => (2 * k + 1) / (2 * k + 2)).reduce((a, b) => a * b);
    const event = draw.oneOf(["cross", "stay"]);
    return {
      record: {
        process: "arma",
        ar: [1 + root, -root],
        ma: [-root],
        sigma,
        observed,
        horizon,
        threshold: last,
        event,
        tolerance: draw.tolerance(),
      },
      truth: exactly(event === "stay" ? stay : 1 - stay),
    };
  },
};
