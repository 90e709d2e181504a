import { strToU8, zipSync } from "fflate";
import { openWorkbook } from "../../../src/formats/workbook/index.js";
import { openZip } from "../../../src/formats/zip.js";
import { defaultLimits } from "../../../src/model/limits.js";

const link = (id, kind, target) => `<Relationship Id="${id}" Type="x/${kind}" Target="${target}"/>`;

/** A workbook whose parts have unusual names. A sheet is its rows' XML, or `{ rows, state, kind }`. */
export function book(
  sheets,
  { settings = "", strings = "", styles = "", edit = (xml) => xml } = {},
) {
  const tabs = Object.entries(sheets).map(([name, sheet], at) => ({
    ...(typeof sheet === "string" ? { rows: sheet } : sheet),
    name,
    id: `s${at}`,
  }));
  const parts = {
    "_rels/.rels": `<Relationships>${link("a", "officeDocument", "/in/book.xml")}</Relationships>`,
    "in/book.xml": `<workbook xmlns:n="x">${settings}<sheets>${tabs
      .map(
        ({ name, id, state = "visible" }) =>
          `<sheet name="${name}" state="${state}" n:id="${id}"/>`,
      )
      .join("")}</sheets></workbook>`,
    "in/_rels/book.xml.rels": `<Relationships>${[
      ...tabs.map(({ id, kind = "worksheet" }) => link(id, kind, `../Tabs/${id}.xml`)),
      link("t", "sharedStrings", "text.xml"),
      link("u", "styles", "./looks.xml"),
    ].join("")}</Relationships>`,
    "in/text.xml": `<sst>${strings}</sst>`,
    "in/looks.xml": `<styleSheet>${styles}</styleSheet>`,
  };
  for (const { id, rows = "", after = "" } of tabs) {
    parts[`tabs/${id}.xml`] = edit(`<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`);
  }
  const bytes = (part) => (typeof part === "string" ? strToU8(part) : part);
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, bytes(part)])),
  );
}

export const opened = (bytes, limits = defaultLimits) => openWorkbook(openZip(bytes, limits));

export const cellsOf = (bytes, index = 0) =>
  opened(bytes)
    .read(index)
    .rows.map(({ cells }) => cells);

/** The cells of a sheet of one row. */
export const rowOf = (cells, options) =>
  cellsOf(book({ Data: `<row>${cells}</row>` }, options))[0] ?? [];
