import {
  type Break,
  type Dynamics,
  type Pieces,
  type Sampled,
  seedsAround,
  smoothPieces,
} from "@highwater/processes/internal";
import type { Pausable } from "../../numerics/pausable.js";

/** The most smooth pieces of time that are followed, which is about 5,000 waves, and how many are found between pauses. */
const MAX_PIECES = 20_000;
const PIECES_A_TURN = 64;

/** `smoothPieces` over the horizon, with pauses. If it is told to stop, it has not reached the end. */
export function* timePieces(
  curves: readonly Sampled[],
  landmarks: readonly number[],
  horizon: number,
  scale: number,
): Pausable<Pieces> {
  const [nodes, breaks]: [number[], Break[]] = [[], []];
  let reached = 0;
  for (const to of seedsAround(landmarks, horizon)) {
    if (reached > 0) nodes.push(reached);
    while (reached < to) {
      const some = smoothPieces(curves, reached, to, scale, PIECES_A_TURN);
      nodes.push(...some.nodes);
      breaks.push(...some.breaks);
      reached = some.reached;
      if (reached < to && (nodes.length > MAX_PIECES || !(yield))) return { nodes, breaks, reached };
    }
  }
  return { nodes, breaks, reached };
}

/** A step may not change a width or a speed by more than this many times its least, and is halved at most so often. */
const TURNS = { change: 2, halvings: 300 };

/**
 * These times, with more where a long step would hide that a barrier is near only briefly: a step holds the rates of its
 * middle, so no level would show the loss. That is where the drift towards the barrier turns, or the mesh next to it
 * stretches, by more than the noise covers. `edgeAt` gives the barrier and the mesh's nearest knot.
 */
export function throughTurns(
  { drift, sigma }: Pick<Dynamics, "drift" | "sigma">,
  times: readonly number[],
  edgeAt: (t: number) => readonly number[],
): number[] {
  const changes = (values: number[], least: number): boolean =>
    Math.max(...values) - Math.min(...values) > TURNS.change * (Math.min(...values.map(Math.abs)) + least);
  const upTo = (from: number, to: number, halvings: number): number[] => {
    const [part, middle] = [(to - from) / 4, from + (to - from) / 2];
    const edges = [0, 1, 2, 3, 4].map((k) => edgeAt(from + k * part));
    const moves = edges
      .slice(1)
      .map(([x], k) => x - edges[k][0] - part * drift((x + edges[k][0]) / 2, from + (k + 0.5) * part));
    const noise = Math.abs(sigma(edges[2][0], middle)) || Infinity;
    const isLong =
      changes(moves, noise * Math.sqrt(part)) ||
      changes(
        edges.map(([x, knot]) => x - knot),
        noise * Math.sqrt(to),
      );
    if (!isLong || part < 1e-11 * to || halvings === TURNS.halvings) return [to];
    return [...upTo(from, middle, halvings + 1), ...upTo(middle, to, halvings + 1)];
  };
  return times.flatMap((t, n) => (n === 0 ? [t] : upTo(times[n - 1], t, 0)));
}
