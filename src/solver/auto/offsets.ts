// Adding a number to a whole row or column moves ρ and not x. Where such offsets dwarf the rest of the target,
// its doubles have lost what matters, so the offsets are subtracted exactly first.
import { entryOf } from "../../model/exact-vector.js";
import { toDouble } from "../../model/number-text.js";
import type { ExactVector, Rational } from "../../model/problem.js";
import { hashOf } from "../../model/rational.js";
import { bytes, doubles, group } from "./arrays.js";
import { incidence, type Graph } from "./graph.js";
import { largestMagnitude } from "./linear/laplacian.js";
import { add, subtract, ZERO } from "./rational.js";

/** Offsets count when they are this many times the margins, and what they leave of the target. */
const DWARFS = 2 ** 24;

export interface Levelled {
  /** a(e) + offset(head) − offset(tail). */
  readonly target: ExactVector;
  readonly offsets: readonly Rational[];
}

/** The target without its offsets, if they count. They are those that make it 0 on a spanning forest. */
export function withoutOffsets(
  target: ExactVector,
  largestMargin: number,
  graphOf: () => Graph,
): Levelled | undefined {
  const { approximate } = target;
  const largest = largestMagnitude(approximate);
  if (!(largest > DWARFS * largestMargin)) return undefined;
  const graph = graphOf();
  const { tail, head } = graph;
  const offsets = forestOffsets(graph, target);
  const floats = doubles(offsets.length).map((_, v) => toDouble(offsets[v]));
  const isLevel = (a: number, e: number) =>
    Math.abs(a + floats[head[e]] - floats[tail[e]]) < largest / DWARFS;
  if (!approximate.every(isLevel)) return undefined;
  const entry = (e: number) =>
    subtract(add(entryOf(target, e), offsets[head[e]]), offsets[tail[e]]);
  return { target: vectorOf(tail.length, entry), offsets };
}

function forestOffsets(graph: Graph, target: ExactVector): Rational[] {
  const edgesAt = incidence(graph);
  const offsets = new Array<Rational>(graph.vertexCount).fill(ZERO);
  const seen = bytes(graph.vertexCount);
  for (let root = 0; root < graph.vertexCount; root++) {
    const queue = seen[root] ? [] : [root];
    seen[root] = 1;
    for (const v of queue) {
      for (const e of group(edgesAt, v)) {
        const w = graph.tail[e] + graph.head[e] - v;
        if (seen[w]) continue;
        seen[w] = 1;
        offsets[w] = (v < w ? subtract : add)(offsets[v], entryOf(target, e));
        queue.push(w);
      }
    }
  }
  return offsets;
}

/** Numerators of 64 bits share a unit for each denominator. */
function vectorOf(length: number, entry: (index: number) => Rational): ExactVector {
  const [coefficient, unit] = [new BigInt64Array(length), new Int32Array(length)];
  const approximate = new Float64Array(length);
  const units: Rational[] = [];
  const shared = new Map<number, number>();
  for (let e = 0; e < length; e++) {
    const { num, den } = entry(e);
    const isShort = BigInt.asIntN(64, num) === num;
    const key = hashOf(den);
    if (isShort && units[shared.get(key) ?? -1]?.den !== den)
      shared.set(key, units.push({ num: 1n, den }) - 1);
    coefficient[e] = isShort ? num : 1n;
    unit[e] = isShort ? (shared.get(key) as number) : units.push({ num, den }) - 1;
    approximate[e] = toDouble({ num, den });
  }
  return { coefficient, unit, units, approximate };
}
