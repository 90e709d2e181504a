// An audit laid out for a terminal.
import { aligned } from "../model/labels.js";
import type { Spelling } from "../model/phrase.js";
import type { AuditReport, CircuitReport } from "./report.js";
import { findings } from "./findings.js";
import { auditHeadline, basisSentence, circuitWords, explanation } from "./wording.js";

const circuitCellsShown = 12;

/** The whole report, without a final line break. */
export function auditText(report: AuditReport, spell?: Spelling): string {
  const paragraphs = [
    warningLines(report),
    [auditHeadline(report), ...explanation(report, spell)],
    indented(findings(report).map(({ topic, text }) => [topic, text])),
    report.circuit ? circuitLines(report.circuit, report) : [],
    [basisSentence(report)],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

/** They come before the verdict, which may be on another problem than the user has in mind. */
export const warningLines = ({ warnings = [] }: AuditReport): string[] =>
  warnings.map((warning) => `Warning: ${warning}`);

function circuitLines(circuit: CircuitReport, report: AuditReport): string[] {
  const { title, instruction, proof, headings, numbers } = circuitWords(circuit, report);
  const rows = circuit.cells
    .slice(0, circuitCellsShown)
    .map((cell) => [
      `${cell.sign > 0 ? "+" : "−"} ${cell.name}`,
      ...numbers(cell).map((text, i) => `${headings[i]} ${text}`),
    ]);
  const rest = circuit.cells.length - rows.length;
  return [
    `${title}. ${instruction}`,
    ...indented(rows),
    ...(rest > 0 ? [`  … and ${rest} more cells`] : []),
    proof,
  ];
}

const indented = (rows: readonly string[][]): string[] => aligned(rows).map((line) => `  ${line}`);
