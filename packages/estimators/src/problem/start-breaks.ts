import { dynamicsOf } from "@highwater/processes/internal";
import type { AnySetting } from "./setting.js";

const MAX_STEPS = 12;

function startOf({ law }: AnySetting): number {
  if (law.kind === "gaussian") return law.mean(0);
  return Number("start" in law ? law.start : dynamicsOf(law)?.start);
}

/** How far the start lies below the upper barrier, and above the lower one. NaN where that is not known. */
export function startMargins(setting: AnySetting | undefined): number[] {
  if (!setting) return [NaN, NaN];
  if (setting.monitoring === "continuous")
    return [setting.upper.at(0) - startOf(setting), startOf(setting) - setting.lower.at(0)];
  // On a grid a Gaussian law need not be valid at time 0, so its mean is read at the first point.
  const { law, times, upper, lower } = setting;
  const start = law.kind === "gaussian" ? law.mean(times[0]) : startOf(setting);
  return [upper[0] - start, start - lower[0]];
}

/**
 * The values of a parameter at which the start is on a barrier, by the secant method from two others. The answer has
 * a kink there, and a corridor between two of them may be too narrow for any search to find.
 */
export async function startBreaks(
  settingAt: (value: number) => Promise<AnySetting | undefined>,
  values: readonly number[],
): Promise<number[]> {
  const margins = [startMargins(await settingAt(values[0])), startMargins(await settingAt(values[1]))];
  const breaks: number[] = [];
  for (const side of [0, 1]) {
    let [[x, y], [atX, atY]] = [values, margins.map((pair) => pair[side])];
    const slope = (atY - atX) / (y - x);
    if (!Number.isFinite(1 / slope + slope)) continue;
    // It aims just beyond the barrier, because a start within rounding on the near side is hard to solve.
    const aim = -1e-13 * Math.max(Math.abs(atX), Math.abs(atY), Math.abs(slope * x));
    for (let step = 0; step < MAX_STEPS; step++) {
      [x, atX, y] = [y, atY, y + ((aim - atY) * (y - x)) / (atY - atX)];
      atY = Number.isFinite(y) ? startMargins(await settingAt(y))[side] : NaN;
      if (atY <= 0 && atY >= 100 * aim) breaks.push(y);
      if (!(atY > 0 || atY < 100 * aim)) break;
    }
  }
  return breaks;
}
