// The whole fault test takes over twenty minutes of processor time, so `npm test` runs only its first round.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/faults/faults.test.ts"],
    env: { FAULT_ROUNDS: process.env.FAULT_ROUNDS ?? "200" },
    reporters: "verbose",
    testTimeout: 300_000,
  },
});
