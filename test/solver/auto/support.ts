import Fraction from "fraction.js";
import { checkCertificate } from "../../../src/certify/check.js";
import { valueAt } from "../../../src/model/point.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { laplacian } from "../../../src/solver/auto/linear/laplacian.js";
import { solveAuto } from "../../../src/solver/auto/index.js";

/** The default solver's certificate, once the checker has accepted it. */
export function solved(document, options = {}) {
  const problem = problemFromDocument(document);
  const certificate = solveAuto(problem, options);
  const verdict = checkCertificate(problem, certificate, options);
  if (!verdict.valid) throw new Error(verdict.violations[0].message);
  return certificate;
}

export const text = ({ num, den }) => new Fraction(num, den).toFraction();

/** x as {edge: "p/q"}. */
export const pointOf = ({ x }) =>
  Object.fromEntries(Array.from(x.edges, (e, i) => [e, text(valueAt(x, i))]));

/** How often the solver names each phase. It does so once for each step, so this counts work. */
export function workOf(document, options = {}) {
  const counts = {};
  solved(document, { ...options, onPhase: (phase) => (counts[phase] = (counts[phase] ?? 0) + 1) });
  return counts;
}

/** Seeded whole numbers below n. */
export function dice(seed) {
  let state = seed;
  return (n) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * n);
}

export const square = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

function permutation(n, below) {
  const order = [...Array(n).keys()];
  for (let i = n - 1; i > 0; i--) {
    const j = below(i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

export const ONE = 10n ** 60n;

/** A complete problem whose optimum is a known mix of four matchings. Numbers count in 1/ONE. */
export function planted(n, { slack = ONE / 10n, least = ONE / 10n, rhoDigits = 0 }) {
  const below = dice(n + rhoDigits);
  const x = square(n, () => 0n);
  for (const weight of [ONE / 2n, ONE / 2n - 3n * least, 2n * least, least]) {
    permutation(n, below).forEach((j, i) => (x[i][j] += weight));
  }
  const rho = () => {
    const digits = Array.from({ length: rhoDigits + 6 }, () => below(10)).join("");
    return ((below(2) ? 1n : -1n) * BigInt(digits) * ONE) / 10n ** 6n;
  };
  const [left, right] = [x.map(rho), x.map(rho)];
  const drawn = (i, j) => x[i][j] || -slack * BigInt(1 + below(9));
  return {
    problem: square(n, (i, j) => `${drawn(i, j) - left[i] - right[j]}e-60`),
    optimum: Object.fromEntries(
      x.flat().flatMap((num, e) => (num > 0n ? [[e, text({ num, den: ONE })]] : [])),
    ),
  };
}

/** The Laplacian of n + n vertices and these [row, column] edges, with a leak of 1 at row 0. */
export function grounded(n, edges) {
  const tail = Int32Array.from(edges, ([u]) => u);
  const head = Int32Array.from(edges, ([, v]) => n + v);
  const leak = new Float64Array(2 * n).fill(1, 0, 1);
  return laplacian(
    { leftCount: n, vertexCount: 2 * n, tail, head },
    tail.map((_, e) => e),
    leak,
    Float64Array.of(1),
  );
}

export const completeEdges = (n) => square(n, (i, j) => [i, j]).flat();

export const cycleEdges = (n) =>
  [...Array(n).keys()].flatMap((i) => [
    [i, i],
    [i, (i + 1) % n],
  ]);

/** A cycle with chords, some of them parallel. */
export function expanderEdges(n) {
  const below = dice(n);
  return [...cycleEdges(n), ...Array.from({ length: 2 * n }, () => [below(n), below(n)])];
}
