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

Lemma afterOptional_spec bytes a s usual v m meter :
  inside bytes a -> is_vector v -> serves (size v) m -> 0 <= m ->
  yields (afterOptional' bytes a (characters s) usual v m meter)
    (after bytes a (on_edges s (value usual) numeral) (gives m (for_edge v))).
Proof.
  intros. unfold afterOptional', onlyIf'.
  run using (tokens, isJust_spec, failure_spec bytes, entryAt_spec, afterNumber_spec,
      afterNumbers_spec).
  all: confirm; intros e; rewrite one_entry by lia; congruence.
Qed.

Lemma afterGivenBounds_spec bytes a s b m meter :
  inside bytes a -> are_bounds b m -> 0 <= m ->
  yields (afterGivenBounds' bytes a (characters s) b m meter)
    (after bytes a (per_edge_member s nullable) (gives m (bound_of b))).
Proof.
  intros ? (? & ? & ?) ?. unfold afterGivenBounds'.
  run using (tokens, entryAt_spec, afterBound_spec).
  all: lazymatch goal with
       | |- yields _ _ => over_items nullable (fun e => eq (bound_of b e));
           [pose proof (slot_exists (length (Bounds'absent b)) m i ltac:(trivial) ltac:(trivial)) |];
           run using (tokens, slotOf_spec, entryAt_spec, afterBound_spec)
       | _ => idtac
       end.
  all: confirm; try intros e; unfold bound_of, bound_at.
  all: try match goal with H : value _ = _ |- _ => rewrite H end; trivial.
  all: try replace (length (Bounds'absent b)) with 1 by lia; change (slot 1 _) with 0.
  all: passed; destruct (_.[_] =? 0) eqn:?; congruence.
Qed.

Lemma afterBounds_spec bytes a s (has : bool) b m meter :
  inside bytes a -> are_bounds b m -> 0 <= m ->
  yields (afterBounds' bytes a (characters s) has b m meter)
    (after bytes a (on_edges s (if has then Some 0%R else None) nullable) (gives m (bound_of b))).
Proof.
  intros ? ok ?. pose proof ok as (? & ? & ?). unfold afterBounds', onlyIf'.
  run using (tokens, isJust_spec, failure_spec bytes, afterGivenBounds_spec).
  all: confirm; intros e; unfold bound_of, bound_at; rewrite <- ?value_ZERO.
  all: replace (length (Bounds'absent b)) with 1 by lia; change (slot 1 _) with 0.
  all: passed; destruct (_.[_] =? 0) eqn:?; congruence.
Qed.

Section Terms.
  Variables (bytes : array Z) (instance : Instance').
  Hypothesis instance_ok : is_instance instance.
  Notation m := (edges_in instance).
  Notation weights_of := (Instance'weights instance).

  Definition states_terms asked_for (t : terms) :=
    asked_for = asked t /\ tabulates m (for_edge (Instance'target instance)) (numbers t) /\
    gives m (for_edge (Instance'cost instance)) (side_costs t) /\
    gives m (for_edge (Weights'numerator weights_of)) (weights t) /\
    gives m (bound_of (Instance'lower instance)) (lowers t).

  Ltac confirm_terms :=
    rewrite ?value_ONE, ?value_ZERO in *; confirm; repeat (split; [solve [trivial] |]);
    cbn [side_costs weights lowers gives]; repeat (split; trivial);
    intros e; rewrite one_entry by lia; congruence.

  Lemma afterTarget_spec a s asked_for meter :
    inside bytes a ->
    yields (afterTarget' bytes a (characters s) instance meter)
      (after bytes a (target_terms s asked_for) (states_terms asked_for)).
  Proof.
    intros. assert (serves m m) by now right. destruct (has_numerator _ instance_ok) as (? & ? & _).
    unfold afterTarget', onlyIf'. run using (tokens, isJust_spec, failure_spec bytes,
      afterNumbers_spec, afterOptional_spec, afterBounds_spec); confirm_terms.
  Qed.

  Lemma afterSeed_spec a meter :
    inside bytes a ->
    yields (afterSeed' bytes a instance meter) (after bytes a seed_terms (states_terms Scaling)).
  Proof.
    intros. assert (serves m m) by now right. destruct (has_numerator _ instance_ok) as (? & ? & _).
    unfold afterSeed', afterNextKey', onlyIf'. run using (tokens, isJust_spec, failure_spec bytes,
      afterNumbers_spec, afterOptional_spec, afterGivenBounds_spec); confirm_terms.
  Qed.

  Lemma afterTerms_spec a meter :
    inside bytes a ->
    yields (afterTerms' bytes a instance meter) (after bytes a any_terms (fun t =>
      states_terms (objective_of instance) t /\
      forall e, for_edge (Weights'denominator weights_of) e = 1%R)).
  Proof.
    intros. destruct (has_denominator _ instance_ok) as (? & _).
    pose proof (fun a s => afterTarget_spec a s (objective_of instance)) as target.
    unfold afterTerms', onlyIf', objective_of in *. destruct (Instance'objective instance).
    all: run using (isJust_spec, failure_spec bytes, target, afterSeed_spec); confirm.
    all: split; trivial; intros e; rewrite one_entry, <- value_ONE by lia; congruence.
  Qed.
End Terms.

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
  same_costs : gives (edges_in instance) (for_edge (Instance'cost instance)) (side_costs f);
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
  run using (tokens, isShortFile_spec, isInstance_spec, afterHeader_spec, afterSide_spec,
             afterEdges_spec, afterTerms_spec, afterBounds_spec, afterMargins_spec,
             afterFile_spec); try easy.
  confirm_file. split; trivial. unfold states_terms in *. split_facts.
  constructor; try assumption; try reflexivity; now intros [].
Qed.
