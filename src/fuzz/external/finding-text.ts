// A finding as a person reads it: what is wrong, then the input, the solver's answer and the right
// one as tables, and the stack of a crash.
import { aligned } from "../../model/labels.js";
import { range } from "../dice.js";
import type { AnyProblem } from "../documents.js";
import type { SolverFault } from "./trial.js";

/** A longer table would bury the message. The finding itself holds every number. */
const LONGEST_SIDE = 12;
const LONGEST_TEXT = 400;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

function entryText(value: unknown): string {
  if (value === null) return "none";
  if (!Array.isArray(value)) return String(value);
  return value.map((end: unknown) => end ?? "").join(":");
}

const listText = (values: ArrayLike<unknown>) => Array.from(values, entryText).join("  ");

function rowLines(rows: string[][]): string[] {
  return aligned(
    rows.map((row) => ["", ...row]),
    "padStart",
  ).map((line) => line.slice(2));
}

/** One value an edge, in its cell. Parallel edges share a cell, and `·` is no edge. */
function edgeLines({ left, right, edges }: AnyProblem, values: ArrayLike<unknown>): string[] {
  const cells = range(left).map(() => range(right).map((): string[] => []));
  edges.forEach(([row, column], edge) => cells[row][column].push(entryText(values[edge])));
  return rowLines(cells.map((row) => row.map((cell) => cell.join(";") || "·")));
}

function answerLines(problem: AnyProblem, answer: unknown): string[] {
  const { x } = Object(answer) as { x?: unknown };
  if (isList(x) && x.length === problem.edges.length) return edgeLines(problem, x);
  const rows = isList(answer) ? Array.from(answer) : [];
  if (rows.length > 0 && rows.every(isList) && rows.every((row) => row.length === problem.right)) {
    return rowLines(rows.map((row) => Array.from(row, entryText)));
  }
  const text = typeof answer === "string" ? answer : asJson(answer);
  return [text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text];
}

function asJson(value: unknown): string {
  const plain = (_: string, part: unknown) => (isList(part) ? Array.from(part) : part);
  try {
    return JSON.stringify(value, plain) ?? String(value);
  } catch {
    return "a value that JSON cannot hold";
  }
}

/** Other headings for the matrix of costs and for the right answer. */
interface Headings {
  readonly costs?: string;
  readonly optimum?: string;
}

type Shown = SolverFault & { readonly problem: AnyProblem };

function tables({ problem, ...fault }: Shown, headings: Headings): [string, string[]][] {
  const fields: Partial<Record<string, unknown>> = { ...problem };
  const lists = ["target", "costs", "weights", "lower", "upper"].flatMap((key) => {
    const values = fields[key];
    if (!isList(values)) return [];
    const isShared = !["target", "costs"].includes(key) && new Set(Array.from(values)).size === 1;
    const lines = isShared ? [entryText(values[0])] : edgeLines(problem, values);
    return [[(key === "costs" && headings.costs) || key, lines] satisfies [string, string[]]];
  });
  const { optimum = "costs" in problem && !("distance" in problem) ? "cheapest" : "x*" } = headings;
  const answers: [string, unknown][] = [[optimum, fault.optimum]];
  if ("answer" in fault) answers.unshift(["answer", fault.answer]);
  return [
    ...lists,
    ["row sums", [listText(problem.margins.left)]],
    ["column sums", [listText(problem.margins.right)]],
    ...answers.map(([name, answer]): [string, string[]] => [name, answerLines(problem, answer)]),
  ];
}

/** Lines that show a finding in full, without a final line break. */
export const describeFinding = (finding: Shown): string => findingText(finding, {});

export function findingText(finding: Shown, headings: Headings): string {
  const { problem, message, stack } = finding;
  const fits = Math.max(problem.left, problem.right) <= LONGEST_SIDE;
  const parts = fits ? tables(finding, headings) : [];
  if (stack) parts.push(["stack", stack.split("\n")]);
  const lines = parts.flatMap(([name, rows]) =>
    (rows.length > 0 ? rows : [""]).map((row, at) => (at === 0 ? name : "").padEnd(13) + row),
  );
  return [message, ...lines.map((line) => line.trimEnd())].join("\n");
}
