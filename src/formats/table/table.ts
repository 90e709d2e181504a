// A grid to a matrix: find the body, decide header, labels and decimal mark, read the cells, and say
// in one line what was decided.
import { InputError, placed } from "../../model/errors.js";
import { counted, quoted, sideNoun } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import type { Matrix } from "../../model/matrix.js";
import type { BothSides, Side } from "../../model/problem.js";
import { VectorBuilder, type Entries } from "../../model/vector-builder.js";
import { parserFor, type Reading } from "../reading.js";
import { saysTotal } from "../totals.js";
import { findBody, linesOf, untrimmedBody, type Body, type Line } from "./body.js";
import { gapOf, isNumber, numberIn, unshielded, type DecimalMark } from "./cells.js";
import { decideMark } from "./decimal-mark.js";
import type { Grid, Row } from "./grid.js";
import { decideLayout, layoutForShape, type Layout } from "./layout.js";

/** Reads the first of the grids that has a shape which the problem allows, or else the first. */
export function readTable(grids: Iterable<Grid>, reading: Reading): Matrix {
  let first: [Grid, Body] | undefined;
  for (const grid of grids) {
    const lines = linesOf(grid);
    const body = findBody(grid, lines);
    first ??= body && [grid, body];
    for (const shape of reading.shapes ?? []) {
      for (const candidate of [body, untrimmedBody(lines)]) {
        const layout = candidate && layoutForShape(candidate, shape);
        if (shape.totalled && !reading.totals && !saysTotal(candidate?.lines.at(-1)?.lead))
          continue;
        if (layout) return matrixOf(grid, candidate, layout, reading);
      }
    }
  }
  if (!first) throw new InputError("there is no table here, only text or empty cells");
  const [grid, body] = first;
  if (reading.role === "problem") return matrixOf(grid, body, decideLayout(body, reading), reading);
  // The shape is wrong whatever the layout, which the caller will say; no flag would cure that.
  const words = { header: !body.lines[0].numeric || body.lines[0].start > body.start };
  const labels = body.end - body.start > 1 && !isNumber(body.lines[body.lines.length - 1].lead);
  return matrixOf(grid, body, decideLayout(body, { ...words, labels }), reading);
}

function matrixOf(grid: Grid, body: Body, layout: Layout, reading: Reading): Matrix {
  const { start, end } = body;
  const dataLines = body.lines.slice(Number(layout.header));
  const first = start + Number(layout.labels);
  checkSize(reading.limits, dataLines.length, end - first, dataLines.length * (end - first));
  refuseElision(grid, body, layout);
  checkWidths(grid, body, layout);
  const head = layout.header ? body.lines[0].row.cells() : undefined;
  const columnLabel = (column: number) => unshielded(head?.[column - Number(layout.short)] ?? "");
  const rowLabel = (line: Line) => (line.start === start ? unshielded(line.lead) : "");
  const ofProblem = reading.role === "problem" ? reading : {};
  const { skipRows, skipCols }: Pick<Reading, "skipRows" | "skipCols"> = ofProblem;
  const allColumns = Array.from({ length: end - first }, (_, index) => first + index);
  const spacers =
    head && reading.role === "problem" ? emptyColumns(allColumns, columnLabel, dataLines) : [];
  const isSpacer = new Set(spacers);
  const realColumns = allColumns.filter((column) => !isSpacer.has(column));
  const lines = without(dataLines, skipRows, "--skip-rows", layout.labels ? rowLabel : undefined);
  const columns = without(realColumns, skipCols, "--skip-cols", head && columnLabel);
  if (lines.length === 0 || columns.length === 0) {
    throw new InputError(
      `there are no numbers here: line ${body.lines[0].row.line} starts with ` +
        `${quoted(body.lines[0].lead)}; check the file, --delimiter, --header and --labels`,
    );
  }
  const rows = lines.map((line) => line.row);
  const { mark, remark } = decideMark(grid, rows, columns, reading);
  const left: Side = { count: rows.length, ...(layout.labels && { labels: lines.map(rowLabel) }) };
  const right: Side = { count: columns.length, ...(head && { labels: columns.map(columnLabel) }) };
  const entries = readCells(grid, rows, columns, mark, layout, reading);

  const skipped = [...body.skipped];
  if (spacers.length > 0) skipped.push(counted(spacers.length, "empty column"));
  const summary = [
    `read as a table of ${left.count}×${right.count} (${grid.description}, decimal ` +
      `${mark === "." ? "point" : "comma"}, ${head ? "header" : "no header"}, ` +
      `${layout.labels ? "row labels" : "no row labels"})`,
    skipped.length > 0 && `skipped ${skipped.join(", ")}`,
    ...layout.remarks,
    remark,
    ...oddities(rows, { left, right }, head),
  ];
  reading.onNote(summary.filter(Boolean).join("; "));
  const [lineNumbers, { placeOf }] = [rows.map((row) => row.line), grid];
  const cellPlace = (row: number, column: number) => placeOf(lineNumbers[row], columns[column]);
  return {
    left,
    right,
    edges: "complete",
    ...entries,
    placeOf: cellPlace,
    skipHint: (side, at) => `--skip-${side === "left" ? "rows" : "cols"} ${at + 1}-${at + 1}`,
  };
}

/** Signs that a table which reads cleanly may not be what its author meant. */
function* oddities(rows: readonly Row[], sides: BothSides<Side>, head?: readonly string[]) {
  const marked = rows.find((row) => row.marked);
  if (marked)
    yield `line ${marked.line} starts like a comment, but has a row's shape and was read as one`;
  // Labels on two levels leave these traces, and a second level of numbers is read as data.
  for (const side of ["left", "right"] as const) {
    const { labels = [] } = sides[side];
    const seen = new Set<string>();
    const repeated = labels.find((label) => seen.size === seen.add(label).size);
    if (repeated !== undefined) yield `the ${sideNoun[side]} label ${quoted(repeated)} is repeated`;
    if (labels[0] === "") yield `the first ${sideNoun[side]} has no label, and was read as data`;
  }
  if (
    head?.length === 3 &&
    /^(from,to|source,target|row,col|i,j,|origin,dest)/i.test(head.join())
  ) {
    yield "the header suggests a list of edges, which belongs in .mtx or .json";
  }
}

/** pandas prints a large table with `...` for the rows and columns that it leaves out. */
function refuseElision({ delimiter }: Grid, { lines }: Body, { header }: Layout): void {
  if (delimiter !== " ") return;
  const isDots = (cell: string) => /^(\.{2,3}|…)$/.test(cell);
  const elided = lines.find(({ row, lead }, index) =>
    header && index === 0 ? row.cells().some(isDots) : isDots(lead) && row.cells().every(isDots),
  );
  if (!elided) return;
  throw new InputError(
    `line ${elided.row.line}: the dots mark a printout that leaves out part of its table; save ` +
      `the whole table as CSV`,
  );
}

/** A short row is refused, never padded: it may be cut off, or have lost a cell in the middle. */
function checkWidths({ delimiter }: Grid, { lines, end }: Body, { short }: Layout): void {
  const narrow = lines.find((line, index) => line.width < end && !(short && index === 0));
  const wide = lines.find((line) => line.used === end);
  if (!narrow || !wide) return;
  const cures = {
    ",": "quote any cell with a comma in it",
    " ": "quote any label with a space in it, write NA in empty cells",
  }[delimiter];
  throw new InputError(
    `line ${narrow.row.line} has ${counted(narrow.width, "cell")}, but line ${wide.row.line} has ` +
      `${end}; give every row the same number${cures ? `, ${cures}` : ""}, start a remark with #, ` +
      `or pass --delimiter`,
  );
}

/** Columns with neither a label nor a value, which only space a sheet out. */
function emptyColumns(
  columns: number[],
  label: (column: number) => string,
  lines: readonly Line[],
) {
  let empty = columns.filter((column) => label(column) === "");
  for (const { row } of lines) {
    if (empty.length === 0) break;
    const cells = row.cells();
    empty = empty.filter((column) => cells[column] === "");
  }
  return empty;
}

/** The items that a list such as `72-79,T001` leaves. `72-` runs to the end. */
function without<T>(
  items: readonly T[],
  list: string | undefined,
  flag: string,
  labelOf?: (item: T) => string,
): readonly T[] {
  if (list === undefined) return items;
  const labels = labelOf ? items.map(labelOf) : [];
  const skip = new Uint8Array(items.length);
  for (const word of labels.includes(list) ? [list] : list.split(",").map((part) => part.trim())) {
    const range = /^(\d+)(?:-(\d*))?$/.exec(word);
    const [from, to] = [
      Number(range?.[1]),
      Number(range?.[2] === "" ? items.length : (range?.[2] ?? range?.[1])),
    ];
    const inRange = from >= 1 && from <= to && to <= items.length;
    const at = labels.indexOf(word);
    if (at >= 0 && inRange && (at + 1 !== from || from !== to)) {
      throw new InputError(
        `${flag}: ${quoted(word)} is both a label and a position; write ${at + 1}-${at + 1} for the ` +
          `label or ${from}-${to} for the position`,
      );
    }
    if (at >= 0) labels.forEach((label, index) => (skip[index] ||= Number(label === word)));
    else if (inRange) skip.fill(1, from - 1, to);
    else
      throw new InputError(
        `${flag}: ${quoted(word)} is no label, and no position from 1 to ${items.length}`,
      );
  }
  return items.filter((_, index) => !skip[index]);
}

function readCells(
  grid: Grid,
  rows: readonly Row[],
  columns: readonly number[],
  mark: DecimalMark,
  { header, labels }: Layout,
  reading: Reading,
): Entries {
  const builder = new VectorBuilder(rows.length * columns.length, parserFor(reading));
  const cures = (row: Row, column: number) => [
    ...(row === rows[0] && !header ? ["pass --header if this row is one"] : []),
    ...(column === columns[0] && !labels ? ["pass --labels if this column holds them"] : []),
    "leave its row or column out with --skip-rows or --skip-cols",
  ];
  let index = 0;
  for (const row of rows) {
    const cells = row.cells();
    for (const column of columns) {
      try {
        if (setCell(builder, index++, cells[column], row.typed?.[column] ? "." : mark)) continue;
        throw notANumber(cells[column], mark, reading.role === "problem" ? cures(row, column) : []);
      } catch (error) {
        throw placed(error, grid.placeOf(row.line, column));
      }
    }
  }
  return builder.finish();
}

/** Says whether the cell was a number or a gap. */
function setCell(builder: VectorBuilder, index: number, cell: string, mark: DecimalMark): boolean {
  const plain = mark === "." ? cell : cell.includes(".") ? "" : cell.replace(",", ".");
  if (builder.setShortDecimal(index, plain)) return true;
  const gap = gapOf(cell);
  const text = gap ? undefined : numberIn(cell, mark);
  if (gap) builder.setGap(index, gap);
  if (text) builder.setText(index, text);
  return (gap ?? text) !== undefined;
}

function notANumber(cell: string, mark: DecimalMark, cures: readonly string[]): InputError {
  if (isNumber(cell)) {
    return new InputError(
      `${quoted(cell)} is not a number with a decimal ${mark === "." ? "point" : "comma"}, which ` +
        `other cells or --decimal call for; write all numbers one way`,
    );
  }
  return new InputError(
    `${quoted(cell)} is not a number; ${["correct it", ...cures].join(", or ")}`,
  );
}
