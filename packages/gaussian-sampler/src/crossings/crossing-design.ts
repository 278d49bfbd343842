import { checkPathModel, type PathModel } from "../paths/path-model.js";
import { requireArray, requireInteger } from "../paths/require.js";

/** What to estimate and how, as plain data. The event is that sign_i · Y[point_i] > limit_i for some constraint i. */
export type CrossingDesign = Readonly<{
  model: PathModel;
  points: Int32Array;
  /** 1 for an upper barrier, −1 for a lower one. */
  signs: Int32Array;
  limits: Float64Array;
  /** Level l is the event on the constraints with `depths` ≤ l. Only `line` tells levels apart. */
  depths: Int32Array;
  levels: number;
  estimator: "line" | "union" | "crude";
  /** For `line`: a constraint has a share in a crossing once it is within reach / max(limit, 1) of being exceeded. */
  reach: number;
  /**
   * For `line`: about how many constraints are exceeded along with each one, itself included. A constraint is chosen so
   * many times less often, and claims so many times less of a crossing. Any sizes are unbiased. Default 1.
   */
  clumps?: Float64Array;
  /** For `line`: the power of each claim, from 1 to 1.5. Any is unbiased, and over 1 suits a rough path. Default 1. */
  sharpness?: number;
  /** For `line`: stratify the sizes and signs of the normals across paths that are drawn together. Default false. */
  stratified?: boolean;
}>;

const MAX_LEVELS = 8;

/** A claim divided by more than this could leave the range of f32. */
const MAX_CLUMP = 2 ** 32;

/** Sharper claims would overflow f32 at an excess that still has some weight. */
const MAX_SHARPNESS = 1.5;

/** Below this a crossing is certain, and the weights would overflow f32. */
const LOWEST_LIMIT = -9;

export function checkCrossingDesign(design: CrossingDesign): void {
  const { model, points, signs, limits, depths, levels, estimator, reach, clumps, sharpness = 1 } = design;
  checkPathModel(model);
  requireInteger("the number of constraints", points?.length, 1, 2 * model.size);
  for (const [name, array] of Object.entries({ points, signs, depths }))
    requireArray(name, array, Int32Array, points.length);
  requireArray("limits", limits, Float64Array, points.length);
  if (clumps !== undefined) {
    requireArray("clumps", clumps, Float64Array, points.length);
    if (estimator !== "line") throw new RangeError("only line takes clumps");
    if (!clumps.every((size) => size >= 1 && size <= MAX_CLUMP)) throw new RangeError("a clump must be from 1 to 2^32");
  }
  if (design.stratified && estimator !== "line") throw new RangeError("only line is stratified");
  if (sharpness !== 1 && estimator !== "line") throw new RangeError("only line takes a sharpness");
  if (!(sharpness >= 1 && sharpness <= MAX_SHARPNESS)) {
    throw new RangeError(`sharpness must be between 1 and ${MAX_SHARPNESS}, got ${sharpness}`);
  }
  requireInteger("levels", levels, 1, estimator === "line" ? MAX_LEVELS : 1);
  if (!["line", "union", "crude"].includes(estimator)) throw new RangeError("estimator must be line, union or crude");
  if (!(reach >= 0 && reach <= 10)) throw new RangeError(`reach must be between 0 and 10, got ${reach}`);
  for (let i = 0; i < points.length; i++) {
    requireInteger("a point", points[i], 0, model.size - 1);
    requireInteger("a depth", depths[i], 0, levels - 1);
    if (Math.abs(signs[i]) !== 1) throw new RangeError(`a sign must be 1 or -1, got ${signs[i]}`);
    if (!(limits[i] >= LOWEST_LIMIT && limits[i] < Infinity)) {
      throw new RangeError(`a limit must be finite and at least ${LOWEST_LIMIT}, got ${limits[i]}`);
    }
  }
}
