// What is said of a batch: the counts, the samples that fail, and the whole story of one of them.
import { auditText, warningLines } from "../../audit/text.js";
import { aligned, counted } from "../../model/labels.js";
import type { Spelling } from "../../model/phrase.js";
import type { BatchAuditReport, BatchSolution, SampleFault, SampleRemark } from "./tally.js";
import { sampleName } from "./tensor.js";

const samplesListed = 12;
const faultsShown = 3;

function listOf(indices: readonly number[], shape: readonly number[]): string {
  const names = indices.slice(0, samplesListed).map((index) => sampleName(index, shape));
  const rest = indices.length - names.length;
  return names.join(" ") + (rest > 0 ? ` and ${rest} more` : "");
}

function unusableLines(faults: readonly SampleFault[], shape: readonly number[], verb: string) {
  if (faults.length === 0) return [];
  const shown = faults.slice(0, faultsShown);
  return [
    "",
    `${counted(faults.length, "sample")} could not be ${verb}:`,
    ...shown.map(({ index, message }) => `  ${sampleName(index, shape)} ${message}`),
    ...(faults.length > shown.length ? [`  and ${faults.length - shown.length} more`] : []),
  ];
}

/** No line where there is nothing to say. */
export function remarkLines(remark: SampleRemark | undefined, shape: readonly number[]): string[] {
  if (!remark) return [];
  const [first, ...others] = remark.samples;
  const likewise = others.length > 0 ? ` Likewise ${listOf(others, shape)}.` : "";
  return [`Sample ${sampleName(first, shape)}. ${remark.explanation}${likewise}`];
}

/** It starts with `PASS`, `FAIL` or `NO VERDICT`, and has no final line break. */
export function batchAuditText(batch: BatchAuditReport, spell?: Spelling): string {
  const { verdict, shape, count, failures, unusable, worst } = batch;
  const name = sampleName(worst.index, shape);
  const { comparison, tolerance } = worst.report;
  const remarks = remarkLines(batch.rescaled, shape);
  if (verdict === "pass") {
    const error = comparison ? `largest error ${comparison.errorAtMost.text} in ${name}, ` : "";
    return [
      ...warningLines(worst.report),
      `PASS ${count === 1 ? "the 1 sample" : `all ${count} samples`}: ${error}tolerance ${tolerance.text}`,
      ...remarks,
      "Each verdict rests on a certificate that the checker accepted.",
    ].join("\n");
  }
  const unjudged = new Set(unusable.map(({ index }) => index));
  const [head, named, story] =
    verdict === "fail"
      ? [
          "FAIL",
          failures.filter((index) => !unjudged.has(index)),
          `The worst is ${name}:\n${auditText({ ...worst.report, warnings: [] }, spell)}`,
        ]
      : ["NO VERDICT on", failures, "Every other sample passes."];
  return [
    ...warningLines(worst.report),
    `${head} ${named.length} of ${counted(count, "sample")}: ${listOf(named, shape)}`,
    ...remarks,
    ...unusableLines(unusable, shape, "judged"),
    "",
    story,
  ].join("\n");
}

export function batchSolveText(batch: BatchSolution): string {
  const { shape, count, rows, columns, claims, radius, failures, unusable, firstInfeasible } =
    batch;
  const solved = `${count - failures.length} of ${counted(count, "sample")} of ${rows}×${columns}`;
  const before = batch.round === undefined ? "" : " before rounding";
  const rounded = batch.round === undefined ? [] : [["rounded", `to multiples of ${batch.round}`]];
  const counts = Object.entries(claims).map(([claim, samples]) => [
    claim,
    claim === "bounded" || claim === "within"
      ? `${samples}, each within ${Number(radius?.toPrecision(15))} of its ${claim === "within" ? "scaling" : "nearest point"}${before}`
      : `${samples}${claim === "infeasible" ? "" : before}`,
  ]);
  const missing = failures.length > 0 ? [["not solved", listOf(failures, shape)]] : [];
  return [
    `solved ${solved} (certificates checked)`,
    ...aligned([...counts, ...rounded, ...missing]),
    ...remarkLines(batch.rescaled, shape),
    ...(firstInfeasible
      ? ["", `${sampleName(firstInfeasible.index, shape)}: ${firstInfeasible.message}`]
      : []),
    ...unusableLines(unusable, shape, "solved"),
  ].join("\n");
}
