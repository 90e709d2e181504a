// What the benchmark measures, in groups that `npm run bench -- GROUP…` picks by name. `from` says how
// ours is called: from Python, in the library or as a whole command.

const item =
  (from, kind, tolerance) =>
  (family, n, ...peers) => ({ from, kind, tolerance, family, n, peers });
const exact = item("library", "nearest", 0);
const bounded = item("library", "nearest", 1e-9);
const python = item("Python", "nearest", 1e-9);
const cheapest = item("Python", "cheapest", 0);
const entropy = item("Python", "entropy", 1e-9);
const command = item("command", "nearest", 1e-9);

const dense = ["gaussian", "uniform", "transport"];

export const groups = {
  specialists: [...dense, "nearly-uniform", "kernel", "ranking"].map((family) =>
    python(family, 1000, "RegOT", ...(family === "ranking" ? [] : ["POT"])),
  ),
  cheapest: ["uniform", "distances", "whole"].map((family) =>
    cheapest(family, 1000, "POT", "SciPy"),
  ),
  entropy: ["0.1", "0.01", "0.001"].map((gamma) => entropy(`gamma-${gamma}`, 1000, "POT")),
  sparse: [1000, 10_000, 100_000].map((n) => python("sparse", n)),
  weighted: [item("Python", "relative", 1e-6)("table", 300, "Clarabel", "OSQP", "PIQP")],
  exact: [
    { ...exact("gaussian", 4), batch: 5000 },
    exact("gaussian", 50, "CGAL", "HiGHS", "CVXOPT"),
    exact("gaussian", 100),
    exact("gaussian", 316),
    exact("gaussian", 1000),
    exact("transport", 1000),
  ],
  scaling: [
    ...[50, 100, 316, 3162].map((n) => bounded("gaussian", n)),
    ...dense.map((family) => bounded(family, 1000)),
    ...[1000, 10_000, 100_000].map((n) => bounded("sparse", n)),
  ],
  "ill-conditioned": [
    bounded("small-gamma", 1000),
    bounded("sparse-assignment", 10_000),
    ...[10_000, 100_000].map((n) => bounded("band", n)),
    ...[10_000, 99_856].map((n) => bounded("mesh", n)),
  ],
  command: [...dense, "nearly-uniform"].map((family) => command(family, 5000)),
  // These two solve nothing, and are in other-work.js.
  batch: [],
  reading: [],
};
