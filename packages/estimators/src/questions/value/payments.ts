import { type AnyLaw, type CurveFunction, InputError } from "@highwater/processes";
import { shown } from "@highwater/processes/internal";
import { checkHints } from "../../problem/curve-hints.js";
import { checkNumber } from "../../problem/field-checks.js";
import type { ValidProblem } from "../../problem/read-problem.js";
import type { ValueProblem } from "./value-result.js";

export const PAYMENTS = ["payoff", "crossedPayoff", "rebate"] as const;

/** A function throws where it is not a finite number. */
export type Payment = number | CurveFunction;

export type Payments = Readonly<Record<(typeof PAYMENTS)[number], Payment> & { discount: number }>;

function readPayment(field: string, given: Payment = 0): Payment {
  const variable = field === "rebate" ? "t" : "x";
  if (typeof given !== "function") {
    checkNumber(field, given, `a finite number or a function of ${variable}`, Number.isFinite);
    return given;
  }
  checkHints(field, given);
  const checked = (place: number): number => {
    const value: unknown = given(place);
    if (Number.isFinite(value)) return value as number;
    const where = `${variable} = ${Number(place.toPrecision(6))}`;
    throw new InputError(`${field} must be a finite number wherever it is paid, but is ${shown(value)} at ${where}`);
  };
  return Object.assign(checked, { bounds: given.bounds, landmarks: given.landmarks });
}

export function readPayments(given: ValueProblem<AnyLaw>, problem: ValidProblem): Payments {
  const { event, endless, process, horizon } = problem;
  if (PAYMENTS.every((field) => given[field] === undefined))
    throw new InputError("payoff, crossedPayoff or rebate is required: without one, nothing is paid");
  checkNumber("discount", given.discount, "a finite number", Number.isFinite);
  const [payoff, crossedPayoff, rebate] = PAYMENTS.map((field) => readPayment(field, given[field]));
  if (event === "stay" && (crossedPayoff || rebate)) {
    throw new InputError(
      `${rebate ? "rebate" : "crossedPayoff"} is paid for a crossing, so event can't be stay; payoff is what a path gets if it stays`,
    );
  }
  if (endless && (payoff || crossedPayoff)) {
    throw new InputError(
      `${payoff ? "payoff" : "crossedPayoff"} is paid at the horizon, which must then be finite; a rebate needs none`,
    );
  }
  if (process.wholeSteps && horizon % 1 > 0 && [payoff, crossedPayoff].some((own) => typeof own === "function"))
    throw new InputError(`horizon must be whole for a payoff in x, since ${process.name} has no value at ${horizon}`);
  return { payoff, crossedPayoff, rebate, discount: given.discount ?? 0 };
}
