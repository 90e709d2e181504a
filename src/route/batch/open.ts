// A batch is an array of problems of shape (…, n, m). A flag's file serves all of them, unless it is
// an array that starts with the same dimensions: then each sample has its own.
import { readSolution, type AnswerFlags } from "../../formats/answer/index.js";
import { readingOf } from "../../formats/named.js";
import { costFactor } from "../../statement/problem-flags.js";
import type { Reading, Source } from "../../formats/reading.js";
import { scaled } from "../../model/reshape.js";
import { hasShape, understood, unsettled } from "../../model/answer-forms.js";
import { InputError } from "../../model/errors.js";
import { say, worded, type Phrase } from "../../model/phrase.js";
import { printable } from "../../model/labels.js";
import type { Problem } from "../../model/problem.js";
import type { ListedProblem, Solution } from "../../model/solution.js";
import { fileKeys, type FileKey } from "../../model/flags.js";
import { flagName } from "../flags.js";
import { openJob, type Job, type JobOptions } from "../job.js";
import { sampleCount, sampleSource, shapeText, tensorOf } from "./tensor.js";
import type { Tensor, TensorSource } from "./tensor.js";
import { sampleName } from "./text.js";

export interface Batch {
  /** The dimensions before a sample's own. */
  readonly shape: readonly number[];
  readonly options: JobOptions;
  /** The first sample's notes, and a few that only other samples have. */
  readonly notes: readonly string[];
  /** @throws InputError if this sample is no problem. */
  jobAt(index: number): Promise<Job>;
  /** That job's problem. Where only its numbers differ from another's, no flag is read again. */
  problemAt(index: number): Promise<ListedProblem>;
}

const laterNotesKept = 5;

const startsWith = ({ shape }: Tensor, leading: readonly number[]) =>
  shape.length > leading.length && leading.every((length, axis) => shape[axis] === length);

/** Each sample's file of a flag, or undefined where one serves all. */
async function samplesOfFlag(key: FileKey, source: Source, problems: Tensor) {
  const leading = problems.shape.slice(0, -2);
  const tensor = await tensorOf(source);
  if (!tensor) return undefined;
  const own = tensor.shape.slice(leading.length);
  const [rows, columns] = problems.shape.slice(-2);
  const length = key === "rowSums" ? rows : key === "colSums" ? columns : undefined;
  const fits =
    length === undefined ? own.length === 2 : own.length <= 2 && sampleCount(own) === length;
  if (fits && startsWith(tensor, leading)) {
    return (index: number) => sampleSource(source.name, tensor, index, own.length);
  }
  const isShared = length === undefined || sampleCount(tensor.shape) === length;
  if (tensor.shape.length < 2 || (tensor.shape.length === 2 && isShared)) return undefined;
  const wanted = length === undefined ? [rows, columns] : [length];
  throw new InputError(
    `${flagName(key)} ${printable(source.name)}: its shape is ${shapeText(tensor.shape)}; give ` +
      `${shapeText(wanted)} for all samples, or ${shapeText([...leading, ...wanted])} for each`,
  );
}

/**
 * @param source One that `isBatch` accepts.
 * @param open How to open one sample.
 */
export async function openBatch(
  source: TensorSource,
  options: JobOptions,
  open = openJob,
): Promise<Batch> {
  const problems = (await tensorOf(source)) as Tensor;
  const shape = problems.shape.slice(0, -2);
  const stacked: [FileKey, (index: number) => Source][] = [];
  for (const key of fileKeys) {
    const value = options[key];
    const samples = typeof value === "object" && (await samplesOfFlag(key, value, problems));
    if (samples) stacked.push([key, samples]);
  }

  const [seen, notes] = [new Set<string>(), [] as string[]];
  let later = 0;
  const note = (index: number, phrase: Phrase) => {
    const text = worded(phrase);
    if (seen.has(text) || (index > 0 && ++later > laterNotesKept)) return;
    seen.add(text);
    const placed = index > 0 ? say`sample ${sampleName(index, shape)}: ${phrase}` : phrase;
    notes.push(worded(placed));
    options.onNote?.(placed);
  };
  const jobAt = (index: number) =>
    open(sampleSource(source.name, problems, index, 2), {
      ...options,
      ...Object.fromEntries(stacked.map(([key, samples]) => [key, samples(index)])),
      onNote: (phrase) => note(index, phrase),
      onPhase: undefined,
      digests: false,
    });

  const { relative, totals, dropZeros, pattern, mirror } = options;
  const areAlike = stacked.length === 0 && !(relative || totals || dropZeros || pattern || mirror);
  const reading = readingOf(options, "problem");
  let model: Job["problem"] | undefined;
  async function problemAt(index: number) {
    const matrix = areAlike ? fullMatrix(problems, index, reading) : undefined;
    if (!matrix) return (await jobAt(index)).problem;
    if (!model) return (model = (await jobAt(index)).problem);
    const { costs } = model;
    return { ...model, target: costs ? scaled(matrix.values, costFactor(costs)) : matrix.values };
  }
  return { shape, options, notes, jobAt, problemAt };
}

/** The sample, if it has a number in every cell. What is wrong with it is left to its reader to say. */
function fullMatrix(tensor: Tensor, index: number, reading: Reading) {
  try {
    const contents = tensor.sample(index, 2, reading);
    return contents.kind === "array" && !contents.matrix.gaps ? contents.matrix : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export interface Answers {
  sourceAt(index: number): Source;
  /** @throws InputError if this sample is no answer to the problem. */
  solutionAt(index: number, problem: Problem): Solution | Promise<Solution>;
}

/** Each sample's answer is a matrix, or a vector as an assignment is. */
export async function answersOf(
  source: TensorSource,
  { shape, options }: Batch,
  { answerAs, answerDecimal, countFrom }: AnswerFlags,
): Promise<Answers> {
  const tensor = await tensorOf(source);
  const rank = (tensor?.shape.length ?? 0) - shape.length;
  const stack = tensor && startsWith(tensor, shape) && rank <= 2 ? tensor : undefined;
  if (!stack && sampleCount(shape) !== 1) {
    const found = tensor ? `its shape is ${shapeText(tensor.shape)}` : "this is not an array";
    throw new InputError(
      `${printable(source.name)}: ${found}, but the problems are a batch of ${shapeText(shape)}; ` +
        `give one array with an answer for each`,
    );
  }
  const sourceAt = (index: number) =>
    stack ? sampleSource(source.name, stack, index, rank) : source;
  const flags = { ...options, answerAs, answerDecimal, countFrom, onNote: undefined };
  const reading = readingOf(flags, "solution");
  const mayBeMatrix = stack && rank === 2 && answerAs === undefined;
  return {
    sourceAt,
    solutionAt(index, problem) {
      const matrix = mayBeMatrix && fullMatrix(stack, index, reading);
      return matrix && hasShape(matrix, problem)
        ? understood(unsettled(matrix, problem), problem, flags)
        : readSolution(sourceAt(index), problem, flags);
    },
  };
}
