// The benchmark's output, a Markdown table.
import { median } from "./timing.js";

export class Table {
  #rows = new Map();

  /** Pools the result with the row's earlier ones, and returns the row. `ours` is the row to divide by. */
  add(input, solver, result, ours, error = () => "") {
    console.error(`${input}: ${solver}`);
    const key = [input, solver, ours?.solver].join();
    if (!this.#rows.has(key)) {
      const checked = result.failure ? "" : error();
      this.#rows.set(key, { input, solver, ours, error: checked, results: [] });
    }
    this.#rows.get(key).results.push(result);
    return this.#rows.get(key);
  }

  /** The times over ours, in the rows of this peer. */
  ratiosOf(name) {
    const rows = [...this.#rows.values()].filter(({ solver }) => solver.startsWith(name));
    return rows.map(ratioOf).filter(Boolean);
  }

  print() {
    printRow("input", "solver", "time", "first call", "÷ ours", "peak memory", "error");
    printRow("---", "---", "--:", "--:", "--:", "--:", "--:");
    for (const row of this.#rows.values()) printRow(row.input, row.solver, ...cellsOf(row));
  }
}

const failureOf = ({ results }) => results.find(({ failure }) => failure)?.failure;
const pooled = ({ results }, field) => median(results.flatMap((result) => result[field] ?? 0));

function ratioOf(row) {
  if (!row.ours || failureOf(row) || failureOf(row.ours)) return undefined;
  return pooled(row, "times") / pooled(row.ours, "times");
}

function cellsOf(row) {
  if (failureOf(row)) return [failureOf(row), "", "", "", ""];
  const [first, ratio, megabytes] = [pooled(row, "first"), ratioOf(row), pooled(row, "megabytes")];
  return [
    duration(pooled(row, "times")),
    first ? duration(first) : "",
    ratio ? `${figure(ratio)}×` : "",
    megabytes ? `${Math.round(megabytes)} MB` : "",
    row.error,
  ];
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
