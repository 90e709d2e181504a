// Names for messages. A label is someone else's text, so it is quoted, cut short, and stripped of
// whatever a terminal would act on.
import { leftEnd, rightEnd, type BothSides, type Problem, type Side } from "./problem.js";

const longestQuote = 60;

/** The text as JSON's `\u` escapes. */
export function escaped(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The text with control and direction characters as escapes. Joiners are spelling, and stay. */
export function printable(text: string): string {
  return text.replace(/(?!\u200c|\u200d)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escaped);
}

/** The text in quotes, safe to print and at most a line long. */
export function quoted(text: string): string {
  const cut = text.length > longestQuote;
  const shown = cut ? `${text.slice(0, longestQuote).replace(/\p{Cs}$/u, "")}…` : text;
  return printable(JSON.stringify(shown));
}

const pluralOf = (noun: string) =>
  noun.replace(/([^aeiou])y$/, "$1ie").replace(/(s|x|z|ch|sh)$/, "$1e") + "s";

/** `1 row`, `2 rows`, `2 entries`, `2 losses`. */
export function counted(count: number, singular: string, plural = pluralOf(singular)): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** `a, b or c`. */
export const alternatives = (words: readonly string[]): string =>
  [words.slice(0, -1).join(", "), ...words.slice(-1)].filter(Boolean).join(" or ");

/** Rows of cells as aligned lines: the first column to the left, the others as `pad` has it. */
export function aligned(
  rows: readonly string[][],
  pad: "padStart" | "padEnd" = "padEnd",
): string[] {
  const widths = (rows.at(0) ?? []).map((_, column) =>
    Math.max(...rows.map((row) => row[column].length)),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell[column === 0 ? "padEnd" : pad](widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

export const sideNoun = { left: "row", right: "column" } as const;

/** The label in quotes, or else the index from 0. */
export function labelOrIndex({ labels }: Side, index: number): string {
  const label = labels?.[index];
  return label === undefined ? `${index}` : quoted(label);
}

/** `row "North"`, or `column 2`. */
export function vertexName(sides: BothSides<Side>, side: "left" | "right", index: number): string {
  return `${sideNoun[side]} ${labelOrIndex(sides[side], index)}`;
}

/** `row "North", column 2`. */
export function cellName(sides: BothSides<Side>, row: number, column: number): string {
  return `${vertexName(sides, "left", row)}, ${vertexName(sides, "right", column)}`;
}

/** `edge 5 (row "North", column 2)`, or `edge 99` where the problem has no such edge. */
export function edgeName(problem: Problem, edge: number): string {
  if (problem.target.unit[edge] === undefined) return `edge ${edge}`;
  return `edge ${edge} (${cellName(problem, leftEnd(problem, edge), rightEnd(problem, edge))})`;
}

// A label of several levels is one text, such as "East | farm", so that every format can carry it.
const betweenLevels = " | ";

/** One label from its levels, the outermost first. Empty levels are left out. */
export function joinedLabel(levels: readonly string[]): string {
  if (levels.length === 1) return levels[0];
  const filled = levels.filter((level) => level !== "");
  return filled.map((level) => level.replaceAll(betweenLevels, "|")).join(betweenLevels);
}

/** The labels as `[level][vertex]`. A label with fewer levels has the innermost, and "" outside. */
export function labelLevels(labels: readonly string[]): string[][] {
  const parts = labels.map((label) => label.split(betweenLevels, 16));
  if (parts.some((own, index) => own.join(betweenLevels) !== labels[index])) return [[...labels]];
  const depth = parts.reduce((most, own) => Math.max(most, own.length), 1);
  return Array.from({ length: depth }, (_, level) =>
    parts.map((own) => own[own.length - depth + level] ?? ""),
  );
}
