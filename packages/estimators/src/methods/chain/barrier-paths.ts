/** Follows barriers that move: where they are smooth, and the times at which one mesh must give way to another. */
import type { Pausable } from "../../numerics/pausable.js";
import { lastHolding } from "../../numerics/neighbouring-doubles.js";
import { type Break, landmarksIn, type Sampled } from "@highwater/processes/internal";
import { bothSides, type ChainLaw, type ContinuousWatch, OFF, type Pair, type Terrain } from "./chain-problem.js";
import { increasing } from "./mesh.js";
import { throughTurns, timePieces } from "./time-pieces.js";

export type BarrierPaths = Readonly<{
  /** Each barrier, held just outside the terrain wherever it is further out. */
  at: Pair<(t: number) => number>;
  /** Times between which both are smooth, and those of them at which one has a kink. */
  times: readonly number[];
  corners: readonly number[];
  /** Times that are close enough to show where the barriers go. */
  samples: readonly number[];
  /** From 0 to the horizon, or to where the barriers meet. Between them a barrier neither jumps nor passes a break. */
  limits: readonly Break[];
  /** Whether two levels are further apart than rounding. */
  differ(a: number, b: number): boolean;
  isClosed: boolean;
  isSwept: boolean;
  isResolved: boolean;
}>;

/** A barrier is read at so many times in each of its smooth pieces. */
const SAMPLES = 6;

export function instant(t: number): Break {
  return { at: t, before: t, after: t };
}

export function* barrierPaths(law: ChainLaw, terrain: Terrain, watch: ContinuousWatch): Pausable<BarrierPaths> {
  const { horizon } = watch;
  const [low, high] = terrain.ends.map(({ x }) => x);
  const barriers = [watch.lower, watch.upper];
  const centre = law.start === "stationary" ? (low + high) / 2 : law.start;
  // The least distance that matters, and the time that the process takes over it.
  const gaps = barriers.map(({ at }) => Math.abs(at(0) - centre) || Infinity);
  const width = Math.min(law.layer(centre, horizon / 2, horizon), high - low, ...gaps);
  let scale = horizon;
  while (law.layer(centre, horizon / 2, scale / 4) >= width && scale > 1e-30 * horizon) scale /= 4;

  const held = (x: number): number => Math.min(Math.max(x, low - (high - low) / 8), high + (high - low) / 8);
  const curves = bothSides((side): Sampled => {
    const { at, bounds } = barriers[side];
    const heldBounds: Sampled["bounds"] = (from, to) => {
      const [least, most, monotone] = bounds!(from, to);
      return [held(least), held(most), monotone === true];
    };
    return { at: (t) => held(at(t)), bounds: bounds && heldBounds, slack: () => 1e-9 * width };
  });
  const moving = curves.filter((_, side) => barriers[side].constant === undefined);
  const { nodes, breaks, reached } = yield* timePieces(moving, landmarksIn(barriers), horizon, scale);
  const still = { drift: () => 0, sigma: (_x: number, t: number) => law.sigma(centre, t) };
  const times = moving.reduce(
    (some, { at }) => throughTurns(still, some, (t) => [at(t), at(t)]),
    increasing([0, ...nodes, horizon]),
  );
  const samples = times.flatMap((t, n) =>
    n === 0 ? [t] : Array.from({ length: SAMPLES }, (_, k) => t - ((t - times[n - 1]) * (SAMPLES - 1 - k)) / SAMPLES),
  );

  const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-7 * width + 1e-13 * Math.abs(a);
  // Two jumps that rounding parts, as those of t < 1 and t <= 1, are found as one, which must then span both.
  const cuts = breaks
    .map(({ before, at, after }) => ({
      before: before * (1 - 1e-12),
      at,
      after: Math.min(after * (1 + 1e-12), horizon),
    }))
    .filter(({ before, at, after }) =>
      moving.some((curve) => [at, after].some((t) => differ(curve.at(t), curve.at(before)))),
    );
  const haveMet = (t: number): boolean => Math.min(curves[1].at(t), high) <= Math.max(curves[0].at(t), low);
  const tests = moving.flatMap(({ at }) => [low, high, ...terrain.breaks].map((x) => (t: number) => at(t) > x));
  for (let k = 1; k < samples.length && !haveMet(samples[k - 1]); k++) {
    for (const test of [...tests, haveMet]) {
      const was = test(samples[k - 1]);
      if (test(samples[k]) === was) continue;
      const before = lastHolding((t) => test(t) === was, samples[k - 1], samples[k]);
      const after = lastHolding((t) => test(t) !== was, samples[k], before);
      const isNew = cuts.every(({ at }) => Math.abs(at - before) > 1e-11 * Math.max(before, scale));
      if (isNew) cuts.push({ at: before < 1e-11 * scale ? 0 : after, before, after });
    }
  }
  cuts.sort((a, b) => a.at - b.at);
  const meeting = cuts.find(({ at, after }) => haveMet(at) || haveMet(after));
  const [lowest, highest] = terrain.ends.map(({ x, isCut, limit }, side) => (isCut ? (limit ?? OFF[side]) : x));
  const isOpen = (t: number): boolean => Math.min(watch.upper.at(t), highest) > Math.max(watch.lower.at(t), lowest);
  const isSwept = meeting !== undefined && isOpen(meeting.at) && isOpen(meeting.after);
  const first = cuts.find(({ at }) => at === 0) ?? instant(0);
  const last = meeting ?? cuts.find(({ at }) => at >= horizon * (1 - 1e-12)) ?? instant(horizon);
  return {
    ...{ at: bothSides((side) => curves[side].at), times, corners: breaks.map(({ at }) => at), samples, differ },
    limits: [first, ...cuts.filter(({ at }) => at > 0 && at < last.at), last],
    ...{ isClosed: meeting !== undefined && !isSwept, isSwept },
    isResolved: reached === horizon,
  };
}
