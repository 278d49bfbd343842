/** A value with uncertain parameters, on which the payments may depend too. */
import { Average, type Job } from "../../engines/average/average.js";
import type { Reading } from "../../engines/average/branch.js";
import { chanceOf, measured, UNKNOWN, UNKNOWN_CHANCE, weightedSum, ZERO } from "../../engines/average/quantity.js";
import { noteOf } from "../../problem/note.js";
import type { Typical } from "../../problem/parameters.js";
import type { Goal } from "../../problem/setting.js";
import type { Run } from "../../sampling/run.js";
import { sumOf, type Valuation, type Worth } from "./worth.js";

function reading(of: (parts: Worth[]) => Worth, key: "value" | "gross"): Reading<Valuation> {
  return (found) => {
    if (!found) return UNKNOWN;
    const { [key]: value, error } = of(found.parts);
    // The share of a sampled error that is noise is not kept, so all of it counts as bias.
    return { ...ZERO, scale: value || error ? 0 : -Infinity, value, bias: error };
  };
}

const chance: Reading<Valuation> = (found) => (found ? chanceOf(found.chance) : UNKNOWN_CHANCE);

export async function averageValue<Member>(
  typical: Typical<Member>,
  job: Omit<Job<Member, Valuation>, "targets">,
  goal: Goal,
  run: Run,
): Promise<Valuation | undefined> {
  const [gross, net] = [reading(sumOf, "gross"), reading(sumOf, "value")];
  // The chance of the event is only a by-product, so a rare one is held to the tolerance as a share of 1.
  const rough: Reading<Valuation> = (found) => weightedSum([chance(found), { ...ZERO, scale: 0, value: 1 }]);
  const targets = [{ reading: gross }, { reading: net, beside: 0 }, { reading: rough, isSpare: true }];
  const average = new Average({ ...job, targets }, goal, run);
  if (!(await average.find(typical))) return undefined;
  const paid = average.estimateOf(average.measure(gross));
  const parts = [0, 1, 2].map((k) => {
    if (noteOf(paid.notes, "upper-bound-only")) return { value: NaN, error: Infinity, gross: 0 };
    const [own, size] = (["value", "gross"] as const).map((key) => average.measure(reading((all) => all[k], key)));
    return { ...measured(own, 0), gross: measured(size, 0).value };
  });
  const event = average.estimateOf(average.measure(chance));
  return { estimate: { ...paid, logProbability: event.logProbability }, parts, chance: event };
}
