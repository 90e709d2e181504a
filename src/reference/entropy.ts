// The scaling of a seed, as a circulation of least convex cost, by cancelling circuits in ever smaller
// steps (Minoux's scaling). It needs no exp, no linear system and no floating point.
//
// A root feeds the rows and drains the columns, so that a margin bounds an arc like any other. A step
// of Δ on an edge is priced by the objective's slope at its middle, f′(x) = sign a · ln(x/a) + c. When
// no circuit of steps has a negative price, shortest distances give a ρ with
//
//     f′(x − Δ/2)  ≤  ρ(u) + ρ(v)  ≤  f′(x + Δ/2),
//
// each side wherever the bounds allow that step. So every arc adds at most Δ to the drift. x never
// leaves the polytope, and an edge that no point can use is simply on no circuit.
import Fraction from "fraction.js";
import type { WithinCertificate } from "../model/certificate.js";
import type { Rational } from "../model/problem.js";
import { negative } from "../model/rational.js";
import type { Vector } from "./lemke.js";
import { bitLength, logarithmTo } from "./logarithm.js";
import { negativeCircuit, type Move } from "./negative-circuit.js";
import type { Edge, Interval, Network } from "./network.js";
import { sum } from "./quadratic-program.js";
import { refuseLongScaling, TooLargeForReference } from "./size-limit.js";

/** Its amounts are whole multiples of one unit. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly least: bigint | null;
  readonly most: bigint | null;
  amount: bigint;
  /** Left out of a margin's arc, which costs nothing. */
  readonly edge?: Edge;
}

interface Circulation {
  /** The rows, the columns, and last the root. */
  readonly nodes: number;
  readonly arcs: readonly Arc[];
  /** The units in 1. */
  readonly den: bigint;
}

interface Step extends Move {
  readonly arc: number;
  readonly change: bigint;
}

/** Beyond the bits of x/Δ, so that a slope's error moves ŝ by a small part of Δ. */
const GUARD_BITS = 48;

const size = (value: bigint) => (value < 0n ? -value : value);
const largestAmount = ({ arcs }: Circulation) =>
  arcs.reduce((most, { amount }) => (size(amount) > most ? size(amount) : most), 0n);

/** @param start A point of the polytope. */
export function scaleSeed(network: Network, start: Vector, radius: Rational): WithinCertificate {
  if (radius.num <= 0n) throw new TooLargeForReference("a radius above 0 for a scaling");
  const { edges, margins } = network;
  const arcCount = edges.length + margins.left.length + margins.right.length;
  // A power of ten keeps x in decimals. Half of the radius is left for the checker's enclosures.
  const digits = `${2n * BigInt(arcCount) * radius.den}`.length - `${radius.num}`.length + 1;
  const grid = new Fraction(10n).pow(BigInt(-digits));
  const circulation = circulationOf(network, start, grid);
  const { nodes, arcs, den } = circulation;
  const root = nodes - 1;
  const finest = grid.mul(den).n;

  let scale = bitLength(largestAmount(circulation) / finest);
  let rounds = 0;
  /** Cancels circuits at this scale, and gives the potential if `most` rounds leave none. */
  function cancelCircuits(most: number): Rational[] {
    refuseLongScaling(arcCount, scale, rounds);
    const { steps, take, bits } = residualOf(circulation, finest << BigInt(scale));
    for (let round = 0; round < most; round++) {
      refuseLongScaling(arcCount, scale, ++rounds);
      const found = negativeCircuit(nodes, steps.flat());
      if ("circuit" in found) found.circuit.forEach(take);
      else return found.distance.map((d) => ({ num: d - found.distance[root], den: 1n << bits }));
    }
    return [];
  }

  // Where sums are free, x* may be far larger than the start.
  let potential = cancelCircuits(1);
  for (; potential.length === 0; potential = cancelCircuits(1)) scale++;
  while (scale-- > 0) potential = cancelCircuits(Infinity);

  const rows = margins.left.length;
  const support = [...edges.keys()].filter((e) => arcs[e].amount !== 0n);
  return {
    claim: "within",
    x: { edges: support, values: support.map((e) => ({ num: arcs[e].amount, den })) },
    rho: { left: potential.slice(0, rows).map(negative), right: potential.slice(rows, root) },
    radius,
  };
}

/** The edges' arcs come first. The unit divides the grid, the start and every end. */
function circulationOf({ edges, margins }: Network, start: Vector, grid: Fraction): Circulation {
  const ends = [...edges, ...margins.left, ...margins.right].flatMap((it) => [it.least, it.most]);
  const den = [...start, ...ends].reduce(
    (common: Fraction, value) => common.lcm(value?.d ?? 1n),
    new Fraction(grid.d),
  ).n;
  const units = ({ s, n, d }: Fraction) => s * n * (den / d);
  const arcOf = (from: number, to: number, { least, most }: Interval, amount: Fraction) => ({
    from,
    to,
    least: least && units(least),
    most: most && units(most),
    amount: units(amount),
  });
  const sumAt = (side: "left" | "right", v: number) =>
    sum(start.filter((_, e) => edges[e][side] === v));
  const [rows, root] = [margins.left.length, margins.left.length + margins.right.length];
  const arcs = [
    ...edges.map((edge, e) => ({ ...arcOf(edge.left, rows + edge.right, edge, start[e]), edge })),
    ...margins.left.map((margin, u) => arcOf(root, u, margin, sumAt("left", u))),
    ...margins.right.map((margin, v) => arcOf(rows + v, root, margin, sumAt("right", v))),
  ];
  return { nodes: root + 1, arcs, den };
}

/** The steps of Δ that each arc's bounds allow, with prices in multiples of 2^−bits. */
function residualOf(circulation: Circulation, delta: bigint) {
  const { arcs, den } = circulation;
  const bits = BigInt(bitLength(largestAmount(circulation) / delta) + GUARD_BITS);
  const ln = logarithmTo(bits);
  const slope = ({ target: a, cost: c }: Edge, twiceX: bigint) =>
    a.s * ln(size(twiceX) * a.d, 2n * den * a.n) + ((c.s * c.n) << bits) / c.d;

  function stepsOf(arc: number): Step[] {
    const { from, to, least, most, amount, edge } = arcs[arc];
    const price = (change: bigint) => (edge ? slope(edge, 2n * amount + change) : 0n);
    const own: Step[] = [];
    if (most === null || amount + delta <= most) {
      own.push({ arc, change: delta, from, to, cost: price(delta) });
    }
    if (least === null || amount - delta >= least) {
      own.push({ arc, change: -delta, from: to, to: from, cost: -price(-delta) });
    }
    return own;
  }
  const steps = arcs.map((_, arc) => stepsOf(arc));
  function take({ arc, change }: Step): void {
    arcs[arc].amount += change;
    steps[arc] = stepsOf(arc);
  }
  return { steps, take, bits };
}
