(* An accepted certificate of each claim, so that the theorems are seen not to be empty. *)
From Matchpoint Require Import Specification Meaning Soundness Literals.

(** A square graph with target 0 and margins 1. *)
Definition graph (size : nat) (edges : list (Z * Z)) : Instance' :=
  let side ends := Build_Side' (array_of (repeat (1 # 1) size)) (array_of ends) in
  let zeros := map (fun _ => 0) edges in
  Build_Instance' false (side (map fst edges)) (side (map snd edges))
    (Build_Target' (int64s zeros) (array_of zeros) (array_of [1 # 1])).

(** The complete 3 × 3 graph without its first edge. *)
Definition missing_corner :=
  graph 3 [(0, 1); (0, 2); (1, 0); (1, 1); (1, 2); (2, 0); (2, 1); (2, 2)].
Definition on_all_edges values :=
  Build_Point' (array_of [0; 1; 2; 3; 4; 5; 6; 7]) (array_of values).
Definition rho := let half := array_of [3 # 8; 1 # 8; 1 # 8] in Build_Potential' half half.

Definition nearest := on_all_edges [1 # 2; 1 # 2; 1 # 2; 1 # 4; 1 # 4; 1 # 2; 1 # 4; 1 # 4].

Example optimal_example : is_the_nearest (problem_of missing_corner) (point_of nearest).
Proof.
  apply (optimal_is_sound missing_corner (Build_PointClaim' nearest rho true (5 # 4)) tt).
  vm_compute. reflexivity.
Qed.

(** Four entries are off by 1/100, so the distance from the nearest point is exactly 1/50. *)
Definition nearby :=
  on_all_edges [1 # 2; 1 # 2; 1 # 2; 26 # 100; 24 # 100; 1 # 2; 24 # 100; 26 # 100].

Example bounded_example :
  is_near_the_nearest (problem_of missing_corner) (point_of nearby) (value (1 # 50)).
Proof.
  apply (bounded_is_sound missing_corner (Build_PointClaim' nearby rho false ZERO')
           (1 # 50) (1 # 1) tt).
  vm_compute. reflexivity.
Qed.

(** Both left vertices have the same one neighbour. *)
Example infeasible_example : is_empty (problem_of (graph 2 [(0, 0); (1, 0)])).
Proof. apply (infeasible_is_sound _ true (array_of [0; 1]) tt). vm_compute. reflexivity. Qed.
