/** What a diffusion does in the long run, where a step, a barrier that moves or t in a coefficient rules out one solve. */
import type { CoefficientFunction } from "@highwater/processes";
import { commonPeriod, type Dynamics } from "@highwater/processes/internal";
import { blindOutlook, type Outlook, sideOutlook, survivalsOf } from "../../engines/long-run/outlook.js";
import { FORGETTING_MEMORIES, SETTLED, type Settling } from "../../engines/long-run/settling.js";
import { finished } from "../../numerics/pausable.js";
import { onSteps } from "../../problem/steps.js";
import { bothSides, OFF, type Terrain } from "./chain-problem.js";
import { diffusionLaw } from "./diffusion-law.js";
import { isDefined } from "./diffusion.js";
import { type Cell, cellsOf, relaxationRate } from "./envelope.js";
import { fineIndices, fineNodes, increasing } from "./mesh.js";
import { type Ground, LOG_NEGLIGIBLE, OCTAVES, opposite, Prospect, type Setting } from "./prospect.js";

/** Each cell of the survey is divided into so many: for bounds within a few percent, and for a rough memory. */
const PARTS = { bounds: 12, memory: 3 };
const TIMES_AN_OCTAVE = 8;
/** What happens early is left out of the bounds by starting them at one of these multiples of the time scale. */
const LATER_STARTS = [1, 8, 64, 2 ** 10, 2 ** 16, 2 ** 24];
/** A period is read at these shares of its length. */
const PHASES = [0.06, 0.19, 0.31, 0.44, 0.56, 0.69, 0.81, 0.94];

function finer(terrain: Terrain, nodes: readonly number[], parts: number): number[] {
  return Array.from(fineNodes(nodes, fineIndices(terrain, nodes, parts)));
}

/** It is surveyed as it is at one time. Undefined unless its edges hold at all times. */
function groundOf(dynamics: Dynamics, { lower, upper, step = 0 }: Setting): Ground | undefined {
  const { drift, sigma, start, floor, ceiling } = dynamics;
  const time = Math.SQRT1_2;
  if ([drift, sigma].some((f) => !f.steady && !f.bounds)) return undefined;
  if (start !== "stationary" && !isDefined(dynamics, start, time)) return undefined;
  const frozen = (f: CoefficientFunction): CoefficientFunction =>
    f.steady
      ? f
      : Object.assign((x: number) => f(x, time), {
          steady: true,
          bounds: (low: number, high: number) => f.bounds!(low, high, time, time),
        });
  const reach = bothSides((side) => ({ stop: OFF[side], level: (side ? upper : lower).at(0) }));
  const survey = (from: Dynamics["start"], depth: number): Terrain =>
    finished(
      diffusionLaw({ ...dynamics, drift: frozen(drift), sigma: frozen(sigma), start: from }).survey(
        reach,
        Infinity,
        depth,
      ),
    );
  const spread = start === "stationary" ? survey(start, -LOG_NEGLIGIBLE).nodes : [start];
  const centre = spread[spread.length >> 1];
  const terrain = survey(centre, Infinity);
  const holds = terrain.ends.every(({ x, isCut, limit = x }, side) => {
    if ((drift.steady && sigma.steady) || (isCut ? limit === x : x === floor || x === ceiling)) return true;
    const [[slow, fast, , noisy]] = cellsOf(dynamics, [limit, limit], 0, Infinity);
    return noisy === 0 && (side ? fast : -slow) <= 0;
  });
  if (!holds || terrain.nodes.length < 2) return undefined;
  const levels = reach.map(({ level }) => level).filter((x) => x > terrain.ends[0].x && x < terrain.ends[1].x);
  const passing = levels.flatMap((level) => {
    const [gap, middle] = [Math.abs(level - centre), (level + centre) / 2];
    return [(gap / sigma(middle, time)) ** 2, gap / Math.abs(drift(middle, time))].filter((t) => t > 0 && t < Infinity);
  });
  const unit = Math.max(passing.length > 0 ? Math.min(...passing) : 1, step);
  const times = Float64Array.from(
    { length: TIMES_AN_OCTAVE * (OCTAVES.to - OCTAVES.from) },
    (_, k) => unit * 2 ** (OCTAVES.from + k / TIMES_AN_OCTAVE),
  );
  const nodes = increasing([...finer(terrain, terrain.nodes, PARTS.bounds), ...levels]);
  return { terrain, nodes, starts: [spread[0], spread.at(-1)!], unit, times };
}

/**
 * The problem settles once each coefficient and barrier repeats or has reached its limit, and the process has forgotten
 * its start. A law that repeats is taken to forget as slowly as its average does, or as it does at its quickest phase.
 */
function settlingOf(dynamics: Dynamics, setting: Setting, ground: Ground): Settling | undefined {
  const { terrain, times, unit, starts } = ground;
  const curves = [
    ...[dynamics.drift, dynamics.sigma].map((f) => ({
      period: f.steady ? 0 : (f as { period?: number }).period,
      hasSettled: (t: number) =>
        terrain.nodes.every((x) => {
          const [least, most] = f.bounds!(x, x, t, Infinity);
          return most - least <= SETTLED * (Math.abs(f(x, unit)) + Math.abs(f(x, t)));
        }),
    })),
    ...[setting.lower, setting.upper].map(({ constant, period, bounds, at }) => ({
      period: constant === undefined ? period : 0,
      hasSettled(t: number) {
        const [least, most] = bounds?.(t, Infinity) ?? OFF;
        return least === most || most - least <= SETTLED * Math.min(Math.abs(at(t) - starts[0]), Number.MAX_VALUE);
      },
    })),
  ].map((curve) => ({ ...curve, period: curve.period ?? Infinity }));
  const own = curves.reduce((common, { period }) => (period < Infinity ? commonPeriod(common, period) : common), 0);
  const period = own && setting.step ? onSteps(commonPeriod(own, setting.step), setting.step) : own;
  const from = times.find(
    (t, k) => k % TIMES_AN_OCTAVE === 0 && curves.every((curve) => curve.period < Infinity || curve.hasSettled(t)),
  );
  if (from === undefined || !(period < Infinity)) return undefined;
  const late = new Prospect(dynamics, setting, ground, from);
  const [low, high] = setting.step ? OFF : [-late.levels(-1)[1], late.levels(1)[1]];
  const within = terrain.nodes.filter((x, j, all) => !(all[j + 1] <= low || all[j - 1] >= high));
  const nodes = finer(terrain, increasing(within.map((x) => Math.min(Math.max(x, low), high))), PARTS.memory);
  const isFrozen = curves.slice(0, 2).every(({ period }) => period === 0 || period === Infinity);
  const phases = (isFrozen ? [0] : PHASES).map((phase) =>
    cellsOf(dynamics, nodes, from + phase * own, from + phase * own),
  );
  const average = phases[0].map(
    (cell, j) =>
      cell.map((_, k) => phases.reduce((sum, cells) => sum + cells[j][k] / phases.length, 0)) as unknown as Cell,
  );
  const rate = Math.min(
    relaxationRate(nodes, average),
    isFrozen ? Infinity : Math.max(...phases.map((cells) => relaxationRate(nodes, cells))),
  );
  return { by: 2 * (from + FORGETTING_MEMORIES / rate), ...(period > 0 && { period }) };
}

export function diffusionOutlook(dynamics: Dynamics, setting: Setting): Outlook {
  const ground = groundOf(dynamics, setting);
  if (!ground) return blindOutlook(setting, setting.step ?? 1);
  const { times, unit, starts } = ground;
  const blind = blindOutlook(setting, unit);
  const on = blind.sides.map(({ side }) => side);
  const prospects = [0, ...LATER_STARTS].map((multiple) => new Prospect(dynamics, setting, ground, multiple * unit));
  const prospect =
    prospects.find(
      (each) =>
        on.some((side) => each.strip(side) || each.logLate(side, opposite(side)) < Infinity) ||
        on.every((side) => each.logLate(side, side) < Infinity),
    ) ?? prospects[0];

  // A path that has stayed is short of each barrier.
  const shortOf = on.flatMap((side) => prospect.tail(side, opposite(side)) ?? []);
  let certainty: string | undefined;
  if (shortOf.length > 0) certainty = "the process ends up past a barrier";
  else if (on.some((side) => prospect.strip(side))) certainty = "the process gets endless chances at a barrier";
  const decays = certainty ? on.map((side) => prospect.decay(side)) : [];
  let least = 0;
  const logStays = times.map((t, k) => {
    const decayed = t < prospect.from ? [] : decays.map(({ log, rate }) => log - rate * (t - prospect.from));
    const short = shortOf.map(({ logs, logLate }) => logs[k] ?? logLate - 2 * Math.log(t / times[logs.length - 1]));
    return (least = Math.min(least, ...decayed, ...(t < (setting.step ?? 0) ? [] : short)));
  });

  const sides = blind.sides.flatMap((unbounded) => {
    const tail = prospect.tail(unbounded.side, unbounded.side);
    if (!tail) return unbounded;
    const { logs, logLate } = tail;
    const peaks = Array.from(logs, (log, k) => (times[k] < unit ? -Infinity : log));
    const beyond = (power: number): number => logLate + power * Math.log(times[logs.length - 1]);
    const outlook = sideOutlook(unbounded.side, times.slice(0, logs.length), peaks, logs, beyond);
    return logs.every((log, k) => k === 0 || log === -Infinity) && logLate === -Infinity ? [] : outlook;
  });
  const isBlind = !certainty && sides.some((side) => blind.sides.includes(side));
  const [side] = on;
  const [nearest] = prospects[0].levels(side ?? 1);
  const isAhead =
    on.length === 1 && nearest > (setting.step ? -Infinity : Math.min(side * starts[0], side * starts[1]));
  const settling = (certainty ?? isBlind) ? settlingOf(dynamics, setting, ground) : undefined;
  return {
    ...{ ...blind, sides, certainty, isBlind, ...survivalsOf(times, () => logStays) },
    meanless: isAhead && prospects[0].isMeanless(side),
    settling: settling && { ...settling, hazard: Math.max(0, ...decays.map(({ rate }) => rate)) },
    keepsItsShape: (horizon) => horizon >= (settling?.by ?? Infinity),
  };
}
