// An audit as HTML: one document with no script and nothing to fetch, or its body for another page.
import type { AuditReport, AuditResult, ComparisonReport } from "../audit/index.js";
import {
  auditHeadline,
  basisSentence,
  diagnosisNames,
  explanation,
  findings,
  largestErrorText,
} from "../audit/wording.js";
import type { Problem } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { circuitMarkup } from "./circuit.js";
import { escapeHtml, paragraph, prose, section, table } from "./html.js";
import { comparisonMaps, nearestMap } from "./maps.js";
import { residualChart } from "./residuals.js";
import { styles } from "./styles.js";

export { heatMap } from "./heat-map.js";
export { escapeHtml } from "./html.js";
export { styles };

export interface Audited {
  readonly problem: Problem;
  readonly solution: Solution;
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
${provenanceSection(provenance)}
</main>
</body>
</html>
`;
}

/** Everything from the verdict to the circuit, for an element of class `report`. */
export function reportBody({ problem, solution, result }: Audited): string {
  const { report, detail } = result;
  const parts = [verdictBanner(report)];
  if (solution.kind === "point" && detail && report.comparison) {
    const maps = comparisonMaps(problem, solution, result, detail);
    parts.push(
      section("Where the answer differs", maps, worstCells(report, report.comparison)),
      section("What was measured", findingList(report)),
      section("Row and column sums", residualCharts(problem, report, detail)),
    );
  } else if (result.certificate.claim !== "infeasible") {
    parts.push(section("What the answer should be", nearestMap(problem, result)));
  }
  if (report.circuit)
    parts.push(section("An improving circuit", circuitMarkup(problem, report.circuit)));
  return parts.join("\n");
}

function verdictBanner(report: AuditReport): string {
  const { verdict, diagnosis, comparison, tolerance } = report;
  const stat = (name: string, text: string) =>
    `<div><dt>${name}</dt><dd>${escapeHtml(text)}</dd></div>`;
  const stats = comparison
    ? `<dl class="stats">${stat("largest error", largestErrorText(report, comparison))}${stat("tolerance", tolerance.text)}</dl>`
    : "";
  return (
    `<header class="verdict ${verdict}"><div class="words">` +
    `<h1><span class="badge">${verdict.toUpperCase()}</span> ${diagnosisNames[diagnosis]}</h1>` +
    explanation(report)
      .map((text) => paragraph(text))
      .join("") +
    `${paragraph(basisSentence(report), "aside")}</div>${stats}</header>`
  );
}

function worstCells({ verdict }: AuditReport, { worst }: ComparisonReport): string {
  if (verdict === "pass" || worst.length === 0) return "";
  const rows = worst.map(({ name, edge, answer, nearest, error }, i) => [
    `<b class="mark">${i + 1}</b> ${escapeHtml(edge === undefined ? `${name} (no edge)` : name)}`,
    ...[answer, nearest, error].map(({ text }) => escapeHtml(text)),
  ]);
  return `<div class="worst">${table(["the worst cells", "answer", "x*", "error"], rows, 1)}</div>`;
}

function findingList(report: AuditReport): string {
  const items = findings(report).map(
    ({ topic, text }) => `<dt>${topic}</dt><dd>${prose(text)}</dd>`,
  );
  return `<dl class="facts">${items.join("\n")}</dl>`;
}

function residualCharts(
  problem: Problem,
  { feasibility, tolerance }: AuditReport,
  { residuals }: NonNullable<AuditResult["detail"]>,
): string {
  const chart = (side: "left" | "right", title: string, key: "rowSum" | "columnSum"): string =>
    residualChart({
      title,
      side: problem[side],
      residuals: residuals[side],
      worst: feasibility?.[key],
      tolerance,
    });
  const rows = chart("left", "Row sum − margin", "rowSum");
  const columns = chart("right", "Column sum − margin", "columnSum");
  return `<div class="charts">${rows}${columns}</div>`;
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
