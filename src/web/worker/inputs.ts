// From a request to what the readers take, as the command line does from paths and flags.
import { shellWords } from "../../tasks/flags.js";
import { isNumberList, readProblem, type ReadOptions, type Source } from "../../formats/index.js";
import { InputError } from "../../model/errors.js";
import { limitsFromFlags, pastLimit, type Limits } from "../../model/limits.js";
import { parseTolerance } from "../../model/number-text.js";
import type { Problem, Rational } from "../../model/problem.js";
import type { Provenance } from "../../report/index.js";
import type { InputRole, Request } from "../protocol.js";
import { flagWords, limitItems } from "../settings.js";

export interface Listeners {
  readonly onPhase: (text: string) => void;
  readonly onNote: (text: string) => void;
}

const nouns: Record<InputRole, string> = {
  problem: "problem",
  certificate: "certificate",
  solution: "answer",
  rowSums: "row sums",
  colSums: "column sums",
};

export class Inputs {
  readonly limits: Limits;
  readonly tolerance?: Rational;
  private readonly sources = new Map<InputRole, Source>();

  constructor(
    readonly request: Request,
    readonly listeners: Listeners,
  ) {
    const { settings } = request;
    this.limits = limitsFromFlags(limitItems(settings));
    this.tolerance = parseTolerance(settings.tolerance, this.limits, "--tolerance");
  }

  /** The problem, and the options that the other inputs are to be read with. */
  async problem(): Promise<{ problem: Problem; options: ReadOptions }> {
    const options = {
      ...this.request.settings,
      limits: this.limits,
      rowSums: await this.margins("rowSums"),
      colSums: await this.margins("colSums"),
      onNote: this.listeners.onNote,
    };
    return { problem: await readProblem(await this.source("problem"), options), options };
  }

  async source(role: InputRole): Promise<Source> {
    const input = this.request.inputs[role];
    const noun = nouns[role];
    if (input === undefined)
      throw new InputError(`There is no ${noun} yet. Paste it, or choose a file.`);
    this.listeners.onPhase(`reading the ${noun}`);
    const file =
      typeof input === "string" ? new File([input], `pasted-${noun.replace(" ", "-")}`) : input;
    const { name, size } = file;
    if (size > this.limits.fileBytes) {
      throw pastLimit(this.limits, "fileBytes", `${name}: it has ${size} bytes`);
    }
    const buffer = await file.arrayBuffer().catch(() => {
      throw new InputError(`${name} cannot be read. If it has changed or moved, choose it again.`);
    });
    const source = { name, bytes: new Uint8Array(buffer) };
    this.sources.set(role, source);
    return source;
  }

  /** The digests of what an audit read, and the command that repeats it on files of those names. */
  async provenance(): Promise<Provenance> {
    const word = (role: InputRole) => this.sources.get(role)?.name ?? this.list(role);
    const sums = (flag: string, text?: string) => (text === undefined ? [] : [flag, text]);
    const command = shellWords([
      ...["matchpoint", "audit", `${word("problem")}`, `${word("solution")}`],
      ...sums("--row-sums", word("rowSums")),
      ...sums("--col-sums", word("colSums")),
      ...flagWords(this.request.settings),
    ]);
    const inputs = [...this.sources].map(async ([role, { name, bytes }]) => {
      return { role: nouns[role], name, sha256: await sha256(bytes) };
    });
    return { command, inputs: await Promise.all(inputs) };
  }

  private async margins(role: InputRole): Promise<string | Source | undefined> {
    return this.request.inputs[role] === undefined
      ? undefined
      : (this.list(role) ?? this.source(role));
  }

  /** One line of numbers is a list, as on the command line. Anything else is read as a file is. */
  private list(role: InputRole): string | undefined {
    const input = this.request.inputs[role];
    if (typeof input !== "string") return undefined;
    const line = input.trim();
    return isNumberList(line) && !/[\t\n]/.test(line) ? line : undefined;
  }
}

async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
