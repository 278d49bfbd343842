/** Any smooth process and barriers, on panels over all of the horizon where a crossing can happen. */
import { correlationOf } from "../../problem/standard-scale.js";
import type { Run } from "../../sampling/run.js";
import type { LevelPanel, Levels } from "./levels.js";
import { NODES } from "./panel.js";
import { pathTable } from "./path-table.js";
import { proposalFor } from "./proposal.js";
import { residualError, residualOn } from "./residual.js";
import { allowance, misjudged, negligibleSd, type Scheme, type Target } from "./scheme.js";
import { tile } from "./tile.js";

/** The path is also probed at up to this many of a panel's landmarks: a narrow peak of the variance brings hundreds. */
const MAX_LANDMARKS = 24;
/** The most crossings that a panel can have, over the tail at its lowest level, for each unit of that level. */
const CROSSINGS_PER_PANEL = 5;
/** The path is continuous across a jump of the barrier if its correlation there is this close to 1. */
const CONTINUOUS = 1e-12;

/** A panel with about how many times the path or a barrier turns on it. */
type Panel = LevelPanel & Readonly<{ waves?: number }>;

function panelsOf(levels: Levels, target: Target, run: Run): Promise<Panel[] | undefined> {
  const { law, horizon, upper, lower } = levels.setting;
  const fit = (from: number, to: number): Panel | undefined => {
    const panel = levels.fit(from, to);
    if (!panel || panel.lowest === Infinity || from === to) return panel;
    const allowed = allowance(target, CROSSINGS_PER_PANEL * Math.exp(-levels.depthOf(panel.lowest)));
    if (!(panel.error <= allowed)) return undefined;
    const [first, end] = levels.scanRange(from, to);
    const stride = Math.ceil((end - first) / MAX_LANDMARKS);
    const landmarks = law.lags ? [] : levels.scan.subarray(first, end).filter((_, i) => i % stride === 0);
    const residual = residualOn(law, [from, to], landmarks);
    const error = panel.error + residualError(residual, panel.lowest);
    const swing = panel.series.reduce(
      (sum, c, k) => sum + (panel.series[k - (k % NODES)] < Infinity ? (k % NODES) * Math.abs(c) : 0),
      0,
    );
    const waves = (residual.endSlope * (to - from) + swing) / (2 * Math.PI);
    return error <= allowed ? { ...panel, error, waves } : undefined;
  };
  const atJump = (from: number, to: number): LevelPanel[] | undefined => {
    const isUnwatched = (t: number): boolean => from > 0 && upper.at(t) === Infinity && lower.at(t) === -Infinity;
    if (!isUnwatched(from) && !isUnwatched(to) && !(1 - correlationOf(law, from, to) < CONTINUOUS)) return undefined;
    const [before, after] = [fit(from, from), fit(to, to)];
    return before && after && [before, after];
  };
  // A stretch that can't matter stays apart, or the tiling would try to resolve the path over it.
  const mayJoin = (a: LevelPanel, b: LevelPanel): boolean => (a.lowest === Infinity) === (b.lowest === Infinity);
  return tile(horizon, { fit, atJump, mayJoin, maxPanels: target.maxPanels }, run);
}

export async function wholeScheme(levels: Levels, target: Target, run: Run): Promise<Scheme | undefined> {
  const panels = (await panelsOf(levels, target, run))?.filter(({ lowest }) => lowest < Infinity);
  const waves = panels?.reduce((sum, panel) => sum + (panel.waves ?? 0), 0) ?? 0;
  if (!panels?.length || !target.isAffordable(panels.length, waves)) return undefined;
  const lowest = Math.min(...panels.map((panel) => panel.lowest));
  const { paths, notes } = await pathTable(levels.setting.law, panels, negligibleSd(target, lowest), run);
  const { design, total, counts } = await proposalFor(panels, { paths }, lowest, run);
  const count = counts.reduce((sum, part) => sum + part);
  /** A panel's error is a share of the paths that are past the barrier in it: by crossing there, or from its start. */
  const errorAt = (chance: number): number =>
    misjudged(
      panels.map(({ error, lowest: z }, i) => {
        const tail = Math.exp(-(Math.max(z, 0) ** 2) / 2 - design.logScale) / (Math.max(z, 0) + 1);
        return { error, chance: (counts[i] + tail) / chance };
      }),
    );
  return {
    design,
    logBounds([mean]) {
      const [logChance, error] = [design.logScale + Math.log(total * mean), errorAt(total * mean)];
      return [logChance - error, logChance + error];
    },
    // The polynomials are a process in their own right here, so a missed peak is no worse for being one of many.
    firstShare: ([mean]) => Math.max((total * mean) / count, 0.5),
    waves,
    notes,
  };
}
