// The paper assumes a point of P to start from. This finds one, or a proof that there is none, by
// filling each left vertex in turn along shortest alternating paths. With unit margins the point
// is a perfect matching, the start that the paper suggests.
import type { InfeasibleCertificate } from "../../model/certificate.js";
import { smaller, sum } from "./arithmetic.js";
import { bySide, type Instance } from "./instance.js";

/** For each vertex reached, the edge that led to it; −1 for the root. In order of distance. */
type SearchTree = Map<number, number>;

/** L·x for some x in P, or a set that violates Hall's condition. */
export function startingPoint(instance: Instance): bigint[] | InfeasibleCertificate {
  const { leftCount, ends, margins } = instance;
  const sides = bySide(instance, margins);
  if (sum(sides.right) > sum(sides.left)) {
    return { claim: "infeasible", side: "right", vertices: [...sides.right.keys()] };
  }
  const x = ends.map(() => 0n);
  const lacking = [...margins];
  for (let root = 0; root < leftCount; root++) {
    while (lacking[root] > 0n) {
      const tree = alternatingTree(instance, x, root);
      const reached = [...tree.keys()];
      const goal = reached.find((vertex) => vertex >= leftCount && lacking[vertex] > 0n);
      if (goal === undefined) {
        // Every neighbour of these vertices is full, from them alone, and the root still lacks.
        const vertices = reached.filter((vertex) => vertex < leftCount).sort((u, v) => u - v);
        return { claim: "infeasible", side: "left", vertices };
      }
      const { rising, falling } = pathTo(instance, tree, goal);
      const amount = [lacking[root], lacking[goal], ...falling.map((e) => x[e])].reduce(smaller);
      for (const edge of rising) x[edge] += amount;
      for (const edge of falling) x[edge] -= amount;
      lacking[root] -= amount;
      lacking[goal] -= amount;
    }
  }
  return x;
}

/** Breadth first: rightwards along any edge, and leftwards where x > 0. */
function alternatingTree({ ends, edgesAt }: Instance, x: bigint[], root: number): SearchTree {
  const tree: SearchTree = new Map([[root, -1]]);
  for (const vertex of tree.keys()) {
    for (const edge of edgesAt[vertex]) {
      const { left, right } = ends[edge];
      if (!tree.has(right)) tree.set(right, edge);
      if (!tree.has(left) && x[edge] > 0n) tree.set(left, edge);
    }
  }
  return tree;
}

function pathTo({ ends }: Instance, tree: SearchTree, goal: number) {
  const edgeInto = (vertex: number) => tree.get(vertex) as number;
  const rising = [edgeInto(goal)];
  const falling: number[] = [];
  for (;;) {
    const edge = edgeInto(ends[rising[falling.length]].left);
    if (edge < 0) return { rising, falling };
    falling.push(edge);
    rising.push(edgeInto(ends[edge].right));
  }
}
