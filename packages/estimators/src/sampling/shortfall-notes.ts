import { type Note, reachableTolerance, shortfall } from "../problem/note.js";
import type { StopReason } from "../problem/result.js";
import type { Goal } from "../problem/setting.js";

/** Says why sampling stopped short of its goal, and what to do; nothing if it didn't. */
export function shortfallNotes(reason: StopReason, error: number, replicas: number, goal: Goal): Note[] {
  if (reason === "interrupted") return ["The run was interrupted: this is the result so far."];
  if (reason === "no-hits") {
    const remedy = "Draw more, or use method auto.";
    return [
      `None of the ${replicas} replicas crossed, so the answer is only the middle of its known bounds. ${remedy}`,
    ];
  }
  if (reason !== "time-limit" && reason !== "out-of-reach") return [];
  if (replicas === 0)
    return ["Too few replicas were drawn for an estimate: the answer is the middle of its known bounds."];
  if (goal.replicas !== undefined && replicas < goal.replicas) {
    return [`The time limit allows only ${replicas} of the ${goal.replicas} replicas.`];
  }
  if (goal.tolerance === Infinity) return [`The error can't be trusted with only ${replicas} replicas. Draw more.`];
  const factor = Number(((error / goal.tolerance) ** 2).toPrecision(2));
  const work = factor > 1 && factor < Infinity ? `about ${factor} times the work done` : "more replicas";
  const cause = goal.replicas === undefined ? "in the time allowed" : `with ${replicas} replicas`;
  const missed = `A tolerance of ${goal.tolerance} is out of reach ${cause}: it needs ${work}`;
  return [Number.isFinite(error) ? shortfall(missed, reachableTolerance(error), ". A tolerance of") : `${missed}.`];
}
