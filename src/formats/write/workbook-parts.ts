// The XML round a workbook's cells: the least that Excel and LibreOffice open without a complaint.
import { columnLetters } from "../workbook/address.js";
import type { Members } from "./archive.js";

const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const schemas = "http://schemas.openxmlformats.org";
const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
const relationshipKinds = `${schemas}/officeDocument/2006/relationships`;

/** Places in the list of cell styles below. */
export const Style = { plain: 0, total: 1, whole: 2, wholeTotal: 3, label: 4, heading: 5 } as const;

// The standard's number formats: General, #,##0 and text.
const formats = { general: 0, whole: 3, text: 49 };

const cellStyle = (format: number, isBold: boolean, alignment = "") =>
  `<xf numFmtId="${format}" fontId="${Number(isBold)}" fillId="0" borderId="0" xfId="0" ` +
  `applyNumberFormat="1" applyFont="1" applyAlignment="1">${alignment}</xf>`;

const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
const fill = (pattern: string) => `<fill><patternFill patternType="${pattern}"/></fill>`;

const styles = [
  `${declaration}<styleSheet ${main}>`,
  `<fonts count="2">${font("")}${font("<b/>")}</fonts>`,
  `<fills count="2">${fill("none")}${fill("gray125")}</fills>`,
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  '<cellXfs count="6">',
  cellStyle(formats.general, false),
  cellStyle(formats.general, true),
  cellStyle(formats.whole, false),
  cellStyle(formats.whole, true),
  cellStyle(formats.text, true),
  cellStyle(formats.text, true, '<alignment horizontal="right" wrapText="1"/>'),
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
  "</styleSheet>",
];

/** What XML cannot hold is spelled as `_x0007_`, and so is the start of text that looks like that. */
function escapedText(text: string): string {
  const code = (unit: string) => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text
    .replace(
      /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]|_(?=[xX][\da-fA-F]{4})/gu,
      (unit) => `_x${code(unit)}_`,
    )
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function textCell(address: string, text: string, style: number): string {
  if (text === "") return "";
  const content = `<is><t xml:space="preserve">${escapedText(text)}</t></is>`;
  return `<c r="${address}" s="${style}" t="inlineStr">${content}</c>`;
}

/** `frozen` is how many rows and columns stay in view. */
export function* sheetPieces(
  rows: Iterable<string>,
  widths: readonly number[],
  frozen?: { readonly rows: number; readonly columns: number },
): Generator<string> {
  yield `${declaration}<worksheet ${main}>`;
  if (frozen) {
    const first = `${columnLetters(frozen.columns)}${frozen.rows + 1}`;
    yield `<sheetViews><sheetView workbookViewId="0"><pane xSplit="${frozen.columns}" ySplit="${frozen.rows}" `;
    yield `topLeftCell="${first}" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>`;
  }
  yield "<cols>";
  yield* widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield "</cols><sheetData>";
  yield* rows;
  yield "</sheetData></worksheet>";
}

function relationships(targets: readonly (readonly [kind: string, target: string])[]): string[] {
  const lines = targets.map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${relationshipKinds}/${kind}" Target="${target}"/>`,
  );
  return [
    `${declaration}<Relationships xmlns="${schemas}/package/2006/relationships">`,
    ...lines,
    "</Relationships>",
  ];
}

/** Every part of the archive, given the sheets by their names, which must be plain words. */
export function packageParts(sheets: Members): Members {
  const names = Object.keys(sheets);
  const files = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const override = (file: string, type: string) =>
    `<Override PartName="/xl/${file}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return {
    "[Content_Types].xml": [
      `${declaration}<Types xmlns="${schemas}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("workbook.xml", "sheet.main"),
      override("styles.xml", "styles"),
      ...files.map((file) => override(file, "worksheet")),
      "</Types>",
    ],
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": [
      `${declaration}<workbook ${main} xmlns:r="${relationshipKinds}">`,
      "<bookViews><workbookView/></bookViews><sheets>",
      ...names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`),
      "</sheets></workbook>",
    ],
    "xl/_rels/workbook.xml.rels": relationships([
      ...files.map((file) => ["worksheet", file] as const),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": styles,
    ...Object.fromEntries(names.map((name, at) => [`xl/${files[at]}`, sheets[name]])),
  };
}
