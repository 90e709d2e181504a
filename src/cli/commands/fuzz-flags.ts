// The flags of `matchpoint fuzz`. The campaigns themselves are loaded only when one runs.
import { InvalidArgumentError, Option, type Command } from "commander";
import { answerForms } from "../../model/flags.js";
import * as value from "../flag-values.js";
import type { Definition } from "../definition.js";
import type { FuzzArguments } from "./fuzz-campaign.js";

function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number of seconds above 0, such as 30 or 0.5.");
}

function shard(text: string): FuzzArguments["shard"] {
  const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N with I from 1 to N, such as 2/4.");
}

const solverGroup = "Your solver:";

function requireSolver(command: Command): void {
  const given = (option: Option) => command.getOptionValue(option.attributeName()) !== undefined;
  const stray = command.options.find(
    (option) => option.helpGroupHeading === solverGroup && given(option),
  );
  if (stray && command.opts().solver === undefined) {
    command.error(
      `error: ${stray.long} needs --solver; the built-in solvers are tested exactly, on every kind of case`,
    );
  }
}

export const fuzz: Definition = {
  name: "fuzz",
  declare: (command) =>
    command
      .description("fuzz the built-in solvers against each other, or fuzz yours")
      .option(
        "--runs <N>",
        "stop after N cases (default: 1000, unless --time is given)",
        value.integer(1),
      )
      .option("--time <S>", "stop after S seconds", seconds)
      .option(
        "--seed <N>",
        "the same seed gives the same cases (default: random)",
        value.integer(0, 2 ** 32 - 1),
      )
      .option("--shard <I/N>", "run part I of N of the seed's cases", shard)
      .option("--out <DIR>", "where shrunk failures are written", "fuzz-failures")
      .option("--replay <FILE>", "test one problem file, such as a failure")
      .addOption(
        new Option(
          "--large",
          "cases of hundreds to thousands of vertices (default: 20 runs)",
        ).conflicts(["solver", "replay"]),
      )
      .optionsGroup(solverGroup)
      .option(
        "--solver <CMD>",
        "a shell command that reads problems and writes solutions, a line each",
      )
      .option("--tolerance <EPS>", "the largest error that passes, as for audit", value.tolerance)
      .option("--rtol <R>", "as for audit", value.tolerance)
      .option("--gap <G>", "as for audit", value.tolerance)
      .option("--timeout <S>", "the seconds that one answer may take (default: 5)", seconds)
      .addOption(
        new Option("--answer-as <FORM>", "the answers' form (default: learnt)").choices(
          answerForms,
        ),
      )
      .addOption(
        new Option("--count-from <N>", "what their indices count from").choices(["0", "1"]),
      )
      .option("--general", "add weights, bounds, and margins that are ranges or negative")
      .option("--cheapest", "send costs in place of a target")
      .option("--entropy", "send seeds to be scaled, and with --cheapest their costs over γ")
      .option("--assignment", "send complete tables of costs, square or not, to be matched")
      .option("--complete", "only complete graphs")
      .option("--square", "only as many rows as columns")
      .option("--unit-margins", "only margins of 1")
      .option("--feasible", "only problems that have a solution")
      .option("--min-side <N>", "at least N rows and N columns", value.integer(0, 200))
      .option("--max-side <N>", "at most N rows and N columns (default: 6)", value.integer(1, 200))
      .option(
        "--magnitude <N>",
        "no target or cost above N in size (default: 8; any with --harsh or --entropy)",
        value.integer(1),
      )
      .option("--float32", "only numbers that float32 holds exactly")
      .option("--harsh", "add cases that a sound double-precision solver may miss")
      .hook("preAction", requireSolver),
  examples: [
    "fuzz --runs 2000 --seed 1",
    "fuzz --large --time 600",
    'fuzz --solver "python3 my_solver.py" --complete --feasible --runs 500',
    'fuzz --solver "python3 my_transport.py" --cheapest --complete --feasible --harsh',
    'fuzz --solver "python3 my_sinkhorn.py" --entropy --cheapest --complete --feasible',
  ],
  load: ({ solver }) => (solver === undefined ? import("./fuzz.js") : import("./fuzz-solver.js")),
};
