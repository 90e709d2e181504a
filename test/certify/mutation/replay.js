// A test runner for Stryker. The tests run once, and each mutant is then only asked for the verdicts
// that they asked for. Drawing cases and working out their truth takes ten times as long as that.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import { build } from "esbuild";
import { deciders, forgetCalls, recordedCalls } from "./calls.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
/** For all the calls. The real checker takes about a second. */
const TIMEOUT_MS = 8000;

function mutated({ fileName, location, mutatorName, replacement }) {
  const lines = readFileSync(fileName, "utf8").split("\n");
  const offset = ({ line, column }) =>
    lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, column);
  const [text, from, to] = [lines.join("\n"), offset(location.start), offset(location.end)];
  const middle = mutatorName === "BlockStatement" ? replacement : `(${replacement})`;
  return text.slice(0, from) + middle + text.slice(to);
}

/** A script whose value is the deciding functions. It gives no reasons for a rejection. */
async function checkerScript(mutant) {
  const changed = {
    [join(root, "src/certify/explain.ts")]: "export const explainRejection = () => ({});",
    ...(mutant && { [mutant.fileName]: mutated(mutant) }),
  };
  const load = ({ path }) => changed[path] && { contents: changed[path], loader: "ts" };
  const exports = Object.keys(deciders).map((file) => `export * from "./${file}";`);
  const { outputFiles } = await build({
    stdin: { contents: exports.join("\n"), resolveDir: root },
    plugins: [{ name: "mutant", setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
    bundle: true,
    write: false,
    globalName: "checker",
    logLevel: "silent",
  });
  return `(() => { "use strict"; ${outputFiles[0].text} return checker; })()`;
}

function verdictOf(checker, { name, args }) {
  try {
    const { valid, claim, verdict, isVerified } = checker[name](...args);
    return [valid, claim, verdict, isVerified].filter(Boolean).join(" ") || "refused";
  } catch (error) {
    return error.name;
  }
}

class Replay {
  #calls;

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    forgetCalls();
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--root", root];
    const config = ["--config", "test/certify/mutation/vitest.config.js"];
    execFileSync(process.execPath, [...vitest, ...config], { cwd: root });
    const test = { id: "verdicts", name: "verdicts", status: 0, timeSpentMs: 0 };
    return { status: "complete", tests: [test] };
  }

  async mutantRun({ activeMutant }) {
    if (!this.#calls) {
      const real = runInThisContext(await checkerScript());
      this.#calls = recordedCalls().map((call) => ({ ...call, verdict: verdictOf(real, call) }));
    }
    const script = await checkerScript(activeMutant);
    const onFiles = activeMutant.fileName.includes("spelling");
    globalThis.replay = () => this.#firstChange(runInThisContext(script), onFiles);
    let failureMessage;
    try {
      failureMessage = runInThisContext("replay()", { timeout: TIMEOUT_MS });
    } catch (error) {
      if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return { status: "timeout" };
      failureMessage = `it does not load: ${error.message}`;
    }
    if (!failureMessage) return { status: "survived", nrOfTests: 1 };
    return { status: "killed", killedBy: ["verdicts"], failureMessage, nrOfTests: 1 };
  }

  #firstChange(checker, onFiles) {
    for (const [index, call] of this.#calls.entries()) {
      if ((call.name === "judgeFiles") !== onFiles) continue;
      const verdict = verdictOf(checker, call);
      if (verdict === call.verdict) continue;
      // What kills one mutant is likely to kill its neighbours.
      this.#calls.unshift(...this.#calls.splice(index, 1));
      return `${call.name} gives ${verdict} in place of ${call.verdict}`;
    }
    return undefined;
  }
}

export const strykerPlugins = [{ kind: "TestRunner", name: "replay", factory: () => new Replay() }];
