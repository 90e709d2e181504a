// Bellman and Ford's shortest paths, from every node at once.

export interface Move {
  readonly from: number;
  readonly to: number;
  readonly cost: bigint;
}

/** A circuit of negative cost, or else distances with distance[to] − distance[from] ≤ cost. */
export function negativeCircuit<M extends Move>(
  nodes: number,
  moves: readonly M[],
): { circuit: M[] } | { distance: bigint[] } {
  const distance = Array<bigint>(nodes).fill(0n);
  const entering: M[] = [];
  let last = -1;
  for (let pass = 0; pass < nodes; pass++) {
    last = -1;
    for (const move of moves) {
      const through = distance[move.from] + move.cost;
      if (through >= distance[move.to]) continue;
      distance[move.to] = through;
      entering[move.to] = move;
      last = move.to;
    }
    if (last < 0) return { distance };
  }
  // What still gets nearer lies on such a circuit, or downstream of one.
  for (let back = 0; back < nodes; back++) last = entering[last].from;
  const circuit = [entering[last]];
  while (circuit[0].from !== last) circuit.unshift(entering[circuit[0].from]);
  return { circuit };
}
