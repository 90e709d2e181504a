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
  "Classical_Prop.classic : forall P : Prop, P \\/ ~ P",
  "Js.iterate is assumed to be guarded.",
])("%s does not pass", (entry) => {
  expect(foreignAssumptions(`${reals}${entry}\n`)).toEqual([entry]);
});

test("silence does not pass", () => {
  expect(foreignAssumptions("")).toHaveLength(1);
});
