import { randomStream } from "@highwater/gaussian-sampler";

/** The seed of a side stage, such as a pilot, whose replicas must be independent of the main stage's. */
export function derivedSeed(seed: number, stage: number): number {
  return Math.floor(randomStream(seed, -1, stage).uniform() * 2 ** 52);
}
