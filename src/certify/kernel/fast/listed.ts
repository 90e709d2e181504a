// The pass over x's entries, in fixed width. With π(e) = ρ(u) + ρ(v), an entry that is well inside
// its bounds and near s(e) = a + π/w adds at most w (x − s)² to the gap. These squares are summed here.
import { ERROR, fitsWord, scaled } from "./fixed-point.js";
import { columnOf, rowOf, type Instance, type Point } from "../input.js";
import { treatsEdgesAlike, type Screen } from "./scaled-problem.js";
import { LIMB, slotOf, type Vector } from "../arithmetic/vector.js";
import { isWeighable, missOf, stepsOf, WEIGHTED_ERROR, type Shares } from "./weights.js";

export interface Support {
  /** The places in x that are left. */
  readonly places: readonly number[];
  /** For the others, Σ miss² / (n d) is at most 17/16 × squares × WIDE / step. */
  readonly squares: bigint;
}

/** A run of entries up to `end`, and their part of `squares`. */
interface NearRun {
  readonly end: number;
  readonly squares: bigint;
}

const LARGEST_MISS = 2n ** 30n;
const SMALLEST_MISS = -LARGEST_MISS;
const MOST_SQUARES = 2n ** 62n;
/** ERROR for each of x and a, and 1 for each end of π. */
const MISS_ERROR = 2n * ERROR + 2n;
// A number that is within E of d has a square of at most 17/16 (d² + 16 E²).
const SLACK = 16n * MISS_ERROR * MISS_ERROR;
const WEIGHTED_SLACK = 16n * WEIGHTED_ERROR * WEIGHTED_ERROR;

export function siftSupport(
  instance: Instance,
  x: Point,
  multipliers: BigInt64Array,
  screen: Screen,
): Support {
  return treatsEdgesAlike(instance, screen)
    ? siftByRuns(instance, x, multipliers, screen)
    : siftOneByOne(instance, x, multipliers, screen);
}

function siftOneByOne(
  instance: Instance,
  x: Point,
  multipliers: BigInt64Array,
  screen: Screen,
): Support {
  const { edges, values } = x;
  const { coefficient, unit } = instance.target;
  const { shares, target, lower, upper, left, right } = screen;
  const places: number[] = [];
  const squares = new BigInt64Array(1);
  let row = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    row = rowOf(instance, edge, row);
    const before = squares[0];
    if (
      before < MOST_SQUARES &&
      fitsWord(values.coefficient[i], multipliers, values.unit[i]) &&
      fitsWord(coefficient[edge], target, unit[edge])
    ) {
      const value = scaled(values.coefficient[i], multipliers, values.unit[i]);
      const change = value - scaled(coefficient[edge], target, unit[edge]);
      const potential = left[row] + right[columnOf(instance, edge, row)];
      if (
        lower[slotOf(lower.length, edge)] + ERROR < value &&
        upper[slotOf(upper.length, edge)] + ERROR < 0n - value
      ) {
        if (shares.vary) {
          squares[0] = before + weightedSquare(shares, edge, change, potential);
        } else if (isSmall(change - potential)) {
          squares[0] = before + (change - potential) * (change - potential) + SLACK;
        }
      }
    }
    if (squares[0] === before) places.push(i);
  }
  return { places, squares: squares[0] };
}

function isSmall(miss: bigint): boolean {
  return SMALLEST_MISS < miss && miss < LARGEST_MISS;
}

/** An edge's part of `squares`, or 0 if that does not fit. */
function weightedSquare(shares: Shares, edge: number, change: bigint, potential: bigint): bigint {
  const { tops, bottoms, step } = shares;
  const top = tops[slotOf(tops.length, edge)];
  const bottom = bottoms[slotOf(bottoms.length, edge)];
  if (!isWeighable(top, bottom, change)) return 0n;
  const steps = stepsOf(top, bottom, step);
  const miss = missOf(top, bottom, change, potential);
  return steps > 0n && isSmall(miss) ? (miss * miss + WEIGHTED_SLACK) / steps + 1n : 0n;
}

function siftByRuns(
  instance: Instance,
  x: Point,
  multipliers: BigInt64Array,
  screen: Screen,
): Support {
  const { edges } = x;
  const places: number[] = [];
  let squares = 0n;
  let next = 0;
  // Each round passes at least one entry.
  for (let round = 0; round < edges.length; round++) {
    if (next === edges.length) return { places, squares };
    const run = nearRun(
      instance.target,
      x,
      multipliers,
      screen,
      rowOf(instance, edges[next], 0),
      next,
    );
    if (run.end === next) {
      places.push(next);
      next += 1;
    } else {
      squares += run.squares;
      next = run.end;
    }
  }
  return { places, squares };
}

/**
 * Passes a row's entries from place `from` on, as long as `siftOneByOne` would. It spells out `scaled`,
 * since V8 takes a third less time over a loop with no call in it.
 */
function nearRun(
  vector: Vector,
  x: Point,
  multipliers: BigInt64Array,
  screen: Screen,
  row: number,
  from: number,
): NearRun {
  const { edges } = x;
  const { coefficient: xCoefficient, unit: xUnit } = x.values;
  const { coefficient, unit } = vector;
  const { target, lower, upper, left, right } = screen;
  const squares = new BigInt64Array(1);
  const first = row * right.length;
  const limb = LIMB;
  const floor = lower[0] + ERROR;
  const ceiling = 0n - upper[0] - ERROR;
  const ofRow = left[row];
  for (let i = from; i < edges.length; i++) {
    const edge = edges[i];
    const column = edge - first;
    const c = xCoefficient[i];
    const k = 4 * xUnit[i];
    const a = coefficient[edge];
    const j = 4 * unit[edge];
    const before = squares[0];
    const cMost = multipliers[k];
    const aMost = target[j];
    if (column >= right.length || c > cMost || c < 0n - cMost || a > aMost || a < 0n - aMost) {
      return { end: i, squares: before };
    }
    const cHigh = c / limb;
    const aHigh = a / limb;
    const cFirst = multipliers[k + 2];
    const aFirst = target[j + 2];
    const cSmall = ((c - cHigh * limb) * cFirst) / limb + (cHigh * multipliers[k + 3]) / limb;
    const aSmall = ((a - aHigh * limb) * aFirst) / limb + (aHigh * target[j + 3]) / limb;
    const value = c * multipliers[k + 1] + cHigh * cFirst + cSmall;
    const miss = value - (a * target[j + 1] + aHigh * aFirst + aSmall) - (ofRow + right[column]);
    const isNear = SMALLEST_MISS < miss && miss < LARGEST_MISS && before < MOST_SQUARES;
    if (!isNear || value <= floor || value >= ceiling) return { end: i, squares: before };
    squares[0] = before + miss * miss + SLACK;
  }
  return { end: edges.length, squares: squares[0] };
}
