import type { MethodName } from "../problem/problem.js";
import type { Goal, Setting } from "../problem/setting.js";
import type { StopReason } from "../result.js";
import type { Run } from "../sampling/run.js";

/** What a method found. */
export type Estimate = Readonly<{
  method: MethodName;
  /** −Infinity only for an impossible event. */
  logProbability: number;
  /** Always finite. */
  relativeError: number;
  samplingError: number;
  discretizationError: number;
  stopReason: StopReason;
  points: number;
  replicas: number;
  warnings: readonly string[];
  /** A value that the answer is known to exceed, given when the tolerance is out of reach. */
  logLowerBound?: number;
  /** The value on each grid that led to a continuous-time answer, coarsest first. */
  levels?: readonly Readonly<{ points: number; logProbability: number; samplingError: number }>[];
}>;

export interface Method {
  readonly name: MethodName;
  readonly samples: boolean;
  /** Why this method can't do the setting, as a clause that follows its name ("needs a Markov process"). Quick. */
  obstacle(setting: Setting): string | undefined;
  /** For a method that draws no replicas: roughly how many seconds it would take, by formula and not by the clock. */
  cost?(setting: Setting, goal: Goal): number;
  /** Called only when there is no obstacle, and the event is neither plainly certain nor plainly impossible. */
  estimate(setting: Setting, goal: Goal, run: Run): Promise<Estimate>;
}
