import type { GaussianLaw } from "@highwater/processes";
import { MAX_DENSE_POINTS } from "@highwater/processes/internal";
import { finished, type Pausable, withPauses } from "../../../numerics/pausable.js";
import { findLandmarks, landmarksOf, scanTimes } from "../../../problem/landmarks.js";
import { FINE_SCAN_STEPS } from "../../../problem/plain-event.js";
import type { ContinuousSetting } from "../../../problem/setting.js";
import { haltingPause, mayGoOn } from "../../../sampling/halted.js";
import type { Run } from "../../../sampling/run.js";
import { withMarkovStructure } from "../markov-structure.js";
import { type Detail, detailFor } from "./detail.js";
import { movingGrids, type MovingGrids } from "./moving-grid.js";

type Setting = ContinuousSetting<GaussianLaw>;

export type ScannedSetting = Readonly<{
  /** As it was given. */
  setting: Setting;
  /** The law to draw paths from: it may have gained a structure that was found in it. */
  pathLaw: GaussianLaw;
  grids: MovingGrids;
  detail: Detail;
}>;

/** One method may look at a setting and leave it to another. */
const scans = new WeakMap<Setting, ScannedSetting>();

function pathLawOf(law: GaussianLaw, { at, corners }: MovingGrids): GaussianLaw {
  if (!law.unchecked || law.transition) return law;
  // The test is as fine as the finest grid that a dense factor would have allowed.
  const times = new Float64Array(MAX_DENSE_POINTS).map((_, k) => at((k + 0.5) / MAX_DENSE_POINTS));
  return withMarkovStructure(law, Float64Array.from([...times, ...corners]).sort()) ?? law;
}

function* scanning(setting: Setting, witnesses: readonly number[]): Pausable<ScannedSetting> {
  const detail = detailFor(setting);
  let grids = yield* movingGrids(setting, detail, [...landmarksOf(setting), ...witnesses]);
  // The event was found to be possible, so some time of that finer search has a chance.
  if (grids.logPeak === -Infinity) grids = yield* movingGrids(setting, detail, scanTimes(setting, FINE_SCAN_STEPS));
  return { setting, pathLaw: pathLawOf(setting.law, grids), grids, detail };
}

/** A scan that overlooks none of the setting's landmarks, and no `witnesses`. */
export function scanSetting(setting: Setting, witnesses: readonly number[] = []): ScannedSetting {
  return finished(scanning(setting, witnesses));
}

/** `scanSetting` with pauses, once for each setting. It throws `Halted` if the run is halted during a long scan. */
export async function scanInRun(setting: Setting, run: Run): Promise<ScannedSetting> {
  if (!scans.has(setting)) {
    await findLandmarks(setting, mayGoOn(run));
    const pause = haltingPause(run, Infinity);
    scans.set(setting, await withPauses(scanning(setting, []), () => pause().then(() => true)));
  }
  return scans.get(setting)!;
}
