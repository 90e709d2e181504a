// Writes x* or a problem in a named format, and says what that format could not keep.
import { saysMoreThanSigns, type BoundName } from "../../model/edge-data.js";
import type { SparsePoint } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { exactDecimalText, rationalText } from "../../model/number-text.js";
import { flag, say } from "../../model/phrase.js";
import { exactSum, featuresOf, isSeeded } from "../../model/polytope.js";
import type { Problem, Rational } from "../../model/problem.js";
import { reducedIfShort } from "../../model/rational.js";
import { extensionOf } from "../contents.js";
import type { Dialect, OnNote } from "../reading.js";
import { blanksOf, cellsOfPoint, cellsOfTarget, denseBlocks } from "./cells.js";
import type { Cells, IsBlank, PointCells } from "./cells.js";
import { inChunks } from "./chunks.js";
import { coarseDouble, Decimals, exactIn, pointText } from "./decimals.js";
import { problemPieces } from "./json.js";
import { matrixMarketPieces, tablePieces } from "./matrix.js";
import { npyPieces, npzPieces } from "./npy.js";
import { lpPieces, mpsPieces } from "./quadratic-program.js";
import { checkFitsSheet, workbookPieces } from "./workbook.js";

export const matrixFormats = ["csv", "tsv", "mtx", "npy", "npz", "xlsx"] as const;
export const problemFormats = ["json", "mtx", "csv", "tsv", "mps", "lp"] as const;

export type MatrixFormat = (typeof matrixFormats)[number];
export type ProblemFormat = (typeof problemFormats)[number];
export type Format = MatrixFormat | ProblemFormat;

export interface MatrixExtras {
  /** Spells CSV or TSV as the input was spelled, and leaves its cells without an edge empty. */
  readonly dialect?: Dialect;
  /** The lines of a workbook's second sheet. A tab starts the next column. */
  readonly about?: readonly string[];
  /** False for a cell without an edge that is to be 0 all the same. */
  readonly isBlank?: IsBlank;
  /** x is only near x*, so its certificate has no exact values to offer. */
  readonly isBounded?: boolean;
}

const plainDialects = {
  csv: { delimiter: ",", decimal: ".", bom: false, corner: [] },
  tsv: { delimiter: "\t", decimal: ".", bom: false, corner: [] },
} as const;

const silent: OnNote = () => undefined;

// A dense file of more cells than this would run to gigabytes of zeros.
const mostDenseCells = 2 ** 28;

// Telling whether a number was rounded takes bigints, and costs many times what writing it does.
const mostTallied = 10_000;

/** The format that a file name's extension asks for, looking past `.gz`. */
export function formatOfName(name: string): Format | undefined {
  const extension = extensionOf(name);
  return [...matrixFormats, ...problemFormats].find((format) => format === extension);
}

function checkDense({ left, right }: Problem, format: Format): void {
  const cells = left.count * right.count;
  if (format === "mtx" || format === "npz") return;
  if (cells <= mostDenseCells && (cells > 0 || format === "npy")) return;
  throw new InputError(
    `.${format} is a table of every cell, which does not suit a ${left.count}×${right.count} matrix; write .mtx`,
  );
}

function noteLabels({ left, right }: Problem, format: Format, onNote: OnNote): void {
  if (!left.labels && !right.labels) return;
  if (format === "npy" || format === "npz")
    onNote(`.${format} has no place for the labels; .csv keeps them`);
  if (format === "mtx") onNote(".mtx keeps the labels only as comments; .csv keeps them as labels");
}

function largestSize(doubles: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < doubles.length; at++) largest = Math.max(largest, Math.abs(doubles[at]));
  return largest;
}

/**
 * x as a matrix, with 0 in every other cell. A workbook, and a table in the input's dialect, leave
 * a cell without an edge empty. Little is done before the first piece is asked for.
 * @throws InputError if the format cannot hold a matrix of this shape, or numbers of this size.
 */
export function writeMatrix(
  problem: Problem,
  x: SparsePoint,
  format: MatrixFormat,
  onNote = silent,
  extras: MatrixExtras = {},
): Iterable<string | Uint8Array> {
  checkDense(problem, format);
  if (format === "xlsx") checkFitsSheet(problem);
  const cells = cellsOfPoint(problem, x, onNote);
  const holdsDoubles = format === "npy" || format === "npz" || format === "xlsx";
  const largest = holdsDoubles ? largestSize(cells.doubles) : 0;
  if (largest === Infinity) {
    throw new InputError(`an entry is too large for the doubles of .${format}; write .csv or .mtx`);
  }
  function* pieces() {
    yield* pointPieces(problem, cells, format, onNote, extras);
    noteLabels(problem, format, onNote);
    if (!noteRounding(cells, format, onNote, extras) || largest < coarseDouble) return;
    const tolerance = `1e${Math.ceil(Math.log10(largest * Number.EPSILON))}`;
    onNote(
      say`entries this large are rounded by up to ${tolerance}, so audit the file with ${flag("tolerance", tolerance)}; .csv keeps more digits`,
    );
  }
  return pieces();
}

function pointPieces(
  problem: Problem,
  cells: PointCells,
  format: MatrixFormat,
  onNote: OnNote,
  { dialect, about = [], isBlank }: MatrixExtras,
): Iterable<string | Uint8Array> {
  if (format === "npy") return npyPieces([cells.left.count, cells.right.count], denseBlocks(cells));
  if (format === "npz") return npzPieces(cells);
  if (format === "xlsx") return workbookPieces(problem, cells, blanksOf(problem, isBlank), about);
  const print = (rank: number) => pointText(cells.doubles[rank], () => cells.valueAt(rank));
  if (format === "mtx") return inChunks(matrixMarketPieces(cells, print));
  const isEmpty = dialect && blanksOf(problem, isBlank);
  const absent = (row: number, column: number) => (isEmpty?.(row, column) ? "" : "0");
  return inChunks(
    tablePieces(cells, { ...(dialect ?? plainDialects[format]), print, absent }, onNote),
  );
}

/** Says whether anything may have been rounded. */
function noteRounding(
  cells: PointCells,
  format: MatrixFormat,
  onNote: OnNote,
  { isBounded }: MatrixExtras,
): boolean {
  const whole = isBounded ? undefined : "the certificate";
  if (cells.count > mostTallied && !cells.doubles.every(Number.isSafeInteger)) {
    onNote(`.${format} holds about 16 significant digits${exactIn(whole)}`);
    return true;
  }
  const decimals = new Decimals();
  cells.doubles.forEach((double, rank) => {
    const value = cells.valueAt(rank);
    if (format === "npy" || format === "npz") decimals.tallyDouble(double, value);
    else decimals.tallied(format === "xlsx" ? `${double}` : pointText(double, () => value), value);
  });
  return decimals.report(`.${format}`, whole, onNote);
}

/** x as `.npy` holds it: the nearest double in each cell, row after row. It may be x's own array. */
export function denseDoubles(problem: Problem, x: SparsePoint): Float64Array {
  checkDense(problem, "npy");
  const [first, ...others] = denseBlocks(cellsOfPoint(problem, x, silent));
  if (others.length === 0) return first;
  const all = new Float64Array(problem.left.count * problem.right.count);
  [first, ...others].forEach((block, index) => all.set(block, index * first.length));
  return all;
}

/** @throws InputError if the format cannot hold the problem's graph. */
export function writeProblem(
  problem: Problem,
  format: ProblemFormat,
  onNote = silent,
): Iterable<string> {
  if (format === "json") return inChunks(problemPieces(problem));
  const isProgram = format === "mps" || format === "lp";
  if (isSeeded(problem) && (isProgram || featuresOf(problem).includes("costs"))) {
    const reason = isProgram
      ? "holds linear and quadratic objectives, and an entropy is neither"
      : "holds one number a cell, and this scaling has both a seed and costs";
    throw new InputError(`.${format} ${reason}; write .json`);
  }
  if (isProgram) return inChunks(programPieces(problem, format, onNote));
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
    yield* matrixMarketPieces(cells, (rank) => decimals.full(cells.valueAt(rank)));
    decimals.report(".mtx", ".json", onNote);
  } else {
    let fractions = false;
    const print = (rank: number) => {
      const value = cells.valueAt(rank);
      const decimal = exactDecimalText(value);
      fractions ||= decimal === undefined;
      return decimal ?? rationalText(reducedIfShort(value));
    };
    yield* tablePieces(cells, { ...plainDialects[format], print, absent: () => "NA" }, onNote);
    if (fractions) {
      onNote("numbers with no exact decimal are written as p/q, which few other programs read");
    }
  }
  noteLabels(problem, format, onNote);
  noteLosses(problem, format, onNote);
}

/** A matrix holds the edges and their numbers, and nothing else of a problem. */
function noteLosses(problem: Problem, format: Format, onNote: OnNote): void {
  const features = featuresOf(problem);
  const sums = [...problem.margins.left, ...problem.margins.right].map(exactSum);
  const isStated = (name: BoundName) =>
    isSeeded(problem) ? saysMoreThanSigns(problem, name) : features.includes(name);
  const losses = [
    [
      sums.some((sum) => !sum || sum.num !== sum.den),
      "the margins",
      say`${flag("rowSums")} and ${flag("colSums")}`,
    ],
    [features.includes("distance"), "that this is a seed to scale", flag("entropy")],
    [features.includes("costs"), "that these are costs", flag("cost", "0")],
    [features.includes("weights"), "the weights", say`${flag("weights")} or ${flag("relative")}`],
    [isStated("lower"), "the lower bounds", flag("lower")],
    [isStated("upper"), "the upper bounds", flag("upper")],
  ] as const;
  for (const [isLost, what, flags] of losses) {
    if (isLost) onNote(say`.${format} loses ${what}; pass ${flags} with it, or write .json`);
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
