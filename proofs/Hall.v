(* hall.ts: the two sums are the margins of a set and of a set that holds all its neighbours. *)
From Matchpoint Require Import Projection Input.

Lemma membership_spec vertices n :
  0 <= n -> all vertices (below n) -> yields (membership' vertices n) (fun set => length set = n).
Proof.
  intros. unfold membership'. run. invariant (fun _ set => length set = n).
  - routine.
  - intros i set **. assert (below n vertices.[i]) by auto. now run.
  - intros. now run.
Qed.

Lemma sumWhere_spec chosen a meter :
  length chosen = length a -> all a proper ->
  yields (sumWhere' chosen a meter) (fun r =>
    proper r /\ value r = Sum (length a) (fun i => if chosen.[i] then value a.[i] else 0%R)).
Proof.
  intros. unfold sumWhere'. run.
  invariant (fun n r =>
    proper r /\ value r = Sum n (fun i => if chosen.[i] then value a.[i] else 0%R)).
  - split; [routine | apply value_ZERO].
  - intros i total ? []. rewrite Sum_succ by routine. run using sum_spec; split; trivial; lra.
  - intros. now run.
Qed.

Section Hall.
  Variables (instance : Instance') (s : side).
  Hypothesis instance_ok : is_instance instance.

  Definition covers n (set neighbours : array bool) := forall e, below n e ->
    set.[end_of instance s e] = true -> neighbours.[end_of instance (negb s) e] = true.

  Lemma neighbourhood_spec set :
    length set = length (margins instance s) ->
    yields (neighbourhood' instance s set) (fun neighbours =>
      length neighbours = length (margins instance (negb s)) /\
      covers (edges_in instance) set neighbours).
  Proof.
    intros. unfold neighbourhood'. run using sideOf_spec.
    invariant (fun n neighbours =>
      length neighbours = length (margins instance (negb s)) /\ covers n set neighbours).
    - split; [routine | none_yet].
    - intros e neighbours edge [? so_far].
      pose proof (ends_exist _ instance_ok s e edge).
      pose proof (ends_exist _ instance_ok (negb s) e edge).
      run using endOf_spec; (split; [trivial | one_more]); trivial; tidy.
      + intros. destruct (_ =? _); auto.
      + now rewrite Z.eqb_refl.
      + congruence.
    - intros. now run.
  Qed.

  Lemma hallSums_spec vertices meter :
    all vertices (below (length (margins instance s))) ->
    yields (hallSums' instance s vertices meter) (fun sums =>
      proper (HallSums'demand sums) /\ proper (HallSums'supply sums) /\
      ((value (HallSums'supply sums) < value (HallSums'demand sums))%R ->
       is_empty (problem_of instance))).
  Proof.
    intros. pose proof (has_margins _ instance_ok s).
    pose proof (has_margins _ instance_ok (negb s)).
    unfold hallSums'. run using (sideOf_spec, membership_spec, neighbourhood_spec, sumWhere_spec).
    tidy. repeat (split; trivial). intros.
    apply (hall (problem_of instance) (ends_exist _ instance_ok) s (entry r) (entry r0)); trivial.
    unfold margin_of. cbn [vertex_count margin problem_of]. lra.
  Qed.
End Hall.
