import { defineConfig } from "vitest/config";

// For `npm run mutate`, which runs these tests once for every mutant.
export default defineConfig({
  test: {
    include: ["test/certify/**/*.test.ts", "test/strict.test.ts"],
    isolate: false,
    testTimeout: 60_000,
  },
});
