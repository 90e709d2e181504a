import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { minimumMeanCircuit } from "../../../src/solver/frank-karzanov/karp.js";
import { fraction } from "./problems.js";

const digraphs = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }))
  .chain(([left, right]) =>
    fc
      .array(fc.tuple(fc.nat(left - 1), fc.nat(right - 1), fc.bigInt(-9n, 9n), fc.boolean()), {
        maxLength: 14,
        size: "max",
      })
      .map((edges) => {
        const forward = edges.map(([u, v, weight], edge) => {
          return { edge, tail: u, head: left + v, weight };
        });
        const backward = forward
          .filter(({ edge }) => edges[edge][3])
          .map(({ edge, tail, head, weight }) => {
            return { edge, tail: head, head: tail, weight: -weight };
          });
        return { leftCount: left, vertexCount: left + right, forward, backward };
      }),
  );

const mean = (arcs) =>
  new Fraction(
    arcs.reduce((sum, { weight }) => sum + weight, 0n),
    BigInt(arcs.length),
  );

function* circuitsFrom(path, arcs) {
  const { head } = path.at(-1);
  if (head === path[0].tail) return yield path;
  if (path.some(({ tail }) => tail === head)) return;
  for (const arc of arcs) if (arc.tail === head) yield* circuitsFrom([...path, arc], arcs);
}

const forAllDigraphs = (holds) =>
  fc.assert(
    fc.property(digraphs, (digraph) => {
      holds([...digraph.forward, ...digraph.backward], minimumMeanCircuit(digraph));
    }),
    { seed: 1, numRuns: 200 },
  );

test("−λ is the least mean over all circuits, or 0 when none is negative", () => {
  forAllDigraphs((arcs, { lambda }) => {
    const means = arcs.flatMap((arc) => [...circuitsFrom([arc], arcs)].map(mean));
    const least = means.reduce((a, b) => (b.lt(a) ? b : a), new Fraction(0));
    expect(fraction(lambda).toFraction()).toBe(least.neg().toFraction());
  });
});

test("the potential satisfies (9) on every arc", () => {
  forAllDigraphs((arcs, { lambda, potential }) => {
    for (const { tail, head, weight } of arcs) {
      const excess = potential[head] - potential[tail] - weight * lambda.den;
      expect(excess).toBeLessThanOrEqual(lambda.num);
    }
  });
});

test("the circuit is simple, starts on the left, and satisfies (10)", () => {
  forAllDigraphs((arcs, { lambda, potential, circuit }) => {
    expect(circuit.length > 0).toBe(lambda.num > 0n);
    expect(new Set(circuit.map(({ tail }) => tail)).size).toBe(circuit.length);
    circuit.forEach((arc, i) => {
      expect(arcs).toContain(arc);
      expect(arc.tail < arc.head).toBe(i % 2 === 0);
      expect(arc.head).toBe(circuit[(i + 1) % circuit.length].tail);
      expect(potential[arc.head] - potential[arc.tail] - arc.weight * lambda.den).toBe(lambda.num);
    });
  });
});
