(* weights.ts: the least weight, and how far products with shares are off. *)
From Matchpoint Require Export Scaling.

Notation WIDE := (IZR (2 ^ 61)).

Lemma spanOf_spec m v :
  are_factors v m ->
  yields (spanOf' v) (fun r => is_positive (Span'least r) /\ is_positive (Span'most r) /\
    forall e, below m e -> (value (Span'least r) <= for_edge v e <= value (Span'most r))%R).
Proof.
  intros (? & ? & positive). unfold spanOf'. do 2 step extremesOf_spec. rename r into a.
  invariant (fun n '(low, high) => is_positive low /\ is_positive high /\
    forall j, below n j -> (value low <= value a.[j] <= value high)%R).
  - do 2 (split; [now split |]). none_yet.
  - intros i [low high] ? (? & ? & earlier). assert (is_entry v a.[i]) as (? & j & ? & same)
    by auto.
    assert (is_positive a.[i]) by (apply value_positive; [| rewrite same]; auto).
    assert (proper low /\ proper high) as [] by (unfold is_positive in *; tauto).
    run using isAtMost_spec; do 2 (split; trivial); one_more; try lra.
    all: intros k inside; specialize (earlier k inside); lra || arithmetic.
  - intros [low high] (? & ? & ?). run. tidy. do 2 (split; trivial). intros e ?.
    assert (below (size v) (slot (size v) e)) by now apply (slot_exists _ m). unfold for_edge. auto.
Qed.

(** The share s, unless the kernel has 0 for it. *)
Definition is_share (s : R) (share : Z) :=
  0 <= share <= 2 ^ 61 + 5 /\ (0 < share -> (IZR share - 5 <= s * WIDE <= IZR share + 5)%R).

Definition are_shares m (s : Z -> R) (shares : array int64) := forall e, below m e ->
  below (length shares) (slot (length shares) e) /\ (0 < s e)%R /\
  is_share (s e) (of_int64 shares.[slot (length shares) e]).

Lemma scaledShares_spec m v top meter :
  are_factors v m -> is_positive top ->
  yields (scaledShares' v top meter) (are_shares m (fun e => for_edge v e / value top)%R).
Proof.
  intros (vector & ? & positive) top_ok. pose proof (positive_value _ top_ok).
  unfold scaledShares', LARGEST_SHARE', WIDE', ERROR'. run using (quotient_spec, multipliersOf_spec).
  rename r0 into multipliers. rewrite value_whole in *.
  assert (multipliers_ok : are_multipliers (WIDE / value top) v multipliers) by congruence.
  invariant (fun _ shares => length shares = size v /\
    forall i, is_share (entry_of v i / value top) (of_int64 shares.[i])).
  - split; [routine | intros; split; tidy; lia].
  - intros i shares inside [? known].
    run using (fitsWord_spec _ _ _ i vector multipliers_ok, scaled_spec _ _ _ i vector multipliers_ok);
      split; trivial.
    intros j. tidy. destruct (Z.eqb_spec j i) as [-> |]; trivial.
    replace (of_int64 r1). split; [lia | intros; lra].
  - intros shares [same known]. run. intros e ?. rewrite same.
    assert (below (size v) (slot (size v) e)) by now apply (slot_exists _ m).
    split; [| split; [apply Rdiv_lt_0_compat; [apply positive |] | apply known]]; trivial.
Qed.

Lemma times_rounding v share :
  yields (times' v share) (fun r => Z.abs (r * 2 ^ 61 - v * share) <= 2 * 2 ^ 61).
Proof.
  unfold times', VALUE_LIMB', SHARE_LIMB'. run.
  assert (small : Z.abs ((v - v ÷ 2 ^ 31 * 2 ^ 31) * (share - share ÷ 2 ^ 30 * 2 ^ 30)) <=
                  2 ^ 31 * 2 ^ 30).
  { rewrite Z.abs_mul. apply Z.mul_le_mono_nonneg; Z.to_euclidean_division_equations; lia. }
  revert small. generalize (v ÷ 2 ^ 31) (share ÷ 2 ^ 30). intros high first ?.
  set (middle := _ + 2 * _ * _). pose proof (Z.quot_rem' middle (2 ^ 31)) as division.
  pose proof (Z.rem_bound_abs middle (2 ^ 31) ltac:(lia)) as rest. revert division rest.
  generalize (middle ÷ 2 ^ 31) (Z.rem middle (2 ^ 31)). subst middle. lia.
Qed.

Lemma product_within a b m n :
  (- m <= a <= m -> - n <= b <= n -> - (m * n) <= a * b <= m * n)%R.
Proof. intros. split; nra. Qed.

(** v stands for t within [error], and is at most [size] × WIDE. *)
Lemma times_spec t error size s v share :
  is_share s share -> 0 < share -> (- error <= t - IZR v <= error)%R ->
  (- (size * WIDE) <= IZR v <= size * WIDE)%R ->
  yields (times' v share) (fun r =>
    - (error * 1.01 + 5 * size + 2) <= t * s - IZR r <= error * 1.01 + 5 * size + 2)%R.
Proof.
  intros [[_ small] near] positive close sized. specialize (near positive).
  eapply yields_weaken; [apply times_rounding |]. intros r [low high]%Z.abs_le.
  apply IZR_lt in positive. revert near sized. lift low. lift high. lift small. intros near sized.
  pose proof (product_within _ s _ 1.01 close ltac:(lra)).
  pose proof (product_within _ (s * 2305843009213693952 - IZR share) _ 5 sized ltac:(lra)). lra.
Qed.

Definition weighable top bottom change := 0 < top /\ 0 < bottom /\ - 2 ^ 61 <= change <= 2 ^ 61.

Lemma isWeighable_spec top bottom change :
  yields (isWeighable' top bottom change) (fun ok => ok = true -> weighable top bottom change).
Proof. unfold isWeighable', weighable, SMALLEST_CHANGE', LARGEST_CHANGE', WIDE'. run; lia. Qed.

Section Products.
  Variables (n d : R) (top bottom change : Z).
  Hypothesis top_ok : is_share n top.
  Hypothesis bottom_ok : is_share d bottom.
  Hypothesis known : weighable top bottom change.

  Lemma missOf_spec c t potential :
    (-10 <= c - IZR change <= 10)%R -> (-2 <= t - IZR potential <= 2)%R ->
    - 2 ^ 60 <= potential <= 2 ^ 60 ->
    yields (missOf' top bottom change potential) (fun r => -24 <= c * n - t * d - IZR r <= 24)%R.
  Proof.
    intros ? ? [above under]. destruct known as (? & ? & low & high).
    lift above. lift under. lift low. lift high. unfold missOf'.
    do 2 step (times_spec c 10 1 n); [numerals; lra |].
    do 2 step (times_spec t 2 (/ 2) d); [numerals; lra |]. run. to_reals. lra.
  Qed.

  Lemma stepsOf_spec step :
    0 < step ->
    yields (stepsOf' top bottom step) (fun r => 0 < r -> (IZR r * IZR step <= n * d * WIDE)%R).
  Proof.
    intros. destruct known as (positive & ? & _), top_ok as [[low high] near].
    specialize (near positive). revert near. lift low. lift high. intros near.
    unfold stepsOf', PRODUCT_ERROR'.
    do 2 step (times_spec (n * 2305843009213693952) 5 1.01 d); [lra | numerals; lra |]. run. intros.
    assert (order : (r - 13) ÷ step * step <= r - 13).
    { assert (0 <= r - 13) by (Z.to_euclidean_division_equations; nia). now apply floor_spec. }
    lift order. lra.
  Qed.
End Products.

Section Weights.
  Variable instance : Instance'.
  Hypothesis instance_ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation tops := (Weights'numerator (Instance'weights instance)).
  Notation bottoms := (Weights'denominator (Instance'weights instance)).
  Let tops_ok := has_numerator _ instance_ok.
  Let bottoms_ok := has_denominator _ instance_ok.

  Lemma leastWeight_spec :
    yields (leastWeight' instance)
      (fun r => is_positive r /\ forall e, below m e -> (value r <= weight p e)%R).
  Proof.
    unfold leastWeight'. result (fun _ : bool => True); [now run |]. intros [] _.
    - run using (spanOf_spec m, positive_quotient). split; trivial. intros e ?.
      replace (value r1). assert (0 < value (Span'least r))%R by now apply positive_value.
      assert (0 < value (Span'least r0))%R by now apply positive_value.
      assert (value (Span'least r) <= for_edge tops e <= value (Span'most r))%R by auto.
      assert (value (Span'least r0) <= for_edge bottoms e <= value (Span'most r0))%R by auto.
      apply Rmult_le_compat; [| apply Rlt_le, Rinv_0_lt_compat | | apply Rinv_le_contravar]; lra.
    - invariant (fun n low => is_positive low /\ forall e, below n e ->
      (value low <= weight p e)%R).
      + split; [now split | none_yet].
      + intros e low ? [[] earlier]. run using (weightAt_spec, isAtMost_spec).
        all: split; [now split | one_more; try lra].
        all: intros j inside; specialize (earlier j inside); lra || arithmetic.
      + intros. now run.
  Qed.

  (** A cost counts as having the one weight 1. *)
  Definition splits (shares : Shares') :=
    let base := value (Shares'base shares) in
    is_positive (Shares'base shares) /\ 0 < Shares'step shares /\
    if Shares'vary shares then
      is_linear instance = false /\ exists n d,
        are_shares m n (Shares'tops shares) /\ are_shares m d (Shares'bottoms shares) /\
        forall e, below m e -> weight p e = (base * n e / d e)%R
    else
      Shares'step shares = 2 ^ 61 /\
      if is_linear instance then base = 1%R else forall e, weight p e = base.

  Lemma sharesOf_spec meter : yields (sharesOf' instance meter) splits.
  Proof.
    unfold sharesOf', splits. straight isLinear_spec.
    result (fun one => if one : bool then is_linear instance = false -> one_for_all instance
                       else is_linear instance = false).
    { run using isOneForAll_spec; [easy | destruct r; auto]. }
    intros [] one.
    { run using weightAt_spec; tidy; repeat (split; trivial); [apply value_ONE |].
      intros. rewrite one_weight; auto. }
    do 4 step (spanOf_spec m). do 8 step (positive_quotient, positive_product).
    assert (smallest : is_positive r3) by trivial. pose proof smallest as [].
    run using (scaledShares_spec m, truncated_spec). tidy. split; [trivial | split].
    - enough (0 <= r7) by lia. eapply rounds_order; [eassumption |].
      apply Rmult_le_pos; apply Rlt_le, positive_value; [trivial | now split].
    - split; trivial. do 2 eexists. do 2 (split; [eassumption |]). intros e ?.
      assert (0 < value (Span'most r))%R by now apply positive_value.
      assert (0 < value (Span'most r0))%R by now apply positive_value.
      destruct (factor_exists instance _ e bottoms_ok); auto.
      cbn [weight problem_of]. replace (value r4). field. lra.
  Qed.
End Weights.
