export { logPdf, pdf } from "./density.js";
export { inverseLogSurvival, inverseSurvival, quantile } from "./inverses.js";
export { millsRatio } from "./mills-ratio.js";
export { cdf, logCdf, logSurvival, survival } from "./tails.js";
