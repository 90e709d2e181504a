(* accept.ts: the verdict is defined for every input, and true only if the claim is. *)
From Matchpoint Require Export Screen Gap Objective Cut Estimate.
From Matchpoint Require Import Entropy.
Open Scope Z_scope.

Section Instance.
  Variable instance : Instance'.
  Hypothesis instance_ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).

  Lemma provesEmpty_spec cut meter :
    yields (provesEmpty' instance cut meter) (fun ok => ok = true -> is_empty p).
  Proof.
    unfold provesEmpty'.
    run using (sideOf_spec, isIncreasing_spec, cutSums_spec, isAtMost_spec); intros; passed.
    auto using Rnot_le_lt.
  Qed.

  Variables (x : Point') (rho : Potential').
  Hypothesis x_ok : is_point m x.
  Hypothesis rho_ok : is_potential instance rho.
  Notation summed sums := (forall s, has_sums instance x s (on_side sums s)).

  Lemma meetsAllMargins_spec sums exactly :
    summed sums ->
    yields (meetsAllMargins' instance sums rho exactly) (fun ok => ok = true ->
      (forall s v, below (vertex_count p s) v ->
        within (margin p s v) (vertex_sum p (point_of x) s v)) /\
      are_active_ends p (potential_of rho)
        (if exactly then vertex_sum p (point_of x) else active_ends instance rho)).
  Proof.
    intros has. destruct (has true) as (? & ? & _), (has false)
      as (? & ? & _), (rho_ok true), (rho_ok false).
    pose proof (has_margins _ instance_ok true). pose proof (has_margins _ instance_ok false).
    unfold meetsAllMargins'. run using meetsMargins_spec; intros; passed.
    assert (met : forall s v, below (vertex_count p s) v ->
              meets exactly (on_side sums s).[v] (margins instance s).[v] (on_side rho s).[v])
                by now intros [].
    split; intros s v vertex; destruct (met s v vertex), exactly, (has s) as (_ & _ & sum).
    all: now rewrite <- ?sum.
  Qed.

  Lemma isOptimum_spec meter :
    yields (isOptimum' instance x rho meter) (fun ok => ok = true ->
      if is_linear instance then is_cheapest p (point_of x)
        else is_the_nearest p (point_of x)).
  Proof.
    unfold isOptimum'. do 4 step (vertexSums_spec, meetsAllMargins_spec). step I; [now run |].
    apply yields_bind. eapply yields_weaken; [apply sifted_spec; routine |].
    intros y (? & _ & inside & _ & [_ rest]); trivial.
    run using (meetBounds_spec instance instance_ok (point_of x),
      areSettled_spec instance rho instance_ok rho_ok (point_of x));
      intros; passed.
    assert (in_polytope p (point_of x)) by (split; [apply inside |]; trivial).
    assert (edges : forall e, below m e -> is_settled instance rho x e).
    { intros e edge. now destruct (rest (is_settled instance rho x) ltac:(trivial) e edge) as [| []]. }
    unfold is_settled, aim in edges. destruct (is_linear instance).
    - now apply (settled_is_cheapest p (ends_exist _ instance_ok) _ (potential_of rho)).
    - now apply (settled_is_nearest p (ends_exist _ instance_ok) _ (potential_of rho)
        (weights_positive _ instance_ok)).
  Qed.

  Definition the_gap :=
    (Sum m (term instance rho x) +
     (vertex_gap p (point_of x) (potential_of rho) (active_ends instance rho) true +
      vertex_gap p (point_of x) (potential_of rho) (active_ends instance rho) false))%R.

  Lemma dualityGap_spec sums allowed meter :
    summed sums -> proper allowed ->
    yields (dualityGap' instance x sums rho allowed meter)
      (fun r => proper r /\ (the_gap <= value r)%R).
  Proof.
    intros. unfold dualityGap'. apply yields_bind.
    eapply yields_weaken; [apply sifted_spec; routine |].
    intros y (? & _ & _ & bound & [none _]); trivial. rewrite none, value_ZERO in bound.
    run using (gapTerms_spec instance instance_ok rho rho_ok x, decisiveSum_spec).
    split; trivial. unfold the_gap, term in *. lra.
  Qed.

  Lemma isNear_spec radius meter :
    is_linear instance = false -> proper radius -> 0 <= num radius ->
    yields (isNear' instance x rho radius meter)
      (fun ok => ok = true -> is_near_the_nearest p (point_of x) (value radius)).
  Proof.
    intros nearest **. unfold isNear'. do 4 step (vertexSums_spec, meetsAllMargins_spec).
    step I; [now run |].
    apply yields_bind. eapply yields_weaken; [apply sifted_spec; routine |].
    intros y (? & ? & inside & bound & _).
    straight (meetBounds_spec instance instance_ok (point_of x)). step I; [now run |].
    apply yields_bind. eapply yields_weaken; [now apply allowedGap_spec |].
    intros allowed (? & low & ? & ? & is_allowed).
    assert (near :
      (the_gap <= value allowed)%R -> is_near_the_nearest p (point_of x) (value radius)).
    { intros small. apply (nearly_nearest_is_near p (weights_positive _ instance_ok) low); trivial.
      - split; [apply inside |]; trivial.
      - now apply value_nonnegative.
      - intros z ?. rewrite <- is_allowed. eapply Rle_trans; [| exact small].
        unfold the_gap, term, aim.
        rewrite nearest.
        now apply (weak_duality p (ends_exist _ instance_ok) _ _ (weights_positive _ instance_ok)).
        }
    run using (gapTerms_spec instance instance_ok rho rho_ok x, roundedUp_spec, difference_spec,
               isAtMost_spec, dualityGap_spec); intros; passed; apply near.
    all: unfold the_gap, term in *; lra.
  Qed.

  Lemma side_drift s sums g meter :
    summed sums -> is_grid g ->
    yields (vertexDrift' (on_side sums s) (margins instance s) (on_side rho s) g meter) (fun r =>
      steps_in g (vertex_drift p (point_of x) (potential_of rho)
        (active_ends instance rho) s) <= IZR r)%R.
  Proof.
    intros has ?. destruct (has s) as (? & ? & is_sum), (rho_ok s).
    eapply yields_weaken; [apply vertexDrift_spec; routine |]. cbv beta. intros r.
    erewrite Sum_ext; [exact (fun small => small) |]. intros v ?. cbv beta. now rewrite is_sum.
  Qed.

  Lemma isNearScaling_spec radius meter :
    proper radius -> 0 <= num radius ->
    yields (isNearScaling' instance x rho radius meter)
      (fun ok => ok = true -> is_near_the_scaling p (point_of x) (value radius)).
  Proof.
    intros. unfold isNearScaling'. do 4 step (vertexSums_spec, meetsAllMargins_spec).
    step I; [now run |]. do 2 step densePoint_spec. apply yields_bind.
    eapply yields_weaken; [now apply (estimateOf_spec instance rho (point_of x)) |].
    intros estimate (? & ? & ? & quick). straight (mayScaleTo_spec instance (point_of x)).
    step I; [now run |].
    assert (allowed : forall e, below m e -> is_allowed instance (point_of x) e)
      by (intros e; destruct (Estimate'covered estimate).[e] eqn:?; auto).
    do 2 step gridFor_spec. rename r1 into g. assert (is_grid g) as [_ scale] by trivial.
    set (drift := edge_drift p (point_of x) (potential_of rho)) in *.
    pose proof (side_drift true r g meter) as left_side.
    pose proof (side_drift false r g meter) as right_side.
    cbn [on_side side_of] in left_side, right_side.
    straight (enclosedSize_spec, left_side, right_side). clear left_side right_side.
    apply positive_value in scale.
    set (rest := _ - r2 - r3).
    assert (near : (steps_in g (Sum m drift) <= IZR rest)%R ->
      is_near_the_scaling p (point_of x) (value radius)).
    { subst rest. to_reals. intros.
      apply (drift_locates_the_scaling p _ (potential_of rho) (active_ends instance rho)).
      - now apply ends_exist.
      - split; [split; trivial |]; intros e ?; now apply allowed.
      - trivial.
      - unfold encloses in *. rewrite (Rabs_pos_eq (value radius)) in *
          by now apply value_nonnegative.
        apply (Rmult_le_reg_r _ _ _ scale). fold drift. change (edge_count p) with m. lra. }
    clearbody rest.
    run using (noEdges_spec, driftsAtMost_spec instance rho (point_of x)); intros; passed;
      apply near; trivial.
    match goal with exact : (_ <= IZR (rest - _))%R |- _ => rewrite minus_IZR in exact;
      fold drift in exact end.
    replace (Sum m drift) with (Sum m (fun e =>
      if (Estimate'covered estimate).[e] then drift e else 0) +
                                Sum m (fun e => if (Estimate'covered estimate).[e] then 0 else drift
                                  e))%R
      by (gather; apply Sum_ext; intros e _; destruct _.[e]; lra).
    pose proof (Rle_abs (value (Estimate'drift estimate))). unfold encloses in *. nra.
  Qed.
End Instance.

Lemma isRadius_spec radius tolerance :
  yields (isRadius' radius tolerance)
    (fun ok => ok = true -> proper radius /\ 0 <= num radius /\
      (value radius <= value tolerance)%R).
Proof. unfold isRadius'. run using isAtMost_spec; intros; passed. repeat split; routine. Qed.

Lemma statesTruth_spec instance certificate meter :
  is_instance instance -> is_point (edges_in instance) (Certificate'x certificate) ->
  yields (statesTruth' instance certificate meter) (fun ok => ok = true ->
    states certificate (score instance (Certificate'x certificate))).
Proof.
  intros. unfold statesTruth', states.
  run using (objectiveOf_spec, isEqual_spec); intros; passed; congruence.
Qed.

(** What the audit needs of an accepted certificate, beyond its truth. *)
Definition is_readable instance certificate :=
  is_instance instance /\
  (Certificate'claim certificate <> INFEASIBLE' ->
    is_point (edges_in instance) (Certificate'x certificate)) /\
  (Certificate'claim certificate = BOUNDED' \/ Certificate'claim certificate = WITHIN' ->
   proper (Certificate'radius certificate) /\ 0 <= num (Certificate'radius certificate)).

Lemma accepts_spec instance certificate tolerance meter :
  yields (accepts' instance certificate tolerance meter)
    (fun ok => ok = true -> is_true instance certificate tolerance /\
      is_readable instance certificate).
Proof.
  unfold accepts', provesBest'. destruct (Instance'objective instance) eqn:kind.
  all: run using (isInstance_spec, provesEmpty_spec, isPoint_spec, isPotential_spec, isRadius_spec,
    isNear_spec, isOptimum_spec, isNearScaling_spec, statesTruth_spec); intros; passed.
  all: eassert (asked : objective_of instance = _)
    by (unfold objective_of; rewrite kind; reflexivity).
  all: unfold score, is_linear in *; try rewrite asked in * |- *.
  all: trivial.
  all: split; [| unfold is_readable, OPTIMAL', BOUNDED', CHEAPEST', INFEASIBLE', WITHIN' in *;
    split;
    [trivial | split; intros; auto; lia]].
  all: try (apply Infeasible; trivial; lia).
  - apply Bounded; trivial; lia.
  - apply Optimal; trivial; lia.
  - apply Cheapest; trivial; lia.
  - apply Within; trivial; lia.
Qed.
