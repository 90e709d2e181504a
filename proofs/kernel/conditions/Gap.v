(* gap.ts: the kernel's terms are those of the duality gap, and its sums are at least their sum. *)
From Matchpoint Require Export Duality Margins Weights.

Lemma overshoot_spec n d r :
  0 < d -> is_range r ->
  yields (overshoot' n d r) (fun beyond =>
    proper beyond /\
      overshoot (range_of r) (value (Build_Rational' n d)) = (value beyond / IZR d)%R).
Proof.
  intros ? []. unfold overshoot', overshoot, range_of. set (s := Build_Rational' n d).
  assert (proper s) by trivial. tidy.
  pose proof (compare_values (Range'least r) s ltac:(trivial) ltac:(trivial)) as [above not_above].
  pose proof (compare_values s (Range'most r) ltac:(trivial) ltac:(trivial)) as [under not_under].
  subst s. run; (split; [routine |]); repeat destruct Rlt_dec; try (rewrite value_ZERO; lra);
    try fractions.
  all: exfalso; tidy; first [ specialize (above ltac:(lia)); lra | specialize (under ltac:(lia));
    lra
                            | specialize (not_above ltac:(lra));
                              lia | specialize (not_under ltac:(lra)); lia ].
Qed.

Lemma zero_part : is_part (Build_Part' 0 ZERO').
Proof. now split. Qed.

Lemma vertexTerm_spec sum margin rho :
  proper sum -> is_range margin -> proper rho ->
  yields (vertexTerm' sum margin rho) (fun part =>
    is_part part /\ value (Part'value part) = (2 * value rho * (value sum - active_end margin rho))%R).
Proof.
  intros. unfold vertexTerm', active_end.
  run using (endAt_spec, difference_spec); recall (value sum - _)%R.
  - split; [apply zero_part |]. tidy. rewrite value_ZERO, (value_zero r) by lia. lra.
  - split; [split; routine | fractions].
Qed.

Lemma ceiling_above n d : 0 < d -> n <= (n + d - 1) ÷ d * d.
Proof.
  intros. pose proof (Z.quot_rem' (n + d - 1) d). pose proof (Z.rem_bound_abs (n + d - 1) d). lia.
Qed.

Lemma roundedUp_spec terms allowed meter :
  all terms is_part -> proper allowed ->
  yields (roundedUp' terms allowed meter)
    (fun r => proper r /\ (Sum_over terms worth <= value r)%R).
Proof.
  intros parts ?. unfold roundedUp', FINENESS'. run. set (grid := den allowed * 2 ^ 96).
  assert (0 < grid) by (subst grid; arithmetic). clearbody grid.
  invariant (fun n points =>
    (Sum n (fun i => worth i terms.[i]) <= value (Build_Rational' points grid))%R).
  - rewrite value_zero by trivial. now right.
  - intros i points inside so_far. destruct (parts i inside) as [_ ?].
    run; rewrite Sum_succ by routine; unfold worth at 2; [| rewrite (value_zero (Part'value _))
      by lia; lra].
    set (more := _ ÷ _).
    replace (value (Build_Rational' (points + more) grid))
      with (value (Build_Rational' points grid) + value (Build_Rational' more grid))%R by fractions.
    apply Rplus_le_compat; trivial. apply compare_values; trivial. now apply ceiling_above.
  - intros. now run.
Qed.

Lemma decisiveSum_spec terms allowed meter :
  all terms is_part -> proper allowed ->
  yields (decisiveSum' terms allowed meter)
    (fun r => proper r /\ (Sum_over terms worth <= value r)%R).
Proof.
  intros. unfold decisiveSum'.
  run using (roundedUp_spec, isAtMost_spec, total_spec); split; trivial; lra.
Qed.

Section Gap.
  Variable instance : Instance'.
  Hypothesis instance_ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).

  Lemma allowedGap_spec radius :
    proper radius ->
    yields (allowedGap' instance radius) (fun r => proper r /\ exists low,
      (0 < low)%R /\ (forall e, below m e -> (low <= weight p e)%R) /\
        value r = (value radius ^ 2 * low)%R).
  Proof.
    intros. unfold allowedGap'. do 2 step product_spec. do 2 step leastWeight_spec.
    assert (positive : is_positive r0) by trivial. pose proof positive as [].
    run using product_spec. split; trivial. exists (value r0).
    split; [now apply positive_value | split; trivial]. replace (value r1). replace (value r). ring.
  Qed.

  Variable rho : Potential'.
  Hypothesis rho_ok : is_potential instance rho.

  Lemma edgeTerm_spec e v meter :
    below m e -> proper v ->
    yields (edgeTerm' instance rho e v meter) (fun part => is_part part /\
      value (Part'value part) =
      (weight p e * gap_term (bounds p e) (value v) (aim instance rho e (value v)))%R).
  Proof.
    intros. unfold edgeTerm'. do 2 step edgeValues_spec.
    recall (aim _ _ _ _). replace (value v). do 2 step I. do 2 step boundsAt_spec.
    replace (bounds p e).
    do 2 step overshoot_spec.
    set (miss := (EdgeValues'x r - EdgeValues's r) * den r1).
    set (root := EdgeValues'den r * EdgeValues'factor r * den r1).
    replace (gap_term _ _ _)
      with (value (Build_Rational' (miss * miss - num r1 * num r1) (root * root)))
      by (unfold gap_term; recall (overshoot _ _); subst miss root; fractions).
    assert (0 < root) by (subst root; arithmetic). clearbody miss root.
    run using (magnitude_spec, weightAt_spec, product_spec); tidy.
    - split; [apply zero_part |]. rewrite value_ZERO, value_zero; [lra |].
      tidy. rewrite <- (Z.abs_square miss), <- (Z.abs_square (num r1)).
      replace (Z.abs miss) with (Z.abs (num r1)); lia.
    - split; [split; routine | congruence].
  Qed.

  Definition active_ends s v := active_end (margins instance s).[v] (on_side rho s).[v].

  Lemma gapTerms_spec x y sums meter :
    is_listing m (point_of x) y -> (forall s, has_sums instance x s (on_side sums s)) ->
    yields (gapTerms' instance y sums rho meter) (fun terms => all terms is_part /\
      Sum_over terms worth =
      (Sum_over (Listing'edges y) (fun _ e =>
         weight p e * gap_term (bounds p e) (point_of x e) (aim instance rho e (point_of x e))) +
       (vertex_gap p (point_of x) (potential_of rho) active_ends true +
        vertex_gap p (point_of x) (potential_of rho) active_ends false))%R).
  Proof.
    intros [? entries] summed. unfold gapTerms'. run.
    set (of_edge e :=
      (weight p e * gap_term (bounds p e) (point_of x e) (aim instance rho e (point_of x e)))%R).
    set (of_vertex s v :=
      (2 * potential_of rho s v * (vertex_sum p (point_of x) s v - active_ends s v))%R).
    assert (round : forall s start v terms, below (length (margins instance s)) v ->
      all terms is_part /\ Sum_over terms worth = (start + Sum v (of_vertex s))%R ->
      yields (let* sum := read (on_side sums s) v in let* margin := read (margins instance s) v in
              let* dual := read (on_side rho s) v in let* part := vertexTerm' sum margin dual in
              Some (@Next _ (array Part') (push terms part)))
        (fun o => exists more, o = Next more /\
           all more is_part /\ Sum_over more worth = (start + Sum (v + 1) (of_vertex s))%R)).
    { intros s start v terms vertex [? so_far]. destruct (summed s) as (? & ? & sum), (rho_ok s).
      run using vertexTerm_spec. eexists. split; [reflexivity | split; [now apply all_push |]].
      rewrite Sum_over_push, Sum_succ, so_far by routine.
      unfold worth, of_vertex at 3, potential_of, active_ends.
      rewrite <- sum by trivial. lra. }
    invariant (fun n terms => all terms is_part /\
      Sum_over terms worth = Sum n (fun i => of_edge (Listing'edges y).[i])).
    { split; [apply all_empty | reflexivity]. }
    { intros i terms inside [? so_far]. destruct (entries i inside) as (? & ? & here).
      run using edgeTerm_spec. split; [now apply all_push |].
      rewrite Sum_over_push, Sum_succ, so_far by routine. unfold worth, of_edge at 3. congruence. }
    intros first [? of_edges].
    invariant (fun n terms => all terms is_part /\
      Sum_over terms worth = (Sum_over first worth + Sum n (of_vertex true))%R).
    { split; [trivial | rewrite Sum_0; lra]. }
    { intros. eapply yields_weaken; [apply (round true); eassumption | now intros ? (? & -> & ?)]. }
    intros second [? of_left].
    invariant (fun n terms => all terms is_part /\
      Sum_over terms worth = (Sum_over second worth + Sum n (of_vertex false))%R).
    { split; [trivial | rewrite Sum_0; lra]. }
    { intros. eapply yields_weaken; [apply (round false); eassumption | now intros ? (? & -> & ?)].
      }
    intros terms [? of_right]. run. split; trivial. rewrite of_right, of_left, of_edges.
    apply Rplus_assoc.
  Qed.
End Gap.
