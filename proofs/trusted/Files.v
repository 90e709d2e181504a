(* The problem that a file states, and what it means for a certificate file to be true of it. This
   file knows nothing of the checker. *)
From Matchpoint Require Import Grammar Specification.
Open Scope R_scope.

Definition item {A} (items : list A) (default : A) (i : Z) := nth (Z.to_nat i) items default.
Definition on_edge {A} (given : per_edge A) (default : A) (e : Z) :=
  match given with For_all _ a => a | For_each _ each => item each default e end.
Definition of_side {A} (s : side) (both : A * A) := if s then fst both else snd both.

Definition problem_in (f : problem_file) : problem := {|
  vertex_count s := of_side s (rows f, columns f);
  edge_count := count_of (pairs f);
  endpoint s e := of_side s (item (pairs f) (0, 0)%Z e);
  target := item (numbers f) 0;
  side_cost := on_edge (side_costs f) 0;
  weight := on_edge (weights f) 0;
  bounds e := Build_range (on_edge (lowers f) None e) (on_edge (uppers f) None e);
  margin s v := let ends := item (of_side s (sums f)) (None, None) v in
                Build_range (fst ends) (snd ends);
|}.

(** Every list is as long as it should be, so the defaults above play no part, and every edge joins
    two vertices. *)
Definition is_well_formed (f : problem_file) : Prop :=
  let p := problem_in f in
  let fits A (given : per_edge A) :=
    forall each, given = For_each A each -> count_of each = edge_count p in
  count_of (numbers f) = edge_count p /\
  fits _ (side_costs f) /\ fits _ (weights f) /\ fits _ (lowers f) /\ fits _ (uppers f) /\
  (forall s, count_of (of_side s (sums f)) = vertex_count p s) /\
  (forall s e, below (edge_count p) e -> below (vertex_count p s) (endpoint p s e)).

(** x(e) is the value listed for e, and 0 if there is none. The kernel accepts no edge twice. *)
Definition point_in (x : list (Z * R)) : point := fun e =>
  Sum (count_of x) (fun i => let listed := item x (0%Z, 0) i in
                             if (fst listed =? e)%Z then snd listed else 0).

Definition is_true_of (f : problem_file) (c : certificate_file) (tolerance : R) : Prop :=
  let p := problem_in f in
  let states (stated : option R) (truth : R) := forall t, stated = Some t -> t = truth in
  match c with
  | Claims_optimal (x, _) squared =>
      asked f = Nearest_point /\ is_the_nearest p (point_in x) /\
      states squared (squared_change p (point_in x))
  | Claims_bounded (x, _) squared radius =>
      asked f = Nearest_point /\ is_near_the_nearest p (point_in x) radius /\ radius <= tolerance /\
      states squared (squared_change p (point_in x))
  | Claims_cheapest (x, _) stated =>
      asked f = Cheapest_plan /\ is_cheapest p (point_in x) /\ states stated (cost p (point_in x))
  | Claims_infeasible _ _ _ => is_empty p
  | Claims_within (x, _) radius =>
      asked f = Scaling /\ is_near_the_scaling p (point_in x) radius /\ radius <= tolerance
  end.

(** The number by which the kernel names the claim. *)
Definition code_of (c : certificate_file) : Z :=
  match c with
  | Claims_optimal _ _ => 0 | Claims_bounded _ _ _ => 1
  | Claims_cheapest _ _ => 2 | Claims_infeasible _ _ _ => 3 | Claims_within _ _ => 4
  end%Z.
