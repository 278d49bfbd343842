import type { FitResult } from "@highwater/estimators/series";
import { inverseLogSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import type { Chart, Point, Series } from "../plot/chart.js";
import type { Block } from "../plot/page.js";

/** About one for each pixel across. */
const MAX_BINS = 600;
/** The forecast reaches this share of the series ahead, and is read at so many times. */
const FORECAST = { share: 0.25, points: 200 };
const Z_95 = 1.96;
const LAGS = 20;
const TIME = { label: "time from now" };

/** The least and the largest value of each bin, so that no spike is lost. */
function thinned(times: Float64Array, values: Float64Array): Point[] {
  const size = Math.ceil(values.length / MAX_BINS);
  const points: Point[] = [];
  for (let from = 0; from < values.length; from += size) {
    const bin = values.subarray(from, from + size);
    const ends = [Math.min, Math.max].map((pick) => from + bin.indexOf(pick(...bin))).sort((a, b) => a - b);
    for (const i of new Set(ends)) points.push({ x: times[i], y: values[i] });
  }
  return points;
}

export function forecastSection({ process, rows }: FitResult): Block[] {
  const horizon = -FORECAST.share * rows.times[0];
  const step = process.wholeSteps ? Math.ceil(horizon / FORECAST.points) : horizon / FORECAST.points;
  const { mean, variance, link } = process.over(horizon) as GaussianLaw;
  const forecast = Array.from({ length: Math.floor(horizon / step) + 1 }, (_, k) => {
    const [y, low, high] = [0, -Z_95, Z_95]
      .map((z) => mean(k * step) + z * Math.sqrt(variance(k * step)))
      .map((x) => link?.fromGaussian(x) ?? x);
    return { x: k * step, y, low, high };
  });
  const series: Series[] = [
    { label: "observed", points: thinned(rows.times, rows.values), style: 0, shape: "path" },
    { label: "forecast", points: forecast, style: 1, shape: "line" },
  ];
  const caption =
    "The band holds 95% of the values at each time, if the model is right. A path leaves it at some time far more often.";
  return [{ charts: [{ title: "The series", x: TIME, y: { label: "value" }, series }], caption }];
}

function correlations(values: Float64Array): Point[] {
  const mean = values.reduce((sum, x) => sum + x) / values.length;
  const at = (lag: number): number =>
    values.subarray(lag).reduce((sum, x, i) => sum + (x - mean) * (values[i] - mean), 0);
  return Array.from({ length: Math.min(LAGS, values.length >> 2) }, (_, k) => ({ x: k + 1, y: at(k + 1) / at(0) }));
}

export function errorsSection({ rows: { times, errors } }: FitResult): Block[] {
  const count = errors.length;
  const scores = errors.map(
    (_, i) => Math.sign(2 * i + 1 - count) * inverseLogSurvival(Math.log(Math.min(i + 0.5, count - i - 0.5) / count)),
  );
  const guide = (...ends: [number, number][]): Series => ({
    points: ends.map(([x, y]) => ({ x, y })),
    style: "guide",
    shape: "line",
  });
  const [y, edge, far, memory] = [
    { label: "standard deviations" },
    Z_95 / Math.sqrt(count),
    scores[count - 1],
    correlations(errors),
  ];
  const charts: Chart[] = [
    {
      title: "Spread: the one-step errors",
      x: TIME,
      y,
      series: [{ points: thinned(times.subarray(-count), errors), style: 0, shape: "path" }],
    },
    {
      ...{ title: "Tails: the errors in order of size", x: { label: "a normal law's" }, y },
      series: [
        guide([-far, -far], [far, far]),
        { points: thinned(scores, errors.toSorted()), style: 0, shape: "markers" },
      ],
    },
    {
      ...{ title: "Memory: correlations", x: { label: "rows apart" }, y: { label: "correlation" } },
      series: [
        ...[edge, -edge].map((level) => guide([1, level], [memory.length, level])),
        { label: "of the errors", points: memory, style: 0, shape: "markers" },
        { label: "of their sizes", points: correlations(errors.map(Math.abs)), style: 1, shape: "markers" },
      ],
    },
  ];
  const caption =
    "If the model is right, the errors keep one size, follow the straight line, and have 19 correlations in 20 between the two lines.";
  return [{ charts, caption }];
}
