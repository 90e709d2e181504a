(* distance.ts: the kernel computes ‖x − a‖², and its 64-bit sums never wrap. *)
From Matchpoint Require Import Points.

(** The number that the four limbs of unit k stand for. *)
Definition joined (limbs : array int64) k :=
  ((of_int64 limbs.[4 * k + 3] * 2 ^ 31 + of_int64 limbs.[4 * k + 2]) * 2 ^ 31 +
   of_int64 limbs.[4 * k + 1]) * 2 ^ 31 + of_int64 limbs.[4 * k].

Lemma split_limb n bound :
  - bound * 2 ^ 31 <= n <= bound * 2 ^ 31 ->
  - bound <= n ÷ 2 ^ 31 <= bound /\ - 2 ^ 31 <= n - n ÷ 2 ^ 31 * 2 ^ 31 <= 2 ^ 31.
Proof. intros. Z.to_euclidean_division_equations. lia. Qed.

Lemma product_bound a b m n : - m <= a <= m -> - n <= b <= n -> - (m * n) <= a * b <= m * n.
Proof. nia. Qed.

Section Target.
  Variable t : Vector'.
  Hypothesis target_ok : is_vector t.
  Notation m := (length (coefficients t)).

  Definition squares_of_unit n k :=
    Sum n (fun e =>
      if (unit_indices t).[e] =? k then (IZR (of_int64 (coefficients t).[e]) ^ 2)%R else 0%R).

  Lemma squaredCoefficients_spec :
    yields (squaredCoefficients' t) (fun limbs =>
      length limbs = 4 * length (units t) /\ forall k, IZR (joined limbs k) = squares_of_unit m k).
  Proof.
    destruct target_ok as (? & ? & ? & ? & _). pose proof (length_nonnegative (units t)).
    unfold squaredCoefficients', LIMB'. run.
    invariant (fun n limbs => length limbs = 4 * length (units t) /\
      (forall j, - n * (3 * 2 ^ 32) <= of_int64 limbs.[j] <= n * (3 * 2 ^ 32)) /\
      forall k, IZR (joined limbs k) = squares_of_unit n k).
    - split; [apply length_constant; lia | now split].
    - intros e limbs ? (? & small & so_far).
      assert (below (length (units t)) (unit_indices t).[e]) by routine.
      pose proof (int64_range (coefficients t).[e]).
      assert (grown : forall k, squares_of_unit (e + 1) k = IZR (joined limbs k +
        if (unit_indices t).[e] =? k
        then of_int64 (coefficients t).[e] * of_int64 (coefficients t).[e] else 0)).
      { intros k. rewrite plus_IZR, so_far. unfold squares_of_unit. rewrite Sum_succ by routine.
        destruct (_ =? k); to_reals; lra. }
      do 10 step I. set (c := of_int64 (coefficients t).[e]) in *.
      destruct (split_limb c (2 ^ 32)) as [high_range low_range]; [lia |].
      set (high := c ÷ 2 ^ 31) in *. set (low := c - high * 2 ^ 31) in *.
      assert (square : c * c = high * high * 2 ^ 62 + high * low * 2 ^ 32 + low * low)
        by (subst low; ring).
      pose proof (product_bound _ _ _ _ low_range low_range).
      pose proof (product_bound _ _ _ _ high_range low_range).
      pose proof (product_bound _ _ _ _ high_range high_range).
      set (bottom := low * low) in *. set (middle := high * low) in *.
      set (top := high * high) in *.
      clearbody bottom middle top. clear high low high_range low_range.
      destruct (split_limb bottom (2 ^ 31)), (split_limb middle (2 ^ 32)),
        (split_limb top (2 ^ 33));
        try lia.
      set (at_unit := 4 * (unit_indices t).[e]).
      pose proof (small at_unit). pose proof (small (at_unit + 1)).
      pose proof (small (at_unit + 2)). pose proof (small (at_unit + 3)). subst at_unit.
      run; try (resolve_reads; arithmetic).
      repeat match goal with stored : of_int64 _ = _ |- _ => revert stored end.
      resolve_reads. intros. split; [trivial | split].
      + intros j. specialize (small j). repeat (destruct (j =? _); [lia |]). lia.
      + intros k. rewrite grown, square. f_equal. unfold joined.
        destruct (Z.eqb_spec (unit_indices t).[e] k) as [<- |]; resolve_reads; lia.
    - intros limbs (? & _ & ?). now run.
  Qed.

  Lemma targetParts_spec :
    yields (targetParts' t) (fun parts =>
      all parts is_part /\ Sum_over parts worth = Sum m (fun e => entry_of t e ^ 2)%R).
  Proof.
    destruct target_ok as (_ & ? & ? & ? & ?). unfold targetParts', LIMB'.
    apply yields_bind.
    eapply yields_weaken; [apply squaredCoefficients_spec | intros limbs [? squares]].
    run. invariant (fun n parts => all parts is_part /\
      Sum_over parts worth = Sum n (fun k => value (units t).[k] ^ 2 * squares_of_unit m k)%R).
    - split; [apply all_empty | reflexivity].
    - intros k parts ? [? so_far]. assert (proper (units t).[k]) by routine. run. split.
      + apply all_push; trivial. split; routine.
      + rewrite Sum_over_push, Sum_succ, so_far, <- squares by routine. f_equal.
        fold (joined limbs k). unfold worth. fractions.
    - intros parts [? complete]. run. split; trivial. rewrite complete. unfold squares_of_unit.
      rewrite <- Sum_by_class by routine. apply Sum_ext. intros. unfold entry_of. ring.
  Qed.

  Definition run_worth k (run : Run') :=
    (IZR (Run'squares run) / IZR (Run'den run) ^ 2 -
     2 * value (units t).[k] * IZR (Run'products run) / IZR (Run'den run))%R.
  Definition is_run run := 0 < Run'den run.

  Lemma partOf_spec run k :
    is_run run -> proper (units t).[k] ->
    yields (partOf' run (units t).[k])
      (fun part => is_part part /\ value (Part'value part) = run_worth k run).
  Proof.
    unfold is_run, partOf'. intros. run. split; [split; routine |]. unfold run_worth. fractions.
  Qed.

  Variable x : Point'.
  Hypothesis x_ok : is_point m x.
  Let correction e (v : R) := (v ^ 2 - 2 * v * entry_of t e)%R.

  Lemma supportParts_spec :
    yields (supportParts' t x)
      (fun parts => all parts is_part /\ Sum_over parts worth = Sum_listed x correction).
  Proof.
    destruct target_ok as (_ & _ & ? & ? & ?), x_ok as (? & ? & _ & ?). unfold supportParts'. run.
    invariant (fun n '(parts, runs) =>
      length runs = length (units t) /\ all runs is_run /\ all parts is_part /\
      (Sum_over parts worth + Sum_over runs run_worth)%R =
      Sum n (fun i => correction (edges x).[i] (entry_of (values x) i))).
    - split; [routine | split; [reflexivity | split; [apply all_empty |]]].
      unfold Sum_over. rewrite length_empty, !Sum_0, Sum_zero; [lra |].
      intros. unfold run_worth. cbn. lra.
    - intros i [parts runs] ? (? & ? & ? & so_far). assert (below m (edges x).[i]) by routine.
      assert (below (length (units t)) (unit_indices t).[(edges x).[i]]) by routine.
      rewrite Sum_succ, <- so_far by routine.
      run using (entryAt_spec, partOf_spec).
      all: replace (entry_of (values x) i).
      all: split; [trivial | split; [now apply all_updated |]].
      all: split; [try apply all_push; trivial |].
      all: rewrite ?Sum_over_push, Sum_over_updated by routine; unfold correction, entry_of.
      + unfold run_worth at 2 3. tidy. replace (Run'den _) with (den r) by lia.
        generalize (value (units t).[(unit_indices t).[(edges x).[i]]]). intros. fractions.
      + unfold worth at 2. replace (value (Part'value r0)). unfold run_worth at 3.
        generalize (value (units t).[(unit_indices t).[(edges x).[i]]]). intros. fractions.
    - intros [parts runs] (same & ? & ? & complete).
      invariant (fun n more => all more is_part /\
        Sum_over more worth = (Sum_over parts worth + Sum n (fun k => run_worth k runs.[k]))%R).
      + split; [trivial | rewrite Sum_0; lra].
      + intros k more ? []. run using partOf_spec. split; [now apply all_push |].
        rewrite Sum_over_push, Sum_succ by routine. unfold worth at 2. lra.
      + intros more [? is_more]. run. split; trivial. rewrite is_more, <- same. exact complete.
  Qed.

  Lemma squaredDistance_spec meter :
    yields (squaredDistance' t x meter) (fun r =>
      proper r /\ value r = Sum m (fun e => (point_of x e - entry_of t e) ^ 2)%R).
  Proof.
    unfold squaredDistance'. run using (targetParts_spec, supportParts_spec, total_spec, sum_spec).
    split; trivial.
    transitivity (Sum_listed x correction + Sum m (fun e => entry_of t e ^ 2))%R; [lra |].
    rewrite <- (Sum_sparse m x x_ok) by (trivial; intros; unfold correction; ring).
    gather. apply Sum_ext. intros. unfold correction. ring.
  Qed.
End Target.
