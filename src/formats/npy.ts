// NumPy's .npy: a magic string, a Python dict that gives type, order and shape, then raw numbers.
// Native float64 in C order is used where it lies, without a copy. An array of shape (…, n, m) is a
// batch of matrices, each read only when it is asked for.
import { InputError } from "../model/errors.js";
import { quoted } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import type { Matrix } from "../model/matrix.js";
import type { NumberParser } from "../model/number-text.js";
import { littleEndian, VectorBuilder, type Entries } from "../model/vector-builder.js";
import { parserFor, type Reading } from "./reading.js";

interface NpyArray {
  /** NumPy's code without the byte order, such as `f4`. */
  readonly type: string;
  readonly shape: readonly number[];
  readonly little: boolean;
  readonly fortran: boolean;
  readonly data: Uint8Array;
}

interface NpyBatch {
  readonly type: string;
  readonly shape: readonly number[];
  /** How many matrices it holds: the product of all dimensions but the last two. */
  readonly samples: number;
  /** The matrix at this flat index, counted as NumPy's `reshape(-1, n, m)` does. */
  sample(index: number, reading: Reading): Matrix;
}

type Getter = (view: DataView, offset: number, little: boolean) => number | bigint;

const getters: Readonly<Record<string, Getter | undefined>> = {
  f8: (view, offset, little) => view.getFloat64(offset, little),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f2: (view, offset, little) => halfFloat(view.getUint16(offset, little)),
  i8: (view, offset, little) => longInteger(view, offset, little, true),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  u8: (view, offset, little) => longInteger(view, offset, little, false),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u1: (view, offset) => view.getUint8(offset),
  b1: (view, offset) => Math.sign(view.getUint8(offset)),
};

const floatTypes: Readonly<Record<string, Entries["numberType"]>> = {
  f8: "float64",
  f4: "float32",
  f2: "float16",
};

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return (sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction)) / (1 << 24);
}

/** A bigint only past 2⁵³, where no double holds the integer. */
function longInteger(view: DataView, offset: number, little: boolean, signed: boolean) {
  const high = view.getUint32(little ? offset + 4 : offset, little);
  const value =
    (signed ? high | 0 : high) * 2 ** 32 + view.getUint32(little ? offset : offset + 4, little);
  if (Number.isSafeInteger(value)) return value;
  return signed ? view.getBigInt64(offset, little) : view.getBigUint64(offset, little);
}

export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

/** What the header says, of an array of any type. */
export function parseNpy(bytes: Uint8Array): NpyArray {
  const version = bytes[6];
  if (version > 3) {
    throw new InputError(`.npy version ${version} is unknown; save it with numpy.save`);
  }
  const start = version === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (end > bytes.length) throw new InputError("the .npy header is cut off");
  const text = new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 4096)));
  const type = /['"]descr['"]\s*:\s*(?:['"]([<>|=]?)([^'"]*)['"]|\[)/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const shape = /['"]shape['"]\s*:\s*\(((?:\s*\d+L?\s*,)*(?:\s*\d+L?)?)\s*\)/.exec(text);
  if (!type || !order || !shape) {
    throw new InputError(`the .npy header is damaged: ${quoted(text.trim())}`);
  }
  return {
    type: type[2] ?? "record",
    little: type[1] !== ">",
    fortran: order[1] === "True",
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    data: bytes.subarray(end),
  };
}

/** Reads an element by its place in the file. It refuses what is not all there, or not numbers. */
export function elementsOf({
  type,
  shape,
  little,
  data,
}: NpyArray): (at: number) => number | bigint {
  const get = /^[a-z]\d$/.test(type) ? getters[type] : undefined;
  if (!get) {
    throw new InputError(
      `the array's type is ${quoted(type)}, not real numbers of up to 64 bits; save a.astype(float)`,
    );
  }
  const itemBytes = Number(type[1]);
  const needed = sizeOf(shape) * itemBytes;
  if (data.length !== needed) {
    const cure = data.length < needed ? "is the file cut off?" : "save one array to a file";
    throw new InputError(
      `an array of ${shape.join("×")} takes ${needed} bytes, but there are ${data.length}; ${cure}`,
    );
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return (at) => get(view, at * itemBytes, little);
}

/** Where a matrix lies among an array's elements. */
interface Slice {
  readonly first: number;
  readonly rows: number;
  readonly columns: number;
  readonly rowStep: number;
  readonly columnStep: number;
}

function entriesIn(array: NpyArray, slice: Slice, parser: NumberParser): Entries {
  const { first, rows, columns, rowStep, columnStep } = slice;
  const [elementAt, length] = [elementsOf(array), rows * columns];
  const start = array.data.byteOffset + 8 * first;
  const isNative = array.type === "f8" && array.little === littleEndian && start % 8 === 0;
  if (isNative && rowStep === columns && columnStep === 1) {
    return new VectorBuilder(
      length,
      parser,
      new Float64Array(array.data.buffer, start, length),
    ).finish();
  }
  const doubles = new Float64Array(length);
  let isLong: Uint8Array | undefined;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = elementAt(first + row * rowStep + column * columnStep);
      doubles[row * columns + column] = Number(value);
      if (typeof value === "bigint")
        (isLong ??= new Uint8Array(length))[row * columns + column] = 1;
    }
  }
  const builder = new VectorBuilder(length, parser, doubles);
  isLong?.forEach((long, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    if (long) builder.set(index, elementAt(first + row * rowStep + column * columnStep));
  });
  return { ...builder.finish(), numberType: floatTypes[array.type] ?? "integer" };
}

/** The elements in the order of the file. */
export function flatEntries(array: NpyArray, reading: Reading): Entries {
  const rows = sizeOf(array.shape);
  checkSize(reading.limits, 0, 0, rows);
  return entriesIn(
    array,
    { first: 0, rows, columns: 1, rowStep: 1, columnStep: 1 },
    parserFor(reading),
  );
}

/** The index in each dimension, where the last changes fastest. */
function indicesOf(flatIndex: number, shape: readonly number[]): number[] {
  return shape.map(
    (length, axis) => Math.floor(flatIndex / sizeOf(shape.slice(axis + 1))) % length,
  );
}

function sampleOf(array: NpyArray, index: number, reading: Reading): Matrix {
  const { shape, fortran } = array;
  const [rows, columns] = shape.slice(-2);
  checkSize(reading.limits, rows, columns, rows * columns);
  const steps = shape.map((_, axis) =>
    sizeOf(fortran ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
  const [rowStep, columnStep] = steps.slice(-2);
  const outer = indicesOf(index, shape.slice(0, -2));
  const first = outer.reduce((sum, at, axis) => sum + at * steps[axis], 0);
  return {
    left: { count: rows },
    right: { count: columns },
    edges: "complete",
    ...entriesIn(array, { first, rows, columns, rowStep, columnStep }, parserFor(reading)),
    placeOf: (row, column) => `element [${[...outer, row, column].join(", ")}]`,
  };
}

/** Reads the header alone. Only an array of two dimensions or more has samples. */
export function openNpy(bytes: Uint8Array): NpyBatch {
  const array = parseNpy(bytes);
  const { type, shape } = array;
  elementsOf(array);
  const samples = shape.length < 2 ? 0 : sizeOf(shape.slice(0, -2));
  return { type, shape, samples, sample: (index, reading) => sampleOf(array, index, reading) };
}

/** A vector, a matrix, or a batch of just one matrix. */
export function readNpy(bytes: Uint8Array, reading: Reading): Matrix & { isVector: boolean } {
  const array = parseNpy(bytes);
  const { shape } = array;
  if (shape.length === 0 || sizeOf(shape.slice(0, -2)) !== 1) {
    throw new InputError(`the array has ${shape.length} dimensions; save a matrix, which has 2`);
  }
  if (shape.length > 1) return { ...sampleOf(array, 0, reading), isVector: false };
  return {
    left: { count: shape[0] },
    right: { count: 1 },
    edges: "complete",
    ...flatEntries(array, reading),
    placeOf: (row) => `element [${row}]`,
    isVector: true,
  };
}
