/** The average of any answer over the uncertain parameters. Each step of work goes where the most error is. */
import { inverseSurvival } from "@highwater/normal-dist";
import { InputError } from "@highwater/processes";
import { partsOf } from "@highwater/processes/internal";
import { type Estimate, hasConverged, reachedGoal, wasCutShort } from "../../problem/estimate.js";
import { orFault } from "../../problem/field-checks.js";
import { type Note, reachableTolerance, shortfall } from "../../problem/note.js";
import type { Typical, Uncertain } from "../../problem/parameters.js";
import { upperBoundEstimate } from "../../problem/passage.js";
import { valueAtScore } from "../../problem/quantiles.js";
import { invalidShare, LOG_EXCUSED_SHARE } from "../../problem/read-parametric.js";
import type { AnySetting, Goal } from "../../problem/setting.js";
import { startBreaks } from "../../problem/start-breaks.js";
import { derivedSeed } from "../../sampling/derived-seed.js";
import type { Run } from "../../sampling/run.js";
import type { Reading, Tree } from "./branch.js";
import { overLaw } from "./over-law.js";
import { LOG_UNSEEN } from "./panel.js";
import { logError, logMost, logOpen, type Quantity, ZERO } from "./quantity.js";

/** Most members weigh little, so each is first solved to the root of the tolerance, up to this limit of calibration. */
const ROUGHEST = 0.05;
/** No member is solved to less than this share of the tolerance. The rest is for the rules. */
const MEMBER_SHARE = 0.25;
/** The work ends once less than this share of an error can be removed. */
const WORTH_OPENING = 0.03;
/** Where more than this share has no answer, the goal is taken to allow no way to answer the whole. */
const MAX_UNANSWERED = 0.1;
const MAX_MEMBERS = 400_000;
/** The search for values at which the event can happen at all ends after so many. */
const MAX_BLIND_MEMBERS = 250;

/** A quantity to be known to `slack` tolerances of its own size, or of the size of the target with the index `beside`. */
export type Target<Answer> = Readonly<{
  reading: Reading<Answer>;
  slack?: number;
  beside?: number;
  /** No replicas are drawn for its sake alone. */
  isSpare?: boolean;
}>;

export type Job<Member, Answer> = Readonly<{
  /** Nothing, if the goal allows no way to answer. That member's share then counts as unknown. */
  answer(member: Member, goal: Goal): Promise<Answer | undefined>;
  settingOf(member: Member): AnySetting;
  /** The first is the main one. */
  targets: readonly Target<Answer>[];
}>;

class CutShort extends Error {}

export class Average<Member, Answer extends Readonly<{ estimate: Estimate }>> {
  private tree!: Tree<Answer>;
  private fault: InputError | undefined;
  /** The estimate that speaks for all: the first of the costliest kind that converged. */
  private sample: Estimate | undefined;
  private readonly work = { asks: 0, replicas: 0 };
  private isBuilt = false;

  constructor(
    private readonly job: Job<Member, Answer>,
    private readonly goal: Goal,
    private readonly run: Run,
  ) {}

  private async ask(member: Member, tolerance: number): Promise<Answer | undefined> {
    const { run, work, goal } = this;
    await run.pause();
    if (run.halt && this.isBuilt) throw new CutShort();
    if (run.halt && this.sample) return undefined;
    const { choices } = run;
    run.choices = { ...choices, member: ++work.asks };
    const own = { ...goal, tolerance, seed: derivedSeed(goal.seed, work.asks) };
    const answer = await orFault(this.job.answer(member, own)).finally(() => (run.choices = choices));
    if (!answer) return undefined;
    if (answer instanceof InputError) return void (this.fault ??= answer);
    const { estimate } = answer;
    if (wasCutShort(estimate) && this.isBuilt) throw new CutShort();
    work.replicas += estimate.replicas;
    const rank = (each: Estimate): number =>
      Number(hasConverged(each) && each.logProbability > -Infinity) *
      (1 + Number(each.method !== "exact") + Number(each.replicas > 0));
    if (!this.sample || rank(estimate) > rank(this.sample)) this.sample = estimate;
    return answer;
  }

  /** `asked` is the tolerance that the answer was made for. */
  private leaf(member: Member | undefined, answer: Answer | undefined, asked: number): Tree<Answer> {
    const least = MEMBER_SHARE * this.goal.tolerance;
    const isOpen = answer !== undefined && asked > least && answer.estimate.stopReason === "tolerance";
    const totals = this.job.targets.map(({ reading, isSpare }) => {
      const quantity = reading(answer);
      const mayImprove = isOpen && !(isSpare && answer.estimate.replicas > 0);
      return mayImprove && quantity.bias < Infinity ? { ...quantity, open: quantity.bias + quantity.noise } : quantity;
    });
    const kept = isOpen ? member : undefined;
    const improve = async (): Promise<Tree<Answer>> => {
      const { replicas, relativeError } = answer!.estimate;
      const tolerance =
        replicas > 0 ? Math.max(Math.min(asked, relativeError) / 2, least) : Math.max(asked * 1e-4, least);
      const better = await this.ask(kept!, tolerance);
      const isBetter = better && (reachedGoal(better.estimate) || better.estimate.relativeError < relativeError);
      return isBetter ? this.leaf(kept, better, tolerance) : this.leaf(undefined, answer, 0);
    };
    return { totals, measure: (reading) => reading(answer), improve };
  }

  private async treeOf(typical: Typical<Member> | InputError): Promise<Tree<Answer>> {
    if (typical instanceof InputError) return this.leaf(undefined, void (this.fault ??= typical), 0);
    const { uncertain } = typical;
    if (!uncertain) {
      const tolerance = Math.max(this.goal.tolerance, Math.min(Math.sqrt(this.goal.tolerance), ROUGHEST));
      return this.leaf(typical, await this.ask(typical, tolerance), tolerance);
    }
    const treeAt = async (value: number): Promise<Tree<Answer>> => this.treeOf(await orFault(uncertain.at(value)));
    return overLaw(uncertain.law, await this.breaksOf(uncertain), treeAt);
  }

  private async breaksOf({ law, at }: Uncertain<Member>): Promise<number[]> {
    const part = partsOf(law).find(({ family }) => family.kind === "density");
    const settingAt = async (value: number): Promise<AnySetting | undefined> => {
      const member = await orFault(at(value));
      const setting = member instanceof InputError ? undefined : this.job.settingOf(member);
      return setting?.monitoring === "continuous" ? setting : undefined;
    };
    return part ? startBreaks(settingAt, [valueAtScore(part, -0.5), valueAtScore(part, 0.5)]) : [];
  }

  /** By what factor, as a logarithm, each target misses its tolerance. */
  private misses(): number[] {
    const { totals } = this.tree;
    return this.job.targets.map(({ slack = 1, beside }, k) => {
      const { scale, value } = totals[beside ?? k];
      // With only a number of replicas to go by, the rules are made as good as the sampling is.
      const allowed = this.goal.tolerance < Infinity ? -Math.expm1(-slack * this.goal.tolerance) : 1e-6;
      return logError(totals[k]) - scale - Math.log(allowed * Math.abs(value));
    });
  }

  private nextTarget(): number | undefined {
    const { totals } = this.tree;
    const isBlind = (k: number): boolean => totals[k].value === 0;
    const isWorthWork = (miss: number, k: number): boolean =>
      miss > 0 &&
      logOpen(totals[k]) > logError(totals[k]) + Math.log(WORTH_OPENING) &&
      (!isBlind(k) || (k === 0 && this.work.asks < MAX_BLIND_MEMBERS));
    const next = this.misses().findIndex(isWorthWork);
    return next < 0 || this.work.asks >= MAX_MEMBERS ? undefined : next;
  }

  private logUnanswered(): number {
    const { scale, value } = this.measure((answer) => ({ ...ZERO, scale: 0, value: Number(!answer), isChance: true }));
    return scale + Math.log(value);
  }

  /** False if too many members have no answer. */
  async find(typical: Typical<Member>): Promise<boolean> {
    // A finer rule begins with rough members, so the latest tree need not be the best.
    let best: Tree<Answer> | undefined;
    try {
      this.tree = await this.treeOf(typical);
      if (!this.fault && (!this.sample || (!this.run.halt && this.logUnanswered() > Math.log(MAX_UNANSWERED))))
        return false;
      this.isBuilt = true;
      for (let k = this.nextTarget(); k !== undefined; k = this.nextTarget()) {
        if (!best || logError(this.tree.totals[0]) < logError(best.totals[0])) best = this.tree;
        this.tree = await this.tree.improve(k);
      }
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
    }
    if (best && this.misses()[0] > 0 && logError(best.totals[0]) < logError(this.tree.totals[0]) - 1) this.tree = best;
    if (this.fault) this.refuseFaults(this.fault, Object.keys(typical.uncertain!.named));
    return true;
  }

  /** Some values are invalid only together, or show it only when they are solved. */
  private refuseFaults(fault: InputError, names: readonly string[]): void {
    if (!this.sample) throw fault;
    const logShare = this.logUnanswered();
    if (this.run.halt || !(logShare > LOG_EXCUSED_SHARE)) return;
    throw invalidShare(`the draw of ${names.join(" and ") || "the scale"}`, logShare, fault, "roughly ");
  }

  measure(reading: Reading<Answer>): Quantity {
    return this.tree.measure(reading);
  }

  /** A quantity that is never negative, as an estimate that is judged by the tolerance. */
  estimateOf(quantity: Quantity): Estimate {
    const { scale, value, bias, noise } = quantity;
    const { method, points, notes: own } = this.sample!;
    const { tolerance, confidence } = this.goal;
    const base = { method, points, replicas: this.work.replicas };
    const error = (bias + noise) / value || 0;
    const halt = this.run.halt;
    if (error >= 1 || value < 0) {
      const isUnseen = scale < LOG_UNSEEN / 2 || value === 0;
      const text = isUnseen
        ? "The event is impossible at every value that was tried, but other values may allow it."
        : "The average is known only by its upper bound.";
      return upperBoundEstimate(base, isUnseen ? 0 : logMost(quantity), halt ?? "out-of-reach", text);
    }
    const relativeError = -Math.log1p(-error);
    const isMet = relativeError <= tolerance && !(halt && tolerance === Infinity);
    const notes: Note[] = own.filter((note) => typeof note === "string");
    if (!isMet && !halt)
      notes.push(
        shortfall("The average over the uncertain values missed the tolerance", reachableTolerance(relativeError)),
      );
    const discretizationError = error && (relativeError * bias) / (bias + noise);
    return {
      ...{ ...base, notes, relativeError, discretizationError },
      logProbability: scale + Math.log(value),
      samplingError: (relativeError - discretizationError) / inverseSurvival((1 - confidence) / 2),
      stopReason: !isMet ? (halt ?? "out-of-reach") : tolerance < Infinity ? "tolerance" : "replicas",
    };
  }
}
