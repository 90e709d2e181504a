(* input.ts: what the kernel's first tests establish, and what follows for a listed point. *)
From Matchpoint Require Export Rationals.

Notation coefficients t := (Target'coefficient t).
Notation unit_indices t := (Target'unit t).
Notation units t := (Target'units t).
Notation edges_in instance := (length (coefficients (Instance'target instance))).
Notation margins instance s := (Side'margins (side_of instance s)).
Notation end_of instance := (endpoint (problem_of instance)).
Notation edges := Point'edges.
Notation values := Point'values.

Definition is_target (t : Target') :=
  length (coefficients t) <= 2 ^ 29 /\ length (units t) <= 2 ^ 29 /\
  length (unit_indices t) = length (coefficients t) /\
  all (unit_indices t) (below (length (units t))) /\ all (units t) proper.

Definition lists_ends instance s :=
  let ends := Side'ends (side_of instance s) in
  length ends = edges_in instance /\ all ends (below (length (margins instance s))).

Record is_instance (instance : Instance') : Prop := {
  has_target : is_target (Instance'target instance);
  has_margins : forall s, all (margins instance s) proper;
  has_all_pairs : Instance'complete instance = true ->
    length (margins instance true) * length (margins instance false) = edges_in instance;
  has_ends : Instance'complete instance = false -> forall s, lists_ends instance s;
}.

Definition increasing (a : array Z) :=
  forall i j, 0 <= i < j -> j < length a -> a.[i] < a.[j].

(** Values on some of the edges 0, …, m − 1, in any order. *)
Definition is_listing m (x : Point') :=
  length (edges x) = length (values x) /\ all (edges x) (below m) /\ all (values x) proper.

Definition on_side (rho : Potential') (s : side) :=
  if s then Potential'left rho else Potential'right rho.
Definition potential_of rho s v := value (on_side rho s).[v].
Definition is_potential instance rho :=
  forall s, length (on_side rho s) = length (margins instance s) /\ all (on_side rho s) proper.

Lemma sideOf_spec instance s : yields (sideOf' instance s) (fun r => r = side_of instance s).
Proof. unfold sideOf'. now run. Qed.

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

(** Uses the specifications of the tests that have passed. *)
Ltac passed :=
  try discriminate; subst;
  repeat match goal with H : true = true -> _ |- _ => specialize (H eq_refl) end; split_facts.

Lemma isInstance_spec instance :
  yields (isInstance' instance) (fun ok => ok = true -> is_instance instance).
Proof.
  unfold isInstance', MOST_ENTRIES'.
  run using (hasPositiveDenominators_spec, areIndices_spec); intros; passed.
  all: split; [repeat (split; routine) | now intros [] | intros | intros ? []]; try congruence.
  all: now try split; routine.
Qed.

Lemma isPoint_spec instance x :
  yields (isPoint' instance x)
    (fun ok => ok = true -> is_listing (edges_in instance) x /\ increasing (edges x)).
Proof.
  unfold isPoint'. run using (isIncreasing_spec, hasPositiveDenominators_spec); intros; passed.
  repeat (split; routine).
Qed.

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

Lemma endOf_spec instance s e :
  is_instance instance -> below (edges_in instance) e ->
  yields (endOf' instance s e) (fun v => v = end_of instance s e).
Proof.
  intros ok edge. unfold endOf'. cbn [endpoint problem_of].
  destruct (Instance'complete instance) eqn:complete; cbn [negb].
  - pose proof (columns_positive _ e ok complete edge). destruct (has_target _ ok) as [few _].
    tidy. set (n := length (Side'margins (Instance'right instance))) in *.
    assert (column : Z.rem e n = e mod n) by (apply Z.rem_mod_nonneg; routine).
    assert (row : e - Z.rem e n = e / n * n) by (pose proof (Z.div_mod e n); lia).
    assert (0 <= Z.rem e n <= e) by (split; [apply Z.rem_nonneg | apply Z.rem_le]; routine).
    run; trivial; rewrite row, ?Z.rem_mul, ?Z.quot_mul; lia.
  - destruct (has_ends _ ok complete s). now run using sideOf_spec.
Qed.

(** Σ f(e, value) over the listed pairs. *)
Definition Sum_listed (x : Point') (f : Z -> R -> R) :=
  Sum (length (edges x)) (fun i => f (edges x).[i] (value (values x).[i])).

Section Listed.
  Variable x : Point'.
  Hypothesis ordered : increasing (edges x).

  Lemma listed_once i j :
    below (length (edges x)) i -> below (length (edges x)) j -> i <> j ->
    ((edges x).[i] =? (edges x).[j]) = false.
  Proof. pose proof (ordered i j). pose proof (ordered j i). arithmetic. Qed.

  Lemma point_listed i :
    below (length (edges x)) i -> point_of x (edges x).[i] = value (values x).[i].
  Proof.
    intros. unfold point_of. rewrite (Sum_single _ _ i), ?Z.eqb_refl; trivial.
    intros. now rewrite listed_once.
  Qed.

  Lemma point_unlisted e :
    (forall i, below (length (edges x)) i -> (edges x).[i] <> e) -> point_of x e = 0%R.
  Proof. intros absent. apply Sum_zero. now intros i ->%absent%Z.eqb_neq. Qed.

  Lemma listed_or_not e n :
    0 <= n ->
    (exists i, below n i /\ (edges x).[i] = e) \/ forall i, below n i -> (edges x).[i] <> e.
  Proof.
    revert n. apply natlike_ind; [right; none_yet |]. intros n ? [(i & ? & ?) | absent].
    - left. exists i. split; routine.
    - destruct (Z.eq_dec (edges x).[n] e); [left; exists n; split; routine | right; now one_more].
  Qed.

  Lemma Sum_sparse m (f : Z -> R -> R) :
    is_listing m x -> (forall e, f e 0%R = 0%R) ->
    Sum m (fun e => f e (point_of x e)) = Sum_listed x f.
  Proof.
    intros (_ & inside & _) zero. unfold Sum_listed.
    erewrite (Sum_ext (length _))
      by (intros i ?; symmetry; apply (Sum_select m (fun e => f e (value (values x).[i]))); auto).
    rewrite Sum_swap. apply Sum_ext. intros e _.
    destruct (listed_or_not e _ (length_nonnegative (edges x))) as [(i & ? & <-) | absent].
    - rewrite point_listed, (Sum_single _ _ i), ?Z.eqb_refl; trivial. intros.
      now rewrite listed_once.
    - rewrite point_unlisted, zero, Sum_zero; trivial. now intros i ->%absent%Z.eqb_neq.
  Qed.
End Listed.
