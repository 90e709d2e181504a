// A maximum flow by shortest augmenting paths. The shrinker uses it to remove a vertex or an edge
// together with its share of the margins, and must not lean on the solvers under test.
import type Fraction from "fraction.js";
import { range } from "../dice.js";
import { ZERO, type Draft } from "../draft.js";

export interface Flow {
  /** One amount an edge, whose sums stay within the margins. */
  readonly x: readonly Fraction[];
  /** Whether its sums meet every margin. */
  readonly feasible: boolean;
}

export function maximumFlow({ edges, margins }: Draft): Flow {
  const firstColumn = margins.left.length;
  const spare = [...margins.left, ...margins.right];
  const x = edges.map(() => ZERO);
  const incident: number[][] = spare.map(() => []);
  edges.forEach(({ left, right }, edge) => {
    incident[left].push(edge);
    incident[firstColumn + right].push(edge);
  });
  const isRow = (vertex: number) => vertex < firstColumn;
  const otherEnd = (vertex: number, edge: number) =>
    isRow(vertex) ? firstColumn + edges[edge].right : edges[edge].left;

  /** From a row with room to a column with room. Edges at even places gain, the others lose. */
  const augmentingPath = () => {
    const starts = range(firstColumn).filter((row) => spare[row].n !== 0n);
    const reached = new Map(starts.map((start) => [start, { start, path: [] as number[] }]));
    for (const [vertex, { start, path }] of reached) {
      if (!isRow(vertex) && spare[vertex].n !== 0n) return { start, path, end: vertex };
      for (const edge of incident[vertex]) {
        const next = otherEnd(vertex, edge);
        if (reached.has(next) || (!isRow(vertex) && x[edge].n === 0n)) continue;
        reached.set(next, { start, path: [...path, edge] });
      }
    }
    return undefined;
  };

  for (let found = augmentingPath(); found; found = augmentingPath()) {
    const { start, path, end } = found;
    const losses = path.filter((_, place) => place % 2 === 1).map((edge) => x[edge]);
    const step = [spare[end], ...losses].reduce((a, b) => (b.lt(a) ? b : a), spare[start]);
    path.forEach((edge, place) => (x[edge] = x[edge].add(place % 2 === 0 ? step : step.neg())));
    spare[start] = spare[start].sub(step);
    spare[end] = spare[end].sub(step);
  }
  return { x, feasible: spare.every((room) => room.n === 0n) };
}
