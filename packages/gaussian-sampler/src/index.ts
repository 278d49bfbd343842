export { randomStream, type RandomStream } from "./random/random-stream.js";
export { factorCorrelation, type Factor, type FactorOptions } from "./factor/factor-correlation.js";
export { mendCorrelation, type Mended, type MendOptions } from "./mend/mend-correlation.js";
