/** How often windows of the series crossed the levels that it reaches, and how often those of the fitted model do. */
import { randomStream } from "@highwater/gaussian-sampler";
import { chiSquareTail } from "../checks.js";
import { deviationsOf, type Fitted } from "./likelihood.js";

export interface Replay {
  /** The series is cut into so many windows, each of so many rows. */
  readonly windows: number;
  readonly rows: number;
  /** How many series were drawn from the model, at the same times. */
  readonly draws: number;
  /** A `distance` is from the mean, or for `bm`, `gbm` and `fbm` from the window's start and drift; for `gbm`, in logarithms. */
  readonly levels: readonly Readonly<{
    side: "upper" | "lower";
    distance: number;
    crossed: number;
    expected: number;
    agrees: boolean;
  }>[];
}

/** The levels are those that these shares of the windows cross, and at least one. */
const SHARES = [0.25, 0.05, 0.01];
/** Series are drawn until they have this many rows in all. */
const DRAWS = { rows: 4e5, least: 4, most: 200 };
/** A count disagrees if it is off by this factor, and so far that chance does it this seldom. */
const DISAGREEMENT = { factor: 2, pValue: 0.002 };

export function replay(fitted: Fitted): Replay {
  const { family, shape, scale } = fitted;
  const count = family.data.length;
  const rows = Math.ceil(Math.sqrt(count) / 2);
  const windows = Math.floor(count / rows);
  function peaksOf(deviations: Float64Array, sign: number): Float64Array {
    return new Float64Array(windows).map((_, window) => {
      let [value, peak] = [0, -Infinity];
      for (let i = count - (window + 1) * rows, end = i + rows; i < end; i++) {
        value = (family.isChanges ? value : 0) + sign * deviations[i];
        peak = Math.max(peak, value);
      }
      return peak;
    });
  }
  const draws = Math.max(Math.min(Math.floor(DRAWS.rows / count), DRAWS.most), DRAWS.least);
  const [whitener, random, deviations] = [family.whitener(shape), randomStream(1), deviationsOf(fitted)];
  // The model is symmetric, so its peaks serve for both sides.
  const drawn = Array.from({ length: draws }, () =>
    peaksOf(whitener.colour(deviations.map(() => scale * random.normal())), 1),
  );
  const levels = (["upper", "lower"] as const).flatMap((side) => {
    const peaks = peaksOf(deviations, side === "upper" ? 1 : -1).sort();
    return [...new Set(SHARES.map((share) => Math.ceil(share * windows)))].flatMap((rank) => {
      const distance = (peaks[windows - rank] + peaks[windows - rank - 1]) / 2;
      const countIn = (each: Float64Array): number => each.reduce((sum, peak) => sum + Number(peak > distance), 0);
      const [crossed, counts] = [countIn(peaks), drawn.map(countIn)];
      const expected = counts.reduce((a, b) => a + b) / draws;
      // Poisson's deviance, over the spread that windows get from crossing in runs. No crossing at all counts as half of one.
      const mean = Math.max(expected, 0.5 / draws);
      const dispersion =
        Math.max(counts.reduce((sum, each) => sum + (each - mean) ** 2, 0) / draws / mean, 1) * (1 + 1 / draws);
      const pValue = chiSquareTail((2 * (crossed * Math.log(crossed / mean) - crossed + mean)) / dispersion, 1);
      const agrees = pValue > DISAGREEMENT.pValue || Math.abs(Math.log(crossed / mean)) < Math.log(DISAGREEMENT.factor);
      return crossed > 0 ? { side, distance, crossed, expected, agrees } : [];
    });
  });
  return { windows, rows, draws, levels };
}

export function replayWarnings({ levels, windows, draws }: Replay): string[] {
  const miss = ({ crossed, expected }: Replay["levels"][number]): number =>
    Math.abs(Math.log(crossed / (expected || 1 / draws)));
  const [worst] = levels.filter(({ agrees }) => !agrees).sort((a, b) => miss(b) - miss(a));
  if (!worst) return [];
  const { side, distance, crossed, expected } = worst;
  const [says, far] = [expected || 1 / draws, distance].map((x) => Number(x.toPrecision(2)));
  return [
    `The replay disagrees with the model: ${crossed} of ${windows} windows went more than ${far} ${side === "upper" ? "up" : "down"}, where ` +
      `the model expects ${expected ? "" : "under "}${says}. Such a crossing is ${crossed > expected ? "likelier" : "less likely"} than it says.`,
  ];
}
