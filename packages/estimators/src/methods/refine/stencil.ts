/**
 * The filters of a zone, and their bias. The variogram of the paths that they make follows from a recursion over the
 * depths. A relative error in it moves ln w by half the gain of that octave, and an error in the variance by z²/2 times it.
 */
import { fitMidpoints, LAGS, type MidpointFilter, smoothed } from "./midpoint-filter.js";
import { rivalryAt, sensitivityAt, type Zone } from "./zones.js";

/** The error is read at 2⁵ cells of each depth, where most of what that depth does wrong has built up. */
const READ_OCTAVES = 5;
/** Errors of opposite signs cancel only as far as the model of their effects is right. This share of them is kept. */
const UNCANCELLED = 0.3;
/** Midpoints that stray this share more or less than they should are still within that model. */
const FAIR_STRAY = 0.15;

export type Stencil = Readonly<{ filters: readonly MidpointFilter[]; excesses: Float64Array; bias: number }>;

type Effect = Readonly<{
  /** The net effect on ln w, and the sum of the sizes of its parts. */
  net: number;
  gross: number;
  /** For each depth, how much more variance its midpoints have than its ends, and the variogram that the filters make. */
  excesses: Float64Array;
  made: readonly Float64Array[];
}>;

/** The variogram one depth down, averaged over the positions, and how much the variance of a point has grown. */
function halved(coarse: Float64Array, { weights, overlaps, covariances }: MidpointFilter): [Float64Array, number] {
  const fine = new Float64Array(LAGS + 1);
  const excess = covariances[0] - smoothed(overlaps, coarse, 1, 0) / 2;
  for (let lag = 0; 2 * lag <= LAGS; lag++) {
    fine[2 * lag] = (coarse[lag] + smoothed(overlaps, coarse, 1, lag)) / 2 + excess - (covariances[lag] ?? 0);
    if (2 * lag === LAGS) break;
    let sum = excess;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * (coarse[Math.abs(lag - k)] + coarse[lag + k + 1]);
    fine[2 * lag + 1] = sum;
  }
  return [fine, excess];
}

function effectOf(
  zone: Zone,
  tables: readonly Float64Array[],
  filters: readonly MidpointFilter[],
  drifts: boolean,
): Effect {
  const lag = 2 ** READ_OCTAVES;
  const made = [tables[0]];
  const excesses = new Float64Array(filters.length);
  filters.forEach((filter, depth) => ([made[depth + 1], excesses[depth]] = halved(made[depth], filter)));
  let [net, gross, later] = [0, 0, 0];
  const add = (part: number): void => {
    net += part;
    gross += Math.abs(part);
  };
  for (let depth = filters.length - 1; depth >= 0; depth--) {
    later += excesses[depth];
    const error = (made[depth][lag] - tables[depth][lag] + later) / tables[depth][lag];
    // The last reading stands for the octaves below it too.
    const end = depth === filters.length - 1 ? filters.length : depth - READ_OCTAVES + 1;
    for (let octave = depth - READ_OCTAVES; octave < end; octave++) add((error * sensitivityAt(zone, octave)) / 2);
  }
  if (!drifts) add((zone.stepNoise ** 2 * later) / 4);
  return { net, gross, excesses, made };
}

/** What errors at the shortest lags may add to ln w. They come where no filter fits, as to a variogram read across a cycle. */
function strayBias(zone: Zone, tables: readonly Float64Array[], made: readonly Float64Array[]): number {
  const strayOf = (table: Float64Array): number => Math.sqrt(Math.max(table[1] - table[2] / 4, 0));
  let sum = 0;
  for (let depth = 1; depth < tables.length; depth++) {
    const stray = strayOf(tables[depth]);
    sum += Math.max(Math.abs(strayOf(made[depth]) - stray) - FAIR_STRAY * stray, 0) * rivalryAt(zone, depth - 1);
  }
  return zone.stepNoise * sum;
}

/**
 * The filters for this many depths, blended so that the effects of their errors cancel. If the midpoints get a drift that
 * offsets their excess variance, only the variogram's error is left, and the blend all but removes it at every scale.
 */
export function stencilOf(zone: Zone, depths: number, drifts: boolean): Stencil {
  const tables: Float64Array[] = [];
  for (let depth = 0; depth <= depths; depth++) {
    const table = new Float64Array(LAGS + 1);
    // Every other lag is one of the depth above.
    for (let lag = 0; lag <= LAGS; lag++)
      table[lag] = depth > 0 && lag % 2 === 0 ? tables[depth - 1][lag / 2] : zone.variogram.at(lag * 2 ** -depth);
    tables.push(table);
  }
  const fits = tables.slice(1).map(fitMidpoints);
  const blended = (blend: number): MidpointFilter[] => fits.map((fit) => fit(blend));
  const [exact, free] = [0, 1].map((blend) => effectOf(zone, tables, blended(blend), drifts).net);
  const filters = blended(Math.min(Math.max(exact / (exact - free), 0), 1.5) || 0);
  const { net, gross, excesses, made } = effectOf(zone, tables, filters, drifts);
  return { filters, excesses, bias: Math.abs(net) + UNCANCELLED * gross + strayBias(zone, tables, made) };
}
