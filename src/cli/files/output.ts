// Outputs appear whole or not at all. Each file is first written under a hidden name beside its
// destination. Only when all of them and the streams have succeeded are they renamed into place,
// in one synchronous step that no signal handler can interrupt.
import { copyFileSync, linkSync, renameSync, rmSync } from "node:fs";
import { closeSync, fchmodSync, fsyncSync, openSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Output, Streams } from "../command.js";
import { destinationOf, isStandardOutput, statOf } from "./paths.js";
import { printableLines, send } from "../streams.js";
import { attempt } from "./system-error.js";

type Chunk = string | Uint8Array;

interface Draft {
  /** As the user named it. */
  readonly path: string;
  readonly destination: string;
  readonly hidden: string;
}

/** Text is gathered up to this many characters, so that short lines cost no system call each. */
const batchLength = 1 << 16;

function* batched(chunks: Iterable<Chunk>): Generator<Chunk> {
  let text = "";
  for (const chunk of chunks) {
    if (typeof chunk === "string") text += chunk;
    if (typeof chunk === "string" && text.length < batchLength) continue;
    if (text !== "") yield text;
    if (typeof chunk !== "string") yield chunk;
    text = "";
  }
  if (text !== "") yield text;
}

/** Hands the output's bytes to `write` one piece after another, packed if its name asks for it. */
async function pour({ path, chunks }: Output, write: (chunk: Chunk) => void | Promise<void>) {
  const drain = async (pieces: Iterable<Chunk> | AsyncIterable<Chunk>) => {
    for await (const piece of pieces) {
      await write(piece);
      await nextTurn(); // Ctrl-C is heard between turns of the event loop.
    }
  };
  if (!/\.gz$/i.test(path)) return drain(batched(chunks));
  const { createGzip } = await import("node:zlib");
  const { pipeline } = await import("node:stream/promises");
  await pipeline(batched(chunks), createGzip(), drain);
}

async function writeDraft(output: Output, drafts: Draft[]): Promise<void> {
  const destination = destinationOf(output.path);
  const name = `.matchpoint-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const hidden = join(dirname(destination), name);
  const file = openSync(hidden, "wx");
  drafts.push({ path: output.path, destination, hidden });
  try {
    const old = statOf(destination);
    if (old) fchmodSync(file, old.mode);
    await pour(output, (chunk) => writeFileSync(file, chunk));
    fsyncSync(file); // Some file systems report a full disk only now.
  } finally {
    closeSync(file);
  }
}

async function writeStream(output: Output, { stdout }: Streams): Promise<void> {
  if (isStandardOutput(output.path)) {
    const decoder = new TextDecoder();
    const shown = (chunk: Chunk) =>
      printableLines(typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
    return pour(output, (chunk) => send(stdout, stdout.isTTY ? shown(chunk) : chunk));
  }
  const device = await open(output.path, "a");
  await pour(output, (chunk) => device.writeFile(chunk)).finally(() => device.close());
}

// A signal handler waits for the event loop, which a running solver never returns to. So none is
// installed, and Ctrl-C kills at once, except while there is something to tidy away.
const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `tidy` before a signal or an exit ends the process, until the returned function is called. */
function onInterrupt(tidy: () => void): () => void {
  const release = () => {
    process.off("exit", tidy);
    for (const signal of signals) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals) => {
    tidy();
    release();
    process.kill(process.pid, signal); // Die of the signal itself, as a shell expects.
  };
  process.on("exit", tidy);
  for (const signal of signals) process.on(signal, stop);
  return release;
}

const backupOf = (draft: Draft) => `${draft.hidden}.old`;

function backUp(draft: Draft): void {
  try {
    linkSync(draft.destination, backupOf(draft));
  } catch {
    copyFileSync(draft.destination, backupOf(draft)); // The file system has no hard links.
  }
}

/** Renames every draft into place. If one cannot be, those before it are taken back. */
function publish(drafts: readonly Draft[]): void {
  const undo: (() => void)[] = [];
  try {
    for (const draft of drafts) {
      const keepsOld = draft !== drafts.at(-1) && statOf(draft.destination) !== undefined;
      if (keepsOld) backUp(draft);
      renameSync(draft.hidden, draft.destination);
      undo.push(() =>
        keepsOld ? renameSync(backupOf(draft), draft.destination) : rmSync(draft.destination),
      );
    }
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}

/** An open descriptor, a device or a named pipe: it cannot be replaced, only written to. */
function isStream({ path }: Output): boolean {
  const isDescriptor = isStandardOutput(path) || /^\/dev\/(stderr|fd\/\d+)$/.test(path);
  return isDescriptor || statOf(path)?.isFile() === false;
}

/**
 * Writes all the outputs, or leaves every file as it was. `report` runs last before the files are
 * renamed into place, and its failure cancels them too.
 */
export async function writeOutputs(
  outputs: readonly Output[],
  streams: Streams,
  report?: () => Promise<void>,
): Promise<void> {
  const drafts: Draft[] = [];
  const tidy = () => {
    for (const draft of drafts) {
      rmSync(draft.hidden, { force: true });
      rmSync(backupOf(draft), { force: true });
    }
  };
  const release = onInterrupt(tidy);
  try {
    for (const output of outputs.filter((output) => !isStream(output))) {
      await attempt(`write ${output.path}`, () => writeDraft(output, drafts));
    }
    for (const output of outputs.filter(isStream)) {
      const name = isStandardOutput(output.path) ? "standard output" : output.path;
      await attempt(`write to ${name}`, () => writeStream(output, streams));
    }
    await report?.();
    await nextTurn(); // The last chance for a pending Ctrl-C.
    await attempt(`write ${drafts.map(({ path }) => path).join(" and ")}`, () => publish(drafts));
  } finally {
    tidy();
    release();
  }
}
