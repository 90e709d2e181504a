import Fraction from "fraction.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { solveAuto } from "../../../../src/solver/auto/index.js";

export const text = ({ num, den }) => new Fraction(num, den).toFraction();

/** Seeded whole numbers below n. */
export function dice(seed) {
  let state = seed;
  return (n) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * n);
}

export const problemOf = (fields) =>
  problemFromDocument({ format: "matchpoint-problem", version: 2, ...fields });

/** The solver's answer, and how often it named each phase. */
export function run(problem, tuning = {}) {
  const work = {};
  const onPhase = (phase) => (work[phase] = (work[phase] ?? 0) + 1);
  return { plan: solveAuto(problem, { onPhase, tuning }), work };
}

const palettes = [
  (below) => below(3),
  (below) => below(21) - 10,
  (below) => `${below(41) - 20}/${1 + below(9)}`,
  (below) => (below(3) ? below(9) : "1e32"),
  (below) => `${below(9) - 2}e${[-400, -20, 0, 32, 400][below(5)]}`,
  (below) => [Number.MAX_VALUE, 1e300, 1e299, 1, Number.MIN_VALUE][below(5)] * (below(3) - 1),
  (below) => `1.${"0".repeat(30)}${below(10)}`,
];

/** A small problem with every feature. Its margins lie round a point within the bounds, or nearly. */
export function randomProblem(below, side = 4) {
  const [left, right] = [1 + below(side), 1 + below(side)];
  const edges = Array.from({ length: below(3 * side) }, () => [below(left), below(right)]);
  const den = 1 + below(3);
  const number = (n) => `${n}/${den}`;
  const lower = edges.map(() => (below(3) ? 0 : below(5) - 3));
  const point = lower.map((least) => least + below(3));
  const marginsOf = (count, end) =>
    Array.from({ length: count }, (_, v) => {
      const sum = point.reduce((all, x, e) => all + (edges[e][end] === v ? x : 0), 0);
      const middle = sum + (below(12) ? 0 : below(5) - 2);
      if (below(2)) return number(middle);
      const most = end === 1 && below(3) === 0 ? null : number(middle + below(3));
      return [below(3) ? number(middle - below(3)) : null, most];
    });
  const cost = palettes[below(palettes.length)];
  return problemOf({
    left,
    right,
    edges,
    costs: edges.map(() => cost(below)),
    lower: lower.map(number),
    upper: point.map((x) => (below(2) ? null : number(x + below(2)))),
    margins: { left: marginsOf(left, 0), right: marginsOf(right, 1) },
  });
}
