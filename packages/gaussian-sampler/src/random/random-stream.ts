import { hashKey } from "./hash-key.js";

export interface RandomStream {
  /** Uniform on the open interval (0, 1), with 52 random bits. */
  uniform(): number;
  normal(): number;
  /** Exponential with mean 1. */
  exponential(): number;
  /** A standard normal given that it exceeds `z`, at any depth. */
  normalAbove(z: number): number;
}

/** Blackman and Vigna's xoshiro128++. */
class Xoshiro implements RandomStream {
  private spare = NaN;

  constructor(private readonly state: Int32Array) {}

  private word(): number {
    const s = this.state;
    const sum = (s[0] + s[3]) | 0;
    const result = ((sum << 7) | (sum >>> 25)) + s[0];
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result | 0;
  }

  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) * 2 ** -52;
  }

  /** Marsaglia's polar method, which gives two at a time. */
  normal(): number {
    const spare = this.spare;
    this.spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = v * scale;
      return u * scale;
    }
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normalAbove(z: number): number {
    if (!(z < Infinity)) throw new RangeError(`z must be a number below Infinity, got ${z}`);
    while (z < 0) {
      const x = this.normal();
      if (x > z) return x;
    }
    // Robert's exponential proposal, which accepts at least 76% of the time. Its rate is z + lead.
    const lead = 2 / (z + Math.sqrt(z * z + 4));
    for (;;) {
      const overshoot = this.exponential() / (z + lead);
      if (2 * this.exponential() > (overshoot - lead) ** 2) return z + overshoot;
    }
  }
}

/** The stream named by a seed and any number of indices. Streams with different names are independent. */
export function randomStream(seed: number, ...indices: number[]): RandomStream {
  return new Xoshiro(hashKey([seed, ...indices]));
}
