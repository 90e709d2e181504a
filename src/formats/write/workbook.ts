// x as an .xlsx workbook: a sheet with the table, its labels and its totals, and one that says what
// it is. Labels are stored as text and never as formulas, so 007 and =A1 stay what they are.
import { InputError } from "../../model/errors.js";
import { labelLevels, printable } from "../../model/labels.js";
import { toDouble } from "../../model/number-text.js";
import { exactSum } from "../../model/polytope.js";
import {
  edgeCount,
  type Margin,
  type Problem,
  type Rational,
  type Side,
} from "../../model/problem.js";
import { total } from "../../model/rational.js";
import { labelKey } from "../label-order.js";
import { shielded, unshielded } from "../table/cells.js";
import { columnLetters, mostColumns, mostRows } from "../workbook/address.js";
import { zipPieces } from "./archive.js";
import { ranksByRow, type IsBlank, type PointCells } from "./cells.js";
import { inChunks } from "./chunks.js";
import { cornerFor, labelsOrIndices } from "./matrix.js";
import { packageParts, sheetPieces, Style, textCell } from "./workbook-parts.js";

// At up to 55 bytes a cell, a larger sheet could not be read back within the limit on unpacking.
const mostEntries = 8e6;
const longestText = 32_767;

/** The label as it will be read back. Line breaks inside it stay. */
function labelText(label: string): string {
  const text = labelKey(label.trim()) === labelKey(label) ? label : printable(label);
  return unshielded(text) === text ? text : shielded(text);
}

/** `[level][vertex]`. An empty level would read as part of its neighbour, so then there is just one. */
function levelsOf(side: Side): readonly (readonly string[])[] {
  const labels = labelsOrIndices(side);
  const levels = labelLevels(labels);
  const isWhole = levels.every((level) =>
    level.every((part) => part !== "" && part === part.trim()),
  );
  return (isWhole ? levels : [labels]).map((level) => level.map(labelText));
}

/** @throws InputError if a spreadsheet could not open the table. */
export function checkFitsSheet(problem: Problem): void {
  const { left, right } = problem;
  const levels = [levelsOf(left), levelsOf(right)];
  if (
    left.count + levels[1].length >= mostRows ||
    right.count + levels[0].length >= mostColumns ||
    edgeCount(problem) > mostEntries
  ) {
    throw new InputError(
      `a ${left.count}×${right.count} table is too large for a workbook; write .csv`,
    );
  }
  if (levels.flat(2).some((label) => label.length > longestText)) {
    throw new InputError(
      `a label is longer than the ${longestText} characters of a cell; write .csv`,
    );
  }
}

/** Each line's exact sum, rounded once: a margin that is one number, and else the entries added up. */
function totalsOf(margins: readonly Margin[], cells: PointCells, lineAt: (rank: number) => number) {
  const sums = margins.map(exactSum);
  const terms = sums.map((sum): Rational[] => (sum ? [sum] : []));
  for (let rank = 0; rank < cells.count; rank++) {
    if (!sums[lineAt(rank)]) terms[lineAt(rank)].push(cells.valueAt(rank));
  }
  return terms.map(total);
}

function* tableRows(problem: Problem, cells: PointCells, isBlank: IsBlank): Generator<string> {
  const [rowLevels, columnLevels] = [levelsOf(problem.left), levelsOf(problem.right)];
  const [top, left] = [columnLevels.length, rowLevels.length];
  const columns = problem.right.count;
  const letters = Array.from({ length: left + columns + 1 }, (_, column) => columnLetters(column));
  const rowTotals = totalsOf(problem.margins.left, cells, cells.rowAt);
  const columnTotals = totalsOf(problem.margins.right, cells, cells.columnAt);
  const [plain, bold] = cells.doubles.every(Number.isInteger)
    ? [Style.whole, Style.wholeTotal]
    : [Style.plain, Style.total];
  let line = 0;
  const label = (column: number, text: string) =>
    textCell(`${letters[column]}${line}`, text, column < left ? Style.label : Style.heading);
  const number = (column: number, value: number, style: number) =>
    `<c r="${letters[left + column]}${line}"${style ? ` s="${style}"` : ""}><v>${value}</v></c>`;
  const sum = (column: number, value: Rational) =>
    Number.isFinite(toDouble(value))
      ? number(column, toDouble(value), bold)
      : label(left + column, "#NUM!");

  for (const [level, labels] of columnLevels.entries()) {
    yield `<row r="${++line}">`;
    if (level === top - 1) yield label(0, cornerFor([...rowLevels, ...columnLevels]));
    yield* labels.map((text, column) => label(left + column, text));
    yield `${label(left + columns, level === 0 ? "Total" : "")}</row>`;
  }
  for (const [row, ranks] of ranksByRow(cells)) {
    yield `<row r="${++line}">`;
    yield* rowLevels.map((labels, level) => label(level, labels[row]));
    for (let column = 0; column < columns; column++) {
      const rank = ranks[column];
      if (rank >= 0 || !isBlank(row, column))
        yield number(column, rank < 0 ? 0 : cells.doubles[rank], plain);
    }
    yield `${sum(columns, rowTotals[row])}</row>`;
  }
  yield `<row r="${++line}">${label(0, "Total")}`;
  yield* [...columnTotals, total(rowTotals)].map((value, column) => sum(column, value));
  yield "</row>";
}

function* aboutRows(lines: readonly string[]): Generator<string> {
  for (const [index, line] of lines.flatMap((text) => text.split("\n")).entries()) {
    const texts = line.split("\t").map((text) => text.slice(0, longestText));
    const cells = texts.map((text, column) =>
      textCell(
        `${columnLetters(column)}${index + 1}`,
        text,
        column === 0 && texts.length > 1 ? Style.label : Style.plain,
      ),
    );
    yield `<row r="${index + 1}">${cells.join("")}</row>`;
  }
}

const widthFor = (texts: readonly string[], least: number) =>
  Math.min(
    50,
    texts.reduce((most, text) => Math.max(most, text.length + 3), least),
  );

/** Room for the grand total with its separators: a number that does not fit is shown as ####. */
function numberWidth(doubles: Float64Array): number {
  const digits = Math.log10(doubles.reduce((sum, value) => sum + Math.abs(value), 1));
  return Math.min(50, Math.max(13, 5 + Math.ceil((4 / 3) * digits)));
}

export function workbookPieces(
  problem: Problem,
  cells: PointCells,
  isBlank: IsBlank,
  about: readonly string[],
): Iterable<Uint8Array> {
  const [rowLevels, columnLevels] = [levelsOf(problem.left), levelsOf(problem.right)];
  const widths = [
    ...rowLevels.map((labels) => widthFor(labels, 12)),
    ...new Array<number>(problem.right.count + 1).fill(numberWidth(cells.doubles)),
  ];
  const frozen = { rows: columnLevels.length, columns: rowLevels.length };
  const keys = about.filter((line) => line.includes("\t")).map((line) => line.split("\t")[0]);
  const sheets = {
    Table: inChunks(sheetPieces(tableRows(problem, cells, isBlank), widths, frozen)),
    ...(about.length > 0 && {
      About: inChunks(sheetPieces(aboutRows(about), [widthFor(keys, 12), 90])),
    }),
  };
  return zipPieces(packageParts(sheets));
}
