// Joining the blocks' answers into a certificate's x and ρ.
import type { OptimalCertificate } from "../../model/certificate.js";
import { entryOf } from "../../model/exact-vector.js";
import type { Limits } from "../../model/limits.js";
import { bitLength } from "../../model/number-text.js";
import { leftEnd, rightEnd, type Problem, type Rational } from "../../model/problem.js";
import type { Block } from "./blocks.js";
import { total } from "./denominators.js";
import { targetTerms } from "./distance.js";
import { ceiling, floor, lowestTerms, max, negate } from "./rational.js";

export interface BlockAnswer {
  /** The support, by the problem's edge numbers, in any order. */
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
  /** By the block's vertex numbers. */
  readonly potential: readonly Rational[];
  /** They add up to Σ x(x − 2a), which is what the support adds to the squared distance. */
  readonly terms: readonly Rational[];
}

/** Lowest terms cost about 25 ns a bit, and are had for all fractions while that is under 0.5 ms. */
const CHEAP_BITS = 20_000;
const SHORT_DENOMINATOR = 1n << 48n;

export class Assembly {
  private readonly answers: BlockAnswer[] = [];
  private readonly potential: Rational[];

  constructor(private readonly problem: Problem) {
    this.potential = new Array<Rational>(problem.left.count + problem.right.count);
  }

  /** Raises the block's potential by an integer, so that s ≤ 0 on the edges that leave it. */
  add({ vertices, exits }: Block, answer: BlockAnswer): void {
    const { problem } = this;
    const { potential } = answer;
    this.answers.push(answer);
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

  finish(limits: Limits): Omit<OptimalCertificate, "claim"> {
    const { answers, potential, problem } = this;
    const edges = joined(answers.map((answer) => answer.edges));
    const values = joined(answers.map((answer) => answer.values));
    const terms = joined([targetTerms(problem.target), ...answers.map((answer) => answer.terms)]);
    const distance = total(terms, limits);

    const longest = potential.reduce((den, value) => max(den, value.den), 1n);
    const cheap = (values.length + potential.length) * bitLength(longest) <= CHEAP_BITS;
    const tidy = (value: Rational): Rational =>
      cheap || value.den < SHORT_DENOMINATOR ? lowestTerms(value) : value;
    // The targets off the support can make the distance far longer than the rest.
    const isShort = distance.den < (cheap ? longest * longest : 1n) << 512n;
    const order = edges.map((_, i) => i).sort((i, j) => edges[i] - edges[j]);
    return {
      x: { edges: order.map((i) => edges[i]), values: order.map((i) => tidy(values[i])) },
      rho: {
        left: potential.slice(0, problem.left.count).map((value) => tidy(negate(value))),
        right: potential.slice(problem.left.count).map(tidy),
      },
      squaredDistance: isShort ? lowestTerms(distance) : distance,
    };
  }
}

/** Like `flat`, but does not copy a single list. */
function joined<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0];
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
