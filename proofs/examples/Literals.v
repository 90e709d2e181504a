(* Ways to write down the kernel's input. *)
From Coq Require Export ZArith List.
From Matchpoint Require Export Js Kernel.
Export ListNotations.
Open Scope Z_scope.

Definition array_of {A} `{Inhabited A} (items : list A) : array A := fold_left push items empty.

Definition int64s (items : list Z) : array int64 :=
  array_of (map (fun n => match to_int64 n with Some r => r | None => zero64 end) items).

Notation "n # d" := (Build_Rational' n d) (at level 55, no associativity).

(** Each value is a unit of its own. *)
Definition vector_of (items : list Rational') : Vector' :=
  Build_Vector' (int64s (map (fun _ => 1) items))
    (array_of (map Z.of_nat (seq 0 (List.length items)))) (array_of items).

Definition between_ends (least most : option Rational') : Range' :=
  let given end_ := match end_ with Some _ => true | None => false end in
  let number end_ := match end_ with Some r => r | None => ZERO' end in
  Build_Range' (given least) (number least) (given most) (number most).

Definition bounds_of (items : list (option Rational')) : Bounds' :=
  Build_Bounds' (vector_of (map (fun b => match b with Some r => r | None => ZERO' end) items))
    (array_of (map (fun b => match b with Some _ => 0 | None => 1 end) items)).
