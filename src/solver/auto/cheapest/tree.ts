// A rooted tree whose vertices are threaded in preorder, so that a subtree is a run of the thread.
// Moving a subtree takes time for the paths that it touches, and none for its size.
import { indices, ints } from "../numbers/arrays.js";

export class Tree {
  /** The root's is −1. */
  readonly parent: Int32Array;
  /** The thread, which is a ring. */
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The number of vertices in each one's subtree, and the last of them on the thread. */
  readonly size: Int32Array;
  readonly last: Int32Array;

  /** A star: the vertices below `root` are its children. */
  constructor(readonly root: number) {
    const count = root + 1;
    this.parent = ints(count).fill(root);
    this.next = ints(count);
    this.previous = ints(count);
    this.size = ints(count).fill(1);
    this.last = indices(count);
    for (let v = 0; v < count; v++) this.link(v, (v + 1) % count);
    this.parent[root] = -1;
    this.size[root] = count;
    this.last[root] = root - 1;
  }

  /** The lowest common ancestor. */
  apex(a: number, b: number): number {
    const { parent, size } = this;
    while (a !== b) {
      if (size[a] < size[b]) a = parent[a];
      else b = parent[b];
    }
    return a;
  }

  /** Cuts off the subtree of `top`, and hangs it by its vertex `inner` from `outer`. */
  move(top: number, inner: number, outer: number, apex: number): void {
    const { parent, next, previous, size, last } = this;
    const moved = size[top];
    const oldEnd = last[top];
    const before = previous[top];
    this.link(before, next[oldEnd]);
    for (let v = parent[top]; v !== apex; v = parent[v]) size[v] -= moved;
    for (let v = parent[top]; v >= 0 && last[v] === oldEnd; v = parent[v]) last[v] = before;

    const end = this.rethread(top, inner);
    for (let v = inner, above = outer, lost = 0; above !== top;) {
      const oldParent = parent[v];
      const oldSize = size[v];
      parent[v] = above;
      size[v] = moved - lost;
      last[v] = end;
      lost = oldSize;
      above = v;
      v = oldParent;
    }

    this.link(end, next[outer]);
    this.link(outer, inner);
    for (let v = outer; v !== apex; v = parent[v]) size[v] += moved;
    for (let v = outer; v >= 0 && last[v] === outer; v = parent[v]) last[v] = end;
  }

  /**
   * Threads the subtree of `top` as seen from `inner`, and gives its new last vertex. Each vertex on
   * the way up brings what stood before and after its child's run.
   */
  private rethread(top: number, inner: number): number {
    const { parent, next, previous, last } = this;
    let end = last[inner];
    let before = previous[inner];
    let after = next[end];
    for (let child = inner; child !== top; child = parent[child]) {
      const v = parent[child];
      const beforeV = previous[v];
      this.link(end, v);
      if (last[v] === last[child]) end = before;
      else {
        this.link(before, after);
        end = last[v];
        after = next[end];
      }
      before = beforeV;
    }
    return end;
  }

  private link(first: number, second: number): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
