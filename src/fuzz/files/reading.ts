// What the properties on files share: the readers under test, and what it is for a file to be read
// rightly. Problems and answers are compared as sorted lines, since edges may be renumbered.
import type Fraction from "fraction.js";
import type { ReadOptions, Source } from "../../formats/index.js";
import { InputError } from "../../model/errors.js";
import { entryOf } from "../../model/exact-vector.js";
import type { Problem } from "../../model/problem.js";
import type { Solution } from "../../model/solution.js";
import { draftOfProblem, SIDES, toFraction, type Draft } from "../draft.js";
import type { Interval } from "../interval.js";
import { demand } from "../properties/trial.js";

/** What was read, or the refusal. */
export async function attempted<T>(read: Promise<T>): Promise<T | InputError> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const ends = ({ least, most }: Interval) =>
  [least, most].map((end) => end?.toFraction() ?? "none").join(" to ");

/** A line for each vertex and each edge, with its value if there is an answer. */
export function linesOf(draft: Draft, x?: readonly Fraction[]): string[] {
  const edges = draft.edges.map(({ left, right, target, cost, weight, bounds }, e) => {
    const seed = cost?.n ? ` at cost ${cost.toFraction()}` : "";
    const data = `${target.toFraction()}${seed} of weight ${weight.toFraction()} in ${ends(bounds)}`;
    return `edge (${left}, ${right}), ${data}${x ? `, x = ${x[e].toFraction()}` : ""}`;
  });
  const vertices = SIDES.flatMap((side) =>
    draft.margins[side].map((margin, v) => `${side} vertex ${v} in ${ends(margin)}`),
  );
  return [draft.objective, ...vertices, ...edges.sort()];
}

export function linesOfProblem(problem: Problem): string[] {
  const labels = SIDES.flatMap((side) => problem[side].labels ?? []);
  return [...linesOf(draftOfProblem(problem)), ...labels];
}

export function linesOfSolution(problem: Problem, solution: Solution): string[] {
  if (solution.kind === "infeasible") return ["infeasible"];
  const { x, offEdge, nonFinite } = solution;
  const values = Array.from(x.unit, (_, edge) => toFraction(entryOf(x, edge)));
  return [
    ...linesOf(draftOfProblem(problem), values),
    ...offEdge.map(({ row, column }) => `a value off the edges at (${row}, ${column})`),
    ...nonFinite.first.map(({ row, column, text }) => `${text} at (${row}, ${column})`),
  ];
}

export function demandSame(what: () => string, found: string[], written: string[]): void {
  const length = Math.max(found.length, written.length);
  const at = Array.from({ length }).findIndex((_, line) => found[line] !== written[line]);
  const quote = (line = "nothing") => `"${line.slice(0, 200)}"`;
  demand(at < 0, () => `${quote(found[at])} is read for ${quote(written[at])}, from ${what()}`);
}

/** A file by its name and, if it is short text, by its contents. */
export function shown(file: Source | string): string {
  if (typeof file === "string") return file;
  const text = new TextDecoder().decode(file.bytes).replace(/\r?\n +/g, " ");
  const isShortText = text.length <= 400 && !/[\0\ufffd]/.test(text);
  return isShortText ? `${file.name} ${JSON.stringify(text)}` : file.name;
}

export function shownWith(source: Source, options: ReadOptions): string {
  const flags = Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined || name === "limits") return [];
    return [`${name}: ${typeof value === "object" ? shown(value as Source) : `${value}`}`];
  });
  return `${shown(source)}${flags.length > 0 ? ` with { ${flags.join(", ")} }` : ""}`;
}
