// Mutation testing of the code that decides a verdict. docs/maintaining-the-proof.md has more.
export default {
  mutate: ["src/certify/kernel/**/*.ts", "src/certify/{check,kernel-call,strict}.ts"],
  plugins: ["./test/certify/mutation/replay.js"],
  testRunner: "replay",
  coverageAnalysis: "off",
  ignorePatterns: ["/*", "!/src", "!/package.json"],
  disableTypeChecks: false,
  concurrency: 1,
  timeoutMS: 60_000,
  reporters: ["clear-text", "progress-append-only", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
};
