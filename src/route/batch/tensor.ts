// An array of any number of dimensions, whose last one or two are a sample. A sample stands in for a
// file, so that it is read by the same rules as any other.
import type { Contents } from "../../formats/contents.js";
import type { Reading, Source } from "../../formats/reading.js";
import { placed } from "../../model/errors.js";
import { selectEntries } from "../../model/exact-vector.js";
import { printable } from "../../model/labels.js";
import type { Matrix } from "../../model/matrix.js";

export interface Tensor {
  readonly shape: readonly number[];
  /** The sample of `rank` dimensions at this flat index, as NumPy's `reshape` counts them. */
  sample(index: number, rank: number, reading: Reading): Contents;
}

/** A file, or an array that is already in memory. */
export interface TensorSource extends Source {
  readonly tensor?: Tensor;
}

const npyMagic = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

export const noBytes = new Uint8Array(0);

export const sampleCount = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

/** `(3, 4, 4)`, as NumPy prints a shape. */
export const shapeText = (shape: readonly number[]): string =>
  `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;

function rowAsVector(
  { right: { count }, values, gaps, numberType }: Matrix,
  row: number,
): Contents {
  const entries = new Int32Array(count).map((_, column) => row * count + column);
  const matrix = {
    ...({ left: { count }, right: { count: 1 }, edges: "complete", isVector: true } as const),
    values: selectEntries(values, entries),
    gaps: gaps?.subarray(row * count, (row + 1) * count),
    numberType,
  };
  return { kind: "array", matrix };
}

/** Undefined unless the source is an array. Only the header of a `.npy` file is read. */
export async function tensorOf(source: TensorSource): Promise<Tensor | undefined> {
  if (source.tensor) return source.tensor;
  if (source.part !== undefined || npyMagic.some((byte, at) => source.bytes[at] !== byte)) {
    return undefined;
  }
  const { openNpy } = await import("../../formats/npy.js");
  let array: ReturnType<typeof openNpy>;
  try {
    array = openNpy(source.bytes);
  } catch (error) {
    throw placed(error, printable(source.name));
  }
  // Vectors are the rows of the file's matrices, and are asked for in order.
  let last: { readonly index: number; readonly matrix: Matrix } | undefined;
  return {
    shape: array.shape,
    sample(index, rank, reading) {
      if (rank === 2) return { kind: "array", matrix: array.sample(index, reading) };
      const rows = array.shape[array.shape.length - 2];
      const outer = Math.floor(index / rows);
      if (last?.index !== outer) last = { index: outer, matrix: array.sample(outer, reading) };
      return rowAsVector(last.matrix, index % rows);
    },
  };
}

/** Whether the source holds problems of shape (…, n, m), rather than one problem. */
export async function isBatch(source: TensorSource): Promise<boolean> {
  return ((await tensorOf(source))?.shape.length ?? 0) > 2;
}

export function sampleSource(name: string, tensor: Tensor, index: number, rank: number): Source {
  return { name, bytes: noBytes, contents: (reading) => tensor.sample(index, rank, reading) };
}
