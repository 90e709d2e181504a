(* At the defaults, Specification.v states Frank and Karzanov's problem: the point of
   { x ≥ 0 : x(E_v) = b(v) for every v } that is nearest to a in the Euclidean norm. *)
From Coq Require Import ZArith Reals Lra.
From Matchpoint Require Import Specification Sums.
Open Scope R_scope.

Section Defaults.
  Variables (p : problem) (b : side -> Z -> R).

  Definition has_defaults : Prop :=
    (forall e, below (edge_count p) e ->
       weight p e = 1 /\ bounds p e = {| least := Some 0; most := None |}) /\
    (forall s v, below (vertex_count p s) v ->
       margin p s v = {| least := Some (b s v); most := Some (b s v) |}).

  Definition in_papers_polytope (x : point) : Prop :=
    (forall e, below (edge_count p) e -> 0 <= x e) /\
    (forall s v, below (vertex_count p s) v -> vertex_sum p x s v = b s v).

  Definition solves_papers_problem (x : point) : Prop :=
    in_papers_polytope x /\
    forall y, in_papers_polytope y -> distance p x (target p) <= distance p y (target p).

  Lemma same_polytope x : has_defaults -> in_polytope p x <-> in_papers_polytope x.
  Proof.
    intros [edges vertices]. split; intros [signs sums]; split.
    - intros e edge. apply (signs e edge). now rewrite (proj2 (edges e edge)).
    - intros s v vertex. specialize (sums s v vertex). rewrite vertices in sums by trivial.
      apply Rle_antisym; now apply sums.
    - intros e edge. rewrite (proj2 (edges e edge)). split; intros ? [= <-]. auto.
    - intros s v vertex. rewrite vertices, sums by trivial. split; intros ? [= <-]; lra.
  Qed.

  Theorem defaults_give_the_papers_problem x :
    has_defaults ->
    (in_polytope p x <-> in_papers_polytope x) /\
    (minimises p (squared_change p) x <-> solves_papers_problem x).
  Proof.
    intros defaults. split; [now apply same_polytope |].
    assert (plain : forall y,
              squared_change p y = Sum (edge_count p) (fun e => (y e - target p e) ^ 2)).
    { intros. apply Sum_ext. intros e edge. rewrite (proj1 (proj1 defaults e edge)). lra. }
    split; intros [inside best]; (split; [now apply same_polytope |]);
      intros y other%same_polytope%best; trivial; rewrite ?plain in *.
    - now apply sqrt_le_1_alt.
    - apply sqrt_le_0; trivial; apply Sum_nonnegative; intros; apply pow2_ge_0.
  Qed.
End Defaults.
