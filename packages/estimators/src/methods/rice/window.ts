/** The past of a stationary process, seen from a crossing at the end of a window as long as its memory. */
import type { GaussianLaw } from "@highwater/processes";
import { checkedCorrelation } from "../../engines/gaussian/correlation.js";
import { correlationOf } from "../../problem/standard-scale.js";
import type { Run } from "../../sampling/run.js";
import { type Crossings, memoryOf, type Stationary } from "./crossing-excess.js";
import { DEGREE, NODE_PLACES, timeAt } from "./panel.js";
import { pathTable, type PathTable } from "./path-table.js";
import { residualError, residualOn } from "./residual.js";
import { allowance, misjudged, negligibleSd, type Target } from "./scheme.js";
import { type Span, tile } from "./tile.js";

/** A panel has about two waves, and a steep crossing makes the chance of an earlier peak up to four times as large. */
const TRIES_PER_PANEL = 8;
/** A panel of an analytic path spans up to about this many units of 1/slope. */
const PANEL_LENGTH = 12;
/** A window this long, in units of 1/slope, is cheap. It is taken if no longer one can be, or if it leaves only so much more. */
const SHORT_WINDOW = 200;
const SHORT_LEEWAY = 2.5;
/** A formula is checked at this many times across the horizon, and as many at the scale of its waves. */
const CHECKED_TIMES = 48;
/** Halving the horizon this often finds the time scale of any process. */
const MAX_HALVINGS = 200;

export type Window = Readonly<{
  paths: PathTable;
  edges: Float64Array;
  /** The chance that the polynomials misjudge a replica. */
  misjudged: number;
  /** The expected number of crossings that a crossing brings about beyond the window. It may be Infinity. */
  excess: number;
  notes: readonly string[];
}>;

/** The error of the last panel, which also sets the rate of crossings, and must see a quick return over the barrier. */
function slopeError(law: GaussianLaw, length: number, endSlope: number): number {
  const change = Math.abs(residualOn(law, [0, length / 2]).endSlope - endSlope);
  // A path that hardly moves over the panel crosses at no rate that matters.
  return (2 * change) / Math.max(endSlope, 1e-3 / length);
}

/** The standard deviation of the standardised path's slope, if it has one that the target can resolve. */
export function slopeOf(law: GaussianLaw, horizon: number, level: number, target: Target): number | undefined {
  // Long lags can be costly to read, so the search starts a little above where the correlation first falls.
  let start = horizon * 2 ** -MAX_HALVINGS;
  while (start < horizon && correlationOf(law, 0, start / 16) > 0.9) start *= 2;
  for (let length = start, k = 0; k < MAX_HALVINGS; length /= 2, k++) {
    const residual = residualOn(law, [0, length]);
    const error = residualError(residual, level) + slopeError(law, length, residual.endSlope);
    if (error <= allowance(target, 1)) return residual.endSlope;
  }
  return undefined;
}

/** A panel, with the chance that the path is past a barrier in it, given the crossing. */
type Panel = Span & Readonly<{ error: number; chance: number }>;

function panelsOf(
  law: GaussianLaw,
  level: number,
  length: number,
  widest: number,
  target: Target,
  run: Run,
): Promise<Panel[] | undefined> {
  const z = Math.max(level, 0);
  const fit = (from: number, to: number): Panel | undefined => {
    if (to - from > widest) return undefined;
    const residual = residualOn(law, [from, to], [], length);
    const correlations = Array.from(NODE_PLACES, (y) => correlationOf(law, timeAt(from, to, y), length));
    const r = Math.min(1.05 * Math.max(...correlations.map(Math.abs)), 1);
    const chance = Math.min(1, TRIES_PER_PANEL * Math.exp((-z * z * (1 - r)) / (2 * (1 + r))));
    // Close to the crossing, the path is still close to the barrier, so a small residual counts for more.
    const moved = Math.max(1 - Math.min(...correlations), 1e-6);
    const near =
      to === length ? slopeError(law, to - from, residual.endSlope) : (DEGREE * residual.spread) ** 2 / moved;
    const error = residualError(residual, level) + chance * near;
    return error <= allowance(target, chance) ? { from, to, error, chance } : undefined;
  };
  return tile(length, { fit, maxPanels: target.maxPanels }, run);
}

/** A window may be too short to show that a formula is no covariance. */
async function checkFormula(law: GaussianLaw, horizon: number, slope: number, run: Run): Promise<void> {
  for (const step of new Set([horizon / CHECKED_TIMES, Math.min(horizon / CHECKED_TIMES, 0.7 / slope)])) {
    await checkedCorrelation(
      law,
      Float64Array.from({ length: CHECKED_TIMES }, (_, k) => k * step),
      0,
      run,
    );
  }
}

export type WindowRequest = Readonly<{
  law: GaussianLaw;
  kernel: Stationary;
  crossings: Crossings;
  horizon: number;
  waves: number;
  /** The excess that may be left beyond the window. */
  allowed: number;
  /** The widest panel on which the barriers are polynomials too. */
  widest?: number;
}>;

/** The shortest window that outlasts the memory, or else a short one with a larger excess. */
export async function windowFor(request: WindowRequest, target: Target, run: Run): Promise<Window | undefined> {
  const { law, kernel, crossings, horizon, allowed, waves, widest = Infinity } = request;
  const { level, slope } = crossings;
  const shortest = 4 / ((Math.max(level, 0) + 1) * slope);
  const memory = await memoryOf(kernel, crossings, [shortest, horizon], allowed, run);
  const long = memory.findLast(({ excess }) => excess <= allowed)!;
  const short = memory.find(({ lag }) => lag * slope <= SHORT_WINDOW) ?? {
    lag: SHORT_WINDOW / slope,
    excess: Infinity,
  };
  const skipsLong = short.excess <= SHORT_LEEWAY * allowed || long.lag * slope > PANEL_LENGTH * target.maxPanels;
  let panels;
  let excess = 0;
  for (const window of long.lag <= short.lag ? [long] : skipsLong ? [short] : [long, short]) {
    [panels, excess] = [await panelsOf(law, level, window.lag, widest, target, run), window.excess];
    if (panels) break;
  }
  if (!panels || !target.isAffordable(panels.length, waves)) return undefined;
  if (law.unchecked) await checkFormula(law, horizon, slope, run);
  const edges = Float64Array.from([0, ...panels.map(({ to }) => to)]);
  return {
    ...(await pathTable(law, panels, negligibleSd(target, level), run)),
    edges,
    misjudged: misjudged(panels),
    excess,
  };
}
