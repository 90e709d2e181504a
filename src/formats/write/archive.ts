// A zip archive whose members are stored as they are. The writers are loaded with every command, and
// loading fflate to pack them would add about 14 ms to each. Callers stay under zip's 4 GB.
import { checksumOf } from "../damage.js";

export type Members = Readonly<Record<string, Iterable<string | Uint8Array>>>;

const short = (value: number) => [value & 255, (value >>> 8) & 255];
const long = (value: number) => [...short(value), ...short(value >>> 16)];
const zeros = (count: number) => new Array<number>(count).fill(0);

const signatures = { local: long(0x04034b50), member: long(0x02014b50), end: long(0x06054b50) };
const version = short(20);
// 1 January 1980, so that the same answer gives the same bytes on any day.
const timeAndDate = [...short(0), ...short(33)];

export function* zipPieces(members: Members): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const directory: number[] = [];
  let offset = 0;
  for (const [name, pieces] of Object.entries(members)) {
    const chunks = Array.from(pieces, (piece) =>
      typeof piece === "string" ? encoder.encode(piece) : piece,
    );
    const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    const crc = chunks.reduce((before, chunk) => checksumOf(chunk, before), 0);
    const letters = encoder.encode(name);
    // The zeros are no flags, no packing and no extra field; in the directory, no comment or attributes.
    const facts = [
      version,
      zeros(4),
      timeAndDate,
      long(crc),
      long(size),
      long(size),
      short(letters.length),
      zeros(2),
    ].flat();
    const header = Uint8Array.of(...signatures.local, ...facts, ...letters);
    directory.push(
      ...signatures.member,
      ...version,
      ...facts,
      ...zeros(10),
      ...long(offset),
      ...letters,
    );
    offset += header.length + size;
    yield* [header, ...chunks];
  }
  const count = short(Object.keys(members).length);
  const end = [
    signatures.end,
    zeros(4),
    count,
    count,
    long(directory.length),
    long(offset),
    zeros(2),
  ];
  yield Uint8Array.from([...directory, ...end.flat()]);
}
