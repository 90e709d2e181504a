(* cut.ts: the demand is a lower bound and the supply an upper bound of one flow. *)
From Matchpoint Require Export Input.

Lemma membership_spec vertices n :
  0 <= n -> all vertices (below n) -> yields (membership' vertices n) (fun set => length set = n).
Proof.
  intros. unfold membership'. run. invariant (fun _ set => length set = n).
  - routine.
  - intros i set **. assert (below n vertices.[i]) by auto. now run.
  - intros. now run.
Qed.

Definition is_bound (upwards : bool) (bound t : R) :=
  if upwards then (t <= bound)%R else (bound <= t)%R.

Lemma limit_bounds r upwards b t : within r t -> limit r upwards = Some b -> is_bound upwards b t.
Proof. intros []. destruct upwards; cbn; auto. Qed.

Section Cut.
  Variable instance : Instance'.
  Hypothesis instance_ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation count s := (length (margins instance s)).

  Lemma neighbourhood_spec s set :
    length set = count s -> yields (neighbourhood' instance s set)
      (fun r => length r = count (negb s)).
  Proof.
    intros. unfold neighbourhood'. run using sideOf_spec.
    invariant (fun _ neighbours => length neighbours = count (negb s)).
    - routine.
    - intros e neighbours edge ?. pose proof (ends_exist _ instance_ok s e edge).
      pose proof (ends_exist _ instance_ok (negb s) e edge). now run using endOf_spec.
    - intros. now run.
  Qed.

  (** If the amount is finite, it bounds f on the polytope. *)
  Definition amount_bounds upwards (f : point -> R) (amount : Amount') :=
    proper (Amount'value amount) /\ (Amount'isFinite amount = true ->
      forall x, in_polytope p x -> is_bound upwards (value (Amount'value amount)) (f x)).

  Definition bounds_on (upwards : bool) :=
    if upwards then Instance'upper instance else Instance'lower instance.

  Lemma crossing_spec upwards s inside missed meter :
    length inside = count s -> length missed = count (negb s) ->
    yields (crossing' instance s inside missed (bounds_on upwards) meter)
      (amount_bounds upwards (fun x => sum_across p x s (entry inside) (entry missed))).
  Proof.
    intros. assert (are_bounds (bounds_on upwards) (edges_in instance)) as (? & served & ?)
      by (destruct upwards; cbn; routine).
    unfold crossing'. run.
    invariant (fun n total => proper total /\ forall x, in_polytope p x ->
      is_bound upwards (value total)
      (Sum n (fun e =>
        if (inside.[end_of instance s e] && negb missed.[end_of instance (negb s) e])%bool
                       then x e else 0%R))).
    - split; [routine |]. intros. rewrite value_ZERO. destruct upwards; cbn; lra.
    - intros e total edge [? so_far]. pose proof (ends_exist _ instance_ok s e edge).
      pose proof (ends_exist _ instance_ok (negb s) e edge).
      apply (slot_exists _ _ e) in served; trivial.
      run using (endOf_spec, slotOf_spec, entryAt_spec, sum_spec); [easy | ..].
      all: split; trivial; intros x in_P; specialize (so_far x in_P); rewrite Sum_succ by routine.
      all: destruct inside.[_], missed.[_]; passed; tidy; rewrite ?Rplus_0_r; trivial.
      enough (is_bound upwards (value r) (x e)) by (destruct upwards; unfold is_bound in *; lra).
      apply (limit_bounds _ _ _ _ (proj1 in_P e edge)).
      transitivity (bound_of (bounds_on upwards) e); [now destruct upwards |].
      unfold bound_of, bound_at. destruct (_ =? 0); congruence.
    - intros total []. now run.
  Qed.

  Lemma withEnds_spec upwards s f amount chosen meter :
    amount_bounds upwards f amount -> length chosen = count s ->
    yields (withEnds' amount chosen (margins instance s) upwards meter)
      (amount_bounds upwards (fun x => sum_at p x s (entry chosen) + f x)%R).
  Proof.
    intros [? start] ?. unfold withEnds'. run.
    invariant (fun n total => proper total /\ (Amount'isFinite amount = true ->
      forall x, in_polytope p x -> is_bound upwards (value total)
        (Sum n (fun v => if chosen.[v] then vertex_sum p x s v else 0) + f x)%R)).
    - split; trivial. intros. rewrite Sum_0, Rplus_0_l. auto.
    - intros v total vertex [? so_far]. pose proof (has_margins _ instance_ok s v vertex).
      run using (hasEnd_spec, endAt_spec, sum_spec); [easy | ..].
      all: split; trivial; intros finite x in_P; specialize (so_far finite x in_P).
      all: rewrite Sum_succ by routine; destruct chosen.[v]; passed; rewrite ?Rplus_0_r; trivial.
      enough (is_bound upwards (value (end_at (margins instance s).[v] upwards))
        (vertex_sum p x s v))
        by (destruct upwards; unfold is_bound in *; lra).
      now apply (limit_bounds _ _ _ _ (proj2 in_P s v vertex)), limit_of.
    - intros total []. now run.
  Qed.

  Lemma cutSums_spec cut meter :
    all (Cut'vertices cut) (below (count (Cut'onLeft cut))) ->
    all (Cut'others cut) (below (count (negb (Cut'onLeft cut)))) ->
    yields (cutSums' instance cut meter) (fun sums =>
      let (demand, supply) := (CutSums'demand sums, CutSums'supply sums) in
      proper (Amount'value demand) /\ proper (Amount'value supply) /\
      (Amount'isFinite demand = true -> Amount'isFinite supply = true ->
       (value (Amount'value supply) < value (Amount'value demand))%R -> is_empty p)).
  Proof.
    intros. unfold cutSums'.
    change (Instance'lower instance) with (bounds_on false).
    change (Instance'upper instance) with (bounds_on true).
    run using (sideOf_spec, membership_spec, neighbourhood_spec, crossing_spec, withEnds_spec).
    all: try (now rewrite Bool.negb_involutive); try eassumption.
    all: tidy; match goal with
      | demand : amount_bounds false _ ?d, supply : amount_bounds true _ ?s
        |- proper (Amount'value ?d) /\ proper (Amount'value ?s) /\ _ =>
          destruct demand as [? low], supply as [? high] end.
    all: do 2 (split; trivial); intros ? ? ? x in_P.
    all: pose proof (cut_balances p (ends_exist _ instance_ok) x (Cut'onLeft cut) (entry r)
      (entry r0)).
    all: specialize (low ltac:(trivial) x in_P); specialize (high ltac:(trivial) x in_P).
    all: unfold is_bound in *; lra.
  Qed.
End Cut.
