(* fixed-point.ts, the multipliers: a coefficient times its unit's three limbs is its scaled entry, nearly. *)
From Matchpoint Require Export FixedPoint.

(** What the four entries for a scaled unit t promise. *)
Record is_multiplier (t : R) (largest whole first second : Z) : Prop := {
  limbs_small : 0 <= largest /\ Z.abs first <= 2 ^ 31 /\ Z.abs second <= 2 ^ 31;
  limbs_close : 0 < largest \/ whole = 0 ->
    rounds (t * IZR (2 ^ 62)) (whole * 2 ^ 62 + first * 2 ^ 31 + second);
  far_below : forall c, largest < Z.abs c -> c * whole < 0 -> (IZR c * t <= IZR (- 2 ^ 61))%R;
}.

Lemma multiplier_made t exact :
  rounds (t * IZR (2 ^ 62)) exact ->
  let fixed := Z.max (- (2 ^ 62 * 2 ^ 62)) (Z.min exact (2 ^ 62 * 2 ^ 62)) in
  let whole := fixed ÷ 2 ^ 31 ÷ 2 ^ 31 in
  let first := Z.rem (fixed ÷ 2 ^ 31) (2 ^ 31) in
  let second := Z.rem fixed (2 ^ 31) in
  let largest := (2 ^ 63 - 1) ÷ (2 * Z.abs whole + 1) in
  0 <= largest < 2 ^ 63 /\ Z.abs whole <= 2 ^ 62 /\ Z.abs first <= 2 ^ 31 /\
    Z.abs second <= 2 ^ 31 /\
  is_multiplier t largest whole first second.
Proof.
  intros near fixed whole first second largest.
  assert (limbs : fixed = whole * 2 ^ 62 + first * 2 ^ 31 + second /\
            Z.abs first < 2 ^ 31 /\ Z.abs second < 2 ^ 31 /\
            (0 <= fixed -> 0 <= whole /\ 0 <= first /\ 0 <= second) /\
            (fixed <= 0 -> whole <= 0 /\ first <= 0 /\ second <= 0)).
  { subst whole first second. clear. clearbody fixed. Z.to_euclidean_division_equations. lia. }
  clearbody whole first second.
  destruct (floor_spec (2 ^ 63 - 1) (2 * Z.abs whole + 1)) as [? quotient];
    try lia. fold largest in H, quotient. clearbody largest.
  assert (0 <= largest < 2 ^ 63) by (clear limbs; nia).
  assert (capped : 0 < largest -> Z.abs whole < 2 ^ 62) by (clear limbs; nia).
  assert (reach :
    forall c, largest < Z.abs c -> whole <> 0 -> 2 ^ 63 <= 3 * (Z.abs c * Z.abs whole))
    by (clear limbs capped; intros; nia).
  clear quotient. repeat (split; [lia |]). split; [lia | |].
  - intros. now replace (_ + second) with exact by lia.
  - intros c beyond opposite. specialize (reach c beyond ltac:(nia)).
    assert (bound : 2 ^ 62 * (c * whole) + Z.abs c <= - 2 ^ 61 * 2 ^ 62).
    { clear - reach opposite.
      assert (Z.abs c * 1 <= Z.abs c * Z.abs whole) by (apply Z.mul_le_mono_nonneg_l; lia).
      rewrite <- Z.abs_mul in *. generalize dependent (c * whole). lia. }
    assert (0 < whole /\ c < 0 \/ whole < 0 /\ 0 < c) as [[? sign] | [? sign]]
      by (apply Z.lt_mul_0 in opposite; clear - opposite; lia).
    + assert (order : whole * 2 ^ 62 <= exact) by (clear bound reach opposite; lia).
      rewrite Z.abs_neq in bound by lia. apply IZR_lt in sign. destruct near as [near _].
      revert near. lift bound. lift order. intros. nra.
    + assert (order : exact <= whole * 2 ^ 62) by (clear bound reach opposite; lia).
      rewrite Z.abs_eq in bound by lia. apply IZR_lt in sign. destruct near as [near _].
      revert near. lift bound. lift order. intros. nra.
Qed.

Definition multiplier_at (multipliers : array int64) k t :=
  is_multiplier t (of_int64 multipliers.[4 * k]) (of_int64 multipliers.[4 * k + 1]) (of_int64 multipliers.[4 * k + 2])
    (of_int64 multipliers.[4 * k + 3]).

Definition are_multipliers (scale : R) (v : Vector') multipliers :=
  length multipliers = 4 * length (units v) /\
  forall k, below (length (units v)) k -> multiplier_at multipliers k (value (units v).[k] * scale).

Lemma multipliersOf_spec v scale meter :
  is_vector v -> proper scale ->
    yields (multipliersOf' (units v) scale meter) (are_multipliers (value scale) v).
Proof.
  intros (_ & ? & _ & _ & ?) ?. pose proof (length_nonnegative (units v)).
  unfold multipliersOf', LARGEST_INT64', LARGEST_FIXED', LIMB', CAP'. run using product_spec.
  rename r into finer. rewrite value_whole in *.
  invariant (fun n multipliers => length multipliers = 4 * length (units v) /\
    forall k, below n k -> multiplier_at multipliers k (value (units v).[k] * value scale)).
  - split; [apply length_constant; lia | none_yet].
  - intros k multipliers inside (? & earlier). do 4 step truncated_spec.
    destruct (multiplier_made (value (units v).[k] * value scale) r) as (? & ? & ? & ? & made).
    { rewrite Rmult_assoc. congruence. }
    do 2 step clamped_spec. set (fixed := Z.max _ _) in *. clearbody fixed. do 4 step I.
    set (whole := _ ÷ 2 ^ 31 ÷ _) in *. set (first := Z.rem (_ ÷ _) _) in *.
    run using magnitude_spec.
    split; [trivial | one_more; [intros j ? |]]; unfold multiplier_at; resolve_reads.
    + now apply earlier.
    + subst first. congruence.
  - intros. now run.
Qed.

Section Entry.
  Variables (scale : R) (v : Vector') (multipliers : array int64) (i : Z).
  Hypothesis v_ok : is_vector v.
  Hypothesis multipliers_ok : are_multipliers scale v multipliers.
  Hypothesis inside : below (size v) i.
  Notation c := (of_int64 (coefficients v).[i]).
  Notation k := (unit_indices v).[i].

  Definition fits_word := Z.abs c <= of_int64 multipliers.[4 * k] \/ of_int64 multipliers.[4 * k + 1] = 0.

  Lemma entries_exist : 0 <= k < 2 ^ 29 /\ 4 * k + 3 < length multipliers.
  Proof.
    pose proof (has_unit v i v_ok inside). destruct v_ok as (_ & ? & _), multipliers_ok. arithmetic.
  Qed.

  (** An integer within n of c × the limbs is within n + 2 of the scaled entry. *)
  Lemma near_limbs result n :
    fits_word ->
    Z.abs (result * 2 ^ 62 - c * (of_int64 multipliers.[4 * k + 1] * 2 ^ 62 +
             of_int64 multipliers.[4 * k + 2] * 2 ^ 31 + of_int64 multipliers.[4 * k + 3])) <= n * 2 ^ 62 ->
    (IZR result - IZR n - 2 <= entry_of v i * scale <= IZR result + IZR n + 2)%R.
  Proof.
    unfold fits_word, entry_of. intros in_word.
    destruct (proj2 multipliers_ok k (has_unit v i v_ok inside)) as [_ close _].
    set (limbs := _ + of_int64 multipliers.[4 * k + 3]) in *. clearbody limbs.
    intros [low high]%Z.abs_le. lift low. lift high. rewrite Rmult_assoc.
    destruct (Z.eq_dec c 0) as [zero |]; [rewrite zero in *; lra |].
    destruct close as [close _]; [lia |].
    pose proof (int64_range (coefficients v).[i]) as [above under].
    apply Z.lt_le_incl in under. revert close. lift above. lift under.
    generalize (value (units v).[k] * scale)%R. intros t close.
    assert (- 9223372036854775808 <= IZR c * (t * 4611686018427387904 - IZR limbs) <=
            9223372036854775808)%R by (set (d := (t * _ - _)%R); assert (-1 < d < 1)%R
              by (subst d; lra);
                                       clearbody d; clear - above under H; nra).
    lra.
  Qed.

  Lemma split_coefficient :
    let high := c ÷ 2 ^ 31 in let low := c - high * 2 ^ 31 in
    Z.abs (low * of_int64 multipliers.[4 * k + 2]) <= 2 ^ 62 /\
    Z.abs (high * of_int64 multipliers.[4 * k + 3]) <= 2 ^ 63 /\
    Z.abs (low * of_int64 multipliers.[4 * k + 3]) <= 2 ^ 62.
  Proof.
    destruct (proj2 multipliers_ok k (has_unit v i v_ok inside)) as [(_ & ? & ?) _ _]. intros.
    assert (Z.abs high <= 2 ^ 32 /\ Z.abs low <= 2 ^ 31) as [].
    { pose proof (int64_range (coefficients v).[i]) as range. subst low high. clear - range.
      Z.to_euclidean_division_equations. lia. }
    rewrite !Z.abs_mul. repeat split.
    all: (etransitivity; [apply Z.mul_le_mono_nonneg; eauto using Z.abs_nonneg | lia]).
  Qed.

  Lemma fitsWord_spec : yields (fitsWord' c multipliers k) (fun ok => decides ok fits_word).
  Proof.
    pose proof entries_exist. unfold fitsWord', fits_word.
    run; try destruct (_ =? 0) eqn:?; cbn [decides]; lia.
  Qed.

  (** What [scaled] computes. *)
  Definition scaled_entry :=
    c * of_int64 multipliers.[4 * k + 1] + c ÷ 2 ^ 31 * of_int64 multipliers.[4 * k + 2] +
    ((c - c ÷ 2 ^ 31 * 2 ^ 31) * of_int64 multipliers.[4 * k + 2] ÷ 2 ^ 31 +
     c ÷ 2 ^ 31 * of_int64 multipliers.[4 * k + 3] ÷ 2 ^ 31).

  Lemma scaled_near :
    fits_word -> (IZR scaled_entry - 5 <= entry_of v i * scale <= IZR scaled_entry + 5)%R.
  Proof.
    intros in_word. unfold scaled_entry.
    destruct split_coefficient as (_ & _ & small). set (high := c ÷ 2 ^ 31) in *.
    set (a := (c - high * 2 ^ 31) * of_int64 multipliers.[4 * k + 2]).
    set (b := high * of_int64 multipliers.[4 * k + 3]).
    pose proof (Z.quot_rem' a (2 ^ 31)). pose proof (Z.rem_bound_abs a (2 ^ 31) ltac:(lia)).
    pose proof (Z.quot_rem' b (2 ^ 31)). pose proof (Z.rem_bound_abs b (2 ^ 31) ltac:(lia)).
    set (result := _ + (_ + b ÷ _)). destruct (near_limbs result 3); [trivial | | lra].
    subst result. generalize dependent (a ÷ 2 ^ 31). generalize dependent (Z.rem a (2 ^ 31)).
    generalize dependent (b ÷ 2 ^ 31). generalize dependent (Z.rem b (2 ^ 31)).
    subst a b. clearbody high. clear - small. intros. lia.
  Qed.

  Lemma scaled_spec :
    fits_word -> yields (scaled' c multipliers k)
      (fun r => IZR r - 5 <= entry_of v i * scale <= IZR r + 5)%R.
  Proof. intros. pose proof entries_exist. unfold scaled', LIMB'. run. now apply scaled_near. Qed.

  Lemma far_bound limit :
    - 2 ^ 61 <= limit -> of_int64 multipliers.[4 * k] < Z.abs c ->
    0 <= c /\ of_int64 multipliers.[4 * k + 1] < 0 \/ c <= 0 /\ 0 < of_int64 multipliers.[4 * k + 1] ->
    (entry_of v i * scale <= IZR limit)%R.
  Proof.
    intros reachable%IZR_le **.
    destruct (proj2 multipliers_ok k (has_unit v i v_ok inside)) as [[? _] _ far].
    unfold entry_of. rewrite Rmult_assoc. eapply Rle_trans; [apply far; trivial | exact reachable].
    assert (c <> 0) by lia. nia.
  Qed.

  Lemma largest_nonnegative : 0 <= of_int64 multipliers.[4 * k].
  Proof. apply (proj2 multipliers_ok k (has_unit v i v_ok inside)). Qed.

  Lemma isBelow_spec limit :
    - 2 ^ 61 <= limit ->
    yields (isBelow' c multipliers k limit)
      (fun ok => ok = true -> (entry_of v i * scale <= IZR limit)%R).
  Proof.
    intros. pose proof entries_exist.
    unfold isBelow', ERROR'. run using (fitsWord_spec, scaled_spec); intros passes.
    1: apply Z.leb_le in passes; lift passes; lra.
    all: unfold fits_word in *; apply far_bound; lia.
  Qed.

  Lemma rough_bound limit :
    fits_word -> c * of_int64 multipliers.[4 * k + 1] + c ÷ 2 ^ 31 * of_int64 multipliers.[4 * k + 2] <=
      limit - 2 ^ 33 ->
    (entry_of v i * scale <= IZR limit)%R.
  Proof.
    intros ? passes. pose proof split_coefficient as small. cbv zeta in small.
    set (high := c ÷ 2 ^ 31) in *. clearbody high. set (rough := c * _ + _) in passes.
    destruct (near_limbs rough (2 ^ 33 - 2)) as [_ under];
      [trivial | subst rough; clear - small; lia |].
    clearbody rough. revert under. lift passes. lra.
  Qed.
End Entry.
