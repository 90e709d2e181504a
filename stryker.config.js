// Mutation testing of the checker, against its own tests alone. docs/maintaining-the-proof.md has more.
export default {
  // A test counts the lines of strict.ts, which Stryker would rewrite.
  mutate: ["src/certify/**/*.ts", "!src/certify/strict.ts"],
  testRunner: "vitest",
  vitest: { configFile: "test/certify/vitest.config.js", related: false },
  ignorePatterns: ["/*", "!/src", "!/test", "!/package.json", "!/tsconfig.json"],
  disableTypeChecks: false,
  concurrency: 1,
  timeoutMS: 20_000,
  reporters: ["clear-text", "progress-append-only", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
};
