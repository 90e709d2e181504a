// From a file's bytes to a JSON document or a matrix. What the bytes say of themselves outranks the
// file's name, and each reader is loaded only when a file needs it.
import { InputError, invariant } from "../model/errors.js";
import { printable } from "../model/labels.js";
import { defaultLimits, pastLimit, type Limits } from "../model/limits.js";
import { flag, say } from "../model/phrase.js";
import { gunzip, isGzip } from "./gzip.js";
import { mirrored } from "./mirror.js";
import type { Contents, Reading, Source } from "./reading.js";
import { partOf, type Part } from "./table/part.js";
import { decodeText, hasByteOrderMark, openingOf } from "./text.js";

const otherFormats = [
  [
    "\xd0\xcf\x11\xe0",
    "an old .xls or a password-protected workbook; save it as plain .xlsx or CSV",
  ],
  ["BZh91AY", "packed with bzip2; unpack it, or use gzip"],
  ["\xfd7zXZ", "packed with xz; unpack it, or use gzip"],
  ["\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or use gzip"],
  ["\x89HDF", "an HDF5 file; save the matrix with numpy.save or scipy.io.mmwrite"],
  ["MATLAB 5", "a MATLAB file; save the matrix with writematrix or scipy.io.mmwrite"],
  ["PAR1\x15", "a Parquet file; save the table as CSV"],
  ["%PDF", "a PDF; copy its table into a CSV file"],
] as const;

const startsWith = (bytes: Uint8Array, magic: string, offset = 0) =>
  [...magic].every((character, index) => bytes[offset + index] === character.charCodeAt(0));

/** The name's extension in lower case, looking past `.gz`. */
export function extensionOf(name: string): string {
  return /\.(\w+)$/.exec(name.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

type Reader = (reading: Reading) => Contents;

/**
 * The file, unpacked and with its reader loaded, so that all reading is synchronous from here on.
 * What is wrong with it is said when it is read, which is under its name.
 */
export async function opened(source: Source, limits = defaultLimits): Promise<Source> {
  if (source.contents) return source;
  let unpacked = source.bytes;
  try {
    if (unpacked.length > limits.fileBytes) {
      throw pastLimit(limits, "fileBytes", `the file has ${unpacked.length} bytes`);
    }
    if (isGzip(unpacked)) unpacked = await gunzip(unpacked, limits);
    return { ...source, unpacked, contents: await readerOf(source, unpacked, limits) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const contents = () => {
      throw new InputError(error.phrase);
    };
    return { ...source, unpacked, contents };
  }
}

export function readContents(source: Source, reading: Reading): Contents {
  const { role, long, mirror, savedLayout } = reading;
  const part = partOf(source.part);
  invariant(source.contents !== undefined, "a file is opened before it is read");
  const contents = source.contents(reading);
  if (contents.kind !== "table") {
    if (part.range) throw new InputError("a range after # is for tables, and this is not one");
    const key = savedLayout ? "layout" : long && role === "problem" && "long";
    if (key) throw new InputError(say`${flag(key)} is for tables, and this is not one`);
  }
  if (!mirror || role === "margins" || role === "certificate") return contents;
  if (contents.kind !== "json") return { ...contents, matrix: mirrored(contents.matrix, reading) };
  if (role === "problem")
    throw new InputError(say`${flag("mirror")} is for tables and arrays, not for JSON`);
  return contents;
}

async function readerOf(source: Source, bytes: Uint8Array, limits: Limits): Promise<Reader> {
  const part = partOf(source.part);
  if (bytes.length === 0) throw new InputError("the file is empty");
  const other = otherFormats.find(([magic]) => startsWith(bytes, magic));
  if (other) throw new InputError(`this is ${other[1]}`);
  if (startsWith(bytes, "ustar", 257)) {
    throw new InputError("this is a tar archive; unpack it and name the matrix file inside");
  }
  const extension = extensionOf(source.name);
  const isZip = startsWith(bytes, "PK\x03\x04");
  if (part.sheet !== undefined && !isZip) {
    throw new InputError(
      `only a workbook has sheets, so #${printable(part.sheet)} names none; a range is written as #B5:H20`,
    );
  }
  if (startsWith(bytes, "\x93NUMPY")) {
    const { readNpy } = await import("./npy.js");
    return numbers((reading) => ({ kind: "array", matrix: readNpy(bytes, reading) }));
  }
  if (isZip) {
    const zip = (await import("./zip.js")).openZip(bytes, limits);
    const { isNpz, readNpz } = await import("./npz.js");
    if (isNpz(zip))
      return numbers((reading) => ({ kind: "array", matrix: readNpz(zip, reading, part.sheet) }));
    const { readWorkbook } = await import("./table/workbook.js");
    return numbers((reading) => ({ kind: "table", ...readWorkbook(zip, reading, part) }));
  }
  if (extension === "npy" || extension === "xlsx") {
    throw new InputError(`this does not start as an .${extension} file does; save it again`);
  }
  if (extension === "mps" || extension === "lp") {
    throw new InputError("MPS and LP are written for other solvers, not read; name the original");
  }
  return textReaderOf(bytes, extension, part);
}

async function textReaderOf(
  bytes: Uint8Array,
  extension: string,
  { range }: Part,
): Promise<Reader> {
  const start = openingOf(bytes);
  const isMatrixMarket = /^%%?\s*MatrixMarket/i.test(start);
  // A table may open with a label such as [mm], so there a bracket alone is not enough.
  const jsonStart = /^[ct]sv$/.test(extension) ? /^(\{\s*"|\[\s*\[)/ : /^[[{]/;
  if (!isMatrixMarket && (extension === "json" || jsonStart.test(start))) {
    const { parseJson } = await import("./json.js");
    return (reading) => ({
      kind: "json",
      document: parseJson(decodeText(bytes, reading), reading.limits),
    });
  }
  if (isMatrixMarket || extension === "mtx") {
    const { readMatrixMarket } = await import("./matrix-market.js");
    return numbers((reading) => ({
      kind: "array",
      matrix: readMatrixMarket(decodeText(bytes, reading), reading),
    }));
  }
  if (/^<(!doctype|html|\?xml|table)/i.test(start)) {
    throw new InputError("this is a web page or XML, not a table; download or export the raw data");
  }
  const { readDelimited } = await import("./table/delimited.js");
  return numbers((reading) => {
    const text = decodeText(bytes, reading);
    if (/^# (Created by Octave|name: )/.test(start)) refuseOctaveVariables(text);
    const table = readDelimited(text, reading, range);
    const dialect = table.dialect && { ...table.dialect, bom: hasByteOrderMark(bytes) };
    return { kind: "table", ...table, dialect };
  });
}

/** Octave says in comments what its lines are: a sparse matrix's triples look like a table too. */
function refuseOctaveVariables(text: string): void {
  const [first, second] = text.matchAll(/^# type: (.*)\n(# ndims)?/gm);
  if (!first || (!second && /^(float )?matrix$/.test(first[1]) && !first[2])) return;
  throw new InputError(
    "this Octave file does not hold just one full matrix; save one with dlmwrite(file, full(A))",
  );
}

/** A reader of anything but JSON. */
const numbers =
  (read: Reader): Reader =>
  (reading) => {
    if (reading.role !== "certificate") return read(reading);
    throw new InputError(
      "this is not JSON, so it is not a certificate; give the problem first and the certificate " +
        "second, or use audit to judge a bare solution",
    );
  };
