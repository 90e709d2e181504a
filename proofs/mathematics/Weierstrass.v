(* A separable objective attains its minimum, if its terms grow at least like |t| and are lower
   semicontinuous. The points that come near the infimum are bounded, so they have a cluster point,
   which is found one coordinate at a time. The polytope is closed, so that point is a minimiser. *)
From Coq Require Import ZArith Reals Lia Lra Classical_Prop.
From Matchpoint Require Import Specification Sums.
Open Scope R_scope.

Lemma finite_choice n (Q : Z -> R -> Prop) :
  (forall i, below n i -> exists c, Q i c) -> exists c, forall i, below n i -> Q i (c i).
Proof.
  unfold below. on_terms n; [exists (fun _ => 0); lia |].
  destruct IH as [c chosen]; [intros; apply H0; lia |]. destruct (H0 n) as [last ?]; [lia |].
  exists (fun i => if (i =? n)%Z then last else c i). intros i ?.
  destruct (Z.eqb_spec i n) as [-> |]; [trivial | apply chosen; lia].
Qed.

Lemma vanishes a c : (forall r, 0 < r -> a <= c * r) -> a <= 0.
Proof.
  intros small. apply Rnot_lt_le. intros positive. pose proof (small 1 Rlt_0_1).
  assert (a <= c * (a / (2 * c))) by (apply small, Rdiv_lt_0_compat; lra).
  assert (c * (a / (2 * c)) = a / 2) by (field; lra). lra.
Qed.

(** Nonempty sets of points, one for each r > 0, which shrink as r does. *)
Definition is_nested (sets : R -> point -> Prop) :=
  (forall r, 0 < r -> exists y, sets r y) /\ forall r s y, r <= s -> sets r y -> sets s y.

(** The witness is the limit superior. *)
Lemma cluster_coordinate sets e bound :
  is_nested sets -> (forall y, sets 1 y -> - bound <= y e <= bound) ->
  exists c, forall r, 0 < r -> exists y, sets r y /\ - r <= c - y e <= r.
Proof.
  intros [nonempty nested] bounded.
  set (reached t := forall r, 0 < r -> exists y, sets r y /\ t <= y e).
  destruct (completeness reached) as (c & upper & lowest).
  { exists bound. intros t often. destruct (often 1 Rlt_0_1) as (y & ?%bounded & ?). lra. }
  { exists (- bound). intros r ?. destruct (nonempty (Rmin r 1)) as [y ?].
    - apply Rmin_pos; lra.
    - exists y. split; [| apply bounded]; eauto using Rmin_l, Rmin_r. }
  exists c. intros r ?. apply NNPP. intros far.
  enough (c <= c - r) by lra. apply lowest. intros t often. apply Rnot_lt_le. intros ?.
  enough (c + r <= c) by lra. apply upper. intros s ?.
  destruct (often (Rmin r s)) as (y & ? & ?); [now apply Rmin_pos |].
  exists y. split; [eauto using Rmin_r |]. apply Rnot_lt_le. intros ?.
  apply far. exists y. split; [eauto using Rmin_l | lra].
Qed.

Definition is_close n r (z y : point) := forall e, below n e -> - r <= z e - y e <= r.

Theorem bolzano_weierstrass sets bound n :
  is_nested sets -> (forall y e, sets 1 y -> below n e -> - bound <= y e <= bound) ->
  exists z, forall r, 0 < r -> exists y, sets r y /\ is_close n r z y.
Proof.
  intros [nonempty nested]. unfold is_close, below. on_terms n.
  { exists (fun _ => 0). intros r [y ?]%nonempty. exists y. split; [trivial | lia]. }
  destruct IH as [z cluster]; [intros; apply H0; trivial; lia |].
  destruct (cluster_coordinate (fun r y => sets r y /\ is_close n r z y) n bound) as [c last].
  - split; [exact cluster |]. intros r s y ? [? close]. split; [eauto |]. intros e ?%close. lra.
  - intros y []. apply H0; trivial; lia.
  - exists (fun e => if (e =? n)%Z then c else z e). intros r (y & [? close] & ?)%last.
    exists y. split; trivial. intros e ?.
    destruct (Z.eqb_spec e n) as [-> |]; [trivial | apply close; unfold below; lia].
Qed.

Definition is_coercive (domain : range) (f : R -> R) :=
  exists b, forall t, within domain t -> Rabs t <= f t + b.

(** Some line under f comes within r of it at t: f is convex and lower semicontinuous. *)
Definition is_closed_convex (domain : range) (f : R -> R) :=
  forall t r, within domain t -> 0 < r ->
  exists slope, forall u, within domain u -> f t - r + slope * (u - t) <= f u.

Section Separable.
  Variables (p : problem) (domain : Z -> range) (f : Z -> R -> R).
  Let m := edge_count p.

  Definition admissible (x : point) :=
    in_polytope p x /\ forall e, below m e -> within (domain e) (x e).
  Definition value (x : point) := Sum m (fun e => f e (x e)).
  Definition is_minimiser (z : point) :=
    admissible z /\ forall y, admissible y -> value z <= value y.

  Section Limit.
    Variables (infimum : R) (z : point).
    Hypothesis cluster :
      forall r, 0 < r -> exists y, (admissible y /\ value y <= infimum + r) /\ is_close m r z y.

    Lemma limit_within range (g : point -> R) c :
      (forall y, admissible y -> within range (g y)) ->
      (forall y r, is_close m r z y -> - r * c <= g z - g y <= r * c) -> within range (g z).
    Proof.
      intros inside lipschitz. split; intros b is_end; apply Rminus_le, (vanishes _ c).
      all: intros r (y & [[above under]%inside _] & ?%lipschitz)%cluster.
      - specialize (above b is_end). lra.
      - specialize (under b is_end). lra.
    Qed.

    Lemma limit_is_admissible : admissible z.
    Proof.
      split; [split |].
      1, 3: intros e edge; apply (limit_within _ (fun y => y e) 1);
        [intros y [[] ?]; auto | intros y r close; specialize (close e edge); lra].
      intros s v vertex. apply (limit_within _ (fun y => vertex_sum p y s v) (Sum m (fun _ => 1))).
      - intros y [[] _]. auto.
      - intros y r close. unfold vertex_sum. fold m. gather.
        split; apply Sum_le; intros e ?%close; destruct (_ =? _)%Z; lra.
    Qed.

    Lemma limit_value :
      (forall e, below m e -> is_closed_convex (domain e) (f e)) -> value z <= infimum.
    Proof.
      intros closed. apply Rminus_le, (vanishes _ (Sum m (fun _ => 1))). intros s positive.
      destruct (finite_choice m _ (fun e edge =>
        closed e edge (z e) s (proj2 limit_is_admissible e edge) positive)) as [slope under].
      set (steepness := Sum m (fun e => Rabs (slope e))).
      apply Rminus_le, (vanishes _ (1 + steepness)). intros r (y & [[_ inside] ?] & close)%cluster.
      enough (value z - value y <= s * Sum m (fun _ => 1) + r * steepness) by lra.
      unfold value, steepness. gather. apply Sum_le. intros e edge.
      specialize (under e edge (y e) (inside e edge)). specialize (close e edge).
      clear - under close. unfold Rabs. destruct Rcase_abs; nra.
    Qed.
  End Limit.

  Hypothesis coercive : forall e, below m e -> is_coercive (domain e) (f e).
  Hypothesis closed : forall e, below m e -> is_closed_convex (domain e) (f e).

  Lemma value_bounds_norm :
    exists b, forall y, admissible y -> Sum m (fun e => Rabs (y e)) <= value y + b.
  Proof.
    destruct (finite_choice m _ coercive) as [b grows]. exists (Sum m b). intros y [_ inside].
    unfold value. gather. apply Sum_le. auto.
  Qed.

  Theorem minimiser_exists x : admissible x -> exists z, is_minimiser z.
  Proof.
    intros start. destruct value_bounds_norm as [b norm].
    destruct (completeness (fun c => exists y, admissible y /\ c = - value y))
      as (top & upper & lowest); [| eauto |].
    { exists b. intros ? (y & ?%norm & ->).
      enough (0 <= Sum m (fun e => Rabs (y e))) by lra.
      apply Sum_nonnegative. auto using Rabs_pos. }
    destruct (bolzano_weierstrass (fun r y => admissible y /\ value y <= - top + r)
                (- top + 1 + b) m) as [z cluster].
    - split; [| intros r s y ? []; split; [trivial | lra]].
      intros r ?. apply NNPP. intros none. enough (top <= top - r) by lra.
      apply lowest. intros ? (y & ? & ->). apply Rnot_lt_le. intros ?.
      apply none. exists y. split; [trivial | lra].
    - intros y e [?%norm ?] edge.
      pose proof (Sum_term m (fun e => Rabs (y e)) e edge (fun _ _ => Rabs_pos _)) as term.
      unfold Rabs at 1 in term. destruct Rcase_abs; lra.
    - exists z. split; [exact (limit_is_admissible _ z cluster) |]. intros y ?.
      pose proof (limit_value _ z cluster closed). assert (- value y <= top) by eauto. lra.
  Qed.
End Separable.
