(* The theorems about `check --strict`, for files of any size. Grammar.v says what the bytes spell,
   and Files.v what it means for the claim to be true. *)
From Matchpoint Require Import Grammar Files.
From Matchpoint Require Import Js Kernel Meaning.
From Matchpoint Require Execution FileVerdict Unambiguous.
Open Scope Z_scope.

Definition contents (bytes : array Z) : list Z := map (entry bytes) (through 0 (length bytes - 1)).

Lemma contents_whole bytes : contents bytes = SpeltProblem.whole bytes.
Proof. apply Spans.slice_through. Qed.

(** [first] and [second] are the two files. Nothing is assumed of [instance] and [certificate], which
    come from the ordinary readers. *)
Theorem files_are_true first second instance certificate tolerance powers meter verdict :
  judgeFiles' first second instance certificate tolerance powers meter = Some verdict ->
  FileVerdict'isVerified verdict = true ->
  exists f c,
    spells problem_grammar (contents first) f /\
    spells certificate_grammar (contents second) c /\
    is_well_formed f /\ is_true_of f c (value tolerance) /\ Certificate'claim certificate = code_of c.
Proof.
  rewrite !contents_whole.
  exact (Execution.yields_result _ _ _ (FileVerdict.judgeFiles_spec _ _ _ _ _ _ _)).
Qed.

Theorem problems_are_unambiguous s f g :
  spells problem_grammar s f -> spells problem_grammar s g -> f = g.
Proof. apply Unambiguous.unambiguous, Unambiguous.problems_decided. Qed.

Theorem certificates_are_unambiguous s c d :
  spells certificate_grammar s c -> spells certificate_grammar s d -> c = d.
Proof. apply Unambiguous.unambiguous, Unambiguous.certificates_decided. Qed.

Theorem strict_is_defined first second instance certificate tolerance powers meter :
  judgeFiles' first second instance certificate tolerance powers meter <> None.
Proof. eapply Execution.yields_defined, FileVerdict.judgeFiles_spec. Qed.
