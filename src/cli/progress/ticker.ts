// The thread that redraws the progress line, however busy the working thread is.
import { workerData } from "node:worker_threads";
import { printable } from "../../model/labels.js";
import { ProgressLine } from "./line.js";

export interface TickerData {
  readonly memory: SharedArrayBuffer;
  readonly columns: number;
  /** When the command began, as `Date.now()`. */
  readonly start: number;
}

const { memory, columns, start } = workerData as TickerData;
const line = new ProgressLine(memory);
const spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

setInterval(() => {
  const tenths = Math.floor((Date.now() - start) / 100);
  if (tenths < 10) return;
  const lead = `${spinner[tenths % spinner.length]} ${(tenths / 10).toFixed(1)} s`;
  // A line that wraps could not be wiped.
  line.draw((phase) => `${lead}  ${printable(phase)}`.slice(0, columns - 1));
}, 100);
