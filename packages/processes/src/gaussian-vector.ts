import { MAX_DENSE_POINTS, withCommas } from "@highwater/normal-dist/internal";
import { isList, shown, withDefaults } from "./checked-options.js";
import { defineProcess } from "./define-process.js";
import { gaussianLaw, logNormalTail } from "./gaussian-law.js";
import { InputError } from "./input-error.js";
import { meanCurve } from "./mean-curve.js";
import type { Curve, GaussianLaw, GeneralLaw, Process } from "./process.js";
import { logStudentSurvival } from "./student-tail.js";

export interface GaussianVectorOptions {
  /** The covariance matrix, as rows. It is not copied, so leave it unchanged while the process is in use. */
  readonly matrix: ArrayLike<ArrayLike<number>>;
  /** One name a coordinate. Default "1", "2", …. */
  readonly names?: readonly string[];
  /** A number, one number a coordinate, or a function of the coordinate's number 1, 2, …. Default 0. */
  readonly mean?: Curve;
  /** Mend a matrix with a negative eigenvalue instead of refusing it. Default false. */
  readonly repair?: boolean;
  /**
   * Makes it a Student vector with these degrees of freedom: mean + G/S, where G is Gaussian with the given matrix and
   * df·S² is chi-square. Any positive number; `Infinity` is the Gaussian vector, which is the default.
   */
  readonly df?: number;
}

function checkedRow(row: unknown, index: number, size: number): ArrayLike<number> {
  const place = `matrix row ${index + 1}`;
  if (!isList(row)) throw new InputError(`${place} must be a list of numbers, got ${shown(row)}`);
  if (row.length !== size) {
    throw new InputError(`matrix must be square: it has ${size} rows, but row ${index + 1} has length ${row.length}`);
  }
  for (let column = 0; column < size; column++) {
    if (Number.isFinite(row[column])) continue;
    throw new InputError(`${place}, column ${column + 1} must be a finite number, got ${shown(row[column])}`);
  }
  const variance = row[index] as number;
  if (variance < 0) throw new InputError(`${place}, column ${index + 1} is a negative variance, ${variance}`);
  return row as ArrayLike<number>;
}

function checkedRows(matrix: unknown): ArrayLike<number>[] {
  if (matrix === undefined) throw new InputError("matrix is required");
  if (!isList(matrix)) throw new InputError(`matrix must be a list of rows, got ${shown(matrix)}`);
  if (matrix.length < 1) throw new InputError("matrix must have at least one row");
  if (matrix.length > MAX_DENSE_POINTS) {
    throw new InputError(`matrix has ${matrix.length} rows; the limit is ${withCommas(MAX_DENSE_POINTS)}`);
  }
  return Array.from(matrix, (row, index) => checkedRow(row, index, matrix.length));
}

function checkedNames(names: unknown, size: number): string[] {
  if (names === undefined) return Array.from({ length: size }, (_, index) => String(index + 1));
  if (!Array.isArray(names)) throw new InputError(`names must be a list of strings, got ${shown(names)}`);
  if (names.length !== size) throw new InputError(`names has ${names.length} entries, but matrix has ${size} rows`);
  return Array.from(names, (name: unknown, index) => {
    if (typeof name === "string") return name;
    throw new InputError(`names must be strings, got ${shown(name)} as entry ${index + 1}`);
  });
}

function checkedDf(df: unknown): number {
  if (typeof df !== "number" || !(df > 0)) {
    const remedy = df === 0 ? "; leave it out for a Gaussian vector" : "";
    throw new InputError(`df must be a positive number, got ${shown(df)}${remedy}`);
  }
  return df;
}

function studentLaw(law: GaussianLaw, df: number): GaussianLaw {
  const logTail = (gap: number, variance: number): number =>
    variance > 0 ? logStudentSurvival(gap / Math.sqrt(variance), df) : logNormalTail(gap, 0);
  return {
    ...law,
    df,
    logAbove: (t, level) => logTail(level - law.mean(t), law.variance(t)),
    logBelow: (t, level) => logTail(law.mean(t) - level, law.variance(t)),
  };
}

/** A scale that is less than this changes no answer, and its square could underflow. */
const MIN_SCALE = 1e-100;

/** A curve's value at each coordinate, and the curve as a result repeats it. */
function byCoordinate(field: string, curve: unknown, size: number): [at: (t: number) => number, echo: unknown] {
  const { mean, pointMeans } = meanCurve(curve, field);
  if (pointMeans && pointMeans.length !== size)
    throw new InputError(`${field} has ${pointMeans.length} values, but matrix has ${size} rows`);
  return [pointMeans ? (t) => pointMeans[t - 1] : mean, pointMeans ?? curve];
}

/** A Gaussian or Student vector, as a process that exists at the times 1, 2, …. */
export function gaussianVector(
  options: GaussianVectorOptions & {
    /** Makes it mean + (G + noncentrality)/S, as the statistics of t tests are under an alternative. */
    readonly noncentrality: Curve;
  },
): Process<GaussianLaw | GeneralLaw>;
export function gaussianVector(options: GaussianVectorOptions): Process<GaussianLaw>;
export function gaussianVector(options: GaussianVectorOptions): Process<GaussianLaw | GeneralLaw> {
  const given = withDefaults("matrix", options, {
    matrix: undefined,
    names: undefined,
    mean: 0,
    repair: false,
    df: Infinity,
    noncentrality: undefined,
  });
  const rows = checkedRows(given.matrix);
  const names = checkedNames(given.names, rows.length);
  const [mean, meanEcho] = byCoordinate("mean", given.mean, rows.length);
  const [shift, noncentrality] = byCoordinate("noncentrality", given.noncentrality ?? 0, rows.length);
  const { repair } = given;
  if (typeof repair !== "boolean") throw new InputError(`repair must be true or false, got ${shown(repair)}`);
  const df = checkedDf(given.df);

  const parameters = {
    matrix: given.matrix,
    ...(given.names !== undefined && { names }),
    mean: meanEcho,
    repair,
    ...(df < Infinity && { df }),
    ...(given.noncentrality !== undefined && { noncentrality }),
  };
  const isCentral = rows.every((_, j) => shift(j + 1) === 0);
  const lawAt = (scale: number): GaussianLaw =>
    gaussianLaw({
      mean: isCentral ? mean : (t) => mean(t) + shift(t) / scale,
      variance: (t) => rows[t - 1][t - 1] / scale ** 2,
      covariance: (s, t) => rows[s - 1][t - 1] / scale ** 2,
      roughness: () => ({ hurst: 0.5, doubt: 0.5, warning: "A vector has no paths, and so no roughness." }),
      coordinates: { names, repair },
      unchecked: true,
    });
  if (isCentral || df === Infinity)
    return defineProcess("matrix", parameters, () => (df < Infinity ? studentLaw(lawAt(1), df) : lawAt(1)));
  // Given its scale the vector is Gaussian, and the estimators average over that.
  const at = (scale: number): Process => defineProcess("matrix", parameters, () => lawAt(Math.max(scale, MIN_SCALE)));
  const general = defineProcess<GeneralLaw>("matrix", parameters, () => ({ kind: "general" }));
  return Object.assign(general, { scaleMixture: { df, at } });
}
