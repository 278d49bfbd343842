/** The steps in time for a problem that changes with it, and the frame in which its barriers stand still. */
import { type Break, type Sampled, seedsAround, smoothPieces } from "@highwater/processes/internal";
import { bothSides, type Pair, SIDES } from "../chain-problem.js";
import { increasing } from "../mesh.js";
import type { Problem } from "./layout.js";
import type { End } from "./space.js";

const MAX_PIECES = 1000;
const MAX_STEPS = 1e5;
const LEAST_STEPS = 8;
/** After the start and each corner, steps grow fourfold from 4^−this of the time to the next. */
const GRADES = 3;
/** Barriers that are this share of their first distance apart have met. */
const MET = 1e-7;
const SAMPLES = 8;
const SWITCHED = "a barrier that is switched on or off, or that passes a floor or a ceiling";

export type Timeline = Readonly<{
  /** From 0 on. They end early if the barriers meet. */
  times: readonly number[];
  /** Where something jumps or has a kink. */
  corners: ReadonlyMap<number, Break>;
  doMeet: boolean;
  /** The place x that a place y of the mesh has at time t is shift + stretch × y. */
  frame(t: number): readonly [shift: number, stretch: number];
}>;

function frameOf({ schedule: { moving } }: Problem, ends: Pair<End>): Timeline["frame"] {
  if (!moving) return () => [0, 1];
  const [low, high] = ends;
  return (t) => {
    const [lower, upper] = bothSides((side) =>
      ends[side].kind === "barrier" && !ends[side].cut ? moving[side].at(t) : ends[side].x,
    );
    if (low.cut || high.cut) return [low.cut ? upper - high.x : lower - low.x, 1];
    const stretch = (upper - lower) / (high.x - low.x);
    return [lower - stretch * low.x, stretch];
  };
}

/** The timeline, or what keeps the panels from following the problem. */
export function timelineOf(problem: Problem, ends: Pair<End>): Timeline | string {
  const { model, schedule, domain } = problem;
  const { horizon, moving = [], looks } = schedule;
  const { drift, sigma, rate } = model.motion!;
  const places = model.isSteady ? [] : [model.start, ...domain.hull, model.start + 0.37 * domain.width];
  const curves: Sampled[] = [
    ...moving
      .filter(({ constant }) => constant === undefined)
      .map(({ at, bounds }) => ({ at, bounds, slack: () => 1e-9 * domain.width })),
    ...places.flatMap((x) =>
      [drift, sigma].map((f): Sampled => ({
        at: (t) => f(x, t),
        bounds: f.bounds && ((a, b) => f.bounds!(x, x, a, b)),
        slack: () => 0,
      })),
    ),
  ];
  const [nodes, corners] = [[] as number[], new Map<number, Break>()];
  let from = 0;
  for (const to of seedsAround(
    moving.flatMap(({ landmarks }) => Array.from(landmarks ?? [])),
    horizon,
  )) {
    const pieces = smoothPieces(curves, from, to, 1e-6 * horizon, MAX_PIECES);
    if (pieces.reached < to) return "a barrier or a coefficient that has so much detail in time";
    for (const corner of pieces.breaks) corners.set(corner.at, corner);
    nodes.push(...pieces.nodes, (from = to));
  }
  const anchors = increasing([0, horizon, ...corners.keys(), ...(looks?.times ?? [])]);
  // Jumps are stepped explicitly, which holds for about one of them in a step.
  const count = Math.ceil(Math.max(LEAST_STEPS, rate * horizon));
  if (count + anchors.length > MAX_STEPS) return "so many jumps or looks, where something changes with time";
  for (let k = 1; k < anchors.length; k++) {
    const [start, length] = [anchors[k - 1], anchors[k] - anchors[k - 1]];
    const parts = Math.ceil((count * length) / horizon);
    for (let part = 1; part < parts; part++) nodes.push(start + (length * part) / parts);
    for (let grade = 1; grade <= GRADES; grade++) nodes.push(start + length / parts / 4 ** grade);
  }
  // A barrier that is never seen to be in force may still be, for too short a time to sample.
  const mayComeIn = moving.some(({ bounds }, side) => {
    const nearest = bounds?.(0, horizon)[1 - side] as number | undefined;
    return ends[side].kind !== "barrier" && (side ? 1 : -1) * (model.walls[side] - (nearest ?? NaN)) > 0;
  });
  if (mayComeIn) return SWITCHED;
  const frame = frameOf(problem, ends);
  const times: number[] = [0];
  for (const time of increasing([...anchors, ...nodes]).slice(1)) {
    let before = times[times.length - 1];
    for (let k = 1, start = before; k <= SAMPLES; k++) {
      let t = k < SAMPLES ? start + ((time - start) * k) / SAMPLES : (corners.get(time)?.before ?? time);
      for (const side of schedule.moving ? SIDES : []) {
        const [level, { kind, cut }] = [moving[side]!.at(t), ends[side]];
        const room = (side ? 1 : -1) * (model.walls[side] - level);
        const isInForce = room > 0 || (room === 0 && model.crossesOnTouch);
        if (isInForce !== (kind === "barrier" && !cut)) return SWITCHED;
      }
      if (frame(t)[1] < MET) {
        for (let middle; (middle = before / 2 + t / 2) > before && middle < t;)
          [before, t] = frame(middle)[1] < MET ? [before, middle] : [middle, t];
        if (frame(before)[1] > 2 * MET) return "barriers that jump past each other";
        return { times: [...times, before], corners, doMeet: true, frame };
      }
      before = t;
    }
    times.push(time);
  }
  return { times, corners, doMeet: false, frame };
}
