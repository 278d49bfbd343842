import { InputError, type CurveFunction } from "@highwater/processes";
import type { Matrix } from "../matrix/matrix.js";

/** The fields that may have one value for each variable. */
const PER_VARIABLE = ["threshold", "lower", "mean", "noncentrality", "shape"];

/** The user counts the variables as the file does, so a list or a formula must skip those that were left out. */
function aligned(name: string, curve: unknown, { kept, size }: NonNullable<Matrix["leftOut"]>): unknown {
  if (typeof curve === "function") return (t: number): number => (curve as CurveFunction)(kept[t - 1] + 1);
  if (!Array.isArray(curve) || curve.length === kept.length) return curve;
  if (curve.length === size) return kept.map((i): unknown => curve[i]);
  throw new InputError(
    `${name} must have one value for each of the ${size} variables in the matrix file, ` +
      `or for each of the ${kept.length} that aren't constant, got ${curve.length}`,
  );
}

/** Fits a problem's arguments to its matrix, in place. Returns what the result should warn of. */
export function fitToMatrix(values: Record<string, unknown>, matrix: Matrix): readonly string[] {
  const { rows, names, leftOut, unordered, warnings } = matrix;
  const varying = PER_VARIABLE.filter((name) => values[name] !== undefined && typeof values[name] !== "number");
  for (const name of varying) if (leftOut) values[name] = aligned(name, values[name], leftOut);
  Object.assign(values, { matrix: rows }, names && { names });
  if (!unordered || varying.length === 0) return warnings;
  const order = `${names?.slice(0, 5).join(", ")}${rows.length > 5 ? ", …" : ""}`;
  return [
    ...warnings,
    `The pairs in the matrix file are in no order, so ${varying[0]} follows the variables as they first appear: ${order}.`,
  ];
}
