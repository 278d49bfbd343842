/**
 * w_T = Σ_k P(first crossing at point k). A standardised Gauss–Markov chain is reversible, so the chance q_k(y) of
 * no earlier crossing given Y_k = y obeys q_k(y) = E[q_{k−1}(ρy + spread·ε); inside the barriers at k − 1].
 * An absolute error in q is a relative error in w_T, however small w_T is.
 */
import { logPdf, logSurvival } from "@highwater/normal-dist";
import { gaussLegendre } from "@highwater/processes/internal";
import type { Run } from "../../sampling/run.js";
import type { Chain, Link } from "./chain.js";
import { TRUNCATION_SDS } from "./convolve.js";
import { advance, type ErrorBound, flatProfile, panelAt, type Profile } from "./profile.js";

/** The chance of a crossing among the first `done` points: all of them, unless the run halted. */
export type CrossingSum = Readonly<{ logProbability: number; done: number }>;

/** Gauss nodes on each stretch of five standard deviations. Fewer would need shorter stretches for the same digits. */
const ORDER = 16;
const MAX_ERROR_BOUND = 1e-3;
const PAUSE_EVERY = 32;

/** ∫ φ(x)·q(x)·P(the next value is beyond the barrier on this side | x) dx, in units of exp(logUnit). */
function crossingMass(profile: Profile, link: Link, side: 1 | -1, logUnit: number): number {
  // The lower barrier is the upper barrier of −Y.
  const barrier = side > 0 ? link.upper : -link.lower;
  if (barrier === Infinity) return 0;
  const { nodes, weights } = gaussLegendre(ORDER);
  const { spread } = link;
  const keep = 1 - link.shrink;
  // Given a crossing, x is ρ·Y + spread·ε with Y between the barrier and a little beyond.
  const first = keep * barrier - TRUNCATION_SDS * spread;
  const last = keep * Math.hypot(Math.max(barrier, 0), TRUNCATION_SDS) + TRUNCATION_SDS * spread;
  const saturated = (barrier + TRUNCATION_SDS * spread) / keep;
  let sum = 0;
  for (const panel of profile) {
    const start = side > 0 ? panel.from : -panel.to;
    const end = Math.min(last, side > 0 ? panel.to : -panel.from);
    for (let x = Math.max(first, start); x < end;) {
      const next = Math.min(end, x + (x < saturated ? 5 * spread : Math.min(3, 12 / Math.abs(x))));
      const width = next - x;
      const gap = barrier - x + link.shrink * x;
      const inside = side > 0 ? x - panel.from : -x - panel.from;
      const logShare = logPdf(x) - logUnit;
      for (let i = 0; i < ORDER; i++) {
        const dx = width * nodes[i];
        const logDensity = logShare - dx * (x + 0.5 * dx) + logSurvival((gap - keep * dx) / spread);
        sum += width * weights[i] * panelAt(panel, inside + side * dx) * Math.exp(logDensity);
      }
      x = next > x ? next : end;
    }
  }
  return sum;
}

/**
 * One pass along the chain, with each profile held to about `accuracy`. `visit` sees the profile at each point, and
 * `record` the chance, in the chain's unit, that the first crossing is there and on that side.
 */
export async function sumFirstCrossings(
  { links, logUnit }: Chain,
  accuracy: number,
  run: Run,
  visit?: (profile: Profile) => void,
  record?: (link: Link, side: 1 | -1, mass: number) => void,
): Promise<CrossingSum> {
  if (links.length === 0) return { logProbability: logUnit, done: 0 };
  // An error at y costs at most φ(y) times itself. So it may grow far out, and beyond the window it doesn't count.
  const window = Math.sqrt(2 * (40 + Math.log(links.length) - logUnit));
  const errorBound: ErrorBound = (from, to) => {
    const nearest = Math.max(from, -to, 0);
    const excess = 0.5 * nearest * nearest + logUnit - Math.log(window);
    return excess > 0 ? Math.min(accuracy * Math.exp(excess), MAX_ERROR_BOUND) : accuracy;
  };

  let profile = flatProfile(Math.max(links[0].lower, -window), Math.min(links[0].upper, window));
  const both = (link: Link, above: number, below: number): number => {
    record?.(link, 1, above);
    record?.(link, -1, below);
    return above + below;
  };
  let sum = both(
    links[0],
    Math.exp(logSurvival(links[0].upper) - logUnit),
    Math.exp(logSurvival(-links[0].lower) - logUnit),
  );
  let k = 1;
  for (visit?.(profile); k < links.length; k++) {
    if (k % PAUSE_EVERY === 1) {
      await run.pause();
      if (run.halt) break;
    }
    const link = links[k];
    sum += both(link, crossingMass(profile, link, 1, logUnit), crossingMass(profile, link, -1, logUnit));
    profile = advance(profile, link, Math.max(link.lower, -window), Math.min(link.upper, window), errorBound);
    visit?.(profile);
  }
  return { logProbability: Math.min(logUnit + Math.log(Math.max(sum, 1)), 0), done: k };
}
