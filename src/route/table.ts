// A solved point as a file for the user, in the manner of the file that the problem came from.
import { writeMatrix, type MatrixExtras, type MatrixFormat } from "../formats/write/index.js";
import { radiusOf } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { counted } from "../model/labels.js";
import { cure, flag, say } from "../model/phrase.js";
import { edgeCount } from "../model/problem.js";
import { flagWords, shellWords } from "./command-line.js";
import { notesOf, type Job, type Result } from "./job.js";
import type { InputRecord } from "./record.js";
import { solveFacts } from "./summary.js";

export interface TableSettings {
  readonly format: MatrixFormat;
  /** Keeps the input's empty cells, separator, decimal mark and byte-order mark. */
  readonly likeInput?: boolean;
}

const isText = (format: MatrixFormat) => format === "csv" || format === "tsv";

/** @throws InputError if the format cannot hold the problem's table. Call it before the long work. */
export function checkTable({ problem }: Job, { format, likeInput }: TableSettings): void {
  if (likeInput && !isText(format) && format !== "xlsx") {
    throw new InputError(
      say`${flag("likeInput")} is for a .csv, .tsv or .xlsx table, and not for .${format}`,
    );
  }
  writeMatrix(problem, { edges: [], values: [] }, format);
}

/** A cell that held a 0 which a flag dropped was not empty, and is written as 0 again. */
function blankTest({ problem, flags }: Job): MatrixExtras["isBlank"] {
  const { fileEdges, right } = problem;
  if (!fileEdges || !flags.dropZeros) return undefined;
  const dropped = new Set<number>();
  fileEdges.edge.forEach((edge, place) => {
    if (edge < 0) dropped.add(fileEdges.left[place] * right.count + fileEdges.right[place]);
  });
  return (row, column) => !dropped.has(row * right.count + column);
}

/** What was solved and verified, for a workbook's second sheet. A tab parts its two columns. */
function aboutLines(result: Result, inputs: readonly InputRecord[]): string[] {
  const [headline, ...facts] = solveFacts(result);
  const flags = flagWords(result.flags);
  return [
    `result\t${headline}`,
    ...facts.map((line) => line.replace(/ {2,}/, "\t")),
    `flags\t${flags.length > 0 ? shellWords(flags) : "none"}`,
    ...inputs.map(({ role, name, sha256 }) => `${role} file\t${name} (SHA-256 ${sha256})`),
    ...notesOf(result).map((note) => `note\t${note}`),
  ];
}

/** The file's chunks, or undefined where the polytope is empty. */
export function tableChunks(
  result: Result,
  { format, likeInput }: TableSettings,
  inputs: readonly InputRecord[] = [],
) {
  const { problem, flags, certificate, x, onNote } = result;
  if (!x) return undefined;
  const plain = {
    delimiter: format === "tsv" ? "\t" : ",",
    decimal: ".",
    bom: false,
    corner: [],
  } as const;
  const extras: MatrixExtras = {
    dialect: likeInput ? (problem.dialect ?? plain) : undefined,
    about: format === "xlsx" ? aboutLines(result, inputs) : undefined,
    isBlank: likeInput || format === "xlsx" ? blankTest(result) : undefined,
    isBounded: radiusOf(certificate) !== undefined,
  };
  const cells = problem.left.count * problem.right.count;
  const empty = cells - (problem.fileEdges?.edge.length ?? edgeCount(problem));
  if (isText(format) && !likeInput && problem.isTable && !flags.fill && empty > 0) {
    onNote(
      say`${counted(empty, "empty cell")} ${empty === 1 ? "is" : "are"} written as 0, which a second run would fill; ${cure({ likeInput: true })} keeps them empty`,
    );
  }
  return writeMatrix(problem, x, format, onNote, extras);
}
