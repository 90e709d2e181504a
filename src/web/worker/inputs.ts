// From a request to a job, as the command line gets from paths and flags to one.
import { opened, readContents, type Contents } from "../../formats/contents.js";
import { isOneValue } from "../../statement/edge-flags.js";
import { isNumberList, type Source } from "../../formats/index.js";
import { named, nameOf, readingOf } from "../../formats/named.js";
import { noteTotals } from "../../formats/totals.js";
import { InputError } from "../../model/errors.js";
import { worded } from "../../model/phrase.js";
import { printable } from "../../model/labels.js";
import { limitsFromFlags, pastLimit, type Limits } from "../../model/limits.js";
import { parseTolerance } from "../../model/number-text.js";
import type { Rational } from "../../model/problem.js";
import { flagName, flagWords, shellWords } from "../../route/flags.js";
import type { ProblemFlags } from "../../formats/reading.js";
import { fileKeys, flagTable, type FileKey } from "../../model/flags.js";
import { openJob, type Job } from "../../route/job.js";
import type { Message } from "../protocol.js";
import type { Input, InputRole, Request, Settings, Suggestions } from "../request.js";
import { heldCells } from "./held-cells.js";
import { bookOf, type Book } from "./sheets.js";

export interface Listeners {
  readonly onPhase: (text: string) => void;
  readonly onNote: (note: Message) => void;
}

const fileFlags = Object.fromEntries(fileKeys.map((key) => [key, flagTable[key].noun])) as Record<
  FileKey,
  string
>;
const nouns: Record<InputRole, string> = {
  problem: "table",
  certificate: "certificate",
  solution: "answer",
  ...fileFlags,
};

/** What would follow `#` on the command line. */
function partOf(sheet: string | undefined, { range }: Input): string | undefined {
  const name = sheet && /[!']/.test(sheet) ? `'${sheet.replaceAll("'", "''")}'` : sheet;
  const cells = range && !range.includes(":") ? `${range}:${range}` : range;
  return [name, cells].filter(Boolean).join("!") || undefined;
}

export class Inputs {
  readonly books = new Map<InputRole, Book>();
  /** The request's, and after `suggest` with the suggestions in them. */
  settings: Settings;
  private readonly sources = new Map<InputRole, Source>();

  constructor(
    readonly request: Request,
    private readonly listeners: Listeners,
  ) {
    this.settings = request.settings;
  }

  private get limitItems(): string[] {
    return this.settings.limit?.split(/[\s,;]+/).filter((item) => item !== "") ?? [];
  }

  get limits(): Limits {
    return limitsFromFlags(this.limitItems);
  }

  number(key: "tolerance" | "round" | "rtol" | "gap"): Rational | undefined {
    return parseTolerance(this.settings[key], this.limits, flagName(key));
  }

  /** The table's file alone, with nothing said of it. */
  async contents(): Promise<Contents> {
    const { rowSums, colSums } = await this.flags();
    const options = { ...this.settings, rowSums, colSums, limits: this.limits };
    const source = await opened(await this.source("problem"), this.limits);
    return named(source, readingOf(options, "problem"), (reading) => readContents(source, reading));
  }

  /** Answers the questions that the user has left open, as the page shows them answered. */
  suggest(contents: Contents): Suggestions {
    const found: { -readonly [Key in keyof Suggestions]: Suggestions[Key] } = {};
    if (contents.kind === "table") {
      noteTotals(
        contents.matrix,
        (note) => (found.totals ||= worded(note).includes("--totals") || undefined),
      );
      if (!this.settings.pattern) found.goal = "proportion";
    }
    const open = (this.request.unanswered ?? []).map((key) => [key, found[key]]);
    this.settings = { ...this.settings, ...Object.fromEntries(open) };
    return found;
  }

  async job(): Promise<Job> {
    const { held = [] } = this.request;
    const [source, flags] = [await this.source("problem"), await this.flags()];
    const options = { ...flags, limits: this.limits };
    if (held.length > 0) {
      this.sources.set("fix", heldCells((await openJob(source, options)).problem, held));
    }
    const { onPhase, onNote } = this.listeners;
    onPhase("reading the table");
    return openJob(source, {
      ...options,
      fix: this.sources.get("fix"),
      digests: true,
      onPhase,
      onNote: (note) => onNote(this.message(worded(note))),
    });
  }

  async source(role: InputRole): Promise<Source> {
    const [known, input, noun] = [this.sources.get(role), this.request.inputs[role], nouns[role]];
    if (known) return known;
    if (!input) throw new InputError(`There is no ${noun} yet. Choose a file, or paste it.`);
    this.listeners.onPhase(`reading the ${noun}`);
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
    this.sources.set(role, { name, bytes, part });
    return { name, bytes, part };
  }

  /** A reader's message, with the input that it starts by naming. */
  message(text: string): Message {
    // An answer may have the table's name, and is read after it.
    for (const role of ["solution", "certificate", ...Object.keys(nouns)] as InputRole[]) {
      const source = this.sources.get(role);
      const words = [role in fileFlags && flagName(role), source && printable(nameOf(source))];
      const prefix = `${words.filter(Boolean).join(" ")}: `;
      if (!text.startsWith(prefix)) continue;
      const isFile = typeof this.request.inputs[role]?.data === "object";
      return { role, file: isFile ? source?.name : undefined, text: text.slice(prefix.length) };
    }
    return { text };
  }

  /** The command that repeats the run, on files of these names. */
  command({ options }: Job): string {
    const files = (["problem", "certificate", "solution"] as const).flatMap(
      (role) => this.sources.get(role) ?? [],
    );
    const others = (
      [
        "answerAs",
        "answerDecimal",
        "countFrom",
        "round",
        "method",
        "tolerance",
        "rtol",
        "gap",
      ] as const
    ).flatMap((key) =>
      this.settings[key] === undefined ? [] : [flagName(key), this.settings[key]],
    );
    return shellWords([
      ...["matchpoint", this.request.task, ...files.map(nameOf)],
      ...flagWords(options),
      ...others,
      ...this.limitItems.flatMap((item) => ["--limit", item]),
    ]);
  }

  private async flags(): Promise<ProblemFlags> {
    const { goal, gamma = "0", ...settings } = this.settings;
    const sums = (role: FileKey) => this.valueOf(role, isNumberList);
    const cells = (role: FileKey) => this.valueOf(role, isOneValue);
    return {
      ...settings,
      relative: goal === "proportion",
      cost: goal === "costs" || goal === "gains" ? gamma : undefined,
      maximise: goal === "gains",
      rowSums: await sums("rowSums"),
      colSums: await sums("colSums"),
      weights: await cells("weights"),
      lower: await cells("lower"),
      upper: await cells("upper"),
      fix: this.request.inputs.fix && (await this.source("fix")),
    };
  }

  /** One line of numbers is the flag's value, as on the command line. Anything else is a file. */
  private async valueOf(role: FileKey, isValue: (line: string) => boolean) {
    const input = this.request.inputs[role];
    if (!input) return undefined;
    const line = typeof input.data === "string" && !input.range ? input.data.trim() : "\n";
    return !/[\t\n]/.test(line) && isValue(line) ? line : this.source(role);
  }
}
