(* spelling/digits.ts: joining groups of digits in pairs gives the number that the digits spell. *)
From Matchpoint Require Export Spans.
Open Scope Z_scope.

Ltac division := unfold below in *; Z.quot_rem_to_equations; lia.

Lemma decimal_app s t : decimal (s ++ t) = decimal s * 10 ^ count_of t + decimal t.
Proof.
  unfold decimal, count_of. induction t as [| d t IH] using rev_ind.
  - rewrite app_nil_r. cbn. lia.
  - rewrite app_assoc, !(fold_left_app _ _ [d]), IH, app_length, Nat2Z.inj_add, Z.pow_add_r by lia.
    cbn [fold_left List.length]. change (10 ^ Z.of_nat 1) with 10. ring.
Qed.

Notation written bytes a b := (decimal (slice bytes a b)).

Lemma written_app bytes a b c :
  a <= b <= c -> written bytes a c = written bytes a b * 10 ^ (c - b) + written bytes b c.
Proof. intros. now rewrite (slice_app _ a b c), decimal_app, slice_count by lia. Qed.

Definition are_digits bytes a b :=
  0 <= a /\ inside bytes b /\ forall i, a <= i < b -> 48 <= bytes.[i] <= 57.

Lemma some_digits bytes a b c d : are_digits bytes a b -> a <= c -> d <= b -> are_digits bytes c d.
Proof. intros (? & [] & digit) ? ?. repeat split; try apply digit; lia. Qed.

Lemma spans_digits bytes a b first :
  are_digits bytes a b -> a < b -> first <= bytes.[a] ->
  spans bytes a b (digits_from first) (slice bytes a b).
Proof.
  intros (_ & _ & digit) ? ?. rewrite slice_first by trivial.
  eapply spans_followed; [eapply spans_followed; [apply spans_pure | apply spans_byte] |].
  - apply in_through. specialize (digit a). lia.
  - split; [lia |]. enough (forall c, c <= b -> a < c ->
      spells (many (byte (through 48 57))) (slice bytes c b) (slice bytes c b)) by auto with zarith.
    refine (backwards b _ _ _); [rewrite slice_none; constructor |]. intros c ? IH ?.
    rewrite slice_first by trivial. apply (more_items _ [bytes.[c]]); [| apply IH; lia].
    split; trivial. apply in_through, digit. lia.
Qed.

Lemma endOfDigits_spec bytes a :
  0 <= a -> inside bytes a -> yields (endOfDigits' bytes a) (fun b => a <= b /\ are_digits bytes a b).
Proof.
  intros ? []. unfold endOfDigits', DIGIT_ZERO', DIGIT_NINE', are_digits.
  apply (yields_loop_from (fun b _ => forall i, a <= i < b -> 48 <= bytes.[i] <= 57)); try lia.
  - intros b _ ? old. run; try solve [repeat (split; routine)].
    intros i ?. destruct (Z.eq_dec i b) as [-> |]; [| apply old]; lia.
  - intros. run. repeat (split; routine).
Qed.

Notation digits_after bytes a first :=
  (fun b => inside bytes b /\ moved bytes a b (digits_from first)
                                (fun v => v = slice bytes a b /\ a < b /\ are_digits bytes a b)).

Lemma afterDigits_spec bytes a :
  inside bytes a -> yields (afterDigits' bytes a) (digits_after bytes a 48).
Proof.
  intros. unfold afterDigits'. walk using (endOfDigits_spec, failure_spec bytes).
  - split; [trivial | intro; lia].
  - confirm.
  - match goal with H : are_digits _ _ _ |- _ => pose proof H as (_ & ? & digit) end.
    assert (a < r) by lia. pose proof (spans_digits bytes a r 48 ltac:(trivial) ltac:(trivial))
      as span.
    specialize (span ltac:(apply digit; lia)). confirm. auto.
Qed.

Lemma groupValue_spec bytes a b :
  are_digits bytes a b -> a <= b <= a + 15 ->
  yields (groupValue' bytes a b) (fun v => v = written bytes a b /\ 0 <= v < 10 ^ 15).
Proof.
  intros (? & [] & digit) ?. unfold groupValue', DIGIT_ZERO'. run.
  assert (small : forall i, i <= b -> 10 ^ (i - a) <= 10 ^ 15) by (intros; apply Z.pow_le_mono_r;
    lia).
  apply (yields_loop_from (fun i v => v = written bytes a i /\ 0 <= v < 10 ^ (i - a))); [lia | ..].
  - now rewrite slice_none, Z.sub_diag.
  - intros i v ? [same ?]. specialize (digit i ltac:(trivial)). specialize (small (i + 1) ltac:(lia)).
    assert (10 ^ (i + 1 - a) = 10 * 10 ^ (i - a)) by (rewrite <- Z.pow_succ_r; [f_equal |]; lia).
    run. split; [| lia]. rewrite (written_app _ a i), slice_one, <- same, Z.add_simpl_l by lia.
    unfold decimal. cbn [fold_left]. lia.
  - intros v [? ?]. specialize (small b). run. lia.
Qed.

(** Σ f(k) baseᵏ over k < n. *)
Fixpoint polynomial (f : Z -> Z) base (n : nat) :=
  match n with O => 0 | S k => polynomial f base k + f (Z.of_nat k) * base ^ Z.of_nat k end.
Definition lowest (groups : array Z) base n := polynomial (entry groups) base (Z.to_nat n).
Definition in_base groups base := lowest groups base (length groups).

Lemma lowest_succ groups base n :
  0 <= n -> lowest groups base (n + 1) = lowest groups base n + groups.[n] * base ^ n.
Proof.
  intros. unfold lowest. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  cbn [polynomial]. now rewrite Z2Nat.id.
Qed.

Lemma in_base_push groups v base :
  in_base (push groups v) base = in_base groups base + v * base ^ length groups.
Proof.
  unfold in_base. rewrite length_push, lowest_succ by routine. cbn [entry push].
  rewrite Z.eqb_refl. f_equal. unfold lowest. cbn [entry push].
  generalize (le_n (Z.to_nat (length groups))). generalize (Z.to_nat (length groups)) at 1 3 4.
  induction n; intros; cbn [polynomial]; trivial. rewrite IHn by lia.
  now destruct (_ =? _) eqn:?; [lia |].
Qed.

Lemma groupsOf_spec bytes a b :
  are_digits bytes a b -> a + 15 < b ->
  yields (groupsOf' bytes a b)
    (fun groups => 2 <= length groups < 2 ^ 31 /\ in_base groups (10 ^ 15) = written bytes a b).
Proof.
  intros digits ?. pose proof digits as (? & [] & _). unfold groupsOf', GROUP_DIGITS'.
  run; try division.
  set (whole := _ ÷ 15). assert (1 <= b - a - 15 * whole <= 15) by (subst whole; division).
  clearbody whole.
  assert (more : forall groups c, c <= b - length groups * 15 ->
            in_base groups (10 ^ 15) = written bytes (b - length groups * 15) b ->
            in_base (push groups (written bytes c (b - length groups * 15))) (10 ^ 15)
              = written bytes c b).
  { intros groups c ? old. pose proof (length_nonnegative groups).
    rewrite in_base_push, old, (written_app _ c (b - length groups * 15) b), <- Z.pow_mul_r by lia.
    rewrite Z.add_comm. do 3 f_equal. lia. }
  invariant (fun k groups => length groups = k /\
    in_base groups (10 ^ 15) = written bytes (b - k * 15) b).
  - now rewrite Z.sub_0_r, slice_none.
  - intros k groups [] [<- ?]. run using groupValue_spec; [apply (some_digits _ a b); routine |].
    subst.
    split; [routine |]. rewrite more by routine. do 2 f_equal. lia.
  - intros groups [<- ?]. run using groupValue_spec; [apply (some_digits _ a b); routine |]. subst.
    split; [| apply more]; routine.
Qed.

Lemma joinedInPairs_spec groups base :
  length groups < 2 ^ 31 ->
  yields (joinedInPairs' groups base)
    (fun joined => length groups <= 2 * length joined <= length groups + 1 /\
                   in_base joined (base * base) = in_base groups base).
Proof.
  intros. pose proof (length_nonnegative groups). unfold joinedInPairs'. run; try division.
  set (odd := Z.rem _ 2). set (half := _ ÷ 2).
  assert (length groups = 2 * half + odd /\ 0 <= odd <= 1) as [split ?] by (subst odd half; division).
  clearbody half odd.
  assert (square : forall k, 0 <= k -> (base * base) ^ k = base ^ (2 * k))
    by (intros; now rewrite Z.pow_mul_r, Z.pow_2_r).
  invariant (fun k joined => length joined = k /\
    in_base joined (base * base) = lowest groups base (2 * k)).
  - now split.
  - intros k joined [] [<- old]. run. split; [routine |].
    replace (2 * (length joined + 1)) with (2 * length joined + 1 + 1) by lia.
    rewrite in_base_push, old, square, !lowest_succ, Z.pow_add_r by lia. ring.
  - intros joined [<- old]. run; (split; [routine |]); unfold in_base at 2; rewrite split.
    + replace odd with 1 by lia. now rewrite in_base_push, old, square, lowest_succ by lia.
    + rewrite old. f_equal. lia.
Qed.

Lemma digitsValue_spec bytes a b :
  are_digits bytes a b -> a <= b -> yields (digitsValue' bytes a b) (fun v => v = written bytes a b).
Proof.
  intros digits ?. pose proof digits as (? & [] & _). unfold digitsValue', GROUP_DIGITS', GROUP_BASE'.
  run using (groupValue_spec, groupsOf_spec); trivial.
  assert (two : forall groups base, length groups = 2 ->
    groups.[1] * base + groups.[0] = in_base groups base).
  { intros groups base size. unfold in_base. rewrite size. change 2 with (0 + 1 + 1).
    rewrite !lowest_succ by lia. change (lowest groups base 0) with 0. cbn [Z.add]. ring. }
  invariant (fun i '(base, groups) =>
               2 <= length groups <= length r - i /\ in_base groups base = written bytes a b).
  - split; routine.
  - intros i [base groups] [] [? <-]. run using joinedInPairs_spec; [apply two | split]; routine.
  - intros [base groups] [? <-]. run. apply two. lia.
Qed.

Lemma powerOfTen_spec k : 0 <= k < 2 ^ 53 -> yields (powerOfTen' k) (fun v => v = 10 ^ k).
Proof.
  intros. unfold powerOfTen'. run.
  invariant (fun i '(base, power, rest) => 0 <= rest <= k - i /\ power * base ^ rest = 10 ^ k).
  - lia.
  - intros i [[base power] rest] [] [? <-]. set (odd := Z.rem rest 2). set (half := (rest - odd) ÷ 2).
    assert (rest = 2 * half + odd /\ 0 <= odd <= 1 /\ Z.rem (rest - odd) 2 = 0) as (split & ? & ?)
      by (subst odd half; division).
    assert (square : base ^ rest = (base * base) ^ half * base ^ odd)
      by (rewrite split at 1; rewrite Z.pow_add_r, Z.pow_mul_r, Z.pow_2_r; lia).
    run; fold odd half; try lia.
    + replace rest with 1 by lia. ring.
    + split; [lia |]. rewrite square. replace odd with 1 by lia. ring.
    + split; [lia |]. rewrite square. replace odd with 0 by lia. ring.
  - intros [[base power] rest] [? <-]. run. replace rest with 0 by lia. ring.
Qed.
