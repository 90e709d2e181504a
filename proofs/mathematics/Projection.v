(* The nearest point: a nonempty polytope has just one, and a point that is nearly as near to the
   target lies near to it. *)
From Coq Require Import ZArith Reals Lia Lra Psatz.
From Matchpoint Require Import Specification Sums Weierstrass.
Open Scope R_scope.

Lemma within_between r t a b :
  0 <= t <= 1 -> within r a -> within r b -> within r ((1 - t) * a + t * b).
Proof.
  intros ? [a_low a_high] [b_low b_high]. split; intros c is_end.
  - specialize (a_low c is_end). specialize (b_low c is_end). nra.
  - specialize (a_high c is_end). specialize (b_high c is_end). nra.
Qed.

Lemma square_is_coercive domain w a : 0 < w -> is_coercive domain (fun t => w * (t - a) ^ 2).
Proof.
  intros. exists (Rabs a + / w). intros t _. pose proof (Rabs_triang_inv t a).
  rewrite <- (pow2_abs (t - a)). set (d := Rabs (t - a)) in *.
  enough (d <= w * d ^ 2 + / w) by lra. apply (Rmult_le_reg_l w); trivial.
  rewrite Rmult_plus_distr_l, Rinv_r by lra. pose proof (pow2_ge_0 (w * d - / 2)). lra.
Qed.

Lemma square_is_closed_convex domain w a :
  0 < w -> is_closed_convex domain (fun t => w * (t - a) ^ 2).
Proof.
  intros ? t r _ ?. exists (2 * w * (t - a)). intros u _. pose proof (pow2_ge_0 (u - t)). nra.
Qed.

Section Problem.
  Variable p : problem.
  Let m := edge_count p.
  Let P := in_polytope p.
  Let change := squared_change p.
  Let is_nearest := minimises p change.
  Hypothesis weights_positive : forall e, below m e -> 0 < weight p e.

  Definition apart (x y : point) := Sum m (fun e => weight p e * (x e - y e) ^ 2).

  Lemma term_nonnegative e d : below m e -> 0 <= weight p e * d ^ 2.
  Proof. intros ?%weights_positive. pose proof (pow2_ge_0 d). nra. Qed.

  Lemma coordinate_bound x y e : below m e -> weight p e * (x e - y e) ^ 2 <= apart x y.
  Proof.
    intros. apply (Sum_term m (fun e => weight p e * (x e - y e) ^ 2)); auto using term_nonnegative.
  Qed.

  Definition between (t : R) (x y : point) : point := fun e => (1 - t) * x e + t * y e.

  Lemma convex t x y : 0 <= t <= 1 -> P x -> P y -> P (between t x y).
  Proof.
    intros ? [] []. unfold between. split; intros; [auto using within_between |].
    replace (vertex_sum _ _ s v) with ((1 - t) * vertex_sum p x s v + t * vertex_sum p y s v).
    - auto using within_between.
    - unfold vertex_sum. gather. apply Sum_ext. intros. destruct (_ =? _)%Z; lra.
  Qed.

  Lemma change_between t x y :
    change (between t x y) = (1 - t) * change x + t * change y - t * (1 - t) * apart y x.
  Proof. unfold change, squared_change, apart, between, m. gather. apply Sum_ext. intros. ring. Qed.

  (** Otherwise a short step from z towards x would come nearer. *)
  Lemma pythagoras z x : is_nearest z -> P x -> apart x z <= change x - change z.
  Proof.
    intros [inside best] other. pose proof (best x other).
    set (d := apart x z). apply Rnot_lt_le. intros far.
    set (t := (d - (change x - change z)) / (2 * d)).
    assert (step : t * (2 * d) = d - (change x - change z)) by (unfold t; field; lra).
    assert (0 < t <= 1) by nra.
    assert (lower : change z <= change (between t z x)) by (apply best, convex; trivial; lra).
    rewrite change_between in lower. fold d in lower.
    assert (0 <= change x - change z - (1 - t) * d) by nra. lra.
  Qed.

  Lemma nearest_is_unique x : is_nearest x -> is_the_nearest p x.
  Proof.
    intros nearest. split; trivial. intros y [inside best] e edge.
    pose proof (pythagoras x y nearest inside). pose proof (best x (proj1 nearest)).
    pose proof (coordinate_bound y x e edge). pose proof (weights_positive e edge).
    assert ((y e - x e) ^ 2 <= 0) by (unfold change in *; nra). nra.
  Qed.

  Theorem nearest_exists x : P x -> exists z, is_nearest z.
  Proof.
    intros inside. set (anywhere (e : Z) := {| least := None; most := None |}).
    assert (free : forall y, P y -> admissible p anywhere y) by now split.
    destruct (minimiser_exists p anywhere (fun e t => weight p e * (t - target p e) ^ 2))
      with (x := x) as (z & [? _] & best); auto using square_is_coercive, square_is_closed_convex.
    exists z. split; trivial. intros y ?%free. now apply best.
  Qed.

  Variable low : R.
  Hypothesis low_positive : 0 < low.
  Hypothesis low_below : forall e, below m e -> low <= weight p e.

  Theorem nearly_nearest_is_near x radius :
    P x -> 0 <= radius -> (forall y, P y -> change x - change y <= radius ^ 2 * low) ->
    is_near_the_nearest p x radius.
  Proof.
    intros inside ? small. split; trivial. destruct (nearest_exists x inside) as [z nearest].
    exists z. split; [now apply nearest_is_unique |].
    rewrite <- (sqrt_pow2 radius) by trivial. apply sqrt_le_1_alt, (Rmult_le_reg_l low); trivial.
    pose proof (pythagoras z x nearest inside). specialize (small z (proj1 nearest)).
    apply Rle_trans with (apart x z); [| lra]. gather. apply Sum_le. intros.
    apply Rmult_le_compat_r; auto using pow2_ge_0.
  Qed.
End Problem.

Lemma within_distance p x y e : below (edge_count p) e -> Rabs (x e - y e) <= distance p x y.
Proof.
  intros. rewrite <- sqrt_Rsqr_abs, Rsqr_pow2. apply sqrt_le_1_alt.
  apply (Sum_term _ (fun e => (x e - y e) ^ 2)); auto using pow2_ge_0.
Qed.
