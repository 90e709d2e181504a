(* rational.ts: sums and comparisons of fractions are those of their values. *)
From Matchpoint Require Export Execution.

Lemma den_positive r : proper r -> (0 < IZR (den r))%R.
Proof. apply IZR_lt. Qed.

Lemma value_ZERO : value ZERO' = 0%R.
Proof. unfold value. cbn. lra. Qed.

Lemma value_ONE : value ONE' = 1%R.
Proof. unfold value. cbn. lra. Qed.

Ltac to_reals :=
  repeat first [rewrite mult_IZR | rewrite plus_IZR | rewrite minus_IZR | rewrite opp_IZR].

(** Writes out powers of 2, which [lra] cannot read as integers. *)
Ltac numerals :=
  repeat match goal with
  | |- context [2 ^ Zpos ?k] => let n := eval cbv in (2 ^ Zpos k) in change (2 ^ Zpos k) with n
  end.

(** Turns a hypothesis a ≤ b on integers into one on reals. *)
Ltac lift H := apply IZR_le in H; revert H; numerals; to_reals; intros H.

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

Lemma value_zero r : num r = 0 -> value r = 0%R.
Proof. unfold value. intros ->. lra. Qed.

Lemma signs r :
  proper r ->
  (num r < 0 /\ (value r < 0)%R) \/ (num r = 0 /\ value r = 0%R) \/ (0 < num r /\ (0 < value r)%R).
Proof.
  intros ?%den_positive%Rinv_0_lt_compat. destruct (Z.lt_total (num r) 0) as [sign | [sign | sign]];
    [left | auto using value_zero | right; right]; split; trivial.
  all: apply IZR_lt in sign; unfold value; nra.
Qed.

(** Three cases, by the sign of a fraction. *)
Ltac by_sign r := destruct (signs r) as [[] | [[] | []]]; [solve [routine] | ..].

Lemma value_nonnegative r : proper r -> 0 <= num r -> (0 <= value r)%R.
Proof. intros. by_sign r; lia || lra. Qed.

Lemma value_whole n : value (Build_Rational' n 1) = IZR n.
Proof. fractions. Qed.

Lemma isAtMost_spec a b :
  proper a -> proper b -> yields (isAtMost' a b) (fun ok => decides ok (value a <= value b)%R).
Proof.
  intros. unfold isAtMost'.
  run; destruct (_ <=? _) eqn:?; cbn; rewrite <- compare_values; routine; unfold proper in *; nia.
Qed.

Lemma isEqual_spec a b :
  proper a -> proper b -> yields (isEqual' a b) (fun ok => ok = true -> value a = value b).
Proof. intros. unfold isEqual'. run. intros. apply Rle_antisym; apply compare_values; routine. Qed.

Lemma magnitude_spec n : yields (magnitude' n) (fun r => r = Z.abs n).
Proof. unfold magnitude'. run; lia. Qed.

Lemma absolute_spec a :
  proper a -> yields (absolute' a) (fun r => proper r /\ value r = Rabs (value a)).
Proof.
  intros ok. unfold absolute'. run using magnitude_spec. split; trivial. unfold value, Rdiv. tidy.
  rewrite abs_IZR, Rabs_mult, (Rabs_pos_eq (/ _)); trivial.
  now apply Rlt_le, Rinv_0_lt_compat, den_positive.
Qed.

Lemma negated_spec a :
  proper a -> yields (negated' a) (fun r => proper r /\ value r = (- value a)%R).
Proof. intros. unfold negated'. run. split; [routine | fractions]. Qed.

Lemma product_spec a b :
  proper a -> proper b ->
  yields (product' a b) (fun r => proper r /\ value r = (value a * value b)%R).
Proof. intros. unfold product'. run. split; [routine | fractions]. Qed.

Definition is_positive (r : Rational') := proper r /\ 0 < num r.

Lemma positive_value r : is_positive r -> (0 < value r)%R.
Proof. intros []. by_sign r; lia || lra. Qed.

Lemma value_positive r : proper r -> (0 < value r)%R -> is_positive r.
Proof. intros. split; trivial. by_sign r; lia || lra. Qed.

Lemma quotient_spec a b :
  proper a -> is_positive b ->
  yields (quotient' a b) (fun r => proper r /\ value r = (value a / value b)%R).
Proof.
  intros ? []. unfold quotient'. run; (split; [routine |]); [| fractions].
  unfold value. replace (num b) with (den b) by lia. fractions.
Qed.

Lemma positive_quotient a b :
  is_positive a -> is_positive b ->
  yields (quotient' a b) (fun r => is_positive r /\ value r = (value a / value b)%R).
Proof.
  intros top bottom. pose proof top as []. run using quotient_spec. split; trivial.
  apply value_positive; trivial. replace (value r).
  now apply Rdiv_lt_0_compat; apply positive_value.
Qed.

Lemma positive_product a b :
  is_positive a -> is_positive b ->
  yields (product' a b) (fun r => is_positive r /\ value r = (value a * value b)%R).
Proof. intros [] []. unfold product'. run. split; [split; routine | fractions]. Qed.

Lemma difference_spec a b :
  proper a -> proper b ->
  yields (difference' a b) (fun r => proper r /\ value r = (value a - value b)%R).
Proof. intros. unfold difference'. run. split; [routine | fractions]. Qed.

Lemma hasPositiveDenominators_spec values :
  yields (hasPositiveDenominators' values) (fun ok => ok = true -> all values proper).
Proof.
  unfold hasPositiveDenominators'. invariant (fun i _ => forall j, below i j -> proper values.[j]).
  - none_yet.
  - intros. run; [easy | one_more; routine].
  - intros. now run.
Qed.

Lemma commonDivisor_spec a b meter :
  0 <= a -> 0 < b -> yields (commonDivisor' a b meter) (fun g => 0 < g /\ (g | a) /\ (g | b)).
Proof.
  intros. unfold commonDivisor', EUCLID_STEPS'. run.
  invariant (fun _ '(c, d) => 0 <= c /\ 0 < d /\ forall g, (g | c) -> (g | d) ->
    (g | a) /\ (g | b)).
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
  1: pose proof (Z.quot_rem' a b); tidy; nia.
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

Definition is_part (part : Part') := 0 <= Part'key part /\ proper (Part'value part).
Definition worth (_ : Z) (part : Part') := value (Part'value part).

Lemma total_spec parts meter :
  all parts is_part ->
  yields (total' parts meter) (fun r => proper r /\ value r = Sum_over parts worth).
Proof.
  intros good. unfold total', HASH_PRIME'. run.
  invariant (fun n buckets => length buckets = length parts /\ all buckets proper /\
    Sum_over buckets (fun _ => value) = Sum n (fun i => worth i parts.[i])).
  - repeat split; routine. apply Sum_zero. intros. apply value_ZERO.
  - intros i buckets inside (? & ? & so_far). destruct (good i inside).
    assert (0 <= Z.rem (Part'key parts.[i]) 1000003 < 1000003) by (apply Z.rem_bound_pos; lia).
    assert (below (length parts) (Z.rem (Z.rem (Part'key parts.[i]) 1000003) (length parts)))
      by (apply Z.rem_bound_pos; routine).
    run using sum_spec. split; [trivial | split; [now apply all_updated |]].
    rewrite Sum_over_updated, Sum_succ, so_far by routine. unfold worth. lra.
  - intros buckets (same & ? & complete).
    invariant (fun n total => proper total /\ value total = Sum n (fun k => value buckets.[k])).
    + split; [routine | apply value_ZERO].
    + intros k total ? []. run using sum_spec. split; trivial. rewrite Sum_succ by routine. lra.
    + intros total [? is_total]. run. split; trivial. rewrite is_total, <- same at 1.
      exact complete.
Qed.
