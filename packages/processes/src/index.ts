export { InputError } from "./input-error.js";
export type { Curve, GaussianLaw, JumpLaw, JumpSizes, Law, Process, Roughness } from "./process.js";
