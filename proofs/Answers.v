(* What it means for an answer to pass an audit. This file knows nothing of the checker. *)
From Coq Require Import ZArith Reals.
From Matchpoint Require Import Specification.
Open Scope R_scope.

Inductive answer :=
  | Says_infeasible
  (** Some entry is NaN or infinite. *)
  | Not_numbers
  (** y on the edges, and [count] entries on cells that are no edge. *)
  | Offers (y : point) (count : Z) (stray : Z -> R).

Section Audit.
  Variables (p : problem) (tolerance : R).
  Let m := edge_count p.

  (** max |y − x*| ≤ tolerance. *)
  Definition is_close (y : point) : Prop :=
    exists z, is_the_nearest p z /\ forall e, below m e -> Rabs (y e - z e) <= tolerance.

  Definition nearly_within (r : range) (t : R) : Prop :=
    (forall l, least r = Some l -> l - tolerance <= t) /\
    (forall u, most r = Some u -> t <= u + tolerance).

  Definition nearly_in_polytope (y : point) : Prop :=
    (forall e, below m e -> nearly_within (bounds p e) (y e)) /\
    (forall s v, below (vertex_count p s) v -> nearly_within (margin p s v) (vertex_sum p y s v)).

  (** y costs no more above the optimum than errors of the tolerance in its nonzero entries
      explain. *)
  Definition is_good_plan (y : point) : Prop :=
    nearly_in_polytope y /\
    exists z, is_cheapest p z /\
      cost p y - cost p z <= Sum m (fun e => Rabs (target p e) * Rmin (Rabs (y e)) tolerance).

  (** [cheapest] says whether the problem asks for a cheapest plan, and not a nearest point. *)
  Definition passes (cheapest : bool) (given : answer) : Prop :=
    match given with
    | Says_infeasible => is_empty p
    | Not_numbers => False
    | Offers y count stray =>
        (forall i, below count i -> Rabs (stray i) <= tolerance) /\
        if cheapest then is_good_plan y else is_close y
    end.
End Audit.
