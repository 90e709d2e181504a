// Long form: a line for each cell, with its row, its column and its value. It has three columns, as
// a matrix may, so a problem is read this way only on request, and asked about where it looks like it.
import { InputError } from "../../../model/errors.js";
import { cure, flag, say, type Phrase } from "../../../model/phrase.js";
import type { Reading } from "../../reading.js";
import { areWithheld, counts, differ, isCode, isFault, isText } from "../cells.js";
import { cellOf, span, type Grid } from "../grid.js";
import { keysOf } from "../keys.js";
import type { Proposal } from "../read.js";
import { keptOf } from "../skip.js";
import type { Block } from "./block.js";
import { mostLevels, tally } from "./lines.js";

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

/**
 * The block as lines under at most one header, without the column in which pandas counts them. All the
 * other columns are in `columns`, until `keyed` takes the first two.
 */
export function linesOf(block: Block, header?: boolean): Proposal {
  const { grid, lines, start, end, skipped } = block;
  // Above the first value, a line that lacks a key is a line of units or of groups.
  const top = block.rows.slice(0, block.above).filter((row) => lines.at(row).filled >= 2);
  const full = top.filter((row) => lines.at(row).cells[start + 1]);
  const all = [...(full.length > 0 ? full : top), ...block.rows.slice(block.above)];
  const [first = [], second = first] = all
    .slice(0, 2)
    .map((row) => lines.at(row).cells.slice(start, end));
  const isIndexed =
    (end - start > 3 || isText(second[2] ?? "")) &&
    /^(Unnamed: 0)?$/.test(first[0]) &&
    counts(all.slice(1, 50).map((row) => cellOf(grid, row, start)));
  const areNames = first.some(
    (cell, at) => isText(cell) && !isFault(cell) && !isText(second[at] ?? ""),
  );
  const depth = Number(
    header ?? (isIndexed || areNames || (nameKeys(first) && !!second[0] && !!second[1])),
  );
  const isUsed = (column: number) =>
    end - start > mostLevels || all.some((row) => cellOf(grid, row, column));
  return {
    long: true,
    headerRows: all.slice(0, depth),
    labelColumns: [],
    rows: all.slice(depth),
    columns: span(start + Number(isIndexed), end).filter(isUsed),
    width: end,
    skipped: [...skipped, ...tally([block.rows.length - all.length, "line of headings"])],
    remarks: [],
  };
}

/** With the first two columns as keys, and without those that say the same on every line, if three remain. */
export function keyed(grid: Grid, layout: Proposal): Proposal {
  const { rows, columns: all } = layout;
  const varies = (column: number) => {
    const first = cellOf(grid, rows[0], column);
    return rows.some((row) => cellOf(grid, row, column) !== first);
  };
  const varying =
    all.length > 3 && all.length <= 2 * mostLevels && rows.length >= 3 ? all.filter(varies) : all;
  const columns = varying.length === 3 ? varying : all;
  const skipped = [...layout.skipped, ...tally([all.length - columns.length, "constant column"])];
  return { ...layout, labelColumns: columns.slice(0, 2), columns: columns.slice(2), skipped };
}

/** @throws InputError unless the flags leave three columns, or two for a pattern. */
export function longLayout(
  block: Block,
  { header, skipRows, skipCols, pattern }: Reading,
): Proposal {
  const lines = linesOf(block, header);
  // For the skip flags, a line's label is its first cell.
  const labelColumns = skipRows === undefined ? [] : lines.columns.slice(0, 1);
  const [down, across] = (["left", "right"] as const).map((side) =>
    keptOf(block.grid, { ...lines, labelColumns, skipRows, skipCols }, side),
  );
  const skipped = [...lines.skipped, ...down.skipped, ...across.skipped];
  const layout = keyed(block.grid, {
    ...lines,
    rows: down.places,
    columns: across.places,
    skipped,
  });
  const count = layout.labelColumns.length + layout.columns.length;
  if (count === 3 || (count === 2 && pattern)) return layout;
  const advice =
    count > 3
      ? say`leave the others out with ${flag("skipCols")}, by heading or by position`
      : say`for a list of edges with no values, pass ${count === 2 ? cure({ pattern: true }) : flag("pattern")}`;
  throw new InputError(
    say`${flag("long")} takes three columns (row, column, value), but there are ${count}; ${advice}`,
  );
}

/** Whether the header calls the keys such as `from,to` or `row,col`. */
export const isHeadedLong = (
  grid: Grid,
  { headerRows, labelColumns, columns }: Proposal,
): boolean =>
  headerRows.some((row) =>
    nameKeys([...labelColumns, ...columns].slice(0, 3).map((column) => cellOf(grid, row, column))),
  );

/** Whether three columns look like keys and a value. A few lines of small whole numbers do not. */
export function looksLong(grid: Grid, all: Proposal): boolean {
  const layout = keyed(grid, all);
  if (layout.columns.length !== 1) return false;
  const rows = layout.rows.slice(0, linesSampled);
  if (rows.every((row) => isText(cellOf(grid, row, layout.columns[0])))) return false;
  const [from, to] = keysOf(grid, { ...layout, rows });
  if (![...from, ...to].every((key) => isCode(key) || isText(key))) return false;
  if (isHeadedLong(grid, layout)) return true;
  if (differ(from) && differ(to)) return false;
  if (to.every(isText)) return !areWithheld(to);
  // A matrix may have columns of zeros, so with those only words are evidence.
  if (all.columns.length > 3) return false;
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
    layout.headerRows.length > 0 ||
    rows.some((row) => !isCode(cellOf(grid, row, layout.columns[0])));
  const bothRepeat = Math.max(height, width) < rows.length;
  const isInOrder = isSorted(from, to) || (bothRepeat && isSorted(to, from));
  return height < rows.length && (isInOrder || (bothRepeat && (isDense || standsOut)));
}

/** The question, if the block looks like long form. */
export function doubtOfLong(block: Block, { header }: Reading): Phrase | undefined {
  const lines = linesOf(block, header);
  const isKeysAndValue = lines.columns.length > 3 && block.end - block.left === 1;
  if (!isKeysAndValue && !looksLong(block.grid, lines)) return undefined;
  const asLong =
    keyed(block.grid, lines).columns.length > 1
      ? say`${flag("long")} with ${flag("skipCols")} for all columns but those three`
      : cure({ long: true });
  return say`this looks like a line for each cell (row, column, value); pass ${asLong}, or ${cure({ long: false })} for a table with ${lines.rows.length} rows`;
}
