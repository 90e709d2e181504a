// A binary heap of vertices by distance. A vertex may stand in it more than once.

export class Heap {
  private readonly keys: bigint[] = [];
  private readonly vertices: number[] = [];

  push(key: bigint, vertex: number): void {
    let hole = this.keys.length;
    for (let parent; hole > 0 && this.keys[(parent = (hole - 1) >> 1)] > key; hole = parent) {
      this.put(hole, this.keys[parent], this.vertices[parent]);
    }
    this.put(hole, key, vertex);
  }

  get isEmpty(): boolean {
    return this.keys.length === 0;
  }

  pop(): number {
    const { keys, vertices } = this;
    const nearest = vertices[0];
    const last = keys.length - 1;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.put(hole, keys[child], vertices[child]);
      hole = child;
    }
    this.put(hole, keys[last], vertices[last]);
    keys.pop();
    vertices.pop();
    return nearest;
  }

  private put(place: number, key: bigint, vertex: number): void {
    this.keys[place] = key;
    this.vertices[place] = vertex;
  }
}
