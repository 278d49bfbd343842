import { knownEstimate } from "../../engines/gaussian/known-estimate.js";
import { exactEstimate } from "../../problem/estimate.js";
import { crossingOf, firstThrough, isOff, oneSided, sideOf } from "../../problem/events.js";
import { findLandmarks } from "../../problem/landmarks.js";
import { hasMarginals } from "../../problem/law.js";
import { findPointTails } from "../../problem/log-tail.js";
import { type Passage, sideAtOneTime } from "../../problem/passage.js";
import { plainEvent } from "../../problem/plain-event.js";
import { untilItRepeats } from "../../problem/repetition.js";
import type { Setting } from "../../problem/setting.js";
import { sureExit } from "../../problem/sure-exit.js";
import { type Outcome, passageOutcome, type Want } from "../../query/query.js";
import type { Strategy } from "../../query/strategy.js";
import { haltingPause, mayGoOn } from "../../sampling/halted.js";
import type { Run } from "../../sampling/run.js";

/** Finds the barriers' narrow features, with pauses. If the run is halted, those that are left count as unresolved. */
async function readBarriers(setting: Setting, run: Run): Promise<void> {
  const telling = untilItRepeats(setting);
  if (telling.monitoring === "discrete") return;
  const side = sideOf(telling);
  for (const each of [crossingOf(telling), telling, ...(side ? [oneSided(telling, side)] : [])]) {
    await findLandmarks(each, mayGoOn(run));
  }
}

/** The law of a first crossing that can't come, or that every path makes at one time. */
function plainPassage(setting: Setting): Passage | undefined {
  const known = plainEvent(setting);
  if (known?.logProbability === -Infinity) return { sides: [] };
  const exit = known && sureExit(setting);
  return exit && { sides: [sideAtOneTime(exit.side, exactEstimate(setting, 0), exit.time)] };
}

async function settle(setting: Setting, want: Want, run: Run): Promise<Outcome | undefined> {
  if (setting.monitoring === "discrete") await findPointTails(setting, haltingPause(run, setting.times.length));
  if (want.kind === "passage") {
    // Each barrier's features count in their own right, however much likelier the other is to be crossed.
    await readBarriers(firstThrough(setting, isOff(setting, 1) ? -1 : 1), run);
    const passage = plainPassage(setting);
    return passage && passageOutcome(setting, passage);
  }
  await readBarriers(setting, run);
  const known = plainEvent(setting);
  return known && { estimate: await knownEstimate(setting, known, run) };
}

/**
 * Answers what the marginal laws settle, whatever method was named. It comes first also because it reads the barriers
 * with pauses, so that a time limit or an abort is heeded before any method asks about them.
 */
export const plain: Strategy = {
  offer({ setting, want, endless }, _order, { run }) {
    if (endless || want.kind === "payoff" || !hasMarginals(setting)) return undefined;
    return { isShortcut: true, run: () => settle(setting, want, run) };
  },
};
