import { checkCrossingDesign, type CrossingDesign, randomStream, workOf } from "@highwater/gaussian-sampler";
import { limitsAt, scaledSampler } from "@highwater/gaussian-sampler/internal";
import type { Goal } from "../../problem/setting.js";
import { checkDraws, type DrawnPlan } from "../../sampling/draws.js";
import { MIN_DRAWS } from "../../sampling/half-width.js";
import type { Sampler } from "../../sampling/sampler.js";
import { mergeSummaries, summaryOfDraw } from "../../sampling/summary.js";
import { isValidProposal, ScaleMap, type ScaleProposal } from "./scale.js";

/** `line` on a Gaussian vector whose limits are multiplied by Student's scale. A replica is at most about exp(logScale). */
export interface StudentPlan extends DrawnPlan {
  readonly kind: "student";
  /** Its limits are those at a scale of 1. */
  readonly design: CrossingDesign;
  readonly proposal: ScaleProposal;
  readonly logScale: number;
}

/** The replicas that share one scale. Setting a scale costs about as much as scoring 200. */
const SCALE_REPLICAS = 64;
/** A draw's scales are evenly spaced quantiles. With eight, nine tenths of its variance were the scale's. */
const SCALES_A_DRAW = 32;
const BATCH_SECONDS = 4e-3;

/** The kernel's generators take the last parts 0 to 4 of a stream's name. */
const SCALE_STREAM = 5;

export function studentPlan(
  parts: Pick<StudentPlan, "design" | "proposal" | "logScale">,
  { replicas }: Pick<Goal, "replicas">,
): StudentPlan {
  const { replicaSeconds, leastBatchReplicas } = workOf(parts.design);
  const drawReplicas = Math.min(SCALE_REPLICAS * SCALES_A_DRAW, Math.ceil((replicas ?? Infinity) / MIN_DRAWS));
  const wanted = Math.min(Math.max(BATCH_SECONDS / replicaSeconds / 2, leastBatchReplicas), 16 * drawReplicas);
  const batchReplicas = Math.ceil(wanted / drawReplicas) * drawReplicas;
  return { kind: "student", ...parts, drawReplicas, schedule: { batchReplicas, replicas } };
}

export const studentSampler: Sampler<StudentPlan> = {
  kind: "student",
  check(plan) {
    const { design, proposal, logScale } = plan;
    checkCrossingDesign({ ...design, limits: limitsAt(design.limits, 1) });
    if (!isValidProposal(proposal) || !Number.isFinite(logScale)) throw new TypeError("the plan's scale is not valid");
    checkDraws(plan);
  },
  async prepare({ design, proposal, logScale, drawReplicas }) {
    const sampler = await scaledSampler(design);
    const map = new ScaleMap(proposal);
    return (seed, index, replicas) => {
      sampler.restart(seed, index, replicas);
      const offsets = randomStream(seed, index, SCALE_STREAM);
      const draw = (size: number): number => {
        const scales = Math.min(Math.ceil(size / SCALE_REPLICAS), SCALES_A_DRAW);
        const offset = offsets.uniform();
        sampler.freshPaths();
        let sum = 0;
        for (let i = 0; i < scales; i++) {
          map.moveTo(Math.min((i + offset) / scales, 1 - Number.EPSILON));
          sum += Math.exp(map.logWeight - logScale + sampler.logEstimate(map.scale, Math.floor((size + i) / scales)));
        }
        return sum / scales;
      };
      const sizes: number[] = [];
      for (let left = replicas; left > 0; left -= drawReplicas) sizes.push(Math.min(left, drawReplicas));
      return sizes.map((size) => summaryOfDraw([draw(size)], size)).reduce(mergeSummaries);
    };
  },
};
