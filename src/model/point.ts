// Reading a certificate's x, in whichever form its values are held.
import type { ListedPoint, SparsePoint } from "./certificate.js";
import { entryOf } from "./exact-vector.js";
import { toDouble } from "./number-text.js";
import { edgeCount, type Problem, type Rational } from "./problem.js";

/** The value on `x.edges[index]`. */
export function valueAt({ values }: SparsePoint, index: number): Rational {
  return "units" in values ? entryOf(values, index) : values[index];
}

/** It makes a bigint for each value, so what must be fast on a large support does without it. */
export function listed({ edges, values }: SparsePoint): ListedPoint {
  return {
    edges: edges instanceof Int32Array ? Array.from(edges) : edges,
    values: "units" in values ? Array.from(values.unit, (_, at) => entryOf(values, at)) : values,
  };
}

/** The nearest double to each value. A point's vector has those as its `approximate`. */
export function doublesOf({ values }: SparsePoint): Float64Array {
  return "units" in values ? values.approximate : Float64Array.from(values, toDouble);
}

/** The same with a 0 for each edge that the point does not list. The edges must be the problem's. */
export function doublesOnEdges(problem: Problem, x: SparsePoint): Float64Array {
  const values = new Float64Array(edgeCount(problem));
  doublesOf(x).forEach((value, at) => (values[x.edges[at]] = value));
  return values;
}
