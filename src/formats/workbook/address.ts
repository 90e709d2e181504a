// Addresses such as B5 and B5:H20. Rows and columns count from 0 here.
import { quoted } from "../../model/labels.js";
import { damaged } from "../damage.js";

export const [mostRows, mostColumns] = [2 ** 20, 2 ** 14];

/** With both ends included. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** −1 for no letters. */
export function columnAt(letters: string): number {
  let column = -1;
  for (let at = 0; at < letters.length; at++)
    column = 26 * column + 25 + (letters.charCodeAt(at) & 31);
  return column;
}

/** @throws InputError if no sheet has such a cell. */
export function cellAt(address: string): { row: number; column: number } {
  const [, letters = "", digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  const [row, column] = [Number(digits) - 1, columnAt(letters)];
  if (row >= 0 && row < mostRows && column < mostColumns) return { row, column };
  throw damaged(`there is no cell ${quoted(address)}`);
}

export function rangeAt(reference: string): CellRange {
  const [first, last = first] = reference.split(":", 2).map(cellAt);
  return { top: first.row, left: first.column, bottom: last.row, right: last.column };
}
