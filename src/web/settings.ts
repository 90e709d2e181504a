// The command line's flags as the page offers them. One table gives the controls, the flag that each
// stands for in a message, and the command that repeats a run.
import type { ProblemFlags, TableFlags } from "../formats/index.js";
import type { FileFlag } from "../tasks/flags.js";
import type { Task } from "./protocol.js";

/** A missing key is a flag that was not given. */
export interface Settings extends TableFlags, Omit<ProblemFlags, FileFlag> {
  readonly limit?: string;
  readonly method?: "frank-karzanov" | "reference";
  readonly tolerance?: string;
}

export interface Choice {
  readonly label: string;
  readonly value?: string | boolean;
}

export interface Setting {
  readonly key: keyof Settings;
  readonly flag: string;
  readonly label: string;
  readonly group: "margins" | "target" | "reading" | "method";
  /** A menu. With neither this nor a placeholder, the setting is a checkbox. */
  readonly choices?: readonly Choice[];
  /** A text field. */
  readonly placeholder?: string;
  /** The one task that takes it, if the others do not. */
  readonly task?: Task;
}

const detect: Choice = { label: "Detect" };
const namesOrData = [detect, { label: "Names", value: true }, { label: "Data", value: false }];
const choices = (values: Record<string, string>) =>
  Object.entries(values).map(([label, value]) => ({ label, value }));

// prettier-ignore
export const settingList: readonly Setting[] = [
  { group: "margins", key: "totals", flag: "--totals", label: "The last column and row are the sums" },
  { group: "margins", key: "rescaleMargins", flag: "--rescale-margins", label: "Scale the column sums to the rows’ total" },
  { group: "target", key: "pattern", flag: "--pattern", label: "Keep the graph, with target 0" },
  { group: "target", key: "dropZeros", flag: "--drop-zeros", label: "Zero cells are not edges" },
  { group: "target", key: "fill", flag: "--fill", label: "Empty cells are edges with target 0" },
  { group: "target", key: "cost", flag: "--cost", label: "Cells are costs, with γ", placeholder: "e.g. 0.01" },
  { group: "reading", key: "header", flag: "--header", label: "First row", choices: namesOrData },
  { group: "reading", key: "labels", flag: "--labels", label: "First column", choices: namesOrData },
  { group: "reading", key: "delimiter", flag: "--delimiter", label: "Between cells",
    choices: [detect, ...choices({ Tab: "tab", Comma: ",", Semicolon: ";", Spaces: "space", Bar: "|" })] },
  { group: "reading", key: "decimal", flag: "--decimal", label: "Decimal mark",
    choices: [detect, ...choices({ Point: ".", Comma: "," })] },
  { group: "reading", key: "skipRows", flag: "--skip-rows", label: "Rows to leave out", placeholder: "e.g. 7-9,Total" },
  { group: "reading", key: "skipCols", flag: "--skip-cols", label: "Columns to leave out", placeholder: "e.g. 7-9,Total" },
  { group: "reading", key: "sheet", flag: "--sheet", label: "Sheet of a workbook", placeholder: "name or number" },
  { group: "reading", key: "encoding", flag: "--encoding", label: "Text encoding", placeholder: "detect" },
  { group: "reading", key: "limit", flag: "--limit", label: "Limits", placeholder: "e.g. edges=1e8" },
  { group: "method", key: "method", flag: "--method", label: "Solver", task: "solve",
    choices: [{ label: "Default" }, ...choices({ "Frank–Karzanov": "frank-karzanov", Reference: "reference" })] },
  { group: "method", key: "tolerance", flag: "--tolerance", label: "Tolerance", placeholder: "1e-6" },
];

/** The `NAME=VALUE` items of the limits field. */
export function limitItems({ limit = "" }: Settings): string[] {
  return limit.split(/[\s,;]+/).filter((item) => item !== "");
}

/** The settings as words of a command line. */
export function flagWords(settings: Settings): string[] {
  return settingList.flatMap(({ key, flag }) => {
    const value = settings[key];
    if (key === "limit") return limitItems(settings).flatMap((item) => [flag, item]);
    if (value === undefined) return [];
    if (typeof value === "string") return [flag, value];
    return [value ? flag : flag.replace("--", "--no-")];
  });
}
