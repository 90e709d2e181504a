// A workbook stores a date as a count of days, and only the cell's number format tells the two apart.
import { isTime } from "../table/cells.js";
import type { Zip } from "../zip.js";
import { visitPart } from "./xml.js";

/** The formats that the standard numbers and files do not spell out, East Asian and Thai ones too. */
const builtInDates = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** Whether a format code such as `yyyymm` or `[h]:mm` shows a date or a time. */
export function isDateFormat(code: string): boolean {
  // Quoted text, escapes, padding such as `_D` and brackets such as `[Red]` spell nothing.
  const [tokens] = code
    .slice(0, 255)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "")
    .split(";");
  const hasDigits = /[0#?@]|general|standard/i.test(tokens.replace(/(s\]?)[.,]0+/gi, "$1"));
  return !hasDigits && /[ymdhs]/i.test(tokens);
}

/** For each cell style, whether it shows a date. */
export function dateStylesOf(zip: Zip, part: string): boolean[] {
  const spelled = new Map<number, boolean>();
  const formats: number[] = [];
  visitPart(zip, part, {
    open(name, parent, attribute) {
      const format = () => Number(attribute("numFmtId") ?? 0);
      if (parent === "cellXfs" && name === "xf") formats.push(format());
      if (parent === "numFmts") spelled.set(format(), isDateFormat(attribute("formatCode") ?? ""));
    },
  });
  return formats.map(
    (id) => spelled.get(id) ?? builtInDates.some(([first, last]) => first <= id && id <= last),
  );
}

const millisecondsInDay = 86_400_000;

/** ISO 8601, without a time at midnight, and without a day for a time alone. */
export function dateText(days: number, from1904: boolean): string {
  // The 1900 system counts a 29 February 1900, its day 60, which never was.
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(start + Math.round(days * millisecondsInDay));
  return days >= 0 && days < 1 ? date.toJSON().slice(11, 19) : isoText(date);
}

/** The same for a date, time or duration that is stored as text. It has no time zone unless it names one. */
export function storedDateText(text: string): string {
  const [, time] = /^T?(\d\d:\d\d(?::[\d.]+?)??)(?::00(?:\.0+)?)?Z?$/.exec(text) ?? [];
  const date = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return time ?? (Number.isNaN(date.getTime()) && isTime(text) ? text : isoText(date));
}

function isoText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "date" : date.toJSON().replace("T00:00:00.000Z", "");
}
