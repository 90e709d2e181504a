(* exponential.ts: the enclosures hold what they should, whatever the precision. *)
From Matchpoint Require Export Vectors Series.
Open Scope Z_scope.

Notation low_end := Enclosure'low.
Notation high_end := Enclosure'high.

Definition encloses (e : Enclosure') (t : R) :=
  0 <= low_end e /\ (IZR (low_end e) <= t <= IZR (high_end e))%R.

Definition is_power (p : Power') :=
  1 <= Power'exponent p <= 2 ^ 30 /\ Power'value p = 2 ^ Power'exponent p.

Lemma power_large p : is_power p -> Power'exponent p < Power'value p.
Proof. intros [? ->]. apply Z.pow_gt_lin_r; lia. Qed.

Lemma powerAbove_spec n meter :
  0 <= n -> yields (powerAbove' n meter) (fun p => is_power p /\ (n <= 2 ^ 30 ->
    n < Power'value p)).
Proof.
  intros. unfold powerAbove', MOST_SQUARINGS'. result (fun r => r = Z.min n 30); [run; lia |].
  intros ? ->. run.
  assert (power : forall k, 0 <= k <= 30 -> is_power (Build_Power' (2 ^ k) (2 ^ 2 ^ k))).
  { intros k ?. split; trivial. tidy. pose proof (Z.pow_le_mono_r 2 k 30). lia. }
  invariant (fun k '(e, v) => e = 2 ^ k /\ v = 2 ^ 2 ^ k).
  - now split.
  - intros k [e v] [] [-> ->]. run; [split; [apply power | tidy]; lia |].
    rewrite <- Z.pow_add_r, (Z.pow_add_r 2 k 1) by lia. split; f_equal; lia.
  - intros [e v] [-> ->]. run. specialize (power (Z.min n 30) ltac:(lia)). split; trivial.
    apply power_large in power. tidy. intros. eapply Z.le_lt_trans; [| exact power].
    destruct (Z.min_spec n 30) as [[_ ->] | [_ ->]]; trivial.
    apply Z.lt_le_incl, Z.pow_gt_lin_r; lia.
Qed.

Lemma encloses_itself n : 0 <= n -> encloses (Build_Enclosure' n n) (IZR n).
Proof. split; tidy; trivial; lra. Qed.

Lemma enclosed_order e t : encloses e t -> low_end e <= high_end e.
Proof. intros []. apply le_IZR. lra. Qed.

(** Division of a number that is 0 or more, in reals. *)
Lemma floor_in_reals a d :
  0 <= a -> 0 < d -> 0 <= a ÷ d /\
    (IZR (a ÷ d) * IZR d <= IZR a <= (IZR (a ÷ d) + 1) * IZR d - 1)%R.
Proof.
  intros. pose proof (Z.quot_rem' a d). pose proof (Z.rem_bound_pos a d).
  split; [now apply Z.quot_pos |].
  assert (a ÷ d * d <= a <= (a ÷ d + 1) * d - 1) as [low high] by lia. lift low. lift high. lra.
Qed.

Lemma enclosedProduct_spec s t a b d meter :
  encloses a s -> encloses b t -> 0 < d ->
  yields (enclosedProduct' a b d meter)
    (fun r => encloses r (s * t / IZR d) /\ low_end r = low_end a * low_end b ÷ d).
Proof.
  intros first second positive. pose proof (enclosed_order _ _ first).
  pose proof (enclosed_order _ _ second). destruct first as [a_low ?], second as [b_low ?].
  unfold enclosedProduct'. run. split; trivial.
  destruct (floor_in_reals (low_end a * low_end b) d) as [? [down _]]; [nia | trivial |].
  destruct (floor_in_reals (high_end a * high_end b + d - 1) d) as [_ [_ up]]; [nia | trivial |].
  split; trivial. tidy. revert down up. to_reals. intros. lift a_low. lift b_low.
  apply IZR_lt in positive. assert (s * t / IZR d * IZR d = s * t)%R by (field; lra).
  assert (IZR (low_end a) * IZR (low_end b) <= s * t <= IZR (high_end a) * IZR (high_end b))%R
    by (split; apply Rmult_le_compat; lra).
  split; apply (Rmult_le_reg_r (IZR d)); lra.
Qed.

Lemma Rabs_value a : proper a -> Rabs (value a) = (IZR (Z.abs (num a)) / IZR (den a))%R.
Proof.
  intros ?%den_positive%Rinv_0_lt_compat. unfold value, Rdiv.
  now rewrite abs_IZR, Rabs_mult, (Rabs_pos_eq (/ _)) by lra.
Qed.

Lemma enclosedSize_spec a scale meter :
  proper a -> is_positive scale ->
  yields (enclosedSize' a scale meter) (fun r => encloses r (Rabs (value a) * value scale)).
Proof.
  intros ? []. unfold enclosedSize', exactly'.
  run using (magnitude_spec, enclosedProduct_spec (IZR (Z.abs (num a))) (IZR (num scale)));
    try (apply encloses_itself; lia).
  rewrite Rabs_value by trivial. eapply eq_ind; [eassumption | fractions].
Qed.

Lemma series_spec z y one terms meter :
  0 < one -> 0 <= terms -> (0 <= z <= / 2)%R -> encloses y (IZR one * z) ->
  yields (series' y one terms meter) (fun r => one <= low_end r /\ encloses r (IZR one * exp z)).
Proof.
  intros positive ? small ?. pose proof (IZR_lt _ _ positive). unfold series', exactly'. run.
  invariant (fun n '(high, low, term) => one <= low /\
    encloses term (IZR one * series_term z (Z.to_nat n)) /\
    (IZR low <= IZR one * E1 z (Z.to_nat n) <= IZR high)%R).
  - unfold encloses, series_term, E1. cbn. repeat split; lia || lra.
  - intros n [[high low] term] [] (? & ? & ?).
    run using (enclosedProduct_spec (IZR one * series_term z (Z.to_nat n)) (IZR one * z)).
    replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
    assert (next : encloses r (IZR one * series_term z (S (Z.to_nat n)))).
    { eapply eq_ind; [eassumption |]. rewrite next_term, S_INR, INR_IZR_INZ, Z2Nat.id by trivial.
      to_reals. field. assert (0 <= IZR n)%R by now apply IZR_le. lra. }
    pose proof next as []. split; [lia | split; trivial]. rewrite next_sum. to_reals. lra.
  - intros [[high low] term] (? & [] & ?). run. destruct (series_encloses z (Z.to_nat terms) small).
    split; trivial. split; tidy; [lia | to_reals; split; nra].
Qed.

(** Its upper end counts only if it has one. *)
Definition holds_exp (r : Range') (t : R) :=
  is_range r /\ (value (Range'least r) <= exp t)%R /\
  (Range'hasMost r = true -> (exp t <= value (Range'most r))%R).

Definition encloses_exp (r : Range') (t : R) :=
  is_positive (Range'least r) /\ is_positive (Range'most r) /\
  (value (Range'least r) <= exp t <= value (Range'most r))%R.

Lemma value_times n d : 0 < d -> (value (Build_Rational' n d) * IZR d = IZR n)%R.
Proof. intros. fractions. Qed.

Lemma size_times a : proper a -> (Rabs (value a) * IZR (den a) = IZR (Z.abs (num a)))%R.
Proof. intros. rewrite Rabs_value by trivial. fractions. Qed.

(** From exp |t| to exp t. *)
Lemma either_way t one e :
  proper t -> 0 < one <= low_end e -> encloses e (IZR one * exp (Rabs (value t))) ->
  let over n d := Build_Rational' n d in
  encloses_exp (if num t <? 0 then Build_Range' true (over one (high_end e)) true (over one
    (low_end e))
                else Build_Range' true (over (low_end e) one) true (over (high_end e) one))
                  (value t).
Proof.
  intros ? ? held. pose proof (enclosed_order _ _ held). destruct held as [_ held]. cbv zeta.
  pose proof (exp_pos (value t)).
  destruct (num t <? 0) eqn:?; do 2 (split; [split; routine |]); tidy.
  - rewrite Rabs_left in held by (by_sign t; lia || lra).
    assert (IZR one = IZR one * exp (- value t) * exp (value t))%R
      by (rewrite exp_Ropp; field; lra).
    split; [apply (Rmult_le_reg_r (IZR (high_end e))) | apply (Rmult_le_reg_r (IZR (low_end e)))].
    all: try (apply IZR_lt; lia); rewrite value_times by lia; nra.
  - rewrite Rabs_pos_eq in held by (apply value_nonnegative; routine).
    split; apply (Rmult_le_reg_r (IZR one)); try (apply IZR_lt; lia); rewrite value_times
      by lia; lra.
Qed.

Lemma exponential_spec t precision meter :
  proper t -> Z.abs (num t) <= 2 ^ 30 * den t -> is_power precision ->
  yields (exponential' t precision meter)
    (fun r => Range'hasMost r = true /\ encloses_exp r (value t)).
Proof.
  intros t_ok ? precise. pose proof (power_large _ precise). destruct precise as [? _].
  destruct (floor_in_reals (Z.abs (num t)) (den t)) as [? [_ whole]]; [lia | trivial |].
  unfold exponential', REDUCTION', between'. straight (magnitude_spec, powerAbove_spec). tidy.
  assert (is_power r) as power by trivial. pose proof (power_large _ power).
  destruct power as [? is_value].
  set (h := Power'exponent r + 8) in *. set (terms := _ ÷ 8 + 1).
  assert (0 < terms < 2 ^ 53) by (subst terms; Z.to_euclidean_division_equations; lia).
  set (fineness := 4 * terms * _). assert (0 < fineness) by (subst fineness; nia).
  assert (above : Z.abs (num t) ÷ den t + 1 <= Power'value r)
    by (assert (Z.abs (num t) ÷ den t <= 2 ^ 30) by (apply Z.quot_le_upper_bound; routine); lia).
  replace (fineness * _ * _) with (fineness * 2 ^ h)
    by (subst h; rewrite Z.pow_add_r, is_value; lia).
  assert (divisor : 2 * Power'value r <= 2 ^ h) by (subst h; rewrite Z.pow_add_r; lia).
  assert (0 < 2 ^ h) as positive%IZR_lt by lia.
  set (one := fineness * 2 ^ h). assert (0 < one) as one_positive by (subst one; nia).
  set (z := (Rabs (value t) / IZR (2 ^ h))%R).
  assert (restored : (z * IZR (2 ^ h) = Rabs (value t))%R) by (subst z; field; lra).
  assert (0 <= z <= / 2)%R.
  { rewrite <- size_times in whole by trivial. lift above. lift divisor.
    pose proof (den_positive t t_ok). pose proof (Rabs_pos (value t)).
    assert (Rabs (value t) <= IZR (Z.abs (num t) ÷ den t) + 1)%R by nra. split; nra. }
  run using (enclosedSize_spec, series_spec z); try (now split).
  { eapply eq_ind; [eassumption |]. rewrite value_whole, <- restored. subst one. to_reals. ring. }
  pose proof (IZR_lt _ _ one_positive). clearbody one z.
  invariant (fun k power => one <= low_end power /\
    encloses power (IZR one * exp (z * IZR (2 ^ k)))).
  - now rewrite Rmult_1_r.
  - intros k power [] []. set (e := (IZR one * exp (z * IZR (2 ^ k)))%R) in *.
    run using (enclosedProduct_spec e e). split.
    + recall (low_end r2). apply Z.quot_le_lower_bound; [| apply Z.mul_le_mono_nonneg]; lia.
    + eapply eq_ind; [eassumption |].
      replace (2 ^ (k + 1)) with (2 ^ k + 2 ^ k) by (rewrite Z.pow_add_r; lia).
      rewrite plus_IZR, Rmult_plus_distr_l, exp_plus. subst e. field. lra.
  - rewrite restored. intros power []. pose proof (either_way t one power) as either.
    run; (split; [trivial | now apply either]).
Qed.

Lemma exponentialUpTo_spec t limit precision meter :
  proper t -> 0 <= limit -> is_power precision ->
  yields (exponentialUpTo' t limit precision meter) (fun r => holds_exp r (value t)).
Proof.
  intros t_ok **. unfold exponentialUpTo', between'. straight (powerAbove_spec, magnitude_spec).
  assert (is_power r) as power by trivial. pose proof (power_large _ power).
  destruct power as [? is_value].
  step I.
  { run using exponential_spec; [unfold proper in *; nia |].
    assert (encloses_exp r0 (value t)) as ([] & [] & []) by trivial. now repeat split. }
  assert (far : (IZR (Power'value r) <= exp (Rabs (value t)))%R).
  { rewrite is_value. eapply Rle_trans; [apply power_below_exp; lia | apply exp_monotone].
    assert (beyond : Power'exponent r * den t <= Z.abs (num t)) by lia. lift beyond.
    rewrite <- size_times in beyond by trivial. pose proof (den_positive t t_ok). nra. }
  pose proof (exp_pos (value t)). run; (split; [split; routine |]); tidy.
  - rewrite value_ZERO. split; [lra | intros _].
    rewrite Rabs_left in far by (by_sign t; lia || lra).
    pose proof (exp_opposite (value t)). pose proof (value_times 1 (Power'value r) ltac:(lia)).
    apply (Rmult_le_reg_r (IZR (Power'value r))); [apply IZR_lt; lia | nra].
  - rewrite value_whole. rewrite Rabs_pos_eq in far by (apply value_nonnegative; routine).
    now split.
Qed.
