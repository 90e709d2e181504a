// A table whose layout is settled as a matrix, with one line that says how it was read.
import { InputError } from "../../model/errors.js";
import { cellName, counted, quoted, sideNoun } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import { edgesOrComplete, type Matrix } from "../../model/matrix.js";
import type { BothSides, Margin, Side } from "../../model/problem.js";
import { VectorBuilder } from "../../model/vector-builder.js";
import { parserFor, type Dialect, type Reading } from "../reading.js";
import type { Block } from "./block.js";
import type { DecimalMark } from "./cells.js";
import { curesBeside, curesFor } from "./cures.js";
import { decideMark } from "./decimal-mark.js";
import { cellOf, type Grid } from "./grid.js";
import type { Layout } from "./layout.js";
import { refuseRepeats, type Placed } from "./long.js";
import { rangeText } from "./part.js";
import { previewOf, type TableLayout } from "./preview.js";
import { readRanges } from "./ranges.js";
import { withoutSkipped } from "./skip.js";
import { readValues, type Cures } from "./values.js";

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
  const cures: Cures = (row, column) =>
    reading.role === "problem" ? curesFor(block, layout, hints, row, column) : curesBeside(block);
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
    layout: previewOf(given, block, all, layout, reading.totals),
    dialect: dialectOf(grid, layout, decimal.mark),
    ranges: given === grid ? undefined : readRanges(given, layout, decimal.mark, reading),
  };
}

/** In long form each spelling makes a row or column of its own, so a slip of the pen should show. */
function nearTwins({ labels = [] }: Side): string[] {
  const seen = new Map<string, string>();
  for (const label of labels.filter((own) => /\p{L}/u.test(own))) {
    const key = label.normalize("NFKC").toLowerCase().replace(/[\s.]/g, "");
    const twin = seen.get(key);
    if (twin) return [`${quoted(twin)} and ${quoted(label)} were read as different labels`];
    seen.set(key, label);
  }
  return [];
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
  const remarks = reading.role === "problem" ? [left, right].flatMap(nearTwins) : [];
  reading.onNote(note(grid, { ...layout, remarks }, placed, how, decimal));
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
    layout: previewOf(grid, block, layout, layout),
    dialect: dialectOf(grid, { ...layout, labels: [] }, decimal.mark),
  };
}
