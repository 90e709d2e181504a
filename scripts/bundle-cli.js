// Joins the command line's modules into a few chunks, still loaded command by command. Node spends
// longer on finding and linking its modules than `solve` spends on a small file: about 1 ms on each.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { licences } from "./build-page.js";

/** Few runs load these. The other packages are copied into the chunks. */
const external = ["fast-check", "fflate", "saxen"];

/** To `import` one of these, Node first loads all of its parts. `require` does not. */
const required = /^node:(fs|util|path|(fs|timers)\/promises)$/;

/** What is loaded with a lazy module in any case, or nearly always. */
const companionsOf = (path) => [
  "run.js",
  ...(path.startsWith("progress") ? [] : ["commands/check.js"]),
  ...(/^commands\/(audit|batch|fuzz)|report/.test(path) ? ["commands/solve.js"] : []),
  ...(/^commands\/(batch|fuzz)|report/.test(path) ? ["commands/audit.js"] : []),
  ...(/^commands\/fuzz|workbook/.test(path) ? ["../formats/table/delimited.js"] : []),
];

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
    onResolve({ filter: required }, ({ path, namespace }) =>
      namespace === "required" ? { path, external: true } : { path, namespace: "required" },
    );
    onLoad({ filter: required, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require("${path}");`,
    }));
    // Commander loads this for subcommands that are programs of their own, and we have none.
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    // Modules share a chunk only if the same lazy imports reach them, so each reaches its companions.
    onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) =>
      kind === "dynamic-import"
        ? { path: pathFrom(cli, resolve(resolveDir, path)), namespace: "lazy" }
        : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: [
        ...companionsOf(path).map((name) => `import "./${name}";`),
        `export * from "./${path}";`,
      ].join("\n"),
      resolveDir: cli,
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
  const bundle = (entry) =>
    build({
      absWorkingDir: resolve(outDir),
      entryPoints: [join(cli, entry)],
      outbase: cli,
      outdir: cli,
      chunkNames: "chunk-[hash]",
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      external,
      mainFields: ["module", "main"],
      // Less to scan. Names are kept and lines are short, so that a stack can still be read.
      ...{ minifyWhitespace: true, minifySyntax: true, lineLimit: 200 },
      metafile: true,
      banner: requireBanner,
      logOverride: { "ignored-bare-import": "silent" },
      plugins: [kernelOutside(cli), plugin(cli)],
      write: false,
    });
  const bundles = await Promise.all(["run.js", "progress/ticker.js"].map(bundle));
  for (const name of readdirSync(cli)) {
    if (name !== "main.js") rmSync(join(cli, name), { recursive: true });
  }
  for (const { path, contents } of bundles.flatMap(({ outputFiles }) => outputFiles)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const notices = licences(inputs.map((path) => resolve(outDir, path)));
  writeFileSync(join(cli, "LICENSES.txt"), `${notices}\n`);
}
