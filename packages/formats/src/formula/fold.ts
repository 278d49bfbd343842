import { CONSTANTS } from "./functions.js";
import { chainOf, type Node } from "./parse.js";

/** How to compute with something other than plain numbers. */
export type Arithmetic<Value> = Readonly<{
  variable(name: string): Value;
  number(value: number): Value;
  negate(x: Value): Value;
  /** An operator or a function, by its name in lower case. */
  apply(name: string, x: Value, y?: Value): Value;
  choose(test: Value, yes: () => Value, no: () => Value): Value;
}>;

/** A valid formula's value in that arithmetic. */
export function fold<Value>(node: Node, by: Arithmetic<Value>): Value {
  const valueOf = (part: Node): Value => fold(part, by);
  switch (node.type) {
    case "Literal":
      return by.number(node.value);
    case "Identifier": {
      const constant = CONSTANTS.get(node.name.toLowerCase());
      return constant === undefined ? by.variable(node.name) : by.number(constant);
    }
    case "UnaryExpression":
      return node.operator === "+" ? valueOf(node.argument) : by.negate(valueOf(node.argument));
    case "BinaryExpression": {
      const { first, links } = chainOf(node);
      return links.reduce((x, { operator, right }) => by.apply(operator, x, valueOf(right)), valueOf(first));
    }
    case "CallExpression": {
      const name = node.name.toLowerCase();
      const [first, ...rest] = node.arguments.map(valueOf);
      return rest.length === 0 ? by.apply(name, first) : rest.reduce((x, y) => by.apply(name, x, y), first);
    }
    case "ConditionalExpression":
      return by.choose(
        valueOf(node.test),
        () => valueOf(node.consequent),
        () => valueOf(node.alternate),
      );
  }
}
