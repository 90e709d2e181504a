// The library's arguments as sources, which the route reads as it reads files. They have no names.
import { type Contents, parserFor, type Reading, type Source } from "../formats/reading.js";
import {
  asList,
  isList,
  isObject,
  mapList,
  unexpected,
  wholeNumber,
} from "../model/document-values.js";
import type { ProblemObject } from "../model/documents.js";
import { InputError } from "../model/errors.js";
import { matrixOfRows } from "../model/matrix.js";
import { noBytes, sampleCount, shapeText } from "../route/batch/tensor.js";

/** Matrices of one size: `shape` is (…, n, m), and in `data` the last index changes fastest. */
export interface Matrices {
  readonly shape: readonly number[];
  readonly data: Float64Array | Float32Array | Int32Array | readonly number[];
}

/** Problems that share everything but their `matrix`, or their `costs`. */
export type ProblemBatch =
  | Matrices
  | (Omit<ProblemObject, "matrix" | "costs" | "edges" | "target"> &
      ({ readonly matrix: Matrices } | { readonly costs: Matrices }));

/** A problem's bare rows are an array, as a `.npy` file is, and all else is a document. */
function contentsOf(document: unknown, reading: Reading): Contents {
  return reading.role === "problem" && isList(document)
    ? { kind: "array", matrix: matrixOfRows(document, "matrix", parserFor(reading)) }
    : { kind: "json", document };
}

export const documentSource = (document: unknown): Source => ({
  name: "",
  bytes: noBytes,
  contents: (reading) => contentsOf(document, reading),
});

/** @param around Makes a sample's document from its rows. */
export function matricesSource(
  value: unknown,
  place: string,
  around = (rows: unknown) => rows,
): Source {
  if (!isObject(value)) throw unexpected(place, "an object with shape and data", value);
  const shape = mapList(asList(value.shape, `${place}.shape`), wholeNumber);
  if (shape.length === 0 || !shape.every((length) => length >= 0)) throw wrongShape(place);
  const data = value.data as Matrices["data"];
  if (asList(data, `${place}.data`).length !== sampleCount(shape)) {
    throw new InputError(
      `${place}.data: ${data.length} numbers, but a shape of ${shapeText(shape)} holds ${sampleCount(shape)}`,
    );
  }
  const [columns, rows] = shape.toReversed();
  const line = (at: number) => data.slice(at * columns, (at + 1) * columns);
  const sample = (index: number, rank: number, reading: Reading) => {
    if (rank === 1) return contentsOf(line(index), reading);
    const lines = [];
    for (let row = 0; row < rows; row++) lines.push(line(index * rows + row));
    return contentsOf(around(lines), reading);
  };
  const contents = (reading: Reading) => {
    if (shape.length <= 2) return sample(0, shape.length, reading);
    throw new InputError(`its shape ${shapeText(shape)} is a batch's, and this is one problem`);
  };
  return { name: "", bytes: noBytes, contents, tensor: { shape, sample } };
}

const wrongShape = (place: string) =>
  new InputError(`${place}.shape: expected three or more counts, as in [100, 4, 4]`);

export function batchSource(batch: ProblemBatch): Source {
  const fields = isObject(batch) && !("shape" in batch) ? batch : undefined;
  const key = fields && "costs" in fields ? "costs" : "matrix";
  const source = fields
    ? matricesSource((fields as Record<string, unknown>)[key], key, (rows) => ({
        ...fields,
        [key]: rows,
      }))
    : matricesSource(batch, key);
  if ((source.tensor?.shape.length ?? 0) < 3) throw wrongShape(key);
  return source;
}
