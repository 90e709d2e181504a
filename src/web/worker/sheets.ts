// What there is to choose from in a file: a workbook's sheets, or the arrays of an .npz.
import { isNpz } from "../../formats/npz.js";
import { isNumber } from "../../formats/table/cells.js";
import { openWorkbook, type Workbook } from "../../formats/workbook/index.js";
import { openZip } from "../../formats/zip.js";
import { unlessRefused } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import type { Sheets } from "../protocol.js";

export interface Book extends Sheets {
  readonly workbook?: Workbook;
}

/** A cover sheet or a list of codes has no two numbers side by side. */
function firstTable(workbook: Workbook): number {
  const withNumbers = (least: number) =>
    workbook.sheets.findIndex(({ hidden }, index) => {
      const rows = hidden ? [] : (unlessRefused(() => workbook.read(index))?.rows ?? []);
      return (
        rows.filter(
          ({ typed, cells }) =>
            cells.filter((cell, at) => typed[at] && isNumber(cell)).length >= least,
        ).length >= least
      );
    });
  const table = withNumbers(2);
  return table >= 0 ? table : Math.max(withNumbers(1), 0);
}

/** Undefined for any other file, and for one that cannot be opened. */
export function bookOf(bytes: Uint8Array, limits: Limits, wanted?: string): Book | undefined {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return undefined;
  return unlessRefused(() => {
    const zip = openZip(bytes, limits);
    if (isNpz(zip)) {
      const names = zip.names.map((name) => name.replace(/\.npy$/, ""));
      // SciPy stores one sparse matrix as several arrays.
      return names.includes("format") ? undefined : { names, chosen: wanted ?? names[0] };
    }
    const workbook = openWorkbook(zip);
    const names = workbook.sheets.map(({ name }) => name);
    if (names.length === 0) return undefined;
    return { names, workbook, chosen: wanted ?? names[firstTable(workbook)] };
  });
}
