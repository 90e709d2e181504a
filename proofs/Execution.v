(* Reasoning about translated code. [yields m Q] says that m is defined and that its result has Q.
   The tactic [run] steps through a function up to its next loop, and leaves what must be shown. *)
From Coq Require Export ZArith Reals Lia Lra Psatz ZifyBool.
From Matchpoint Require Export Js Kernel Specification Sums Meaning.
Open Scope Z_scope.

Notation "a .[ i ]" := (entry a i) (at level 2, left associativity, format "a .[ i ]").
Notation all a P := (forall i, below (length a) i -> P a.[i]).

Inductive yields {A} : option A -> (A -> Prop) -> Prop :=
  yields_some a (Q : A -> Prop) : Q a -> yields (Some a) Q.

Section Rules.
  Context {A B : Type}.
  Implicit Types (Q : A -> Prop) (a : array A).

  Lemma yields_weaken m (P : A -> Prop) Q : yields m P -> (forall r, P r -> Q r) -> yields m Q.
  Proof. intros [] ?. constructor. auto. Qed.

  Lemma yields_bind m (rest : B -> option A) Q :
    yields m (fun b => yields (rest b) Q) -> yields (bind m rest) Q.
  Proof. now inversion 1. Qed.

  Lemma yields_provided c r Q : c = true -> Q r -> yields (provided c r) Q.
  Proof. intros ->. now constructor. Qed.

  Lemma has_below a i : below (length a) i -> has a i = true.
  Proof. unfold below, has. lia. Qed.

  (** The invariant holds before each round and after the last. *)
  Lemma yields_loop (invariant : Z -> B -> Prop) n state body rest Q :
    0 <= n -> invariant 0 state ->
    (forall i s, below n i -> invariant i s ->
       yields (body i s)
         (fun o => match o with Next s => invariant (i + 1) s | Return r => Q r end)) ->
    (forall s, invariant n s -> yields (rest s) Q) ->
    yields (loop 0 n state body rest) Q.
  Proof.
    intros ? start round finish. unfold loop.
    enough (general : forall k i s, 0 <= i -> i + Z.of_nat k = n -> invariant i s ->
              yields (iterate k i s body rest) Q) by (apply general; trivial; lia).
    induction k as [| k IH]; intros i s ? ? holds; cbn [iterate].
    - apply finish. now replace n with i by lia.
    - assert (inside : below n i) by (unfold below; lia).
      specialize (round i s inside holds). inversion round as [[s' | r] ? ?]; cbn [bind].
      + apply IH; trivial; lia.
      + now constructor.
  Qed.

  Lemma length_nonnegative a : 0 <= length a.
  Proof. unfold length. lia. Qed.
  Lemma length_updated a i v : length (updated a i v) = length a.
  Proof. reflexivity. Qed.
  Lemma length_push a v : length (push a v) = length a + 1.
  Proof. unfold length. cbn [count push]. lia. Qed.
  Lemma length_constant n (v : A) : 0 <= n -> length (constant n v) = n.
  Proof. apply Z2Nat.id. Qed.
  Lemma length_empty `{Inhabited A} : length (@empty A _) = 0.
  Proof. reflexivity. Qed.

  Lemma all_updated a k v Q : all a Q -> Q v -> all (updated a k v) Q.
  Proof. intros old ? i ?. cbn. destruct (i =? k); auto. Qed.

  Lemma all_push a v Q : all a Q -> Q v -> all (push a v) Q.
  Proof.
    intros old ? i. rewrite length_push. cbn [entry push]. unfold below in *.
    destruct (Z.eqb_spec i (length a)); trivial. intros. apply old. lia.
  Qed.

  Lemma all_empty `{Inhabited A} Q : all (@empty A _) Q.
  Proof. intros i. rewrite length_empty. unfold below. lia. Qed.

  (** Σ f(i, a[i]). *)
  Definition Sum_over a (f : Z -> A -> R) := Sum (length a) (fun i => f i a.[i]).

  Lemma Sum_over_push a v f : Sum_over (push a v) f = (Sum_over a f + f (length a) v)%R.
  Proof.
    unfold Sum_over. rewrite length_push, Sum_succ by apply length_nonnegative.
    cbn [entry push]. rewrite Z.eqb_refl. f_equal. apply Sum_ext. unfold below. intros.
    now destruct (Z.eqb_spec i (length a)); [lia |].
  Qed.

  Lemma Sum_over_updated a k v f :
    below (length a) k -> Sum_over (updated a k v) f = (Sum_over a f + (f k v - f k a.[k]))%R.
  Proof.
    intros. unfold Sum_over.
    rewrite length_updated, (Sum_change _ (fun i => f i a.[i]) _ k); trivial.
    - cbn. now rewrite Z.eqb_refl.
    - intros. cbn. now destruct (Z.eqb_spec i k).
  Qed.
End Rules.

Lemma yields_defined {A} (m : option A) Q : yields m Q -> m <> None.
Proof. now inversion 1. Qed.

Lemma yields_true m (claim : Prop) :
  yields m (fun ok => ok = true -> claim) -> m = Some true -> claim.
Proof. intros spec ->. inversion spec. auto. Qed.

Lemma yields_int64 a (Q : int64 -> Prop) :
  - 2 ^ 63 <= a < 2 ^ 63 -> (forall r, of_int64 r = a -> Q r) -> yields (to_int64 a) Q.
Proof.
  intros. unfold to_int64. destruct Sumbool.sumbool_of_bool as [| unfit].
  - constructor. auto.
  - unfold fits_int64 in unfit. lia.
Qed.

Lemma int64_range r : - 2 ^ 63 <= of_int64 r < 2 ^ 63.
Proof. pose proof (int64_fits r). unfold fits_int64 in *. lia. Qed.

Notation num := Rational'num.
Notation den := Rational'den.
Definition proper (r : Rational') := 0 < den r.

Ltac tidy :=
  cbn [negb side_of entry constant updated of_int64 zero64 Rational'num Rational'den
       Point'edges Point'values EdgeValues'x EdgeValues's EdgeValues'den Part'key Part'value
       Run'den Run'squares Run'products HallSums'demand HallSums'supply HallSums'neighbours] in *.

Ltac arithmetic := rewrite ?length_updated, ?length_push; unfold below, proper in *; tidy; lia.

(** For invariants that speak of every entry so far. *)
Lemma below_succ (P : Z -> Prop) i :
  (forall j, below i j -> P j) -> P i -> forall j, below (i + 1) j -> P j.
Proof. intros old ? j ?. destruct (Z.eq_dec j i) as [-> |]; trivial. apply old. arithmetic. Qed.

Lemma below_0 (P : Z -> Prop) : forall j, below 0 j -> P j.
Proof. intros. arithmetic. Qed.

Ltac none_yet := refine (below_0 _).
Ltac one_more := refine (below_succ _ _ _ _).

Create HintDb routine.
#[export] Hint Resolve length_nonnegative length_constant : routine.
#[export] Hint Extern 5 (below _ _) => arithmetic : routine.
#[export] Hint Extern 5 (proper _) => first [reflexivity | arithmetic] : routine.
Ltac routine := try solve [auto 3 with routine | arithmetic].

Ltac apply_one_of lemmas :=
  lazymatch lemmas with
  | (?others, ?last) => first [simple eapply last | apply_one_of others]
  | _ => simple eapply lemmas
  end.

Ltac split_facts := repeat match goal with H : _ /\ _ |- _ => destruct H end.

(** One step. [specs] is a tuple of lemmas about the functions that may be called. *)
Ltac step specs :=
  lazymatch goal with
  | |- yields ?m _ =>
      lazymatch m with
      | Some _ => apply yields_some
      | bind _ _ => apply yields_bind
      | read _ _ => apply yields_provided; [apply has_below; routine |]
      | store _ _ _ => apply yields_provided; [apply has_below; routine |]
      | filled _ _ => apply yields_provided; [apply Z.leb_le; routine |]
      | number _ => apply yields_provided; [routine |]
      | quotient _ _ => apply yields_provided; [routine |]
      | remainder _ _ => apply yields_provided; [routine |]
      | exact_quotient _ _ => apply yields_provided; [routine |]
      | to_int64 _ => apply yields_int64; [routine | intros ? ?]
      | if ?c then _ else _ => destruct c eqn:?
      | _ =>
          eapply yields_weaken; [apply_one_of specs; routine |]; [.. | cbv beta;
            lazymatch goal with
            | |- forall r, r = _ -> _ => intros ? ->
            | _ => intros ? ?; split_facts
            end]
      end
  end; cbv beta iota zeta; cbn [negb].

Tactic Notation "run" "using" constr(specs) := cbv beta iota zeta; repeat step specs.
Tactic Notation "run" := run using I.

(** Leaves three goals: the start, one round, and what follows the loop. *)
Tactic Notation "invariant" uconstr(property) :=
  apply (yields_loop property); [routine | cbv beta iota ..].
