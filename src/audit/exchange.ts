// The exchange that makes a plan cheaper. One towards the certified optimum always exists (circuit.ts),
// but among ties it may wander far, so a swap between two rows is shown where that saves nearly as much.
import { entryOf } from "../model/exact-vector.js";
import { toDouble } from "../model/number-text.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import { plus, times, zero } from "../model/rational.js";
import { exceeds, Largest, max, minus, noiseOf } from "./arithmetic.js";
import type { Case } from "./case.js";
import { circuitThrough, smallestUsefulError, sumErrors } from "./circuit.js";
import { confirm, type Circuit, type Move } from "./step.js";

export function savingExchange(audited: Case): Circuit | undefined {
  const circuit = towardsOptimum(audited);
  if (!circuit || circuit.report.cells.length <= 4) return circuit;
  const [{ row, column }] = circuit.report.cells.filter(({ sign }) => sign < 0);
  const swap = bestSwap(audited, row, column);
  return swap && exceeds(plus(swap.gain, swap.gain), circuit.gain) ? swap : circuit;
}

/** A circuit through the cell or sum that loses most: its error times its reduced cost. */
function towardsOptimum(audited: Case): Circuit | undefined {
  const { problem, cells } = audited;
  const rho = [...cells.certificate.rho.left, ...cells.certificate.rho.right];
  const rounded = rho.map(toDouble);
  const dearest = new Largest<number>(1);
  for (let cell = 0; cell < cells.count; cell++) {
    const edge = cells.edges[cell];
    const [u, v] = [leftEnd(problem, edge), problem.left.count + rightEnd(problem, edge)];
    const [y, x, c] = [cells.answer(cell), cells.point(cell), problem.target.approximate[edge]];
    const noise = noiseOf(c, c) + noiseOf(rounded[u], rounded[v]);
    const loss =
      (Math.abs(y - x) + noiseOf(y, x)) * (Math.abs(c - rounded[u] - rounded[v]) + noise);
    if (!dearest.mayKeep(loss + Number.MIN_VALUE)) continue;
    const reducedCost = minus(entryOf(problem.target, edge), plus(rho[u], rho[v]));
    // An entry beyond its bound gains by that, and no exchange comes of it.
    dearest.offer(cell, max(times(cells.exactError(cell), reducedCost), zero));
  }
  const drifts = sumErrors(audited);
  drifts.forEach((drift, v) => dearest.offer(cells.count + v, times(drift, rho[v])));
  const floor = smallestUsefulError(problem);
  return dearest.items.map((arc) => circuitThrough(audited, drifts, arc, floor)).at(0);
}

/** Takes from this cell and another that the plan uses, and adds to the two across from them. */
function bestSwap(audited: Case, row: number, column: number): Circuit | undefined {
  const { problem, cells } = audited;
  const inRow = new Int32Array(problem.right.count).fill(-1);
  const inColumn = new Int32Array(problem.left.count).fill(-1);
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    if (leftEnd(problem, edge) === row) inRow[rightEnd(problem, edge)] = edge;
    if (rightEnd(problem, edge) === column) inColumn[leftEnd(problem, edge)] = edge;
  }
  const [costs, given] = [problem.target.approximate, cells.solution.x.approximate];
  const first = inRow[column];
  let best = { gain: 0, arcs: [] as number[] };
  for (const other of cells.edges.subarray(0, cells.count)) {
    const [along, across] = [inRow[rightEnd(problem, other)], inColumn[leftEnd(problem, other)]];
    if (Math.min(along, across) < 0 || along === first || across === first) continue;
    const saving = costs[first] - costs[along] + (costs[other] - costs[across]);
    const gain = Math.max(saving, 0) * Math.min(given[first], given[other]);
    if (gain > best.gain) best = { gain, arcs: [first, along, other, across] };
  }
  const moves = best.arcs.map((arc, at): Move => ({ arc, sign: at % 2 === 0 ? -1 : 1 }));
  return moves.length > 0 ? confirm(audited, moves) : undefined;
}
