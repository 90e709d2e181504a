// What a plan costs, exactly, beside the optimum and beside what the tolerance t excuses:
// Σ |c| min(|x|, t), which is what errors of t in the plan's nonzero entries could explain.
import { entryOf } from "../model/exact-vector.js";
import { valueAt } from "../model/point.js";
import type { Problem, Rational } from "../model/problem.js";
import { negative, times, total } from "../model/rational.js";
import { abs, barAt, minus, whole } from "./arithmetic.js";
import type { Cells } from "./cells.js";
import { figure, roughFigure } from "./figures.js";
import type { CostReport } from "./report.js";

export interface Costs {
  readonly answer: Rational;
  readonly optimum: Rational;
  readonly excess: Rational;
  readonly allowance: Rational;
  /** Σ |c| over the cells. No allowance is more than t times this. */
  readonly prices: Rational;
}

/** Sums of coefficients over the cells that share a unit of cost and a unit of the answer. */
interface Group {
  readonly edge: number;
  /** Σ c y, then Σ |c y| where |y| ≤ t, and Σ |c| where it is larger. */
  cost: bigint;
  small: bigint;
  large: bigint;
  /** Σ |c|. */
  all: bigint;
}

const sizeOf = (n: bigint): bigint => (n < 0n ? -n : n);

export function costsOf({ target }: Problem, cells: Cells, tolerance: Rational): Costs {
  const [y, { x }] = [cells.solution.x, cells.certificate];
  const isLarge = barAt(tolerance, cells.exactAnswer);
  const groups = new Map<number, Group>();
  for (let cell = 0; cell < cells.count; cell++) {
    const edge = cells.edges[cell];
    const key = target.unit[edge] * y.units.length + y.unit[edge];
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { edge, cost: 0n, small: 0n, large: 0n, all: 0n }));
    const product = target.coefficient[edge] * y.coefficient[edge];
    group.cost += product;
    group.all += sizeOf(target.coefficient[edge]);
    if (isLarge(cell, cells.answer(cell))) group.large += sizeOf(target.coefficient[edge]);
    else group.small += sizeOf(product);
  }
  const [paid, excused, prices]: Rational[][] = [[], [], []];
  for (const { edge, cost, small, large, all } of groups.values()) {
    const price = target.units[target.unit[edge]];
    const unit = times(price, y.units[y.unit[edge]]);
    prices.push(times(abs(price), whole(all)));
    paid.push(times(unit, whole(cost)));
    excused.push(times(abs(unit), whole(small)), times(times(abs(price), tolerance), whole(large)));
  }
  const answer = total(paid);
  const optimum = total(
    Array.from(x.edges, (edge, at) => times(valueAt(x, at), entryOf(target, edge))),
  );
  const excess = minus(answer, optimum);
  return { answer, optimum, excess, allowance: total(excused), prices: total(prices) };
}

export function describeCosts(costs: Costs, maximise = false): CostReport {
  const { excess, allowance } = costs;
  const inUsersSign = (value: Rational) => figure(maximise ? negative(value) : value, excess);
  return {
    answer: inUsersSign(costs.answer),
    optimum: inUsersSign(costs.optimum),
    excess: roughFigure(excess, minus(excess, allowance)),
    allowance: roughFigure(allowance, minus(excess, allowance)),
    ...(maximise && { maximise }),
  };
}
