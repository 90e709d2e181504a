// Reads a grid by a layout, with no guess, and says in one line how it was read.
import { InputError } from "../../model/errors.js";
import { cellName, counted, quoted, sideNoun } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import { edgesOrComplete, type Matrix } from "../../model/matrix.js";
import { flag, joined, say, type Phrase } from "../../model/phrase.js";
import type { BothSides, Side } from "../../model/problem.js";
import { VectorBuilder } from "../../model/vector-builder.js";
import { parserFor, type Dialect, type Reading, type Table } from "../reading.js";
import { cellOf, type Grid } from "./grid.js";
import { matchLines, placeLines, refuseRepeats } from "./keys.js";
import type { Layout } from "./layout.js";
import { rangeText } from "./part.js";
import { previewOf } from "./preview.js";
import { savedLayout } from "./saved-layout.js";
import { keptOf } from "./skip.js";
import { readValues, type Cures } from "./values.js";

/** A layout, with what is to be said of how it was found. */
export interface Proposal extends Layout {
  /** What it leaves out, such as "2 comment lines". */
  readonly skipped: readonly string[];
  /** Decisions that the user may want to overrule. */
  readonly remarks: readonly Phrase[];
}

/** Signs that a table which reads cleanly may not be what its author meant. */
function* oddities(grid: Grid, { rows, columns, long }: Layout, sides: BothSides<Side>) {
  const marked = rows.find((row) => grid.isMarked(row));
  if (marked !== undefined) {
    yield `${grid.rowName(marked)} starts like a comment, but has a row's shape and was read as one`;
  }
  const last = rows[rows.length - 1];
  if (
    sides.left.labels &&
    columns.length > 0 &&
    !grid.cells(last).slice(columns[0]).some(Boolean)
  ) {
    yield `${grid.rowName(last)} has no numbers, and was read as a row; if it is a note, put a blank line above it`;
  }
  // In long form each spelling makes a row or column of its own, so a slip of the pen should show.
  const keyOf = (label: string) =>
    long && /\p{L}/u.test(label)
      ? label.normalize("NFKC").toLowerCase().replace(/[\s.]/g, "")
      : label;
  for (const side of ["left", "right"] as const) {
    const { labels = [] } = sides[side];
    const seen = new Set<string>();
    const later = labels.find((label) => seen.size === seen.add(keyOf(label)).size);
    if (later !== undefined) {
      const earlier = labels.find((label) => keyOf(label) === keyOf(later)) ?? later;
      yield earlier === later
        ? `the ${sideNoun[side]} label ${quoted(later)} is repeated`
        : `${quoted(earlier)} and ${quoted(later)} were read as different labels`;
    }
    if (labels[0] === "") yield `the first ${sideNoun[side]} has no label, and was read as data`;
  }
}

function noteOf(grid: Grid, layout: Proposal, sides: BothSides<Side>): Phrase {
  const { headerRows, labelColumns, rows, columns, skipped } = layout;
  const levels = (count: number, what: string) =>
    count > 1 ? `${what} of ${count} levels` : count === 1 ? what : `no ${what}`;
  const form = layout.long
    ? [`${counted(rows.length, "line")} of row, column${columns.length > 0 ? ", value" : ""}`]
    : [levels(headerRows.length, "header"), levels(labelColumns.length, "row labels")];
  const facts = [
    grid.description,
    `decimal ${layout.decimal === "," ? "comma" : "point"}`,
    ...form,
  ];
  const clauses = [
    `read as a table of ${sides.left.count}×${sides.right.count} (${facts.join(", ")})`,
    ...(skipped.length > 0 ? [`skipped ${skipped.join(", ")}`] : []),
    ...layout.remarks,
    ...oddities(grid, layout, sides),
  ];
  return joined(clauses, "; ");
}

function dialectOf(grid: Grid, layout: Layout): Dialect | undefined {
  if (grid.width !== undefined) return undefined;
  const { decimal = ".", labelColumns, long } = layout;
  const header = layout.shortHeader ? undefined : layout.headerRows.at(-1);
  const above = (column: number) => (header === undefined ? "" : cellOf(grid, header, column));
  const delimiter = grid.delimiter || (decimal === "," ? ";" : ",");
  const corner = long ? [] : labelColumns.map(above);
  return { delimiter, decimal, showsDecimal: !!layout.decimal, bom: false, corner };
}

function wideShape(grid: Grid, all: Proposal, reading: Reading) {
  checkSize(reading.limits, all.rows.length, all.columns.length, 0);
  const kept = { left: keptOf(grid, all, "left"), right: keptOf(grid, all, "right") };
  const [rows, columns] = [kept.left.places, kept.right.places];
  const [bottom, right] = [rows[rows.length - 1], columns[columns.length - 1]];
  const shape: Omit<Matrix, "values"> = {
    left: kept.left.side,
    right: kept.right.side,
    edges: "complete",
    placeOf: (row, column) => grid.placeOf(rows[row], columns[column]),
    skipHint: (side, index) => kept[side].hint([index]),
    lineHint: (count) =>
      columns.length === count && rows.length !== count
        ? rangeText(grid, { top: bottom, left: columns[0], bottom, right })
        : rangeText(grid, { top: rows[0], left: right, bottom: rows[count - 1] ?? bottom, right }),
  };
  const skipped = [...all.skipped, ...kept.left.skipped, ...kept.right.skipped];
  return { shape, layout: { ...all, rows, columns, skipped } };
}

/** The edges are in the order of the lines. */
function longShape(grid: Grid, layout: Proposal, { shapes, mirror, limits }: Reading) {
  const placed = shapes ? matchLines(grid, layout, shapes[0]) : placeLines(grid, layout, mirror);
  const { left, right, edges } = placed;
  checkSize(limits, left.count, right.count, layout.rows.length);
  refuseRepeats(grid, layout, placed);
  const placeOf = (row: number, column: number) => {
    const line = edges.left.findIndex((own, at) => own === row && edges.right[at] === column);
    return line < 0 ? cellName(placed, row, column) : grid.rowName(layout.rows[line]);
  };
  const shape = { left, right, edges: edgesOrComplete(edges, left.count, right.count), placeOf };
  return { shape, layout };
}

/** The table without its numbers, and the layout without what it skips. */
export const shapeOf = (grid: Grid, layout: Proposal, reading: Reading) =>
  (layout.long ? longShape : wideShape)(grid, layout, reading);

export function readByLayout(grid: Grid, all: Proposal, cures: Cures, reading: Reading): Table {
  const { shape, layout } = shapeOf(grid, all, reading);
  const { rows, columns } = layout;
  if (rows.length === 0 || (columns.length === 0 && !layout.long)) {
    const top = all.headerRows[0] ?? all.rows[0];
    const flags = say`${flag("delimiter")}, ${flag("header")} and ${flag("labels")}`;
    throw new InputError(
      say`there are no numbers here: ${grid.rowName(top)} starts with ${quoted(grid.cells(top).find(Boolean) ?? "")}; check the file, ${flags}`,
    );
  }
  const ones = () => new Float64Array(rows.length).fill(1);
  const read = columns.length > 0 ? readValues(grid, layout, cures, reading) : undefined;
  const entries =
    read?.entries ?? new VectorBuilder(rows.length, parserFor(reading), ones()).finish();
  const skipped = [...layout.skipped, ...(read?.overflows ? ["cells on its right"] : [])];
  reading.onNote(noteOf(grid, { ...layout, skipped }, shape));
  return {
    matrix: { ...shape, ...entries },
    ranges: read?.ranges,
    dialect: dialectOf(grid, layout),
    preview: previewOf(grid, all, layout, reading.totals && !layout.long),
    layout: () => savedLayout(grid, all, reading),
  };
}
