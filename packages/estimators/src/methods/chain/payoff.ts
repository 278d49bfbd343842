/** A payoff at the horizon: the nodes that it needs, and what it may be worth beyond a mesh. */
import { InputError } from "@highwater/processes";
import { smoothPieces } from "@highwater/processes/internal";
import type { Payoff } from "../../problem/payoff.js";
import { OFF, type Terrain } from "./chain-problem.js";
import { halved, type Layout, layersAt, nodesThrough, outerKind } from "./layout.js";
import { between, increasing, type Slab } from "./mesh.js";

const MAX_PIECES = 2000;

/** The payoff at x, or NaN where it has none. That is a fault only if the process ends there. */
export function paidAt(payoff: Payoff, x: number): number {
  try {
    return payoff.at(x);
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

/** The terrain, with nodes between which the payoff is smooth. A kink that rounding parts from one of `levels` is put on it. */
export function withPayoffNodes(terrain: Terrain, payoff: Payoff, levels: readonly number[]): Terrain {
  const old = terrain.nodes;
  const scale = old.reduce(
    (least, x, j) => Math.min(least, Math.max(Math.abs(x), x - old[j - 1] || Infinity)),
    Infinity,
  );
  const curve = { at: (x: number) => paidAt(payoff, x), bounds: payoff.bounds, slack: () => 1e-300 };
  const [low, high] = terrain.ends.map(({ x }) => x);
  const pieces = smoothPieces([curve], low, high, scale, MAX_PIECES);
  const known = [...levels, ...old];
  const snapped = (x: number): number =>
    known.find((each) => Math.abs(x - each) <= 1e-12 * Math.max(Math.abs(x), scale)) ?? x;
  // The cell next to an edge is never divided.
  const [first, last] = [terrain.edges.includes(low) ? old[1] : low, terrain.edges.includes(high) ? old.at(-2)! : high];
  const inside = (places: number[]): number[] => places.map(snapped).filter((x) => x > first && x < last);
  const breaks = inside(pieces.breaks.map(({ at }) => at));
  // Next to a pole like 1/x the mean is infinite, though each mesh would give a number.
  const isPole = (x: number, step: number): boolean =>
    curve.at(x + step) > 500 * curve.at(x + 1e3 * step) && curve.at(x + 1e3 * step) > 500 * curve.at(x + 1e6 * step);
  const hasPole = breaks.some((x) => [1e-11, -1e-11].some((share) => isPole(x, share * Math.max(Math.abs(x), scale))));
  return {
    ...terrain,
    nodes: increasing([...old, ...inside(pieces.nodes), ...breaks]),
    breaks: increasing([...terrain.breaks, ...breaks]),
    isResolved: terrain.isResolved && pieces.reached === high && !hasPole,
  };
}

/** ln of the most that is paid on the part of the wider terrain that the narrower lacks. */
export function logMostBeyond(payoff: Payoff, { ends }: Terrain, wider: Terrain): number {
  const outside = (x: number): boolean => x < ends[0].x || x > ends[1].x;
  const { nodes } = withPayoffNodes(wider, payoff, []);
  const places = nodes.flatMap((x, j) => [x, (x + (nodes[j + 1] ?? x)) / 2]).filter(outside);
  return Math.log(places.reduce((most, x) => Math.max(most, paidAt(payoff, x) || 0), 0));
}

/** The layout, carried on to the horizon. If `paidSides` has any, paths that cross those go on, on a mesh with no barriers. */
export function payingLayout(layout: Layout, payoff: Payoff, paidSides: readonly number[], horizon: number): Layout {
  const { law, terrain, slabs } = layout;
  const last = slabs.at(-1)?.times.at(-1) ?? 0;
  const ends = terrain.ends.map(({ x }) => x);
  const entries = [slabs[0], slabs.at(-1)].flatMap((slab) =>
    slab ? [slab.nodes[0], slab.nodes.at(-1)!, ...slab.window.filter(Number.isFinite)] : [],
  );
  const places = [...ends, ...entries, ...(law.start === "stationary" ? [] : [law.start])];
  const free: Slab = {
    nodes: nodesThrough(
      terrain,
      places,
      layersAt(law, terrain, places.slice(2), horizon / 2, horizon - last || horizon),
    ),
    times: halved([last, ...between(terrain.times, last, horizon), horizon]),
    ends: [outerKind(terrain, 0, OFF[0]), outerKind(terrain, 1, OFF[1])],
    ...{ corners: new Set(), looks: new Set(), window: OFF },
  };
  return {
    ...layout,
    slabs: last < horizon ? [...slabs, free] : slabs,
    payment: { payoff, paidSides, ...(paidSides.length > 0 && { free }) },
  };
}
