// Runs the checker's tests for replay.js, and writes down the arguments of each call for a verdict.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { deciders } from "./calls.js";

const recorder = JSON.stringify(fileURLToPath(new URL("calls.js", import.meta.url)));

function transform(code, path) {
  const names = Object.entries(deciders).find(([file]) => path.endsWith(`/${file}`))?.[1];
  if (!names) return undefined;
  const wrappings = names.map((name) => `${name} = recorded("${name}", ${name});`);
  return [code, `import { recorded } from ${recorder};`, ...wrappings].join("\n");
}

export default defineConfig({
  plugins: [{ name: "record-calls", transform }],
  test: {
    include: ["test/certify/**/*.test.ts", "test/strict.test.ts"],
    isolate: false,
    maxWorkers: 1,
    testTimeout: 60_000,
  },
});
