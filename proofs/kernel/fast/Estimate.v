(* estimate.ts: a covered edge is allowed, and its miss is at least its term of the drift. *)
From Matchpoint Require Export DriftTerms Decay Scaling.
From Matchpoint Require Import Entropy.
Open Scope Z_scope.

Notation unknown := (- 2 ^ 61).
Notation is_off_by error n t := (IZR n - error <= t <= IZR n + error)%R.

Lemma isModerate_spec n : yields (isModerate' n) (fun ok => ok = true -> unknown < n < 2 ^ 61).
Proof. unfold isModerate', UNKNOWN', LARGEST'. run; lia. Qed.

Lemma isAboveZero_spec v i :
  is_vector v -> below (size v) i -> yields (isAboveZero' v i) (fun ok => ok = true ->
    (0 < entry_of v i)%R).
Proof.
  intros. unfold isAboveZero'. run; intros; passed.
  apply Rmult_lt_0_compat; [apply IZR_lt; lia | apply positive_value; split; routine].
Qed.

Lemma scaledEntry_spec scale v multipliers i :
  is_vector v -> are_multipliers scale v multipliers -> below (size v) i ->
  yields (scaledEntry' v multipliers i) (fun r => r <> unknown ->
    is_off_by 5 r (entry_of v i * scale)).
Proof. intros. unfold scaledEntry'. now run using (fitsWord_spec scale, scaled_spec scale). Qed.

Lemma scaledPotential_spec rho meter :
  all rho proper ->
  yields (scaledPotential' rho meter) (fun r => length r = length rho /\
    forall v, below (length rho) v ->
    unknown < r.{v} < 2 ^ 61 -> is_off_by 1 r.{v} (value rho.[v] * IZR (2 ^ 48))).
Proof.
  intros. unfold scaledPotential', LARGEST'. run.
  invariant (fun n r => length r = length rho /\ forall v, below n v ->
    unknown < r.{v} < 2 ^ 61 -> is_off_by 1 r.{v} (value rho.[v] * IZR (2 ^ 48))).
  - split; [routine | none_yet].
  - intros k results ? []. run using (truncated_spec, clamped_spec). split; trivial.
    one_more; [intros v ? |]; resolve_reads; [auto | intros]. replace (of_int64 r0) with r by lia.
    rewrite <- (value_whole (2 ^ 48)). change (Build_Rational' _ _) with EXPONENTS'.
    unfold rounds in *. lra.
  - intros. now run.
Qed.

(** w is what a pair should stand for, were t and exp(top) exact. *)
Definition is_near_seed (pair s : R) :=
  exists w, (pair - 5 <= w <= pair + 5 /\ w - w / IZR (2 ^ 44) <= s <= w + w / IZR (2 ^ 44))%R.

Definition is_scale_for (scale seed_scale : R) (top : Z) :=
  (0 < seed_scale /\ seed_scale * (1 - first_step) <= scale * exp
    (IZR top * first_step) <= seed_scale)%R.

Lemma near_seed scale seed_scale top a t each (pair : R) :
  is_scale_for scale seed_scale top -> (0 < a)%R -> is_off_by 7 each (t * IZR (2 ^ 48)) ->
  (pair - 5 <= a * seed_scale * fading first_step (top - each) <= pair + 5)%R ->
  is_near_seed pair (a * exp t * scale).
Proof.
  intros [? sharp] ? near ?. set (w := (a * seed_scale * _)%R) in *. exists w. split; trivial.
  assert (0 < w)%R by (repeat apply Rmult_lt_0_compat; trivial; apply exp_pos).
  set (g := exp (t - IZR each * first_step)).
  set (f := (scale * exp (IZR top * first_step) / seed_scale)%R).
  replace (a * exp t * scale)%R with (w * (g * f))%R.
  - assert (f * seed_scale = scale * exp (IZR top * first_step))%R as is_f by (subst f; field; lra).
    rewrite <- is_f in sharp. destruct (exp_near_0 (t - IZR each * first_step) (7 * first_step))
      as [low high].
    1, 2: revert near; numerals; lra.
    fold g in low, high. clearbody f g w. revert sharp low high. numerals. clear near is_f H1.
    intros.
    assert (1 - / 281474976710656 <= f <= 1)%R by (split; nra).
    assert (1 - / 17592186044416 <= g * f <= 1 + / 17592186044416)%R by (split; nra). split; nra.
  - replace (exp t) with (fading first_step (top - each) * g * exp (IZR top * first_step))%R.
    + subst w f. field. lra.
    + subst g. unfold fading. rewrite <- !exp_plus, minus_IZR. f_equal. ring.
Qed.

Lemma nothing_left depth : 2 ^ 54 <= depth -> (fading first_step depth * IZR (2 ^ 64) <= 1)%R.
Proof.
  intros deep. pose proof (power_below_exp 64 ltac:(lia)). pose proof (exp_opposite 64).
  assert (fading first_step depth <= exp (- (64)))%R by (apply exp_monotone; lift deep; lra).
  assert (0 < fading first_step depth)%R by apply exp_pos.
  apply Rle_trans with (exp (- (64)) * exp 64)%R; [apply Rmult_le_compat |]; lra.
Qed.

Lemma miss_suffices (x s pair : R) (given v error : Z) :
  is_off_by 5 given x -> is_near_seed pair s -> (0 <= pair - IZR v <= IZR error)%R -> 0 <= v ->
  (Rabs (x - s) <= IZR (Z.abs (given - v) + v ÷ 2 ^ 44 + (2 * error + 19)))%R.
Proof.
  intros ? (w & near) ? ?. destruct (floor_in_reals v (2 ^ 44)) as [_ floor]; [lia .. |].
  set (q := v ÷ 2 ^ 44) in *. clearbody q. revert near floor. to_reals. rewrite abs_IZR, minus_IZR.
  numerals.
  unfold Rabs. repeat destruct Rcase_abs; lra.
Qed.

Lemma missesOf_spec n x d known slack room (term : Z -> R) :
  is_decay n d -> length x = n -> length known = n -> room <= 2 ^ 61 ->
  (forall e, below n e -> known.[e] = true -> x.{e} <> unknown -> (Decay'depths d).{e} = 0 ->
     let v := (Decay'values d).{e} in
     (0 <= term e <= IZR (Z.abs (x.{e} - v) + v ÷ 2 ^ 44 + slack))%R) ->
  yields (missesOf' x d known slack room) (fun r => let covered := Estimate'covered r in
    length covered = n /\ proper (Estimate'drift r) /\
    (forall e, below n e -> covered.[e] = true -> x.{e} <> unknown) /\
    (Sum n (fun e => if covered.[e] then term e else 0) <= value (Estimate'drift r))%R).
Proof.
  intros (? & ? & _) <- ? ? bounded. unfold missesOf', RELATIVE_ERROR', UNKNOWN', LARGEST'. run.
  assert (distance : forall a b, yields (distance' a b) (fun r => r = Z.abs (a - b)))
    by (intros; unfold distance'; run; lia).
  invariant (fun k '(covered, total) => length covered = length x /\ length total = 1 /\
    0 <= total.{0} /\
    (forall e, covered.[e] = true -> e < k /\ x.{e} <> unknown) /\
    (Sum k (fun e => if covered.[e] then term e else 0) <= IZR total.{0})%R).
  - repeat (split; [solve [routine | easy] |]). rewrite Sum_0. tidy. lra.
  - intros k [covered total] inside (? & ? & ? & marked & so_far). specialize (bounded k inside).
    cbv zeta in bounded.
    straight distance. set (miss := Z.abs _ + _ + slack) in *. clearbody miss.
    result (fun ok => ok = true -> known.[k] = true /\ x.{k} <> unknown); [run; lia |].
    intros usable ?.
    result (fun ok => ok = true -> x.{k} <> unknown /\ (0 <= term k <= IZR miss)%R).
    { run; intros; passed. split; [| apply bounded]; trivial; lia. }
    clear bounded. intros ok good.
    result (fun near => near = true -> ok = true /\ miss <= room); [run; lia |]. intros near ?.
    result (fun fits => fits = true -> ok = true /\ miss <= room /\ total.{0} < 2 ^ 61); [run;
      lia |].
    intros [] fits; passed.
    + assert (0 <= miss) by (apply le_IZR; lra). run. do 2 (split; trivial). tidy. cbn [Z.eqb].
      split; [lia | split].
      * intros e. destruct (Z.eqb_spec e k) as [-> |]; [| intros ?%marked]; lia.
      * rewrite Sum_succ, Z.eqb_refl, (Sum_ext k _ (fun e => if covered.[e] then term e else 0%R))
          by (routine; intros; now resolve_reads).
        replace (of_int64 r). to_reals. lra.
    + run. do 3 (split; trivial). split; [intros e ?%marked; lia |]. rewrite Sum_succ by routine.
      destruct covered.[k] eqn:early; [apply marked in early; lia | lra].
  - intros [covered total] (? & ? & ? & marked & ?). run. tidy. rewrite value_whole.
    repeat (split; routine). now intros e _ ?%marked.
Qed.

Section Estimate.
  Variables (instance : Instance') (rho : Potential') (x : point).
  Hypothesis instance_ok : is_instance instance.
  Hypothesis rho_ok : is_potential instance rho.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation seed := (entry_of (Instance'target instance)).
  Notation s := (scaled_seed p (potential_of rho)).

  Definition are_exponents each n := forall e, below n e -> each.{e} <> unknown ->
    (0 < seed e)%R /\ is_off_by 7 each.{e} (exponent_at instance rho e * IZR (2 ^ 48)).

  Lemma exponentsOf_spec meter :
    yields (exponentsOf' instance rho meter) (fun r =>
      length (Exponents'each r) = m /\ Z.abs (Exponents'top r) <= 2 ^ 61 /\
        are_exponents (Exponents'each r) m).
  Proof.
    destruct (rho_ok true), (rho_ok false). cbn [on_side] in *.
    unfold exponentsOf', UNKNOWN', LARGEST'.
    run using (scaledPotential_spec, multipliersOf_spec); [easy |].
    change EXPONENTS' with (Build_Rational' (2 ^ 48) 1) in *. rewrite value_whole in *.
    invariant (fun n '(each, row, top) => length each = m /\ length top = 1 /\
      is_guess instance row /\
      Z.abs top.{0} <= 2 ^ 61 /\ are_exponents each n).
    - do 2 (split; [routine |]). split; [now left | split; [cbn; lia | none_yet]].
    - intros e [[each row] top] edge (? & ? & ? & ? & earlier).
      pose proof (ends_exist _ instance_ok true e edge).
      pose proof (ends_exist _ instance_ok false e edge).
      pose proof (slot_exists _ _ e (has_costs _ instance_ok) edge).
      straight (rowOf_spec, columnOf_spec, slotOf_spec, scaledEntry_spec (IZR
        (2 ^ 48)), isModerate_spec).
      run using (isModerate_spec, isAboveZero_spec).
      all: do 3 (split; [routine |]); (split; [tidy; cbn [Z.eqb]; lia |]).
      all: one_more; [intros j ? |]; resolve_reads; auto; try lia; intros _; split; trivial.
      all: replace (of_int64 r4); to_reals; unfold exponent_at, pi, potential_of.
      all: repeat match goal with near : forall v, below _ v -> _ < _ < _ -> _ |- _ =>
             first [specialize (near (end_of instance true e) ltac:(routine) ltac:(lia))
                   | specialize (near (end_of instance false e) ltac:(routine) ltac:(lia))] end.
      all: match goal with near : _ <> unknown -> _ |- _ => specialize (near ltac:(lia)) end.
      all: change (side_cost p e) with (for_edge (Instance'cost instance) e); unfold for_edge;
        cbn [on_side]; lra.
    - intros [[each row] top] (? & ? & _ & ? & ?). now run.
  Qed.

  Lemma seedsOf_spec scale seed_scale multipliers exponents :
    are_multipliers seed_scale (Instance'target instance) multipliers ->
    length (Exponents'each exponents) = m -> are_exponents (Exponents'each exponents) m ->
    is_scale_for scale seed_scale (Exponents'top exponents) ->
    yields (seedsOf' (Instance'target instance) multipliers exponents) (fun r =>
      is_decay m (Seeds'decay r) /\ length (Seeds'known r) = m /\
      forall e, below m e -> (Seeds'known r).[e] = true ->
        is_near_seed (stands_for first_step (Seeds'decay r) e) (s e * scale)).
  Proof.
    destruct exponents as [each top]. tidy. intros ? count exponents sharp.
    unfold seedsOf', UNKNOWN', LARGEST', WHOLE', DEEPEST'. cbn [bind]. tidy. rewrite count. run.
    set (good e v depth (known : bool) := (0 <= v <= 2 ^ 60 /\ 0 <= depth) /\
      (known = true -> is_near_seed (IZR v * fading first_step depth) (s e * scale))).
    invariant (fun n '(ds, known, vs) => length vs = m /\ length ds = m /\ length known = m /\
      (forall e, n <= e -> vs.{e} = 0 /\ ds.{e} = 0) /\ forall e, below n e ->
        good e vs.{e} ds.{e} known.[e]).
    - do 3 (split; [routine |]). split; [now split | none_yet].
    - intros e [[ds known] vs] edge (? & ? & ? & untouched & earlier).
      specialize (exponents e edge).
      destruct (untouched e) as [no_value no_depth]; [lia |].
      straight (scaledEntry_spec seed_scale). rename r into a.
      assert (off : a <> unknown -> is_off_by 5 a (seed e * seed_scale)) by trivial.
      assert (near : each.{e} <> unknown -> forall pair,
        (pair - 5 <= seed e * seed_scale * fading first_step (top - each.{e}) <= pair + 5)%R ->
        is_near_seed pair (s e * scale)).
      { intros []%exponents **. rewrite scaled_seed_is.
        destruct Rlt_dec; [lra | eapply near_seed; eauto]. }
      assert (faded : 0 <= top - each.{e} -> (0 < fading first_step (top - each.{e}) <= 1)%R)
        by (apply fading_range; numerals; lra).
      run; do 3 (split; trivial); (split; [intros j ?; resolve_reads; apply untouched; lia |]).
      all: one_more; [intros j ? |]; resolve_reads; auto; rewrite ?no_value, ?no_depth; (split;
        [lia |]).
      all: try (intros ?%Z.eqb_eq; rewrite scaled_seed_is, entry_zero by trivial; exists 0%R; lra).
      all: intros _; apply near; [lia |]; specialize (faded ltac:(lia)).
      all: specialize (off ltac:(lia)).
      + replace (of_int64 r). replace (of_int64 r0). split; nra.
      + pose proof (nothing_left (top - each.{e}) ltac:(lia)) as tiny.
        set (f := fading first_step (top - _)) in *. clearbody f.
        assert (0 <= a <= 2 ^ 60) as [low high] by lia. revert tiny. lift low. lift high.
        split; nra.
    - intros [[ds known] vs] (? & ? & ? & _ & done). run.
      split; [do 2 (split; trivial) | split; trivial]; intros e ?; now apply done.
  Qed.

  Lemma scaledPoint_spec d scale meter :
    is_dense m x d -> is_positive scale ->
    yields (scaledPoint' instance d scale meter) (fun r => length r = m /\ forall e, below m e ->
      r.{e} <> unknown -> is_allowed instance x e /\ is_off_by 5 r.{e} (x e * value scale)).
  Proof.
    intros (? & count & dense) positive. pose proof (positive_value _ positive). destruct positive.
    unfold scaledPoint', UNKNOWN', LARGEST', ERROR'. cbn [bind]. rewrite count.
    run using (multipliersOf_spec, negated_spec, scaledBounds_spec m); try lra.
    invariant (fun n r => length r = m /\ forall e, below n e ->
      r.{e} <> unknown -> is_allowed instance x e /\ is_off_by 5 r.{e} (x e * value scale)).
    - split; [routine | none_yet].
    - intros e results edge [? earlier]. destruct (dense e edge) as [absent listed].
      destruct (mark_of m _ _ r0 e (has_lower _ instance_ok) ltac:(eassumption) edge)
        as (? & _ & _ & lower).
      destruct (mark_of m _ _ r2 e (has_upper _ instance_ok) ltac:(eassumption) edge)
        as (? & _ & _ & upper).
      replace (value r1) with (- value scale)%R in upper by easy. straight slotOf_spec.
      set (floor := r0.{_}) in *. set (ceiling := r2.{_}) in *. clearbody floor ceiling.
      assert (inside : forall n, (n <> unknown -> is_off_by 5 n (x e * value scale)) ->
        (0 < x e)%R -> (0 < seed e)%R -> unknown < n < 2 ^ 61 -> floor <= 0 \/ floor + 6 <= n ->
        ceiling + 6 + n <= 0 -> is_allowed instance x e /\ is_off_by 5 n (x e * value scale)).
      { intros n off ? ? ? above under. specialize (off ltac:(lia)). split; trivial.
        split; [| split; lra].
        split; [intros l [down near]%lower | intros u [_ near]%upper]; specialize (near ltac:(lia)).
        - destruct above as [?%down | above]; [| lift above]; nra.
        - lift under. nra. }
      result (fun has : bool => if has then 0 <= (places d).[e] else x e = 0%R).
      { step I; [destruct listed as [? ->]; [lia |] |]; run; [| apply absent; lia].
        destruct (_ =? 0) eqn:?; cbn [negb]; [apply entry_zero |]; lia. }
      intros [] here; [destruct (listed here) as [? is_entry] |].
      all: run using (scaledEntry_spec (value scale), isAboveZero_spec, isModerate_spec); split;
        trivial.
      all: one_more; [intros j ? |]; resolve_reads; auto; try lia; intros _.
      1, 2: rewrite <- is_entry in *; replace (of_int64 r5); apply inside; trivial; lia.
      replace (of_int64 r4). unfold is_allowed. rewrite here. split; [split; [| split; lra] | lra].
      split; [intros l [down _]%lower | intros u [down _]%upper]; specialize (down ltac:(lia)); nra.
    - intros. now run.
  Qed.

  Lemma estimateOf_spec d radius meter :
    is_dense m x d -> proper radius ->
    yields (estimateOf' instance d rho radius meter) (fun r => let covered := Estimate'covered r in
      length covered = m /\ proper (Estimate'drift r) /\
      (forall e, below m e -> covered.[e] = true -> is_allowed instance x e) /\
      (Sum m (fun e => if covered.[e] then edge_drift p x (potential_of rho) e else 0) <=
       value (Estimate'drift r))%R).
  Proof.
    intros. unfold estimateOf', LARGEST', EXPONENT_SCALE'. change LEAST_SLACK' with 19.
    straight (exponentsOf_spec, exponential_spec, scaleForVector_spec).
    rename r into exponents, r1 into seed_scale.
    assert (encloses_exp r0 _) as (least_ok & most_ok & near) by eassumption.
    destruct r0 as [? low ? high]. tidy.
    do 2 step positive_quotient. rename r into scale.
    assert (is_positive scale /\ is_positive seed_scale) as [scale_ok seed_ok] by now split.
    pose proof scale_ok as []. pose proof seed_ok as []. pose proof least_ok as [].
    pose proof most_ok as [].
    straight (truncated_spec, clamped_spec). apply positive_value in scale_ok, seed_ok, most_ok.
    result (fun blunt => blunt = false ->
      is_scale_for (value scale) (value seed_scale) (Exponents'top exponents)).
    { run using (product_spec, isAtMost_spec); intros; passed. split; trivial.
      replace (value SHARPNESS') with (1 - first_step)%R in * by (unfold value; cbn; lra).
      change (IZR (Exponents'top exponents) * first_step)%R
        with (value (Build_Rational' (Exponents'top exponents) (2 ^ 48))).
      replace (value seed_scale) with (value scale * value high)%R
        by (replace (value scale); field; lra).
      split; nra. }
    intros [] sharp; [| specialize (sharp eq_refl)].
    { run using noEdges_spec. tidy. rewrite value_ZERO, Sum_zero by trivial.
      repeat split; routine; easy || lra. }
    do 2 step multipliersOf_spec. apply yields_bind.
    eapply yields_weaken; [now apply (seedsOf_spec (value scale) (value seed_scale)) |].
    intros seeds (? & ? & seeded). apply yields_bind.
    eapply yields_weaken; [now apply (decayed_spec m) |].
    intros last [decay_ok faded]. cbn [bind]. apply yields_bind.
    eapply yields_weaken; [now apply scaledPoint_spec |]. intros given [? pointed].
    set (term e := (edge_drift p x (potential_of rho) e * value scale)%R).
    apply yields_bind. eapply yields_weaken; [apply (missesOf_spec m) with (term := term);
      routine |].
    { intros e edge ? known ?. destruct (pointed e edge known) as [[inside _] ?]. subst term.
      cbv beta zeta.
      split; [apply Rmult_le_pos; [apply Rabs_pos | lra] |].
      eapply Rle_trans; [| eapply miss_suffices; eauto; now apply decay_ok].
      rewrite <- Rmult_minus_distr_r, Rabs_mult, (Rabs_pos_eq (value scale)) by lra.
      apply Rmult_le_compat_r; [lra | now apply clamp_is_nearer]. }
    intros misses (? & ? & covered & total). run using quotient_spec. tidy.
    do 2 (split; trivial). split; [intros; apply pointed; auto |].
    apply (Rmult_le_reg_l (value scale)); trivial. rewrite Sum_scale.
    eapply Rle_trans; [| eapply Rle_trans; [exact total |]].
    - apply Sum_le. intros e _. unfold term. destruct _.[e]; lra.
    - right. replace (value r1). field. lra.
  Qed.
End Estimate.
