// One large buffer, kept from a finished problem for the next of the same size. At 1000×1000, first
// touching 20 MB of new pages took 60 ms, and filling them with the problem 10 ms.
import type { ExactVector } from "./problem.js";

const smallestKept = 2 ** 16;

const ours = new WeakSet<ArrayBufferLike>();
let spare: WeakRef<ArrayBufferLike> | undefined;

export function zeroedBuffer(bytes: number): ArrayBufferLike {
  if (bytes < smallestKept) return new ArrayBuffer(bytes);
  const kept = spare?.deref();
  spare = undefined;
  const buffer = kept?.byteLength === bytes ? kept : new ArrayBuffer(bytes);
  if (buffer === kept) new Int32Array(buffer).fill(0);
  ours.add(buffer);
  return buffer;
}

/** Gives up a vector's memory. Nothing may read the vector afterwards. */
export function recycle({ coefficient: { buffer } }: ExactVector): void {
  if (ours.delete(buffer)) spare = new WeakRef(buffer);
}
