// Edits that make the kernel unsound, each with a false claim that the edited kernel accepts.
import type { CertificateDocument, ProblemDocument } from "../../src/model/documents.js";

export interface Edit {
  readonly name: string;
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

export interface UnsoundEdit extends Edit {
  readonly problem: ProblemDocument;
  readonly falseClaim: CertificateDocument;
}

/** One vertex a side and two edges between them: P is the segment x₀ + x₁ = 1, x ≥ 0. */
const segment = (...target: string[]): ProblemDocument => ({
  left: 1,
  right: 1,
  edges: target.map(() => [0, 0]),
  target,
});

/** x, edge by edge from 0, with all of ρ on the left. */
const optimal = (x: string[], rho: string) => ({
  claim: "optimal" as const,
  x: [...x.entries()],
  rho: { left: [rho], right: [0] },
});

export const unsoundEdits: readonly UnsoundEdit[] = [
  {
    name: "drop x ≥ 0",
    file: "polytope.ts",
    from: "isNonnegative(x.values) &&",
    to: "",
    problem: segment("2", "-1"),
    falseClaim: optimal(["2", "-1"], "0"),
  },
  {
    name: "skip the right side's sums",
    file: "polytope.ts",
    from: " &&\n    meetsMargins(instance, false, x, meter)",
    to: "",
    problem: { matrix: [[1]], margins: { right: [2] } },
    falseClaim: optimal(["1"], "0"),
  },
  {
    name: "skip the last edge",
    file: "screen.ts",
    from: "edge < coefficient.length;",
    to: "edge < coefficient.length - 1;",
    problem: segment("1", "5"),
    falseClaim: optimal(["1"], "0"),
  },
  {
    name: "drop the inequality of (3)",
    file: "duality.ts",
    from: "values.s <= 0n",
    to: "true",
    problem: segment("1", "5"),
    falseClaim: optimal(["1"], "0"),
  },
  {
    name: "≥ for > in Hall's condition",
    file: "accept.ts",
    from: "supply.den > supply.num",
    to: "supply.den >= supply.num",
    problem: [[0]],
    falseClaim: { claim: "infeasible", side: "left", vertices: [0] },
  },
  {
    name: "leave the screen no room for rounding",
    file: "screen.ts",
    from: "const ROUNDING = 2n ** 32n;",
    to: "const ROUNDING = 0n;",
    problem: segment("1.5", "0.500000000000001"),
    falseClaim: optimal(["1"], "-0.5"),
  },
  {
    name: "compare the gap with the radius, not its square",
    file: "accept.ts",
    from: "claim.rho, meter), squaredRadius)",
    to: "claim.rho, meter), radius)",
    problem: segment("0.5", "0.5"),
    falseClaim: { ...optimal(["0.5001", "0.4999"], "0"), claim: "bounded", radius: "1e-6" },
  },
  {
    name: "lose a carry in the squared distance",
    file: "distance.ts",
    from: "+= bottomCarry + 2n",
    to: "+= 2n",
    problem: [[65536]],
    falseClaim: { ...optimal(["1"], "-65535"), squaredDistance: -131071 },
  },
];

/** The proofs must survive this one, or their failures would say nothing. */
export const harmlessEdit: Edit = {
  name: "stop Euclid's algorithm sooner",
  file: "rational.ts",
  from: "EUCLID_STEPS = 1024",
  to: "EUCLID_STEPS = 1000",
};
