// Someone's solver as a child process: a line in, a line out. After a crash or a hang it is killed
// with all that it started, and the next question starts it afresh.
import { spawn, spawnSync } from "node:child_process";
import type { ChildProcess, ChildProcessWithoutNullStreams } from "node:child_process";
import { closeSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { InputError } from "../../model/errors.js";
import { standardPipes } from "./pipes.js";
import { timer } from "./timer.js";

export type Reply =
  | { readonly kind: "line"; readonly line: string }
  | {
      readonly kind: "crash" | "hang" | "not-a-solution";
      readonly message: string;
      readonly stack?: string;
    };

/** Far above any answer to a fuzzer's case; it stops a solver that writes without end. */
const longestLine = 1 << 22;

/** The seconds that a first start may take, for an interpreter and its imports on a cold disk. */
const firstStart = 10;

// The command gets a process group of its own, and a guard in it that waits on a pipe from us. The
// pipe closes however we end, even by SIGKILL, and then the guard kills the group.
const guarded = `{ read -r _ <&3; kill -s KILL 0; } >/dev/null 2>&1 & exec /bin/sh -c "$0" 3<&-`;
const windows = process.platform === "win32";

/** The end of its standard error, less the stack frames that would crowd out the message. */
function lastWords(errors: string): string {
  const lines = errors.split("\n").filter((line) => !/^\s*$|^\s+at /.test(line));
  return withShortLines(lines.slice(-8).join("\n"));
}

const withShortLines = (text: string) => text.trimEnd().replace(/^(.{200}).+/gm, "$1…");

/** One life of the command. */
class Child {
  private readonly process: ChildProcess;
  private readonly input: Writable;
  private readonly outputs: readonly Readable[];
  private readonly gone: Promise<void>;
  private output = "";
  private errors = "";
  private ending?: string;
  private wake = () => {};

  constructor(command: string) {
    const pipes = windows ? undefined : standardPipes();
    const child = windows
      ? spawn(command, { shell: true })
      : spawn("/bin/sh", ["-c", guarded, command], {
          detached: true,
          stdio: [...(pipes?.theirs ?? (["pipe", "pipe", "pipe"] as const)), "pipe"],
        });
    for (const end of pipes?.theirs ?? []) closeSync(end);
    const [input, output, errors] = pipes?.ours ?? (child as ChildProcessWithoutNullStreams).stdio;
    [this.process, this.input, this.outputs] = [child, input, [output, errors]];
    const drained = this.outputs.map((stream) => new Promise((done) => stream.on("close", done)));
    input.on("error", () => {}); // Its exit says more than the broken pipe.
    output.setEncoding("utf8").on("data", (text: string) => {
      if (this.output.length <= longestLine) this.output = (this.output + text).trimStart();
      this.wake();
    });
    errors.setEncoding("utf8").on("data", (text: string) => {
      this.errors = (this.errors + text).slice(-4000);
    });
    this.gone = new Promise((resolve) => {
      const end = (how: string) => {
        this.ending = how;
        this.wake();
        resolve();
      };
      child.on("error", (error) => end(`failed (${error.message})`));
      child.on("exit", (status, signal) => {
        this.killGroup();
        // Its last words may still be in the pipes, which a runaway grandchild could hold for ever.
        const finish = () =>
          end(signal ? `was killed by ${signal}` : `exited with status ${status}`);
        const cancel = timer(1, finish);
        void Promise.all(drained).then(cancel).then(finish);
      });
    });
  }

  send(line: string): void {
    this.errors = "";
    this.input.write(`${line}\n`);
  }

  async reply(seconds: number): Promise<Reply> {
    let late = false;
    const giveUp = () => {
      late = true;
      this.wake();
    };
    // If it was we who were held up, the answer is in the pipe; one more turn of the loop reads it.
    const cancel = timer(seconds, () => setImmediate(giveUp));
    const waiting = () => !this.output.includes("\n") && this.output.length <= longestLine;
    while (waiting() && this.ending === undefined && !late) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    cancel();
    if (!waiting()) return this.takeLine();
    if (this.ending === undefined) return { kind: "hang", message: "" };
    const words = lastWords(this.errors);
    const message = `${this.ending}${words && `, saying:\n${words}`}`;
    return { kind: "crash", message, ...(words && { stack: withShortLines(this.errors) }) };
  }

  async stop(): Promise<void> {
    if (this.process.exitCode === null && this.process.signalCode === null) this.killGroup();
    await this.gone;
    for (const stream of [this.input, ...this.outputs, ...this.process.stdio]) stream?.destroy();
  }

  private takeLine(): Reply {
    const [line, ...more] = this.output.split("\n");
    this.output = "";
    if (line.length > longestLine) {
      return {
        kind: "not-a-solution",
        message: `wrote over ${longestLine} characters in one line`,
      };
    }
    if (more.join("").trim() === "") return { kind: "line", line };
    const message = `wrote several lines for one problem, the first ${JSON.stringify(line.slice(0, 80))}`;
    return { kind: "not-a-solution", message };
  }

  private killGroup(): void {
    const { pid } = this.process;
    if (pid === undefined) return;
    if (windows) return void spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // No one is left in the group.
    }
  }
}

export class SolverProcess {
  private child?: Child;
  private everStarted = false;
  /** The seconds allowed on top of the time-out for a first answer after a start. */
  private startUp = firstStart;

  constructor(
    private readonly command: string,
    private readonly timeout: number,
  ) {}

  /** @throws {InputError} if the command ends by itself before it is asked anything. */
  async ask(line: string): Promise<Reply> {
    const fresh = this.child === undefined;
    const began = performance.now();
    this.child ??= new Child(this.command);
    this.child.send(line);
    const reply = await this.child.reply(this.timeout + (fresh ? this.startUp : 0));
    const generously = 0.25 + (3 * (performance.now() - began)) / 1000;
    if (reply.kind !== "line") await this.stop();
    if (reply.kind === "crash" && !this.everStarted) await this.requireStart(generously);
    if (fresh && reply.kind !== "hang") this.startUp = generously;
    this.everStarted = true;
    if (reply.kind === "line") return reply;
    const hang = `gave no answer in ${this.timeout} s (does it flush its output after each line?)`;
    return {
      ...reply,
      message: `The solver ${reply.kind === "hang" ? hang : reply.message}`,
    };
  }

  /** Ends the process, if there is one. The next question starts another. */
  async stop(): Promise<void> {
    await this.child?.stop();
    this.child = undefined;
  }

  /** Tells a crash on the first problem from a command that dies with no problem at all. */
  private async requireStart(seconds: number): Promise<void> {
    const idle = new Child(this.command);
    const reply = await idle.reply(seconds);
    await idle.stop();
    if (reply.kind !== "crash") return;
    throw new InputError(
      `the solver's command cannot start; run it by itself to see why: ${this.command}\n` +
        `Before it was sent a problem, it ${reply.message}`,
    );
  }
}
