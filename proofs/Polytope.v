(* polytope.ts: if the test passes, x is in P. *)
From Matchpoint Require Import Input.

Lemma isNonnegative_spec a :
  yields (isNonnegative' a) (fun ok => ok = true -> forall i, below (length a) i -> 0 <= num a.[i]).
Proof.
  unfold isNonnegative'. invariant (fun i _ => forall j, below i j -> 0 <= num a.[j]).
  - none_yet.
  - intros. run; [easy | one_more; routine].
  - intros. now run.
Qed.

Section Point.
  Variables (instance : Instance') (x : Point').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis listing : is_listing (edges_in instance) x.
  Hypothesis ordered : increasing (edges x).
  Notation p := (problem_of instance).

  Lemma vertexSums_spec s meter :
    yields (vertexSums' instance s x meter) (fun sums =>
      length sums = length (margins instance s) /\ all sums proper /\
      forall v, value sums.[v] = vertex_sum p (point_of x) s v).
  Proof.
    pose proof listing as (? & ? & ?). unfold vertexSums'. run using sideOf_spec.
    set (share v e (t : R) := if end_of instance s e =? v then t else 0%R).
    invariant (fun n sums =>
      length sums = length (margins instance s) /\ all sums proper /\
      forall v, value sums.[v] = Sum n (fun i => share v (edges x).[i] (value (values x).[i]))).
    - repeat split; routine. intros. apply value_ZERO.
    - intros i sums ? (? & ? & so_far).
      assert (below (length (margins instance s)) (end_of instance s (edges x).[i]))
        by auto using ends_exist.
      run using (endOf_spec, sum_spec). split; [trivial | split; [now apply all_updated |]].
      intros v. rewrite Sum_succ, <- so_far by routine. unfold share. tidy.
      rewrite (Z.eqb_sym v). destruct (Z.eqb_spec (end_of instance s (edges x).[i]) v); subst; lra.
    - intros sums (? & ? & complete). run. repeat (split; trivial). intros v. rewrite complete.
      symmetry. apply (Sum_sparse x ordered _ (share v) listing).
      intros. unfold share. now destruct (_ =? _).
  Qed.

  Lemma meetsMargins_spec s meter :
    yields (meetsMargins' instance s x meter) (fun ok => ok = true ->
      forall v, below (vertex_count p s) v -> vertex_sum p (point_of x) s v = margin p s v).
  Proof.
    pose proof (has_margins _ instance_ok s).
    unfold meetsMargins'. run using (sideOf_spec, vertexSums_spec).
    invariant (fun n _ => forall v, below n v -> vertex_sum p (point_of x) s v = margin p s v).
    - none_yet.
    - intros. run using isEqual_spec; [easy |]. one_more; trivial.
      transitivity (value r.[i]); [easy | now destruct r0; auto].
    - intros. now run.
  Qed.

  Lemma isInPolytope_spec meter :
    yields (isInPolytope' instance x meter) (fun ok => ok = true -> in_polytope p (point_of x)).
  Proof.
    pose proof listing as (? & ? & ?). unfold isInPolytope'.
    run using (isNonnegative_spec, meetsMargins_spec); intros; passed. split; [| now intros []].
    intros e _. apply Sum_nonnegative. intros. destruct (_ =? _); [| lra].
    apply value_nonnegative; routine.
  Qed.
End Point.
