/** What Highwater's other packages share with this one. It promises nothing, so they pin this one's exact version. */
export { GOLDEN_SECTION, goldenCut, narrowed, type Probe } from "@highwater/normal-dist/internal";
export { lobattoNodes, seriesAt, toSeriesMatrix } from "@highwater/normal-dist/internal";
export { isInRange, MAX_DENSE_POINTS, MAX_POINTS, withCommas } from "@highwater/normal-dist/internal";
export { armaPartsOf, MAX_ARMA_TERMS } from "./arma.js";
export { armaStates } from "./arma-states.js";
export { advanceCovariance, type Forecast, type StateSpace } from "./state-space.js";
export { isList, shown } from "./checked-options.js";
export { stirlingError } from "./stirling-error.js";
export { logStudentSurvival } from "./student-tail.js";
export { interpolationWarning, MAX_SPECTRUM_ROWS, spectrumFault } from "./spectral-process.js";
export { commonPeriod } from "./common-period.js";
export { gaussianLaw } from "./gaussian-law.js";
export { constantCurve } from "./mean-curve.js";
export { gaussLegendre, type QuadratureRule } from "./gauss-legendre.js";
export { legendreValues, seriesError, seriesIntegral, seriesThrough, seriesValue } from "./legendre-series.js";
export {
  type Break,
  isSmooth,
  landmarksIn,
  type Pieces,
  type Sampled,
  seedsAround,
  smoothPieces,
} from "./smooth-pieces.js";
export { logSum } from "./log-sum.js";
export { netOf } from "./net-of.js";
export { type Dynamics, dynamicsOf } from "./diffusion.js";
export { isTabulated } from "./varying-law.js";
export {
  type Atoms,
  type Density,
  type Distribution,
  isDistribution,
  type Part,
  partsOf,
  supportOf,
  tailIndexOf,
} from "./distributions/distribution.js";
export { countBelow } from "./distributions/atoms.js";
export { type JumpDynamics, jumpDynamicsOf } from "./jump-dynamics.js";
export { levyDynamics } from "./jump-diffusion.js";
