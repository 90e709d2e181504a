// NumPy's .npy: a magic string, a Python dict that gives type, order and shape, then raw numbers.
// Native float64 in C order is used where it lies, without a copy.
import { InputError } from "../model/errors.js";
import { quoted } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import type { Matrix } from "../model/matrix.js";
import { littleEndian, VectorBuilder, type Entries } from "../model/vector-builder.js";
import { parserFor, type Reading } from "./reading.js";

type Getter = (view: DataView, offset: number, little: boolean) => number | bigint;

const getters: Readonly<Record<string, Getter | undefined>> = {
  f8: (view, offset, little) => view.getFloat64(offset, little),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f2: (view, offset, little) => halfFloat(view.getUint16(offset, little)),
  i8: (view, offset, little) => view.getBigInt64(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  u8: (view, offset, little) => view.getBigUint64(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u1: (view, offset) => view.getUint8(offset),
  b1: (view, offset) => Math.sign(view.getUint8(offset)),
};

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return (sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction)) / (1 << 24);
}

interface Header {
  readonly get: Getter;
  readonly itemBytes: number;
  readonly little: boolean;
  readonly fortran: boolean;
  readonly shape: readonly number[];
  readonly data: Uint8Array;
}

function readHeader(bytes: Uint8Array): Header {
  const version = bytes[6];
  if (version > 3)
    throw new InputError(`.npy version ${version} is unknown; save it with numpy.save`);
  const start = version === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (end > bytes.length) throw new InputError("the .npy header is cut off");
  const text = new TextDecoder().decode(bytes.subarray(start, Math.min(end, start + 4096)));
  const type = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)/.exec(text);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text);
  const shape = /['"]shape['"]\s*:\s*\(((?:\s*\d+L?\s*,)*(?:\s*\d+L?)?)\s*\)/.exec(text);
  if (!type || !order || !shape) {
    throw new InputError(`the .npy header is damaged: ${quoted(text.trim())}`);
  }
  const [, byteOrder, code = ""] = /^([<>|=]?)([a-z]\d)$/.exec(type[1] ?? "") ?? [];
  const get = getters[code];
  if (!get) {
    throw new InputError(
      `the array's type is ${type[1] === undefined ? "a record" : quoted(type[1])}, not real ` +
        `numbers of up to 64 bits; save a.astype(float)`,
    );
  }
  return {
    get,
    itemBytes: Number(code[1]),
    little: byteOrder !== ">",
    fortran: order[1] === "True",
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    data: bytes.subarray(end),
  };
}

export function readNpy(bytes: Uint8Array, reading: Reading): Matrix & { isVector: boolean } {
  const header = readHeader(bytes);
  const { shape, data, itemBytes } = header;
  if (shape.length !== 1 && shape.length !== 2) {
    throw new InputError(`the array has ${shape.length} dimensions; save a matrix, which has 2`);
  }
  const [rows, columns = 1] = shape;
  const isVector = shape.length === 1;
  checkSize(reading.limits, isVector ? 0 : rows, columns, rows * columns);
  const needed = rows * columns * itemBytes;
  if (data.length !== needed) {
    const cure = data.length < needed ? "is the file cut off?" : "save one array to a file";
    throw new InputError(
      `an array of ${shape.join("×")} takes ${needed} bytes, but there are ${data.length}; ${cure}`,
    );
  }
  return {
    left: { count: rows },
    right: { count: columns },
    edges: "complete",
    ...readEntries(header, rows, columns, reading),
    placeOf: (row, column) => `element [${isVector ? row : `${row}, ${column}`}]`,
    isVector,
  };
}

function readEntries(header: Header, rows: number, columns: number, reading: Reading): Entries {
  const { get, itemBytes, little, fortran, data } = header;
  const [length, parser] = [rows * columns, parserFor(reading)];
  if (get === getters.f8 && little === littleEndian && !fortran && data.byteOffset % 8 === 0) {
    const doubles = new Float64Array(data.buffer, data.byteOffset, length);
    return new VectorBuilder(length, parser, doubles).finish();
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const [rowStep, columnStep] = fortran ? [1, rows] : [columns, 1];
  const doubles = new Float64Array(length);
  // Integers past 2⁵³ are set apart, as no double holds them.
  let isLong: Uint8Array | undefined;
  const at = (row: number, column: number) =>
    get(view, (row * rowStep + column * columnStep) * itemBytes, little);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = at(row, column);
      const double = (doubles[row * columns + column] = Number(value));
      if (typeof value === "number" || Number.isSafeInteger(double)) continue;
      (isLong ??= new Uint8Array(length))[row * columns + column] = 1;
    }
  }
  const builder = new VectorBuilder(length, parser, doubles);
  isLong?.forEach((long, index) => {
    if (long) builder.set(index, at(Math.floor(index / columns), index % columns));
  });
  return builder.finish();
}

/** The start of a float64 file in C order and this machine's byte order. */
export function npyHeader(rows: number, columns: number): Uint8Array {
  const type = littleEndian ? "<f8" : ">f8";
  const dict = `{'descr': '${type}', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`;
  // Padded so that the data starts at byte 128.
  const text = `\x93NUMPY\x01\x00\x76\x00${dict.padEnd(117)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
