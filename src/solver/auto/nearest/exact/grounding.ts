// The open edges fall into pieces whose potentials can be solved for apart. Each has one vertex of known
// potential, its ground. The vertices that are level with the hub are all known, so they join nothing, and
// count as the ground of every piece that they touch. Any other piece is grounded at its first vertex.
import { components, type Graph, type Partition, type Subgraph } from "../../flows/graph.js";
import { group, groupBy, ints } from "../../numbers/arrays.js";

interface Pieces {
  /** The parts that can be shifted. All that is grounded at the hub is one. */
  readonly partition: Partition;
  /** The ground is a piece's last vertex, and may be either end of an edge, or both. */
  readonly pieces: readonly Subgraph[];
}

export function groundedPieces(
  graph: Graph,
  open: Int32Array,
  isLevel: Uint8Array,
  hub: number,
): Pieces {
  const { tail, head } = graph;
  const joins = (e: number): boolean => !isLevel[tail[e]] && !isLevel[head[e]];
  const { count, part } = components(graph, hub < 0 ? open : open.filter(joins));
  const owner = ints(open.length);
  const isAtHub = new Set<number>();
  for (let i = 0; i < open.length; i++) {
    owner[i] = part[isLevel[tail[open[i]]] ? head[open[i]] : tail[open[i]]];
    if (!joins(open[i])) isAtHub.add(owner[i]);
  }
  const vertexGroups = groupBy(count, part);
  const edgeGroups = groupBy(count, owner);
  const local = ints(graph.vertexCount);
  const pieces: Subgraph[] = [];
  for (let k = 0; k < count; k++) {
    const members = group(vertexGroups, k);
    if (isLevel[members[0]]) isAtHub.add(k);
    const ground = isAtHub.has(k) ? hub : members[0];
    const unknown = isAtHub.has(k) && !isLevel[members[0]] ? members : members.subarray(1);
    const vertices = ints(unknown.length + 1);
    vertices.set(unknown);
    vertices[unknown.length] = ground;
    let leftCount = 0;
    for (let i = 0; i < vertices.length; i++) local[vertices[i]] = i;
    while (leftCount < unknown.length && unknown[leftCount] < graph.leftCount) leftCount++;

    const edges = group(edgeGroups, k);
    const ends = { tail: ints(edges.length), head: ints(edges.length) };
    for (let i = 0; i < edges.length; i++) {
      const e = (edges[i] = open[edges[i]]);
      ends.tail[i] = isLevel[tail[e]] ? unknown.length : local[tail[e]];
      ends.head[i] = isLevel[head[e]] ? unknown.length : local[head[e]];
    }
    const vertexCount = vertices.length;
    pieces.push({ leftCount, vertexCount, tail: ends.tail, head: ends.head, vertices, edges });
  }
  if (hub >= 0) {
    const hubPart = part[hub];
    for (let v = 0; v < part.length; v++) if (isAtHub.has(part[v])) part[v] = hubPart;
  }
  return { partition: { count, part }, pieces };
}
