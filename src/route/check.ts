// Checks a certificate against a job's problem. No solver is loaded.
import { checkCertificate, type Verdict } from "../certify/check.js";
import { certificateIn } from "../formats/certificate.js";
import type { Source } from "../formats/reading.js";
import type { Certificate } from "../model/certificate.js";
import { flag, joined, say, worded } from "../model/phrase.js";
import { flagWords } from "./command-line.js";
import { notesOf, numberOf, readOptions, roundingNote, withEqualTotals, type Job } from "./job.js";
import { recordText, type InputRecord } from "./record.js";
import { certificateFields, verdictText } from "./summary.js";

export interface Checked extends Job {
  /** As it was given. It proves nothing unless the verdict is valid. */
  readonly certificate: Certificate;
  readonly verdict: Verdict;
}

const sumsFlags = say`${flag("rowSums")}, ${flag("colSums")} or ${flag("totals")}`;

/** @throws InputError if the certificate is malformed. A false one is a verdict. */
export function checkJob(given: Job, source: Source): Checked {
  const certificate = certificateIn(source, readOptions(given));
  given.onPhase?.("checking");
  const options = { tolerance: numberOf(given, "tolerance"), limits: given.limits };
  const check = ({ problem }: Job) => checkCertificate(problem, certificate, options);
  const scaled = withEqualTotals(given);
  // Rescaling never counts against a proof that the sums as given have no table.
  const holds = scaled !== given && certificate.claim === "infeasible" && check(given).valid;
  const job = holds ? given : scaled;
  const [{ hasMargins }, rescaled, found] = [job.problem, roundingNote(job), check(job)];
  if (rescaled) job.onNote(rescaled);
  if (found.valid) return Object.assign({}, job, { certificate, verdict: found });
  const missesMargin = found.violations.some(({ condition }) => condition === "margin");
  if (missesMargin && !hasMargins.left && !hasMargins.right) {
    job.onNote(
      say`Every margin is 1, the default. If solve had ${sumsFlags}, give check the same.`,
    );
  }
  return { ...job, certificate, verdict: withRenumbering(found, job, certificate) };
}

/** The verdict for people, and under it the record of the files, if there is one. */
export function checkText(checked: Checked, inputs: readonly InputRecord[] = []): string {
  const { problem, certificate, verdict, flags, spell } = checked;
  const text = [verdictText(problem, certificate, verdict, spell), roundingNote(checked) ?? []];
  const record = inputs.length > 0 ? ["", recordText(inputs, flagWords(flags))] : [];
  return [...text.flat(), ...record].join("\n");
}

/** What `check --json` says. */
export function checkFields(checked: Checked, inputs: readonly InputRecord[] = []): object {
  const { problem, certificate, verdict, flags, spell } = checked;
  const fields = verdict.valid && certificateFields(problem, certificate, spell);
  return { ...verdict, ...fields, inputs, flags: flagWords(flags), notes: notesOf(checked) };
}

/** Whoever wrote the certificate may have counted the edges as the file lists them. */
function withRenumbering(rejection: Verdict & { valid: false }, job: Job, { claim }: Certificate) {
  const { fileEdges } = job.problem;
  const isRenumbered = fileEdges?.edge.some((edge, place) => edge >= 0 && edge !== place);
  if (!isRenumbered || claim === "infeasible") return rejection;
  const keys = (["fill", "dropZeros", "dropNan"] as const).filter((key) => job.flags[key]);
  const dropping = fileEdges?.isSortedByFormat ? "The file's format" : "Dropping infinite costs";
  const cause =
    keys.length > 0
      ? joined(
          keys.map((key) => flag(key)),
          " and ",
        )
      : dropping;
  const renumbering = say`${cause} has renumbered the edges: a certificate counts them as convert lists them with these flags, and not as the file does.`;
  const hints = [worded(renumbering, job.spell), rejection.hint ?? []];
  return { ...rejection, hint: hints.flat().join(" ") };
}
