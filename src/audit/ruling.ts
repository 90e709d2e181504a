// The verdict, which is the kernel's and nothing else's. This file only chooses which certificates to
// ask for, from the cheapest to the strongest, until one of them settles the matter.
import { certificateAlone, verdictBy } from "../checked/judge.js";
import { isPastLimit, propose, type CheckedSolveOptions } from "../checked/solve.js";
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { toDouble } from "../model/number-text.js";
import { flag, say } from "../model/phrase.js";
import { doublesOf } from "../model/point.js";
import { rangeOf, weightsOf } from "../model/polytope.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import type { Solution } from "../model/solution.js";
import { abs, max, min, whole } from "./arithmetic.js";
import { Cells } from "./cells.js";
import { massOf, sizesOf } from "./mass.js";
import { defaultTolerance, ruleFor, type AuditRule, type RuleOptions } from "./rule.js";
import { witnessesFor } from "./witnesses.js";

export interface RulingOptions
  extends
    RuleOptions,
    Pick<CheckedSolveOptions, "onPhase" | "limits" | "method" | "maxCertificateBytes"> {
  /** Up to this many vertices the audit starts from the exact x*. */
  readonly exactUpTo?: number;
  /** Whether the certificate states its squared distance. By default, only where that is cheap. */
  readonly withDistance?: boolean;
}

export interface Ruling {
  readonly verdict: "pass" | "fail";
  /** Accepted by the checker. */
  readonly certificate: Certificate;
  readonly rule: AuditRule;
  /** Absent where there is no certified point, or no finite answer to hold against it. */
  readonly cells?: Cells;
}

export interface Progress {
  /** False where a stronger certificate could say more. */
  readonly isFinal: boolean;
  /** The answer is likely to be x* itself, which no radius can show. */
  readonly looksExact?: boolean;
}

/** Up to here an exact solve seldom takes longer than starting the program. Weights lengthen it. */
const defaultExactUpTo = { unweighted: 200, weighted: 24 };
/** The distance takes bigints for each edge of the support, in the solver and again in the kernel. */
const cheapDistanceUpTo = 10_000;
/** The first radius, as a share of the tolerance and of the largest margin. */
const shareOfTolerance = whole(1000);
const shareOfMargin = whole(10n ** 9n);
/** Below this share of the margins a radius takes bigints, so up to a tenth of the tolerance will do. */
const reachOfDoubles = whole(10n ** 13n);
/** One tightening goes far below what doubles resolve; only a true tie is likely to outlast it. */
const tightening = whole(10n ** 30n);
/** The default tolerance follows the mass of x*, so that must be this many times what a radius hides. */
const clearOfRadius = 1000;

/** The largest size of an end of any margin. */
export function largestMargin({ margins }: Problem): Rational {
  let largest = zero;
  for (const margin of [...margins.left, ...margins.right]) {
    const { least, most } = rangeOf(margin);
    largest = max(largest, max(abs(least ?? zero), abs(most ?? zero)));
  }
  return largest;
}

/** The radii to ask for, in order. Undefined asks for the exact certificate. */
function radiiFor(
  problem: Problem,
  solution: Solution,
  options: RulingOptions,
): (Rational | undefined)[] {
  switch (problem.objective) {
    case "nearest":
      return radiiOfPoint(problem, solution, options);
    case "cheapest":
      return [undefined];
    case "entropy":
      return radiiOfScaling(problem, solution, options);
  }
}

/** Before x is known. */
function likelyTolerance(problem: Problem, solution: Solution, { tolerance }: RulingOptions) {
  const sizes = sizesOf(problem, solution);
  return tolerance ?? defaultTolerance(problem, solution, sizes, sizes.demanded || sizes.ofAnswer);
}

/** The drift adds over all edges, so a radius is dear, and starts nearer to the tolerance. */
function radiiOfScaling(problem: Problem, solution: Solution, options: RulingOptions) {
  const tolerance = likelyTolerance(problem, solution, options);
  if (tolerance.num === 0n) {
    throw new InputError(
      say`a scaling is irrational, so no answer is exact; pass a ${flag("tolerance")} above 0`,
    );
  }
  const radius = over(tolerance, whole(100));
  return [radius, over(radius, whole(10_000)), over(radius, tightening)];
}

function radiiOfPoint(problem: Problem, solution: Solution, options: RulingOptions) {
  const { exactUpTo } = options;
  const tolerance = likelyTolerance(problem, solution, options);
  const margin = largestMargin(problem);
  const withinReach = min(over(tolerance, whole(10)), over(margin, reachOfDoubles));
  const byTolerance = max(over(tolerance, shareOfTolerance), withinReach);
  const positive = [byTolerance, over(margin, shareOfMargin)].filter(({ num }) => num > 0n);
  if (positive.length === 0) return [undefined];
  const radius = positive.reduce(min);
  const radii = [radius, over(radius, tightening)];
  const { numerator, denominator } = weightsOf(problem);
  const kind = numerator.unit.length * denominator.unit.length > 1 ? "weighted" : "unweighted";
  const isSmall = problem.left.count + problem.right.count <= (exactUpTo ?? defaultExactUpTo[kind]);
  return isSmall ? [undefined, ...radii] : [...radii, undefined];
}

/**
 * What `examine` makes of the first ruling that it calls final, or else of the strongest to be had.
 * @throws InputError if the limits allow no certificate that decides.
 */
export function settle<T extends Progress>(
  problem: Problem,
  solution: Solution,
  options: RulingOptions,
  examine: (ruling: Ruling) => T,
): T {
  const radii = radiiFor(problem, solution, options);
  let examined: T | undefined;
  let hasCertificate = false;
  for (const radius of radii) {
    if (radius && examined?.looksExact) continue;
    let ruling: Ruling | undefined;
    try {
      ruling = rulingAt(radius, problem, solution, options);
    } catch (error) {
      // A certificate that is past a limit can be done without, unless it is the weakest of all.
      if (isPastLimit(error) && (hasCertificate || (!radius && radii.length > 1))) continue;
      throw error;
    }
    hasCertificate = true;
    if (!ruling) continue;
    examined = examine(ruling);
    const { certificate } = ruling;
    if (!("radius" in certificate)) break;
    const hidden = clearOfRadius * Math.sqrt(edgeCount(problem)) * toDouble(certificate.radius);
    if (examined.isFinal && (options.tolerance || massOf(doublesOf(certificate.x)) >= hidden))
      break;
  }
  if (examined) return examined;
  throw new InputError(
    say`too close to call: an error all but equals what is allowed, and no certificate within the limits decides; pass a slightly larger ${flag("tolerance")}`,
  );
}

/** Undefined where the radius is too large to tell. */
function rulingAt(
  radius: Rational | undefined,
  problem: Problem,
  solution: Solution,
  options: RulingOptions,
): Ruling | undefined {
  const { limits, onPhase } = options;
  const { withDistance = !radius || edgeCount(problem) <= cheapDistanceUpTo } = options;
  const certificate = propose(problem, { ...options, withDistance, tolerance: radius });
  onPhase?.("checking the certificate");
  const rule = ruleFor(problem, solution, certificate, options);
  const isFinite = solution.kind === "point" && solution.nonFinite.count === 0;
  const hasPoint = certificate.claim !== "infeasible";
  const cells = isFinite && hasPoint ? new Cells(solution, certificate) : undefined;
  const witnesses =
    cells && certificate.claim === "cheapest"
      ? witnessesFor({ problem, cells, rule, limits, onPhase })
      : certificateAlone;
  const verdict = verdictBy(problem, certificate, solution, rule, witnesses, limits);
  return verdict === "undecided" ? undefined : { verdict, certificate, rule, cells };
}
