// Guesses at the commonest slips: a transposed answer, a wrong scale, and a tolerance that float32
// cannot meet. Floats suffice, since a hint decides nothing.
import { toDouble } from "../model/number-text.js";
import { leftEnd, rightEnd, type BothSides, type Rational } from "../model/problem.js";
import { minus } from "./arithmetic.js";
import type { Case } from "./case.js";
import type { AuditReport, Hint } from "./report.js";

/** Undoing the slip must shrink the squared distance by this factor: the distance by 30. */
const improvement = 1e-3;
/** A relative squared distance below this may be rounding, and is not worth a hint. */
const noise = 1e-9;

/** ⟨y, y⟩, ⟨x, x⟩ and ⟨y, x⟩, the last also with y transposed; y is what we have, x what we want. */
interface Products {
  readonly have: number;
  readonly want: number;
  readonly straight: number;
  readonly transposed: number;
}

export function findHint(audited: Case): Hint | undefined {
  return explain("entries", entryProducts(audited)) ?? explain("sums", sumProducts(audited));
}

function explain(about: Hint["about"], products: Products): Hint | undefined {
  const { have, want, straight, transposed } = products;
  const distance = (cross: number, scale: number): number =>
    have / scale ** 2 - (2 * cross) / scale + want;
  const asGiven = distance(straight, 1);
  if (!(asGiven > noise * want)) return undefined;
  const candidates = [
    { transposed: true, cross: transposed, scale: 1 },
    { transposed: false, cross: straight, scale: straight / want },
    { transposed: true, cross: transposed, scale: transposed / want },
  ];
  const fit = candidates.find(
    ({ cross, scale }) => distance(cross, scale) < improvement * Math.min(asGiven, want),
  );
  return fit && { about, transposed: fit.transposed, scale: fit.scale };
}

function dot(p: ArrayLike<number>, q: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < p.length; i++) sum += p[i] * q[i];
  return sum;
}

function entryProducts(audited: Case): Products {
  const { problem, cells } = audited;
  const mirrored = problem.left.count === problem.right.count ? mirrorOf(audited) : () => 0;
  const offEdge = cells.solution.offEdge.map(({ value }) => toDouble(value));
  const products = { have: dot(offEdge, offEdge), want: 0, straight: 0, transposed: 0 };
  for (let cell = 0; cell < cells.count; cell++) {
    const [y, x] = [cells.answer(cell), cells.point(cell)];
    products.have += y * y;
    products.want += x * x;
    products.straight += y * x;
    if (x !== 0) products.transposed += mirrored(cells.edges[cell]) * x;
  }
  return products;
}

/** For an edge, what the answer holds in the cell with row and column exchanged. */
function mirrorOf({ problem, cells }: Case): (edge: number) => number {
  const n = problem.left.count;
  const placeOf = (edge: number): number => rightEnd(problem, edge) * n + leftEnd(problem, edge);
  const { x: y, offEdge } = cells.solution;
  if (problem.edges === "complete") return (edge) => y.approximate[placeOf(edge)];
  // Sorted places stand in for a Map, which holds no more than 2²⁴ keys.
  const wanted = Float64Array.from(cells.certificate.x.edges, placeOf).sort();
  const held = new Float64Array(wanted.length);
  const rankOf = (place: number): number => {
    let [low, high] = [0, wanted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (wanted[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const hold = (row: number, column: number, value: number): void => {
    const rank = rankOf(row * n + column);
    if (wanted[rank] === row * n + column) held[rank] += value;
  };
  for (const edge of cells.edges.subarray(0, cells.count))
    hold(leftEnd(problem, edge), rightEnd(problem, edge), y.approximate[edge]);
  for (const { row, column, value } of offEdge) hold(row, column, toDouble(value));
  return (edge) => held[rankOf(placeOf(edge))];
}

function sumProducts({ problem, feasibility: { sums, residuals } }: Case): Products {
  const joined = ({ left, right }: BothSides<readonly Rational[]>) => [...left, ...right];
  const [given, missed] = [joined(sums), joined(residuals)];
  const have = given.map(toDouble);
  const want = given.map((sum, v) => toDouble(minus(sum, missed[v])));
  const rows = problem.left.count;
  const exchanged = [...have.slice(rows), ...have.slice(0, rows)];
  return {
    have: dot(have, have),
    want: dot(want, want),
    straight: dot(have, want),
    transposed: rows === problem.right.count ? dot(exchanged, want) : 0,
  };
}

/** From a small part of one rounding to 64 of them, as a share of the numbers that were worked on. */
const float32Error = { least: 2 ** -34, most: 2 ** -18 };

/** Says so if every entry could be a float32, in binary or printed, and the error is of that order. */
export function float32Hint(
  { problem, cells, feasibility: { sums } }: Case,
  error: Rational,
): Pick<AuditReport, "float32"> {
  const isPlan = { nearest: false, cheapest: true, entropy: false }[problem.objective];
  // A plan is judged by its sums, and a nearest point by its entries, which come from the target's.
  const judged = isPlan ? [...sums.left, ...sums.right] : [];
  let scale = judged.reduce((size, sum) => Math.max(size, Math.abs(toDouble(sum))), 0);
  for (let cell = 0; cell < cells.count; cell++) {
    const [y, edge] = [Math.abs(cells.answer(cell)), cells.edges[cell]];
    const digits = Math.abs(Number(cells.solution.x.coefficient[edge]));
    if (digits >= 1e9 && Math.abs(Math.fround(y) - y) > 2 ** -45 * y) return {};
    const target = isPlan || y === 0 ? 0 : Math.abs(problem.target.approximate[edge]);
    scale = Math.max(scale, y, target);
  }
  const share = toDouble(error) / scale;
  if (!(share >= float32Error.least && share <= float32Error.most)) return {};
  return { float32: { tolerance: Number(`1e${Math.ceil(Math.log10(4 * toDouble(error)))}`) } };
}
