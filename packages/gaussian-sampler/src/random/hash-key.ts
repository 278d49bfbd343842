/** MurmurHash3's finaliser: a bijection of 32-bit words in which every input bit affects every output bit. */
function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Hashes a list of integers to the 128 bits of a generator's state. Keys that differ at all give unrelated states. */
export function hashKey(key: readonly number[]): Int32Array {
  // The fractional digits of √2, √3, √5 and √7.
  const state = Int32Array.of(0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a);
  const absorb = (word: number): void => {
    state[0] ^= word;
    // Each step is invertible, so the state never loses information; two rounds carry every bit everywhere.
    for (let i = 0; i < 8; i++) state[(i + 1) & 3] = avalanche(state[(i + 1) & 3] + avalanche(state[i & 3]) + i + 1);
  };
  for (const part of key) {
    if (!Number.isSafeInteger(part)) throw new RangeError(`a seed or a stream index must be an integer, got ${part}`);
    absorb(part | 0);
    absorb(Math.floor(part / 2 ** 32) | 0);
  }
  return state;
}
