/** Bounds on where a diffusion can be at late times: by its envelope within a mesh, and by its form beyond. */
import type { AnyLaw } from "@highwater/processes";
import type { Dynamics } from "@highwater/processes/internal";
import { type Outskirts, outskirtsOf } from "../../engines/long-run/outskirts.js";
import { firstAtLeast } from "../../numerics/first-at-least.js";
import { LateTimes, LOG_TIME, term, TIME } from "../../numerics/growth.js";
import { type Side, SIDES } from "../../problem/events.js";
import type { Barrier, ContinuousSetting } from "../../problem/setting.js";
import { type End, OFF, type Pair, type Terrain } from "./chain-problem.js";
import { type Cell, cellsOf, Envelope, greatestRate } from "./envelope.js";

export type Setting = ContinuousSetting<AnyLaw>;

/** A mesh as far as numbers go, the lowest and highest start, the problem's own time scale, and the times of the scan. */
export type Ground = Readonly<{
  terrain: Terrain;
  nodes: number[];
  starts: Pair<number>;
  unit: number;
  times: Float64Array;
}>;

/** Times and the inverses of rates span these powers of 2 of the time scale. */
export const OCTAVES = { from: -20, to: 60 };
export const LOG_NEGLIGIBLE = -800;
/** A bound that is still above this at the end of the scan is not taken to die out. */
const LOG_DIED_OUT = -30;
/** After the scan, a bound must fall by this power of time, which leaves the late crossings a finite mean. */
const LATE_POWER = 2.1;

/** The forms are read from these shares of the nodes up to the barrier, which leaves out what lies near the start. */
const WAYS = [1 / 8, 3 / 4];

export const opposite = (side: Side): Side => -side as Side;

/** Bounds that hold from the time `from` on. Each is a logarithm for each of `times`. */
export class Prospect {
  private readonly envelopes = new Map<Side, Envelope>();
  private cells?: Cell[];

  constructor(
    private readonly dynamics: Dynamics,
    private readonly setting: Setting,
    private readonly ground: Ground,
    readonly from: number,
  ) {}

  private envelope(side: Side): Envelope {
    this.cells ??= cellsOf(this.dynamics, this.ground.nodes, this.from, Infinity);
    if (!this.envelopes.has(side)) this.envelopes.set(side, new Envelope(this.ground.nodes, this.cells, side));
    return this.envelopes.get(side)!;
  }

  private barrier(side: Side): Barrier {
    return side > 0 ? this.setting.upper : this.setting.lower;
  }

  /** The least and the most of a barrier over a stretch, times `towards`. */
  levels(side: Side, towards = side, from = this.from, to = Infinity): number[] {
    const { constant, bounds } = this.barrier(side);
    const [least, most] = constant === undefined ? (bounds?.(from, to) ?? OFF) : [constant, constant];
    return towards > 0 ? [least, most] : [-most, -least];
  }

  private end(side: Side): End {
    return this.ground.terrain.ends[Number(side > 0)];
  }

  /** What lies beyond the mesh on this side, or beyond the place `x`. */
  private outskirts(side: Side, x = this.end(side).x): Outskirts | undefined {
    return this.end(side).isCut ? outskirtsOf(this.dynamics, side, { ...this.end(side), x }, this.from) : undefined;
  }

  /** The ψ′/ψ that serves beyond the cut on this side, and up to what rate, if the drift there has this sign. */
  private beyond(side: Side, sign: number): { slope: number; rate: number } {
    const ways = (this.outskirts(side)?.paces ?? []).map(({ drift, variance, slope }) => {
      const speed = Math.max(sign > 0 ? drift[0] : -drift[1], 0);
      const pull = Math.min(speed / variance || 0, 1e200);
      return { slope: sign * pull * slope, rate: (pull * speed) / 2 };
    });
    return ways.reduce((best, way) => (way.rate > best.rate ? way : best), { slope: 0, rate: 0 });
  }

  /** The node that no path has passed by the time `from`, on the way to this side, but for a negligible few. */
  private origin(side: Side): number {
    const { places } = this.envelope(side);
    const start = firstAtLeast(places, side * this.ground.starts[Number(side > 0)]);
    if (this.from === 0) return start;
    const always = new Prospect(this.dynamics, this.setting, this.ground, 0).envelope(side);
    const logs = always.logs(-LOG_NEGLIGIBLE / this.from, 0, true, 0, places.length - 1, start);
    const passed = logs.findIndex((log) => log > -2 * LOG_NEGLIGIBLE);
    return passed < 0 ? places.length - 1 : passed;
  }

  /** The index of the scan's last time at which this barrier lies within the mesh. */
  private lastWithin(side: Side): number {
    const isOut = (t: number): boolean => SIDES.some((way) => way * this.barrier(side).at(t) > way * this.end(way).x);
    const within = this.barrier(side).constant === undefined ? this.ground.times.findLastIndex((t) => !isOut(t)) : -1;
    return within < 0 ? this.ground.times.length - 1 : within;
  }

  /**
   * From the forms, ln of a bound on the chance that the process is beyond this barrier, towards that side, at some time
   * after `lastWithin`. Either the barrier recedes faster than the process can follow, or the process runs away from it.
   */
  logLate(side: Side, towards: Side): number {
    const [{ growth, at }, { nodes, starts, unit }] = [this.barrier(side), this.ground];
    const time = Math.max(this.ground.times[this.lastWithin(side)], this.from);
    const [level, [least]] = [at(time), this.levels(side, towards, time)];
    const runsAway = this.beyond(opposite(towards), 1).rate > 0;
    if (least > towards * this.end(opposite(towards)).x && runsAway) return -Infinity;
    const way = level > starts[1] ? 1 : -1;
    if (!growth || Math.log(time) < 3 || (way !== towards && !runsAway)) return Infinity;
    if (way === towards && !this.end(way).isCut) return least > way * this.end(way).x ? -Infinity : Infinity;
    const passed = nodes.filter((x) => way * x > way * starts[Number(way > 0)] && way * x < way * level);
    const late = new LateTimes(Math.log(time));
    const paces = WAYS.flatMap(
      (share) => this.outskirts(way, passed.at(way * Math.ceil(share * passed.length)))?.paces ?? [],
    );
    const depths = paces.flatMap((pace) => {
      const [distance, speed] = [
        pace.distanceTo(late, growth(late)),
        way === towards ? Math.max(pace.drift[1], 0) : pace.drift[0],
      ];
      const gap = late.leading(late.multiply(term(way * towards), late.subtract(distance, term(speed, speed, TIME))));
      const spread = term(2 * pace.variance || 1e-300, undefined, TIME);
      return [
        gap.low > 0 && pace.variance < Infinity ? late.multiply(late.power([gap], 2), late.power(spread, -1)) : [],
        way === towards && pace.pull > 0 ? late.multiply(term(Math.min(pace.pull, 1e100)), distance) : [],
      ];
    });
    const spare = depths.map((depth) => late.range(late.subtract(depth, term(LATE_POWER, LATE_POWER, LOG_TIME)))[0]);
    return 5 - LATE_POWER * Math.log(unit) - Math.max(...spare);
  }

  /** By Chernoff's bound, the chance that it is beyond this barrier, towards that side, in the stretch up to each time. */
  private logsBeyond(side: Side, towards: Side): Float64Array {
    const [{ times }, { from }] = [this.ground, this];
    const [envelope, origin, away] = [this.envelope(towards), this.origin(towards), this.beyond(opposite(towards), 1)];
    const { places } = envelope;
    const reached = times.map((t, k) => {
      const [least] = this.levels(side, towards, times[k - 1] ?? 0, t);
      return least > places.at(-1)! && !this.end(towards).isCut ? Infinity : places.findLastIndex((x) => x <= least);
    });
    // Survivors that are watched throughout never get past their barrier, so ψ need not either.
    const furthest = side === towards && !this.setting.step ? this.levels(side)[1] : Infinity;
    const last = Math.max(firstAtLeast(places, furthest), origin);
    const [back, size] = [this.envelope(opposite(towards)), places.length - 1];
    const home = this.end(towards).isCut ? this.beyond(towards, -1) : { slope: 0, rate: Infinity };
    const logs = times.map(() => 0);
    const tighten = (rate: number, gains: readonly number[]): void => {
      for (let k = 1; k < times.length && gains.length > last; k++) {
        const gain = reached[k] === Infinity ? Infinity : gains[Math.min(reached[k], last)];
        if (times[k - 1] >= from) logs[k] = Math.min(logs[k], rate * (times[rate > 0 ? k : k - 1] - from) - gain || 0);
      }
    };
    for (let octave = -OCTAVES.to; octave <= -OCTAVES.from; octave++) {
      const rate = 2 ** octave / this.ground.unit;
      tighten(rate, envelope.logs(rate, 0, true, 0, last, origin));
      if (rate > 1.9 * away.rate) continue;
      // Where the process runs away, the steepest ψ suits a barrier that stays behind, and the flattest one that follows.
      const decay = -Math.min(rate, 0.95 * away.rate);
      tighten(decay, envelope.logs(decay, away.slope, true, 0, last, origin));
      if (last === size && -decay < home.rate)
        tighten(decay, back.logs(decay, home.slope, false, 0, size, size - origin).reverse());
    }
    return logs;
  }

  /** Those bounds, up to the time from which the forms take over, and theirs. Undefined unless they die out. */
  tail(side: Side, towards: Side): { logs: Float64Array; logLate: number } | undefined {
    const late = this.logLate(side, towards);
    if (late === Infinity) return undefined;
    const logs = this.logsBeyond(side, towards).slice(0, this.lastWithin(side) + 1);
    const logLate = Math.max(late, logs.at(-1)!);
    return logLate < LOG_DIED_OUT ? { logs, logLate } : undefined;
  }

  /**
   * The nodes between which the process gets endless chances at this barrier, if it does: it always comes back to them,
   * and in each cell either the noise or the drift can carry it on. The first is −1 where the mesh's end holds it in.
   */
  strip(side: Side): [first: number, last: number] | undefined {
    const [level, behind, back] = [this.levels(side)[1], this.levels(opposite(side), side)[0], opposite(side)];
    if (level === Infinity || (behind === -Infinity && this.end(back).isCut && !this.outskirts(back)?.returns)) return;
    const { places, cells } = this.envelope(side);
    // To be seen beyond a barrier at a step, it needs room there.
    const last = places.findIndex((x) => x > level || (x === level && !this.setting.step));
    const first = places.findLastIndex((x) => x < behind || (x === behind && !this.setting.step));
    const isHeld = first >= 0 || !this.end(back).isCut || this.outskirts(back)?.returns;
    const isOpen = ([slow, , calm]: Cell): boolean => slow > 0 || (calm > 0 && slow > -Infinity);
    return last >= 0 && isHeld && cells.slice(Math.max(first, 0), last).every(isOpen) ? [first, last] : undefined;
  }

  /** Whether the process is sure to come back from far behind, which it can get to, but takes for ever on average. */
  isMeanless(side: Side): boolean {
    const strip = this.outskirts(opposite(side))?.hasMean === false && this.strip(side);
    return (
      !!strip &&
      this.envelope(side)
        .cells.slice(0, strip[1])
        .every(([, fast, calm]) => calm > 0 && fast < Infinity)
    );
  }

  /** The chance to stay short of a barrier that is watched throughout is at most exp(log − rate·(t − from)). */
  decay(side: Side): { log: number; rate: number } {
    const [behind, last] = (!this.setting.step && this.strip(side)) || [0, 0];
    const [envelope, first] = [this.envelope(side), Math.max(behind, 0)];
    const isCut = behind < 0 && this.end(opposite(side)).isCut;
    const { slope, rate: most } = isCut ? this.beyond(opposite(side), -1) : { slope: 0, rate: Infinity };
    if (last <= first) return { log: 0, rate: 0 };
    const origin = Math.min(Math.max(envelope.cells.length - this.origin(opposite(side)), first), last);
    const logAt = (rate: number): number => -envelope.logs(-rate, slope, false, first, last, origin)[last];
    const rate = greatestRate((rate) => rate <= most && logAt(rate) < Infinity) / 2;
    return { log: rate && logAt(rate), rate };
  }
}
