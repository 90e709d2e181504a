// Every flag of solve, check, audit and convert, declared once. The command's options, the library's
// options, Python's keywords and the page's controls are all made from this table. After a change to
// it, `npm run flags` writes Python's copy.

/** What `answerAs` can name. */
// prettier-ignore
export const answerForms = ["matrix", "list", "row-major", "assignment", "labels", "pairs", "rows-cols", "lap"] as const;

export type Task = "solve" | "check" | "audit" | "convert";

/** All but the first and the last state the problem, and every task takes them. */
export const groupHeadings = {
  main: "Options",
  sums: "The sums",
  best: "What is best",
  cells: "Bounds and empty cells",
  reading: "Reading a table",
  seldom: "Seldom needed",
} as const;

export type Group = keyof typeof groupHeadings;

/** What a flag of each type holds. Numbers are text, so that they stay exact. */
interface Values<File> {
  switch: boolean;
  text: string;
  /** One of the flag's `choices`. */
  choice: string;
  /** A number that is 0 or more. */
  amount: string;
  positive: string;
  /** A file, a list such as `3,4:6,free`, or one entry for all. */
  sums: string | File;
  /** A file of the problem's shape, one number for all cells, or `none`. */
  cells: string | File;
  file: File;
  /** The name of a file to write. */
  output: string;
}

interface Flag {
  readonly group: Group;
  readonly type: keyof Values<unknown>;
  /** One line for all tasks, or one for each task that takes the flag. */
  readonly help: string | Readonly<Partial<Record<Task, string>>>;
  /** What the help calls its value. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** The help of the switch when it is turned off, where that is not the same as leaving it out. */
  readonly negated?: string;
  /** What its file is called in a record. */
  readonly noun?: string;
  /** Another name for it. One letter is the command's short form. */
  readonly alias?: string;
  /** It is about what the command prints or writes, so no other shell has it. */
  readonly isCommandOnly?: boolean;
}

const likeInput = "write it with the input's gaps and punctuation";

// prettier-ignore
const table = {
  rowSums: { group: "sums", type: "sums", value: "X", noun: "row sums", help: "a file, a list like 3,4:6,free, or one for all" },
  colSums: { group: "sums", type: "sums", value: "X", noun: "column sums", help: "the same, for the columns" },
  totals: { group: "sums", type: "switch", help: "the table's last column and row are the sums" },
  sumSlack: { group: "sums", type: "amount", value: "D", help: "every sum may miss by D, as rounded totals do" },
  rescaleMargins: { group: "sums", type: "switch", help: "scale the column sums to the row sums' total",
    negated: "never scale them, however little they differ" },

  entropy: { group: "best", type: "switch", help: "scale rows and columns: RAS, IPF, Sinkhorn" },
  relative: { group: "best", type: "switch", help: "change cells in proportion; keep zeros and signs" },
  weights: { group: "best", type: "cells", value: "X", noun: "weights", help: "how much each cell resists change" },
  cost: { group: "best", type: "amount", value: "GAMMA", help: "the matrix holds costs; 0 finds a cheapest plan" },
  maximise: { group: "best", type: "switch", alias: "maximize", help: "the costs are gains" },

  lower: { group: "cells", type: "cells", value: "X", noun: "lower bounds", help: "a number, none, or a file (default: 0)" },
  upper: { group: "cells", type: "cells", value: "X", noun: "upper bounds", help: "a number, none, or a file (default: none)" },
  fix: { group: "cells", type: "file", value: "FILE", noun: "fixed cells", help: "hold the cells that have a number in FILE at it" },
  fill: { group: "cells", type: "switch", help: "empty cells are zeros, and may change" },
  dropZeros: { group: "cells", type: "switch", help: "zeros are empty cells, and stay 0" },
  dropNan: { group: "cells", type: "switch", help: "NaN is an empty cell" },
  pattern: { group: "cells", type: "switch", help: "keep the cells, and set each to 0" },
  mirror: { group: "cells", type: "switch", help: "the table is one triangle of a symmetric one" },

  layout: { group: "reading", type: "file", value: "FILE", noun: "layout", help: "read the table just as FILE says, with no guess" },
  long: { group: "reading", type: "switch", help: "a line for each cell: row, column, value", negated: "three columns are a matrix" },
  ones: { group: "reading", type: "switch", help: "the entries of a Matrix Market pattern are 1, not 0" },
  header: { group: "reading", type: "switch", help: "the first row names the columns", negated: "the first row is data" },
  labels: { group: "reading", type: "switch", help: "the first column names the rows", negated: "the first column is data" },
  sheet: { group: "reading", type: "text", value: "NAME", help: "the sheet of an .xlsx file" },
  skipRows: { group: "reading", type: "text", value: "LIST", help: "leave out rows, by label or by place: 72-79,Total" },
  skipCols: { group: "reading", type: "text", value: "LIST", help: "leave out columns, in the same way" },
  delimiter: { group: "reading", type: "text", value: "CHAR", help: "what separates cells: a character, tab or space" },
  decimal: { group: "reading", type: "text", value: "CHAR", help: "the decimal mark: . or ," },
  otherDecimal: { group: "reading", type: "text", value: "CHAR", help: "the same, in files of sums, weights and bounds" },
  encoding: { group: "reading", type: "text", value: "NAME", help: "a text file's encoding, such as windows-1250" },

  output: { group: "main", type: "output", value: "OUT", alias: "o", isCommandOnly: true,
    help: { solve: "write the certificate", audit: "write the certificate that the verdict rests on",
      convert: "a .json, .mtx, .csv, .tsv, .mps or .lp file" } },
  to: { group: "main", type: "choice", value: "FORMAT", choices: ["json", "mtx", "csv", "tsv", "mps", "lp"], isCommandOnly: true,
    help: { convert: "the format, where OUT's name does not tell it (json for -)" } },
  layoutOut: { group: "main", type: "output", value: "OUT", isCommandOnly: true,
    help: { convert: "write how the table was read, as JSON to edit" } },
  html: { group: "main", type: "output", value: "OUT", isCommandOnly: true, help: { audit: "write a self-contained report" } },
  matrix: { group: "main", type: "output", value: "OUT", isCommandOnly: true,
    help: { solve: "write the answer: .csv .tsv .xlsx .mtx .npy .npz", audit: "write the right answer, as solve does" } },
  likeInput: { group: "main", type: "switch", isCommandOnly: true, help: { solve: likeInput, audit: likeInput } },
  round: { group: "main", type: "positive", value: "UNIT", help: { solve: "round to multiples of UNIT, keeping every sum" } },
  tolerance: { group: "main", type: "amount", value: "EPS",
    help: { solve: "be faster, and prove the answer within EPS", check: "the largest radius that is accepted (default: 1e-6)",
      audit: "the largest error that passes in one entry" } },
  rtol: { group: "main", type: "amount", value: "R", help: { audit: "an entry may also be off by R times its size" } },
  gap: { group: "main", type: "amount", value: "G", help: { audit: "a plan may cost this share more than the optimum" } },
  strict: { group: "main", type: "switch", isCommandOnly: true, help: { check: "explicit JSON only; the proof covers reading it" } },
  json: { group: "main", type: "switch", isCommandOnly: true, help: "print one JSON object in place of the text" },

  answerAs: { group: "seldom", type: "choice", value: "FORM", choices: answerForms,
    help: { audit: "the answer's form, where two would fit" } },
  answerDecimal: { group: "seldom", type: "choice", value: "CHAR", choices: [".", ","], help: { audit: "the answer's decimal mark" } },
  countFrom: { group: "seldom", type: "choice", value: "N", choices: ["0", "1"], help: { audit: "what the answer's indices count from" } },
  method: { group: "seldom", type: "choice", value: "NAME", choices: ["auto", "frank-karzanov", "reference"],
    help: { solve: "the solver (default: auto)" } },
  maxCertificateBytes: { group: "seldom", type: "positive", value: "N", help: { solve: "the largest exact certificate (default: 4e8)" } },
  trace: { group: "seldom", type: "output", value: "FILE", isCommandOnly: true,
    help: { solve: "frank-karzanov: write each iteration as a line of JSON" } },
  toPaperBound: { group: "seldom", type: "switch", help: { solve: "frank-karzanov: iterate to the paper's own stopping bound" } },
} as const satisfies Record<string, Flag>;

export type FlagTable = typeof table;
export type FlagKey = keyof FlagTable;

export const flagTable: Readonly<Record<FlagKey, Flag>> = table;
export const flagKeys = Object.keys(table) as FlagKey[];

/** The keys of the rows that have these fields. */
export type KeyWith<Fields> = {
  [Key in FlagKey]: FlagTable[Key] extends Fields ? Key : never;
}[FlagKey];

export type ProblemKey = KeyWith<{ group: "sums" | "best" | "cells" | "reading" }>;
export type FileKey = KeyWith<{ type: "sums" | "cells" | "file" }>;
export type NumberKey = KeyWith<{ type: "amount" | "positive" }>;

/** The flags' values, where a file is a `File`. A flag that was not given is undefined. */
export type FlagValues<File> = {
  readonly [Key in FlagKey]?: FlagTable[Key] extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Values<File>[FlagTable[Key]["type"]];
};

export const statesProblem = (key: FlagKey): key is ProblemKey =>
  table[key].group !== "main" && table[key].group !== "seldom";

export const takesFile = (key: FlagKey): key is FileKey =>
  ["sums", "cells", "file"].includes(table[key].type);

export const sumsKey = { left: "rowSums", right: "colSums" } as const;

export const fileKeys = flagKeys.filter(takesFile);

/** Undefined if the task does not take the flag. */
export function helpOf(key: FlagKey, task: Task): string | undefined {
  const { help } = flagTable[key];
  return typeof help === "string" ? help : help[task];
}
