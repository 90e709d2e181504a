(* screen.ts, the two passes: an edge that they drop is within its bounds, and either settled or
   paid for by the sum of squares. *)
From Matchpoint Require Export Duality Scaling.

Lemma miss_squared d t : (- 12 <= t - d <= 12 -> t ^ 2 <= 17 / 16 * (d * d + 16 * 144))%R.
Proof.
  intros. pose proof (pow2_ge_0 (d / 4 - 4 * (t - d))). assert ((t - d) ^ 2 <= 144)%R by nra. nra.
Qed.

Section Screen.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation t := (Instance'target instance).

  Definition is_inside e := within (bounds p e) (point_of x e).
  Definition is_settled e :=
    settled (bounds p e) (point_of x e) (aim instance rho e (point_of x e)).
  Definition term e :=
    (weight p e * gap_term (bounds p e) (point_of x e) (aim instance rho e (point_of x e)))%R.

  (** ρ has been divided by w. *)
  Variables (screen : Screen') (w : R).
  Notation scale := (value (Screen'scale screen)).
  Definition potentials (s : side) := if s then Screen'left screen else Screen'right screen.

  Record is_screen : Prop := {
    has_scale : is_scale (Screen'scale screen);
    divisor_positive : (0 < w)%R;
    has_divisor :
      if Instance'cheapest instance then Screen'isWeighted screen = false /\ w = 1%R
      else if Screen'isWeighted screen then w = 1%R else forall e, weight p e = w;
    has_gauges :
      are_gauges (if Instance'cheapest instance then - scale else scale) t (Screen'target screen);
    has_floors : are_marks (Instance'lower instance) scale (Screen'lower screen)
                   (length (Bounds'absent (Instance'lower instance)));
    has_ceilings : are_marks (Instance'upper instance) (- scale) (Screen'upper screen)
                     (length (Bounds'absent (Instance'upper instance)));
    has_potentials : forall s,
      length (potentials s) = length (margins instance s) /\
      forall v, below (length (margins instance s)) v ->
        rounds (potential_of rho s v / w * scale) (of_int64 (potentials s).[v]) /\
        Z.abs (of_int64 (potentials s).[v]) <= 2 ^ 59;
  }.
  Hypothesis screen_ok : is_screen.

  Notation at_left e := (of_int64 (Screen'left screen).[end_of instance true e]).
  Notation at_right e := (of_int64 (Screen'right screen).[end_of instance false e]).
  Notation floor e := (of_int64 (Screen'lower screen).[slot (length (Screen'lower screen)) e]).
  Notation ceiling e := (of_int64 (Screen'upper screen).[slot (length (Screen'upper screen)) e]).
  Notation limit_at e := (0 - at_left e - at_right e - 2).

  Lemma reads_exist e :
    below m e ->
    below (length (Screen'left screen)) (end_of instance true e) /\
    below (length (Screen'right screen)) (end_of instance false e) /\
    below (length (Screen'lower screen)) (slot (length (Screen'lower screen)) e) /\
    below (length (Screen'upper screen)) (slot (length (Screen'upper screen)) e) /\
    below (length (unit_indices t)) e.
  Proof.
    intros edge. destruct screen_ok as [_ _ _ _ floors ceilings sides].
    destruct (sides true) as [left _], (sides false) as [right _]. cbn [potentials] in *.
    rewrite left, right. do 2 (split; [routine |]).
    split; [| split; [| routine]].
    - now apply (mark_of m _ _ _ e (has_lower _ instance_ok) floors).
    - now apply (mark_of m _ _ _ e (has_upper _ instance_ok) ceilings).
  Qed.

  Lemma potential_near e :
    below m e ->
    - 2 ^ 61 <= limit_at e /\
    (- 2 <= pi p (potential_of rho) e / w * scale - (IZR (at_left e) + IZR (at_right e)) <= 2)%R.
  Proof.
    intros edge. pose proof
      (fun s => proj2 (has_potentials screen_ok s) _ (ends_exist _ instance_ok s e edge)) as near.
    destruct (near true) as [[] ?], (near false) as [[] ?]. cbn [potentials] in *. unfold pi.
    split; [lia | lra].
  Qed.

  Lemma marks_at e :
    below m e ->
    is_mark (least (bounds p e)) scale (floor e) /\
      is_mark (most (bounds p e)) (- scale) (ceiling e).
  Proof. intros. destruct screen_ok. split; apply (mark_of m); routine. Qed.

  Definition rests e := within (bounds p e) 0 /\ settled (bounds p e) 0 (aim instance rho e 0).

  Lemma rests_by_marks e :
    below m e -> floor e = 0 ->
      ceiling e = 0 \/ (ceiling e <= 0 /\ (aim instance rho e 0 <= 0)%R) ->
    rests e.
  Proof.
    intros edge zero cases. destruct (marks_at e edge) as [(_ & low & _) (_ & fixed & high)].
    specialize (low zero). pose proof (scale_positive _ (has_scale screen_ok)). split; split.
    - rewrite low. intros ? [= <-]. lra.
    - intros u [sign _]%high. specialize (sign ltac:(lia)). nra.
    - trivial.
    - intros. destruct cases as [| []]; [auto | lra].
  Qed.

  Lemma pushed_down e :
    below m e ->
    ((if Screen'isWeighted screen then weight p e * entry_of t e * scale
      else entry_of t e * (if Instance'cheapest instance then - scale else scale)) <=
        IZR (limit_at e))%R ->
    (aim instance rho e 0 <= 0)%R.
  Proof.
    intros edge. destruct (potential_near e edge) as [_ [_ near]]. to_reals.
    pose proof (scale_positive _ (has_scale screen_ok)).
    pose proof (has_divisor screen_ok) as divisor.
    pose proof (weights_positive _ instance_ok e edge). unfold aim, shifted.
    change (target p e) with (entry_of t e). set (potential := pi _ _ e) in *.
    destruct (Instance'cheapest instance);
      [destruct divisor as [-> one] | destruct (Screen'isWeighted screen)].
    - rewrite one in near. intros. nra.
    - rewrite divisor in near. intros. apply (Rmult_le_reg_l (weight p e)); trivial.
      replace (weight p e * _)%R with (weight p e * entry_of t e + potential)%R by (field; lra).
      nra.
    - rewrite divisor. intros. nra.
  Qed.

  Lemma restsAtZero_spec e :
    below m e -> yields (restsAtZero' instance screen e (limit_at e))
      (fun ok => ok = true -> rests e).
  Proof.
    intros edge. destruct (reads_exist e edge) as (_ & _ & ? & ? & ?), (potential_near e edge)
      as [? _].
    destruct (has_scale screen_ok). pose proof (has_gauges screen_ok) as gauges.
    pose proof (pushed_down e edge) as pushed. unfold restsAtZero'.
    run using (slotOf_spec, isBelow_spec _ _ _ e (has_target _ instance_ok) gauges, weightAt_spec,
               entryAt_spec, product_spec, isAtMost_spec); intros; passed; apply rests_by_marks;
                 try lia; trivial.
    all: right; split; [lia | apply pushed]; destruct (Screen'isWeighted screen); passed; trivial.
    rewrite value_whole in *. congruence.
  Qed.

  Definition is_zero e := below m e /\ point_of x e = 0%R.

  (** The entries of x before [next] and the restless edges account for the edges before e. *)
  Definition accounts e next (restless : array Z) :=
    all restless is_zero /\
    Sum e term = (Sum next (fun i => term (edges x).[i]) + Sum_over restless (fun _ => term))%R /\
    forall good : Z -> Prop, (forall e, is_inside e -> is_settled e -> good e) ->
      (forall i, below next i -> good (edges x).[i]) -> all restless good -> forall j, below e j ->
        good j.

  Lemma account_listed e next restless :
    0 <= e -> 0 <= next -> accounts e next restless -> (edges x).[next] = e ->
    accounts (e + 1) (next + 1) restless.
  Proof.
    intros ? ? (? & sum & covered) here. split; [trivial | split].
    - rewrite !Sum_succ, sum, here by trivial. lra.
    - intros good ? listed ?.
      one_more; [apply covered; trivial; intros | rewrite <- here]; apply listed; routine.
  Qed.

  Lemma account_restless e next restless :
    below m e -> accounts e next restless -> point_of x e = 0%R ->
      accounts (e + 1) next (push restless e).
  Proof.
    intros ? (? & sum & covered) ?. split; [now apply all_push | split].
    - rewrite Sum_succ, Sum_over_push, sum by routine. lra.
    - intros good ? ? []%all_pushed. one_more; [now apply covered | trivial].
  Qed.

  Lemma account_resting e next restless :
    0 <= e -> accounts e next restless -> point_of x e = 0%R -> rests e ->
      accounts (e + 1) next restless.
  Proof.
    intros ? (? & sum & covered) zero []. split; [trivial | split].
    - rewrite Sum_succ, sum by trivial. unfold term at 3.
      rewrite zero, settled_has_no_gap by trivial. lra.
    - intros good fine ? ?. one_more; [now apply covered |]. apply fine; red; now rewrite zero.
  Qed.

  Lemma account_run e next restless last :
    cursor x e next -> accounts e next restless -> e <= last ->
    (next < length (edges x) -> last <= (edges x).[next]) -> (forall j, e <= j < last -> rests j) ->
    cursor x last next /\ accounts last next restless.
  Proof.
    intros at_e ?. pose proof (proj1 at_e). revert last.
    apply (Z.le_ind (fun last => (next < length (edges x) -> last <= (edges x).[next]) ->
      (forall j, e <= j < last -> rests j) -> cursor x last next /\ accounts last next restless));
      [now intros ? ? -> | easy |].
    intros last ? earlier before resting.
    destruct earlier as [at_next ?]; [lia | intros; apply resting; lia |].
    advance x_ok at_next. split; trivial. apply account_resting; trivial; [| apply resting]; lia.
  Qed.

  Definition are_alike :=
    Screen'isWeighted screen = false /\ forall e, floor e = 0 /\ ceiling e < 0.

  Lemma treatsEdgesAlike_spec :
    yields (treatsEdgesAlike' screen) (fun ok => ok = true -> are_alike).
  Proof.
    unfold treatsEdgesAlike', are_alike, slot. run; intros; passed.
    all: split; trivial; intros; repeat destruct (length _ =? 1); passed; lia.
  Qed.

  Lemma endOfFarRun_spec e stop :
    Instance'complete instance = true -> are_alike -> 0 <= e < stop -> stop <= m ->
    yields (endOfFarRun' t screen (end_of instance true e) e stop)
      (fun last => e <= last <= stop /\ forall j, e <= j < last -> rests j).
  Proof.
    intros complete [unweighted alike] **. assert (edge : below m e) by routine.
    pose proof (has_target _ instance_ok) as target_ok. pose proof (proj1 target_ok).
    pose proof (has_gauges screen_ok) as gauges. destruct (reads_exist e edge) as (? & _).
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
    pose proof (entries_exist _ _ _ i target_ok gauges inside).
    pose proof (has_unit_index _ _ target_ok inside).
    run; try (split; [lia | trivial]). intros j ?.
    destruct (Z.eq_dec j i) as [-> |]; [| apply earlier; lia].
    destruct (alike i). apply rests_by_marks; trivial. right.
    split; [lia | apply pushed_down; trivial].
    rewrite unweighted, at_row, at_column.
    apply (rough_bound _ _ _ i target_ok gauges inside); [left |]; lia.
  Qed.

  Lemma siftUnlisted_spec :
    yields (siftUnlisted' instance (edges x) screen) (accounts m (length (edges x))).
  Proof.
    pose proof (proj1 (has_target _ instance_ok)). pose proof (length_nonnegative (coefficients t)).
    unfold siftUnlisted', POTENTIAL_ERROR'.
    result (fun uniform => uniform = true -> Instance'complete instance = true /\ are_alike).
    { run using treatsEdgesAlike_spec; intros; passed; auto. }
    intros uniform ?. invariant (fun round '(e, next, restless, row) =>
      round <= e <= m /\ is_guess instance row /\ cursor x e next /\ accounts e next restless).
    - split; [lia | split; [now left | split; [now apply (cursor_start m) |]]].
      split; [apply all_empty | split; [cbn; lra | intros ? ? ? ?; none_yet]].
    - intros round [[[e next] restless] row] [] (? & ? & at_next & so_far). step I.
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
        * now apply account_restless.
        * apply account_resting; routine.
      + run. do 2 (split; [routine |]). apply (account_run e); trivial; lia.
    - intros [[[e next] restless] row] (? & _ & at_next & ?). run. replace e with m in * by lia.
      now rewrite <- (cursor_end m x x_ok next).
  Qed.

  Notation edge_at i := (edges x).[i].

  (** The entries before n that are not among the places are inside, and [squares] pays for them. *)
  Definition pays n (places : array Z) (squares : Z) :=
    all places (below (length (edges x))) /\
    (scale ^ 2 * (Sum n (fun i => term (edge_at i)) - Sum_over places
      (fun _ i => term (edge_at i))) <=
     w * (17 / 16 * (IZR squares + 16 * 144 * IZR n)))%R /\
    forall good : Z -> Prop, (forall e, is_inside e -> good e) ->
      all places (fun i => good (edge_at i)) -> forall i, below n i -> good (edge_at i).

  Lemma pay_later i places squares :
    below (length (edges x)) i -> pays i places squares -> pays (i + 1) (push places i) squares.
  Proof.
    intros ? (? & sum & covered). pose proof (divisor_positive screen_ok).
    split; [now apply all_push | split].
    - rewrite Sum_succ, Sum_over_push, plus_IZR by routine. lra.
    - intros good ? []%(all_pushed _ _ (fun i => good (edge_at i))).
      one_more; [now apply covered | trivial].
  Qed.

  Hypothesis nearest : Instance'cheapest instance = false.
  Hypothesis unweighted : Screen'isWeighted screen = false.

  Lemma pay_now i places squares v a :
    let e := edge_at i in let miss := v - (at_left e + at_right e) - a in
    below (length (edges x)) i -> pays i places squares ->
    (IZR v - 5 <= entry_of (values x) i * scale <= IZR v + 5)%R ->
    (IZR a - 5 <= entry_of t e * scale <= IZR a + 5)%R ->
    floor e + 5 < v -> ceiling e + 5 < 0 - v -> pays (i + 1) places (squares + miss * miss).
  Proof.
    intros e miss inside (? & sum & covered) near_x near_a above under.
    assert (edge : below m e) by now apply x_ok.
    rewrite <- (point_listed m x x_ok i inside) in near_x.
    fold e in near_x. pose proof (scale_positive _ (has_scale screen_ok)).
    pose proof (divisor_positive screen_ok). pose proof (has_divisor screen_ok) as one_weight.
    rewrite nearest, unweighted in one_weight. split; [trivial | split].
    - destruct (potential_near e edge) as [_ near].
      set (d := (point_of x e - shifted p (potential_of rho) e)%R).
      assert (square : ((d * scale) ^ 2 <= 17 / 16 * (IZR miss * IZR miss + 16 * 144))%R).
      { apply miss_squared. unfold d, miss, shifted. rewrite one_weight.
        change (target p e) with (entry_of t e). to_reals. lra. }
      assert (scale ^ 2 * term e <= w * (d * scale) ^ 2)%R.
      { unfold term, gap_term, aim. rewrite nearest, one_weight. fold d.
        set (o := overshoot _ _).
        assert (0 <= w * (o * scale) ^ 2)%R by (apply Rmult_le_pos; [lra | apply pow2_ge_0]).
        lra. }
      apply (Rmult_le_compat_l w) in square; [| lra]. rewrite Sum_succ by routine. fold e.
      clearbody miss d. to_reals. lra.
    - intros good fine ?. one_more; [now apply covered |]. apply fine. fold e.
      destruct (marks_at e edge) as [(? & _ & low) (? & _ & high)].
      assert (floor e + 6 <= v /\ ceiling e + 6 <= 0 - v) as [over below_top] by lia.
      split; [intros b [_ bound]%low | intros b [_ bound]%high]; specialize (bound ltac:(lia)).
      + lift over. apply (Rmult_le_reg_r scale); lra.
      + lift below_top. apply (Rmult_le_reg_r scale); lra.
  Qed.

  Lemma siftSupport_spec gauges :
    are_gauges scale (values x) gauges ->
    yields (siftSupport' instance x gauges screen)
      (fun r => pays (length (edges x)) (Support'places r) (Support'squares r)).
  Proof.
    intros x_gauges. pose proof (has_gauges screen_ok) as target_gauges.
    rewrite nearest in target_gauges.
    pose proof x_ok as (vector & ? & _ & exist). pose proof (has_target _ instance_ok) as target_ok.
    unfold siftSupport', ERROR', SMALLEST_MISS', LARGEST_MISS', MOST_SQUARES'. run.
    invariant (fun n '(places, row, squares) =>
      is_guess instance row /\ length squares = 1 /\ pays n places (of_int64 squares.[0])).
    - split; [now left | split; [reflexivity |]].
      split; [apply all_empty | split; [cbn; lra | intros ? ? ?; none_yet]].
    - intros i [[places row] squares] inside (? & ? & so_far). specialize (exist i inside).
      destruct (reads_exist _ exist) as (? & ? & ? & ? & ?).
      assert (entry : below (size (values x)) i) by routine.
      pose proof (has_unit_index _ _ vector entry).
      run using (rowOf_spec, columnOf_spec, slotOf_spec,
                 isGauged_spec _ _ _ i vector x_gauges, scaled_spec _ _ _ i vector x_gauges,
                 isGauged_spec _ _ _ _ target_ok target_gauges exist,
                 scaled_spec _ _ _ _ target_ok target_gauges exist).
      all: try (split; [routine | split; trivial]); try now apply pay_later.
      + pose proof (int64_range squares.[0]). set (miss := _ - _ - _) in *. clearbody miss. nia.
      + tidy. rewrite Z.eqb_refl. replace (of_int64 r1). apply pay_now; trivial; lia || lra.
    - intros [[places row] squares] (_ & ? & ?). now run.
  Qed.
End Screen.
