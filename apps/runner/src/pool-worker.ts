/** The file that each of the pool's threads loads. Every export is a kind of task. */
export { runRange } from "./pool/run-range.js";
