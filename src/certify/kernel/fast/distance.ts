// ‖x − a‖² = Σ a(e)² + Σ x(e)² − 2 x(e) a(e), exactly. The first sum has a term for every edge, and
// is taken in 64-bit integers. The second has terms on the support only, with long numbers. Both
// add up numerators unit by unit, and leave the denominators to the end.
import type { Point } from "../input.js";
import { sum, total, type Meter, type Part, type Rational } from "../arithmetic/rational.js";
import { entryAt, LIMB, type Vector } from "../arithmetic/vector.js";

/** Entries n / den of x on edges of one unit, with coefficients c: Σ n² and Σ n c. */
interface Run {
  readonly den: bigint;
  readonly squares: bigint;
  readonly products: bigint;
}

const EMPTY_RUN: Run = { den: 1n, squares: 0n, products: 0n };

export function squaredDistance(target: Vector, x: Point, meter: Meter): Rational {
  const ofTarget = total(targetParts(target), meter);
  return sum(total(supportParts(target, x), meter), ofTarget, meter);
}

function targetParts(target: Vector): readonly Part[] {
  const limbs = squaredCoefficients(target);
  const parts: Part[] = [];
  for (let k = 0; k < target.units.length; k++) {
    const { num, den } = target.units[k];
    const upper = limbs[4 * k + 3] * LIMB + limbs[4 * k + 2];
    const squares = (upper * LIMB + limbs[4 * k + 1]) * LIMB + limbs[4 * k];
    parts.push({ key: den, value: { num: squares * num * num, den: den * den } });
  }
  return parts;
}

/** For each unit, Σ coefficient² as four limbs, lowest first, whose carries are not yet made. */
function squaredCoefficients(target: Vector): BigInt64Array {
  const { coefficient, unit } = target;
  const limbs = new BigInt64Array(4 * target.units.length);
  const limb = LIMB;
  for (let edge = 0; edge < coefficient.length; edge++) {
    // Remainders come by subtraction: the divisions take most of this loop's time.
    const c = coefficient[edge];
    const high = c / limb;
    const low = c - high * limb;
    const bottom = low * low;
    const middle = high * low;
    const top = high * high;
    const bottomCarry = bottom / limb;
    const middleCarry = middle / limb;
    const topCarry = top / limb;
    const at = 4 * unit[edge];
    limbs[at] += bottom - bottomCarry * limb;
    limbs[at + 1] += bottomCarry + 2n * (middle - middleCarry * limb);
    limbs[at + 2] += 2n * middleCarry + (top - topCarry * limb);
    limbs[at + 3] += topCarry;
  }
  return limbs;
}

function supportParts(target: Vector, x: Point): readonly Part[] {
  const { coefficient, unit, units } = target;
  const runs = new Array<Run>(units.length).fill(EMPTY_RUN);
  const parts: Part[] = [];
  for (let i = 0; i < x.edges.length; i++) {
    const { num, den } = entryAt(x.values, i);
    const k = unit[x.edges[i]];
    let squares = num * num;
    let products = num * coefficient[x.edges[i]];
    if (runs[k].den === den) {
      squares += runs[k].squares;
      products += runs[k].products;
    } else {
      parts.push(partOf(runs[k], units[k]));
    }
    runs[k] = { den, squares, products };
  }
  for (let k = 0; k < units.length; k++) parts.push(partOf(runs[k], units[k]));
  return parts;
}

function partOf(run: Run, unit: Rational): Part {
  const { den, squares, products } = run;
  const num = squares * unit.den - 2n * unit.num * products * den;
  return { key: den, value: { num, den: den * den * unit.den } };
}
