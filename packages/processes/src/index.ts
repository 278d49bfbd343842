export { arma, type ArmaOptions } from "./arma.js";
export { brownianBridge, type BrownianBridgeOptions } from "./brownian-bridge.js";
export { brownianMotion, type BrownianMotionOptions } from "./brownian-motion.js";
export type { CoefficientFunction } from "./coefficient.js";
export { diffusion, type DiffusionOptions } from "./diffusion.js";
export { fractionalBrownianMotion, type FractionalBrownianMotionOptions } from "./fractional-brownian-motion.js";
export { gaussianProcess, type GaussianProcessOptions } from "./gaussian-process.js";
export { gaussianVector, type GaussianVectorOptions } from "./gaussian-vector.js";
export { geometricBrownianMotion, type GeometricBrownianMotionOptions } from "./geometric-brownian-motion.js";
export { InputError } from "./input-error.js";
export { jumpDiffusion, type JumpDiffusionOptions } from "./jump-diffusion.js";
export { ornsteinUhlenbeck, type OrnsteinUhlenbeckOptions } from "./ornstein-uhlenbeck.js";
export type {
  AnyLaw,
  CovarianceFunction,
  Curve,
  CurveFunction,
  GaussianLaw,
  GeneralLaw,
  JumpLaw,
  JumpSizes,
  LagStructure,
  Law,
  Process,
  Roughness,
  Transition,
} from "./process.js";
export type { SpectrumOptions } from "./spectral-process.js";
export { stationaryProcess, type StationaryProcessOptions } from "./stationary-process.js";
export { randomWalk, type RandomWalkOptions } from "./walk.js";
