// NumPy's .npy and SciPy's .npz, in C order and this machine's byte order, so that a typed array is
// written as it lies.
import { littleEndian } from "../../model/vector-builder.js";
import { zipPieces } from "./archive.js";
import type { PointCells } from "./cells.js";

/** `type` is NumPy's code without the byte order, such as `f8`. */
function npyHeader(shape: readonly number[], type: string): Uint8Array {
  const tuple = `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
  const dict = `{'descr': '${littleEndian ? "<" : ">"}${type}', 'fortran_order': False, 'shape': ${tuple}, }`;
  // The data starts at a multiple of 64 bytes, of which the magic, version and length take 10.
  const length = 64 * Math.ceil((dict.length + 11) / 64) - 10;
  const lengthBytes = String.fromCharCode(length % 256, length >> 8);
  const text = `\x93NUMPY\x01\x00${lengthBytes}${dict.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** An array of any shape, from blocks that together hold its elements in C order. None is copied. */
export function* npyPieces(
  shape: readonly number[],
  blocks: Iterable<ArrayBufferView>,
  type = "f8",
): Generator<Uint8Array> {
  yield npyHeader(shape, type);
  for (const block of blocks)
    yield new Uint8Array(block.buffer, block.byteOffset, block.byteLength);
}

/** What scipy.sparse.save_npz writes for a csr_array. */
export function npzPieces(cells: PointCells): Iterable<Uint8Array> {
  const { count, left, right } = cells;
  const starts = new Int32Array(left.count + 1);
  for (let rank = 0; rank < count; rank++) starts[cells.rowAt(rank) + 1]++;
  for (let row = 0; row < left.count; row++) starts[row + 1] += starts[row];
  const integers = (values: Int32Array) => npyPieces([values.length], [values], "i4");
  return zipPieces({
    "indices.npy": integers(new Int32Array(count).map((_, rank) => cells.columnAt(rank))),
    "indptr.npy": integers(starts),
    "format.npy": npyPieces([], [new TextEncoder().encode("csr")], "S3"),
    "shape.npy": integers(Int32Array.of(left.count, right.count)),
    "data.npy": npyPieces([count], [cells.doubles]),
    "_is_array.npy": npyPieces([], [Uint8Array.of(1)], "b1"),
  });
}
