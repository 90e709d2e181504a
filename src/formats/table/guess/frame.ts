// How many lines and columns of a block are labels by their words alone, and the layout that any
// number of each gives. Whether numbers make more is for `numbers.ts` to say, or the problem's shape.
import { quoted } from "../../../model/labels.js";
import type { TableFlags } from "../../reading.js";
import { areWithheld, areWords, areWordsOrCodes, counts, differ, gapOf } from "../cells.js";
import { isFault, isName, isNumber, isText, isYear } from "../cells.js";
import { cellOf, span } from "../grid.js";
import type { Proposal } from "../read.js";
import { columnOf, lineOf, type Block } from "./block.js";
import { depthOfPandas, levelsOf, type Depth } from "./levels.js";
import { mostLevels, tally } from "./lines.js";

/** A block without its line of units, and with the depth that its words and the flags call for. */
export interface Frame extends Block, Depth {
  /** Whether its corner shows that depth, so that there is no more to find. */
  readonly isSure: boolean;
  /** Whether the first line is a header with no cell above the first column, as R writes it. */
  readonly isShort: boolean;
}

/** Headings of a column whose numbers name things. */
export const idHeading =
  /^(unnamed: 0|#|index|zone|year|row|from|origin|taz|district|region|county|tract|fips|zip|(.*[ _.-]|post|geo|io)?(id|code))$/i;
const levelName =
  /^(name|label|description|units?|einheit|unité|(\p{L}+ )?(year|period|date|time|jahr|zeit|ann[ée]e|a[ñn]n?o|jaar|år))$/iu;

const areNames = (cells: readonly string[]) => differ(cells) && cells.every((cell) => cell.trim());

/** Under a full header, a line such as `,kg,kg` or `,-,%`: no label, and no digit. */
function isUnits(block: Block, depth: number): boolean {
  const { rows, lines, start, left, end } = block;
  if (depth + 1 >= rows.length) return false;
  const [header, line, first] = [-1, 0, 1].map((step) => lines.at(rows[depth + step]));
  if (line.afterBlank || line.start <= first.start || line.cells.some(isNumber)) return false;
  const marks = block.grid.cells(line.row, end).slice(line.start);
  // `,NA,NA` is a row, and so is `,-,-` in a table without labels.
  const areDashes = left > start && marks.every((cell) => /^-?$/.test(cell));
  const isHeaded = block.above > 0 || (!areWithheld(marks) && areWordsOrCodes(header.cells));
  if (!isHeaded || marks.some(isFault) || !(areDashes || marks.some(isText))) return false;
  const names = block.grid.cells(header.row, header.used).slice(-marks.length);
  const areBracketed = marks.every((cell) => /^[[(]/.test(cell));
  return header.used >= end - 1 && areNames(names) && (areBracketed || !areNames(marks));
}

/** Whether a line under a header is one more level of it, and not a row or a spoilt row. */
function isLevel(block: Block, depth: number): boolean {
  const { rows, lines, start, left, end } = block;
  const [line, next] = [lines.at(rows[depth]), lines.at(rows[depth + 1])];
  const over = line.cells.slice(Math.max(left, start + 1), end);
  const hasNoLabel = line.start > start && (left > start || lines.at(rows[0]).start > start);
  const isUnlabelled = hasNoLabel || levelName.test(line.lead) || idHeading.test(line.lead);
  // One year over all the columns. Under any other label, 2000 is an amount.
  if (over.length > 1 && over.every((cell) => isYear(cell) && cell === over[0]))
    return left > start && isUnlabelled && !next.cells.slice(left).some(isYear);
  if (over.some(isFault) || (areWithheld(over) && over.some(isNumber))) return false;
  if (!over.some(isText) || !areWordsOrCodes(over) || isUnits(block, depth)) return false;
  if (isUnlabelled || !areWords(over) || areWithheld(over)) return isUnlabelled;
  // Numbers with a flag, such as `12.5 e` or `10p`, are a spoilt row, and so is a word among gaps.
  const isHeading = (cell: string) => cell.length > 2 && isName(cell) && !/^-?\d+[.,]\d/.test(cell);
  const isFull = line.used >= end && !over.some(gapOf);
  const labels = Math.max(left - start, Number(!lineOf(block, depth - 1, 0)[0]));
  const levels = levelsOf(block, { header: depth, labels }, "header");
  const names = levels[0].map((_, at) => levels.map((cells) => cells[at]).join("\n"));
  return (isFull && over.some(isHeading) && new Set(over).size > 1) || !areNames(names);
}

/** The depth at which the innermost labels would stand, if there are any. */
function depthOfWords(block: Block): Depth {
  const { rows, start, left, above } = block;
  const top = lineOf(block, 0, left - start);
  // Years, or codes over a blank corner, may stand above words.
  const isOuter = top.filter(isNumber).every(isYear) || (left > start && !lineOf(block, 0, 0)[0]);
  const most =
    areWordsOrCodes(top) && (above > 0 || isOuter) ? Math.min(mostLevels, rows.length - 1) : 1;
  const header = span(1, most).find((line) => !isLevel(block, line)) ?? Math.max(1, most);
  return { header, labels: Math.max(1, left - start) };
}

/** Whether a first line that is one cell short can only be R's header. */
function isShortHeader(block: Block, { header, labels }: Depth, flags: TableFlags): boolean {
  const [first, second] = block.rows
    .slice(header - 1, header + 1)
    .map((row) => block.lines.at(row));
  if (first.start > block.start || first.used !== block.end - 1 || !(first.width < second?.width))
    return false;
  if (flags.header === false || flags.labels === false || (flags.mirror && !isText(first.lead)))
    return false;
  const [names, side] = [lineOf(block, header - 1, 0), columnOf(block, 0, header)];
  const areRepeated = side.length <= names.length && side.every((label) => names.includes(label));
  return (
    counts(side) ||
    (labels === 1 &&
      (flags.header || flags.labels || areWords(names) || areWords(side) || areRepeated))
  );
}

export function frameOf(found: Block, flags: TableFlags): Frame {
  const { grid, start, left, above, isDeclared } = found;
  const pandas =
    isDeclared || flags.header === false || flags.labels === false
      ? undefined
      : depthOfPandas(found);
  const inner = isDeclared
    ? { header: above, labels: left - start }
    : (pandas ?? depthOfWords(found));
  const depth = flags.header === false ? 1 : inner.header;
  const breadth = flags.labels === false ? 1 : inner.labels;
  const [hasUnits, hasNames] = [!isDeclared && isUnits(found, depth), !!pandas?.hasNames];
  const [row, remarks] = [found.rows[depth], [...found.remarks]];
  if (hasNames) {
    const line = `${grid.rowName(row)} (${quoted(cellOf(grid, row, start))})`;
    remarks.push(`${line} was read as the name of the row labels; if it is a row, write NA in it`);
  }
  const skipped = [...found.skipped, ...tally([Number(hasUnits), "line of units"])];
  const block = {
    ...found,
    rows: found.rows.toSpliced(depth, Number(hasUnits || hasNames)),
    skipped,
    remarks,
  };
  const isSure = !!(isDeclared || pandas);
  const isShort = !isSure && isShortHeader(block, inner, flags);

  // A blank corner makes labels of both sides, if either is.
  const [corner = "", ...top] = lineOf(block, depth - 1, breadth - 1);
  const side = columnOf(block, breadth - 1, depth);
  const isEither =
    areWords(top) || areWords(side) || (side.length > 0 && (flags.labels ?? breadth > 1));
  const isHeaded =
    flags.header ?? (isSure || isShort || hasUnits || depth > 1 || (corner === "" && isEither));
  const areNamed = isHeaded
    ? corner === "" || areWords(side)
    : areWords([corner, ...side]) && (areWords(side) || !side[0]);
  const isLabelled =
    flags.labels ?? (isSure || isShort || breadth > 1 || (top.length > 0 && areNamed));
  const across = isLabelled || (top.length > 0 && isText(corner)) ? top : [corner, ...top];
  const hasHeader = flags.header ?? (isHeaded || (areWords(across) && areWordsOrCodes(across)));
  return {
    ...block,
    header: hasHeader ? depth : 0,
    labels: isLabelled ? breadth : 0,
    isSure,
    isShort,
  };
}

/** Words in every row that has anything, as a column of remarks has. */
export function isRemarks({ grid }: Block, rows: readonly number[], column: number): boolean {
  if (rows.some((row) => !/^\D*$|\p{L}{3}/u.test(cellOf(grid, row, column)))) return false;
  const cells = rows.map((row) => cellOf(grid, row, column));
  const isWord = (cell: string) => isText(cell) && /\p{L}{3}/u.test(cell);
  return !areWithheld(cells) && areWords(cells) && cells.some(isWord);
}

/** The layout at that depth, without columns that only space a sheet out, or remarks at its end. */
export function layoutAt(frame: Frame, { header, labels }: Depth, keepsRemarks = false): Proposal {
  const { grid, start, end, isShort } = frame;
  const [headerRows, rows] = [frame.rows.slice(0, header), frame.rows.slice(header)];
  const heads = headerRows.map((row) => grid.cells(row));
  const all = span(start + labels, end);
  let empty = all.filter(
    (column) => header > 0 && heads.every((cells) => !cells[column - Number(isShort)]),
  );
  for (let index = 0; index < rows.length && empty.length > 0; index++) {
    const cells = grid.cells(rows[index]);
    empty = empty.filter((column) => !cells[column]);
  }
  const isEmpty = new Set(empty);
  const columns = all.filter((column) => !isEmpty.has(column));
  const least = keepsRemarks ? Infinity : Math.max(1, columns.length - mostLevels);
  while (columns.length > least && isRemarks(frame, rows, columns[columns.length - 1]))
    columns.pop();
  const dropped = tally(
    [empty.length, "empty column"],
    [all.length - empty.length - columns.length, "last column of words"],
  );
  return {
    headerRows,
    labelColumns: span(start, start + labels),
    rows,
    columns,
    width: end,
    shortHeader: isShort,
    skipped: [...frame.skipped, ...dropped],
    remarks: frame.remarks,
  };
}
