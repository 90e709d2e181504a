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
  (** [allowance] is how much more than the optimum a plan may cost. *)
  Variables (p : problem) (tolerance rtol allowance : R).
  Let m := edge_count p.

  (** How far a number of this size may be off. *)
  Definition reach (size : R) : R := tolerance + rtol * Rabs size.

  Definition is_within_reach (y z : point) : Prop :=
    forall e, below m e -> Rabs (y e - z e) <= reach (y e).

  Definition is_close (is_right : point -> Prop) (y : point) : Prop :=
    exists z, is_right z /\ is_within_reach y z.

  Definition nearly_within (slack : R) (r : range) (t : R) : Prop :=
    (forall l, least r = Some l -> l - slack <= t) /\ (forall u, most r = Some u -> t <= u + slack).

  Definition nearly_meets_margins (y : point) : Prop :=
    forall s v, below (vertex_count p s) v ->
      nearly_within (reach (vertex_sum p (fun e => Rabs (y e)) s v))
        (margin p s v) (vertex_sum p y s v).

  Definition is_right_plan (z : point) : Prop :=
    in_polytope p z /\ exists best, is_cheapest p best /\ cost p z <= cost p best + allowance.

  (** The tolerance only moves entries. It excuses no cost. *)
  Definition is_good_plan (y : point) : Prop :=
    nearly_meets_margins y /\ is_close is_right_plan y.

  Definition passes (asked : objective) (given : answer) : Prop :=
    match given with
    | Says_infeasible =>
        match asked with
        | Nearest_point | Cheapest_plan => is_empty p
        | Scaling => forall x, ~ may_scale_to p x
        end
    | Not_numbers => False
    | Offers y count stray =>
        (forall i, below count i -> Rabs (stray i) <= reach (stray i)) /\
        match asked with
        | Nearest_point => is_close (is_the_nearest p) y
        | Cheapest_plan => is_good_plan y
        | Scaling => is_close (is_the_scaling p) y
        end
    end.
End Audit.
