(* Reasoning about translated code. [yields m Q] says that m is defined and that its result has Q.
   The tactic [run] steps through a function up to its next loop, and leaves what must be shown. *)
From Coq Require Export ZArith Reals Lia Lra Psatz ZifyBool.
From Matchpoint Require Export Js Kernel Specification Answers Sums Meaning.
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
  Lemma yields_loop_from (invariant : Z -> B -> Prop) from n state body rest Q :
    from <= n -> invariant from state ->
    (forall i s, from <= i < n -> invariant i s ->
       yields (body i s)
         (fun o => match o with Next s => invariant (i + 1) s | Return r => Q r end)) ->
    (forall s, invariant n s -> yields (rest s) Q) ->
    yields (loop from n state body rest) Q.
  Proof.
    intros ? start round finish. unfold loop.
    enough (general : forall k i s, from <= i -> i + Z.of_nat k = n -> invariant i s ->
              yields (iterate k i s body rest) Q) by (apply general; trivial; lia).
    induction k as [| k IH]; intros i s ? ? holds; cbn [iterate].
    - apply finish. now replace n with i by lia.
    - specialize (round i s ltac:(lia) holds). inversion round as [[s' | r] ? ?]; cbn [bind].
      + apply IH; trivial; lia.
      + now constructor.
  Qed.

  Lemma yields_loop (invariant : Z -> B -> Prop) n state body rest Q :
    0 <= n -> invariant 0 state ->
    (forall i s, below n i -> invariant i s ->
       yields (body i s)
         (fun o => match o with Next s => invariant (i + 1) s | Return r => Q r end)) ->
    (forall s, invariant n s -> yields (rest s) Q) ->
    yields (loop 0 n state body rest) Q.
  Proof. apply yields_loop_from. Qed.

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

  Lemma all_pushed a v Q : all (push a v) Q -> all a Q /\ Q v.
  Proof.
    intros new. pose proof (length_nonnegative a). rewrite length_push in new. unfold below in *.
    cbn [entry push] in new. split; [intros i ?; specialize (new i) | specialize (new (length a))].
    all: destruct (_ =? _) eqn:?; try lia; apply new; lia.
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

Lemma yields_result {A} (m : option A) Q r : yields m Q -> m = Some r -> Q r.
Proof. now intros [] [= <-]. Qed.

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

(** Reads the fields of records that have just been made. *)
Ltac tidy :=
  cbn [negb andb side_of entry constant updated of_int64 zero64 least most
       Rational'num Rational'den Part'key Part'value Run'den Run'squares Run'products
       Range'hasLeast Range'least Range'hasMost Range'most Listing'edges Listing'values
       Potential'left Potential'right Limbs'highs Limbs'lows
       GridSums'left GridSums'right GridSums'others Support'places Support'squares
       Screen'scale Screen'rhoScale Screen'shares Screen'target Screen'lower Screen'upper
       Screen'left Screen'right Sifted'uncertain Sifted'gap NearRun'end NearRun'squares
       Shares'vary Shares'base Shares'tops Shares'bottoms Shares'step Span'least Span'most
       EdgeValues'x EdgeValues's EdgeValues'den EdgeValues'factor
       Amount'isFinite Amount'value CutSums'demand CutSums'supply
       Comparison'answer Comparison'multipliers Comparison'room Comparison'rtol Comparison'outer
       Enclosure'low Enclosure'high Power'exponent Power'value Grid'radius Grid'scale
       DensePoint'places DensePoint'values Decay'values Decay'depths Decayed'decay Decayed'error
       Table'factors Table'error Table'next Estimate'covered Estimate'drift
       Exponents'each Exponents'top Seeds'decay Seeds'known] in *.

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

(** For a test whose refusals matter too. *)
Definition decides (ok : bool) (P : Prop) := if ok then P else ~ P.

(** Uses the specifications of the tests whose results are known. *)
Ltac passed :=
  repeat match goal with
  | H : false = true |- _ => discriminate H
  | H : true = false |- _ => discriminate H
  | H : negb _ = true |- _ => apply Bool.negb_true_iff in H
  | H : negb _ = false |- _ => apply Bool.negb_false_iff in H
  | H : ?b = true |- _ => is_var b; subst b
  | H : ?b = false |- _ => is_var b; subst b
  | H : true = true -> _ |- _ => specialize (H eq_refl)
  | H : false = true -> _ |- _ => clear H
  | H : decides true _ |- _ => cbn [decides] in H
  | H : decides false _ |- _ => cbn [decides] in H
  | H : _ /\ _ |- _ => destruct H
  end.

(** Turns a goal [decides ok P] into P where ok is true, and ~ P where it is false. *)
Ltac settle :=
  try match goal with |- decides ?ok _ => is_var ok; destruct ok end; passed; cbn [decides].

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
      | if ?c then _ else _ => destruct c eqn:?; passed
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

(** Like [run], but stops before a branch. *)
Ltac straight specs :=
  cbv beta iota zeta;
  repeat lazymatch goal with
  | |- yields (if _ then _ else _) _ => fail
  | |- yields (bind (if _ then _ else _) _) _ => fail
  | _ => step specs
  end.

(** Takes the next conditional expression as a whole: first that its result has the property, then
    the rest. *)
Tactic Notation "result" uconstr(property) :=
  straight I; apply yields_bind; apply (yields_weaken _ property); cbv beta iota zeta.

(** Rewrites the term that matches the pattern by the hypothesis that says what it equals. *)
Tactic Notation "recall" uconstr(pattern) :=
  let name := fresh in
  set (name := pattern); let term := eval unfold name in name in subst name; replace term.

(** Leaves three goals: the start, one round, and what follows the loop. *)
Tactic Notation "invariant" uconstr(property) :=
  apply (yields_loop property); [routine | cbv beta iota ..].

(** Decides which stores a read has seen. *)
Ltac resolve_reads :=
  tidy; repeat match goal with
  | |- context [?i =? ?j] =>
      first [rewrite (proj2 (Z.eqb_eq i j)) by lia | rewrite (proj2 (Z.eqb_neq i j)) by arithmetic]
  end.
