(* screen.ts, the whole: what holds of the edges that it leaves holds of all edges. *)
From Matchpoint Require Export Sifting.

Lemma divided_spec a divisor :
  all a proper -> is_scale divisor ->
  yields (divided' a divisor) (fun r =>
    length r = length a /\ all r proper /\
    forall i, below (length a) i -> value r.[i] = (value a.[i] / value divisor)%R).
Proof.
  intros positive []. unfold divided'. run.
  invariant (fun n r => length r = n /\ all r proper /\
    forall i, below n i -> value r.[i] = (value a.[i] / value divisor)%R).
  - split; [reflexivity | split; [apply all_empty | none_yet]].
  - intros i r inside (? & ? & ?). specialize (positive i inside). run.
    split; [routine | split; [apply all_push; routine |]].
    one_more; [intros j ? |]; cbn [entry push]; resolve_reads; [auto | fractions].
  - intros. now run.
Qed.

Section Screen.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Hypothesis rho_ok : is_potential instance rho.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation n := (length (edges x)).
  Notation term := (term instance x rho).
  Notation is_inside := (is_inside instance x).
  Notation is_settled := (is_settled instance x rho).

  Lemma everyPlace_spec :
    yields (everyPlace' x)
      (fun places => length places = n /\ forall i, below n i -> places.[i] = i).
  Proof.
    unfold everyPlace'. run.
    invariant (fun k places => length places = k /\ forall i, below k i -> places.[i] = i).
    - split; [reflexivity | none_yet].
    - intros i places ? []. run. split; [routine |].
      one_more; [intros j ? |]; cbn [entry push]; resolve_reads; auto.
    - intros. now run.
  Qed.

  Lemma listing_grows kept kept_values e v :
    is_listing m (point_of x) (Build_Listing' kept kept_values) ->
    below m e -> proper v -> value v = point_of x e ->
    is_listing m (point_of x) (Build_Listing' (push kept e) (push kept_values v)).
  Proof.
    unfold is_listing. tidy. intros [same ?] **. split; [routine |]. rewrite length_push.
    one_more; [intros j ? |]; cbn [entry push]; resolve_reads; auto.
  Qed.

  Lemma withUnlisted_spec screen w :
    is_screen instance rho screen w -> forall places, all places (below n) ->
    yields (withUnlisted' instance x places screen) (fun y =>
      is_listing m (point_of x) y /\
      (Sum m term - Sum_over (Listing'edges y) (fun _ => term) =
       Sum n (fun i => term (edges x).[i]) - Sum_over places (fun _ i => term (edges x).[i]))%R /\
      forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
        all (Listing'edges y) good ->
        (all places (fun i => good (edges x).[i]) -> all (edges x) good) -> forall e, below m e ->
          good e).
  Proof.
    intros screen_ok places exist. pose proof x_ok as (? & ? & _ & ?). unfold withUnlisted'.
    run using (siftUnlisted_spec instance x rho instance_ok x_ok screen w screen_ok).
    rename r into restless.
    assert (accounts instance x rho m n restless) as (zeros & sum & covered) by trivial.
    invariant (fun k '(kept, kept_values) =>
      is_listing m (point_of x) (Build_Listing' kept kept_values) /\
      Sum_over kept (fun _ => term) = Sum k (fun j => term (edges x).[places.[j]]) /\
      forall good : Z -> Prop, all kept good -> forall j, below k j -> good (edges x).[places.[j]]).
    { split; [split; [reflexivity | none_yet] | split; [reflexivity | intros ? ?; none_yet]]. }
    { intros k [kept kept_values] inside (? & so_far & earlier). specialize (exist k inside).
      run using entryAt_spec. split; [| split].
      - apply listing_grows; auto. now rewrite (point_listed m).
      - now rewrite Sum_over_push, Sum_succ, so_far by routine.
      - intros good []%all_pushed. one_more; [now apply earlier | trivial]. }
    intros [first first_values] (? & first_sum & in_first).
    invariant (fun k '(kept, kept_values) =>
      is_listing m (point_of x) (Build_Listing' kept kept_values) /\
      Sum_over kept (fun _ => term) = (Sum_over first (fun _ => term) + Sum k
        (fun j => term restless.[j]))%R /\
      forall good : Z -> Prop, all kept good -> all first good /\ forall j, below k j ->
        good restless.[j]).
    - split; [trivial | split; [rewrite Sum_0; lra | split; [trivial | none_yet]]].
    - intros k [kept kept_values] inside (? & so_far & earlier). destruct (zeros k inside). run.
      split; [| split].
      + apply listing_grows; routine. now rewrite value_ZERO.
      + rewrite Sum_over_push, Sum_succ, so_far by routine. lra.
      + intros good [[]%earlier ?]%all_pushed. split; [| one_more]; trivial.
    - intros [kept kept_values] (? & whole & earlier). run. tidy. split; [trivial | split].
      + rewrite whole, first_sum, sum. unfold Sum_over. lra.
      + intros good ? []%earlier listed. apply covered; trivial. now apply listed, in_first.
  Qed.

  Definition is_sifted (radius : Rational') (r : Sifted') :=
    let kept := Listing'edges (Sifted'doubtful r) in
    is_listing m (point_of x) (Sifted'doubtful r) /\ proper (Sifted'gap r) /\
    (all kept is_inside -> forall e, below m e -> is_inside e) /\
    (Sum m term <= Sum_over kept (fun _ => term) + value (Sifted'gap r))%R /\
    (num radius = 0 -> Sifted'gap r = ZERO' /\ (all kept is_settled -> forall e, below m e ->
      is_settled e)).

  Lemma sifted_spec radius meter :
    proper radius -> yields (sifted' instance x rho radius meter) (is_sifted radius).
  Proof.
    intros. destruct (rho_ok true), (rho_ok false). cbn [on_side] in *. pose proof (proj1 x_ok).
    unfold sifted'.
    result (fun one => one = true -> Instance'cheapest instance = false /\ one_for_all instance).
    { run using isOneForAll_spec; intros; passed; auto. }
    intros one is_one. result (fun w => is_scale w /\ value w = if one then weight p 0 else 1%R).
    { run using weightAt_spec; [easy | split; [easy | apply value_ONE]]. }
    intros w [w_ok is_w]. result (fun takes => takes = true -> one = true /\ 0 < num radius).
    { run; intros; passed; lia. }
    intros takes is_taken. do 4 step divided_spec. rename r into left, r0 into right.
    result is_scale. { now run using (product_spec, scaleForVector_spec). }
    intros largest ?. do 4 step scaleToFit_spec. rename r into first, r0 into scale.
    assert (all left (fits (num scale) (den scale)))
      by (intros; apply (fits_smaller (num first) (den first)); routine).
    assert (proper scale /\ 0 < num scale) as [] by trivial.
    assert (0 < value scale)%R by now apply scale_positive.
    result (fun weighted => weighted = (negb (Instance'cheapest instance) && negb one)%bool).
    { destruct (Instance'cheapest instance); now run. }
    intros ? ->. result (fun signed => proper signed /\
      value signed = if Instance'cheapest instance then (- value scale)%R else value scale).
    { now run using negated_spec. }
    intros signed [? is_signed]. do 2 step gaugesOf_spec. rename r into gauges.
    do 2 step (scaledBounds_spec m); [lra |]. rename r into floors. do 2 step negated_spec.
    rename r into minus.
    do 2 step (scaledBounds_spec m); [lra |]. rename r into ceilings.
    do 4 step truncatedAll_spec. set (screen := Build_Screen' _ _ _ _ _ _ _).
    assert (screen_ok : is_screen instance rho screen (value w)).
    { subst screen. split; tidy; trivial; try congruence.
      - now apply scale_positive.
      - destruct (Instance'cheapest instance), one; passed; cbn; auto.
        intros. rewrite is_w. now apply one_weight.
      - unfold are_rounded, potential_of in *. split_facts.
        intros []; cbn [potentials on_side]; tidy; (split; [congruence |]); intros v ?.
        + replace (_ / _)%R with (value left.[v]); routine.
        + replace (_ / _)%R with (value right.[v]); routine. }
    destruct takes; passed; cbn [negb].
    - assert (unweighted : Screen'isWeighted screen = false)
        by (cbn; now destruct (Instance'cheapest instance)).
      assert (same : Screen'scale screen = scale) by reflexivity. clearbody screen.
      do 2 step gaugesOf_spec.
      do 2 step (siftSupport_spec instance x rho instance_ok x_ok screen _ screen_ok);
        [now rewrite same |].
      assert (pays instance x rho screen (value w) n (Support'places r2) (Support'squares r2))
        as (? & paid & covered) by trivial.
      destruct w_ok. run using (withUnlisted_spec screen _ screen_ok, product_spec).
      unfold is_sifted. tidy. do 2 (split; trivial). split; [| split; [| lia]].
      + intros kept.
        match goal with covers : forall good, _ -> _ -> _ -> _ |- _ => apply covers end; auto.
        now apply covered.
      + rewrite same in paid. replace (value r4). unfold MISS_ERROR', ERROR', POTENTIAL_ERROR'.
        replace (value (Build_Rational' _ _)) with
          (17 / 16 * (IZR (Support'squares r2) + 16 * 144 * IZR n) / value scale ^ 2)%R
            by fractions.
        set (squares := (17 / 16 * _)%R) in *.
        enough (Sum m term - Sum_over (Listing'edges r3) (fun _ => term) <=
                value w * squares / value scale ^ 2)%R by lra.
        apply (Rmult_le_reg_l (value scale ^ 2)); [nra |].
        recall (Sum m term - _)%R. eapply Rle_trans; [exact paid | right; field; lra].
    - clearbody screen. do 2 step everyPlace_spec.
      assert (same : forall i, below (length r1) i -> r1.[i] = i) by routine.
      run using (withUnlisted_spec screen _ screen_ok); [intros; rewrite same; routine |].
      assert (covers : forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
                all (Listing'edges r2) good -> forall e, below m e -> good e).
      { intros good ? ?.
        match goal with covers : forall good, _ -> _ -> _ -> _ |- _ => apply covers end; trivial.
        intros listed i ?. rewrite <- (same i) by routine. apply listed. routine. }
      unfold is_sifted. tidy. split; [trivial | split; [routine |]].
      split; [now apply covers | split; [| split; [trivial | now apply covers]]].
      enough (Sum_over r1 (fun _ i => term (edges x).[i]) = Sum n (fun i => term (edges x).[i]))
        by (rewrite value_ZERO; lra).
      unfold Sum_over. replace n with (length r1). apply Sum_ext. intros. now rewrite same.
  Qed.
End Screen.
