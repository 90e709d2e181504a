(* The mathematics behind the three claims: a nonempty polytope has one nearest point, the duality
   gap bounds the squared distance to it, and a set that breaks Hall's condition leaves the polytope
   empty. *)
From Coq Require Import ZArith Reals Lia Lra Psatz.
From Matchpoint Require Import Specification Sums.
Open Scope R_scope.

Definition gap_term (x s : R) := (x - s) ^ 2 - Rmin s 0 ^ 2.

Lemma gap_term_unused s : s <= 0 -> gap_term 0 s = 0.
Proof. intros. unfold gap_term. rewrite Rmin_left by trivial. ring. Qed.

Section Problem.
  Variable p : problem.
  Let m := edge_count p.
  Let P := in_polytope p.
  Let cost x := squared_distance p x (target p).

  Lemma squared_distance_nonnegative x y : 0 <= squared_distance p x y.
  Proof. apply Sum_nonnegative. intros. apply pow2_ge_0. Qed.

  Lemma coordinate_bound x y e : below m e -> (x e - y e) ^ 2 <= squared_distance p x y.
  Proof. intros. apply (Sum_term m (fun e => (x e - y e) ^ 2)); auto using pow2_ge_0. Qed.

  Lemma nearest_by_cost x : is_nearest p x <-> P x /\ forall y, P y -> cost x <= cost y.
  Proof.
    split; intros [inside least]; split; trivial; intros y ?.
    - apply sqrt_le_0; try apply squared_distance_nonnegative. now apply least.
    - apply sqrt_le_1_alt. now apply least.
  Qed.

  Definition between (t : R) (x y : point) : point := fun e => (1 - t) * x e + t * y e.

  Lemma convex t x y : 0 <= t <= 1 -> P x -> P y -> P (between t x y).
  Proof.
    intros ? [x_sign x_sums] [y_sign y_sums]. unfold between. split.
    - intros e edge. specialize (x_sign e edge). specialize (y_sign e edge). nra.
    - intros s v vertex. transitivity ((1 - t) * vertex_sum p x s v + t * vertex_sum p y s v).
      + unfold vertex_sum. gather. apply Sum_ext. intros. destruct (_ =? _)%Z; lra.
      + rewrite x_sums, y_sums by trivial. lra.
  Qed.

  Lemma cost_between t x y :
    cost (between t x y) = (1 - t) * cost x + t * cost y - t * (1 - t) * squared_distance p y x.
  Proof. unfold cost, squared_distance, between. gather. apply Sum_ext. intros. ring. Qed.

  (** Otherwise a short step from z towards x would lower the cost. *)
  Lemma pythagoras z x : is_nearest p z -> P x -> squared_distance p x z <= cost x - cost z.
  Proof.
    intros [inside least]%nearest_by_cost other. pose proof (least x other).
    set (d := squared_distance p x z). apply Rnot_lt_le. intros far.
    set (t := (d - (cost x - cost z)) / (2 * d)).
    assert (step : t * (2 * d) = d - (cost x - cost z)) by (unfold t; field; lra).
    assert (0 < t <= 1) by nra.
    assert (lower : cost z <= cost (between t z x)) by (apply least, convex; trivial; lra).
    rewrite cost_between in lower. fold d in lower.
    assert (0 <= cost x - cost z - (1 - t) * d) by nra. lra.
  Qed.

  Lemma nearest_is_unique x : is_nearest p x -> is_the_nearest p x.
  Proof.
    intros nearest. split; trivial. intros y [inside least]%nearest_by_cost e edge.
    pose proof (pythagoras x y nearest inside). pose proof (least x (proj1 nearest)).
    pose proof (coordinate_bound y x e edge). nra.
  Qed.

  (** Points whose cost is near the infimum are near each other, so they close in on a limit. *)
  Section Existence.
    Variable start : point.
    Hypothesis start_inside : P start.
    Variable infimum : R.
    Hypothesis is_infimum : is_lub (fun c => exists y, P y /\ c = - cost y) (- infimum).

    Let almost (y : point) (r : R) := P y /\ 0 <= r /\ 2 * (cost y - infimum) <= r ^ 2.

    Lemma infimum_below y : P y -> infimum <= cost y.
    Proof. intros. apply Ropp_le_cancel, is_infimum. eauto. Qed.

    Lemma almost_agree x r y s e : almost x r -> almost y s -> below m e -> y e - x e <= r + s.
    Proof.
      intros (x_in & ? & ?) (y_in & ? & ?) edge.
      assert (middle : infimum <= cost (between (/ 2) x y))
        by (apply infimum_below, convex; trivial; lra).
      rewrite cost_between in middle. pose proof (coordinate_bound y x e edge).
      assert ((y e - x e) ^ 2 <= (r + s) ^ 2) by nra. nra.
    Qed.

    Lemma limit_coordinate e :
      { c | below m e -> forall y r, almost y r -> - r <= c - y e <= r }.
    Proof.
      destruct (Z_le_dec 0 e), (Z_lt_dec e m); try (exists 0; unfold below; lia).
      assert (edge : below m e) by now split.
      set (r0 := 1 + 2 * (cost start - infimum)).
      assert (first : almost start r0).
      { pose proof (infimum_below start start_inside). unfold r0. split; trivial. nra. }
      set (lows c := exists y r, almost y r /\ c = y e - r).
      assert (highs : forall y r, almost y r -> is_upper_bound lows (y e + r)).
      { intros y r near c (x & s & near' & ->).
        pose proof (almost_agree y r x s e near near' edge). lra. }
      destruct (completeness lows) as (c & upper & least).
      { eexists. eauto. }
      { exists (start e - r0), start, r0. auto. }
      exists c. intros _ y r near. pose proof (least _ (highs y r near)).
      assert (y e - r <= c) by (apply upper; exists y, r; auto). lra.
    Qed.

    Lemma vanishes a c : (forall y r, almost y r -> r <= 1 -> a <= c * r) -> a <= 0.
    Proof.
      intros small. apply Rnot_lt_le. intros positive.
      pose proof (Rle_abs c). pose proof (Rabs_pos c).
      set (r := a / (a + Rabs c)).
      assert (r * (a + Rabs c) = a) by (unfold r; field; lra).
      assert (0 < r <= 1) by nra.
      enough (- infimum <= - infimum - r ^ 2 / 2) by nra.
      apply is_infimum. intros ? (y & inside & ->). apply Rnot_lt_le. intros cheap.
      assert (a <= c * r) by (apply (small y); [split; trivial |]; lra). nra.
    Qed.

    Let limit : point := fun e => proj1_sig (limit_coordinate e).

    Lemma limit_near y r e : almost y r -> below m e -> - r <= limit e - y e <= r.
    Proof. intros. now apply (proj2_sig (limit_coordinate e)). Qed.

    Lemma limit_inside : P limit.
    Proof.
      split.
      - intros e edge. enough (- limit e <= 0) by lra. apply (vanishes _ 1). intros y r near _.
        pose proof (limit_near y r e near edge). pose proof (proj1 (proj1 near) e edge). lra.
      - intros s v vertex.
        assert (both : forall sign, -1 <= sign <= 1 ->
                  sign * (vertex_sum p limit s v - margin p s v) <= 0).
        { intros sign ?. apply (vanishes _ (Sum m (fun _ => 1))). intros y r near _.
          rewrite <- (proj2 (proj1 near) s v vertex), (Rmult_comm _ r).
          unfold vertex_sum. gather. apply Sum_le. intros e edge.
          pose proof (limit_near y r e near edge). destruct (_ =? _)%Z; nra. }
        pose proof (both 1). pose proof (both (-1)). lra.
    Qed.

    Lemma limit_cost : cost limit - infimum <= 0.
    Proof.
      set (slope := Sum m (fun e => 2 * Rabs (limit e - target p e))).
      apply (vanishes _ (1 + slope)). intros y r near short.
      enough (cost limit - cost y <= r * slope) by (destruct near as (_ & ? & ?); nra).
      unfold cost, squared_distance, slope. gather. apply Sum_le. intros e edge.
      pose proof (limit_near y r e near edge). pose proof (pow2_ge_0 (limit e - y e)).
      unfold Rabs. destruct Rcase_abs; nra.
    Qed.

    Lemma limit_is_nearest : exists z, is_nearest p z.
    Proof.
      exists limit. apply nearest_by_cost. split; [apply limit_inside |].
      intros y inside%infimum_below. pose proof limit_cost. lra.
    Qed.
  End Existence.

  Theorem nearest_exists x : P x -> exists z, is_nearest p z.
  Proof.
    intros inside. destruct (completeness (fun c => exists y, P y /\ c = - cost y)) as [top is_top].
    - exists 0. intros ? (y & _ & ->). pose proof (squared_distance_nonnegative y (target p)).
      unfold cost. lra.
    - eauto.
    - apply (limit_is_nearest x inside (- top)). now rewrite Ropp_involutive.
  Qed.

  Hypothesis ends_exist : forall s e, below m e -> below (vertex_count p s) (endpoint p s e).

  Lemma weighted_margins x s weight :
    P x ->
    Sum m (fun e => weight (endpoint p s e) * x e) =
    Sum (vertex_count p s) (fun v => weight v * margin p s v).
  Proof.
    intros [_ sums]. rewrite (Sum_by_class m (vertex_count p s)) by auto.
    apply Sum_ext. intros v vertex. now rewrite <- sums.
  Qed.

  (** s(e) = a(e) + ρ(u) + ρ(v). *)
  Definition shifted (rho : side -> Z -> R) (e : Z) :=
    target p e + rho true (endpoint p true e) + rho false (endpoint p false e).
  Definition gap (x : point) rho := Sum m (fun e => gap_term (x e) (shifted rho e)).

  Lemma weak_duality x y rho : P x -> P y -> cost x - cost y <= gap x rho.
  Proof.
    intros x_in y_in.
    set (pull s (z : point) := Sum m (fun e => rho s (endpoint p s e) * z e)).
    assert (same : forall s, pull s x = pull s y)
      by (intros; unfold pull; now rewrite !weighted_margins).
    enough (cost x - cost y <=
            gap x rho + 2 * (pull true x - pull true y) + 2 * (pull false x - pull false y))
      by (rewrite !same in *; lra).
    unfold cost, squared_distance, gap, pull. fold m. gather. apply Sum_le. intros e edge.
    pose proof (proj1 y_in e edge).
    assert (Rmin (shifted rho e) 0 ^ 2 <= (y e - shifted rho e) ^ 2).
    { pose proof (pow2_ge_0 (y e - shifted rho e)). unfold Rmin. destruct Rle_dec; nra. }
    unfold gap_term, shifted in *. lra.
  Qed.

  Theorem no_gap_is_optimal x rho : P x -> gap x rho <= 0 -> is_the_nearest p x.
  Proof.
    intros inside tight. apply nearest_is_unique, nearest_by_cost. split; trivial.
    intros y other. pose proof (weak_duality x y rho inside other). lra.
  Qed.

  Theorem small_gap_is_near x rho radius :
    P x -> 0 <= radius -> gap x rho <= radius ^ 2 -> is_near_the_nearest p x radius.
  Proof.
    intros inside ? small. split; trivial. destruct (nearest_exists x inside) as [z nearest].
    exists z. split; [now apply nearest_is_unique |].
    rewrite <- (sqrt_pow2 radius) by trivial. apply sqrt_le_1_alt.
    pose proof (pythagoras z x nearest inside).
    pose proof (weak_duality x z rho inside (proj1 nearest)). lra.
  Qed.

  Definition margin_of (s : side) (set : Z -> bool) :=
    Sum (vertex_count p s) (fun v => if set v then margin p s v else 0).

  Theorem hall s (set neighbours : Z -> bool) :
    (forall e, below m e ->
       set (endpoint p s e) = true -> neighbours (endpoint p (negb s) e) = true) ->
    margin_of (negb s) neighbours < margin_of s set -> is_empty p.
  Proof.
    intros covers short x inside.
    assert (flow : forall s set,
              margin_of s set = Sum m (fun e => (if set (endpoint p s e) then 1 else 0) * x e)).
    { intros s' set'. rewrite (weighted_margins x s' (fun v => if set' v then 1 else 0) inside).
      apply Sum_ext. intros v _. destruct (set' v); lra. }
    revert short. apply Rle_not_lt. rewrite !flow. apply Sum_le. intros e edge.
    pose proof (proj1 inside e edge). specialize (covers e edge).
    destruct (set _); [rewrite covers by trivial | destruct (neighbours _)]; lra.
  Qed.
End Problem.
