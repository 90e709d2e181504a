(* Two files that are verified, so that the theorem about files is seen not to be empty. *)
From Matchpoint Require Import Grammar Files.
From Matchpoint Require Import Meaning Strict Literals.

Definition problem_text := characters "
{ ""format"": ""matchpoint-problem"", ""version"": 2, ""left"": [""a \"" b""], ""right"": 2,
  ""edges"": [[0, 0], [0, 1]], ""target"": [2.5e-1, ""-1/4""], ""upper"": [0.5, null],
  ""margins"": { ""left"": [1], ""right"": [[0, null], [null, 1E+3]] } }".

Definition certificate_text := characters "
{ ""format"": ""matchpoint-certificate"", ""version"": 1, ""claim"": ""optimal"",
  ""x"": [[0, ""1/2""], [1, ""0.5000000000000000000000000000000000000000""]],
  ""rho"": { ""left"": [""3/4""], ""right"": [0, 0] }, ""squaredDistance"": ""5/8"" }".

Definition over den coefficients :=
  Build_Vector' (int64s coefficients) (array_of (map (fun _ => 0) coefficients)) (array_of [1 # den]).

(** What a reader finds in them. *)
Definition read_problem :=
  let side ranges := Build_Side' (array_of ranges) empty in
  Build_Instance' Objective'nearest true
    (side [Build_Range' true (1 # 1) true (1 # 1)])
    (side [Build_Range' true ZERO' false ZERO'; Build_Range' false ZERO' true (1000 # 1)])
    (over 4 [1; -1]) (over 1 [0]) (Build_Weights' (over 1 [1]) (over 1 [1]))
    (Build_Bounds' (over 1 [0]) (array_of [0])) (Build_Bounds' (over 2 [1; 0]) (array_of [0; 1])).
Definition read_certificate :=
  Build_Certificate' OPTIMAL' (Build_Point' (array_of [0; 1]) (over 2 [1; 1]))
    (Build_Potential' (array_of [3 # 4]) (array_of [ZERO'; ZERO'])) true (5 # 8) ZERO' some.

Example strict_example :
  exists f c,
    spells problem_grammar (contents problem_text) f /\
    spells certificate_grammar (contents certificate_text) c /\
    is_well_formed f /\ is_true_of f c (value ZERO') /\ OPTIMAL' = code_of c.
Proof.
  apply (files_are_true problem_text certificate_text read_problem read_certificate ZERO' tt tt
           (Build_FileVerdict' (length problem_text) (length certificate_text) true));
    vm_compute; reflexivity.
Qed.
