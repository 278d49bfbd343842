/**
 * ln w_T and its derivatives in the grid's times, from one pass each way along the chain.
 *
 * Let f and h be the chances of no crossing before and after point k, given Y_k. Then 1 − w_T = ∫ φ·f·h between the
 * barriers. On the clock θ for which ρ = exp(−Δθ), moving the point adds Lf to f and takes Lh from h, where
 * L = ∂² − y·∂ is self-adjoint under φ. So only the ends remain: a barrier c gives ±φ(c)·[f·h·dc + (f′h − f·h′)·dθ].
 */
import { logPdf } from "@highwater/normal-dist";
import type { MarkovLaw } from "../../problem/law.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { watchedAt } from "../../problem/until.js";
import type { Run } from "../../sampling/run.js";
import { type Chain, standardBarriers, standardChain, standardStep } from "./chain.js";
import { sumFirstCrossings } from "./first-crossings.js";
import { type Edge, edgeOf } from "./profile.js";

export type MarkovSetting = ContinuousSetting<MarkovLaw>;

export type Slopes = Readonly<{
  /** d ln w_T / dt_k, by differences over [from, to]. Only the law and the barriers are differenced. */
  over(k: number, from: number, to: number): number;
  /** Of the order of the share of w_T that only point k sees. */
  worth: Float64Array;
}>;

export type GridValue = Readonly<{
  logProbability: number;
  /** False when some point is too unlikely to cross to have a slope. */
  allMatter: boolean;
  slopes(): Promise<Slopes>;
}>;

/** A coarser pass is quicker, but its noise would hide the last gains of the search. */
const ACCURACY = 1e-10;
const SIDES = [-1, 1] as const;

function reversed({ links, logUnit }: Chain): Chain {
  const back = links.map((link, k) => {
    const { shrink, spread } = links[k + 1] ?? links[0];
    return { ...link, shrink, spread };
  });
  return { links: back.reverse(), logUnit };
}

async function passAlong(chain: Chain, run: Run): Promise<{ logProbability: number; edges: Edge[][] }> {
  const edges: Edge[][] = [];
  const { logProbability } = await sumFirstCrossings(chain, ACCURACY, run, (profile) => {
    edges.push(SIDES.map((side) => edgeOf(profile, side)));
  });
  return { logProbability, edges };
}

/** The value of a grid. It and its slopes mean nothing once the run has halted. */
export async function gridValue(setting: MarkovSetting, times: Float64Array, run: Run): Promise<GridValue> {
  const { law, upper, lower } = setting;
  const chain = standardChain(watchedAt(setting, times));
  const { links } = chain;
  const { logProbability, edges: before } = await passAlong(chain, run);
  const barriersAt = (t: number): number[] => standardBarriers(law, t, lower.at(t), upper.at(t));

  async function slopes(): Promise<Slopes> {
    const after = (await passAlong(reversed(chain), run)).edges.reverse();
    const perBarrier = Array.from(times, () => [0, 0]);
    const perClock = new Float64Array(times.length);
    const worth = new Float64Array(times.length);
    for (let j = 0; j < links.length && !run.halt; j++) {
      const k = times.indexOf(links[j].time);
      const spread = Math.min(links[j].spread, links[j + 1]?.spread ?? 1);
      SIDES.forEach((side, s) => {
        const barrier = side > 0 ? links[j].upper : links[j].lower;
        const [f, h] = [before[j][s], after[j][s]];
        if (f.at !== barrier || h.at !== barrier) return;
        const density = Math.exp(logPdf(barrier) - logProbability);
        perBarrier[k][s] = -side * density * f.value * h.value;
        perClock[k] -= side * density * (f.slope * h.value - f.value * h.slope);
        worth[k] += Math.abs(perBarrier[k][s]) * Math.min(spread, 1 / Math.abs(barrier));
      });
    }
    const over = (k: number, from: number, to: number): number => {
      const [early, late] = [barriersAt(from), barriersAt(to)];
      let change = perClock[k] === 0 ? 0 : -perClock[k] * Math.log1p(-standardStep(law, from, to).shrink);
      perBarrier[k].forEach((slope, s) => (change += slope === 0 ? 0 : slope * (late[s] - early[s])));
      return change / (to - from);
    };
    return { over, worth };
  }

  return { logProbability, allMatter: links.length === times.length, slopes };
}
