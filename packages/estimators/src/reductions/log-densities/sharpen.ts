import { withPauses } from "../../numerics/pausable.js";
import { sortedOnce } from "../../numerics/sorted-once.js";
import { crossingOf } from "../../problem/events.js";
import { withEveryLandmark } from "../../problem/landmarks.js";
import { isGaussMarkov } from "../../problem/law.js";
import { logDensityError, logDensityOf, type Measured, type SideLaw } from "../../problem/passage.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import type { Outcome, Query } from "../../query/query.js";
import type { Order, Solver } from "../../query/strategy.js";
import { mayGoOn } from "../../sampling/halted.js";
import { bridgeDensities } from "./bridge-densities.js";

/** A density is a slope, and so is held to this many times the tolerance, or to the loosest aim. */
const AIM = { slack: 100, loosest: 0.01 };
/** A looser aim makes the steps of `bridgeDensities` so long that their errors are underestimated. */
const LOOSEST_BRIDGE = 1e-4;
const NONE: Measured = { value: -Infinity, error: 0 };

/** The outcome, with each log density at these times found by the first way that is accurate enough. */
export async function sharpened(
  { setting, endless }: Query,
  at: Iterable<number>,
  outcome: Outcome,
  order: Order,
  solver: Solver,
): Promise<Outcome> {
  const { upper, lower } = (endless?.setting ?? setting) as ContinuousSetting;
  const times = Array.from(sortedOnce([...at])).filter((t) => t > 0);
  const aim = Math.min(AIM.slack * order.tolerance, AIM.loosest);
  // Nothing crosses a barrier that is off, or any once the two have met.
  const met = times.find((t) => lower.at(t) >= upper.at(t)) ?? Infinity;
  const sides = outcome.passage!.sides.map((law) => {
    const isOff = (t: number): boolean => t >= met || !Number.isFinite((law.side > 0 ? upper : lower).at(t));
    return { ...law, logDensities: new Map(times.map((t) => [t, isOff(t) ? NONE : logDensityOf(law, t)])) };
  });
  const worseThan = (most: number, some: readonly number[]): number[] =>
    some.filter((t) => sides.some(({ logDensities }) => logDensityError(logDensities.get(t)!) > most));
  const adopt = (some: readonly number[], find: (side: SideLaw["side"], t: number) => Measured | undefined): void => {
    for (const { side, logDensities } of sides) {
      for (const t of some) {
        const found = find(side, t);
        if (found && found.error < logDensities.get(t)!.error) logDensities.set(t, found);
      }
    }
  };
  const upTo = (some: readonly number[]): ContinuousSetting =>
    crossingOf(endless?.until(some.at(-1)!) ?? { ...setting, horizon: some.at(-1)! }) as ContinuousSetting;

  let poor = worseThan(aim, times);
  const own = poor.length > 0 && upTo(poor);
  if (own && isGaussMarkov(own) && !solver.run.halt) {
    const scanned = await withEveryLandmark(own, mayGoOn(solver.run));
    const march = bridgeDensities(scanned, poor, Math.min(aim, LOOSEST_BRIDGE));
    adopt(poor, await withPauses(march, mayGoOn(solver.run)));
    poor = worseThan(AIM.loosest, poor);
  }
  if (poor.length > 0 && !solver.run.halt) {
    const want = { kind: "passage", at: Float64Array.from(poor), needsMean: false, isRelative: true } as const;
    const again = await solver.attempt({ setting: upTo(poor), want }, { ...order, method: "chain", tolerance: aim });
    adopt(
      poor,
      (side, t) => again?.passage!.sides.filter((law) => law.side === side).map((law) => logDensityOf(law, t))[0],
    );
  }
  const lost = worseThan(AIM.loosest, poor);
  const note = `The log density is rough or unknown at ${lost.length} of the times, from t = ${lost[0]}: see its error.`;
  const { estimate, passage } = outcome;
  return {
    estimate: lost.length > 0 && !solver.run.halt ? { ...estimate, notes: [...estimate.notes, note] } : estimate,
    passage: { ...passage, sides },
  };
}
