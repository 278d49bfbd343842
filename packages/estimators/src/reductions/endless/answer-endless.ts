import { isTabulated } from "@highwater/processes/internal";
import {
  blindOutlook,
  type Outlook,
  outlookOf,
  type SideOutlook,
  withSurvival,
} from "../../engines/long-run/outlook.js";
import { exactEstimate } from "../../problem/estimate.js";
import { sideOf } from "../../problem/events.js";
import { hasMarginals } from "../../problem/law.js";
import { type Endless, type Outcome, passageOutcome, type Query, sideEstimate } from "../../query/query.js";
import type { Order, Solver } from "../../query/strategy.js";
import { endlessChance } from "./endless-chance.js";
import { endlessPassage } from "./endless-passage.js";
import { aimOf, type EndlessJob } from "./grow-horizon.js";

/** Several strategies and tolerances may be tried on one problem, and its scan takes some milliseconds. */
const outlooks = new WeakMap<Endless, Outlook>();

async function outlookFor({ setting }: Query, endless: Endless, { strategies }: Solver): Promise<Outlook> {
  const whole = endless.setting;
  let outlook = outlooks.get(endless);
  if (hasMarginals(whole) && !isTabulated(whole.law)) outlook ??= outlookOf(whole);
  for (const strategy of strategies) outlook ??= await strategy.outlook?.(whole);
  outlooks.set(endless, (outlook ??= blindOutlook(whole, setting.horizon)));
  return outlook;
}

/** The barriers that the query is about. */
function ownSides({ setting }: Query, { sides }: Outlook): SideOutlook[] {
  const side = sideOf(setting);
  return sides.filter((each) => !side || each.side === side);
}

export async function foregoneOutcome(
  query: Query,
  endless: Endless,
  order: Order,
  solver: Solver,
): Promise<Outcome | undefined> {
  const { setting, want } = query;
  const outlook = await outlookFor(query, endless, solver);
  if (ownSides(query, outlook).length === 0) return solver.attempt({ setting, want }, order);
  const { certainty: reason, sides } = outlook;
  if (!reason || want.kind === "passage" || (sideOf(setting) && sides.length > 1)) return undefined;
  const estimate = exactEstimate(endless.setting, setting.event === "stay" ? -Infinity : 0);
  return { estimate: { ...estimate, notes: [{ kind: "certain", reason }] } };
}

export async function grownOutcome(given: Omit<EndlessJob, "outlook">): Promise<Outcome | undefined> {
  const { query, endless } = given;
  const job = { ...given, outlook: await outlookFor(query, endless, given.solver) };
  const { setting, want } = query;
  if (want.kind === "passage") return passageOutcome(setting, await endlessPassage(job, want));
  const side = sideOf(setting);
  const { outlook, samples, solver } = job;
  const sides = ownSides(query, outlook);
  if (!side || !outlook.certainty) return endlessChance(job, sides);
  // The paths that are left may hold all of this side. Where a bound shows that they die out, it closes the chance too.
  const [own] = sides.map((each) => withSurvival(each, outlook));
  const isBounded = own.horizonFor(own.logPeak + Math.log(aimOf(job))) <= endless.longest;
  if (samples && isBounded && !outlook.settling && solver.run.rules.boundedSurvivors) return endlessChance(job, [own]);
  return { estimate: sideEstimate(setting, await endlessPassage(job, { kind: "passage", needsMean: false }), side) };
}
