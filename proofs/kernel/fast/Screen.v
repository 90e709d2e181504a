(* screen.ts: what holds of the edges that it leaves holds of all edges. *)
From Matchpoint Require Export Listed Unlisted.

Section Screen.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Hypothesis rho_ok : is_potential instance rho.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation n := (length (edges x)).
  Notation term := (term instance rho x).
  Notation is_inside := (is_inside instance x).
  Notation is_settled := (is_settled instance rho x).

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

  Lemma withUnlisted_spec screen :
    is_screen instance rho screen -> forall places, all places (below n) ->
    yields (withUnlisted' instance x places screen) (fun y =>
      is_listing m (point_of x) y /\
      (Sum m term - Sum_over (Listing'edges y) (fun _ => term) =
       Sum n (fun i => term (edges x).[i]) - Sum_over places (fun _ i => term (edges x).[i]))%R /\
      (forall good : Z -> Prop, all (Listing'edges y) good ->
        all places (fun i => good (edges x).[i])) /\
      forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
        all (Listing'edges y) good ->
        (all places (fun i => good (edges x).[i]) -> all (edges x) good) -> forall e, below m e ->
          good e).
  Proof.
    intros screen_ok places exist. pose proof x_ok as (? & ? & _ & ?). unfold withUnlisted'.
    run using (siftUnlisted_spec instance x rho instance_ok x_ok screen screen_ok).
    rename r into unsettled.
    assert (accounts instance x rho m n unsettled) as (zeros & sum & covered) by trivial.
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
        (fun j => term unsettled.[j]))%R /\
      forall good : Z -> Prop, all kept good -> all first good /\ forall j, below k j ->
        good unsettled.[j]).
    - split; [trivial | split; [rewrite Sum_0; lra | split; [trivial | none_yet]]].
    - intros k [kept kept_values] inside (? & so_far & earlier). destruct (zeros k inside). run.
      split; [| split].
      + apply listing_grows; routine. now rewrite value_ZERO.
      + rewrite Sum_over_push, Sum_succ, so_far by routine. lra.
      + intros good [[]%earlier ?]%all_pushed. split; [| one_more]; trivial.
    - intros [kept kept_values] (? & whole & earlier). run. tidy.
      split; [trivial | split; [| split]].
      + rewrite whole, first_sum, sum. unfold Sum_over. lra.
      + intros good []%earlier. now apply in_first.
      + intros good ? []%earlier listed. apply covered; trivial. now apply listed, in_first.
  Qed.

  Definition is_sifted (radius : Rational') (r : Sifted') :=
    let kept := Listing'edges (Sifted'uncertain r) in
    is_listing m (point_of x) (Sifted'uncertain r) /\ proper (Sifted'gap r) /\
    (all kept is_inside -> forall e, below m e -> is_inside e) /\
    (Sum m term <= Sum_over kept (fun _ => term) + value (Sifted'gap r))%R /\
    (num radius = 0 -> Sifted'gap r = ZERO' /\ forall good : Z -> Prop, all kept good ->
      forall e, below m e -> good e \/ is_settled e /\ point_of x e = 0%R).

  Lemma sifted_spec radius meter :
    proper radius -> yields (sifted' instance x rho radius meter) (is_sifted radius).
  Proof.
    intros. pose proof (proj1 x_ok). unfold sifted'. straight isLinear_spec.
    result (fun plain => plain = false -> is_linear instance = false /\ 0 < num radius).
    { run; intros; passed; split; trivial; lia. }
    intros [] takes; [clear takes | destruct takes as [nearest ?]; trivial].
    - do 2 step screenOf_spec. rename r into screen.
      assert (screen_ok : is_screen instance rho screen) by trivial.
      do 2 step everyPlace_spec. rename r into places.
      assert (same : forall i, below (length places) i -> places.[i] = i) by routine.
      run using (withUnlisted_spec screen screen_ok); [intros; rewrite same; routine |].
      assert (covers : forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
                all (Listing'edges r) good -> forall e, below m e -> good e).
      { intros good ? ?.
        match goal with covers : forall good, _ -> _ -> _ -> _ |- _ => apply covers end; trivial.
        intros listed i ?. rewrite <- (same i) by routine. apply listed. routine. }
      unfold is_sifted. tidy. split; [trivial | split; [routine |]].
      split; [now apply covers | split; [| split; trivial]].
      2: { intros good listed e edge.
           destruct (listed_or_not x e n) as [(i & ? & <-) | absent]; routine.
           - left. rewrite <- (same i) by routine.
             match goal with kept : forall good, _ -> forall i, _ -> good _ |- _ =>
               solve [apply kept; routine] end.
           - destruct (covers (fun e => good e \/ is_settled e)) with (e := e); auto.
             right. split; trivial. now apply point_unlisted. }
      enough (Sum_over places (fun _ i => term (edges x).[i]) = Sum n (fun i => term (edges x).[i]))
        by (rewrite value_ZERO; lra).
      unfold Sum_over. replace n with (length places). apply Sum_ext. intros. now rewrite same.
    - do 6 step (product_spec, scaleForVector_spec, screenOf_spec). rename r1 into screen.
      assert (screen_ok : is_screen instance rho screen) by trivial.
      pose proof (has_scale screen_ok) as scale. pose proof scale as [].
      destruct (has_shares screen_ok) as ([] & step & _). straight multipliersOf_spec.
      eapply yields_weaken; [now apply (siftSupport_spec instance x rho) |].
      intros support (? & paid & covered). do 2 step I.
      do 2 step (withUnlisted_spec screen screen_ok). do 2 step product_spec.
      run using (positive_product, quotient_spec).
      unfold is_sifted. tidy. do 2 (split; trivial). split; [| split; [| lia]].
      + intros kept.
        match goal with covers : forall good, _ -> _ -> _ -> _ |- _ => apply covers end; auto.
        now apply covered.
      + enough (value r5 = (price screen * IZR (Support'squares support))%R) by lra.
        replace (value r5). replace (value r3). replace (value r4). unfold price, WIDE'.
        apply positive_value in scale. apply IZR_lt in step.
        unfold value at 1. tidy. to_reals. field. lra.
  Qed.
End Screen.
