// Decides whether a certificate proves its claim about a problem.
import type { Certificate, PointCertificate } from "../model/certificate.js";
import { entryOf } from "../model/exact-vector.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";

export interface Violation {
  readonly condition: string;
  readonly message: string;
}

export type Verdict =
  | { readonly valid: true; readonly claim: Certificate["claim"] }
  | {
      readonly valid: false;
      /** The first few. */
      readonly violations: readonly Violation[];
      /** How many more there are. */
      readonly omitted: number;
    };

export interface CheckOptions {
  readonly tolerance?: Rational;
  readonly limits?: unknown;
}

const zero: Rational = { num: 0n, den: 1n };
const neg = (a: Rational): Rational => ({ num: -a.num, den: a.den });
const square = (a: Rational): Rational => ({ num: a.num * a.num, den: a.den * a.den });
const excess = (a: Rational, b: Rational): bigint => a.num * b.den - b.num * a.den;
function add(a: Rational, b: Rational): Rational {
  let [g, r] = [a.den, b.den];
  while (r !== 0n) [g, r] = [r, g % r];
  return { num: a.num * (b.den / g) + b.num * (a.den / g), den: a.den * (b.den / g) };
}
const increasing = (list: readonly number[], end: number): boolean =>
  list.every((k, i) => Number.isInteger(k) && k < end && k > (i === 0 ? -1 : list[i - 1]));

function pointFault(problem: Problem, c: PointCertificate, tolerance: Rational): string {
  const { x, rho } = c;
  const m = edgeCount(problem);
  if (!increasing(x.edges, m) || x.edges.length !== x.values.length) return "edges";
  if (rho.left.length !== problem.left.count || rho.right.length !== problem.right.count)
    return "rho-length";
  const radius = c.claim === "bounded" ? c.radius : zero;
  const numbers = [...x.values, ...rho.left, ...rho.right, radius, c.squaredDistance ?? zero];
  if (numbers.some(({ den }) => den <= 0n)) return "denominator";
  if (radius.num < 0n || excess(radius, tolerance) > 0n) return "radius";
  const left = problem.margins.left.map(neg);
  const right = problem.margins.right.map(neg);
  let [gap, distance, next] = [zero, zero, 0];
  for (let e = 0; e < m; e++) {
    const [u, v, a] = [leftEnd(problem, e), rightEnd(problem, e), entryOf(problem.target, e)];
    const value = x.edges[next] === e ? x.values[next++] : zero;
    if (value.num < 0n) return "nonnegative";
    left[u] = add(left[u], value);
    right[v] = add(right[v], value);
    const s = add(add(rho.left[u], rho.right[v]), a);
    if (value.num > 0n || s.num > 0n) gap = add(gap, square(add(value, neg(s))));
    if (value.num > 0n && s.num < 0n) gap = add(gap, neg(square(s)));
    distance = add(distance, square(add(value, neg(a))));
  }
  if ([...left, ...right].some(({ num }) => num !== 0n)) return "margin";
  if (excess(gap, square(radius)) > 0n) return "gap";
  return c.squaredDistance && excess(c.squaredDistance, distance) !== 0n ? "squared-distance" : "";
}

function hallFault(problem: Problem, side: "left" | "right", set: readonly number[]): string {
  if (!increasing(set, problem[side].count)) return "vertices";
  const [near, far] = side === "left" ? [leftEnd, rightEnd] : [rightEnd, leftEnd];
  const members = new Set(set);
  const neighbours = new Set<number>();
  for (let e = 0; e < edgeCount(problem); e++)
    if (members.has(near(problem, e))) neighbours.add(far(problem, e));
  const other = problem.margins[side === "left" ? "right" : "left"];
  const need = set.map((v) => problem.margins[side][v]).reduce(add, zero);
  const room = [...neighbours].map((v) => other[v]).reduce(add, zero);
  return excess(need, room) > 0n ? "" : "hall";
}

export function checkCertificate(
  problem: Problem,
  certificate: Certificate,
  { tolerance = { num: 1n, den: 1_000_000n } }: CheckOptions = {},
): Verdict {
  const condition =
    certificate.claim === "infeasible"
      ? hallFault(problem, certificate.side, certificate.vertices)
      : pointFault(problem, certificate, tolerance);
  if (condition === "") return { valid: true, claim: certificate.claim };
  const violations = [{ condition, message: `the condition "${condition}" fails` }];
  return { valid: false, violations, omitted: 0 };
}
