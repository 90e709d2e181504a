(* duality.ts: the kernel computes the duality gap, and without violations of (3) that is 0. *)
From Matchpoint Require Import Projection Input Screen.

Lemma gap_term_over x s d :
  (0 < d)%R ->
  gap_term (IZR x / d) (IZR s / d) =
  (IZR (if (s <? 0)%Z then x * (x - s - s) else (x - s) * (x - s)) / (d * d))%R.
Proof.
  intros positive. pose proof (Rinv_0_lt_compat d positive). unfold gap_term.
  destruct (Z.ltb_spec s 0) as [sign%IZR_lt | sign%IZR_le];
    [rewrite Rmin_left by nra | rewrite Rmin_right by nra]; to_reals; field; lra.
Qed.

Definition gap_numerator (v : EdgeValues') :=
  let (x, s) := (EdgeValues'x v, EdgeValues's v) in
  if s <? 0 then x * (x - s - s) else (x - s) * (x - s).

Lemma gapNumerator_spec v : yields (gapNumerator' v) (fun r => r = gap_numerator v).
Proof. unfold gapNumerator', gap_numerator. now run. Qed.

Lemma meetsSlackness_spec v :
  yields (meetsSlackness' v) (fun ok => ok = true -> gap_numerator v <= 0).
Proof. unfold meetsSlackness', gap_numerator. run; destruct (_ <? 0) eqn:?; nia. Qed.

Section Duality.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis listing : is_listing (edges_in instance) x.
  Hypothesis ordered : increasing (edges x).
  Hypothesis rho_ok : is_potential instance rho.
  Notation t := (Instance'target instance).
  Notation s := (shifted (problem_of instance) (potential_of rho)).
  Notation the_gap := (gap (problem_of instance) (point_of x) (potential_of rho)).

  (** A fraction with the squared denominator of unit k still to come. *)
  Definition deferred k r := (value r / (IZR (den (units t).[k]) * IZR (den (units t).[k])))%R.

  Lemma deferred_nonpositive e r :
    below (edges_in instance) e -> proper r -> num r <= 0 ->
    (deferred (unit_indices t).[e] r <= 0)%R.
  Proof.
    intros. destruct (has_target _ instance_ok) as (_ & _ & ? & ? & ?). unfold deferred.
    assert (value r <= 0)%R by (rewrite <- value_ZERO; apply compare_values; routine; cbn; lia).
    set (d := IZR _). assert (0 < d)%R by (apply den_positive; routine).
    assert (0 < / (d * d))%R by (apply Rinv_0_lt_compat; nra). nra.
  Qed.

  Lemma edgeValues_spec e v meter :
    below (edges_in instance) e -> proper v ->
    yields (edgeValues' instance rho e v meter) (fun r =>
      0 < EdgeValues'den r /\
      gap_term (value v) (s e) =
      deferred (unit_indices t).[e]
        (Build_Rational' (gap_numerator r) (EdgeValues'den r * EdgeValues'den r))).
  Proof.
    intros edge ?. destruct (has_target _ instance_ok) as (_ & _ & ? & ? & ?).
    pose proof (ends_exist _ instance_ok true e edge).
    pose proof (ends_exist _ instance_ok false e edge).
    destruct (rho_ok true), (rho_ok false). cbn [on_side] in *.
    set (unit := (units t).[(unit_indices t).[e]]). assert (proper unit) by (subst unit; routine).
    assert (common : forall n potential d, 0 < d -> value v = (IZR n / IZR d)%R ->
      (potential_of rho true (end_of instance true e) +
        potential_of rho false (end_of instance false e) =
       IZR potential / IZR d)%R ->
      0 < d /\ gap_term (value v) (s e) = deferred (unit_indices t).[e] (Build_Rational'
        (gap_numerator (Build_EdgeValues' (n * den unit)
           (of_int64 (coefficients t).[e] * num unit * d + potential * den unit) d)) (d * d))).
    { intros n potential d ? value_is potential_is. split; trivial.
      replace (value v) with (IZR (n * den unit) / IZR (d * den unit))%R
        by (rewrite value_is; fractions).
      replace (s e) with
        (IZR (of_int64 (coefficients t).[e] * num unit * d + potential * den unit) /
          IZR (d * den unit))%R.
      - rewrite gap_term_over by (apply IZR_lt; routine). unfold deferred, gap_numerator. fold unit.
        tidy. fractions.
      - unfold shifted. rewrite Rplus_assoc, potential_is. cbn [target problem_of].
        unfold target_of.
        fold unit. fractions. }
    unfold edgeValues'. run using (endOf_spec, sum_spec, ratio_spec); apply common; routine.
    all: unfold potential_of; cbn [on_side]; try replace (_ + _)%R with (value r); try fractions.
    - replace (den r * num r0) with (den v * den r0). fractions.
    - unfold value. now replace (den v) with (den r) by lia.
    - rewrite value_zero by lia. replace (num v) with 0 by lia. lra.
  Qed.

  Lemma slacknessViolations_spec meter :
    yields (slacknessViolations' instance x rho meter)
      (fun violations => length (edges violations) = 0 -> (the_gap <= 0)%R).
  Proof.
    unfold slacknessViolations'. run using (withDoubtfulEdges_spec instance x rho).
    rename r into y. assert (is_listing (edges_in instance) y) as (? & ? & ?) by trivial.
    invariant (fun n '(found, _) => length found = 0 ->
      (Sum n (fun i => gap_term (value (values y).[i]) (s (edges y).[i])) <= 0)%R).
    - now right.
    - intros i [found found_values] ? so_far. pose proof (length_nonnegative found).
      run using (edgeValues_spec, meetsSlackness_spec); [rewrite length_push; lia |].
      intros earlier%so_far. rewrite Sum_succ by routine.
      enough (deferred (unit_indices t).[(edges y).[i]]
                (Build_Rational' (gap_numerator r) (EdgeValues'den r * EdgeValues'den r)) <= 0)%R
        by lra.
      apply deferred_nonpositive; routine.
    - intros [found found_values] ?. run. now replace the_gap.
  Qed.

  Lemma dualityGap_spec meter :
    yields (dualityGap' instance x rho meter) (fun r => proper r /\ value r = the_gap).
  Proof.
    destruct (has_target _ instance_ok) as (_ & _ & ? & ? & units_proper).
    unfold dualityGap'. run using (withDoubtfulEdges_spec instance x rho).
    rename r into y. assert (is_listing (edges_in instance) y) as (? & ? & ?) by trivial.
    invariant (fun n '(d, square, sums) =>
      square = d * d /\ length sums = length (units t) /\ all sums proper /\
      Sum_over sums deferred = Sum n (fun i => gap_term (value (values y).[i]) (s (edges y).[i]))).
    - repeat split; routine. apply Sum_zero. intros. unfold deferred. tidy. rewrite value_ZERO. lra.
    - intros i [[d square] sums] ? (-> & ? & ? & so_far).
      assert (below (edges_in instance) (edges y).[i]) by routine.
      assert (below (length (units t)) (unit_indices t).[(edges y).[i]]) by routine.
      rewrite Sum_succ, <- so_far by routine.
      run using (edgeValues_spec, gapNumerator_spec, sum_spec).
      all: try (assert (d = EdgeValues'den r) as -> by lia); routine.
      all: split; [trivial | split; [trivial | split; [try apply all_updated; trivial |]]].
      all: rewrite ?Sum_over_updated by routine; unfold deferred in *.
      1, 2: replace (value r0); lra.
      rewrite (value_zero (Build_Rational' _ _)) in * by routine. lra.
    - intros [[d square] sums] (_ & same & ? & complete).
      invariant (fun n total => proper total /\ value total = Sum n (fun k => deferred k sums.[k])).
      + split; [routine | apply value_ZERO].
      + intros k total ? [? so_far].
        assert (proper sums.[k] /\ proper (units t).[k]) as [] by (split; routine).
        run using sum_spec. split; trivial. rewrite Sum_succ, <- so_far by routine.
        replace (value r). f_equal. unfold deferred. fractions.
      + intros total [? is_total]. run. split; trivial. replace the_gap.
        rewrite is_total, <- same. exact complete.
  Qed.
End Duality.
