// From the last tree to the certificate: x is l plus the flow, and ρ is the potential above the hub's.
import type { CheapestCertificate } from "../../../model/certificate.js";
import type { Limits } from "../../../model/limits.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { bytes, indices } from "../numbers/arrays.js";
import { total } from "../numbers/denominators.js";
import { lowestTerms, negate, subtract, ZERO } from "../numbers/rational.js";
import { tuning } from "../tuning.js";
import type { Candidates } from "./candidates.js";
import { ARTIFICIAL, type Simplex } from "./network-simplex.js";

const LONG = 1n << tuning.reducedBits;

const tidy = (value: Rational) => (value.den < LONG ? lowestTerms(value) : value);

export function planOf(
  { coefficient, unit, units }: ExactVector,
  candidates: Candidates,
  simplex: Simplex,
  potential: readonly Rational[],
  limits: Limits,
): CheapestCertificate {
  const { count, arc, isReversed, form } = candidates;
  const { network } = form;
  const { problem, leftCount, hub, denominator } = network;
  const isFull = bytes(unit.length);
  for (let slot = 0; slot < count; slot++) if (arc[slot] >= 0) isFull[arc[slot]] = isReversed[slot];
  const inTree = new Map<number, bigint>();
  simplex.slot.forEach((slot, v) => slot !== ARTIFICIAL && inTree.set(arc[slot], simplex.flow[v]));
  const isShifted = network.canFall || network.restCount > 0;
  const mayCarry = (edge: number, slot: number) =>
    edge >= 0 && slot < count && (isFull[edge] || inTree.has(edge));
  const used = isShifted ? indices(unit.length) : arc.filter(mayCarry).sort();
  const edges: number[] = [];
  const values: Rational[] = [];
  const spent = units.map(() => 0n);
  // Runs of one value are common, and share one fraction.
  let [lastAmount, lastValue] = [0n, ZERO];
  for (const edge of used) {
    const flow = inTree.get(edge) ?? 0n;
    const amount =
      (network.lower(edge) as bigint) +
      (isFull[edge] ? (form.capacity(edge) as bigint) - flow : flow);
    if (amount === 0n) continue;
    if (amount !== lastAmount) lastValue = tidy({ num: (lastAmount = amount), den: denominator });
    edges.push(edge);
    values.push(lastValue);
    spent[unit[edge]] += coefficient[edge] * amount;
  }
  const terms = units.map(({ num, den }, at) => ({ num: num * spent[at], den }));
  const { num, den } = total(terms, limits);
  const rho = potential.map((value) => tidy(hub < 0 ? value : subtract(value, potential[hub])));
  return {
    claim: "cheapest",
    x: { edges, values },
    rho: { left: rho.slice(0, problem.left.count).map(negate), right: rho.slice(leftCount) },
    cost: tidy({ num, den: den * denominator }),
  };
}
