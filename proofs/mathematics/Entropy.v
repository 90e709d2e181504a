(* The scaling of a seed: it exists if any point keeps the seed's signs, it is unique, and the drift
   bounds its distance from such a point. All of it comes from the tangents of z ln z − z + 1: they
   show that an edge's term is closed, coercive and strictly convex, and that under a potential it
   is least at the scaled seed. *)
From Coq Require Import ZArith Reals Lra.
From Matchpoint Require Import Specification Sums Weierstrass Projection Potentials Drift.
Open Scope R_scope.

Definition clamp (r : range) (t : R) : R := t + overshoot r t.

Lemma clamp_monotone r s t u : within r u -> s <= t -> clamp r s <= clamp r t.
Proof.
  intros []%within_ends ?. unfold clamp, overshoot.
  destruct (least r), (most r); repeat destruct Rlt_dec; lra.
Qed.

Lemma clamp_within r x s : within r x -> within r (clamp r s).
Proof.
  rewrite !within_ends. unfold clamp, overshoot. intros [].
  destruct (least r), (most r); repeat destruct Rlt_dec; split; trivial; lra.
Qed.

Lemma clamp_on_the_way r x s : within r x -> s <= clamp r s <= x \/ x <= clamp r s <= s.
Proof.
  intros []%within_ends. unfold clamp, overshoot.
  destruct (least r), (most r); repeat destruct Rlt_dec; lra.
Qed.

Lemma clamp_is_nearer r x s : within r x -> Rabs (x - clamp r s) <= Rabs (x - s).
Proof. intros ?%(clamp_on_the_way r x s). unfold Rabs. repeat destruct Rcase_abs; lra. Qed.

Lemma clamp_is_a_mix r x s : within r x -> exists t, 0 <= t <= 1 /\ clamp r s = (1 - t) * s + t * x.
Proof.
  intros way%(clamp_on_the_way r x s). destruct (Req_dec x s); [exists 0; lra |].
  set (t := (clamp r s - s) / (x - s)). exists t.
  assert (t * (x - s) = clamp r s - s) by (unfold t; field; lra). destruct way; nra.
Qed.

(** A convex function, less a line, rises on the way from where it is least. *)
Lemma clamp_minimises domain f slope r s x :
  is_strictly_convex domain f -> within domain s -> within domain x -> within r x ->
  f s - slope * s <= f x - slope * x ->
  within domain (clamp r s) /\ f (clamp r s) - slope * clamp r s <= f x - slope * x.
Proof.
  intros strict s_inside x_inside (t & part & ->)%(clamp_is_a_mix r x s) ?.
  split; [now apply within_between |].
  pose proof (strictly_convex_is_convex _ _ _ _ _ strict part s_inside x_inside). nra.
Qed.

(** The Kullback–Leibler divergence of z from 1. *)
Definition kl z := z * ln z - z + 1.

Lemma kl_at_exp k : kl (exp k) = k * exp k + 1 - exp k.
Proof. unfold kl. rewrite ln_exp. ring. Qed.

Lemma kl_above_tangent k z : 0 <= z -> z <> exp k -> k * z + 1 - exp k < kl z.
Proof.
  unfold kl. intros [positive | <-] differ; [| pose proof (exp_pos k); lra].
  replace (exp k) with (z * exp (k - ln z)).
  - assert (1 + (k - ln z) < exp (k - ln z)); [| nra].
    apply exp_ineq1. intros ->%Rminus_diag_uniq. now rewrite exp_ln in differ.
  - rewrite <- (exp_ln z) at 1 by trivial. rewrite <- exp_plus. f_equal. ring.
Qed.

(** One edge, with seed a and cost c. *)
Section Term.
  Variables a c : R.

  Definition sign_range :=
    {| least := if Rle_dec 0 a then Some 0 else None;
       most := if Rle_dec a 0 then Some 0 else None |}.
  Definition entropy_term t := Rabs a * kl (t / a) + c * t.

  Lemma within_sign_range t : within sign_range t <-> (0 <= a -> 0 <= t) /\ (a <= 0 -> t <= 0).
  Proof. rewrite within_ends. cbn. repeat destruct Rle_dec; tauto. Qed.

  Lemma multiple_keeps_sign z : 0 <= z -> within sign_range (a * z).
  Proof. intros. apply within_sign_range. split; nra. Qed.

  Lemma is_a_multiple t : within sign_range t -> exists z, 0 <= z /\ t = a * z.
  Proof.
    intros ?%within_sign_range. destruct (Req_dec a 0); [exists 0; lra |].
    exists (t / a). assert (t = a * (t / a)) by now field. split; [nra | trivial].
  Qed.

  Lemma term_of_multiple z : entropy_term (a * z) = Rabs a * kl z + c * (a * z).
  Proof.
    unfold entropy_term. destruct (Req_dec a 0) as [-> |]; [rewrite Rabs_R0; ring |].
    now replace (a * z / a) with z by now field.
  Qed.

  (** The tangent of a given slope touches at a · exp(exponent). *)
  Definition exponent slope := if Rlt_dec a 0 then c - slope else slope - c.
  Definition tangent slope t := slope * t + Rabs a * (1 - exp (exponent slope)).

  Lemma has_slope k : exists slope, exponent slope = k.
  Proof. unfold exponent. destruct Rlt_dec; [exists (c - k) | exists (c + k)]; ring. Qed.

  Lemma height_over_tangent slope z :
    entropy_term (a * z) - tangent slope (a * z) =
    Rabs a * (kl z - (exponent slope * z + 1 - exp (exponent slope))).
  Proof.
    rewrite term_of_multiple. unfold tangent, exponent, Rabs. destruct Rlt_dec, Rcase_abs; lra.
  Qed.

  Lemma tangent_touches slope :
    entropy_term (a * exp (exponent slope)) = tangent slope (a * exp (exponent slope)).
  Proof. apply Rminus_diag_uniq. rewrite height_over_tangent, kl_at_exp. ring. Qed.

  Lemma tangent_strictly_below slope t :
    within sign_range t -> t <> a * exp (exponent slope) -> tangent slope t < entropy_term t.
  Proof.
    intros (z & ? & ->)%is_a_multiple differ. apply Rminus_gt_0_lt. rewrite height_over_tangent.
    apply Rmult_lt_0_compat; [apply Rabs_pos_lt; nra |].
    apply Rlt_Rminus, kl_above_tangent; congruence.
  Qed.

  Lemma tangent_below slope t : within sign_range t -> tangent slope t <= entropy_term t.
  Proof.
    intros. destruct (Req_dec t (a * exp (exponent slope))) as [-> |].
    - rewrite tangent_touches. lra.
    - now apply Rlt_le, tangent_strictly_below.
  Qed.

  Lemma has_tangent z : 0 < z -> exists slope, exp (exponent slope) = z.
  Proof.
    intros. destruct (has_slope (ln z)) as [slope is_ln]. exists slope.
    rewrite is_ln. now apply exp_ln.
  Qed.

  Lemma entropy_is_strictly_convex : is_strictly_convex sign_range entropy_term.
  Proof.
    intros t u v part u_inside v_inside differ.
    assert (exists slope, (1 - t) * u + t * v = a * exp (exponent slope)) as [slope middle].
    { apply is_a_multiple in u_inside as (y & ? & ->), v_inside as (z & ? & ->).
      assert (y <> z) by congruence. clear differ.
      destruct (has_tangent ((1 - t) * y + t * z)) as [slope touches]; [nra |].
      exists slope. rewrite touches. ring. }
    apply Rle_lt_trans with ((1 - t) * tangent slope u + t * tangent slope v).
    - rewrite middle, tangent_touches, <- middle. unfold tangent. lra.
    - apply Rplus_lt_compat; (apply Rmult_lt_compat_l; [lra |]).
      all: apply tangent_strictly_below; trivial; rewrite <- middle; clear - part differ; nra.
  Qed.

  Lemma entropy_is_coercive : is_coercive sign_range entropy_term.
  Proof.
    exists (Rmax (- tangent 1 0) (- tangent (-1) 0)). intros t inside.
    pose proof (tangent_below 1 t inside). pose proof (tangent_below (-1) t inside).
    unfold Rmax, Rabs at 1. destruct Rle_dec, Rcase_abs; unfold tangent in *; lra.
  Qed.

  (** There is no tangent at 0, but one that touches nearby will do. *)
  Lemma entropy_is_closed_convex : is_closed_convex sign_range entropy_term.
  Proof.
    intros t r (z & nonnegative & ->)%is_a_multiple ?.
    assert (exists slope, entropy_term (a * z) - r <= tangent slope (a * z)) as [slope near].
    { destruct nonnegative as [[slope <-]%has_tangent | <-].
      - exists slope. rewrite tangent_touches. lra.
      - pose proof (Rabs_pos a). set (w := r / (Rabs a + 1)).
        assert (w * (Rabs a + 1) = r) by (unfold w; field; lra). assert (0 < w) by nra.
        destruct (has_tangent w) as [slope touches]; trivial. exists slope.
        rewrite term_of_multiple. unfold tangent, kl. rewrite touches. lra. }
    exists slope. intros u ?%(tangent_below slope). unfold tangent in *. lra.
  Qed.

  Lemma clamped_seed_minimises r slope t :
    let best := clamp r (a * exp (exponent slope)) in
    within r t -> within sign_range t ->
    within sign_range best /\ entropy_term best - slope * best <= entropy_term t - slope * t.
  Proof.
    intros best ? inside. apply clamp_minimises; auto using entropy_is_strictly_convex.
    - apply multiple_keeps_sign, Rlt_le, exp_pos.
    - apply (tangent_below slope) in inside. rewrite tangent_touches. unfold tangent in *. lra.
  Qed.
End Term.

Definition scaled_seed (p : problem) (rho : side -> Z -> R) (e : Z) : R :=
  target p e *
  exp (if Rlt_dec (target p e) 0 then side_cost p e - pi p rho e else pi p rho e - side_cost p e).
Definition edge_drift p (x : point) rho e := Rabs (x e - clamp (bounds p e) (scaled_seed p rho e)).
Definition vertex_drift p (x : point) (rho ends : side -> Z -> R) s :=
  Sum (vertex_count p s)
    (fun v => if Req_EM_T (rho s v) 0 then 0 else Rabs (vertex_sum p x s v - ends s v)).

Lemma active_end_within r rho b t : is_active_end r rho b -> rho <> 0 -> within r t -> within r b.
Proof.
  rewrite !within_ends. intros [low high] [? | ?]%Rdichotomy; [rewrite high | rewrite low]; trivial.
  all: try destruct (least r); try destruct (most r); intros []; split; trivial; lra.
Qed.

Section Problem.
  Variable p : problem.
  Let signs e := sign_range (target p e).
  Let terms e := entropy_term (target p e) (side_cost p e).

  Lemma may_scale_to_admissible x : may_scale_to p x <-> admissible p signs x.
  Proof.
    split; intros [? kept]; split; trivial; intros e ?; now apply within_sign_range, kept.
  Qed.

  Lemma scaling_is_minimiser z : is_scaling p z <-> is_minimiser p signs terms z.
  Proof.
    split; intros [?%may_scale_to_admissible best]; split; trivial.
    all: intros y ?%may_scale_to_admissible; now apply best.
  Qed.

  Theorem scaling_is_unique z : is_scaling p z -> is_the_scaling p z.
  Proof.
    intros scaling. split; trivial. intros y ? e.
    apply (minimiser_is_unique p signs terms); try now apply scaling_is_minimiser.
    intros. apply entropy_is_strictly_convex.
  Qed.

  Theorem scaling_exists x : may_scale_to p x -> exists z, is_the_scaling p z.
  Proof.
    intros [z ?]%may_scale_to_admissible%(minimiser_exists p signs terms).
    - exists z. now apply scaling_is_unique, scaling_is_minimiser.
    - intros. apply entropy_is_coercive.
    - intros. apply entropy_is_closed_convex.
  Qed.

  Variables (x : point) (rho ends : side -> Z -> R).

  (** ŝ. Where ρ is 0 any sum in the margin would do, and x's own adds no drift. *)
  Let best a :=
    match a with
    | Edge e => clamp (bounds p e) (scaled_seed p rho e)
    | Link s v => if Req_EM_T (rho s v) 0 then vertex_sum p x s v else ends s v
    end.

  Lemma seed_minimises_lagrangian a :
    may_scale_to p x -> are_active_ends p rho ends -> is_arc p a ->
    minimises_lagrangian p signs terms rho best a.
  Proof.
    intros [[in_bounds sums] kept]%may_scale_to_admissible active inside. destruct a as [e | s v].
    - pose proof (clamped_seed_minimises (target p e) (side_cost p e) (bounds p e) (pi p rho e))
        as minimal.
      split; [apply (clamp_within _ (x e)); auto |].
      split; [apply (minimal (x e)); auto; now apply kept | intros t ? ?; now apply minimal].
    - specialize (sums s v inside). specialize (active s v inside).
      cbn. destruct Req_EM_T as [-> | ?].
      + split; [trivial | intros; lra].
      + split; eauto using active_end_within, active_end_is_least.
  Qed.

  Theorem drift_locates_the_scaling radius :
    (forall s e, below (edge_count p) e -> below (vertex_count p s) (endpoint p s e)) ->
    may_scale_to p x -> are_active_ends p rho ends ->
    Sum (edge_count p) (edge_drift p x rho) +
      (vertex_drift p x rho ends true + vertex_drift p x rho ends false) <= radius ->
    is_near_the_scaling p x radius.
  Proof.
    intros ends_exist inside active small. split; trivial.
    destruct (scaling_exists x inside) as [z scaling]. exists z. split; trivial. intros e edge.
    apply Rle_trans with (over_arcs p (fun a => Rabs (flow_of p x a - best a))).
    - apply (drift_bound p ends_exist signs terms) with (rho := rho); trivial.
      + intros. apply entropy_is_strictly_convex.
      + intros. now apply seed_minimises_lagrangian.
      + apply scaling_is_minimiser, scaling.
    - eapply Rle_trans; [right | exact small]. unfold over_arcs. do 2 f_equal.
      all: apply Sum_ext; intros v _; cbn; destruct Req_EM_T; trivial.
      all: now rewrite Rminus_diag_eq, Rabs_R0.
  Qed.
End Problem.
