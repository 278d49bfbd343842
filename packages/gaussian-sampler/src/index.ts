export { randomStream, type RandomStream } from "./random/random-stream.js";
