(* The drift bound, for any separable strictly convex objective with a minimiser z.

   Join every vertex to a root by an arc that carries its sum, so that a point is a circulation. Let
   ŝ minimise the Lagrangian arc by arc. Then ŝ − z has no directed circuit through an edge, since a
   step along one would improve z. So an edge on which they differ lies in a cut that ŝ − z crosses
   one way only. x − z balances over that cut, which bounds it on the edge by Σ |x − ŝ|. *)
From Coq Require Import ZArith Reals Lia Lra Classical_Prop.
From Matchpoint Require Import Specification Sums Weierstrass Projection Potentials.
Open Scope R_scope.

Lemma Sum_lt n f g k :
  below n k -> f k < g k -> (forall i, below n i -> f i <= g i) -> Sum n f < Sum n g.
Proof.
  intros inside ? others. enough (g k - f k <= Sum n g - Sum n f) by lra.
  gather. apply (Sum_term n (fun i => g i - f i) k inside). intros i ?%others. lra.
Qed.

Definition is_strictly_convex (domain : range) (f : R -> R) :=
  forall t a b, 0 < t < 1 -> within domain a -> within domain b -> a <> b ->
  f ((1 - t) * a + t * b) < (1 - t) * f a + t * f b.

Lemma strictly_convex_is_convex domain f t a b :
  is_strictly_convex domain f -> 0 <= t <= 1 -> within domain a -> within domain b ->
  f ((1 - t) * a + t * b) <= (1 - t) * f a + t * f b.
Proof.
  intros strict **. destruct (Req_dec t 0) as [-> |].
  { replace (_ * a + _) with a by ring. lra. }
  destruct (Req_dec t 1) as [-> |]. { replace (_ * a + _) with b by ring. lra. }
  destruct (Req_dec a b) as [-> |]. { replace (_ * b + _) with b by ring. lra. }
  apply Rlt_le, strict; trivial. lra.
Qed.

Lemma indicator {A} (S : A -> Prop) :
  exists phi : A -> R, forall v, S v /\ phi v = 1 \/ ~ S v /\ phi v = 0.
Proof.
  exists (fun v => if ClassicalDedekindReals.sig_not_dec (S v) then 1 else 0). intros v.
  destruct ClassicalDedekindReals.sig_not_dec as [?%NNPP |]; auto.
Qed.

(** Edges run from left to right. Links run from the root to the left, and from the right to it. *)
Inductive node := Root | Vertex (s : side) (v : Z).
Inductive arc := Edge (e : Z) | Link (s : side) (v : Z).

Section Network.
  Variable p : problem.
  Let m := edge_count p.
  Hypothesis ends_exist : forall s e, below m e -> below (vertex_count p s) (endpoint p s e).

  Definition is_arc a :=
    match a with Edge e => below m e | Link s v => below (vertex_count p s) v end.
  Definition arc_tail a :=
    match a with
    | Edge e => Vertex true (endpoint p true e)
    | Link s v => if s then Root else Vertex s v
    end.
  Definition arc_head a :=
    match a with
    | Edge e => Vertex false (endpoint p false e)
    | Link s v => if s then Vertex s v else Root
    end.

  Definition over_arcs (g : arc -> R) :=
    Sum m (fun e => g (Edge e)) +
    (Sum (vertex_count p true) (fun v => g (Link true v)) +
     Sum (vertex_count p false) (fun v => g (Link false v))).

  Lemma over_arcs_le g h : (forall a, is_arc a -> g a <= h a) -> over_arcs g <= over_arcs h.
  Proof. intros. repeat apply Rplus_le_compat; apply Sum_le; auto. Qed.

  Lemma over_arcs_linear b c g h k :
    (forall a, k a = b * g a + c * h a) -> over_arcs k = b * over_arcs g + c * over_arcs h.
  Proof.
    intros same. unfold over_arcs. rewrite !(Sum_ext _ _ _ (fun i _ => same _)).
    rewrite <- !Sum_plus, <- !Sum_scale. ring.
  Qed.

  Lemma arc_eq_dec (a b : arc) : {a = b} + {a <> b}.
  Proof. decide equality; auto using Z.eq_dec, Bool.bool_dec. Qed.

  Definition only a c b := if arc_eq_dec b a then c else 0.

  Lemma over_arcs_only a c : is_arc a -> over_arcs (only a c) = c.
  Proof.
    intros inside. unfold over_arcs, only.
    destruct a as [i | [] i]; rewrite (Sum_single _ _ i inside), ?Sum_zero.
    all: intros; destruct arc_eq_dec; congruence || lra.
  Qed.

  Lemma over_arcs_term g a : is_arc a -> (forall b, is_arc b -> 0 <= g b) -> g a <= over_arcs g.
  Proof.
    intros inside ?. rewrite <- (over_arcs_only a (g a) inside). apply over_arcs_le.
    intros b ?. unfold only. destruct arc_eq_dec as [-> |]; [lra | auto].
  Qed.

  (** The divergence of a flow is told by its work against every potential φ. *)
  Definition tension (phi : node -> R) a := phi (arc_head a) - phi (arc_tail a).
  Definition work (g : arc -> R) phi := over_arcs (fun a => g a * tension phi a).
  Definition is_circulation g := forall phi, work g phi = 0.

  Definition flow_of (x : point) a :=
    match a with Edge e => x e | Link s v => vertex_sum p x s v end.

  Definition surplus (g : arc -> R) s v := g (Link s v) - vertex_sum p (fun e => g (Edge e)) s v.

  Lemma work_by_vertices g phi :
    let at_side s :=
      Sum (vertex_count p s) (fun v => (phi (Vertex s v) - phi Root) * surplus g s v) in
    work g phi = at_side true - at_side false.
  Proof.
    intros at_side. set (height s v := phi (Vertex s v) - phi Root).
    assert (sides : forall s, at_side s =
      (if s then 1 else -1) *
        Sum (vertex_count p s) (fun v => g (Link s v) * tension phi (Link s v)) -
      Sum m (fun e => height s (endpoint p s e) * g (Edge e))).
    { intros s. unfold m. rewrite (by_vertices p ends_exist). gather. apply Sum_ext. intros.
      unfold surplus, height, tension. destruct s; cbn; ring. }
    rewrite !sides. unfold work, over_arcs.
    rewrite (Sum_ext m _ (fun e => height false (endpoint p false e) * g (Edge e) -
                                   height true (endpoint p true e) * g (Edge e))).
    - rewrite <- Sum_minus. ring.
    - intros. unfold height, tension. cbn. ring.
  Qed.

  Lemma point_circulates x : is_circulation (flow_of x).
  Proof.
    intros phi. rewrite work_by_vertices, !Sum_zero; [ring | |].
    all: intros; apply Rmult_eq_0_compat_l, Rminus_diag_eq; reflexivity.
  Qed.

  Lemma circulation_conserves g s v :
    is_circulation g -> below (vertex_count p s) v -> surplus g s v = 0.
  Proof.
    intros circulates vertex.
    specialize (circulates (fun n =>
      match n with Root => 0 | Vertex s' v' => only (Link s v) 1 (Link s' v') end)).
    rewrite work_by_vertices in circulates. unfold only in circulates. revert circulates.
    destruct s; rewrite (Sum_single _ _ v vertex), ?Sum_zero.
    all: intros; destruct arc_eq_dec; congruence || lra.
  Qed.

  (** The arcs are now directed by the sign of d. *)
  Section Minty.
    Variable d : arc -> R.
    Let from a := if Rlt_dec 0 (d a) then arc_tail a else arc_head a.
    Let to a := if Rlt_dec 0 (d a) then arc_head a else arc_tail a.

    Lemma directed_tension phi a : d a * tension phi a = Rabs (d a) * (phi (to a) - phi (from a)).
    Proof.
      unfold tension, from, to.
      destruct Rlt_dec; [rewrite Rabs_pos_eq by lra | rewrite Rabs_left1 by lra]; ring.
    Qed.

    (** A share of d on each arc, which together carry some positive amount from u to v. *)
    Definition carries (share : arc -> R) u v :=
      (forall a, 0 <= share a < 1) /\
      exists t, 0 < t /\ forall phi, work (fun a => share a * d a) phi = t * (phi v - phi u).

    Lemma carries_nothing u : carries (fun _ => 0) u u.
    Proof.
      split; [intros; lra |]. exists 1. split; [lra |]. intros phi. unfold work.
      rewrite (over_arcs_linear 0 0 d d); intros; ring.
    Qed.

    (** Mix the flow with the arc, in the ratio at which they carry the same amount. *)
    Lemma carries_further share u a :
      carries share u (from a) -> is_arc a -> d a <> 0 ->
      exists further, carries further u (to a) /\ 0 < further a.
    Proof.
      intros (shares & t & ? & carried) inside ?%Rabs_pos_lt. set (k := t / (t + Rabs (d a))).
      assert (ratio : k * (t + Rabs (d a)) = t) by (unfold k; field; lra).
      clearbody k. assert (0 < k < 1) by nra.
      exists (fun b => (1 - k) * share b + only a k b). split; [split |].
      - intros b. specialize (shares b). unfold only. destruct arc_eq_dec; nra.
      - exists ((1 - k) * t). split; [nra |]. intros phi. unfold work in *.
        rewrite (over_arcs_linear (1 - k) k (fun b => share b * d b * tension phi b)
                   (only a (d a * tension phi a))).
        + rewrite carried, over_arcs_only, directed_tension by trivial.
          rewrite <- (Rmult_assoc k). replace (k * Rabs (d a)) with ((1 - k) * t) by lra. ring.
        + intros b. unfold only. destruct arc_eq_dec as [-> |]; ring.
      - specialize (shares a). unfold only. destruct arc_eq_dec; [nra | easy].
    Qed.

    Definition in_circuit a := exists share,
      (forall b, 0 <= share b < 1) /\ 0 < share a /\ is_circulation (fun b => share b * d b).
    Definition in_one_way_cut a := exists phi,
      Rabs (tension phi a) = 1 /\
      forall b, is_arc b -> Rabs (tension phi b) <= 1 /\ 0 <= d b * tension phi b.

    (** Minty's lemma. The cut is round the nodes that can be reached from the end of the arc. *)
    Theorem circuit_or_cut a : is_arc a -> d a <> 0 -> in_circuit a \/ in_one_way_cut a.
    Proof.
      intros inside moves. set (reached v := exists share, carries share (to a) v).
      destruct (indicator reached) as [phi marks].
      destruct (marks (from a)) as [[[share back] _] | [_ outside]]; [left | right].
      - destruct (carries_further _ _ _ back inside moves) as (round & (? & t & _ & carried) & ?).
        exists round. split; [| split]; trivial. intros psi. rewrite carried. ring.
      - exists phi. split; [| intros b ?; split].
        + destruct (marks (to a)) as [[_ first] | [[] _]]; [| eexists; apply carries_nothing].
          unfold tension, from, to, Rabs in *. destruct Rlt_dec, Rcase_abs; lra.
        + unfold tension, Rabs.
          destruct (marks (arc_head b)) as [[] | []], (marks (arc_tail b)) as [[] | []], Rcase_abs.
          all: lra.
        + destruct (Req_dec (d b) 0) as [-> | ?]; [lra |].
          rewrite directed_tension. apply Rmult_le_pos; [apply Rabs_pos |].
          destruct (marks (from b)) as [[[share ?] ?] | []], (marks (to b)) as [[] | [missed ?]].
          all: try lra. destruct missed, (carries_further share (to a) b) as (? & ? & _); trivial.
          eexists. eassumption.
    Qed.
  End Minty.

  (** Over the cut x − z balances, and on each arc of it x falls short of z by at most |x − ŝ|. *)
  Lemma cut_bounds_drift (best x z : arc -> R) a :
    is_circulation x -> is_circulation z -> is_arc a -> in_one_way_cut (fun b => best b - z b) a ->
    Rabs (x a - z a) <= over_arcs (fun b => Rabs (x b - best b)).
  Proof.
    intros x_circulates z_circulates inside (phi & crosses & one_way).
    set (drift b := Rabs (x b - best b)). set (gain b := (x b - z b) * tension phi b).
    assert (balance : over_arcs gain = 1 * work x phi + -1 * work z phi)
      by (apply over_arcs_linear; intros; unfold gain; ring).
    rewrite x_circulates, z_circulates in balance.
    assert (shortfall : forall b, is_arc b -> 0 <= gain b + drift b).
    { intros b [short forward]%one_way. unfold gain, drift, Rabs in *. clear - short forward.
      repeat destruct Rcase_abs; nra. }
    pose proof (over_arcs_term _ a inside shortfall) as upper.
    rewrite (over_arcs_linear 1 1 gain drift) in upper by (intros; ring).
    pose proof (over_arcs_term drift a inside (fun _ _ => Rabs_pos _)).
    specialize (shortfall a inside). assert (0 <= drift a) by apply Rabs_pos.
    replace (Rabs (x a - z a)) with (Rabs (gain a)) by (unfold gain; rewrite Rabs_mult; nra).
    apply Rabs_le. lra.
  Qed.

  Variables (domain : Z -> range) (f : Z -> R -> R).
  Hypothesis strictly_convex : forall e, below m e -> is_strictly_convex (domain e) (f e).

  (** Otherwise their midpoint would be better. *)
  Theorem minimiser_is_unique y z e :
    is_minimiser p domain f y -> is_minimiser p domain f z -> below m e -> y e = z e.
  Proof.
    intros [[y_inside y_domain] y_best] [z_admissible z_best] edge. apply NNPP. intros differ.
    specialize (y_best z z_admissible). destruct z_admissible as [z_inside z_domain].
    assert (half : 0 <= / 2 <= 1) by lra.
    assert (value p f z <= value p f (between (/ 2) y z)).
    { apply z_best. split; [now apply convex |]. intros. apply within_between; auto. }
    enough (value p f (between (/ 2) y z) < (1 - / 2) * value p f y + / 2 * value p f z) by lra.
    unfold value. gather. apply (Sum_lt _ _ _ e edge).
    - apply strictly_convex; auto. lra.
    - intros i ?. apply (strictly_convex_is_convex (domain i)); auto.
  Qed.

  Variables (rho : side -> Z -> R) (best : arc -> R).

  (** ŝ minimises f(t) − π t on each edge, and ρ t on each link. *)
  Definition minimises_lagrangian a :=
    match a with
    | Edge e =>
        within (bounds p e) (best a) /\ within (domain e) (best a) /\
        forall t, within (bounds p e) t -> within (domain e) t ->
        f e (best a) - pi p rho e * best a <= f e t - pi p rho e * t
    | Link s v =>
        within (margin p s v) (best a) /\
        forall t, within (margin p s v) t -> rho s v * best a <= rho s v * t
    end.
  Hypothesis best_minimises : forall a, is_arc a -> minimises_lagrangian a.

  Section Step.
    Variables (z : point) (share : arc -> R).
    Hypothesis z_admissible : admissible p domain z.
    Hypothesis shares : forall a, 0 <= share a < 1.
    Hypothesis circulates : is_circulation (fun a => share a * (best a - flow_of z a)).
    Let y : point := fun e => (1 - share (Edge e)) * z e + share (Edge e) * best (Edge e).

    Lemma step_sum s v :
      below (vertex_count p s) v ->
      vertex_sum p y s v =
      (1 - share (Link s v)) * vertex_sum p z s v + share (Link s v) * best (Link s v).
    Proof.
      intros conserved%(circulation_conserves _ s v circulates). unfold surplus in conserved.
      cbn [flow_of] in conserved.
      enough (vertex_sum p y s v - vertex_sum p z s v =
              vertex_sum p (fun e => share (Edge e) * (best (Edge e) - z e)) s v) by lra.
      unfold vertex_sum, y. gather. apply Sum_ext. intros. destruct (_ =? _)%Z; ring.
    Qed.

    Lemma step_is_admissible : admissible p domain y.
    Proof.
      assert (forall a, 0 <= share a <= 1) by (intros a; specialize (shares a); lra).
      destruct z_admissible as [[] ?]. split; [split |].
      1, 3: intros e edge; apply within_between; auto; apply (best_minimises (Edge e) edge).
      intros s v vertex. rewrite step_sum by trivial.
      apply within_between; auto. apply (best_minimises (Link s v) vertex).
    Qed.

    Lemma step_lowers_links s :
      Sum m (fun e => rho s (endpoint p s e) * y e) <=
      Sum m (fun e => rho s (endpoint p s e) * z e).
    Proof.
      unfold m. rewrite !(by_vertices p ends_exist). apply Sum_le. intros v vertex.
      rewrite step_sum by trivial. destruct z_admissible as [[_ sums] _].
      pose proof (proj2 (best_minimises (Link s v) vertex) _ (sums s v vertex)) as lower.
      pose proof (shares (Link s v)) as part. clear - lower part. nra.
    Qed.

    Lemma step_improves e :
      below m e -> 0 < share (Edge e) -> z e <> best (Edge e) -> value p f y < value p f z.
    Proof.
      intros edge ? differ. destruct z_admissible as [[z_bounds _] z_domain].
      set (pull s (x : point) := Sum m (fun i => rho s (endpoint p s i) * x i)).
      enough (value p f y - (pull true y + pull false y) <
              value p f z - (pull true z + pull false z)).
      { pose proof (step_lowers_links true). pose proof (step_lowers_links false).
        unfold pull in *. lra. }
      unfold value, pull. fold m. gather.
      apply (Sum_lt _ _ _ e edge); [| clear dependent e; intros e edge].
      all: destruct (best_minimises (Edge e) edge) as (_ & inside & lower).
      all: specialize (lower _ (z_bounds e edge) (z_domain e edge)).
      all: destruct (shares (Edge e)) as [nonnegative ?].
      all: apply (Rmult_le_compat_l _ _ _ nonnegative) in lower; unfold y, pi in *.
      - assert (part : 0 < share (Edge e) < 1) by lra.
        pose proof (strictly_convex e edge _ _ _ part (z_domain e edge) inside differ). lra.
      - assert (part : 0 <= share (Edge e) <= 1) by lra.
        pose proof (strictly_convex_is_convex _ _ _ _ _
                      (strictly_convex e edge) part (z_domain e edge) inside). lra.
    Qed.
  End Step.

  Theorem drift_bound x z e :
    is_minimiser p domain f z -> below m e ->
    Rabs (x e - z e) <= over_arcs (fun a => Rabs (flow_of x a - best a)).
  Proof.
    intros [inside optimal] edge. destruct (Req_dec (z e) (best (Edge e))) as [-> | differ].
    { apply (over_arcs_term (fun a => Rabs (flow_of x a - best a)) (Edge e)); auto using Rabs_pos. }
    destruct (circuit_or_cut (fun a => best a - flow_of z a) (Edge e) edge)
      as [(share & shares & moves & circulates) | cut]; [cbn; lra | |].
    - pose proof (optimal _ (step_is_admissible z share inside shares circulates)).
      pose proof (step_improves z share inside shares circulates e edge moves differ). lra.
    - apply (cut_bounds_drift best (flow_of x) (flow_of z) (Edge e)); auto using point_circulates.
  Qed.
End Network.
