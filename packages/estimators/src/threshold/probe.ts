import { inverseLogSurvival, logSurvival } from "@highwater/normal-dist";
import type { Answer } from "../methods/auto.js";
import type { Setting } from "../problem/setting.js";

/** One estimate in the search. `value` is its log probability, which lies between `least` and `most`. */
export type Probe = Readonly<{
  position: number;
  value: number;
  least: number;
  most: number;
  answer: Answer;
  setting: Setting;
}>;

/** A log probability at a position. */
export type Point = readonly [position: number, value: number];

/**
 * The normal score of a probability's excess over `floor`, the log probability that the fixed barrier alone is crossed.
 * It is nearly linear in the position for likely and unlikely events alike, so interpolation is done on it.
 */
export class ScoreScale {
  constructor(readonly floor: number) {}

  scoreOf(value: number): number {
    if (value <= this.floor) return Infinity;
    const excess = value + Math.log1p(-Math.exp(this.floor - value)) - Math.log1p(-Math.exp(this.floor));
    return value >= 0 || excess >= 0 ? -Infinity : inverseLogSurvival(excess);
  }

  /** The log tail whose score differs from that of `logTail` as the score of `to` differs from that of `from`. */
  shifted(logTail: number, from: number, to: number): number {
    return logSurvival(inverseLogSurvival(logTail) + this.scoreOf(to) - this.scoreOf(from));
  }

  /** Where the line through two points reaches `value`. A certain or impossible event has no score to draw it on. */
  crossing(a: Point, b: Point, value: number): number {
    const scales = [(x: number) => this.scoreOf(x), (x: number) => x, Math.exp];
    const scale = scales.find((f) => Number.isFinite(f(a[1]) - f(b[1]))) ?? Math.exp;
    return lineCrossing([a[0], scale(a[1])], [b[0], scale(b[1])], scale(value));
  }
}

/** Measured from the nearer point, so that a far one costs no digits. */
export function lineCrossing(a: Point, b: Point, value: number): number {
  const [near, far] = Math.abs(a[1] - value) <= Math.abs(b[1] - value) ? [a, b] : [b, a];
  return near[0] + (far[0] - near[0]) * ((value - near[1]) / (far[1] - near[1]));
}

export function pointOf(probe: Probe, band: "value" | "least" | "most" = "value"): Point {
  return [probe.position, probe[band]];
}
