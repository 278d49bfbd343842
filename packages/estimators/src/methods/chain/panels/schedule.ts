/** When and where the barriers stand, in the form that is cheapest to solve. */
import { countBelow, type JumpDynamics } from "@highwater/processes/internal";
import type { Barrier } from "../../../problem/setting.js";
import { bothSides, type DiscreteWatch, type Pair, parted, SIDES, type Watch } from "../chain-problem.js";
import { type Model, modelOf } from "./model.js";
import { commonSlope, isSteadyUnder, ROUNDING, tickOf } from "./straight.js";

export type Looks = Pick<DiscreteWatch, "times" | "lower" | "upper">;

export type Schedule = Readonly<{
  horizon: number;
  /** The finite levels that each barrier takes, the outermost first. One that moves continuously gives that at time 0. */
  levels: Pair<readonly number[]>;
  /** Whether a path has crossed as soon as it is beyond the outermost level, and whether it has by the next look. */
  isConstantlyWatched: Pair<boolean>;
  isAlwaysOn: Pair<boolean>;
  /** Present if nothing changes with time. `step` is the time between looks, or 0 for a continuous watch. */
  steady?: Readonly<{ step: number }>;
  looks?: Looks;
  /** The barriers, if they or the coefficients change under a continuous watch. */
  moving?: Pair<Barrier>;
  /** What has been taken off the process and the barriers by the horizon. */
  offset: number;
}>;

/** On a lattice, a level may as well lie halfway between two values. Panels are then right to the second order. */
function centred({ span, start, walls, ties }: Model, level: number, side: 0 | 1): number {
  if (!span || !Number.isFinite(level) || !isOnLattice({ span, start, walls, ties })) return level;
  const passed = (level - start + ((side === 1) === ties.crosses ? -1 : 1) * ties.margin(level)) / span;
  return ties.margin(level) < span / 4 ? start + (Math.floor(passed) + 0.5) * span : level;
}

/** Whether the walls are on the lattice of the start. */
export function isOnLattice({ span, start, walls, ties }: Pick<Model, "span" | "start" | "walls" | "ties">): boolean {
  return walls.every((x) => !(Math.abs(x - start - span * Math.round((x - start) / span)) > ties.margin(x)));
}

function atLooks(model: Model, watch: DiscreteWatch, origin: number, slope: number, needsHorizon: boolean): Schedule {
  const { times } = watch;
  const last = times[times.length - 1];
  const horizon = needsHorizon ? (model.motion ? watch.horizon : Math.floor(watch.horizon)) : last;
  const [lower, upper] = SIDES.map((side) => {
    let held = NaN;
    return times.map((t, j) => {
      const level = centred(model, parted(watch.lower[j], watch.upper[j])[side] - origin - slope * t, side);
      return Math.abs(level - held) <= (slope && ROUNDING * (Math.abs(slope * t) + Math.abs(origin) / 100))
        ? held
        : (held = level);
    });
  });
  const levels = bothSides((side) =>
    [...new Set(side ? upper : lower)].filter(Number.isFinite).sort((a, b) => (side ? b - a : a - b)),
  );
  const isToTheEnd = horizon - last <= ROUNDING * last;
  const isAlwaysOn = bothSides((side) => isToTheEnd && (side ? upper : lower).every(Number.isFinite));
  const step = last / times.length;
  const isEven = isToTheEnd && times[0] > 0 && Math.abs(tickOf(times)! - step) <= ROUNDING * step;
  const isLevel = [lower, upper].every((all, side) =>
    all.every((level) => level === (levels[side][0] ?? (side ? Infinity : -Infinity))),
  );
  return {
    ...{
      horizon: isToTheEnd ? last : horizon,
      levels,
      isAlwaysOn,
      offset: origin + slope * horizon,
      looks: { times, lower, upper },
    },
    isConstantlyWatched: bothSides((side) => isAlwaysOn[side] && !model.motion && isEven && step === 1),
    ...(isEven && isLevel && model.isSteady && { steady: { step } }),
  };
}

type Range = ReturnType<NonNullable<Barrier["bounds"]>>;

const lowered = ([least, most, isMonotone = false]: Range, by: number): Range => [least - by, most - by, isMonotone];

/** `step` is that of a watch with no horizon. With `needsHorizon`, it matters where a path is after the last look. */
export function scheduled(
  dynamics: JumpDynamics,
  watch: Watch & { step?: number | undefined },
  needsHorizon = false,
): { model: Model; schedule: Schedule } {
  const slope = commonSlope(dynamics, watch);
  // Measured from its start, a Lévy process keeps all the digits of its steps.
  const origin = dynamics.isLevy ? dynamics.start : 0;
  const model = modelOf(dynamics, origin, slope);
  if (watch.monitoring === "discrete") return { model, schedule: atLooks(model, watch, origin, slope, needsHorizon) };
  const { horizon, step = 0 } = watch;
  const barriers = bothSides((side): Barrier => {
    const { at, bounds, ...rest } = side ? watch.upper : watch.lower;
    return { ...rest, at: (t) => at(t) - origin, bounds: bounds && ((from, to) => lowered(bounds(from, to), origin)) };
  });
  const isSteady = isSteadyUnder(dynamics, watch);
  const opening = parted(barriers[0].at(0), barriers[1].at(0));
  const levels = bothSides((side) =>
    [isSteady ? centred(model, opening[side], side) : opening[side]].filter(Number.isFinite),
  );
  const isAlwaysOn = bothSides((side) => levels[side].length > 0);
  const isConstantlyWatched = bothSides((side) => isAlwaysOn[side] && step === (model.motion ? 0 : 1));
  const kind = isSteady ? { steady: { step } } : { moving: barriers };
  return {
    model: isSteady ? model : { ...model, flows: true, span: 0 },
    schedule: { horizon, levels, isAlwaysOn, isConstantlyWatched, offset: origin + slope * horizon, ...kind },
  };
}

/** The number of looks by time t. */
export function looksBy({ looks, steady }: Schedule, t: number): number {
  return looks ? countBelow(looks.times, t, true) : Math.floor(t / steady!.step);
}
