// What one cell of a table says: a number as people write it, a gap, or text.
import { Gap, nonFiniteGap } from "../../model/vector-builder.js";
import { rangeEnds, type Ends } from "../ranges.js";
import type { DecimalMark } from "./layout.js";

/** A corner cell that declares the first row and the first column to be labels. */
export const bothLabelledCorner = "row\\column";

const plainNumber = /^-?\d+([.,]\d+)?(e[+-]?\d+)?$/i;

/** A spreadsheet's error in any language, such as `#DIV/0!`, `#NV` or `#¡REF!`, or its `#####`. */
const fault = String.raw`#(?:#{2,}|[¡¿]?\p{Lu}[\p{Lu}/0_.]+[!?]?)`;
const wholeFault = new RegExp(`^${fault}$`, "u");

/** Stands in a workbook's cell that has a formula but no value. */
export const uncomputedFormula = "formula never computed";

export const isFault = (cell: string): boolean =>
  cell === uncomputedFormula || wholeFault.test(cell);

/** An error with more cells after it starts a row, not a comment. */
export const commentMark = new RegExp(
  String.raw`^\s*(?!${fault}(?:(?<=[!?]|#N/A)|[,;\t|]))(?:#|%|//)`,
  "u",
);

export function gapOf(cell: string): Gap | undefined {
  if (cell === "") return Gap.empty;
  if (/^(#?n\/?a|n\.a\.|<na>|null|none|missing|\.{1,3}|…|:)$/i.test(cell)) return Gap.na;
  if (/^[-\u2010-\u2015\u2212\u22c5]{1,4}$/.test(cell)) return Gap.dash;
  // As C's printf writes them on Windows.
  if (/^[+-]?(nan\(\w*\)|1\.#(IND|[QS]NAN)0*)$/i.test(cell)) return Gap.nan;
  return nonFiniteGap(cell.replace(/^\u2212/, "-").replace(/1\.#INF0*$/, "inf"));
}

/** Digits in groups of three, or as India groups them, with one separator throughout. */
function unsignedForm(mark: string, otherMark: string): RegExp {
  const threes = String.raw`[1-9]\d{0,2}(?<by>[${otherMark}'’\s])\d{3}(?:\k<by>\d{3}){0,99999}`;
  const lakhs = otherMark === "," ? String.raw`|[1-9]\d?(?:,\d\d){1,99999},\d{3}` : "";
  return new RegExp(
    String.raw`^(?=[${mark}]?\d)(?<whole>\d*|${threes}${lakhs})(?:[${mark}](?<part>\d*))?(?:[ed](?<power>[+-]?\d+))?$`,
    "i",
  );
}

const unsignedForms = { ".": unsignedForm(".", ","), ",": unsignedForm(",", ".") };

/** Takes off a sign, accountants' brackets, a currency symbol and a percent sign. */
function undressed(cell: string): { sign: string; body: string; percent: boolean } {
  const fullWidth = /[\uff01-\uff5e]/g;
  let body = cell
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(fullWidth, (character) => character.normalize("NFKC"));
  const take = (pattern: RegExp) => {
    const before = body;
    body = body.replace(pattern, "$1").trim();
    return body !== before;
  };
  const currency = () => take(/^[$€£¥₹](.*)$/) || take(/^(.*)[$€£¥₹]$/);
  const outside = currency();
  const minus = take(/^\((.*)\)$/) || take(/^-(.*)$/) || take(/^(.*\d)-$/);
  if (!minus) take(/^\+(.*)$/);
  const money = outside || currency();
  return { sign: minus ? "-" : "", percent: !money && take(/^(.*)%$/), body };
}

/** Excel's accounting format shows 0 as a dash beside the currency. */
const accountantsZero = /^(\p{Sc}\s*[-\u2013\u2014]|[-\u2013\u2014]\s*\p{Sc})$/u;

/** The cell as the number text of a document, or undefined if it is no number with this mark. */
export function numberIn(cell: string, mark: DecimalMark): string | undefined {
  if (accountantsZero.test(cell)) return "0";
  const { sign, body, percent } = undressed(cell);
  const fraction = /^(?:(\d{1,15}) +(?=\d{1,15}\/\d{1,15}$))?(\d+) ?(?:\/\/?|\u2044) ?(\d+)$/.exec(
    body,
  );
  if (fraction) {
    const [, whole, top, bottom] = fraction;
    const numerator = whole ? BigInt(whole) * BigInt(bottom) + BigInt(top) : top;
    return `${sign}${numerator}/${bottom}${percent ? "00" : ""}`;
  }
  const groups = unsignedForms[mark].exec(body)?.groups;
  if (!groups) return undefined;
  const { whole, part = "", power } = groups;
  const digits = whole.replace(/\D/g, "").padStart(percent ? 3 : 1, "0");
  const point = digits.length - (percent ? 2 : 0);
  const decimals = digits.slice(point) + part;
  return `${sign}${digits.slice(0, point)}${decimals && "."}${decimals}${power ? `e${power}` : ""}`;
}

/** Such as `2021/22` or `2021/2022`. It is a word, though where a number belongs it is a fraction. */
function isFiscalYear(cell: string): boolean {
  const [, year, next] = /^((?:19|20)\d\d) ?\/ ?(\d\d|\d{4})$/.exec(cell) ?? [];
  return !!next && `${Number(year) + 1}`.endsWith(next);
}

export function isNumber(cell: string): boolean {
  if (plainNumber.test(cell)) return true;
  if (isFiscalYear(cell)) return false;
  return (
    /[\d０-９\p{Sc}]/u.test(cell) && (numberIn(cell, ".") ?? numberIn(cell, ",")) !== undefined
  );
}

/** The mark that a number shows, or "either" for `1,234` and `1.234`. Undefined if it needs none. */
export function markOf(cell: string): DecimalMark | "either" | undefined {
  const [point, comma] = /[.,]/.test(cell) ? [numberIn(cell, "."), numberIn(cell, ",")] : [];
  if (point === comma) return undefined;
  return comma === undefined ? "." : point === undefined ? "," : "either";
}

/** The two ends of a cell such as `1:3` or `free`, which a sum may be. */
export function endsOf(cell: string): Ends | undefined {
  const ends = cell.length === 4 || cell.includes(":") ? rangeEnds(cell) : undefined;
  return ends?.every((end) => end === "" || isNumber(end) || nonFiniteGap(end)) ? ends : undefined;
}

/** As a workbook's dates, times and durations come. */
export const isTime = (cell: string): boolean =>
  /^(\d{4}-\d\d-\d\d|\d+:\d\d|P[T\d].*[DHMS]$)/.test(cell);

export const isText = (cell: string): boolean => !isNumber(cell) && gapOf(cell) === undefined;

/** A name, a unit or a date, but not a spoilt number such as `5 kg`, `<5` or `O.3`. */
export const isName = (cell: string): boolean =>
  isText(cell) &&
  !isFault(cell) &&
  !/^(\P{L}?|\p{L}[.,])\d[\d.,' ]*(?<! ) ?\D{0,3}$/u.test(cell.slice(0, 40));

/** A whole number such as names a zone, a product or a year. */
export const isCode = (cell: string): boolean => /^\d{1,15}$/.test(cell);

export const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);

export const differ = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;

/** More words than numbers: a stray word among numbers is a typing error, not a label. */
export const areWords = (cells: readonly string[]): boolean =>
  cells.filter((cell) => isText(cell) && !isFault(cell)).length > cells.filter(isNumber).length;

/** Names may be mixed with codes, but a line with 2.5 in it is more likely data with errors. */
export const areWordsOrCodes = (cells: readonly string[]): boolean =>
  cells.every((cell) => isCode(cell) || !isNumber(cell));

/** Whether the words are all such as stand for a withheld figure, like `x` or `(D)`. */
export const areWithheld = (cells: readonly string[]): boolean =>
  cells.every(
    (cell) => !isText(cell) || /^([[(]?[xcds*?][)\]]?|n\.[a-z]\.|true|false)$/i.test(cell),
  );

/** A spreadsheet runs a cell that starts with one of = + - @, unless an apostrophe comes first. */
export const shielded = (label: string): string => label.replace(/^(?='*\s*[=+\-@])/, "'");

export const unshielded = (cell: string): string => cell.replace(/^'(?='*\s*[=+\-@])/, "");

/** As pandas and R number rows: 0, 1, 2, … or 1, 2, 3, …. */
export const counts = (cells: readonly string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, index) => cell === `${first + index}`));
