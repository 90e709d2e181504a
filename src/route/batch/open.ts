// A batch is an array of problems of shape (…, n, m). A flag's file serves all of them, unless it is
// an array that starts with the same dimensions: then each sample has its own.
import { solutionIn } from "../../formats/answer/index.js";
import { readingOf } from "../../formats/named.js";
import type { Reading, Source, Tensor } from "../../formats/reading.js";
import { hasShape, understood, unsettled } from "../../model/answer-forms.js";
import { InputError, unlessRefused } from "../../model/errors.js";
import { signsOf } from "../../model/exact-vector.js";
import { fileKeys, flagKeys, flagTable, statesProblem } from "../../model/flags.js";
import type { FileKey, FlagKey } from "../../model/flags.js";
import { printable } from "../../model/labels.js";
import { say, worded, type Phrase } from "../../model/phrase.js";
import type { ExactVector, Problem } from "../../model/problem.js";
import { scaled } from "../../model/reshape.js";
import type { Solution } from "../../model/solution.js";
import { costFactor } from "../../statement/problem-flags.js";
import { openJob, type Job, type Shell, type Statement } from "../job.js";
import { sampleCount, sampleName, sampleSource, shapeText } from "./tensor.js";

export interface Batch extends Statement, Shell {
  /** The dimensions before a sample's own. */
  readonly shape: readonly number[];
  /** The first sample's notes, and a few that only other samples have. */
  readonly notes: readonly Phrase[];
  /** @throws InputError if this sample is no problem. */
  jobAt(index: number): Job;
}

/** What these do to a full table does not depend on its numbers, so one sample's work serves all. */
const blindFlags: readonly FlagKey[] = [
  ...(["rowSums", "colSums", "sumSlack", "rescaleMargins", "cost", "maximise"] as const),
  ...(["weights", "lower", "upper", "fix", "fill", "dropNan", "entropy"] as const),
];

const laterNotesKept = 5;

const startsWith = ({ shape }: Tensor, leading: readonly number[]) =>
  shape.length > leading.length && leading.every((length, axis) => shape[axis] === length);

/** Each sample's file of a flag, or undefined where one serves all. */
function samplesOfFlag(key: FileKey, source: Source, problems: Tensor) {
  const leading = problems.shape.slice(0, -2);
  const { tensor } = source;
  if (!tensor) return undefined;
  const own = tensor.shape.slice(leading.length);
  const [rows, columns] = problems.shape.slice(-2);
  const length = flagTable[key].type !== "sums" ? undefined : key === "rowSums" ? rows : columns;
  const fits =
    length === undefined ? own.length === 2 : own.length <= 2 && sampleCount(own) === length;
  if (fits && startsWith(tensor, leading)) {
    return (index: number) => sampleSource(source.name, tensor, index, own.length);
  }
  const isShared = length === undefined || sampleCount(tensor.shape) === length;
  if (tensor.shape.length < 2 || (tensor.shape.length === 2 && isShared)) return undefined;
  const wanted = length === undefined ? [rows, columns] : [length];
  throw new InputError(
    say`${{ role: key, name: printable(source.name) }}: its shape is ${shapeText(tensor.shape)}; give ${shapeText(wanted)} for all samples, or ${shapeText([...leading, ...wanted])} for each`,
  );
}

/** @param statement One whose table `isBatch` accepts. */
export function openBatch(statement: Statement, shell: Shell = {}): Batch {
  const { table, flags, limits } = statement;
  const problems = table.tensor as Tensor;
  const shape = problems.shape.slice(0, -2);
  const stacked = fileKeys.flatMap((key) => {
    const value = flags[key];
    const samples = typeof value === "object" && samplesOfFlag(key, value, problems);
    return samples ? [{ key, samples }] : [];
  });

  const [seen, notes] = [new Set<string>(), [] as Phrase[]];
  let later = 0;
  const shellAt = (index: number): Shell => ({
    spell: shell.spell,
    onNote(note) {
      if (index > 0 && later >= laterNotesKept) return;
      const text = worded(note);
      if (seen.has(text)) return;
      seen.add(text);
      later += Number(index > 0);
      notes.push(index > 0 ? say`sample ${sampleName(index, shape)}: ${note}` : note);
      shell.onNote?.(notes[notes.length - 1]);
    },
  });

  const isIdle = (key: FlagKey) => !flags[key] || !statesProblem(key) || blindFlags.includes(key);
  const areAlike = stacked.length === 0 && flagKeys.every(isIdle);
  const isSeed = flags.entropy && flags.cost === undefined;
  const reading = readingOf({ ...flags, limits }, "problem");
  let model: { readonly problem: Job["problem"]; readonly notes: readonly Phrase[] } | undefined;
  function jobAt(index: number): Job {
    const full = areAlike ? fullMatrix(problems, index, reading) : undefined;
    const matrix = full && (!isSeed || hasPlainSigns(full.values, flags)) ? full : undefined;
    if (matrix && model) {
      const { costs } = model.problem;
      const numbers = costs ? scaled(matrix.values, costFactor(costs)) : matrix.values;
      return openJob(statement, shellAt(index), {
        problem:
          costs && "cost" in model.problem
            ? { ...model.problem, cost: numbers }
            : { ...model.problem, target: numbers },
        notes: model.notes,
      });
    }
    const own = Object.fromEntries(stacked.map(({ key, samples }) => [key, samples(index)]));
    const sample = {
      table: sampleSource(table.name, problems, index, 2),
      flags: { ...flags, ...own },
    };
    const job = openJob({ ...statement, ...sample }, shellAt(index));
    if (matrix) model = { problem: job.problem, notes: [...job.notes] };
    return job;
  }
  return { ...statement, ...shell, shape, notes, jobAt };
}

/** A seed's signs decide its bounds, so only positive seeds share theirs. A fixed cell may alter a seed. */
const hasPlainSigns = (seed: ExactVector, { fix }: Statement["flags"]) =>
  fix === undefined && signsOf(seed).every((sign) => sign > 0);

/** The sample, if it has a number in every cell. What is wrong with it is left to its reader to say. */
function fullMatrix(tensor: Tensor, index: number, reading: Reading) {
  const contents = unlessRefused(() => tensor.sample(index, 2, reading));
  return contents?.kind === "array" && !contents.matrix.gaps ? contents.matrix : undefined;
}

export interface Answers {
  sourceAt(index: number): Source;
  /** @throws InputError if this sample is no answer to the problem. */
  solutionAt(index: number, problem: Problem): Solution;
}

/** Each sample's answer is a matrix, or a vector as an assignment is. */
export function answersOf(source: Source, batch: Batch): Answers {
  const [{ tensor }, { shape, limits }] = [source, batch];
  const rank = (tensor?.shape.length ?? 0) - shape.length;
  const stack = tensor && startsWith(tensor, shape) && rank <= 2 ? tensor : undefined;
  if (!stack && sampleCount(shape) !== 1) {
    const found = tensor ? `its shape is ${shapeText(tensor.shape)}` : "this is not an array";
    throw new InputError(
      `${printable(source.name) || "the answers"}: ${found}, but the problems are a batch of ${shapeText(shape)}; ` +
        `give one array with an answer for each`,
    );
  }
  const sourceAt = (index: number) =>
    stack ? sampleSource(source.name, stack, index, rank) : source;
  const flags = { ...batch.flags, limits };
  const reading = readingOf(flags, "solution");
  const mayBeMatrix = stack && rank === 2 && flags.answerAs === undefined;
  return {
    sourceAt,
    solutionAt(index, problem) {
      const matrix = mayBeMatrix && fullMatrix(stack, index, reading);
      return matrix && hasShape(matrix, problem)
        ? understood(unsettled(matrix, problem), problem, flags)
        : solutionIn(sourceAt(index), problem, flags);
    },
  };
}
