(* box.ts: the kernel's sum is at most the cost of any point of P within reach of the answer. *)
From Matchpoint Require Export Tolerance Gap Objective Cut.

Section Box.
  Variables (instance : Instance') (given : Vector') (rule : Rule') (rho : Potential').
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation y := (entry_of given).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis given_ok : is_vector given.
  Hypothesis same_size : size given = m.
  Hypothesis rule_ok : is_rule rule.
  Hypothesis rho_ok : is_potential instance rho.

  Definition in_box z := in_polytope p z /\ within_reach p rule y z.
  Definition reduced e := (target p e - pi p (potential_of rho) e)%R.

  Lemma haveActiveEnds_spec s :
    yields (haveActiveEnds' (margins instance s) (on_side rho s)) (fun ok => ok = true ->
      forall v, below (vertex_count p s) v ->
        is_active_end (margin p s v) (potential_of rho s v) (active_ends instance rho s v)).
  Proof.
    destruct (rho_ok s). unfold haveActiveEnds'.
    invariant (fun n _ => forall v, below n v ->
      is_active_end (margin p s v) (potential_of rho s v) (active_ends instance rho s v)).
    - none_yet.
    - intros. run using hasActiveEnd_spec; [easy | now one_more].
    - intros. now run.
  Qed.

  Lemma leastAtVertices_spec s meter :
    yields (leastAtVertices' (margins instance s) (on_side rho s) meter) (fun r => proper r /\
      value r = least_at p (potential_of rho) (active_ends instance rho) s).
  Proof.
    destruct (rho_ok s). unfold leastAtVertices'. run.
    invariant (fun n parts => all parts is_part /\
      Sum_over parts worth = Sum n (fun v => potential_of rho s v * active_ends instance rho s v)%R).
    - split; [apply all_empty | reflexivity].
    - intros v parts vertex [? so_far]. pose proof (has_margins _ instance_ok s v vertex).
      run using (endAt_spec, product_spec). split; [apply all_push; auto using proper_part |].
      rewrite Sum_over_push, Sum_succ, so_far by routine. now f_equal.
    - intros parts [? whole]. run using total_spec. split; trivial. now replace (value r).
  Qed.

  Lemma leastOnEdge_spec e v meter :
    below m e -> proper v -> value v = y e ->
    yields (leastOnEdge' instance v rule rho e meter)
      (fun r => proper r /\ forall z, in_box z -> (value r <= reduced e * z e)%R).
  Proof.
    intros edge ? here. pose proof (ends_exist _ instance_ok true e edge).
    pose proof (ends_exist _ instance_ok false e edge).
    destruct (rho_ok true), (rho_ok false). cbn [on_side] in *.
    unfold leastOnEdge'. straight (endOf_spec, sum_spec, entryAt_spec, negated_spec).
    rename r2 into slope. assert (is_slope : value slope = reduced e).
    { unfold reduced, pi, potential_of. cbn [on_side target problem_of] in *. lra. }
    rewrite <- is_slope. step I.
    { run. split; [routine |]. intros. rewrite value_ZERO, value_zero by lia. lra. }
    straight reachOf_spec. rename r2 into slack.
    result (fun shift => proper shift /\
      value shift = if num slope <? 0 then value slack else (- value slack)%R).
    { now run using negated_spec. }
    intros shift []. straight (sum_spec, boundsAt_spec, hasEnd_spec).
    rename r2 into corner, r3 into range.
    result (fun cut => cut = true -> has_end range (num slope <? 0) = true).
    { now run using isWithin_spec. }
    intros cut ?. result (fun b => proper b /\
      forall z, in_box z -> is_bound (num slope <? 0) (value b) (z e)).
    { run using endAt_spec; (split; [routine |]); intros z [[inside _] near].
      - apply (limit_bounds (range_of range)); [| now apply limit_of].
        replace (range_of range). now apply inside.
      - specialize (near e edge). rewrite <- here in near. apply Rabs_range in near.
        destruct (num slope <? 0); unfold is_bound; lra. }
    intros b [? bound]. run using product_spec. split; trivial. intros z ?%bound.
    replace (value r2). by_sign slope; destruct (num slope <? 0) eqn:?; try lia;
      unfold is_bound in *; nra.
  Qed.

  Variable kept : array Z.
  Hypothesis kept_exist : all kept (below m).
  Hypothesis others_add : forall good : Z -> Prop, all kept good -> forall e, below m e ->
    good e \/ forall z, in_polytope p z -> (0 <= reduced e * z e)%R.

  Lemma leastOnEdges_spec meter :
    yields (leastOnEdges' instance given rule rho kept meter) (fun r =>
      proper r /\ forall z, in_box z -> (value r <= Sum m (fun e => reduced e * z e))%R).
  Proof.
    unfold leastOnEdges'. run.
    invariant (fun n '(counted, parts) => length counted = m /\ all parts is_part /\
      (forall i, below n i -> counted.[kept.[i]] = true) /\
      forall z, in_box z -> (Sum_over parts worth <=
        Sum_over counted (fun e (b : bool) => if b then reduced e * z e else 0))%R).
    - split; [rewrite <- same_size; routine | split; [apply all_empty | split; [none_yet |]]].
      intros. apply Sum_nonnegative. intros. cbn. lra.
    - intros i [counted parts] inside (? & ? & marked & so_far). specialize (kept_exist i inside).
      run using (entryAt_spec, leastOnEdge_spec).
      2: do 2 (split; trivial); split; [one_more |]; trivial.
      split; [trivial | split; [apply all_push; auto using proper_part | split]].
      + one_more; [intros j ? |]; tidy; [destruct (_ =? _) | rewrite Z.eqb_refl]; auto.
      + intros z box. rewrite Sum_over_push, Sum_over_updated by routine.
        replace counted.[kept.[i]] with false. unfold worth at 2. tidy.
        specialize (so_far z box). assert (value r0 <= reduced kept.[i] * z kept.[i])%R by auto. lra.
    - intros [counted parts] (all_edges & ? & marked & whole). run using total_spec. split; trivial.
      intros z box. replace (value r). eapply Rle_trans; [apply (whole z box) |].
      unfold Sum_over. rewrite all_edges. apply Sum_le. intros e edge.
      destruct (others_add (fun e => counted.[e] = true) marked e edge) as [-> | adds]; [lra |].
      specialize (adds z (proj1 box)). destruct counted.[e]; lra.
  Qed.

  Lemma isBoxDearer_spec limit meter :
    proper limit ->
    yields (isBoxDearer' instance given rule rho kept limit meter)
      (fun ok => ok = true -> forall z, in_box z -> (value limit < cost p z)%R).
  Proof.
    intros. unfold isBoxDearer'.
    run using (haveActiveEnds_spec true, haveActiveEnds_spec false, leastAtVertices_spec true,
      leastAtVertices_spec false, sum_spec, leastOnEdges_spec, isAtMost_spec); intros; passed.
    pose proof (cost_bound p (ends_exist _ instance_ok) (potential_of rho) (active_ends instance rho)
      z ltac:(now intros []) ltac:(now destruct (ltac:(trivial) : in_box z))) as bound.
    assert (value r2 <= Sum m (fun e => reduced e * z e))%R by auto. unfold reduced in *.
    change (edge_count p) with m in bound. lra.
  Qed.
End Box.
