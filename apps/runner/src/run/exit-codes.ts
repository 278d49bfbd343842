import type { Result } from "@highwater/estimators";

export const EXIT = { done: 0, failed: 1, badInput: 2, unconverged: 3, interrupted: 130 } as const;

export function exitCodeOf({ converged, stopReason }: Pick<Result, "converged" | "stopReason">): number {
  if (stopReason === "interrupted") return EXIT.interrupted;
  return converged ? EXIT.done : EXIT.unconverged;
}
