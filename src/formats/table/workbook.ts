// An .xlsx workbook. The library trusts the sizes and addresses in the file and reads errors and
// uncomputed formulas as empty cells, so each part is looked over, and mended, before it sees them.
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from "fflate";
import readSheets, { type Sheet } from "read-excel-file/universal";
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import { pastLimit, type Limits } from "../../model/limits.js";
import type { Matrix } from "../../model/matrix.js";
import type { Reading } from "../reading.js";
import { commentMark, isFault, isNumber, uncomputedFormula } from "./cells.js";
import type { Grid, Row } from "./grid.js";
import { readTable } from "./table.js";

const [mostRows, mostColumns] = [2 ** 20, 2 ** 14];

export async function readWorkbook(bytes: Uint8Array, reading: Reading): Promise<Matrix> {
  let sheets: Sheet[];
  try {
    const parts = unpacked(bytes, reading.limits);
    sheets = await readSheets(new Blob([new Uint8Array(zipSync(parts, { level: 0 }))]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = quoted(error instanceof Error ? error.message : String(error));
    throw new InputError(
      `the workbook is damaged or cut off (${reason}); save it again, or as CSV`,
    );
  }
  const hasNumber = (row: unknown[]) => row.some((value) => isNumber(cellText(value)));
  const full = sheets.filter(({ data }) => data.some(hasNumber));
  const grids = chosen(sheets, full, reading).map((sheet) => gridOf(sheet, sheets.length));
  return readTable(grids, reading);
}

function chosen(sheets: Sheet[], full: Sheet[], { sheet: flag, role }: Reading): Sheet[] {
  const named = sheets.find(({ sheet }) => sheet === flag) ?? sheets[Number(flag) - 1];
  if (named && (role === "problem" || full.length > 1)) return [named];
  if (full.length <= 1 && (flag === undefined || role !== "problem")) return full;
  const fault =
    flag === undefined ? `${full.length} sheets have numbers` : `there is no sheet ${quoted(flag)}`;
  const names = full.slice(0, 20).map(({ sheet }) => quoted(sheet));
  throw new InputError(`${fault}; pass --sheet with one of ${names.join(", ")}`);
}

function unpacked(bytes: Uint8Array, limits: Limits): Unzipped {
  const names: string[] = [];
  let size = 0;
  const isPart = (name: string) => /\.xml(\.rels)?$/.test(name);
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (names.push(name) > bytes.length / 46) throw new Error("too many parts");
      size += isPart(name) ? originalSize : 0;
      return false;
    },
  });
  if (!names.includes("xl/workbook.xml")) {
    const cure = names.some((name) => name.endsWith(".npy"))
      ? "save one dense array with numpy.save, or a sparse one with scipy.io.mmwrite"
      : "unpack it, or save the table as .xlsx or CSV";
    throw new InputError(`this is a zip archive but not an .xlsx workbook; ${cure}`);
  }
  if (size > limits.unpackedBytes) {
    throw pastLimit(limits, "unpackedBytes", `the workbook unpacks to ${size} bytes`);
  }
  const parts = unzipSync(bytes, { filter: ({ name }) => isPart(name) });
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!/<(\w+:)?sheetData/.test(xml)) continue;
    checkExtent(xml, limits);
    parts[name] = strToU8(withFaultsAsText(xml));
  }
  return parts;
}

/** One value in a far corner would make the library fill in every cell before it. */
function checkExtent(xml: string, limits: Limits): void {
  let [rows, columns] = [0, 0];
  for (const [tag, attributes] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s([^<>]*)>/g)) {
    const address = /(?:^|\s)r\s*=\s*["']([^"']*)/.exec(attributes)?.[1];
    if (address === undefined) continue;
    const [, letters = "", digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    if (!(Number(digits) <= mostRows && column <= mostColumns))
      throw new Error(`address ${address}`);
    if (letters === "" || tag.endsWith("/>")) continue;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  if ((rows - 1) * (columns - 1) > limits.edges) {
    throw pastLimit(limits, "edges", `a sheet spans ${rows}×${columns} cells`);
  }
}

/** `#DIV/0!` and a formula without a value become text, which is refused where a number belongs. */
function withFaultsAsText(xml: string): string {
  const uncomputed = /<c ([^<>]*)><f(?:\s[^<>]*)?(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;
  return xml
    .replace(uncomputed, (cell, attributes: string) => {
      if (attributes.includes('t="str"')) return cell;
      return `<c ${attributes.replace(/ t="\w+"/, "")} t="str"><v>${uncomputedFormula}</v></c>`;
    })
    .replace(/(<(?:\w+:)?c\s[^<>]*\bt=)["']e["']/g, '$1"str"');
}

/** A number is the shortest decimal of its double: 0.1 as it was typed, not as it is stored. */
function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "date";
  return value === null ? "" : String(value).trim();
}

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

function gridOf({ sheet, data }: Sheet, sheets: number): Grid {
  const rows = data.map((values, index): Row => ({
    line: index + 1,
    marked: commentMark.test(cellText(values[0])) && !isFault(cellText(values[0])),
    typed: values.map((value) => typeof value === "number"),
    cells: () => values.map(cellText),
  }));
  return {
    rows,
    description: `sheet ${quoted(sheet)}${sheets > 1 ? ` of ${sheets}` : ""}`,
    delimiter: "",
    usualMark: (cell) => (cell.includes(",") ? undefined : "."),
    placeOf: (line, column) => `cell ${columnLetters(column)}${line}`,
  };
}
