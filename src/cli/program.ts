// Every command's arguments and help, with its flags from the table. A command's own module is loaded
// only when it runs.
import { Command, Option } from "commander";
import { flagKeys, flagTable, groupHeadings, helpOf } from "../model/flags.js";
import type { FlagKey, Group, Task } from "../model/flags.js";
import { limitNames } from "../model/limits.js";
import { flag, flagName, onCommandLine } from "../model/phrase.js";
import { fuzz } from "./commands/fuzz-flags.js";
import { version, type Definition } from "./definition.js";
import * as value from "./flag-values.js";

function optionsOf(key: FlagKey, task: Task): Option[] {
  const [{ value: word, alias, choices, negated }, help] = [flagTable[key], helpOf(key, task)];
  if (help === undefined) return [];
  const other = alias && (alias.length === 1 ? `-${alias}, ` : `${flagName(alias)}, `);
  const option = new Option(`${other ?? ""}${flagName(key)}${word ? ` <${word}>` : ""}`, help);
  if (choices) option.choices(choices);
  return negated ? [option, new Option(onCommandLine(flag(key, false)), negated)] : [option];
}

/** A command that reads a problem. `second` is the name and the help of its second file. */
function withProblem(task: Task, description: string, second?: [string, string]) {
  const declare = (command: Command) => {
    command.description(description);
    command.argument("<PROBLEM>", "a .csv, .tsv, .txt, .xlsx, .json, .mtx, .npy or .npz file");
    if (second) command.argument(...second);
    for (const [group, heading] of Object.entries(groupHeadings) as [Group, string][]) {
      command.optionsGroup(`${heading}:`);
      for (const key of flagKeys.filter((key) => flagTable[key].group === group))
        for (const option of optionsOf(key, task)) command.addOption(option);
    }
    const help = `change a limit: ${limitNames.join(", ")}`;
    return command.option("--limit <NAME=VALUE>", help, value.repeatable);
  };
  return { name: task, declare };
}

const solve: Definition = {
  ...withProblem("solve", "find the nearest, cheapest or scaled table, with a certificate"),
  examples: [
    "solve matrix.csv -o certificate.json --matrix nearest.csv",
    "solve table.xlsx --totals --relative --round 1 --matrix balanced.xlsx",
    "solve table.csv --totals --entropy",
    "solve costs.csv --cost 0 --col-sums 0:1",
    "solve costs.npy --cost 0.01 --tolerance 1e-9 --matrix plan.npy",
  ],
  load: () => import("./commands/solve.js"),
};

const check: Definition = {
  ...withProblem("check", "validate anyone's certificate against a problem", [
    "<CERT>",
    "a certificate",
  ]),
  examples: ["check matrix.csv certificate.json"],
  load: ({ strict }) =>
    strict ? import("./commands/check-strict.js") : import("./commands/check.js"),
};

const audit: Definition = {
  ...withProblem("audit", "judge another solver's answer against the exact one", [
    "<SOLUTION>",
    "a matrix, a list, an assignment, or a solver's solution file",
  ]),
  examples: [
    "audit matrix.csv answer.npy --tolerance 1e-8 --html report.html",
    "audit costs.csv pairs.csv --cost 0",
  ],
  load: () => import("./commands/audit.js"),
};

const convert: Definition = {
  ...withProblem("convert", "write the problem as it was read, or for another QP solver"),
  examples: ["convert table.csv --totals -o problem.json", "convert matrix.mtx -o - --to mps"],
  load: () => import("./commands/convert.js"),
};

const page: Definition = {
  name: "page",
  declare: (command) =>
    command
      .description("write one HTML file that solves, checks and audits offline")
      .requiredOption("-o, --output <OUT>", "the HTML file"),
  examples: ["page -o matchpoint.html"],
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

interface Handlers {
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
    if (command.registeredArguments.length === 0) {
      command.optionsGroup("Options:").addOption(optionsOf("json", "solve")[0]);
    }
    command
      .showHelpAfterError(`See matchpoint ${definition.name} --help.`)
      .addHelpText("after", examplesHelp(definition.examples))
      .action(() => choose(definition, command));
  }
  return program;
}
