/** An average is a tree: its leaves are the answers at single values, and each branch is a rule of quadrature. */
import { logOpen, type Quantity, scaled, weightedSum } from "./quantity.js";

/** Reads one quantity off an answer. There is no answer where the problem is invalid. */
export type Reading<Answer> = (answer: Answer | undefined) => Quantity;

export interface Tree<Answer> {
  /** The quantities that the work is aimed at. */
  readonly totals: readonly Quantity[];
  measure(reading: Reading<Answer>): Quantity;
  /** Does one step of the work that most lessens the error of that total. It gives the tree that takes this one's place. */
  improve(total: number): Promise<Tree<Answer>>;
}

export type Child<Answer> = Readonly<{ tree: Tree<Answer>; logWeight: number }>;

export type Rule<Answer> = Readonly<{
  /** The sum of the weighted children, and the rule's own error, given the children's quantities. */
  apply(own: readonly Quantity[], weighted: readonly Quantity[]): readonly [sum: Quantity, error: Quantity];
  /** A better rule for the same values. */
  refine(children: readonly Child<Answer>[], total: number): Promise<Tree<Answer>>;
}>;

/** A weighted sum of trees. With no rule it is exact. */
export class Branch<Answer> implements Tree<Answer> {
  readonly totals: readonly Quantity[];

  constructor(
    private readonly children: readonly Child<Answer>[],
    private readonly rule?: Rule<Answer>,
  ) {
    this.totals = children[0].tree.totals.map((_, k) => weightedSum(this.partsOf((tree) => tree.totals[k])));
  }

  private partsOf(read: (tree: Tree<Answer>) => Quantity): readonly Quantity[] {
    const own = this.children.map(({ tree }) => read(tree));
    const weighted = own.map((quantity, i) => scaled(quantity, this.children[i].logWeight));
    return this.rule ? this.rule.apply(own, weighted) : weighted;
  }

  measure(reading: Reading<Answer>): Quantity {
    return weightedSum(this.partsOf((tree) => tree.measure(reading)));
  }

  async improve(total: number): Promise<Tree<Answer>> {
    const { children, rule } = this;
    if (rule) {
      // The rule goes first where it can, since a new rule may drop children.
      const [sum, error] = this.partsOf((tree) => tree.totals[total]);
      if (error.open > 0 && !(logOpen(error) < logOpen(sum) - Math.LN2)) return rule.refine(children, total);
    }
    const opens = children.map(({ tree, logWeight }) => logOpen(tree.totals[total]) + logWeight);
    const worst = opens.reduce((best, open, i) => (open > opens[best] ? i : best), 0);
    const tree = await children[worst].tree.improve(total);
    return new Branch(children.with(worst, { ...children[worst], tree }), rule);
  }
}

/** The sum of the trees, which are made one after another. */
export async function sumOf<Answer>(makers: readonly (() => Promise<Tree<Answer>>)[]): Promise<Tree<Answer>> {
  const children: Child<Answer>[] = [];
  for (const make of makers) children.push({ tree: await make(), logWeight: 0 });
  return children.length === 1 ? children[0].tree : new Branch(children);
}
