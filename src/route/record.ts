// The record of which files a result rests on.
import { nameOf } from "../formats/named.js";
import type { Source } from "../formats/reading.js";
import { fileKeys, flagTable } from "../model/flags.js";
import { aligned } from "../model/labels.js";
import { shellWords } from "./command-line.js";
import type { Statement } from "./job.js";

export interface InputRecord {
  /** Such as "problem" or "row sums". */
  readonly role: string;
  readonly name: string;
  readonly sha256: string;
}

async function inputRecord(role: string, source: Source): Promise<InputRecord> {
  const digest = new Uint8Array(
    await crypto.subtle.digest("SHA-256", source.bytes as BufferSource),
  );
  const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return { role, name: nameOf(source), sha256 };
}

/**
 * The statement's files, and then the others by their roles. Each digest is of a copy made now, so it is
 * of the very bytes that are read next.
 */
export function recordOf(
  { table, flags }: Pick<Statement, "table" | "flags">,
  others: Readonly<Record<string, Source>> = {},
): Promise<InputRecord[]> {
  const ofFlags = fileKeys.map((key) => [flagTable[key].noun ?? key, flags[key]] as const);
  const all = [["problem", table] as const, ...ofFlags, ...Object.entries(others)];
  return Promise.all(
    all.flatMap(([role, it]) => (typeof it === "object" ? inputRecord(role, it) : [])),
  );
}

/** The digests stand first, as sha256sum prints them. */
export function recordText(inputs: readonly InputRecord[], flags: readonly string[]): string {
  return [
    `Checked with ${flags.length > 0 ? shellWords(flags) : "no problem flags"}, on files of this SHA-256:`,
    ...aligned(inputs.map(({ name, sha256 }) => [sha256, name])),
  ].join("\n");
}
