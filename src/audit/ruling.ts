// The verdict, which is the kernel's and nothing else's. This file only chooses which certificates to
// ask for, from the cheapest to the strongest, until one of them settles the matter.
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { rangeOf } from "../model/polytope.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import type { Solution } from "../model/solution.js";
import { solveJudged, type Judged } from "../checked/judge.js";
import { isPastLimit, type CheckedSolveOptions } from "../checked/solve.js";
import { abs, max, min, whole } from "./arithmetic.js";
import { figure } from "./figures.js";

export interface RulingOptions extends Pick<
  CheckedSolveOptions,
  "onPhase" | "limits" | "method" | "maxCertificateBytes"
> {
  /** Up to this many vertices the audit starts from the exact x*. */
  readonly exactUpTo?: number;
  /** Whether the certificate states its squared distance. By default, only where that is cheap. */
  readonly withDistance?: boolean;
}

export interface Ruling {
  readonly verdict: "pass" | "fail";
  /** Accepted by the checker. */
  readonly certificate: Certificate;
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
function radiiFor(problem: Problem, tolerance: Rational, { exactUpTo }: RulingOptions) {
  const margin = largestMargin(problem);
  const withinReach = min(over(tolerance, whole(10)), over(margin, reachOfDoubles));
  const byTolerance = max(over(tolerance, shareOfTolerance), withinReach);
  const positive = [byTolerance, over(margin, shareOfMargin)].filter(({ num }) => num > 0n);
  if (problem.objective === "cheapest" || positive.length === 0) return [undefined];
  const radius = positive.reduce(min);
  const radii = [radius, over(radius, tightening)];
  const { numerator, denominator } = problem.weights;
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
  tolerance: Rational,
  options: RulingOptions,
  examine: (ruling: Ruling) => T,
): T {
  const radii = radiiFor(problem, tolerance, options);
  let examined: T | undefined;
  let hasCertificate = false;
  for (const radius of radii) {
    if (radius && examined?.looksExact) continue;
    const { withDistance = !radius || edgeCount(problem) <= cheapDistanceUpTo } = options;
    const asked = { ...options, withDistance, tolerance: radius };
    let judged: Judged;
    try {
      judged = solveJudged(problem, solution, tolerance, asked);
    } catch (error) {
      // A certificate that is past a limit can be done without, unless it is the weakest of all.
      if (isPastLimit(error) && (hasCertificate || (!radius && radii.length > 1))) continue;
      throw error;
    }
    hasCertificate = true;
    const { verdict, certificate } = judged;
    if (verdict === "undecided") continue;
    examined = examine({ verdict, certificate });
    if (examined.isFinal || certificate.claim !== "bounded") break;
  }
  if (examined) return examined;
  throw new InputError(
    `too close to call: the largest error all but equals the tolerance ${figure(tolerance).text}, ` +
      "and the exact certificate that would decide is too large; pass a slightly larger --tolerance",
  );
}
