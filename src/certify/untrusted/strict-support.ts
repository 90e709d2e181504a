// What a strict check needs around the kernel but need not trust: the values that the kernel is to
// confirm, the limits on its work, and the words for its refusals.
import type { Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { printable } from "../../model/labels.js";
import { pastLimit, type Limits } from "../../model/limits.js";
import type { Problem, Rational } from "../../model/problem.js";
import { explainRejection } from "./explain.js";
import { claimOf, instanceOf } from "../kernel-call.js";
import type { PowerMeter } from "../kernel/spelling/number.js";
import type { FileVerdict } from "../kernel/files.js";
import type { Rejection } from "../verdict.js";
import { workMeter } from "./work-meter.js";

export interface StrictFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The command that writes the file in the grammar. */
  readonly rewriting: string;
}

export interface StrictFiles {
  readonly problem: StrictFile;
  readonly certificate: StrictFile;
}

/** What an ordinary reader found in the files. */
export interface Readings {
  readonly problem: Problem;
  readonly certificate: Certificate;
}

export function suggestionOf({ problem, certificate }: Readings, limits: Limits) {
  return {
    instance: instanceOf(problem),
    claim: claimOf(certificate),
    powerMeter: powerMeter(limits),
    meter: workMeter(problem, certificate, limits),
  };
}

/** The kernel makes each power of ten anew, so seven bytes such as `1e-4000` cost it kilobytes. */
function powerMeter(limits: Limits): PowerMeter {
  let zeros = 0;
  return (exponent) => {
    zeros += Number(exponent);
    if (zeros <= limits.unpackedBytes) return;
    const found = `written in full, the numbers so far take ${zeros} bytes`;
    throw pastLimit(limits, "unpackedBytes", found);
  };
}

/** @throws InputError if a file is outside the grammar. */
export function explainFiles(
  { problemEnd, certificateEnd }: FileVerdict,
  files: StrictFiles,
  { problem, certificate }: Readings,
  tolerance: Rational,
  limits: Limits,
): Rejection {
  if (problemEnd < 0) throw outsideGrammar(files.problem, -1 - problemEnd);
  if (certificateEnd < 0 && hasSpellableIndices(certificate)) {
    throw outsideGrammar(files.certificate, -1 - certificateEnd);
  }
  return explainRejection(problem, certificate, tolerance, workMeter(problem, certificate, limits));
}

/** An index that is negative or past 32 bits is wrong however the file is rewritten. */
function hasSpellableIndices(certificate: Certificate): boolean {
  const { x, cut } = claimOf(certificate);
  return [x.edges, cut.vertices, cut.others].every((list) => list.every((index) => index >= 0));
}

export function outsideGrammar({ name, bytes, rewriting }: StrictFile, at: number): InputError {
  const before = bytes.subarray(0, at);
  const line = before.reduce((count, byte) => count + Number(byte === 0x0a), 1);
  const column = at - before.lastIndexOf(0x0a);
  return new InputError(
    `${printable(name)}: line ${line}, column ${column}: a strict check reads only the explicit ` +
      `JSON that convert and solve write, and here the file differs; rewrite it with: ${rewriting}`,
  );
}
