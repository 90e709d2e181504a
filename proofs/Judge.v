(* judge.ts: PASS only if the answer passes, and FAIL only if it does not. *)
From Matchpoint Require Export Verdicts Comparison Plan.

Lemma areSmall_spec a tolerance :
  all a proper -> proper tolerance ->
  yields (areSmall' a tolerance)
    (fun ok => decides ok (forall i, below (length a) i ->
      (Rabs (value a.[i]) <= value tolerance)%R)).
Proof.
  intros. unfold areSmall'.
  invariant (fun n _ => forall i, below n i -> (Rabs (value a.[i]) <= value tolerance)%R).
  - none_yet.
  - intros i _ inside ?. run using (absolute_spec, isAtMost_spec).
    + intros small. specialize (small i inside). lra.
    + one_more; trivial. lra.
  - intros. now run.
Qed.

Lemma isAnswer_spec instance given tolerance :
  yields (isAnswer' instance given tolerance) (fun ok => ok = true ->
    proper tolerance /\ (0 <= value tolerance)%R /\ is_vector (Answer'values given) /\
    size (Answer'values given) = edges_in instance /\ all (Answer'strays given) proper).
Proof.
  unfold isAnswer'. run using (isVector_spec, hasPositiveDenominators_spec); intros; passed.
  split; [routine | split; [apply value_nonnegative; routine | auto]].
Qed.

Lemma Rabs_range a b : (Rabs a <= b <-> - b <= a <= b)%R.
Proof. unfold Rabs. destruct Rcase_abs; split; lra. Qed.

Section Nearest.
  Variables (p : problem) (x y : point) (radius tolerance : R).
  Notation m := (edge_count p).

  (** x* exists, and no entry of x is further from it than the radius. *)
  Definition locates :=
    exists z, is_the_nearest p z /\ forall e, below m e -> (Rabs (x e - z e) <= radius)%R.

  Lemma close_enough :
    locates -> (forall e, below m e -> (Rabs (y e - x e) <= tolerance - radius)%R) ->
      is_close p tolerance y.
  Proof.
    intros (z & ? & near) close. exists z. split; trivial. intros e edge.
    generalize (near e edge), (close e edge). rewrite !Rabs_range. lra.
  Qed.

  Lemma too_far e :
    locates -> below m e -> is_close p tolerance y -> (Rabs (y e - x e) <= tolerance + radius)%R.
  Proof.
    intros (z & [_ unique] & near) edge (other & [nearest _] & close).
    generalize (near e edge), (close e edge). rewrite (unique other nearest e edge), !Rabs_range.
    lra.
  Qed.

  Lemma exact_is_feasible : is_close p 0 y -> nearly_in_polytope p 0 y.
  Proof.
    intros (z & [[[bounded sums] _] _] & close).
    assert (same : forall e, below m e -> y e = z e) by (intros e ?%close%Rabs_range; lra).
    assert (exact : forall r t, within r t -> nearly_within 0 r t).
    { intros r t []. split; intros; rewrite ?Rminus_0_r, ?Rplus_0_r; auto. }
    split; intros; apply exact; [rewrite same; auto |].
    replace (vertex_sum p y s v) with (vertex_sum p z s v); auto. apply Sum_ext. intros.
    now rewrite same.
  Qed.
End Nearest.

Section Judge.
  Variables (instance : Instance') (certificate : Certificate').
  Notation p := (problem_of instance).
  Notation claim := (Certificate'claim certificate).
  Notation x := (point_of (Certificate'x certificate)).

  Ltac by_claim :=
    intros []; unfold OPTIMAL', BOUNDED', CHEAPEST', INFEASIBLE' in *; intros; try lia.

  Lemma claims_empty t :
    is_true instance certificate t -> decides (claim =? INFEASIBLE') (is_empty p).
  Proof.
    by_claim; replace claim; cbn [decides Z.eqb Pos.eqb]; trivial; intros empty; apply (empty x).
    all: unfold is_the_nearest, is_near_the_nearest, is_cheapest, minimises in *; now split_facts.
  Qed.

  Lemma claims_cheapest t :
    is_true instance certificate t -> claim <> INFEASIBLE' -> Instance'cheapest instance = true ->
      is_cheapest p x.
  Proof. now by_claim. Qed.

  Lemma claims_nearest t :
    is_true instance certificate t -> claim <> INFEASIBLE' -> Instance'cheapest instance = false ->
    locates p x (value (if claim =? BOUNDED' then Certificate'radius certificate else ZERO')).
  Proof.
    by_claim; replace claim; cbn [Z.eqb Pos.eqb].
    - exists x. split; trivial. intros. rewrite value_ZERO. apply Rabs_range. lra.
    - assert (is_near_the_nearest p x (value (Certificate'radius certificate)))
        as (_ & z & ? & near) by trivial.
      exists z. split; trivial. intros.
      eapply Rle_trans; [now apply (within_distance p) | exact near].
  Qed.

  Lemma nothing_passes_if_empty t cheapest y n stray :
    is_empty p -> ~ passes p t cheapest (Offers y n stray).
  Proof.
    intros empty [_ good]. destruct cheapest;
      [destruct good as (_ & z & [inside _] & _) | destruct good as (z & [[inside _] _] & _)];
        now apply (empty z).
  Qed.

  Definition is_just (passing : Prop) verdict :=
    (verdict = PASS' -> passing) /\ (verdict = FAIL' -> ~ passing).

  Lemma just_pass (P : Prop) : P -> is_just P PASS'.
  Proof. now split. Qed.
  Lemma just_fail P : ~ P -> is_just P FAIL'.
  Proof. now split. Qed.

  Lemma judge_spec given tolerance meter :
    yields (judge' instance certificate given tolerance meter) (fun verdict =>
      is_just (is_passing instance given tolerance) verdict /\
      (verdict <> REFUSED' -> is_true instance certificate (Certificate'radius certificate))).
  Proof.
    unfold judge'. straight accepts_spec. step I; [now run |].
    assert (truth : is_true instance certificate (Certificate'radius certificate)) by trivial.
    assert (is_readable instance certificate) as (instance_ok & x_ok & radius_ok) by trivial.
    apply (yields_weaken _ (is_just (is_passing instance given tolerance))); [| auto].
    pose proof (claims_empty _ truth) as emptiness. unfold is_passing, answer_of. step I.
    { destruct (claim =? INFEASIBLE'); run; [now apply just_pass | now apply just_fail]. }
    do 2 step isAnswer_spec. step I; [now run |].
    destruct (claim =? INFEASIBLE') eqn:kind.
    { run. apply just_fail.
      destruct (Answer'isFinite given); [now apply nothing_passes_if_empty | easy]. }
    destruct (Answer'isFinite given); cbn [negb passes]; [| run; now apply just_fail].
    specialize (x_ok ltac:(lia)). straight areSmall_spec.
    step I; [run; apply just_fail; now intros [] |].
    step I.
    { pose proof (claims_cheapest _ truth ltac:(lia) ltac:(trivial)) as best.
      run using (costOf_spec, isGoodPlan_spec instance (Answer'values given) tolerance instance_ok
        ltac:(trivial) ltac:(trivial) ltac:(trivial) ltac:(trivial) x).
      - now apply just_pass.
      - apply just_fail. now intros []. }
    pose proof (claims_nearest _ truth ltac:(lia) ltac:(trivial)) as located.
    result (fun radius => proper radius /\ (0 <= value radius)%R /\ locates p x (value radius)).
    { run; [destruct radius_ok; [lia |] |]; split; routine; split; trivial;
        now apply value_nonnegative. }
    clear located. intros radius (? & ? & located). do 4 step (sum_spec, difference_spec).
    rename r into outer, r0 into inner. apply yields_bind.
    eapply yields_weaken; [apply largestError_spec; trivial; congruence |].
    intros largest [[? true_error] covered]. unfold covers, error in *.
    replace (size (Answer'values given)) with (edge_count p) in true_error, covered by easy.
    assert (0 <= value ZERO')%R by (rewrite value_ZERO; lra).
    run using (isAtMost_spec, isNearlyFeasible_spec); try easy.
    - apply just_pass. split; trivial. apply (close_enough p x _ _ _ located). intros e edge.
      specialize (covered ltac:(lra) e edge). lra.
    - apply just_fail. intros [_ close]. destruct true_error as [| (e & edge & ?)]; [lra |].
      pose proof (too_far p x _ _ _ e located edge close). lra.
    - apply just_fail. intros [_ close]. rewrite value_zero in close by lia.
      rewrite value_ZERO in *.
      now apply exact_is_feasible in close.
  Qed.
End Judge.
