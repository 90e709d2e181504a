// A batch is an array of problems of shape (…, n, m). A flag's file serves all of them, unless it is
// an array that starts with the same dimensions: then each sample has its own.
import type { Source } from "../../formats/reading.js";
import { InputError } from "../../model/errors.js";
import { printable } from "../../model/labels.js";
import { fileFlags, flagName, type FileFlag } from "../flags.js";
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
}

const laterNotesKept = 5;

const startsWith = ({ shape }: Tensor, leading: readonly number[]) =>
  shape.length > leading.length && leading.every((length, axis) => shape[axis] === length);

/** Each sample's file of a flag, or undefined where one serves all. */
async function samplesOfFlag(key: FileFlag, source: Source, problems: Tensor) {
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
  const stacked: [FileFlag, (index: number) => Source][] = [];
  for (const key of Object.keys(fileFlags) as FileFlag[]) {
    const value = options[key];
    const samples = typeof value === "object" && (await samplesOfFlag(key, value, problems));
    if (samples) stacked.push([key, samples]);
  }

  const [seen, notes] = [new Set<string>(), [] as string[]];
  let later = 0;
  const note = (index: number, text: string) => {
    if (seen.has(text) || (index > 0 && ++later > laterNotesKept)) return;
    seen.add(text);
    const placed = index > 0 ? `sample ${sampleName(index, shape)}: ${text}` : text;
    notes.push(placed);
    options.onNote?.(placed);
  };
  const jobAt = (index: number) =>
    open(sampleSource(source.name, problems, index, 2), {
      ...options,
      ...Object.fromEntries(stacked.map(([key, samples]) => [key, samples(index)])),
      onNote: (text) => note(index, text),
      onPhase: undefined,
      digests: false,
    });
  return { shape, options, notes, jobAt };
}

/** Each sample's answer: a matrix, or a vector as an assignment is. */
export async function answersOf(source: TensorSource, { shape }: Batch) {
  const tensor = await tensorOf(source);
  const rank = (tensor?.shape.length ?? 0) - shape.length;
  if (tensor && startsWith(tensor, shape) && rank <= 2) {
    return (index: number) => sampleSource(source.name, tensor, index, rank);
  }
  if (sampleCount(shape) === 1) return () => source;
  const found = tensor ? `its shape is ${shapeText(tensor.shape)}` : "this is not an array";
  throw new InputError(
    `${printable(source.name)}: ${found}, but the problems are a batch of ${shapeText(shape)}; ` +
      `give one array with an answer for each`,
  );
}
