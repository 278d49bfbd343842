export { randomStream, type RandomStream } from "./random/random-stream.js";
export { factorCorrelation, type Factor, type FactorOptions } from "./factor/factor-correlation.js";
