// What the checker says. `valid` comes from the kernel alone; the rest is wording.
import type { Certificate } from "../model/certificate.js";

export type Condition =
  /** The problem in memory is inconsistent. No reader produces such a one. */
  | "problem"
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
  /** x ≥ 0. */
  | "nonnegative"
  /** x adds up to the margin at each vertex. */
  | "margin"
  /** With s = a + ρ(u) + ρ(v): x = s where x > 0, and s ≤ 0 elsewhere. */
  | "optimality"
  /** The duality gap is at most the radius squared. */
  | "gap"
  /** The stated squared distance is ‖x − a‖². */
  | "squared-distance"
  /** The vertices need more than their neighbours can take. */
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
}

export type Verdict = { readonly valid: true; readonly claim: Certificate["claim"] } | Rejection;
