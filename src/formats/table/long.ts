// Long form: a line for each cell, with its row, its column and its value. It has three columns, as
// a matrix may, so a problem is read this way only under --long, and refused where it looks like it.
import { InputError } from "../../model/errors.js";
import { counted, quoted, sideNoun } from "../../model/labels.js";
import type { BothSides, EdgeList, Side } from "../../model/problem.js";
import { rowMajorOrder } from "../../model/row-major.js";
import { verticesByLabel } from "../label-order.js";
import type { Reading } from "../reading.js";
import type { Block } from "./block.js";
import { areWithheld, differ, isCode, isFault, isNumber, isText, unshielded } from "./cells.js";
import { mostLevels } from "./corner.js";
import { cellOf, span, type Grid } from "./grid.js";
import type { Layout } from "./layout.js";
import { tally } from "./lines.js";
import { counts } from "./rim.js";

const linesSampled = 20_000;

/** The headings of a pair of keys, whatever both end in: `from,to`, `row_id,col_id` or `bin1,bin2`. */
function nameKeys([first = "", second = "", third = ""]: readonly string[]): boolean {
  const pair = `${first},${second}`;
  // pandas heads a stacked table `,,0`.
  if (pair === "," && (third === "0" || isText(third))) return true;
  if (/^orig[^,]*,dest/i.test(pair) || /^(o,d|i,j),(?!k$)/i.test(`${pair},${third}`)) return true;
  const words =
    /^(?:from|source|src|row|o_|tail)([^,]*),(?:to|target|dest(?:ination)?|dst|col(?:umn)?|d_|head)\1$/i;
  // Not the start of `col1,col2,col3`.
  const stem = /^([a-z_]{2,})1([a-z_]*),\1[2]\2$/i.exec(pair)?.[1];
  return words.test(pair) || (stem !== undefined && !third.startsWith(stem));
}

/** `numpy.savetxt` writes the index 3 as 3.000000000000000000e+00. */
const keyOf = (cell: string) =>
  /^\d+\.\d+e\+\d+$|^\d+\.0+$/i.test(cell) && Number.isSafeInteger(Number(cell))
    ? `${Number(cell)}`
    : unshielded(cell).normalize("NFC");

const keysOf = (grid: Grid, rows: readonly number[], columns: readonly number[]) =>
  columns.slice(0, 2).map((column) => rows.map((row) => keyOf(cellOf(grid, row, column))));

/** The block as lines under at most one header, without the column in which pandas counts them. */
export function longLayout(block: Block, flags: Pick<Reading, "header">): Layout {
  const { grid, lines, start, end, skipped } = block;
  // Above the first value, a line that lacks a key is a line of units or of groups.
  const top = block.rows.slice(0, block.above).filter((row) => lines.at(row).filled >= 2);
  const full = top.filter(
    (row) => lines.at(row).start <= start + 1 && lines.at(row).cells[start + 1],
  );
  const all = [...(full.length > 0 ? full : top), ...block.rows.slice(block.above)];
  const [first = [], second = first] = all
    .slice(0, 2)
    .map((row) => lines.at(row).cells.slice(start, end));
  const isIndexed =
    end - start > 3 &&
    /^(Unnamed: 0)?$/.test(first[0]) &&
    counts(all.slice(1, 50).map((row) => cellOf(grid, row, start)));
  const areNames = first.some(
    (cell, at) => isText(cell) && !isFault(cell) && !isText(second[at] ?? ""),
  );
  const isHeaded =
    flags.header ?? (isIndexed || areNames || (nameKeys(first) && !!second[0] && !!second[1]));
  const rows = all.slice(Number(isHeaded));
  const columns = span(start + Number(isIndexed), end);
  return {
    headers: isHeaded ? [all[0]] : [],
    labels: [],
    rows,
    columns,
    short: false,
    skipped: [...skipped, ...tally([block.rows.length - all.length, "line of headings"])],
    remarks: [],
  };
}

/** Leaves out columns that say the same on every line, such as a year or a unit, if three then remain. */
export function withoutConstants(grid: Grid, layout: Layout): Layout {
  const { rows, columns, skipped } = layout;
  if (columns.length <= 3 || columns.length > 2 * mostLevels || rows.length < 3) return layout;
  const varying = columns.filter((column) => {
    const first = cellOf(grid, rows[0], column);
    return rows.some((row) => cellOf(grid, row, column) !== first);
  });
  if (varying.length !== 3) return layout;
  const constant = counted(columns.length - 3, "constant column");
  return { ...layout, columns: varying, skipped: [...skipped, constant] };
}

/** Whether the header calls the first two columns such as `from,to` or `row,col`. */
export function isHeadedLong(grid: Grid, { headers, columns }: Layout): boolean {
  return headers.some((row) =>
    nameKeys(columns.slice(0, 3).map((column) => cellOf(grid, row, column))),
  );
}

/** Whether three columns look like keys and a value. A few lines of small whole numbers do not. */
export function looksLong(grid: Grid, all: Layout): boolean {
  const layout = withoutConstants(grid, all);
  if (layout.columns.length !== 3) return false;
  const rows = layout.rows.slice(0, linesSampled);
  const [from, to] = keysOf(grid, rows, layout.columns);
  if (![...from, ...to].every((key) => isCode(key) || isText(key))) return false;
  if (isHeadedLong(grid, layout)) return true;
  if (differ(from) && differ(to)) return false;
  if (to.every(isText)) return !areWithheld(to);
  // A matrix may have columns of zeros, so with those only words are evidence.
  if (layout !== all) return false;
  if (rows.length <= 3 || !differ(from.map((key, at) => `${key}\n${to[at]}`))) return false;
  const [height, width] = [from, to].map((keys) => new Set(keys).size);
  const isSorted = (major: string[], minor: string[]) =>
    major.every(
      (key, at) =>
        at === 0 ||
        (Number(key) - Number(major[at - 1]) || Number(minor[at]) - Number(minor[at - 1])) > 0,
    );
  const isDense =
    rows.length === height * width ||
    (rows.length >= 8 && rows.length >= 1.5 * Math.max(height, width));
  const standsOut =
    layout.headers.length > 0 || rows.some((row) => !isCode(cellOf(grid, row, layout.columns[2])));
  const bothRepeat = Math.max(height, width) < rows.length;
  const isInOrder = isSorted(from, to) || (bothRepeat && isSorted(to, from));
  return height < rows.length && (isInOrder || (bothRepeat && (isDense || standsOut)));
}

export interface Placed extends BothSides<Side> {
  readonly edges: EdgeList;
}

/** The labels that occur: in numeric order where all are numbers, else as they first come. */
function labelsOf(keys: Iterable<string>): string[] {
  const labels = [...new Set(keys)];
  const areNumbers = labels.every((label) => isNumber(label) && Number.isFinite(Number(label)));
  return areNumbers ? labels.sort((a, b) => Number(a) - Number(b)) : labels;
}

/** The cell of each line of a problem. Under --mirror, rows and columns are one list. */
export function placeLines(grid: Grid, { rows, columns }: Layout, { mirror }: Reading): Placed {
  const keys = keysOf(grid, rows, columns);
  for (const [at, side] of (["left", "right"] as const).entries()) {
    const blank = keys[at].findIndex((key) => key === "" || isFault(key));
    if (blank < 0) continue;
    throw new InputError(
      `${grid.placeOf(rows[blank], columns[at])}: this line names no ${sideNoun[side]}; fill it in, or remove the line`,
    );
  }
  const both = () => labelsOf(keys[0].flatMap((key, line) => [key, keys[1][line]]));
  const down = mirror ? both() : labelsOf(keys[0]);
  let across = mirror ? down : labelsOf(keys[1]);
  // One list of places on both sides should be in one order.
  if (across.length === down.length && new Set([...down, ...across]).size === down.length)
    across = down;
  const [left, right] = [down, across].map((labels, at) => {
    const vertices = new Map(labels.map((label, vertex) => [label, vertex]));
    return Int32Array.from(keys[at], (key) => vertices.get(key) ?? 0);
  });
  const sideOf = (labels: string[]) => ({ count: labels.length, labels });
  return { left: sideOf(down), right: sideOf(across), edges: { left, right } };
}

/** The vertex that each key names, by its label or, where the problem has none, by its number. */
function verticesOf(keys: readonly string[], { labels }: Side, base: number): Int32Array {
  if (!labels)
    return Int32Array.from(keys, (key) =>
      isCode(key) ? Math.min(Number(key) - base, 2 ** 30) : -1,
    );
  return verticesByLabel(keys, labels);
}

/** The cell of the problem that each line names, or else the refusal that says why there is none. */
export function matchLines(
  grid: Grid,
  { rows, columns }: Layout,
  problem: BothSides<Side>,
): Placed | InputError {
  const keys = keysOf(grid, rows, columns);
  const sides = [problem.left, problem.right];
  const numbered = (wanted: (side: Side) => number) =>
    sides.some((side, at) => !side.labels && keys[at].includes(`${wanted(side)}`));
  const [hasZero, hasCount] = [numbered(() => 0), numbered(({ count }) => count)];
  const [left, right] = sides.map((side, at) => verticesOf(keys[at], side, Number(!hasZero)));
  for (const [at, vertices] of [left, right].entries()) {
    const stray = vertices.findIndex((vertex) => vertex < 0 || vertex >= sides[at].count);
    if (stray < 0) continue;
    const what = `${at ? "column" : "row"} ${quoted(keys[at][stray])}`;
    return new InputError(
      `${grid.placeOf(rows[stray], columns[at])}: the problem has no ${what}; correct the label`,
    );
  }
  if (!hasZero && !hasCount && sides.some(({ labels }) => !labels)) {
    return new InputError(
      "its rows and columns could count from 0 or from 1; add a line for the first cell",
    );
  }
  return { left: problem.left, right: problem.right, edges: { left, right } };
}

/** Whether two values for a cell should be added, or one is wrong, only their author knows. */
export function refuseRepeats(grid: Grid, { rows, columns }: Layout, placed: Placed): void {
  const { left, right } = placed.edges;
  const lineAt = rowMajorOrder(placed);
  for (let rank = 1; rank < rows.length; rank++) {
    const [a, b] = [lineAt(rank - 1), lineAt(rank)];
    if (left[a] !== left[b] || right[a] !== right[b]) continue;
    const cell = keysOf(grid, [rows[a]], columns)
      .map(([key]) => quoted(key))
      .join(", ");
    throw new InputError(
      `${grid.rowName(rows[a])} and ${grid.rowName(rows[b])} both give the cell ${cell}; keep one, or add them up`,
    );
  }
}
