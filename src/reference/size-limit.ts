// What the reference method will attempt. At the limits it takes a few seconds.
import Fraction from "fraction.js";
import { InputError } from "../model/errors.js";
import { entryOf } from "../model/exact-vector.js";
import { cure, say } from "../model/phrase.js";
import { boundOf, exactSum, rangeOf, slotOf, weightOf } from "../model/polytope.js";
import { edgeCount, type Bounds, type Problem, type Rational } from "../model/problem.js";

/** Of the tableau. The largest complete graph that fits is 11×11, or 8×8 with bounds and ranges. */
const MAX_ROWS = 160;
/** The work grows with the rows and with the length of the numbers, so they share one allowance. */
const MAX_ROWS_TIMES_BITS = 100_000;
/** A scaling halves its step from the size of x down to the radius, and visits each arc each time. */
const MAX_ARCS_TIMES_HALVINGS = 20_000;
const MAX_HALVINGS = 1000;
/** Far more than the halvings need, which is about one circuit for each arc. */
const MAX_CIRCUITS = 200_000;

export class TooLargeForReference extends InputError {
  constructor(reason: string) {
    super(
      say`The reference method takes ${reason}. Use the default method, ${cure({ method: "auto" })}.`,
    );
  }
}

export function refuseIfTooLarge(problem: Problem): void {
  const rows = Math.max(tableauRows(problem), 1);
  if (rows > MAX_ROWS) {
    throw new TooLargeForReference(
      `at most ${MAX_ROWS} edges and vertices together, and this problem has ${rows}, ` +
        `counting twice an edge with both bounds or none, and a range with both ends`,
    );
  }

  const { target, lower, upper, margins } = problem;
  const edges = [...target.unit.keys()];
  const ranges = [...margins.left, ...margins.right].map(rangeOf);
  const data = [
    ...edges.flatMap((edge) => [entryOf(target, edge), boundOf(lower, edge), boundOf(upper, edge)]),
    ...ranges.flatMap(({ least, most }) => [least, most]),
  ];
  const maxBits = Math.floor(MAX_ROWS_TIMES_BITS / rows);
  refuseLongData(
    data.filter((value) => value !== null),
    maxBits,
  );
  refuseLongWeights(
    edges.map((edge) => weightOf(problem, edge)),
    maxBits,
  );
}

export function refuseLongScaling(arcs: number, halvings: number, circuits: number): void {
  const most = Math.min(MAX_HALVINGS, Math.floor(MAX_ARCS_TIMES_HALVINGS / arcs));
  if (halvings > most || circuits > MAX_CIRCUITS) {
    throw new TooLargeForReference(
      `a scaling to at most ${most} bits at this size, in at most ${MAX_CIRCUITS} steps, and this radius needs more`,
    );
  }
}

/** One for each variable and row of the formulation. A free vertex has none, but counts as one. */
function tableauRows(problem: Problem): number {
  const { left, right, lower, upper, margins } = problem;
  const lacks = ({ values, absent }: Bounds, edge: number) => absent[slotOf(values, edge)];
  let rows = edgeCount(problem) + left.count + right.count;
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    rows += Number(lacks(lower, edge) === lacks(upper, edge));
  }
  for (const margin of [...margins.left, ...margins.right]) {
    const { least, most } = rangeOf(margin);
    rows += Number(least !== null && most !== null && !exactSum(margin));
  }
  return rows;
}

/** Targets, bounds and margins lengthen only the tableau's column of values. */
function refuseLongData(data: readonly Rational[], maxBits: number): void {
  const requireShort = (integer: bigint) => {
    if (BigInt.asIntN(maxBits + 1, integer) !== integer) {
      throw new TooLargeForReference(
        `numerators and a common denominator of at most ${maxBits} bits at this size, and this problem's are longer`,
      );
    }
  };
  let common = new Fraction(1n);
  for (const { num, den } of data) {
    requireShort(num);
    requireShort(den); // before the lcm, so that no gcd is taken of a very long number
    common = common.lcm(den);
    requireShort(common.n);
  }
}

/** Weights are multiplied together in every minor, so their lengths add up. */
function refuseLongWeights(weights: readonly Rational[], maxBits: number): void {
  const log2 = (integer: bigint) => integer.toString(2).length - 1;
  const bits = weights.reduce((total, { num, den }) => total + log2(num) + log2(den), 0);
  if (bits > maxBits) {
    throw new TooLargeForReference(
      `weights of at most ${maxBits} bits in all at this size, and this problem's have ${bits}`,
    );
  }
}
