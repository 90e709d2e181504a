// The verdict and the diagnosis of a finite answer, as far as one certificate settles them.
import type { PointCertificate } from "../model/certificate.js";
import { toDouble } from "../model/number-text.js";
import type { Problem, Rational } from "../model/problem.js";
import { over, times } from "../model/rational.js";
import type { Answer } from "./answer.js";
import { exceeds, whole } from "./arithmetic.js";
import { largestMargin } from "./certified.js";
import { improvingCircuit, smallestUsefulError, type Circuit } from "./circuit.js";
import { compareWithCertificate, type Comparison } from "./comparison.js";
import { relativeErrors } from "./error-field.js";
import type { Feasibility } from "./feasibility.js";
import type { Diagnosis } from "./report.js";

/** A long sum of doubles may be off by about 2⁻⁴⁰ of its size through rounding alone. */
const rounding = whole(2n ** 40n);
/** Rounding is excused only beside an error that is this many times larger. */
const negligible = whole(1000);

export interface Judgement {
  readonly certificate: PointCertificate;
  readonly comparison: Comparison;
  /** Proved. Undefined where the largest error is within the radius of the tolerance. */
  readonly diagnosis?: Diagnosis;
  readonly circuit?: Circuit;
  /** False where a stronger certificate could say more. */
  readonly isFinal: boolean;
}

export function judge(
  problem: Problem,
  answer: Answer,
  feasibility: Feasibility,
  certificate: PointCertificate,
  tolerance: Rational,
): Judgement {
  const { violation, errorAtLeast } = feasibility;
  const comparison = compareWithCertificate(answer, certificate, tolerance, errorAtLeast);
  const { atLeast, atMost, largest, radius } = comparison;
  const measured = { certificate, comparison };

  if (atMost.num === 0n) return { ...measured, diagnosis: "exact", isFinal: true };
  if (!exceeds(atMost, tolerance))
    return { ...measured, diagnosis: "within-tolerance", isFinal: atLeast.num > 0n };
  if (!exceeds(atLeast, tolerance)) return { ...measured, isFinal: false };

  // Below the radius, even the sign of an error is unknown.
  const blur = largest.num > 0n ? 2 * toDouble(over(radius, largest)) : Infinity;
  const useful = smallestUsefulError(problem);
  const worst = comparison.worst.at(0)?.at;
  let circuit: Circuit | undefined;
  if (typeof worst === "number" && blur < 1) {
    const errors = relativeErrors(answer, certificate.x, comparison);
    circuit = improvingCircuit(problem, answer.x, errors, worst, Math.max(useful, blur));
  }

  if (violation.num === 0n || isNearlyFeasible(problem, violation, atLeast, tolerance)) {
    if (circuit) return { ...measured, diagnosis: "not-nearest", circuit, isFinal: true };
    // With no circuit, what little the answer misses the constraints by is what makes it wrong.
    const diagnosis = violation.num === 0n ? "not-nearest" : "outside-polytope";
    return { ...measured, diagnosis, isFinal: blur <= useful };
  }
  return {
    ...measured,
    diagnosis: "outside-polytope",
    circuit: circuit && exceeds(circuit.step, violation) ? circuit : undefined,
    isFinal: true,
  };
}

/** Floats hardly ever meet the sums exactly, and that is seldom what is wrong with them. */
function isNearlyFeasible(
  problem: Problem,
  violation: Rational,
  error: Rational,
  tolerance: Rational,
): boolean {
  const isRounding = !exceeds(times(violation, rounding), largestMargin(problem));
  const isNegligible = !exceeds(times(violation, negligible), error);
  return !exceeds(violation, tolerance) || (isRounding && isNegligible);
}
