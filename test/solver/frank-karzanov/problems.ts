// Problems for the Frank–Karzanov tests, and the paper's objects rebuilt on fraction.js, so that the
// tests do not lean on the arithmetic that they judge.
import fc from "fast-check";
import Fraction from "fraction.js";
import { entryOf } from "../../../src/model/exact-vector.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { edgeCount, leftEnd, rightEnd } from "../../../src/model/problem.js";
import { frankKarzanovSteps } from "../../../src/solver/frank-karzanov/index.js";
import { instanceOf } from "../../../src/solver/frank-karzanov/instance.js";
import { WorkLimit } from "../../../src/solver/frank-karzanov/work-limit.js";

export const fraction = ({ num, den }) => new Fraction(num, den);
export const total = (values) => values.reduce((sum, value) => sum.add(value), new Fraction(0));

export function instance(document) {
  const problem = problemFromDocument(document);
  return instanceOf(problem, new WorkLimit(problem, Infinity));
}

export function run(problem, options?) {
  const steps = [];
  const generator = frankKarzanovSteps(problem, options);
  for (let state = generator.next(); ; state = generator.next()) {
    if (state.done) return { steps, certificate: state.value };
    steps.push(state.value);
  }
}

export function densePoint(problem, { x }) {
  const point = Array.from({ length: edgeCount(problem) }, () => new Fraction(0));
  x.edges.forEach((edge, i) => (point[edge] = fraction(x.values[i])));
  return point;
}

/** The arcs of (4) at x, with the left vertices numbered first. */
export function arcsAt(problem, x) {
  return x.flatMap((value, edge) => {
    const [u, v] = [leftEnd(problem, edge), problem.left.count + rightEnd(problem, edge)];
    const weight = value.sub(fraction(entryOf(problem.target, edge)));
    const forward = { edge, sign: 1, tail: u, head: v, weight };
    const backward = { edge, sign: -1, tail: v, head: u, weight: weight.neg() };
    return value.gt(0) ? [forward, backward] : [forward];
  });
}

/** Rectangular graphs with parallel edges, ties and zero margins. The margins are those of a point. */
export const feasibleProblems = fc
  .array(
    fc.record({
      ends: fc.tuple(fc.nat(3), fc.nat(4)),
      thirds: fc.nat(6),
      tenths: fc.integer({ min: -12, max: 12 }),
    }),
    { maxLength: 16, size: "max" },
  )
  .map((edges) => {
    const margins = (side, length) =>
      Array.from({ length }, (_, vertex) => {
        const here = edges.filter(({ ends }) => ends[side] === vertex);
        return `${here.reduce((sum, { thirds }) => sum + thirds, 0)}/3`;
      });
    return problemFromDocument({
      left: 4,
      right: 5,
      edges: edges.map(({ ends }) => ends),
      target: edges.map(({ tenths }) => `${tenths}/10`),
      margins: { left: margins(0, 4), right: margins(1, 5) },
    });
  });

/** A seeded square matrix; `entry` gets a whole number below a million, and may return null. */
export function seededMatrix(size, entry) {
  let state = 20250101;
  const draw = () => (state = (state * 48271) % 2147483647) % 1e6;
  const cells = (make) => Array.from({ length: size }, (_, index) => make(index));
  return problemFromDocument(cells((row) => cells((column) => entry(draw(), row, column))));
}
