(* plan.ts: the kernel decides the rule for an answer to a cheapest plan, both ways. *)
From Matchpoint Require Export Gauges Objective.

Lemma nearly_within_ends tolerance r t :
  nearly_within tolerance r t <->
  match least r with Some l => (l - tolerance <= t)%R | None => True end /\
  match most r with Some u => (t <= u + tolerance)%R | None => True end.
Proof.
  unfold nearly_within.
  destruct (least r), (most r); split; intros []; split; auto; now intros ? [= <-].
Qed.

Lemma decides_same ok (P Q : Prop) : P <-> Q -> decides ok P -> decides ok Q.
Proof. intros []. destruct ok; cbn; auto. Qed.

Section Plan.
  Variables (instance : Instance') (given : Vector') (tolerance : Rational').
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation y := (entry_of given).
  Notation nearly := (nearly_within (value tolerance)).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis given_ok : is_vector given.
  Hypothesis same_size : size given = m.
  Hypothesis tolerance_ok : proper tolerance.
  Hypothesis nonnegative : (0 <= value tolerance)%R.

  Lemma isNearlyWithin_spec v r :
    proper v -> is_range r ->
    yields (isNearlyWithin' v r tolerance) (fun ok => decides ok (nearly (range_of r) (value v))).
  Proof.
    intros ? []. unfold isNearlyWithin'.
    run using (difference_spec, negated_spec, isWithin_spec); [now split |].
    eapply decides_same; [| eassumption]. rewrite within_ends, nearly_within_ends. unfold range_of.
    tidy.
    destruct (Range'hasLeast r), (Range'hasMost r); split; intros []; split; trivial; lra.
  Qed.

  Lemma nearlyMeetsBounds_spec meter :
    yields (nearlyMeetsBounds' instance given tolerance meter)
      (fun ok => decides ok (forall e, below m e -> nearly (bounds p e) (y e))).
  Proof.
    pose proof value_ONE. unfold nearlyMeetsBounds'.
    run using (scaledBounds_spec m, negated_spec); try lra.
    rename r into floors, r0 into minus, r1 into ceilings.
    invariant (fun n _ => forall e, below n e -> nearly (bounds p e) (y e)).
    - none_yet.
    - intros e _ inside ?. assert (edge : below m e) by routine.
      destruct (mark_of m (Instance'lower instance) (value ONE') floors e) as (? & _ & _ & low);
        routine.
      destruct (mark_of m (Instance'upper instance) (value minus) ceilings e) as (? & _ & _ & high);
        routine.
      run using (slotOf_spec, entryAt_spec, boundsAt_spec, isNearlyWithin_spec).
      all: first [intros holds; specialize (holds e edge); congruence | one_more; trivial;
        try congruence].
      rewrite entry_zero by lia. split; [intros b [sign _]%low | intros b [sign _]%high].
      all: specialize (sign ltac:(lia)); nra.
    - intros. run. now rewrite <- same_size.
  Qed.

  Lemma nearlyMeetsMargins_spec s meter :
    yields (nearlyMeetsMargins' instance s given tolerance meter) (fun ok =>
      decides ok (forall v, below (vertex_count p s) v ->
        nearly (margin p s v) (vertex_sum p y s v))).
  Proof.
    unfold nearlyMeetsMargins'. run using sideOf_spec. rewrite same_size.
    invariant (fun n sums => length sums = length (margins instance s) /\ all sums proper /\
      forall v, value sums.[v] = Sum n (fun e => if end_of instance s e =? v then y e else 0%R)).
    { repeat split; routine. intros. apply value_ZERO. }
    { intros e sums edge (? & ? & so_far). pose proof (ends_exist _ instance_ok s e edge).
      run using (endOf_spec, entryAt_spec, sum_spec).
      all: split; [trivial | split; [try apply all_updated; trivial |]].
      all: intros v; rewrite Sum_succ, <- so_far by routine; tidy.
      - rewrite (Z.eqb_sym v). destruct (Z.eqb_spec (end_of instance s e) v); subst; lra.
      - rewrite entry_zero by lia. destruct (_ =? v); lra. }
    intros sums (? & ? & whole).
    invariant (fun n _ => forall v, below n v -> nearly (margin p s v) (vertex_sum p y s v)).
    - none_yet.
    - intros v _ vertex ?. run using isNearlyWithin_spec; rewrite whole in *.
      + intros holds. now specialize (holds v vertex).
      + now one_more.
    - intros. now run.
  Qed.

  Lemma isNearlyFeasible_spec meter :
    yields (isNearlyFeasible' instance given tolerance meter)
      (fun ok => decides ok (nearly_in_polytope p (value tolerance) y)).
  Proof.
    unfold isNearlyFeasible'. run using (nearlyMeetsBounds_spec, nearlyMeetsMargins_spec); settle.
    1: split; [trivial | now intros []].
    all: intros [? sums]; now pose proof (sums true); pose proof (sums false).
  Qed.

  Definition allowance :=
    Sum m (fun e => Rabs (target p e) * Rmin (Rabs (y e)) (value tolerance))%R.

  Lemma discountedCost_spec meter :
    yields (discountedCost' (Instance'target instance) given tolerance meter)
      (fun r => proper r /\ value r = (cost p y - allowance)%R).
  Proof.
    unfold discountedCost', cost, allowance. run. rewrite same_size. gather.
    invariant (fun n parts => all parts is_part /\ Sum_over parts worth =
      Sum n (fun e =>
        target p e * y e - Rabs (target p e) * Rmin (Rabs (y e)) (value tolerance))%R).
    - split; [apply all_empty | reflexivity].
    - intros e parts ? [? so_far]. rewrite Sum_succ, <- so_far by routine.
      change (target p e) with (entry_of (Instance'target instance) e). straight I. step I.
      2: { run. split; trivial. rewrite (entry_zero given), Rabs_R0, Rmin_left by (trivial; lia).
      ring. }
      straight (entryAt_spec, absolute_spec, isAtMost_spec).
      recall (entry_of (Instance'target _) e). replace (y e).
      result (fun doubt => proper doubt /\ value doubt = Rmin (Rabs (value r0)) (value tolerance)).
      { run using absolute_spec; split; trivial; [rewrite Rmin_left | rewrite Rmin_right]; lra. }
      intros doubt [? <-]. run using (negated_spec, sum_spec, product_spec).
      all: split; [try apply all_push; auto using proper_part |].
      all: first [rewrite Sum_over_push; unfold worth at 2; tidy
                 | match goal with _ : (num ?counted =? 0) = true |- _ =>
                   pose proof (value_zero counted ltac:(lia)) end].
      all: by_sign r; try lia; unfold Rabs at 1; destruct Rcase_abs; nra.
    - intros parts [? whole]. run using total_spec. split; trivial. now replace (value r).
  Qed.

  Lemma isGoodPlan_spec z optimum meter :
    is_cheapest p z -> proper optimum -> value optimum = cost p z ->
    yields (isGoodPlan' instance given optimum tolerance meter)
      (fun ok => decides ok (is_good_plan p (value tolerance) y)).
  Proof.
    intros best **. unfold isGoodPlan', is_good_plan. change (Sum _ _) with allowance.
    run using (isNearlyFeasible_spec, discountedCost_spec, isAtMost_spec); settle.
    - split; trivial. exists z. split; trivial. lra.
    - now intros [].
    - intros (_ & other & [_ cheaper] & ?). specialize (cheaper z (proj1 best)). lra.
  Qed.
End Plan.
