// A table whose layout is settled as a matrix, with one line that says how it was read.
import { InputError } from "../../model/errors.js";
import { cellName, counted, quoted, sideNoun } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import { edgesOrComplete, type Matrix } from "../../model/matrix.js";
import type { BothSides, Margin, Side } from "../../model/problem.js";
import { VectorBuilder } from "../../model/vector-builder.js";
import { parserFor, type Dialect, type Reading } from "../reading.js";
import type { Block } from "./block.js";
import { areWithheld, isText, type DecimalMark } from "./cells.js";
import { decideMark } from "./decimal-mark.js";
import { cellOf, type Grid } from "./grid.js";
import { columnLabels, rowLabels } from "./labels.js";
import type { Layout } from "./layout.js";
import { refuseRepeats, type Placed } from "./long.js";
import { rangeText } from "./part.js";
import { readRanges } from "./ranges.js";
import { keptOf, skipFlag, type Axis } from "./skip.js";
import { readValues, type Cures } from "./values.js";

export type CellRole = "outside" | "corner" | "label" | "number" | "total" | "skipped";

/** The file's own grid as it was understood, for showing. Rows and columns count from 0. */
export interface TableLayout {
  readonly rows: number;
  readonly columns: number;
  /** Where cell 0, 0 stands in the file, which is elsewhere under a range. */
  readonly origin: Grid["origin"];
  cell(row: number, column: number): { readonly text: string; readonly role: CellRole };
}

export interface Table {
  readonly matrix: Matrix;
  readonly layout: TableLayout;
  /** A workbook has none. */
  readonly dialect?: Dialect;
  /** In a file of margins, the entries that are ranges. */
  readonly ranges?: ReadonlyMap<number, Margin>;
  /** The refusal of a table that looks like long form, which stands unless its row sums fit it. */
  readonly doubt?: InputError;
}

/** The layout and the sides without what --skip-rows and --skip-cols name. */
export function withoutSkipped(grid: Grid, all: Layout, reading: Reading) {
  const { skipRows, skipCols } = reading.role === "problem" ? reading : ({} as Partial<Reading>);
  const sideOf = (axis: Axis, list: string | undefined, noun: string) => {
    const kept = keptOf(axis, list);
    const { places, labels } = axis;
    const isKept = new Set(list === undefined ? [] : kept);
    const gone = list === undefined ? [] : places.flatMap((_, at) => (isKept.has(at) ? [] : [at]));
    const names = gone.slice(0, 3).map((at) => (labels ? quoted(labels[at]) : at + 1));
    return {
      places: kept.map((at) => places[at]),
      side: { count: kept.length, ...(labels && { labels: kept.map((at) => labels[at]) }) },
      skipped:
        gone.length > 0
          ? [`${counted(gone.length, noun)} (${names.join(", ")}${gone.length > 3 ? ", …" : ""})`]
          : [],
      hint: (indices: readonly number[]) =>
        skipFlag(
          axis,
          list,
          indices.map((at) => kept[at]),
        ),
    };
  };
  const left = sideOf(
    { flag: "--skip-rows", places: all.rows, labels: rowLabels(grid, all) },
    skipRows,
    "row",
  );
  const right = sideOf(
    { flag: "--skip-cols", places: all.columns, labels: columnLabels(grid, all) },
    skipCols,
    "column",
  );
  const skipped = [...all.skipped, ...left.skipped, ...right.skipped];
  return {
    layout: { ...all, rows: left.places, columns: right.places, skipped },
    sides: { left: left.side, right: right.side },
    hints: { left: left.hint, right: right.hint },
  };
}

/** The ways round a cell that is no number, each of which deals with all such cells or says not. */
function curesFor(
  { grid, start }: Block,
  layout: Layout,
  hints: BothSides<(indices: number[]) => string>,
): Cures {
  const { rows, columns, headers, labels } = layout;
  return (row, column) => {
    const [badRows, badColumns, words] = [new Set<number>(), new Set<number>(), new Set<string>()];
    for (const [index, own] of rows.slice(0, 5000).entries()) {
      const cells = grid.cells(own);
      for (const [slot, at] of columns.entries()) {
        if (badRows.size > 20 && badColumns.size > 20) break;
        if (!isText(cells[at] ?? "")) continue;
        badRows.add(index);
        badColumns.add(slot);
        words.add(cells[at]);
      }
    }
    const all = (found: Set<number>, index: number) => [...found.add(index)].sort((a, b) => a - b);
    const at = rows.indexOf(row);
    const [someRows, someColumns] = [all(badRows, at), all(badColumns, columns.indexOf(column))];
    const isSmall = (some: number[], of: readonly number[]) =>
      some.length <= 20 && 2 * some.length <= of.length;
    const startsAnother =
      at > 1 && !isSmall(someColumns, columns) && grid.cells(row - 1).every((cell) => !cell);
    const above = startsAnother && {
      top: headers[0] ?? rows[0],
      left: start,
      bottom: rows[at - 1],
      right: columns[columns.length - 1],
    };
    return [
      areWithheld([...words]) && "leave such cells empty where there is no edge",
      at === 0 && headers.length === 0 && "pass --header if this row is one",
      column <= start + 1 && labels.length === 0 && "pass --labels if this column holds them",
      above && `end the file's name in ${rangeText(grid, above)} for the table above it`,
      !above && isSmall(someRows, rows) && `pass ${hints.left(someRows)}`,
      isSmall(someColumns, columns) && `pass ${hints.right(someColumns)}`,
    ].filter((cure) => typeof cure === "string");
  };
}

/** Signs that a table which reads cleanly may not be what its author meant. */
function* oddities(grid: Grid, { rows, columns }: Layout, sides: BothSides<Side>) {
  const marked = rows.find((row) => grid.isMarked(row));
  if (marked !== undefined) {
    yield `${grid.rowName(marked)} starts like a comment, but has a row's shape and was read as one`;
  }
  const last = rows[rows.length - 1];
  if (
    sides.left.labels &&
    !grid.cells(last).slice(columns[0]).some(Boolean) &&
    columns.length > 0
  ) {
    yield `${grid.rowName(last)} has no numbers, and was read as a row; if it is a note, put a blank line above it`;
  }
  for (const side of ["left", "right"] as const) {
    const { labels = [] } = sides[side];
    const seen = new Set<string>();
    const repeated = labels.find((label) => seen.size === seen.add(label).size);
    if (repeated !== undefined) yield `the ${sideNoun[side]} label ${quoted(repeated)} is repeated`;
    if (labels[0] === "") yield `the first ${sideNoun[side]} has no label, and was read as data`;
  }
}

function note(
  grid: Grid,
  layout: Layout,
  sides: BothSides<Side>,
  how: readonly string[],
  { mark, remark }: ReturnType<typeof decideMark>,
): string {
  const facts = [grid.description, `decimal ${mark === "." ? "point" : "comma"}`, ...how];
  return [
    `read as a table of ${sides.left.count}×${sides.right.count} (${facts.join(", ")})`,
    layout.skipped.length > 0 && `skipped ${layout.skipped.join(", ")}`,
    ...layout.remarks,
    remark,
    ...oddities(grid, layout, sides),
  ]
    .filter(Boolean)
    .join("; ");
}

function dialectOf(
  grid: Grid,
  { headers, labels, short }: Layout,
  decimal: DecimalMark,
): Dialect | undefined {
  if (grid.width !== undefined) return undefined;
  const header = short ? undefined : headers.at(-1);
  const corner = labels.map((column) => (header === undefined ? "" : cellOf(grid, header, column)));
  return {
    delimiter: grid.delimiter || (decimal === "," ? ";" : ","),
    decimal,
    bom: false,
    corner,
  };
}

function shown(grid: Grid, { end }: Block, all: Layout, kept: Layout, totals = false): TableLayout {
  let sets: Set<number>[] | undefined;
  let last = { row: -1, cells: [] as readonly string[] };
  const roleOf = (row: number, column: number): CellRole => {
    sets ??= [all.rows, all.columns, kept.rows, kept.columns].map((places) => new Set(places));
    const [isHeader, isLabel] = [kept.headers.includes(row), kept.labels.includes(column)];
    if (isHeader && kept.short) return column < end - 1 ? "label" : "outside";
    if (!(isHeader || sets[0].has(row)) || !(isLabel || sets[1].has(column))) return "outside";
    if (!(isHeader || sets[2].has(row)) || !(isLabel || sets[3].has(column))) return "skipped";
    if (isHeader || isLabel) return isHeader && isLabel ? "corner" : "label";
    return totals && (row === kept.rows.at(-1) || column === kept.columns.at(-1))
      ? "total"
      : "number";
  };
  const cell = (row: number, column: number) => {
    if (last.row !== row) last = { row, cells: row < grid.height ? grid.cells(row) : [] };
    return { text: last.cells[column] ?? "", role: roleOf(row, column) };
  };
  return { rows: grid.height, columns: grid.width ?? end, origin: grid.origin, cell };
}

function refuseEmpty({ grid, lines, rows }: Block, layout: Layout): void {
  if (layout.rows.length > 0 && layout.columns.length > 0) return;
  throw new InputError(
    `there are no numbers here: ${grid.rowName(rows[0])} starts with ` +
      `${quoted(lines.at(rows[0]).lead)}; check the file, --delimiter, --header and --labels`,
  );
}

/** `given` is the file's own grid, where the block's has stand-ins for ranges. */
export function wideTable(block: Block, all: Layout, reading: Reading, given = block.grid): Table {
  const { grid } = block;
  checkSize(reading.limits, all.rows.length, all.columns.length, 0);
  const { layout, sides, hints } = withoutSkipped(given, all, reading);
  refuseEmpty(block, layout);
  const { rows, columns, headers, labels } = layout;
  const decimal = decideMark(grid, layout, reading);
  const cures = reading.role === "problem" ? curesFor(block, layout, hints) : () => [];
  const entries = readValues(block, layout, decimal.mark, cures, reading);
  const levels = (count: number, what: string) =>
    count > 1 ? `${what} of ${count} levels` : count === 1 ? what : `no ${what}`;
  const how = [levels(headers.length, "header"), levels(labels.length, "row labels")];
  reading.onNote(note(grid, layout, sides, how, decimal));
  const [bottom, right] = [rows[rows.length - 1], columns[columns.length - 1]];
  const matrix: Matrix = {
    ...sides,
    edges: "complete",
    ...entries,
    placeOf: (row, column) => grid.placeOf(rows[row], columns[column]),
    skipHint: (side, index) => hints[side]([index]),
    lineHint: (count) =>
      columns.length === count && rows.length !== count
        ? rangeText(grid, { top: bottom, left: columns[0], bottom, right })
        : rangeText(grid, { top: rows[0], left: right, bottom: rows[count - 1] ?? bottom, right }),
  };
  return {
    matrix,
    layout: shown(given, block, all, layout, reading.totals),
    dialect: dialectOf(grid, layout, decimal.mark),
    ranges: given === grid ? undefined : readRanges(given, layout, decimal.mark, reading),
  };
}

/** The edges are in the order of the lines. A line without a value is 1, as a pair of an assignment is. */
export function longTable(block: Block, lines: Layout, placed: Placed, reading: Reading): Table {
  const { grid } = block;
  const { left, right, edges } = placed;
  const layout = { ...lines, labels: lines.columns.slice(0, 2), columns: lines.columns.slice(2) };
  const { rows, columns } = layout;
  refuseEmpty(block, lines);
  checkSize(reading.limits, left.count, right.count, rows.length);
  refuseRepeats(grid, lines, placed);
  const decimal = decideMark(grid, layout, reading);
  const entries =
    columns.length > 0
      ? readValues(block, layout, decimal.mark, () => [], { ...reading, mirror: false })
      : new VectorBuilder(
          rows.length,
          parserFor(reading),
          new Float64Array(rows.length).fill(1),
        ).finish();
  const how = [
    `${counted(rows.length, "line")} of row, column${columns.length > 0 ? ", value" : ""}`,
  ];
  reading.onNote(note(grid, layout, placed, how, decimal));
  const placeOf = (row: number, column: number) => {
    const line = edges.left.findIndex((own, at) => own === row && edges.right[at] === column);
    return line < 0 ? cellName(placed, row, column) : grid.rowName(rows[line]);
  };
  return {
    matrix: {
      left,
      right,
      edges: edgesOrComplete(edges, left.count, right.count),
      ...entries,
      placeOf,
    },
    layout: shown(grid, block, layout, layout),
    dialect: dialectOf(grid, { ...layout, labels: [] }, decimal.mark),
  };
}
