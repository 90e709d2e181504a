// A problem document to a Problem and back. Whatever a document gets wrong is refused by its path.
import {
  asList,
  asObject,
  checkKind,
  isList,
  isObject,
  mapList,
  unexpected,
  wholeNumber,
  type Fields,
} from "./document-values.js";
import type { MarginDocument, NumberText, ProblemObject } from "./documents.js";
import { costsOfDocument, edgeDataOfDocument } from "./edge-data-document.js";
import { wellPosed } from "./edge-data.js";
import { InputError, placed } from "./errors.js";
import { entryOf, onesVector, zeroVector } from "./exact-vector.js";
import { counted, sideNoun } from "./labels.js";
import { checkSize, defaultLimits, type Limits } from "./limits.js";
import { marginsOfList } from "./margins.js";
import { edgesOrComplete, matrixOfRows, numbersFor, withoutGaps, type Matrix } from "./matrix.js";
import { exactDecimalText, NumberParser, rationalText } from "./number-text.js";
import {
  boundOf,
  defaultEdgeData,
  exactSum,
  featuresOf,
  holdsCosts,
  slotOf,
  rangeOf,
  sameBound,
  weightOf,
  weightsOf,
} from "./polytope.js";
import { edgeCount, leftEnd, rightEnd } from "./problem.js";
import type {
  BothSides,
  EdgeData,
  ExactVector,
  Margin,
  Problem,
  Rational,
  Side,
} from "./problem.js";
import { one, reducedIfShort } from "./rational.js";
import { Gap, gapText } from "./vector-builder.js";

const keys = [
  ...["format", "version", "left", "right", "edges", "target", "matrix", "margins"],
  ...["weights", "lower", "upper", "costs", "distance"],
];

/** What a file says of a problem, before flags and defaults. */
export interface ProblemParts {
  readonly matrix: Matrix;
  readonly margins: Partial<Problem["margins"]>;
  readonly objective?: Problem["objective"];
  /** The matrix holds the costs. */
  readonly isCost?: boolean;
  /** The costs beside a seed, on the edges that `matrix` has become. */
  readonly costOn?: (settled: Matrix) => ExactVector;
  /** The weights and bounds of the edges that `matrix` has become. */
  readonly edgeDataOn?: (settled: Matrix) => EdgeData;
}

export function problemFromDocument(document: unknown, limits = defaultLimits): Problem {
  const parts = partsOfDocument(document, limits);
  const matrix = withoutGaps(parts.matrix, parts.isCost);
  return wellPosed(problemOfParts({ ...parts, matrix }, parts.edgeDataOn?.(matrix)));
}

/** The problem of the matrix, which has no gaps, for `wellPosed`. What is not given has its default. */
export function problemOfParts(
  parts: ProblemParts,
  { weights, lower, upper }: EdgeData = defaultEdgeData,
): Problem {
  const { margins, objective = "nearest" } = parts;
  const { left, right, edges, values: target } = parts.matrix;
  const ones = ({ count }: Side) => new Array<Margin>(count).fill(one);
  const sums = { left: margins.left ?? ones(left), right: margins.right ?? ones(right) };
  const shared = { left, right, edges, target, lower, upper, margins: sums };
  switch (objective) {
    case "nearest":
      return { objective, ...shared, weights };
    case "cheapest":
      return { objective, ...shared };
    case "entropy":
      return {
        objective,
        ...shared,
        target: parts.isCost ? onesVector(target.unit.length) : target,
        cost: parts.isCost ? target : (parts.costOn?.(parts.matrix) ?? zeroVector(1)),
        lower: lower === defaultEdgeData.lower ? sameBound(null) : lower,
      };
  }
}

export function partsOfDocument(document: unknown, limits: Limits): ProblemParts {
  const parser = new NumberParser(limits, "digits");
  if (isList(document)) return { matrix: matrixOfRows(document, "matrix", parser), margins: {} };
  if (!isObject(document)) throw unexpected("the problem", "an object or a matrix", document);
  checkKind(document, "problem");
  const fields = asObject(document, "the problem", keys);
  const isEntropy = saysEntropy(fields);
  const hasSeed = isEntropy && (fields.target !== undefined || fields.matrix !== undefined);
  const isCost = fields.costs !== undefined && !hasSeed;
  const matrix = isCost ? costsOfFields(fields, parser) : targetOfFields(fields, parser);
  const margins = marginsOfFields(fields, matrix, parser);
  if (wholeNumber(fields.version) === 1) checkVersionOne(fields, margins);
  const objective = isEntropy ? "entropy" : isCost ? "cheapest" : "nearest";
  const edgeDataOn = (settled: Matrix) =>
    edgeDataOfDocument(fields, { read: matrix, settled }, parser);
  const costOn =
    hasSeed && fields.costs !== undefined
      ? (settled: Matrix) => costsOfDocument(fields, { read: matrix, settled }, parser)
      : undefined;
  return { matrix, margins, objective, isCost, costOn, edgeDataOn };
}

function saysEntropy({ distance, version, weights }: Fields): boolean {
  if (distance === undefined) return false;
  if (distance !== "entropy") {
    throw unexpected("distance", `"entropy", or no such key for squares`, distance);
  }
  if (wholeNumber(version) < 3) throw new InputError(`"distance" needs "version": 3`);
  if (weights === undefined) return true;
  throw new InputError(`"distance": "entropy" weighs each cell by its seed; leave out "weights"`);
}

function targetOfFields(fields: Fields, parser: NumberParser): Matrix {
  return fields.matrix === undefined
    ? fromEdges(fields, "target", parser)
    : fromRows(fields, "matrix", parser);
}

function costsOfFields(fields: Fields, parser: NumberParser): Matrix {
  const other = ["target", "matrix", "weights"].find((key) => fields[key] !== undefined);
  if (other) {
    throw new InputError(
      `"costs" asks for a cheapest plan, and "${other}" for a nearest point; give one or the other`,
    );
  }
  return fields.edges === undefined
    ? fromRows(fields, "costs", parser)
    : fromEdges(fields, "costs", parser);
}

function marginsOfFields(fields: Fields, matrix: Matrix, parser: NumberParser) {
  if (fields.margins === undefined) return {};
  const lists = asObject(fields.margins, "margins", ["left", "right"]);
  const [left, right] = (["left", "right"] as const).map((side) =>
    lists[side] === undefined
      ? undefined
      : marginsOfList(lists[side], `margins.${side}`, matrix[side].count, sideNoun[side], parser),
  );
  return { left, right };
}

/** A program written for version 1 would refuse such a file, or read another problem from it. */
function checkVersionOne(fields: Fields, margins: ProblemParts["margins"]): void {
  const refusal = (found: string) => new InputError(`${found} needs "version": 2`);
  const key = ["weights", "lower", "upper", "costs"].find((key) => fields[key] !== undefined);
  if (key) throw refusal(`"${key}"`);
  for (const side of ["left", "right"] as const) {
    const at = margins[side]?.findIndex((margin) => !("num" in margin) || margin.num < 0n) ?? -1;
    if (at >= 0) throw refusal(`margins.${side}[${at}]: a range or a negative margin`);
  }
}

function sideOf(value: unknown, place: "left" | "right", limits: Limits): Side {
  const count = isList(value) ? value.length : wholeNumber(value);
  if (!(count >= 0)) throw unexpected(place, "a count or a list of labels", value);
  try {
    checkSize(limits, place === "left" ? count : 0, count, 0);
  } catch (error) {
    throw placed(error, place);
  }
  if (!isList(value)) return { count };
  const labels = mapList(value, (label, index) => {
    if (typeof label === "string") return label;
    throw unexpected(`${place}[${index}]`, "a label in quotes", label);
  });
  return { count, labels };
}

function fromRows(fields: Fields, key: "matrix" | "costs", parser: NumberParser): Matrix {
  if (fields.edges !== undefined || fields.target !== undefined) {
    throw new InputError(`"matrix" stands for "edges" and "target"; give one or the other`);
  }
  const stated = (side: "left" | "right") =>
    fields[side] === undefined ? undefined : sideOf(fields[side], side, parser.limits);
  const sides = { left: stated("left"), right: stated("right") };
  const rows = asList(fields[key], key, "a list of rows");
  const matrix = matrixOfRows(rows, key, parser, sides.right?.count);
  if (!sides.left && !sides.right) return matrix;
  const [left, right] = (["left", "right"] as const).map((side) => {
    const { count } = sides[side] ?? matrix[side];
    if (count === matrix[side].count) return sides[side] ?? matrix[side];
    const found = counted(matrix[side].count, sideNoun[side]);
    throw new InputError(
      `${side}: ${counted(count, "vertex", "vertices")}, but the matrix has ${found}`,
    );
  });
  return { ...matrix, left, right };
}

function fromEdges(fields: Fields, key: "target" | "costs", parser: NumberParser): Matrix {
  const left = sideOf(fields.left ?? missing(fields, "left"), "left", parser.limits);
  const right = sideOf(fields.right ?? missing(fields, "right"), "right", parser.limits);
  const pairs = asList(fields.edges ?? missing(fields, "edges"), "edges", "a list of pairs");
  checkSize(parser.limits, 0, 0, pairs.length);
  const ends = { left: new Int32Array(pairs.length), right: new Int32Array(pairs.length) };
  for (let edge = 0; edge < pairs.length; edge++) {
    const pair = pairs.at(edge);
    if (!isList(pair) || pair.length !== 2) {
      throw unexpected(`edges[${edge}]`, "a pair [row, column]", pair);
    }
    ends.left[edge] = endOf(pair.at(0), left.count, edge, 0);
    ends.right[edge] = endOf(pair.at(1), right.count, edge, 1);
  }
  const edges = edgesOrComplete(ends, left.count, right.count);
  if (fields[key] === undefined) {
    const values = (fields.distance === undefined ? zeroVector : onesVector)(pairs.length);
    return { left, right, edges, values };
  }
  const { values, gaps } = numbersFor(fields[key], key, pairs.length, "edge", parser);
  const bad = gaps?.findIndex((gap) => gap !== 0 && gap !== Gap.plusInf) ?? -1;
  if (gaps && bad >= 0) {
    throw new InputError(`${key}[${bad}]: expected a finite number, found ${gapText[gaps[bad]]}`);
  }
  return { left, right, edges, values, gaps };
}

function missing(fields: Fields, key: string): null {
  if (fields[key] === null) return null;
  throw new InputError(
    `"${key}" is missing; a problem has "matrix", or "left", "right" and "edges"`,
  );
}

function endOf(value: unknown, count: number, edge: number, end: 0 | 1): number {
  const index = wholeNumber(value);
  if (index >= 0 && index < count) return index;
  const wanted = `the index of one of the ${counted(count, end ? "column" : "row")}, counting from 0`;
  throw unexpected(`edges[${edge}][${end}]`, wanted, value);
}

/** A JSON number where that means the value in any reader's eyes, and else the shorter text. */
export function numberText(value: Rational): NumberText {
  const decimal = exactDecimalText(value);
  if (decimal !== undefined && decimal.length <= 24) {
    return String(Number(decimal)).replace("+", "") === decimal ? Number(decimal) : decimal;
  }
  const fraction = rationalText(reducedIfShort(value));
  return decimal !== undefined && decimal.length <= fraction.length ? decimal : fraction;
}

function sidesToDocument({ left, right }: BothSides<Side>): BothSides<number | string[]> {
  return {
    left: left.labels ? [...left.labels] : left.count,
    right: right.labels ? [...right.labels] : right.count,
  };
}

const endText = (end: Rational | null) => end && numberText(end);

export function marginToDocument(margin: Margin): MarginDocument {
  const [sum, { least, most }] = [exactSum(margin), rangeOf(margin)];
  return sum ? numberText(sum) : [endText(least), endText(most)];
}

/** A key of the explicit form that has a number for each edge, or one for all. */
interface EdgeKey {
  readonly key: "target" | "costs" | "weights" | "lower" | "upper";
  readonly isShared: boolean;
  readonly at: (edge: number) => Rational | null;
}

/** What the explicit form says of the edges, in its order. A key at its default is left out. */
export function explicitForm(problem: Problem) {
  const [{ numerator, denominator }, features] = [weightsOf(problem), featuresOf(problem)];
  const distance = features.includes("distance") ? ("entropy" as const) : undefined;
  const listed = (key: EdgeKey["key"], vector: ExactVector): EdgeKey => ({
    key,
    isShared: false,
    at: (edge) => entryOf(vector, slotOf(vector, edge)),
  });
  const onEdges = [listed(holdsCosts[problem.objective] ? "costs" : "target", problem.target)];
  if ("cost" in problem && features.includes("costs")) onEdges.push(listed("costs", problem.cost));
  if (features.includes("weights")) {
    const isShared = numerator.unit.length === 1 && denominator.unit.length === 1;
    onEdges.push({ key: "weights", isShared, at: (edge) => weightOf(problem, edge) });
  }
  for (const key of ["lower", "upper"] as const) {
    // The default lower bound is another under entropy, so it is always written there.
    if (!features.includes(key) && !(distance && key === "lower")) continue;
    const bounds = problem[key];
    onEdges.push({
      key,
      isShared: bounds.absent.length === 1,
      at: (edge) => boundOf(bounds, edge),
    });
  }
  return { version: distance ? 3 : features.length > 0 ? 2 : 1, distance, onEdges } as const;
}

/** The explicit form, which has no `matrix`. */
export function problemToDocument(problem: Problem): ProblemObject {
  const [{ margins }, { version, distance, onEdges }] = [problem, explicitForm(problem)];
  const edges = Array.from({ length: edgeCount(problem) }, (_, edge) => edge);
  const numbers = ({ isShared, at }: EdgeKey) =>
    isShared ? endText(at(0)) : edges.map((edge) => endText(at(edge)));
  return {
    format: "matchpoint-problem",
    version,
    ...sidesToDocument(problem),
    edges: edges.map((edge) => [leftEnd(problem, edge), rightEnd(problem, edge)]),
    ...(distance && { distance }),
    ...Object.fromEntries(onEdges.map((part) => [part.key, numbers(part)])),
    margins: {
      left: margins.left.map(marginToDocument),
      right: margins.right.map(marginToDocument),
    },
  };
}
