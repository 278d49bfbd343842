import type { GaussianLaw, Transition } from "@highwater/processes";
import type { Forecast } from "@highwater/processes/internal";
import { firstAtLeast } from "../numerics/first-at-least.js";
import type { MarkovLaw } from "../problem/law.js";

/** A Markov law whose deviations from its mean are known at these positive times: a bridge from each to the next. */
export function pinnedMarkov(
  { variance, transition }: Pick<MarkovLaw, "transition"> & Pick<GaussianLaw, "variance">,
  times: Float64Array,
  deviations: Float64Array,
): Forecast {
  /** The index of the first pin that is not before t. */
  const nextPin = (t: number): number => (t > times[times.length - 1] ? times.length : firstAtLeast(times, t));

  /** A step that ends at t, given the pin k as well, and the weight that this gives the pin. */
  function bridged(step: Transition, t: number, k: number): Transition & Readonly<{ pull: number }> {
    if (k === times.length) return { ...step, pull: 0 };
    const rest = transition(t, times[k]);
    const whole = rest.decay ** 2 * step.variance + rest.variance;
    const [kept, pull] = whole > 0 ? [rest.variance / whole, (rest.decay * step.variance) / whole] : [1, 0];
    return { decay: step.decay * kept, variance: step.variance * kept, pull };
  }

  const fromLastPin = (t: number, k: number): ReturnType<typeof bridged> =>
    bridged(k > 0 ? transition(times[k - 1], t) : { decay: 0, variance: variance(t) }, t, k);

  function pinnedTransition(s: number, t: number): Transition {
    const k = nextPin(t);
    if (s === t) return { decay: 1, variance: 0 };
    return s < times[k - 1] ? { decay: 0, variance: fromLastPin(t, k).variance } : bridged(transition(s, t), t, k);
  }

  return {
    transition: pinnedTransition,
    shift(t) {
      const k = nextPin(t);
      const { decay, pull } = fromLastPin(t, k);
      return decay * (deviations[k - 1] ?? 0) + pull * (deviations[k] ?? 0);
    },
    covariance: (s, t) => fromLastPin(s, nextPin(s)).variance * pinnedTransition(s, t).decay,
  };
}
