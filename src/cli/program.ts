// Every command's arguments, flags and help. A command's own module is loaded only when it runs.
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { limitNames } from "../model/limits.js";
import { flagGroups, flagName } from "../tasks/flags.js";
import type { Context, Outcome } from "./command.js";
import { fuzz } from "./commands/fuzz-flags.js";
import * as value from "./flag-values.js";

export interface Definition {
  readonly name: string;
  readonly declare: (command: Command) => Command;
  readonly examples: readonly string[];
  /** The flags that name a file to write. Every positional argument names one to read. */
  readonly outputs: readonly string[];
  readonly load: (flags: Record<string, unknown>) => Promise<{
    run(args: object, context: Context): Promise<Outcome>;
  }>;
}

const problemArgument = [
  "<PROBLEM>",
  "a .csv, .tsv, .txt, .xlsx, .json, .mtx, .npy or .npz file",
] as const;

/** Adds the flags that state the problem, and opens the group of those that few people need. */
function problemFlags(command: Command): Command {
  for (const [heading, flags] of Object.entries(flagGroups)) {
    command.optionsGroup(`${heading}:`);
    for (const { key, value, help, negated } of flags) {
      const name = key === "maximise" ? "--maximize, --maximise" : flagName(key);
      command.option(value ? `${name} <${value}>` : name, help);
      if (negated) command.option(name.replace("--", "--no-"), negated);
    }
  }
  return command
    .optionsGroup("Seldom needed:")
    .option("--limit <NAME=VALUE>", `change a limit: ${limitNames.join(", ")}`, value.repeatable);
}

const likeInputHelp = "write it with the input's gaps and punctuation";

const solve: Definition = {
  name: "solve",
  declare: (command) =>
    problemFlags(
      command
        .description("find the nearest table or a cheapest plan, exactly, with a certificate")
        .argument(...problemArgument)
        .option("-o, --output <CERT>", "write the certificate")
        .option("--matrix <OUT>", "write the answer: .csv .tsv .xlsx .mtx .npy .npz")
        .option("--like-input", likeInputHelp)
        .option("--round <UNIT>", "round to multiples of UNIT, keeping every sum", value.unit)
        .option("--tolerance <EPS>", "be faster, and prove the answer within EPS", value.tolerance),
    )
      .addOption(
        new Option("--method <NAME>", "the solver")
          .choices(["auto", "frank-karzanov", "reference"])
          .default("auto"),
      )
      .option(
        "--max-certificate-bytes <N>",
        "the largest exact certificate (default: 4e8)",
        value.integer(1),
      )
      .option("--trace <FILE>", "frank-karzanov: write each iteration as a line of JSON")
      .option("--to-paper-bound", "frank-karzanov: iterate to the paper's own stopping bound"),
  examples: [
    "solve matrix.csv -o certificate.json --matrix nearest.csv",
    "solve table.xlsx --totals --relative --round 1 --matrix balanced.xlsx",
    "solve costs.csv --cost 0 --col-sums 0:1",
    "solve costs.npy --cost 0.01 --tolerance 1e-9 --matrix plan.npy",
  ],
  outputs: ["--output", "--matrix", "--trace"],
  load: () => import("./commands/solve.js"),
};

const check: Definition = {
  name: "check",
  declare: (command) =>
    problemFlags(
      command
        .description("validate anyone's certificate against a problem")
        .argument(...problemArgument)
        .argument("<CERT>", "a certificate")
        .option(
          "--tolerance <EPS>",
          "the largest radius of a bounded claim (default: 1e-6)",
          value.tolerance,
        )
        .option("--strict", "explicit JSON only; the proof covers reading it"),
    ),
  examples: ["check matrix.csv certificate.json"],
  outputs: [],
  load: ({ strict }) =>
    strict ? import("./commands/check-strict.js") : import("./commands/check.js"),
};

const audit: Definition = {
  name: "audit",
  declare: (command) =>
    problemFlags(
      command
        .description("judge another solver's answer against the exact one")
        .argument(...problemArgument)
        .argument("<SOLUTION>", "a matrix, a list, an assignment, or a solver's solution file")
        .option("--tolerance <EPS>", "the largest error that passes in one entry", value.tolerance)
        .option("--rtol <R>", "an entry may also be off by R times its size", value.tolerance)
        .option("--gap <G>", "a plan may cost this share more than the optimum", value.tolerance)
        .option("--html <OUT>", "write a self-contained report")
        .option("--matrix <OUT>", "write the right answer, as solve does")
        .option("--like-input", likeInputHelp)
        .option("-o, --output <CERT>", "write the certificate that the verdict rests on"),
    )
      .addOption(
        new Option("--answer-as <FORM>", "the answer's form, where two would fit").choices([
          "matrix",
          "list",
          "row-major",
          "assignment",
          "pairs",
        ]),
      )
      .addOption(
        new Option("--answer-decimal <CHAR>", "the answer's decimal mark").choices([".", ","]),
      )
      .addOption(
        new Option("--count-from <N>", "what the answer's indices count from").choices(["0", "1"]),
      ),
  examples: [
    "audit matrix.csv answer.npy --tolerance 1e-8 --html report.html",
    "audit costs.csv pairs.csv --cost 0",
  ],
  outputs: ["--output", "--html", "--matrix"],
  load: () => import("./commands/audit.js"),
};

const convert: Definition = {
  name: "convert",
  declare: (command) =>
    problemFlags(
      command
        .description("write the problem as it was read, or for another QP solver")
        .argument(...problemArgument)
        .requiredOption("-o, --output <OUT>", "a .json, .mtx, .csv, .tsv, .mps or .lp file")
        .addOption(
          new Option(
            "--to <FORMAT>",
            "the format, where OUT's name does not tell it (json for -)",
          ).choices(["json", "mtx", "csv", "tsv", "mps", "lp"]),
        ),
    ),
  examples: ["convert table.csv --totals -o problem.json", "convert matrix.mtx -o - --to mps"],
  outputs: ["--output"],
  load: () => import("./commands/convert.js"),
};

const page: Definition = {
  name: "page",
  declare: (command) =>
    command
      .description("write one HTML file that solves, checks and audits offline")
      .requiredOption("-o, --output <OUT>", "the HTML file"),
  examples: ["page -o matchpoint.html"],
  outputs: ["--output"],
  load: () => import("./commands/page.js"),
};

const definitions = [solve, check, audit, fuzz, convert, page];

const examplesHelp = (examples: readonly string[]) =>
  ["", "Examples:", ...examples.map((example) => `  matchpoint ${example}`)].join("\n");

const generalHelp = `
A file may be - for standard input or output, and may end in .gz.
An input may name its sheet or cells: FILE#SHEET, FILE#B5:H20 or FILE#SHEET!B5:H20.

Exit status:
  0   solved, verified, passed, or nothing found
  1   certificate rejected, audit failed, or fuzzing found a fault
  2   unusable input or flags, or past a limit
  3   solve: the polytope is empty
  70  a bug in matchpoint`;

export function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

export interface Handlers {
  readonly writeOut: (text: string) => void;
  readonly writeErr: (text: string) => void;
  readonly choose: (definition: Definition, command: Command) => void;
}

/** Parsing with it prints nothing and runs nothing: it calls the handlers, or throws. */
export function buildProgram({ writeOut, writeErr, choose }: Handlers): Command {
  const program = new Command("matchpoint")
    .description(
      "Finds the nearest table that has given row and column sums, or a cheapest one, exactly, " +
        "and proves it. Judges other solvers' answers, and fuzzes them.",
    )
    .version(version(), "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's flags and examples")
    .configureOutput({ writeOut, writeErr })
    .exitOverride()
    .showHelpAfterError("See matchpoint --help.")
    .addHelpText(
      "after",
      `${examplesHelp([...solve.examples.slice(0, 2), check.examples[0], audit.examples[0]])}\n${generalHelp}`,
    );
  for (const definition of definitions) {
    const command = definition.declare(program.command(definition.name));
    command
      .optionsGroup("Options:")
      .option("--json", "print one JSON object in place of the text")
      .showHelpAfterError(`See matchpoint ${definition.name} --help.`)
      .addHelpText("after", examplesHelp(definition.examples))
      .action(() => choose(definition, command));
  }
  return program;
}
