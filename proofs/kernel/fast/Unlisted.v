(* unlisted.ts: an edge that the pass drops is within its bounds, and settled. *)
From Matchpoint Require Export ScaledProblem.

Section Unlisted.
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
  Notation is_settled := (is_settled instance rho x).

  Definition rests e := within (bounds p e) 0 /\ settled (bounds p e) 0 (aim instance rho e 0).

  Lemma rests_by_marks e :
    below m e -> floor e = 0 ->
      ceiling e = 0 \/ (ceiling e <= 0 /\ (aim instance rho e 0 <= 0)%R) ->
    rests e.
  Proof.
    intros edge zero cases. destruct (marks_at e edge) as [(_ & low & _) (_ & fixed & high)].
    specialize (low zero). pose proof (positive_value _ (has_scale screen_ok)). split; split.
    - rewrite low. intros ? [= <-]. lra.
    - intros u [sign _]%high. specialize (sign ltac:(lia)). nra.
    - trivial.
    - intros. destruct cases as [| []]; [auto | lra].
  Qed.

  Lemma pushed_down e :
    below m e -> Shares'vary shares = false ->
    (entry_of t e * (if is_linear instance then - scale else scale) <=
     IZR (0 - potential e - 2))%R ->
    (aim instance rho e 0 <= 0)%R.
  Proof.
    intros edge same. destruct (potential_near e edge) as [_ [_ near]]. to_reals.
    pose proof (positive_value _ (has_scale screen_ok)).
    destruct (has_shares screen_ok) as (_ & _ & weights). rewrite same in weights.
    destruct weights as [_ one]. unfold aim, shifted. change (target p e) with (entry_of t e).
    destruct (is_linear instance); [rewrite one in near | rewrite one]; intros; nra.
  Qed.

  Lemma pulled_down e :
    below m e -> is_linear instance = false ->
    (weight p e * entry_of t e * (scale / w) <= IZR (0 - potential e - 2))%R ->
    (aim instance rho e 0 <= 0)%R.
  Proof.
    intros edge nearest. destruct (potential_near e edge) as [_ [_ near]]. to_reals.
    assert (0 < scale / w)%R by (apply Rdiv_lt_0_compat; apply positive_value, screen_ok).
    pose proof (weights_positive _ instance_ok e edge). unfold aim, shifted. rewrite nearest.
    change (target p e) with (entry_of t e). set (both := pi _ _ e) in *. intros.
    apply (Rmult_le_reg_l (weight p e)); trivial. apply (Rmult_le_reg_r (scale / w)); trivial.
    replace (weight p e * (_ + _))%R with (weight p e * entry_of t e + both)%R by (field; lra). lra.
  Qed.

  Lemma isOutweighed_spec e :
    below m e -> Shares'vary shares = true ->
    yields (isOutweighed' t screen e (potential e))
      (fun ok => ok = true -> (aim instance rho e 0 <= 0)%R).
  Proof.
    intros edge vary. destruct (has_shares screen_ok) as (?%positive_value & _ & weights).
    rewrite vary in weights. destruct weights as (nearest & n & d & tops & bottoms & split).
    destruct (tops e edge) as (? & ? & top), (bottoms e edge) as (? & ? & bottom).
    pose proof (has_multipliers screen_ok) as multipliers. rewrite nearest in multipliers.
    pose proof (has_target _ instance_ok) as target_ok. destruct (potential_near e edge).
    pose proof (positive_value _ (has_scale screen_ok)). unfold isOutweighed', WEIGHTED_ERROR'.
    run using (fitsWord_spec _ _ _ _ target_ok multipliers edge,
      scaled_spec _ _ _ _ target_ok multipliers edge,
               slotOf_spec, isWeighable_spec,
               fun change known => missOf_spec _ _ _ _ change top bottom known
                 (- entry_of t e * scale) (pi p (potential_of rho) e / w * scale));
      try easy; try (to_reals; lra).
    intros large%Z.leb_le%IZR_le. unfold aim, shifted. rewrite nearest, split by trivial.
    change (target p e) with (entry_of t e). set (both := pi _ _ e) in *.
    apply (Rmult_le_reg_r (scale * n e)); [nra |].
    replace (_ * (scale * n e))%R with (entry_of t e * scale * n e + both / w * scale * d e)%R
      by (field; lra).
    lra.
  Qed.

  Lemma restsAtZero_spec e :
    below m e ->
    yields (restsAtZero' instance screen e (potential e)) (fun ok => ok = true -> rests e).
  Proof.
    intros edge. destruct (reads_exist e edge) as (_ & _ & ? & ? & ?).
    destruct (potential_near e edge) as [? _], (has_rho_scale screen_ok) as [? rho_scale].
    pose proof (has_multipliers screen_ok) as multipliers. unfold restsAtZero', POTENTIAL_ERROR'.
    run using (slotOf_spec, isBelow_spec _ _ _ e (has_target _ instance_ok) multipliers,
               isOutweighed_spec, weightAt_spec, entryAt_spec, product_spec, isAtMost_spec).
    all: intros; passed; apply rests_by_marks; try lia; trivial.
    all: right; split; [lia | trivial].
    - now apply pushed_down.
    - destruct (has_shares screen_ok) as (_ & _ & weights).
      destruct (Shares'vary shares); [| easy]. apply pulled_down; try easy.
      rewrite value_whole in *. congruence.
  Qed.

  Definition is_zero e := below m e /\ point_of x e = 0%R.

  (** The entries of x before [next] and the unsettled edges account for the edges before e. *)
  Definition accounts e next (unsettled : array Z) :=
    all unsettled is_zero /\
    Sum e term = (Sum next (fun i => term (edges x).[i]) + Sum_over unsettled (fun _ => term))%R /\
    forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
      (forall i, below next i -> good (edges x).[i]) -> all unsettled good -> forall j, below e j ->
        good j.

  Lemma account_none : accounts 0 0 empty.
  Proof. split; [apply all_empty | split; [cbn; lra | intros ? ? ? ?; none_yet]]. Qed.

  Lemma account_listed e next unsettled :
    0 <= e -> 0 <= next -> accounts e next unsettled -> (edges x).[next] = e ->
    accounts (e + 1) (next + 1) unsettled.
  Proof.
    intros ? ? (? & sum & covered) here. split; [trivial | split].
    - rewrite !Sum_succ, sum, here by trivial. lra.
    - intros good ? listed ?.
      one_more; [apply covered; trivial; intros | rewrite <- here]; apply listed; routine.
  Qed.

  Lemma account_unsettled e next unsettled :
    below m e -> accounts e next unsettled -> point_of x e = 0%R ->
      accounts (e + 1) next (push unsettled e).
  Proof.
    intros ? (? & sum & covered) ?. split; [now apply all_push | split].
    - rewrite Sum_succ, Sum_over_push, sum by routine. lra.
    - intros good ? ? []%all_pushed. one_more; [now apply covered | trivial].
  Qed.

  Lemma account_resting e next unsettled :
    0 <= e -> accounts e next unsettled -> point_of x e = 0%R -> rests e ->
      accounts (e + 1) next unsettled.
  Proof.
    intros ? (? & sum & covered) zero []. split; [trivial | split].
    - rewrite Sum_succ, sum by trivial. unfold ScaledProblem.term at 3.
      rewrite zero, settled_has_no_gap by trivial. lra.
    - intros good fine ? ?. one_more; [now apply covered |]. apply fine; red; now rewrite zero.
  Qed.

  Lemma account_run e next unsettled last :
    cursor x e next -> accounts e next unsettled -> e <= last ->
    (next < length (edges x) -> last <= (edges x).[next]) -> (forall j, e <= j < last -> rests j) ->
    cursor x last next /\ accounts last next unsettled.
  Proof.
    intros at_e ?. pose proof (proj1 at_e). revert last.
    apply (Z.le_ind (fun last => (next < length (edges x) -> last <= (edges x).[next]) ->
      (forall j, e <= j < last -> rests j) -> cursor x last next /\ accounts last next unsettled));
      [now intros ? ? -> | easy |].
    intros last ? earlier before resting.
    destruct earlier as [at_next ?]; [lia | intros; apply resting; lia |].
    advance x_ok at_next. split; trivial. apply account_resting; trivial; [| apply resting]; lia.
  Qed.

  Lemma account_all : length (edges x) = m -> accounts m (length (edges x)) empty.
  Proof.
    intros full. rewrite full. pose proof (length_nonnegative (edges x)).
    apply (natlike_ind (fun e => e <= m -> accounts e e empty)); try lia; [intros;
      apply account_none |].
    intros e ? earlier ?. apply account_listed; [lia | lia | apply earlier; lia |].
    apply (all_listed m); routine.
  Qed.

  Definition is_uniform := are_alike instance screen /\ forall e, floor e = 0 /\ ceiling e < 0.

  Lemma endOfFarRun_spec e stop :
    is_uniform -> 0 <= e < stop -> stop <= m ->
    yields (endOfFarRun' t screen (end_of instance true e) e stop)
      (fun last => e <= last <= stop /\ forall j, e <= j < last -> rests j).
  Proof.
    intros [(complete & unweighted & _) alike] **. assert (edge : below m e) by routine.
    pose proof (has_target _ instance_ok) as target_ok. pose proof (proj1 target_ok).
    pose proof (has_multipliers screen_ok) as multipliers. destruct (reads_exist e edge) as (? & _).
    destruct (has_potentials screen_ok false) as [columns _]. cbn [potentials] in columns.
    pose proof (complete_edge _ instance_ok e complete edge) as placed.
    pose proof (has_all_pairs _ instance_ok complete).
    destruct (ends_exist _ instance_ok true e edge), (ends_exist _ instance_ok false e edge).
    set (row := end_of instance true e) in *. set (n := length (margins instance false)) in *.
    assert (0 <= row * n /\ row * n + n <= m) as [] by nia.
    unfold endOfFarRun', LIMB', POTENTIAL_ERROR', ROUGH_ERROR'. do 4 step I. rewrite columns.
    straight I.
    result (fun to => e <= to <= stop /\ to <= row * n + n); [run; lia |]. intros to ?. run.
    apply (yields_loop_from (fun i _ => forall j, e <= j < i -> rests j));
      [lia | lia | | intros; now run].
    intros i _ ? earlier. assert (inside : below m i) by routine.
    destruct (complete_ends instance i row (i - row * n) complete) as [at_row at_column];
      [lia | routine |].
    pose proof (entries_exist _ _ _ i target_ok multipliers inside).
    pose proof (has_unit_index _ _ target_ok inside).
    pose proof (largest_nonnegative _ _ _ i target_ok multipliers inside).
    destruct (potential_near i inside) as [small _]. rewrite at_row, at_column in small.
    destruct (alike i). run; try (split; [lia | trivial]).
    all: intros j ?; destruct (Z.eq_dec j i) as [-> |]; [| apply earlier; lia].
    all: apply rests_by_marks; trivial; right; split; [lia | apply pushed_down; trivial].
    all: rewrite at_row, at_column.
    1, 2: apply (far_bound _ _ _ i target_ok multipliers inside); lia.
    apply (rough_bound _ _ _ i target_ok multipliers inside); [left |]; lia.
  Qed.

  Lemma siftUnlisted_spec :
    yields (siftUnlisted' instance (edges x) screen) (accounts m (length (edges x))).
  Proof.
    pose proof (proj1 (has_target _ instance_ok)). pose proof (length_nonnegative (coefficients t)).
    unfold siftUnlisted'.
    straight treatsEdgesAlike_spec.
    result (fun zero => zero = true ->
      are_alike instance screen /\ of_int64 (Screen'lower screen).[0] = 0).
    { step I; [| now run]. assert (alike : are_alike instance screen) by trivial.
      pose proof alike as (_ & _ & ? & _). run. split; [trivial | lia]. }
    intros zero ?. result (fun uniform => uniform = true -> is_uniform).
    { step I; [| now run]. assert (alike : are_alike instance screen) by trivial.
      pose proof alike as (_ & _ & lower & upper). run. split; trivial. intros.
      rewrite lower, upper. cbn [slot Z.eqb Pos.eqb]. lia. }
    intros uniform ?. step I. { run. apply account_all. lia. }
    invariant (fun round '(e, next, row, unsettled) =>
      round <= e <= m /\ is_guess instance row /\ cursor x e next /\ accounts e next unsettled).
    - split; [lia | split; [now left | split; [now apply (cursor_start m) |]]].
      apply account_none.
    - intros round [[[e next] row] unsettled] [] (? & ? & at_next & so_far). step I.
      { run. replace e with m in * by lia. now rewrite <- (cursor_end m x x_ok next). }
      assert (edge : below m e) by routine. pose proof (proj1 at_next).
      result (fun stop => e <= stop <= m /\
        if next <? length (edges x) then stop = (edges x).[next] else stop = m).
      { pose proof (proj2 (proj2 at_next) next). pose proof (proj2 (proj2 (proj2 x_ok)) next).
        run; arithmetic. }
      intros stop [? is_stop].
      assert (next < length (edges x) /\ stop = (edges x).[next] \/
              length (edges x) <= next /\ stop = m) by (destruct (next <? _) eqn:?; lia).
      clear is_stop. step I.
      { run. advance x_ok at_next. do 3 (split; [trivial; lia |]).
        apply account_listed; trivial; lia. }
      straight rowOf_spec.
      result (fun last => e <= last <= stop /\ forall j, e <= j < last -> rests j).
      { run using endOfFarRun_spec; split; trivial; lia. }
      intros last []. destruct (reads_exist e edge) as (? & ? & _). destruct (last =? e) eqn:?.
      + run using (columnOf_spec, restsAtZero_spec); advance x_ok at_next;
          do 3 (split; [routine |]).
        * now apply account_unsettled.
        * apply account_resting; routine.
      + run. do 2 (split; [routine |]). apply (account_run e); trivial; lia.
    - intros [[[e next] row] unsettled] (? & _ & at_next & ?). run. replace e with m in * by lia.
      now rewrite <- (cursor_end m x x_ok next).
  Qed.
End Unlisted.
