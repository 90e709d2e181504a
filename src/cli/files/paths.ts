// Whatever can be known to be wrong with a command's files is refused before the long work begins.
import {
  accessSync,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import type { Stats } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../model/errors.js";
import type { Streams } from "../command.js";
import { attempt } from "./system-error.js";

/** Paths by the argument that names them, such as `PROBLEM` or `--matrix`. */
export type NamedPaths = Record<string, string | undefined>;

export function isStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout" || path === "/dev/fd/1";
}

/** What is at the path, if anything that can be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** `FILE#SHEET!RANGE` in its two parts, unless a file has that whole name. Either may hold a `#`. */
export function fileAndPart(argument: string): { path: string; part?: string } {
  if (statOf(argument)) return { path: argument };
  for (let at = argument.lastIndexOf("#"); at > 0; at = argument.lastIndexOf("#", at - 1)) {
    const path = argument.slice(0, at);
    const isInput = path === "-" || statOf(path)?.isDirectory() === false;
    if (isInput) return { path, part: argument.slice(at + 1) };
  }
  return { path: argument };
}

/** The file that a write to `path` would reach. Replacing that one keeps a link a link. */
export function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const folder = realpathSync.native(dirname(path));
  const dangles = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return dangles
    ? destinationOf(resolve(folder, readlinkSync(path)))
    : join(folder, basename(path));
}

function given(paths: NamedPaths): [name: string, path: string][] {
  return Object.entries(paths).flatMap(([name, path]) => {
    if (path === "") throw new InputError(`${name} is empty; name a file`);
    return path === undefined ? [] : [[name, path]];
  });
}

/** The same for two names of one existing file, and undefined for anything but a file. */
function identityOf(stats: Stats | undefined): string | undefined {
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Tests that the path can be written, and returns its identity unless it is a device or a pipe. */
function probeOutput(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() || path.endsWith(sep)) {
    throw new InputError(`cannot write ${path}: it is a folder; name a file in it`);
  }
  if (!statOf(dirname(path))) {
    throw new InputError(
      `cannot write ${path}: there is no folder ${dirname(path)}; create it first`,
    );
  }
  if (stats) accessSync(path, constants.W_OK);
  if (stats && !stats.isFile()) return undefined;
  const destination = destinationOf(path);
  accessSync(dirname(destination), constants.W_OK);
  return identityOf(stats) ?? destination;
}

function refuseSharing(stream: string, names: string[]): void {
  if (names.length > 1) {
    throw new InputError(
      `${names[0]} and ${names[1]} cannot both use ${stream}; name a file for one`,
    );
  }
}

export async function checkPaths(
  files: { inputs: NamedPaths; outputs: NamedPaths; json: boolean },
  streams: Streams,
): Promise<void> {
  const inputs = given(files.inputs).map(([name, text]) => [name, fileAndPart(text).path]);
  const outputs = given(files.outputs);
  const readers = inputs.filter(([, path]) => path === "-").map(([name]) => name);
  const printers = outputs.filter(([, path]) => isStandardOutput(path)).map(([name]) => name);
  refuseSharing("standard input", readers);
  refuseSharing("standard output", files.json ? [...printers, "--json"] : printers);

  const owners = new Map<string | undefined, string>();
  for (const [name, path] of inputs) {
    if (path !== "-") owners.set(identityOf(statOf(path)), name);
    else if (streams.stdin.fd !== undefined)
      owners.set(identityOf(fstatSync(streams.stdin.fd)), name);
  }
  for (const [name, path] of outputs) {
    if (isStandardOutput(path)) continue;
    const identity = await attempt(`write ${path}`, () => probeOutput(path));
    if (identity !== undefined && owners.has(identity)) {
      throw new InputError(
        `${name} ${path} would overwrite the file given as ${owners.get(identity)}; name another file`,
      );
    }
    owners.set(identity, name);
  }
}
