import type { RandomStream } from "@highwater/gaussian-sampler";
import { logSurvival, millsRatio, pdf, survival } from "@highwater/normal-dist";
import { dot } from "../../numerics/dot.js";
import { NODES, weightsAt } from "./panel.js";
import type { PathTable } from "./path-table.js";

/** A slope's standard deviation below this, over a panel, is rounding: the path has no random slope there. */
const NO_SLOPE = 1e-12;

/** E max(N(mean, sd²), 0). */
function positivePart(mean: number, sd: number): number {
  const m = mean / sd;
  if (!(Math.abs(m) < 30)) return Math.max(mean, 0);
  return sd * (m < 0 ? pdf(m) * (1 + m * millsRatio(-m)) : pdf(m) + m * survival(-m));
}

/** A draw from the density proportional to x·φ(x − mean) on x > 0. At mean 0 it is Rayleigh's. */
export function crossingSlope(random: RandomStream, mean: number): number {
  for (;;) {
    if (mean < -1) {
      const x = (random.exponential() + random.exponential()) / -mean;
      if (2 * random.exponential() > x * x) return x;
    } else if (mean <= 0) {
      const x = Math.sqrt(2 * random.exponential());
      if (random.exponential() >= -mean * x) return x;
    } else {
      // With y = x − mean, the density lies under (mean + max(y, 0))·φ(y): a normal's plus a Rayleigh's.
      const y = random.uniform() * (mean + pdf(0)) < mean ? random.normal() : Math.sqrt(2 * random.exponential());
      if (y >= 0 || random.uniform() * mean < mean + y) return mean + y;
    }
  }
}

/**
 * A path seen from one of its crossings, which is the Palm distribution. The value and the slope at a place are two
 * directions among the independent normals, so holding them there is two projections. Slopes are per unit of y.
 */
export class PalmPath {
  /** The multiplications so far, by which a pilot forecasts the work. */
  operations = 0;
  private readonly noise: Float64Array;
  private readonly valueAxis: Float64Array;
  private readonly slopeAxis: Float64Array;
  private readonly weights = [new Float64Array(NODES), new Float64Array(NODES)];
  private sd = 1;
  /** Given the value x, the slope has the mean trend·x and this standard deviation. */
  private trend = 0;
  private slopeSd = 0;

  constructor(private readonly table: PathTable) {
    [this.noise, this.valueAxis, this.slopeAxis] = [0, 1, 2].map(() => new Float64Array(table.rank));
  }

  /** Chooses the place of the crossing. */
  moveTo(panel: number, y: number): void {
    const { valueAxis, slopeAxis, weights } = this;
    const { rank, factor, rows } = this.table;
    weightsAt(y, weights[0], weights[1]);
    valueAxis.fill(0);
    slopeAxis.fill(0);
    for (let j = 0; j < NODES; j++) {
      const start = rows[panel * NODES + j] * rank;
      const forValue = weights[0][j];
      const forSlope = weights[1][j];
      for (let c = 0; c < rank; c++) {
        valueAxis[c] += forValue * factor[start + c];
        slopeAxis[c] += forSlope * factor[start + c];
      }
    }
    this.sd = normalise(valueAxis);
    const along = dot(valueAxis, slopeAxis);
    for (let c = 0; c < rank; c++) slopeAxis[c] -= along * valueAxis[c];
    this.trend = along / this.sd;
    this.slopeSd = normalise(slopeAxis);
    this.operations += 2 * NODES * (rank + NODES);
  }

  /** Rice's rate of crossings outward through a barrier with this level and slope, over exp(logScale). */
  rate(level: number, levelSlope: number, logScale: number): number {
    const z = level / this.sd;
    const density = Math.exp(-(z * z) / 2 - logScale) / (Math.sqrt(2 * Math.PI) * this.sd);
    return density * positivePart(this.trend * level - levelSlope, this.slopeSd);
  }

  /** The chance of being past that level, over exp(logScale). */
  tail(level: number, logScale: number): number {
    return Math.exp(logSurvival(level / this.sd) - logScale);
  }

  /** Draws a path that crosses here. `sign` is 1 for the upper barrier, and −1 for the lower one. */
  drawCrossing(random: RandomStream, sign: number, level: number, levelSlope: number): void {
    this.drawNoise(random);
    this.hold(this.valueAxis, (sign * level) / this.sd);
    if (this.slopeSd === 0) return;
    const mean = (this.trend * level - levelSlope) / this.slopeSd;
    this.hold(this.slopeAxis, sign * (crossingSlope(random, mean) - mean));
  }

  /** Draws a path that is past the level here. */
  drawBeyond(random: RandomStream, sign: number, level: number): void {
    this.drawNoise(random);
    this.hold(this.valueAxis, sign * random.normalAbove(level / this.sd));
  }

  /** Writes the path's values at the nodes of a panel. They are computed only now, since most replicas need few panels. */
  read(panel: number, values: Float64Array): void {
    const { noise } = this;
    const { rank, factor, rows } = this.table;
    for (let j = 0; j < NODES; j++) {
      const row = rows[panel * NODES + j];
      const length = Math.min(row + 1, rank);
      const start = row * rank;
      // Two short chains of dependent additions are quicker than one long one.
      let even = 0;
      let odd = length % 2 === 1 ? factor[start + length - 1] * noise[length - 1] : 0;
      for (let c = 1; c < length; c += 2) {
        even += factor[start + c - 1] * noise[c - 1];
        odd += factor[start + c] * noise[c];
      }
      values[j] = even + odd;
      this.operations += length + 3 * NODES;
    }
  }

  private drawNoise(random: RandomStream): void {
    for (let c = 0; c < this.noise.length; c++) this.noise[c] = random.normal();
    this.operations += 25 * this.noise.length + 2000;
  }

  private hold(axis: Float64Array, value: number): void {
    const shift = value - dot(axis, this.noise);
    for (let c = 0; c < axis.length; c++) this.noise[c] += shift * axis[c];
  }
}

/** Scales a vector to length 1, and returns the length that it had. */
function normalise(vector: Float64Array): number {
  const length = Math.sqrt(dot(vector, vector));
  if (length < NO_SLOPE) return 0;
  for (let c = 0; c < vector.length; c++) vector[c] /= length;
  return length;
}
