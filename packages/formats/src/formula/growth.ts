/** How a formula behaves at all late times, from its form. Its values there can't tell: they may be rounding noise. */
import { constantOf, type Growth, type LateTimes, term, TIME, widened } from "@highwater/estimators/internal";
import { fold } from "./fold.js";
import { COMPARISONS } from "./functions.js";
import { RULES } from "./interval-rules.js";
import type { Node } from "./parse.js";

type Rule = (late: LateTimes, x: Growth, y: Growth) => Growth;

const scaled = (late: LateTimes, factor: number, x: Growth): Growth => late.multiply(term(factor), x);

function power(late: LateTimes, x: Growth, y: Growth): Growth {
  const exponent = constantOf(y);
  if (exponent !== undefined) return late.power(x, exponent);
  // A negative base, as in (−1)^t, gives either sign.
  const isNegative = late.range(x)[0] < 0;
  const size = late.exp(late.multiply(y, late.log(isNegative ? absolute(late, x) : x)));
  return isNegative ? late.multiply(term(-1, 1), size) : size;
}

const absolute = (late: LateTimes, x: Growth): Growth => {
  const { low, high, powers } = late.leading(x);
  return low >= 0 ? x : high <= 0 ? scaled(late, -1, x) : term(0, Math.max(-low, high), powers);
};

function cubeRoot(late: LateTimes, x: Growth): Growth {
  const { low, high } = late.leading(x);
  return late.multiply(term(low >= 0 ? 1 : -1, high <= 0 ? -1 : 1), late.power(absolute(late, x), 1 / 3));
}

const hyperbolic =
  (sign: number): Rule =>
  (late, x) =>
    late.add(scaled(late, 0.5, late.exp(x)), scaled(late, sign / 2, late.exp(scaled(late, -1, x))));

/** The operations that can keep a rate of growth. Any other gives only the range of its values. */
const GROWTH_RULES: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ["+", (late, x, y) => late.add(x, y)],
  ["-", (late, x, y) => late.subtract(x, y)],
  ["*", (late, x, y) => late.multiply(x, y)],
  ["/", (late, x, y) => late.multiply(x, late.power(y, -1))],
  ["^", power],
  ["pow", power],
  ["sqrt", (late, x) => late.power(x, 1 / 2)],
  ["cbrt", cubeRoot],
  ["abs", absolute],
  ["min", (late, x, y) => late.extreme(x, y, -1)],
  ["max", (late, x, y) => late.extreme(x, y, 1)],
  ["floor", (late, x) => late.add(x, term(-1, 0))],
  ["ceil", (late, x) => late.add(x, term(0, 1))],
  ["exp", (late, x) => late.exp(x)],
  ["expm1", (late, x) => late.add(late.exp(x), term(-1))],
  ["cosh", hyperbolic(1)],
  ["sinh", hyperbolic(-1)],
  ["log", (late, x) => late.log(x)],
  ["ln", (late, x) => late.log(x)],
  ["log2", (late, x) => scaled(late, Math.LOG2E, late.log(x))],
  ["log10", (late, x) => scaled(late, Math.LOG10E, late.log(x))],
  ["log1p", (late, x) => late.log(late.add(x, term(1)))],
]);

function apply(late: LateTimes, name: string, x: Growth, y: Growth = []): Growth {
  const [first, second] = [late.range(x), late.range(y)];
  const rule = GROWTH_RULES.get(name);
  const isConstant = constantOf(x) !== undefined && constantOf(y) !== undefined;
  if (rule && !isConstant) return rule(late, x, y);
  const { range } = RULES.get(name)!;
  if (isConstant) return term(...range(first, second));
  if (COMPARISONS.has(name)) return term(...range(late.range(late.subtract(x, y)), [0, 0]));
  return term(...widened(range(first, second)));
}

/** For a valid formula. In a covariance, s is taken to be t. In a coefficient, it is x that grows. */
export function formulaGrowth(root: Node): (late: LateTimes, x?: Growth, t?: Growth) => Growth {
  return (late, x, t = term(1, 1, TIME)) =>
    fold(root, {
      variable: (name) => (name === "x" ? (x ?? t) : t),
      number: (value) => term(value),
      negate: (x) => scaled(late, -1, x),
      apply: (name, x, y) => apply(late, name, x, y),
      choose(test, yes, no) {
        const [low, high] = late.range(test);
        return low > 0 || high < 0 ? yes() : low === high ? no() : late.either(yes(), no());
      },
    });
}
