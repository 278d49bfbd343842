/** What a look does to the masses, and the march from one look to the next. */
import type { Pausable } from "../../../numerics/pausable.js";
import { bothSides, type Pair } from "../chain-problem.js";
import type { March } from "./march.js";
import { EXIT, type Operator, SINKS } from "./matrix.js";
import type { Powers } from "./powers.js";
import type { Schedule } from "./schedule.js";
import { type Space, tiedLevel } from "./space.js";

/** Takes away what is beyond these levels. A panel that a level cuts keeps the polynomial nearest to what is left of it. */
export function lookAt(space: Space, levels: Pair<number>): Operator {
  const { basis, edges, places, size, ties, panels } = space;
  const { order, nodes, weights } = basis;
  const limits = bothSides((side) => tiedLevel(levels[side], side, ties));
  const targetOf = (i: number): number =>
    places[i] < limits[0] ? size + EXIT : places[i] > limits[1] ? size + EXIT + 1 : i;
  const cuts = new Set(
    levels.filter((x) => x > edges[0] && x < edges[panels] && !edges.includes(x)).map((x) => space.panelAt(x)),
  );
  const isCut = (i: number): boolean =>
    cuts.size > 0 && i >= space.first(0) && cuts.has(Math.floor((i - space.first(0)) / order));
  /** Visits a rule on each part of each panel that is cut. `sink` is where the part goes, unless it stays. */
  const visitCuts = (visit: (first: number, values: Float64Array, weight: number, sink?: number) => void): void => {
    const values = new Float64Array(order);
    for (const panel of cuts) {
      const marks = [0, ...levels.map((x) => Math.min(Math.max((x - edges[panel]) / space.width(panel), 0), 1)), 1];
      [size + EXIT, undefined, size + EXIT + 1].forEach((sink, k) => {
        const length = marks[k + 1] - marks[k];
        for (let q = 0; q < order && length > 0; q++)
          visit(space.first(panel), basis.at(marks[k] + nodes[q] * length, values), weights[q] * length, sink);
      });
    }
  };
  return {
    entries: 10 * size + 20 * cuts.size * order ** 2,
    forward(masses) {
      const after = new Float64Array(size + SINKS);
      for (let i = 0; i < size; i++) if (!isCut(i)) after[targetOf(i)] += masses[i];
      visitCuts((first, values, weight, sink) => {
        let mass = 0;
        for (let i = 0; i < order; i++) mass += (weight * values[i] * masses[first + i]) / weights[i];
        if (sink !== undefined) after[sink] += mass;
        else for (let j = 0; j < order; j++) after[first + j] += mass * values[j];
      });
      return after;
    },
    backward(worth) {
      const before = worth.slice();
      for (let i = 0; i < size; i++) before[i] = isCut(i) ? 0 : worth[targetOf(i)];
      visitCuts((first, values, weight, sink) => {
        let value = sink === undefined ? 0 : worth[sink];
        for (let j = 0; j < order && sink === undefined; j++) value += values[j] * worth[first + j];
        for (let i = 0; i < order; i++) before[first + i] += (weight * values[i] * value) / weights[i];
      });
      return before;
    },
  };
}

/** For a steady law whose looks fall on the ticks of `powers`. False if it is told to stop, or if the work runs out. */
export function* marchByLooks(powers: Powers, march: March, { looks, horizon }: Schedule): Pausable<boolean> {
  const { times, lower, upper } = looks!;
  const { tick } = powers;
  const top = powers.cheapest(horizon / tick);
  let look = lookAt(march.space, [lower[0], upper[0]]);
  for (let j = 0; j <= times.length; j++) {
    const time = times[j] ?? horizon;
    for (let left = Math.round((time - march.time) / tick), k = top; left > 0;) {
      if (2 ** k > left) k--;
      else {
        const stride = powers.levels[k] ?? (yield* powers.level(k));
        if (!stride || !(yield* march.mayGoOn())) return false;
        left -= 2 ** k;
        march.advance(stride, time - left * tick, false, time);
      }
    }
    if (j > 0 && j < times.length && (lower[j] !== lower[j - 1] || upper[j] !== upper[j - 1]))
      look = lookAt(march.space, [lower[j], upper[j]]);
    if (j < times.length) march.advance(look, time, false, time);
  }
  return true;
}
