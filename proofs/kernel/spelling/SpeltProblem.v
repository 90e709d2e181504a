(* spelling/problem.ts: a confirmed file spells, by the grammar, the very problem of the instance. *)
From Matchpoint Require Export Numerals.
Open Scope Z_scope.

Lemma afterCharacters_spec bytes a :
  inside bytes a -> yields (afterCharacters' bytes a) (after bytes a (many character) any).
Proof.
  intros ok. pose proof ok as []. unfold afterCharacters', QUOTE', BACKSLASH'.
  run; [split; [trivial | intro; lia] |].
  apply (yields_loop_from (fun i (escaped : bool) => exists l,
           if escaped then spans bytes a (i - 1) (many character) l /\ bytes.[i - 1] = 92
           else spans bytes a i (many character) l)); trivial.
  - eauto using spans_no_items.
  - intros i [] ? [l ?]; split_facts; cbn [negb]; run using (failure_spec bytes); try solve [confirm].
    + eexists. eapply spans_more; [eassumption |]. apply spans_other.
      eapply spans_followed; [eapply spans_followed; [apply spans_pure | apply spans_byte;
        now left] |].
      rewrite Z.sub_add. apply spans_byte, in_through. lia.
    + rewrite Z.add_simpl_r. destruct (bytes.[i] =? 92) eqn:?; eexists; [split;
        [eassumption | lia] |].
      eapply spans_more, spans_one, spans_byte; [eassumption |].
      rewrite !in_app_iff, !in_through. lia.
  - intros _ _. run using (failure_spec bytes). confirm.
Qed.

Lemma afterLabel_spec bytes a :
  inside bytes a -> yields (afterLabel' bytes a) (after bytes a label any).
Proof. intros. unfold afterLabel'. run using (tokens, afterCharacters_spec). confirm. Qed.

Lemma afterSide_spec bytes a n :
  inside bytes a -> 0 <= n -> yields (afterSide' bytes a n) (after bytes a vertices (eq n)).
Proof.
  intros. unfold afterSide'. run using (tokens, afterIndex_spec); [confirm |].
  over_items label (fun _ _ => True); run using (tokens, afterLabel_spec); confirm.
  now match goal with H : lists _ _ _ |- _ => destruct H end.
Qed.

Lemma afterObjectiveKey_spec bytes a instance :
  inside bytes a -> yields (afterObjectiveKey' bytes a (Instance'objective instance))
    (after bytes a objective_key (eq (objective_of instance))).
Proof. intros. unfold afterObjectiveKey', objective_of. run using tokens; confirm. Qed.

(** The list is f(0), …, f(n − 1). *)
Notation tabulates n f := (lists n (fun i => eq (f i))).

Definition ends_of instance e := (end_of instance true e, end_of instance false e).

Lemma afterEdges_spec bytes a instance :
  inside bytes a -> is_instance instance ->
  yields (afterEdges' bytes a instance)
    (after bytes a (list_of (pair_of index index)) (tabulates (edges_in instance)
      (ends_of instance))).
Proof.
  intros. unfold afterEdges'. run using tokens.
  over_items (pair_of index index) (fun e => eq (ends_of instance e));
    run using (tokens, afterIndex_spec, endOf_spec); confirm.
Qed.

Lemma afterNumbers_spec bytes a v m meter :
  inside bytes a -> is_vector v -> serves (size v) m -> 0 <= m ->
  yields (afterNumbers' bytes a v m meter)
    (after bytes a (list_of numeral) (tabulates m (for_edge v))).
Proof.
  intros. unfold afterNumbers'. run using tokens. over_items numeral (fun e => eq (for_edge v e)).
  - pose proof (slot_exists (size v) m i). run using (tokens, entryFor_spec, afterNumber_spec).
    now confirm.
  - run using tokens. confirm.
Qed.

Lemma isJust_spec v r :
  is_vector v -> yields (isJust' v r) (fun ok => ok = true -> size v = 1 /\ entry_of v 0 = value r).
Proof.
  intros. unfold isJust'. run using (entryAt_spec, isSameNumber_spec); intros; passed.
  split; [lia | congruence].
Qed.

Definition gives {A} m (f : Z -> A) (given : per_edge A) :=
  match given with For_all _ a => forall e, f e = a | For_each _ each => tabulates m f each end.

Lemma one_entry v e : size v = 1 -> for_edge v e = entry_of v 0.
Proof. unfold for_edge. now intros ->. Qed.

Lemma afterWeights_spec bytes a w m meter :
  inside bytes a -> are_factors (Weights'numerator w) m -> are_factors (Weights'denominator w) m ->
    0 <= m ->
  yields (afterWeights' bytes a w m meter)
    (after bytes a (on_edges "weights" 1%R numeral)
       (fun given => (forall e, for_edge (Weights'denominator w) e = 1%R) /\
                     gives m (for_edge (Weights'numerator w)) given)).
Proof.
  intros ? (? & ? & _) [? _] ?. unfold afterWeights', onlyIf'.
  run using (tokens, isJust_spec, failure_spec bytes, entryAt_spec, afterNumber_spec,
      afterNumbers_spec).
  all: confirm; split; trivial; intros e; rewrite one_entry, <- ?value_ONE by lia; congruence.
Qed.

Lemma afterBounds_spec bytes a s (has : bool) b m meter :
  inside bytes a -> are_bounds b m -> 0 <= m ->
  yields (afterBounds' bytes a (characters s) has b m meter)
    (after bytes a (on_edges s (if has then Some 0%R else None) nullable) (gives m (bound_of b))).
Proof.
  intros ? (? & ? & ?) ?. unfold afterBounds', onlyIf'.
  run using (tokens, isJust_spec, failure_spec bytes, entryAt_spec, afterBound_spec).
  all: lazymatch goal with
       | |- yields _ _ => over_items nullable (fun e => eq (bound_of b e));
           [pose proof (slot_exists (length (Bounds'absent b)) m i ltac:(trivial) ltac:(trivial)) |];
           run using (tokens, slotOf_spec, entryAt_spec, afterBound_spec)
       | _ => idtac
       end.
  all: confirm; try intros e; unfold bound_of, bound_at; rewrite <- ?value_ZERO.
  all: try match goal with H : value _ = _ |- _ => rewrite H end; trivial.
  all: try replace (length (Bounds'absent b)) with 1 by lia; change (slot 1 _) with 0.
  all: passed; destruct (_.[_] =? 0) eqn:?; congruence.
Qed.

Definition ends_in (r : Range') := (least (range_of r), most (range_of r)).

Lemma afterMargin_spec bytes a r meter :
  inside bytes a -> yields (afterMargin' bytes a r meter) (after bytes a sum_range (eq (ends_in r))).
Proof.
  intros. unfold afterMargin', onlyIf', ends_in, range_of. cbn [least most].
  run using (tokens, isSameNumber_spec, failure_spec bytes, afterNumber_spec, afterBound_spec);
    confirm.
  all: congruence.
Qed.

Lemma afterMargins_spec bytes a ranges meter :
  inside bytes a ->
  yields (afterMargins' bytes a ranges meter)
    (after bytes a (list_of sum_range) (lists (length ranges) (fun v => eq (ends_in ranges.[v])))).
Proof.
  intros. unfold afterMargins'. run using tokens.
  over_items sum_range (fun v => eq (ends_in ranges.[v])); run using (tokens, afterMargin_spec);
    confirm.
Qed.

Record describes (instance : Instance') (f : problem_file) : Prop := {
  same_counts : forall s, length (margins instance s) = of_side s (rows f, columns f);
  same_pairs : tabulates (edges_in instance) (ends_of instance) (pairs f);
  same_objective : objective_of instance = asked f;
  same_numbers : tabulates (edges_in instance) (for_edge (Instance'target instance)) (numbers f);
  no_denominator : forall e, for_edge (Weights'denominator (Instance'weights instance)) e = 1%R;
  same_weights : gives (edges_in instance)
    (for_edge (Weights'numerator (Instance'weights instance))) (weights f);
  same_lowers : gives (edges_in instance) (bound_of (Instance'lower instance)) (lowers f);
  same_uppers : gives (edges_in instance) (bound_of (Instance'upper instance)) (uppers f);
  same_sums : forall s, lists (length (margins instance s))
    (fun v => eq (ends_in (margins instance s).[v]))
                          (of_side s (sums f));
}.

Lemma isShortFile_spec bytes :
  yields (isShortFile' bytes) (fun ok => ok = true -> length bytes < 2 ^ 31).
Proof. unfold isShortFile'. run. lia. Qed.

Definition whole (bytes : array Z) := slice bytes 0 (length bytes).

(** For the end of a file, in place of [confirm]. *)
Ltac confirm_file :=
  intro; unwind; subst;
  lazymatch goal with
  | |- exists _, spells ?g (whole ?bytes) _ /\ _ =>
      eassert (span : spans bytes 0 (length bytes) g _) by solve [spell];
      eexists; split; [apply span | clear span; cbv beta]
  end.

Lemma afterProblem_spec bytes instance meter :
  yields (afterProblem' bytes instance meter)
    (fun b => 0 <= b -> exists f, spells problem_grammar (whole bytes) f /\ is_instance instance /\
      describes instance f).
Proof.
  unfold afterProblem', afterNextKey'. change (failure' 0) with (Some (-1)).
  assert (serves (edges_in instance) (edges_in instance)) by now right.
  pose proof (has_numerator instance). pose proof (has_denominator instance).
  run using (tokens, isShortFile_spec, isInstance_spec, afterHeader_spec, afterSide_spec,
             afterEdges_spec, afterObjectiveKey_spec, afterNumbers_spec, afterWeights_spec,
             afterBounds_spec, afterMargins_spec, afterFile_spec); try easy.
  confirm_file. split; trivial. constructor; try assumption; try reflexivity; now intros [].
Qed.
