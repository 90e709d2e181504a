// What the user has asked for: a task, the inputs, and the answers to the page's questions.
import { flagTable, type FileKey, type KeyWith } from "../model/flags.js";
import type { Role } from "../model/phrase.js";
import type { Flags } from "../route/job.js";

export type Task = "solve" | "check" | "audit";

const labels: Readonly<Partial<Record<Role, string>>> = {
  problem: "Table",
  certificate: "Certificate",
  solution: "Answer",
  rowSums: "Row totals",
  colSums: "Column totals",
};

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const inputLabel = (role: Role): string =>
  labels[role] ?? capitalised(flagTable[role as FileKey].noun ?? role);

export interface Input {
  /** Typed or pasted text, or a file. */
  readonly data: string | File;
  /** By default a workbook's first sheet that has numbers. */
  readonly sheet?: string;
  /** Such as B5:H20. */
  readonly range?: string;
}

/** The flags that an input or `goal` stands for. */
type Replaced = FileKey | "sheet" | "entropy" | "relative" | "cost" | "maximise";

/** A key is the command's flag of that name, and a missing key is a flag that was not given. */
export interface Settings extends Omit<Flags, Replaced | KeyWith<{ isCommandOnly: true }>> {
  /** One question for --entropy, --relative, --cost and --maximise. */
  readonly goal?: "proportion" | "scaling" | "costs" | "gains";
  /** The value of --cost, where the goal is costs or gains. */
  readonly gamma?: string;
  /** --entropy, where the goal is costs or gains. */
  readonly sinkhorn?: boolean;
  readonly limit?: string;
}

/** The questions that a look at the table can answer, until the user does. */
export type Suggestions = Pick<Settings, "totals" | "goal">;

export type Place = readonly [row: number, column: number];

export interface Request {
  readonly task: Task;
  readonly inputs: Partial<Record<Role, Input>>;
  readonly settings: Settings;
  readonly unanswered?: readonly (keyof Suggestions)[];
  /** The cells that were clicked, to keep their value. */
  readonly held?: readonly Place[];
}

export const hasCosts = ({ goal }: Settings): boolean => goal === "costs" || goal === "gains";

export const isScaling = (settings: Settings): boolean =>
  hasCosts(settings) ? settings.sinkhorn === true : settings.goal === "scaling";
