// Fourier transforms of length 2^a·3^b. A transform of length L is split into radix(L) of length L/radix(L), and the
// q-th of them holds the frequencies that leave the remainder q. Spectra stay in the order that this leads to, here
// and in assembly/paths/fft.ts, so nothing is ever permuted.

function radix(length: number): number {
  if (length % 4 === 0) return 4;
  return length % 2 === 0 ? 2 : 3;
}

/** The least even length, from `least` on, that can be transformed. From 200 on it is at most 19% more. */
export function fourierLength(least: number): number {
  let best = Infinity;
  for (let odd = 1; odd < best; odd *= 3) {
    let length = 2 * odd;
    while (length < least) length *= 2;
    best = Math.min(best, length);
  }
  return best;
}

/** The frequency that a spectrum holds at this position. */
export function frequencyAt(position: number, length: number): number {
  if (length === 1) return 0;
  const part = length / radix(length);
  return Math.floor(position / part) + radix(length) * frequencyAt(position % part, part);
}

/** Fills 2·length numbers: for each split in turn, the cosine and sine of 2π·q·k/L, by k and then by q ≥ 1. */
export function writeTwiddles(table: Float32Array | Float64Array, length: number): void {
  let next = 0;
  for (let whole = length; whole > 1; whole /= radix(whole)) {
    const parts = radix(whole);
    for (let k = 0; k < whole / parts; k++) {
      for (let q = 1; q < parts; q++) {
        const angle = (2 * Math.PI * q * k) / whole;
        table[next++] = Math.cos(angle);
        table[next++] = Math.sin(angle);
      }
    }
  }
}

const HALF_ROOT_3 = Math.sqrt(3) / 2;
/** The cosines and sines of 2π·j/radix, exact where they can be. */
const ROOTS: Readonly<Record<number, readonly number[]>> = {
  2: [1, 0, -1, 0],
  3: [1, 0, -0.5, HALF_ROOT_3, -0.5, -HALF_ROOT_3],
  4: [1, 0, 0, 1, -1, 0, 0, -1],
};

/** One split of every transform of length `whole` in the data, by decimation in frequency. */
function split(data: Float64Array, whole: number, twiddles: Float64Array): void {
  const parts = radix(whole);
  const stride = (2 * whole) / parts;
  const roots = Float64Array.from(ROOTS[parts]);
  const inputs = new Float64Array(2 * parts);
  for (let start = 0; start < data.length; start += 2 * whole) {
    for (let at = start, next = 0; at < start + stride; at += 2) {
      for (let p = 0; p < parts; p++) {
        inputs[2 * p] = data[at + p * stride];
        inputs[2 * p + 1] = data[at + p * stride + 1];
      }
      for (let q = 0; q < parts; q++) {
        let real = inputs[0];
        let imaginary = inputs[1];
        for (let p = 1, j = q; p < parts; p++, j = j + q < parts ? j + q : j + q - parts) {
          real += inputs[2 * p] * roots[2 * j] - inputs[2 * p + 1] * roots[2 * j + 1];
          imaginary += inputs[2 * p] * roots[2 * j + 1] + inputs[2 * p + 1] * roots[2 * j];
        }
        const cos = q === 0 ? 1 : twiddles[next++];
        const sin = q === 0 ? 0 : twiddles[next++];
        data[at + q * stride] = real * cos - imaginary * sin;
        data[at + q * stride + 1] = real * sin + imaginary * cos;
      }
    }
  }
}

/** Does one split of the transform after each yield. */
function* splitsOf(data: Float64Array): Generator<void, void> {
  const length = data.length / 2;
  const twiddles = new Float64Array(2 * length);
  writeTwiddles(twiddles, length);
  for (let whole = length; whole > 1; whole /= radix(whole)) {
    yield;
    split(data, whole, twiddles.subarray(2 * (length - whole)));
  }
}

/** x_j → Σ_j x_j·exp(2πi·j·f/length), in place and in double precision. Real and imaginary parts alternate. */
export async function transform(data: Float64Array, pause?: () => Promise<void>): Promise<void> {
  for (const splits = splitsOf(data); !splits.next().done;) await pause?.();
}

export function transformAtOnce(data: Float64Array): void {
  Array.from(splitsOf(data));
}
