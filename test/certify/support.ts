// Random problems in the checker's own terms.
import Fraction from "fraction.js";
import { diceOf, range } from "../../src/fuzz/dice.js";
import { listed } from "../../src/model/point.js";
import { defaultEdgeData } from "../../src/model/polytope.js";

export const noMeter = () => {};
export const over = (num, den = 1n) => ({ num: BigInt(num), den: BigInt(den) });
export const exact = ({ num, den }) => new Fraction(num, den);
export const rational = ({ s, n, d }) => ({ num: s * n, den: d });
export const within = (tolerance) => ({ rule: { tolerance, rtol: over(0), allowance: over(0) } });
export const total = (fractions) => fractions.reduce((a, b) => a.add(b), new Fraction(0));

export function forSeeds(count, test) {
  const dice = diceOf(2026);
  for (let run = 0; run < count; run++) test(dice);
}

export function vectorOf(coefficients, unit, units) {
  return { coefficient: BigInt64Array.from(coefficients), unit: Int32Array.from(unit), units };
}

export const entryAt = ({ coefficient, unit, units }, index) =>
  exact(units[unit[index]]).mul(coefficient[index]);

export function valueAt(x, edge) {
  const { edges, values } = listed(x);
  return exact(values[edges.indexOf(edge)] ?? over(0));
}

/** The fractions as multiples of the first unit where that is exact, and of their own if not. */
export function onGrid(fractions, grid) {
  const units = [rational(grid)];
  const entries = fractions.map((value) => {
    const steps = value.div(grid);
    if (steps.d === 1n && steps.n < 2n ** 63n) return [steps.s * steps.n, 0];
    return [-1n, units.push(rational(value.neg())) - 1];
  });
  return vectorOf(
    entries.map(([coefficient]) => coefficient),
    entries.map(([, unit]) => unit),
    units,
  );
}

function drawCoefficient(dice) {
  const bound = 2n ** BigInt(dice.pick([2, 20, 31, 32, 53, 63]));
  return dice.pick([-bound, bound - 1n, dice.bigInteger(-bound, bound - 1n)]);
}

function drawNumber(dice) {
  const den = dice.pick([1n, 6n, 6n, 2n ** 60n, 3n ** 40n]);
  return over(dice.bigInteger(-3n * den, 3n * den), den);
}

/** Coefficients of any size, over a few units of any sign. */
export function drawVector(dice, length) {
  const units = range(dice.integer(1, 3)).map(() =>
    over(dice.integer(-3, 5), dice.pick([1n, 1000n, 2n ** 31n, 2n ** 53n, 2n ** 63n])),
  );
  return vectorOf(
    range(length).map(() => drawCoefficient(dice)),
    range(length).map(() => dice.integer(0, units.length - 1)),
    units,
  );
}

/** The paper's problem on a small graph, listed or complete. */
export function drawProblem(dice) {
  const [rows, columns] = [dice.integer(1, 3), dice.integer(1, 3)];
  const complete = dice.chance(0.5);
  const edges = range(complete ? rows * columns : dice.integer(1, 7));
  const ends = (count) => Int32Array.from(edges, () => dice.integer(0, count - 1));
  return {
    objective: "nearest",
    ...defaultEdgeData,
    left: { count: rows },
    right: { count: columns },
    edges: complete ? "complete" : { left: ends(rows), right: ends(columns) },
    target: drawVector(dice, edges.length),
    margins: { left: Array(rows).fill(over(1)), right: Array(columns).fill(over(1)) },
  };
}

export function drawPoint(dice, problem) {
  const edges = range(problem.target.unit.length).filter(() => dice.chance(0.5));
  return { edges: Int32Array.from(edges), values: drawVector(dice, edges.length) };
}

export function drawPotential(dice, { left, right }) {
  const draw = ({ count }) => range(count).map(() => drawNumber(dice));
  return { left: draw(left), right: draw(right) };
}
