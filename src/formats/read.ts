// The three readers. Each puts the file's name in front of its errors and notes.
import { certificateFromDocument } from "../model/certificate-document.js";
import type { Certificate } from "../model/certificate.js";
import { wellPosed } from "../model/edge-data.js";
import { plainMargins } from "../model/plain.js";
import { InputError, invariant, placed } from "../model/errors.js";
import { counted, printable } from "../model/labels.js";
import { defaultLimits } from "../model/limits.js";
import type { Matrix } from "../model/matrix.js";
import { partsOfDocument, problemOfParts, type ProblemParts } from "../model/problem-document.js";
import { edgeCount, type Problem, type Rational, type Side } from "../model/problem.js";
import {
  checkShape,
  solutionFromDocument,
  solutionOfEntries,
  solutionOfMatrix,
} from "../model/solution-document.js";
import type { Solution } from "../model/solution.js";
import { readContents } from "./contents.js";
import { arePlaceholders, labelKey, orderByLabel } from "./label-order.js";
import { marginsOfFile, marginsOfText, rescaled } from "./margins.js";
import type { Reading, ReadOptions, Source } from "./reading.js";
import { checkFlags, edgesAndTarget, noteGaps, splitTotals } from "./problem-flags.js";
import { filled, permuted, withoutLastRowAndColumn } from "./reshape.js";
import { noteTotals } from "./totals.js";

function readingOf(options: ReadOptions, role: Reading["role"]): Reading {
  const { limits = defaultLimits, onNote = () => undefined } = options;
  return { ...options, limits, onNote, role };
}

async function named<T>(
  name: string,
  reading: Reading,
  read: (reading: Reading) => Promise<T> | T,
): Promise<T> {
  const place = printable(name);
  try {
    return await read({ ...reading, onNote: (text) => reading.onNote(`${place}: ${text}`) });
  } catch (error) {
    throw placed(error, place);
  }
}

/** @throws InputError if the file or a flag is unusable. */
export async function readProblem(source: Source, options: ReadOptions = {}): Promise<Problem> {
  const reading = readingOf(options, "problem");
  const costFactor = checkFlags(reading);
  const parts = await named(source.name, reading, (ofFile) =>
    readParts(source, ofFile, costFactor),
  );
  const { matrix } = parts;
  const margins = {
    left: (await marginsOfFlag(matrix.left, "left", reading)) ?? parts.margins.left,
    right: (await marginsOfFlag(matrix.right, "right", reading)) ?? parts.margins.right,
  };
  const problem = wellPosed(problemOfParts({ ...parts, margins }));
  if (!options.rescaleMargins) return problem;
  return { ...problem, margins: rescaled(plainMargins(problem), reading.onNote) };
}

async function readParts(
  source: Source,
  reading: Reading,
  costFactor?: Rational,
): Promise<ProblemParts> {
  const contents = await readContents(source, reading);
  const isTable = contents.kind === "table";
  if (!isTable && (reading.skipRows ?? reading.skipCols) !== undefined) {
    throw new InputError("--skip-rows and --skip-cols are for tables, and this is not one");
  }
  if (contents.kind !== "json" && contents.matrix.isVector) {
    throw new InputError(
      `this is a vector of ${contents.matrix.left.count}; a problem is a matrix`,
    );
  }
  let parts: ProblemParts =
    contents.kind === "json"
      ? partsOfDocument(contents.document, reading.limits)
      : { matrix: contents.matrix, margins: {} };
  if (reading.totals) parts = { ...parts, ...splitTotals(parts.matrix, reading) };
  else if (isTable) noteTotals(parts.matrix, reading.onNote);
  const matrix = edgesAndTarget(parts.matrix, reading, costFactor);
  noteGaps(parts.matrix, isTable, reading);
  return { ...parts, matrix };
}

function marginsOfFlag(side: Side, name: "left" | "right", reading: Reading) {
  const [flag, value] =
    name === "left" ? ["--row-sums", reading.rowSums] : ["--col-sums", reading.colSums];
  if (value === undefined) return undefined;
  if (typeof value === "string") {
    return named(flag, reading, () => marginsOfText(value, side, name, reading));
  }
  return named(`${flag} ${value.name}`, reading, (ofFile) =>
    marginsOfFile(value, side, name, ofFile),
  );
}

/** @throws InputError if the certificate is malformed. Whether it is true is the checker's question. */
export function readCertificate(source: Source, options: ReadOptions = {}): Promise<Certificate> {
  return named(source.name, readingOf(options, "certificate"), async (reading) => {
    const contents = await readContents(source, reading);
    invariant(contents.kind === "json", "only JSON is read as a certificate");
    return certificateFromDocument(contents.document, reading.limits);
  });
}

/** @throws InputError if the file is unusable, or its shape or labels are not the problem's. */
export function readSolution(
  source: Source,
  problem: Problem,
  options: ReadOptions = {},
): Promise<Solution> {
  const withTotals = ({ count, labels }: Side) => ({ count: count + 1, labels });
  const totalled = { left: withTotals(problem.left), right: withTotals(problem.right) };
  const perEdge = { left: { count: edgeCount(problem) }, right: { count: 1 } };
  const shapes = [problem, ...(options.totals ? [totalled] : []), perEdge];
  return named(source.name, { ...readingOf(options, "solution"), shapes }, async (reading) => {
    const contents = await readContents(source, reading);
    if (contents.kind === "json") {
      return solutionFromDocument(contents.document, problem, reading.limits);
    }
    const { matrix } = contents;
    const shape = shapes.find(
      ({ left, right }) => left.count === matrix.left.count && right.count === matrix.right.count,
    );
    // One column is also the transpose of a problem with one row, whose labels then matter.
    const isTransposed = problem.left.count === 1 && problem.right.labels && matrix.left.labels;
    const isList = matrix.isVector ? matrix.left.count === perEdge.left.count : shape === perEdge;
    if (isList && !isTransposed) {
      const unused = matrix.left.labels ? "; its labels are not used" : "";
      reading.onNote(`read as one number for each edge, in the problem's order${unused}`);
      return solutionOfEntries(filled(matrix, reading.limits), problem);
    }
    if (matrix.isVector) {
      const edges = counted(edgeCount(problem), "edge");
      throw new InputError(
        `the solution is a vector of ${matrix.left.count}, but the problem is ` +
          `${problem.left.count}×${problem.right.count} with ${edges}`,
      );
    }
    const inner = shape === totalled ? withoutLastRowAndColumn(matrix) : matrix;
    return solutionOfMatrix(inProblemOrder(inner, problem, reading), problem);
  });
}

function inProblemOrder(matrix: Matrix, problem: Problem, { onNote }: Reading): Matrix {
  checkShape(matrix, problem);
  const keys = ({ labels }: Side) => labels?.map(labelKey).sort().join("\n");
  const rows = keys(matrix.left);
  if (rows !== undefined && rows !== keys(problem.left) && rows === keys(problem.right)) {
    if (keys(matrix.right) === keys(problem.left)) {
      throw new InputError("its rows have the labels of the problem's columns; transpose it");
    }
  }
  const sides = ["left", "right"] as const;
  const orders = sides.map((side) => orderByLabel(matrix[side], problem[side], side, onNote));
  // A side that lost its labels suggests that the other's 0, 1, 2, … are no labels either.
  const numbered = sides.every((side) => arePlaceholders(matrix[side].labels ?? []));
  const lost = sides.some(
    (side, at) => !orders[at] && problem[side].labels && keys(matrix[side]) !== keys(problem[side]),
  );
  if (numbered && lost && orders.some(Boolean)) {
    throw new InputError(
      "its numbering could be positions, or the problem's labels in another order; give both " +
        "sides the problem's labels, or remove the numbering to match by position",
    );
  }
  return permuted(matrix, ...orders);
}
