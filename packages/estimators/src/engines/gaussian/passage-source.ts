import { logSurvival } from "@highwater/normal-dist";
import type { GaussianLaw } from "@highwater/processes";
import { oneSided, type Side } from "../../problem/events.js";
import { logPointTails } from "../../problem/log-tail.js";
import type { DiscreteSetting } from "../../problem/setting.js";
import { standardise } from "../../problem/standard-scale.js";
import { haltingPause, haltOnLongGrid } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";
import { lateBoundAt } from "../passage/late-crossings.js";
import type { PassageSource } from "../passage/source.js";
import { DRAW_REPLICAS, type TallyDesign } from "../passage/tally.js";
import { clumpsOf } from "./clumps.js";
import { type Constraints, gridEvent } from "./grid-event.js";
import { choiceTotals, type PassagePlan, passageSampler, REPLICAS_A_PATH } from "./passage-sampler.js";

/** Nested grids: each time's coarsest level, where the cell that ends at a time begins on a level, and the levels' weights. */
export type Levels = Pick<TallyDesign, "weights" | "changes"> &
  Readonly<{ depths: Int32Array; cellStart(level: number, point: number): number }>;

/** The constraints that are left out add at most this share to the chance of crossing the barrier that is followed. */
const NEGLIGIBLE = 1e-10;
/** A lower limit is a certain crossing, to rounding. The other barrier's may still decide which is first, so it is kept longer. */
const MIN_LIMITS = { own: -9, other: -1e6 };
/** Constraints that one batch visits: about ten milliseconds. */
const BATCH_CONSTRAINTS = 1e6;

function bothConstraints({ law, times, upper, lower }: DiscreteSetting<GaussianLaw>, side: Side): Constraints {
  const signOf = (i: number): Side => (i % 2 === 0 ? 1 : -1);
  const all = Float64Array.from({ length: 2 * times.length }, (_, i) => {
    const [t, level] = [times[i >> 1], (i % 2 === 0 ? upper : lower)[i >> 1]];
    if (level === signOf(i) * Infinity) return Infinity;
    const [gap, sd] = [signOf(i) * (level - law.mean(t)), Math.sqrt(law.variance(t))];
    return Math.max(standardise(gap, sd), signOf(i) === side ? MIN_LIMITS.own : MIN_LIMITS.other);
  });
  const logLargest = logSurvival(
    all.reduce((least, limit, i) => (signOf(i) === side ? Math.min(least, limit) : least), Infinity),
  );
  const kept = Int32Array.from(all.keys()).filter(
    (i) => logSurvival(all[i]) - logLargest > Math.log(NEGLIGIBLE / all.length),
  );
  const limits = Float64Array.from(kept, (i) => all[i]);
  return { points: kept.map((i) => i >> 1), signs: kept.map(signOf), limits, logBounds: [logLargest, 0] };
}

/** The paths that cross one barrier at the setting's times, or on the nested grids that they make up. */
export async function gaussianPassageSource(
  setting: DiscreteSetting<GaussianLaw>,
  side: Side,
  run: Run,
  nested?: Levels,
): Promise<Omit<PassageSource, "setting" | "hiddenBias">> {
  await haltOnLongGrid(run, setting);
  const constraints = bothConstraints(setting, side);
  await haltOnLongGrid(run, setting);
  const { weights = Float64Array.of(1), changes = Float64Array.of(0) } = nested ?? {};
  const levels = weights.length;
  const { design, notes } = await gridEvent(setting, constraints, run, nested && { depths: nested.depths, levels });
  const times = Float64Array.from(constraints.points, (point) => setting.times[point]);

  const own = Int32Array.from(design.signs.keys()).filter((i) => design.signs[i] === side);
  const modelTimes = new Float64Array(design.model.size);
  design.points.forEach((point, i) => (modelTimes[point] = times[i]));
  const [points, signs, depths] = [design.points, design.signs, design.depths].map((all) => own.map((i) => all[i]));
  const ownDesign = { ...design, points, signs, depths, limits: Float64Array.from(own, (i) => design.limits[i]) };
  const clumps = await clumpsOf(ownDesign, setting.law, modelTimes, haltingPause(run, own.length));
  const claims = new Float64Array(times.length);
  own.forEach((i, k) => (claims[i] = 1 / clumps[k]));

  const starts = Float64Array.from({ length: levels * times.length }, (_, at) => {
    const i = at % times.length;
    return nested ? nested.cellStart(Math.floor(at / times.length), constraints.points[i]) : times[i];
  });
  const batchReplicas = DRAW_REPLICAS * Math.min(Math.ceil(BATCH_CONSTRAINTS / DRAW_REPLICAS / times.length), 128);
  const planFor: PassageSource["planFor"] = (windows): PassagePlan => ({
    ...{ kind: "gaussian-passage", schedule: { batchReplicas }, tally: { ...windows, weights, changes } },
    ...{ design, side, claims, times, starts },
  });
  const { logScale } = choiceTotals({ design, claims });
  return {
    method: "line",
    side,
    sampler: passageSampler,
    planFor,
    grid: setting.times,
    logScale,
    late: lateBoundAt(setting.times, logPointTails(oneSided(setting, side))),
    replicasAPath: REPLICAS_A_PATH,
    alone: own.length === times.length,
    notes,
  };
}
