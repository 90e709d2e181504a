// A zip archive, packed as its members are made, so that a large one is never in memory whole.
import { strToU8, Zip, ZipDeflate } from "fflate";

export type Members = Readonly<Record<string, Iterable<string | Uint8Array>>>;

export function* zipPieces(members: Members): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, chunks] of Object.entries(members)) {
    const member = new ZipDeflate(name, { level: 1 });
    // The same answer gives the same bytes on any day.
    member.mtime = new Date(1980, 0, 1);
    zip.add(member);
    for (const chunk of chunks) {
      member.push(typeof chunk === "string" ? strToU8(chunk) : chunk);
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
