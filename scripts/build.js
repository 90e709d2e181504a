// Builds dist/: the library as tsc emits it, the command line in chunks, and the browser page.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildPage } from "./build-page.js";
import { bundleCli } from "./bundle-cli.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// Built aside and swapped in, so that dist/ is never half made and keeps no stale file.
mkdirSync("build", { recursive: true });
const workspace = mkdtempSync(join("build", "dist-"));
const draft = join(workspace, "new");
try {
  const { status } = spawnSync(process.execPath, [tsc, "--outDir", draft], { stdio: "inherit" });
  if (status === 0) {
    // The Python wheel has its own bundle of this shell, and nothing in this package loads it.
    rmSync(join(draft, "bridge"), { recursive: true });
    await Promise.all([bundleCli(draft), buildPage(draft)]);
    chmodSync(join(draft, "cli/main.js"), 0o755);
    if (existsSync("dist")) renameSync("dist", join(workspace, "old"));
    renameSync(draft, "dist");
  } else process.exitCode = 1;
} finally {
  rmSync(workspace, { recursive: true });
}
