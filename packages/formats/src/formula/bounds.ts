import type { CoefficientFunction, CurveFunction } from "@highwater/processes";
import { applyRule, choose, constant, type Enclosure, isMonotone, time } from "./enclosure.js";
import { fold } from "./fold.js";
import { BINARY_FUNCTIONS, type Combine, OPERATORS, UNARY_FUNCTIONS } from "./functions.js";
import { ANY } from "./interval.js";
import { RULES } from "./interval-rules.js";
import type { Node } from "./parse.js";

export type Bounds = NonNullable<CurveFunction["bounds"]>;

/** Finds one value's enclosure from those of the values before it. */
type Step = (earlier: readonly Enclosure[], from: number, to: number) => Enclosure;

const OPERATIONS: ReadonlyMap<string, Combine> = new Map<string, Combine>([
  ...UNARY_FUNCTIONS,
  ...BINARY_FUNCTIONS,
  ...OPERATORS,
  ["negate", (x) => -x],
  ["square", (x) => x * x],
]);

/** The operations whose value is the same whatever their two equal operands are, where it is a number at all. */
const CANCELLING = new Set(["-", "/", "<", "<=", ">", ">=", "==", "!="]);
const COMMUTATIVE = new Set(["+", "*", "min", "max"]);

/**
 * A formula as a list of steps, in which a value is known by its index and equal parts share one. Interval arithmetic
 * treats each mention of t as independent, so t − t and the like are simplified here, where they can be seen.
 */
class Tape {
  readonly steps: Step[] = [];
  private readonly indices = new Map<string, number>();
  private readonly constants = new Map<number, number>();

  /** With `fromZero`, s is 0. Any other variable but the `held` one runs over the stretch. */
  constructor(
    private readonly fromZero: boolean,
    private readonly held?: Readonly<{ name: string; enclosure: () => Enclosure }>,
  ) {}

  record(root: Node): number {
    const valueOf = (name: string): number => {
      if (name === this.held?.name) return this.step("held", this.held.enclosure);
      return this.fromZero && name === "s" ? this.constant(0) : this.step("t", (_, from, to) => time(from, to));
    };
    return fold(root, {
      variable: valueOf,
      number: (value) => this.constant(value),
      negate: (x) => this.apply("negate", x),
      apply: (name, x, y) => this.apply(name, x, y),
      choose: (test, ...branches) => {
        const [yes, no] = branches.map((branch) => branch());
        if (yes === no) return yes;
        if (this.constants.has(test)) return this.constants.get(test) === 0 ? no : yes;
        return this.step(`? ${test} ${yes} ${no}`, (values) => choose(values[test], values[yes], values[no]));
      },
    });
  }

  private apply(name: string, x: number, y = this.constant(0)): number {
    const [f, rule] = [OPERATIONS.get(name)!, RULES.get(name)!];
    const [left, right] = [this.constants.get(x), this.constants.get(y)];
    if (left !== undefined && right !== undefined) return this.constant(f(left, right));
    if (x === y && CANCELLING.has(name)) return this.constant(f(1, 1));
    if (x === y && (name === "min" || name === "max")) return x;
    if ((x === y && name === "*") || (right === 2 && f === Math.pow)) return this.apply("square", x);
    const key = COMMUTATIVE.has(name) && y < x ? `${name} ${y} ${x}` : `${name} ${x} ${y}`;
    return this.step(key, (values, from, to) => applyRule(f, rule, values[x], values[y], to - from));
  }

  private constant(value: number): number {
    const enclosure = constant(value);
    const index = this.step(Object.is(value, -0) ? "-0" : String(value), () => enclosure);
    this.constants.set(index, value);
    return index;
  }

  private step(key: string, step: Step): number {
    if (!this.indices.has(key)) this.indices.set(key, this.steps.push(step) - 1);
    return this.indices.get(key)!;
  }
}

/**
 * Bounds on a valid formula over a stretch of time, with s = t, or s = 0 if `fromZero`. They hold wherever the formula is a number, to within
 * the last-digit errors of Math's functions. Nothing is prepared until they are first asked for.
 */
export function formulaBounds(root: Node, fromZero = false): Bounds {
  return boundsFrom(new Tape(fromZero), root);
}

/** The same for a formula in x and t, over a box. They are tight, and may prove a direction, where the box is a line. */
export function boxBounds(root: Node): NonNullable<CoefficientFunction["bounds"]> {
  let held = constant(0);
  const [alongT, alongX] = ["x", "t"].map((name) => boundsFrom(new Tape(false, { name, enclosure: () => held }), root));
  return (xFrom, xTo, tFrom, tTo) => {
    if (xFrom === xTo) {
      held = constant(xFrom);
      return alongT(tFrom, tTo);
    }
    held = tFrom === tTo ? constant(tFrom) : { ...time(tFrom, tTo), slope: ANY, noise: Infinity };
    return alongX(xFrom, xTo);
  };
}

function boundsFrom(tape: Tape, root: Node): Bounds {
  let result: number | undefined;
  return (from, to) => {
    result ??= tape.record(root);
    const values: Enclosure[] = [];
    for (let i = 0; i <= result; i++) values.push(tape.steps[i](values, from, to));
    const { range, first, last } = values[result];
    const ends = [first, last].filter((value) => !Number.isNaN(value));
    return [Math.min(range[0], ...ends), Math.max(range[1], ...ends), isMonotone(values[result])];
  };
}
