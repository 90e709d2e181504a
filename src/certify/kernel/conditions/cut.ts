// Hoffman's cut. For a set S on one side and a set T on the other, the polytope is empty if
//
//     lo(S) + l(edges of T that miss S)  >  hi(T) + u(edges of S that miss T),
//
// with every term finite. Where T is the neighbours of S and l = 0, this is Hall's condition.
import { endOf, sideOf, type Bounds, type Instance } from "../input.js";
import { endAt, hasEnd, type Range } from "../arithmetic/range.js";
import { sum, ZERO, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt, slotOf } from "../arithmetic/vector.js";

export interface Cut {
  /** The side of S, and its vertices. */
  readonly onLeft: boolean;
  readonly vertices: Int32Array;
  /** Whether `others` is T. If not, T is the neighbours of S. */
  readonly listsOthers: boolean;
  readonly others: Int32Array;
}

/** A sum, which counts only if it had no infinite term. */
export interface Amount {
  readonly isFinite: boolean;
  readonly value: Rational;
}

export interface CutSums {
  /** The two sides of the inequality. */
  readonly demand: Amount;
  readonly supply: Amount;
  /** Whether each vertex of the other side is in T. */
  readonly others: readonly boolean[];
}

const INFINITE: Amount = { isFinite: false, value: ZERO };

export function cutSums(instance: Instance, cut: Cut, meter: Meter): CutSums {
  const { onLeft } = cut;
  const near = sideOf(instance, onLeft).margins;
  const far = sideOf(instance, !onLeft).margins;
  const members = membership(cut.vertices, near.length);
  const others = cut.listsOthers
    ? membership(cut.others, far.length)
    : neighbourhood(instance, onLeft, members);
  const entering = crossing(instance, !onLeft, others, members, instance.lower, meter);
  const leaving = crossing(instance, onLeft, members, others, instance.upper, meter);
  const demand = withEnds(entering, members, near, false, meter);
  const supply = withEnds(leaving, others, far, true, meter);
  return { demand, supply, others };
}

function membership(vertices: Int32Array, count: number): readonly boolean[] {
  const members = new Array<boolean>(count).fill(false);
  for (let i = 0; i < vertices.length; i++) members[vertices[i]] = true;
  return members;
}

function neighbourhood(
  instance: Instance,
  onLeft: boolean,
  members: readonly boolean[],
): readonly boolean[] {
  const neighbours = new Array<boolean>(sideOf(instance, !onLeft).margins.length).fill(false);
  for (let edge = 0; edge < instance.target.coefficient.length; edge++) {
    if (members[endOf(instance, onLeft, edge)]) neighbours[endOf(instance, !onLeft, edge)] = true;
  }
  return neighbours;
}

/** The bounds of the edges that have an end in `inside`, on one side, and none in `missed`. */
function crossing(
  instance: Instance,
  onLeft: boolean,
  inside: readonly boolean[],
  missed: readonly boolean[],
  bounds: Bounds,
  meter: Meter,
): Amount {
  let value = ZERO;
  for (let edge = 0; edge < instance.target.coefficient.length; edge++) {
    if (inside[endOf(instance, onLeft, edge)] && !missed[endOf(instance, !onLeft, edge)]) {
      const slot = slotOf(bounds.absent.length, edge);
      if (bounds.absent[slot] !== 0) return INFINITE;
      value = sum(value, entryAt(bounds.values, slot), meter);
    }
  }
  return { isFinite: true, value };
}

/** The amount, and one end of each chosen vertex's range. */
function withEnds(
  amount: Amount,
  chosen: readonly boolean[],
  margins: readonly Range[],
  upwards: boolean,
  meter: Meter,
): Amount {
  let { value } = amount;
  for (let v = 0; v < margins.length; v++) {
    if (chosen[v]) {
      if (!hasEnd(margins[v], upwards)) return INFINITE;
      value = sum(value, endAt(margins[v], upwards), meter);
    }
  }
  return { isFinite: amount.isFinite, value };
}
