// Whether numbers on some cells are a number for the row plus one for the column. A maximum spanning
// forest fixes those, so every other cell is the weakest on its circuit, and its noise bounds theirs.
import { leftEnd, rightEnd, type Problem } from "../model/problem.js";

export class AdditiveFit {
  /** Each edge's two ends. Right vertices follow the left ones. */
  private readonly ends: readonly [Int32Array, Int32Array];
  /** The forest's vertices with the edge to their parent, each after its parent. */
  private readonly descent: [vertex: number, at: number][] = [];
  private readonly depth: Int32Array;

  constructor(problem: Problem, edges: Int32Array, strength: Float64Array) {
    const rows = problem.left.count;
    this.ends = [
      edges.map((e) => leftEnd(problem, e)),
      edges.map((e) => rows + rightEnd(problem, e)),
    ];
    this.depth = new Int32Array(rows + problem.right.count).fill(-1);
    const stars = this.boruvka(strength);
    for (let root = 0; root < stars.length; root++) {
      if (this.depth[root] >= 0) continue;
      this.depth[root] = 0;
      const queue = [root];
      for (const vertex of queue) {
        for (const at of stars[vertex]) {
          const child = this.across(vertex, at);
          if (this.depth[child] >= 0) continue;
          this.depth[child] = this.depth[vertex] + 1;
          this.descent.push([child, at]);
          queue.push(child);
        }
      }
    }
  }

  /** Whether any edge closes a circuit. If none does, all numbers fit. */
  get hasCircuit(): boolean {
    return this.ends[0].length > this.descent.length;
  }

  /** At least the number of edges on the circuit that this one closes. */
  lengthAt(at: number): number {
    return 1 + this.depth[this.ends[0][at]] + this.depth[this.ends[1][at]];
  }

  /** What the fit leaves of each value. */
  residuals(values: Float64Array): Float64Array {
    const potential = new Float64Array(this.depth.length);
    for (const [v, at] of this.descent) potential[v] = values[at] - potential[this.across(v, at)];
    return values.map(
      (value, at) => value - potential[this.ends[0][at]] - potential[this.ends[1][at]],
    );
  }

  private across(vertex: number, at: number): number {
    return this.ends[0][at] + this.ends[1][at] - vertex;
  }

  /** The forest's edges at each vertex. In each round, every tree takes the strongest edge out of it. */
  private boruvka(strength: Float64Array): number[][] {
    const [left, right] = this.ends;
    const stars = Array.from(this.depth, (): number[] => []);
    const parent = this.depth.map((_, v) => v);
    const top = (v: number): number => {
      while (parent[v] !== v) v = parent[v] = parent[parent[v]];
      return v;
    };
    for (let hasGrown = true; hasGrown;) {
      const [tree, best] = [parent.map((_, v) => top(v)), parent.map(() => -1)];
      for (let at = 0; at < left.length; at++) {
        const [a, b] = [tree[left[at]], tree[right[at]]];
        if (a === b) continue;
        if (!(strength[at] <= strength[best[a]])) best[a] = at;
        if (!(strength[at] <= strength[best[b]])) best[b] = at;
      }
      hasGrown = false;
      for (const at of best) {
        if (at < 0 || top(left[at]) === top(right[at])) continue;
        parent[top(left[at])] = top(right[at]);
        stars[left[at]].push(at);
        stars[right[at]].push(at);
        hasGrown = true;
      }
    }
    return stars;
  }
}
