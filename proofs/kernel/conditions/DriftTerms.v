(* drift.ts: each term, counted in steps, is at least the true one. *)
From Matchpoint Require Export Exponential Points Margins.
From Matchpoint Require Import Entropy.
Open Scope Z_scope.

Definition is_grid g := proper (Grid'radius g) /\ is_positive (Grid'scale g).
Notation steps_in g t := (t * value (Grid'scale g))%R.

Lemma gridFor_spec instance radius : proper radius -> yields (gridFor' instance radius) is_grid.
Proof.
  intros. pose proof (length_nonnegative (margins instance true)).
  pose proof (length_nonnegative (margins instance false)).
  pose proof (length_nonnegative (coefficients (Instance'target instance))).
  unfold gridFor', STEPS_PER_TERM'. run using positive_quotient; split; routine. now split.
Qed.

Definition keeps_sign (x a : R) := ((0 <= a -> 0 <= x) /\ (a <= 0 -> x <= 0))%R.

Lemma keepsSign_spec x a :
  proper x -> proper a -> yields (keepsSign' x a) (fun ok => ok = true ->
    keeps_sign (value x) (value a)).
Proof.
  intros. unfold keepsSign'. run; intros; by_sign x; by_sign a; lia || (split; lra).
Qed.

Lemma stepsBetween_spec a b g meter :
  proper a -> proper b -> is_grid g ->
  yields (stepsBetween' a b g meter) (fun r => steps_in g (Rabs (value a - value b)) <= IZR r)%R.
Proof.
  intros ? ? []. unfold stepsBetween'. run using (difference_spec, enclosedSize_spec).
  recall (value a - value b)%R. unfold encloses in *. lra.
Qed.

Lemma vertexDrift_spec sums ranges rho g meter :
  length sums = length ranges -> length rho = length ranges ->
  all sums proper -> all ranges is_range -> all rho proper -> is_grid g ->
  yields (vertexDrift' sums ranges rho g meter) (fun r =>
    steps_in g (Sum (length ranges) (fun v => if Req_EM_T (value rho.[v]) 0 then 0
      else Rabs (value sums.[v] - active_end ranges.[v] rho.[v]))) <= IZR r)%R.
Proof.
  intros. unfold vertexDrift'. set (term := fun v => if Req_EM_T _ _ then _ else _). run.
  invariant (fun n steps => steps_in g (Sum n term) <= IZR steps)%R.
  - rewrite Sum_0. lra.
  - intros v steps **. assert (proper rho.[v]) by routine.
    run using (endAt_spec, stepsBetween_spec); rewrite Sum_succ
      by routine; unfold term at 2, active_end.
    all: to_reals; destruct Req_EM_T; by_sign rho.[v]; lia || lra.
  - intros. now run.
Qed.

Lemma factorOf_spec t a x g meter :
  proper t -> is_positive a -> proper x -> is_grid g ->
  yields (factorOf' t a x g meter) (fun r => holds_exp r (value t)).
Proof.
  intros ? positive ? [? scale]. pose proof positive as []. pose proof scale as [].
  assert (is_positive ONE') by now split.
  assert (forall e s, encloses e s -> 0 <= high_end e)
    by (intros e s held; pose proof (enclosed_order _ _ held); destruct held; lia).
  unfold factorOf'. run using (absolute_spec, sum_spec, enclosedSize_spec, powerAbove_spec,
    product_spec, quotient_spec, exponentialUpTo_spec); eauto.
Qed.

Lemma clampedTo_spec t r :
  proper t -> is_range r ->
  yields (clampedTo' t r) (fun c => proper c /\ value c = clamp (range_of r) (value t)).
Proof.
  intros ? []. unfold clampedTo', clamp, overshoot, range_of.
  destruct (Range'hasLeast r), (Range'hasMost r); run using isAtMost_spec; tidy.
  all: split; trivial; repeat destruct Rlt_dec; lra.
Qed.

Lemma between_two scale x one c other :
  (0 < scale -> one <= c <= other \/ other <= c <= one ->
   Rabs (x - c) * scale <= Rabs (x - one) * scale \/ Rabs (x - c) * scale <= Rabs
     (x - other) * scale)%R.
Proof.
  intros. assert (Rabs (x - c) <= Rabs (x - one) \/ Rabs (x - c) <= Rabs (x - other))%R as []
    by (unfold Rabs; repeat destruct Rcase_abs; lra); [left | right]; nra.
Qed.

Section Edges.
  Variables (instance : Instance') (rho : Potential') (x : point).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis rho_ok : is_potential instance rho.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation seed := (entry_of (Instance'target instance)).
  Notation drift := (edge_drift p x (potential_of rho)).

  Definition is_allowed e := within (bounds p e) (x e) /\ keeps_sign (x e) (seed e).
  Definition exponent_at e := (pi p (potential_of rho) e - side_cost p e)%R.

  Lemma scaled_seed_is e :
    scaled_seed p (potential_of rho) e =
    (seed e * exp (if Rlt_dec (seed e) 0 then - exponent_at e else exponent_at e))%R.
  Proof. unfold exponent_at. now rewrite Ropp_minus_distr. Qed.

  Lemma mayScaleTo_spec d skipped :
    is_dense m x d -> length skipped = m ->
    yields (mayScaleTo' instance d skipped)
      (fun ok => ok = true -> forall e, below m e -> skipped.[e] = false -> is_allowed e).
  Proof.
    intros ? count. unfold mayScaleTo'. rewrite count.
    invariant (fun n _ => forall e, below n e -> skipped.[e] = false -> is_allowed e).
    - none_yet.
    - intros. run using (valueAt_spec m x, boundsAt_spec, isWithin_spec, entryAt_spec,
        keepsSign_spec);
        try easy; one_more; trivial; [split |]; congruence.
    - intros. now run.
  Qed.

  Lemma exponentAt_spec e meter :
    below m e -> yields (exponentAt' instance rho e meter) (fun r => proper r /\
      value r = exponent_at e).
  Proof.
    intros edge. pose proof (ends_exist _ instance_ok true e edge).
    pose proof (ends_exist _ instance_ok false e edge).
    pose proof (slot_exists _ _ e (has_costs _ instance_ok) edge).
    destruct (rho_ok true), (rho_ok false). cbn [on_side] in *. unfold exponentAt'.
    run using (endOf_spec, sum_spec, entryFor_spec, magnitude_spec, difference_spec).
    split; trivial.
    unfold exponent_at, pi, potential_of. cbn [on_side side_cost problem_of]. fold p. congruence.
  Qed.

  Lemma edgeDrift_spec e v g meter :
    below m e -> proper v -> value v = x e -> is_allowed e -> is_grid g ->
    yields (edgeDrift' instance rho e v g meter)
      (fun r => r <> UNBOUNDED' -> steps_in g (drift e) <= IZR r)%R.
  Proof.
    intros edge ? here [inside sign] grid. pose proof (positive_value _ (proj2 grid)) as scale.
    unfold edgeDrift', edge_drift. rewrite scaled_seed_is. straight entryAt_spec. rename r into a.
    replace (seed e) with (value a) in * by trivial. step I.
    { run. intros _. rewrite (value_zero a) in * by lia. destruct sign.
      pose proof (clamp_is_nearer _ _ 0 inside) as near. rewrite Rmult_0_l.
      replace (x e - 0)%R with 0%R in near by lra. rewrite Rabs_R0 in near. nra. }
    do 2 step exponentAt_spec. set (t := if Rlt_dec _ _ then _ else _).
    result (fun r => proper r /\ value r = t).
    { subst t. run using negated_spec; split; trivial; destruct Rlt_dec; by_sign a; lia || lra. }
    clearbody t. intros u [? <-]. do 2 step absolute_spec.
    assert (is_positive r0)
      by (apply value_positive; trivial; replace (value r0); apply Rabs_pos_lt; by_sign a;
        lia || lra).
    do 2 step factorOf_spec. assert (holds_exp r1 (value u)) as ([] & above & under) by trivial.
    do 2 step boundsAt_spec. rename r1 into factor, r2 into b.
    replace (bounds p e) with (range_of b) in * by trivial.
    set (c := clamp (range_of b) (value a * exp (value u))).
    pose proof (fun s t => clamp_monotone _ s t _ inside) as monotone.
    result (fun open => open = false -> Range'hasMost factor = false ->
      has_end b (0 <? num a) = true).
    { run using hasEnd_spec; intros; passed; congruence. }
    intros [] closed; [now run |]. do 4 step (product_spec, clampedTo_spec). rename r2 into inner.
    assert (from : (if 0 <? num a then value inner <= c else c <= value inner)%R).
    { replace (value inner). destruct (0 <? num a) eqn:?; apply monotone; by_sign a; lia || nra. }
    result (fun outer => proper outer /\
      (if 0 <? num a then c <= value outer else value outer <= c)%R).
    { run using (product_spec, clampedTo_spec, endAt_spec); (split; [routine |]).
      - replace (value r3). destruct (0 <? num a) eqn:?; apply monotone; by_sign a; lia || nra.
      - destruct (clamp_within _ _ (value a * exp (value u)) inside).
        pose proof (limit_of _ _ (closed eq_refl eq_refl)). destruct (0 <? num a); auto. }
    intros outer [? to]. do 4 step stepsBetween_spec. rewrite here in *.
    pose proof (between_two _ (x e) (value inner) c (value outer) scale) as nearer.
    destruct nearer; [destruct (0 <? num a); lra | ..]; run; intros _.
    all: first [assert (order : r2 <= r3) by lia | assert (order : r3 <= r2)
      by lia]; lift order; lra.
  Qed.

  Lemma driftsAtMost_spec d skipped allowed g meter :
    is_dense m x d -> length skipped = m -> (forall e, below m e -> is_allowed e) -> is_grid g ->
    yields (driftsAtMost' instance d rho skipped allowed g meter) (fun ok => ok = true ->
      steps_in g (Sum m (fun e => if skipped.[e] then 0 else drift e)) <= IZR allowed)%R.
  Proof.
    intros ? count **. unfold driftsAtMost'. rewrite count.
    set (term := fun e => if skipped.[e] then 0%R else _).
    run. invariant (fun n rest => steps_in g (Sum n term) + IZR rest <= IZR allowed)%R.
    - rewrite Sum_0. lra.
    - intros e rest **. run using (valueAt_spec m x, edgeDrift_spec); try easy.
      all: rewrite Sum_succ by routine; unfold term at 2; replace skipped.[e]; to_reals; try lra.
      assert (r0 <> UNBOUNDED') by lia. intuition lra.
    - intros. run. intros ?%Z.leb_le%IZR_le. lra.
  Qed.
End Edges.
