// The install tests need the npm registry and take minutes, so `npm test` leaves them to `npm run test:install`.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tooling/install/*.install.mjs"],
    maxWorkers: 2,
    reporters: "verbose",
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
