// The exact sums of an answer: at each vertex, and in the objective.
import type { ListedPoint } from "../model/certificate.js";
import { entryOf } from "../model/exact-vector.js";
import {
  leftEnd,
  rightEnd,
  type BothSides,
  type ExactVector,
  type Problem,
  type Rational,
} from "../model/problem.js";
import { plus, times, total } from "../model/rational.js";
import { lcm } from "../solver/auto/rational.js";
import type { Answer } from "./answer.js";
import { minus } from "./arithmetic.js";

/** Room for the denominator of every double, 2¹⁰⁷⁴, with some to spare. */
const largestSharedDenominator = 1n << 1200n;

/** One denominator, and each unit's numerator over it; undefined for a unit that does not fit. */
function shareDenominator({ units }: ExactVector): {
  den: bigint;
  factors: (bigint | undefined)[];
} {
  let shared = 1n;
  for (const { den } of units) {
    if (den > largestSharedDenominator || shared % den === 0n) continue;
    const widened = lcm(shared, den);
    if (widened <= largestSharedDenominator) shared = widened;
  }
  const factors = units.map(({ num, den }) =>
    shared % den === 0n ? num * (shared / den) : undefined,
  );
  return { den: shared, factors };
}

/** The row and column sums of the answer as its author sees them: cells that are no edge count too. */
export function vertexSums(problem: Problem, { x, signs, offEdge }: Answer): BothSides<Rational[]> {
  const { den, factors } = shareDenominator(x);
  const [rows, columns] = [problem.left, problem.right].map(({ count }) => ({
    shared: new Array<bigint>(count).fill(0n),
    others: new Array<Rational[] | undefined>(count),
  }));
  const addApart = (row: number, column: number, value: Rational): void => {
    (rows.others[row] ??= []).push(value);
    (columns.others[column] ??= []).push(value);
  };
  for (let e = 0; e < signs.length; e++) {
    if (signs[e] === 0) continue;
    const row = leftEnd(problem, e);
    const column = rightEnd(problem, e);
    const factor = factors[x.unit[e]];
    if (factor === undefined) addApart(row, column, entryOf(x, e));
    else {
      const numerator = x.coefficient[e] * factor;
      rows.shared[row] += numerator;
      columns.shared[column] += numerator;
    }
  }
  for (const { row, column, value } of offEdge) addApart(row, column, value);
  const [left, right] = [rows, columns].map(({ shared, others }) =>
    shared.map((num, v) => total([{ num, den }, ...(others[v] ?? [])])),
  );
  return { left, right };
}

/** Σ p(e) × q(e) over the edges where `signs` is not 0, gathered by pairs of units. */
function innerProduct(p: ExactVector, q: ExactVector, signs: Int8Array): Rational {
  const width = q.units.length;
  const byUnits = new Map<number, { sum: bigint }>();
  for (let e = 0; e < p.unit.length; e++) {
    if (signs[e] === 0) continue;
    const key = p.unit[e] * width + q.unit[e];
    const product = p.coefficient[e] * q.coefficient[e];
    const gathered = byUnits.get(key);
    if (gathered) gathered.sum += product;
    else byUnits.set(key, { sum: product });
  }
  return total(
    Array.from(byUnits, ([key, { sum }]) => {
      const { num, den } = times(p.units[Math.floor(key / width)], q.units[key % width]);
      return { num: sum * num, den };
    }),
  );
}

/** ‖x − a‖² − ‖a‖² for the answer. */
export function shiftedObjectiveOfAnswer({ target }: Problem, { x, signs }: Answer): Rational {
  const cross = innerProduct(x, target, signs);
  return minus(innerProduct(x, x, signs), plus(cross, cross));
}

/** ‖x − a‖² − ‖a‖² for a certified point. */
export function shiftedObjectiveOfPoint({ target }: Problem, x: ListedPoint): Rational {
  const terms: Rational[] = [];
  // Values come in long runs over one denominator, and a run is summed in integers.
  for (let i = 0; i < x.values.length;) {
    const { den } = x.values[i];
    const crossByUnit = new Map<number, bigint>();
    let squares = 0n;
    for (; i < x.values.length && x.values[i].den === den; i++) {
      const { num } = x.values[i];
      const unit = target.unit[x.edges[i]];
      squares += num * num;
      crossByUnit.set(unit, (crossByUnit.get(unit) ?? 0n) + num * target.coefficient[x.edges[i]]);
    }
    terms.push({ num: squares, den: den * den });
    for (const [unit, cross] of crossByUnit)
      terms.push(times({ num: -2n * cross, den }, target.units[unit]));
  }
  return total(terms);
}
