// From paths and flags to bytes, and to a statement. A file's size is tested before it is read.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { isOneValue } from "../../statement/edge-flags.js";
import { isNumberList } from "../../formats/margins.js";
import type { Source } from "../../formats/reading.js";
import { InputError } from "../../model/errors.js";
import { fileKeys, flagTable, type FileKey, type FlagValues } from "../../model/flags.js";
import { limitsFromFlags, pastLimit, type Limits } from "../../model/limits.js";
import { flagName } from "../../model/phrase.js";
import { checkValues } from "../../route/flag-values.js";
import { openFile, openFiles, type Flags, type Statement } from "../../route/job.js";
import type { Context } from "../command.js";
import { fileAndPart, statOf } from "./paths.js";
import { attempt } from "./system-error.js";

/** The arguments of every command that reads a problem. A flag's file is still its name. */
export interface Arguments extends FlagValues<string> {
  readonly problem: string;
  /** Each `name=value`. */
  readonly limit?: readonly string[];
}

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

export async function readInput(
  argument: string,
  limits: Limits,
  context: Context,
): Promise<Source> {
  const { path, part } = fileAndPart(argument);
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
  return { name, bytes, part };
}

/** A flag's value: numbers as typed, or the file that it names. */
async function valueOf(key: FileKey, text: string, limits: Limits, context: Context) {
  const { type } = flagTable[key];
  if (type === "file") return readInput(text, limits, context);
  const isSums = type === "sums";
  if ((isSums ? isNumberList : isOneValue)(text)) return text;
  const { path } = fileAndPart(text);
  if (path === "-" || statOf(path)) return readInput(text, limits, context);
  const instead = isSums ? "or a list such as 3,4:6,free" : "such as 0.5";
  throw new InputError(
    `${flagName(key)} ${text}: there is no such file, and it is not a number ${instead}`,
  );
}

export const openInput = async (argument: string, limits: Limits, context: Context) =>
  openFile(await readInput(argument, limits, context), limits);

/** The arguments, with the problem's file and the flags' files read. */
export async function statementOf(args: Arguments, context: Context): Promise<Statement> {
  const limits = limitsFromFlags(args.limit ?? []);
  checkValues(args, limits);
  const flags: Record<string, unknown> = { ...args };
  for (const key of fileKeys) {
    const text = args[key];
    if (text !== undefined) flags[key] = await valueOf(key, text, limits, context);
  }
  return openFiles({
    table: await readInput(args.problem, limits, context),
    flags: flags as Flags,
    limits,
  });
}
