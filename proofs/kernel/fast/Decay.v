(* decay.ts: each digit's factor changes what a pair stands for by no more than is said. *)
From Matchpoint Require Export Exponential.
Open Scope Z_scope.

Notation "a .{ i }" := (of_int64 a.[i]) (at level 2, left associativity, format "a .{ i }").

Definition fading (step : R) (depth : Z) := exp (- (IZR depth * step)).

Lemma fading_range step d : (0 <= step)%R -> 0 <= d -> (0 < fading step d <= 1)%R.
Proof. intros ? ?%IZR_le. apply exp_at_most_1. nra. Qed.

Lemma fading_0 step : fading step 0 = 1%R.
Proof. unfold fading. now rewrite Rmult_0_l, Ropp_0, exp_0. Qed.

Lemma fading_plus step a b : fading step (a + b) = (fading step a * fading step b)%R.
Proof. unfold fading. rewrite <- exp_plus, plus_IZR. f_equal. ring. Qed.

Lemma fading_times step a b : fading (IZR b * step) a = fading step (a * b).
Proof. unfold fading. now rewrite mult_IZR, Rmult_assoc. Qed.

Definition are_factors_for step (error : Z) factors n := forall j, below n j ->
  0 <= factors.{j} <= 2 ^ 60 /\
    (0 <= IZR (2 ^ 60) * fading step j - IZR factors.{j} <= IZR error)%R.

Notation is_ratio e step := (encloses e (IZR (2 ^ 136) * fading step 1)).

Lemma tableOf_spec step ratio n meter :
  (0 <= step)%R -> is_ratio ratio step -> 0 <= n ->
  yields (tableOf' ratio n meter) (fun t =>
    length (Table'factors t) = n /\ are_factors_for step (Table'error t) (Table'factors t) n /\
    is_ratio (Table'next t) (IZR n * step)).
Proof.
  intros. unfold tableOf', exactly', GUARD'. change (num FINE') with (2 ^ 136). run.
  invariant (fun k '(factors, power, widths) => length factors = n /\ 0 <= widths /\
    encloses power (IZR (2 ^ 136) * fading step k) /\
      are_factors_for step (widths ÷ 2 ^ 76 + 2) factors k).
  - do 2 (split; [routine |]). split; [| none_yet]. rewrite fading_0, Rmult_1_r.
    now apply encloses_itself.
  - intros k [[factors power] widths] [] (? & ? & held & earlier).
    pose proof (enclosed_order _ _ held). pose proof held as (? & above & under).
    pose proof (fading_range step k ltac:(trivial) ltac:(trivial)).
    set (wider := widths + (high_end power - low_end power)).
    assert (low_end power <= 2 ^ 136) by (apply le_IZR; revert above; numerals; lra).
    assert (0 <= low_end power ÷ 2 ^ 76 <= 2 ^ 60 /\ widths ÷ 2 ^ 76 + 2 <= wider ÷ 2 ^ 76 + 2 /\
            low_end power ÷ 2 ^ 76 * 2 ^ 76 <= low_end power /\
            high_end power <= (low_end power ÷ 2 ^ 76 + (wider ÷ 2 ^ 76 + 2)) * 2 ^ 76)
      as (? & grows%IZR_le & down & up) by (subst wider; Z.to_euclidean_division_equations; lia).
    run using (enclosedProduct_spec (IZR (2 ^ 136) * fading step k) (IZR
      (2 ^ 136) * fading step 1)).
    do 2 (split; [routine |]). split.
    { eapply eq_ind; [eassumption |]. rewrite fading_plus. numerals. field. }
    fold wider. one_more; [intros j before; specialize (earlier j before) |]; resolve_reads.
    + split; [tauto | lra].
    + replace (of_int64 r). split; [lia |]. revert above under. lift down. lift up. lra.
  - intros [[factors power] widths] (? & ? & ? & ?). run. tidy. now rewrite fading_times, Z.mul_1_l.
Qed.

Lemma timesFactor_spec v f :
  0 <= v <= 2 ^ 60 -> 0 <= f <= 2 ^ 60 ->
  yields (timesFactor' v f) (fun r => 0 <= r <= 2 ^ 60 /\ r * 2 ^ 60 <= v * f <= (r + 2) * 2 ^ 60).
Proof.
  intros. unfold timesFactor', HALF_WORD'. run.
  assert (limbs : forall n, 0 <= n -> exists high low,
            n ÷ 2 ^ 30 = high /\ n = high * 2 ^ 30 + low /\ 0 <= high /\ 0 <= low < 2 ^ 30).
  { clear. intros. exists (n ÷ 2 ^ 30), (Z.rem n (2 ^ 30)). Z.to_euclidean_division_equations. lia.
    }
  assert (v * f <= 2 ^ 60 * 2 ^ 60) by nia.
  destruct (limbs v) as (a & b & -> & -> & ? & first); [lia |].
  destruct (limbs f) as (c & d & -> & -> & ? & second); [lia |].
  rewrite !Z.add_simpl_l. assert (0 <= b * d <= 2 ^ 30 * 2 ^ 30) by (clear - first second; nia).
  assert (0 <= a * c /\ 0 <= b * c + a * d) as [] by (clear H H0 H1; nia).
  destruct (limbs (b * c + a * d)) as (g & h & -> & ?); lia.
Qed.

Definition is_decay n d :=
  length (Decay'values d) = n /\ length (Decay'depths d) = n /\
  forall i, below n i -> 0 <= (Decay'values d).{i} <= 2 ^ 60 /\ 0 <= (Decay'depths d).{i}.

Definition stands_for step d i := (IZR (Decay'values d).{i} * fading step (Decay'depths d).{i})%R.

Lemma one_digit step base error v digit rest f r :
  (0 <= step)%R -> 0 <= base -> 0 <= rest -> 0 <= v <= 2 ^ 60 ->
  (0 <= IZR (2 ^ 60) * fading step digit - IZR f <= IZR error)%R ->
  r * 2 ^ 60 <= v * f <= (r + 2) * 2 ^ 60 ->
  (0 <= IZR v * fading step (digit + rest * base) - IZR r * fading
    (IZR base * step) rest <= IZR error + 2)%R.
Proof.
  intros ? ? ? [least most] near [down up]. rewrite fading_times, fading_plus.
  pose proof (fading_range step (rest * base) ltac:(trivial) ltac:(lia)).
  assert (0 <= IZR v * fading step digit - IZR r <= IZR error + 2)%R; [| split; nra].
  revert near. lift least. lift most. lift down. lift up. intros. split; nra.
Qed.

Lemma withoutDigit_spec n step error d factors base :
  (0 <= step)%R -> is_decay n d -> 0 < base < 2 ^ 53 -> length factors = base ->
  are_factors_for step error factors base ->
  yields (withoutDigit' d factors base) (fun r => is_decay n r /\ forall i, below n i ->
    0 <= stands_for step d i - stands_for (IZR base * step) r i <= IZR error + 2)%R.
Proof.
  intros ? (<- & ? & pairs) ? ? table. unfold withoutDigit'. run.
  invariant (fun k '(ds, vs) => length vs = length (Decay'values d) /\
    length ds = length (Decay'values d) /\
    forall i, below k i -> (0 <= vs.{i} <= 2 ^ 60 /\ 0 <= ds.{i}) /\
      (0 <= stands_for step d i - IZR vs.{i} * fading (IZR base * step) ds.{i} <= IZR error + 2)%R).
  - do 2 (split; [routine |]). none_yet.
  - intros k [ds vs] inside (? & ? & earlier). destruct (pairs k inside).
    pose proof (int64_range (Decay'depths d).[k]). set (depth := (Decay'depths d).{k}) in *.
    assert (0 <= depth ÷ base <= depth /\ below base (depth - depth ÷ base * base)) as [? digit]
      by (clear - H0 H1 H6; unfold below; Z.to_euclidean_division_equations; nia).
    destruct (table _ digit). subst depth. run using timesFactor_spec.
    do 2 (split; trivial). one_more; [intros i ? |]; resolve_reads; [auto |]. split; [lia |].
    unfold stands_for. set (depth := (Decay'depths d).{k}) in *.
    replace depth with (depth - depth ÷ base * base + of_int64 r * base) at 1 2 by nia.
    eapply one_digit; eauto; lia.
  - intros [ds vs] (? & ? & done). run. split; [do 2 (split; trivial) |]; intros; now apply done.
Qed.

Notation first_step := (/ IZR (2 ^ 48))%R.

Lemma low_factor y :
  below (2 ^ 30) y ->
  let f := 2 ^ 60 - y * 2 ^ 12 + y * y ÷ 2 ^ 37 - 22 in
  0 <= f <= 2 ^ 60 /\ (0 <= IZR (2 ^ 60) * fading first_step y - IZR f <= 23)%R.
Proof.
  intros [low high%Z.lt_le_incl]. destruct (floor_in_reals (y * y) (2 ^ 37)) as [? floor]; [nia | lia |].
  assert (y * y ÷ 2 ^ 37 <= y) by (apply Z.quot_le_upper_bound; nia).
  set (q := y * y ÷ _) in *. clearbody q. split; [lia |]. lift low. lift high.
  destruct (three_terms (IZR y * first_step)) as [under above]; [numerals; lra |].
  assert (IZR y * IZR y * IZR y <= 1073741824 * 1073741824 * 1073741824)%R
    by (repeat apply Rmult_le_compat; nra).
  revert floor under above. unfold fading. to_reals. numerals. lra.
Qed.

Lemma withoutLowBits_spec n d :
  is_decay n d ->
  yields (withoutLowBits' d) (fun r => is_decay n r /\ forall i, below n i ->
    0 <= stands_for first_step d i - stands_for (IZR (2 ^ 30) * first_step) r i <= 23 + 2)%R.
Proof.
  intros (<- & ? & pairs). unfold withoutLowBits', SERIES_STEPS', WHOLE', STEP', SQUARE_DIVISOR', TAIL'.
  run. set (step := (IZR (2 ^ 30) * first_step)%R).
  invariant (fun k '(ds, vs) =>
    length vs = length (Decay'values d) /\ length ds = length (Decay'values d) /\
    forall i, below k i -> (0 <= vs.{i} <= 2 ^ 60 /\ 0 <= ds.{i}) /\
      (0 <= stands_for first_step d i - IZR vs.{i} * fading step ds.{i} <= 23 + 2)%R).
  - do 2 (split; [routine |]). none_yet.
  - intros k [ds vs] inside (? & ? & earlier). destruct (pairs k inside) as [? deep].
    pose proof (int64_range (Decay'depths d).[k]). set (depth := (Decay'depths d).{k}) in *.
    assert (0 <= depth ÷ 2 ^ 30 <= depth /\ below (2 ^ 30) (depth - depth ÷ 2 ^ 30 * 2 ^ 30))
      as [? []%low_factor] by (clear - deep; unfold below; Z.to_euclidean_division_equations; lia).
    subst depth. run using timesFactor_spec.
    do 2 (split; trivial). one_more; [intros i ? |]; resolve_reads; [auto |]. split; [lia |].
    unfold stands_for. set (depth := (Decay'depths d).{k}) in *.
    replace depth with (depth - depth ÷ 2 ^ 30 * 2 ^ 30 + of_int64 r * 2 ^ 30) at 1 2 by lia.
    eapply one_digit; eauto; try lia. numerals. lra.
  - intros [ds vs] (? & ? & done). run. split; [do 2 (split; trivial) |]; intros; now apply done.
Qed.

Lemma baseFor_spec n :
  yields (baseFor' n) (fun b => 0 < Power'exponent b /\ 0 < Power'value b <= 2 ^ 14).
Proof.
  unfold baseFor', MOST_DOUBLINGS'. run. invariant (fun k '(e, v) => 0 < e /\ 0 < v <= 4 * 2 ^ k).
  - lia.
  - intros k [e v] [] ?. run; rewrite Z.pow_add_r; lia.
  - intros [e v] ?. run. tidy. lia.
Qed.

Lemma table_precision : is_power TABLE_PRECISION'.
Proof. now split. Qed.
#[export] Hint Resolve table_precision : routine.

Lemma decayed_spec n start meter :
  is_decay n start ->
  yields (decayed' start meter) (fun r => is_decay n (Decayed'decay r) /\
    forall i, below n i -> (Decay'depths (Decayed'decay r)).{i} = 0 ->
      (0 <= stands_for first_step start i - IZR (Decay'values (Decayed'decay r)).{i} <= IZR
        (Decayed'error r))%R).
Proof.
  intros. unfold decayed', TABLE_BITS', EXPONENT_SCALE', SERIES_STEPS', TAIL'.
  do 2 step baseFor_spec. rename r into base.
  assert (0 <= (24 - 1) ÷ Power'exponent base <= 23) by (Z.to_euclidean_division_equations; nia).
  straight exponential_spec. assert (encloses_exp r _) as (least & most & near) by eassumption.
  assert (is_positive FINE') by now split. pose proof least as []. pose proof most as [].
  run using (enclosedSize_spec, withoutLowBits_spec n).
  invariant (fun _ '(d, error, ratio) => exists step, (0 <= step)%R /\ is_ratio ratio step /\
    is_decay n d /\
    forall i, below n i -> (0 <= stands_for first_step start i - stands_for step d i <= IZR
      error)%R).
  - exists (IZR (2 ^ 30) * first_step)%R. split; [numerals; lra |].
    split; [| split; trivial; replace (IZR (22 + 3)) with (23 + 2)%R by (cbn; lra); trivial].
    replace (fading _ 1) with (exp (value (Build_Rational' (- 2 ^ 30) (2 ^ 48))))
      by (unfold fading, value; tidy; f_equal; to_reals; numerals; lra).
    apply positive_value in least, most. unfold encloses in *. tidy.
    rewrite !Rabs_pos_eq in * by lra. change FINE' with (Build_Rational' (2 ^ 136) 1) in *.
    rewrite value_whole in *. assert (0 < IZR (2 ^ 136))%R by now apply IZR_lt.
    split; [tauto | split; nra].
  - intros _ [[d error] ratio] _ (step & ? & ? & ? & so_far). do 4 step (tableOf_spec step).
    run using (withoutDigit_spec n step (Table'error r3)). exists (IZR (Power'value base) * step)%R.
    split; [apply Rmult_le_pos; trivial; apply IZR_le; lia |]. do 2 (split; trivial).
    intros i inside.
    specialize (so_far i inside). to_reals.
    match goal with digit : forall i, below n i -> _ |- _ => specialize (digit i inside) end. lra.
  - intros [[d error] ratio] (step & _ & _ & ? & done). run. tidy. split; trivial.
    intros i inside none.
    specialize (done i inside). unfold stands_for at 2 4 in done. rewrite none, fading_0 in done.
    lra.
Qed.
