// The certificates that an audit may rest on, from the cheapest to the strongest. Each has passed the
// checker before it leaves this file.
import { plainMargins } from "../model/plain.js";
import { checkCertificate } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InputError, InternalError } from "../model/errors.js";
import type { Limits } from "../model/limits.js";
import type { Problem, Rational } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import { solveAuto } from "../solver/auto/index.js";
import { max, min, whole } from "./arithmetic.js";

export interface CertifyOptions {
  readonly onPhase?: (phase: string) => void;
  readonly limits?: Limits;
  /** Up to this many vertices the audit starts from the exact x*. */
  readonly exactUpTo?: number;
  /** Stands in for the default solver. Its certificates are checked like any other. */
  readonly solver?: typeof solveAuto;
}

/** Up to here an exact solve seldom takes longer than starting the program. */
const defaultExactUpTo = 200;
/** The first radius, as a share of the tolerance and of the largest margin. */
const shareOfTolerance = whole(1000);
const shareOfMargin = whole(10n ** 9n);
/** One tightening goes far below what doubles resolve; only a true tie is likely to outlast it. */
const tightening = whole(10n ** 30n);

export function largestMargin(problem: Problem): Rational {
  const margins = plainMargins(problem);
  return [...margins.left, ...margins.right].reduce(max, zero);
}

/** Ends with an exact certificate, unless that would be too large. Yields at least one. */
export function* everStrongerCertificates(
  problem: Problem,
  tolerance: Rational,
  options: CertifyOptions,
): Generator<Certificate> {
  const byMargin = over(largestMargin(problem), shareOfMargin);
  const byTolerance = over(tolerance, shareOfTolerance);
  const radius = tolerance.num > 0n ? min(byTolerance, byMargin) : byMargin;
  const radii = radius.num > 0n ? [radius, over(radius, tightening)] : [];
  const isSmall =
    problem.left.count + problem.right.count <= (options.exactUpTo ?? defaultExactUpTo);
  let hasYielded = false;
  for (const asked of isSmall ? [undefined, ...radii] : [...radii, undefined]) {
    try {
      const certificate = certify(problem, asked, options);
      yield certificate;
      hasYielded = true;
      if (certificate.claim !== "bounded") return;
    } catch (error) {
      // A strong certificate may be past the solver's limit or the checker's; a weaker one may still do.
      const canDoWithout = hasYielded || (asked === undefined && radii.length > 0);
      if (!(error instanceof InputError && canDoWithout)) throw error;
    }
  }
}

function certify(
  problem: Problem,
  radius: Rational | undefined,
  { solver = solveAuto, onPhase, limits }: CertifyOptions,
): Certificate {
  const certificate = solver(problem, { tolerance: radius, onPhase, limits });
  onPhase?.("checking the certificate");
  const verdict = checkCertificate(problem, certificate, { tolerance: radius ?? zero, limits });
  if (verdict.valid) return certificate;
  throw new InternalError(
    `the checker rejected the audit's own certificate: ${verdict.violations[0].message}`,
  );
}
