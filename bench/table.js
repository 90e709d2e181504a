// The benchmark's output, a Markdown table.
import { median } from "./timing.js";

export function printHead() {
  printRow("input", "solver", "time", "first call", "÷ ours", "peak memory", "error");
  printRow("---", "---", "--:", "--:", "--:", "--:", "--:");
}

/** Returns the result's time over ours. */
export function printResult(input, solver, result, ours, error = () => "") {
  if (result.failure) return printRow(input, solver, result.failure, "", "", "", "");
  const time = median(result.times);
  const ratio = ours?.times && time / median(ours.times);
  const first = result.first ? duration(result.first) : "";
  const memory = result.megabytes ? `${Math.round(result.megabytes)} MB` : "";
  printRow(input, solver, duration(time), first, ratio ? `${figure(ratio)}×` : "", memory, error());
  return ratio;
}

export function figure(value) {
  return Number(value.toPrecision(value < 2 && value > 1 ? 3 : 2)).toLocaleString("en", {
    maximumFractionDigits: 9,
  });
}

function duration(seconds) {
  if (seconds >= 1) return `${figure(seconds)} s`;
  return seconds >= 1e-3 ? `${figure(seconds * 1e3)} ms` : `${figure(seconds * 1e6)} µs`;
}

function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}
