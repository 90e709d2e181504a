// Joins the command line's modules into a few chunks, still loaded command by command. Node spends
// longer on finding and linking 80 small modules than `check` spends on a small file.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

/** To `import` a CommonJS package, Node first scans its source for names. `require` does not. */
const commonJs = /^(commander|jsonc-parser)$/;

const pathFrom = (folder, path) => relative(folder, path).replaceAll(sep, "/");

/** The proved kernel stays outside a bundle in `folder`, so that what runs is what tsc made of it. */
export const kernelOutside = (folder) => ({
  name: "kernel outside",
  setup({ onResolve }) {
    onResolve({ filter: /\/kernel\// }, ({ path, resolveDir }) => ({
      path: pathFrom(folder, resolve(resolveDir, path)),
      external: true,
    }));
  },
});

export const requireBanner = {
  js: `import { createRequire as requireAt } from "node:module";\nconst require = requireAt(import.meta.url);`,
};

const plugin = (cli) => ({
  name: "matchpoint",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: commonJs }, ({ path, namespace }) =>
      namespace === "required" ? { path, external: true } : { path, namespace: "required" },
    );
    onLoad({ filter: commonJs, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
    // A module that finds files beside itself must go on doing so from its chunk.
    onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll(
        "import.meta.url",
        `new URL("${pathFrom(cli, path)}", import.meta.url)`,
      ),
    }));
  },
});

/** Replaces what tsc emitted for src/cli, all but main.js, which must import nothing as it loads. */
export async function bundleCli(outDir) {
  const cli = resolve(outDir, "cli");
  const { outputFiles } = await build({
    absWorkingDir: resolve(outDir),
    entryPoints: ["cli/run.js", "cli/progress/ticker.js"],
    outdir: cli,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    banner: requireBanner,
    plugins: [kernelOutside(cli), plugin(cli)],
    write: false,
  });
  for (const name of readdirSync(cli)) {
    if (name !== "main.js") rmSync(join(cli, name), { recursive: true });
  }
  for (const { path, contents } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
}
