import { defineConfig } from "vitest/config";

// These need Debian's python3-pot and python3-cvxopt, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ["test/peers/*.test.ts"], testTimeout: 120_000 },
});
