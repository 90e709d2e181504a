import { worded } from "../../src/model/phrase.js";
import { inPageWords } from "../../src/web/wording.js";
import { Session } from "../../src/web/worker/session.js";
import { book } from "../formats/workbook/support.js";

export const textOf = ({ parts }) => worded(parts, inPageWords);

const withText = (message) => message && { ...message, text: textOf(message) };

/** An input may be given as its bare text or file. */
function requestOf(task, given, settings, more) {
  const inputs = Object.entries(given).map(([role, it]) => [role, it.data ? it : { data: it }]);
  return { task, inputs: Object.fromEntries(inputs), settings, ...more };
}

export async function run(task, inputs, settings = {}, more = {}) {
  const messages = [];
  const session = new Session((message) => messages.push(message));
  await session.handle({ kind: "run", request: requestOf(task, inputs, settings, more) });
  const last = (kind) => messages.findLast((message) => message.kind === kind);
  const file = async (name) => (
    await session.handle({ kind: "download", name }),
    last("file").blob
  );
  return {
    outcome: last("outcome")?.outcome,
    failure: last("failure") && { ...last("failure"), message: withText(last("failure").message) },
    notes: messages.flatMap(({ note }) => withText(note) ?? []),
    file,
    download: async (name) => (await file(name)).text(),
    walk: async () => (await session.handle({ kind: "walk" }), last("walk").walk),
  };
}

export async function preview(inputs, settings = {}, more = { unanswered: ["totals", "goal"] }) {
  const messages = [];
  const request = requestOf("solve", inputs, settings, more);
  await new Session((message) => messages.push(message)).handle({ kind: "preview", request });
  const [{ preview }] = messages;
  return { ...preview, fault: withText(preview.fault) };
}

/** One line of each cell of a grid, without the spaces between groups of digits. */
export const linesOf = ({ rows }, line = "text") =>
  rows.map(({ cells }) => cells.map((cell) => cell[line]?.replaceAll("\u202f", "")));

export function workbook(sheets, merged = {}) {
  const cell = (value) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : value
        ? `<c t="inlineStr"><is><t>${value}</t></is></c>`
        : "<c/>";
  const parts = Object.entries(sheets).map(([name, rows]) => {
    const merges = merged[name]?.map((ref) => `<mergeCell ref="${ref}"/>`).join("");
    const xml = rows.map((row, at) => `<row r="${at + 1}">${row.map(cell).join("")}</row>`);
    return [name, { rows: xml.join(""), after: merges && `<mergeCells>${merges}</mergeCells>` }];
  });
  return book(Object.fromEntries(parts));
}

const sum = (values) => values.reduce((a, b) => a + b, 0);
const withTotal = (rows) => [...rows, ["Total", sum(rows.map(([, value]) => value))]];

/** Made-up numbers over six decades. */
export const spending = {
  Food: [1000000, 31, 52408, 2907, 6],
  Fuel: [0, 12, 19873, 8, 311],
  Metals: [507, 4126, 30911, 611742, 64],
  Travel: [18230, 71562, 420, 28119, 140665],
};
const uses = ["Families", "State", "Firms", "Near", "Far"];
export const newRowTotals = { Food: 1150310, Fuel: 21750, Metals: 700140, Travel: 277800 };
export const newColumnTotals = [1112400, 81300, 111050, 694150, 151100];

/** A cover, a table under a title and a merged header, and a sheet of new totals for each side. */
export function spendingBook() {
  const rows = Object.entries(spending).map(([name, cells]) => [name, ...cells, sum(cells)]);
  const foot = [1, 2, 3, 4, 5, 6].map((column) => sum(rows.map((row) => row[column])));
  const sheets = {
    Contents: [["National accounts"], ["Edition", 3]],
    "Use 2023": [
      ["Table 2. Spending by product, 2023"],
      [],
      ["Product", "At home", "", "", "Abroad", "", "Total"],
      ["", ...uses],
      ...rows,
      ["Total", ...foot],
      [],
      ["Source: made up."],
    ],
    "Rows 2024": [["Product", "2024"], ...withTotal(Object.entries(newRowTotals).reverse())],
    "Columns 2024": [
      ["Use", "2024"],
      ...withTotal(uses.map((use, at) => [use, newColumnTotals[at]])),
    ],
  };
  return workbook(sheets, { "Use 2023": ["A1:G1", "A3:A4", "B3:D3", "E3:F3", "G3:G4"] });
}
