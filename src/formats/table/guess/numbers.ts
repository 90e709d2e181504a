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

const [rowsSampled, columnsSampled] = [50, 30];

/** The first row or column of numbers at some depth, with its heading and a sample of the further lines. */
export function edgeOf(frame: Frame, depth: Depth, axis: Axis) {
  const isRow = axis === "header";
  const [along, across] = isRow ? [lineOf, columnOf] : [columnOf, lineOf];
  const [at, after] = [depth[axis], isRow ? depth.labels : depth.header];
  const count = (isRow ? frame.rows.length : frame.end - frame.start) - at - 1;
  const labels = after > 0 ? across(frame, after - 1, at - Number(frame.isShort)) : [];
  const [heading = "", ...headings] = labels;
  const end = Math.min(frame.end, frame.start + depth.labels + rowsSampled);
  const sample = { ...frame, end, rows: frame.rows.slice(0, depth.header + rowsSampled) };
  const further = span(1, 1 + Math.min(count, columnsSampled));
  const others = further.map((step) => along(sample, at + step, after));
  return { axis, cells: along(frame, at, after), heading, headings, others, count };
}

type Edge = ReturnType<typeof edgeOf>;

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

/** Whether a heading is written otherwise than all the rest, as `plant` is beside `North` and `South`. */
function isUnlike({ heading, headings }: Edge): boolean {
  const styleOf = (text: string) => [/\d/, /^\p{Ll}/u].findIndex((form) => form.test(text));
  const styles = new Set(withoutTotal(headings).map(styleOf));
  return headings.length > 1 && styles.size === 1 && !styles.has(styleOf(heading));
}

/** So many numbers must rise, for their order to be more than chance. */
export function weigh(edge: Edge, leastInOrder = 3): Finding {
  const { axis, cells, heading, headings, others, count } = edge;
  const [codes, numbers] = [withoutTotal(cells), others.flat().filter(isNumber)];
  const [isHeaded, isLong] = [isText(heading), codes.length >= 3];
  const [isSquare, leavesSquare] = [count + 1, count].map((lines) => lines === cells.length);
  const isNamed = idHeading.test(heading) && !headings.includes(heading);
  if (count === 0 || cells.length < (isHeaded ? 1 : 2)) return "data";
  if ((isHeaded || axis === "labels") && sameSet(headings, cells)) return "labels";
  const signs = [isHeaded, leavesSquare, isLong && rises(cells)].filter(Boolean).length;
  const asData = areDistinct(cells) && signs >= 2 ? "probably data" : "data";
  if (!areCodes(codes)) return isNamed && areDistinct(codes) ? "either" : asData;
  const known = isNamed ? "labels" : byForm(codes, numbers);
  if (known) return known;

  const areWhole = 2 * numbers.filter((cell) => /[.,/%]/.test(cell)).length > numbers.length;
  const isCount = codes.length > 1 && counts(codes);
  // What pandas writes above or beside a table, where that would not be square with it.
  if (isCount && !isSquare && (areWhole || codes[0] === "0") && (isLong || leavesSquare))
    return areWhole || (isLong && leavesSquare) ? "labels" : "either";
  const isLongCount = isCount && !isSquare && codes.length >= 5;
  const isPlaced = isCount || (!isSquare && (leavesSquare || rises(codes)));
  if (isLongCount || (areWhole && isLong && isPlaced)) return "either";

  const { length } = codes[0];
  const isOwnLength = length >= 3 && numbers.every((cell) => cell.length !== length);
  const areSerials = isOwnLength && codes.every((code) => code.length === length);
  const isInOrder =
    rises(codes) && (isCount || codes.length >= leastInOrder) && !others.every(rises);
  const standsOut = isUnlike(edge) || (isLong && (isInOrder || areSerials || areWhole));
  if (isHeaded && standsOut && (isCount || !isLong || !endsInSum(codes))) return "either";
  return isCount || (areWhole && isLong) ? "probably data" : asData;
}

/** Numbers on both sides of a corner that is blank, 0 or a word: both are labels, or neither is. */
export function weighCorner(frame: Frame): Finding {
  const [corner = ""] = lineOf(frame, 0, 0);
  const { cells: top, others: inner } = edgeOf(frame, { header: 0, labels: 1 }, "header");
  // pandas writes an index of floats as 2019.0.
  const whole = (cell: string) => (/^\d+\.0+$|e\+\d+$/i.test(cell) ? `${Number(cell)}` : cell);
  const keys = (cells: Cells) => withoutTotal(cells).map((cell) => whole(cell.normalize("NFKC")));
  const [across, down] = [keys(top), keys(columnOf(frame, 0, 1))];
  const sides = [across, down];
  const [areCoded, isRepeated] = [
    sides.every(areCodes),
    across.length > 1 && sameSet(across, down),
  ];
  if (corner !== "" && !isText(corner))
    return corner === "0" && areCoded && isRepeated ? "probably data" : "data";
  // Distances with an empty diagonal have a first row that equals their first column, too.
  if (corner === "" && across.length === down.length && inner.every((row, at) => !row[at]))
    return isRepeated && rises(across) ? "either" : "data";
  const isNamed = corner ? sides.some(counts) || idHeading.test(corner) : sides.every(counts);
  const isKnown = sides.some((cells) => byForm(cells, inner.flat()) === "labels");
  if (areCoded && (isNamed || isRepeated || isKnown)) return "labels";
  const mayBeAxes = areCoded || (sides.flat().every(isNumber) && sides.some(areDistinct));
  if (corner !== "" || !mayBeAxes) return "data";
  const isIndexed = sides.some((cells) => cells.length >= 3 && counts(cells));
  const isInOrder = areCoded ? isIndexed : isRepeated || sides.every(rises);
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
  const { cells, heading, count } = edgeOf(frame, depth, axis);
  const isGrouped = axis === "header" && levels[0].includes("") && cycles([...levels, cells]);
  const isNamed =
    (cells.every(isYear) || idHeading.test(heading) || isGrouped) && cells.every(isCode);
  const isUnheaded = heading === "" && !!cells[0] && cells.filter(Boolean).every(isNumber);
  return count > 0 && cells.length > 1 && (isNamed || isUnheaded) && tellApart([...levels, cells]);
}
