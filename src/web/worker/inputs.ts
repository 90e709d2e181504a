// From a request to a job, as the command line gets from paths and flags to one.
import { readProblemFile } from "../../formats/problem-file.js";
import type { Contents } from "../../formats/reading.js";
import { isNumberList, type Source } from "../../formats/index.js";
import { named, nameOf, readingOf } from "../../formats/named.js";
import { noteTotals } from "../../formats/totals.js";
import { InputError } from "../../model/errors.js";
import { fileKeys, flagKeys, flagTable, type FileKey } from "../../model/flags.js";
import { limitsFromFlags, pastLimit, type Limits } from "../../model/limits.js";
import { curesOf, flagName, type Role } from "../../model/phrase.js";
import { flagWords, shellWords } from "../../route/command-line.js";
import { checkValues } from "../../route/flag-values.js";
import { openFile, openJob, type Flags, type Job, type Shell } from "../../route/job.js";
import { recordOf, type InputRecord } from "../../route/record.js";
import { isOneValue } from "../../statement/edge-flags.js";
import { hasCosts, isScaling } from "../request.js";
import type { Input, Request, Settings, Suggestions } from "../request.js";
import { inPageWords } from "../wording.js";
import { heldCells } from "./held-cells.js";
import { bookOf, type Book } from "./sheets.js";

const nouns = { problem: "table", certificate: "certificate", solution: "answer" };
const nounOf = (role: Role) => nouns[role as keyof typeof nouns] ?? flagTable[role as FileKey].noun;

/** What would follow `#` on the command line. */
function partOf(sheet: string | undefined, { range }: Input): string | undefined {
  const name = sheet && /[!']/.test(sheet) ? `'${sheet.replaceAll("'", "''")}'` : sheet;
  const cells = range && !range.includes(":") ? `${range}:${range}` : range;
  return [name, cells].filter(Boolean).join("!") || undefined;
}

export class Inputs {
  readonly books = new Map<Role, Book>();
  /** The request's, and after `suggest` with the suggestions in them. */
  settings: Settings;
  /** Of the job's files, once it is open. */
  record: readonly InputRecord[] = [];
  private readonly sources = new Map<Role, Source>();

  constructor(
    readonly request: Request,
    private readonly shell: Shell = {},
  ) {
    this.settings = request.settings;
  }

  private get limitItems(): string[] {
    return this.settings.limit?.split(/[\s,;]+/).filter((item) => item !== "") ?? [];
  }

  get limits(): Limits {
    return limitsFromFlags(this.limitItems);
  }

  /** The table's file alone, with nothing said of it. */
  async contents(): Promise<Contents> {
    const options = { ...(await this.flags()), limits: this.limits };
    const source = await this.source("problem");
    return named(source, readingOf(options, "problem"), (reading) =>
      readProblemFile(source, reading),
    );
  }

  /** Answers the questions that the user has left open, as the page shows them answered. */
  suggest(contents: Contents): Suggestions {
    const found: { -readonly [Key in keyof Suggestions]: Suggestions[Key] } = {};
    if (contents.kind === "table") {
      noteTotals(
        contents.matrix,
        (note) =>
          (found.totals ||= curesOf(note, inPageWords).some(({ totals }) => totals) || undefined),
      );
      if (!this.settings.pattern) found.goal = "proportion";
    }
    const open = (this.request.unanswered ?? []).map((key) => [key, found[key]]);
    this.settings = { ...this.settings, ...Object.fromEntries(open) };
    return found;
  }

  async job(): Promise<Job> {
    const [{ held = [] }, { limits }] = [this.request, this];
    const [table, given] = [await this.source("problem"), await this.flags()];
    checkValues(given, limits);
    let flags = given;
    if (held.length > 0) {
      const cells = heldCells(openJob({ table, flags, limits }).problem, held);
      flags = { ...given, fix: await openFile(cells, limits) };
    }
    this.shell.onPhase?.("reading the table");
    this.record = await recordOf({ table, flags });
    return openJob({ table, flags, limits }, { ...this.shell, spell: inPageWords });
  }

  async source(role: Role): Promise<Source> {
    const [known, input, noun] = [this.sources.get(role), this.request.inputs[role], nounOf(role)];
    if (known) return known;
    if (!input) throw new InputError(`There is no ${noun} yet. Choose a file, or paste it.`);
    this.shell.onPhase?.(`reading the ${noun}`);
    const { data } = input;
    const file =
      typeof data === "string" ? new File([data], `pasted-${noun.replace(" ", "-")}`) : data;
    const { name, size } = file;
    if (size > this.limits.fileBytes) {
      throw pastLimit(this.limits, "fileBytes", `${name}: it has ${size} bytes`);
    }
    const buffer = await file.arrayBuffer().catch(() => {
      throw new InputError(`${name} cannot be read. If it has changed or moved, choose it again.`);
    });
    const bytes = new Uint8Array(buffer);
    const book = bookOf(bytes, this.limits, input.sheet);
    if (book) this.books.set(role, book);
    const part = partOf(book && book.names.length > 1 ? book.chosen : undefined, input);
    const source = await openFile({ name, bytes, part }, this.limits);
    this.sources.set(role, source);
    return source;
  }

  /** The command that repeats the run, on files of these names. */
  command({ flags }: Job): string {
    const files = (["problem", "certificate", "solution"] as const).flatMap(
      (role) => this.sources.get(role) ?? [],
    );
    return shellWords([
      ...["matchpoint", this.request.task, ...files.map(nameOf)],
      ...flagWords(flags, flagKeys),
      ...this.limitItems.flatMap((item) => [flagName("limit"), item]),
    ]);
  }

  private async flags(): Promise<Flags> {
    const entropy = isScaling(this.settings);
    const { goal, gamma = entropy ? "1" : "0" } = this.settings;
    const flags: Record<string, unknown> = { ...this.settings };
    for (const key of fileKeys) flags[key] = await this.valueOf(key);
    const cost = hasCosts(this.settings) ? gamma : undefined;
    return {
      ...(flags as Flags),
      entropy,
      relative: goal === "proportion",
      cost,
      maximise: goal === "gains",
    };
  }

  /** One line of numbers is the flag's value, as on the command line. Anything else is a file. */
  private async valueOf(key: FileKey) {
    const [input, { type }] = [this.request.inputs[key], flagTable[key]];
    if (!input) return undefined;
    const line = typeof input.data === "string" && !input.range ? input.data.trim() : "\n";
    const mayBeValue = type !== "file" && !/[\t\n]/.test(line);
    return mayBeValue && (type === "sums" ? isNumberList : isOneValue)(line)
      ? line
      : this.source(key);
  }
}
