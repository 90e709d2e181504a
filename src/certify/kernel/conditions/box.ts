// Weak duality on the box B of points within reach of an answer y. For any ρ, with π(e) = ρ(u) + ρ(v),
//
//     cost of z  =  Σ (c − π) z  +  Σ ρ(v) z(E_v),
//
// and for z in P ∩ B each term is least at one end of what its edge or its vertex allows.
import { endAt, hasEnd, isWithin, type Range } from "../arithmetic/range.js";
import { isAtMost, negated, product, sum, total, ZERO } from "../arithmetic/rational.js";
import type { Meter, Part, Rational } from "../arithmetic/rational.js";
import { entryAt, type Vector } from "../arithmetic/vector.js";
import { boundsAt, endOf, type Instance, type Potential } from "../input.js";
import { hasActiveEnd } from "./margins.js";
import { reachOf, type Rule } from "./tolerance.js";

/**
 * Whether every point of P ∩ B costs more than the limit, given that the term of each edge outside
 * `edges` is at least 0.
 */
export function isBoxDearer(
  instance: Instance,
  answer: Vector,
  rule: Rule,
  rho: Potential,
  edges: readonly number[],
  limit: Rational,
  meter: Meter,
): boolean {
  const { left, right } = instance;
  if (!haveActiveEnds(left.margins, rho.left) || !haveActiveEnds(right.margins, rho.right)) {
    return false;
  }
  const ofVertices = sum(
    leastAtVertices(left.margins, rho.left, meter),
    leastAtVertices(right.margins, rho.right, meter),
    meter,
  );
  const ofEdges = leastOnEdges(instance, answer, rule, rho, edges, meter);
  return !isAtMost(sum(ofEdges, ofVertices, meter), limit);
}

function haveActiveEnds(margins: readonly Range[], rho: readonly Rational[]): boolean {
  for (let v = 0; v < margins.length; v++) {
    if (!hasActiveEnd(margins[v], rho[v])) return false;
  }
  return true;
}

function leastAtVertices(
  margins: readonly Range[],
  rho: readonly Rational[],
  meter: Meter,
): Rational {
  const parts: Part[] = [];
  for (let v = 0; v < margins.length; v++) {
    const value = product(rho[v], endAt(margins[v], rho[v].num < 0n));
    parts.push({ key: value.den, value });
  }
  return total(parts, meter);
}

/** An edge that is listed twice counts once. */
function leastOnEdges(
  instance: Instance,
  answer: Vector,
  rule: Rule,
  rho: Potential,
  edges: readonly number[],
  meter: Meter,
): Rational {
  const isCounted = new Array<boolean>(answer.coefficient.length).fill(false);
  const parts: Part[] = [];
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (!isCounted[edge]) {
      isCounted[edge] = true;
      const value = leastOnEdge(instance, entryAt(answer, edge), rule, rho, edge, meter);
      parts.push({ key: value.den, value });
    }
  }
  return total(parts, meter);
}

function leastOnEdge(
  instance: Instance,
  given: Rational,
  rule: Rule,
  rho: Potential,
  edge: number,
  meter: Meter,
): Rational {
  const u = endOf(instance, true, edge);
  const v = endOf(instance, false, edge);
  const price = sum(rho.left[u], rho.right[v], meter);
  const reducedCost = sum(entryAt(instance.target, edge), negated(price), meter);
  if (reducedCost.num === 0n) return ZERO;
  const upwards = reducedCost.num < 0n;
  const reach = reachOf(given, rule, meter);
  const corner = sum(given, upwards ? reach : negated(reach), meter);
  const bounds = boundsAt(instance, edge);
  const isCutOff = hasEnd(bounds, upwards) && !isWithin(corner, bounds);
  return product(reducedCost, isCutOff ? endAt(bounds, upwards) : corner);
}
