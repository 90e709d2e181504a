(* vector.ts and range.ts: reading an entry, and comparing a value with a range. *)
From Matchpoint Require Export Rationals Projection Potentials.
Open Scope Z_scope.

Notation coefficients := Vector'coefficient.
Notation unit_indices := Vector'unit.
Notation units := Vector'units.
Notation size v := (length (coefficients v)).

Definition is_vector (v : Vector') :=
  size v <= 2 ^ 29 /\ length (units v) <= 2 ^ 29 /\ length (unit_indices v) = size v /\
  all (unit_indices v) (below (length (units v))) /\ all (units v) proper.

Lemma has_unit_index v i : is_vector v -> below (size v) i -> below (length (unit_indices v)) i.
Proof. now intros (_ & _ & -> & _). Qed.
Lemma has_unit v i :
  is_vector v -> below (size v) i -> below (length (units v)) (unit_indices v).[i].
Proof. intros (_ & _ & <- & ? & _). auto. Qed.
Lemma units_proper v k : is_vector v -> below (length (units v)) k -> proper (units v).[k].
Proof. intros (_ & _ & _ & _ & ?). auto. Qed.
#[export] Hint Resolve has_unit_index has_unit units_proper : routine.

Lemma entryAt_spec v i :
  is_vector v -> below (size v) i ->
  yields (entryAt' v i) (fun r => proper r /\ value r = entry_of v i).
Proof.
  intros. assert (proper (units v).[(unit_indices v).[i]]) by routine.
  unfold entryAt', entry_of. run; split; trivial; [| fractions].
  replace (of_int64 _) with 1 by lia. lra.
Qed.

Lemma entry_zero v i : of_int64 (coefficients v).[i] = 0 -> entry_of v i = 0%R.
Proof. unfold entry_of. intros ->. lra. Qed.

Lemma slotOf_spec n e : yields (slotOf' n e) (fun r => r = slot n e).
Proof. unfold slotOf', slot. now run. Qed.

(** n entries serve m edges. *)
Definition serves n m := n = 1 \/ n = m.

Lemma slot_exists n m e : serves n m -> below m e -> below n (slot n e).
Proof. unfold serves, slot, below. destruct (n =? 1) eqn:?; lia. Qed.

Lemma entryFor_spec v e :
  is_vector v -> below (size v) (slot (size v) e) ->
  yields (entryFor' v e) (fun r => proper r /\ value r = for_edge v e).
Proof. intros. unfold entryFor'. now run using (slotOf_spec, entryAt_spec). Qed.

Definition increasing (a : array Z) :=
  forall i j, 0 <= i < j -> j < length a -> a.[i] < a.[j].

Lemma areIndices_spec a n bound :
  yields (areIndices' a n bound) (fun ok => ok = true -> length a = n /\ all a (below bound)).
Proof.
  unfold areIndices'. invariant (fun i _ => forall j, below i j -> below bound a.[j]).
  - none_yet.
  - intros. run; try easy. one_more; routine.
  - intros. run. split; routine.
Qed.

Lemma isIncreasing_spec a bound :
  yields (isIncreasing' a bound) (fun ok => ok = true -> increasing a /\ all a (below bound)).
Proof.
  unfold isIncreasing'. run.
  invariant (fun n last => -1 <= last /\ (forall j, below n j -> 0 <= a.[j] <= last) /\
                           forall j, below n j -> forall i, below j i -> a.[i] < a.[j]).
  - split; [lia | split; none_yet].
  - intros n last ? (? & bounded & ordered). run; [easy |]. split; [lia | split; one_more]; routine.
    all: intros j earlier%bounded; lia.
  - intros last (? & bounded & ordered). run. split.
    + intros i j **. apply ordered; routine.
    + intros j inside%bounded. routine.
Qed.

Lemma isVector_spec v n : yields (isVector' v n) (fun ok => ok = true -> is_vector v /\ size v = n).
Proof.
  unfold isVector', MOST_ENTRIES'.
  run using (hasPositiveDenominators_spec, areIndices_spec); intros; passed.
  repeat (split; routine).
Qed.

Lemma coversEdges_spec v m :
  yields (coversEdges' v m) (fun ok => ok = true -> is_vector v /\ serves (size v) m).
Proof. unfold coversEdges', serves. run using isVector_spec; intros; passed; auto. Qed.

Lemma isPositive_spec v :
  is_vector v ->
  yields (isPositive' v)
    (fun ok => ok = true -> forall i, below (size v) i -> (0 < entry_of v i)%R).
Proof.
  intros. unfold isPositive'. invariant (fun n _ => forall i, below n i -> (0 < entry_of v i)%R).
  - none_yet.
  - intros i _ ? ?. assert (proper (units v).[(unit_indices v).[i]]) by routine.
    run; try easy; one_more; trivial; unfold entry_of; set (c := of_int64 _) in *.
    1: assert (c < 0) as ?%IZR_lt by lia.
    2: assert (0 < c) as ?%IZR_lt by lia.
    all: by_sign (units v).[(unit_indices v).[i]]; lia || nra.
  - intros. now run.
Qed.

Section Extremes.
  Variable v : Vector'.
  Hypothesis v_ok : is_vector v.
  Notation c i := (of_int64 (coefficients v).[i]).
  Notation unit_of i := (unit_indices v).[i].

  (** Of the first n entries, those of unit k are none, or lie between these two. *)
  Definition are_ends n k low high :=
    (low < 0 \/ below n low /\ below n high /\ unit_of low = k /\ unit_of high = k) /\
    forall i, below n i -> unit_of i = k -> 0 <= low /\ c low <= c i <= c high.

  Lemma ends_grow n k low high low' high' :
    0 <= n -> are_ends n k low high ->
    (unit_of n <> k /\ low' = low /\ high' = high) \/
    (unit_of n = k /\ (low' = n \/ 0 <= low /\ low' = low) /\ (high' = n \/ 0 <= low /\
      high' = high) /\
     c low' <= c n <= c high' /\ (0 <= low -> c low' <= c low /\ c high <= c high')) ->
    are_ends (n + 1) k low' high'.
  Proof.
    unfold are_ends, below. intros ? [ends between] change. split.
    - destruct change as [(? & -> & ->) | (? & [-> | [? ->]] & [-> | [? ->]] & _)]; lia.
    - intros i ? ?. specialize (between i). destruct change as [(? & -> & ->) | ?].
      all: destruct (Z.eq_dec i n) as [-> |]; lia.
  Qed.

  Lemma ends_ordered n k low high : are_ends n k low high -> 0 <= low -> c low <= c high.
  Proof. intros [[| (? & _ & ? & _)] between] ?; [lia | now apply between]. Qed.

  Definition is_entry r := proper r /\ exists i, below (size v) i /\ value r = entry_of v i.
  Definition lie_between (a : array Rational') low high :=
    all a (fun r => low <= value r <= high)%R.

  Lemma entry_between k first last low high i :
    are_ends (size v) k first last -> below (size v) i -> unit_of i = k ->
    (low <= entry_of v first <= high -> low <= entry_of v last <= high ->
     low <= entry_of v i <= high)%R.
  Proof.
    intros [ends between] inside here. destruct (between i inside here) as
      (? & ?%IZR_le & ?%IZR_le).
    destruct ends as [| (_ & _ & of_first & of_last)]; [lia |]. unfold entry_of.
    rewrite here, of_first, of_last. destruct (Rle_dec 0 (value (units v).[k])); nra.
  Qed.

  Lemma extremesOf_spec :
    yields (extremesOf' v) (fun a => all a is_entry /\ forall low high,
      lie_between a low high -> forall i, below (size v) i -> (low <= entry_of v i <= high)%R).
  Proof.
    unfold extremesOf'. run.
    invariant (fun n '(highest, lowest) =>
      length highest = length (units v) /\ length lowest = length (units v) /\
      forall k, are_ends n k lowest.[k] highest.[k]).
    { do 2 (split; [routine |]). intros k. split; [now left | none_yet]. }
    { intros i [highest lowest] inside (? & ? & ends). pose proof (has_unit v i v_ok inside).
      pose proof (ends_ordered _ _ _ _ (ends (unit_of i))). pose proof (proj1 (ends (unit_of i))).
      run; do 2 (split; trivial); intros k; (eapply ends_grow; [routine | apply ends |]); tidy.
      all: destruct (Z.eqb_spec k (unit_of i)) as [-> |]; [right | left]; lia. }
    intros [highest lowest] (? & ? & ends).
    invariant (fun n a => all a is_entry /\ forall low high, lie_between a low high ->
      forall i, below (size v) i -> unit_of i < n -> (low <= entry_of v i <= high)%R).
    - split; [apply all_empty |]. intros ? ? _ i ?%(has_unit v i v_ok). arithmetic.
    - intros k a ? [? earlier]. specialize (ends k). pose proof (proj1 ends).
      assert (entry : forall r i, below (size v) i -> proper r -> value r = entry_of v i ->
        is_entry r)
        by (unfold is_entry; eauto).
      run using entryAt_spec.
      all: split; [repeat apply (all_push _ _ is_entry); trivial |].
      all: try (eapply entry; [| trivial | eassumption]; routine).
      all: intros low high within i inside ?; unfold lie_between in *.
      all: repeat (apply (all_pushed _ _ (fun r => low <= value r <= high)%R) in within;
                   destruct within as [within ?]).
      all: destruct (Z.eq_dec (unit_of i) k) as [here |]; [| apply earlier; trivial; lia].
      + apply (entry_between _ _ _ _ _ _ ends inside here); lra.
      + apply (entry_between _ _ _ _ _ _ ends inside here);
        [| replace highest.[k] with lowest.[k] by lia]; lra.
      + destruct (proj2 ends i inside here). lia.
    - intros a [? bounded]. run. split; trivial. intros ? ? ? i inside.
      apply bounded; trivial. now apply has_unit.
  Qed.
End Extremes.

Definition is_range (r : Range') := proper (Range'least r) /\ proper (Range'most r).

Lemma areRanges_spec a : yields (areRanges' a) (fun ok => ok = true -> all a is_range).
Proof.
  unfold areRanges'. invariant (fun n _ => forall i, below n i -> is_range a.[i]).
  - none_yet.
  - intros. run; try easy. one_more; trivial. split; routine.
  - intros. now run.
Qed.

Lemma isWithin_spec v r :
  proper v -> is_range r ->
  yields (isWithin' v r) (fun ok => decides ok (within (range_of r) (value v))).
Proof.
  intros ? []. unfold isWithin', range_of. destruct (Range'hasLeast r), (Range'hasMost r).
  all: cbn [negb]; run using isAtMost_spec; settle.
  all: rewrite within_ends; tidy; tauto.
Qed.

Definition has_end r (upwards : bool) := if upwards then Range'hasMost r else Range'hasLeast r.
Definition end_at r (upwards : bool) := if upwards then Range'most r else Range'least r.

Lemma hasEnd_spec r upwards : yields (hasEnd' r upwards) (fun b => b = has_end r upwards).
Proof. unfold hasEnd'. now run. Qed.
Lemma endAt_spec r upwards : yields (endAt' r upwards) (fun b => b = end_at r upwards).
Proof. unfold endAt'. now run. Qed.
Lemma end_proper r upwards : is_range r -> proper (end_at r upwards).
Proof. now intros []; destruct upwards. Qed.
#[export] Hint Resolve end_proper : routine.

Definition limit (r : range) (upwards : bool) := if upwards then most r else least r.

Lemma limit_of r upwards :
  has_end r upwards = true -> limit (range_of r) upwards = Some (value (end_at r upwards)).
Proof. destruct upwards; cbn; now intros ->. Qed.

Lemma restsAgainst_spec v r upwards :
  proper v -> is_range r ->
  yields (restsAgainst' v r upwards)
    (fun ok => ok = true -> limit (range_of r) upwards = Some (value v)).
Proof.
  intros. unfold restsAgainst'. run using (hasEnd_spec, endAt_spec, isEqual_spec); intros; passed.
  rewrite limit_of; congruence.
Qed.
