// How far a circuit can be followed and what that gains, exactly, from the answer and the problem alone.
// Moving t round it changes the objective by 2 t slope + t² curvature, and a cost by t slope.
import { entryOf } from "../model/exact-vector.js";
import { vertexName } from "../model/labels.js";
import { boundOf, rangeOf, weightOf } from "../model/polytope.js";
import { edgeCount, type Range, type Rational } from "../model/problem.js";
import { compare, negative, one, over, plus, times, total } from "../model/rational.js";
import { min, minus } from "./arithmetic.js";
import type { Case } from "./case.js";
import { figure, placeOf, roughFigure } from "./figures.js";
import type { CircuitReport } from "./report.js";

export interface Circuit {
  readonly step: Rational;
  readonly gain: Rational;
  readonly report: CircuitReport;
}

/** An edge, or after the edges the sum at a vertex, and whether it rises or falls. */
export interface Move {
  readonly arc: number;
  readonly sign: 1 | -1;
}

const signed = (sign: number, value: Rational): Rational => (sign > 0 ? value : negative(value));

/** How far the value can move within its range: a list of one distance, or of none. */
function roomOf(value: Rational, { least, most }: Range, sign: number): Rational[] {
  const end = sign > 0 ? most : least;
  return end ? [signed(sign, minus(end, value))] : [];
}

/** Undefined if the moves gain nothing, as they may for an answer outside the polytope. */
export function confirm(audited: Case, circuit: readonly Move[]): Circuit | undefined {
  const { problem, cells, feasibility, maximise } = audited;
  const isSum = ({ arc }: Move): boolean => arc >= edgeCount(problem);
  // A path is told from one end.
  const from = Math.max(0, circuit.findLastIndex(isSum));
  const moves = [...circuit.slice(from), ...circuit.slice(0, from)];
  const entries = moves
    .filter((move) => !isSum(move))
    .map(({ arc: edge, sign }) => {
      const answer = entryOf(cells.solution.x, edge);
      const range = { least: boundOf(problem.lower, edge), most: boundOf(problem.upper, edge) };
      const [target, weight] = [entryOf(problem.target, edge), weightOf(problem, edge)];
      return { edge, sign, answer, target, weight, room: roomOf(answer, range, sign) };
    });
  const ends = moves.filter(isSum).map(({ arc, sign }) => {
    const vertex = arc - edgeCount(problem);
    const side = vertex < problem.left.count ? ("left" as const) : ("right" as const);
    const index = side === "left" ? vertex : vertex - problem.left.count;
    const room = roomOf(feasibility.sums[side][index], rangeOf(problem.margins[side][index]), sign);
    return { end: { side, index, name: vertexName(problem, side, index), sign }, room };
  });

  const isPlan = { nearest: false, cheapest: true, entropy: false }[problem.objective];
  const slope = total(
    entries.map(({ sign, answer, target, weight }) =>
      signed(sign, isPlan ? target : times(weight, minus(answer, target))),
    ),
  );
  const curvature = total(entries.map(({ weight }) => weight));
  const rooms = [...entries, ...ends].flatMap(({ room }) => room);
  // A problem with costs has a bounded polytope, so something always stops the step.
  const limits = isPlan ? rooms : [over(negative(slope), curvature), ...rooms];
  const step = limits.reduce(min);
  if (step.num <= 0n || slope.num >= 0n) return undefined;
  const rate = isPlan ? slope : plus(plus(slope, slope), times(curvature, step));
  const gain = negative(times(step, rate));

  const usersSign = isPlan && maximise ? -1 : 1;
  const isWeighted = !isPlan && entries.some(({ weight }) => compare(weight, one) !== 0);
  const resolution = over(slope, curvature);
  const report = {
    cells: entries.map(({ edge, sign, answer, target, weight }) => ({
      ...placeOf(problem, edge),
      sign,
      answer: figure(answer, isPlan ? step : resolution),
      target: figure(signed(usersSign, target), resolution),
      ...(isWeighted && { weight: figure(weight) }),
    })),
    ...(ends.length > 0 && { ends: ends.map(({ end }) => end) }),
    slope: roughFigure(signed(usersSign, slope)),
    ...(!isPlan && { curvature: figure(curvature) }),
    step: figure(step),
    gain: roughFigure(gain),
  };
  return { step, gain, report };
}
