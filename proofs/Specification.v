(* What the three claims mean. This file knows nothing of the checker. *)
From Coq Require Import ZArith Reals.
Open Scope R_scope.

(** [Sum n f] is f(0) + … + f(n − 1), and [below n i] says that i is one of 0, …, n − 1. *)
Fixpoint sum_of_first (n : nat) (f : Z -> R) : R :=
  match n with
  | O => 0
  | S k => sum_of_first k f + f (Z.of_nat k)
  end.
Definition Sum (n : Z) (f : Z -> R) : R := sum_of_first (Z.to_nat n) f.
Definition below (n i : Z) : Prop := (0 <= i < n)%Z.

(** A bipartite graph with a target on its edges and margins on its vertices. The left side is
    [true] and the right side [false]. Edges, and each side's vertices, are numbered from 0. *)
Definition side := bool.
Record problem := {
  vertex_count : side -> Z;
  edge_count : Z;
  endpoint : side -> Z -> Z;
  target : Z -> R;
  margin : side -> Z -> R;
}.

(** A point has a real coordinate for each edge. Its values at other integers play no part. *)
Definition point := Z -> R.

Section Problem.
  Variable p : problem.

  (** x(E_v): the sum of x over the edges at vertex v. *)
  Definition vertex_sum (x : point) (s : side) (v : Z) : R :=
    Sum (edge_count p) (fun e => if (endpoint p s e =? v)%Z then x e else 0).

  (** P = { x ≥ 0 : x(E_v) = b(v) for every v }. *)
  Definition in_polytope (x : point) : Prop :=
    (forall e, below (edge_count p) e -> 0 <= x e) /\
    (forall s v, below (vertex_count p s) v -> vertex_sum x s v = margin p s v).

  Definition squared_distance (x y : point) : R := Sum (edge_count p) (fun e => (x e - y e) ^ 2).
  Definition distance (x y : point) : R := sqrt (squared_distance x y).

  (** x is in P, and no point of P is nearer to the target. *)
  Definition is_nearest (x : point) : Prop :=
    in_polytope x /\ forall y, in_polytope y -> distance x (target p) <= distance y (target p).

  (** The claim "optimal": x is a nearest point, and there is no other. *)
  Definition is_the_nearest (x : point) : Prop :=
    is_nearest x /\ forall y, is_nearest y -> forall e, below (edge_count p) e -> y e = x e.

  (** The claim "bounded": x is in P, the nearest point exists, and x is within the radius of it. *)
  Definition is_near_the_nearest (x : point) (radius : R) : Prop :=
    in_polytope x /\ exists z, is_the_nearest z /\ distance x z <= radius.

  (** The claim "infeasible". *)
  Definition is_empty : Prop := forall x, ~ in_polytope x.
End Problem.
