// Small scalings for observations.ts. x is the scaled seed to nine decimals and the margins are its
// sums, so the radius decides whether the claim is accepted, and by which path.
import { range, type Dice } from "../../src/fuzz/dice.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

const decimal = (billionths: number) => `${billionths}e-9`;

export function drawScaling(dice: Dice) {
  const [rows, columns] = [range(dice.integer(1, 2)), range(2)];
  const [left, right] = [rows, columns].map((side) => side.map(() => dice.integer(-4, 4) / 4));
  const edges = rows.flatMap((row) => columns.map((column) => [row, column]));
  // With no plain edge the kernel encloses exp(−8192), which takes Coq minutes.
  const target = edges.map((_, edge) => (edge === 0 ? 1 : dice.pick([1, 0.3, 2.5, 0, -0.5])));
  const costs = target.map((seed, edge) =>
    edge > 0 && seed > 0 ? dice.pick([0, 0, 1.5, 100, 1e5, -1e5]) : 0,
  );
  const upper = costs.map((cost) => (cost < 0 || dice.chance(0.2) ? 1 : null));
  const x = edges.map(([row, column], edge) => {
    const exponent = Math.sign(target[edge]) * (left[row] + right[column] - costs[edge]);
    return Math.round(1e9 * Math.min(target[edge] * Math.exp(exponent), upper[edge] ?? Infinity));
  });
  const sums = (side: number) => (vertex: number) =>
    decimal(x.reduce((sum, value, edge) => sum + (edges[edge][side] === vertex ? value : 0), 0));
  const margins = { left: rows.map(sums(0)), right: columns.map(sums(1)) };
  const graph = { left: rows.length, right: columns.length, edges };
  return {
    problem: problemFromDocument({ ...graph, distance: "entropy", target, costs, upper, margins }),
    certificate: certificateFromDocument({
      claim: "within",
      x: x.map((value, edge) => [edge, decimal(value)]),
      rho: { left, right },
      radius: dice.pick([1e-6, 1e-8, 1e-9, 1e-20, 0]),
    }),
  };
}
