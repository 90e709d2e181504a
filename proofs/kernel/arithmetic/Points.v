(* What follows from x's edges being listed in increasing order. *)
From Matchpoint Require Export Input.

(** Σ f(e, x(e)) over the listed edges. *)
Definition Sum_listed (x : Point') (f : Z -> R -> R) :=
  Sum (length (edges x)) (fun i => f (edges x).[i] (entry_of (values x) i)).

(** Some of the edges 0, …, m − 1 in any order, each with its x(e). *)
Definition is_listing m (x : point) (y : Listing') :=
  length (Listing'edges y) = length (Listing'values y) /\
  forall i, below (length (Listing'edges y)) i ->
    below m (Listing'edges y).[i] /\ proper (Listing'values y).[i] /\
    value (Listing'values y).[i] = x (Listing'edges y).[i].

Section Listed.
  Variables (m : Z) (x : Point').
  Hypothesis x_ok : is_point m x.

  Lemma ordered : increasing (edges x).
  Proof. apply x_ok. Qed.

  Lemma listed_once i j :
    below (length (edges x)) i -> below (length (edges x)) j -> i <> j ->
    ((edges x).[i] =? (edges x).[j]) = false.
  Proof. pose proof (ordered i j). pose proof (ordered j i). arithmetic. Qed.

  Lemma edges_spread i k :
    0 <= i -> 0 <= k -> i + k < length (edges x) -> (edges x).[i] + k <= (edges x).[i + k].
  Proof.
    intros ?. revert k.
    apply (natlike_ind (fun k => i + k < length (edges x) ->
      (edges x).[i] + k <= (edges x).[i + k])).
    - rewrite !Z.add_0_r. lia.
    - intros k **. pose proof (ordered (i + k) (i + Z.succ k)). lia.
  Qed.

  Lemma all_listed i : length (edges x) = m -> below m i -> (edges x).[i] = i.
  Proof.
    pose proof x_ok as (_ & _ & _ & inside). pose proof (inside 0). pose proof (inside (m - 1)).
    pose proof (edges_spread 0 i) as low. pose proof (edges_spread i (m - 1 - i)) as high.
    rewrite Z.add_0_l in low. rewrite Zplus_minus in high. arithmetic.
  Qed.

  Lemma point_listed i :
    below (length (edges x)) i -> point_of x (edges x).[i] = entry_of (values x) i.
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

  Lemma Sum_sparse (f : Z -> R -> R) :
    (forall e, f e 0%R = 0%R) ->
    Sum m (fun e => f e (point_of x e)) = Sum_listed x f.
  Proof.
    intros zero. pose proof x_ok as (_ & _ & _ & inside). unfold Sum_listed.
    erewrite (Sum_ext (length _))
      by (intros i ?; symmetry; apply (Sum_select m (fun e => f e (entry_of (values x) i))); auto).
    rewrite Sum_swap. apply Sum_ext. intros e _.
    destruct (listed_or_not e _ (length_nonnegative (edges x))) as [(i & ? & <-) | absent].
    - rewrite point_listed, (Sum_single _ _ i), ?Z.eqb_refl; trivial. intros.
      now rewrite listed_once.
    - rewrite point_unlisted, zero, Sum_zero; trivial. now intros i ->%absent%Z.eqb_neq.
  Qed.

  (** In a pass over all edges, [next] is the first entry of x that is not before edge e. *)
  Definition cursor e next :=
    0 <= next <= e /\ next <= length (edges x) /\
    forall i, below (length (edges x)) i -> i < next <-> (edges x).[i] < e.

  Lemma cursor_start : cursor 0 0.
  Proof.
    pose proof x_ok as (_ & _ & _ & inside).
    split; [lia | split; [routine |]]. intros i ?. pose proof (inside i). arithmetic.
  Qed.

  Lemma cursor_end next : cursor m next -> next = length (edges x).
  Proof.
    pose proof x_ok as (_ & _ & _ & inside). intros (? & ? & before).
    specialize (before next). specialize (inside next). arithmetic.
  Qed.

  Lemma cursor_hit e next :
    cursor e next -> next < length (edges x) -> (edges x).[next] = e ->
    cursor (e + 1) (next + 1) /\ point_of x e = entry_of (values x) next.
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
End Listed.

(** After [run], takes the cursor past edge e, whether it was listed or not. *)
Ltac advance x_ok at_next :=
  first [destruct (cursor_hit _ _ x_ok _ _ at_next) as [? here]; [lia | lia |]
        | destruct (cursor_miss _ _ x_ok _ _ at_next) as [? here]; [lia |]].

Notation places := DensePoint'places.

Definition is_dense m (x : point) (d : DensePoint') :=
  is_vector (DensePoint'values d) /\ length (places d) = m /\
  forall e, below m e ->
    ((places d).[e] < 0 -> x e = 0%R) /\
    (0 <= (places d).[e] ->
     (places d).[e] < size (DensePoint'values d) /\
       x e = entry_of (DensePoint'values d) (places d).[e]).

Lemma densePoint_spec instance x :
  is_point (edges_in instance) x ->
  yields (densePoint' instance x) (is_dense (edges_in instance) (point_of x)).
Proof.
  intros x_ok. pose proof x_ok as (? & ? & _ & inside). unfold densePoint'. run.
  invariant (fun n at_ => length at_ = edges_in instance /\ forall e,
    at_.[e] < 0 /\ (forall i, below n i -> (edges x).[i] <> e) \/
    below n at_.[e] /\ (edges x).[at_.[e]] = e).
  - split; [routine | left; split; [easy | none_yet]].
  - intros i at_ listed [? so_far]. specialize (inside i listed). run. split; trivial. intros e.
    tidy.
    destruct (Z.eqb_spec e (edges x).[i]); [right; split; routine |].
    destruct (so_far e) as [[] | []]; [left; split; [| one_more] | right; split]; routine.
  - intros at_ [? found]. run. do 2 (split; trivial). tidy. intros e _.
    destruct (found e) as [[] | [? here]]; split; intros; routine; [now apply point_unlisted |].
    split; [routine |]. now rewrite <- (point_listed _ _ x_ok), here.
Qed.

Lemma valueAt_spec m x d e :
  is_dense m x d -> below m e -> yields (valueAt' d e) (fun r => proper r /\ value r = x e).
Proof.
  intros (? & ? & dense) edge. destruct (dense e edge) as [absent listed]. unfold valueAt'.
  destruct (Z.lt_ge_cases (places d).[e] 0); [rewrite absent | destruct listed as [? ->]]; trivial.
  all: run using entryAt_spec; try lia; split; routine. apply value_ZERO.
Qed.

Lemma noEdges_spec instance :
  yields (noEdges' instance) (fun r => r = constant (edges_in instance) false).
Proof. unfold noEdges'. now run. Qed.
