// A crash start, for plans that fill very many edges, as the rounding of a table does. From empty edges
// each of them would take a pivot. Where the edges that gain money hold about what must be sent, they
// start full, and only the difference is left to the pivots.
import { abs } from "../numbers/rational.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";

/** Gives the supplies that are left. */
export function crash(candidates: Candidates, { approximate }: Costs): readonly bigint[] {
  const { form } = candidates;
  if (!form.network.problem.upper.absent.includes(0)) return form.supply;
  const gains = (edge: number) => approximate[edge] < 0 && form.network.upper(edge) !== null;
  // Each unit is counted at both ends, so this is one and a half times what must be sent.
  let room = (3n * form.supply.reduce((sum, amount) => sum + abs(amount), 0n)) / 4n;
  for (let edge = 0; edge < approximate.length; edge++) {
    if (gains(edge) && (room -= form.capacity(edge) as bigint) < 0n) return form.supply;
  }
  for (let edge = 0; edge < approximate.length; edge++) if (gains(edge)) candidates.add(edge);
  const supply = [...form.supply];
  for (let slot = 0; slot < candidates.count; slot++) {
    const arc = candidates.arc[slot];
    if (arc < 0 || !gains(arc)) continue;
    const capacity = form.capacity(arc) as bigint;
    supply[candidates.from[slot]] -= capacity;
    supply[candidates.to[slot]] += capacity;
    candidates.reverse(slot);
  }
  return supply;
}
