// The part of a file that `FILE#SHEET!B5:H20` names. Ranges are written as in a spreadsheet, for a
// text file too.
import { InputError } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import { cure, flag, joined, say, term, type Phrase } from "../../model/phrase.js";
import { columnAt, columnLetters, type CellRange } from "../workbook/address.js";
import type { Grid } from "./grid.js";

export interface Part {
  readonly sheet?: string;
  /** An open end, as in `B5:H`, is Infinity. */
  readonly range?: CellRange;
}

/** Such as `B5:H20`. */
export function rangeText({ origin }: Grid, { top, left, bottom, right }: CellRange): string {
  const address = (row: number, column: number) =>
    `${columnLetters(origin.column + column)}${origin.row + row + 1}`;
  return `${address(top, left)}:${address(bottom, right)}`;
}

/** The cure of reading just these cells. */
export const inRange = (grid: Grid, cells: CellRange): Phrase =>
  say`${term("end the file's name in", "choose")} ${cure({ range: rangeText(grid, cells) })}`;

/** Asks which sheet or array is meant. `isOpen` says that the flag for a sheet would settle it. */
export function whichPart(fault: string, names: readonly string[], isOpen: boolean): InputError {
  const some = names.slice(0, 30);
  const inName = `end the file's name in #NAME, with one of ${some.map(quoted).join(", ")}`;
  const flags = say`pass ${joined(
    some.map((sheet) => cure({ sheet })),
    " or ",
  )}`;
  return new InputError(
    say`${fault}; ${isOpen ? flags : term(inName, say`choose its ${flag("sheet")}`)}`,
  );
}

function rangeOf(text: string): CellRange {
  const ends = text
    .split(":")
    .map((end) => /^\$?([A-Z]{0,5})\$?([1-9]\d{0,8})?$/i.exec(end.trim()));
  const [first, last = first] = ends.map((end) => {
    if (end?.[0] && ends.length <= 2)
      return { row: Number(end[2] ?? 0) - 1, column: columnAt(end[1]) };
    throw new InputError(`${quoted(text)} is no range; write one such as B5:H20`);
  });
  const [top, left] = [first.row, first.column].map((at) => Math.max(at, 0));
  const [bottom, right] = [last.row, last.column].map((at) => (at < 0 ? Infinity : at));
  if (top <= bottom && left <= right) return { top, left, bottom, right };
  throw new InputError(`the range ${quoted(text)} is the wrong way round; start at its top left`);
}

/** No sheet's name has a colon, so `Q1` is a sheet, and the one cell is `Q1:Q1`. */
export function partOf(text = ""): Part {
  const cut = text.lastIndexOf("!");
  const last = text.slice(cut + 1);
  const hasRange = last.includes(":") || (cut >= 0 && /^\$?[A-Z]{1,3}\$?\d+$/i.test(last));
  const name = hasRange ? text.slice(0, Math.max(cut, 0)) : text;
  const sheet = /^'.*'$/s.test(name) ? name.slice(1, -1).replaceAll("''", "'") : name;
  return { sheet: sheet || undefined, range: hasRange ? rangeOf(last) : undefined };
}

/** The cells in the range. A sheet has empty cells wherever a range reaches; a text file ends. */
export function cropped(grid: Grid, range?: CellRange): Grid {
  if (!range) return grid;
  const { top, left, bottom, right } = range;
  if (top >= grid.height) {
    throw new InputError(
      `the range starts in row ${top + 1}, but there are only ${counted(grid.height, "row")}`,
    );
  }
  const isSheet = grid.width !== undefined;
  const end = isSheet && bottom < Infinity ? bottom + 1 : Math.min(bottom + 1, grid.height);
  const width = right + 1 - left;
  const isInside = (column: number) => column >= left && column <= right;
  return {
    height: end - top,
    width: isSheet ? (width < Infinity ? width : Math.max(0, grid.width - left)) : undefined,
    cells: (row, count = width) => grid.cells(top + row, left + Math.min(count, width)).slice(left),
    scan(row, reader) {
      const count = grid.scan(top + row, {
        number: (column, text, at, stop) =>
          isInside(column) ? reader.number(column - left, text, at, stop) : -1,
        cell: (column, cell) => isInside(column) && reader.cell(column - left, cell),
      });
      return Math.max(0, Math.min(count - left, width));
    },
    isMarked: (row) => left === 0 && grid.isMarked(top + row),
    isTyped: (row, column) => grid.isTyped(top + row, left + column),
    mayHaveMark: (row) => grid.mayHaveMark(top + row),
    isSpaced: (row) => grid.isSpaced(top + row),
    merged: grid.merged.map((cells) => ({
      top: cells.top - top,
      left: cells.left - left,
      bottom: cells.bottom - top,
      right: cells.right - left,
    })),
    description: grid.description,
    delimiter: grid.delimiter,
    source: grid.source,
    isPart: true,
    origin: { row: top, column: left },
    rowName: (row) => grid.rowName(top + row),
    placeOf: (row, column) => grid.placeOf(top + row, left + column),
  };
}
