import { commonPeriod } from "@highwater/processes/internal";
import { type Arithmetic, fold } from "./fold.js";
import { COMPARISONS, operationOf, UNARY_FUNCTIONS } from "./functions.js";
import type { Node } from "./parse.js";

/**
 * How a part of a formula answers when c is added to both s and t: it rises by rate·c, for every multiple c of `period`,
 * or for every c at all if that is 0. A rate of NaN is any other answer.
 */
type Shift = Readonly<{ rate: number; period: number; value?: number }>;

const OTHER: Shift = { rate: NaN, period: 0 };

/** The functions that repeat themselves, or rise by a step, each time that their argument rises by so much. */
const CYCLES: ReadonlyMap<string, Readonly<{ length: number; rises: boolean }>> = new Map([
  ["sin", { length: 2 * Math.PI, rises: false }],
  ["cos", { length: 2 * Math.PI, rises: false }],
  ["tan", { length: Math.PI, rises: false }],
  ["floor", { length: 1, rises: true }],
  ["ceil", { length: 1, rises: true }],
]);

/** Two rates that differ by less than this share drift apart no faster than the formula's own rounding does. */
const ROUNDING = 4 * Number.EPSILON;

function combinedRate(name: string, x: Shift, y: Shift): number {
  if (x.rate === 0 && y.rate === 0) return 0;
  if (name === "+" || name === "-") {
    const rate = name === "+" ? x.rate + y.rate : x.rate - y.rate;
    // As in t − 49·floor(t/49), where 49·(1/49) is not quite 1.
    return x.period + y.period > 0 && Math.abs(rate) < ROUNDING * Math.abs(x.rate) ? 0 : rate;
  }
  if (name === "*") return x.value === undefined ? x.rate * (y.value ?? NaN) : x.value * y.rate;
  if (name === "/") return x.rate / (y.value ?? NaN);
  if (x.rate !== y.rate) return NaN;
  return name === "min" || name === "max" ? x.rate : COMPARISONS.has(name) ? 0 : NaN;
}

function joined(rate: number, ...periods: number[]): Shift {
  const period = periods.reduce(commonPeriod);
  return period < Infinity ? { rate, period } : OTHER;
}

function combined(name: string, x: Shift, y: Shift): Shift {
  if (x.value === undefined || y.value === undefined) return joined(combinedRate(name, x, y), x.period, y.period);
  return fixed(operationOf(name)(x.value, y.value));
}

function applied(name: string, x: Shift): Shift {
  if (x.rate === 0) return { ...x, value: x.value === undefined ? undefined : UNARY_FUNCTIONS.get(name)!(x.value) };
  const cycle = CYCLES.get(name);
  if (!cycle || !Number.isFinite(x.rate)) return OTHER;
  return joined(cycle.rises ? x.rate : 0, x.period, cycle.length / Math.abs(x.rate));
}

const fixed = (value?: number): Shift => ({ rate: 0, period: 0, value });

const SHIFTS: Arithmetic<Shift> = {
  variable: (name) => ({ rate: name === "x" ? 0 : 1, period: 0 }),
  number: fixed,
  negate: (x) => combined("-", fixed(0), x),
  apply: (name, x, y) => (y ? combined(name, x, y) : applied(name, x)),
  choose(test, ...branches) {
    const [yes, no] = branches.map((branch) => branch());
    return test.rate === 0 && yes.rate === no.rate ? joined(yes.rate, test.period, yes.period, no.period) : OTHER;
  },
};

/** Whether a valid formula depends on t − s alone. This reads its form, since no sample of its values could prove that. */
export function dependsOnLagAlone(root: Node): boolean {
  return periodOf(root) === 0;
}

/** A time after which a valid formula repeats itself, if its form shows one: 0 if any time will do. */
export function periodOf(root: Node): number | undefined {
  const { rate, period } = fold(root, SHIFTS);
  return rate === 0 ? period : undefined;
}
