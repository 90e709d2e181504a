// The improving circuit: as a small table of +t and −t, and as the numbers that check it.
import type { AuditReport, CircuitReport } from "../audit/index.js";
import { circuitWords } from "../audit/wording.js";
import type { Problem } from "../model/problem.js";
import { headingOf } from "./heat-map.js";
import { escapeHtml, paragraph, section, table } from "./html.js";

const mostCellsListed = 40;
const mostCellsDrawn = 12;

const signText = (sign: number): string => (sign > 0 ? "+t" : "−t");

export function circuitSection(
  problem: Problem,
  circuit: CircuitReport,
  report: AuditReport,
): string {
  const { title, instruction, proof, headings, numbers } = circuitWords(circuit, report);
  const rows = circuit.cells
    .slice(0, mostCellsListed)
    .map((cell) => [
      `<b>${signText(cell.sign)}</b> ${escapeHtml(cell.name)}`,
      ...numbers(cell).map(escapeHtml),
    ]);
  const rest = circuit.cells.length - rows.length;
  return section(
    title,
    paragraph(instruction),
    `<div class="circuit">${diagram(problem, circuit)}${table(["move", ...headings], rows)}</div>`,
    rest > 0 ? paragraph(`There are ${rest} more cells.`, "aside") : "",
    paragraph(proof),
  );
}

/** One or two cells need no picture, and two parallel edges would share a square of it. */
function diagram({ left, right }: Problem, { cells }: CircuitReport): string {
  if (cells.length <= 2 || cells.length > mostCellsDrawn) return "";
  const [rows, columns] = (["row", "column"] as const).map((key) =>
    [...new Set(cells.map((cell) => cell[key]))].sort((a, b) => a - b),
  );
  const square = (row: number, column: number): string => {
    const sign = cells.find((cell) => cell.row === row && cell.column === column)?.sign;
    return sign ? `<td class="${sign > 0 ? "more" : "less"}">${signText(sign)}</td>` : "<td></td>";
  };
  const head = columns.map((column) => `<th scope="col">${headingOf(right, column)}</th>`);
  const lines = rows.map(
    (row) =>
      `<tr><th scope="row">${headingOf(left, row)}</th>${columns.map((column) => square(row, column)).join("")}</tr>`,
  );
  return `<div class="scroll"><table class="cells moves"><tr><th></th>${head.join("")}</tr>${lines.join("")}</table></div>`;
}
