import * as library from "@highwater/processes";
import type { FieldName, PROCESS_NAMES } from "./fields.js";

export type ProcessName = (typeof PROCESS_NAMES)[number];

type Row = Readonly<{
  /** Takes the process's own fields. Their types are checked when it runs. */
  create: (options: never) => library.Process<library.AnyLaw>;
  fields: readonly FieldName[];
  /** The variables of the formulas that its coefficients may be. */
  variables?: "t" | "x" | "x and t";
  required?: FieldName;
  /** Given this, the required field is not. */
  instead?: FieldName;
}>;

const BROWNIAN = ["start", "drift", "sigma"] as const;
const WALLS = ["floor", "ceiling"] as const;

export const PROCESSES: Readonly<Record<ProcessName, Row>> = {
  bm: { create: library.brownianMotion, fields: [...BROWNIAN, ...WALLS], variables: "t" },
  ou: { create: library.ornsteinUhlenbeck, fields: ["start", "reversion", "level", "sigma", ...WALLS], variables: "t" },
  fbm: { create: library.fractionalBrownianMotion, fields: ["hurst", ...BROWNIAN], required: "hurst" },
  jumps: {
    create: library.jumpDiffusion,
    fields: ["jumpRate", "jumpSize", "jumpLaw", "jumpSd", ...BROWNIAN, ...WALLS],
  },
  bridge: { create: library.brownianBridge, fields: ["start", "end", "sigma"] },
  gbm: { create: library.geometricBrownianMotion, fields: [...BROWNIAN, ...WALLS], variables: "t" },
  diffusion: {
    create: library.diffusion,
    fields: [...BROWNIAN, "jumpRate", "jumpSize", ...WALLS],
    variables: "x and t",
  },
  walk: { create: library.randomWalk, fields: ["increment", "carry", "start", ...WALLS], variables: "x" },
  arma: { create: library.arma, fields: ["ar", "ma", "sigma", "mean"] },
  stationary: {
    create: library.stationaryProcess,
    fields: ["kernel", "lengthScale", "sigma", "spectrum", "frequencyUnit", "interpolation", "record", "mean"],
    required: "kernel",
    instead: "spectrum",
  },
  gaussian: { create: library.gaussianProcess, fields: ["covariance", "mean", "roughness"], required: "covariance" },
  matrix: {
    create: library.gaussianVector,
    fields: ["matrix", "mean", "repair", "df", "noncentrality"],
    required: "matrix",
  },
};
