// A plan can pass by the rule and still be the wrong one: a hair outside a bound on a huge cost pays for
// any excess, and a tolerance as large as the entries excuses them all. The report then says so first.
import { judgeAnswer } from "../certify/check.js";
import { clampedToBounds } from "../model/clamp.js";
import type { Limits } from "../model/limits.js";
import { decimalText } from "../model/number-text.js";
import type { Problem, Rational } from "../model/problem.js";
import { over, times } from "../model/rational.js";
import { abs, exceeds, fromDouble, whole } from "./arithmetic.js";
import { Cells } from "./cells.js";
import { costsOf, type Costs } from "./cost.js";
import { roughFigure } from "./figures.js";
import type { Caution } from "./report.js";

/** An excess is plain from this share of the cost on. The tolerance to try excuses this share of it. */
const thousand = whole(1000);
/** Errors of this share of the largest entry are rounding: in whole numbers, and in any other plan. */
const [ofDoubles, ofSolvers] = [whole(2n ** 48n), whole(10n ** 9n)];

/** For a cheapest plan that has passed. */
export function cautionOf(
  problem: Problem,
  cells: Cells,
  tolerance: Rational,
  limits?: Limits,
): Caution | undefined {
  const { solution, certificate } = cells;
  const x = clampedToBounds(solution.x, problem);
  const clamped = { ...solution, x };
  const judged =
    x !== solution.x && judgeAnswer(problem, certificate, clamped, { tolerance, limits });
  if (!judged || !("verdict" in judged && judged.verdict === "fail")) {
    return ofTolerance(problem, cells, costsOf(problem, cells, tolerance));
  }
  const excess = roughFigure(costsOf(problem, new Cells(clamped, certificate), tolerance).excess);
  const explanation =
    "Caution: the plan passes only because entries lie just outside their bounds. Clamped to them " +
    `it fails, with an excess of ${excess.text} over the optimum. Clamp the entries and audit again.`;
  return { cause: "bounds", excess, explanation };
}

function ofTolerance(problem: Problem, cells: Cells, costs: Costs): Caution | undefined {
  const entries = cells.solution.x.approximate;
  const isWhole = entries.every(Number.isInteger);
  const isPlain = exceeds(times(costs.excess, thousand), abs(costs.answer));
  if (costs.excess.num <= 0n || !(isWhole || isPlain)) return undefined;
  const largest = entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const size = fromDouble(Math.min(largest, Number.MAX_VALUE));
  const rounding = costsOf(problem, cells, over(size, isWhole ? ofDoubles : ofSolvers));
  const tolerance = isWhole
    ? "0"
    : decimalText(over(costs.excess, times(costs.prices, thousand)), 1);
  const excess = roughFigure(costs.excess);
  const explanation =
    `Caution: the plan is worse than the optimum by ${excess.text}, and passes only because the ` +
    `tolerance excuses that much. With --tolerance ${tolerance} it fails.`;
  const caution = { cause: "tolerance", excess, tolerance, explanation } as const;
  return exceeds(costs.excess, rounding.allowance) ? caution : undefined;
}
