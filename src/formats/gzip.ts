// Unpacks gzip with the platform's own inflater, which verifies the checksum. A file that swells
// suspiciously is measured before any of it is kept, so a bomb costs little time and no memory.
import { InputError } from "../model/errors.js";
import { pastLimit, type Limits } from "../model/limits.js";

const trustedBytes = 2 ** 25;
const trustedRatio = 16;
const sliceBytes = 2 ** 14;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Hands over each unpacked chunk, with how many packed bytes have gone in by then. */
async function inflate(bytes: Uint8Array, take: (chunk: Uint8Array, fed: number) => void) {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let fed = 0;
  const feed = async () => {
    while (fed < bytes.length) {
      const start = fed;
      fed = Math.min(bytes.length, fed + sliceBytes);
      await writer.write(new Uint8Array(bytes.subarray(start, fed)));
    }
    await writer.close();
  };
  // The reader meets every failure too, and reports it.
  feed().catch(() => undefined);
  const damaged = () => {
    throw new InputError("the gzip data is damaged or cut off; fetch or pack the file again");
  };
  try {
    for (let next; !(next = await reader.read().catch(damaged)).done;) take(next.value, fed);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** Deflate's output looks random, unless it only repeats a few codes as a bomb's does throughout. */
function isMonotonous(bytes: Uint8Array): boolean {
  const step = Math.ceil(bytes.length / 4096);
  const counts = new Array<number>(256).fill(0);
  for (let at = 0; at < bytes.length; at += step) counts[bytes[at]]++;
  const commonest = counts.sort((a, b) => b - a).slice(0, 16);
  return commonest.reduce((sum, count) => sum + count) > (0.95 * bytes.length) / step;
}

export async function gunzip(bytes: Uint8Array, limits: Limits): Promise<Uint8Array> {
  // The last four bytes give the last member's size, modulo 2³².
  const stated = bytes.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const steady = isMonotonous(bytes);
  const keptBytes = Math.max(trustedBytes, trustedRatio * bytes.length);
  const chunks: Uint8Array[] = [];
  let size = 0;
  await inflate(bytes, (chunk, fed) => {
    size += chunk.length;
    const expected = size <= stated && !steady ? stated : Math.round((size * bytes.length) / fed);
    const judged = size > trustedBytes ? Math.max(size, expected) : size;
    if (judged > limits.unpackedBytes) {
      const found = `the file unpacks to ${size > trustedBytes ? "about" : "at least"} ${judged} bytes`;
      throw pastLimit(limits, "unpackedBytes", found);
    }
    if (size <= keptBytes) chunks.push(chunk);
    else chunks.length = 0;
  });
  const whole = new Uint8Array(size);
  let filled = 0;
  const append = (chunk: Uint8Array) => {
    whole.set(chunk, filled);
    filled += chunk.length;
  };
  if (size <= keptBytes) chunks.forEach(append);
  else await inflate(bytes, append);
  return whole;
}
