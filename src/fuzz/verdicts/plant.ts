// Problems with an answer that any user would call right, or wrong, by how it was made. Nothing here
// knows the audit's rule: right is an optimum but for rounding, and wrong is far from every optimum.
import type { ProblemObject } from "../../model/documents.js";
import { range, type Dice } from "../dice.js";

export type Table = (row: number, column: number) => number;

export interface Planted {
  readonly name: string;
  readonly n: number;
  readonly problem: ProblemObject;
  readonly answer: Table;
  readonly isRight: boolean;
  /** No float type is fit for the answer unless it holds this size with all its digits. */
  readonly smallest: number;
}

export const rowsOf = (n: number, table: Table): Float64Array[] =>
  range(n).map((row) => Float64Array.from({ length: n }, (_, column) => table(row, column)));

function answerAmong(dice: Dice, right: Record<string, Table>, wrong: Record<string, Table>) {
  const isRight = dice.chance(0.5);
  const [name, answer] = dice.pick(Object.entries(isRight ? right : wrong));
  return { name, answer, isRight };
}

/**
 * x* is a circulant with its rows shuffled. The target differs from it by a number for each row and each
 * column, and is lower still off the support. Doubles hold all of that exactly.
 */
export function plantNearest(dice: Dice, n: number): Planted {
  const sum = 2 ** dice.pick([-Math.ceil(Math.log2(n)), 0, 20, 40]);
  const width = dice.pick([2, Math.min(n, 5), n]);
  const shares = range(width).map(() =>
    Math.floor((2 ** 30 * (1 + dice.fraction() / 4)) / width / 1.25),
  );
  shares[0] += 2 ** 30 - shares.reduce((total, share) => total + share);
  const start = dice.shuffle(range(n));
  const best: Table = (i, j) => (sum * (shares[(start[i] + j) % n] ?? 0)) / 2 ** 30;
  const offset = dice.pick([0, 1, 1000]);
  const [u, v] = [0, 1].map(() => range(n).map(() => sum * dice.integer(-offset, offset)));
  const target: Table = (i, j) => u[i] + v[j] + (best(i, j) || -sum * dice.integer(0, 2));
  const margins = { left: new Float64Array(n).fill(sum), right: new Float64Array(n).fill(sum) };

  const entry = sum / width;
  const corner = (i: number, j: number) => (i > 1 || j > 1 ? 0 : i === j ? 1 : -1);
  const { name, ...answer } = answerAmong(
    dice,
    { "x*": best, "x* with dust": (i, j) => best(i, j) + 1e-17 * entry * dice.fraction() },
    {
      zeros: () => 0,
      "x* with twice the mass": (i, j) => best(i, j) + sum / n,
      "x* with half an entry moved": (i, j) => best(i, j) + (corner(i, j) * entry) / 2,
      "nine tenths of x*": (i, j) => 0.9 * best(i, j),
    },
  );
  const problem = { matrix: rowsOf(n, target), margins };
  // The wrong answers stay wrong if each entry has four bits, and x* is right however it is rounded.
  return { name: `${name}, sums of ${sum}`, n, problem, smallest: (64 * sum) / n, ...answer };
}

/**
 * Rows and columns fall into classes. Within one, all assignments cost the same but for rounding, and a
 * pair across two costs clearly more. Class 0 may be walled off, with every pair of its own at a gate.
 */
export function plantCheapest(dice: Dice, n: number): Planted {
  const sum = dice.pick([1, 1, 1, 1 / n, 1e6, 1e12]);
  const classes = dice.pick([n, n, Math.min(n, 3), Math.max(3, n >> 2)].map((k) => Math.min(k, n)));
  const [scale, offset] = dice.pick([
    [1, 0],
    [1, 0],
    [1e-9, 0],
    [1e6, 0],
    [1, 1.7e9],
    [100, 1.7e12],
  ]);
  const mayLeaveOut = dice.chance(0.3);
  const gate = dice.pick([0, 0, 1e5, 1e18, Infinity]) * Math.max(1, scale + offset);
  const isWalled = gate > 0 && gate < Infinity && classes > 2 && !mayLeaveOut && dice.chance(0.5);
  const spread = dice.pick([0, 1]);
  const [u, v] = [0, 1].map(() => range(n).map(() => Math.round(100 * spread * dice.fraction())));
  const column = dice.shuffle(range(n));
  const classOf = (j: number) => column[j] % classes;
  // The last two rows are of different classes, and may take each other's columns.
  const swapped = (i: number) => (i < n - 2 ? i : 2 * n - 3 - i);
  const isOpen = (i: number, j: number) => i % classes === classOf(j) || swapped(i) === column[j];
  const hasWall = (i: number, j: number) =>
    isWalled && (i % classes === (n - 3) % classes || classOf(j) === (n - 3) % classes);
  const costs = rowsOf(n, (i, j) => {
    if (hasWall(i, j) || (gate > 0 && !isOpen(i, j) && dice.chance(0.3))) return gate;
    const extra = i % classes === classOf(j) ? 0 : dice.integer(10, 100);
    const cost = offset + (scale / 100) * (u[i] + v[j] + extra);
    return mayLeaveOut ? cost - 2 * offset - 4 * scale : cost;
  });
  const sums = range(n).map(() => (mayLeaveOut ? ([0, sum] as [number, number]) : sum));

  const size = (i: number) => Math.ceil((n - (i % classes)) / classes);
  const best: Table = (i, j) => (column[j] === i ? sum : 0);
  const next = (i: number) => (i + classes < n ? i + classes : i % classes);
  const dearer: Table = (i, j) => (column[j] === swapped(i) ? sum : 0);
  const { name, ...answer } = answerAmong(
    dice,
    {
      "an optimal plan": best,
      "another optimal plan": (i, j) => (column[j] === next(i) ? sum : 0),
      "a mix of optimal plans": (i, j) => (i % classes === classOf(j) ? sum / size(i) : 0),
      "an optimal plan with dust": (i, j) => best(i, j) + (1e-17 * sum * dice.normal()) / n,
    },
    {
      "two rows swapped": dearer,
      "two rows swapped, and dust below 0": (i, j) => dearer(i, j) || -1e-17 * (sum / n),
      "a fifth of a swap": (i, j) => 0.8 * best(i, j) + 0.2 * dearer(i, j),
      "a pair left out": (i, j) => (i === n - 1 ? 0 : best(i, j)),
      "the independent coupling": () => (sum / n) * (1 - 1e-15),
      zeros: () => 0,
    },
  );
  const setting = `sums of ${sum}, costs of ${scale} above ${offset}, gate ${gate}`;
  const problem = { costs, margins: { left: sums, right: sums } };
  return { name: `${name}, ${setting}`, n, problem, smallest: sum / n, ...answer };
}
