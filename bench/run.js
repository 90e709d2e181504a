// npm run bench -- [GROUP…] [--rounds N] [--against FOLDER] [--no-peers]
// Runs matchpoint and its peers on the same inputs, audits each peer's answer, and prints a table.
// FOLDER is another built checkout of matchpoint, which then runs beside this one. With N rounds, all of it
// runs N times and the calls are pooled, so that a slow spell of the machine decides no row.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { audit } from "matchpoint";
import { installPeers } from "../scripts/peers-python.js";
import { groups } from "./cases.js";
import { canMeasure, compileCgal, here, inPython, measure, node, peers } from "./contestants.js";
import { documentOf, readArray, writeForPeers, writeNpy } from "./exchange.js";
import { makeProblem } from "./families.js";
import { otherWork } from "./other-work.js";
import { figure, Table } from "./table.js";

const options = {
  rounds: { type: "string", default: "1" },
  against: { type: "string" },
  "no-peers": { type: "boolean" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(groups);
const unknown = names.find((name) => !Object.hasOwn(groups, name));
if (unknown) stop(`There is no group "${unknown}". The groups: ${Object.keys(groups).join(", ")}.`);
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) stop("--rounds takes a whole number from 1 up.");
if (!canMeasure()) stop("Peak memory is measured by GNU time: apt-get install time");

const cases = names.flatMap((name) => groups[name]);
const rivals = new Set(values["no-peers"] ? [] : cases.flatMap((item) => item.peers));
if (rivals.has("CGAL") && !compileCgal()) {
  rivals.delete("CGAL");
  console.log("CGAL is skipped. To include it: apt-get install g++ libcgal-dev");
}
const callsPython =
  cases.some(({ from }) => from === "Python") || names.some((name) => name in otherWork);
if (callsPython) installPeers(here("../python"));
else if (rivals.size > 0) installPeers();

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
const table = new Table();
const folder = mkdtempSync(join(tmpdir(), "matchpoint-bench-"));
try {
  for (let round = 0; round < rounds; round++) {
    cases.forEach(runCase);
    for (const name of names) otherWork[name]?.(folder, table);
  }
} finally {
  rmSync(folder, { recursive: true });
}
table.print();
const regotRatios = table.ratiosOf("RegOT");
if (regotRatios.length > 0) {
  const mean = regotRatios.reduce((product, ratio) => product * ratio) ** (1 / regotRatios.length);
  console.log(`\nOurs ÷ RegOT, geometric mean: ${figure(1 / mean)}`);
}

function runCase(item) {
  const { from, kind, family, n, tolerance } = item;
  const input = `${family} ${n.toLocaleString("en")}${kind === "nearest" ? "" : `, ${kind}`}`;
  const present = item.peers.filter((name) => rivals.has(name));
  const problem = present.length > 0 || from !== "library" ? makeProblem(family, n) : undefined;
  if (from === "command") writeNpy(`${folder}/a.npy`, problem);
  else if (problem) writeForPeers(folder, problem, item);

  const result = runOurs(item);
  const label = `**${tolerance > 0 ? "bounded" : "exact"}**, ${from}`;
  const error = () => (tolerance > 0 ? `≤ ${tolerance.toExponential()}` : "0");
  const ours = table.add(input, label, result, undefined, error);
  if (result.other) table.add(input, `other checkout, ${from}`, result.other, ours);
  for (const name of present) {
    const theirs = measure(folder, [...peers[name], folder, n], true);
    table.add(input, `${name} ${theirs.settings ?? ""}`, theirs, ours, () => {
      const report = audit(documentOf(problem, kind), {
        x: readArray(`${folder}/x.bin`, Float64Array),
      });
      return kind === "cheapest"
        ? report.verdict
        : (report.maxError?.toExponential(0) ?? report.diagnosis);
    });
  }
}

/** With the other checkout's result as `other`. Memory is left out where it would not be ours alone. */
function runOurs({ from, family, n, tolerance, batch = 1 }) {
  const run = (...command) => measure(folder, command, false);
  const roots = [here(".."), ...(values.against ? [values.against] : [])];
  if (from === "Python") return { ...run(...inPython("matchpoint"), folder, n), megabytes: 0 };
  if (from === "library") {
    const indexes = roots.map((root) => `${root}/dist/index.js`);
    const result = run(node, here("ours.js"), family, n, tolerance, batch, ...indexes);
    return values.against ? { ...result, megabytes: 0 } : result;
  }
  const flags = ["--tolerance", tolerance, "--matrix", `${folder}/x.npy`, "--json"];
  const [ours, other] = roots.map((root) =>
    run(node, `${root}/dist/cli/main.js`, "solve", `${folder}/a.npy`, ...flags),
  );
  return { ...ours, other };
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
