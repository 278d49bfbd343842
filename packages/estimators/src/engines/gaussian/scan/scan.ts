/**
 * Cuts the horizon into cells over which little happens, and weighs each by how far the process moves in it. In typical
 * overshoots it moves z·√(2 − 2ρ) by noise, and the barrier moves by the change in the log tail. The first to the power
 * 1/H adds up over cells, as the second does, so the weights depend neither on the cuts nor on the clock.
 */
import type { GaussianLaw } from "@highwater/processes";
import { GOLDEN_SECTION } from "@highwater/processes/internal";
import type { Pausable } from "../../../numerics/pausable.js";
import { CHORD_ROUNDING, overshootRate, squaredChord, standardPoint, type StandardPoint } from "../standard-point.js";
import type { ContinuousSetting } from "../../../problem/setting.js";
import type { Detail } from "./detail.js";
import { type Span, withFairShares } from "./fair-shares.js";
import { between, findPeaks, NEGLIGIBLE_DEPTH, type Peak, SIDES, tailRounding } from "./peaks.js";

/** Besides its even cells, the first cut has this many octaves of the horizon towards 0, and towards the end. */
const OCTAVES = { start: 64, end: 40 };
/** In no cell may the square root of the tail change by more than this share of its top, so that every trough has its shape. */
const MAX_TRAVEL = 0.05;
/** About a second's work. A barrier that needs more has more turns than any grid has points for. */
const MAX_CELLS = 2 ** 18;
/** It pauses after each so many cells. A usual scan has fewer, and so is finished even in a halted run. */
const CELLS_A_TURN = 2 ** 13;
/** Past this squared chord the ends of a cell are so loosely tied that it no longer tells how far the path has moved. */
const SATURATED = 0.2;
/** Less noise than this over the whole horizon, in overshoots, attracts no points: it may be rounding. */
const MIN_NOISE = 1e-4;
/** Rougher paths are out of reach on any grid, and their powers would overflow. */
const MIN_HURST = 0.1;
/** Above this, the power 1/H is too close to 1 to tell a smooth stretch by, or to starve one. */
const MAX_ROUGH_HURST = 0.9;
/** Stretches of different roughness get their points so that all have about this step noise on the same grid. */
const TYPICAL_STEP = 0.25;

/** The squared chord over a part of a half cell, how many such parts it has, and the squared chord over all of it. */
type Chord = Readonly<{ squared: number; parts: number; whole: number }>;

/** A cell between neighbouring doubles has `right` for its `middle`. Chords are left out where the tail is negligible. */
type Cell = Readonly<{
  left: StandardPoint;
  middle: StandardPoint;
  right: StandardPoint;
  chords?: readonly [Chord, Chord];
  /** The squared chord from end to end, where it can tell a smooth stretch of a user's law from a rough one. */
  base?: number;
}>;

function firstTimes(horizon: number, evenCells: number, landmarks: ArrayLike<number>): Float64Array {
  const shares = [0, 1];
  for (let k = 1; k < evenCells; k++) shares.push((k + ((k * GOLDEN_SECTION) % 1) / 4) / evenCells);
  for (let k = 1; k <= OCTAVES.start; k++) shares.push(2 ** -k / evenCells);
  for (let k = 1; k <= OCTAVES.end; k++) shares.push(1 - 2 ** -k / evenCells);
  const times = Float64Array.from([...shares.map((share) => share * horizon), ...Array.from(landmarks)]).sort();
  return times.filter((time, i) => time !== times[i - 1]);
}

function* mapped<From, To>(items: ArrayLike<From>, map: (item: From) => To): Pausable<To[]> {
  const results: To[] = [];
  for (let i = 0; i < items.length; i++) {
    if (results.push(map(items[i])) % CELLS_A_TURN === 0) yield;
  }
  return results;
}

export class Scan {
  /** False if the barrier has more turns than can be followed. */
  complete = true;
  peaks: readonly Peak[] = [];
  /** The highest log tail found. */
  top = -Infinity;
  private cells: Cell[] = [];
  private hurst = 0.5;
  private refinedFor: number | undefined;
  /** What a unit of noise weighs beside one of travel. */
  private noiseWeight = 1;

  constructor(
    private readonly setting: ContinuousSetting<GaussianLaw>,
    private readonly detail: Detail,
  ) {}

  /** Makes the first cells. */
  *cut(landmarks: ArrayLike<number>): Pausable<void> {
    const ends = yield* mapped(firstTimes(this.setting.horizon, this.detail.evenCells, landmarks), this.pointAt);
    const points = [ends[0]];
    for (let i = 1; i < ends.length; i++) {
      if (i % CELLS_A_TURN === 0) yield;
      const middle = between(ends[i - 1].time, ends[i].time);
      if (middle !== undefined) points.push(this.pointAt(middle));
      points.push(ends[i]);
    }
    const peaks = findPeaks(this.pointAt, points);
    this.complete = peaks !== undefined;
    this.peaks = (peaks ?? []).filter(({ point }) => this.matters(point));
    const known = new Map(points.map((point) => [point.time, point]));
    const cuts = [...ends, ...this.peaks.map(({ point }) => point)].sort((a, b) => a.time - b.time);
    for (let i = 1; i < cuts.length; i++) {
      if (i % CELLS_A_TURN === 0) yield;
      if (cuts[i].time > cuts[i - 1].time) this.cells.push(this.cellOf(cuts[i - 1], cuts[i], known));
    }
  }

  /** Splits cells until none holds much of the mass, for paths of this roughness. */
  *refine(hurst: number): Pausable<void> {
    if (this.refinedFor === hurst) return;
    [this.refinedFor, this.hurst] = [hurst, Math.max(hurst, MIN_HURST)];
    for (let count = 0; count < this.cells.length && this.complete;) {
      count = this.cells.length;
      const halves = yield* mapped(this.cells, (cell) => this.spansOf(cell));
      const most = this.weigh(halves.flat()) / this.detail.parts;
      const cells: Cell[] = [];
      for (let i = 0, turn = CELLS_A_TURN; i < count; i++) {
        if (this.isCoarse(this.cells[i], most, halves[i])) this.split(this.cells[i], most, cells);
        else cells.push(this.cells[i]);
        if (cells.length < turn) continue;
        turn += CELLS_A_TURN;
        yield;
      }
      this.cells = cells;
      if (cells.length > MAX_CELLS) this.complete = false;
    }
  }

  /** Every half of a cell, in order, but for jumps and where the tail is negligible. */
  halves(): Span[] {
    const { law } = this.setting;
    const read = this.cells.flatMap((cell) => this.spansOf(cell));
    const halves = law.unchecked ? withFairShares(law, read, (logTail) => this.rootOf(logTail)) : read;
    this.weigh(halves);
    return halves;
  }

  /** Those that have any mass. */
  spans(): Span[] {
    return this.halves().filter(({ noise, travel }) => noise + travel > 0);
  }

  /** Unlike their sum, this is smooth where the barrier turns. */
  massOf({ noise, travel }: Span): number {
    const weighted = this.noiseWeight * noise;
    return Math.sqrt(weighted * weighted + travel * travel);
  }

  /** The pairs of neighbouring doubles that the splitting came down to: jumps of the barrier or the process. */
  jumps(): (readonly [StandardPoint, StandardPoint])[] {
    return this.cells.filter(({ middle, right }) => middle === right).map(({ left, right }) => [left, right]);
  }

  /** Whether both barriers' tails are the same at all times. */
  isFlat(): boolean {
    const { left } = this.cells[0];
    return this.cells.every(({ middle, right }) => SIDES.every((s) => middle[s] === left[s] && right[s] === left[s]));
  }

  matters({ logTail }: StandardPoint): boolean {
    return logTail > this.top - NEGLIGIBLE_DEPTH;
  }

  readonly pointAt = (time: number): StandardPoint => {
    const point = standardPoint(this.setting, time);
    this.top = Math.max(this.top, point.logTail);
    return point;
  };

  /** The noise gets as many points as the barrier, however little or much there is of either. Returns the total mass. */
  private weigh(spans: readonly Span[]): number {
    const noise = spans.reduce((sum, span) => sum + span.noise, 0);
    const travel = spans.reduce((sum, span) => sum + span.travel, 0);
    this.noiseWeight = Math.max(travel, 1) / Math.max(noise, MIN_NOISE ** (1 / this.hurst));
    return spans.reduce((sum, span) => sum + this.massOf(span), 0);
  }

  private cellOf(left: StandardPoint, right: StandardPoint, known?: ReadonlyMap<number, StandardPoint>): Cell {
    const time = between(left.time, right.time);
    if (time === undefined) return { left, middle: right, right };
    const middle = known?.get(time) ?? this.pointAt(time);
    if (!this.matters(left) && !this.matters(middle) && !this.matters(right)) return { left, middle, right };
    const chords = [this.chordOf(left, middle), this.chordOf(middle, right)] as const;
    const { law } = this.setting;
    const base = law.unchecked && chords.every(({ parts }) => parts === 1) ? squaredChord(law, left, right) : undefined;
    return { left, middle, right, chords, base };
  }

  /** Where the ends say too little, or a cycle may have brought the path back, the pace is read at a shorter lag. */
  private chordOf(from: StandardPoint, to: StandardPoint): Chord {
    const { law } = this.setting;
    const whole = squaredChord(law, from, to);
    if (!(from.sd > 0 && to.sd > 0)) return { squared: whole, parts: 1, whole };
    let chord = { squared: whole, parts: 1, whole };
    for (let parts = 1; chord.squared > SATURATED || (parts === 1 && law.unchecked);) {
      parts /= GOLDEN_SECTION ** 2;
      const near = this.pointAt(to.time - (to.time - from.time) / parts);
      if (near.time === to.time) break;
      const squared = squaredChord(law, near, to);
      if (whole <= SATURATED && squared <= whole) break;
      chord = { squared, parts, whole };
    }
    return chord;
  }

  private rootOf(logTail: number): number {
    return logTail === -Infinity ? 0 : Math.exp((logTail - this.top) / 2);
  }

  /** 0 where the chords of the halves add up as the roughness says, and 1 where they lie on a straight line. */
  private smoothnessOf({ chords, base }: Cell): number {
    if (!chords || !base || this.hurst > MAX_ROUGH_HURST) return 0;
    const [early, late] = chords.map(({ squared }) => Math.sqrt(squared / base));
    const rough = early ** (1 / this.hurst) + late ** (1 / this.hurst);
    const smoothness = (1 - rough) / ((early + late) ** (1 / this.hurst) - rough);
    return smoothness > 0 ? Math.min(smoothness, 1) : 0;
  }

  /** How far the path moves by noise, as a length that adds up. The power 1/H would leave a smooth stretch none. */
  private noiseOf(
    { squared, parts, whole }: Chord,
    from: StandardPoint,
    to: StandardPoint,
    smoothness: number,
  ): number {
    const rate = overshootRate(Math.min(from.limit, to.limit));
    const step = rate * Math.sqrt(Math.max(squared - CHORD_ROUNDING, 0));
    if (!(step < Infinity)) return 0;
    let rough = parts * step ** (1 / this.hurst);
    // The motion may all lie outside the part that was read.
    if (parts > 1) rough = Math.max(rough, (rate * Math.sqrt(whole)) ** (1 / this.hurst));
    return smoothness > 0 ? Math.max(rough, smoothness * step * TYPICAL_STEP ** (1 / this.hurst - 1)) : rough;
  }

  private spansOf(cell: Cell): Span[] {
    const { left, middle, right, chords } = cell;
    if (!chords) return [];
    const smoothness = this.smoothnessOf(cell);
    const earlyNoise = this.noiseOf(chords[0], left, middle, smoothness);
    const lateNoise = this.noiseOf(chords[1], middle, right, smoothness);
    const rounding = tailRounding(this.top);
    let early = 0;
    let late = 0;
    for (const side of SIDES) {
      const a = left[side];
      const m = middle[side];
      const b = right[side];
      if (Math.max(a, m, b) === -Infinity) continue;
      // Travel alone vanishes where the barrier turns, so its curvature counts too. That is read on the process's own
      // clock, or on the user's where the process stands still.
      const share = earlyNoise / (earlyNoise + lateNoise);
      const own = Math.abs(a + share * (b - a) - m);
      const curvature = Math.min(Math.abs((a + b) / 2 - m), Number.isNaN(own) ? Infinity : own);
      const root = this.rootOf(m);
      const bend = curvature > rounding && curvature < Infinity ? (root * Math.sqrt(Math.min(curvature, 1))) / 2 : 0;
      early += Math.sqrt((root - this.rootOf(a)) ** 2 + bend * bend);
      late += Math.sqrt((root - this.rootOf(b)) ** 2 + bend * bend);
    }
    const inner = this.rootOf(middle.logTail);
    return [
      { from: left, to: middle, noise: (earlyNoise * (this.rootOf(left.logTail) + inner)) / 2, travel: early },
      { from: middle, to: right, noise: (lateNoise * (inner + this.rootOf(right.logTail))) / 2, travel: late },
    ];
  }

  private isCoarse(cell: Cell, most: number, spans = this.spansOf(cell)): boolean {
    if (spans.length === 0) return false;
    const [early, late] = spans;
    // The edge of a watched stretch, or a pin, is always found exactly.
    const hasEdge = [cell.left, cell.middle, cell.right].some(({ logTail }) => logTail === -Infinity);
    return hasEdge || this.massOf(early) + this.massOf(late) > most || early.travel + late.travel > MAX_TRAVEL;
  }

  /**
   * Splits a few times over, since the total that `most` came from may prove far too small. Only the way down to a jump,
   * where one half is coarse each time, is followed to its end at once.
   */
  private split({ left, middle, right }: Cell, most: number, out: Cell[], forks = 2): void {
    const halves = [this.cellOf(left, middle), this.cellOf(middle, right)];
    const coarse = halves.map((half) => out.length <= MAX_CELLS && this.isCoarse(half, most));
    const forksLeft = forks - Number(coarse[0] && coarse[1]);
    halves.forEach((half, i) => {
      if (coarse[i] && forksLeft >= 0) this.split(half, most, out, forksLeft);
      else out.push(half);
    });
  }
}
