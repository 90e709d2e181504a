// Where a plan y departs from the certified optimum x̂, and what that costs at the prices ρ, in doubles.
// It only steers the search for a witness.
import type { Rule } from "../certify/check.js";
import { toDouble } from "../model/number-text.js";
import { leftEnd, rightEnd, type Problem } from "../model/problem.js";
import { noiseOf } from "./arithmetic.js";
import type { Cells } from "./cells.js";

export class Departure {
  /** For each cell, by how much |y − x̂| is beyond reach. */
  readonly beyond: Float64Array;
  /** For each cell, at most |c − π|. It is 0 where the doubles cannot tell the edge from a tight one. */
  readonly slack: Float64Array;
  /** For the rows and then the columns, whether y's sum is beyond reach of x̂'s. */
  readonly isSumAway: boolean[];

  constructor(problem: Problem, cells: Cells, rule: Rule) {
    const { left, right } = cells.certificate.rho;
    const rho = Float64Array.from([...left, ...right], toDouble);
    const [tolerance, rtol] = [rule.tolerance, rule.rtol].map(toDouble);
    const [drifts, sizes] = [new Float64Array(rho.length), new Float64Array(rho.length)];
    this.beyond = new Float64Array(cells.count);
    this.slack = new Float64Array(cells.count);
    for (let cell = 0; cell < cells.count; cell++) {
      const [edge, y] = [cells.edges[cell], cells.answer(cell)];
      const [u, v] = [leftEnd(problem, edge), left.length + rightEnd(problem, edge)];
      const [error, c] = [y - cells.point(cell), problem.target.approximate[edge]];
      const slack = Math.abs(c - rho[u] - rho[v]) - noiseOf(c, 0) - noiseOf(rho[u], rho[v]);
      this.beyond[cell] = Math.max(0, Math.abs(error) - tolerance - rtol * Math.abs(y));
      this.slack[cell] = slack > 0 ? slack : 0;
      drifts[u] += error;
      drifts[v] += error;
      sizes[u] += Math.abs(y);
      sizes[v] += Math.abs(y);
    }
    this.isSumAway = Array.from(
      drifts,
      (drift, v) => Math.abs(drift) > tolerance + rtol * sizes[v],
    );
  }

  /** The first few cells that together lose more than this, if any do. */
  cellsLosing(amount: number): number[] | undefined {
    const losing: number[] = [];
    let lost = 0;
    for (let cell = 0; cell < this.beyond.length && !(lost > amount); cell++) {
      const loss = this.beyond[cell] * this.slack[cell];
      if (loss > 0) losing.push(cell);
      lost += loss;
    }
    return lost > amount ? losing : undefined;
  }
}
