// What a plan costs, exactly, beside the optimum.
import type { SparsePoint } from "../model/certificate.js";
import { vectorOfRationals } from "../model/exact-vector.js";
import type { Problem, Rational } from "../model/problem.js";
import { negative, times, total } from "../model/rational.js";
import { minus, whole } from "./arithmetic.js";
import type { Cells } from "./cells.js";
import { figure, roughFigure } from "./figures.js";
import type { CostReport } from "./report.js";

export interface Costs {
  readonly answer: Rational;
  readonly optimum: Rational;
  readonly excess: Rational;
}

/** The entries that share a unit of cost and a unit of their own are added as whole numbers. */
export function costOf({ target }: Problem, { edges, values }: SparsePoint): Rational {
  const { coefficient, unit, units } = "units" in values ? values : vectorOfRationals(values);
  const sums = new Map<number, bigint>();
  for (let at = 0; at < edges.length; at++) {
    const key = target.unit[edges[at]] * units.length + unit[at];
    sums.set(key, (sums.get(key) ?? 0n) + target.coefficient[edges[at]] * coefficient[at]);
  }
  const unitOf = (key: number) =>
    times(target.units[Math.floor(key / units.length)], units[key % units.length]);
  return total([...sums].map(([key, sum]) => times(unitOf(key), whole(sum))));
}

export function costsOf(problem: Problem, cells: Cells): Costs {
  const answer = costOf(problem, cells.answerOn());
  const optimum = costOf(problem, cells.certificate.x);
  return { answer, optimum, excess: minus(answer, optimum) };
}

export function describeCosts(costs: Costs, allowance: Rational, maximise = false): CostReport {
  const { excess } = costs;
  const inUsersSign = (value: Rational) => figure(maximise ? negative(value) : value, excess);
  return {
    answer: inUsersSign(costs.answer),
    optimum: inUsersSign(costs.optimum),
    excess: roughFigure(excess, minus(excess, allowance)),
    allowance: roughFigure(allowance, minus(excess, allowance)),
    ...(maximise && { maximise }),
  };
}
