/** The kernel's whole job in plain f64, from the same random words, written from the formulas. */
import { logPdf, logSurvival } from "@highwater/normal-dist";
import { hashKey } from "../src/random/hash-key.js";

const rotate = (x, k) => (x << k) | (x >>> (32 - k));

/** Four xoshiro128++ generators, interleaved. */
export function referenceRandom(key) {
  const states = [0, 1, 2, 3].map((lane) => hashKey([...key, lane]));
  const word = (s) => {
    const result = (rotate((s[0] + s[3]) | 0, 7) + s[0]) | 0;
    const t = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= t;
    s[3] = rotate(s[3], 11);
    return result;
  };
  const words = (count) => Array.from({ length: count }, (_, i) => word(states[i % 4]));
  const uniform = (w) => Math.fround((w >>> 1) | 1) / 2 ** 31;
  const exponentials = (count) => words(count).map((w) => -Math.log(uniform(w)));
  const normals = (count) =>
    words(count).map((_, i, all) => {
      const first = i % 8 < 4;
      const [radial, angular] = first ? [all[i], all[i + 4]] : [all[i - 4], all[i]];
      const radius = Math.sqrt(-2 * Math.log(uniform(radial))) * (radial & 1 ? -1 : 1);
      return radius * (first ? Math.cos : Math.sin)((Math.PI * angular) / 2 ** 32);
    });
  const tailProposals = (z) => {
    const u = words(32).map(uniform);
    const xs = u.slice(0, 16).map((value) => Math.sqrt(z * z - 2 * Math.log(value)));
    return xs.filter((x, i) => u[16 + i] * x <= z);
  };
  const above = (z) => {
    const accepted = [];
    while (accepted.length < 32) accepted.push(...(z >= 0.6 ? tailProposals(z) : normals(16)).filter((x) => x > z));
    return accepted.slice(0, 32);
  };
  return { normals, exponentials, above };
}

const lanes = Array.from({ length: 16 }, (_, lane) => lane);

/** Sixteen paths Y = L·noise. */
export function denseBlock(random, factor) {
  const noise = random.normals(16 * factor.rank);
  return lanes.map((lane) => {
    const path = [];
    factor.order.forEach(
      (point, r) => (path[point] = factor.row(r).reduce((y, l, c) => y + l * noise[16 * c + lane], 0)),
    );
    return path;
  });
}

/** Sixteen Markov paths, walked outwards from the anchor. */
export function markovBlock(random, size, correlation, anchor) {
  const noise = random.normals(16 * (size + 1));
  return lanes.map((lane) => {
    const path = [];
    path[anchor] = noise[lane];
    const step = (j, from) => {
      const r = correlation(j, from);
      path[j] = r * path[from] + Math.sqrt(1 - r * r) * noise[16 * (j + 1) + lane];
    };
    for (let j = anchor + 1; j < size; j++) step(j, j - 1);
    for (let j = anchor - 1; j >= 0; j--) step(j, j + 1);
    return path;
  });
}

/** 2^u, with straight lines between the integers. */
const powerOfTwo = (u) => 2 ** Math.floor(u) * (1 + u - Math.floor(u));

function lineReplica({ limits, depths, reach, clumps, sharpness = 1 }, k, residuals, slopes, exponential, level) {
  const z = limits[k];
  const rate = (j) => Math.max(limits[j], 1);
  const at = (x) => residuals.map((residual, j) => residual + slopes[j] * x);
  const crosses = (x) => at(x).some((y, j) => depths[j] <= level && y >= limits[j]);
  const floor = z - reach / rate(k);
  const roots = residuals.map((r, j) => (depths[j] <= level && slopes[j] > 0 ? (limits[j] - r) / slopes[j] : Infinity));
  const start = crosses(floor) ? floor : Math.min(...roots, z + (40 * Math.LN2) / (sharpness * rate(k)));

  const lambda = (start + Math.sqrt(start * start + 3)) / 2;
  const beta = lambda ** 2 / (lambda ** 2 + 0.5);
  const hazard = Math.sqrt(lambda ** 2 + 2 * beta * exponential);
  const x = start + (hazard - lambda) / beta;
  if (!crosses(x)) return 0;
  const claims = at(x)
    .map((y, j) => rate(j) * (y - limits[j]))
    .map((u, j) => (u > -reach ? powerOfTwo((sharpness * u) / Math.LN2 - Math.log2(clumps?.[j] ?? 1)) : 0));
  const weight = Math.exp(logPdf(x) - logSurvival(z) + exponential) / hazard;
  return (weight * claims[k]) / claims.reduce((a, b) => a + b);
}

/** For each level, the mean of the replicas that one block gives when constraint k is chosen. */
export function referenceScore(design, correlation, random, block, k) {
  const { points, signs, limits, levels, estimator } = design;
  const signed = (path) => Array.from(points, (point, j) => signs[j] * path[point]);
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  if (estimator === "crude") return [mean(block.map((path) => Number(signed(path).some((y, j) => y > limits[j]))))];

  const slopes = Array.from(points, (point, j) => signs[j] * signs[k] * correlation(point, points[k]));
  const replicas = Array.from({ length: 32 }, (_, i) => {
    const y = signed(block[4 * (i >> 3) + (i % 4)]);
    return y.map((value, j) => (i & 4 ? -1 : 1) * (value - slopes[j] * y[k]));
  });
  if (estimator === "union") {
    const xs = random.above(limits[k]);
    return [
      mean(replicas.map((r, i) => 1 / r.filter((residual, j) => residual + slopes[j] * xs[i] > limits[j]).length)),
    ];
  }
  const exponentials = random.exponentials(32);
  return Array.from({ length: levels }, (_, level) =>
    mean(replicas.map((residuals, i) => lineReplica(design, k, residuals, slopes, exponentials[i], level))),
  );
}
