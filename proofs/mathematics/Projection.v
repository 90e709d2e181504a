(* The nearest point: a nonempty polytope has just one, and a point that is nearly as near to the
   target lies near to it. *)
From Coq Require Import ZArith Reals Lia Lra Psatz.
From Matchpoint Require Import Specification Sums.
Open Scope R_scope.

Lemma within_between r t a b :
  0 <= t <= 1 -> within r a -> within r b -> within r ((1 - t) * a + t * b).
Proof.
  intros ? [a_low a_high] [b_low b_high]. split; intros c is_end.
  - specialize (a_low c is_end). specialize (b_low c is_end). nra.
  - specialize (a_high c is_end). specialize (b_high c is_end). nra.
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

  Variable low : R.
  Hypothesis low_positive : 0 < low.
  Hypothesis low_below : forall e, below m e -> low <= weight p e.

  (** Points that are nearly nearest are near each other, so they close in on a limit. *)
  Section Existence.
    Variable start : point.
    Hypothesis start_inside : P start.
    Variable infimum : R.
    Hypothesis is_infimum : is_lub (fun c => exists y, P y /\ c = - change y) (- infimum).

    Let almost (y : point) (r : R) := P y /\ 0 <= r /\ 2 * (change y - infimum) <= low * r ^ 2.

    Lemma infimum_below y : P y -> infimum <= change y.
    Proof. intros. apply Ropp_le_cancel, is_infimum. eauto. Qed.

    Lemma almost_agree x r y s e : almost x r -> almost y s -> below m e -> y e - x e <= r + s.
    Proof.
      intros (x_in & ? & ?) (y_in & ? & ?) edge.
      assert (middle : infimum <= change (between (/ 2) x y))
        by (apply infimum_below, convex; trivial; lra).
      rewrite change_between in middle. pose proof (coordinate_bound y x e edge).
      pose proof (Rmult_le_compat_r _ _ _ (pow2_ge_0 (y e - x e)) (low_below e edge)).
      assert ((y e - x e) ^ 2 <= r ^ 2 + s ^ 2) by (apply (Rmult_le_reg_l low); lra).
      assert ((y e - x e) ^ 2 <= (r + s) ^ 2) by nra. nra.
    Qed.

    Lemma limit_coordinate e :
      { c | below m e -> forall y r, almost y r -> - r <= c - y e <= r }.
    Proof.
      destruct (Z_le_dec 0 e), (Z_lt_dec e m); try (exists 0; unfold below; lia).
      assert (edge : below m e) by now split.
      set (r0 := 1 + 2 * (change start - infimum) / low).
      assert (first : almost start r0).
      { pose proof (infimum_below start start_inside).
        assert (low * (r0 - 1) = 2 * (change start - infimum)) by (unfold r0; field; lra).
        clearbody r0. assert (1 <= r0) by nra. assert (r0 <= r0 ^ 2) by nra. split; trivial. nra. }
      set (lows c := exists y r, almost y r /\ c = y e - r).
      assert (highs : forall y r, almost y r -> is_upper_bound lows (y e + r)).
      { intros y r near c (x & s & near' & ->).
        pose proof (almost_agree y r x s e near near' edge). lra. }
      destruct (completeness lows) as (c & upper & lowest).
      { eexists. eauto. }
      { exists (start e - r0), start, r0. auto. }
      exists c. intros _ y r near. pose proof (lowest _ (highs y r near)).
      assert (y e - r <= c) by (apply upper; exists y, r; auto). lra.
    Qed.

    Lemma vanishes a c : (forall y r, almost y r -> r <= 1 -> a <= c * r) -> a <= 0.
    Proof.
      intros small. apply Rnot_lt_le. intros positive.
      pose proof (Rle_abs c). pose proof (Rabs_pos c).
      set (r := a / (a + Rabs c)).
      assert (r * (a + Rabs c) = a) by (unfold r; field; lra).
      assert (0 < r <= 1) by nra. assert (0 < low * r ^ 2) by (apply Rmult_lt_0_compat; nra).
      enough (- infimum <= - infimum - low * r ^ 2 / 2) by lra.
      apply is_infimum. intros ? (y & inside & ->). apply Rnot_lt_le. intros cheap.
      assert (a <= c * r) by (apply (small y); [split; trivial |]; lra). nra.
    Qed.

    Let limit : point := fun e => proj1_sig (limit_coordinate e).

    Lemma limit_near y r e : almost y r -> below m e -> - r <= limit e - y e <= r.
    Proof. intros. now apply (proj2_sig (limit_coordinate e)). Qed.

    Lemma limit_within range (f : point -> R) c :
      (forall y, P y -> within range (f y)) ->
      (forall y r, almost y r -> - r * c <= f limit - f y <= r * c) -> within range (f limit).
    Proof.
      intros inside near.
      split; intros b is_end; apply Rminus_le, (vanishes _ c); intros y r close _.
      all: specialize (near y r close); destruct (inside y (proj1 close)) as [above under].
      - specialize (above b is_end). lra.
      - specialize (under b is_end). lra.
    Qed.

    Lemma limit_inside : P limit.
    Proof.
      split.
      - intros e edge. apply (limit_within _ (fun y => y e) 1); [intros y []; auto |].
        intros y r near. pose proof (limit_near y r e near edge). lra.
      - intros s v vertex.
        apply (limit_within _ (fun y => vertex_sum p y s v) (Sum m (fun _ => 1)));
          [intros y []; auto |].
        intros y r near. unfold vertex_sum. fold m. gather. split; apply Sum_le; intros e edge.
        all: pose proof (limit_near y r e near edge); destruct (_ =? _)%Z; lra.
    Qed.

    Lemma limit_change : change limit - infimum <= 0.
    Proof.
      set (slope := Sum m (fun e => weight p e * (2 * Rabs (limit e - target p e)))).
      apply (vanishes _ (low + slope)). intros y r near short.
      enough (change limit - change y <= r * slope).
      { destruct near as (_ & ? & ?). assert (r ^ 2 <= r) by nra. nra. }
      unfold change, squared_change, slope. fold m. gather. apply Sum_le. intros e edge.
      pose proof (limit_near y r e near edge). pose proof (pow2_ge_0 (limit e - y e)).
      assert (step : (limit e - target p e) ^ 2 - (y e - target p e) ^ 2 <=
                     r * (2 * Rabs (limit e - target p e)))
                       by (unfold Rabs; destruct Rcase_abs; nra).
      apply (Rmult_le_compat_l (weight p e)) in step; [lra | now apply Rlt_le, weights_positive].
    Qed.

    Lemma limit_is_nearest : exists z, is_nearest z.
    Proof.
      exists limit. split; [apply limit_inside |].
      intros y inside%infimum_below. pose proof limit_change. lra.
    Qed.
  End Existence.

  Theorem nearest_exists x : P x -> exists z, is_nearest z.
  Proof.
    intros inside.
    destruct (completeness (fun c => exists y, P y /\ c = - change y)) as [top is_top].
    - exists 0. intros ? (y & _ & ->). enough (0 <= change y) by lra.
      apply Sum_nonnegative. auto using term_nonnegative.
    - eauto.
    - apply (limit_is_nearest x inside (- top)). now rewrite Ropp_involutive.
  Qed.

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
