import { quantileOf } from "../numerics/quantile.js";

const COUNT = 100;
/** The times cover the law but for this share at each end. Less would squeeze its bulk into fewer of them. */
const TAIL = 1e-3;
/** A law whose late end is this many medians is shown on a logarithmic scale. */
const LONG_TAIL = 30;

/** About 100 round times that show a law of a first crossing, given its distribution function. A finite horizon is the last. */
export function curveTimes(cumulative: (t: number) => number, horizon: number, step?: number): Float64Array {
  const quantile = (level: number): number => quantileOf(cumulative, level, horizon, step);
  const reach = horizon < Infinity ? 1 : cumulative(Number.MAX_VALUE);
  const [early, median, late] = [TAIL, 0.5, 1 - TAIL].map((level) => quantile(level * reach));
  let times: number[] = [];
  if (early > 0 && late > LONG_TAIL * median && late < Infinity) {
    times = Array.from({ length: COUNT }, (_, k) =>
      Number((early * (late / early) ** (k / (COUNT - 1))).toPrecision(3)),
    );
  } else if (late < Infinity) {
    const [from, to] = [early > late / 2 ? early : 0, late > early ? late : horizon < Infinity ? horizon : 2 * late];
    const span = to > from ? to - from : to;
    const unit = 10 ** Math.floor(Math.log10(span / COUNT));
    const spacing = unit * [1, 2, 2.5, 5, 10].find((round) => round * unit * 1.4 * COUNT >= span)!;
    const first = Math.floor((to - span) / spacing) + 1;
    times = Array.from({ length: Math.ceil(span / spacing) + 1 }, (_, k) =>
      Number(((first + k) * spacing).toPrecision(15)),
    );
  }
  if (step) times = times.map((t) => Math.ceil(t / step - 1e-9) * step);
  const inside = times.filter((t) => t > 0 && t < horizon);
  return Float64Array.from(new Set(horizon < Infinity ? [...inside, horizon] : inside));
}
