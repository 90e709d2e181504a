import { expect, test } from "vitest";
import { foreignAssumptions } from "../../proofs/tools/assumptions.js";

const reals = `Axioms:
ClassicalDedekindReals.sig_not_dec : forall P : Prop, {~ ~ P} + {~ P}
ClassicalDedekindReals.sig_forall_dec
  : forall P : nat -> Prop,
    (forall n : nat, {P n} + {~ P n}) -> {n : nat | ~ P n} + {forall n : nat, P n}
`;

test("the axioms of the reals pass", () => {
  expect(foreignAssumptions(reals)).toEqual([]);
});

test.each([
  "FixedPoint.isCleared_spec : False",
  "ProofIrrelevance.proof_irrelevance : forall (P : Prop) (p1 p2 : P), p1 = p2",
  "Js.iterate is assumed to be guarded.",
])("%s does not pass", (entry) => {
  expect(foreignAssumptions(`${reals}${entry}\n`)).toEqual([entry]);
});

test("silence does not pass", () => {
  expect(foreignAssumptions("")).toHaveLength(1);
});
