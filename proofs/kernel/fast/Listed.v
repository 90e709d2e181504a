(* listed.ts: an entry that the pass drops is within its bounds, and paid for by the squares. *)
From Matchpoint Require Export ScaledProblem.

Lemma miss_squared error d t :
  (- error <= t - d <= error -> t ^ 2 <= 17 / 16 * (d * d + 16 * error * error))%R.
Proof.
  intros. pose proof (pow2_ge_0 (d / 4 - 4 * (t - d))).
  assert ((t - d) ^ 2 <= error * error)%R by nra. nra.
Qed.

Lemma isSmall_spec miss : yields (isSmall' miss) (fun ok => ok = true ->
  0 <= miss * miss <= 2 ^ 60).
Proof. unfold isSmall', SMALLEST_MISS', LARGEST_MISS'. run; nia. Qed.

Section Listed.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Variable screen : Screen'.
  Hypothesis screen_ok : is_screen instance rho screen.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation t := (Instance'target instance).
  Notation is_inside := (is_inside instance x).
  Notation term := (term instance rho x).
  Notation scale := (value (Screen'scale screen)).
  Notation shares := (Screen'shares screen).
  Notation w := (value (Shares'base shares)).
  Notation at_left e := (of_int64 (Screen'left screen).[end_of instance true e]).
  Notation at_right e := (of_int64 (Screen'right screen).[end_of instance false e]).
  Notation floor e := (of_int64 (Screen'lower screen).[slot (length (Screen'lower screen)) e]).
  Notation ceiling e := (of_int64 (Screen'upper screen).[slot (length (Screen'upper screen)) e]).
  Notation potential e := (at_left e + at_right e).
  Notation reads_exist := (reads_exist instance_ok screen_ok).
  Notation potential_near := (potential_near instance_ok screen_ok).
  Notation marks_at := (marks_at instance_ok screen_ok).
  Notation edge_at i := (edges x).[i].
  Hypothesis nearest : is_linear instance = false.

  (** What 1 in the sum of squares stands for. *)
  Definition price := (17 / 16 * w * (WIDE / IZR (Shares'step shares)) / scale ^ 2)%R.

  (** The entries before n that are not among the places are inside, and [squares] pays for them. *)
  Definition pays n (places : array Z) (squares : Z) :=
    all places (below (length (edges x))) /\
    (Sum n (fun i => term (edge_at i)) - Sum_over places (fun _ i => term (edge_at i)) <=
     price * IZR squares)%R /\
    forall good : Z -> Prop, (forall e, is_inside e -> good e) ->
      all places (fun i => good (edge_at i)) -> forall i, below n i -> good (edge_at i).

  Lemma pay_none : pays 0 empty 0.
  Proof. split; [apply all_empty | split; [cbn; lra | intros ? ? ?; none_yet]]. Qed.

  Lemma pay_later i places squares :
    below (length (edges x)) i -> pays i places squares -> pays (i + 1) (push places i) squares.
  Proof.
    intros ? (? & sum & covered). split; [now apply all_push | split].
    - rewrite Sum_succ, Sum_over_push by routine. lra.
    - intros good ? []%(all_pushed _ _ (fun i => good (edge_at i))).
      one_more; [now apply covered | trivial].
  Qed.

  Definition costs e square := (term e <= price * IZR square)%R.

  Lemma pay_now i places squares square total :
    0 <= i -> pays i places squares -> is_inside (edge_at i) -> costs (edge_at i) square ->
    total = squares + square -> pays (i + 1) places total.
  Proof.
    unfold costs. intros ? (? & sum & covered) ? ? ->. split; [trivial | split].
    - rewrite Sum_succ, plus_IZR by trivial. lra.
    - intros good fine ?. one_more; [now apply covered | now apply fine].
  Qed.

  Definition is_near (exact : R) (v : Z) := (IZR v - 5 <= exact * scale <= IZR v + 5)%R.

  Lemma well_inside e v :
    below m e -> is_near (point_of x e) v -> floor e + 5 < v -> ceiling e + 5 < 0 - v ->
      is_inside e.
  Proof.
    unfold is_near. intros edge **. pose proof (positive_value _ (has_scale screen_ok)).
    destruct (marks_at e edge) as [(? & _ & low) (? & _ & high)].
    assert (floor e + 6 <= v /\ ceiling e + 6 <= 0 - v) as [over below_top] by lia.
    split; [intros b [_ bound]%low | intros b [_ bound]%high]; specialize (bound ltac:(lia)).
    - lift over. apply (Rmult_le_reg_r scale); lra.
    - lift below_top. apply (Rmult_le_reg_r scale); lra.
  Qed.

  Notation off e := (point_of x e - shifted p (potential_of rho) e)%R.

  Lemma term_bound e : below m e -> (term e <= weight p e * off e ^ 2)%R.
  Proof.
    intros ?%(weights_positive _ instance_ok). unfold ScaledProblem.term, gap_term, aim.
    rewrite nearest. apply Rmult_le_compat_l; [lra |]. set (o := overshoot _ _).
    pose proof (pow2_ge_0 o). lra.
  Qed.

  Lemma plain_cost e v a :
    let miss := v - a - potential e in
    below m e -> Shares'vary shares = false -> is_near (point_of x e) v ->
      is_near (entry_of t e) a ->
    costs e (miss * miss + SLACK').
  Proof.
    intros miss edge same near_x near_a. unfold is_near in *.
    destruct (potential_near e edge) as [_ ?].
    destruct (has_shares screen_ok) as (?%positive_value & _ & weights).
    rewrite same, nearest in weights. destruct weights as [step one].
    pose proof (positive_value _ (has_scale screen_ok)).
    assert (square : ((off e * scale) ^ 2 <= 17 / 16 * (IZR miss * IZR miss + 16 * 12 * 12))%R).
    { apply miss_squared. unfold miss, shifted. rewrite one.
      change (target p e) with (entry_of t e). to_reals. lra. }
    eapply Rle_trans; [now apply term_bound |]. unfold price. change SLACK' with 2304.
    rewrite one, step. clearbody miss. to_reals. numerals.
    apply (Rmult_le_compat_l (w / scale ^ 2)) in square; [| apply Rlt_le, Rdiv_lt_0_compat; nra].
    eapply Rle_trans; [| eapply Rle_trans; [exact square |]]; right; field; lra.
  Qed.

  Lemma weightedSquare_spec e v a :
    below m e -> Shares'vary shares = true -> is_near (point_of x e) v ->
      is_near (entry_of t e) a ->
    yields (weightedSquare' shares e (v - a) (potential e))
      (fun r => 0 <= r <= 2 ^ 61 /\ (r <> 0 -> costs e r)).
  Proof.
    unfold is_near. intros edge vary **. destruct (potential_near e edge).
    destruct (has_shares screen_ok) as (?%positive_value & step & weights).
    rewrite vary in weights. destruct weights as (_ & n & d & tops & bottoms & split).
    destruct (tops e edge) as (? & ? & top), (bottoms e edge) as (? & ? & bottom).
    pose proof (positive_value _ (has_scale screen_ok)). unfold weightedSquare'.
    change WEIGHTED_SLACK' with 9216.
    run using (slotOf_spec, isWeighable_spec, isSmall_spec, stepsOf_spec _ _ _ _ (v - a) top bottom,
               fun known => missOf_spec _ _ _ _ (v - a) top bottom known
                 ((point_of x e - entry_of t e) * scale) (pi p (potential_of rho) e / w * scale));
      try lia; try (to_reals; lra).
    rename r into steps, r0 into miss.
    destruct (floor_spec (miss * miss + 9216) steps) as (? & ? & enough%Z.lt_le_incl); try lia.
    set (q := _ ÷ steps) in *. clearbody q. split; [nia | intros _].
    assert (few : (IZR steps * IZR (Shares'step shares) <= n e * d e * WIDE)%R) by auto with zarith.
    assert (square : ((off e * scale * n e) ^ 2 <= 17 / 16 *
      (IZR miss * IZR miss + 16 * 24 * 24))%R).
    { apply miss_squared. unfold shifted. rewrite split by trivial.
      change (target p e) with (entry_of t e). set (both := pi _ _ e) in *.
      replace (_ * scale * n e)%R
        with ((point_of x e - entry_of t e) * scale * n e - both / w * scale * d e)%R
          by (field; lra).
      lra. }
    assert (positive : 0 <= q + 1) by lia. apply IZR_lt in step. unfold costs, price.
    set (paid := q + 1) in *. clearbody paid. lift positive. lift enough. revert few. numerals.
    intros.
    assert (bound : ((off e * scale * n e) ^ 2 * IZR (Shares'step shares) <=
                     17 / 16 * IZR paid * (n e * d e * 2305843009213693952))%R).
    { apply (Rmult_le_compat_l (IZR paid)) in few; trivial.
      apply Rle_trans with (17 / 16 * (IZR paid * IZR steps) * IZR (Shares'step shares))%R; [| lra].
      apply Rmult_le_compat_r; lra. }
    eapply Rle_trans; [now apply term_bound |]. rewrite split by trivial.
    apply (Rmult_le_compat_l (w / (scale * scale * n e * d e * IZR (Shares'step shares)))) in bound;
      [| apply Rlt_le, Rdiv_lt_0_compat; auto 6 using Rmult_lt_0_compat].
    eapply Rle_trans; [| eapply Rle_trans; [exact bound |]]; right; field; lra.
  Qed.

  Variable multipliers : array int64.
  Hypothesis x_multipliers : are_multipliers scale (values x) multipliers.

  Lemma target_multipliers : are_multipliers scale t (Screen'target screen).
  Proof. pose proof (has_multipliers screen_ok) as signed. now rewrite nearest in signed. Qed.

  Definition is_support r := pays (length (edges x)) (Support'places r) (Support'squares r).

  Lemma siftOneByOne_spec : yields (siftOneByOne' instance x multipliers screen) is_support.
  Proof.
    pose proof x_ok as (vector & ? & _ & exist). pose proof (has_target _ instance_ok) as target_ok.
    unfold siftOneByOne', ERROR', MOST_SQUARES'. run.
    invariant (fun n '(places, row, squares) =>
      is_guess instance row /\ length squares = 1 /\ pays n places (of_int64 squares.[0])).
    - split; [now left | split; [reflexivity | apply pay_none]].
    - intros i [[places row] squares] inside (? & ? & so_far). specialize (exist i inside).
      destruct (reads_exist _ exist) as (? & ? & ? & ? & ?).
      assert (entry : below (size (values x)) i) by routine.
      pose proof (has_unit_index _ _ vector entry). pose proof (int64_range squares.[0]).
      assert (SLACK' = 2304) by reflexivity. pose proof (point_listed m x x_ok i inside) as listed.
      run using (rowOf_spec, columnOf_spec, slotOf_spec, isSmall_spec, weightedSquare_spec,
                 fitsWord_spec _ _ _ i vector x_multipliers, scaled_spec _ _ _ i vector x_multipliers,
                 fitsWord_spec _ _ _ _ target_ok target_multipliers exist,
                 scaled_spec _ _ _ _ target_ok target_multipliers exist).
      all: try (red; rewrite ?listed; lra).
      all: split; [routine | split; trivial]; tidy; rewrite ?Z.eqb_refl in *; try easy.
      all: try (replace (of_int64 r2) with (of_int64 squares.[0]) by lia); try now apply pay_later.
      all: try lia.
      all: assert (is_near (point_of x (edge_at i)) r) by (red; rewrite listed; lra).
      all: assert (is_inside (edge_at i)) by (apply (well_inside _ r); trivial; lia).
      + apply (pay_now _ _ (of_int64 squares.[0]) r1); routine; auto with zarith.
      + eapply pay_now; [routine | eassumption | trivial | now apply (plain_cost _ r r0) | lia].
    - intros [[places row] squares] (_ & ? & ?). now run.
  Qed.

  Lemma nearRun_spec from places paid :
    are_alike instance screen -> below (length (edges x)) from -> pays from places paid ->
    yields (nearRun' t x multipliers screen (end_of instance true (edge_at from)) from) (fun r =>
      from <= NearRun'end r <= length (edges x) /\
      pays (NearRun'end r) places (paid + NearRun'squares r)).
  Proof.
    intros (complete & same & lower & upper) start ?.
    pose proof x_ok as (vector & ? & ordered & exist). pose proof (exist _ start) as edge.
    pose proof (has_target _ instance_ok) as target_ok. pose proof (proj1 target_ok).
    destruct (reads_exist _ edge) as (? & _), (has_potentials screen_ok false) as [columns _].
    cbn [potentials] in columns. pose proof (complete_edge _ instance_ok _ complete edge) as placed.
    destruct (ends_exist _ instance_ok true _ edge), (ends_exist _ instance_ok false _ edge).
    set (row := end_of instance true _) in *. rewrite <- columns in *.
    assert (0 <= row * length (Screen'right screen)) by nia.
    unfold nearRun', LIMB', ERROR', SMALLEST_MISS', LARGEST_MISS', MOST_SQUARES'. run.
    apply (yields_loop_from (fun n squares =>
      length squares = 1 /\ pays n places (paid + of_int64 squares.[0]))).
    { arithmetic. }
    { split; [reflexivity | tidy; now rewrite Z.add_0_r]. }
    2: { intros squares []. run. split; routine. }
    intros i squares ? [? so_far]. assert (inside : below (length (edges x)) i) by routine.
    specialize (exist i inside). assert (entry : below (size (values x)) i) by routine.
    assert (edge_at from <= edge_at i)
      by (destruct (Z.eq_dec from i) as [-> |]; [| specialize (ordered from i)]; arithmetic).
    pose proof (has_unit_index _ _ vector entry). pose proof (has_unit_index _ _ target_ok exist).
    pose proof (entries_exist _ _ _ i vector x_multipliers entry).
    pose proof (entries_exist _ _ _ _ target_ok target_multipliers exist).
    straight I. set (column := edge_at i - _).
    do 4 (do 2 step I; [run; split; routine |]; step I). step I; [run; split; routine |].
    assert (x_multiplierd : fits_word (values x) multipliers i) by (left; lia).
    assert (a_multiplierd : fits_word t (Screen'target screen) (edge_at i)) by (left; lia).
    destruct (complete_ends instance (edge_at i) row column complete) as [at_row at_column];
      [lia | routine |].
    pose proof (scaled_near _ _ _ i vector x_multipliers entry x_multiplierd) as near_x.
    pose proof (scaled_near _ _ _ _ target_ok target_multipliers exist a_multiplierd) as near_a.
    rewrite <- (point_listed m x x_ok i inside) in near_x.
    pose proof (well_inside _ _ exist near_x) as inner. rewrite lower, upper in inner.
    pose proof (plain_cost _ _ _ exist same near_x near_a) as cost.
    rewrite at_row, at_column in cost. cbn [slot Z.eqb Pos.eqb] in inner. clear near_x near_a.
    straight I. fold (scaled_entry (values x) multipliers i) (scaled_entry t (Screen'target screen)
      (edge_at i)).
    set (miss := _ - _ - _) in *. clearbody miss.
    assert (SLACK' = 2304) by reflexivity. pose proof (int64_range squares.[0]).
    assert (- 2 ^ 30 < miss < 2 ^ 30 -> 0 <= miss * miss <= 2 ^ 60) by (clear; nia).
    run; (split; [routine | trivial]). tidy. rewrite Z.eqb_refl.
    eapply pay_now; [routine | eassumption | apply inner; lia | exact cost | lia].
  Qed.

  Lemma siftByRuns_spec :
    are_alike instance screen -> yields (siftByRuns' instance x multipliers screen) is_support.
  Proof.
    intros. pose proof x_ok as ([? _] & ? & _ & ?). assert (is_guess instance 0) by now left.
    unfold siftByRuns'. run. invariant (fun round '(next, places, squares) =>
      round <= next <= length (edges x) /\ pays next places squares).
    - split; [split; routine | apply pay_none].
    - intros round [[next places] squares] [] [].
      run using (rowOf_spec, nearRun_spec next places squares).
      + red. now replace (length (edges x)) with next by lia.
      + split; [lia | apply pay_later; routine].
      + split; [lia | trivial].
    - intros [[next places] squares] []. run. red. now replace (length (edges x)) with next by lia.
  Qed.

  Lemma siftSupport_spec : yields (siftSupport' instance x multipliers screen) is_support.
  Proof.
    unfold siftSupport'. now run using (treatsEdgesAlike_spec, siftByRuns_spec, siftOneByOne_spec).
  Qed.
End Listed.
