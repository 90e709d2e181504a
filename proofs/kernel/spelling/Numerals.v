(* spelling/number.ts: a confirmed numeral spells exactly the value that was expected of it. *)
From Matchpoint Require Export Digits.
Open Scope Z_scope.

Lemma afterPositive_spec bytes a :
  inside bytes a -> yields (afterPositive' bytes a) (digits_after bytes a 49).
Proof.
  intros. unfold afterPositive', DIGIT_ZERO'.
  walk using (afterDigits_spec, failure_spec bytes); try positions.
  - split; [trivial | intro; lia].
  - assert (spans bytes a r (digits_from 49) (slice bytes a r)); [| confirm; auto].
    apply spans_digits; trivial.
    match goal with H : are_digits _ _ _ |- _ => destruct H as (_ & _ & digit) end.
    specialize (digit a). lia.
  - confirm.
Qed.

Lemma spans_zero bytes a b v :
  spans bytes a b (text "0") v -> 0 <= a -> inside bytes b ->
  0 = written bytes a b /\ a < b /\ are_digits bytes a b.
Proof.
  intros [order zero] ? ?. cbn in zero. apply (slice_count bytes) in order. rewrite zero in *.
  cbn in order. replace b with (a + 1) in * by lia. rewrite slice_one in zero. injection zero as ?.
  do 2 (split; [easy || lia |]). do 2 (split; trivial). intros i ?. replace i with a; lia.
Qed.

Lemma afterNatural_spec bytes a :
  inside bytes a ->
  yields (afterNatural' bytes a)
    (fun b => inside bytes b /\ moved bytes a b natural (fun n => n = written bytes a b /\ a < b /\ are_digits bytes a b)).
Proof.
  intros. unfold afterNatural'. walk using (tokens, afterPositive_spec); confirm;
    eauto using spans_zero.
Qed.

Lemma afterIndex_spec bytes a n :
  inside bytes a -> yields (afterIndex' bytes a n) (after bytes a index (eq n)).
Proof.
  intros. unfold afterIndex', GROUP_DIGITS'.
  walk using (tokens, afterNatural_spec, groupValue_spec, failure_spec bytes); try positions;
    confirm. lia.
Qed.

(** The bytes from a to the numeral's end spell a value that is related to the numeral's. *)
Notation numeral_after bytes a g P :=
  (fun r => inside bytes (Numeral'end r) /\
    moved bytes a (Numeral'end r) g (P (value (Numeral'value r)))).

Ltac given_up := cbn [Numeral'end]; split; [assumption | intro; lia].

Lemma withDenominator_spec bytes a n :
  inside bytes a ->
  yields (withDenominator' bytes a n) (numeral_after bytes a fraction (fun v f => f n = v)).
Proof.
  intros. unfold withDenominator'.
  walk using (tokens, afterPositive_spec, digitsValue_spec); [given_up | confirm].
Qed.

Lemma power_of_ten n : IZR (10 ^ Z.of_nat n) = (10 ^ n)%R.
Proof. now rewrite pow_IZR. Qed.

Lemma withDecimals_spec bytes a n :
  inside bytes a ->
  yields (withDecimals' bytes a n) (numeral_after bytes a decimals (fun v d => IZR n + d = v)%R).
Proof.
  intros. unfold withDecimals'.
  walk using (tokens, afterDigits_spec, digitsValue_spec, powerOfTen_spec); try positions; confirm.
  - rewrite value_whole. lra.
  - rewrite <- (slice_count bytes) by lia. unfold value, count_of. tidy. to_reals.
    rewrite power_of_ten. field. apply pow_nonzero. lra.
Qed.

Lemma afterPlus_spec bytes a :
  inside bytes a -> yields (afterPlus' bytes a) (after bytes a (optional (text "+")) any).
Proof. intros. unfold afterPlus'. walk using tokens; confirm. Qed.

Lemma scaled_by_ten k : 0 <= k -> powerRZ 10 k = IZR (10 ^ k) /\
  powerRZ 10 (- k) = (/ IZR (10 ^ k))%R.
Proof.
  intros. rewrite powerRZ_neg', <- (Z2Nat.id k), power_of_ten, <- pow_powerRZ by trivial. now split.
Qed.

Lemma withExponent_spec bytes m meter :
  inside bytes (Numeral'end m) ->
  yields (withExponent' bytes m meter)
    (numeral_after bytes (Numeral'end m) exponent
      (fun v k => value (Numeral'value m) * powerRZ 10 k = v)%R).
Proof.
  intros. unfold withExponent', GROUP_DIGITS'.
  walk using (tokens, afterPlus_spec, afterDigits_spec, groupValue_spec, powerOfTen_spec);
    try positions.
  all: confirm; try apply Rmult_1_r.
  all: match goal with H : 0 <= written _ _ _ |- _ => destruct (scaled_by_ten _ H) as [up down] end.
  all: rewrite ?up, ?down; unfold value, Rdiv; tidy; to_reals; rewrite ?Rinv_mult; ring.
Qed.

Definition tail (quoted : bool) := if quoted then fraction <|> scientific else scientific.

Lemma unsignedAt_spec bytes a quoted meter :
  inside bytes a ->
  yields (unsignedAt' bytes a quoted meter)
    (numeral_after bytes a ((fun n f => f n) <$> natural <*> tail quoted) eq).
Proof.
  intros. unfold unsignedAt', tail.
  walk using (tokens, afterNatural_spec, digitsValue_spec, withDenominator_spec, withDecimals_spec,
              withExponent_spec); [given_up | confirm; congruence ..].
Qed.

Lemma signedAt_spec bytes a quoted meter :
  inside bytes a ->
  yields (signedAt' bytes a quoted meter) (numeral_after bytes a (signed (tail quoted)) eq).
Proof.
  intros. unfold signedAt', negated'. walk using (tokens, unsignedAt_spec); confirm.
  unfold value. tidy. to_reals. unfold Rdiv. ring.
Qed.

Lemma isSameNumber_spec a b : yields (isSameNumber' a b) (fun ok => ok = true -> value a = value b).
Proof.
  unfold isSameNumber'. run using isEqual_spec; try easy. intros. unfold value. do 2 f_equal; lia.
Qed.

Lemma afterNumber_spec bytes a r meter :
  inside bytes a -> yields (afterNumber' bytes a r meter) (after bytes a numeral (eq (value r))).
Proof.
  intros. unfold afterNumber'.
  walk using (tokens, signedAt_spec, isSameNumber_spec, failure_spec bytes); cbn [tail] in *; confirm.
  all: congruence.
Qed.

Lemma afterBound_spec bytes a (has : bool) r meter :
  inside bytes a ->
  yields (afterBound' bytes a has r meter)
    (after bytes a nullable (eq (if has then Some (value r) else None))).
Proof. intros. unfold afterBound'. walk using (tokens, afterNumber_spec); confirm. Qed.
