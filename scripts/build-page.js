// Bundles src/web into one HTML file with nothing to fetch. The scripts are not minified, so that
// whoever is handed the page can read the checker in it.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (...path) => readFileSync(resolve(root, ...path), "utf8");

async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: "browser",
    target: "es2022",
    legalComments: "none",
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, inputs: Object.keys(inputs) };
}

/** A bundle is a copy of the packages in it, so it carries their notices. */
export function licences(inputs) {
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [".", ...new Set(folders.sort())].map((folder) => {
    const { name, version, license } = JSON.parse(read(folder, "package.json"));
    const file = readdirSync(resolve(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${name} ${version}\n\n${file ? read(folder, file).trim() : `Licence: ${license}`}`;
  });
  return notices.join("\n\n\n");
}

/** The page, as text. */
export async function pageHtml() {
  const worker = await bundle("src/web/worker/main.ts");
  const define = { workerScript: JSON.stringify(worker.code) };
  const page = await bundle("src/web/main.ts", { define });
  const sheet = await bundle("src/web/styles/index.css");
  const loaded = async (path) => {
    const { code } = await bundle(path, { format: "esm" });
    return import(`data:text/javascript,${encodeURIComponent(code)}`);
  };
  const { styles } = await loaded("src/report/styles.ts");
  const { escapeHtml } = await loaded("src/report/html.ts");
  // Either would make the HTML parser end the script in the wrong place.
  if (/<!--|<\/script/i.test(page.code)) throw new Error("the page's script holds HTML markup");

  const digest = createHash("sha256").update(page.code).digest("base64");
  const parts = {
    policy:
      `default-src 'none'; script-src 'sha256-${digest}'; worker-src blob:; ` +
      `style-src 'unsafe-inline'; img-src data:; form-action 'none'; base-uri 'none'`,
    style: `<style>${styles}${sheet.code}</style>`,
    script: `<script>${page.code}</script>`,
    version: JSON.parse(read("package.json")).version,
    licences: licences([...worker.inputs, ...page.inputs]).replace(/.+/g, (line) =>
      escapeHtml(line),
    ),
  };
  return read("src/web/template.html").replace(
    /(?:<!-- )?\{\{(\w+)\}\}(?: -->)?/g,
    (_, name) => parts[name],
  );
}

/** Puts the page in place of what tsc emitted for src/web, which nothing else loads. */
export async function buildPage(outDir) {
  const html = await pageHtml();
  rmSync(join(outDir, "web"), { recursive: true, force: true });
  mkdirSync(join(outDir, "web"), { recursive: true });
  writeFileSync(join(outDir, "web", "page.html"), html);
}
