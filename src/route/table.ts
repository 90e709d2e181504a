// A solved point as a file for the user, in the manner of the file that the problem came from.
import { writeMatrix, type MatrixExtras, type MatrixFormat } from "../formats/write/index.js";
import { InputError } from "../model/errors.js";
import { counted } from "../model/labels.js";
import { edgeCount } from "../model/problem.js";
import { flagWords, shellWords } from "./flags.js";
import type { Job } from "./job.js";
import type { Solved } from "./solve.js";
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
    throw new InputError(`--like-input is for a .csv, .tsv or .xlsx table, and not for .${format}`);
  }
  writeMatrix(problem, { edges: [], values: [] }, format);
}

/** A cell that held a 0 which a flag dropped was not empty, and is written as 0 again. */
function blankTest({ problem, options }: Job): MatrixExtras["isBlank"] {
  const { fileEdges, right } = problem;
  if (!fileEdges || !options.dropZeros) return undefined;
  const dropped = new Set<number>();
  fileEdges.edge.forEach((edge, place) => {
    if (edge < 0) dropped.add(fileEdges.left[place] * right.count + fileEdges.right[place]);
  });
  return (row, column) => !dropped.has(row * right.count + column);
}

/** What was solved and verified, for a workbook's second sheet. A tab parts its two columns. */
async function aboutLines(job: Job, solved: Solved): Promise<string[]> {
  const [headline, ...facts] = solveFacts(job.problem, solved);
  const flags = flagWords(job.options);
  return [
    `result\t${headline}`,
    ...facts.map((line) => line.replace(/ {2,}/, "\t")),
    `flags\t${flags.length > 0 ? shellWords(flags) : "none"}`,
    ...(await job.inputs()).map(
      ({ role, name, sha256 }) => `${role} file\t${name} (SHA-256 ${sha256})`,
    ),
    ...job.notes.map((note) => `note\t${note}`),
  ];
}

/** The file's chunks, or undefined where the polytope is empty. */
export async function tableChunks(job: Job, solved: Solved, { format, likeInput }: TableSettings) {
  const { problem, options } = job;
  if (!solved.x) return undefined;
  const plain = {
    delimiter: format === "tsv" ? "\t" : ",",
    decimal: ".",
    bom: false,
    corner: [],
  } as const;
  const extras: MatrixExtras = {
    dialect: likeInput ? (problem.dialect ?? plain) : undefined,
    about: format === "xlsx" ? await aboutLines(job, solved) : undefined,
    isBlank: likeInput || format === "xlsx" ? blankTest(job) : undefined,
  };
  const cells = problem.left.count * problem.right.count;
  const empty = cells - (problem.fileEdges?.edge.length ?? edgeCount(problem));
  if (isText(format) && !likeInput && problem.isTable && !options.fill && empty > 0) {
    options.onNote(
      `${counted(empty, "empty cell")} ${empty === 1 ? "is" : "are"} written as 0, which a second ` +
        `run would fill; --like-input keeps them empty`,
    );
  }
  return writeMatrix(problem, solved.x, format, options.onNote, extras);
}
