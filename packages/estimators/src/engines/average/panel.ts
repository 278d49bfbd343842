/** Clenshaw and Curtis's rule on one stretch. Its nodes include both ends, so no jump hides beside one, and they nest. */
import { lobattoNodes, toSeriesMatrix } from "@highwater/processes/internal";
import { Branch, type Child, sumOf, type Tree } from "./branch.js";
import { doubt, logError, logMost, type Quantity, scaled, UNKNOWN, weightedSum, ZERO } from "./quantity.js";

/** A variable to integrate over. */
export interface Axis<Answer> {
  treeAt(place: number): Promise<Tree<Answer>>;
  logDensity(place: number): number;
  /** The logarithm of the mass between two places. */
  logMass(from: number, to: number): number;
}

const [FIRST_DEGREE, USUAL_DEGREE, MAX_DEGREE] = [4, 16, 32];
/** The last doubling is made only if the one before cut the error by this, as it does where all is smooth. */
const SMOOTH_GAIN = 30;
/** Coefficients that end above this share of the sum show that the nodes may have missed a peak. */
const RESOLVED = 0.1;
/** Coefficients that fall by this factor from the middle to the end are not the nodes' errors, which would be level. */
const DECAY = 10;
const MIN_WIDTH = 1e-10;
/** Between zeros the error is the mass times e to this. It counts only while nothing else has been seen. */
export const LOG_UNSEEN = -1e15;

type Table = Readonly<{ nodes: Float64Array; weights: number[]; nulls: number[][]; middle: number[][] }>;
const tables = new Map<number, Table>();

/** The weights add up to 1. Each of the `nulls` gives one of the last Chebyshev coefficients, and `middle` two earlier ones. */
function tableOf(degree: number): Table {
  if (!tables.has(degree)) {
    const [nodes, matrix] = [lobattoNodes(degree), toSeriesMatrix(degree)];
    const rows = Array.from(nodes, (_, k) => matrix.subarray(k * (degree + 1), (k + 1) * (degree + 1)));
    const weights = Array.from(nodes, (_, i) =>
      rows.reduce((sum, row, k) => (k % 2 ? sum : sum + row[i] / (1 - k * k)), 0),
    );
    const relative = rows.map((row) => weights.map((weight, i) => row[i] / weight));
    const [nulls, middle] = [
      relative.slice(degree > FIRST_DEGREE ? -3 : -2),
      relative.slice(degree / 2 - 1, degree / 2 + 1),
    ];
    tables.set(degree, { nodes, weights, nulls, middle });
  }
  return tables.get(degree)!;
}

/** The rule's error, apart from what sampling explains. It is open unless the nodes' own errors may be its cause. */
function ruleError(weighted: readonly Quantity[], { nulls, middle }: Table): Quantity {
  const terms = nulls.map((row) => weightedSum(weighted, row));
  const size = (own: readonly Quantity[]): number => Math.max(...own.map(({ value }) => Math.abs(value)));
  const isFalling = DECAY * size(terms) < size(middle.map((row) => weightedSum(weighted, row)));
  return weightedSum(
    terms.map(({ scale, value, bias, noise }) => {
      const excess = Math.max(Math.abs(value) - noise, 0);
      const open = isFalling ? excess : Math.max(excess - bias, 0);
      return Number.isFinite(value + bias) ? { ...ZERO, scale, bias: excess, open } : UNKNOWN;
    }),
  );
}

/** `known` are the trees at the nodes of half the degree, or at the two ends. `before` is the error at that degree. */
export async function panel<Answer>(
  axis: Axis<Answer>,
  [from, to]: readonly [number, number],
  known: readonly Tree<Answer>[],
  degree = FIRST_DEGREE,
  before = Infinity,
): Promise<Tree<Answer>> {
  const table = tableOf(degree);
  const places = Array.from(table.nodes, (node) => (from * (1 - node) + to * (1 + node)) / 2);
  const stride = degree / (known.length - 1);
  const children: Child<Answer>[] = [];
  for (const [i, place] of places.entries()) {
    const logWeight = Math.log((to - from) * table.weights[i]) + axis.logDensity(place);
    children.push({ tree: i % stride === 0 ? known[i / stride] : await axis.treeAt(place), logWeight });
  }
  const logGaps = places.slice(1).map((place, i) => axis.logMass(places[i], place));

  const apply = (own: readonly Quantity[], weighted: readonly Quantity[]): [Quantity, Quantity] => {
    const sum = weightedSum(weighted);
    if (sum.value === Infinity || sum.bias === Infinity) return [sum, ZERO];
    let error = ruleError(weighted, table);
    if (sum.scale === -Infinity) error = doubt(LOG_UNSEEN + Math.max(...logGaps));
    else if (logError(error) > logMost(sum) + Math.log(RESOLVED)) {
      // A rare event's mass may lie where one factor has risen and the other not yet fallen. No gap holds more than this.
      const gaps = logGaps.map((logGap, i) => doubt(logGap + Math.max(logMost(own[i]), logMost(own[i + 1]))));
      error = weightedSum([error, ...gaps]);
    }
    // An error that outlasts so many halvings comes from a pole, beside which only a chance stays finite.
    return [sum, to - from > MIN_WIDTH ? error : sum.isChance ? { ...error, open: 0 } : UNKNOWN];
  };
  const refine = (latest: readonly Child<Answer>[], total: number): Promise<Tree<Answer>> => {
    const trees = latest.map(({ tree }) => tree);
    const weighted = latest.map(({ tree: { totals }, logWeight }) => scaled(totals[total], logWeight));
    const error = logError(ruleError(weighted, table));
    if (degree < USUAL_DEGREE || (degree < MAX_DEGREE && error < before - Math.log(SMOOTH_GAIN)))
      return panel(axis, [from, to], trees, 2 * degree, error);
    const [middle, centre] = [(from + to) / 2, trees[degree / 2]];
    return sumOf([
      () => panel(axis, [from, middle], [trees[0], centre]),
      () => panel(axis, [middle, to], [centre, trees[degree]]),
    ]);
  };
  return new Branch(children, { apply, refine });
}
