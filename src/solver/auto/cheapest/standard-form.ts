// The network as the simplex method takes it, with every arc measured from a bound, so that a basis is a
// vertex of the polytope. An edge carries x − l. Slack arc i, numbered ~i, is turned round, and carries
// what its vertex has beyond its least sum. The two hubs are one vertex.
import type { Network } from "../flows/network.js";
import { abs, max } from "../numbers/rational.js";

export class StandardForm {
  /** What each vertex must send, less what it must receive. */
  readonly supply: bigint[];
  readonly slack: { tail: number; head: number; capacity: bigint | null }[] = [];
  /** More than an edge without an upper bound carries at any point of the polytope. */
  private readonly ample: bigint;

  constructor(readonly network: Network) {
    const { firstSlack, hub } = network;
    const supply = (this.supply = network.demand.map((demand) => -demand));
    const send = (tail: number, head: number, amount: bigint): void => {
      supply[tail] -= amount;
      supply[head] += amount;
    };
    for (let edge = 0; network.canFall && edge < firstSlack; edge++) {
      send(network.tail(edge), network.head(edge), network.span(edge).lower as bigint);
    }
    if (hub >= 0) supply[hub] += supply.pop() as bigint;
    for (let arc = firstSlack; arc < network.arcCount - 1; arc++) {
      const { lower, upper } = network.span(arc);
      const tail = network.tail(arc);
      const head = tail === hub ? network.head(arc) : hub;
      // No edge carries less than 0, so a sum of −1 is a least one that is never reached.
      const start = upper ?? 1n + (tail === hub ? -supply[head] : supply[tail]);
      send(tail, head, start);
      const capacity = lower === null ? null : max(start - lower, 0n);
      this.slack.push({ tail: head, head: tail, capacity });
    }
    const widest = this.slack.reduce((most, { capacity }) => max(most, capacity ?? 0n), 0n);
    this.ample = supply.reduce((most, amount) => max(most, abs(amount)), 0n) + widest + 1n;
  }

  tail(arc: number): number {
    return arc < 0 ? this.slack[~arc].tail : this.network.tail(arc);
  }

  head(arc: number): number {
    return arc < 0 ? this.slack[~arc].head : this.network.head(arc);
  }

  /** null is no limit. Every edge has one, so that no circuit saves money without end. */
  capacity(arc: number): bigint | null {
    if (arc < 0) return this.slack[~arc].capacity;
    const upper = this.network.upper(arc);
    return upper === null ? this.ample : upper - (this.network.lower(arc) as bigint);
  }
}
