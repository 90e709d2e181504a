// Runs Coq on the proofs, in a scratch folder and against a fresh translation of a kernel.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Refusal } from "../trusted/translator/index.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const kernelFolder = join(root, "src/certify/kernel");
const proofsFolder = join(root, "proofs");

/** A finding of these tools, which is printed without a stack trace. */
export class Failure extends Error {}

export class CoqError extends Failure {
  constructor(
    readonly file: string,
    output: string,
  ) {
    super(`Coq refuses ${file}:\n${output.trim()}`);
  }
}

/** A folder under build/ with a copy of the hand-written Coq files, side by side. */
export class Workspace {
  readonly folder: string;

  constructor() {
    mkdirSync(join(root, "build"), { recursive: true });
    this.folder = mkdtempSync(join(root, "build", "proofs-"));
    for (const file of coqFiles(proofsFolder)) {
      copyFileSync(join(proofsFolder, file), join(this.folder, basename(file)));
    }
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.folder, file), text);
  }

  /** These files and all that they import, each after its imports. */
  inOrder(files = coqFiles(this.folder)): string[] {
    const sorted = this.#run("coqdep", ["-sort", ...files], "the imports");
    return sorted.trim().replaceAll("./", "").split(/\s+/);
  }

  /** What Coq prints. */
  compile(file: string): string {
    return this.#run("coqc", ["-q", file], file);
  }

  #run(tool: string, args: string[], subject: string): string {
    const { error, status, stdout, stderr } = spawnSync(tool, ["-Q", ".", "Matchpoint", ...args], {
      cwd: this.folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    if (error && "code" in error && error.code === "ENOENT") {
      throw new Failure(
        `${tool} was not found. The proofs need Coq 8.16; on Debian 12: sudo apt-get install coq`,
      );
    }
    if (error) throw error;
    if (status !== 0) throw new CoqError(subject, stderr);
    return stdout;
  }
}

const coqFiles = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".v"));

/** Runs a tool's main job in a new workspace, and turns its failure into exit code 1. */
export async function runTool(job: (workspace: Workspace) => void | Promise<void>): Promise<void> {
  const workspace = new Workspace();
  try {
    await job(workspace);
    rmSync(workspace.folder, { recursive: true });
  } catch (error) {
    if (!(error instanceof Failure || error instanceof Refusal)) throw error;
    console.error(`FAILED: ${error.message}\nThe files are in ${workspace.folder}.`);
    process.exitCode = 1;
  }
}
