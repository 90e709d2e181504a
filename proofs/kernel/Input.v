(* input.ts: what the kernel's first tests establish, and how it reads an edge's data. *)
From Matchpoint Require Export Vectors.

Notation edges_in instance := (size (Instance'target instance)).
Notation margins instance s := (Side'margins (side_of instance s)).
Notation end_of instance := (endpoint (problem_of instance)).
Notation edges := Point'edges.
Notation values := Point'values.

Definition lists_ends instance s :=
  let ends := Side'ends (side_of instance s) in
  length ends = edges_in instance /\ all ends (below (length (margins instance s))).

Definition are_factors v m :=
  is_vector v /\ serves (size v) m /\ forall i, below (size v) i -> (0 < entry_of v i)%R.

Definition are_bounds b m :=
  is_vector (Bounds'values b) /\ serves (length (Bounds'absent b)) m /\
  size (Bounds'values b) = length (Bounds'absent b).

Record is_instance (instance : Instance') : Prop := {
  has_target : is_vector (Instance'target instance);
  has_cost : is_vector (Instance'cost instance);
  has_costs : serves (size (Instance'cost instance)) (edges_in instance);
  has_margins : forall s, all (margins instance s) is_range;
  has_numerator : are_factors (Weights'numerator (Instance'weights instance)) (edges_in instance);
  has_denominator :
    are_factors (Weights'denominator (Instance'weights instance)) (edges_in instance);
  has_lower : are_bounds (Instance'lower instance) (edges_in instance);
  has_upper : are_bounds (Instance'upper instance) (edges_in instance);
  has_all_pairs : Instance'complete instance = true ->
    length (margins instance true) * length (margins instance false) = edges_in instance;
  has_ends : Instance'complete instance = false -> forall s, lists_ends instance s;
}.
#[export] Hint Resolve has_target has_cost has_costs has_margins has_lower has_upper : routine.

Definition is_point m (x : Point') :=
  is_vector (values x) /\ size (values x) = length (edges x) /\
  increasing (edges x) /\ all (edges x) (below m).

Definition on_side (rho : Potential') (s : side) :=
  if s then Potential'left rho else Potential'right rho.
Definition potential_of rho s v := value (on_side rho s).[v].
Definition is_potential instance rho :=
  forall s, length (on_side rho s) = length (margins instance s) /\ all (on_side rho s) proper.

Definition is_linear instance :=
  match objective_of instance with Nearest_point | Scaling => false | Cheapest_plan => true end.

Lemma isLinear_spec instance : yields (isLinear' instance) (fun r => r = is_linear instance).
Proof. unfold isLinear', is_linear, objective_of. destruct (Instance'objective instance); now run.
Qed.

Lemma sideOf_spec instance s : yields (sideOf' instance s) (fun r => r = side_of instance s).
Proof. unfold sideOf'. now run. Qed.

Lemma areFactors_spec v m : yields (areFactors' v m) (fun ok => ok = true -> are_factors v m).
Proof. unfold areFactors'. run using (coversEdges_spec, isPositive_spec); intros; passed. easy. Qed.

Lemma areBounds_spec b m : yields (areBounds' b m) (fun ok => ok = true -> are_bounds b m).
Proof.
  unfold areBounds', are_bounds. run using coversEdges_spec; intros; passed.
  now replace (length (Bounds'absent b)) with (size (Bounds'values b)) by lia.
Qed.

Lemma isInstance_spec instance :
  yields (isInstance' instance) (fun ok => ok = true -> is_instance instance).
Proof.
  unfold isInstance'.
  run using (isVector_spec, coversEdges_spec, areRanges_spec, areFactors_spec, areBounds_spec,
    areIndices_spec);
    intros; passed.
  all: split; trivial; [now intros [] | intros | intros ? []]; try congruence.
  all: now try split; routine.
Qed.

Lemma isPoint_spec instance x :
  yields (isPoint' instance x) (fun ok => ok = true -> is_point (edges_in instance) x).
Proof. unfold isPoint'. run using (isVector_spec, isIncreasing_spec); intros; passed. easy. Qed.

Lemma isPotential_spec instance rho :
  yields (isPotential' instance rho) (fun ok => ok = true -> is_potential instance rho).
Proof.
  unfold isPotential'. run using hasPositiveDenominators_spec; intros; passed.
  intros []; cbn [on_side]; split; routine.
Qed.

Lemma columns_positive instance e :
  is_instance instance -> Instance'complete instance = true -> below (edges_in instance) e ->
  0 < length (margins instance false).
Proof.
  intros ok pairs%(has_all_pairs _ ok) [].
  pose proof (length_nonnegative (margins instance false)).
  destruct (Z.eq_dec (length (margins instance false)) 0) as [none |];
    [rewrite none in pairs |]; lia.
Qed.

Lemma ends_exist instance :
  is_instance instance ->
  forall s e, below (edges_in instance) e ->
    below (length (margins instance s)) (end_of instance s e).
Proof.
  intros ok s e edge. cbn [endpoint problem_of]. destruct (Instance'complete instance) eqn:complete.
  - pose proof (columns_positive _ e ok complete edge). pose proof (has_all_pairs _ ok complete).
    destruct s; [| now apply Z.mod_pos_bound]. destruct edge.
    split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia.
  - destruct (has_ends _ ok complete s). routine.
Qed.

#[export] Hint Resolve ends_exist : routine.

Definition one_for_all instance :=
  size (Weights'numerator (Instance'weights instance)) = 1 /\
  size (Weights'denominator (Instance'weights instance)) = 1.

Lemma isOneForAll_spec instance :
  yields (isOneForAll' (Instance'weights instance)) (fun ok => ok = true -> one_for_all instance).
Proof. unfold isOneForAll', one_for_all. run; lia. Qed.

Lemma one_weight instance e :
  one_for_all instance -> weight (problem_of instance) e = weight (problem_of instance) 0.
Proof. intros [top bottom]. cbn [weight problem_of]. unfold for_edge. now rewrite top, bottom. Qed.

Section Edge.
  Variable instance : Instance'.
  Hypothesis ok : is_instance instance.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).
  Notation columns := (length (margins instance false)).

  Definition is_guess row := row = 0 \/ below (length (margins instance true)) row.

  Lemma row_is_guess e : below m e -> is_guess (end_of instance true e).
  Proof. right. routine. Qed.

  Lemma complete_ends e row column :
    Instance'complete instance = true -> e = row * columns + column -> below columns column ->
    end_of instance true e = row /\ end_of instance false e = column.
  Proof.
    cbn [endpoint problem_of]. intros -> ? [].
    split; symmetry; [apply Z.div_unique with column | apply Z.mod_unique with row]; lia.
  Qed.

  Lemma complete_edge e :
    Instance'complete instance = true -> below m e ->
    e = end_of instance true e * columns + end_of instance false e.
  Proof.
    intros complete edge. pose proof (columns_positive _ e ok complete edge).
    cbn [endpoint problem_of]. rewrite complete, Z.mul_comm. apply Z.div_mod. lia.
  Qed.

  Lemma rowOf_spec e guess :
    below m e -> is_guess guess ->
    yields (rowOf' instance e guess) (fun v => v = end_of instance true e).
  Proof.
    intros edge guessed. unfold rowOf'.
    destruct (Instance'complete instance) eqn:complete; cbn [negb].
    - pose proof (columns_positive _ e ok complete edge). destruct (has_target _ ok) as [few _].
      assert (0 <= guess * columns <= m).
      { pose proof (has_all_pairs _ ok complete). destruct guessed as [-> | []], edge; nia. }
      pose proof (complete_ends e guess (e - guess * columns) complete) as right_guess.
      cbn [endpoint problem_of] in *. rewrite complete in *. tidy.
      set (n := length (Side'margins (Instance'right instance))) in *.
      assert (row : e - Z.rem e n = e / n * n)
        by (rewrite Z.rem_mod_nonneg by routine; pose proof (Z.div_mod e n); lia).
      assert (0 <= Z.rem e n <= e) by (split; [apply Z.rem_nonneg | apply Z.rem_le]; routine).
      run; rewrite ?row, ?Z.rem_mul, ?Z.quot_mul; routine.
    - destruct (has_ends _ ok complete true). cbn [endpoint problem_of]. rewrite complete. now run.
  Qed.

  Lemma columnOf_spec e :
    below m e ->
    yields (columnOf' instance e (end_of instance true e)) (fun v => v = end_of instance false e).
  Proof.
    intros edge. unfold columnOf'. destruct (Instance'complete instance) eqn:complete.
    - pose proof (complete_edge e complete edge). destruct (has_target _ ok) as [few _].
      pose proof (ends_exist _ ok true e edge). pose proof (ends_exist _ ok false e edge).
      assert (0 <= end_of instance true e * columns) by (unfold below in *; nia). run. arithmetic.
    - destruct (has_ends _ ok complete false). cbn [endpoint problem_of]. rewrite complete. now run.
  Qed.

  Lemma endOf_spec s e :
    below m e -> yields (endOf' instance s e) (fun v => v = end_of instance s e).
  Proof.
    intros. assert (is_guess 0) by now left.
    unfold endOf'. now run using (rowOf_spec, columnOf_spec).
  Qed.

  Lemma boundsAt_spec e :
    below m e -> yields (boundsAt' instance e) (fun r => is_range r /\ range_of r = bounds p e).
  Proof.
    intros edge. destruct (has_lower _ ok) as (? & lower & ?), (has_upper _ ok) as (? & upper & ?).
    apply (slot_exists _ _ e) in lower, upper; trivial.
    unfold boundsAt'. run using (slotOf_spec, entryAt_spec). split; [now split |].
    unfold range_of. tidy. now replace (value r); replace (value r0).
  Qed.

  Lemma factor_exists v e :
    are_factors v m -> below m e \/ size v = 1 ->
    below (size v) (slot (size v) e) /\ (0 < for_edge v e)%R.
  Proof.
    intros (_ & ? & positive) has.
    enough (below (size v) (slot (size v) e)) by (split; [| apply positive]; trivial).
    destruct has as [| ->]; [now apply (slot_exists _ m) | now split].
  Qed.

  Lemma weightAt_spec e :
    below m e \/ one_for_all instance ->
    yields (weightAt' (Instance'weights instance) e)
      (fun r => proper r /\ 0 < num r /\ value r = weight p e).
  Proof.
    unfold one_for_all. intros has. pose proof (has_numerator _ ok) as top.
    pose proof (has_denominator _ ok) as bottom.
    destruct (factor_exists _ e top), (factor_exists _ e bottom), top, bottom; try tauto.
    unfold weightAt'. do 4 step entryFor_spec. clear has.
    assert (is_positive r /\ is_positive r0) as [] by (split; apply value_positive; trivial; lra).
    do 2 step positive_quotient. assert (is_positive r1) as [] by trivial. run.
    do 2 (split; trivial). cbn [weight problem_of]. congruence.
  Qed.

  Lemma weights_positive e : below m e -> (0 < weight p e)%R.
  Proof.
    intros. apply Rdiv_lt_0_compat; apply factor_exists; auto using has_numerator, has_denominator.
  Qed.
End Edge.
#[export] Hint Resolve row_is_guess : routine.
