// What the benchmark measures, in groups that `npm run bench -- GROUP…` picks by name.

const exact = (family, n, ...peers) => ({ family, n, tolerance: 0, peers });
const bounded = (family, n, ...peers) => ({ family, n, tolerance: 1e-9, peers });

export const groups = {
  exact: [
    { ...exact("gaussian", 4), batch: 5000 },
    exact("gaussian", 50, "CGAL", "HiGHS", "CVXOPT", "POT"),
    exact("gaussian", 100, "HiGHS", "CVXOPT", "POT"),
    exact("gaussian", 316, "POT"),
    exact("gaussian", 1000, "POT"),
    exact("transport", 1000),
  ],
  dense: [
    bounded("gaussian", 1000, "POT"),
    bounded("uniform", 1000, "POT"),
    bounded("transport", 1000, "POT"),
  ],
  scaling: [
    bounded("gaussian", 50),
    bounded("gaussian", 100),
    bounded("gaussian", 316),
    bounded("gaussian", 3162, "POT"),
    bounded("sparse", 1000, "HiGHS", "CVXOPT"),
    bounded("sparse", 10_000),
    bounded("sparse", 100_000),
  ],
  "ill-conditioned": [
    bounded("small-gamma", 1000, "POT"),
    bounded("sparse-assignment", 10_000),
    bounded("band", 10_000),
    bounded("band", 100_000),
    bounded("mesh", 10_000),
    bounded("mesh", 99_856),
  ],
  command: ["gaussian", "uniform", "transport"].map((family) => ({
    ...bounded(family, 5000),
    wholeCommand: true,
  })),
};
