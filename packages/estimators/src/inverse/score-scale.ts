import { inverseLogSurvival } from "@highwater/normal-dist";
import type { Point, Evaluation } from "./evaluation.js";

/** Ways to write a log probability ln w so that it is nearly linear in the position. */
const SCORES = {
  /** Suits any rare event, and a likely one at few points. */
  normal: inverseLogSurvival,
  /** ln of the mean number of crossings, −ln(1 − w), if they come as a Poisson process. Suits a long horizon. */
  clumps: (value: number): number => (value < -36 ? value : Math.log(-Math.log1p(-Math.exp(value)))),
  /** Suits a barrier close to the start, where 1 − w is in proportion to the gap. */
  log: (value: number): number => value,
};

export const SCORE_NAMES = Object.keys(SCORES) as (keyof typeof SCORES)[];

/** Interpolates on a score of the probability's excess over `floor`, the log probability for the fixed barrier alone. */
export class ScoreScale {
  constructor(
    readonly floor: number,
    private readonly name: keyof typeof SCORES = "normal",
  ) {}

  scoreOf(value: number): number {
    const excess = value + Math.log1p(-Math.exp(this.floor - value)) - Math.log1p(-Math.exp(this.floor));
    return SCORES[this.name](value <= this.floor ? -Infinity : Math.min(excess, 0));
  }

  /** Where the line through two points reaches `value`. A certain or impossible event has no score to draw it on. */
  crossing(a: Point, b: Point, value: number): number {
    const scales = [(x: number) => this.scoreOf(x), (x: number) => x, Math.exp];
    const scale = scales.find((f) => Number.isFinite(f(a[1]) - f(b[1]))) ?? Math.exp;
    // Measured from the nearer point, so that a far one costs no digits.
    const distance = (point: Point): number => Math.abs(scale(point[1]) - scale(value));
    const [near, far] = distance(a) <= distance(b) ? [a, b] : [b, a];
    return near[0] + (far[0] - near[0]) * ((scale(value) - scale(near[1])) / (scale(far[1]) - scale(near[1])));
  }

  /** What each evaluation after the second adds to the line through the first two: the terms of Newton's form. */
  curvatureTerms(evaluations: readonly Evaluation[], value: number): number[] {
    const scores = evaluations
      .map((evaluation) => this.scoreOf(evaluation.value))
      .map((x) => (Number.isFinite(x) ? x : NaN));
    const terms = evaluations.map((evaluation) => evaluation.position);
    for (let order = 1; order < evaluations.length; order++) {
      for (let i = evaluations.length - 1; i >= order; i--)
        terms[i] = (terms[i] - terms[i - 1]) / (scores[i] - scores[i - order]);
    }
    const goal = this.scoreOf(value);
    const product = (count: number): number => scores.slice(0, count).reduce((all, score) => all * (goal - score), 1);
    return terms.map((term, order) => term * product(order)).slice(2);
  }

  /** The evaluations that have a score and can be told from certainty, nearest to `value` first. */
  nearest(evaluations: readonly Evaluation[], value: number): Evaluation[] {
    const distance = (evaluation: Evaluation): number => Math.abs(this.scoreOf(evaluation.value) - this.scoreOf(value));
    return evaluations
      .filter((evaluation) => evaluation.most < 0 && distance(evaluation) < Infinity)
      .sort((a, b) => distance(a) - distance(b));
  }
}

/** The scale where no barrier is fixed. */
export const SCALE = new ScoreScale(-Infinity);
