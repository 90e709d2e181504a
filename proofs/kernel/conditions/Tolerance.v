(* tolerance.ts: the kernel decides whether an answer is within reach of 0, its bounds and its sums. *)
From Matchpoint Require Export FixedPoint.

Lemma Rabs_range a b : (Rabs a <= b <-> - b <= a <= b)%R.
Proof. unfold Rabs. destruct Rcase_abs; split; lra. Qed.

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

Definition is_size r := proper r /\ (0 <= value r)%R.
Definition is_rule rule :=
  is_size (Rule'tolerance rule) /\ is_size (Rule'rtol rule) /\ is_size (Rule'allowance rule).

Notation reach_by rule := (reach (value (Rule'tolerance rule)) (value (Rule'rtol rule))).
Notation within_reach p rule :=
  (is_within_reach p (value (Rule'tolerance rule)) (value (Rule'rtol rule))).
Notation meets_margins p rule :=
  (nearly_meets_margins p (value (Rule'tolerance rule)) (value (Rule'rtol rule))).

Lemma isSize_spec r : yields (isSize' r) (fun ok => ok = true -> is_size r).
Proof. unfold isSize'. run; intros; passed. split; [| apply value_nonnegative]; routine. Qed.

Lemma isRule_spec rule : yields (isRule' rule) (fun ok => ok = true -> is_rule rule).
Proof. unfold isRule'. run using isSize_spec; intros; passed. easy. Qed.

Lemma reachOf_spec v rule meter :
  is_rule rule -> proper v ->
  yields (reachOf' v rule meter) (fun r => proper r /\ value r = reach_by rule (value v)).
Proof.
  intros ([] & [] & _) ?. unfold reachOf', reach. run using (absolute_spec, product_spec, sum_spec).
  split; congruence.
Qed.

Lemma areSmall_spec a rule meter :
  all a proper -> is_rule rule ->
  yields (areSmall' a rule meter)
    (fun ok => decides ok (all a (fun r => Rabs (value r) <= reach_by rule (value r))%R)).
Proof.
  intros. unfold areSmall'.
  invariant (fun n _ => forall i, below n i ->
    (Rabs (value a.[i]) <= reach_by rule (value a.[i]))%R).
  - none_yet.
  - intros i _ inside ?. run using (absolute_spec, reachOf_spec, isAtMost_spec).
    + intros small. specialize (small i inside). lra.
    + one_more; trivial. lra.
  - intros. now run.
Qed.

Lemma isNearlyWithin_spec v r slack :
  proper v -> is_range r -> proper slack ->
  yields (isNearlyWithin' v r slack)
    (fun ok => decides ok (nearly_within (value slack) (range_of r) (value v))).
Proof.
  intros ? [] ?. unfold isNearlyWithin'.
  run using (difference_spec, negated_spec, isWithin_spec); [now split |].
  eapply decides_same; [| eassumption]. rewrite within_ends, nearly_within_ends. unfold range_of.
  tidy. destruct (Range'hasLeast r), (Range'hasMost r); split; intros []; split; trivial; lra.
Qed.

Section Tolerance.
  Variables (instance : Instance') (given : Vector') (rule : Rule').
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation y := (entry_of given).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis given_ok : is_vector given.
  Hypothesis same_size : size given = m.
  Hypothesis rule_ok : is_rule rule.

  Definition nearly_bounded e := nearly_within (reach_by rule (y e)) (bounds p e) (y e).

  Lemma nearlyMeetsBounds_spec meter :
    yields (nearlyMeetsBounds' instance given rule meter)
      (fun ok => decides ok (forall e, below m e -> nearly_bounded e)).
  Proof.
    pose proof value_ONE. unfold nearlyMeetsBounds'.
    run using (scaledBounds_spec m, negated_spec); try lra.
    rename r into floors, r0 into minus, r1 into ceilings.
    invariant (fun n _ => forall e, below n e -> nearly_bounded e).
    - none_yet.
    - intros e _ inside ?. assert (edge : below m e) by routine.
      destruct (mark_of m (Instance'lower instance) (value ONE') floors e) as (? & _ & _ & low);
        routine.
      destruct (mark_of m (Instance'upper instance) (value minus) ceilings e) as (? & _ & _ & high);
        routine.
      run using (slotOf_spec, entryAt_spec, reachOf_spec, boundsAt_spec, isNearlyWithin_spec).
      all: first [intros holds; specialize (holds e edge) | one_more; trivial].
      all: unfold nearly_bounded in *; try congruence.
      destruct rule_ok as [[] _]. unfold reach. rewrite entry_zero, Rabs_R0 by lia.
      split; [intros b [sign _]%low | intros b [sign _]%high]; specialize (sign ltac:(lia)); nra.
    - intros. run. now rewrite <- same_size.
  Qed.

  Definition nearly_summed s v :=
    nearly_within (reach_by rule (vertex_sum p (fun e => Rabs (y e)) s v))
      (margin p s v) (vertex_sum p y s v).

  Lemma nearlyMeetsSide_spec s meter :
    yields (nearlyMeetsSide' instance s given rule meter)
      (fun ok => decides ok (forall v, below (vertex_count p s) v -> nearly_summed s v)).
  Proof.
    unfold nearlyMeetsSide'. run using sideOf_spec. rewrite same_size.
    invariant (fun n '(negatives, positives) =>
      length negatives = length (margins instance s) /\ all negatives proper /\
      length positives = length (margins instance s) /\ all positives proper /\ forall v,
      (value positives.[v] + value negatives.[v] =
         Sum n (fun e => if (end_of instance s e =? v)%Z then y e else 0) /\
       value positives.[v] - value negatives.[v] =
         Sum n (fun e => if (end_of instance s e =? v)%Z then Rabs (y e) else 0))%R).
    { do 4 (split; [routine |]). intros. tidy. rewrite value_ZERO, !Sum_0. lra. }
    { intros e [negatives positives] edge (? & ? & ? & ? & so_far).
      pose proof (ends_exist _ instance_ok s e edge).
      run using (endOf_spec, entryAt_spec, sum_spec).
      all: do 4 (split; [try apply all_updated; trivial |]).
      all: intros v; rewrite !Sum_succ by routine; destruct (so_far v) as [<- <-]; tidy.
      3: rewrite entry_zero, Rabs_R0 by lia; destruct (_ =? v); lra.
      all: rewrite (Z.eqb_sym v); destruct (Z.eqb_spec (end_of instance s e) v); subst; [| lra].
      all: by_sign r; try lia; unfold Rabs; destruct Rcase_abs; lra. }
    intros [negatives positives] (? & ? & ? & ? & whole).
    invariant (fun n _ => forall v, below n v -> nearly_summed s v).
    - none_yet.
    - intros v _ vertex ?. destruct (whole v).
      straight (negated_spec, sum_spec, reachOf_spec, isNearlyWithin_spec).
      assert (value r0 = vertex_sum p (fun e => Rabs (y e)) s v /\ value r2 = vertex_sum p y s v)
        as [] by (unfold vertex_sum; cbn [edge_count problem_of] in *; lra).
      run; [intros holds; specialize (holds v vertex) | one_more; trivial].
      all: unfold nearly_summed in *; change (margin p s v) with (range_of (margins instance s).[v])
        in *; congruence.
    - intros. now run.
  Qed.

  Lemma nearlyMeetsMargins_spec meter :
    yields (nearlyMeetsMargins' instance given rule meter)
      (fun ok => decides ok (meets_margins p rule y)).
  Proof.
    unfold nearlyMeetsMargins'. run using nearlyMeetsSide_spec; settle.
    1: now intros [].
    all: intros sums; now pose proof (sums true); pose proof (sums false).
  Qed.
End Tolerance.
