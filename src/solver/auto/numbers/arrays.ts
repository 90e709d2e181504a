// Zeroed typed arrays. A buffer of its own costs about a microsecond, more than the work that a
// small problem does in it, so short arrays are cut from a shared slab. No byte is handed out twice.
import { tuning } from "../tuning.js";

const SLAB_BYTES = 1 << 16;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

function reserve(bytes: number): number {
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function doubles(length: number): Float64Array {
  if (length > tuning.shortArray) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function ints(length: number): Int32Array {
  if (length > tuning.shortArray) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function bytes(length: number): Uint8Array {
  if (length > tuning.shortArray) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(slab, offset, length);
}

/** `longer`, with the old array's entries at its start. */
export function grown<T extends Int32Array | Uint8Array | Float64Array>(old: T, longer: T): T {
  longer.set(old);
  return longer;
}

/** An array with one entry for each edge, or one for all, has edge e's at `e & maskOf(array)`. */
export function maskOf({ length }: Float64Array): number {
  return length > 1 ? -1 : 0;
}

/** 0, 1, …, length − 1. */
export function indices(length: number): Int32Array {
  const result = ints(length);
  for (let i = 0; i < length; i++) result[i] = i;
  return result;
}

/** At most `count` indices below `length`, evenly spaced. */
export function spaced(length: number, count: number): Int32Array {
  const size = Math.min(length, count);
  return ints(size).map((_, i) => Math.floor((i * length) / size));
}

/** Like `Array.from`, which takes several times as long. */
export function mapped<T>(list: Int32Array, valueOf: (item: number) => T): T[] {
  const values = new Array<T>(list.length);
  for (let i = 0; i < list.length; i++) values[i] = valueOf(list[i]);
  return values;
}

export function selected(values: Float64Array, places: Int32Array): Float64Array {
  const some = doubles(places.length);
  for (let i = 0; i < places.length; i++) some[i] = values[places[i]];
  return some;
}

export function largestMagnitude(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) {
    const magnitude = Math.abs(vector[i]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}

/** The indices with key k are `members[start[k]]` up to `members[start[k + 1] − 1]`, ascending. */
export interface Groups {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** Groups the indices by key. An index stands once for each list, which all have one length. */
export function groupBy(keyCount: number, ...lists: Int32Array[]): Groups {
  const start = ints(keyCount + 2);
  for (const keys of lists) for (let i = 0; i < keys.length; i++) start[keys[i] + 2]++;
  for (let k = 2; k < start.length; k++) start[k] += start[k - 1];
  const members = ints(start[keyCount + 1]);
  for (const keys of lists) for (let i = 0; i < keys.length; i++) members[start[keys[i] + 1]++] = i;
  return { start, members };
}

export function group({ start, members }: Groups, key: number): Int32Array {
  return members.subarray(start[key], start[key + 1]);
}
