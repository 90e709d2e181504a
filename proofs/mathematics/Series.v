(* Bounds on exp: by its series near 0, and against the powers of 2. *)
From Coq Require Import ZArith Reals Lia Lra Psatz.
Open Scope R_scope.

Lemma exp_monotone s t : s <= t -> exp s <= exp t.
Proof. intros [?%exp_increasing | ->]; lra. Qed.

Lemma exp_at_most_1 t : t <= 0 -> 0 < exp t <= 1.
Proof. rewrite <- exp_0 at 1. auto using exp_pos, exp_monotone. Qed.

Lemma exp_opposite t : exp t * exp (- t) = 1.
Proof. now rewrite <- exp_plus, Rplus_opp_r, exp_0. Qed.

Lemma power_below_exp k : (0 <= k)%Z -> IZR (2 ^ k) <= exp (IZR k).
Proof.
  revert k. apply natlike_ind; [rewrite exp_0; cbn; lra |]. intros k ? ?.
  rewrite Z.pow_succ_r, mult_IZR, succ_IZR, exp_plus by trivial.
  pose proof (exp_ineq1_le 1). pose proof (exp_pos (IZR k)). nra.
Qed.

Lemma exp_near_0 t d : - d <= t <= d -> d < 1 -> 1 - d <= exp t /\ exp t * (1 - d) <= 1.
Proof.
  intros. pose proof (exp_ineq1_le t). pose proof (exp_ineq1_le (- t)).
  pose proof (exp_opposite t). pose proof (exp_pos t). split; nra.
Qed.

(** The library's [E1 y n] is the sum of these, from 0 to n. *)
Definition series_term y n := / INR (fact n) * y ^ n.

Lemma next_term y n : series_term y (S n) = series_term y n * y / INR (S n).
Proof.
  unfold series_term. rewrite fact_simpl, mult_INR. cbn [pow]. field.
  split; [apply INR_fact_neq_0 | now apply not_0_INR].
Qed.

Lemma next_sum y n : E1 y (S n) = E1 y n + series_term y (S n).
Proof. reflexivity. Qed.

Lemma series_encloses y n : 0 <= y <= / 2 -> E1 y n <= exp y <= E1 y n + series_term y n.
Proof.
  intros small.
  assert (positive : forall k, 0 <= series_term y k).
  { intros. apply Rmult_le_pos; [apply Rlt_le, Rinv_0_lt_compat, INR_fact_lt_0 | now apply pow_le].
    }
  assert (halves : forall k, 2 * series_term y (S k) <= series_term y k).
  { intros. pose proof (positive k). pose proof (positive (S k)). pose proof (pos_INR k).
    assert (series_term y (S k) * (INR k + 1) = series_term y k * y)
      by (rewrite next_term, S_INR; field; lra). nra. }
  assert (grows : Un_growing (E1 y))
    by (intros k; rewrite next_sum; specialize (positive (S k)); lra).
  split; [apply growing_ineq; trivial; apply E1_cvg |].
  assert (later : forall k, E1 y (k + n) + series_term y (k + n) <= E1 y n + series_term y n).
  { induction k; cbn [Nat.add]; [lra |]. rewrite next_sum. specialize (halves (k + n)%nat). lra. }
  apply Rnot_lt_le. intros above.
  destruct (E1_cvg y (exp y - (E1 y n + series_term y n))) as [k near]; [lra |].
  specialize (near (k + n)%nat ltac:(lia)). apply Rabs_def2 in near.
  specialize (later k). specialize (positive (k + n)%nat). lra.
Qed.

Lemma three_terms y :
  0 <= y <= / 1000 -> 1 - y + y * y / 2 - 0.34 * (y * y * y) <= exp (- y) <= 1 - y + y * y / 2.
Proof.
  intros small. destruct (series_encloses y 3) as [low high]; [lra |].
  unfold E1, series_term in *. cbn [sum_f_R0 fact Nat.mul Nat.add INR pow] in *.
  pose proof (exp_opposite y) as inverse. pose proof (exp_at_most_1 (- y) ltac:(lra)).
  set (q := 1 - y + y * y / 2). set (c := y * y * y). assert (0 < q <= 1) by (subst q; nra).
  assert (0 <= c) by (subst c; repeat apply Rmult_le_pos; lra).
  assert (product : q * (1 + y + y * y / 2) = 1 + c * y / 4) by (subst q c; field).
  assert (0 <= exp y - (1 + y + y * y / 2) <= c / 3) by (subst c; lra). clearbody q c.
  assert (1 <= q * exp y <= 1 + 0.34 * c) by (clear low high; split; nra).
  replace q with (q * exp y * exp (- y)) by (rewrite Rmult_assoc, inverse; ring).
  set (r := q * exp y) in *. clearbody r. clear low high product. split; nra.
Qed.
