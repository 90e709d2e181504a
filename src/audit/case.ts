// What the parts of a diagnosis work on.
import type { Spelling } from "../model/phrase.js";
import type { Problem, Rational } from "../model/problem.js";
import type { Cells } from "./cells.js";
import type { Feasibility } from "./feasibility.js";
import type { AuditRule } from "./rule.js";
import type { Inquiry } from "./witnesses.js";

export interface DiagnosisOptions extends Pick<Inquiry, "limits" | "onPhase"> {
  /** The problem's costs are the user's gains with the sign changed, and are shown as gains. */
  readonly maximise?: boolean;
  /** The problem's numbers were made of the user's costs with this γ. */
  readonly gamma?: number;
  /** No tolerance below this is named as one that would pass the answer. */
  readonly leastAdvised?: Rational;
  /** Where the answer and x* together use more edges than this, the objective is summed in floats. */
  readonly exactEdges?: number;
  readonly spell?: Spelling;
}

/** A finite answer and a certified point, and the verdict on them. */
export interface Case extends DiagnosisOptions {
  readonly exactEdges: number;
  readonly leastAdvised: Rational;
  readonly problem: Problem;
  readonly cells: Cells;
  readonly feasibility: Feasibility;
  readonly rule: AuditRule;
  readonly passes: boolean;
}
