/** Walks outwards from a diffusion's start, to find where it can go and what a mesh must resolve there. */
import { type Dynamics, isSmooth, type Sampled, smoothPieces } from "@highwater/processes/internal";
import type { Pausable } from "../../numerics/pausable.js";
import type { End, Reach } from "./chain-problem.js";
import { curvesInX, typicalSigma } from "./coefficient-lines.js";
import { edgeDrift, isDefined, powerLaws } from "./diffusion.js";

/** A barrier that is harder to reach than this has a chance far below the least that a march can hold. */
const BARRIER_DEPTH = 1000;
/** Numbers beyond this size, or below its inverse, would overflow in the rates. */
const LARGEST = 1e100;
const MAX_NODES = 4000;
const PIECES_A_TURN = 200;
/** Each stretch is this many times as long as the last. It is no round number, so that no kink falls between two. */
const GROWTH = 2.0731;

export type Ground = Readonly<{
  diffusion: Dynamics;
  origin: number;
  /** The times at which the coefficients are read. */
  times: readonly number[];
  /** Many more, for a claim that must hold at all times. */
  allTimes: readonly number[];
  /** The first stretch's length, and the least size of x that matters. */
  step: number;
  scale: number;
  horizon: number;
}>;

/** How near to an edge the last node lies, at least. Any nearer, and the rounding of x would show in the coefficients. */
function nearest(edge: number): number {
  return Math.max(1e-9 * Math.abs(edge), 1 / LARGEST);
}

/** One side of the origin. Its lists are in the order of the walk. */
export class Flank {
  readonly nodes: number[] = [];
  readonly features: number[] = [];
  readonly breaks: number[] = [];
  readonly edges: number[] = [];
  private x: number;
  // Since the origin or the level: the distance on the scale on which the noise is 1, the fastest outward drift on that
  // scale, the potential's rise from its lowest and fall from its highest, and the time spent with no noise at all.
  private walked = { distance: 0, speed: 0, climb: 0, descent: 0, drifting: 0 };

  constructor(
    private readonly ground: Ground,
    private readonly direction: 1 | -1,
    private readonly reach: Reach,
    private readonly depth: number,
  ) {
    this.x = ground.origin;
  }

  private isBefore(a: number, b: number): boolean {
    return this.direction * a < this.direction * b;
  }

  private offset(edge: number): number {
    return Math.max(nearest(edge), 1e-12 * this.ground.scale);
  }

  /** Whether the coefficients are singular at x at all times, as seen from this side of it. */
  private isEdge(x: number, side: number): boolean {
    const { diffusion, times } = this.ground;
    const offset = side * this.offset(x);
    const isHeld = x === diffusion.floor || x === diffusion.ceiling;
    return times.every((t) => (!isHeld && !isDefined(diffusion, x - offset, t)) || this.isSingular(x, offset, t));
  }

  private isSingular(x: number, offset: number, t: number): boolean {
    const { repulsion, power } = powerLaws(this.ground.diffusion, x, offset, t);
    const further = powerLaws(this.ground.diffusion, x, 8 * offset, t).repulsion;
    // An ordinary drift has a repulsion too, but one that grows in proportion to the distance.
    return Math.abs(power) > 0.01 || (Math.abs(repulsion) > 1e-4 && Math.abs(further) < 1.1 * Math.abs(repulsion));
  }

  /** Whether the drift carries the process from an edge to the side that is being walked. */
  private passes(edge: number): boolean {
    const { diffusion, allTimes } = this.ground;
    const offset = this.direction * this.offset(edge);
    return allTimes.some(
      (t) => isDefined(diffusion, edge + offset, t) && edgeDrift(diffusion, edge, offset, t) * offset > 0,
    );
  }

  /** Whether the noise fades so fast towards this edge, with no drift to make up for it, that it is never reached. */
  private isUnreachable(edge: number): boolean {
    const { diffusion, allTimes } = this.ground;
    const offset = -this.direction * this.offset(edge);
    return allTimes.every((t) => {
      const { repulsion, power } = powerLaws(diffusion, edge, offset, t);
      const [near, far] = [1, 2].map((multiple) => diffusion.drift(edge + multiple * offset, t));
      return repulsion >= 1 || (power > 2 - 1e-6 && Math.abs(far) >= 1.999 * Math.abs(near));
    });
  }

  /** If it is told to stop, it ends in a cut. */
  *walk(): Pausable<End> {
    const { diffusion, origin, times, step, scale } = this.ground;
    const wall = this.direction > 0 ? diffusion.ceiling : diffusion.floor;
    const stop = this.isBefore(wall, this.reach.stop) ? wall : this.reach.stop;
    const curves = curvesInX(diffusion, times);
    if (!this.isBefore(origin, stop)) return { x: origin, isCut: false };
    const isOpen = times.some((t) => isDefined(diffusion, origin + this.direction * this.offset(origin), t));
    if (!isOpen || this.isEdge(origin, this.direction)) {
      this.edges.push(origin);
      if (!this.passes(origin) && !(isOpen && this.isHeld(origin))) return { x: origin, isCut: false };
      this.leave(origin);
    } else if (curves.some((curve) => !isSmooth(curve, origin - 1e-3 * step, origin + 1e-3 * step, scale))) {
      this.breaks.push(origin);
    }
    for (let length = step; this.isBefore(this.x, stop);) {
      const from = this.x;
      // A stretch never ends just short of the stop, where a singular point would be hard to tell from it.
      const to = this.isBefore(from + 1.2 * this.direction * length, stop) ? from + this.direction * length : stop;
      if (Math.abs(to) > LARGEST * Math.max(1, Math.min(scale, 1e40))) return this.cut();
      const end = this.cross(from, to, curves);
      if (end) return end;
      if (this.x === to) length *= GROWTH;
      if (!(yield)) return this.cut();
    }
    return { x: stop, isCut: false };
  }

  private isHeld(x: number): boolean {
    return x === (this.direction > 0 ? this.ground.diffusion.floor : this.ground.diffusion.ceiling);
  }

  /** Walks one stretch, or as far as the first edge in it. Returns the end, if that is where the walk ends. */
  private cross(from: number, to: number, curves: readonly Sampled[]): End | undefined {
    const { direction } = this;
    const mirrored = curves.map((curve) => (direction > 0 ? curve : mirror(curve)));
    const pieces = smoothPieces(mirrored, direction * from, direction * to, this.ground.scale, PIECES_A_TURN);
    const breaks = pieces.breaks.map(({ at }) => direction * at + 0).filter((x) => x !== from);
    const edge = breaks.find((x) => this.isEdge(x, -direction));
    const last = edge ?? direction * pieces.reached;
    for (const x of pieces.nodes.map((node) => direction * node + 0)) {
      if (!this.isBefore(x, edge === undefined ? last : edge - 2 * direction * this.offset(edge))) break;
      if (breaks.includes(x)) this.breaks.push(x);
      const end = this.stepTo(x, true);
      if (end) return end;
    }
    if (edge !== undefined) return this.approach(edge);
    if (breaks.includes(last)) this.breaks.push(last);
    return this.stepTo(last, false);
  }

  /** Halves the distance to an edge until the time that is spent any nearer doesn't matter. */
  private approach(edge: number): End | undefined {
    const { diffusion, origin, times, horizon } = this.ground;
    const timeWithin = (x: number): number => {
      const rates = times.map(
        (t) => (diffusion.sigma(x, t) / (x - edge)) ** 2 + Math.abs(diffusion.drift(x, t) / (x - edge)),
      );
      return 1 / Math.max(...rates);
    };
    const isUnreachable = this.isUnreachable(edge);
    const brief = 1e-6 * Math.min(horizon, timeWithin(origin) || Infinity);
    for (;;) {
      const gap = Math.abs(edge - this.x);
      if (gap <= 4 * this.offset(edge) && timeWithin(this.x) <= brief) break;
      if (gap < 2 * nearest(edge)) return { ...this.cut(), ...(isUnreachable && { limit: edge }) };
      const end = this.stepTo(edge - (this.direction * gap) / 2, true);
      if (end) return { ...end, ...(isUnreachable && { limit: edge }) };
    }
    for (const list of [this.nodes, this.features, this.breaks, this.edges]) list.push(edge);
    this.x = edge;
    const { floor, ceiling } = diffusion;
    const isLast = [this.reach.stop, floor, ceiling].includes(edge) || isUnreachable || !this.passes(edge);
    if (isLast) return { x: edge, isCut: false, ...(isUnreachable && { limit: edge }) };
    this.leave(edge);
    return undefined;
  }

  private leave(edge: number): void {
    this.x = edge + this.direction * this.offset(edge);
    this.nodes.push(this.x);
    this.features.push(this.x);
  }

  /** Adds the cell up to x, in parts across which the coefficients change little. */
  private stepTo(x: number, isFeature: boolean, halvings = 0): End | undefined {
    const { diffusion, times } = this.ground;
    const width = x - this.x;
    if (!this.isBefore(this.x, x)) return undefined;
    const places = [0.25, 0.75].map((share) => this.x + share * width);
    const typical = places.map((place) => typicalSigma(diffusion.sigma, place, times));
    const readings = times.flatMap((t) => {
      const drifts = places.map((place) => diffusion.drift(place, t));
      const sigmas = places.map((place) => Math.abs(diffusion.sigma(place, t)));
      const peclets = drifts.map((drift, k) => (2 * (drift / sigmas[k]) * width) / sigmas[k]);
      const isNumber = Math.max(...drifts.map(Math.abs), ...sigmas) < LARGEST ** 1.5;
      return isNumber ? [{ drifts, sigmas, peclets, stretch: 2 * Math.log(sigmas[1] / sigmas[0]) }] : [];
    });
    if (readings.length === 0 || this.nodes.length >= MAX_NODES) return this.cut();
    const isUneven =
      Math.abs(Math.log(typical[1] / typical[0])) > 0.4 ||
      readings.some(({ drifts }) => {
        const [near, far] = drifts.map((drift, k) => (2 * (drift / typical[k]) * width) / typical[k]);
        return Math.abs(far - near) > 0.5 + 0.2 * Math.abs(far + near);
      });
    if (isUneven && halvings < 40 && Math.abs(width) > 1e-10 * Math.abs(x)) {
      return this.stepTo(this.x + width / 2, true, halvings + 1) ?? this.stepTo(x, isFeature, halvings + 1);
    }
    const { walked } = this;
    const noisy = readings.filter(({ sigmas }) => sigmas[0] * sigmas[1] > 0);
    if (noisy.length === 0) {
      const speed = Math.max(...readings.flatMap(({ drifts }) => drifts.map((drift) => drift * this.direction)));
      walked.drifting += speed > 0 ? Math.abs(width) / speed : 0;
      // With no noise and no drift to carry it, the process gets no further than this cell's near end.
      if (speed <= 0 && this.ground.diffusion.drift.steady && this.ground.diffusion.sigma.steady) {
        this.nodes.push(x);
        return { x, isCut: false, limit: x };
      }
    } else {
      const length = Math.min(...noisy.map(({ sigmas }) => (2 * Math.abs(width)) / (sigmas[0] + sigmas[1])));
      const falls = noisy.map(({ peclets, stretch }) => (peclets[0] + peclets[1]) / 2 - stretch);
      walked.distance += length;
      walked.speed = Math.max(walked.speed, Math.max(...falls) / (2 * length));
      walked.climb = Math.max(walked.climb - Math.max(...falls), 0);
      walked.descent = Math.max(walked.descent + Math.min(...falls), 0);
    }
    if (this.isBefore(this.x, this.reach.followedTo ?? this.x)) walked.descent = 0;
    const passesLevel = this.isBefore(this.x, this.reach.level) && !this.isBefore(x, this.reach.level);
    this.nodes.push((this.x = x));
    if (isFeature) this.features.push(x);
    if (passesLevel) this.walked = { distance: 0, speed: 0, climb: 0, descent: 0, drifting: 0 };
    return x !== this.reach.stop && this.isFarEnough() ? this.cut() : undefined;
  }

  /** These rules need only be about right, because the solver checks what each cut leaves out. */
  private isFarEnough(): boolean {
    const { horizon } = this.ground;
    const { distance, speed, climb, descent, drifting } = this.walked;
    const hasBarrier = Number.isFinite(this.reach.level);
    const depth = hasBarrier && this.isBefore(this.x, this.reach.level) ? BARRIER_DEPTH + this.depth : this.depth;
    return (
      climb > depth + Math.log1p(horizon / distance ** 2) ||
      distance > speed * horizon + Math.sqrt(2 * depth * horizon) ||
      drifting > (horizon * depth) / 10 ||
      (!hasBarrier && descent > depth + Math.log1p(horizon * speed ** 2))
    );
  }

  private cut(): End {
    const { x, direction } = this;
    const limit = [this.reach.level, 0].find(
      (edge) =>
        Number.isFinite(edge) && this.isBefore(x, edge) && this.isEdge(edge, -direction) && this.isUnreachable(edge),
    );
    return { x, isCut: true, limit, explodesIn: this.explosionTime() };
  }

  /** ∫ dx/drift from here to infinity, if the drift outruns the noise and each doubling takes less time than the last. */
  private explosionTime(): number | undefined {
    const { diffusion, times, step } = this.ground;
    const t = times[times.length - 1];
    let [total, last] = [0, Infinity];
    for (let [x, length] = [this.x, Math.abs(this.x) + step]; Math.abs(x) < LARGEST; length *= 2) {
      const middle = x + (this.direction * length) / 2;
      const speed = this.direction * diffusion.drift(middle, t);
      if (speed === Infinity) break;
      if (!(speed * length > diffusion.sigma(middle, t) ** 2 / 2)) return undefined;
      total += last = length / speed;
      if (last < 1e-9 * total) break;
      x += this.direction * length;
    }
    return last < 1e-4 * total ? total : undefined;
  }
}

function mirror({ at, bounds, slack }: Sampled): Sampled {
  return {
    at: (x) => at(-x),
    bounds: bounds && ((from, to) => bounds(-to, -from)),
    slack: (from, to) => slack(-to, -from),
  };
}
