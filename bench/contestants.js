// How each solver is started. Every measurement has a process of its own, under GNU time.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { peersPython } from "../scripts/peers-python.js";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const succeeds = (command, ...args) => spawnSync(command, args).status === 0;
export const node = process.execPath;
const cgal = here("../build/cgal");

// Without these, glibc hands each large temporary back to the kernel, and POT is up to 5× slower.
const keepMemory = { MALLOC_MMAP_THRESHOLD_: "1000000000", MALLOC_TRIM_THRESHOLD_: "1000000000" };

export const inPython = (name) => [peersPython, here("peers/python_peers.py"), name.toLowerCase()];

export const peers = {
  ...Object.fromEntries(
    ["RegOT", "POT", "SciPy", "Clarabel", "OSQP", "PIQP", "CVXOPT"].map((name) => [
      name,
      inPython(name),
    ]),
  ),
  HiGHS: [node, here("peers/highs.js")],
  CGAL: [cgal],
};

export function compileCgal() {
  mkdirSync(here("../build"), { recursive: true });
  const flags = ["-O2", "-DNDEBUG", "-std=c++17", "-lgmp", "-lmpfr"];
  return succeeds("g++", here("peers/cgal.cpp"), "-o", cgal, ...flags);
}

export const canMeasure = () => succeeds("/usr/bin/time", "-f", "%M", "true");

const TIME_LIMIT_SECONDS = 300;

/** What a command prints last, as JSON, with its wall time and peak memory; or why it failed. */
export function measure(folder, command, isPeer) {
  const usage = `${folder}/usage`;
  const { status, stdout, stderr } = spawnSync(
    "/usr/bin/time",
    ["-f", "%e %M", "-o", usage, "timeout", TIME_LIMIT_SECONDS, ...command].map(String),
    { encoding: "utf8", env: { ...process.env, ...(isPeer && keepMemory) } },
  );
  if (status === 124) return { failure: `over ${TIME_LIMIT_SECONDS} s` };
  if (status !== 0) return { failure: stderr.trim().split("\n").at(-1) };
  const [seconds, kilobytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  const printed = JSON.parse(stdout.slice(stdout.lastIndexOf("\n{") + 1));
  return { times: [seconds], ...printed, megabytes: kilobytes / 1024 };
}
