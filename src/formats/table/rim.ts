// Decides whether the first row is a header and whether the first column holds labels. Words are
// plain evidence. Numbers count as labels only where they look like nothing else; where they look
// like both, the table is refused with the flags that settle it.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { TableFlags } from "../reading.js";
import { areWords, areWordsOrCodes, differ, isCode, isNumber, isText, isYear } from "./cells.js";

/** The top row and the first column without the corner that they share, and a sample of the rest. */
export interface Rim {
  readonly corner: string;
  readonly top: readonly string[];
  /** All of it, unless it is very long. */
  readonly side: readonly string[];
  readonly inner: readonly (readonly string[])[];
  /** How many rows lie under the top one. */
  readonly depth: number;
  /** Whether the top row is one cell short of the next, with nothing missing at its start. */
  readonly isShort: boolean;
}

/** What a rim is taken for. */
export interface RimReading {
  readonly header: boolean;
  readonly labels: boolean;
  /** Whether the header has no cell above the labels, as R writes it. */
  readonly short: boolean;
  /** Decisions that the user may want to overrule. */
  readonly remarks: readonly string[];
}

type Finding = "labels" | "data" | "probably data" | "unclear";

/** Headings of a column whose numbers name things. */
export const indexWord =
  /^(unnamed: 0|#|index|zone|year|row|from|origin|taz|district|region|county|tract|fips|zip|(.*[ _.-]|post|geo|io)?(id|code))$/i;

export const areCodes = (cells: readonly string[]) =>
  cells.length > 0 && cells.every(isCode) && differ(cells);
/** Distinct numbers of any kind, such as the points of a grid, doses or rates. */
const mayBeAxis = (cells: readonly string[]) =>
  cells.length > 1 && cells.every(isNumber) && differ(cells);
const sizeOf = (cell: string) => parseFloat(cell.replace(",", "."));
const rises = (cells: readonly string[]) =>
  cells.every((cell, index) => index === 0 || sizeOf(cell) > sizeOf(cells[index - 1]));
const countsFrom = (cells: readonly string[], first: number) =>
  cells.every((cell, index) => cell === `${first + index}`);
export const counts = (cells: readonly string[]) => countsFrom(cells, 0) || countsFrom(cells, 1);
const withoutTotal = (cells: readonly string[]) =>
  cells.length > 2 && isText(cells[cells.length - 1]) ? cells.slice(0, -1) : cells;
const sameSet = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && new Set([...a, ...b]).size === new Set(a).size;

/** Rising numbers of one length that no other cell has, as 4101, 4107, 4230 beside counts of two digits. */
function areSerials(codes: readonly string[], numbers: readonly string[]): boolean {
  const { length } = codes[0];
  const areEven = length >= 3 && codes.every((code) => code.length === length);
  return (
    codes.length >= 3 && areEven && rises(codes) && numbers.every((cell) => cell.length !== length)
  );
}

/** Whether a line of numbers names the rows or columns; `depth` lines of `others` lie beside it. */
function weigh(cells: readonly string[], others: readonly string[], depth: number): Finding {
  const codes = withoutTotal(cells);
  if (!areCodes(codes) || codes.length < 2 || depth === 0) return "data";
  if (codes.some((cell) => /^0\d/.test(cell))) return "labels";
  const numbers = others.filter(isNumber);
  if (codes.every(isYear) && (rises(codes) || rises(codes.toReversed()))) {
    return numbers.some(isYear) ? "unclear" : "labels";
  }
  const standsOut = 2 * numbers.filter((cell) => /[.,/%]/.test(cell)).length > numbers.length;
  const [squareWith, squareWithout] = [depth + 1, depth].map((count) => count === cells.length);
  const long = codes.length >= 3;
  if (counts(codes)) {
    if (squareWith) return standsOut && long ? "unclear" : "probably data";
    if (standsOut && (long || squareWithout)) return "labels";
    if (squareWithout && codes[0] === "0") return long ? "labels" : "unclear";
    return codes.length >= (codes[0] === "0" ? 3 : 5) ? "unclear" : "probably data";
  }
  if (standsOut && long) {
    return !squareWith && (squareWithout || rises(codes)) ? "unclear" : "probably data";
  }
  return squareWithout && long && rises(codes) ? "probably data" : "data";
}

/** Any distinct numbers earn a remark where two of three signs say that they are labels. */
function weighAxis(cells: readonly string[], corner: string, depth: number): Finding {
  if (depth === 0 || !mayBeAxis(cells)) return "data";
  const signs = [isText(corner), depth === cells.length, cells.length >= 3 && rises(cells)];
  return signs.filter(Boolean).length >= 2 ? "probably data" : "data";
}

/** Whether the count of the first row or column runs on into the second, as in 0 1 2 over 3 4 5. */
function countsOn({ corner, top, side, inner }: Rim): boolean {
  const runsOn = (first: readonly string[], second: readonly string[]) =>
    first.length > 0 &&
    second.length > 1 &&
    countsFrom([corner, ...first, ...second], Number(corner));
  return (
    runsOn(top, [side[0], ...(inner[0] ?? [])]) ||
    runsOn(side, [top[0], ...inner.map((row) => row[0])])
  );
}

/** A table of numbers whose corner is blank, 0 or a word: both sides are labels, or neither is. */
function weighCorner({ corner, top, side, inner }: Rim): Finding {
  // pandas writes an index of floats as 2019.0.
  const whole = (cell: string) => (/^\d+\.0+$|e\+\d+$/i.test(cell) ? `${Number(cell)}` : cell);
  const [across, down] = [top, side].map((cells) =>
    withoutTotal(cells).map((cell) => whole(cell.normalize("NFKC"))),
  );
  const coded = areCodes(across) && areCodes(down);
  const numbered = [...across, ...down].every(isNumber) && (mayBeAxis(across) || mayBeAxis(down));
  if (!coded && !(corner === "" && numbered)) return "data";
  if (corner === "0") return sameSet(across, down) && across.length > 1 ? "probably data" : "data";
  // Distances with an empty diagonal have a first row that equals their first column, too.
  const blankDiagonal = corner === "" && inner.every((row, index) => (row[index] ?? "") === "");
  if (blankDiagonal && top.length === side.length)
    return sameSet(top, side) && rises(top) ? "unclear" : "data";
  const others = inner.flat();
  if (!coded) {
    const isGrid = sameSet(across, down) || (rises(across) && rises(down));
    return others.includes("") && !isGrid ? "probably data" : "unclear";
  }
  const telling = (cells: readonly string[]) =>
    counts(cells) || weigh(cells, others, -2) === "labels";
  if (sameSet(across, down) && (across.length > 1 || counts(across))) return "labels";
  if (telling(across) && telling(down)) return "labels";
  if (corner !== "")
    return telling(across) || telling(down) || indexWord.test(corner) ? "labels" : "data";
  const isIndexed = [across, down].some((cells) => cells.length >= 3 && counts(cells));
  return others.includes("") && !isIndexed ? "probably data" : "unclear";
}

const names = {
  header: { line: "the first row", as: "a header", flags: "--header or --no-header" },
  labels: { line: "the first column", as: "labels", flags: "--labels or --no-labels" },
};

class Decisions {
  readonly remarks: string[] = [];

  /** Acts on a finding about numbers. */
  settle(finding: Finding, cells: readonly string[], ...kinds: (keyof typeof names)[]): boolean {
    const shown = quoted(cells.slice(0, 5).join(", ") + (cells.length > 5 ? ", …" : ""));
    const subject = `${kinds.map((kind) => names[kind].line).join(" and ")} (${shown})`;
    const as = kinds.map((kind) => names[kind].as).join(" and ");
    if (finding === "unclear") {
      const flags = kinds.map((kind) => names[kind].flags).join(", and ");
      throw new InputError(`${subject} could be ${as} or data; pass ${flags}`);
    }
    const flags = (prefix: string) => kinds.map((kind) => prefix + kind).join(" ");
    if (finding === "labels")
      this.remarks.push(`${subject} read as ${as}; if data, pass ${flags("--no-")}`);
    if (finding === "probably data")
      this.remarks.push(`${subject} read as data; if ${as}, pass ${flags("--")}`);
    return finding === "labels";
  }
}

/** What a problem's rim is: as the flags say, else by its words, else by its numbers. */
export function readRim(rim: Rim, flags: Pick<TableFlags, "header" | "labels">): RimReading {
  if (flags.header !== false && flags.labels !== false && hasShortHeader(rim, flags)) {
    return { header: true, labels: true, short: true, remarks: [] };
  }
  const { corner, top, side, inner, depth } = rim;
  const decisions = new Decisions();
  const others = inner.flat();
  let { header, labels } = byWords(rim, flags);
  if (countsOn(rim)) [header, labels] = [header ?? false, labels ?? false];
  const mayBeCorner = corner === "" || corner === "0" || isText(corner);
  if (header === undefined && labels === undefined && mayBeCorner) {
    const finding = weighCorner(rim);
    if (finding !== "data") {
      header = labels = decisions.settle(finding, [corner, ...top], "header", "labels");
    }
  }
  if (header === undefined) {
    const cells = labels ? top : [corner, ...top];
    const isNamed = labels && indexWord.test(corner) && areCodes(top) && !side.includes(corner);
    const finding = weigh(
      cells,
      labels ? others : [...others, ...side.slice(0, inner.length)],
      depth,
    );
    const open = finding === "data" ? weighAxis(cells, corner, depth) : finding;
    header = decisions.settle(isNamed ? "labels" : open, cells, "header");
  }
  if (labels === undefined) {
    const cells = header ? side : [corner, ...side];
    const isHeaded = header && top.length > 0;
    const isNamed =
      isHeaded && (sameSet(top, side) || (indexWord.test(corner) && areCodes(withoutTotal(side))));
    let finding = weigh(cells, others, top.length);
    if (finding === "data") finding = weighAxis(cells, corner, top.length);
    const mayBeIds = isHeaded && finding !== "labels" && areCodes(side) && areSerials(side, others);
    labels = decisions.settle(isNamed ? "labels" : mayBeIds ? "unclear" : finding, cells, "labels");
  }
  return { header, labels, short: false, remarks: decisions.remarks };
}

function hasShortHeader({ corner, top, side, isShort }: Rim, flags: TableFlags): boolean {
  if (!isShort) return false;
  const names = [corner, ...top];
  const areNamed = areWords(names) || areWords(side) || counts(side);
  return areNamed || sameSet(names.slice(0, side.length), side) || !!(flags.header || flags.labels);
}

/** Undefined where words do not tell. A blank corner makes both labels, if either is. */
function byWords({ corner, top, side }: Rim, { header, labels }: TableFlags): TableFlags {
  if (corner === "" && (areWords(top) || areWords(side))) {
    header ??= true;
    labels ??= header || areWords(side);
  }
  if (corner === "" && header && top.length > 0) labels ??= true;
  if (corner === "" && labels && side.length > 0) header ??= true;
  const isSideInWords = areWords(header ? side : [corner, ...side]);
  if (top.length > 0 && isSideInWords && (side.length === 0 || areWords(side))) labels ??= true;
  const across = labels || (top.length > 0 && isText(corner)) ? top : [corner, ...top];
  if (areWords(across) && areWordsOrCodes(across)) header ??= true;
  return { header, labels };
}
