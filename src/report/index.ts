// An audit as HTML: one document with no script and nothing to fetch, its body for another page of ours,
// or a fragment with its own styles for a notebook.
import { warningLines } from "../audit/text.js";
import { findings } from "../audit/findings.js";
import type { AuditReport, AuditResult } from "../audit/index.js";
import {
  auditHeadline,
  basisSentence,
  diagnosisNames,
  explanation,
  keyFigures,
} from "../audit/wording.js";
import { circuitSection } from "./circuit.js";
import { escapeHtml, paragraph, prose, section, table } from "./html.js";
import { comparisonMaps, pointMap } from "./maps.js";
import { residualSection } from "./residuals.js";
import { fragmentStyles, styles } from "./styles.js";

export { heatMap } from "./heat-map.js";

export interface Audited {
  readonly result: AuditResult;
}

/** What a colleague needs to repeat the audit. */
export interface Provenance {
  readonly inputs: readonly {
    readonly role: string;
    readonly name: string;
    readonly sha256: string;
  }[];
  readonly command: string;
  readonly version?: string;
}

/** The whole document. */
export function renderReport(audited: Audited, provenance: Provenance): string {
  const names = provenance.inputs.map(({ role, name }) => `${role} ${name}`).join(" · ");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${escapeHtml(auditHeadline(audited.result.report))}</title>
<style>${styles}</style>
</head>
<body>
<main class="report">
<p class="masthead"><b>matchpoint audit</b> <span>${escapeHtml(names)}</span></p>
${reportBody(audited)}
${notesSection(audited.result.report)}
${provenanceSection(provenance)}
</main>
</body>
</html>
`;
}

/** The report's body in one element, whose styles touch nothing outside it. */
export function reportFragment(audited: Audited): string {
  const body = reportBody(audited) + notesSection(audited.result.report);
  return `<div class="matchpoint-audit"><style>${fragmentStyles}</style><div class="report">${body}</div></div>`;
}

/** Everything from the verdict to the circuit, for an element of class `report`. */
export function reportBody({ result }: Audited): string {
  const { problem, certificate, report, detail } = result;
  const warnings = warningLines(report).map((line) => `<p><b>${prose(line)}</b></p>`);
  const parts = [...warnings, verdictBanner(result)];
  if (detail) {
    const title = report.diagnosis === "exact" ? "The answer" : "Where the answer differs";
    parts.push(
      section(report.cost ? "The plan" : title, comparisonMaps(result, detail), worstCells(report)),
      section("What was measured", findingList(report)),
      residualSection(problem, report, detail.residuals),
    );
  } else if (certificate.claim !== "infeasible") {
    parts.push(section("What the answer should be", pointMap(result)));
  }
  if (report.circuit) parts.push(circuitSection(problem, report.circuit, report));
  return parts.join("\n");
}

function verdictBanner({ report, spell }: AuditResult): string {
  const { verdict, diagnosis } = report;
  const figures = keyFigures(report).map(
    ([name, text]) => `<div><dt>${name}</dt><dd>${prose(text)}</dd></div>`,
  );
  const stats = figures.length > 0 ? `<dl class="stats">${figures.join("")}</dl>` : "";
  return (
    `<header class="verdict ${verdict}"><div class="words">` +
    `<h1><span class="badge">${verdict.toUpperCase()}</span> ${diagnosisNames[diagnosis]}</h1>` +
    explanation(report, spell)
      .map((text) => paragraph(text))
      .join("") +
    `${paragraph(basisSentence(report), "aside")}</div>${stats}</header>`
  );
}

function worstCells({ verdict, comparison }: AuditReport): string {
  const worst = comparison?.worst ?? [];
  if (verdict === "pass" || worst.length === 0) return "";
  const rows = worst.map(({ name, edge, answer, nearest, error }, i) => [
    `<b class="mark">${i + 1}</b> ${escapeHtml(edge === undefined ? `${name} (no edge)` : name)}`,
    ...[answer, nearest, error].map(({ text }) => escapeHtml(text)),
  ]);
  return table(["the worst cells", "answer", "x*", "error"], rows);
}

function findingList(report: AuditReport): string {
  const items = findings(report).map(
    ({ topic, text }) => `<dt>${topic}</dt><dd>${prose(text)}</dd>`,
  );
  return `<dl class="facts">${items.join("\n")}</dl>`;
}

function notesSection({ notes, rescaled }: AuditReport): string {
  const ofReading = notes.filter((note) => note !== rescaled?.explanation);
  const items = ofReading.map((note) => `<li>${prose(note)}</li>`);
  return items.length > 0 ? section("How the files were read", `<ul>${items.join("")}</ul>`) : "";
}

function provenanceSection({ inputs, command, version }: Provenance): string {
  const files = inputs.map(
    ({ role, name, sha256 }) =>
      `<dt>${escapeHtml(role)}</dt><dd>${escapeHtml(name)}<br><code>SHA-256 ${escapeHtml(sha256)}</code></dd>`,
  );
  return section(
    "Repeat this audit",
    `<pre class="command"><code>${escapeHtml(command)}</code></pre>`,
    `<dl class="facts">${files.join("\n")}</dl>`,
    version ? paragraph(`Written by matchpoint ${version}.`, "aside") : "",
  );
}
