// Decides whether the first row is a header and whether the first column holds labels. Words are
// plain evidence. Numbers count as labels only where they look like nothing else; where they look
// like both, the table is refused with the flags that settle it.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { BothSides, Side } from "../../model/problem.js";
import { labelKey } from "../label-order.js";
import type { TableFlags } from "../reading.js";
import type { Body } from "./body.js";
import { bothLabelledCorner, isFault, isNumber, isText, unshielded } from "./cells.js";

export interface Layout {
  readonly header: boolean;
  readonly labels: boolean;
  /** Whether the header has no cell above the labels, as R writes it. */
  readonly short: boolean;
  /** Decisions that the user may want to overrule. */
  readonly remarks: readonly string[];
}

/** The top row and the first column without the corner that they share, and a sample of the rest. */
interface Rim {
  readonly corner: string;
  readonly top: readonly string[];
  readonly side: readonly string[];
  readonly inner: readonly (readonly string[])[];
}

type Finding = "labels" | "data" | "probably data" | "unclear";

const [rowsSampled, cellsSampled] = [50, 200];
const indexWord = /^(unnamed: 0|#|id|index|code|zone|year|row|from|origin|taz)$/i;

const isCode = (cell: string) => /^\d{1,15}$/.test(cell);
const differ = (cells: readonly string[]) => new Set(cells).size === cells.length;
const areCodes = (cells: readonly string[]) =>
  cells.length > 0 && cells.every(isCode) && differ(cells);
/** Distinct numbers of any kind, such as the points of a grid, doses or rates. */
const mayBeAxis = (cells: readonly string[]) =>
  cells.length > 1 && cells.every(isNumber) && differ(cells);
const sizeOf = (cell: string) => parseFloat(cell.replace(",", "."));
const rises = (cells: readonly string[]) =>
  cells.every((cell, index) => index === 0 || sizeOf(cell) > sizeOf(cells[index - 1]));
const countsFrom = (cells: readonly string[], first: number) =>
  cells.every((cell, index) => cell === `${first + index}`);
const counts = (cells: readonly string[]) => countsFrom(cells, 0) || countsFrom(cells, 1);
const withoutTotal = (cells: readonly string[]) =>
  cells.length > 2 && isText(cells[cells.length - 1]) ? cells.slice(0, -1) : cells;
const isYear = (cell: string) => /^(19|20)\d\d$/.test(cell);
const sameSet = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && new Set([...a, ...b]).size === new Set(a).size;

/** More words than numbers: a stray word among numbers is a typing error, not a label. */
const areWords = (cells: readonly string[]) =>
  cells.filter((cell) => isText(cell) && !isFault(cell)).length > cells.filter(isNumber).length;

/** Names may be mixed with codes, but a line with 2.5 in it is more likely data with errors. */
const areNames = (cells: readonly string[]) =>
  areWords(cells) && cells.every((cell) => isCode(cell) || !isNumber(cell));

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
  return others.includes("") ? "probably data" : "unclear";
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

function rimOf({ lines, start, end }: Body): Rim {
  const [corner, ...top] = lines[0].row.cells().slice(start, end);
  const side = lines.slice(1).map((line) => (line.start === start ? line.lead : ""));
  const inner = lines
    .slice(1, 1 + rowsSampled)
    .map((line) => line.row.cells().slice(start + 1, Math.min(end, start + cellsSampled)));
  return { corner, top, side, inner };
}

/** Whether the first row is one cell short of all the others, with nothing missing at its start. */
function isShort({ lines, start, end }: Body): boolean {
  const [first, second] = lines;
  return !!second && first.start === start && first.used === end - 1 && first.width < second.width;
}

/** The layout of a problem's table. */
export function decideLayout(body: Body, flags: TableFlags): Layout {
  const rim = rimOf(body);
  const { corner, top, side, inner } = rim;
  const decisions = new Decisions();
  const { remarks } = decisions;
  const [firstRow, firstColumn] = [
    [corner, ...top],
    [corner, ...side],
  ];
  if (
    corner !== bothLabelledCorner &&
    isShort(body) &&
    flags.header !== false &&
    flags.labels !== false
  ) {
    const named =
      areWords(firstRow) ||
      areWords(side) ||
      counts(side) ||
      sameSet(firstRow.slice(0, side.length), side);
    if (named || flags.header || flags.labels)
      return { header: true, labels: true, short: true, remarks };
  }
  let { header, labels } = flags;
  if (corner === bothLabelledCorner || (corner === "" && (areWords(top) || areWords(side)))) {
    header ??= true;
    labels ??= header || areWords(side);
  }
  if (corner === "" && header && top.length > 0) labels ??= true;
  if (corner === "" && labels && side.length > 0) header ??= true;
  const sideInWords =
    areWords(header ? side : firstColumn) && (side.length === 0 || areWords(side));
  if (top.length > 0 && sideInWords) labels ??= true;
  if (areNames(labels || (top.length > 0 && isText(corner)) ? top : firstRow)) header ??= true;
  if (countsOn(rim)) [header, labels] = [header ?? false, labels ?? false];
  const mayBeCorner = corner === "" || corner === "0" || isText(corner);
  if (header === undefined && labels === undefined && mayBeCorner) {
    const finding = weighCorner(rim);
    if (finding !== "data")
      header = labels = decisions.settle(finding, firstRow, "header", "labels");
  }
  const others = inner.flat();
  if (header === undefined) {
    const cells = labels ? top : firstRow;
    const finding = weigh(
      cells,
      labels ? others : [...others, ...side.slice(0, rowsSampled)],
      side.length,
    );
    const named = labels && indexWord.test(corner) && areCodes(top) && !side.includes(corner);
    const open = finding === "data" ? weighAxis(cells, corner, side.length) : finding;
    header = decisions.settle(named ? "labels" : open, cells, "header");
  }
  if (labels === undefined) {
    const cells = header ? side : firstColumn;
    const named =
      header &&
      top.length > 0 &&
      (sameSet(top, side) || (indexWord.test(corner) && areCodes(side)));
    const finding = weigh(cells, others, top.length);
    const open = finding === "data" ? weighAxis(cells, corner, top.length) : finding;
    labels = decisions.settle(named ? "labels" : open, cells, "labels");
  }
  return { header, labels, short: false, remarks };
}

/** The layout that gives a table the shape that its problem calls for, if the evidence allows one. */
export function layoutForShape(body: Body, { left, right }: BothSides<Side>): Layout | undefined {
  const { corner, top, side } = rimOf(body);
  const [extraRows, extraColumns] = [
    side.length + 1 - left.count,
    body.end - body.start - right.count,
  ];
  if (![0, 1].includes(extraRows) || ![0, 1].includes(extraColumns)) return undefined;
  const [header, labels] = [extraRows === 1, extraColumns === 1];
  const short = header && labels && isShort(body);
  if (header && labels && (corner === "" || corner === bothLabelledCorner)) {
    return { header, labels, short, remarks: [] };
  }
  // A first row that starts with one of the problem's row labels is a row, one too many.
  if (header && labels && !short && left.labels?.includes(corner) && !areWords(top))
    return undefined;
  const mayName = (cells: readonly string[], wanted: Side) => {
    const known = new Set(wanted.labels?.map(labelKey));
    if (areWords(cells) || cells.every((cell) => known.has(labelKey(unshielded(cell)))))
      return true;
    // One number could be anything, though pandas heads an unnamed column with 0.
    if (cells.length === 1) return header && cells[0] === "0";
    return counts(cells) || (areCodes(cells) && cells.every(isYear));
  };
  const across = labels && !short ? top : [corner, ...top].slice(0, right.count);
  const down = header ? side : [corner, ...side];
  const fits =
    (header ? mayName(across, right) : !areWords(across) && !(labels && corner === "")) &&
    (labels ? (header && isText(corner)) || mayName(down, left) : !areWords(down));
  return fits ? { header, labels, short, remarks: [] } : undefined;
}
