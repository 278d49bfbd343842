/** What Highwater's other packages share with this one. It promises nothing, so they pin this one's exact version. */
export { mappedHints } from "./problem/curve-hints.js";
export { readMembers } from "./problem/read-members.js";
export { checkSolve } from "./questions/solve/solve-for.js";
export { EVENT_NAMES, GRID_NAMES, METHOD_NAMES, SPENDING_NAMES } from "./problem/problem.js";
export {
  CHECK_SECONDS,
  CHECK_TOLERANCE,
  correctionWarning,
  type Finding,
  mayBeWrong,
  refutes,
} from "./stored/refutation.js";
export { rulesOf } from "./stored/plan-rules.js";
export { stepCount } from "./problem/steps.js";
export { boundsAcrossOverflow } from "./problem/overflow.js";
export {
  constantOf,
  type Growth,
  type GrowthOf,
  LateTimes,
  term,
  TIME,
  valuesBetween,
  widened,
} from "./numerics/growth.js";
