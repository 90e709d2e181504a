// A crash start, for plans that fill very many edges, as in the rounding of a table or in a narrow box round
// an answer. From empty edges each of them would take a pivot. Gauss–Seidel on a smoothed dual finds about
// which they are: an edge goes from empty to full as its reduced cost falls through a band round 0, and the
// band narrows. Whatever the floats make of it, an edge only starts full, and the supplies are exact.
import type { Graph } from "../flows/graph.js";
import { bytes, doubles, selected, spaced } from "../numbers/arrays.js";
import { tuning } from "../tuning.js";
import type { Candidates } from "./candidates.js";
import type { StandardForm } from "./standard-form.js";

/** Gives the supplies that are left, and how many candidates, the first, are still in the band. */
export function crash(candidates: Candidates, costs: Float64Array, fullPerVertex: number) {
  const { form } = candidates;
  const sample = spaced(costs.length, tuning.samples);
  const room = sample.reduce((sum, edge) => sum + Number(form.capacity(edge)), 0) / sample.length;
  const sent = form.supply.reduce((sum, amount) => sum + Math.abs(Number(amount)), 0) / 2;
  if (!(sent > fullPerVertex * form.supply.length * room)) return { supply: form.supply };

  const dual = new SmoothedDual(form, costs, selected(costs, sample).sort());
  const { narrowings, sweeps, edgesPerVertex } = tuning.crash;
  for (let level = 0, inBand = Infinity; level < narrowings; level++) {
    if (inBand > edgesPerVertex * form.supply.length) dual.width /= 2;
    else break;
    for (let k = 0; k < 2 * sweeps; k++) inBand = dual.sweep(k % 2 === 0);
  }
  const { tail, head } = dual.graph;
  for (let e = 0; e < costs.length; e++) if (Math.abs(dual.share(e) - 0.5) < 1) candidates.add(e);
  const inBand = candidates.count;
  const isFull = dual.rounded();
  for (let e = 0; e < costs.length; e++) if (isFull[e]) candidates.add(e);
  const supply = form.supply.slice();
  for (let slot = 0; slot < candidates.count; slot++) {
    const edge = candidates.arc[slot];
    if (edge < 0 || !isFull[edge]) continue;
    const capacity = form.capacity(edge) as bigint;
    supply[tail[edge]] -= capacity;
    supply[head[edge]] += capacity;
    candidates.reverse(slot);
  }
  return { supply, inBand };
}

class SmoothedDual {
  readonly graph: Graph;
  /** Of the band. */
  width: number;
  private readonly rho: Float64Array;
  private readonly capacity: Float64Array;
  /** What the edges at a vertex may carry together. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(
    form: StandardForm,
    private readonly costs: Float64Array,
    typical: Float64Array,
  ) {
    const { leftCount } = (this.graph = form.network.graph());
    const quantile = (eighths: number) => typical[(eighths * typical.length) >> 3];
    this.width = 8 * (quantile(7) - quantile(1) || Math.abs(quantile(4)) || 1);
    this.rho = doubles(form.supply.length).fill(quantile(4) / 2);
    this.capacity = costs.map((_, edge) => Number(form.capacity(edge)));
    this.least = Float64Array.from(form.supply, (sum, v) => Number(v < leftCount ? sum : -sum));
    this.most = this.least.slice();
    for (const { tail, head, capacity } of form.slack) {
      this.most[tail === form.network.hub ? head : tail] += Number(capacity ?? Infinity);
    }
  }

  /** How full the edge is, before that is clamped to 0 and 1. */
  share(e: number): number {
    const { rho, graph } = this;
    return 0.5 + (rho[graph.tail[e]] + rho[graph.head[e]] - this.costs[e]) / this.width;
  }

  /** One Newton step, no longer than the band, for each vertex of a side. Returns the edges in the band. */
  sweep(isLeft: boolean): number {
    const { rho, capacity, least, most, width } = this;
    const { leftCount, tail, head } = this.graph;
    const ends = isLeft ? tail : head;
    const [sums, slopes] = [doubles(rho.length), doubles(rho.length)];
    let inBand = 0;
    for (let e = 0; e < capacity.length; e++) {
      const share = this.share(e);
      const isInBand = Number(share > 0) & Number(share < 1);
      sums[ends[e]] += capacity[e] * (isInBand * share + Number(share >= 1));
      slopes[ends[e]] += capacity[e] * isInBand;
      inBand += isInBand;
    }
    for (let v = isLeft ? 0 : leftCount; v < (isLeft ? leftCount : rho.length); v++) {
      // Within its range, a vertex goes to ρ = 0.
      const wanted = Math.max(least[v], Math.min(sums[v] - (slopes[v] * rho[v]) / width, most[v]));
      rho[v] += width * (Math.max(-0.5, Math.min((wanted - sums[v]) / slopes[v], 0.5)) || 0);
    }
    return inBand;
  }

  /** 1 for the edges to fill. Each end carries its rounding error on, so that ties too keep the sums. */
  rounded(): Uint8Array {
    const { capacity, graph } = this;
    const isFull = bytes(capacity.length);
    const error = doubles(this.rho.length);
    for (let e = 0; e < isFull.length; e++) {
      const [u, v, share] = [graph.tail[e], graph.head[e], this.share(e)];
      isFull[e] = Number(share >= 1);
      if (!(share > 0 && share < 1)) continue;
      isFull[e] = Number((2 * share - 1) * capacity[e] + error[u] + error[v] > 0);
      error[u] += (share - isFull[e]) * capacity[e];
      error[v] += (share - isFull[e]) * capacity[e];
    }
    return isFull;
  }
}
