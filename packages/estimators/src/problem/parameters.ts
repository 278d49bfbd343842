/** A problem as a function of some numbers, of which a few may be uncertain. */
import type { Process } from "@highwater/processes";
import type { Distribution } from "@highwater/processes/internal";

type Part<P> = Partial<P> | Parametric<P>;

/** A problem of which some fields depend on parameters. */
export type Parametric<P> = Partial<P> & {
  /** One that is a distribution is drawn once, before the path starts, and the answer is the average over it. */
  readonly let: Readonly<Record<string, number | Distribution>>;
  /** The fields that depend on the parameters, for these numbers of theirs. They may bring a `let` of their own. */
  readonly problem: (parameters: Readonly<Record<string, number>>) => Part<P> | Promise<Part<P>>;
};

/** A parameter that is drawn once, and the member of the family at each of its values. That may have another. */
export type Uncertain<T> = Readonly<{
  law: Distribution;
  /** The laws of this parameter and of the later ones, by name. Those that the user did not name are left out. */
  named: Readonly<Record<string, Distribution>>;
  at(value: number): Promise<Typical<T>>;
}>;

/** With `uncertain`, this is only a typical member of a family, which shows what kind they all are. */
export type Typical<T> = T & Readonly<{ uncertain?: Uncertain<T> }>;

export function isParametric<P>(given: P | Parametric<P>): given is Parametric<P> {
  return (given as Parametric<P> | undefined)?.let !== undefined;
}

/** A noncentral Student vector is Gaussian once its scale S is drawn, where df·S² is chi-square. */
export function scaleMixtureOf(process: unknown): Readonly<{ df: number; at(scale: number): Process }> | undefined {
  return (process as { scaleMixture?: ReturnType<typeof scaleMixtureOf> } | undefined)?.scaleMixture;
}

/** The same family, with `make` applied to each member. */
export function mapMembers<T extends object, U extends object>(
  typical: Typical<T>,
  make: (member: T) => U,
): Typical<U> {
  const { uncertain, ...member } = typical;
  if (!uncertain) return make(typical);
  const at = async (value: number): Promise<Typical<U>> => mapMembers(await uncertain.at(value), make);
  return { ...make(member as T), uncertain: { ...uncertain, at } };
}
