/** Nested grids on which to sample the first crossings through one barrier, in continuous time. */
import type { NestedGrids } from "@highwater/grids";
import type { GaussianLaw } from "@highwater/processes";
import { distanceToChange } from "../../engines/gaussian/abrupt-changes.js";
import { gaussianPassageSource, type Levels } from "../../engines/gaussian/passage-source.js";
import { scanInRun } from "../../engines/gaussian/scan/scanned-setting.js";
import { standardPoint } from "../../engines/gaussian/standard-point.js";
import type { PassageSource } from "../../engines/passage/source.js";
import { firstAtLeast } from "../../numerics/first-at-least.js";
import { nextDown } from "../../numerics/neighbouring-doubles.js";
import { sortedOnce } from "../../numerics/sorted-once.js";
import { isOff, oneSided, type Side } from "../../problem/events.js";
import { plainEvent } from "../../problem/plain-event.js";
import type { ContinuousSetting } from "../../problem/setting.js";
import type { Run } from "../../sampling/run.js";
import { cancel, MIN_SIZE, RATIO, SIZE_STEP } from "./extrapolate.js";
import { GridSequence } from "./grid-sequence.js";
import { movingMesh } from "./mesh.js";
import { breakpointsOf, type NestedSetting, nestedSetting } from "./nested-setting.js";

/** The other barrier gets half the grid, unless its peak tail is this far below this one's, in the logarithm. */
const NEGLIGIBLE = 20;
/** Two grids are blended from this many of their points. More would follow each more closely. */
const BLEND_POINTS = 8192;
/** The first grid is the coarsest with this step noise, which usually meets 1%, but has no more than these points. */
const START = { noise: 0.35, size: 1024 };
/** A replica takes about a millisecond on this many points, so finer grids could not reach a tolerance in time. */
const MAX_SIZE = 65_536;
/** A barrier that moves in by more standard deviations than this within one rounding of time has jumped. */
const MIN_JUMP = 1e-6;
/** A crossing is spread over its cell, which on the coarsest level is this many of the finest. No density is given nearer to a step. */
const MIN_CLEARANCE = RATIO ** 2;

/** Grids that give each of these an equal share of their points. */
function blended(grids: readonly NestedGrids[]): NestedGrids {
  if (grids.length === 1) return grids[0];
  const tables = grids.map(({ at }) => Float64Array.from({ length: BLEND_POINTS + 1 }, (_, k) => at(k / BLEND_POINTS)));
  const placeIn = (table: Float64Array, value: number): number => {
    const k = Math.max(firstAtLeast(table, value), 1);
    return k - 1 + ((value - table[k - 1]) / (table[k] - table[k - 1]) || 0);
  };
  const times = sortedOnce(tables.flatMap((table) => [...table]));
  const shares = times.map(
    (t) => tables.reduce((sum, table) => sum + placeIn(table, t), 0) / BLEND_POINTS / tables.length,
  );
  const at = (share: number): number => {
    if (share >= 1) return times[times.length - 1];
    const place = Math.min(placeIn(shares, share), times.length - 1);
    const k = Math.min(Math.floor(place), times.length - 2);
    return Math.min(times[k] + (place - k) * (times[k + 1] - times[k]), times[k + 1]);
  };
  return { ...grids[0], at, corners: sortedOnce(grids.flatMap(({ corners }) => [...corners])) };
}

/** The three finest levels, with Richardson's weights for two terms of the bias. */
function levelsOf(
  setting: ContinuousSetting<GaussianLaw>,
  nested: NestedSetting,
  corners: Float64Array,
  hurst: number,
): Levels {
  const once = cancel([0, 0, 1], hurst < 1 ? hurst : 2);
  // Differentiable paths may converge more slowly than n^−2, so there the whole correction is in doubt.
  const weights = Float64Array.from(hurst < 1 ? cancel(once, Math.min(2 * hurst, 1)) : once);
  const changes = hurst < 1 ? weights.map((weight, i) => weight - once[i]) : Float64Array.of(0, -1, 1);
  const { times } = nested.setting;
  const depths = nested.depths.map((depth) => Math.max(depth - (nested.levels - weights.length), 0));
  const isJump = (t: number): boolean => {
    const [before, after] = [standardPoint(setting, nextDown(t)), standardPoint(setting, t)];
    return (
      after.logAbove > before.logAbove + MIN_JUMP * (1 - after.logAbove) ||
      after.logBelow > before.logBelow + MIN_JUMP * (1 - after.logBelow)
    );
  };
  const jumps = new Set(corners.filter((t) => t > 0 && isJump(t)));
  const cellStart = (level: number, point: number): number => {
    if (jumps.has(times[point])) return times[point];
    let before = point - 1;
    while (before >= 0 && depths[before] > level) before--;
    return times[before] ?? 0;
  };
  return { weights, changes, depths, cellStart };
}

/** Sources on finer and finer grids, or one undefined if not even the finest resolves the paths. */
export async function* passageSources(
  setting: ContinuousSetting<GaussianLaw>,
  side: Side,
  run: Run,
): AsyncGenerator<PassageSource | undefined> {
  const own = movingMesh(await scanInRun(oneSided(setting, side), run));
  const otherSetting = oneSided(setting, -side as Side);
  const isIdle = isOff(setting, -side as Side) || plainEvent(otherSetting)?.logProbability === -Infinity;
  const meshes = [own, ...(isIdle ? [] : [movingMesh(await scanInRun(otherSetting, run))])].filter(
    ({ grids }) => grids.logPeak >= own.grids.logPeak - NEGLIGIBLE,
  );
  const sequences = meshes.map((mesh) => new GridSequence(mesh, run));
  const grids = blended(meshes.map((mesh) => mesh.grids));
  const breakpoints = meshes.length === 1 ? own.breakpoints : breakpointsOf(grids, 1e-7);
  const law = meshes.every((mesh) => mesh.setting.law.transition) ? own.setting.law : setting.law;
  const whole = SIZE_STEP * meshes.length;
  const maxSize =
    whole * Math.floor((Math.min(MAX_SIZE, ...sequences.map(({ maxSize }) => maxSize)) - grids.corners.length) / whole);
  const part = (size: number): number => size / meshes.length;
  const resolves = (size: number): boolean => sequences.every((sequence) => sequence.resolves(part(size)));
  if (!resolves(maxSize)) return yield undefined;

  let size = Math.max(MIN_SIZE, ...sequences.map(({ minSize }) => minSize)) * meshes.length;
  const isCoarse = (): boolean =>
    part(size) < START.size && sequences.some((sequence) => sequence.stepNoise(part(size)) > START.noise);
  while (size < maxSize && (isCoarse() || !resolves(size))) size *= 2;
  for (; ; size *= RATIO) {
    size = Math.min(size, maxSize);
    const nested = nestedSetting({ ...setting, law }, grids, breakpoints, size);
    const resolutions = meshes.map((mesh) => mesh.resolution(part(size)));
    const levels = levelsOf(setting, nested, grids.corners, resolutions[0].roughness.hurst);
    const source = await gaussianPassageSource(nested.setting, side, run, levels);
    const { times } = nested.setting;
    const windowAt = (t: number, half: number): number => {
      const [j, distance] = [Math.max(firstAtLeast(times, t), 1), distanceToChange(setting, side, t, 2 * half)];
      return distance < MIN_CLEARANCE * (times[j] - times[j - 1]) ? 0 : Math.min(half, distance / 4);
    };
    yield { ...source, setting, windowAt, hiddenBias: Math.max(...resolutions.map(({ hiddenBias }) => hiddenBias)) };
    if (size === maxSize) return;
  }
}
