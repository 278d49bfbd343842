import { didYouMean, listed } from "../text/names.js";
import { plainSigns } from "../text/numbers.js";
import { quoted } from "../text/printable.js";
import { BINARY_FUNCTIONS, CONSTANTS, OPERATORS, UNARY_FUNCTIONS, type Combine } from "./functions.js";
import { chainOf, FormulaError, isChainedComparison, type Node, parseFormula } from "./parse.js";
import { applied, chained, chosen, type Closure, type Term } from "./terms.js";

export const MAX_CHARACTERS = 10_000;

export type Variables = ReadonlyMap<string, Closure>;

const FUNCTION_NAMES = [...UNARY_FUNCTIONS.keys(), ...BINARY_FUNCTIONS.keys()];

/** T often means the horizon, so the variables alone keep their case. */
function compileName({ name, at }: Node & { type: "Identifier" }, variables: Variables): Term {
  const term = variables.get(name) ?? CONSTANTS.get(name.toLowerCase());
  if (term !== undefined) return term;
  if (FUNCTION_NAMES.includes(name)) throw new FormulaError(`${name} needs parentheses, as in ${name}(t)`, at);
  const known = listed([...variables.keys(), "pi", "e", "inf"], "and");
  throw new FormulaError(`unknown name ${quoted(name)}; this formula may use ${known}`, at);
}

function compileCall(node: Node & { type: "CallExpression" }, variables: Variables): Term {
  const name = node.name.toLowerCase();
  const [unary, binary] = [UNARY_FUNCTIONS.get(name), BINARY_FUNCTIONS.get(name)];
  if (!unary && !binary) {
    const hint = variables.has(name) ? `; for a product write ${name}*(…)` : didYouMean(name, FUNCTION_NAMES);
    throw new FormulaError(`unknown function ${quoted(node.name)}${hint}`, node.at);
  }
  const [first, ...rest] = node.arguments.map((argument) => compile(argument, variables));
  const many = name === "min" || name === "max";
  if (unary && rest.length === 0) return applied(unary, first);
  if (binary && (many ? rest.length > 0 : rest.length === 1)) {
    const steps = rest.map((term) => [binary, term] as const);
    return chained(first, steps);
  }
  const wanted = unary ? "one argument" : many ? "two arguments or more" : "two arguments";
  throw new FormulaError(`${name} takes ${wanted}, got ${node.arguments.length}`, node.at);
}

function compileChain(root: Node, variables: Variables): Term {
  const { first: node, links } = chainOf(root);
  const first = compile(node, variables);
  const steps = links.map((link) => {
    if (isChainedComparison(link)) {
      throw new FormulaError("comparisons can't be chained; write a < t && t < b", link.right.at ?? node.at);
    }
    return [OPERATORS.get(link.operator) as Combine, compile(link.right, variables)] as const;
  });
  return chained(first, steps);
}

export function compile(node: Node, variables: Variables): Term {
  switch (node.type) {
    case "Literal":
      return node.value;
    case "Identifier":
      return compileName(node, variables);
    case "UnaryExpression": {
      const operand = compile(node.argument, variables);
      return node.operator === "+" ? operand : applied((x) => -x, operand);
    }
    case "BinaryExpression":
      return compileChain(node, variables);
    case "CallExpression":
      return compileCall(node, variables);
    case "ConditionalExpression": {
      const [test, ifTrue, ifFalse] = [node.test, node.consequent, node.alternate].map((n) => compile(n, variables));
      return chosen(test, ifTrue, ifFalse);
    }
  }
}

export function parseText(text: string): Node {
  return parseFormula(plainSigns(text).replace(/[×·]/g, "*"));
}

/** Throws a `FormulaError` where the text is no formula in these variables. */
export function toTerm(text: string, variables: Variables): { root: Node; term: Term } {
  const root = parseText(text);
  return { root, term: compile(root, variables) };
}

/** The value of arithmetic such as 30/365, and NaN for any other text. */
export function arithmeticValue(text: string): number {
  try {
    return text.length <= MAX_CHARACTERS ? (toTerm(text, new Map()).term as number) : NaN;
  } catch (error) {
    if (error instanceof FormulaError) return NaN;
    throw error;
  }
}
