// From the library's arguments to a Statement. The options are the flags' table in camel case, and a
// mistyped one is refused, never ignored.
import type { Source } from "../formats/reading.js";
import { asObject, isList, isObject, unexpected } from "../model/document-values.js";
import type { MarginDocument, MatrixDocument, NumberText } from "../model/documents.js";
import { InputError } from "../model/errors.js";
import { flagKeys, flagTable, helpOf, statesProblem } from "../model/flags.js";
import type { FlagKey, FlagTable, KeyWith, ProblemKey, Task } from "../model/flags.js";
import { limitsWith, type Limits } from "../model/limits.js";
import { entriesOf, flag, type Spelling } from "../model/phrase.js";
import { checkValues } from "../route/flag-values.js";
import type { Flags, Shell, Statement } from "../route/job.js";
import { documentSource, matricesSource, type Matrices } from "./sources.js";

type PerCell = MatrixDocument | readonly (NumberText | null)[] | Float64Array | Matrices;

interface OptionTypes {
  switch: boolean;
  text: string;
  amount: NumberText;
  positive: NumberText;
  /** One for all, which may be a range such as `"0:1"`; or one for each, in a list or by label. */
  sums:
    | NumberText
    | readonly MarginDocument[]
    | Float64Array
    | Readonly<Record<string, MarginDocument>>
    | Matrices;
  /** One for all, where null is no bound; or one for each cell or edge. */
  cells: NumberText | null | PerCell;
  file: PerCell;
}

type AsNumber<Choice> = Choice extends `${infer Whole extends number}` ? Whole : Choice;

type Options<Keys extends FlagKey> = {
  readonly [
    Key in Exclude<Keys, KeyWith<{ isCommandOnly: true } | { group: "reading" }>>
  ]?: FlagTable[Key] extends { choices: readonly (infer Choice)[] }
    ? AsNumber<Choice>
    : OptionTypes[FlagTable[Key]["type"] & keyof OptionTypes];
};

/** The command's problem flags, but for those that say how to read a file. */
export interface ProblemOptions extends Options<ProblemKey> {
  /** Changes to the limits on the size of the input. */
  readonly limits?: Partial<Limits>;
  /** Called often, with a few words on what is being done. An exception from it ends the call. */
  readonly onPhase?: (phase: string) => void;
}

export type OptionsOf<Of extends Task> = ProblemOptions &
  Options<KeyWith<{ help: Record<Of, string> }>>;

const isOption = (key: FlagKey) =>
  !flagTable[key].isCommandOnly && flagTable[key].group !== "reading";

/** The keys that a function takes: the problem's, and those of its flags that pass the test. */
export const optionKeys = (takes: (key: FlagKey) => boolean): string[] => [
  ...flagKeys.filter((key) => isOption(key) && (statesProblem(key) || takes(key))),
  "limits",
  "onPhase",
];

export const keysOf = (task: Task) => optionKeys((key) => helpOf(key, task) !== undefined);

const asOptions: Spelling = ({ settings }) =>
  entriesOf(settings)
    .map(([key, value]) => {
      if (key === "limit") {
        const [name, size] = `${value}`.split("=");
        return `limits: { ${name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}: ${size} }`;
      }
      if (value === undefined || key === "range") return key;
      if (value === "none") return `${key}: null`;
      const isBare = typeof value === "boolean" || /^([\d.e-]+|[A-Z]+)$/.test(value);
      return `${key}: ${isBare ? value : JSON.stringify(value)}`;
    })
    .join(", ");

asOptions.offers = ({ settings }) =>
  entriesOf(settings).every(([key]) => key === "limit" || (key !== "range" && isOption(key)));

function flagValue(key: FlagKey, value: unknown): unknown {
  const { type } = flagTable[key];
  if (type === "switch" || value === undefined) return value;
  if (type === "cells" && value === null) return "none";
  const isOneValue =
    typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  if (isOneValue && type !== "file") return `${value}`;
  if (type !== "sums" && type !== "cells" && type !== "file") {
    throw unexpected(flag(key), "a number or a string", value);
  }
  if (isObject(value) && "shape" in value && "data" in value) return matricesSource(value, key);
  if (isList(value) || isObject(value)) return documentSource(value);
  throw unexpected(flag(key), "a list or a matrix", value);
}

/** What `run` makes of the statement. An InputError is told in the library's own words. */
export function withStatement<T>(
  table: () => Source,
  options: unknown,
  keys: readonly string[],
  run: (statement: Statement, shell: Shell) => T,
): T {
  return inLibraryWords(() => {
    const {
      limits: changes,
      onPhase,
      ...given
    }: ProblemOptions = asObject(options, "the options", keys);
    if (onPhase !== undefined && typeof onPhase !== "function")
      throw unexpected("onPhase", "a function", onPhase);
    const limits = limitsWith(changes);
    const flags: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(given)) flags[key] = flagValue(key as FlagKey, value);
    checkValues(flags, limits);
    return run({ table: table(), flags: flags as Flags, limits }, { spell: asOptions, onPhase });
  });
}

export function inLibraryWords<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof InputError ? error.wordedBy(asOptions) : error;
  }
}
