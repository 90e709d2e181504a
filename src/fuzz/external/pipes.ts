// A child's three standard streams as real pipes. Node would give it sockets, which Linux refuses to
// open as /dev/stdin or /dev/stderr, and many a solver reaches its streams by those names.
import { spawnSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

interface Pipes {
  /** The child's ends, which the parent closes once the child has them. */
  readonly theirs: readonly number[];
  readonly ours: readonly Socket[];
}

const { O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;

/** Opening one end waits for the other, unless a reader that does not wait is there first. */
function bothEnds(path: string): { reader: number; writer: number } {
  const first = openSync(path, O_RDONLY | O_NONBLOCK);
  const writer = openSync(path, O_WRONLY);
  const reader = openSync(path, O_RDONLY);
  closeSync(first);
  return { reader, writer };
}

/** Undefined where no named pipe can be made. They lose their names at once. */
export function standardPipes(): Pipes | undefined {
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "matchpoint-"));
  } catch {
    return undefined;
  }
  try {
    const paths = ["input", "output", "errors"].map((name) => join(folder, name));
    if (spawnSync("mkfifo", paths, { stdio: "ignore" }).status !== 0) return undefined;
    const [input, ...outputs] = paths.map(bothEnds);
    return {
      theirs: [input.reader, ...outputs.map(({ writer }) => writer)],
      ours: [
        new Socket({ fd: input.writer, readable: false }),
        ...outputs.map(({ reader }) => new Socket({ fd: reader, readable: true, writable: false })),
      ],
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
