import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These two need Chromium or other solvers installed, and have scripts of their own.
    exclude: ["test/browser/**", "test/peers/**"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
