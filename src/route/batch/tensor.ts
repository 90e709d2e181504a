// An array of any number of dimensions, whose last one or two are a sample. A sample stands in for a
// file, so that it is read by the same rules as any other.
import type { Contents, Source, Tensor } from "../../formats/reading.js";
import { unlessRefused } from "../../model/errors.js";
import { selectEntries } from "../../model/exact-vector.js";
import type { Matrix } from "../../model/matrix.js";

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

/** The source with its `tensor`, if it is a `.npy` file. Only the header is read. */
export async function withTensor(source: Source): Promise<Source> {
  if (source.part !== undefined || npyMagic.some((byte, at) => source.bytes[at] !== byte)) {
    return source;
  }
  const { openNpy } = await import("../../formats/npy.js");
  // What is wrong with the file is left to its reader to say.
  const array = unlessRefused(() => openNpy(source.bytes));
  if (!array) return source;
  // Vectors are the rows of the file's matrices, and are asked for in order.
  let last: { readonly index: number; readonly matrix: Matrix } | undefined;
  const tensor: Tensor = {
    shape: array.shape,
    sample(index, rank, reading) {
      if (rank === 2) return { kind: "array", matrix: array.sample(index, reading) };
      const rows = array.shape[array.shape.length - 2];
      const outer = Math.floor(index / rows);
      if (last?.index !== outer) last = { index: outer, matrix: array.sample(outer, reading) };
      return rowAsVector(last.matrix, index % rows);
    },
  };
  return { ...source, tensor };
}

/** Whether the source holds problems of shape (…, n, m), rather than one problem. */
export const isBatch = ({ tensor }: Source): boolean => (tensor?.shape.length ?? 0) > 2;

export function sampleSource(name: string, tensor: Tensor, index: number, rank: number): Source {
  return { name, bytes: noBytes, contents: (reading) => tensor.sample(index, rank, reading) };
}

/** `[7]`, or `[1, 3]`: what picks the sample out of the array. */
export function sampleName(index: number, shape: readonly number[]): string {
  const indices = shape.map(
    (length, axis) => Math.floor(index / sampleCount(shape.slice(axis + 1))) % length,
  );
  return `[${indices.join(", ")}]`;
}
