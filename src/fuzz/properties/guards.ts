// What no reader lets through, and what is past a limit, is refused and never verified.
import { check } from "../../certify/index.js";
import { certificateToDocument } from "../../model/certificate-document.js";
import { InputError } from "../../model/errors.js";
import { defaultLimits } from "../../model/limits.js";
import type { Problem, Rational } from "../../model/problem.js";
import { one, zero } from "../../model/rational.js";
import { TooLargeForReference } from "../../reference/size-limit.js";
import { bySide, draftToDocument, SIDES } from "../draft.js";
import { withFactor } from "./presentation.js";
import { demand, unlessRefused, type Property, type Trial } from "./trial.js";

export const guardsHold: Property = (trial) => {
  if (trial.draft.edges.length === 0 || !trial.dice.chance(0.25)) return false;
  trial.dice.pick([
    inconsistentProblem,
    inconsistentProblem,
    unusableTolerance,
    workLimit,
    referenceLimit,
  ])(trial);
  return true;
};

const lengthened = (values: readonly Rational[], factor: bigint) =>
  values.map((value, i) => withFactor(value, factor + BigInt(i)));

function inconsistentProblem({ draft, problem, certificate, subjects, dice }: Trial): void {
  const { target, margins } = problem;
  const side = dice.pick(SIDES);
  const ends = bySide((side) => Int32Array.from(draft.edges, (edge) => edge[side]));
  const badDenominator = (values: readonly Rational[]) =>
    values.with(-1, withFactor(values[values.length - 1], dice.pick([0n, -1n])));
  const badIndex = (indices: Int32Array, end: number) =>
    dice.pick([indices.with(-1, end), indices.with(0, -1), indices.slice(1)]);
  const [name, fault] = dice.pick(
    Object.entries<Partial<Problem>>({
      "a bad margin": { margins: { ...margins, [side]: badDenominator(margins[side]) } },
      "a bad unit": { target: { ...target, units: badDenominator(target.units) } },
      "a bad index of a unit": {
        target: { ...target, unit: badIndex(target.unit, target.units.length) },
      },
      "a bad end of an edge": {
        edges: { ...ends, [side]: badIndex(ends[side], margins[side].length) },
      },
      "too few edges for a complete graph": {
        edges: "complete",
        margins: bySide((side) => [...margins[side], ...draft.edges.map(() => zero)]),
      },
    }),
  );
  const { valid } = subjects.checkCertificate({ ...problem, ...fault }, certificate);
  demand(!valid, () => `the checker verifies a claim about a problem with ${name}`);
}

function unusableTolerance({ draft, problem, certificate, subjects, dice }: Trial): void {
  if (certificate.claim === "infeasible") return;
  const bounded = { ...certificate, claim: "bounded", radius: zero } as const;
  const tolerance = withFactor(one, dice.pick([0n, -1n]));
  const { valid } = subjects.checkCertificate(problem, bounded, { tolerance });
  demand(!valid, () => "the checker verifies a bound against a tolerance that is no number");

  const documents = [draftToDocument(draft), certificateToDocument(bounded)] as const;
  const verdict = unlessRefused(InputError, () => check(...documents, { tolerance: -1 }));
  demand(verdict === undefined, () => "the checker takes a negative tolerance");
}

/** A low limit on the checker's work may stop it, but never turns its verdict. */
function workLimit({ problem, certificate, subjects, dice, small }: Trial): void {
  if (!small) return;
  const factor = 3n ** BigInt(dice.pick([400, 2000]));
  const margins = bySide((side) => lengthened(problem.margins[side], factor));
  const long =
    certificate.claim === "infeasible"
      ? certificate
      : { ...certificate, rho: bySide((side) => lengthened(certificate.rho[side], factor)) };
  const limits = { ...defaultLimits, denominatorWork: 1 };
  const verdict = unlessRefused(InputError, () =>
    subjects.checkCertificate({ ...problem, margins }, long, { limits }),
  );
  demand(
    verdict?.valid !== false,
    () => "the checker rejects a good certificate under a low limit",
  );
}

/** Too many edges or too many digits, whichever the reference notices first. */
function referenceLimit({ problem, subjects }: Trial): void {
  const margins = bySide((side) => lengthened(problem.margins[side], 1n << 50_000n));
  const result = unlessRefused(TooLargeForReference, () =>
    subjects.solveReference({ ...problem, margins }),
  );
  demand(result === undefined, () => "the reference does not refuse numbers of 50,000 bits");
}
