// The minimum-degree order: the vertices not yet eliminated, in one doubly linked list for each degree.
import { ints } from "../numbers/arrays.js";

export class DegreeQueue {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  /** Nodes from `size` on are the lists' heads. Degrees above `size` count as `size`. */
  constructor(private readonly size: number) {
    this.next = ints(2 * size + 1);
    this.previous = ints(2 * size + 1);
    for (let node = 0; node <= 2 * size; node++) this.next[node] = this.previous[node] = node;
  }

  set(vertex: number, degree: number): void {
    const { next, previous } = this;
    const bucket = Math.min(degree, this.size);
    const list = this.size + bucket;
    this.unlink(vertex);
    next[vertex] = list;
    previous[vertex] = previous[list];
    next[previous[list]] = vertex;
    previous[list] = vertex;
    this.lowest = Math.min(this.lowest, bucket);
  }

  /** Removes the vertex that has had the least degree for longest. */
  pop(): number {
    while (this.next[this.size + this.lowest] >= this.size) this.lowest++;
    const vertex = this.next[this.size + this.lowest];
    this.unlink(vertex);
    return vertex;
  }

  private unlink(vertex: number): void {
    this.next[this.previous[vertex]] = this.next[vertex];
    this.previous[this.next[vertex]] = this.previous[vertex];
  }
}
