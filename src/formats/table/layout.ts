// Which rows and columns of the block are labels, however many levels they have. Words settle the
// outer levels, the rim settles the innermost, and numbers make one more where the labels so far do
// not tell the rows or the columns apart.
import { quoted } from "../../model/labels.js";
import type { TableFlags } from "../reading.js";
import type { Block } from "./block.js";
import {
  areWithheld,
  areWords,
  areWordsOrCodes,
  differ,
  gapOf,
  isCode,
  isFault,
  isName,
  isNumber,
  isText,
  isYear,
} from "./cells.js";
import { mostLevels } from "./corner.js";
import { cellOf, span } from "./grid.js";
import { columnLabels } from "./labels.js";
import { tally, type Line } from "./lines.js";
import { indexWord, readRim, type Rim, type RimReading } from "./rim.js";

export interface Layout {
  /** Rows of the grid that label the columns, and columns that label the rows; the outermost first. */
  readonly headers: readonly number[];
  readonly labels: readonly number[];
  /** Where the numbers are. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly short: boolean;
  readonly skipped: readonly string[];
  readonly remarks: readonly string[];
}

/** The block without the outer levels, so that its first row and column are the rim. */
export interface Frame {
  readonly block: Block;
  readonly outer: readonly number[];
  readonly rows: readonly number[];
  readonly column: number;
  readonly rim: Rim;
  /** What the outer levels, or a declared corner, say of the rim. */
  readonly known: Pick<TableFlags, "header" | "labels">;
  readonly skipped: readonly string[];
  readonly remarks: readonly string[];
}

const [rowsSampled, cellsSampled, labelsSampled] = [50, 200, 20_000];
const timeWord = /^(\p{L}+ )?(year|period|date|time|jahr|zeit|ann[ée]e|a[ñn]n?o|jaar|år)$/iu;
const cornerWord = /^(name|label|description|units?|einheit|unité)$/i;

/** What the rows say over the block's columns of numbers, a text for each column. */
function headingsOf({ grid, start, left, end }: Block, rows: readonly number[]): string[] {
  const levels = rows.map((row) => grid.cells(row));
  const from = Math.max(left, start + Number(!levels.at(-1)?.[start]));
  return span(from, end).map((column) => levels.map((cells) => cells[column] ?? "").join("\n"));
}

const tellApart = (labels: readonly string[]) =>
  differ(labels) && labels.every((label) => label.trim());

/** Under a full header, a line such as `,kg,kg` or `,-,%`: no label, and no digit. */
function isUnits(block: Block, depth: number): boolean {
  const { rows, lines, grid } = block;
  if (block.above === 0 || depth + 1 >= rows.length) return false;
  const [line, first] = [lines.at(rows[depth]), lines.at(rows[depth + 1])];
  if (line.afterBlank || line.start <= first.start || line.cells.some(isNumber)) return false;
  const marks = grid.cells(line.row, block.end).slice(line.start);
  // `,NA,NA` is a row, and so is `,-,-` in a table without labels.
  const areDashes = block.left > block.start && marks.every((cell) => /^-?$/.test(cell));
  if (marks.some(isFault) || !(areDashes || marks.some(isText))) return false;
  const header = lines.at(rows[depth - 1]);
  const names = grid.cells(header.row, header.used).slice(-marks.length);
  const areBracketed = marks.every((cell) => /^[[(]/.test(cell));
  return header.used >= block.end - 1 && tellApart(names) && (areBracketed || !tellApart(marks));
}

/** One year over all the columns, above rows that have none. Under any other label, 2000 is an amount. */
function isOneYear({ rows, lines, left, end }: Block, depth: number): boolean {
  const { lead, start } = lines.at(rows[depth]);
  if (start < left && ![timeWord, cornerWord, indexWord].some((word) => word.test(lead)))
    return false;
  const [over, next] = [depth, depth + 1].map((at) =>
    at < rows.length ? lines.at(rows[at]).cells.slice(left, end) : [],
  );
  const isOne = over.length > 1 && isYear(over[0]) && over.every((cell) => cell === over[0]);
  return isOne && next.length > 0 && !next.some(isYear);
}

const hasGaps = ({ start, left, end }: Block, { cells, used }: Line) =>
  used < end || cells.slice(Math.max(left, start + 1), end).some((cell) => gapOf(cell));

/** Whether a line under a header is one more level of it, and not a spoilt row. */
function continuesHeader(block: Block, depth: number): boolean {
  const { rows, lines, start, left } = block;
  if (left > start && isOneYear(block, depth)) return true;
  const line = lines.at(rows[depth]);
  const over = line.cells.slice(Math.max(left, start + 1));
  const isSpoilt = over.some(isFault) || (areWithheld(over) && over.some(isNumber));
  if (isSpoilt || !over.some(isText) || !areWordsOrCodes(over)) return false;
  const hasNoLabel = line.start > start && (left > start || lines.at(rows[0]).start > start);
  if (hasNoLabel || cornerWord.test(line.lead) || indexWord.test(line.lead)) return true;
  if (!areWords(over) || areWithheld(over)) return false;
  // Numbers with a flag, such as `12.5 e` or `10p`, are a spoilt row.
  const isHeading = (cell: string) => cell.length > 2 && isName(cell) && !/^-?\d+[.,]\d/.test(cell);
  // So is a word among gaps: a level that the columns do not need has a heading for each.
  const areNames = over.some(isHeading) && new Set(over).size > 1 && !hasGaps(block, line);
  return areNames || !tellApart(headingsOf(block, rows.slice(0, depth)));
}

/** How many lines head the columns in words. */
function wordDepth(block: Block): number {
  const { rows, lines, above, left, grouping } = block;
  if (above === 0 || !areWordsOrCodes(lines.at(rows[0]).cells.slice(left))) return 0;
  const isLevel = (depth: number) =>
    depth <= grouping || (!isUnits(block, depth) && continuesHeader(block, depth));
  const most = Math.min(grouping + mostLevels, rows.length - 1);
  return span(1, most).find((depth) => !isLevel(depth)) ?? Math.max(1, most);
}

function rimOf({ grid, lines, end }: Block, rows: readonly number[], column: number) {
  const [corner = "", ...top] = grid.cells(rows[0], end).slice(column);
  while (grid.width !== undefined && column + 1 + top.length < end) top.push("");
  const side = rows.slice(1, 1 + labelsSampled).map((row) => cellOf(grid, row, column));
  const last = Math.min(end, column + cellsSampled);
  const inner = rows.slice(1, 1 + rowsSampled).map((row) => {
    const cells = grid.cells(row, last);
    return span(column + 1, last).map((at) => cells[at] ?? "");
  });
  const [first, second] = rows.slice(0, 2).map((row) => lines.at(row));
  const isShort =
    !!second && first.start === column && first.used === end - 1 && first.width < second.width;
  return { corner, top, side, inner, depth: rows.length - 1, isShort };
}

/** With `levels` false, the header is one line and the labels are one column, whatever else there is. */
export function frameOf(block: Block, flags: TableFlags, levels = true): Frame {
  const { grid, start, left, corner } = block;
  const isHeaded = levels && flags.header !== false;
  const depth = Math.max(
    1,
    isHeaded ? (corner ? block.above : wordDepth(block)) : block.grouping + 1,
  );
  const names = isHeaded && corner?.hasNames ? block.rows[depth] : undefined;
  const hasUnits = !corner?.isDeclared && isUnits(block, depth);
  const rows = block.rows.slice(depth - 1).toSpliced(1, Number(hasUnits || names !== undefined));
  const outer = isHeaded ? block.rows.slice(0, depth - 1) : [];
  const column = levels && flags.labels !== false ? Math.max(start, left - 1) : start;
  const known = {
    header: flags.header ?? (!!corner || outer.length > 0 || undefined),
    labels: flags.labels ?? (!!corner || column > start || undefined),
  };
  const rim = rimOf(block, rows, column);
  // Under --mirror a first row of numbers may be short too.
  rim.isShort &&= !corner && column === start && (!flags.mirror || isText(rim.corner));
  const skipped = [...block.skipped, ...tally([Number(hasUnits), "line of units"])];
  const remarks = [...block.remarks];
  if (names !== undefined) {
    const line = `${grid.rowName(names)} (${quoted(cellOf(grid, names, start))})`;
    remarks.push(`${line} was read as the name of the row labels; if it is a row, write NA in it`);
  }
  return { block, outer, rows, column, rim, known, skipped, remarks };
}

/** The layout with the rim as its innermost labels. */
export function layoutOf({ block, outer, rows, column, ...frame }: Frame, rim: RimReading): Layout {
  const first = column + Number(rim.labels);
  return {
    headers: rim.header ? [...outer, rows[0]] : [],
    labels: span(block.start, first),
    rows: rim.header ? rows.slice(1) : rows,
    columns: span(first, block.end),
    short: rim.short,
    skipped: frame.skipped,
    remarks: [...frame.remarks, ...rim.remarks],
  };
}

/** Takes years or codes for one more level, where the labels repeat and these tell them apart. */
export function withNumberLevels(block: Block, layout: Layout): Layout {
  const { grid, corner } = block;
  const { headers, labels, rows, columns } = layout;
  if (corner || layout.short || headers.length === 0 || labels.length === 0) return layout;
  if (rows.length < 2 || columns.length < 2) return layout;
  const across = (some: readonly number[]) =>
    columnLabels(grid, { ...layout, headers: some }) ?? [];
  const sample = rows.slice(0, labelsSampled);
  const down = (last: number) => sample.map((row) => grid.cells(row, last + 1).join("\n"));
  const remarks = (subject: string) => [
    ...layout.remarks,
    `${subject} read as a level of the labels; if data, make the other labels differ`,
  ];
  if (!differ(across(headers)) && differ(across([...headers, rows[0]]))) {
    const cells = across([rows[0]]);
    const isUnlabelled = labels.every((column) => cellOf(grid, rows[0], column) === "");
    if (cells.every(isYear) || (isUnlabelled && cells.every(isCode))) {
      const deeper = { headers: [...headers, rows[0]], rows: rows.slice(1) };
      return withNumberLevels(block, {
        ...layout,
        ...deeper,
        remarks: remarks(grid.rowName(rows[0])),
      });
    }
  }
  const [next] = columns;
  if (differ(down(next - 1))) return layout;
  const cells = sample.map((row) => cellOf(grid, row, next));
  const heading = cellOf(grid, headers[headers.length - 1], next);
  const isLevel =
    cells.every(isCode) && (cells.every(isYear) || heading === "" || indexWord.test(heading));
  if (!isLevel || !differ(down(next))) return layout;
  const deeper = { labels: [...labels, next], columns: columns.slice(1) };
  return { ...layout, ...deeper, remarks: remarks(`the column ${quoted(heading)}`) };
}

/** Leaves out columns that only space a sheet out, and columns of remarks after the last number. */
function withoutSideNotes({ grid }: Block, layout: Layout, keepRemarks: boolean): Layout {
  const { headers, rows, short } = layout;
  const heads = headers.map((row) => grid.cells(row));
  let empty = layout.columns.filter(
    (column) => heads.length > 0 && heads.every((cells) => !cells[column - Number(short)]),
  );
  for (let index = 0; index < rows.length && empty.length > 0; index++) {
    const cells = grid.cells(rows[index]);
    empty = empty.filter((column) => !cells[column]);
  }
  const isEmpty = new Set(empty);
  const columns = layout.columns.filter((column) => !isEmpty.has(column));
  const isRemarks = (column: number) => {
    if (rows.some((row) => !/^\D*$|\p{L}{3}/u.test(cellOf(grid, row, column)))) return false;
    const cells = rows.map((row) => cellOf(grid, row, column));
    return (
      !areWithheld(cells) &&
      areWords(cells) &&
      cells.some((cell) => isText(cell) && /\p{L}{3}/u.test(cell))
    );
  };
  let remarks = 0;
  for (
    ;
    !keepRemarks &&
    remarks < mostLevels &&
    columns.length > 1 &&
    isRemarks(columns[columns.length - 1]);
    remarks++
  )
    columns.pop();
  const skipped = [
    ...layout.skipped,
    ...tally([empty.length, "empty column"], [remarks, "last column of words"]),
  ];
  return { ...layout, columns, skipped };
}

/** The layout that the flags and the table's own cells call for. `levels` is as in `frameOf`. */
export function decideLayout(block: Block, flags: TableFlags, levels = true): Layout {
  const frame = frameOf(block, flags, levels);
  const layout = layoutOf(frame, readRim(frame.rim, frame.known));
  const deep = levels ? withNumberLevels(block, layout) : layout;
  return withoutSideNotes(block, deep, flags.skipCols !== undefined);
}
