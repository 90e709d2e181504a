// A message is JSON and some blocks of bytes. On the pipe it is two little-endian 32-bit counts, the
// length of the JSON and the number of blocks; a 64-bit length for each block; the JSON; the blocks.
import { readSync, writeSync } from "node:fs";

export interface Message {
  readonly head: unknown;
  readonly blobs: readonly Uint8Array[];
}

/** New pages cost more than filling them does, so a buffer up to this size serves the next message. */
const mostBytesKept = 2 ** 27;
const mostBytesAtOnce = 2 ** 30;

/** A block starts at a multiple of 8, so that it can be viewed as doubles. */
const padded = (length: number) => 8 * Math.ceil(length / 8);

export class Pipe {
  private kept = new Uint8Array(0);

  constructor(
    private readonly input: number,
    private readonly output: number,
  ) {}

  /** Undefined once the other end has closed. The blocks last until the next call. */
  receive(): Message | undefined {
    const counts = Buffer.alloc(8);
    if (!this.fill(counts)) return undefined;
    const count = counts.readUInt32LE(4);
    const head = Buffer.allocUnsafe(8 * count + counts.readUInt32LE(0));
    if (!this.fill(head)) return undefined;
    const lengths = Array.from({ length: count }, (_, at) => Number(head.readBigUInt64LE(8 * at)));
    const size = lengths.reduce((sum, length) => sum + padded(length), 0);
    const buffer = size <= this.kept.length ? this.kept : new Uint8Array(size);
    if (size <= mostBytesKept) this.kept = buffer;
    let start = 0;
    const blobs = lengths.map((length) => {
      const blob = buffer.subarray(start, start + length);
      start += padded(length);
      return blob;
    });
    if (!blobs.every((blob) => this.fill(blob))) return undefined;
    return { head: JSON.parse(head.toString("utf8", 8 * count)), blobs };
  }

  send({ head, blobs }: Message): void {
    const text = JSON.stringify(head);
    const [length, start] = [Buffer.byteLength(text), 8 + 8 * blobs.length];
    const opening = Buffer.allocUnsafe(start + length);
    opening.writeUInt32LE(length, 0);
    opening.writeUInt32LE(blobs.length, 4);
    blobs.forEach((blob, at) => opening.writeBigUInt64LE(BigInt(blob.length), 8 + 8 * at));
    opening.write(text, start);
    for (const bytes of [opening, ...blobs]) {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.output, bytes, done, Math.min(bytes.length - done, mostBytesAtOnce));
      }
    }
  }

  private fill(bytes: Uint8Array): boolean {
    for (let done = 0; done < bytes.length;) {
      const wanted = Math.min(bytes.length - done, mostBytesAtOnce);
      const more = readSync(this.input, bytes, done, wanted, null);
      if (more === 0) return false;
      done += more;
    }
    return true;
  }
}

/** The bytes of a typed array, without a copy. */
export const blobOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);
