// Checks a certificate, and keeps the record of what was checked. No solver is loaded.
import { checkCertificate, type Verdict } from "../certify/check.js";
import { readCertificate } from "../formats/certificate.js";
import type { Source } from "../formats/reading.js";
import type { Certificate } from "../model/certificate.js";
import { aligned } from "../model/labels.js";
import type { Rational } from "../model/problem.js";
import { flagWords, shellWords } from "./flags.js";
import { hasRoundedSums, withEqualTotals } from "./float-sums.js";
import type { InputRecord, Job } from "./job.js";
import { certificateFields, verdictText } from "./summary.js";

export interface Checked {
  readonly certificate: Certificate;
  readonly verdict: Verdict;
  /** The verdict for people, and under it the record, if the job keeps digests. */
  readonly text: string;
  readonly json: object;
  /** Says so, where the verdict is on sums that were rescaled unasked. */
  readonly rescaled?: string;
}

/** @throws InputError if the certificate is malformed. A false one is a verdict. */
export async function checkJob(given: Job, source: Source, tolerance?: Rational): Promise<Checked> {
  const { options } = given;
  given.record("certificate", source);
  const certificate = await readCertificate(source, options);
  options.onPhase?.("checking");
  const check = ({ problem }: Job) =>
    checkCertificate(problem, certificate, { tolerance, limits: options.limits });
  // Rescaling never counts against a proof that the sums as given have no table.
  const holds = certificate.claim === "infeasible" && hasRoundedSums(given) && check(given).valid;
  const job = holds ? given : withEqualTotals(given);
  const [{ problem, rescaled }, found] = [job, check(job)];
  const verdict = found.valid ? found : withRenumbering(found, job, certificate);
  const missesMargin = !verdict.valid && verdict.violations.some((it) => it.condition === "margin");
  if (missesMargin && !problem.hasMargins.left && !problem.hasMargins.right) {
    options.onNote(
      "Every margin is 1, the default. If solve had --row-sums, --col-sums or --totals, give check the same.",
    );
  }
  const [inputs, flags] = [await job.inputs(), flagWords(options)];
  const fields = verdict.valid && certificateFields(problem, certificate);
  const text = verdictText(problem, certificate, verdict) + (rescaled ? `\n${rescaled}` : "");
  return {
    certificate,
    verdict,
    rescaled,
    text: inputs.length > 0 ? `${text}\n\n${recordText(inputs, flags)}` : text,
    json: { ...verdict, ...fields, inputs, flags, notes: job.notes },
  };
}

/** The digests stand first, as sha256sum prints them. */
export function recordText(inputs: readonly InputRecord[], flags: readonly string[]): string {
  return [
    `Checked with ${flags.length > 0 ? shellWords(flags) : "no problem flags"}, on files of this SHA-256:`,
    ...aligned(inputs.map(({ name, sha256 }) => [sha256, name])),
  ].join("\n");
}

/** Whoever wrote the certificate may have counted the edges as the file lists them. */
function withRenumbering(rejection: Verdict & { valid: false }, job: Job, { claim }: Certificate) {
  const { fileEdges } = job.problem;
  const isRenumbered = fileEdges?.edge.some((edge, place) => edge >= 0 && edge !== place);
  if (!isRenumbered || claim === "infeasible") return rejection;
  const { fill, dropZeros, dropNan } = job.options;
  const flags = flagWords({ fill, dropZeros, dropNan });
  const dropping = fileEdges?.isSortedByFormat ? "The file's format" : "Dropping infinite costs";
  const renumbering =
    `${flags.length > 0 ? flags.join(" and ") : dropping} has renumbered the edges: a certificate ` +
    `counts them as convert lists them with these flags, and not as the file does.`;
  return { ...rejection, hint: [renumbering, rejection.hint ?? []].flat().join(" ") };
}
