/**
 * Divides a horizon over which the barriers don't repeat. Where they change within the process's memory, the stretch is
 * solved as it is, in blocks. Where they hardly do, the hazard is that of a constant barrier at each level in turn.
 */
import type { GaussianLaw } from "@highwater/processes";
import { logSurvival } from "@highwater/normal-dist";
import { gaussLegendre } from "@highwater/processes/internal";
import { firstAtLeast } from "../../numerics/first-at-least.js";
import { unresolvedOf } from "../../problem/landmarks.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { paceOf } from "./pace.js";
import type { Scales } from "./scales.js";
import { distancesAt, type BarrierProfile, type Tally } from "./barrier-profile.js";
import { beginning, type Division, frozen, type Part, settledStretch, type Window } from "./window.js";

type Range = [from: number, to: number];

/** More blocks than this would take an hour. */
const MAX_BLOCKS = 4096;
/** The stretches that are left out hold this share of the aim between them, and ten times their guess is counted. */
const QUIET = { share: 1e-3, margin: 10 };
/** A change of the log tail by Δ within the memory moves the hazard by under Δ²/4. This share of the aim is allowed for it. */
const DRIFT_SHARE = 0.1;
/** A steady stretch shorter than this many memories is cheaper to solve with the blocks beside it. */
const MIN_STEADY = 2;
/** A plain function that surprises the probes in more cells than this has other features that they missed. */
const MAX_UNRESOLVED = 2;
/** The error of Gauss's rule with one level and with two, over its power of the spread. One serves within `share` of the aim. */
const RULE_ERROR = { one: 5, two: 10, share: 0.02 };

/** The sums of the hazard times powers of the level, over steady stretches. */
class LevelMoments {
  private readonly sums = [0, 0, 0, 0];
  private origin: number | undefined;

  add(level: number, hazard: number): void {
    if (hazard === 0) return;
    this.origin ??= level;
    for (let power = 0; power < 4; power++) this.sums[power] += hazard * (level - this.origin) ** power;
  }

  /** Gauss's rule for that measure: two levels with their shares of the hazard, or one if they are all alike. */
  rule(aim: number): { nodes: [level: number, hazard: number][]; error: number } {
    const [total, first, second, third] = this.sums.map((sum, power) => (power > 0 ? sum / this.sums[0] : sum));
    if (this.origin === undefined) return { nodes: [], error: 0 };
    const [mean, variance] = [this.origin + first, Math.max(second - first ** 2, 0)];
    // The true rate over the guess is a slow function of ln(level), so each order of its series gains this factor.
    const spread = Math.sqrt(variance) / Math.max(mean, 1);
    const error = RULE_ERROR.one * spread ** 2;
    if (error < RULE_ERROR.share * aim) return { nodes: [[mean, total]], error: error * total };
    const lean = (third - 3 * first * second + 2 * first ** 3) / variance / 2;
    const half = Math.sqrt(variance + lean ** 2);
    const nodes = [-1, 1].map((sign): [number, number] => [
      mean + lean + sign * half,
      (total * (1 - (sign * lean) / half)) / 2,
    ]);
    return { nodes, error: RULE_ERROR.two * spread ** 2 * (half / Math.max(mean, 1)) ** 2 * total };
  }
}

/** The part for a steady `hazard` at one level, from two windows under that constant barrier. */
function frozenPart(level: number, hazard: number, sides: 1 | 2, { law, rate, constant }: Scales): Part {
  const own = sides * rate.at(level);
  const window = (length: number): Window => ({
    setting: frozen(law, level, sides, length),
    logGuess: rate.logTail + Math.log(own * (length + rate.tryTime)),
  });
  const { lead, span } = constant;
  return { lead: window(lead), whole: window(lead + span), weight: hazard / own / span };
}

/** The hazard of the setting from the time `start` on. Undefined if too much of it is busy or unresolved. */
export async function divideByStretches(
  setting: ContinuousSetting<GaussianLaw>,
  start: number,
  profile: BarrierProfile & Tally,
  scales: Scales,
  pause: () => Promise<void>,
): Promise<Division | undefined> {
  const { times, hazards } = profile;
  const curves = [setting.upper, setting.lower].filter(({ constant }) => constant === undefined);
  const isBounded = [...curves, scales.law.mean].every(({ bounds, period }) => bounds ?? period === 0);
  const { law, rate, aim, settled } = scales;
  const { lead: memory, span } = scales.moving;
  const count = times.length - 1;
  const total = hazards[count];
  let [error, unresolved] = [0, 0];

  const busy: Range[] = [];
  const steady: { k: number; drift: number }[] = [];
  const markBusy = (from: number, to: number): void => {
    const range: Range = [Math.max(from - memory, start), Math.min(to + memory, setting.horizon)];
    if (range[0] - start < MIN_STEADY * memory) range[0] = start;
    const last = busy.at(-1);
    if (last && range[0] - last[1] < MIN_STEADY * memory) last[1] = Math.max(last[1], range[1]);
    else if (range[1] > range[0]) busy.push(range);
  };
  for (let k = 0; k < count; k++) {
    if (k % 1024 === 0) await pause();
    const { level, drift, isResolved } = paceOf(setting, profile, k, scales);
    const most = 2 * rate.at(level) * (times[k + 1] - times[k]) + Math.exp(logSurvival(level) - rate.logTail);
    if (most * count < QUIET.share * aim * total) {
      error += QUIET.margin * most;
      continue;
    }
    if (!isResolved && !isBounded && ++unresolved > MAX_UNRESOLVED) return undefined;
    // The first crossings include the paths that start past the barrier, or that have not yet settled.
    if (times[k] <= settled) markBusy(times[k], Math.min(times[k + 1], settled));
    if (isResolved && drift ** 2 / 4 <= DRIFT_SHARE * aim) steady.push({ k, drift });
    else markBusy(times[k], times[k + 1]);
  }

  const blocks = busy.map(([from, to]) => Math.ceil((to - from) / span));
  if (blocks.reduce((a, b) => a + b, 0) > MAX_BLOCKS) return undefined;
  const window = (from: number, to: number): Window => {
    const [first, last] = [Math.max(firstAtLeast(times, from) - 1, 0), firstAtLeast(times, to)];
    const share = last > first ? Math.min((to - from) / (times[last] - times[first]), 1) : 1;
    return {
      setting: from > 0 ? settledStretch(setting, law, from, to) : beginning(setting, law, to),
      logGuess:
        rate.logTail + Math.log((hazards[last] - hazards[first]) * (last - first > 4 ? 1 : share) + 1e-30 * total),
    };
  };
  const parts = busy.flatMap(([from, to], i) =>
    Array.from({ length: blocks[i] }, (_, j): Part => {
      const [a, b] = [j, j + 1].map((place) => (place === blocks[i] ? to : from + (place / blocks[i]) * (to - from)));
      const origin = a - memory > settled ? a - memory : 0;
      return { whole: window(origin, b), lead: a > 0 ? window(origin, a) : undefined, weight: 1 };
    }),
  );

  const moments = { 1: new LevelMoments(), 2: new LevelMoments() };
  const { nodes, weights } = gaussLegendre(3);
  let [next, paired] = [0, 0];
  for (const [i, { k, drift }] of steady.entries()) {
    if (i % 1024 === 0) await pause();
    // The pieces of this cell that lie between the busy ranges.
    for (let from = Math.max(times[k], start); from < times[k + 1];) {
      while (next < busy.length && busy[next][1] <= from) next++;
      if (busy[next]?.[0] <= from) {
        from = busy[next][1];
        continue;
      }
      const to = Math.min(times[k + 1], busy[next]?.[0] ?? Infinity);
      for (let j = 0; j < nodes.length; j++) {
        const levels = distancesAt(setting, from + (to - from) * nodes[j]);
        const [up, down] = levels.map((z) => rate.at(z) * (to - from) * weights[j]);
        if (levels[0] === levels[1]) moments[2].add(levels[0], up + down);
        else {
          moments[1].add(levels[0], up);
          moments[1].add(levels[1], down);
          paired += 2 * Math.min(up, down);
        }
        // The first order of the drift cancels over time, but for the ends of a stretch.
        const isEnd = from > times[k] || to < times[k + 1] || steady[i - 1]?.k !== k - 1 || steady[i + 1]?.k !== k + 1;
        error += (up + down) * (drift ** 2 / 4 + (isEnd ? (drift * memory) / (to - from) : 0));
      }
      from = to;
    }
  }
  for (const sides of [1, 2] as const) {
    const rule = moments[sides].rule(aim);
    parts.push(...rule.nodes.map(([level, hazard]) => frozenPart(level, hazard, sides, scales)));
    error += rule.error;
  }
  if (paired > 0) error += paired * scales.betweenSides();
  return { parts, bias: error / total + unresolvedOf(setting) };
}
