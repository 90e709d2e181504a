// Words for the two conditions that only a scaling has: the seed's signs, and the drift.
import { edgeName } from "../../model/labels.js";
import { shortText, typedText } from "../../model/number-text.js";
import type { Rational } from "../../model/problem.js";
import { SIDES } from "./explain-shape.js";
import type { Inquiry } from "./findings.js";
import { isAtMost, quotient } from "../kernel/arithmetic/rational.js";
import { entryAt } from "../kernel/arithmetic/vector.js";
import { edgeDrift, gridFor, keepsSign, UNBOUNDED } from "../kernel/conditions/drift.js";
import { vertexDrift } from "../kernel/conditions/drift.js";
import { estimateOf } from "../kernel/fast/estimate.js";
import { densePoint, valueAt, type Listing, type Potential } from "../kernel/input.js";

/** The edges on which x may be out of bounds or of the wrong sign. */
export function uncovered({ instance, claim, meter }: Inquiry): Listing {
  const x = densePoint(instance, claim.x);
  const { covered } = estimateOf(instance, x, claim.rho, claim.radius, meter);
  const edges = [...covered.keys()].filter((edge) => !covered[edge]);
  return { edges, values: edges.map((edge) => valueAt(x, edge)) };
}

/** Returns the edges that keep their sign. The others would be named again for their bounds. */
export function explainSigns({ problem, instance, findings }: Inquiry, x: Listing): Listing {
  const kept = { edges: [] as number[], values: [] as Rational[] };
  x.edges.forEach((edge, i) => {
    const [value, seed] = [x.values[i], entryAt(instance.target, edge)];
    if (keepsSign(value, seed)) {
      kept.edges.push(edge);
      kept.values.push(value);
      return;
    }
    findings.add("sign", () => ({
      message:
        `${edgeName(problem, edge)}: x is ${shortText(value)}, but the seed is ` +
        `${shortText(seed)}, and a scaling keeps signs and zeros`,
      edge,
    }));
  });
  return kept;
}

/** Stops at an edge whose term alone is above the radius, since each one costs an enclosure. */
export function explainDrift(inquiry: Inquiry, sums: Potential): void {
  const { problem, instance, claim, meter, findings } = inquiry;
  if (!findings.isEmpty) return;
  const { rho, radius } = claim;
  const [x, grid] = [densePoint(instance, claim.x), gridFor(instance, radius)];
  const sizeOf = (steps: bigint) => quotient({ num: steps, den: 1n }, grid.scale);
  let total = 0n;
  for (const edge of x.places.keys()) {
    const value = valueAt(x, edge);
    const steps = edgeDrift(instance, rho, edge, value, grid, meter);
    if (steps === UNBOUNDED || !isAtMost(sizeOf(steps), radius)) {
      return findings.add("drift", () => ({
        message:
          `${edgeName(problem, edge)}: x is ${shortText(value)}, which is not shown to be within ` +
          `the radius of ${typedText(radius)} of the seed as ρ scales it`,
        edge,
      }));
    }
    total += steps;
  }
  for (const side of SIDES) {
    total += vertexDrift(sums[side], instance[side].margins, rho[side], grid, meter);
  }
  findings.add("drift", () => ({
    message:
      `the drift, rounded up, is ${typedText(sizeOf(total))}, but the radius is only ` +
      typedText(radius),
  }));
}
