import { defineConfig } from "vitest/config";

/** These replace a module, so they need copies of their own of all the others. */
const mocking = ["test/audit/ruling.test.ts", "test/cli/files/output.test.ts"];
/** These need Chromium or other solvers installed, and have scripts of their own. */
const elsewhere = ["test/browser/**", "test/peers/**"];

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two is half the machine.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    restoreMocks: true,
    unstubEnvs: true,
    projects: [
      {
        extends: true,
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...mocking, ...elsewhere],
          // Loading and warming up the source anew for each file would take half of the time.
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: mocking } },
    ],
  },
});
