// Whether a line of numbers labels the table or is part of it. One test serves the first row and the
// first column. Distinct whole numbers are labels where nothing else looks like them, as years do;
// they could be either where they stand out from the other lines; and otherwise they are data.
import { counts, differ, isCode, isNumber, isText, isYear } from "../cells.js";
import { span } from "../grid.js";
import { columnOf, lineOf } from "./block.js";
import { idHeading, type Frame } from "./frame.js";
import { cycles, levelsOf, tellApart, type Axis, type Depth } from "./levels.js";

export type Finding = "labels" | "either" | "probably data" | "data";
type Cells = readonly string[];

/** The first row or column of numbers at some depth, among its neighbours. */
export interface Edge {
  readonly axis: Axis;
  readonly cells: Cells;
  /** Its label on the other side, if there are any, and the labels of the further lines. */
  readonly heading?: string;
  readonly headings: Cells;
  /** A sample of the further lines, and how many there are. */
  readonly others: readonly Cells[];
  readonly count: number;
}

const [rowsSampled, columnsSampled] = [50, 200];

export function edgeOf(frame: Frame, { header, labels }: Depth, axis: Axis): Edge {
  const { grid, rows, start, end } = frame;
  const columns = span(start + labels, Math.min(end, start + labels + columnsSampled));
  const sample = rows
    .slice(header, header + rowsSampled)
    .map((row) => grid.cells(row, start + labels + columnsSampled));
  if (axis === "header") {
    const [heading, ...headings] = labels > 0 ? columnOf(frame, labels - 1, header) : [];
    const others = sample.slice(1).map((cells) => columns.map((at) => cells[at] ?? ""));
    return {
      axis,
      cells: lineOf(frame, header, labels),
      heading,
      headings,
      others,
      count: rows.length - header - 1,
    };
  }
  const [heading, ...headings] =
    header > 0 ? lineOf(frame, header - 1, labels - Number(frame.isShort)) : [];
  const others = columns.slice(1).map((at) => sample.map((cells) => cells[at] ?? ""));
  return {
    axis,
    cells: columnOf(frame, labels, header),
    heading,
    headings,
    others,
    count: end - start - labels - 1,
  };
}

export const areCodes = (cells: Cells): boolean =>
  cells.length > 0 && cells.every(isCode) && differ(cells);
const areDistinct = (cells: Cells) => cells.length > 1 && cells.every(isNumber) && differ(cells);
const sizeOf = (cell: string) => parseFloat(cell.replace(",", "."));
const rises = (cells: Cells) =>
  cells.every((cell, at) => at === 0 || sizeOf(cell) > sizeOf(cells[at - 1]));
const sameSet = (a: Cells, b: Cells) =>
  a.length === b.length && new Set([...a, ...b]).size === new Set(a).size;
const withoutTotal = (cells: Cells) =>
  cells.length > 2 && isText(cells[cells.length - 1]) ? cells.slice(0, -1) : cells;
const most = <T>(all: readonly T[], test: (one: T) => boolean) =>
  2 * all.filter(test).length > all.length;
const areMostlyDecimals = (cells: Cells) =>
  most(cells.filter(isNumber), (cell) => /[.,/%]/.test(cell));

/** Whether the last of the cells is the sum of the others. */
export function endsInSum(cells: Cells): boolean {
  const numbers = cells.map((cell) => Number(cell.replace(",", ".")) || 0);
  const total = numbers.pop() ?? 0;
  return (
    Math.abs(numbers.reduce((sum, number) => sum + number, 0) - total) <= 1e-3 * Math.abs(total)
  );
}

/** What codes say by their form alone: leading zeros, or years in order. */
function byForm(codes: Cells, numbers: Cells): Finding | undefined {
  if (codes.some((cell) => /^0\d/.test(cell))) return "labels";
  const areYears = codes.every(isYear) && (rises(codes) || rises(codes.toReversed()));
  return !areYears ? undefined : numbers.some(isYear) || codes.length === 1 ? "either" : "labels";
}

/** Whether the heading is written otherwise than all the rest, as `plant` is beside `North` and `South`. */
function isUnlike(heading: string, headings: Cells): boolean {
  const styleOf = (text: string) => [/\d/, /^\p{Ll}/u].findIndex((form) => form.test(text));
  const styles = new Set(withoutTotal(headings).map(styleOf));
  return headings.length > 1 && styles.size === 1 && !styles.has(styleOf(heading));
}

/** Whether headed codes differ from the other lines: in their heading, order, length or wholeness. */
function standOut(
  codes: Cells,
  { heading = "", headings, others }: Edge,
  leastInOrder: number,
): boolean {
  if (endsInSum(codes) && codes.length > 2 && !counts(codes)) return false;
  if (isUnlike(heading, headings)) return true;
  const [numbers, { length }] = [others.flat().filter(isNumber), codes[0]];
  const areSerials =
    length >= 3 &&
    codes.every((code) => code.length === length) &&
    numbers.every((cell) => cell.length !== length);
  const isAloneInOrder =
    codes.length >= (counts(codes) ? 3 : leastInOrder) && rises(codes) && !others.every(rises);
  return isAloneInOrder || (codes.length >= 3 && (areSerials || areMostlyDecimals(numbers)));
}

/** `isLabelled` says that the lines have numbers already, so that a chance order counts for less. */
export function weigh(edge: Edge, isLabelled = false): Finding {
  const { cells, heading = "", headings, others, count } = edge;
  const codes = withoutTotal(cells);
  const [isHeaded, isLong] = [isText(heading), codes.length >= 3];
  const [isSquare, leavesSquare] = [count + 1, count].map((lines) => lines === cells.length);
  if (count === 0) return "data";
  const isNamed = idHeading.test(heading) && !headings.includes(heading);
  if (areCodes(codes) && isNamed) return "labels";
  if ((isHeaded || edge.axis === "labels") && headings.length > 0 && sameSet(headings, cells))
    return "labels";
  const known = areCodes(codes) && (isHeaded || codes.length > 1) && byForm(codes, others.flat());
  if (known) return known;
  if (areCodes(codes) && codes.length > 1) {
    const [numbers, isCount] = [others.flat(), counts(codes)];
    const [areWhole, fromZero] = [areMostlyDecimals(numbers), isCount && codes[0] === "0"];
    // What pandas writes above or beside a table.
    if (
      isCount &&
      !isSquare &&
      (areWhole ? isLong || leavesSquare : fromZero && isLong && leavesSquare)
    )
      return "labels";
    const isLikeCount =
      isCount && !isSquare && (fromZero ? isLong || leavesSquare : codes.length >= 5);
    const isLikeCodes =
      areWhole && isLong && (isCount || (!isSquare && (leavesSquare || rises(codes))));
    if (isLikeCount || isLikeCodes || (isHeaded && standOut(codes, edge, isLabelled ? 5 : 3)))
      return "either";
    if (isCount || (areWhole && isLong)) return "probably data";
  }
  if (areDistinct(codes) ? isNamed : isHeaded && areCodes(codes) && isUnlike(heading, headings))
    return "either";
  const signs = [isHeaded, leavesSquare, isLong && rises(cells)];
  return areDistinct(cells) && signs.filter(Boolean).length >= 2 ? "probably data" : "data";
}

/** Numbers on both sides of a corner that is blank, 0 or a word: both are labels, or neither is. */
export function weighCorner(frame: Frame): Finding {
  const [corner = ""] = lineOf(frame, 0, 0);
  const edges = [
    edgeOf(frame, { header: 0, labels: 1 }, "header"),
    edgeOf(frame, { header: 1, labels: 0 }, "labels"),
  ];
  // pandas writes an index of floats as 2019.0.
  const whole = (cell: string) => (/^\d+\.0+$|e\+\d+$/i.test(cell) ? `${Number(cell)}` : cell);
  const sides = edges.map(({ cells }) =>
    withoutTotal(cells).map((cell) => whole(cell.normalize("NFKC"))),
  );
  const [[across, down], inner] = [sides, edges[0].others];
  const [areCoded, isRepeated] = [sides.every(areCodes), sameSet(across, down)];
  // Distances with an empty diagonal have a first row that equals their first column, too.
  if (corner === "" && across.length === down.length && inner.every((row, at) => !row[at]))
    return isRepeated && sides.some(areDistinct) && rises(across) ? "either" : "data";
  if (corner === "0") return areCoded && isRepeated && across.length > 1 ? "probably data" : "data";
  const isNamed = isText(corner)
    ? sides.some(counts) || idHeading.test(corner)
    : sides.every(counts);
  const areLabels =
    isNamed ||
    (isRepeated && across.length > 1) ||
    sides.some((cells) => byForm(cells, inner.flat()) === "labels");
  if (areCoded && areLabels && (corner === "" || isText(corner))) return "labels";
  if (corner !== "" || !(areCoded || (sides.flat().every(isNumber) && sides.some(areDistinct))))
    return "data";
  const isInOrder = areCoded
    ? sides.some((cells) => cells.length >= 3 && counts(cells))
    : isRepeated || sides.every(rises);
  return inner.flat().includes("") && !isInOrder ? "probably data" : "either";
}

/** Whether the count of the first row or column runs on into the second, as in 0 1 2 over 3 4 5. */
export function countsOn(frame: Frame): boolean {
  return [lineOf, columnOf].some((cellsOf) => {
    const [first, second] = [0, 1].map((at) => cellsOf(frame, at, 0));
    const runs = (cell: string, at: number) => cell === `${Number(first[0]) + at}`;
    return second.length > 1 && first.every(runs) && [...first, ...second].every(runs);
  });
}

/** Whether the labels repeat, and a further line of years, ids or unheaded numbers tells them apart. */
export function needsLevel(frame: Frame, depth: Depth, axis: Axis): boolean {
  if (frame.isSure || frame.isShort || depth.header === 0 || depth.labels === 0) return false;
  const levels = levelsOf(frame, depth, axis);
  if (tellApart(levels)) return false;
  const { cells, heading = "", count } = edgeOf(frame, depth, axis);
  const isNamed =
    cells.every(isYear) ||
    idHeading.test(heading) ||
    (axis === "header" && levels[0].includes("") && cycles([...levels, cells]));
  const isLevel =
    heading === ""
      ? !!cells[0] && cells.every((cell) => !cell || isNumber(cell))
      : isNamed && cells.every(isCode);
  return count > 0 && cells.length > 1 && isLevel && tellApart([...levels, cells]);
}
