// What one iteration shows to the outside: a Step for programs, and a line of a trace for files.
import { rationalText } from "../../model/number-text.js";
import type { BothSides, Rational } from "../../model/problem.js";
import { reducedIfShort } from "../../model/rational.js";
import { signOf } from "./cancel.js";
import type { Point } from "./digraph.js";
import { bySide, type Instance } from "./instance.js";
import type { MeanCircuit } from "./karp.js";

/** An edge of a circuit. x rises by ε where the sign is 1, and falls by ε where it is −1. */
interface CircuitArc {
  readonly edge: number;
  /** 1 where the circuit runs from left to right, and −1 where it runs back. */
  readonly sign: 1 | -1;
}

/** One iteration of Frank–Karzanov. Its fractions are exact, but seldom in lowest terms. */
export interface Step {
  /** Counted from 1. */
  readonly iteration: number;
  /** λ > 0 of (9): no circuit has a mean weight below −λ. */
  readonly lambda: Rational;
  /** ε > 0 of (11). */
  readonly epsilon: Rational;
  /** The circuit that is cancelled, in order, from a left vertex. Its mean weight is −λ. */
  readonly circuit: readonly CircuitArc[];
  /** The point before the step, one entry an edge. */
  readonly x: readonly Rational[];
  /** π of (9), at that point. */
  readonly potential: BothSides<readonly Rational[]>;
}

/** A line of a trace. Numbers are exact, as `p` or `p/q`, in lowest terms if those are short. */
export interface StepDocument {
  iteration: number;
  lambda: string;
  epsilon: string;
  circuit: CircuitArc[];
}

export function describeStep(
  instance: Instance,
  iteration: number,
  point: Point,
  { lambda, circuit, potential }: MeanCircuit,
  epsilon: Rational,
): Step {
  const den = point.denominator * lambda.den;
  const pi = potential.map((num) => ({ num, den }));
  return {
    iteration,
    lambda: { num: lambda.num, den },
    epsilon,
    circuit: circuit.map((arc) => ({ edge: arc.edge, sign: signOf(arc) })),
    x: point.x.map((num) => ({ num, den: point.denominator })),
    potential: bySide(instance, pi),
  };
}

/**
 * A step as JSON: its λ, ε and circuit.
 * @example
 * stepToDocument(step);
 * // { iteration: 1, lambda: "1/2", epsilon: "1/2", circuit: [{ edge: 1, sign: 1 }, …] }
 */
export function stepToDocument({ iteration, lambda, epsilon, circuit }: Step): StepDocument {
  const text = (value: Rational) => rationalText(reducedIfShort(value));
  return { iteration, lambda: text(lambda), epsilon: text(epsilon), circuit: [...circuit] };
}
