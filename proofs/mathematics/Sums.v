(* Finite sums. *)
From Coq Require Import ZArith Reals Lia Lra.
From Matchpoint Require Import Specification.
Open Scope R_scope.

Lemma Sum_0 f : Sum 0 f = 0.
Proof. reflexivity. Qed.

Lemma Sum_succ n f : (0 <= n)%Z -> Sum (n + 1) f = Sum n f + f n.
Proof.
  intros. unfold Sum. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  simpl. now rewrite Z2Nat.id.
Qed.

Lemma Sum_induction (P : Z -> Prop) :
  (forall n, (n <= 0)%Z -> (forall f, Sum n f = 0) -> P n) ->
  (forall n, (0 <= n)%Z -> P n -> P (n + 1)%Z) -> forall n, P n.
Proof.
  intros base step n. destruct (Z_le_dec n 0).
  - apply base; trivial. intros. unfold Sum. now replace (Z.to_nat n) with O by lia.
  - apply natlike_ind; [now apply base | exact step | lia].
Qed.

Ltac on_terms n :=
  induction n as [n ? empty | n ? IH] using Sum_induction; intros;
  [rewrite ?empty | rewrite ?Sum_succ by assumption].

Lemma Sum_le n f g : (forall i, below n i -> f i <= g i) -> Sum n f <= Sum n g.
Proof.
  unfold below. on_terms n; [lra |].
  apply Rplus_le_compat; [apply IH; intros |]; apply H0; lia.
Qed.

Lemma Sum_ext n f g : (forall i, below n i -> f i = g i) -> Sum n f = Sum n g.
Proof. intros same. apply Rle_antisym; apply Sum_le; intros; rewrite same by trivial; lra. Qed.

Lemma Sum_plus n f g : Sum n f + Sum n g = Sum n (fun i => f i + g i).
Proof. on_terms n; lra. Qed.

Lemma Sum_minus n f g : Sum n f - Sum n g = Sum n (fun i => f i - g i).
Proof. on_terms n; lra. Qed.

Lemma Sum_scale n c f : c * Sum n f = Sum n (fun i => c * f i).
Proof. on_terms n; lra. Qed.

(** Gathers a linear combination of sums over one range into a single sum. *)
Ltac gather := repeat first [rewrite Sum_scale | rewrite Sum_plus | rewrite Sum_minus].

Lemma Sum_zero n f : (forall i, below n i -> f i = 0) -> Sum n f = 0.
Proof. intros zero. rewrite (Sum_ext _ _ _ zero). clear. on_terms n; lra. Qed.

Lemma Sum_nonnegative n f : (forall i, below n i -> 0 <= f i) -> 0 <= Sum n f.
Proof. intros. rewrite <- (Sum_zero n (fun _ => 0)) by trivial. now apply Sum_le. Qed.

Lemma Sum_single n f k :
  below n k -> (forall i, below n i -> i <> k -> f i = 0) -> Sum n f = f k.
Proof.
  unfold below. on_terms n; [lia |]. destruct (Z.eq_dec k n) as [-> | other].
  - rewrite Sum_zero; [lra |]. unfold below. intros. apply H1; lia.
  - rewrite IH, (H1 n); try lia; [lra |]. intros. apply H1; lia.
Qed.

Lemma Sum_select n f k : below n k -> Sum n (fun i => if (k =? i)%Z then f i else 0) = f k.
Proof.
  intros. rewrite (Sum_single n _ k); [now rewrite Z.eqb_refl | trivial |].
  intros i **. now destruct (Z.eqb_spec k i); [subst |].
Qed.

Lemma Sum_change n f g k :
  below n k -> (forall i, i <> k -> g i = f i) -> Sum n g = Sum n f + (g k - f k).
Proof.
  intros inside same. rewrite <- (Sum_single n (fun i => g i - f i) k); trivial.
  - gather. apply Sum_ext. intros. lra.
  - intros. rewrite same by trivial. lra.
Qed.

Lemma Sum_term n f k : below n k -> (forall i, below n i -> 0 <= f i) -> f k <= Sum n f.
Proof.
  intros inside nonnegative. rewrite <- (Sum_select n f k inside). apply Sum_le.
  intros i **. destruct (k =? i)%Z; [lra | auto].
Qed.

Lemma Sum_swap n m (f : Z -> Z -> R) :
  Sum n (fun i => Sum m (f i)) = Sum m (fun j => Sum n (fun i => f i j)).
Proof.
  on_terms n.
  - symmetry. now apply Sum_zero.
  - rewrite IH. gather. apply Sum_ext. intros. now rewrite Sum_succ.
Qed.

(** A sum may be taken class by class. *)
Lemma Sum_by_class n classes (class : Z -> Z) (weight f : Z -> R) :
  (forall i, below n i -> below classes (class i)) ->
  Sum n (fun i => weight (class i) * f i) =
  Sum classes (fun k => weight k * Sum n (fun i => if (class i =? k)%Z then f i else 0)).
Proof.
  intros inside. erewrite (Sum_ext classes) by (intros; apply Sum_scale).
  rewrite Sum_swap. apply Sum_ext. intros i below_n.
  rewrite <- (Sum_select classes (fun k => weight k * f i) (class i)) by auto.
  apply Sum_ext. intros k _. destruct (class i =? k)%Z; lra.
Qed.
