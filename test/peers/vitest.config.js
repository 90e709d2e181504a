import { defineConfig } from "vitest/config";

// These need Python, and the solvers that scripts/peers-python.js installs, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ["test/peers/*.test.ts"], testTimeout: 120_000 },
});
