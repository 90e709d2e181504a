(* What the five claims mean. This file knows nothing of the checker. *)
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

(** [None] is no end. *)
Record range := { least : option R; most : option R }.
Definition within (r : range) (t : R) : Prop :=
  (forall l, least r = Some l -> l <= t) /\ (forall u, most r = Some u -> t <= u).

(** A bipartite graph with data on its edges and vertices. The left side is [true] and the right
    side [false]. Edges, and each side's vertices, are numbered from 0. *)
Definition side := bool.
Record problem := {
  vertex_count : side -> Z;
  edge_count : Z;
  endpoint : side -> Z -> Z;
  target : Z -> R; (* a, or for a cheapest plan the cost c *)
  side_cost : Z -> R; (* the cost c beside a seed a *)
  weight : Z -> R;
  bounds : Z -> range;
  margin : side -> Z -> range;
}.

(** What is asked for. *)
Inductive objective := Nearest_point | Cheapest_plan | Scaling.

(** A point has a real coordinate for each edge. Its values at other integers play no part. *)
Definition point := Z -> R.

Section Problem.
  Variable p : problem.
  Let m := edge_count p.

  (** x(E_v): the sum of x over the edges at vertex v. *)
  Definition vertex_sum (x : point) (s : side) (v : Z) : R :=
    Sum m (fun e => if (endpoint p s e =? v)%Z then x e else 0).

  Definition in_polytope (x : point) : Prop :=
    (forall e, below m e -> within (bounds p e) (x e)) /\
    (forall s v, below (vertex_count p s) v -> within (margin p s v) (vertex_sum x s v)).

  Definition minimises (f : point -> R) (x : point) : Prop :=
    in_polytope x /\ forall y, in_polytope y -> f x <= f y.

  Definition squared_change (x : point) : R := Sum m (fun e => weight p e * (x e - target p e) ^ 2).
  Definition cost (x : point) : R := Sum m (fun e => target p e * x e).
  Definition distance (x y : point) : R := sqrt (Sum m (fun e => (x e - y e) ^ 2)).

  (** The claim "optimal": x is a nearest point, and there is no other. *)
  Definition is_the_nearest (x : point) : Prop :=
    minimises squared_change x /\
    forall y, minimises squared_change y -> forall e, below m e -> y e = x e.

  (** The claim "bounded": x is in P, the nearest point exists, and x is within the radius of it. *)
  Definition is_near_the_nearest (x : point) (radius : R) : Prop :=
    in_polytope x /\ exists z, is_the_nearest z /\ distance x z <= radius.

  (** The claims "cheapest" and "infeasible". *)
  Definition is_cheapest (x : point) : Prop := minimises cost x.
  Definition is_empty : Prop := forall x, ~ in_polytope x.

  (** A scaling of the seed a keeps the sign of each cell, and a zero stays 0. *)
  Definition keeps_signs (x : point) : Prop :=
    forall e, below m e -> (0 <= target p e -> 0 <= x e) /\ (target p e <= 0 -> x e <= 0).
  Definition may_scale_to (x : point) : Prop := in_polytope x /\ keeps_signs x.

  (** Coq's ln 0 is 0, so z ln z is 0 at 0, as its limit is. *)
  Definition entropy (x : point) : R :=
    Sum m (fun e => let z := x e / target p e in
                    Rabs (target p e) * (z * ln z - z + 1) + side_cost p e * x e).

  Definition is_scaling (x : point) : Prop :=
    may_scale_to x /\ forall y, may_scale_to y -> entropy x <= entropy y.
  Definition is_the_scaling (x : point) : Prop :=
    is_scaling x /\ forall y, is_scaling y -> forall e, below m e -> y e = x e.

  (** The claim "within": x is in P, the scaling exists, and no entry is further from it than the
      radius. *)
  Definition is_near_the_scaling (x : point) (radius : R) : Prop :=
    may_scale_to x /\
    exists z, is_the_scaling z /\ forall e, below m e -> Rabs (x e - z e) <= radius.
End Problem.
