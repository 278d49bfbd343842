/** Reads a distribution that may be multiplied by a number and shifted, such as `2 - gamma(3, 0.5)/4`. */
import { InputError } from "@highwater/processes";
import * as library from "@highwater/processes/distributions";
import type { Distribution } from "@highwater/processes/distributions";
import { didYouMean, listed } from "../text/names.js";
import { quoted } from "../text/printable.js";
import { withFaultsShown } from "./compile.js";
import { DISTRIBUTION_NAMES, FAMILIES } from "./distribution-names.js";
import { BINARY_FUNCTIONS, UNARY_FUNCTIONS } from "./functions.js";
import { chainOf, FormulaError, type Node } from "./parse.js";
import { compile, parseText } from "./to-term.js";

type Operand = number | Distribution;
type Call = Node & { type: "CallExpression" };

const ONLY_LINEAR = "a distribution can only be multiplied or divided by a number, and shifted by one";

function combined(operator: string, left: Operand, right: Operand, at: number): Operand {
  if (typeof left !== "number" && typeof right !== "number") {
    throw new FormulaError(`${ONLY_LINEAR}; to draw from one of several, use mixture`, at);
  }
  const isFirst = typeof right === "number";
  const [law, number] = (isFirst ? [left, right] : [right, left]) as [Distribution, number];
  if (operator === "+") return law.plus(number);
  if (operator === "-") return isFirst ? law.plus(-number) : law.times(-1).plus(number);
  if (operator === "*") return law.times(number);
  if (operator === "/" && isFirst) return law.times(1 / number);
  throw new FormulaError(ONLY_LINEAR, at);
}

class Reader {
  constructor(private readonly data: ArrayLike<number> | undefined) {}

  read(node: Node): Operand {
    if (node.type === "Identifier" && node.name.toLowerCase() === "data") {
      if (this.data) return library.data(this.data);
      throw new FormulaError("this needs the field data, which names a file of values", node.at);
    }
    if (node.type === "UnaryExpression") {
      const operand = this.read(node.argument);
      return node.operator === "+" ? operand : typeof operand === "number" ? -operand : operand.times(-1);
    }
    if (node.type === "BinaryExpression") {
      const { first, links } = chainOf(node);
      return links.reduce((left, link) => {
        const right = this.read(link.right);
        if (typeof left !== "number" || typeof right !== "number")
          return combined(link.operator, left, right, link.right.at ?? first.at);
        return this.constant({ ...link, left: { type: "Literal", value: left, at: first.at } });
      }, this.read(first));
    }
    return node.type === "CallExpression" ? this.call(node) : this.constant(node);
  }

  private constant(node: Node): number {
    return compile(node, new Map()) as number;
  }

  private number(node: Node): number {
    const value = this.read(node);
    if (typeof value === "number") return value;
    throw new FormulaError(`expected a number; ${ONLY_LINEAR}`, node.at ?? 0);
  }

  private call(node: Call): Operand {
    const name = node.name.toLowerCase();
    const given = node.arguments;
    if (name === "mixture") {
      if (given.length % 2 === 1) throw new FormulaError("mixture takes a weight before each law", node.at);
      const pairs = given.flatMap((law, k) => (k % 2 ? [[this.number(given[k - 1]), this.read(law)] as const] : []));
      return library.mixture(...pairs);
    }
    const values = given.map((argument) => this.number(argument));
    if (UNARY_FUNCTIONS.has(name) || BINARY_FUNCTIONS.has(name)) return this.constant(node);
    if (!Object.hasOwn(FAMILIES, name)) {
      const hint = didYouMean(name, DISTRIBUTION_NAMES) || `; there are ${listed(DISTRIBUTION_NAMES, "and")}`;
      throw new FormulaError(`unknown distribution ${quoted(node.name)}${hint}`, node.at);
    }
    const family = name as keyof typeof FAMILIES;
    if (values.length === FAMILIES[family].length) return library[family](values[0], values[1]);
    throw new FormulaError(`write ${name}(${FAMILIES[family].join(", ")}); got ${values.length} numbers`, node.at);
  }
}

/** Text that names no distribution gives its number. `data` is the sample of that name, if one was given. */
export function compileDistribution(field: string, text: string, data?: ArrayLike<number>): number | Distribution {
  return withFaultsShown(field, text, () => {
    try {
      return new Reader(data).read(parseText(text));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${field}: ${error.message}`) : error;
    }
  });
}
