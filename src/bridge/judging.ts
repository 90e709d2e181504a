// Audits and checks for Python, of one problem or of a batch.
import type { AuditResult } from "../audit/index.js";
import { auditText } from "../audit/text.js";
import type { Source } from "../formats/reading.js";
import { counted } from "../model/labels.js";
import { auditJob } from "../route/audit.js";
import { auditBatch, checkBatch, checkCount } from "../route/batch/index.js";
import type { Batch } from "../route/batch/open.js";
import { sampleName } from "../route/batch/tensor.js";
import { batchAuditText, remarkLines } from "../route/batch/text.js";
import { checkFields, checkJob, checkText } from "../route/check.js";
import { notesOf, type Job } from "../route/job.js";
import type { Message } from "./pipe.js";

/** The report's fields, or on request its pictures. */
const auditParts =
  (head: object, result: AuditResult, heading?: string) =>
  async (part: "report" | "html"): Promise<Message> => {
    if (part === "report") return { head, blobs: [] };
    const { reportFragment } = await import("../report/index.js");
    return {
      head: (heading ? `<p><b>${heading}</b></p>` : "") + reportFragment({ result }),
      blobs: [],
    };
  };

export function auditOne(job: Job, answer: Source) {
  const { audit } = auditJob(job, answer);
  const { report: details } = audit;
  return auditParts({ details, text: auditText(details, job.spell), notes: details.notes }, audit);
}

export function auditMany(batch: Batch, answers: Source) {
  const { report: details, worst, notes } = auditBatch(batch, answers);
  const text = batchAuditText(details, batch.spell);
  const headline = text.split("\n")[details.worst.report.warnings?.length ?? 0];
  const heading = `${headline}. Below is ${sampleName(details.worst.index, details.shape)}.`;
  return auditParts({ details, text, notes }, worst.audit, heading);
}

export function checkOne(job: Job, certificates: readonly Source[]): object {
  checkCount(certificates, 1);
  const checked = checkJob(job, certificates[0]);
  const failures = checked.verdict.valid ? [] : [0];
  return { details: checkFields(checked), failures, text: checkText(checked), notes: notesOf(job) };
}

/** A batch has a certificate for each sample, and is explained by the first that is rejected. */
export function checkMany(batch: Batch, certificates: readonly Source[]): object {
  const { failures, rescaled, shown } = checkBatch(batch, certificates);
  const all = counted(certificates.length, "certificate");
  const verdict =
    failures.length === 0
      ? `VERIFIED: all ${all}`
      : `REJECTED: ${failures.length} of ${all}. The first is ${sampleName(failures[0], batch.shape)}:\n${checkText(shown)}`;
  const text = [verdict, ...remarkLines(rescaled, batch.shape)].join("\n");
  return { details: checkFields(shown), failures, text, notes: notesOf(batch) };
}
