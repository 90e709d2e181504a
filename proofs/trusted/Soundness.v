(* The theorems about the kernel, for all inputs of any size. Specification.v defines the claims,
   Answers.v what passes an audit, and Meaning.v what an input stands for. *)
From Coq Require Import ZArith Reals.
From Matchpoint Require Import Kernel Specification Meaning.
From Matchpoint Require Execution Verdicts Judge.

Theorem accepted_is_true instance certificate tolerance meter :
  accepts' instance certificate tolerance meter = Some true ->
  is_true instance certificate tolerance.
Proof.
  intros accepted.
  now destruct (Execution.yields_result _ _ _ (Verdicts.accepts_spec _ _ _ _) accepted).
Qed.

Theorem pass_is_sound instance certificate answer rule witness meter :
  judge' instance certificate answer rule witness meter = Some PASS' ->
  is_passing instance answer rule.
Proof.
  intros judged.
  destruct (Execution.yields_result _ _ _ (Judge.judge_spec _ _ _ _ _ _) judged) as [| [_ just]];
    now try inversion just.
Qed.

Theorem fail_is_sound instance certificate answer rule witness meter :
  judge' instance certificate answer rule witness meter = Some FAIL' ->
  ~ is_passing instance answer rule.
Proof.
  intros judged.
  destruct (Execution.yields_result _ _ _ (Judge.judge_spec _ _ _ _ _ _) judged) as [| [_ just]];
    now try inversion just.
Qed.

(** Whatever its verdict, an audit may show the certificate as proved. *)
Theorem judged_by_the_truth instance certificate answer rule witness meter verdict :
  judge' instance certificate answer rule witness meter = Some verdict -> verdict <> REFUSED' ->
  is_true instance certificate (Certificate'radius certificate).
Proof.
  intros judged.
  now destruct (Execution.yields_result _ _ _ (Judge.judge_spec _ _ _ _ _ _) judged) as [| []].
Qed.

(** No input makes the kernel read out of range, wrap, divide by zero or round. So whatever the
    JavaScript returns, the translation is [Some] of that, and the theorems above apply. *)
Theorem kernel_is_defined instance certificate tolerance answer rule witness meter :
  accepts' instance certificate tolerance meter <> None /\
  judge' instance certificate answer rule witness meter <> None.
Proof.
  split; eapply Execution.yields_defined; [apply Verdicts.accepts_spec | apply Judge.judge_spec].
Qed.
