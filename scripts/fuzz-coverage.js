// The coverage gate: the seeded fuzzer alone, with no example test, must reach every branch, line
// and function of the solvers, the checker and the reference. Arguments go to `matchpoint fuzz`.
import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = "build/fuzz-coverage";
const gated = ["solver", "certify", "reference"];
const campaign = ["--runs", "3000", "--seed", "1", ...process.argv.slice(2)];

function runTool(script, args) {
  const path = createRequire(import.meta.url).resolve(script);
  const { status } = spawnSync(process.execPath, [path, ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** Sources that hold only types. Nothing can load them, and they have nothing to run. */
function typeOnlySources(name) {
  const compiled = join(root, folder, "dist", name);
  const code = (file) =>
    readFileSync(join(compiled, file), "utf8")
      .replace(/^\/\/#.*/m, "")
      .trim();
  return readdirSync(compiled, { recursive: true })
    .filter((file) => file.endsWith(".js") && code(file) === "export {};")
    .map((file) => join("src", name, file.replace(/\.js$/, ".ts")));
}

rmSync(join(root, folder), { recursive: true, force: true });
runTool("typescript/bin/tsc", [
  ...["--outDir", `${folder}/dist`, "--sourceMap", "--removeComments"],
  ...["--noCheck", "--declaration", "false"],
]);
copyFileSync(join(root, "package.json"), join(root, folder, "package.json"));
runTool("c8/bin/c8.js", [
  ...["--100", "--all", "--src", "src", "--exclude-after-remap", "--skip-full"],
  ...gated.flatMap((name) => ["--include", `src/${name}/**/*.ts`]),
  // A list of our own also replaces c8's default one, which would let some names go unmeasured.
  ...["**/*.d.ts", ...gated.flatMap(typeOnlySources)].flatMap((file) => ["--exclude", file]),
  ...["text", "text-summary", "html", "json"].flatMap((name) => ["--reporter", name]),
  ...["--reports-dir", `${folder}/report`, "--temp-directory", `${folder}/raw`],
  ...[process.execPath, `${folder}/dist/cli/main.js`, "fuzz", ...campaign],
]);
