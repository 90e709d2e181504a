(* objective.ts: the kernel computes a point's cost, or its weighted squared distance. *)
From Matchpoint Require Export Points Distance.

Lemma proper_part key v : 0 < key -> proper v -> is_part (Build_Part' key v).
Proof. split; routine. Qed.

Lemma weighted_spec square w meter :
  proper square -> (0 <= value square)%R -> proper w ->
  yields (weighted' square w meter) (fun r => proper r /\ value r = (value w * value square)%R).
Proof.
  intros. assert (0 <= num square) by (by_sign square; lia || lra).
  unfold weighted'. run using commonDivisor_spec.
  assert ((r | num square) /\ (r | den w)) as [[n top] [d bottom]] by auto.
  assert (0 < d) by (unfold proper in *; nia). unfold value.
  rewrite top, bottom, !Z.quot_mul by lia.
  split; [routine | fractions].
Qed.

Section Objective.
  Variables (instance : Instance') (x : Point').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Notation p := (problem_of instance).
  Notation t := (Instance'target instance).

  Lemma costOf_spec meter :
    yields (costOf' t x meter) (fun r => proper r /\ value r = cost p (point_of x)).
  Proof.
    pose proof x_ok as (? & ? & _ & ?). unfold costOf'. run.
    invariant (fun n parts => all parts is_part /\
      Sum_over parts worth = Sum n (fun i => entry_of t (edges x).[i] * entry_of (values x) i)%R).
    - split; [apply all_empty | reflexivity].
    - intros i parts ? [? so_far]. run using (entryAt_spec, product_spec).
      split; [apply all_push; auto using proper_part |].
      rewrite Sum_over_push, Sum_succ, so_far by routine. unfold worth. tidy. congruence.
    - intros parts [? whole]. run using total_spec. split; trivial. replace (value r).
      rewrite whole.
      symmetry. apply (Sum_sparse _ x x_ok (fun e v => entry_of t e * v)%R). intros. ring.
  Qed.

  Lemma weightedDistance_spec meter :
    yields (weightedDistance' instance x meter)
      (fun r => proper r /\ value r = squared_change p (point_of x)).
  Proof.
    pose proof x_ok as (? & ? & _ & ?). pose proof (proj1 (has_target _ instance_ok)).
    unfold weightedDistance'. run.
    invariant (fun n '(next, parts) => cursor x n next /\ all parts is_part /\
      Sum_over parts worth = Sum n (fun e => weight p e * (point_of x e - entry_of t e) ^ 2)%R).
    - split; [now apply (cursor_start _ x x_ok) | split; [apply all_empty | reflexivity]].
    - intros e [next parts] ? (at_next & ? & so_far). pose proof (proj1 at_next).
      rewrite Sum_succ, <- so_far by routine.
      run using (entryAt_spec, difference_spec, product_spec, weightAt_spec, weighted_spec);
        try nra.
      all: advance x_ok at_next; rewrite here; split; trivial; rewrite ?value_ZERO in *.
      all: split; [try (apply all_push; [| apply proper_part]); easy |].
      all: match goal with _ : (num ?change =? 0) = _ |- context [((?v - ?a) ^ 2)%R] =>
             replace (v - a)%R with (value change) by congruence;
             first [rewrite (value_zero change) by lia; ring | rewrite Sum_over_push] end.
      all: unfold worth at 2; tidy; f_equal; cbn [pow]; rewrite Rmult_1_r; congruence.
    - intros [next parts] (_ & ? & whole). run using total_spec. split; trivial.
      now replace (value r).
  Qed.

  Lemma distanceOf_spec meter :
    yields (distanceOf' instance x meter)
      (fun r => proper r /\ value r = squared_change p (point_of x)).
  Proof.
    unfold distanceOf'.
    run using (isOneForAll_spec, weightedDistance_spec, weightAt_spec, squaredDistance_spec,
      product_spec); split; trivial.
    replace (value r1). replace (value r0). replace (value r). gather. apply Sum_ext. intros e _.
    now rewrite (one_weight _ e).
  Qed.

  Definition score :=
    if is_linear instance then cost p (point_of x) else squared_change p (point_of x).

  Lemma objectiveOf_spec meter :
    yields (objectiveOf' instance x meter) (fun r => proper r /\ value r = score).
  Proof.
    unfold objectiveOf', score. now run using (isLinear_spec, costOf_spec, distanceOf_spec).
  Qed.
End Objective.
