/** The kernel interpolates the barrier along with the path. For the first few depths, what that misses is tabled. */
import type { GaussianLaw } from "@highwater/processes";
import { standardPoint } from "../../engines/gaussian/standard-point.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import type { CoarseGrid } from "./coarse-grid.js";
import { TAPS } from "./midpoint-filter.js";
import type { Stencil } from "./stencil.js";
import type { Zone } from "./zones.js";

/** A table of more midpoints than this takes too long to fill. */
const MAX_MIDPOINTS = 2 ** 17;

/** For each track, its barrier at the ends of `parts` equal parts of each cell. */
export type FineLimits = Readonly<{ parts: number; tracks: readonly Float64Array[] }>;

export type Corrections = Readonly<{ tables: Float32Array[]; fine: FineLimits; bias: number }>;

type Table = Readonly<{ table: Float32Array; fine: FineLimits; effect: number }>;

type Inputs = Readonly<{
  setting: ContinuousSetting<GaussianLaw>;
  grid: CoarseGrid;
  zones: readonly Zone[];
  stencils: readonly Stencil[];
}>;

/** One depth's table, and about how far ln w would be off without it. */
function tableAt({ setting, grid, zones, stencils }: Inputs, depth: number): Table {
  const parts = 2 ** depth;
  const table = new Float32Array(
    parts * grid.segments.reduce((sum, { cells, signs }) => sum + cells * signs.length, 0),
  );
  const tracks: Float64Array[] = [];
  let [first, effect] = [0, 0];
  for (const segment of grid.segments) {
    const count = parts * segment.cells;
    const points = Array.from({ length: 2 * count + 1 }, (_, i) =>
      standardPoint(setting, segment.timeAt(i / (2 * parts))),
    );
    for (const sign of segment.signs) {
      const limits = Float64Array.from(points, (point) => grid.limitOf(point, sign));
      tracks.push(limits);
      // The ends of the parts, mirrored in the segment's ends as far as a filter reaches.
      const ends = new Float64Array(count + 2 * TAPS + 1).map(
        (_, i) => limits[2 * (count - Math.abs(count - Math.abs(i - TAPS)))],
      );
      zones.forEach((zone, index) => {
        if (zone.segment !== segment) return;
        const { weights } = stencils[index].filters[depth];
        for (let i = parts * zone.from; i < parts * zone.to; i++) {
          const limit = limits[2 * i + 1];
          let missed = 0;
          for (let k = 0; k < weights.length; k++)
            missed += weights[k] * (ends[TAPS + i - k] - limit + (ends[TAPS + i + 1 + k] - limit));
          table[first + i] = missed;
          // The other barrier may be the one that matters here.
          const { logAbove, logBelow, logTail } = points[2 * i + 1];
          const share =
            (segment.shares[i >> depth] / parts) * (Math.exp((sign > 0 ? logAbove : logBelow) - logTail) || 0);
          effect += share * Math.expm1(Math.min(segment.rates[i >> depth] * Math.abs(missed), 30));
        }
      });
      first += count;
    }
  }
  return { table, fine: { parts: 2 * parts, tracks }, effect };
}

/** Tables as many depths as it takes to leave a `negligible` bias. */
export async function barrierCorrections(
  inputs: Inputs,
  negligible: number,
  pause: () => Promise<void>,
): Promise<Corrections> {
  const tables: Float32Array[] = [];
  for (let depth = 0; ; depth++) {
    const { table, fine, effect } = tableAt(inputs, depth);
    if (effect > 0) tables.push(table);
    // What is missed halves with each depth at a kink, and falls faster elsewhere, so the rest add up to this at most.
    const bias = effect;
    if (bias <= negligible || 2 * table.length > MAX_MIDPOINTS || depth + 1 === inputs.stencils[0].filters.length)
      return { tables, fine, bias };
    await pause();
  }
}
