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

export type Band = "value" | "least" | "most";

/** A log probability at a position. */
export type Point = readonly [position: number, value: number];

/** Whether two probes differ by more than `times` their errors. */
export function differ(a: Probe, b: Probe, times: number): boolean {
  return Math.abs(a.value - b.value) > times * (a.answer.relativeError + b.answer.relativeError);
}

export function pointOf(probe: Probe, band: Band = "value"): Point {
  return [probe.position, probe[band]];
}
