/** Steps and kinks in a barrier, a mean or a clock, near which the density of a first crossing changes at every scale. */
import type { GaussianLaw } from "@highwater/processes";
import type { Side } from "../../problem/events.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import { correlationOf } from "../../problem/standard-scale.js";

/** A change counts if it is this share of how far the path moves over the stretch that is searched. */
const NOTICEABLE = 2e-3;
/** After this many halvings a smooth curve's fourth difference has fallen 65,536-fold, a kink's 16-fold, and a step's not. */
const ZOOMS = 4;
/** So many more halvings place the change, to a thousandth of the stretch. */
const PLACING_ZOOMS = 6;
/** Stretches down to this share of the first are searched, since a smaller step matters only nearer. */
const SHORTEST = 2 ** -20;

/** The half of the stretch in which f has its largest fourth difference, and the size of that. */
function zoom(f: (t: number) => number, from: number, to: number): { from: number; to: number; size: number } {
  const step = (to - from) / 8;
  const values = Array.from({ length: 9 }, (_, k) => f(k === 8 ? to : from + k * step));
  const sizes = [0, 1, 2, 3, 4].map(
    (k) => Math.abs(values[k] - 4 * values[k + 1] + 6 * values[k + 2] - 4 * values[k + 3] + values[k + 4]) || 0,
  );
  const k = sizes.indexOf(Math.max(...sizes));
  return { from: from + k * step, to: k === 4 ? to : from + (k + 4) * step, size: sizes[k] };
}

/** Where f changes abruptly by more than `noise` within the stretch, if it does. */
function abruptTime(f: (t: number) => number, from: number, to: number, noise: number): number | undefined {
  let found = zoom(f, from, to);
  for (let k = 1; k <= ZOOMS + PLACING_ZOOMS; k++) {
    if (k <= ZOOMS + 1 && !(found.size * 2 ** ZOOMS > noise)) return undefined;
    found = zoom(f, found.from, found.to);
  }
  return (found.from + found.to) / 2;
}

/** How far t is from the nearest abrupt change, if there is one within `reach`. That must be less than t. */
export function distanceToChange(
  { law, horizon, upper, lower }: ContinuousSetting<GaussianLaw>,
  side: Side,
  t: number,
  reach: number,
): number {
  const distance = (s: number): number =>
    (side * ((side > 0 ? upper : lower).at(s) - law.mean(s))) / Math.sqrt(law.variance(s));

  let nearest = Infinity;
  for (let half = reach; half > SHORTEST * reach; half /= 4) {
    const [from, to] = [t - half, Math.min(t + half, horizon)];
    const drop = 1 - correlationOf(law, from, to);
    if (!(drop > 1e-10)) break;
    // A clock that changes its pace shows in the correlation with an earlier time, even where the variance stays the same.
    const clock = (s: number): number => correlationOf(law, from - half / 2, s);
    const times = [
      abruptTime(distance, from, to, NOTICEABLE * Math.sqrt(2 * drop)),
      law.unchecked ? abruptTime(clock, from, to, NOTICEABLE * drop) : undefined,
    ];
    for (const time of times) if (time !== undefined) nearest = Math.min(nearest, Math.abs(time - t));
  }
  return nearest;
}
