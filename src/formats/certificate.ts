// Reads a certificate. Whether it is true is the checker's question.
import { certificateFromDocument } from "../model/certificate-document.js";
import type { Certificate } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import { opened, readContents } from "./contents.js";
import { named, readingOf } from "./named.js";
import type { ReadOptions, Source } from "./reading.js";

/** @throws InputError if the certificate is malformed. */
export function certificateIn(source: Source, options: ReadOptions): Certificate {
  return named(source, readingOf(options, "certificate"), (reading) => {
    const contents = readContents(source, reading);
    invariant(contents.kind === "json", "only JSON is read as a certificate");
    return certificateFromDocument(contents.document, reading.limits);
  });
}

/** The same, of a file that is not yet opened. */
export const readCertificate = async (source: Source, options: ReadOptions = {}) =>
  certificateIn(await opened(source, options.limits), options);
