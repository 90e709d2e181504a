// The progress line of a terminal: the phase and the seconds so far, from the first second on.
// The work is synchronous, so a thread of its own draws the line. Nothing is started, and nothing
// drawn, where standard error is no terminal.
import type { Streams } from "../command.js";
import type { TickerData } from "./ticker.js";

export interface Progress {
  /** While the phase is empty, nothing is drawn. */
  setPhase(text: string): void;
  /** Wipes the line, and keeps it away while `print` runs. */
  aside(print: () => void): void;
}

export async function startProgress(stderr: Streams["stderr"]): Promise<Progress> {
  if (!stderr.isTTY || process.env.TERM === "dumb") {
    return { setPhase() {}, aside: (print) => print() };
  }
  const { Worker } = await import("node:worker_threads");
  const { ProgressLine } = await import("./line.js");
  const line = new ProgressLine();
  const workerData: TickerData = {
    memory: line.memory,
    columns: stderr.columns || 80,
    start: performance.timeOrigin,
  };
  const ticker = new Worker(new URL("./ticker.js", import.meta.url), { workerData });
  ticker.on("error", () => {}); // The work is worth more than its progress line.
  ticker.unref();
  return line;
}

export function stopProgress(progress: Progress): void {
  progress.setPhase("");
  progress.aside(() => {});
}
