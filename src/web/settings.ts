// The page's questions and options, in the words of someone who has never seen the command.
import {
  flagKeys,
  flagTable,
  helpOf,
  takesFile,
  type FlagKey,
  type Group,
} from "../model/flags.js";
import { capitalised, type Settings, type Task } from "./request.js";

export type Value = string | boolean | undefined;

export interface Choice {
  readonly label: string;
  readonly value?: Value;
  /** Choices that have these are radio buttons. */
  readonly hint?: string;
}

export interface Setting {
  readonly label: string;
  /** The element `group-NAME` of template.html holds it. */
  readonly group: "table" | "reading" | "answer" | "sums" | "goal" | "round" | "cells" | "method";
  /** With neither this nor a placeholder, the setting is a checkbox. */
  readonly choices?: readonly Choice[];
  /** A text field. */
  readonly placeholder?: string;
  /** The tasks that take it, if not all do. */
  readonly tasks?: readonly Task[];
}

const choices = (first: string, values: Record<string, Value>): Choice[] => [
  { label: first },
  ...Object.entries(values).map(([label, value]) => ({ label, value })),
];
const labelsOrNumbers = choices("Detect", { Labels: true, Numbers: false });
const marks = choices("Detect", { Point: ".", Comma: "," });

// prettier-ignore
const goals: Choice[] = [
  { value: "proportion", label: "In proportion to their size", hint: "Large cells take most of the change. Zeros stay zero, and no cell changes its sign." },
  { value: "scaling", label: "By scaling rows and columns (RAS)", hint: "Each row and each column is multiplied by a factor, as in IPF. Zeros stay zero, and no cell changes its sign." },
  { label: "By about the same amount", hint: "Plain least squares: a small cell moves as far as a large one." },
  { value: "costs", label: "The cells are costs", hint: "Find the cheapest plan or assignment that has the totals." },
  { value: "gains", label: "The cells are gains", hint: "Find the plan or assignment that gains most." },
];

/** In the order of the page. A flag that is not here gets a plain control, under its line of help. */
// prettier-ignore
const worded: Readonly<Partial<Record<keyof Settings, Setting>>> = {
  totals: { group: "table", label: "The last row and column are totals" },
  long: { group: "reading", label: "Layout",
    choices: choices("Detect", { "Rows and columns": false, "A line for each cell": true }) },
  header: { group: "reading", label: "First row", choices: labelsOrNumbers },
  labels: { group: "reading", label: "First column", choices: labelsOrNumbers },
  skipRows: { group: "reading", label: "Rows to leave out", placeholder: "their labels, or 7-9" },
  skipCols: { group: "reading", label: "Columns to leave out", placeholder: "their labels, or 7-9" },
  delimiter: { group: "reading", label: "Between cells",
    choices: choices("Detect", { Tab: "tab", Comma: ",", Semicolon: ";", Spaces: "space", Bar: "|" }) },
  decimal: { group: "reading", label: "Decimal mark", choices: marks },
  otherDecimal: { group: "reading", label: "Decimal mark of the other files", choices: marks },
  encoding: { group: "reading", label: "Text encoding", placeholder: "such as windows-1250" },
  ones: { group: "reading", label: "The entries of a pattern are ones" },
  mirror: { group: "reading", label: "This is one triangle of a symmetric table" },
  answerAs: { group: "answer", label: "Form of the answer",
    choices: choices("Detect", { "A table": "matrix", "A list, in the file’s order": "list", "A list, row by row": "row-major",
      "A column for each row": "assignment", "A column’s label for each row": "labels", "Pairs": "pairs",
      "SciPy’s rows and columns": "rows-cols", "lap’s x and y": "lap" }) },
  answerDecimal: { group: "answer", label: "The answer’s decimal mark", choices: marks },
  countFrom: { group: "answer", label: "The answer counts from", choices: choices("Detect", { "0": "0", "1": "1" }) },
  sumSlack: { group: "sums", label: "Each total may be missed by", placeholder: "0" },
  rescaleMargins: { group: "sums", label: "Scale the column totals to agree with the rows",
    choices: choices("Only within an audit’s tolerance", { Always: true, Never: false }) },
  goal: { group: "goal", label: "How the cells change", choices: goals },
  gamma: { group: "goal", label: "Spread the plan out, by γ", placeholder: "0" },
  sinkhorn: { group: "goal", label: "Spread it by entropy, as Sinkhorn’s algorithm does" },
  round: { group: "round", label: "Round to",
    choices: choices("No rounding", { "Whole numbers": "1", "One decimal": "0.1", "Two decimals": "0.01", "Three decimals": "0.001",
      "Fives": "5", "Tens": "10", "Hundreds": "100", "Thousands": "1000" }) },
  fill: { group: "cells", label: "Empty cells are zeros" },
  dropZeros: { group: "cells", label: "Zeros are empty cells" },
  dropNan: { group: "cells", label: "NaN is an empty cell" },
  pattern: { group: "cells", label: "Start every cell from 0" },
  tolerance: { group: "method", label: "Tolerance", placeholder: "1e-6" },
  rtol: { group: "method", label: "Share by which a cell may be off", placeholder: "1e-15" },
  gap: { group: "method", label: "Share by which a plan may cost more", placeholder: "4e-15" },
  method: { group: "method", label: "Solver",
    choices: choices("Default", { "Frank–Karzanov": "frank-karzanov", Reference: "reference" }) },
  maxCertificateBytes: { group: "method", label: "Largest exact certificate, in bytes", placeholder: "4e8" },
  toPaperBound: { group: "method", label: "Run Frank–Karzanov to the paper’s own bound" },
  limit: { group: "method", label: "Limits", placeholder: "such as edges=1e8" },
};

/** Where the page puts a flag of each group. */
export const homeOf: Readonly<Record<Group, Setting["group"]>> = {
  sums: "sums",
  best: "cells",
  cells: "cells",
  reading: "reading",
  main: "method",
  seldom: "method",
};

function settingOf(key: FlagKey): Setting {
  const { group, type, value, negated, choices: values } = flagTable[key];
  const tasks = (["solve", "check", "audit"] as const).filter((task) => helpOf(key, task));
  const own =
    values?.map((choice) => [choice, choice]) ??
    (negated && [
      ["Yes", true],
      ["No", false],
    ]);
  const plain = {
    group: homeOf[group],
    label: capitalised(helpOf(key, tasks[0]) ?? key),
    choices: own ? choices("Default", Object.fromEntries(own)) : undefined,
    placeholder: own || type === "switch" ? undefined : value,
  };
  return { ...(worded[key as keyof Settings] ?? plain), tasks };
}

/** An input's own box or the goal stands for the others. */
const hasControl = (key: FlagKey) =>
  !flagTable[key].isCommandOnly &&
  !takesFile(key) &&
  !["sheet", "entropy", "relative", "cost", "maximise"].includes(key);

export const settingTable = {
  ...worded,
  ...Object.fromEntries(flagKeys.filter(hasControl).map((key) => [key, settingOf(key)])),
} as Readonly<Record<keyof Settings, Setting>>;

export const settingKeys = Object.keys(settingTable) as (keyof Settings)[];
