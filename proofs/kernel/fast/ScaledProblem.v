(* scaled-problem.ts: what the fixed-width passes may take for granted. *)
From Matchpoint Require Export Duality Weights.

Section Screen.
  Variables (instance : Instance') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation t := (Instance'target instance).

  Definition is_inside x e := within (bounds p e) (point_of x e).
  Definition is_settled x e :=
    settled (bounds p e) (point_of x e) (aim instance rho e (point_of x e)).
  Definition term x e :=
    (weight p e * gap_term (bounds p e) (point_of x e) (aim instance rho e (point_of x e)))%R.

  Variable screen : Screen'.
  Notation scale := (value (Screen'scale screen)).
  Notation w := (value (Shares'base (Screen'shares screen))).
  Definition potentials (s : side) := if s then Screen'left screen else Screen'right screen.

  Record is_screen : Prop := {
    has_scale : is_positive (Screen'scale screen);
    has_rho_scale :
      proper (Screen'rhoScale screen) /\ value (Screen'rhoScale screen) = (scale / w)%R;
    has_shares : splits instance (Screen'shares screen);
    has_multipliers :
      are_multipliers (if is_linear instance then - scale else scale) t (Screen'target screen);
    has_floors : are_marks (Instance'lower instance) scale (Screen'lower screen)
                   (length (Bounds'absent (Instance'lower instance)));
    has_ceilings : are_marks (Instance'upper instance) (- scale) (Screen'upper screen)
                     (length (Bounds'absent (Instance'upper instance)));
    has_potentials : forall s,
      length (potentials s) = length (margins instance s) /\
      forall v, below (length (margins instance s)) v ->
        rounds (potential_of rho s v / w * scale) (of_int64 (potentials s).[v]) /\
        Z.abs (of_int64 (potentials s).[v]) <= 2 ^ 59;
  }.
  Hypothesis screen_ok : is_screen.

  Notation at_left e := (of_int64 (Screen'left screen).[end_of instance true e]).
  Notation at_right e := (of_int64 (Screen'right screen).[end_of instance false e]).
  Notation floor e := (of_int64 (Screen'lower screen).[slot (length (Screen'lower screen)) e]).
  Notation ceiling e := (of_int64 (Screen'upper screen).[slot (length (Screen'upper screen)) e]).

  Lemma reads_exist e :
    below m e ->
    below (length (Screen'left screen)) (end_of instance true e) /\
    below (length (Screen'right screen)) (end_of instance false e) /\
    below (length (Screen'lower screen)) (slot (length (Screen'lower screen)) e) /\
    below (length (Screen'upper screen)) (slot (length (Screen'upper screen)) e) /\
    below (length (unit_indices t)) e.
  Proof.
    intros edge. destruct screen_ok as [_ _ _ _ floors ceilings sides].
    destruct (sides true) as [left _], (sides false) as [right _]. cbn [potentials] in *.
    rewrite left, right. do 2 (split; [routine |]).
    split; [| split; [| routine]].
    - now apply (mark_of m _ _ _ e (has_lower _ instance_ok) floors).
    - now apply (mark_of m _ _ _ e (has_upper _ instance_ok) ceilings).
  Qed.

  Lemma potential_near e :
    below m e ->
    - 2 ^ 60 <= at_left e + at_right e <= 2 ^ 60 /\
    (- 2 <= pi p (potential_of rho) e / w * scale - (IZR (at_left e) + IZR (at_right e)) <= 2)%R.
  Proof.
    intros edge. pose proof
      (fun s => proj2 (has_potentials screen_ok s) _ (ends_exist _ instance_ok s e edge)) as near.
    destruct (near true) as [[] ?], (near false) as [[] ?]. cbn [potentials] in *. unfold pi.
    split; [lia | lra].
  Qed.

  Lemma marks_at e :
    below m e ->
    is_mark (least (bounds p e)) scale (floor e) /\
      is_mark (most (bounds p e)) (- scale) (ceiling e).
  Proof. intros. destruct screen_ok. split; apply (mark_of m); routine. Qed.

  Definition are_alike :=
    Instance'complete instance = true /\ Shares'vary (Screen'shares screen) = false /\
    length (Screen'lower screen) = 1 /\ length (Screen'upper screen) = 1.

  Lemma treatsEdgesAlike_spec :
    yields (treatsEdgesAlike' instance screen) (fun ok => ok = true -> are_alike).
  Proof. unfold treatsEdgesAlike', are_alike. run; intros; passed. repeat (split; routine). Qed.
End Screen.

Arguments has_scale {instance rho screen}.
Arguments has_rho_scale {instance rho screen}.
Arguments has_shares {instance rho screen}.
Arguments has_multipliers {instance rho screen}.
Arguments has_potentials {instance rho screen}.
Arguments reads_exist {instance rho} _ {screen}.
Arguments potential_near {instance rho} _ {screen}.
Arguments marks_at {instance rho} _ {screen}.

Lemma screenOf_spec instance rho largest meter :
  is_instance instance -> is_potential instance rho -> is_positive largest ->
  yields (screenOf' instance rho largest meter) (is_screen instance rho).
Proof.
  intros ? rho_ok ?. destruct (rho_ok true), (rho_ok false). cbn [on_side] in *. unfold screenOf'.
  do 2 step sharesOf_spec. rename r into shares.
  assert (base : is_positive (Shares'base shares)) by (unfold splits in *; tauto).
  apply positive_value in base as ?. do 2 step positive_quotient. do 4 step scaleToFit_spec.
  rename r0 into first, r1 into fitted. assert (proper fitted) by (unfold is_positive in *; tauto).
  assert (all (Potential'left rho) (fits (num fitted) (den fitted)))
    by (intros; apply (fits_smaller (num first) (den first)); routine).
  do 2 step positive_product. rename r0 into scale.
  assert (proper scale /\ 0 < num scale) as [] by trivial.
  assert (0 < value scale)%R by now apply positive_value. do 2 step negated_spec.
  straight isLinear_spec. result (fun signed => proper signed /\
    value signed = if is_linear instance then (- value scale)%R else value scale).
  { now run. }
  intros signed []. run using (multipliersOf_spec, scaledBounds_spec (edges_in instance),
    truncatedAll_spec);
    try lra.
  assert (is_fitted : value fitted = (value scale / value (Shares'base shares))%R)
    by (replace (value scale); field; lra).
  split; tidy; auto; try congruence. unfold are_rounded, potential_of in *. split_facts.
  intros []; cbn [potentials on_side]; tidy; (split; [congruence |]); intros v ?.
  all: unfold Rdiv in *; rewrite Rmult_assoc, (Rmult_comm (/ _)), <- is_fitted; routine.
Qed.
