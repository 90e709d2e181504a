// An .xlsx workbook. Its parts may have any names: each is found by a relationship from the one
// above it. A sheet is unpacked only when it is asked for.
import { InputError, placed } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import { isNumber, isTime, uncomputedFormula } from "../table/cells.js";
import { whichPart } from "../table/part.js";
import { damaged } from "../damage.js";
import type { Zip } from "../zip.js";
import { dateStylesOf } from "./dates.js";
import { readCells, sharedStringsOf, type Shared, type SheetCells } from "./sheet.js";
import { isTrue, visitPart } from "./xml.js";

export interface Sheet extends SheetCells {
  readonly name: string;
  /** For notes, such as `sheet "2019" of 23`. */
  readonly description: string;
}

export interface Workbook {
  /** The sheets of cells, in the order of their tabs. Charts are left out. */
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean }[];
  read(index: number): Sheet;
}

interface Relationship {
  /** The last word of its type, which the strict and the usual standard share. */
  readonly kind: string;
  readonly part: string;
}

/** By id. `part` is "" for the archive itself. */
function relationshipsOf(zip: Zip, part: string): Map<string, Relationship> {
  const cut = part.lastIndexOf("/") + 1;
  const [folder, file] = [part.slice(0, cut), part.slice(cut)];
  const found = new Map<string, Relationship>();
  visitPart(zip, `${folder}_rels/${file}.rels`, {
    open(name, _, attribute) {
      if (name !== "Relationship") return;
      const kind = attribute("Type")?.split("/").at(-1) ?? "";
      found.set(attribute("Id") ?? "", { kind, part: resolved(folder, attribute("Target") ?? "") });
    },
  });
  return found;
}

function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function partOfKind(relationships: Map<string, Relationship>, kind: string): string | undefined {
  return [...relationships.values()].find((relationship) => relationship.kind === kind)?.part;
}

function notAWorkbook({ names }: Zip): InputError {
  const [what, cure] = names.includes("content.xml")
    ? ["an OpenDocument file", "save it as .xlsx or CSV"]
    : names.some((name) => name.endsWith("workbook.bin"))
      ? ["a binary .xlsb workbook", "save it as .xlsx or CSV"]
      : ["a zip archive but not an .xlsx workbook", "unpack it, or save the table as .xlsx or CSV"];
  return new InputError(`this is ${what}; ${cure}`);
}

function mainPartOf(zip: Zip): string {
  const part = zip.names.includes("_rels/.rels")
    ? partOfKind(relationshipsOf(zip, ""), "officeDocument")
    : zip.names.find((name) => name === "xl/workbook.xml");
  if (part === undefined || part.endsWith(".bin")) throw notAWorkbook(zip);
  return part;
}

/** @throws InputError if the archive is no workbook, or a damaged one. */
export function openWorkbook(zip: Zip): Workbook {
  const main = mainPartOf(zip);
  const tabs: { name: string; hidden: boolean; id: string }[] = [];
  const settings = { from1904: false, isUncomputed: false };
  visitPart(zip, main, {
    open(name, parent, attribute) {
      if (parent === undefined && name !== "workbook") throw notAWorkbook(zip);
      if (parent === "workbook" && name === "workbookPr")
        settings.from1904 = isTrue(attribute("date1904"));
      if (name === "calcPr") settings.isUncomputed = isTrue(attribute("fullCalcOnLoad"));
      if (parent !== "sheets") return;
      const hidden = (attribute("state") ?? "visible") !== "visible";
      tabs.push({ name: attribute("name") ?? "", hidden, id: attribute(":id") ?? "" });
    },
  });
  const relationships = relationshipsOf(zip, main);
  const sheets = tabs.flatMap(({ name, hidden, id }) => {
    const relationship = relationships.get(id);
    // Excel lists a module of macros as a hidden sheet that has no part.
    if (!relationship && !hidden) throw damaged(`the sheet ${quoted(name)} is missing`);
    return relationship?.kind === "worksheet" ? [{ name, hidden, part: relationship.part }] : [];
  });
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    partOfKind(relationships, kind),
  );
  let shared: Shared | undefined;
  const known: Sheet[] = [];
  const read = (index: number): Sheet => {
    const { name, hidden, part } = sheets[index];
    shared ??= {
      ...settings,
      // Some writers name a table of strings and, having none, leave it out.
      strings: strings && zip.has(strings) ? sharedStringsOf(zip, strings) : [],
      dateStyles: styles ? dateStylesOf(zip, styles) : [],
    };
    const title = `${hidden ? "hidden " : ""}sheet ${quoted(name)}`;
    const description = sheets.length > 1 ? `${title} of ${sheets.length}` : title;
    try {
      return { name, description, ...readCells(zip, part, shared) };
    } catch (error) {
      throw placed(error, title);
    }
  };
  return {
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    read: (index) => (known[index] ??= read(index)),
  };
}

/** The sheet on which `solve` says what its table is. Its figures are text, and are no table. */
function isAbout({ name, rows }: Sheet): boolean {
  return name === "About" && !rows.some(({ typed }) => typed.includes(true));
}

function hasNumbers(sheet: Sheet): boolean {
  const { rows } = sheet;
  if (isAbout(sheet)) return false;
  return rows.some(({ cells }) =>
    cells.some((cell) => isNumber(cell) || cell === uncomputedFormula),
  );
}

/** The sheet with that name, or else that number from 1, or else that name in another case. */
function indexOfSheet({ sheets }: Workbook, wanted: string): number {
  const exact = sheets.findIndex(({ name }) => name === wanted);
  if (exact >= 0) return exact;
  if (sheets[Number(wanted) - 1]) return Number(wanted) - 1;
  return sheets.findIndex(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
}

/**
 * The named sheet, or the one that has numbers; undefined if none has. Hidden sheets count only
 * where no other has numbers. `part` follows `#`, and binds. For any file but the problem, the flag
 * only settles a choice.
 */
export function sheetToRead(
  workbook: Workbook,
  { sheet, role }: Pick<Reading, "sheet" | "role">,
  part?: string,
): Sheet | undefined {
  const wanted = part ?? sheet;
  const named = wanted === undefined ? -1 : indexOfSheet(workbook, wanted);
  const refusal = (fault: string, choices: readonly { name: string }[]) =>
    whichPart(
      fault,
      choices.map(({ name }) => name),
      role === "problem" && part === undefined,
    );
  if (wanted !== undefined && (role === "problem" || part !== undefined)) {
    if (named >= 0) return workbook.read(named);
    throw refusal(`there is no sheet ${quoted(wanted)}`, workbook.sheets);
  }
  const withNumbers = (hidden: boolean) =>
    workbook.sheets.flatMap((sheet, index) =>
      sheet.hidden === hidden && hasNumbers(workbook.read(index)) ? [workbook.read(index)] : [],
    );
  if (named >= 0 && hasNumbers(workbook.read(named))) return workbook.read(named);
  const visible = withNumbers(false);
  const full = visible.length > 0 ? visible : withNumbers(true);
  if (full.length === 1) return full[0];
  // Its numbers may all be shown as times, which the table's reader will say.
  const hasTimes = ({ rows }: Sheet) => rows.some(({ cells }) => cells.some(isTime));
  if (full.length === 0)
    return workbook.sheets.map((_, index) => workbook.read(index)).find(hasTimes);
  throw refusal(
    wanted === undefined || named >= 0
      ? `${full.length} sheets have numbers`
      : `there is no sheet ${quoted(wanted)}`,
    full,
  );
}
