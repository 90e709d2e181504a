// What the checker says. `valid` comes from the kernel alone; the rest is wording.
import type { Certificate } from "../model/certificate.js";

export type Condition =
  /** The problem in memory is inconsistent. No reader produces such a one. */
  | "problem"
  /** The claim is `cheapest` for costs, `within` for a seed, and `optimal` or `bounded` for a target. */
  | "claim"
  /** The edges of x exist and increase strictly, and each has one value. */
  | "edges"
  /** The vertices of an `infeasible` certificate exist and increase strictly. */
  | "vertices"
  /** ρ has one entry a vertex. */
  | "rho"
  /** Denominators are positive. */
  | "denominator"
  /** 0 ≤ radius ≤ tolerance. */
  | "radius"
  /** x ≥ 0, where the lower bound is 0. */
  | "nonnegative"
  /** x is within its other bounds. */
  | "bound"
  /** x has the sign of the seed, and is 0 where that is. */
  | "sign"
  /** x adds up to the margin at each vertex, or to a sum in its range. */
  | "margin"
  /** A sum is at the lower end of its range where ρ > 0, and at the upper end where ρ < 0. */
  | "leaning"
  /** With π = ρ(u) + ρ(v): x is a + π/w clamped to its bounds, or at a bound wherever c ≠ π. */
  | "optimality"
  /** The duality gap is at most the radius squared times the least weight. */
  | "gap"
  /** The drift of x from the seed, as ρ scales it, is at most the radius. */
  | "drift"
  /** The stated squared distance is Σ w (x − a)². */
  | "squared-distance"
  /** The stated cost is Σ c x. */
  | "cost"
  /** The vertices need more than can be placed. */
  | "hall";

export interface Violation {
  readonly condition: Condition;
  /** The place by its labels, and the values on both sides of the condition. */
  readonly message: string;
  /** The edge at fault, if it is one. */
  readonly edge?: number;
  /** The vertex at fault, if it is one. */
  readonly vertex?: { readonly side: "left" | "right"; readonly index: number };
}

export interface Rejection {
  readonly valid: false;
  /** The first few of each condition, and never none. */
  readonly violations: readonly Violation[];
  /** How many more there are. */
  readonly omitted: number;
  /** A likely cause, where the violations suggest one. */
  readonly hint?: string;
}

export type Verdict = { readonly valid: true; readonly claim: Certificate["claim"] } | Rejection;

/** `undecided` asks for a certificate of a smaller radius, or a better witness. A rejection is the certificate's. */
export type Judgement =
  { readonly valid: true; readonly verdict: "pass" | "fail" | "undecided" } | Rejection;
