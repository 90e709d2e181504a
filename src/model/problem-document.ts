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
import type { NumberText, ProblemObject } from "./documents.js";
import { InputError, placed } from "./errors.js";
import { entryOf, zeroVector } from "./exact-vector.js";
import { counted, sideNoun } from "./labels.js";
import { checkSize, defaultLimits, type Limits } from "./limits.js";
import {
  edgesOrComplete,
  entriesOfList,
  gapText,
  matrixOfRows,
  problemOfMatrix,
  withoutGaps,
  type Matrix,
} from "./matrix.js";
import { exactDecimalText, NumberParser, rationalText, shortText } from "./number-text.js";
import { edgeCount, leftEnd, rightEnd } from "./problem.js";
import type { BothSides, Problem, Rational, Side } from "./problem.js";
import { reducedIfShort } from "./rational.js";
import { Gap, type Entries } from "./vector-builder.js";

const keys = ["format", "version", "left", "right", "edges", "target", "matrix", "margins"];

/** What a file says of a problem, before flags and defaults. */
export interface ProblemParts {
  readonly matrix: Matrix;
  readonly margins: Partial<Problem["margins"]>;
}

export function problemFromDocument(document: unknown, limits = defaultLimits): Problem {
  const { matrix, margins } = partsOfDocument(document, limits);
  return problemOfMatrix(withoutGaps(matrix), margins);
}

export function partsOfDocument(document: unknown, limits: Limits): ProblemParts {
  const parser = new NumberParser(limits, "digits");
  if (isList(document)) return { matrix: matrixOfRows(document, "matrix", parser), margins: {} };
  if (!isObject(document)) throw unexpected("the problem", "an object or a matrix", document);
  checkKind(document, "problem");
  const fields = asObject(document, "the problem", keys);
  const matrix = fields.matrix === undefined ? fromEdges(fields, parser) : fromRows(fields, parser);
  if (fields.margins === undefined) return { matrix, margins: {} };
  const margins = asObject(fields.margins, "margins", ["left", "right"]);
  const [left, right] = (["left", "right"] as const).map((side) => {
    if (margins[side] === undefined) return undefined;
    const place = `margins.${side}`;
    const entries = numbersFor(margins[side], place, matrix[side].count, sideNoun[side], parser);
    return marginsOfEntries(entries, (index) => `${place}[${index}]`);
  });
  return { matrix, margins: { left, right } };
}

/** The entries, each of which must be a number ≥ 0. */
export function marginsOfEntries(
  { values, gaps }: Entries,
  placeOf: (index: number) => string,
): Rational[] {
  return Array.from(values.unit, (_, index) => {
    const margin = entryOf(values, index);
    if (!gaps?.[index] && margin.num >= 0n) return margin;
    const found = gaps?.[index] ? gapText[gaps[index]] : shortText(margin);
    throw new InputError(`${placeOf(index)}: a margin must be a number ≥ 0, but this is ${found}`);
  });
}

/** A list with one number for each of `count` things. */
export function numbersFor(
  value: unknown,
  place: string,
  count: number,
  thing: string,
  parser: NumberParser,
): Entries {
  const list = asList(value, place, "a list of numbers");
  if (list.length !== count) {
    const found = `${counted(list.length, "number")} for ${counted(count, thing)}`;
    throw new InputError(`${place}: ${found}; give one for each ${thing}`);
  }
  return entriesOfList(list, place, parser);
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

function fromRows(fields: Fields, parser: NumberParser): Matrix {
  if (fields.edges !== undefined || fields.target !== undefined) {
    throw new InputError(`"matrix" stands for "edges" and "target"; give one or the other`);
  }
  const stated = (side: "left" | "right") =>
    fields[side] === undefined ? undefined : sideOf(fields[side], side, parser.limits);
  const sides = { left: stated("left"), right: stated("right") };
  const rows = asList(fields.matrix, "matrix", "a list of rows");
  const matrix = matrixOfRows(rows, "matrix", parser, sides.right?.count);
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

function fromEdges(fields: Fields, parser: NumberParser): Matrix {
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
  if (fields.target === undefined) return { left, right, edges, values: zeroVector(pairs.length) };
  const { values, gaps } = numbersFor(fields.target, "target", pairs.length, "edge", parser);
  const bad = gaps?.findIndex((gap) => gap !== 0 && gap !== Gap.plusInf) ?? -1;
  if (gaps && bad >= 0) {
    throw new InputError(`target[${bad}]: expected a finite number, found ${gapText[gaps[bad]]}`);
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

/** The explicit form: every key present, and no `matrix`. */
export function problemToDocument(problem: Problem): ProblemObject {
  const edges = Array.from({ length: edgeCount(problem) }, (_, edge) => edge);
  return {
    format: "matchpoint-problem",
    version: 1,
    ...sidesToDocument(problem),
    edges: edges.map((edge) => [leftEnd(problem, edge), rightEnd(problem, edge)]),
    target: edges.map((edge) => numberText(entryOf(problem.target, edge))),
    margins: {
      left: problem.margins.left.map(numberText),
      right: problem.margins.right.map(numberText),
    },
  };
}
