// The point of a certificate in the forms that programs want. These convert and do not check.
import Fraction from "fraction.js";
import type { Certificate, SparsePoint } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { toDouble } from "../model/number-text.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";
import { defaultLimits, pastLimit, type Limits } from "../model/limits.js";
import { doublesOf, valueAt } from "../model/point.js";
import { plus, zero } from "../model/rational.js";

function pointOf(problem: Problem, certificate: Certificate): SparsePoint {
  if (certificate.claim === "infeasible")
    throw new InputError('the certificate holds no point: its claim is "infeasible"');
  const { edges } = certificate.x;
  const count = edgeCount(problem);
  const stray = edges.findIndex((edge, i) => edge >= count || edge <= (edges[i - 1] ?? -1));
  if (stray >= 0) {
    throw new InputError(
      `x[${stray}] of the certificate names edge ${edges[stray]}, but its edges must increase and ` +
        `be below ${count}; pass the problem that it was made for`,
    );
  }
  return certificate.x;
}

const toFraction = ({ num, den }: Rational): Fraction => new Fraction(num, den);

/** x as the nearest doubles, one an edge. */
export function edgeValues(problem: Problem, certificate: Certificate): Float64Array {
  const point = pointOf(problem, certificate);
  const [x, doubles] = [new Float64Array(edgeCount(problem)), doublesOf(point)];
  for (let i = 0; i < doubles.length; i++) x[point.edges[i]] = doubles[i];
  return x;
}

/** x exactly, one Fraction an edge. */
export function edgeFractions(problem: Problem, certificate: Certificate): Fraction[] {
  const point = pointOf(problem, certificate);
  const x = new Array<Fraction>(edgeCount(problem)).fill(toFraction(zero));
  point.edges.forEach((edge, i) => (x[edge] = toFraction(valueAt(point, i))));
  return x;
}

/** x as rows of the nearest doubles. Parallel edges add up, and a cell that is no edge is 0. */
export const valueMatrix = matrixOf(toDouble);

/** The same, exactly. */
export const fractionMatrix = matrixOf(toFraction);

function matrixOf<T>(as: (x: Rational) => T) {
  return (problem: Problem, certificate: Certificate, limits: Limits = defaultLimits): T[][] => {
    const point = pointOf(problem, certificate);
    const [height, width] = [problem.left.count, problem.right.count];
    if (height * width > limits.edges) {
      throw pastLimit(limits, "edges", `a ${height}×${width} matrix has ${height * width} cells`);
    }
    const sums = Array.from({ length: height }, () => new Array<Rational>(width).fill(zero));
    point.edges.forEach((edge, i) => {
      const [row, column] = [sums[leftEnd(problem, edge)], rightEnd(problem, edge)];
      row[column] = plus(valueAt(point, i), row[column]);
    });
    const empty = as(zero);
    return sums.map((row) => row.map((sum) => (sum === zero ? empty : as(sum))));
  };
}
