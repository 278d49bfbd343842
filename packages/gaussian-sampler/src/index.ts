export { randomStream, type RandomStream } from "./random/random-stream.js";
export { factorCorrelation, type Factor, type FactorOptions } from "./factor/factor-correlation.js";
export { mendCorrelation, type Mended, type MendOptions } from "./mend/mend-correlation.js";
export { checkCrossingDesign, type CrossingDesign } from "./crossings/crossing-design.js";
export { crossingSampler, type CrossingSampler, type Draw } from "./crossings/crossing-sampler.js";
export { denseModel } from "./paths/dense.js";
export { markovModel } from "./paths/markov.js";
export type { PathModel } from "./paths/path-model.js";
export { pathSampler, type PathSampler } from "./paths/path-sampler.js";
