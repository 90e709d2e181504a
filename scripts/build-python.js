// Bundles src/bridge, with every package that it uses, into the folder that the Python wheel carries.
// As in the command, the proved kernel stays outside the bundle, exactly as tsc made it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licences } from "./build-page.js";
import { kernelOutside, requireBanner } from "./bundle-cli.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = resolve(process.argv[2] ?? join(root, "python/matchpoint/build"));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

mkdirSync(join(root, "build"), { recursive: true });
const compiled = mkdtempSync(join(root, "build", "bridge-"));
try {
  // Types are another gate's matter, and checking them would triple the time of an install.
  const flags = ["--outDir", compiled, "--declaration", "false", "--noCheck"];
  const { status } = spawnSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
  if (status !== 0) throw new Error("tsc failed");

  rmSync(target, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [join(compiled, "bridge/main.js")],
    outdir: join(target, "bridge"),
    ...{ bundle: true, splitting: true, format: "esm", platform: "node", metafile: true },
    mainFields: ["module", "main"],
    banner: requireBanner,
    plugins: [kernelOutside(join(compiled, "bridge"))],
  });
  cpSync(join(compiled, "certify/kernel"), join(target, "certify/kernel"), { recursive: true });
  writeFileSync(join(target, "package.json"), '{ "type": "module" }\n');
  writeFileSync(join(target, "LICENSES.txt"), `${licences(Object.keys(metafile.inputs))}\n`);
} finally {
  rmSync(compiled, { recursive: true });
}
