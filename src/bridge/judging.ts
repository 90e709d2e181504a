// Audits and checks for Python, of one problem or of a batch.
import type { AuditReport, AuditResult } from "../audit/index.js";
import { auditText } from "../audit/text.js";
import type { AnswerForm } from "../model/answer-forms.js";
import { InputError } from "../model/errors.js";
import { counted } from "../model/labels.js";
import { parseTolerance } from "../model/number-text.js";
import { auditJob } from "../route/audit.js";
import { auditSamples, batchAuditText, type Batch } from "../route/batch/index.js";
import { sampleCount, type TensorSource } from "../route/batch/tensor.js";
import { Remarks, type BatchAuditReport } from "../route/batch/tally.js";
import { remarkLines, sampleName } from "../route/batch/text.js";
import { checkJob, type Checked } from "../route/check.js";
import type { Job } from "../route/job.js";
import { inKeywords } from "./keywords.js";
import type { Message } from "./pipe.js";

export interface JudgeRequest {
  readonly tolerance?: string;
  readonly rtol?: string;
  readonly gap?: string;
  readonly answerAs?: AnswerForm;
  readonly countFrom?: string;
}

export type AuditPart = "report" | "html";

async function html(result: AuditResult, heading?: string): Promise<string> {
  const { reportFragment } = await import("../report/index.js");
  return (heading ? `<p><b>${heading}</b></p>` : "") + reportFragment({ result });
}

export async function audit(opened: Job | Batch, answer: TensorSource, request: JudgeRequest) {
  const { answerAs, countFrom } = request;
  const [tolerance, rtol, gap] = (["tolerance", "rtol", "gap"] as const).map((key) =>
    parseTolerance(request[key], opened.options.limits, key),
  );
  const settings = { tolerance, rtol, gap, answerAs, countFrom };
  const reply = (
    details: AuditReport | BatchAuditReport,
    text: string,
    notes: readonly string[],
    page: () => Promise<string>,
  ) => {
    const head = { details, text: inKeywords(text), notes: notes.map(inKeywords) };
    return async (part: AuditPart): Promise<Message> => ({
      head: part === "report" ? head : await page(),
      blobs: [],
    });
  };
  if ("problem" in opened) {
    const result = await auditJob(opened, answer, settings);
    return reply(result.report, auditText(result.report), result.report.notes, () => html(result));
  }
  const { report, worst, notes } = await auditSamples(opened, answer, settings);
  const text = batchAuditText(report);
  const shown = `${text.split("\n")[worst.report.warnings?.length ?? 0]}. Below is ${sampleName(report.worst.index, report.shape)}.`;
  return reply(report, text, notes, () => html(worst, shown));
}

/** A batch has a certificate for each sample, and is explained by the first that is rejected. */
export async function check(
  opened: Job | Batch,
  certificates: readonly TensorSource[],
  request: JudgeRequest,
): Promise<Message> {
  const tolerance = parseTolerance(request.tolerance, opened.options.limits);
  const count = "problem" in opened ? 1 : sampleCount(opened.shape);
  if (certificates.length !== count || count === 0) {
    throw new InputError(
      `${counted(certificates.length, "certificate")} for ${counted(count, "problem")}; give one for each`,
    );
  }
  const failures: number[] = [];
  let shown: Checked | undefined;
  const rescaled = new Remarks();
  for (const [index, certificate] of certificates.entries()) {
    const job = "problem" in opened ? opened : await opened.jobAt(index);
    const checked = await checkJob(job, certificate, tolerance);
    if (!checked.verdict.valid) failures.push(index);
    rescaled.add(index, checked.rescaled);
    if (!shown || failures[0] === index) shown = checked;
  }
  const { json: details, text: ofOne } = shown as Checked;
  let text = ofOne;
  if (!("problem" in opened)) {
    const first = sampleName(failures[0] ?? 0, opened.shape);
    text =
      failures.length === 0
        ? `VERIFIED: all ${counted(count, "certificate")}`
        : `REJECTED: ${failures.length} of ${counted(count, "certificate")}. The first is ${first}:\n${ofOne}`;
    text = [text, ...remarkLines(rescaled.remark, opened.shape)].join("\n");
  }
  const notes = opened.notes.map(inKeywords);
  return { head: { details, failures, text: inKeywords(text), notes }, blobs: [] };
}
