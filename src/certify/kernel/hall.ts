// The two sides of Hall's condition for a set S of vertices on one side: b(S) and b(N(S)).
import { endOf, sideOf, type Instance } from "./input.js";
import { sum, ZERO, type Meter, type Rational } from "./rational.js";

export interface HallSums {
  /** b(S). */
  readonly demand: Rational;
  /** b(N(S)). */
  readonly supply: Rational;
  /** Whether each vertex of the other side is in N(S). */
  readonly neighbours: readonly boolean[];
}

export function hallSums(
  instance: Instance,
  onLeft: boolean,
  vertices: readonly number[],
  meter: Meter,
): HallSums {
  const { margins } = sideOf(instance, onLeft);
  const members = membership(vertices, margins.length);
  const neighbours = neighbourhood(instance, onLeft, members);
  const demand = sumWhere(members, margins, meter);
  const supply = sumWhere(neighbours, sideOf(instance, !onLeft).margins, meter);
  return { demand, supply, neighbours };
}

function membership(vertices: readonly number[], count: number): readonly boolean[] {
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

function sumWhere(chosen: readonly boolean[], values: readonly Rational[], meter: Meter): Rational {
  let result = ZERO;
  for (let i = 0; i < values.length; i++) {
    if (chosen[i]) result = sum(result, values[i], meter);
  }
  return result;
}
