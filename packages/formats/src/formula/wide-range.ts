/** A formula's value where its parts are too large or too small for a number, as those of exp(t)/(1 + exp(t)) become. */
import { isInRange } from "@highwater/processes/internal";
import { fold } from "./fold.js";
import { operationOf } from "./functions.js";
import type { Node } from "./parse.js";

/** The number sign·e^log. */
export type Wide = Readonly<{ sign: number; log: number }>;

const widen = (x: number): Wide => ({ sign: Math.sign(x), log: Math.log(Math.abs(x)) });
export const narrow = ({ sign, log }: Wide): number => sign * Math.exp(log);

/** A plain number is exact where it is in range, so a part keeps that beside its wide value. */
type Value = Readonly<{ plain: number; wide: Wide }>;

const hasPlainSize = (x: number): boolean => isInRange(Math.abs(x));
const fromPlain = (plain: number): Value => ({ plain, wide: widen(plain) });
const isWhole = ({ plain, wide }: Value): boolean => hasPlainSize(plain) || !Number.isFinite(wide.log);
const negated = ({ sign, log }: Wide): Wide => ({ sign: -sign, log });

function sum(x: Wide, y: Wide): Wide {
  const [small, large] = x.log < y.log ? [x, y] : [y, x];
  if (!Number.isFinite(large.log)) return small.log === large.log ? widen(narrow(x) + narrow(y)) : large;
  return { sign: large.sign, log: large.log + Math.log1p(x.sign * y.sign * Math.exp(small.log - large.log)) };
}

function power({ wide: { sign, log } }: Value, { plain: exponent }: Value): Wide {
  return exponent === 0 ? widen(1) : { sign: sign === 0 ? 1 : sign ** exponent, log: log * exponent };
}

const excess = (x: Value, y: Value): number => sum(x.wide, negated(y.wide)).sign;
const logOf = ({ wide: { sign, log } }: Value): number => (sign < 0 ? NaN : log);

/** The operations that can leave the range of numbers, or come back into it. */
const RULES: ReadonlyMap<string, (x: Value, y: Value) => Wide> = new Map<string, (x: Value, y: Value) => Wide>([
  ["+", (x, y) => sum(x.wide, y.wide)],
  ["-", (x, y) => sum(x.wide, negated(y.wide))],
  ["*", ({ wide: x }, { wide: y }) => ({ sign: x.sign * y.sign, log: x.log + y.log })],
  ["/", ({ wide: x }, { wide: y }) => ({ sign: x.sign * (y.sign || 1), log: x.log - y.log })],
  ["^", power],
  ["pow", power],
  ["sqrt", (x) => power(x, fromPlain(0.5))],
  ["cbrt", ({ wide: { sign, log } }) => ({ sign, log: log / 3 })],
  ["abs", ({ wide: { sign, log } }) => ({ sign: Math.abs(sign), log })],
  ["min", (x, y) => (excess(x, y) > 0 ? y : x).wide],
  ["max", (x, y) => (excess(x, y) < 0 ? y : x).wide],
  ["exp", (x) => ({ sign: 1, log: x.plain })],
  ["expm1", (x) => (x.plain > 1 ? { sign: 1, log: x.plain } : isWhole(x) ? widen(Math.expm1(x.plain)) : x.wide)],
  ["cosh", (x) => (hasPlainSize(x.plain) ? { sign: 1, log: Math.abs(x.plain) - Math.LN2 } : widen(Math.cosh(x.plain)))],
  ["sinh", (x) => (Math.abs(x.plain) > 1 ? { sign: x.wide.sign, log: Math.abs(x.plain) - Math.LN2 } : x.wide)],
  ["log", (x) => widen(logOf(x))],
  ["ln", (x) => widen(logOf(x))],
  ["log2", (x) => widen(logOf(x) / Math.LN2)],
  ["log10", (x) => widen(logOf(x) / Math.LN10)],
  ["log1p", (x) => (x.plain > 1 ? widen(x.wide.log) : isWhole(x) ? widen(Math.log1p(x.plain)) : x.wide)],
]);

function apply(name: string, x: Value, y = fromPlain(0)): Value {
  const plain = operationOf(name)(x.plain, y.plain);
  const rule = RULES.get(name);
  const isSettled = (hasPlainSize(plain) && isWhole(x) && isWhole(y)) || Number.isNaN(x.plain) || Number.isNaN(y.plain);
  if (!rule || isSettled) return fromPlain(plain);
  const wide = rule(x, y);
  return { plain: narrow(wide), wide };
}

/** For a valid formula in t. */
export function wideValue(root: Node, t: number): Wide {
  return fold(root, {
    variable: () => fromPlain(t),
    number: fromPlain,
    negate: ({ plain, wide }) => ({ plain: -plain, wide: negated(wide) }),
    apply,
    choose: (test, yes, no) => (Number.isNaN(test.plain) ? test : test.plain === 0 ? no() : yes()),
  }).wide;
}
