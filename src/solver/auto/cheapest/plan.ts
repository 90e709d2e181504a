// From the last tree to the certificate: x is l plus the flow, and ρ is the potential above the hub's.
import type { CheapestCertificate } from "../../../model/certificate.js";
import type { Limits } from "../../../model/limits.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { indices } from "../numbers/arrays.js";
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
  const { network } = candidates.form;
  const { problem, leftCount, hub, denominator } = network;
  const flows = flowsOf(candidates, simplex);
  const isShifted = network.canFall || network.restCount > 0;
  const used = isShifted ? indices(unit.length) : Int32Array.from(flows.keys()).sort();
  const edges: number[] = [];
  const values: Rational[] = [];
  const spent = units.map(() => 0n);
  // Runs of one value are common, and share one fraction.
  let [lastAmount, lastValue] = [0n, ZERO];
  for (const edge of used) {
    const amount = (network.lower(edge) as bigint) + (flows.get(edge) ?? 0n);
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

/** By edge, for those that are full or in the tree. */
function flowsOf(candidates: Candidates, simplex: Simplex): Map<number, bigint> {
  const { count, arc, isReversed, form } = candidates;
  const flows = new Map<number, bigint>();
  const full = (slot: number) => form.capacity(arc[slot]) as bigint;
  for (let slot = 0; slot < count; slot++) {
    if (isReversed[slot] && arc[slot] >= 0) flows.set(arc[slot], full(slot));
  }
  simplex.slot.forEach((slot, v) => {
    if (slot === ARTIFICIAL || arc[slot] < 0) return;
    flows.set(arc[slot], isReversed[slot] ? full(slot) - simplex.flow[v] : simplex.flow[v]);
  });
  return flows;
}
