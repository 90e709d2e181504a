(* The problem, claim and answer that the kernel's input stands for. A name with a prime is
   translated from the TypeScript: [Rational'num r] is `r.num`. *)
From Coq Require Import ZArith Reals.
From Matchpoint Require Import Js Kernel Specification Answers.
Open Scope R_scope.

Definition value (r : Rational') : R := IZR (Rational'num r) / IZR (Rational'den r).

(** coefficient[i] × units[unit[i]]. *)
Definition entry_of (v : Vector') (i : Z) : R :=
  IZR (of_int64 (entry (Vector'coefficient v) i)) *
  value (entry (Vector'units v) (entry (Vector'unit v) i)).

(** A single entry serves every edge. *)
Definition slot (count e : Z) : Z := if (count =? 1)%Z then 0%Z else e.
Definition for_edge (v : Vector') (e : Z) : R :=
  entry_of v (slot (length (Vector'coefficient v)) e).

Definition bound_at (b : Bounds') (i : Z) : option R :=
  if (entry (Bounds'absent b) i =? 0)%Z then Some (entry_of (Bounds'values b) i) else None.
Definition bound_of (b : Bounds') (e : Z) := bound_at b (slot (length (Bounds'absent b)) e).

Definition range_of (r : Range') : range := {|
  least := if Range'hasLeast r then Some (value (Range'least r)) else None;
  most := if Range'hasMost r then Some (value (Range'most r)) else None;
|}.

Definition side_of (instance : Instance') (s : side) : Side' :=
  if s then Instance'left instance else Instance'right instance.

Definition problem_of (instance : Instance') : problem :=
  let margins s := Side'margins (side_of instance s) in
  let columns := length (margins false) in
  let weights := Instance'weights instance in {|
    vertex_count s := length (margins s);
    edge_count := length (Vector'coefficient (Instance'target instance));
    endpoint s e :=
      if Instance'complete instance
      then if s then (e / columns)%Z else (e mod columns)%Z
      else entry (Side'ends (side_of instance s)) e;
    target := entry_of (Instance'target instance);
    side_cost := for_edge (Instance'cost instance);
    weight e := for_edge (Weights'numerator weights) e / for_edge (Weights'denominator weights) e;
    bounds e := {| least := bound_of (Instance'lower instance) e;
                   most := bound_of (Instance'upper instance) e |};
    margin s v := range_of (entry (margins s) v);
  |}.

Definition objective_of (instance : Instance') : objective :=
  match Instance'objective instance with
  | Objective'nearest => Nearest_point
  | Objective'cheapest => Cheapest_plan
  | Objective'entropy => Scaling
  end.

(** x(e) is the value listed for e, and 0 if there is none. The kernel accepts no edge twice. *)
Definition point_of (x : Point') : point := fun e =>
  Sum (length (Point'edges x))
    (fun i => if (entry (Point'edges x) i =? e)%Z then entry_of (Point'values x) i else 0).

Section Claim.
  Variables (instance : Instance') (certificate : Certificate') (tolerance : Rational').
  Let p := problem_of instance.
  Let claim := Certificate'claim certificate.
  Let x := point_of (Certificate'x certificate).
  Let radius := value (Certificate'radius certificate).

  (** If the certificate states a squared distance or a cost, it is this. *)
  Definition states (score : R) : Prop :=
    Certificate'statesObjective certificate = true ->
    value (Certificate'objective certificate) = score.

  Inductive is_true : Prop :=
    | Optimal : claim = OPTIMAL' -> objective_of instance = Nearest_point ->
        is_the_nearest p x -> states (squared_change p x) -> is_true
    | Bounded : claim = BOUNDED' -> objective_of instance = Nearest_point ->
        is_near_the_nearest p x radius -> radius <= value tolerance ->
        states (squared_change p x) -> is_true
    | Cheapest : claim = CHEAPEST' -> objective_of instance = Cheapest_plan ->
        is_cheapest p x -> states (cost p x) -> is_true
    | Infeasible : claim = INFEASIBLE' -> is_empty p -> is_true
    | Within : claim = WITHIN' -> objective_of instance = Scaling ->
        is_near_the_scaling p x radius -> radius <= value tolerance ->
        Certificate'statesObjective certificate = false -> is_true.
End Claim.

Definition answer_of (given : Answer') : answer :=
  if Answer'saysInfeasible given then Says_infeasible
  else if Answer'isFinite given
  then Offers (entry_of (Answer'values given)) (length (Answer'strays given))
         (fun i => value (entry (Answer'strays given) i))
  else Not_numbers.

Definition is_passing (instance : Instance') (given : Answer') (rule : Rule') : Prop :=
  passes (problem_of instance) (value (Rule'tolerance rule)) (value (Rule'rtol rule))
    (value (Rule'allowance rule)) (objective_of instance) (answer_of given).
