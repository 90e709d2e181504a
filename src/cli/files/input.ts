// From paths and flags to bytes and the readers' options. A file's size is tested before it is read.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { isNumberList, readProblem, type ReadOptions, type Source } from "../../formats/index.js";
import { InputError } from "../../model/errors.js";
import { limitsFromFlags, pastLimit, type Limits } from "../../model/limits.js";
import type { Problem } from "../../model/problem.js";
import type { ProblemArguments } from "../arguments.js";
import type { Context } from "../command.js";
import { statOf } from "./paths.js";
import { attempt } from "./system-error.js";

/** One buffer of the file's own size, which a reader may view as doubles without a copy. */
function readFile(file: number, name: string, limits: Limits): Uint8Array {
  const { size } = fstatSync(file);
  if (size > limits.fileBytes)
    throw pastLimit(limits, "fileBytes", `${name}: it has ${size} bytes`);
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let more = 1; more > 0 && length < size; length += more) {
    more = readSync(file, bytes, length, size - length, null);
  }
  return bytes.subarray(0, length);
}

async function readStream(stream: Readable, name: string, limits: Limits): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Uint8Array>) {
    length += chunk.length;
    if (length > limits.fileBytes) {
      throw pastLimit(limits, "fileBytes", `${name}: it has ${length} bytes or more`);
    }
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(length);
  for (let chunk; (chunk = chunks.pop());) bytes.set(chunk, (length -= chunk.length));
  return bytes;
}

export async function readInput(path: string, limits: Limits, context: Context): Promise<Source> {
  const name = path === "-" ? "standard input" : path;
  const { stdin } = path === "-" ? context.streams : { stdin: undefined };
  if (stdin?.isTTY) context.note("Reading standard input; end it with Ctrl-D.");
  context.phase(stdin?.isTTY ? "" : `reading ${name}`);
  const bytes = await attempt(`read ${name}`, () => {
    if (stdin?.fd !== undefined && fstatSync(stdin.fd).isFile())
      return readFile(stdin.fd, name, limits);
    if (stdin) return readStream(stdin, name, limits);
    if (!statSync(path).isFile()) return readStream(createReadStream(path), name, limits);
    const file = openSync(path, "r");
    try {
      return readFile(file, name, limits);
    } finally {
      closeSync(file);
    }
  });
  return { name, bytes };
}

/** The value of --row-sums or --col-sums: numbers as typed, or the file that it names. */
async function margins(flag: string, text: string | undefined, limits: Limits, context: Context) {
  if (text === undefined || isNumberList(text)) return text;
  if (text === "-" || statOf(text)) return readInput(text, limits, context);
  throw new InputError(
    `${flag} ${text}: there is no such file, and it is not a number or a list such as 3,4,5`,
  );
}

export async function readOptions(
  args: ProblemArguments,
  context: Context,
): Promise<ReadOptions & { readonly limits: Limits }> {
  const limits = limitsFromFlags(args.limit ?? []);
  return {
    ...args,
    limits,
    rowSums: await margins("--row-sums", args.rowSums, limits, context),
    colSums: await margins("--col-sums", args.colSums, limits, context),
    onNote: context.note,
  };
}

/** The problem, and the options that the command's other files are to be read with. */
export async function loadProblem(args: ProblemArguments, context: Context) {
  const options = await readOptions(args, context);
  const source = await readInput(args.problem, options.limits, context);
  const problem: Problem = await readProblem(source, options);
  return { problem, options };
}
