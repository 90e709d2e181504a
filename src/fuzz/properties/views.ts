// What is made of a certificate for programs and for publication: its numbers, and its rounded table.
import Fraction from "fraction.js";
import { edgeFractions, edgeValues } from "../../audit/certificate-views.js";
import { fractionMatrix, valueMatrix } from "../../audit/certificate-views.js";
import type { Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { limitsWith } from "../../model/limits.js";
import { toDouble } from "../../model/number-text.js";
import { roundPoint } from "../../checked/round.js";
import { allMargins, ONE, sumOf, toRational, ZERO } from "../draft.js";
import { endsOf } from "../interval.js";
import { densePoint, inPolytope } from "./oracle.js";
import { inSomeForm } from "./presentation.js";
import { demand, unlessRefused, type Property } from "./trial.js";

export const viewsAgree: Property = ({
  draft,
  problem,
  dice,
  answer,
  certificate: given,
  small,
}) => {
  if (!small || !dice.chance(0.1)) return false;
  const certificate = inSomeForm(dice, given);
  const refuses = (view: () => unknown) => unlessRefused(InputError, view) === undefined;
  if (!answer || certificate.claim === "infeasible") {
    demand(
      refuses(() => edgeValues(problem, certificate)),
      () => "an empty polytope has values",
    );
    return true;
  }
  const asDouble = (value: Fraction) => toDouble(toRational(value));
  const cells = draft.margins.left.flatMap((_, row) =>
    draft.margins.right.map((_, column) =>
      sumOf(
        answer.filter((_, e) => draft.edges[e].left === row && draft.edges[e].right === column),
      ),
    ),
  );
  const agree = (fractions: Fraction[], doubles: ArrayLike<number>, due: readonly Fraction[]) =>
    fractions.length === due.length &&
    due.every((value, at) => value.equals(fractions[at]) && asDouble(value) === doubles[at]);
  demand(
    agree(edgeFractions(problem, certificate), edgeValues(problem, certificate), answer) &&
      agree(
        fractionMatrix(problem, certificate).flat(),
        valueMatrix(problem, certificate).flat(),
        cells,
      ),
    () => "a view of the certificate is not its x",
  );
  const stray = { ...certificate, x: { edges: [answer.length], values: [toRational(ONE)] } };
  demand(
    refuses(() => edgeValues(problem, stray)),
    () => "a view takes an edge that does not exist",
  );
  const isRefused = refuses(() => valueMatrix(problem, certificate, limitsWith({ edges: 3 })));
  demand(isRefused === cells.length > 3, () => "a matrix is not held to the limit on edges");
  return true;
};

const isUnique = (certificate: Certificate) =>
  certificate.claim === "optimal" || certificate.claim === "within";

/** In any unit that the margins and bounds are multiples of, each entry of x* rounds up or down. */
export const roundingHolds: Property = (trial) => {
  const { draft, problem, dice, answer, certificate, small, radius } = trial;
  if (!small || !answer || !isUnique(certificate) || !dice.chance(0.1)) return false;
  const ends = [...allMargins(draft), ...draft.edges.map(({ bounds }) => bounds)].flatMap(endsOf);
  const common = ends.reduce((unit, end) => unit.gcd(end), ZERO);
  const unit = (common.n === 0n ? ONE : common).div(new Fraction(dice.pick([1, 1, 2, 10])));
  if (radius.mul(1000n).gt(unit)) return false;
  const x = densePoint(draft, roundPoint(problem, certificate, toRational(unit)).x);
  const isRounded = (value: Fraction, e: number) =>
    value.div(unit).d === 1n && value.sub(answer[e]).abs().lt(unit);
  demand(x.every(isRounded), () => `x* is not rounded to multiples of ${unit.toFraction()}`);
  demand(inPolytope(draft, x), () => `x* in multiples of ${unit.toFraction()} breaks a constraint`);
  return true;
};
