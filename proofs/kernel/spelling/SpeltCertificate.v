(* spelling/certificate.ts: a confirmed file spells, by the grammar, the certificate that is checked. *)
From Matchpoint Require Export SpeltProblem.
Open Scope Z_scope.

Lemma afterIndices_spec bytes a indices :
  inside bytes a -> yields (afterIndices' bytes a indices) (after bytes a (list_of index) any).
Proof.
  intros. unfold afterIndices'. run using tokens.
  over_items index (fun _ _ => True); run using (tokens, afterIndex_spec); confirm.
Qed.

Lemma afterRationals_spec bytes a rho meter :
  inside bytes a -> yields (afterRationals' bytes a rho meter) (after bytes a (list_of numeral) any).
Proof.
  intros. unfold afterRationals'. run using tokens.
  over_items numeral (fun _ _ => True); run using (tokens, afterNumber_spec); confirm.
Qed.

Definition pair_at (x : Point') i := ((edges x).[i], entry_of (values x) i).
Definition is_listing (x : Point') := is_vector (values x) /\ size (values x) = length (edges x).
Definition lists_point (x : Point') := tabulates (length (edges x)) (pair_at x).

Lemma afterPoint_spec bytes a x meter :
  inside bytes a -> is_listing x ->
  yields (afterPoint' bytes a x meter)
    (after bytes a (list_of (pair_of index numeral)) (lists_point x)).
Proof.
  intros ? []. unfold afterPoint'. run using tokens.
  over_items (pair_of index numeral) (fun i => eq (pair_at x i));
    run using (tokens, afterIndex_spec, entryAt_spec, afterNumber_spec); confirm.
  unfold pair_at. congruence.
Qed.

Lemma afterSolution_spec bytes a c meter :
  inside bytes a -> is_listing (Certificate'x c) ->
  yields (afterSolution' bytes a c meter)
    (after bytes a solution (fun x_rho => lists_point (Certificate'x c) (fst x_rho))).
Proof.
  intros. unfold afterSolution', afterNextKey'.
  run using (tokens, afterPoint_spec, afterRationals_spec). confirm.
Qed.

Definition stated_by (c : Certificate') :=
  if Certificate'statesObjective c then Some (value (Certificate'objective c)) else None.

Lemma afterObjective_spec bytes a s c meter :
  inside bytes a ->
  yields (afterObjective' bytes a (characters s) c meter)
    (after bytes a (last_member s numeral) (eq (stated_by c))).
Proof.
  intros. unfold afterObjective', afterNextKey', stated_by.
  destruct (Certificate'statesObjective c); cbn [negb]; run using (tokens, afterNumber_spec); confirm.
Qed.

Definition claims_alike (c : Certificate') (spelt : certificate_file) :=
  Certificate'claim c = code_of spelt /\
  match spelt with
  | Claims_optimal x_rho stated | Claims_cheapest x_rho stated =>
      lists_point (Certificate'x c) (fst x_rho) /\ stated_by c = stated
  | Claims_bounded x_rho stated radius =>
      lists_point (Certificate'x c) (fst x_rho) /\ stated_by c = stated /\
      value (Certificate'radius c) = radius
  | Claims_infeasible _ _ _ => True
  | Claims_within x_rho radius =>
      lists_point (Certificate'x c) (fst x_rho) /\ value (Certificate'radius c) = radius
  end.

Lemma afterClaim_spec bytes a c meter :
  inside bytes a -> is_listing (Certificate'x c) ->
  yields (afterClaim' bytes a c meter) (after bytes a claim (claims_alike c)).
Proof.
  intros. unfold afterClaim', afterCut', afterNextKey', onlyIf', OPTIMAL', BOUNDED', CHEAPEST',
      INFEASIBLE', WITHIN'.
  run using (tokens, failure_spec bytes, afterIndices_spec, afterSolution_spec, afterObjective_spec,
             afterNumber_spec).
  all: confirm; (split; [cbn [code_of]; lia |]); auto.
  all: unfold stated_by; destruct (Certificate'statesObjective c); auto; discriminate.
Qed.

Lemma afterCertificate_spec bytes c meter :
  yields (afterCertificate' bytes c meter)
    (fun b => 0 <= b -> exists spelt, spells certificate_grammar (whole bytes) spelt /\
      claims_alike c spelt).
Proof.
  unfold afterCertificate'. change (failure' 0) with (Some (-1)).
  run using (tokens, isShortFile_spec, isVector_spec, afterHeader_spec, afterClaim_spec,
      afterFile_spec);
    try easy.
  now confirm_file.
Qed.
