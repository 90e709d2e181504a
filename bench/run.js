// npm run bench -- [GROUP…] [--plot FILE.svg]
// Runs matchpoint and its peers on the same inputs, audits each peer's answer, and prints a table.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { audit } from "matchpoint";
import { groups } from "./cases.js";
import { canMeasure, commandLine, library, measure, peers } from "./contestants.js";
import { readArray, writeForPeers, writeNpy } from "./exchange.js";
import { makeProblem } from "./families.js";
import { plot } from "./plot.js";
import { median } from "./timing.js";

const options = { plot: { type: "string" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(groups);
const unknown = names.find((name) => !Object.hasOwn(groups, name));
if (unknown) stop(`There is no group "${unknown}". The groups: ${Object.keys(groups).join(", ")}.`);
if (!canMeasure()) stop("Peak memory is measured by GNU time: apt-get install time");

const cases = names.flatMap((name) => groups[name]);
const ready = [...new Set(cases.flatMap((item) => item.peers))].filter((name) => {
  if (peers[name].isReady()) return true;
  console.log(`${name} is skipped. To include it: ${peers[name].install}`);
  return false;
});

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
printRow("input", "solver", "time", "first call", "÷ ours", "peak memory", "error");
printRow("---", "---", "--:", "--:", "--:", "--:", "--:");
const results = [];
const folder = mkdtempSync(join(tmpdir(), "matchpoint-bench-"));
try {
  cases.forEach(runCase);
} finally {
  rmSync(folder, { recursive: true });
}
printSummary();
if (values.plot) writeFileSync(values.plot, plot(results));

function runCase({ family, n, tolerance, batch = 1, wholeCommand, peers: rivals }) {
  const input = `${family} ${n.toLocaleString("en")}`;
  const record = (solver, label, result, ours, error) => {
    if (result.failure) return printRow(input, label, result.failure, "", "", "", "");
    const time = median(result.times);
    const first = result.times.length > 1 ? duration(result.times[0]) : "";
    const ratio = ours?.times ? `${figure(time / median(ours.times))}×` : "";
    const memory = `${Math.round(result.megabytes)} MB`;
    printRow(input, label, duration(time), first, ratio, memory, error());
    results.push({
      family,
      n,
      tolerance,
      solver,
      time,
      wholeCommand,
      ours: ours?.times && median(ours.times),
    });
  };

  let command = [...library, family, n, tolerance, batch];
  if (wholeCommand) {
    writeNpy(`${folder}/a.npy`, makeProblem(family, n));
    const flags = ["--tolerance", tolerance, "-o", `${folder}/certificate.json`, "--json"];
    command = [...commandLine, "solve", `${folder}/a.npy`, ...flags];
  }
  const ours = measure(folder, command, false);
  const solver = tolerance > 0 ? "bounded" : "exact";
  const label = `**${solver}**${wholeCommand ? ", whole command" : ""}`;
  record(solver, label, ours, undefined, () => (tolerance > 0 ? `≤ ${tolerance}` : "0"));

  const present = rivals.filter((name) => ready.includes(name));
  if (present.length === 0) return;
  const problem = makeProblem(family, n);
  writeForPeers(folder, problem);
  for (const name of present) {
    const theirs = measure(folder, [...peers[name].command, folder, n], true);
    record(name, [name, theirs.settings].join(" ").trim(), theirs, ours, () => {
      const report = audit(problem, { x: readArray(`${folder}/x.bin`, Float64Array) });
      return report.maxError?.toExponential(0) ?? report.diagnosis;
    });
  }
}

function printSummary() {
  const ratios = results
    .filter((it) => it.solver === "POT" && it.tolerance > 0)
    .filter((it) => groups.dense.some(({ family, n }) => family === it.family && n === it.n))
    .map(({ time, ours }) => time / ours);
  if (ratios.length === 0) return;
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(`\nPOT ÷ bounded at 1,000, geometric mean of the dense families: ${figure(mean)}×`);
}

function figure(value) {
  return Number(value.toPrecision(2)).toLocaleString("en", { maximumFractionDigits: 9 });
}

function duration(seconds) {
  if (seconds >= 1) return `${figure(seconds)} s`;
  return seconds >= 1e-3 ? `${figure(seconds * 1e3)} ms` : `${figure(seconds * 1e6)} µs`;
}

function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
