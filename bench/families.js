// The benchmark's inputs, with unit margins but for `table` and `gamma-…`, and the same on every machine for a given size.

/** Uniform doubles on [0, 1) with 53 random bits, from two steps of a 32-bit mixer. */
function uniformSource(seed) {
  let state = seed;
  const word = () => {
    let z = (state = (state + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return (z ^ (z >>> 16)) >>> 0;
  };
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}

const normal = (random) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

function dense(n, entry) {
  const row = (_, i) => new Float64Array(n).map((_, j) => entry(i, j));
  return { matrix: Array.from({ length: n }, row) };
}

function transport(n, random, gamma) {
  const points = () => Array.from({ length: n }, () => [random(), random()]);
  const [from, to] = [points(), points()];
  const cost = (i, j) => (from[i][0] - to[j][0]) ** 2 + (from[i][1] - to[j][1]) ** 2;
  return dense(n, (i, j) => -cost(i, j) / gamma);
}

/** Entropic transport between two clouds of mass 1. The matrix holds the costs over γ. */
function entropic(n, random, gamma) {
  const masses = Array(n).fill(1 / n);
  return { ...transport(n, random, -gamma), margins: { left: masses, right: masses } };
}

/** A Gaussian target on the columns that each row names. */
function listed(n, random, columnsOf) {
  const edges = [];
  for (let i = 0; i < n; i++) {
    for (const j of new Set(columnsOf(i))) if (j >= 0 && j < n) edges.push([i, j]);
  }
  return { left: n, right: n, edges, target: Float64Array.from(edges, () => normal(random)) };
}

const families = {
  gaussian: (n, random) => dense(n, () => normal(random)),
  uniform: (n, random) => dense(n, random),
  transport: (n, random) => transport(n, random, 0.01),
  "nearly-uniform": (n, random) => dense(n, () => (1 + 0.1 * normal(random)) / n),
  kernel(n, random) {
    const centres = Array.from({ length: 5 }, () => [3 * normal(random), 3 * normal(random)]);
    const points = Array.from({ length: n }, (_, i) =>
      centres[i % 5].map((z) => z + normal(random)),
    );
    const squared = ([a, b], [c, d]) => (a - c) ** 2 + (b - d) ** 2;
    return dense(n, (i, j) => Math.exp(-squared(points[i], points[j]) / 4));
  },
  ranking(n, random) {
    const scores = Array.from({ length: n }, () => normal(random));
    return dense(n, (i, j) => scores[i] * j);
  },
  distances: (n, random) => transport(n, random, -1),
  "gamma-0.1": (n, random) => entropic(n, random, 0.1),
  "gamma-0.01": (n, random) => entropic(n, random, 0.01),
  "gamma-0.001": (n, random) => entropic(n, random, 0.001),
  whole: (n, random) => dense(n, () => Math.floor(100 * random())),
  table(n, random) {
    const { matrix } = dense(n, () => Math.floor(1000 ** random()));
    const [up, across] = [0, 1].map(() =>
      Array.from({ length: n }, () => 1 + 0.1 * normal(random)),
    );
    const moved = dense(n, (i, j) => Math.round(matrix[i][j] * up[i] * across[j])).matrix;
    const sum = (values) => values.reduce((total, value) => total + value);
    const right = across.map((_, j) => sum(moved.map((row) => row[j])));
    return { matrix, margins: { left: moved.map(sum), right } };
  },
  sparse: (n, random) =>
    listed(n, random, (i) => [i, ...Array.from({ length: 9 }, () => Math.floor(n * random()))]),
  // The ill-conditioned ones.
  "small-gamma": (n, random) => transport(n, random, 1e-5),
  "sparse-assignment"(n, random) {
    const problem = families.sparse(n, random);
    return { ...problem, target: problem.target.map((value) => 1e4 * value) };
  },
  band: (n, random) => listed(n, random, (i) => [i - 2, i - 1, i, i + 1, i + 2]),
  mesh(n, random) {
    const width = Math.round(Math.sqrt(n));
    const beside = (i) =>
      [i - 1, i + 1].filter((j) => Math.floor(j / width) === Math.floor(i / width));
    return listed(n, random, (i) => [i - width, ...beside(i), i, i + width]);
  },
};

/** A problem document with n rows and n columns. */
export function makeProblem(family, n, seed = 1) {
  return families[family](n, uniformSource(seed));
}
