// A table as an .xlsx workbook, with the liberties that the standard allows and real writers take.
import { zipSync } from "fflate";
import type Fraction from "fraction.js";
import type { Dice } from "../dice.js";
import { plainText, utf8 } from "./spelling.js";

export type Cell = string | Fraction | null;

/** Cells that look like a number or like nothing, and must be taken for neither. */
export const TRAPS = {
  "a formula without a value": "><f>1+1</f></c>",
  "a formula of text without a value": ' t="str"><f>1+1</f></c>',
  "a formula that is left to be computed on opening": "><f>1+1</f><v>0</v></c>",
  "a date": ' s="1"><v>45417</v></c>',
};

export interface Trap {
  readonly kind: keyof typeof TRAPS;
  readonly row: number;
  readonly column: number;
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";

const DATE_FORMATS = ["yyyy-mm-dd", "yyyymmdd", "yyyymm", "mmm\\-yy", "[$-409]d mmmm yyyy"];
const NUMBER_FORMATS = [
  "0.00",
  '0.0" days"',
  '_-* #,##0\\ _D_M_-;\\-* #,##0\\ _D_M_-;_-* "-"\\ _D_M_-;_-@_-',
  "0.0;[Red]-0.0",
  "0.00E+00",
];

const escaped = (text: string) => text.replace(/[&<>"]/g, (one) => `&#${one.charCodeAt(0)};`);
const xml = (body: string) => `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${body}`;

function relationships(links: [kind: string, target: string][]): string {
  const each = links.map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at}" Type="${LINKS}/${kind}" Target="${target}"/>`,
  );
  return xml(`<Relationships xmlns="${PACKAGE}/relationships">${each.join("")}</Relationships>`);
}

/** Style 1 shows a date, and style 2 a number. */
function styles(dice: Dice): string {
  const formats = [DATE_FORMATS, NUMBER_FORMATS].map(
    (codes, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(dice.pick(codes))}"/>`,
  );
  const uses = [0, dice.pick([14, 164, 164]), 165].map((id) => `<xf numFmtId="${id}"/>`);
  return xml(
    `<styleSheet xmlns="${MAIN}"><numFmts>${formats.join("")}</numFmts><cellXfs>${uses.join("")}</cellXfs></styleSheet>`,
  );
}

const run = (text: string) => `<t xml:space="preserve">${escaped(text)}</t>`;
const inRuns = (text: string) => `<r>${run(text.slice(0, 1))}</r><r>${run(text.slice(1))}</r>`;
const inCdata = (text: string) => `<t><![CDATA[${text}]]></t>`;

interface Habits {
  readonly spell: (text: string) => string;
  /** The shared strings so far, unless text stands in its cell. */
  readonly strings?: string[];
  readonly from1904: boolean;
  readonly hasFormulas: boolean;
}

/** What follows `<c` and the address. */
function cellXml(
  dice: Dice,
  cell: Cell,
  { strings, spell, from1904, hasFormulas }: Habits,
): string {
  if (cell === null) return "/>";
  const text = typeof cell === "string" ? cell : plainText(cell);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) {
    return ` s="1"><v>${Date.parse(text) / 86_400_000 + (from1904 ? 24_107 : 25_569)}</v></c>`;
  }
  if (typeof cell !== "string" && /^-?[\d.]{1,15}$/.test(text) && dice.chance(0.9)) {
    const formula = hasFormulas && dice.chance(0.3) ? `<f>0+${text}</f>` : "";
    return `${dice.chance(0.2) ? ' s="2"' : ""}>${formula}<v>${text}</v></c>`;
  }
  const body = spell(text);
  return strings
    ? ` t="s"><v>${strings.push(`<si>${body}</si>`) - 1}</v></c>`
    : ` t="inlineStr"><is>${body}</is></c>`;
}

function sheetXml(dice: Dice, grid: readonly Cell[][], habits: Habits, trap?: Trap): string {
  const hasAddresses = dice.chance(0.85);
  const rows = grid.map((cells, row) => {
    const written = cells.map((cell, column) => {
      if (cell === null && hasAddresses) return "";
      const address = hasAddresses ? ` r="${String.fromCharCode(65 + column)}${row + 1}"` : "";
      const isTrap = trap?.row === row && trap.column === column;
      return `<c${address}${isTrap ? TRAPS[trap.kind] : cellXml(dice, cell, habits)}`;
    });
    return `<row${hasAddresses ? ` r="${row + 1}"` : ""}>${written.join("")}</row>`;
  });
  const sheet = `<worksheet xmlns="${MAIN}"><sheetData>${rows.join("")}</sheetData></worksheet>`;
  if (dice.chance(0.75)) return xml(sheet);
  return xml(sheet.replace(/<(\/?)(?=[a-z])/g, "<$1x:").replace("xmlns=", "xmlns:x="));
}

/** The grid has at most 26 columns. */
export function workbookOf(dice: Dice, grid: readonly Cell[][], trap?: Trap): Uint8Array {
  const isUncomputed = trap?.kind === "a formula that is left to be computed on opening";
  const strings = dice.chance(0.5) ? [] : undefined;
  const habits = {
    spell: dice.pick([run, run, run, run, inRuns, inRuns, inCdata]),
    strings,
    from1904: dice.chance(0.3),
    hasFormulas: !isUncomputed && dice.chance(0.3),
  };
  const other = `<worksheet xmlns="${MAIN}"><sheetData><row r="1"><c r="A1"><v>7</v></c></row></sheetData></worksheet>`;
  const extras = [
    { kind: "chartsheet", state: "visible", body: xml(`<chartsheet xmlns="${MAIN}"/>`) },
    { kind: "worksheet", state: dice.pick(["hidden", "veryHidden"]), body: xml(other) },
  ];
  const sheets = dice.shuffle([
    { kind: "worksheet", state: "visible", body: sheetXml(dice, grid, habits, trap) },
    ...extras.filter(() => dice.chance(0.12)),
  ]);
  const partOf = (at: number) => `${sheets[at].kind}s/sheet${at + 1}.xml`;
  const tabs = sheets.map(
    ({ state }, at) =>
      `<sheet name="Tab ${at}" sheetId="${at + 1}" state="${state}" r:id="rId${at}"/>`,
  );
  const epoch = habits.from1904 ? ` date1904="${dice.pick(["1", "true"])}"` : "";
  const recalculates = isUncomputed || (!habits.hasFormulas && dice.chance(0.5));
  const main = dice.chance(0.9) ? "workbook.xml" : "workbook2.xml";
  const folder = dice.pick(["", "", "/xl/"]);
  const parts = {
    "[Content_Types].xml": xml(`<Types xmlns="${PACKAGE}/content-types"/>`),
    "_rels/.rels": relationships([["officeDocument", `xl/${main}`]]),
    [`xl/${main}`]: xml(
      `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><workbookPr${epoch}/><sheets>${tabs.join("")}</sheets>` +
        `<calcPr${recalculates ? ' fullCalcOnLoad="1"' : ""}/></workbook>`,
    ),
    [`xl/_rels/${main}.rels`]: relationships([
      ...sheets.map(({ kind }, at): [string, string] => [kind, folder + partOf(at)]),
      ["styles", "styles.xml"],
      ["sharedStrings", "sharedStrings.xml"],
    ]),
    "xl/styles.xml": styles(dice),
    "xl/sharedStrings.xml": xml(`<sst xmlns="${MAIN}">${strings?.join("") ?? ""}</sst>`),
    ...Object.fromEntries(sheets.map(({ body }, at) => [`xl/${partOf(at)}`, body])),
  };
  return zipped(
    dice,
    Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, utf8(text)])),
  );
}

export function zipped(dice: Dice, parts: Record<string, Uint8Array>): Uint8Array {
  return zipSync(parts, { level: dice.pick([0, 0, 1]), mtime: "2000-01-01" });
}
