import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These two need Chromium or other solvers installed, and have scripts of their own.
    exclude: ["test/browser/**", "test/peers/**"],
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
