// Writes x* or a problem in a named format, and says what that format could not keep.
import type { SparsePoint } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { entryOf } from "../../model/exact-vector.js";
import { cellName } from "../../model/labels.js";
import { exactDecimalText, rationalText } from "../../model/number-text.js";
import { doublesOf, valueAt } from "../../model/point.js";
import { exactSum, featuresOf } from "../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../../model/problem.js";
import { plus, reducedIfShort } from "../../model/rational.js";
import { rowMajorOrder } from "../../model/row-major.js";
import { extensionOf } from "../contents.js";
import type { OnNote } from "../reading.js";
import { inChunks } from "./chunks.js";
import { Decimals } from "./decimals.js";
import { problemPieces } from "./json.js";
import { matrixMarketPieces, npyPieces, tablePieces, type Cells } from "./matrix.js";
import { lpPieces, mpsPieces } from "./quadratic-program.js";

export const matrixFormats = ["csv", "tsv", "mtx", "npy"] as const;
export const problemFormats = ["json", "mtx", "csv", "tsv", "mps", "lp"] as const;

export type MatrixFormat = (typeof matrixFormats)[number];
export type ProblemFormat = (typeof problemFormats)[number];
export type Format = MatrixFormat | ProblemFormat;

const delimiters = { csv: ",", tsv: "\t" };
const silent: OnNote = () => undefined;

// A dense file of more cells than this would run to gigabytes of zeros.
const mostDenseCells = 2 ** 28;

/** The format that a file name's extension asks for, looking past `.gz`. */
export function formatOfName(name: string): Format | undefined {
  const extension = extensionOf(name);
  return [...matrixFormats, ...problemFormats].find((format) => format === extension);
}

function checkDense({ left, right }: Problem, format: Format): void {
  const cells = left.count * right.count;
  if (format === "mtx" || (cells <= mostDenseCells && (cells > 0 || format === "npy"))) return;
  throw new InputError(
    `.${format} is a table of every cell, which does not suit a ${left.count}×${right.count} matrix; write .mtx`,
  );
}

function noteLabels({ left, right }: Problem, format: Format, onNote: OnNote): void {
  if (!left.labels && !right.labels) return;
  if (format === "npy") onNote(".npy has no place for the labels; .csv keeps them");
  if (format === "mtx") onNote(".mtx keeps the labels only as comments; .csv keeps them as labels");
}

/** x by cell, with parallel edges added together. */
function cellsOfPoint(problem: Problem, x: SparsePoint, onNote: OnNote): Cells {
  const ends = (end: typeof leftEnd) => Int32Array.from(x.edges, (edge) => end(problem, edge));
  const edges = { left: ends(leftEnd), right: ends(rightEnd) };
  const at = rowMajorOrder({ ...problem, edges });
  const entries: [number, number, Rational][] = [];
  for (let rank = 0; rank < x.edges.length; rank++) {
    const [row, column, value] = [
      edges.left[at(rank)],
      edges.right[at(rank)],
      valueAt(x, at(rank)),
    ];
    const last = entries.at(-1);
    if (last?.[0] === row && last[1] === column) last[2] = plus(last[2], value);
    else entries.push([row, column, value]);
  }
  if (entries.length < x.edges.length) onNote("parallel edges are added together in their cell");
  return { ...problem, count: entries.length, entries: () => entries };
}

/**
 * x as a matrix, with 0 in every other cell.
 * @throws InputError if a dense format is asked for a huge sparse matrix.
 */
export function writeMatrix(
  problem: Problem,
  x: SparsePoint,
  format: MatrixFormat,
  onNote = silent,
): Iterable<string | Uint8Array> {
  checkDense(problem, format);
  if (format === "npy" && !doublesOf(x).every(Number.isFinite)) {
    throw new InputError("an entry is too large for the doubles of .npy; write .csv or .mtx");
  }
  return pointPieces(problem, cellsOfPoint(problem, x, onNote), format, onNote);
}

function* pointPieces(problem: Problem, cells: Cells, format: MatrixFormat, onNote: OnNote) {
  const decimals = new Decimals();
  const print = (value: Rational) => decimals.short(value);
  if (format === "npy") yield* npyPieces(cells, (value) => decimals.double(value));
  else if (format === "mtx") yield* inChunks(matrixMarketPieces(cells, print));
  else yield* inChunks(tablePieces(cells, delimiters[format], "0", print, onNote));
  noteLabels(problem, format, onNote);
  decimals.report(`.${format}`, "the certificate", onNote);
}

function cellsOfTarget(problem: Problem, format: Format, onNote: OnNote): Cells {
  const [edgeAt, count] = [rowMajorOrder(problem), edgeCount(problem)];
  let renumbered = false;
  for (let rank = 1; rank < count && problem.edges !== "complete"; rank++) {
    const [before, edge] = [edgeAt(rank - 1), edgeAt(rank)];
    const [row, column] = [leftEnd(problem, edge), rightEnd(problem, edge)];
    renumbered ||= edge < before;
    if (row !== leftEnd(problem, before) || column !== rightEnd(problem, before)) continue;
    throw new InputError(
      `.${format} cannot hold the parallel edges at ${cellName(problem, row, column)}; write .json, .mps or .lp`,
    );
  }
  if (renumbered) onNote(`.${format} numbers the edges by row, so certificates do not carry over`);
  function* entries() {
    for (let rank = 0; rank < count; rank++) {
      const edge = edgeAt(rank);
      yield [
        leftEnd(problem, edge),
        rightEnd(problem, edge),
        entryOf(problem.target, edge),
      ] as const;
    }
  }
  return { ...problem, count, entries };
}

/** @throws InputError if the format cannot hold the problem's graph. */
export function writeProblem(
  problem: Problem,
  format: ProblemFormat,
  onNote = silent,
): Iterable<string> {
  if (format === "json") return inChunks(problemPieces(problem));
  if (format === "mps" || format === "lp") return inChunks(programPieces(problem, format, onNote));
  checkDense(problem, format);
  return inChunks(targetPieces(problem, cellsOfTarget(problem, format, onNote), format, onNote));
}

function* targetPieces(
  problem: Problem,
  cells: Cells,
  format: "mtx" | "csv" | "tsv",
  onNote: OnNote,
) {
  if (format === "mtx") {
    const decimals = new Decimals();
    yield* matrixMarketPieces(cells, (value) => decimals.full(value));
    decimals.report(".mtx", ".json", onNote);
  } else {
    let fractions = false;
    const print = (value: Rational) => {
      const decimal = exactDecimalText(value);
      fractions ||= decimal === undefined;
      return decimal ?? rationalText(reducedIfShort(value));
    };
    yield* tablePieces(cells, delimiters[format], "NA", print, onNote);
    if (fractions)
      onNote("numbers with no exact decimal are written as p/q, which few other programs read");
  }
  noteLabels(problem, format, onNote);
  noteLosses(problem, format, onNote);
}

/** A matrix holds the edges and their numbers, and nothing else of a problem. */
function noteLosses(problem: Problem, format: Format, onNote: OnNote): void {
  const features = featuresOf(problem);
  const sums = [...problem.margins.left, ...problem.margins.right].map(exactSum);
  const losses = [
    [sums.some((sum) => !sum || sum.num !== sum.den), "the margins", "--row-sums and --col-sums"],
    [features.includes("costs"), "that these are costs", "--cost 0"],
    [features.includes("weights"), "the weights", "--weights or --relative"],
    [features.includes("lower"), "the lower bounds", "--lower"],
    [features.includes("upper"), "the upper bounds", "--upper"],
  ] as const;
  for (const [isLost, what, flags] of losses) {
    if (isLost) onNote(`.${format} loses ${what}; pass ${flags} with it, or write .json`);
  }
}

function* programPieces(problem: Problem, format: "mps" | "lp", onNote: OnNote) {
  const decimals = new Decimals();
  let huge = false;
  const print = (value: Rational) => {
    const text = decimals.forDoubles(value);
    huge ||= Math.abs(Number(text)) >= 1e20;
    return text;
  };
  yield* (format === "mps" ? mpsPieces : lpPieces)(problem, print);
  decimals.report(`.${format}`, ".json", onNote);
  if (huge) onNote("some numbers reach 1e20, which many solvers take for infinity");
}
