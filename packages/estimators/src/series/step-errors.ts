/** The one-step errors of a Markov law that is not filtered, as the normal scores that they would be if it were right. */
import { randomStream } from "@highwater/gaussian-sampler";
import { inverseLogSurvival } from "@highwater/normal-dist";
import { type AnyLaw, InputError, type JumpLaw } from "@highwater/processes";
import { type Dynamics, dynamicsOf, logSum } from "@highwater/processes/internal";
import type { Series } from "../problem/history.js";
import type { OneStepErrors } from "./checks.js";

/** The score of a step from x at the time s to y at the time t, or NaN if it can't be judged. */
type Score = (s: number, x: number, t: number, y: number) => number;

/** A step that starts within so many standard deviations of a floor or a ceiling may have met it. */
const CLEAR_OF_WALL = 3.5;
/** A step over which sigma changes by more than this share is too long to be normal. */
const STEADY_SIGMA = 0.3;
/** A jump law's tails are long series, so only the latest steps are judged. */
const MAX_COSTLY_STEPS = 1000;
/** A step that the law says is impossible gets this score. */
const FAR = 40;

/** Ozaki's local linearisation, which is exact for Brownian motion and Ornstein–Uhlenbeck. */
function diffusionScore({ drift, sigma, floor, ceiling }: Dynamics): Score {
  return (s, x, t, y) => {
    const [lag, middle] = [t - s, (s + t) / 2];
    const noise = sigma(x, middle);
    const reach = Math.abs(noise) * Math.sqrt(lag);
    if (!(Math.min(x - floor, ceiling - x) > CLEAR_OF_WALL * reach)) return NaN;
    const [pull, nudge] = [drift(x, middle), 1e-3 * reach];
    if (!(Math.abs(sigma(x + nudge, middle) / noise - 1) < 1e-3 * STEADY_SIGMA)) return NaN;
    const rate = ((drift(x + nudge, middle) - pull) / nudge) * lag;
    const share = (exponent: number): number => (exponent === 0 ? 1 : Math.expm1(exponent) / exponent);
    return (y - x - pull * lag * share(rate)) / (reach * Math.sqrt(share(2 * rate)));
  };
}

/** From the logarithms of the chances of less and of more. What lies between them is an atom, and is shared out at random. */
function scoreOfTails(logBelow: number, logAbove: number, uniform: number): number {
  const atom = Math.max(1 - Math.exp(logBelow) - Math.exp(logAbove), 0);
  const [below, above] = [logSum(logBelow, Math.log(uniform * atom)), logSum(logAbove, Math.log((1 - uniform) * atom))];
  return above < below ? Math.min(inverseLogSurvival(above), FAR) : -Math.min(inverseLogSurvival(below), FAR);
}

function jumpScore(law: JumpLaw): Score {
  const random = randomStream(1);
  return (s, x, t, y) => {
    const [level, rounding] = [law.start + y - x, 1e-9 * (Math.abs(x) + Math.abs(y))];
    return scoreOfTails(law.logBelow(t - s, level - rounding), law.logAbove(t - s, level + rounding), random.uniform());
  };
}

/** Undefined if the law has no way to judge a step. `values` are on the scale that it describes. */
export function stepErrors(law: AnyLaw, { times, values, past }: Series): OneStepErrors | undefined {
  const dynamics = dynamicsOf(law);
  const score = law.kind === "jumps" ? jumpScore(law) : dynamics && diffusionScore(dynamics);
  if (!score) return undefined;
  const first = law.kind === "jumps" ? Math.max(past - MAX_COSTLY_STEPS, 1) : 1;
  const ends = times.subarray(first, past);
  try {
    const scores = ends.map((t, k) => score(times[first + k - 1], values[first + k - 1], t, values[first + k]));
    return { times: ends.filter((_, k) => Number.isFinite(scores[k])), errors: scores.filter(Number.isFinite) };
  } catch (error) {
    // A coefficient need not be defined before time 0.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
