(* screen.ts, the pass over the edges: the edges that it keeps carry the whole duality gap. *)
From Matchpoint Require Import Projection Input Gauges.

Section Screen.
  Variables (instance : Instance') (x : Point') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis listing : is_listing (edges_in instance) x.
  Hypothesis ordered : increasing (edges x).
  Hypothesis rho_ok : is_potential instance rho.
  Notation t := (Instance'target instance).
  Notation s := (shifted (problem_of instance) (potential_of rho)).
  Notation columns := (length (margins instance false)).

  Definition gap_of (y : Point') := Sum_listed y (fun e v => gap_term v (s e)).

  (** y carries the gap of the first n edges. *)
  Definition keeps n y :=
    is_listing (edges_in instance) y /\ gap_of y = Sum n (fun e => gap_term (point_of x e) (s e)).

  Lemma keep e kept kept_values v :
    below (edges_in instance) e -> keeps e (Build_Point' kept kept_values) ->
    proper v -> point_of x e = value v ->
    keeps (e + 1) (Build_Point' (push kept e) (push kept_values v)).
  Proof.
    intros ? [(same & ? & ?) so_far] ? here. unfold keeps, is_listing, gap_of, Sum_listed in *.
    tidy.
    split; [split; [routine | split; now apply all_push] |].
    rewrite length_push, !Sum_succ, <- so_far, here by routine. cbn [entry push].
    rewrite <- same, Z.eqb_refl. f_equal. apply Sum_ext. intros. now resolve_reads.
  Qed.

  Lemma drop e y : 0 <= e -> keeps e y -> point_of x e = 0%R -> (s e <= 0)%R -> keeps (e + 1) y.
  Proof.
    intros ? [? so_far] here ?. split; trivial.
    rewrite Sum_succ, here, gap_term_unused by trivial. lra.
  Qed.

  (** [next] is the first entry of x that is not before edge e. *)
  Definition cursor e next :=
    0 <= next <= e /\ next <= length (edges x) /\
    forall i, below (length (edges x)) i -> i < next <-> (edges x).[i] < e.

  Lemma cursor_hit e next :
    cursor e next -> next < length (edges x) -> (edges x).[next] = e ->
    cursor (e + 1) (next + 1) /\ point_of x e = value (values x).[next].
  Proof.
    intros (? & ? & before) ? hit. split; [| rewrite <- hit; apply point_listed; routine].
    split; [lia | split; [lia |]]. intros i inside.
    pose proof (before i inside). pose proof (ordered next i).
    destruct (Z.eq_dec i next) as [-> |]; arithmetic.
  Qed.

  Lemma cursor_miss e next :
    cursor e next -> (next < length (edges x) -> (edges x).[next] <> e) ->
    cursor (e + 1) next /\ point_of x e = 0%R.
  Proof.
    intros (? & ? & before) miss.
    assert (absent : forall i, below (length (edges x)) i -> (edges x).[i] <> e).
    { intros i inside. pose proof (before i inside). pose proof (before next).
      pose proof (ordered next i). destruct (Z.eq_dec i next) as [-> |]; arithmetic. }
    split; [| now apply point_unlisted]. split; [lia | split; [lia |]]. intros i inside.
    specialize (before i inside). specialize (absent i inside). lia.
  Qed.

  Definition position e row column :=
    0 <= row <= e /\ 0 <= column <= e /\ e = row * columns + column /\
    (0 < columns -> column < columns).

  Lemma end_at (side : side) e row column :
    below (edges_in instance) e -> position e row column ->
    yields (if Instance'complete instance then Some (if side then row else column)
            else let* v := read (Side'ends (side_of instance side)) e in Some v)
      (fun v => v = end_of instance side e).
  Proof.
    intros edge (? & ? & ? & ?). cbn [endpoint problem_of].
    destruct (Instance'complete instance) eqn:complete.
    - pose proof (columns_positive _ e instance_ok complete edge). run.
      destruct side; [apply Z.div_unique with column | apply Z.mod_unique with row]; lia.
    - destruct (has_ends _ instance_ok complete side). now run.
  Qed.

  Lemma sift_spec scale gauges left right :
    (0 < value scale)%R -> are_gauges scale (units t) gauges ->
    bounds_above scale (on_side rho true) left -> bounds_above scale (on_side rho false) right ->
    yields (sift' instance x gauges left right) (keeps (edges_in instance)).
  Proof.
    intros ? [? gauged] [? left_above] [? right_above]. pose proof listing as (? & inside & ?).
    destruct (has_target _ instance_ok) as (? & ? & ? & ? & _).
    destruct (rho_ok true) as [? _], (rho_ok false) as [? _]. unfold sift'. run.
    invariant (fun e '(column, kept, next, row, kept_values) =>
      position e row column /\ cursor e next /\ keeps e (Build_Point' kept kept_values)).
    - split; [unfold position; lia | split].
      + split; [lia | split; [routine |]]. intros i ?. pose proof (inside i). arithmetic.
      + split; [| reflexivity]. split; [reflexivity | split; apply all_empty].
    - intros e [[[[column kept] next] row] kept_values] edge (at_e & at_next & so_far).
      apply yields_bind. eapply yields_weaken; [now apply (end_at true e row column) | intros ? ->].
      apply yields_bind.
      eapply yields_weaken; [now apply (end_at false e row column) | intros ? ->].
      pose proof (ends_exist _ instance_ok true e edge).
      pose proof (ends_exist _ instance_ok false e edge).
      assert (below (length (units t)) (unit_indices t).[e]) by routine.
      assert (cleared :
        (IZR (of_int64 (coefficients t).[e]) *
           (value (units t).[(unit_indices t).[e]] * value scale) +
         IZR (of_int64 left.[end_of instance true e] +
           of_int64 right.[end_of instance false e]) <= 0 ->
         s e <= 0)%R).
      { specialize (left_above (end_of instance true e) ltac:(routine)).
        specialize (right_above (end_of instance false e) ltac:(routine)).
        unfold shifted, potential_of. cbn [target problem_of]. unfold target_of. to_reals. nra. }
      pose proof (proj1 at_next). unfold position in *.
      run using (isCleared_spec (value (units t).[(unit_indices t).[e]] * value scale)).
      all: split; [arithmetic |].
      all: first [destruct (cursor_hit e next at_next) as [? here]; [lia | lia |]
                 | destruct (cursor_miss e next at_next) as [? here]; [lia |]]; split; trivial.
      all: first [apply keep; rewrite ?value_ZERO | apply drop]; routine.
      all: destruct r; [auto | easy].
    - intros [[[[column kept] next] row] kept_values] (_ & _ & ?). now run.
  Qed.

  Lemma withDoubtfulEdges_spec meter :
    yields (withDoubtfulEdges' instance x rho meter) (fun y =>
      is_listing (edges_in instance) y /\
      gap_of y = gap (problem_of instance) (point_of x) (potential_of rho)).
  Proof.
    destruct (has_target _ instance_ok) as (_ & ? & _ & _ & ?).
    destruct (rho_ok true) as [_ ?], (rho_ok false) as [_ ?]. cbn [on_side] in *.
    assert (0 < num LARGEST_SCALE' /\ 0 < den LARGEST_SCALE') as [] by now split.
    unfold withDoubtfulEdges'. run using scaleToFit_spec. rename r into first, r0 into scale.
    assert (all (Potential'left rho) (fits (num scale) (den scale)))
      by (intros; apply (fits_smaller (num first) (den first)); routine).
    assert (0 < value scale)%R by (apply Rdiv_lt_0_compat; apply IZR_lt; lia).
    now run using (ceilings_spec, gaugesOf_spec, sift_spec scale).
  Qed.
End Screen.
