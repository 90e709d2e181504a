// A Frank–Karzanov run as frames for the stepper. They are for display: the last one is the x* that
// the checker accepted, and no verdict rests on the others.
import type { OptimalCertificate } from "../../model/certificate.js";
import { sideNoun } from "../../model/labels.js";
import { decimalText, rationalText, toDouble } from "../../model/number-text.js";
import { valueAt } from "../../model/point.js";
import { exactSum, featuresOf } from "../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { BothSides, Problem, Rational } from "../../model/problem.js";
import { negative, one, over, plus, reducedIfShort, times, zero } from "../../model/rational.js";
import { frankKarzanovSteps, TooLargeForFrankKarzanov } from "../../solver/frank-karzanov/index.js";
import type { Step } from "../../solver/frank-karzanov/index.js";
import type { Frame, FrameStep, Walk } from "../protocol.js";
import { namesOf } from "./fraction-table.js";

const largestSide = 12;
const mostEdges = 100;
const mostSteps = 500;
const longestExact = 9;

/** The run, or the reason why it is not drawn. */
export function walkTo(problem: Problem, { x, rho }: OptimalCertificate): Walk | string {
  if (featuresOf(problem).length > 0) {
    return (
      "The paper’s algorithm is for cells that change by about the same amount, with exact totals " +
      "and no weights, bounds or fixed cells."
    );
  }
  const edges = edgeCount(problem);
  if (Math.max(problem.left.count, problem.right.count) > largestSide || edges > mostEdges) {
    return `The run is drawn for up to ${largestSide} rows, ${largestSide} columns and ${mostEdges} edges.`;
  }
  const steps = firstSteps(problem, mostSteps + 1);
  if (steps === undefined) return "The numbers are too long for the paper’s algorithm.";

  const sums = problem.margins.left.flatMap((margin) => exactSum(margin) ?? []);
  const largest = sums.reduce((a, b) => (isBelow(a, b) ? b : a), zero);
  const frame = (point: readonly Rational[], pi: BothSides<readonly Rational[]>): Frame => ({
    shares: point.map((value) => toDouble(over(value, largest.num > 0n ? largest : one))),
    potential: { left: pi.left.map(brief), right: pi.right.map(brief) },
  });
  const optimum = Array.from({ length: edges }, () => zero);
  x.edges.forEach((edge, i) => (optimum[edge] = valueAt(x, i)));
  return {
    names: { left: vertexNames(problem, "left"), right: vertexNames(problem, "right") },
    ends: optimum.map((_, edge) => ({
      left: leftEnd(problem, edge),
      right: rightEnd(problem, edge),
    })),
    frames: [
      ...steps
        .slice(0, mostSteps)
        .map((step) => ({ ...frame(step.x, step.potential), step: stepView(step) })),
      frame(optimum, { left: rho.left.map(negative), right: rho.right }),
    ],
    cutShort: steps.length > mostSteps,
  };
}

/** A bare index would not tell the two ends of an arc apart. */
function vertexNames(problem: Problem, side: "left" | "right"): string[] {
  return namesOf(problem[side]).map((name) =>
    problem[side].labels ? name : `${sideNoun[side]} ${name}`,
  );
}

function firstSteps(problem: Problem, most: number): Step[] | undefined {
  const steps: Step[] = [];
  try {
    for (const step of frankKarzanovSteps(problem)) if (steps.push(step) === most) break;
    return steps;
  } catch (error) {
    if (error instanceof TooLargeForFrankKarzanov) return undefined;
    throw error;
  }
}

function stepView({ lambda, epsilon, circuit, x }: Step): FrameStep {
  const [mantissa, exponent = 0] = decimalText(lambda, 6).split("e").map(Number);
  return {
    lambda: brief(lambda),
    logLambda: Math.log10(mantissa) + exponent,
    epsilon: brief(epsilon),
    capped: isBelow(epsilon, lambda),
    errorBound: brief(times(lambda, { num: BigInt(x.length), den: 1n })),
    circuit: circuit.map(({ edge, sign }) => {
      const after = plus(x[edge], sign === 1 ? epsilon : negative(epsilon));
      return { edge, sign, before: brief(x[edge]), after: brief(after) };
    }),
  };
}

const isBelow = (a: Rational, b: Rational) => a.num * b.den < b.num * a.den;

/** Short enough to stand beside a vertex. */
function brief(value: Rational): string {
  const exact = rationalText(reducedIfShort(value));
  return (exact.length <= longestExact ? exact : `≈ ${decimalText(value, 4)}`).replace(
    /(^| )-/,
    "$1−",
  );
}
