// Hoffman's cut, which proves the polytope empty. After a maximum flow, what an unserved vertex reaches in
// the residual digraph has an excess, though every arc out of it is full and every arc into it is empty.
import type { InfeasibleCertificate } from "../../../model/certificate.js";
import { invariant } from "../../../model/errors.js";
import { bytes } from "../numbers/arrays.js";
import { levels, type Flow } from "./dinic.js";
import type { Network } from "./network.js";

type SideName = "left" | "right";

/** If the two sides' totals differ. With a range they cannot, as the hubs take the difference. */
export function unequalTotals(network: Network): InfeasibleCertificate | undefined {
  const surplus = network.demand.reduce((sum, value) => sum + value, 0n);
  return surplus === 0n ? undefined : cutOf(network, surplus < 0n ? "left" : "right", () => true);
}

/** An excess and a lack each give a proof, and the shorter one points better at the mistake. */
export function hoffmanCut(flow: Flow): InfeasibleCertificate {
  const { network, need } = flow;
  const [first, second] = (["left", "right"] as const).map((side) => {
    const unserved = need.findIndex((value) => (side === "left" ? value < 0n : value > 0n));
    invariant(unserved >= 0, "a maximum flow leaves a demand unmet in an empty polytope");
    const level = levels(flow, [unserved], side === "left" ? "forwards" : "backwards");
    // The rest of the network has the opposite fault, and one of the two parts is free of hubs.
    if (!level[network.hub]) return cutOf(network, side, (v) => level[v] > 0);
    return cutOf(network, side === "left" ? "right" : "left", (v) => level[v] === 0);
  });
  return first.vertices.length <= second.vertices.length ? first : second;
}

function cutOf(
  network: Network,
  side: SideName,
  isInside: (vertex: number) => boolean,
): InfeasibleCertificate {
  const offsets = { left: 0, right: network.leftCount };
  const inside = (name: SideName): number[] =>
    [...network.problem.margins[name].keys()].filter((i) => isInside(offsets[name] + i));
  const cut = { claim: "infeasible", side, vertices: inside(side) } as const;
  // Hall's condition needs no `others`, and a version 1 problem gets a version 1 certificate.
  const isHall =
    network.hasPlainPolytope &&
    network.demand.every((b, v) => b === 0n || b < 0n === v < offsets.right);
  if (isHall) return cut;

  const otherSide = side === "left" ? "right" : "left";
  const isNeighbour = bytes(network.vertexCount);
  for (let edge = 0; edge < network.firstSlack; edge++) {
    const [tail, head] = [network.tail(edge), network.head(edge)];
    isNeighbour[head] |= Number(isInside(tail));
    isNeighbour[tail] |= Number(isInside(head));
  }
  const areNeighbours = network.problem.margins[otherSide].every(
    (_, i) => isNeighbour[offsets[otherSide] + i] === Number(isInside(offsets[otherSide] + i)),
  );
  return areNeighbours ? cut : { ...cut, others: inside(otherSide) };
}
