// Joining the blocks' answers into a certificate's x and ρ.
import type { OptimalCertificate } from "../../model/certificate.js";
import { entryOf } from "../../model/exact-vector.js";
import type { Limits } from "../../model/limits.js";
import { bitLength } from "../../model/number-text.js";
import { leftEnd, rightEnd, type Problem, type Rational } from "../../model/problem.js";
import { doubles } from "./arrays.js";
import type { Block } from "./blocks.js";
import { squaredDistance } from "./distance.js";
import { ceiling, floor, lowestTerms, max, negate } from "./rational.js";

export interface BlockAnswer {
  /** The support, by the problem's edge numbers, in any order. */
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
  /** By the block's vertex numbers. */
  readonly potential: readonly Rational[];
}

/** Lowest terms cost about 25 ns a bit, and are had for all fractions while that is under 2 ms. */
const CHEAP_BITS = 80_000;
const SHORT_DENOMINATOR = 1n << 48n;

export class Assembly {
  private readonly edges: number[] = [];
  private values: Rational[] = [];
  private potential: Rational[];

  constructor(private readonly problem: Problem) {
    this.potential = new Array<Rational>(problem.left.count + problem.right.count);
  }

  /** Raises the block's potential by an integer, so that s ≤ 0 on the edges that leave it. */
  add({ vertices, exits }: Block, { edges, values, potential }: BlockAnswer): void {
    const { problem } = this;
    edges.forEach((edge, i) => {
      this.edges.push(edge);
      this.values.push(values[i]);
    });
    vertices.forEach((v, i) => (this.potential[v] = potential[i]));
    let rise = 0n;
    for (const edge of exits) {
      const from = floor(this.potential[leftEnd(problem, edge)]);
      const to = ceiling(this.potential[problem.left.count + rightEnd(problem, edge)]);
      rise = max(rise, ceiling(entryOf(problem.target, edge)) + to - from);
    }
    if (rise === 0n) return;
    potential.forEach(
      ({ num, den }, i) => (this.potential[vertices[i]] = { num: num + rise * den, den }),
    );
  }

  /** Puts x and the potential over one denominator, which all of theirs must divide. */
  useDenominator(common: bigint): void {
    const over = (value: Rational): Rational =>
      value.den === common ? value : { num: value.num * (common / value.den), den: common };
    this.values = this.values.map(over);
    this.potential = this.potential.map(over);
  }

  finish(limits: Limits): Omit<OptimalCertificate, "claim"> {
    const { edges, values, potential, problem } = this;
    const distance = squaredDistance(problem.target, { edges, values }, limits);
    const longest = potential.reduce((den, value) => max(den, value.den), 1n);
    const cheap = (values.length + potential.length) * bitLength(longest) <= CHEAP_BITS;
    const tidy = (value: Rational): Rational =>
      cheap || value.den < SHORT_DENOMINATOR ? lowestTerms(value) : value;
    const order = ascendingOrder(edges);
    return {
      x: { edges: order.map((i) => edges[i]), values: order.map((i) => tidy(values[i])) },
      rho: {
        left: potential.slice(0, problem.left.count).map((value) => tidy(negate(value))),
        right: potential.slice(problem.left.count).map(tidy),
      },
      // The targets off the support can make this one far longer than the rest.
      squaredDistance: distance.den < (longest ** 2n) << 512n ? tidy(distance) : distance,
    };
  }
}

/** A typed array sorts several times faster than a comparison function, so it carries both. */
function ascendingOrder(keys: readonly number[]): number[] {
  const packed = doubles(keys.length);
  for (let i = 0; i < keys.length; i++) packed[i] = keys[i] * keys.length + i;
  const order: number[] = [];
  for (const value of packed.sort())
    order.push(value - Math.floor(value / keys.length) * keys.length);
  return order;
}
