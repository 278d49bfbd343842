/** What all slabs have: a node on the start, on each barrier and on each break of the law, and layers around those. */
import type { Payoff } from "../../problem/payoff.js";
import { type ChainLaw, OFF, type Pair, type Terrain } from "./chain-problem.js";
import { between, type EndKind, graded, increasing, type Layer, type Slab } from "./mesh.js";

/** A payoff on the paths that cross one of `paidSides` first and go on over the mesh `free`, or else on those that stay. */
export type Payment = Readonly<{ payoff: Payoff; paidSides: readonly number[]; free?: Slab }>;

export type Layout = Readonly<{
  law: ChainLaw;
  terrain: Terrain;
  slabs: readonly Slab[];
  /** The barriers at time 0. */
  opening: Pair<number>;
  /** True if the barriers meet, so that nothing stays between them. */
  isClosed: boolean;
  /** True if a barrier passes a cut on the other side, so that nothing stays within the mesh. */
  isSwept?: boolean;
  isResolved: boolean;
  payment?: Payment;
}>;

/** Whether a barrier at this level lies within the terrain, where it can be reached. */
export function isWithin({ ends }: Terrain, side: 0 | 1, level: number): boolean {
  return (side ? level <= ends[1].x : level >= ends[0].x) && level !== ends[side].limit;
}

/** What a mesh ends in where it has no barrier, given the outermost level that the barrier takes. */
export function outerKind({ ends }: Terrain, side: 0 | 1, level: number): EndKind {
  const { isCut, limit = OFF[side] } = ends[side];
  if (!isCut) return "wall";
  return Number.isFinite(level) && (side ? level < limit : level > limit) ? "far" : "open";
}

/** The terrain's nodes from the least of these to the greatest, with these, made finer around each layer. */
export function nodesThrough(terrain: Terrain, needed: readonly number[], layers: readonly Layer[]): number[] {
  const fixed = increasing(needed);
  const isApart = (x: number): boolean => fixed.every((other) => Math.abs(x - other) > 1e-11 * Math.abs(x));
  const nodes = increasing([...fixed, ...between(terrain.nodes, fixed[0], fixed[fixed.length - 1]).filter(isApart)]);
  return graded(terrain, nodes, layers);
}

/** The layers that form within this duration at some places, and at the law's breaks. */
export function layersAt(
  law: ChainLaw,
  terrain: Terrain,
  places: readonly number[],
  t: number,
  duration: number,
): Layer[] {
  const all = [...places, ...terrain.breaks, ...terrain.ends.filter(({ isCut }) => !isCut).map(({ x }) => x)];
  return all.filter(Number.isFinite).map((x) => [x, law.layer(x, t, duration)]);
}

/** The given times, with each step halved, since a rate that is read only in the middle of a wave can miss it. */
export function halved(times: readonly number[]): number[] {
  return increasing(times.flatMap((t, n) => (n === 0 ? [t] : [t, (times[n - 1] + t) / 2])));
}
