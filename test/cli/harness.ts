// Runs the command line in this process, on files in folders that last as long as the test.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/run.js";

/** A stream that keeps what it is given. */
export function sink(properties = {}) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, properties, { text: () => Buffer.concat(chunks).toString() });
}

export async function matchpoint(
  argv: string[],
  { stdin = "" as string | Uint8Array | Readable, stdout = sink() } = {},
) {
  const stderr = sink();
  const input = stdin instanceof Readable ? stdin : Readable.from([Buffer.from(stdin)]);
  const code = await run(argv, { stdin: input, stdout, stderr });
  return { code, stdout: stdout.text(), stderr: stderr.text() };
}

/**
 * Makes a folder with these files, anything but text or bytes as JSON. The result gives the path of
 * a name in it, or of the folder itself.
 */
export function folder(files: Record<string, unknown> = {}): (name?: string) => string {
  const root = mkdtempSync(join(tmpdir(), "matchpoint-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(root, name), raw ? content : JSON.stringify(content));
  }
  return (name = "") => join(root, name);
}

/** The example of the README: a 3 × 3 graph without its first corner. */
export const missingCorner = {
  right: ["p", "q", "r"],
  matrix: [
    [null, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ],
};

export const missingCornerCertificate = {
  claim: "optimal",
  x: ["1/2", "1/2", "1/2", "1/4", "1/4", "1/2", "1/4", "1/4"].map((value, edge) => [edge, value]),
  rho: { left: ["3/8", "1/8", "1/8"], right: ["3/8", "1/8", "1/8"] },
  squaredDistance: "5/4",
};
