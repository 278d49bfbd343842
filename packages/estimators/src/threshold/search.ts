import { wasCutShort } from "../methods/auto.js";
import { type Flanks, flanksOf, isClear, locate, type Location } from "./locate.js";
import { MarginalGuide } from "./marginal-guide.js";
import { nextPosition } from "./next-position.js";
import type { Probe } from "./probe.js";
import type { Prober } from "./prober.js";
import { ScoreScale } from "./score-scale.js";
import type { Family } from "./threshold-problem.js";
import { unreachable } from "./unreachable.js";

const MOST_ESTIMATES = 60;
const MOST_FINE_PROBES = 5;
const MOST_PROBES = 300;
/** Steps outward grow severalfold each, so this many go far past any scale that the problem has. */
const MOST_STRIDES = 30;
/** A closed form is solved to this share of its logarithm. */
const EXACT_RESIDUAL = 1e-14;
/** A method that gives up with a larger error than this can't show a slope. */
const USELESS_ERROR = 0.5;

/** The last estimate and the location it supports. There is none if the search was cut short before it had flanks. */
export type Finding = Readonly<{ last: Probe; location?: Location; range: Location["range"] }>;

/**
 * Finds where the log probability is `target`: a rough estimate at the marginal tails' guess, a rough one a little to
 * each side of the target, and a fine one between them. All use the same seed, so their noise is largely shared.
 */
export class Search {
  private readonly probes: Probe[] = [];
  private readonly guide: MarginalGuide;
  private readonly scale: ScoreScale;
  private readonly target: number;
  /** How far the log probability can move from the target in both directions, up to 1. */
  private readonly room: number;

  /** `floor` is the log probability that the fixed barrier alone is crossed. */
  constructor(
    private readonly family: Family,
    private readonly prober: Prober,
    floor: number,
  ) {
    this.guide = new MarginalGuide(family);
    this.scale = new ScoreScale(floor);
    this.target = Math.log(family.probability);
    this.room = Math.min(1, -this.target, this.target - floor);
  }

  async find(): Promise<Finding> {
    // The reflection principle's factor of 2 is the usual gap between the marginal tail and the answer.
    const excess = this.target + Math.log(-Math.expm1(this.scale.floor - this.target));
    await this.rough(this.guide.positionOf(excess - Math.LN2) ?? this.guide.positionOf(excess) ?? 0);
    while (this.last.answer.method === "exact" && !this.stopped) {
      const position = nextPosition(this.probes, this.target, this.scale, this.guide);
      if (this.solved || this.spent || !this.isNew(position)) return this.exactFinding();
      await this.rough(position);
    }
    await this.flank();
    const { left, right } = flanksOf(this.probes, this.target);
    if (this.stopped) {
      const from = Math.max(left?.position ?? -Infinity, this.guide.leastPosition(this.target));
      return { last: this.last, range: [from, right?.position ?? Infinity] };
    }
    if (!left || !right) throw unreachable(this.family, this.probes);
    return this.refine({ left, right });
  }

  private get last(): Probe {
    return this.probes[this.probes.length - 1];
  }

  private get solved(): boolean {
    return Math.abs(this.last.value - this.target) <= EXACT_RESIDUAL * -this.target;
  }

  /** An estimate without hits helps only if its bounds put it below the target. */
  private get stopped(): boolean {
    const { answer, most } = this.last;
    if (answer.stopReason === "no-hits") return most >= this.target;
    return wasCutShort(answer) || (answer.stopReason === "out-of-reach" && answer.relativeError > USELESS_ERROR);
  }

  private async rough(position: number): Promise<void> {
    this.probes.push(await this.prober.rough(position, this.room));
  }

  private isNew(position: number): boolean {
    return Number.isFinite(position) && this.probes.every((probe) => probe.position !== position);
  }

  /** Closed forms are free, so they hardly count. */
  private get spent(): boolean {
    const estimates = this.probes.filter((probe) => probe.answer.method !== "exact");
    const isBracketed = new Set(this.probes.map((probe) => probe.value > this.target)).size === 2;
    return estimates.length >= MOST_ESTIMATES || this.probes.length >= (isBracketed ? MOST_PROBES : MOST_STRIDES);
  }

  private exactFinding(): Finding {
    const miss = (probe: Probe): number => Math.abs(probe.value - this.target) + probe.answer.relativeError;
    const last = this.probes.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    if (!(miss(last) <= 1e-6 * this.room)) throw unreachable(this.family, this.probes);
    const { position } = last;
    const error = miss(last) <= 100 * EXACT_RESIDUAL * Math.max(1, -this.target) ? 0 : miss(last);
    const range = [position, position] as const;
    return { last, range, location: { position, range, error, bendError: error } };
  }

  /** The error of the latest estimate that has one. */
  private get noise(): number {
    return this.probes.findLast((probe) => probe.answer.relativeError > 0)?.answer.relativeError ?? 0;
  }

  /** Without sampling a fine estimate costs little more than a rough one, so it may be repeated from afar. */
  private get computed(): boolean {
    return this.probes.every((probe) => probe.answer.replicas === 0) && this.noise < 1e-3 * this.room;
  }

  /** Where to probe for a missing flank, or undefined if there is a good one on each side. */
  private flankPosition(): number | undefined {
    const { target, room, scale, probes, noise, computed } = this;
    const distance = (probe: Probe): number => Math.abs(probe.value - target);
    // A long step is a poor one, so its aim is further past the target.
    const stride = computed ? Math.min(room, ...probes.map(distance)) / 4 : room / 4;
    const margin = Math.max(stride, 0.05 * room, Math.min(15 * noise, Math.max(Math.min(0.5, -target / 3), 5 * noise)));
    const leftAim = Math.min(target + margin, target / 4);
    const rightAim = target - Math.min(margin, 0.75 * (target - scale.floor));
    // Close to 1 the noise hides a flank, but the marginal tail is a lower bound that has none.
    const isHidden = leftAim - target < 4 * noise;
    const has = (side: 1 | -1, aim: number): boolean =>
      probes.some((probe) => {
        const isNear = distance(probe) >= 0.4 * Math.abs(aim - target) && distance(probe) <= 3 * margin;
        const suits = computed || (side > 0 && isHidden) || (isNear && probe.value < target / 10);
        return suits && isClear(probe, target, side);
      });
    if (has(1, leftAim)) return has(-1, rightAim) ? undefined : nextPosition(probes, rightAim, scale, this.guide);
    const bounded = isHidden ? this.guide.positionOf(leftAim) : undefined;
    return bounded !== undefined && this.isNew(bounded) ? bounded : nextPosition(probes, leftAim, scale, this.guide);
  }

  private async flank(): Promise<void> {
    while (!this.stopped && !this.spent) {
      const position = this.flankPosition();
      if (position === undefined || !this.isNew(position)) return;
      await this.rough(position);
    }
  }

  /** `flanks` are the first ones; each fine probe that misses the target clearly takes the place of one. */
  private async refine(flanks: Flanks): Promise<Finding> {
    const { target, scale, prober, probes } = this;
    let position = nextPosition(probes, target, scale, this.guide);
    for (let round = 1; ; round++) {
      const { left, right } = flanks;
      if (!(position > left.position && position < right.position)) position = (left.position + right.position) / 2;
      if (position === left.position || position === right.position) throw unreachable(this.family, probes);
      const last = await prober.fine(position);
      const location = locate(last, probes, target, scale);
      const finding = { last, location, range: location.range };
      probes.push(last);
      // A wide range of barriers give an estimate of 1, so such a probe says little about where the target is.
      const isCertain = last.value === 0;
      if ((!isCertain && prober.settles(last, location.error)) || this.stopped) return finding;
      const isSmooth = !isCertain && location.bendError <= 2 * last.answer.relativeError;
      if (isSmooth && round >= MOST_FINE_PROBES) return finding;
      if (this.spent) throw unreachable(this.family, probes);
      position =
        round < MOST_FINE_PROBES && !this.computed && !isCertain
          ? location.position
          : nextPosition(probes, target, scale, this.guide);
      flanks = flanksOf(probes, target) as Flanks;
    }
  }
}
