// The strict check, from bytes: the ordinary JSON reader suggests what they say, and the kernel
// confirms it.
import { defaultTolerance } from "../certify/check.js";
import type { CheckOptions, Verdict } from "../certify/index.js";
import { outsideGrammar, type Readings } from "../certify/untrusted/strict-support.js";
import type { StrictFile, StrictFiles } from "../certify/untrusted/strict-support.js";
import { checkSpelling } from "../certify/strict.js";
import { parseJson } from "../formats/json.js";
import { readingOf } from "../formats/named.js";
import { decodeText } from "../formats/text.js";
import { certificateFromDocument } from "../model/certificate-document.js";
import { asObject, unexpected } from "../model/document-values.js";
import { placed } from "../model/errors.js";
import { printable } from "../model/labels.js";
import { limitsWith, pastLimit, type Limits } from "../model/limits.js";
import { parseTolerance } from "../model/number-text.js";
import { problemFromDocument } from "../model/problem-document.js";

/**
 * Like `check`, on the bytes of two files, and with a proof that covers reading them. They must be
 * the explicit JSON that `matchpoint convert` and `matchpoint solve` write, with any white space.
 *
 * @example
 * checkStrict(readFileSync("problem.json"), readFileSync("certificate.json"));
 * // { valid: true, claim: "optimal" }
 *
 * @throws InputError if a file is malformed, in another form, or past a limit.
 */
export function checkStrict(
  problem: Uint8Array,
  certificate: Uint8Array,
  options: CheckOptions = {},
): Verdict {
  asObject(options, "the options", ["tolerance", "limits"]);
  const limits = limitsWith(options.limits);
  const tolerance = parseTolerance(options.tolerance, limits) ?? defaultTolerance;
  const rewriting = "matchpoint convert FILE -o explicit.json";
  const files = {
    problem: { name: "the problem", bytes: problem, rewriting },
    certificate: { name: "the certificate", bytes: certificate, rewriting },
  };
  return checkSpelling(files, readingsOf(files, limits), tolerance, limits);
}

/** @throws InputError if a file is malformed, or is no JSON object. */
export function readingsOf(files: StrictFiles, limits: Limits): Readings {
  return {
    problem: readFile(files.problem, limits, problemFromDocument),
    certificate: readFile(files.certificate, limits, certificateFromDocument),
  };
}

const whiteSpace = [0x20, 0x0a, 0x0d, 0x09];
const openBrace = 0x7b;

function readFile<T>(
  file: StrictFile,
  limits: Limits,
  fromDocument: (document: unknown, limits: Limits) => T,
): T {
  const { name, bytes } = file;
  // Not `instanceof`, which fails on an array from another realm.
  if (bytes?.[Symbol.toStringTag] !== "Uint8Array") {
    throw unexpected(name, "a file's bytes in a Uint8Array", bytes);
  }
  const start = bytes.findIndex((byte) => !whiteSpace.includes(byte));
  if (start >= 0 && bytes[start] !== openBrace) throw outsideGrammar(file, start);
  try {
    if (bytes.length > limits.fileBytes) {
      throw pastLimit(limits, "fileBytes", `it has ${bytes.length} bytes`);
    }
    const text = decodeText(bytes, readingOf({ limits }, "certificate"));
    return fromDocument(parseJson(text, limits), limits);
  } catch (error) {
    throw placed(error, printable(name));
  }
}
