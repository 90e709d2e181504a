(* The problem and the point that the kernel's input stands for. A name with a prime is translated
   from the TypeScript: [Rational'num r] is `r.num`. *)
From Coq Require Import ZArith Reals.
From Matchpoint Require Import Js Kernel Specification.
Open Scope R_scope.

Definition value (r : Rational') : R := IZR (Rational'num r) / IZR (Rational'den r).

Definition side_of (instance : Instance') (s : side) : Side' :=
  if s then Instance'left instance else Instance'right instance.

(** a(e) = coefficient[e] × units[unit[e]]. *)
Definition target_of (t : Target') (e : Z) : R :=
  IZR (of_int64 (entry (Target'coefficient t) e)) *
  value (entry (Target'units t) (entry (Target'unit t) e)).

Definition problem_of (instance : Instance') : problem :=
  let margins s := Side'margins (side_of instance s) in
  let columns := length (margins false) in {|
    vertex_count s := length (margins s);
    edge_count := length (Target'coefficient (Instance'target instance));
    endpoint s e :=
      if Instance'complete instance
      then if s then (e / columns)%Z else (e mod columns)%Z
      else entry (Side'ends (side_of instance s)) e;
    target := target_of (Instance'target instance);
    margin s v := value (entry (margins s) v);
  |}.

(** x(e) is the value listed for e, and 0 if there is none. The kernel accepts no edge twice. *)
Definition point_of (x : Point') : point := fun e =>
  Sum (length (Point'edges x))
    (fun i => if (entry (Point'edges x) i =? e)%Z then value (entry (Point'values x) i) else 0).

(** If the certificate states a squared distance, that is ‖x − a‖². *)
Definition states_true_distance (p : problem) (claim : PointClaim') : Prop :=
  PointClaim'statesDistance claim = true ->
  value (PointClaim'squaredDistance claim) =
  squared_distance p (point_of (PointClaim'x claim)) (target p).
