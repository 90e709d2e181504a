(* rational.ts: sums and comparisons of fractions are those of their values. *)
From Matchpoint Require Export Execution.

Lemma den_positive r : proper r -> (0 < IZR (den r))%R.
Proof. apply IZR_lt. Qed.

Lemma value_ZERO : value ZERO' = 0%R.
Proof. unfold value. cbn. lra. Qed.

Ltac to_reals :=
  repeat first [rewrite mult_IZR | rewrite plus_IZR | rewrite minus_IZR | rewrite opp_IZR].

(** An equation between fractions, whose denominators the context shows to be positive. *)
Ltac fractions :=
  unfold value; tidy; to_reals; field; repeat split; apply not_0_IZR; unfold proper in *; lia.

Lemma compare_values a b :
  proper a -> proper b -> num a * den b <= num b * den a <-> (value a <= value b)%R.
Proof.
  intros a_proper b_proper.
  pose proof (Rmult_lt_0_compat _ _ (den_positive a a_proper) (den_positive b b_proper)).
  assert (difference : IZR (num b * den a - num a * den b) =
            ((value b - value a) * (IZR (den a) * IZR (den b)))%R) by fractions.
  rewrite <- Z.le_0_sub. split; intros order.
  - apply IZR_le in order. nra.
  - apply le_IZR. nra.
Qed.

Lemma value_nonnegative r : proper r -> 0 <= num r -> (0 <= value r)%R.
Proof. intros. rewrite <- value_ZERO. apply compare_values; routine. cbn. lia. Qed.

Lemma value_zero r : num r = 0 -> value r = 0%R.
Proof. unfold value. intros ->. lra. Qed.

Lemma isAtMost_spec a b :
  proper a -> proper b -> yields (isAtMost' a b) (fun ok => ok = true -> (value a <= value b)%R).
Proof. intros. unfold isAtMost'. run. intros. apply compare_values; routine. Qed.

Lemma isEqual_spec a b :
  proper a -> proper b -> yields (isEqual' a b) (fun ok => ok = true -> value a = value b).
Proof. intros. unfold isEqual'. run. intros. apply Rle_antisym; apply compare_values; routine. Qed.

Lemma hasPositiveDenominators_spec values :
  yields (hasPositiveDenominators' values) (fun ok => ok = true -> all values proper).
Proof.
  unfold hasPositiveDenominators'. invariant (fun i _ => forall j, below i j -> proper values.[j]).
  - none_yet.
  - intros. run; [easy | one_more; routine].
  - intros. now run.
Qed.

Lemma commonDivisor_spec a b meter :
  0 < a -> 0 < b -> yields (commonDivisor' a b meter) (fun g => 0 < g /\ (g | a) /\ (g | b)).
Proof.
  intros. unfold commonDivisor', EUCLID_STEPS'. run.
  invariant (fun _ '(c, d) => 0 < c /\ 0 < d /\ forall g, (g | c) -> (g | d) -> (g | a) /\ (g | b)).
  - auto.
  - intros i [c d] _ (? & ? & common). pose proof (Z.quot_rem' c d) as division.
    pose proof (Z.rem_bound_pos c d). run.
    + split; trivial. apply common; [exists (c ÷ d); lia | reflexivity].
    + split; [| split]; routine. intros. apply common; trivial.
      rewrite division. auto using Z.divide_add_r, Z.divide_mul_l.
  - intros [c d] _. run. auto using Z.divide_1_l with zarith.
Qed.

Lemma ratio_spec a b meter :
  0 < a -> 0 < b ->
  yields (ratio' a b meter) (fun r => 0 < num r /\ 0 < den r /\ a * den r = b * num r).
Proof.
  intros. unfold ratio'. run using commonDivisor_spec; routine.
  all: repeat match goal with H : (_ | _) |- _ => destruct H as [? ->] end.
  all: tidy; rewrite !Z.quot_mul by lia; nia.
Qed.

Lemma value_expanded n d factor :
  0 < d -> 0 < factor -> value (Build_Rational' (n * factor) (d * factor)) = (IZR n / IZR d)%R.
Proof. intros. fractions. Qed.

Lemma sum_spec a b meter :
  proper a -> proper b ->
  yields (sum' a b meter) (fun r => proper r /\ value r = (value a + value b)%R).
Proof.
  intros. unfold sum'. run using ratio_spec; split; routine.
  - unfold value at 3. replace (den b) with (den a) by lia. fractions.
  - rewrite (value_zero a) by lia. lra.
  - rewrite (value_zero b) by lia. lra.
  - unfold value at 2 3.
    rewrite <- (value_expanded (num a) _ (den r)), <- (value_expanded (num b) _ (num r)) by trivial.
    replace (den b * num r) with (den a * den r). fractions.
Qed.
