/** The file that each of the pool's threads loads. Every export is a kind of task. */
import type { Chunk } from "../sweep/run-chunk.js";
import type { Attempt } from "../sweep/solve-row.js";

export { runRange } from "./run-range.js";

export async function runChunk(chunk: Chunk): Promise<Attempt[]> {
  return (await import("../sweep/run-chunk.js")).runChunk(chunk);
}
