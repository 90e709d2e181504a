(* Ways to write down the kernel's input. *)
From Coq Require Export ZArith List.
From Matchpoint Require Export Js Kernel.
Export ListNotations.
Open Scope Z_scope.

Definition array_of {A} `{Inhabited A} (items : list A) : array A := fold_left push items empty.

Definition int64s (items : list Z) : array int64 :=
  array_of (map (fun n => match to_int64 n with Some r => r | None => zero64 end) items).

Notation "n # d" := (Build_Rational' n d) (at level 55, no associativity).
