import type { ValueResult } from "@highwater/estimators";
import { describeProbability, type Fact, notesOn, runFacts } from "./describe-result.js";
import { digitsFor, formatColumns, formatNumber } from "./format.js";

const PARTS = [
  ["payoff", "  Payoff"],
  ["crossedPayoff", "  Crossed payoff"],
  ["rebate", "  Rebate"],
] as const;

/** To as many digits as its error allows. One that was unknown when it was stored is null. */
export function describeAmount(value: number | null, error: number | null): string {
  if (value === null || error === null || !(error < Infinity)) return "unknown";
  const shown = value === 0 ? "0" : value.toPrecision(digitsFor(Math.abs(error / value)));
  return error === 0 ? formatNumber(value, 7) : `${shown} ± ${formatNumber(error, 2)}`;
}

export function describeValue(result: ValueResult): string[] {
  const given = PARTS.filter(([field]) => result.problem[field] !== undefined);
  const parts = given.map(([field, label]): Fact => [
    label,
    describeAmount(result[`${field}Value`], result[`${field}ValueError`]),
  ]);
  const facts: Fact[] = [
    ["Value", describeAmount(result.value, result.valueError) + (result.converged ? "" : " (not converged)")],
    ...(parts.length > 1 ? parts : []),
    [result.problem.event ? "Probability" : "Chance to cross", describeProbability(result)],
    ...runFacts(result),
  ];
  return [...formatColumns(facts), ...notesOn({ ...result, likeliest: undefined }, [])];
}
