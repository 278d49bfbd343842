import { pdf, survival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import { gaussLegendre } from "@highwater/processes/internal";

export type Point = Readonly<{ time: number; lower: number; upper: number }>;

const FARTHEST = 11;

/**
 * w_T of a Markov law by the textbook route: the density of the surviving paths, carried forward on a fixed mesh of
 * `panels` Gauss–Legendre panels. It reads only the mean and the covariance, and needs moderate thresholds and steps.
 */
export function plainQuadrature(law: GaussianLaw, points: readonly Point[], panels = 24): number {
  const { nodes, weights } = gaussLegendre(12);
  let previous: number | undefined;
  let survivors = [{ x: 0, mass: 1 }];
  let crossed = 0;
  for (const { time, lower, upper } of points) {
    const variance = law.variance(time);
    if (variance === 0) continue;
    const slope = previous === undefined ? 0 : law.covariance(previous, time) / law.variance(previous);
    const sd = Math.sqrt(variance - (previous === undefined ? 0 : slope * law.covariance(previous, time)));
    const [low, high] = [lower - law.mean(time), upper - law.mean(time)];
    for (const { x, mass } of survivors) {
      crossed += mass * (survival((high - slope * x) / sd) + survival((slope * x - low) / sd));
    }
    const from = Math.max(low, -FARTHEST * Math.sqrt(variance));
    const width = (Math.min(high, FARTHEST * Math.sqrt(variance)) - from) / panels;
    const sources = survivors;
    survivors = Array.from({ length: panels * nodes.length }, (_, i) => {
      const x = from + width * (Math.floor(i / nodes.length) + nodes[i % nodes.length]);
      const density = sources.reduce((sum, source) => sum + source.mass * pdf((x - slope * source.x) / sd), 0) / sd;
      return { x, mass: density * width * weights[i % nodes.length] };
    });
    previous = time;
  }
  return crossed;
}
