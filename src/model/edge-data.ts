// Weights and bounds: making them from numbers as read, and refusing those that state no problem.
import { InputError } from "./errors.js";
import { entryOf, signAt, signsOf } from "./exact-vector.js";
import { edgeName } from "./labels.js";
import { typedText } from "./number-text.js";
import { overlaidBounds } from "./overlay.js";
import { flag, ifOffered, say, type Phrase } from "./phrase.js";
import { boundOf, rangeOf, sameBound, slotOf } from "./polytope.js";
import { edgeCount, leftEnd, rightEnd } from "./problem.js";
import type { Bounds, ExactVector, Problem } from "./problem.js";
import { compare, zero } from "./rational.js";
import { Gap, gapText, type Entries } from "./vector-builder.js";

export type BoundName = "lower" | "upper";
type PlaceOf = (index: number) => Phrase;

/** The entries, each of which must be a number above 0. */
export function weightsOfEntries({ values, gaps }: Entries, placeOf: PlaceOf): ExactVector {
  for (let index = 0; index < values.unit.length; index++) {
    if (signAt(values, index) > 0) continue;
    const found = gaps?.[index] ? gapText[gaps[index]] : typedText(entryOf(values, index));
    throw new InputError(
      say`${placeOf(index)}: a weight must be a number above 0, but this is ${found}; to hold a cell at a value, give it that value as both bounds`,
    );
  }
  return values;
}

/** The entries, where null and the infinity on the bound's own side are no bound. */
export function boundsOfEntries(
  { values, gaps }: Entries,
  name: BoundName,
  placeOf: PlaceOf,
): Bounds {
  const infinity = name === "lower" ? Gap.minusInf : Gap.plusInf;
  const bad = gaps?.findIndex((gap) => gap !== 0 && gap !== Gap.null && gap !== infinity) ?? -1;
  if (gaps && bad >= 0) {
    throw new InputError(
      say`${placeOf(bad)}: a bound must be a number, or null for none, but this is ${gapText[gaps[bad]]}`,
    );
  }
  return {
    values,
    absent: gaps?.map((gap) => Number(gap > 0)) ?? new Uint8Array(values.unit.length),
  };
}

/** −1, 0 or 1, where an infinity has its sign and any other gap is 0. */
export function signOfEntry({ values, gaps }: Entries, index: number): number {
  if (gaps?.[index] === Gap.plusInf) return 1;
  return gaps?.[index] === Gap.minusInf ? -1 : signAt(values, index);
}

/**
 * The problem, unless its bounds are the wrong way round or its cost may have no lower bound. Under
 * entropy, its bounds are narrowed to the seed's signs.
 */
export function wellPosed<P extends Problem>(problem: P): P {
  checkBoundOrder(problem);
  switch (problem.objective) {
    case "nearest":
      return problem;
    case "cheapest":
      checkCostIsBounded(problem);
      return problem;
    case "entropy": {
      const signs = signsOf(problem.target);
      const [lower, upper] = [
        withinSigns(problem, "lower", signs),
        withinSigns(problem, "upper", signs),
      ];
      return { ...problem, lower, upper };
    }
  }
}

/** The bounds, with 0 in place of each that would let its cell cross 0 or leave it. */
function withinSigns(problem: Problem, name: BoundName, signs: Int8Array): Bounds {
  const [bounds, inward] = [problem[name], name === "lower" ? 1 : -1];
  const [boundSigns, step] = [signsOf(bounds.values), bounds.absent.length === 1 ? 0 : 1];
  const isLoose = new Uint8Array(signs.length);
  for (let edge = 0; edge < signs.length; edge++) {
    const [sign, boundSign] = [signs[edge], boundSigns[edge * step]];
    if (boundSign === inward && sign !== inward) throw againstSign(problem, name, edge);
    if (sign !== -inward && (bounds.absent[edge * step] || boundSign === -inward))
      isLoose[edge] = 1;
  }
  return overlaidBounds(bounds, sameBound(zero), isLoose);
}

/** Whether a scaling has a bound that does not follow from its seed's signs. */
export function saysMoreThanSigns(problem: Problem, name: BoundName): boolean {
  const [{ values, absent }, outward] = [problem[name], name === "lower" ? -1 : 1];
  return signsOf(problem.target).some((sign, edge) => {
    const slot = slotOf(values, edge);
    return !absent[slot] && (sign === outward || signAt(values, slot) !== 0);
  });
}

function againstSign(problem: Problem, name: BoundName, edge: number): InputError {
  const [seed, bound] = [entryOf(problem.target, edge), boundOf(problem[name], edge) ?? zero];
  const rule = seed.num === 0n ? "a zero at 0" : `the sign of ${typedText(seed)}`;
  return new InputError(
    say`${edgeName(problem, edge)}: scaling keeps ${rule}, but the cell has the ${name} bound ${typedText(bound)}; change the bound or the cell${ifOffered(say`, or give the cell a value with ${flag("fix")}`)}`,
  );
}

function checkBoundOrder(problem: Problem): void {
  const { lower, upper } = problem;
  const isShared = lower.absent.length === 1 && upper.absent.length === 1;
  for (let edge = 0; edge < Math.min(edgeCount(problem), isShared ? 1 : Infinity); edge++) {
    if (upper.absent[slotOf(upper.values, edge)]) continue;
    const [least, most] = [boundOf(lower, edge), boundOf(upper, edge)];
    if (!least || !most || compare(least, most) <= 0) continue;
    throw new InputError(
      `${isShared ? "every edge" : edgeName(problem, edge)}: the lower bound ${typedText(least)} ` +
        `is above the upper bound ${typedText(most)}; change one of them`,
    );
  }
}

function checkCostIsBounded(problem: Problem): void {
  const { lower, upper, margins } = problem;
  const [rows, columns] = [margins.left, margins.right].map((side) =>
    side.map((margin) => rangeOf(margin).most !== null),
  );
  if (!lower.absent.includes(1) && !(rows.includes(false) && columns.includes(false))) return;
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const refusal = (fault: string) =>
      new InputError(`${edgeName(problem, edge)}: the cost may have no lower bound, as ${fault}`);
    if (lower.absent[slotOf(lower.values, edge)]) {
      throw refusal("this edge has no lower bound; give it one");
    }
    if (!upper.absent[slotOf(upper.values, edge)]) continue;
    if (rows[leftEnd(problem, edge)] || columns[rightEnd(problem, edge)]) continue;
    throw refusal(
      "nothing limits this edge; give it an upper bound, or its row or column a largest sum",
    );
  }
}
