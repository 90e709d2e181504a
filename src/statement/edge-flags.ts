// The flags that give the edges weights and bounds. They apply once the edges are settled, in this
// order: --weights, --lower and --upper replace what the document had; --relative divides the weights
// and fills in the bounds that nobody has stated; --fix has the last word.
import { boundsOfEntries, weightsOfEntries, type BoundName } from "../model/edge-data.js";
import { InputError } from "../model/errors.js";
import { signAt, signsOf, vectorOfRationals } from "../model/exact-vector.js";
import type { FileKey } from "../model/flags.js";
import { flag, say, type Phrase } from "../model/phrase.js";
import { counted, edgeName } from "../model/labels.js";
import { isNumberText, parseNumber, typedText } from "../model/number-text.js";
import { overlaid, overlaidBounds } from "../model/overlay.js";
import { boundOf, isSeeded, sameBound, slotOf, weightsOf } from "../model/polytope.js";
import { edgeCount } from "../model/problem.js";
import type { Bounds, EdgeData, ExactVector, Problem } from "../model/problem.js";
import { negative, one, zero } from "../model/rational.js";
import type { ListedProblem } from "../model/solution.js";
import { Gap, gapText, nonFiniteGap } from "../model/vector-builder.js";
import { readEdgeFile, type EdgeEntries } from "../formats/edge-files.js";
import { underFlag } from "../formats/named.js";
import type { Reading, Source } from "../formats/reading.js";

/** 1 for some of the edges, or one answer for all. */
type Mask = Uint8Array | boolean;

/** Bounds, and the edges on which the user has stated them. */
interface StatedBounds {
  readonly bounds: Bounds;
  readonly isStated: Mask;
}

const holds = (mask: Mask, edge: number) => (typeof mask === "boolean" ? mask : mask[edge] === 1);

/** Whether the value of --weights, --lower or --upper is a number rather than a file's name. */
export function isOneValue(text: string): boolean {
  return isNumberText(text) || /^none$/i.test(text) || nonFiniteGap(text) !== undefined;
}

function withFile<T>(
  key: FileKey,
  source: Source,
  problem: ListedProblem,
  reading: Reading,
  barred: readonly number[],
  use: (entries: EdgeEntries, reading: Reading) => T,
): T {
  return underFlag(key, reading, (ofFile) =>
    use(readEdgeFile(source, problem, ofFile, barred), ofFile),
  );
}

/** An array has no empty cell, so NaN stands for one. */
function numbersIn({ values, gaps }: EdgeEntries): Uint8Array {
  const isGiven = new Uint8Array(values.unit.length).fill(1);
  gaps?.forEach((gap, edge) => (isGiven[edge] = Number(gap === 0 || gap > Gap.nan)));
  return isGiven;
}

function weightsOfFlag(problem: ListedProblem, reading: Reading): ExactVector {
  const { weights, limits } = reading;
  if (weights === undefined) return weightsOf(problem).numerator;
  if (typeof weights === "string") {
    const values = vectorOfRationals([parseNumber(weights, { role: "weights" }, limits)]);
    return weightsOfEntries({ values }, () => ({ role: "weights" }));
  }
  return withFile("weights", weights, problem, reading, [], (entries) =>
    weightsOfEntries(entries, entries.placeOf),
  );
}

function boundsOfFlag(
  name: BoundName,
  before: StatedBounds,
  problem: ListedProblem,
  reading: Reading,
): StatedBounds {
  const value = reading[name];
  const infinity = name === "lower" ? Gap.minusInf : Gap.plusInf;
  if (value === undefined) return before;
  if (typeof value === "string") {
    const isNone = /^none$/i.test(value) || nonFiniteGap(value) === infinity;
    const bound = isNone ? null : parseNumber(value, { role: name }, reading.limits);
    return { bounds: sameBound(bound), isStated: true };
  }
  return withFile(
    name,
    value,
    problem,
    reading,
    [name === "lower" ? 1 : -1],
    (entries, { onNote }) => {
      const isGiven = numbersIn(entries);
      const gaps = entries.gaps?.map((gap, edge) => (isGiven[edge] ? gap : 0));
      const given = boundsOfEntries({ values: entries.values, gaps }, name, entries.placeOf);
      if (entries.gaps?.includes(Gap.na)) {
        onNote(`a cell that says NA or none keeps the default; ${gapText[infinity]} is no bound`);
      }
      const isZeroAnyway =
        name === "lower" && before.isStated === false && !reading.relative && !isSeeded(problem);
      if (entries.unstored > 0 && !isZeroAnyway) {
        const count = counted(entries.unstored, "entry is", "entries are");
        onNote({
          warning:
            `${count} not stored, and so read as no ${name} bound given, not as 0; for 0, store ` +
            `the zeros or give a dense array, as toarray() makes`,
        });
      }
      const isStated = before.isStated || isGiven;
      return { bounds: overlaidBounds(before.bounds, given, isGiven), isStated };
    },
  );
}

/** |a|, and 1 for 0. Only units are negated, so no entry needs a number of its own. */
function sizesOf(target: ExactVector, signs: Int8Array): ExactVector {
  if (!signs.includes(0) && !signs.includes(-1)) return target;
  const count = target.units.length;
  const negatives = signs.includes(-1) ? target.units.map(negative) : [];
  const sizes = {
    coefficient: target.coefficient.slice(),
    unit: target.unit.slice(),
    units: [...target.units, ...negatives, one],
    approximate: target.approximate.map(Math.abs),
  };
  for (let edge = 0; edge < signs.length; edge++) {
    if (signs[edge] < 0) sizes.unit[edge] += count;
    if (signs[edge] !== 0) continue;
    sizes.coefficient[edge] = 1n;
    sizes.unit[edge] = sizes.units.length - 1;
    sizes.approximate[edge] = 1;
  }
  return sizes;
}

const signOfBound = ({ values }: Bounds, edge: number) => signAt(values, slotOf(values, edge));

/** Each cell keeps its sign as far as the stated bounds allow, and a zero cell stays 0. */
function keepingSigns(signs: Int8Array, lower: StatedBounds, upper: StatedBounds) {
  const [unbound, capped, isZero] = [0, 1, 2].map(() => new Uint8Array(signs.length));
  for (let edge = 0; edge < signs.length; edge++) {
    const [hasLower, hasUpper] = [holds(lower.isStated, edge), holds(upper.isStated, edge)];
    if (signs[edge] === 0) isZero[edge] = 1;
    else if (signs[edge] > 0) {
      unbound[edge] = Number(!hasLower && hasUpper && signOfBound(upper.bounds, edge) < 0);
    } else {
      unbound[edge] = Number(!hasLower);
      capped[edge] = Number(!hasUpper && !(hasLower && signOfBound(lower.bounds, edge) > 0));
    }
    capped[edge] |= isZero[edge];
  }
  const [none, nought] = [sameBound(null), sameBound(zero)];
  const least = overlaidBounds(lower.bounds, none, unbound);
  return {
    lower: lower.isStated === false ? least : overlaidBounds(least, nought, isZero),
    upper: overlaidBounds(upper.bounds, nought, capped),
  };
}

/** A bound for all cells gives way to the zeros. One that was meant for this very cell cannot. */
function checkZeros(
  problem: Problem,
  signs: Int8Array,
  isFixed: Mask,
  reading: Reading,
  staysZero: Phrase,
): void {
  for (const [name, barred] of [
    ["lower", 1],
    ["upper", -1],
  ] as const) {
    const bounds = problem[name];
    const isShared = bounds.absent.length === 1;
    if (isShared && signOfBound(bounds, 0) !== barred) continue;
    const edge = signs.findIndex(
      (sign, edge) => sign === 0 && !holds(isFixed, edge) && signOfBound(bounds, edge) === barred,
    );
    if (edge < 0) continue;
    const bound = `the ${name} bound ${typedText(boundOf(bounds, edge) ?? zero)}`;
    if (isShared) reading.onNote(say`${staysZero}, in spite of ${bound}`);
    else {
      throw new InputError(
        say`${edgeName(problem, edge)}: ${staysZero}, but it has ${bound}; remove the bound, or give the cell a value with ${flag("fix")}`,
      );
    }
  }
}

interface Fixed {
  readonly bounds: Bounds;
  readonly mask: Uint8Array;
}

function fixedCells(problem: ListedProblem, reading: Reading): Fixed | undefined {
  if (reading.fix === undefined) return undefined;
  const ofPart = { ...reading, mayBePart: true };
  return withFile("fix", reading.fix, problem, ofPart, [1, -1], (entries, { onNote }) => {
    const { values, gaps, placeOf } = entries;
    const bad = gaps?.findIndex((gap) => gap > Gap.nan) ?? -1;
    if (gaps && bad >= 0) {
      throw new InputError(`${placeOf(bad)}: a cell cannot be held at ${gapText[gaps[bad]]}`);
    }
    const mask = numbersIn(entries);
    const count = mask.reduce((sum, isGiven) => sum + isGiven, 0);
    onNote(`holds ${count} of the ${counted(edgeCount(problem), "cell")}`);
    return { bounds: { values, absent: new Uint8Array(mask.length) }, mask };
  });
}

/** A zero of the seed is free of a bound for all cells, and a fixed cell is free of the seed's sign. */
function seedAndBounds(problem: Problem, fixed: Fixed | undefined, reading: Reading) {
  let { target, lower, upper } = problem;
  const excludesZero = signsOf(lower.values).includes(1) || signsOf(upper.values).includes(-1);
  if (!excludesZero && !fixed) return { target, lower, upper };
  const signs = signsOf(target);
  checkZeros(problem, signs, fixed?.mask ?? false, reading, say`a zero cell stays 0 when scaled`);
  const isZero = Uint8Array.from(signs, (sign) => Number(sign === 0));
  [lower, upper] = [lower, upper].map((bounds) => overlaidBounds(bounds, sameBound(zero), isZero));
  if (fixed) {
    // The seed of a cell that is held has no bearing on the answer, so it may as well be that value.
    const held = signsOf(fixed.bounds.values);
    const turns = fixed.mask.map((isHeld, at) =>
      Number(isHeld && held[at] && held[at] !== signs[at]),
    );
    if (turns.includes(1)) target = overlaid(target, fixed.bounds.values, turns);
  }
  return { target, lower, upper };
}

/** `inDocument` says which bounds the problem's own file has stated. */
export function edgeDataOfFlags(
  problem: ListedProblem,
  inDocument: Record<BoundName, boolean>,
  reading: Reading,
): EdgeData & Pick<Problem, "target"> {
  const stated = (name: BoundName) =>
    boundsOfFlag(name, { bounds: problem[name], isStated: inDocument[name] }, problem, reading);
  let weights = { ...weightsOf(problem), numerator: weightsOfFlag(problem, reading) };
  const [least, most] = [stated("lower"), stated("upper")];
  const fixed = fixedCells(problem, reading);
  let { target, lower, upper } = {
    target: problem.target,
    lower: least.bounds,
    upper: most.bounds,
  };
  if (reading.relative) {
    const signs = signsOf(problem.target);
    const staysZero = say`a zero cell stays 0 under ${flag("relative")}`;
    checkZeros({ ...problem, lower, upper }, signs, fixed?.mask ?? false, reading, staysZero);
    weights = { ...weights, denominator: sizesOf(problem.target, signs) };
    ({ lower, upper } = keepingSigns(signs, least, most));
  } else if (isSeeded(problem)) {
    ({ target, lower, upper } = seedAndBounds({ ...problem, lower, upper }, fixed, reading));
  }
  if (!fixed) return { target, weights, lower, upper };
  const held = (bounds: Bounds) => overlaidBounds(bounds, fixed.bounds, fixed.mask);
  return { target, weights, lower: held(lower), upper: held(upper) };
}
