// Problem documents on multigraphs of up to 4×4 vertices. Bounds and margins are whole numbers near
// one point's values and sums, so that many are tight and the polytope is often only just empty.
import fc from "fast-check";

const integer = (min, max) => fc.integer({ min, max });
const orNone = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const moved = (value, by) => (by === null ? null : value + by);

/** `kind` is "plain", "nearest" or "cheapest". */
export function smallProblems(kind) {
  const slack = integer(0, 2);
  const edge = fc.record({
    ends: fc.tuple(integer(0, 11), integer(0, 11)),
    value: integer(kind === "plain" ? 0 : -2, 2),
    target: fc.oneof(integer(-3, 3), fc.constantFrom("1/3", "-5/7")),
    weight: fc.constantFrom(1, 2, "1/3", "1e-6", "1e6"),
    below: kind === "cheapest" ? slack : orNone(slack),
    above: orNone(slack),
  });
  const vertex = fc.record({
    miss: fc.constantFrom(0, 0, 0, 0, 0, 0, 3, -3),
    range: orNone(fc.tuple(orNone(slack), orNone(slack))),
  });
  const side = fc.array(vertex, { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.array(edge, { maxLength: 10 }), side, side).map(([edges, ...sides]) => {
    const ends = edges.map((e) => e.ends.map((end, s) => end % sides[s].length));
    const [left, right] = sides.map((vertices, s) =>
      vertices.map(({ miss, range }, v) => {
        const sum = edges.reduce((total, e, i) => total + (ends[i][s] === v ? e.value : 0), miss);
        if (kind === "plain") return Math.abs(sum);
        return range ? [moved(sum, range[0] && -range[0]), moved(sum, range[1])] : sum;
      }),
    );
    const graph = { left: left.length, right: right.length, edges: ends, margins: { left, right } };
    const target = edges.map((e) => e.target);
    if (kind === "plain") return { ...graph, target };

    const lower = edges.map(({ value, below }) => moved(value, below && -below));
    const upper = edges.map(({ value, above }) => moved(value, above));
    if (kind === "nearest") {
      return { ...graph, lower, upper, target, weights: edges.map((e) => e.weight) };
    }
    const isCapped = (margin) => margin[1] !== null;
    const isLimited = ([u, v]) => isCapped(left[u]) || isCapped(right[v]);
    const limits = upper.map((bound, i) => bound ?? (isLimited(ends[i]) ? null : 5));
    return { ...graph, lower, upper: limits, costs: target };
  });
}
