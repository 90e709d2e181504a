// An audit laid out for a terminal.
import { aligned } from "../model/labels.js";
import type { AuditReport, CircuitReport } from "./report.js";
import {
  auditHeadline,
  basisSentence,
  circuitSentences,
  explanation,
  findings,
} from "./wording.js";

const circuitCellsShown = 12;

/** The whole report, without a final line break. */
export function auditText(report: AuditReport): string {
  const paragraphs = [
    [auditHeadline(report), ...explanation(report)],
    indented(findings(report).map(({ topic, text }) => [topic, text])),
    report.circuit ? circuitLines(report.circuit) : [],
    [basisSentence(report)],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function circuitLines(circuit: CircuitReport): string[] {
  const [instruction, proof] = circuitSentences(circuit);
  const rows = circuit.cells
    .slice(0, circuitCellsShown)
    .map(({ sign, name, answer, target }) => [
      `${sign > 0 ? "+" : "−"} ${name}`,
      `answer ${answer.text}`,
      `target ${target.text}`,
    ]);
  const rest = circuit.cells.length - rows.length;
  return [
    `An improving circuit. ${instruction}`,
    ...indented(rows),
    ...(rest > 0 ? [`  … and ${rest} more cells, which --json lists`] : []),
    proof,
  ];
}

const indented = (rows: readonly string[][]): string[] => aligned(rows).map((line) => `  ${line}`);
