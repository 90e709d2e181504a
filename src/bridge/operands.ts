// What Python sends for a problem, an answer or a flag, as a source that the readers take for a file.
// A number in an operand names one of the message's blocks.
import type { AnswerSource } from "../formats/answer/index.js";
import { parserFor, type Reading, type Contents } from "../formats/reading.js";
import { InputError, placed } from "../model/errors.js";
import { counted, joinedLabel } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import { marginsOfList } from "../model/margins.js";
import { edgesOrComplete } from "../model/matrix.js";
import type { NumberParser } from "../model/number-text.js";
import type { Margin, Side } from "../model/problem.js";
import { TwoLists } from "../model/solution-document.js";
import type { NumberType } from "../model/solution.js";
import { Gap, VectorBuilder, type Entries } from "../model/vector-builder.js";
import { noBytes, sampleCount } from "../route/batch/tensor.js";

interface ArrayOperand {
  readonly shape: readonly number[];
  /** The entries as doubles in C order, or else as a document's numbers, with `[least, most]` for a range. */
  readonly doubles?: number;
  readonly values?: readonly unknown[];
  /** A byte for each entry, which is not 0 where the entry is left out. */
  readonly mask?: number;
  /** Of a sparse matrix: each entry's row and its column, as 32-bit integers. */
  readonly cells?: readonly [number, number];
  /** For each dimension that has them, each label as its levels. */
  readonly labels?: readonly (readonly string[][] | null)[];
}

/** SciPy's `(rows, cols)`, or lap's `(x, y)` or `(cost, x, y)`. */
interface TupleOperand {
  /** The dimensions that count the samples. */
  readonly samples: readonly number[];
  /** For each sample, its two lists of indices. */
  readonly lists: readonly (readonly [number[], number[]])[];
  readonly hasCost: boolean;
}

export type Operand = { readonly name: string; readonly numberType?: NumberType } & (
  { readonly file: number; readonly part?: string } | ArrayOperand | TupleOperand
);

type Blobs = readonly Uint8Array[];

export const doublesIn = ({ buffer, byteOffset, length }: Uint8Array): Float64Array =>
  new Float64Array(buffer, byteOffset, length / 8);

const integersIn = ({ buffer, byteOffset, length }: Uint8Array) =>
  new Int32Array(buffer, byteOffset, length / 4);

function entriesOfValues(values: readonly unknown[], columns: number, parser: NumberParser) {
  const builder = new VectorBuilder(values.length, parser);
  const ranges = new Map<number, Margin>();
  values.forEach((value, at) => {
    try {
      if (Array.isArray(value)) ranges.set(at, marginsOfList([value], "", 1, "sum", parser)[0]);
      else builder.set(at, value);
    } catch (error) {
      const indices = columns > 0 ? [Math.floor(at / columns), at % columns] : [at];
      throw placed(error, `element [${indices.join(", ")}]`);
    }
  });
  return { entries: builder.finish(), ranges };
}

/** Python has put 0 wherever the mask is set. */
function masked({ values, gaps }: Entries, mask?: Uint8Array): Entries {
  if (!mask?.some(Boolean)) return { values, gaps };
  return { values, gaps: mask.map((isOut, at) => (isOut ? Gap.null : (gaps?.[at] ?? 0))) };
}

function sampleOf(
  array: Operand & ArrayOperand,
  blobs: Blobs,
  index: number,
  rank: number,
  how: Reading,
) {
  const { shape, doubles, values = [], mask, cells } = array;
  // The dimensions before a sample's own count the samples, which have no labels to match.
  const labels = array.labels?.slice(shape.length - rank);
  const ofSamples = shape.length > rank && index === 0 ? array.labels?.[0] : undefined;
  if (ofSamples?.some(([label], at) => label !== `${at}`)) {
    how.onNote("its rows go to the samples by position, not by their labels");
  }
  const [rows, columns = 1] = shape.slice(-rank);
  const ends = cells && { left: integersIn(blobs[cells[0]]), right: integersIn(blobs[cells[1]]) };
  const length = ends?.left.length ?? rows * columns;
  checkSize(how.limits, rows, columns, length);
  const [start, end] = [index * length, (index + 1) * length];
  const parser = parserFor(how);
  const own = doubles === undefined ? undefined : doublesIn(blobs[doubles]).subarray(start, end);
  const { entries, ranges } = own
    ? { entries: new VectorBuilder(length, parser, own).finish(), ranges: undefined }
    : entriesOfValues(values.slice(start, end), rank === 1 ? 0 : columns, parser);
  const side = (count: number, axis: number): Side =>
    labels?.[axis] ? { count, labels: labels[axis].map(joinedLabel) } : { count };
  const matrix = {
    left: side(rows, 0),
    right: side(columns, 1),
    edges: ends ? edgesOrComplete(ends, rows, columns) : ("complete" as const),
    ...masked(entries, mask === undefined ? undefined : blobs[mask].subarray(start, end)),
    numberType: array.numberType ?? entries.numberType,
    isVector: rank === 1,
    placeOf: labels?.some(Boolean)
      ? undefined
      : (row: number, column: number) => `element [${rank === 1 ? row : `${row}, ${column}`}]`,
  };
  return { kind: "array", matrix, ranges } as const;
}

function tupleOf({ lists, hasCost }: TupleOperand, index: number): Contents {
  return { kind: "json", document: hasCost ? [null, ...lists[index]] : new TwoLists(lists[index]) };
}

export function sourceOf(operand: Operand, blobs: Blobs): AnswerSource {
  const { name, numberType } = operand;
  if ("file" in operand)
    return { name, bytes: blobs[operand.file], part: operand.part, numberType };
  const isTuple = "lists" in operand;
  const shape = isTuple
    ? [...operand.samples, 2, operand.lists[0]?.[0].length ?? 0]
    : operand.shape;
  const sample = (index: number, rank: number, reading: Reading): Contents => {
    if (!isTuple) return sampleOf(operand, blobs, index, rank, reading);
    if (rank === 2) return tupleOf(operand, index);
    throw new InputError("a tuple is one assignment; for a batch, stack each of its parts");
  };
  const contents = (reading: Reading) => {
    if (shape.length === 0 || sampleCount(shape.slice(0, -2)) !== 1) {
      throw new InputError(`it has ${counted(shape.length, "dimension")}, but a matrix has 2`);
    }
    return sample(0, Math.min(shape.length, 2), reading);
  };
  return { name, bytes: noBytes, contents, tensor: { shape, sample } };
}
