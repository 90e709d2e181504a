// The inputs as they are understood, before anything is solved. A refusal ends the preview where it
// occurs, and what was found until then is shown with it, since that is what helps to cure it.
import { cure, ifOffered, say, type Phrase, type Role } from "../../model/phrase.js";
import type { StatedProblem } from "../../statement/index.js";
import { span } from "../../formats/table/grid.js";
import type { TablePreview } from "../../formats/table/preview.js";
import { columnLetters } from "../../formats/workbook/address.js";
import { InputError, unlessRefused } from "../../model/errors.js";
import { counted, sideNoun } from "../../model/labels.js";
import { toDouble, typedText } from "../../model/number-text.js";
import { exactSum } from "../../model/polytope.js";
import type { Margin } from "../../model/problem.js";
import { negative, plus, total } from "../../model/rational.js";
import type { Grid, GridCell, Message, Preview } from "../protocol.js";
import type { Request } from "../request.js";
import { printerFor } from "./figures.js";
import { cellsAsRead, markOf, mostColumns, mostRows, shownText, sumOf } from "./grids.js";
import { Inputs } from "./inputs.js";
import { findsTable, mends, messageOf, withTriedCures } from "./messages.js";
import type { Book } from "./sheets.js";

/** The end of a long table has its totals and its notes. */
const lastShown = 6;

/** The first and the last of so many places, with −1 for those between. */
function bothEnds(count: number, most: number): number[] {
  if (count <= most) return span(0, count);
  return [...span(0, most - lastShown), -1, ...span(count - lastShown, count)];
}

/** A workbook stores 0.30000000000000004 where it shows 0.3. */
const tidied = (text: string) =>
  /^-?\d*\.\d{12,}(e-?\d+)?$/i.test(text) ? `${Number(Number(text).toPrecision(10))}` : text;

/** With `asLines`, a row that is outside the table is one line of text. */
function layoutGrid(layout: TablePreview, asLines = true): Grid {
  const { origin } = layout;
  const [rows, columns] = [bothEnds(layout.rows, mostRows), bothEnds(layout.columns, mostColumns)];
  const cellAt = (row: number, column: number): GridCell => {
    if (row < 0 || column < 0) return { text: "…", kind: "cut" };
    const { text, role } = layout.cell(row, column);
    return { text: shownText(tidied(text)), kind: role };
  };
  return {
    columns: columns.map((column) => (column < 0 ? "…" : columnLetters(origin.column + column))),
    rows: rows.flatMap((row): Grid["rows"] => {
      const name = row < 0 ? "…" : `${origin.row + row + 1}`;
      const cells = columns.map((column) => cellAt(row, column));
      const isOutside = row >= 0 && cells.every(({ kind }) => kind === "outside" || kind === "cut");
      if (!isOutside) return [{ name, cells }];
      const texts = cells.flatMap(({ text, kind }) => (kind === "cut" ? [] : text || []));
      if (texts.length === 0) return [];
      return [asLines ? { name, cells: [], line: shownText(texts.join(" · ")) } : { name, cells }];
    }),
  };
}

/** A sheet that could not be read as a table, so that the user can see which cells to ask for. */
function bareSheet({ workbook, names, chosen }: Book): Grid | undefined {
  const sheet =
    names.includes(chosen) && unlessRefused(() => workbook?.read(names.indexOf(chosen)));
  if (!sheet) return undefined;
  const byRow = new Map(sheet.rows.map(({ line, cells }) => [line - 1, cells]));
  const layout: TablePreview = {
    rows: sheet.rows.at(-1)?.line ?? 0,
    columns: sheet.width,
    origin: { row: 0, column: 0 },
    cell: (row, column) => ({ text: byRow.get(row)?.[column] ?? "", role: "outside" }),
  };
  return layoutGrid(layout, false);
}

/** Undefined if any of them is a range. */
function exactTotal(margins: readonly Margin[]) {
  const sums = margins.flatMap((margin) => exactSum(margin) ?? []);
  return sums.length === margins.length ? total(sums) : undefined;
}

/** What one side's totals add up to, beside what the cells do. */
function totalsSummary(problem: StatedProblem, side: "left" | "right"): string {
  if (!problem.hasMargins[side]) return `None given, so each ${sideNoun[side]} must add up to 1.`;
  const [totals, exact] = [
    counted(problem[side].count, "total"),
    exactTotal(problem.margins[side]),
  ];
  if (!exact) return `${totals}, with room to move.`;
  const [sum, cells] = [toDouble(exact), sumOf(problem.target.approximate)];
  const print = printerFor(problem.costs ? [sum] : [sum, cells], markOf(problem));
  const beside =
    print(sum) === print(cells) ? ", as the cells are" : `; the cells make ${print(cells)}`;
  return `${totals}, together ${print(sum)}${problem.costs ? "" : beside}.`;
}

/** Totals that disagree are the commonest reason for no solution, and show before solving. */
function disagreement({ margins, hasMargins }: StatedProblem): Phrase | undefined {
  const [rows, columns] = [exactTotal(margins.left), exactTotal(margins.right)];
  const excess = rows && columns && plus(columns, negative(rows));
  if (!excess?.num || !hasMargins.left || !hasMargins.right) return undefined;
  const gap = excess.num > 0n ? `${typedText(excess)} more` : `${typedText(negative(excess))} less`;
  const scaling = ifOffered(say`, or pass ${cure({ rescaleMargins: true })}`);
  const slack = ifOffered(say`, or if they were rounded, pass ${cure({ sumSlack: "0.5" })}`);
  const fault = say`these make ${gap} than the row totals; correct them${scaling}${slack}`;
  return say`${{ role: "colSums" }}: ${fault}`;
}

export async function previewOf(request: Request): Promise<Preview> {
  const notes: Message[] = [];
  const onNote = (note: Phrase) => notes.push(messageOf(note, request));
  const inputs = new Inputs({ ...request, held: [] }, { onNote });
  let found: Omit<Preview, "sheets"> = { suggestions: {}, isDocument: false, summaries: {}, notes };
  let isOpened = !request.inputs.problem;
  try {
    for (const role of Object.keys(request.inputs) as Role[]) {
      if (role === "problem" || typeof request.inputs[role]?.data === "object")
        await inputs.source(role);
      isOpened ||= role === "problem";
    }
    if (request.inputs.problem) {
      let contents = await inputs.contents();
      found = {
        ...found,
        suggestions: inputs.suggest(contents),
        isDocument: contents.kind === "json",
      };
      if (inputs.settings.totals !== request.settings.totals) contents = await inputs.contents();
      const layout = contents.kind === "json" ? undefined : contents.preview;
      found = { ...found, layout: layout && layoutGrid(layout) };
      const { problem } = await inputs.job();
      const size = `${counted(problem.left.count, "row")} and ${counted(problem.right.count, "column")}`;
      const summaries = {
        problem: `${size}${inputs.settings.totals ? ", and their totals" : ""}.`,
        rowSums: totalsSummary(problem, "left"),
        colSums: totalsSummary(problem, "right"),
      };
      const fault = request.task === "solve" && disagreement(problem);
      if (fault) found = { ...found, fault: await withTriedCures(fault, inputs, findsTable) };
      // Lines of row, column and value are understood only once they stand as a table.
      const isWide = !inputs.settings.long;
      found = {
        ...found,
        summaries,
        cells: cellsAsRead(problem),
        layout: isWide ? found.layout : undefined,
      };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const book = inputs.books.get("problem");
    const layout = found.layout ?? (book && bareSheet(book));
    const fault = await withTriedCures(
      error.phrase,
      inputs,
      mends(error, (cured) => cured.job()),
    );
    found = { ...found, layout, fault };
  }
  const sheets = [...inputs.books].map(([role, { names, chosen }]) => [role, { names, chosen }]);
  return { ...found, sheets: isOpened ? Object.fromEntries(sheets) : undefined };
}
