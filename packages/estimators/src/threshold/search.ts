import { wasCutShort } from "../methods/auto.js";
import { type Flanks, flanksOf, locate, type Location } from "./locate.js";
import { MarginalGuide } from "./marginal-guide.js";
import { nextPosition } from "./next-position.js";
import { type Probe, ScoreScale } from "./probe.js";
import type { Prober } from "./prober.js";
import type { Family } from "./threshold-problem.js";
import { unreachable } from "./unreachable.js";

const MOST_ROUGH_PROBES = 60;
const MOST_FINE_PROBES = 5;
const MOST_EXACT_PROBES = 300;
/** A closed form is solved to this share of its logarithm. */
const EXACT_RESIDUAL = 1e-14;

/** The last estimate and the location it supports. There is none if the search was cut short before it had flanks. */
export type Finding = Readonly<{ last: Probe; location?: Location; flanks: Partial<Flanks> }>;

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
    while (this.last.answer.method === "exact" && this.probes.length < MOST_EXACT_PROBES) {
      if (this.solved || this.stopped || !(await this.roughToward(this.target))) break;
    }
    if (this.last.answer.method === "exact" && !this.stopped) return this.exactFinding();
    const flanked = await this.flank();
    return flanked ? this.refine() : { last: this.last, flanks: flanksOf(this.probes, this.target) };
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
    return wasCutShort(answer) || (answer.stopReason === "no-hits" && most >= this.target);
  }

  private async rough(position: number): Promise<void> {
    this.probes.push(await this.prober.rough(position, this.room));
  }

  /** False if no new position is left to try. */
  private async roughToward(aim: number): Promise<boolean> {
    const position = nextPosition(this.probes, aim, this.scale, this.guide);
    const isNew = Number.isFinite(position) && this.probes.every((probe) => probe.position !== position);
    if (isNew) await this.rough(position);
    return isNew;
  }

  private exactFinding(): Finding {
    const miss = (probe: Probe): number => Math.abs(probe.value - this.target) + probe.answer.relativeError;
    const last = this.probes.reduce((a, b) => (miss(b) < miss(a) ? b : a));
    if (!(miss(last) <= 1e-6 * this.room)) throw unreachable(this.family, this.probes);
    const { position } = last;
    const error = miss(last) <= 100 * EXACT_RESIDUAL * Math.max(1, -this.target) ? 0 : miss(last);
    return { last, flanks: {}, location: { position, range: [position, position], error, bendError: error } };
  }

  /** Probes until there is a flank near the target on each side. False if the search must stop first. */
  private async flank(): Promise<boolean> {
    const { target, room, scale } = this;
    while (!this.stopped) {
      const error = this.probes.findLast((probe) => probe.answer.relativeError > 0)?.answer.relativeError ?? 0;
      const margin = Math.max(0.05 * room, Math.min(10 * error, Math.max(0.5, 5 * error)));
      const reach = Math.max(4 * margin, 0.4 * room);
      const { left, right } = flanksOf(this.probes, target);
      const [hasLeft, hasRight] = [left, right].map((flank) => flank && Math.abs(flank.value - target) <= reach);
      if (hasLeft && hasRight) return true;
      if (this.probes.length >= MOST_ROUGH_PROBES + this.probes.filter((p) => p.answer.method === "exact").length)
        break;

      const leftAim = Math.min(target + margin, target / 4);
      const rightAim = Math.max(target - margin, scale.floor + (target - scale.floor) / 4 || -Infinity);
      // Close to 1 the noise hides a flank, but the marginal tail is a lower bound that has none.
      const bounded = !hasLeft && leftAim - target < 4 * error ? this.guide.positionOf(leftAim) : undefined;
      if (bounded !== undefined && this.probes.every((probe) => probe.position !== bounded)) await this.rough(bounded);
      else if (!(await this.roughToward(hasLeft ? rightAim : leftAim)) || this.probes.length > MOST_EXACT_PROBES) break;
    }
    if (this.stopped) return false;
    // A probability that rises in steps may have no near flank, and yet take the target's value within its error.
    const { left, right } = flanksOf(this.probes, target);
    if (left && right) return true;
    throw unreachable(this.family, this.probes);
  }

  private async refine(): Promise<Finding> {
    const { target, scale, prober } = this;
    let position = nextPosition(this.probes, target, scale, this.guide);
    for (let round = 1; ; round++) {
      const flanks = flanksOf(this.probes, target) as Flanks;
      if (!(position > flanks.left.position && position < flanks.right.position)) {
        position = (flanks.left.position + flanks.right.position) / 2;
      }
      const last = await prober.fine(position);
      this.probes.push(last);
      const location = locate(last, flanks, target, scale);
      if (prober.settles(last, location.error) || this.stopped) return { last, location, flanks };
      if (round === MOST_FINE_PROBES) {
        if (location.bendError > 2 * last.answer.relativeError + 1e-3) throw unreachable(this.family, this.probes);
        return { last, location, flanks };
      }
      position = location.position;
    }
  }
}
