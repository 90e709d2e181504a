// The point of a certificate in the forms that programs want. These convert and do not check.
import Fraction from "fraction.js";
import type { Certificate, ListedPoint } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { toDouble } from "../model/number-text.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";
import { defaultLimits } from "../model/limits.js";
import { plus, zero } from "../model/rational.js";

function pointOf(problem: Problem, certificate: Certificate): ListedPoint {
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
  const { edges, values } = pointOf(problem, certificate);
  const x = new Float64Array(edgeCount(problem));
  edges.forEach((edge, i) => (x[edge] = toDouble(values[i])));
  return x;
}

/** x exactly, one Fraction an edge. */
export function edgeFractions(problem: Problem, certificate: Certificate): Fraction[] {
  const { edges, values } = pointOf(problem, certificate);
  const x = new Array<Fraction>(edgeCount(problem)).fill(toFraction(zero));
  edges.forEach((edge, i) => (x[edge] = toFraction(values[i])));
  return x;
}

/** x as rows of the nearest doubles. Parallel edges add up, and a cell that is no edge is 0. */
export function valueMatrix(problem: Problem, certificate: Certificate): number[][] {
  return matrixOf(problem, certificate, toDouble);
}

/** The same, exactly. */
export function fractionMatrix(problem: Problem, certificate: Certificate): Fraction[][] {
  return matrixOf(problem, certificate, toFraction);
}

function matrixOf<T>(problem: Problem, certificate: Certificate, as: (x: Rational) => T): T[][] {
  const { edges, values } = pointOf(problem, certificate);
  const [height, width] = [problem.left.count, problem.right.count];
  if (height * width > defaultLimits.edges) {
    throw new InputError(
      `a ${height}×${width} matrix has too many cells to write out; take one value an edge instead`,
    );
  }
  const cells = new Map<number, Rational>();
  edges.forEach((edge, i) => {
    const cell = leftEnd(problem, edge) * width + rightEnd(problem, edge);
    cells.set(cell, plus(values[i], cells.get(cell) ?? zero));
  });
  const empty = as(zero);
  const rows = Array.from({ length: height }, () => new Array<T>(width).fill(empty));
  for (const [cell, value] of cells) rows[Math.floor(cell / width)][cell % width] = as(value);
  return rows;
}
