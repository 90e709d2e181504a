// From an iterate to x* itself. By the Lemma each entry is within λ·m of x*, so continued fractions
// propose a point; (1) and (6) then decide, and the potential of (6) is the certificate's ρ.
//
// A denominator of x* divides L·τ, where τ counts the spanning trees of a component of its support,
// and τ ≤ ∏ deg(v). So the proposal is sure to be right once λ·m < 1/(2B²), with B = L·∏ deg(v).
import type { OptimalCertificate } from "../../model/certificate.js";
import type { Rational } from "../../model/problem.js";
import { lcm, lowestTerms, sum } from "./arithmetic.js";
import { digraphAt, type Point } from "./digraph.js";
import { bySide, type Instance } from "./instance.js";
import { minimumMeanCircuit } from "./karp.js";

/** B, which stands where the paper has 2^(cn). */
export function denominatorBound({ edgesAt, denominator }: Instance): bigint {
  return edgesAt.reduce((bound, edges) => bound * BigInt(Math.max(edges.length, 1)), denominator);
}

/**
 * The first convergent p/q of value/den ≥ 0 that lies within error/den of it, if error/den is also
 * below 1/(2q²). Then no other fraction with so small a denominator lies as near.
 */
export function nearbyFraction(value: bigint, error: bigint, den: bigint): Rational | undefined {
  let [p, q, earlierP, earlierQ] = [1n, 0n, 0n, 1n];
  // Euclid's remainder is |q·value − p·den|.
  let [dividend, remainder] = [value, den];
  let allowed = 0n;
  let earlierAllowed = error;
  while (remainder > allowed) {
    const term = dividend / remainder;
    [dividend, remainder] = [remainder, dividend - term * remainder];
    [p, earlierP] = [term * p + earlierP, p];
    [q, earlierQ] = [term * q + earlierQ, q];
    [allowed, earlierAllowed] = [term * allowed + earlierAllowed, allowed];
  }
  return 2n * q * allowed < den ? { num: p, den: q } : undefined;
}

/**
 * The certificate of x*, if it is what continued fractions find in x ÷ `unit`. `error` is the
 * Lemma's bound λ·m, as a multiple of 1/`point.denominator`.
 */
export function recoverOptimum(
  instance: Instance,
  point: Point,
  error: Rational,
  unit: Rational,
): OptimalCertificate | undefined {
  const den = point.denominator * error.den * unit.num;
  const entries: Rational[] = [];
  for (const value of point.x) {
    const near = nearbyFraction(value * error.den * unit.den, error.num * unit.den, den);
    if (near === undefined) return undefined;
    entries.push({ num: near.num * unit.num, den: near.den * unit.den });
  }
  return certifyOptimum(instance, entries);
}

/** The certificate of x ≥ 0, if it satisfies (1) and some potential satisfies (6). */
export function certifyOptimum(
  instance: Instance,
  entries: readonly Rational[],
): OptimalCertificate | undefined {
  const denominator = entries.map(({ den }) => den).reduce(lcm, instance.denominator);
  const factor = denominator / instance.denominator;
  const x = entries.map(({ num, den }) => num * (denominator / den));
  const hasMargins = instance.edgesAt.every(
    (edges, vertex) => sum(edges.map((edge) => x[edge])) === instance.margins[vertex] * factor,
  );
  if (!hasMargins) return undefined;
  const target = instance.target.map((value) => value * factor);
  const { lambda, potential } = minimumMeanCircuit(digraphAt(instance, { x, target, denominator }));
  if (lambda.num > 0n) return undefined;

  const pi = bySide(instance, potential);
  const support = [...x.keys()].filter((edge) => x[edge] > 0n);
  const squares = x.map((value, edge) => (value - target[edge]) ** 2n);
  return {
    claim: "optimal",
    x: { edges: support, values: support.map((edge) => lowestTerms(x[edge], denominator)) },
    rho: {
      left: pi.left.map((value) => lowestTerms(-value, denominator)),
      right: pi.right.map((value) => lowestTerms(value, denominator)),
    },
    squaredDistance: lowestTerms(sum(squares), denominator ** 2n),
  };
}
