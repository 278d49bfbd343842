/** Thrown by long preparations, which have no result so far, when the run is interrupted or out of time. */
export class Halted extends Error {
  override readonly name = "Halted";

  constructor(readonly reason: "interrupted" | "time-limit") {
    super(reason === "interrupted" ? "interrupted before sampling began" : "the time ran out before sampling began");
  }
}
