// One run of the command line: parse, check the paths, load the command, run it, deliver what it
// returns. An InputError ends in status 2; any other error is a bug, and is left to main.ts.
import { CommanderError, type Command } from "commander";
import { InputError } from "../model/errors.js";
import { flagKeys, flagTable, takesFile } from "../model/flags.js";
import { worded } from "../model/phrase.js";
import { exitCodes, type Context, type ExitCode, type Outcome, type Streams } from "./command.js";
import { writeOutputs } from "./files/output.js";
import { checkPaths, isStandardOutput, type NamedPaths } from "./files/paths.js";
import { printableJson, printableLines, send } from "./streams.js";
import type { Definition } from "./definition.js";
import { buildProgram } from "./program.js";
import { startProgress, stopProgress, type Progress } from "./progress/index.js";
import { attempt } from "./files/system-error.js";

interface Choice {
  readonly definition: Definition;
  readonly command: Command;
}

/** Help, the version, or why the command line is unusable. */
interface Reply {
  readonly text: string;
  readonly exitCode: ExitCode;
}

function parse(argv: readonly string[]): Choice | Reply {
  let text = "";
  let choice: Choice | undefined;
  const write = (more: string) => void (text += more);
  const choose = (definition: Definition, command: Command) => (choice = { definition, command });
  try {
    buildProgram({ writeOut: write, writeErr: write, choose }).parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { text, exitCode: exitCodes.success };
  }
  return choice ?? { text, exitCode: exitCodes.unusableInput };
}

function print(text: string, { stdout }: Streams): Promise<void> {
  return attempt("write to standard output", () => send(stdout, printableLines(text)));
}

/** Positionals and flags in one object, after the files that they name have been checked. */
async function checkedArguments({ command }: Choice, streams: Streams) {
  const args: Record<string, unknown> = { ...command.opts() };
  const [inputs, outputs]: NamedPaths[] = [{}, {}];
  command.registeredArguments.forEach((argument, place) => {
    args[argument.name() === "CERT" ? "certificate" : argument.name().toLowerCase()] = inputs[
      argument.name()
    ] = command.args[place];
  });
  for (const option of command.options) {
    const [flag, path] = [option.long ?? "", command.getOptionValue(option.attributeName())];
    const key = flagKeys.find((key) => key === option.attributeName());
    if (key && flagTable[key].type === "output") outputs[option.short ?? flag] = path;
    if (key && takesFile(key)) inputs[flag] = path;
  }
  await checkPaths({ inputs, outputs, json: args.json === true }, streams);
  return args;
}

async function deliver(outcome: Outcome, json: boolean, context: Context, progress: Progress) {
  const { outputs = [] } = outcome;
  const { streams } = context;
  const dataOnStdout = outputs.some(({ path }) => isStandardOutput(path));
  if (dataOnStdout && streams.stdout.isTTY) stopProgress(progress);
  else context.phase("writing");
  await writeOutputs(outputs, streams, async () => {
    stopProgress(progress);
    if (dataOnStdout) context.note(outcome.text);
    else await print(`${json ? printableJson(outcome.json) : outcome.text}\n`, streams);
  });
}

async function execute(choice: Choice, argv: readonly string[], streams: Streams) {
  const args = await checkedArguments(choice, streams);
  const progress = await startProgress(streams.stderr);
  const note = (text: string) =>
    progress.aside(() => streams.stderr.write(`${printableLines(text)}\n`));
  const phase = (text: string) => progress.setPhase(text);
  const context: Context = {
    argv,
    streams,
    note,
    phase,
    onNote: (phrase) => note(worded(phrase)),
    onPhase: phase,
  };
  try {
    const module = await choice.definition.load(args);
    const outcome = await module.run(args, context);
    await deliver(outcome, args.json === true, context, progress);
    return outcome.exitCode;
  } finally {
    stopProgress(progress);
  }
}

export async function run(argv: readonly string[], streams: Streams): Promise<ExitCode> {
  // A failed write to standard output is reported to its caller; standard error has no one to tell.
  streams.stdout.on("error", () => {});
  streams.stderr.on("error", () => {});
  try {
    const parsed = parse(argv);
    if ("command" in parsed) return await execute(parsed, argv, streams);
    if (parsed.exitCode === exitCodes.success) await print(parsed.text, streams);
    else streams.stderr.write(printableLines(parsed.text));
    return parsed.exitCode;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`error: ${printableLines(error.message)}\n`);
    return exitCodes.unusableInput;
  }
}
