(* The theorems about the kernel, for all inputs of any size. Specification.v defines the claims,
   and Meaning.v the problem and the point that an input stands for. *)
From Coq Require Import Reals.
From Matchpoint Require Import Kernel Specification Meaning.
From Matchpoint Require Execution Verdicts.
Open Scope R_scope.

Theorem optimal_is_sound instance claim meter :
  acceptsOptimal' instance claim meter = Some true ->
  is_the_nearest (problem_of instance) (point_of (PointClaim'x claim)) /\
  states_true_distance (problem_of instance) claim.
Proof. apply Execution.yields_true, Verdicts.acceptsOptimal_spec. Qed.

Theorem bounded_is_sound instance claim radius tolerance meter :
  acceptsBounded' instance claim radius tolerance meter = Some true ->
  is_near_the_nearest (problem_of instance) (point_of (PointClaim'x claim)) (value radius) /\
  value radius <= value tolerance /\
  states_true_distance (problem_of instance) claim.
Proof. apply Execution.yields_true, Verdicts.acceptsBounded_spec. Qed.

Theorem infeasible_is_sound instance onLeft vertices meter :
  acceptsInfeasible' instance onLeft vertices meter = Some true -> is_empty (problem_of instance).
Proof. apply Execution.yields_true, Verdicts.acceptsInfeasible_spec. Qed.

(** No input makes the kernel read out of range, wrap, divide by zero or round. So whenever the
    JavaScript returns true, the translation is [Some true] and the theorems above apply. *)
Theorem kernel_is_defined instance claim radius tolerance onLeft vertices meter :
  acceptsOptimal' instance claim meter <> None /\
  acceptsBounded' instance claim radius tolerance meter <> None /\
  acceptsInfeasible' instance onLeft vertices meter <> None.
Proof.
  repeat split; eapply Execution.yields_defined.
  - apply Verdicts.acceptsOptimal_spec.
  - apply Verdicts.acceptsBounded_spec.
  - apply Verdicts.acceptsInfeasible_spec.
Qed.
