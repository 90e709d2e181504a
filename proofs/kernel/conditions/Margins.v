(* margins.ts: the kernel adds x up at each vertex, without wrapping, and tests the sums. *)
From Matchpoint Require Export Points.

Section Sums.
  Variables (instance : Instance') (x : Point').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis x_ok : is_point (edges_in instance) x.
  Notation count s := (length (margins instance s)).

  (** What entry i of x adds to vertex v. *)
  Definition share s v i :=
    if end_of instance s (edges x).[i] =? v then entry_of (values x) i else 0%R.
  Definition on_grid (highs lows : array int64) v :=
    (IZR (of_int64 highs.[v] * 2 ^ 31 + of_int64 lows.[v]) * value (units (values x)).[0])%R.
  Definition are_limbs s n (limbs : array int64) :=
    length limbs = count s /\ forall v, Z.abs (of_int64 limbs.[v]) <= n * 2 ^ 32.
  (** The limbs and the other entries make up the first n entries. *)
  Definition add_up s n highs lows others := forall v,
    (on_grid highs lows v + Sum_over others (fun _ => share s v) = Sum n (share s v))%R.

  Lemma limb_added s n limbs v sum :
    are_limbs s n limbs -> Z.abs (of_int64 sum - of_int64 limbs.[v]) <= 2 ^ 32 ->
    are_limbs s (n + 1) (updated limbs v sum).
  Proof.
    intros [? small] ?. split; trivial. intros j. specialize (small j). tidy.
    destruct (Z.eqb_spec j v); subst; lia.
  Qed.

  Lemma limb_kept s n limbs : are_limbs s n limbs -> are_limbs s (n + 1) limbs.
  Proof. intros [? small]. split; trivial. intros j. specialize (small j). lia. Qed.

  Lemma grid_added s i highs lows others high low :
    let v := end_of instance s (edges x).[i] in
    0 <= i -> add_up s i highs lows others -> (unit_indices (values x)).[i] = 0 ->
    of_int64 high * 2 ^ 31 + of_int64 low =
      of_int64 highs.[v] * 2 ^ 31 + of_int64 lows.[v] + of_int64 (coefficients (values x)).[i] ->
    add_up s (i + 1) (updated highs v high) (updated lows v low) others.
  Proof.
    intros v ? so_far grid added j. rewrite Sum_succ, <- so_far by trivial.
    unfold on_grid, share at 3, entry_of. fold v. tidy. rewrite (Z.eqb_sym j), grid.
    destruct (Z.eqb_spec v j) as [<- |]; [rewrite added, (plus_IZR (_ + _)) |]; lra.
  Qed.

  Lemma other_added s i highs lows others :
    0 <= i -> add_up s i highs lows others -> add_up s (i + 1) highs lows (push others i).
  Proof. intros ? so_far v. rewrite Sum_over_push, Sum_succ, <- so_far by trivial. lra. Qed.

  Definition are_sums s limbs others :=
    length (Limbs'highs limbs) = count s /\ length (Limbs'lows limbs) = count s /\
    add_up s (length (edges x)) (Limbs'highs limbs) (Limbs'lows limbs) others.

  Lemma gridSums_spec :
    yields (gridSums' instance x) (fun r =>
      all (GridSums'others r) (below (length (edges x))) /\
      are_sums true (GridSums'left r) (GridSums'others r) /\
      are_sums false (GridSums'right r) (GridSums'others r)).
  Proof.
    destruct x_ok as (vector & ? & _ & exist). pose proof (proj1 vector). unfold gridSums'. run.
    invariant (fun n '(left_highs, left_lows, others, right_highs, right_lows, row) =>
      is_guess instance row /\ all others (below (length (edges x))) /\
      are_limbs true n left_highs /\ are_limbs true n left_lows /\
      are_limbs false n right_highs /\ are_limbs false n right_lows /\
      add_up true n left_highs left_lows others /\ add_up false n right_highs right_lows others).
    - split; [now left | split; [apply all_empty |]].
      repeat (split; [split; [routine | easy] |]). split; intros v; unfold on_grid; cbn; lra.
    - intros i [[[[[lh ll] others] rh] rl] row] inside (? & ? & a & b & c & d & ? & ?).
      specialize (exist i inside). set (e := (edges x).[i]) in *.
      pose proof (ends_exist _ instance_ok true e exist).
      pose proof (ends_exist _ instance_ok false e exist).
      pose proof (proj2 a (end_of instance true e)). pose proof (proj2 b (end_of instance true e)).
      pose proof (proj2 c (end_of instance false e)).
      pose proof (proj2 d (end_of instance false e)).
      pose proof (proj1 a). pose proof (proj1 b). pose proof (proj1 c). pose proof (proj1 d).
      set (k := of_int64 (coefficients (values x)).[i]).
      assert (Z.abs (k ÷ 2 ^ 31) <= 2 ^ 32 /\ Z.abs (k - k ÷ 2 ^ 31 * 2 ^ 31) <= 2 ^ 32) as [].
      { pose proof (int64_range (coefficients (values x)).[i]) as range. clear - range. subst k.
        Z.to_euclidean_division_equations. lia. }
      assert (below (length (unit_indices (values x))) i) by (apply has_unit_index; routine).
      subst e k. unfold LIMB'. run using (rowOf_spec, columnOf_spec).
      + split; [routine | split; trivial]. do 4 (split; [apply limb_added; routine |]).
        split; apply grid_added; routine.
      + split; [trivial | split; [now apply all_push |]]. do 4 (split; [now apply limb_kept |]).
        split; apply other_added; routine.
    - intros [[[[[lh ll] others] rh] rl] row] (_ & ? & [] & [] & [] & [] & ? & ?). now run.
  Qed.

  Lemma shares_add_up s v :
    Sum (length (edges x)) (share s v) = vertex_sum (problem_of instance) (point_of x) s v.
  Proof.
    symmetry. apply (Sum_sparse _ x x_ok (fun e t => if end_of instance s e =? v then t else 0%R)).
    intros. now destruct (_ =? _).
  Qed.

  Definition has_sums s (sums : array Rational') :=
    length sums = count s /\ all sums proper /\
    forall v, below (count s) v ->
      value sums.[v] = vertex_sum (problem_of instance) (point_of x) s v.

  Lemma completed_spec s limbs others meter :
    all others (below (length (edges x))) -> are_sums s limbs others ->
    yields (completed' instance s x limbs others meter) (has_sums s).
  Proof.
    intros places (? & ? & whole). destruct x_ok as (vector & ? & _ & exist).
    unfold completed', has_sums, LIMB'. run using sideOf_spec.
    invariant (fun n sums => length sums = count s /\ all sums proper /\
      forall v, value sums.[v] = Sum n (fun k => share s v others.[k])).
    { repeat split; routine. intros. apply value_ZERO. }
    { intros k sums inside (? & ? & so_far). specialize (places k inside).
      specialize (exist _ places).
      pose proof (ends_exist _ instance_ok s _ exist).
      run using (endOf_spec, entryAt_spec, sum_spec).
      split; [trivial | split; [now apply all_updated |]].
      intros v. rewrite Sum_succ, <- so_far by routine. unfold share. tidy. rewrite (Z.eqb_sym v).
      destruct (Z.eqb_spec (end_of instance s (edges x).[others.[k]]) v); subst; lra. }
    intros rest (? & ? & off_grid). step I.
    { run. do 2 (split; trivial). intros v _. rewrite <- shares_add_up, off_grid.
      rewrite !Sum_zero; trivial; [arithmetic | intros k ?%places; arithmetic]. }
    assert (below (length (units (values x))) 0).
    { pose proof (length_nonnegative (edges x)). pose proof (has_unit _ 0 vector). arithmetic. }
    assert (proper (units (values x)).[0]) by routine. run.
    invariant (fun n sums => length sums = count s /\ all sums proper /\ forall v,
      value sums.[v] = (value rest.[v] +
        if (0 <=? v) && (v <? n) then on_grid (Limbs'highs limbs) (Limbs'lows limbs) v
          else 0)%R%bool%Z).
    - do 2 (split; trivial). intros v. destruct (_ && _)%bool eqn:?; [lia | lra].
    - intros v sums ? (? & ? & so_far). run using sum_spec.
      all: split; [trivial | split; [try apply all_updated; trivial |]].
      all: intros j; specialize (so_far j); tidy.
      all: destruct (0 <=? j) eqn:?, (j <? v) eqn:?, (j <? v + 1) eqn:?, (Z.eqb_spec j v) as [-> |];
        tidy; trivial; try arithmetic.
      + replace (value r). rewrite so_far. unfold on_grid. generalize (value rest.[v]). intros.
        fractions.
      + rewrite so_far. unfold on_grid. replace (_ * 2 ^ 31 + _) with 0 by lia. lra.
    - intros sums (? & ? & complete). run. do 2 (split; trivial). intros v ?.
      rewrite complete, <- shares_add_up, <- whole, off_grid. unfold Sum_over.
      destruct (_ && _)%bool eqn:?; [lra | arithmetic].
  Qed.

  Lemma vertexSums_spec meter :
    yields (vertexSums' instance x meter) (fun sums => forall s, has_sums s (on_side sums s)).
  Proof. unfold vertexSums'. run using (gridSums_spec, completed_spec). now intros []. Qed.
End Sums.

(** The end that ρ makes active. *)
Definition active_end (margin : Range') (rho : Rational') := value (end_at margin (num rho <? 0)).

Lemma slackness r rho b :
  proper rho -> num rho = 0 \/ limit r (num rho <? 0) = Some b -> is_active_end r (value rho) b.
Proof.
  intros ? [| end_is]; by_sign rho; try lia; split; intros; try lra.
  all: destruct (_ <? _) eqn:?; [trivial || lia | trivial || lia].
Qed.

Lemma isComplementary_spec v margin rho :
  proper v -> is_range margin -> proper rho ->
  yields (isComplementary' v margin rho)
    (fun ok => ok = true -> is_active_end (range_of margin) (value rho) (value v)).
Proof.
  intros. unfold isComplementary'.
  run using restsAgainst_spec; intros; apply slackness; auto with zarith.
Qed.

Lemma hasActiveEnd_spec margin rho :
  proper rho ->
  yields (hasActiveEnd' margin rho)
    (fun ok => ok = true -> is_active_end (range_of margin) (value rho) (active_end margin rho)).
Proof.
  intros. unfold hasActiveEnd'. run using hasEnd_spec; intros; apply slackness; trivial.
  - left. lia.
  - right. now apply limit_of.
Qed.

Definition meets (exactly : bool) sum margin rho :=
  within (range_of margin) (value sum) /\
  is_active_end (range_of margin) (value rho) (if exactly then value sum else active_end margin rho).

Lemma meetsMargins_spec sums ranges rho exactly :
  length sums = length ranges -> length rho = length ranges ->
  all sums proper -> all ranges is_range -> all rho proper ->
  yields (meetsMargins' sums ranges rho exactly) (fun ok => ok = true ->
    forall v, below (length ranges) v -> meets exactly sums.[v] ranges.[v] rho.[v]).
Proof.
  intros. unfold meetsMargins'.
  invariant (fun n _ => forall v, below n v -> meets exactly sums.[v] ranges.[v] rho.[v]).
  - none_yet.
  - intros. run using (isComplementary_spec, hasActiveEnd_spec, isWithin_spec); try easy.
    all: one_more; trivial; now split.
  - intros. now run.
Qed.
