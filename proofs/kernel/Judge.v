(* judge.ts: PASS only if the answer passes, and FAIL only if it does not. *)
From Matchpoint Require Export Verdicts Comparison Box.

Lemma isAnswer_spec instance given :
  yields (isAnswer' instance given) (fun ok => ok = true ->
    is_vector (Answer'values given) /\ size (Answer'values given) = edges_in instance /\
    all (Answer'strays given) proper).
Proof.
  unfold isAnswer'. run using (isVector_spec, hasPositiveDenominators_spec); intros; passed. auto.
Qed.

Inductive judges (passing : Prop) : Z -> Prop :=
  | Passed : passing -> judges passing PASS'
  | Failed : ~ passing -> judges passing FAIL'
  | Undecided : judges passing UNDECIDED'.

(** x* exists, is the only right point, and no entry of x is further from it than the radius. *)
Definition locates p (is_right : point -> Prop) (x : point) (radius : R) :=
  exists z, is_right z /\
    (forall y, is_right y -> in_polytope p y /\ forall e, below (edge_count p) e -> y e = z e) /\
    forall e, below (edge_count p) e -> (Rabs (x e - z e) <= radius)%R.

Section Answer.
  Variables (instance : Instance') (given : Vector') (rule : Rule').
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation y := (entry_of given).
  Notation tolerance := (value (Rule'tolerance rule)).
  Notation rtol := (value (Rule'rtol rule)).
  Notation allowance := (value (Rule'allowance rule)).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis given_ok : is_vector given.
  Hypothesis same_size : size given = m.
  Hypothesis rule_ok : is_rule rule.

  Lemma compared_spec x radius meter :
    is_point m x -> is_size radius ->
    yields (compared' given x radius rule meter) (fun verdict =>
      forall z, (forall e, below m e -> (Rabs (point_of x e - z e) <= value radius)%R) ->
        judges (within_reach p rule y z) verdict).
  Proof.
    intros ? []. destruct rule_ok as ([] & [] & _). unfold compared'.
    do 4 step (sum_spec, difference_spec). apply yields_bind.
    eapply yields_weaken; [apply largestError_spec; trivial; congruence |].
    intros largest [(? & _ & true_error) covered]. unfold covers, error in *.
    rewrite same_size in *. run using isAtMost_spec; intros z near; constructor.
    - intros e edge. specialize (covered ltac:(lra) e edge). specialize (near e edge).
      pose proof (Rabs_triang (y e - point_of x e) (point_of x e - z e)) as triangle.
      replace (_ + _)%R with (y e - z e)%R in triangle by ring. unfold reach. lra.
    - intros close. destruct true_error as [| (e & edge & ?)]; [lra |].
      specialize (close e edge). specialize (near e edge). rewrite Rabs_minus_sym in near.
      pose proof (Rabs_triang (y e - z e) (z e - point_of x e)) as triangle.
      replace (_ + _)%R with (y e - point_of x e)%R in triangle by ring. unfold reach in close. lra.
  Qed.

  Lemma compared_exactly x meter :
    is_point m x ->
    yields (compared' given x ZERO' rule meter)
      (fun verdict => (verdict =? PASS') = true -> within_reach p rule y (point_of x)).
  Proof.
    intros. eapply yields_weaken; [apply compared_spec; trivial; split; routine |].
    { rewrite value_ZERO. lra. }
    intros verdict judged. cbv beta in judged. destruct (judged (point_of x)); try easy.
    intros. rewrite value_ZERO. apply Rabs_range. lra.
  Qed.

  Lemma unlessOutside_spec (passing : Prop) meter :
    (passing -> meets_margins p rule y /\ exists z, in_polytope p z /\ within_reach p rule y z) ->
    yields (unlessOutside' instance given rule meter) (judges passing).
  Proof.
    intros near. unfold unlessOutside'.
    run using (nearlyMeetsMargins_spec, nearlyMeetsBounds_spec); constructor;
      intros (? & z & [bounded _] & close)%near; [| easy].
    enough (forall e, below m e -> nearly_bounded instance given rule e) by easy.
    intros e edge. destruct (bounded e edge) as [low high]. apply close, Rabs_range in edge.
    split; [intros l ?%low | intros u ?%high]; lra.
  Qed.

  Lemma judgePoint_spec is_right x radius meter :
    is_point m x -> is_size radius -> locates p is_right (point_of x) (value radius) ->
    yields (judgePoint' instance x radius given rule meter) (judges
      (is_close p tolerance rtol is_right y)).
  Proof.
    intros ? ? (z & ? & only & near). unfold judgePoint'. do 2 step compared_spec.
    assert (judges (is_close p tolerance rtol is_right y) r).
    { assert (judged : judges (within_reach p rule y z) r) by auto.
      destruct judged as [| far |]; constructor; [now exists z |].
      intros (other & [_ same]%only & close). apply far. intros e edge.
      rewrite <- (same e edge). auto. }
    run using (unlessOutside_spec (is_close p tolerance rtol is_right y)); trivial.
    intros (best & [inside _]%only & close). split; [| eauto]. intros s v vertex.
    unfold is_within_reach, reach in *.
    rewrite (value_zero (Rule'tolerance rule)), (value_zero (Rule'rtol rule)) in * by lia.
    replace (vertex_sum p y s v) with (vertex_sum p best s v).
    - destruct (proj2 inside s v vertex) as [low high].
      split; [intros l ?%low | intros u ?%high]; lra.
    - apply Sum_ext. intros e ?%close%Rabs_range. destruct (_ =? v); lra.
  Qed.

  Hypothesis linear : is_linear instance = true.

  Definition has_right_plan := exists z, is_right_plan p allowance z /\ within_reach p rule y z.

  Lemma judgeBox_spec best optimum witness meter :
    is_cheapest p best -> proper optimum -> value optimum = cost p best ->
    yields (judgeBox' instance optimum witness given rule meter) (judges has_right_plan).
  Proof.
    intros cheapest **. pose proof rule_ok as (_ & _ & []). unfold judgeBox'.
    destruct witness as [x rho]. cbn [Witness'x Witness'rho bind].
    do 2 step isPoint_spec.
    result (fun bad => bad = false -> is_point m x /\ is_potential instance rho).
    { run using isPotential_spec; intros; now passed. }
    intros [] fit; [run; constructor | destruct fit; trivial]. do 2 step sum_spec. rename r0 into limit.
    apply yields_bind. eapply yields_weaken; [apply sifted_spec; routine |].
    intros sifted (listing & _ & inside & _ & [_ rest]); trivial. cbn [bind].
    do 2 step compared_exactly.
    result (fun ok => ok = true -> within_reach p rule y (point_of x) /\
      forall s v, below (vertex_count p s) v ->
        within (margin p s v) (vertex_sum p (point_of x) s v)).
    { run using (vertexSums_spec, meetsAllMargins_spec instance instance_ok x); intros; now passed. }
    intros near ?.
    run using (meetBounds_spec instance instance_ok (point_of x), costOf_spec, isAtMost_spec,
      isBoxDearer_spec); try (intros i ?; now apply listing).
    all: try lazymatch goal with |- judges _ _ => constructor end.
    { exists (point_of x). split; trivial. split; [split; [apply inside |]; trivial |].
      exists best. split; trivial. lra. }
    all: try match goal with |- ~ _ =>
      intros (z & (? & other & [_ cheaper] & ?) & ?); specialize (cheaper best (proj1 cheapest));
      assert (value limit < cost p z)%R by (unfold in_box in *; auto); lra end.
    all: intros good kept e edge; destruct (rest good kept e edge) as [| [at_rest zero]]; auto.
    all: right; intros z [bounded _]; unfold is_settled, aim in at_rest.
    all: rewrite zero, linear in at_rest.
    all: pose proof (settled_gains_nothing _ _ _ _ at_rest (bounded e edge)); unfold reduced; lra.
  Qed.

  Lemma judgePlan_spec x witness meter :
    is_point m x -> is_cheapest p (point_of x) ->
    yields (judgePlan' instance x witness given rule meter)
      (judges (is_good_plan p tolerance rtol allowance y)).
  Proof.
    intros ? cheapest. unfold judgePlan'. do 2 step compared_exactly.
    result (judges has_right_plan).
    { run using (costOf_spec, judgeBox_spec (point_of x)); trivial. constructor.
      exists (point_of x). split; trivial. split; [apply cheapest |].
      exists (point_of x). split; trivial. destruct rule_ok as (_ & _ & []). lra. }
    intros verdict [| |]; cbn [Z.eqb Pos.eqb PASS' FAIL' UNDECIDED'].
    - run using nearlyMeetsMargins_spec; constructor; [now split | now intros []].
    - run. constructor. now intros [].
    - run using (unlessOutside_spec (is_good_plan p tolerance rtol allowance y)); trivial.
      intros (? & z & [] & ?). eauto.
  Qed.
End Answer.

Section Judge.
  Variables (instance : Instance') (certificate : Certificate').
  Notation p := (problem_of instance).
  Notation claim := (Certificate'claim certificate).
  Notation x := (point_of (Certificate'x certificate)).

  Ltac by_claim :=
    intros []; unfold OPTIMAL', BOUNDED', CHEAPEST', INFEASIBLE', WITHIN' in *; intros;
    try (lia || congruence).

  Lemma claims_empty t :
    is_true instance certificate t -> claim = INFEASIBLE' -> is_empty p.
  Proof. now by_claim. Qed.

  Lemma judges_saying_empty t tolerance rtol allowance :
    is_true instance certificate t ->
    decides (claim =? INFEASIBLE')
      (passes p tolerance rtol allowance (objective_of instance) Says_infeasible).
  Proof.
    by_claim; replace claim; cbn [decides Z.eqb Pos.eqb passes].
    all: destruct (objective_of instance); try easy; try (intros empty; apply (empty x)).
    all: unfold is_the_nearest, is_near_the_nearest, is_cheapest, minimises, is_near_the_scaling,
      may_scale_to, is_empty in *; split_facts; auto.
    intros y [inside _]. revert inside. change (~ in_polytope p y). auto.
  Qed.

  Notation radius := (value (if ((claim =? BOUNDED') || (claim =? WITHIN'))%bool
                             then Certificate'radius certificate else ZERO')).

  Lemma claims_cheapest t :
    is_true instance certificate t -> claim <> INFEASIBLE' ->
    objective_of instance = Cheapest_plan -> is_cheapest p x.
  Proof. now by_claim. Qed.

  Lemma claims_nearest t :
    is_true instance certificate t -> claim <> INFEASIBLE' ->
    objective_of instance = Nearest_point ->
    locates p (is_the_nearest p) x radius.
  Proof.
    assert (only : forall z, is_the_nearest p z -> forall y, is_the_nearest p y ->
              in_polytope p y /\ forall e, below (edge_count p) e -> y e = z e)
      by (intros z [_ same] y [best _]; split; [apply best | now apply same]).
    by_claim; replace claim; cbn [Z.eqb Pos.eqb orb].
    - exists x. split; trivial. split; [now apply only |]. intros. rewrite value_ZERO.
      apply Rabs_range. lra.
    - assert (is_near_the_nearest p x (value (Certificate'radius certificate)))
        as (_ & z & ? & near) by trivial.
      exists z. split; trivial. split; [now apply only |]. intros.
      eapply Rle_trans; [now apply (within_distance p) | exact near].
  Qed.

  Lemma claims_scaling t :
    is_true instance certificate t -> claim <> INFEASIBLE' -> objective_of instance = Scaling ->
    locates p (is_the_scaling p) x radius.
  Proof.
    by_claim. replace claim. cbn [Z.eqb Pos.eqb orb].
    assert (is_near_the_scaling p x (value (Certificate'radius certificate)))
      as (_ & z & scaling & ?) by trivial.
    exists z. split; trivial. split; trivial. intros y [best _].
    split; [apply best | now apply scaling].
  Qed.

  Lemma nothing_passes_if_empty t r g asked y n stray :
    is_empty p -> ~ passes p t r g asked (Offers y n stray).
  Proof.
    intros empty [_ good]. destruct asked;
      [destruct good as (z & [[inside _] _] & _) | destruct good as (_ & z & [inside _] & _)
       | destruct good as (z & [[[inside _] _] _] & _)]; now apply (empty z).
  Qed.

  Lemma judge_spec given rule witness meter :
    yields (judge' instance certificate given rule witness meter) (fun verdict =>
      verdict = REFUSED' \/
      is_true instance certificate (Certificate'radius certificate) /\
      judges (is_passing instance given rule) verdict).
  Proof.
    unfold judge'. straight accepts_spec. step I; [run; now left |].
    assert (truth : is_true instance certificate (Certificate'radius certificate)) by trivial.
    assert (is_readable instance certificate) as (instance_ok & x_ok & radius_ok) by trivial.
    apply (yields_weaken _ (fun v => v = REFUSED' \/ judges (is_passing instance given rule) v));
      [| tauto].
    pose proof (claims_empty _ truth) as emptiness. unfold is_passing, answer_of. step I.
    { pose proof (fun t r g => judges_saying_empty _ t r g truth) as said.
      destruct (claim =? INFEASIBLE'); run; right; constructor; apply said. }
    do 2 step isRule_spec. step I. step I; [run; now left |]. do 3 step isAnswer_spec.
    step I; [run; now left |].
    destruct (claim =? INFEASIBLE') eqn:kind.
    { run. right. constructor.
      destruct (Answer'isFinite given); [apply nothing_passes_if_empty, emptiness; lia | easy]. }
    destruct (Answer'isFinite given); cbn [negb passes]; [| run; right; now constructor].
    specialize (x_ok ltac:(lia)). straight areSmall_spec.
    step I; [run; right; constructor; now intros [] |].
    pose proof (claims_nearest _ truth ltac:(lia)) as located.
    pose proof (claims_cheapest _ truth ltac:(lia)) as best.
    pose proof (claims_scaling _ truth ltac:(lia)) as scaled.
    result (fun ok => ok = ((claim =? BOUNDED') || (claim =? WITHIN'))%bool); [now run |].
    intros ? ->.
    result (fun r => is_size r /\
      (objective_of instance = Nearest_point -> locates p (is_the_nearest p) x (value r)) /\
      (objective_of instance = Scaling -> locates p (is_the_scaling p) x (value r))).
    { run; [destruct radius_ok; [lia |] |]; (split; [| now split]); split; routine;
        now apply value_nonnegative. }
    clear located scaled. intros r (? & located & scaled). do 2 step isLinear_spec.
    unfold is_linear.
    destruct (objective_of instance) eqn:asked;
      [specialize (located eq_refl) | | specialize (scaled eq_refl)].
    all: run using (judgePoint_spec, judgePlan_spec); try eassumption; try (unfold is_linear;
      now rewrite asked).
    all: right; match goal with judged : judges _ _ |- _ => destruct judged end; constructor; tauto.
  Qed.
End Judge.
