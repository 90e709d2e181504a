// An answer y beside the certified point x̂, on the edges where either is not 0. On every other edge y
// is x̂, and so within its bounds. These edges, in order, are the cells that the diagnosis works on.
import { radiusOf, type PointCertificate } from "../model/certificate.js";
import { entryOf, isZeroAt, selectEntries } from "../model/exact-vector.js";
import { toDouble } from "../model/number-text.js";
import { doublesOf, valueAt } from "../model/point.js";
import type { Rational } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import type { PointSolution } from "../model/solution.js";
import { Largest, minus, noiseOf, whole } from "./arithmetic.js";

/** Errors may be overlooked by this share of the radius, so that rounding needs no exact look. */
const overlooked = 8;
/** An error's double is good enough to draw if it is this many times its noise. */
const clearOfNoise = 2 ** 20;

export type OffEdge = PointSolution["offEdge"][number];

export function largestOffEdge({ offEdge }: PointSolution, capacity: number): Largest<OffEdge> {
  const worst = new Largest<OffEdge>(capacity);
  for (const cell of offEdge) worst.offer(cell, cell.value);
  return worst;
}

export class Cells {
  readonly count: number;
  /** The edge of each cell. */
  readonly edges: Int32Array;
  /** x̂ is within this of x*. */
  readonly radius: Rational;
  /** Each cell's place in x̂, or −1. */
  private readonly slots: Int32Array;
  private readonly doubles: Float64Array;
  private readonly allowedNoise: number;

  constructor(
    readonly solution: PointSolution,
    readonly certificate: PointCertificate,
  ) {
    const [{ x: y }, listed] = [solution, certificate.x.edges];
    const edges = (this.edges = new Int32Array(y.unit.length));
    const slots = (this.slots = new Int32Array(y.unit.length));
    let [count, next] = [0, 0];
    for (let edge = 0; edge < edges.length; edge++) {
      const isListed = next < listed.length && listed[next] === edge;
      if (!isListed && y.approximate[edge] === 0 && isZeroAt(y, edge)) continue;
      edges[count] = edge;
      slots[count++] = isListed ? next++ : -1;
    }
    this.count = count;
    this.doubles = doublesOf(certificate.x);
    this.radius = radiusOf(certificate) ?? zero;
    this.allowedNoise = toDouble(this.radius) / overlooked;
  }

  /** y, as a double. */
  answer(cell: number): number {
    return this.solution.x.approximate[this.edges[cell]];
  }

  /** x̂, as a double. */
  point(cell: number): number {
    return this.slots[cell] < 0 ? 0 : this.doubles[this.slots[cell]];
  }

  readonly exactAnswer = (cell: number): Rational => entryOf(this.solution.x, this.edges[cell]);

  readonly exactPoint = (cell: number): Rational =>
    this.slots[cell] < 0 ? zero : valueAt(this.certificate.x, this.slots[cell]);

  /** y on these cells, or on all of them. */
  answerOn(chosen?: readonly number[]) {
    const all = this.edges.subarray(0, this.count);
    const edges = chosen ? Int32Array.from(chosen, (cell) => all[cell]) : all;
    return { edges, values: selectEntries(this.solution.x, edges) };
  }

  exactError(cell: number): Rational {
    return minus(this.exactAnswer(cell), this.exactPoint(cell));
  }

  isAnswerZero(cell: number): boolean {
    return this.answer(cell) === 0 && isZeroAt(this.solution.x, this.edges[cell]);
  }

  isPointZero(cell: number): boolean {
    return this.point(cell) === 0 && this.exactPoint(cell).num === 0n;
  }

  /** What the largest |y − x̂| may be above the one that `offerError` finds. */
  get oversight(): Rational {
    return over(this.radius, whole(overlooked));
  }

  offerError(worst: Largest<number>, cell: number): void {
    const [y, x] = [this.answer(cell), this.point(cell)];
    const noise = noiseOf(y, x);
    const bound = Math.abs(y - x) + noise - Math.min(2 * noise, this.allowedNoise);
    if (worst.mayKeep(bound)) worst.offer(cell, this.exactError(cell));
  }

  /** The few cells with the largest |y − x̂|. */
  largestErrors(capacity: number): Largest<number> {
    const worst = new Largest<number>(capacity);
    for (let cell = 0; cell < this.count; cell++) this.offerError(worst, cell);
    return worst;
  }

  /**
   * Writes (y − x̂) / unit for each cell, for a unit above 0. Where the doubles lose an error it is
   * divided while still exact, so 1e-400 on an entry of 1/2 shows as well as any.
   */
  eachError(unit: Rational, write: (cell: number, error: number) => void): void {
    const roundedUnit = toDouble(unit);
    const isInRange = roundedUnit > 1e-300 && roundedUnit < 1e300;
    for (let cell = 0; cell < this.count; cell++) {
      const [y, x] = [this.answer(cell), this.point(cell)];
      const isClear = noiseOf(y, x) < Math.max(this.allowedNoise, Math.abs(y - x) / clearOfNoise);
      write(
        cell,
        isInRange && isClear ? (y - x) / roundedUnit : toDouble(over(this.exactError(cell), unit)),
      );
    }
  }
}
