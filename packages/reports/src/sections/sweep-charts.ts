import { probabilityPoint, type Axis, type Chart, type Point, type Series } from "../plot/chart.js";
import { fieldText } from "../words/field-text.js";

/** Each curve of a chart has a colour of its own. */
const CURVES_PER_CHART = 7;
const MAX_CURVES = 42;
/** A longer curve keeps its extremes in each of this many stretches. */
const BUCKETS = 600;

/** What the report needs of a row. */
export type SweepValue = Readonly<{
  name?: string;
  /** The values of the varied fields. */
  values: readonly unknown[];
  /** Null when there is nothing to plot. */
  logProbability: number | null;
  relativeError: number;
  converged: boolean;
  /** The answer in words, or what went wrong. */
  answer: string;
  /** An answer that is no probability, and its interval. */
  quantity?: Readonly<{ label: string; y: number; low: number; high: number }> | undefined;
}>;

type Curve = Readonly<{ label: string; rows: readonly SweepValue[] }>;
type Layout = Readonly<{ x: Axis; placeOf: (row: SweepValue) => number; curves: readonly Curve[] }>;

const cell = (row: SweepValue, field: number): string =>
  row.values[field] === undefined ? "none" : fieldText(row.values[field]);

function distinctCount(rows: readonly SweepValue[], field: number): number {
  return new Set(rows.map((row) => cell(row, field))).size;
}

function numericAxis(label: string, values: readonly number[]): Axis {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  // Values such as 1, 10, 100 crowd into one end of a linear axis; 1, 2, … 100 don't.
  const crowded = sorted[0] > 0 && sorted.at(-1)! >= 50 * sorted[0] && sorted[sorted.length >> 1] < sorted.at(-1)! / 5;
  return crowded ? { label: `${label} (log scale)`, scale: "log" } : { label };
}

/** The numeric field with the most values goes along the axis, and the other fields tell the curves apart. */
function byField(rows: readonly SweepValue[], varied: readonly string[]): Layout | undefined {
  const isNumeric = (field: number): boolean => rows.every(({ values }) => Number.isFinite(values[field]));
  const [along] = [...varied.keys()].sort(
    (a, b) => Number(isNumeric(b)) - Number(isNumeric(a)) || distinctCount(rows, b) - distinctCount(rows, a),
  );
  if (along === undefined) return undefined;
  const groups = new Map<string, SweepValue[]>();
  for (const row of rows) {
    const label = varied.flatMap((name, field) => (field === along ? [] : `${name} = ${cell(row, field)}`)).join(", ");
    if (!groups.get(label)?.push(row)) groups.set(label, [row]);
  }
  // Unrelated problems make curves of one point each.
  if (groups.size > 1 && groups.size > rows.length / 1.5) return undefined;
  const curves = [...groups].map(([label, members]) => ({ label, rows: members }));
  if (isNumeric(along)) {
    const placeOf = (row: SweepValue): number => row.values[along] as number;
    return { x: numericAxis(varied[along], rows.map(placeOf)), placeOf, curves };
  }
  const categories = [...new Set(rows.map((row) => cell(row, along)))];
  const places = new Map(categories.map((category, index) => [category, index]));
  return { x: { label: varied[along], categories }, placeOf: (row) => places.get(cell(row, along))!, curves };
}

function byRow(rows: readonly SweepValue[]): Layout {
  const places = new Map(rows.map((row, index) => [row, index]));
  const x = { label: "Problem", categories: rows.map(({ name }, index) => name || String(index + 1)) };
  return { x, placeOf: (row) => places.get(row)!, curves: [{ label: "", rows }] };
}

function thinned(points: readonly Point[]): readonly Point[] {
  if (points.length <= 3 * BUCKETS) return points;
  const size = Math.ceil(points.length / BUCKETS);
  return Array.from({ length: Math.ceil(points.length / size) }, (_, k) => {
    const stretch = points.slice(k * size, (k + 1) * size);
    const byHeight = stretch.filter(({ y }) => Number.isFinite(y)).sort((a, b) => a.y - b.y);
    const kept = [byHeight[0], byHeight.at(-1), stretch.find(({ flagged }) => flagged)];
    return stretch.filter((point) => kept.includes(point));
  }).flat();
}

/** The rows' probability, or their quantity of this name, against the varied field, and how many of the curves did not fit. */
export function sweepCharts(
  rows: readonly SweepValue[],
  varied: readonly string[],
  quantity?: string,
): Readonly<{ charts: Chart[]; curves: number; shown: number }> {
  const { x, placeOf, curves } = byField(rows, varied) ?? byRow(rows);
  const shown = Math.min(curves.length, MAX_CURVES);
  const indexOf = (k: number): number => Math.round((k * (curves.length - 1)) / (shown - 1 || 1));
  const picked = Array.from({ length: shown }, (_, k) => curves[indexOf(k)]);
  const perChart = Math.ceil(shown / Math.ceil(shown / CURVES_PER_CHART));
  const charts = Array.from({ length: Math.ceil(shown / perChart) }, (_, index): Chart => {
    const members = picked.slice(index * perChart, (index + 1) * perChart);
    const series = members.map(({ label, rows: own }, style): Series => {
      // Markers of one category stand side by side, so that none hides another.
      const shift = x.categories ? 0.08 * (style - (members.length - 1) / 2) : 0;
      const points = own.map((row) => {
        const { y, low, high } = row.quantity ?? probabilityPoint(0, row);
        return { x: placeOf(row) + shift, y, low, high, flagged: !row.converged };
      });
      const shape = x.categories ? "markers" : "curve";
      points.sort((a, b) => a.x - b.x);
      return { label: label || `${quantity ?? "Probability"} and its interval`, style, shape, points: thinned(points) };
    });
    const y: Axis = quantity ? { label: quantity } : { label: "Probability (log scale)", scale: "probability" };
    return { title: quantity ?? "Crossing probability", x, y, series, flagLabel: "Not converged", height: 380 };
  });
  return { charts, curves: curves.length, shown };
}
