// Joining the blocks' answers into a certificate's x and ρ.
import type { ListedPoint, OptimalCertificate } from "../../../model/certificate.js";
import type { Limits } from "../../../model/limits.js";
import { bitLength } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";
import type { Block } from "../flows/blocks.js";
import { total } from "../numbers/denominators.js";
import {
  add,
  ceiling,
  floor,
  lowestTerms,
  max,
  multiply,
  negate,
  subtract,
} from "../numbers/rational.js";
import { tuning } from "../tuning.js";
import { pointTerms, superbasicTerms, targetTerms } from "./distance.js";
import { packed, type FixedPoint } from "./fixed-point.js";
import type { Squares } from "./squares.js";

export interface BlockAnswer {
  /** The edges that are not at rest, by the problem's numbers and in any order, and their flows. */
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
  /** By the block's vertex numbers. */
  readonly potential: readonly Rational[];
  /** They add up to Σ x(x − 2a)/c, which is what these flows add to the squared distance. */
  terms(): readonly Rational[];
}

const SHORT_DENOMINATOR = 1n << 48n;

export class Assembly {
  superbasic: FixedPoint | undefined;
  private readonly answers: Omit<BlockAnswer, "potential">[] = [];
  private readonly potential: Rational[];

  constructor(
    private readonly squares: Squares,
    forced: ReadonlyMap<number, bigint>,
    private readonly limits: Limits,
  ) {
    const { network } = squares;
    this.potential = new Array<Rational>(network.vertexCount);
    if (forced.size === 0) return;
    const edges = [...forced.keys()].filter((arc) => arc < network.firstSlack);
    const den = network.denominator;
    const values = edges.map((edge) => ({ num: forced.get(edge) as bigint, den }));
    this.answers.push({ edges, values, terms: () => pointTerms(squares, { edges, values }, den) });
  }

  /** Raises the block's potential by an integer, so that the arcs that leave it are content. */
  add({ vertices, exits }: Block, answer: BlockAnswer): void {
    const { squares } = this;
    const { network } = squares;
    const { potential } = answer;
    this.answers.push(answer);
    vertices.forEach((v, i) => (this.potential[v] = potential[i]));
    let rise = 0n;
    for (const side of ["lower", "upper"] as const) {
      for (const arc of exits[side]) {
        const [tail, head] = [this.potential[network.tail(arc)], this.potential[network.head(arc)]];
        const tension =
          side === "lower" ? ceiling(head) - floor(tail) : ceiling(tail) - floor(head);
        rise = max(rise, ceiling(squares.height(arc, side)) + tension);
      }
    }
    if (rise === 0n) return;
    potential.forEach(
      ({ num, den }, i) => (this.potential[vertices[i]] = { num: num + rise * den, den }),
    );
  }

  finish(claim: "optimal" | "bounded", withDistance: boolean): Omit<OptimalCertificate, "claim"> {
    const { squares, superbasic } = this;
    const { problem, hub, leftCount } = squares.network;
    const distance = withDistance ? this.distance() : undefined;
    const { edges, values } = this.point();

    const longest = this.potential.reduce((den, value) => max(den, value.den), 1n);
    const cheap = (values.length + this.potential.length) * bitLength(longest) <= tuning.cheapBits;
    const tidy = (value: Rational): Rational =>
      (cheap && (withDistance || claim === "optimal")) || value.den < SHORT_DENOMINATOR
        ? lowestTerms(value)
        : value;
    const origin = hub < 0 ? undefined : this.potential[hub];
    const rhoOf = (value: Rational): Rational =>
      tidy(multiply(origin ? subtract(value, origin) : value, squares.unit));
    const rho = {
      left: this.potential.slice(0, problem.left.count).map((value) => negate(rhoOf(value))),
      right: this.potential.slice(leftCount, leftCount + problem.right.count).map(rhoOf),
    };
    // Short fractions are for readers, and one grid is what the checker is quickest on.
    const isOnGrid = claim === "bounded" && !(cheap && withDistance);
    const listed = { edges, values };
    const x =
      superbasic?.mergedWith(listed) ??
      (isOnGrid ? packed(listed) : { edges, values: values.map(tidy) });
    if (!distance) return { x, rho };
    // The targets off the support can make the distance far longer than the rest.
    const isShort = distance.den < (cheap ? longest * longest : 1n) << 512n;
    return { x, rho, squaredDistance: isShort ? lowestTerms(distance) : distance };
  }

  private distance(): Rational {
    const { squares, superbasic, limits } = this;
    const lists = [targetTerms(squares), ...this.answers.map((answer) => answer.terms())];
    if (superbasic) lists.push(superbasicTerms(squares.targets, superbasic));
    return multiply(total(joined(lists), limits), squares.unit);
  }

  /** x on the edges that are not superbasic, measured from 0 again. */
  private point(): ListedPoint {
    const { answers } = this;
    const { network } = this.squares;
    const edges = joined(answers.map((answer) => answer.edges));
    const values = joined(answers.map((answer) => answer.values));
    const order = edges.map((_, i) => i);
    if (edges.some((edge, i) => i > 0 && edge < edges[i - 1])) {
      order.sort((i, j) => edges[i] - edges[j]);
    }
    if (network.restCount === 0) {
      return { edges: order.map((i) => edges[i]), values: order.map((i) => values[i]) };
    }
    // A flow moves away from 0 when it leaves its rest, so no sum here is 0.
    const x = { edges: [] as number[], values: [] as Rational[] };
    for (let edge = 0, next = 0; edge < network.firstSlack; edge++) {
      const rest = { num: network.span(edge).rest, den: network.denominator };
      const value = edges[order[next]] === edge ? add(values[order[next++]], rest) : rest;
      if (value.num === 0n) continue;
      x.edges.push(edge);
      x.values.push(value);
    }
    return x;
  }
}

/** Like `flat`, but does not copy a single list. */
function joined<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0];
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
