(* accept.ts: each verdict is defined for every input, and true only if the claim is. *)
From Matchpoint Require Import Projection Input Polytope Duality Distance Hall.

Section Claim.
  Variables (instance : Instance') (claim : PointClaim') (meter : unit).
  Notation p := (problem_of instance).
  Notation x := (PointClaim'x claim).
  Notation rho := (PointClaim'rho claim).

  Lemma isFeasible_spec :
    yields (isFeasible' instance claim meter) (fun ok => ok = true ->
      is_instance instance /\ is_listing (edges_in instance) x /\ increasing (edges x) /\
      is_potential instance rho /\ in_polytope p (point_of x)).
  Proof.
    unfold isFeasible'.
    run using (isInstance_spec, isPoint_spec, isPotential_spec, isInPolytope_spec);
      intros; passed; auto.
  Qed.

  Lemma hasRightDistance_spec :
    is_instance instance -> is_listing (edges_in instance) x -> increasing (edges x) ->
    yields (hasRightDistance' instance claim meter)
      (fun ok => ok = true -> states_true_distance p claim).
  Proof.
    intros ?%has_target **. unfold hasRightDistance', states_true_distance.
    run using (squaredDistance_spec, isEqual_spec); intros; passed; [lia |].
    now transitivity (value r).
  Qed.

  Lemma acceptsOptimal_spec :
    yields (acceptsOptimal' instance claim meter) (fun ok => ok = true ->
      is_the_nearest p (point_of x) /\ states_true_distance p claim).
  Proof.
    unfold acceptsOptimal'. run using isFeasible_spec; passed.
    run using (slacknessViolations_spec, hasRightDistance_spec); intros; passed. split; trivial.
    apply (no_gap_is_optimal p (ends_exist _ ltac:(eassumption)) _ (potential_of rho)); trivial.
    auto with zarith.
  Qed.

  Lemma acceptsBounded_spec radius tolerance :
    yields (acceptsBounded' instance claim radius tolerance meter) (fun ok => ok = true ->
      is_near_the_nearest p (point_of x) (value radius) /\ (value radius <= value tolerance)%R /\
      states_true_distance p claim).
  Proof.
    unfold acceptsBounded'. run using (isAtMost_spec, isFeasible_spec); passed.
    run using (dualityGap_spec, isAtMost_spec, hasRightDistance_spec); intros; passed. split; auto.
    apply (small_gap_is_near p (ends_exist _ ltac:(eassumption)) _ (potential_of rho)); trivial.
    - apply value_nonnegative; routine.
    - replace (gap p (point_of x) (potential_of rho)).
      eapply Rle_trans; [eassumption | right]. fractions.
  Qed.
End Claim.

Lemma acceptsInfeasible_spec instance s vertices meter :
  yields (acceptsInfeasible' instance s vertices meter)
    (fun ok => ok = true -> is_empty (problem_of instance)).
Proof.
  unfold acceptsInfeasible'. run using (isInstance_spec, sideOf_spec, isIncreasing_spec); try easy.
  destruct r, r0; passed. run using hallSums_spec. intros.
  enough (value (HallSums'supply r) < value (HallSums'demand r))%R by auto.
  apply Rnot_le_lt. rewrite <- compare_values by trivial. lia.
Qed.
