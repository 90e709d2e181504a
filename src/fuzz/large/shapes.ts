// Graphs of hundreds to tens of thousands of vertices, with the traits that only size brings out: long
// sums, long paths, hubs and lopsided sides. Each is drawn at a size from 0 to 1, so that it can shrink.
import type { Dice } from "../dice.js";

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** By row, and within a row as drawn. */
  readonly edges: readonly (readonly [number, number])[] | "complete";
  /** Whether the graph is so nearly a tree, or so narrow, that an exact x* has short numbers. */
  readonly isNarrow?: boolean;
}

/** From `least` at size 0 to `most` at size 1, evenly in the logarithm. */
const between = (least: number, most: number, size: number) =>
  Math.round(least * (most / least) ** size);

function listed(rows: number, neighbours: (row: number) => number[]): [number, number][] {
  return Array.from({ length: rows }, (_, row) =>
    [...new Set(neighbours(row))].map((column): [number, number] => [row, column]),
  ).flat();
}

export const SHAPES = {
  square(_: Dice, size: number): Shape {
    const side = between(60, 1000, size);
    return { rows: side, columns: side, edges: "complete" };
  },

  rectangle(dice: Dice, size: number): Shape {
    const rows = between(60, 700, size);
    return { rows, columns: dice.integer(rows >> 2, 2 * rows), edges: "complete" };
  },

  "tall, thin table"(dice: Dice, size: number): Shape {
    const [long, short] = [between(200, 20_000, size), dice.integer(1, 12)];
    const [rows, columns] = dice.shuffle([long, short]);
    return { rows, columns, edges: "complete", isNarrow: true };
  },

  "path with hubs"(dice: Dice, size: number): Shape {
    // A path is cheap, and only a very long one is ill-conditioned.
    const rows = between(200, 30_000, size ** (1 / 3));
    const hubs = dice.pick<number[]>([
      [],
      [rows - 1],
      [rows - 1],
      [0, rows - 1],
      [0, rows >> 1, rows - 1],
    ]);
    const leaves = dice.pick([rows >> 3, rows, 2 * rows]);
    const leavesOf = (hub: number) =>
      hub < 0 ? [] : Array.from({ length: leaves }, (_, leaf) => rows + 1 + hub * leaves + leaf);
    const edges = listed(rows, (row) => [row, row + 1, ...leavesOf(hubs.indexOf(row))]);
    return { rows, columns: rows + 1 + hubs.length * leaves, edges, isNarrow: true };
  },

  band(dice: Dice, size: number): Shape {
    const [side, width] = [between(100, 5000, size), dice.integer(2, 8)];
    const edges = listed(side, (row) => Array.from({ length: width }, (_, k) => (row + k) % side));
    return { rows: side, columns: side, edges };
  },

  "sparse graph"(dice: Dice, size: number): Shape {
    const [side, degree] = [between(100, 5000, size), dice.pick([1, 2, 4, 10, 30])];
    // Some columns are far more popular than others.
    const skew = dice.pick([1, 1, 3]);
    const any = () => Math.floor(side * dice.fraction() ** skew);
    const edges = listed(side, (row) => [row, ...Array.from({ length: degree }, any)]);
    return { rows: side, columns: side, edges };
  },
};
