import type { Transition } from "@highwater/processes";
import { gaussLegendre, seriesValue } from "@highwater/processes/internal";
import { type Corridor, NEGLIGIBLE_DECAY, type Side } from "./corridor.js";
import { Cluster, isFar } from "./far-field.js";
import { Kernel, type Point } from "./kernel.js";

/** Paths that first cross along a curve in time and space, traced by x from 0 to 1. */
export type Source = Readonly<{
  side: Side;
  anchor: number;
  offset(x: number): number;
  gap(x: number): number;
  /** Their density in x, as a Legendre series. Its first term is their probability. */
  series: Float64Array;
}>;

/** A Gauss rule on part of a source. Its halves are made when a target first needs them. */
type Part = {
  readonly start: number;
  readonly end: number;
  /** The √offset from which a target is far enough for the rule. */
  readonly clearance: number;
  /** Whether rounding would leave its halves no different. */
  readonly shortest: boolean;
  readonly offsets: Float64Array;
  readonly gaps: Float64Array;
  readonly masses: Float64Array;
  halves?: readonly [Part, Part];
};

/** Shorter parts of a source would follow the singularity further, but their nodes would round together. */
const MIN_PART = 2 ** -44;
/** Fewer sources than these, in all and in one cluster, are summed one by one sooner than their clusters are made. */
const MIN_CLUSTERED = 64;
const MIN_CLUSTER = 8;
/** A cluster's times need digits of their own, so it lasts at least this share of its time. */
const MIN_CLUSTER_SPAN = 1e-7;
/** In a cluster, a rule may span this share of its width for each node, and a source may take so many rules. */
const RULE = { widthsANode: 0.25, most: 64 };
/** A group is dropped if no target has asked for it while so many sources were added. */
const IDLE_SOURCES = 256;

/** Consecutive sources, as many as a power of two. `cluster` is made when first needed, and null if none will do. */
type Group = { readonly variance: number; askedAt: number; cluster?: Cluster | null };

/**
 * The paths that have crossed so far, by where they first did. Probabilities are divided by exp(`logUnits`) of their
 * side, and densities lack the factor 1/√(2π).
 */
export class Absorbed {
  readonly masses = { 1: 0, [-1]: 0 };
  /** The chance of all that have crossed. */
  probability = 0;
  readonly kernel: Kernel;
  /** The number of unknowns so far. */
  points = 0;
  /** Every source, in order of time, if the sides are told apart. */
  readonly all: Source[] = [];
  /** The chance of the sources that the process has long forgotten, and all the others. */
  private dropped = 0;
  private readonly sources: { source: Source; whole: Part; endTime: number; soFar: number }[] = [];
  /** By the sum of the indices of their first and last sources. */
  private readonly groups = new Map<number, Group>();
  private readonly gathered: Readonly<Record<"means" | "variances", Float64Array>>;

  constructor(
    private readonly corridor: Corridor,
    readonly order: number,
    readonly logUnits: Readonly<Record<Side, number>>,
    /** The error allowed in the density of a cluster of sources. */
    private readonly accuracy: number,
  ) {
    this.kernel = new Kernel(corridor, order);
    this.gathered = { means: new Float64Array(order), variances: new Float64Array(order) };
  }

  add(source: Source): void {
    this.masses[source.side] += source.series[0];
    this.probability += source.series[0] * Math.exp(this.logUnits[source.side]);
    const endTime = source.anchor + source.offset(1);
    this.sources.push({ source, whole: this.part(source, 0, 1), endTime, soFar: this.probability });
    this.points += this.order;
    if (this.corridor.bySide) this.all.push(source);
    const old = this.sources.at(-MIN_CLUSTERED);
    if (old) old.whole.halves = undefined;
    const { length } = this.sources;
    if (length % IDLE_SOURCES > 0) return;
    for (const [key, { askedAt }] of this.groups) if (askedAt < length - IDLE_SOURCES) this.groups.delete(key);
    // Half at a time, since the groups must then be made again.
    const middle = this.sources[length / 2 - 1];
    if (Math.abs(this.corridor.transition(middle.endTime, endTime).decay) >= NEGLIGIBLE_DECAY) return;
    this.dropped = middle.soFar;
    this.sources.splice(0, length / 2);
    this.groups.clear();
  }

  /** The density at the target of all paths, less that of the paths that have crossed. */
  remainingDensity(side: Side, target: Point): number {
    const { law } = this.corridor;
    const t = target.anchor + target.offset;
    const variance = law.variance(t);
    const logMarginal = -0.5 * (target.gap ** 2 / variance + Math.log(variance));
    const marginal = Math.exp(logMarginal - this.logUnits[side]);
    const gain = (from: Side): number => Math.exp(this.logUnits[from] - this.logUnits[side]);
    const gains = this.sources.length >= MIN_CLUSTERED ? { 1: gain(1), [-1]: gain(-1) } : undefined;
    let [crossed, forgotten] = [0, this.dropped];
    sources: for (let i = this.sources.length - 1; i >= 0; i--) {
      const { source, whole, endTime, soFar } = this.sources[i];
      const step = this.stepTo(Math.min(endTime, t), target);
      if (Math.abs(step.decay) < NEGLIGIBLE_DECAY) {
        forgotten = soFar;
        break;
      }
      // The largest group that ends here, and then its later halves.
      for (let size = (i + 1) & -(i + 1); gains && size >= MIN_CLUSTER; size /= 2) {
        const density = this.farCluster(i, size, step)?.density(step, target.gap, gains, this.accuracy);
        if (density === undefined) continue;
        this.kernel.work += this.order / 4;
        crossed += density;
        i -= size - 1;
        continue sources;
      }
      this.kernel.beginIntegral(this.logUnits[source.side] - this.logUnits[side]);
      crossed += this.density(source, whole, target);
    }
    // Paths that crossed long ago are spread like all the others, which makes long horizons cheap.
    return marginal - (crossed + forgotten * marginal);
  }

  /** The step from the time s to a point. Its time is rounded, and the variance is corrected for that. */
  private stepTo(s: number, { anchor, offset }: Point): Transition {
    const t = anchor + offset;
    const { decay, variance } = this.corridor.transition(s, t);
    return { decay, variance: t > s ? (variance * (anchor - s + offset)) / (t - s) : 0 };
  }

  /** The cluster of the `size` sources up to `last`, if it serves a target that lies this step from their end. */
  private farCluster(last: number, size: number, step: Transition): Cluster | undefined {
    const first = last + 1 - size;
    let group = this.groups.get(first + last);
    if (!group) {
      const { source } = this.sources[first];
      const [start, end] = [source.anchor + source.offset(0), this.sources[last].endTime];
      const { decay, variance } = this.corridor.transition(Math.min(start, end), end);
      const isUsable = end - start > MIN_CLUSTER_SPAN * end && variance > 0 && Math.abs(decay) > NEGLIGIBLE_DECAY;
      this.groups.set(first + last, (group = { variance, askedAt: 0, cluster: isUsable ? undefined : null }));
    }
    group.askedAt = this.sources.length;
    if (!isFar(group.variance, step)) return undefined;
    if (group.cluster === undefined) {
      const [cluster, end] = [new Cluster(group.variance), this.sources[last].endTime];
      const members = this.sources.slice(first, last + 1);
      const fits = members.every(({ source, whole }) => this.gather(cluster, end, source, whole));
      group.cluster = fits ? cluster : null;
      for (const { whole } of members.slice(0, -MIN_CLUSTERED)) whole.halves = undefined;
    }
    return group.cluster ?? undefined;
  }

  /** Adds a part's paths to a cluster as they are at the time `end`. False if they are spread too wide for that. */
  private gather(cluster: Cluster, end: number, source: Source, part: Part): boolean {
    const { order, corridor } = this;
    const { offsets, gaps, masses } = part;
    const { means, variances } = this.gathered;
    this.kernel.work += order;
    let [least, most, mass, forgetting] = [Infinity, -Infinity, 0, 0];
    for (let j = 0; j < order; j++) {
      const time = Math.min(source.anchor + offsets[j], end);
      const { decay, variance } = corridor.transition(time, end);
      means[j] = decay * gaps[j];
      variances[j] = end > time ? (variance * (end - source.anchor - offsets[j])) / (end - time) : 0;
      least = Math.min(least, means[j]);
      most = Math.max(most, means[j]);
      mass += Math.abs(masses[j]);
      if (j === 0) forgetting = decay;
      else if (j === order - 1) forgetting = Math.abs(Math.log(forgetting / decay));
    }
    const isResolved = most - least <= RULE.widthsANode * order * cluster.width && forgetting <= 1;
    if (!Number.isFinite(most - least)) return false;
    if (isResolved || (mass < this.accuracy && !corridor.bySide)) {
      cluster.add(source.side, masses, means, variances);
      return true;
    }
    if ((part.end - part.start) * RULE.most <= 1) return false;
    const [early, late] = this.halvesOf(source, part);
    return this.gather(cluster, end, source, early) && this.gather(cluster, end, source, late);
  }

  private halvesOf(source: Source, part: Part): readonly [Part, Part] {
    const middle = (part.start + part.end) / 2;
    return (part.halves ??= [this.part(source, part.start, middle), this.part(source, middle, part.end)]);
  }

  private part(source: Source, start: number, end: number): Part {
    const { nodes, weights } = gaussLegendre(this.order);
    const offsets = new Float64Array(this.order);
    const gaps = new Float64Array(this.order);
    const masses = new Float64Array(this.order);
    for (let j = 0; j < this.order; j++) {
      const x = start + (end - start) * nodes[j];
      offsets[j] = source.offset(x);
      gaps[j] = source.gap(x);
      masses[j] = (end - start) * weights[j] * seriesValue(source.series, x);
    }
    // The density is singular at lag 0. At 0.6 of the part's length from there, a rule gains over a digit for each node.
    const [first, last] = [source.offset(start), source.offset(end)];
    const clearance = 1.6 * Math.sqrt(last) - 0.6 * Math.sqrt(first);
    const shortest = end - start <= MIN_PART || last - first < 8 * Number.EPSILON * last;
    return { start, end, clearance, shortest, offsets, gaps, masses, halves: undefined };
  }

  private density(source: Source, part: Part, target: Point): number {
    const { kernel, order } = this;
    const t = target.anchor + target.offset;
    const offset = target.anchor - source.anchor + target.offset;
    if (offset <= part.offsets[order - 1]) return 0;
    for (let j = 0; j < order; j++) kernel.load(j, t, offset - part.offsets[j], part.gaps[j], target.gap);
    const shape = kernel.shape();
    const apart = Math.sqrt(offset) >= part.clearance;
    if (shape === "negligible" && (apart || kernel.recedes)) return 0;
    if ((apart && shape === "resolved") || part.shortest) {
      let sum = 0;
      for (let j = 0; j < order; j++) sum += part.masses[j] * kernel.density(j);
      return sum;
    }
    if (kernel.exhausted) return NaN;
    const [early, late] = this.halvesOf(source, part);
    return this.density(source, early, target) + this.density(source, late, target);
  }
}
