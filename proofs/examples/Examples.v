(* An accepted certificate of each claim, and an answer of each verdict, so that the theorems are
   seen not to be empty. *)
From Coq Require Import Reals Lia.
From Matchpoint Require Import Specification Meaning Soundness Paper Literals.

Definition exactly b := between_ends (Some b) (Some b).
Definition ones := vector_of [1 # 1].
Definition free := vector_of [ZERO'].
Definition no_cut := Build_Cut' true empty false empty.
Definition point_claim claim x left right objective radius :=
  Build_Certificate' claim x (Build_Potential' (array_of left) (array_of right)) true objective
    radius no_cut.
Definition listed edges items := Build_Point' (array_of edges) (vector_of items).

Ltac accepted := apply (accepted_is_true _ _ _ tt); vm_compute; reflexivity.

(** The paper's problem on the complete 3 × 3 graph without its first edge, with target 0. *)
Definition missing_corner :=
  let side ends := Build_Side' (array_of (repeat (exactly (1 # 1)) 3)) (array_of ends) in
  Build_Instance' Objective'nearest false
    (side [0; 0; 1; 1; 1; 2; 2; 2]) (side [1; 2; 0; 1; 2; 0; 1; 2])
    (vector_of (repeat ZERO' 8)) free (Build_Weights' ones ones) (bounds_of [Some ZERO'])
      (bounds_of [None]).

(** In hundredths. Four entries are off by one, so x is exactly 1/50 from the nearest point. *)
Definition nearby :=
  let all := [0; 1; 2; 3; 4; 5; 6; 7] in
  let x := Build_Vector' (int64s [50; 50; 50; 26; 24; 50; 24;
    26]) (array_of (repeat 0 8)) (array_of [1 # 100]) in
  let rho := [3 # 8; 1 # 8; 1 # 8] in
  point_claim BOUNDED' (Build_Point' (array_of all) x) rho rho (12504 # 10000) (1 # 50).

Example bounded_example : is_true missing_corner nearby (1 # 50).
Proof. accepted. Qed.

(** The problem of docs/certificate-format.md, with any objective and upper bounds. *)
Definition two_by_two asked target upper :=
  Build_Instance' asked true
    (Build_Side' (array_of [exactly (2 # 1); between_ends (Some (1 # 1)) (Some (3 # 1))]) empty)
    (Build_Side' (array_of [between_ends (Some ZERO') None; between_ends None None]) empty)
    (vector_of target) free (Build_Weights' (vector_of [1 # 1; 4 # 1; 2 # 1; 1 # 1]) ones)
    (bounds_of [Some ZERO']) (bounds_of upper).
Definition capped := [Some (1 # 1); None; None; None].
Definition three_ones := listed [0; 1; 2] [1 # 1; 1 # 1; 1 # 1].

Definition weighted := two_by_two Objective'nearest [3 # 1; ZERO'; 1 # 2; -1 # 1] capped.
Definition nearest := point_claim OPTIMAL' three_ones [4 # 1; 1 # 1] [ZERO'; ZERO'] (19 # 2) ZERO'.
Example optimal_example : is_true weighted nearest ZERO'.
Proof. accepted. Qed.

Definition priced := two_by_two Objective'cheapest [1 # 1; 5 # 1; 2 # 1; 2 # 1] capped.
Definition plan := point_claim CHEAPEST' three_ones [5 # 1; 2 # 1] [ZERO'; ZERO'] (8 # 1) ZERO'.
Example cheapest_example : is_true priced plan ZERO'.
Proof. accepted. Qed.

(** The first row needs 2, and its two edges hold 1/2 each. *)
Definition cramped := two_by_two Objective'nearest (repeat ZERO' 4) [Some (1 # 2)].
Definition cut :=
  Build_Certificate' INFEASIBLE' (listed [] []) (Build_Potential' empty empty) false ZERO' ZERO'
    (Build_Cut' true (array_of [0]) true empty).
Example infeasible_example : is_true cramped cut ZERO'.
Proof. accepted. Qed.

(** A seed of ones, with a cost of 1 off the diagonal. The scaling has e / (1 + e) = 0.7310… on it. *)
Definition transport :=
  let side := Build_Side' (array_of (repeat (exactly (1 # 1)) 2)) empty in
  Build_Instance' Objective'entropy true side side (vector_of (repeat (1 # 1) 4))
    (vector_of [ZERO'; 1 # 1; 1 # 1; ZERO']) (Build_Weights' ones ones)
    (bounds_of [Some ZERO']) (bounds_of [None]).
Definition rounded :=
  Build_Certificate' WITHIN' (listed [0; 1; 2; 3] [731 # 1000; 269 # 1000; 269 # 1000; 731 # 1000])
    (Build_Potential' (array_of [-3133 # 10000; -3133 # 10000]) (array_of [ZERO'; ZERO']))
    false ZERO' (1 # 1000) no_cut.
Example within_example : is_true transport rounded (1 # 1000).
Proof. accepted. Qed.

Definition offer items strays := Build_Answer' false true (vector_of items) (array_of strays).
Definition says_infeasible := Build_Answer' true true (vector_of []) empty.
Definition corner_answer last := offer [1 # 2; 1 # 2; 1 # 2; 1 # 4; 1 # 4; 1 # 2; 1 # 4; last].

Definition absolute tolerance := Build_Rule' tolerance ZERO' ZERO'.
Definition witness x left :=
  Build_Witness' x (Build_Potential' (array_of left) (array_of [ZERO'; ZERO'])).
Definition none := witness (listed [] []) [].
Definition dearer := offer [ZERO'; 2 # 1; 1 # 1; ZERO'] [].
Definition dearer_itself := witness (listed [1; 2] [2 # 1; 1 # 1]) [5 # 1; 2 # 1].

Ltac passes_by c w := apply (pass_is_sound _ c _ _ w tt); vm_compute; reflexivity.
Ltac fails_by c w := apply (fail_is_sound _ c _ _ w tt); vm_compute; reflexivity.

Example pass_example :
  is_passing missing_corner (corner_answer (3 # 10) [1 # 10]) (absolute (1 # 10)) /\
  is_passing weighted (offer [11 # 10; 1 # 1; 1 # 1; ZERO'] []) (Build_Rule' ZERO' (1 # 11) ZERO') /\
  (* Another optimum than the certificate's. *)
  is_passing priced (offer [1 # 1; 1 # 1; ZERO'; 1 # 1] []) (absolute ZERO') /\
  is_passing priced dearer (Build_Rule' ZERO' ZERO' (4 # 1)) /\
  is_passing cramped says_infeasible (absolute ZERO').
Proof.
  split; [passes_by nearby none | split; [passes_by nearest none | split]].
  - passes_by plan (witness (listed [0; 1; 3] [1 # 1; 1 # 1; 1 # 1]) [5 # 1; 2 # 1]).
  - split; [passes_by plan dearer_itself | passes_by cut none].
Qed.

Example fail_example :
  ~ is_passing missing_corner (corner_answer (4 # 10) []) (absolute (1 # 10)) /\
  ~ is_passing missing_corner (corner_answer (1 # 4) [2 # 10]) (absolute (1 # 10)) /\
  ~ is_passing priced dearer (Build_Rule' (1 # 10) ZERO' (3 # 1)) /\
  ~ is_passing weighted says_infeasible (absolute ZERO') /\
  ~ is_passing cramped (offer (repeat (1 # 2) 4) []) (absolute (1 # 1)).
Proof.
  split; [fails_by nearby none | split; [fails_by nearby none | split]].
  - fails_by plan dearer_itself.
  - split; [fails_by nearest none | fails_by cut none].
Qed.

Example scaling_example :
  let given := offer [3 # 4; 1 # 4; 1 # 4; 3 # 4] [] in
  is_passing transport given (absolute (1 # 40)) /\
    ~ is_passing transport given (absolute (1 # 60)).
Proof. split; [passes_by rounded none | fails_by rounded none]. Qed.

(** What the readers make of a file that says nothing of weights, bounds or margins. *)
Example defaults_example : has_defaults (problem_of missing_corner) (fun _ _ => 1%R).
Proof.
  split.
  - intros e _. cbv -[Rmult Rdiv IZR]. split; [field | repeat f_equal; field].
  - intros s v vertex. assert (v = 0 \/ v = 1 \/ v = 2) as [-> | [-> | ->]]
      by (destruct s; change (0 <= v < 3) in vertex; lia).
    all: destruct s; cbv -[Rmult Rdiv IZR]; repeat f_equal; field.
Qed.
