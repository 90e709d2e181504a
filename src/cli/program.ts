// Every command's arguments, flags and help. A command's own module is loaded only when it runs.
import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { limitNames } from "../model/limits.js";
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
  "a .json, .mtx, .csv, .tsv, .txt, .xlsx or .npy file",
] as const;

function problemFlags(command: Command): Command {
  return command
    .optionsGroup("The problem:")
    .option("--pattern", "keep the graph, and set the target to 0")
    .option("--drop-zeros", "zero entries are not edges")
    .option("--fill", "missing entries are edges with target 0")
    .option("--row-sums <X>", "the rows' margins: a file, a list 3,4,5, or one number for all")
    .option("--col-sums <X>", "the columns' margins, in the same way")
    .option("--totals", "the table's last column and row are the margins")
    .option("--rescale-margins", "scale the column sums to the row sums' total, exactly")
    .option("--cost <GAMMA>", "the matrix is a cost C, and the target is -C/GAMMA")
    .optionsGroup("Reading:")
    .option("--header", "a table's first row names the columns")
    .option("--no-header", "a table's first row is data")
    .option("--labels", "a table's first column names the rows")
    .option("--no-labels", "a table's first column is data")
    .option("--delimiter <CHAR>", "what separates cells: a character, tab or space")
    .option("--decimal <CHAR>", "the decimal mark: . or ,")
    .option("--encoding <NAME>", "a text file's encoding, such as windows-1250")
    .option("--sheet <NAME>", "the sheet of an .xlsx file")
    .option("--skip-rows <LIST>", "leave out rows, by label or by place from 1: 72-79,Total")
    .option("--skip-cols <LIST>", "leave out columns, in the same way")
    .option("--limit <NAME=VALUE>", `change a limit: ${limitNames.join(", ")}`, value.repeatable);
}

const solve: Definition = {
  name: "solve",
  declare: (command) =>
    problemFlags(
      command
        .description("find the nearest point exactly, with a certificate")
        .argument(...problemArgument)
        .option("-o, --output <CERT>", "write the certificate")
        .option("--matrix <OUT>", "write the nearest point as .csv, .tsv, .mtx or .npy")
        .addOption(
          new Option("--method <NAME>", "the solver")
            .choices(["auto", "frank-karzanov", "reference"])
            .default("auto"),
        )
        .option(
          "--tolerance <EPS>",
          "allow a bounded certificate of radius at most EPS",
          value.tolerance,
        )
        .option(
          "--max-certificate-bytes <N>",
          "the largest exact certificate (default: 4e8)",
          value.integer(1),
        )
        .option("--trace <FILE>", "frank-karzanov: write each iteration as a line of JSON")
        .option("--to-paper-bound", "frank-karzanov: iterate to the paper's own stopping bound"),
    ),
  examples: [
    "solve matrix.csv -o certificate.json --matrix nearest.csv",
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
        ),
    ),
  examples: ["check matrix.csv certificate.json"],
  outputs: [],
  load: () => import("./commands/check.js"),
};

const audit: Definition = {
  name: "audit",
  declare: (command) =>
    problemFlags(
      command
        .description("judge another solver's answer against the exact one")
        .argument(...problemArgument)
        .argument("<SOLUTION>", 'a matrix file, {"x": [...]} or {"infeasible": true}')
        .option(
          "--tolerance <EPS>",
          "the largest error that passes (default: 1e-6)",
          value.tolerance,
        )
        .option("-o, --output <CERT>", "write the certificate that the verdict rests on")
        .option("--html <OUT>", "write a self-contained report"),
    ),
  examples: ["audit matrix.csv answer.npy --tolerance 1e-8 --html report.html"],
  outputs: ["--output", "--html"],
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
      "Finds the point of a bipartite graph's perfect matching polytope that is nearest to a " +
        "given point, exactly, and proves it.",
    )
    .version(version(), "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's flags and examples")
    .configureOutput({ writeOut, writeErr })
    .exitOverride()
    .addHelpText(
      "after",
      `${examplesHelp([solve.examples[0], check.examples[0]])}\n${generalHelp}`,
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
