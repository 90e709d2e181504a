import Fraction from "fraction.js";
import { auditSolution } from "../../src/audit/index.js";
import { parseNumber } from "../../src/model/number-text.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solutionFromDocument } from "../../src/model/solution-document.js";

/** Audits documents; the tolerance, rtol and gap are number text. */
export function audited(problemDocument, solutionDocument, { numberType, ...options } = {}) {
  const problem = problemFromDocument(problemDocument);
  const solution = {
    ...solutionFromDocument(solutionDocument, problem),
    ...(numberType && { numberType }),
  };
  const numbers = ["tolerance", "rtol", "gap"]
    .filter((key) => options[key] !== undefined)
    .map((key) => [key, parseNumber(options[key], key)]);
  const result = auditSolution(problem, solution, { ...options, ...Object.fromEntries(numbers) });
  return { problem, solution, result };
}

export const reportOf = (...args: Parameters<typeof audited>) => audited(...args).result.report;

export const square = (n, entry) =>
  Array.from({ length: n }, (_, row) =>
    Array.from({ length: n }, (_, column) => entry(row, column)),
  );

/** The corner is no edge, and the target is 0. */
export const corner = {
  left: ["a", "b", "c"],
  right: ["p", "q", "r"],
  matrix: [
    [null, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ],
};

/** Its x*, with t moved round the four cells at the bottom right. */
export function cornerAnswer(t = "0") {
  const { num, den } = parseNumber(t, "t");
  const moved = (sign) => new Fraction(1, 4).add(new Fraction(sign * num, den)).toFraction();
  return [
    [0, 0.5, 0.5],
    [0.5, moved(1n), moved(-1n)],
    [0.5, moved(-1n), moved(1n)],
  ];
}

/** x* is not symmetric, and has zeros. */
export const lopsided = [
  [0.2, 0.9, 0.1],
  [0.1, 0.3, 1.2],
  [0.8, 0.5, 0.05],
];

/** Uniform on [0, 1), the same for a seed. */
export function random(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
