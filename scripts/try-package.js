// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses each
// installation as a stranger would. Both come from the commit at HEAD, so commit first.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "matchpoint-package-"));

// `npm run` passes on its own settings, among them the checkout as the place to install into.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);

function run(cwd, [command, ...args], status = 0) {
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 600_000 });
  const said = `${result.error ?? ""}${result.stdout}${result.stderr}`;
  assert.equal(
    result.status,
    status,
    `${command} ${args.join(" ")} ended with ${result.status}\n${said}`,
  );
  return result.stdout;
}

function pack() {
  const clone = join(scratch, "clone");
  run(scratch, ["git", "clone", "--quiet", root, clone]);
  symlinkSync(join(root, "node_modules"), join(clone, "node_modules"));
  const [{ filename }] = JSON.parse(
    run(clone, ["npm", "pack", "--json", "--pack-destination", scratch]),
  );
  return join(scratch, filename);
}

function install(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source]);
  cpSync(join(root, "test/package"), project, { recursive: true });
  return project;
}

const installed = (project) => join(project, "node_modules/matchpoint");

function filesOf(project) {
  const folder = installed(project);
  return readdirSync(folder, { recursive: true })
    .filter((path) => !path.startsWith("node_modules") && statSync(join(folder, path)).isFile())
    .sort();
}

function shipsOnlyTheProduct(project) {
  const files = filesOf(project);
  const needed = [
    "LICENSE",
    "README.md",
    "package.json",
    "dist/web/page.html",
    "dist/cli/LICENSES.txt",
  ];
  assert.deepEqual(
    needed.filter((path) => !files.includes(path)),
    [],
    "files are missing",
  );
  const allowed =
    /^(dist\/(?!.*\b(test|bench|proofs)\b)[\w/-]+\.(js|d\.ts)|schemas\/[\w.-]+\.json|(docs|examples)\/(?!.*__pycache__).+)$/;
  assert.deepEqual(
    files.filter((path) => !needed.includes(path) && !allowed.test(path)),
    [],
  );
}

function linksResolve(project) {
  const folder = installed(project);
  const broken = filesOf(project)
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const links = readFileSync(join(folder, page), "utf8").matchAll(/\]\((?!\w+:)([^)#]+)/g);
      return Array.from(links, ([, target]) => join(dirname(page), target))
        .filter((path) => page === "README.md" || /^(docs|examples)\//.test(path))
        .filter((path) => !existsSync(join(folder, path)))
        .map((path) => `${page} links to ${path}`);
    });
  assert.deepEqual(broken, []);
}

function commandsRun(project) {
  const executable = join(project, "node_modules/.bin/matchpoint");
  const matchpoint = (line, status) => run(project, [executable, ...line.split(" ")], status);
  const read = (name) => readFileSync(join(project, name), "utf8");
  writeFileSync(join(project, "p.csv"), ",p,q\na,0.9,0.4\nb,0.2,0.7\n");

  assert.match(matchpoint("solve p.csv -o c.json.gz --matrix x.csv"), /squared distance +1\/20/);
  assert.match(matchpoint("check p.csv c.json.gz"), /^VERIFIED optimal/);
  assert.match(matchpoint("check p.csv c.json.gz --pattern", 1), /^REJECTED/);
  assert.match(matchpoint("audit p.csv x.csv --tolerance 0"), /^PASS/);
  assert.match(matchpoint("audit p.csv p.csv --html report.html", 1), /^FAIL/);
  assert.match(read("report.html"), /FAIL/);
  assert.match(matchpoint("convert p.csv -o - --to mps"), /QUADOBJ/);
  assert.equal(JSON.parse(matchpoint("fuzz --runs 20 --seed 1 --json")).runs, 20);
  assert.match(matchpoint("fuzz --solver cat --runs 1", 1), /not-a-solution/);
  matchpoint("page -o page.html");
  assert.match(read("page.html"), /<script>.*checkCertificate/s);
}

function exportsResolve(project) {
  const { exports } = JSON.parse(readFileSync(join(installed(project), "package.json"), "utf8"));
  const schemas = readdirSync(join(installed(project), "schemas"));
  assert.equal(schemas.length, 3, "a schema each for problems, certificates and solutions");
  const specifiers = Object.keys(exports)
    .flatMap((key) =>
      key.includes("*") ? schemas.map((name) => key.replace("*.json", name)) : key,
    )
    .map((key) => `matchpoint${key.slice(1)}`);
  const imports = specifiers.map((specifier, index) =>
    specifier.endsWith(".json")
      ? `export { default as entry${index} } from "${specifier}" with { type: "json" };\n`
      : `export * as entry${index} from "${specifier}";\n`,
  );
  writeFileSync(join(project, "every-export.ts"), imports.join(""));
  run(project, [process.execPath, join(root, "node_modules/typescript/bin/tsc")]);
  run(project, [process.execPath, "every-export.js"]);
  assert.equal(run(project, [process.execPath, "consumer.js"]), "optimal true pass 20 0 1 0.75\n");
}

/** Every file that an entry point can load, lazily or not. It fails on a module of Node's. */
async function importGraph(project, specifier) {
  const { metafile } = await build({
    stdin: { contents: `export * from "${specifier}";`, resolveDir: project },
    ...{ bundle: true, platform: "browser", format: "esm", write: false, metafile: true },
  });
  return Object.keys(metafile.inputs).map((path) => path.replace(/^.*node_modules\//, ""));
}

async function certifyLoadsNoSolver(project) {
  const loaded = await importGraph(project, "matchpoint/certify");
  assert.ok(loaded.includes("matchpoint/dist/certify/check.js"));
  const foreign = (path) => !/^(matchpoint\/dist\/(certify|model)\/|<stdin>$)/.test(path);
  assert.deepEqual(loaded.filter(foreign), []);
}

async function bundlesForBrowsers(project) {
  for (const specifier of ["matchpoint", "matchpoint/testing"]) {
    const loaded = await importGraph(project, specifier);
    assert.ok(loaded.includes("matchpoint/dist/solver/auto/index.js"));
  }
}

async function passesPublint(project) {
  const { messages, pkg } = await publint({
    pkgDir: installed(project),
    pack: false,
    level: "warning",
  });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
}

const trials = [
  shipsOnlyTheProduct,
  linksResolve,
  commandsRun,
  exportsResolve,
  certifyLoadsNoSolver,
  bundlesForBrowsers,
  passesPublint,
];
const tally = { passed: 0, failed: 0 };
try {
  const sources = { tarball: pack(), git: `git+${pathToFileURL(root).href.replace(/\/$/, "")}` };
  for (const [name, source] of Object.entries(sources)) {
    const project = install(name, source);
    for (const trial of trials) {
      try {
        await trial(project);
        console.log(`ok      ${name}: ${trial.name}`);
        tally.passed++;
      } catch (error) {
        console.log(`FAILED  ${name}: ${trial.name}\n${error.message}`);
        tally.failed++;
      }
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
