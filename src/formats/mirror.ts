// --mirror: a symmetric matrix from one of its triangles. The other may be missing, blank, or all
// zeros as numpy.triu leaves it. Where both have a number, they must agree.
import { InputError } from "../model/errors.js";
import { entryOf, isZeroAt, selectEntries } from "../model/exact-vector.js";
import { quoted } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import { columnOf, edgesOrComplete, entryPlace, rowOf, type Matrix } from "../model/matrix.js";
import { typedText } from "../model/number-text.js";
import { flag, say } from "../model/phrase.js";
import { compare } from "../model/rational.js";
import { rowMajorOrder } from "../model/row-major.js";
import { Gap } from "../model/vector-builder.js";
import type { Reading } from "./reading.js";

const mirror = flag("mirror");

function checkSquare({ left, right }: Matrix): void {
  if (left.count !== right.count) {
    throw new InputError(
      say`${mirror} takes a square table, but this is ${left.count}×${right.count}`,
    );
  }
  const across = new Set(right.labels);
  const moved = left.labels?.find((label, at) => across.has(label) && right.labels?.[at] !== label);
  if (moved === undefined) return;
  throw new InputError(
    say`${mirror}: the row and the column ${quoted(moved)} do not meet on the diagonal; list both in one order`,
  );
}

/** For each entry, the one across the diagonal, or −1. */
function twinsOf(matrix: Matrix): Int32Array {
  const { edges, left, right, values } = matrix;
  const size = left.count;
  if (edges === "complete")
    return values.unit.map((_, at) => (at % size) * size + Math.floor(at / size));
  const turned = { left: edges.right, right: edges.left };
  const [byRow, byColumn] = [edges, turned].map((list) =>
    rowMajorOrder({ left, right, edges: list }),
  );
  const twins = new Int32Array(edges.left.length).fill(-1);
  for (let a = 0, b = 0; a < twins.length && b < twins.length;) {
    const [entry, twin] = [byRow(a), byColumn(b)];
    const order = edges.left[entry] - edges.right[twin] || edges.right[entry] - edges.left[twin];
    if (order === 0) twins[entry] = twin;
    if (order <= 0) a++;
    if (order >= 0) b++;
  }
  return twins;
}

/** Any file but the problem's is mirrored only if one triangle has no number at all. */
export function mirrored<M extends Matrix>(matrix: M, { role, limits, onNote }: Reading): M {
  const { values, gaps, left, right } = matrix;
  const count = values.unit.length;
  const isGiven = (entry: number) => entry >= 0 && (!gaps?.[entry] || gaps[entry] > Gap.nan);
  // Below the diagonal, on it, and above it.
  const partOf = (entry: number) => 1 + Math.sign(columnOf(matrix, entry) - rowOf(matrix, entry));
  const [given, nonzero] = [new Int32Array(3), new Int32Array(3)];
  for (let entry = 0; entry < count; entry++) {
    if (!isGiven(entry)) continue;
    given[partOf(entry)]++;
    if (gaps?.[entry] || !isZeroAt(values, entry)) nonzero[partOf(entry)]++;
  }
  if (role !== "problem") {
    if (left.count !== right.count || given[0] > 0 === given[2] > 0) return matrix;
    onNote(say`it holds one triangle, which ${mirror} completed`);
  }
  checkSquare(matrix);
  const counts = (entry: number) =>
    isGiven(entry) &&
    (matrix.edges !== "complete" || nonzero[partOf(entry)] > 0 || nonzero[2 - partOf(entry)] === 0);
  const twins = twinsOf(matrix);
  const length = twins.reduce((sum, twin) => sum + (twin < 0 ? 2 : 1), 0);
  checkSize(limits, 0, 0, length);
  const [sources, rows, columns] = [0, 0, 0].map(() => new Int32Array(length));
  let next = 0;
  const add = (source: number, row: number, column: number) => {
    [sources[next], rows[next], columns[next]] = [source, row, column];
    next++;
  };
  for (const [entry, twin] of twins.entries()) {
    const [row, column] = [rowOf(matrix, entry), columnOf(matrix, entry)];
    if (twin > entry && counts(entry) && counts(twin)) checkAgreement(matrix, entry, twin);
    // A blank of the triangle that is given outranks a zero that only fills the other.
    const isBlank = !isGiven(entry) && !counts(twin) && nonzero[partOf(entry)] > 0;
    add(twin < 0 || counts(entry) || isBlank ? entry : twin, row, column);
    if (twin < 0) add(entry, column, row);
  }
  return {
    ...matrix,
    edges: edgesOrComplete({ left: rows, right: columns }, left.count, right.count),
    values: selectEntries(values, sources),
    gaps: gaps && Uint8Array.from(sources, (source) => gaps[source]),
    ...(length > count && { stored: undefined }),
  };
}

function checkAgreement(matrix: Matrix, entry: number, twin: number): void {
  const [a, b] = [entry, twin].map((at) => entryOf(matrix.values, at));
  if (compare(a, b) === 0 && matrix.gaps?.[entry] === matrix.gaps?.[twin]) return;
  throw new InputError(
    say`${mirror}: ${entryPlace(matrix, entry)} is ${typedText(a)}, but across the diagonal ${entryPlace(matrix, twin)} is ${typedText(b)}; keep one triangle, or leave out ${mirror}`,
  );
}
