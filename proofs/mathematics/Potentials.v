(* What a potential ρ proves: the duality gap bounds how much nearer any point of P can be, settled
   edges and vertices make an optimum, and the flows across a cut balance. *)
From Coq Require Import ZArith Reals Lia Lra Psatz.
From Matchpoint Require Import Specification Sums Projection.
Open Scope R_scope.

(** x is drawn towards s, and either is there or rests against the end that keeps it away. *)
Definition settled (r : range) (x s : R) :=
  (s < x -> least r = Some x) /\ (x < s -> most r = Some x).

(** b is the end that ρ makes active, unless ρ is 0. *)
Definition is_active_end (r : range) (rho b : R) :=
  (0 < rho -> least r = Some b) /\ (rho < 0 -> most r = Some b).

(** ŝ − s. *)
Definition overshoot (r : range) (s : R) :=
  let above := match most r with Some u => if Rlt_dec u s then u - s else 0 | None => 0 end in
  match least r with Some l => if Rlt_dec s l then l - s else above | None => above end.

Definition gap_term (r : range) (x s : R) := (x - s) ^ 2 - overshoot r s ^ 2.

Lemma within_ends r t :
  within r t <->
  match least r with Some l => l <= t | None => True end /\
  match most r with Some u => t <= u | None => True end.
Proof.
  unfold within. destruct (least r), (most r); split; intros []; split; auto;
    now intros ? [= <-].
Qed.

Lemma overshoot_is_least r y s : within r y -> overshoot r s ^ 2 <= (y - s) ^ 2.
Proof.
  intros []%within_ends. pose proof (pow2_ge_0 (y - s)). unfold overshoot.
  destruct (least r), (most r); repeat destruct Rlt_dec; nra.
Qed.

Lemma settled_has_no_gap r x s : within r x -> settled r x s -> gap_term r x s = 0.
Proof.
  intros []%within_ends [down up]. unfold gap_term. replace (overshoot r s) with (x - s); [ring |].
  unfold overshoot. destruct (Rtotal_order s x) as [? | [-> | ?]];
    [rewrite down in * by trivial | | rewrite up in * by trivial].
  all: try destruct (least r); try destruct (most r); repeat destruct Rlt_dec; lra.
Qed.

Lemma settled_gains_nothing r x s y : settled r x s -> within r y -> (x - s) * (x - y) <= 0.
Proof.
  intros [down up] [above under]. destruct (Rtotal_order s x) as [? | [-> | ?]];
    [assert (x <= y) by auto | | assert (y <= x) by auto]; nra.
Qed.

Lemma active_end_is_least r rho b t : is_active_end r rho b -> within r t -> rho * b <= rho * t.
Proof.
  intros [] []. destruct (Rtotal_order 0 rho) as [? | [<- | ?]];
    [assert (b <= t) by auto | | assert (t <= b) by auto]; nra.
Qed.

Section Problem.
  Variable p : problem.
  Let m := edge_count p.
  Let P := in_polytope p.
  Hypothesis ends_exist : forall s e, below m e -> below (vertex_count p s) (endpoint p s e).

  Lemma by_vertices x s f :
    Sum m (fun e => f (endpoint p s e) * x e) =
    Sum (vertex_count p s) (fun v => f v * vertex_sum p x s v).
  Proof. apply Sum_by_class. auto. Qed.

  Definition sum_at (x : point) s (set : Z -> bool) :=
    Sum (vertex_count p s) (fun v => if set v then vertex_sum p x s v else 0).
  Definition sum_across (x : point) s (inside missed : Z -> bool) :=
    Sum m (fun e =>
      if (inside (endpoint p s e) && negb (missed (endpoint p (negb s) e)))%bool then x e else 0).

  (** Both sides count each edge that touches S or T once. *)
  Theorem cut_balances x s S T :
    sum_at x s S + sum_across x (negb s) T S = sum_at x (negb s) T + sum_across x s S T.
  Proof.
    assert (flow : forall s set,
              sum_at x s set = Sum m (fun e => (if set (endpoint p s e) then 1 else 0) * x e)).
    { intros s' set. rewrite (by_vertices x s' (fun v => if set v then 1 else 0)).
      apply Sum_ext. intros v _. destruct (set v); lra. }
    rewrite !flow. unfold sum_across. rewrite Bool.negb_involutive. gather. apply Sum_ext. intros.
    destruct (S _), (T _); cbn; lra.
  Qed.

  Variables (x : point) (rho : side -> Z -> R).

  Definition pi e := rho true (endpoint p true e) + rho false (endpoint p false e).
  Definition shifted e := target p e + pi e / weight p e.
  Definition edge_gap := Sum m (fun e => weight p e * gap_term (bounds p e) (x e) (shifted e)).
  Definition vertex_gap (ends : side -> Z -> R) s :=
    Sum (vertex_count p s) (fun v => 2 * rho s v * (vertex_sum p x s v - ends s v)).
  Definition are_active_ends (ends : side -> Z -> R) :=
    forall s v, below (vertex_count p s) v -> is_active_end (margin p s v) (rho s v) (ends s v).

  Lemma potential_bound ends y :
    are_active_ends ends -> P y ->
    Sum m (fun e => 2 * pi e * (x e - y e)) <= vertex_gap ends true + vertex_gap ends false.
  Proof.
    intros slackness [_ sums].
    set (pull s (z : point) := Sum m (fun e => rho s (endpoint p s e) * z e)).
    assert (one_side : forall s, 2 * (pull s x - pull s y) <= vertex_gap ends s).
    { intros. unfold pull. rewrite !by_vertices. gather. apply Sum_le. intros v vertex.
      pose proof (active_end_is_least _ _ _ _ (slackness s v vertex) (sums s v vertex)). lra. }
    eapply Rle_trans; [right | apply Rplus_le_compat; apply one_side].
    unfold pull, pi. gather. apply Sum_ext. intros. ring.
  Qed.

  Definition least_at (ends : side -> Z -> R) s :=
    Sum (vertex_count p s) (fun v => rho s v * ends s v).

  (** Weak duality for costs. *)
  Theorem cost_bound ends y :
    are_active_ends ends -> P y ->
    Sum m (fun e => (target p e - pi e) * y e) + (least_at ends true + least_at ends false) <=
    cost p y.
  Proof.
    intros slackness [_ sums].
    assert (one_side : forall s, least_at ends s <= Sum m (fun e => rho s (endpoint p s e) * y e)).
    { intros. rewrite by_vertices. apply Sum_le. intros v vertex.
      apply (active_end_is_least (margin p s v)); auto. }
    eapply Rle_trans; [apply Rplus_le_compat_l, Rplus_le_compat; apply one_side | right].
    unfold cost, pi. fold m. gather. apply Sum_ext. intros. ring.
  Qed.

  Lemma no_vertex_gap s : vertex_gap (vertex_sum p x) s = 0.
  Proof. apply Sum_zero. intros. ring. Qed.

  Theorem settled_is_cheapest :
    P x -> are_active_ends (vertex_sum p x) ->
    (forall e, below m e -> settled (bounds p e) (x e) (x e + pi e - target p e)) ->
    is_cheapest p x.
  Proof.
    intros inside slackness edges. split; trivial. intros y other.
    pose proof (potential_bound _ y slackness other) as bound. rewrite !no_vertex_gap in bound.
    enough (2 * (cost p x - cost p y) <= Sum m (fun e => 2 * pi e * (x e - y e))) by lra.
    unfold cost. fold m. gather. apply Sum_le. intros e edge.
    pose proof (settled_gains_nothing _ _ _ _ (edges e edge) (proj1 other e edge)). lra.
  Qed.

  Hypothesis weights_positive : forall e, below m e -> 0 < weight p e.

  Theorem weak_duality ends y :
    are_active_ends ends -> P y ->
    squared_change p x - squared_change p y <=
    edge_gap + (vertex_gap ends true + vertex_gap ends false).
  Proof.
    intros slackness other.
    eapply Rle_trans; [| apply Rplus_le_compat_l, (potential_bound ends y slackness other)].
    unfold squared_change, edge_gap. fold m. gather. apply Sum_le. intros e edge.
    pose proof (overshoot_is_least _ _ (shifted e) (proj1 other e edge)) as bound.
    specialize (weights_positive e edge). apply (Rmult_le_compat_l (weight p e)) in bound; [| lra].
    replace (pi e) with (weight p e * (shifted e - target p e)) by (unfold shifted; field; lra).
    unfold gap_term. lra.
  Qed.

  Theorem settled_is_nearest :
    P x -> are_active_ends (vertex_sum p x) ->
    (forall e, below m e -> settled (bounds p e) (x e) (shifted e)) -> is_the_nearest p x.
  Proof.
    intros inside slackness edges. apply nearest_is_unique; trivial. split; trivial. intros y other.
    pose proof (weak_duality _ y slackness other) as bound. rewrite !no_vertex_gap in bound.
    enough (edge_gap = 0) by lra. apply Sum_zero. intros e edge.
    rewrite settled_has_no_gap; [ring | now apply inside | auto].
  Qed.
End Problem.
