// Long form: the row and the column that each line names.
import { InputError } from "../../model/errors.js";
import { quoted, sideNoun } from "../../model/labels.js";
import type { BothSides, EdgeList, Side } from "../../model/problem.js";
import { rowMajorOrder } from "../../model/row-major.js";
import type { Shape } from "../reading.js";
import { verticesByLabel } from "../label-order.js";
import { isCode, isFault, isNumber, unshielded } from "./cells.js";
import { cellOf, type Grid } from "./grid.js";
import type { Layout } from "./layout.js";

/** `numpy.savetxt` writes the index 3 as 3.000000000000000000e+00. */
const keyOf = (cell: string): string =>
  /^\d+\.\d+e\+\d+$|^\d+\.0+$/i.test(cell) && Number.isSafeInteger(Number(cell))
    ? `${Number(cell)}`
    : unshielded(cell).normalize("NFC");

export const keysOf = (grid: Grid, { rows, labelColumns }: Layout): string[][] =>
  labelColumns.map((column) => rows.map((row) => keyOf(cellOf(grid, row, column))));

interface Placed extends BothSides<Side> {
  readonly edges: EdgeList;
}

/** The labels that occur: in numeric order where all are numbers, else as they first come. */
function labelsOf(keys: Iterable<string>): string[] {
  const labels = [...new Set(keys)];
  const areNumbers = labels.every((label) => isNumber(label) && Number.isFinite(Number(label)));
  return areNumbers ? labels.sort((a, b) => Number(a) - Number(b)) : labels;
}

/** The cell of each line of a problem. Under --mirror, rows and columns are one list. */
export function placeLines(grid: Grid, layout: Layout, mirror?: boolean): Placed {
  const { rows, labelColumns } = layout;
  const keys = keysOf(grid, layout);
  for (const [at, side] of (["left", "right"] as const).entries()) {
    const blank = keys[at].findIndex((key) => key === "" || isFault(key));
    if (blank < 0) continue;
    throw new InputError(
      `${grid.placeOf(rows[blank], labelColumns[at])}: this line names no ${sideNoun[side]}; fill it in, or remove the line`,
    );
  }
  const both = () => labelsOf(keys[0].flatMap((key, line) => [key, keys[1][line]]));
  const down = mirror ? both() : labelsOf(keys[0]);
  let across = mirror ? down : labelsOf(keys[1]);
  // One list of places on both sides should be in one order.
  if (across.length === down.length && new Set([...down, ...across]).size === down.length)
    across = down;
  const [left, right] = [down, across].map((labels, at) => {
    const vertices = new Map(labels.map((label, vertex) => [label, vertex]));
    return Int32Array.from(keys[at], (key) => vertices.get(key) ?? 0);
  });
  const sideOf = (labels: string[]) => ({ count: labels.length, labels });
  return { left: sideOf(down), right: sideOf(across), edges: { left, right } };
}

/** The vertex that each key names, by its label or, where the problem has none, by its number. */
function verticesOf(keys: readonly string[], { labels }: Side, base: number): Int32Array {
  if (!labels)
    return Int32Array.from(keys, (key) =>
      isCode(key) ? Math.min(Number(key) - base, 2 ** 30) : -1,
    );
  return verticesByLabel(keys, labels);
}

/** The cell of the problem that each line names. */
export function matchLines(grid: Grid, layout: Layout, problem: Shape): Placed {
  const { rows, labelColumns } = layout;
  const keys = keysOf(grid, layout);
  const sides = [problem.left, problem.right];
  const numbered = (wanted: (side: Side) => number) =>
    sides.some((side, at) => !side.labels && keys[at].includes(`${wanted(side)}`));
  const [hasZero, hasCount] = [numbered(() => 0), numbered(({ count }) => count)];
  const base = Number(problem.countFrom ?? !hasZero);
  const [left, right] = sides.map((side, at) => verticesOf(keys[at], side, base));
  for (const [at, vertices] of [left, right].entries()) {
    const stray = vertices.findIndex((vertex) => vertex < 0 || vertex >= sides[at].count);
    if (stray < 0) continue;
    const what = `${at ? "column" : "row"} ${quoted(keys[at][stray])}`;
    throw new InputError(
      `${grid.placeOf(rows[stray], labelColumns[at])}: the problem has no ${what}; correct the label`,
    );
  }
  if (!problem.countFrom && !hasZero && !hasCount && sides.some(({ labels }) => !labels)) {
    throw new InputError(
      "its rows and columns could count from 0 or from 1; add a line for the first cell",
    );
  }
  return { left: problem.left, right: problem.right, edges: { left, right } };
}

/** Whether two values for a cell should be added, or one is wrong, only their author knows. */
export function refuseRepeats(grid: Grid, layout: Layout, placed: Placed): void {
  const { rows } = layout;
  const { left, right } = placed.edges;
  const lineAt = rowMajorOrder(placed);
  for (let rank = 1; rank < rows.length; rank++) {
    const [a, b] = [lineAt(rank - 1), lineAt(rank)];
    if (left[a] !== left[b] || right[a] !== right[b]) continue;
    const cell = keysOf(grid, { ...layout, rows: [rows[a]] })
      .map(([key]) => quoted(key))
      .join(", ");
    throw new InputError(
      `${grid.rowName(rows[a])} and ${grid.rowName(rows[b])} both give the cell ${cell}; keep one, or add them up`,
    );
  }
}
