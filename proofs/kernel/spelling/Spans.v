(* spelling/tokens.ts: what it means for a function to move over a part of the grammar, and the tokens. The
   tactic [confirm] proves that a chain of such moves is a move over a larger part. *)
From Matchpoint Require Export Grammar Files.
From Matchpoint Require Export Input.
Open Scope Z_scope.

Lemma in_through c from to : In c (through from to) <-> from <= c <= to.
Proof.
  unfold through. rewrite in_map_iff. split.
  - intros (k & <- & ?%in_seq). lia.
  - exists (Z.to_nat (c - from)). rewrite in_seq. lia.
Qed.

Lemma yields_loop_from {S R} (holds : Z -> S -> Prop) from to state body rest (Q : R -> Prop) :
  from <= to -> holds from state ->
  (forall i s, from <= i < to -> holds i s ->
     yields (body i s) (fun o => match o with Next s => holds (i + 1) s | Return r => Q r end)) ->
  (forall s, holds to s -> yields (rest s) Q) -> yields (loop from to state body rest) Q.
Proof.
  intros ? start round finish. unfold loop.
  enough (general : forall k i s, from <= i -> i + Z.of_nat k = to -> holds i s ->
            yields (iterate k i s body rest) Q) by (apply general; trivial; lia).
  induction k as [| k IH]; intros i s ? ? now; cbn [iterate].
  - apply finish. now replace to with i by lia.
  - specialize (round i s ltac:(lia) now). inversion round as [[s' | r] ? ?]; cbn [bind].
    + apply IH; trivial; lia.
    + now constructor.
Qed.

Section File.
  Variable bytes : array Z.

  Fixpoint bytes_from (a : Z) (n : nat) :=
    match n with O => [] | S n => bytes.[a] :: bytes_from (a + 1) n end.
  Definition slice a b := bytes_from a (Z.to_nat (b - a)).

  Lemma slice_none a : slice a a = [].
  Proof. unfold slice. now rewrite Z.sub_diag. Qed.

  Lemma slice_first a b : a < b -> slice a b = bytes.[a] :: slice (a + 1) b.
  Proof.
    intros. unfold slice. now replace (Z.to_nat (b - a)) with (S (Z.to_nat (b - (a + 1)))) by lia.
  Qed.

  Lemma slice_one a : slice a (a + 1) = [bytes.[a]].
  Proof. now rewrite slice_first, slice_none by lia. Qed.

  Lemma backwards b (P : Z -> Prop) :
    P b -> (forall a, a < b -> P (a + 1) -> P a) -> forall a, a <= b -> P a.
  Proof. intros ? ?. apply Z.left_induction; auto. now intros ? ? ->. Qed.

  Lemma slice_app a b c : a <= b -> b <= c -> slice a c = slice a b ++ slice b c.
  Proof.
    intros order ?. revert a order. apply backwards; [now rewrite slice_none |].
    intros a ? IH. now rewrite (slice_first a c), (slice_first a b), IH by lia.
  Qed.

  Lemma slice_count a b : a <= b -> count_of (slice a b) = b - a.
  Proof.
    unfold count_of. revert a. apply backwards; intros; [rewrite slice_none | rewrite slice_first];
      cbn [List.length]; lia.
  Qed.

  Lemma slice_through b : map (entry bytes) (through 0 (b - 1)) = slice 0 b.
  Proof.
    unfold through, slice. rewrite Z.sub_add, map_map. generalize (Z.to_nat (b - 0)).
    change (bytes_from 0) with (bytes_from (Z.of_nat 0)). intros n. generalize O.
    induction n as [| n IH]; intros k; trivial. cbn [seq map bytes_from]. rewrite IH. do 2 f_equal.
    lia.
  Qed.

  Definition spans {A} a b (g : grammar A) (v : A) := a <= b /\ spells g (slice a b) v.

  Lemma spans_pure A a (v : A) : spans a a (pure v) v.
  Proof. split; [lia | split; auto using slice_none]. Qed.

  Lemma spans_followed A B a b c (g : grammar (A -> B)) h f v :
    spans a b g f -> spans b c h v -> spans a c (g <*> h) (f v).
  Proof.
    intros [] []. split; [lia |]. exists (slice a b), (slice b c), f, v. auto using slice_app.
  Qed.

  Lemma spans_one A a b (g h : grammar A) v : spans a b g v -> spans a b (g <|> h) v.
  Proof. intros []. split; cbn; auto. Qed.

  Lemma spans_other A a b (g h : grammar A) v : spans a b h v -> spans a b (g <|> h) v.
  Proof. intros []. split; cbn; auto. Qed.

  Lemma spans_byte a choices : In bytes.[a] choices -> spans a (a + 1) (byte choices) bytes.[a].
  Proof. split; [lia | split; auto using slice_one]. Qed.

  Lemma spans_no_items A a (g : grammar A) : spans a a (many g) [].
  Proof. split; [lia | rewrite slice_none; constructor]. Qed.

  Lemma repeats_more A (P : list Z -> A -> Prop) s l t v :
    repeats P s l -> P t v -> repeats P (s ++ t) (l ++ [v]).
  Proof.
    induction 1; intros; cbn; [rewrite <- (app_nil_r t) | rewrite <- app_assoc]; constructor; auto.
    constructor.
  Qed.

  Lemma spans_more A a b c (g : grammar A) l v :
    spans a b (many g) l -> spans b c g v -> spans a c (many g) (l ++ [v]).
  Proof. intros [] []. split; [lia |]. rewrite (slice_app a b c) by lia. now apply repeats_more. Qed.

  (** A position, or a failure. *)
  Definition inside a := a <= length bytes < 2 ^ 31.

  (** Unless b is a failure, the bytes from a to b spell a value that has P. *)
  Definition moved {A} a b (g : grammar A) (P : A -> Prop) :=
    0 <= b -> 0 <= a /\ exists v, spans a b g v /\ P v.
End File.

Notation after bytes a g P := (fun b => inside bytes b /\ moved bytes a b g P).
Notation any := (fun _ => True).

(** Opens the moves that are known to have succeeded. *)
Ltac unwind :=
  repeat match goal with
  | H : (?b <? 0) = false |- _ => apply Z.ltb_ge in H
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : True |- _ => clear H
  | H : False |- _ => destruct H
  | N : 0 <= ?b, M : moved _ _ ?b _ _ |- _ => specialize (M N); cbv beta in M
  end.

(** Searches for a way through the grammar along the spans in the context. *)
Ltac spell :=
  multimatch goal with
  | H : spans _ ?a _ ?g _ |- spans _ ?a _ ?g _ => exact H
  | |- spans ?bytes ?a ?b ?g ?v =>
      lazymatch g with
      | pure _ => apply spans_pure
      | _ <*> _ => eapply spans_followed; [spell | spell]
      | _ <|> _ => (apply spans_one; spell) + (apply spans_other; spell)
      | _ => let h := eval red in g in change (spans bytes a b h v); spell
      end
  end.

Ltac positions := unfold inside, below in *; lia.
#[export] Hint Extern 6 (inside _ _) => positions : routine.

(** Leaves what must be shown of the value. *)
Ltac confirm :=
  cbn [Numeral'end Numeral'value]; split; [assumption || positions |]; intro; unwind;
  (split; [assumption || lia | eexists; split; [solve [spell] | cbv beta; subst; trivial]]).

Tactic Notation "walk" "using" constr(specs) :=
  cbv beta iota zeta; repeat (step specs; unwind).

Notation stopped bytes a := (after bytes a (pure tt) (fun _ => False)).

Lemma failure_spec bytes a : inside bytes a -> yields (failure' a) (stopped bytes a).
Proof.
  intros ok. pose proof (length_nonnegative bytes). unfold failure', moved, inside in *. run; lia.
Qed.

Lemma nth_slice bytes l a :
  (forall i, below (count_of l) i -> bytes.[a + i] = nth (Z.to_nat i) l 0) ->
  slice bytes a (a + count_of l) = l.
Proof.
  revert a. unfold count_of, below. induction l as [| c l IH]; intros a same; cbn [List.length] in *.
  - now rewrite Z.add_0_r, slice_none.
  - rewrite slice_first by lia. f_equal; [rewrite <- (Z.add_0_r a); apply same; lia |].
    rewrite <- (IH (a + 1)) at 2; [f_equal; lia |]. intros i ?. rewrite <- Z.add_assoc, same by lia.
    now replace (Z.to_nat (1 + i)) with (S (Z.to_nat i)) by lia.
Qed.

Lemma afterText_spec bytes a s :
  inside bytes a -> yields (afterText' bytes a (characters s)) (after bytes a (text s) any).
Proof.
  intros ok. pose proof (length_nonnegative (characters s)). pose proof ok as [].
  unfold afterText'. walk using (failure_spec bytes); try solve [confirm].
  invariant (fun n _ => forall i, below n i -> bytes.[a + i] = (characters s).[i]).
  - none_yet.
  - intros. walk using (failure_spec bytes); [confirm | one_more; routine].
  - intros _ same%nth_slice. run. split; [positions |]. split; [lia |]. exists tt.
    repeat split; trivial. lia.
Qed.

Lemma sees_spec bytes a s : inside bytes a -> yields (sees' bytes a (characters s)) any.
Proof. intros. unfold sees'. now run using afterText_spec. Qed.

Lemma afterSpace_spec bytes a :
  inside bytes a -> yields (afterSpace' bytes a) (after bytes a spaces any).
Proof.
  intros ok. pose proof ok as []. unfold afterSpace'. run; [split; [trivial | intro; lia] |].
  apply (yields_loop_from (fun i _ => exists l, spans bytes a i spaces l)); trivial.
  - eauto using spans_no_items.
  - intros i _ ? [l ?]. run; try solve [confirm].
    all: eexists; eapply spans_more, spans_byte; [eassumption | cbn [In]; lia].
  - intros _ [l ?]. run. confirm.
Qed.

Lemma afterToken_spec bytes a s :
  inside bytes a -> yields (afterToken' bytes a (characters s)) (after bytes a (token s) any).
Proof. intros. unfold afterToken'. run using (afterText_spec, afterSpace_spec). confirm. Qed.

Lemma spans_texts bytes a b c s t u v :
  spans bytes a b (text s) u -> spans bytes b c (text t) v ->
  spans bytes a c (text (String.append s t)) tt.
Proof.
  intros [? first] [? second]. split; [lia |]. cbn in *.
  rewrite (slice_app _ a b c), first, second by lia. clear. unfold codes.
  induction s; cbn; congruence.
Qed.

Lemma afterWord_spec bytes a s :
  inside bytes a -> yields (afterWord' bytes a (characters s)) (after bytes a (word s) any).
Proof.
  intros. unfold afterWord', afterToken'. run using (afterText_spec, afterSpace_spec).
  split; trivial. intro. unwind. split; trivial.
  eassert (spans bytes a r1 (text (String.append """" (String.append s """"))) _)
    by (eapply spans_texts; [| eapply spans_texts]; eassumption).
  eexists. split; [solve [spell] | trivial].
Qed.

Lemma seesWord_spec bytes a s : inside bytes a -> yields (seesWord' bytes a (characters s)) any.
Proof. intros. unfold seesWord'. now run using afterWord_spec. Qed.

Lemma afterKey_spec bytes a s :
  inside bytes a -> yields (afterKey' bytes a (characters s)) (after bytes a (key s) any).
Proof. intros. unfold afterKey'. run using (afterWord_spec, afterToken_spec). confirm. Qed.

Lemma afterComma_spec bytes a :
  inside bytes a -> yields (afterComma' bytes a) (after bytes a (token ",") any).
Proof. intros. unfold afterComma'. now run using afterToken_spec. Qed.

Lemma afterHeader_spec bytes s :
  length bytes < 2 ^ 31 -> yields (afterHeader' bytes (characters s)) (after bytes 0 (header s) any).
Proof.
  intros. pose proof (length_nonnegative bytes). unfold afterHeader', afterVersion', afterNextKey'.
  run using (afterSpace_spec, afterToken_spec, afterWord_spec, afterKey_spec, afterComma_spec,
      sees_spec);
    confirm.
Qed.

Lemma afterFile_spec bytes a :
  inside bytes a ->
  yields (afterFile' bytes a)
    (fun b => inside bytes b /\ moved bytes a b (token "}") (fun _ => b = length bytes)).
Proof.
  intros. unfold afterFile', onlyIf'. run using (afterToken_spec, failure_spec bytes); confirm. lia.
Qed.

Definition separator i := if i =? 0 then pure tt else token ",".

Lemma startOfItem_spec bytes a i :
  inside bytes a -> yields (startOfItem' bytes a i) (after bytes a (separator i) any).
Proof. intros. unfold startOfItem', separator. run using afterComma_spec; confirm. Qed.

Notation tokens :=
  (afterText_spec, sees_spec, afterSpace_spec, afterToken_spec, afterWord_spec, seesWord_spec,
   afterKey_spec, afterComma_spec, startOfItem_spec) (only parsing).

(** There are n items, and item i has P i. *)
Definition lists {A} n (P : Z -> A -> Prop) (l : list A) :=
  count_of l = n /\ forall i default, below n i -> P i (item l default i).

Lemma lists_more A n (P : Z -> A -> Prop) l v : lists n P l -> P n v -> lists (n + 1) P (l ++ [v]).
Proof.
  unfold lists, count_of, item, below. intros [<- old] ?. rewrite app_length. split; [cbn; lia |].
  intros i default ?. destruct (Z.eq_dec i (Z.of_nat (List.length l))) as [-> |].
  - now rewrite Nat2Z.id, nth_middle.
  - rewrite app_nth1 by lia. apply old. lia.
Qed.

Lemma spells_more_items A (g : grammar A) s l t v :
  spells (items g) s l -> spells (separator (count_of l) *> g) t v ->
    spells (items g) (s ++ t) (l ++ [v]).
Proof.
  intros [(s1 & s2 & f & others & -> & -> & first & ?) | [-> ->]] next.
  - left. exists s1, (s2 ++ t), f, (others ++ [v]). rewrite app_assoc.
    pose proof first as (? & ? & ? & ? & _ & -> & [_ ->] & _). repeat split; trivial.
    now apply repeats_more.
  - destruct next as (? & u & ? & w & -> & -> & (? & ? & ? & ? & -> & -> & [-> ->] & [-> _]) & ?).
    left. exists u, [], (cons w), []. rewrite (app_nil_r u). do 2 (split; trivial).
    split; [now exists [], u, cons, w | constructor].
Qed.

(** The loop over a list's items. *)
Lemma yields_items {A R} bytes (g : grammar A) (P : Z -> A -> Prop) n a body rest (Q : R -> Prop) :
  0 <= n -> inside bytes a ->
  (forall i b, below n i -> inside bytes b ->
     yields (body i b) (fun o => match o with
                                 | Next c => inside bytes c /\
                                   moved bytes b c (separator i *> g) (P i)
                                 | Return _ => False
                                 end)) ->
  (forall b, inside bytes b -> moved bytes a b (items g) (lists n P) -> yields (rest b) Q) ->
  yields (loop 0 n a body rest) Q.
Proof.
  intros ? ? round finish.
  invariant (fun i b => inside bytes b /\ moved bytes a b (items g) (lists i P)).
  - confirm. split; [trivial | positions].
  - intros i b ? [? earlier]. eapply yields_weaken; [now apply round |]. intros [c |]; [| easy].
    intros [? next]. split; trivial. intros succeeded.
    destruct (next succeeded) as (start & v & [? new] & ?).
    destruct (earlier start) as (? & l & [? old] & listed). split; trivial. exists (l ++ [v]).
    split; [split; [lia |] | now apply lists_more]. rewrite (slice_app _ a b c) by lia.
    apply spells_more_items; trivial. now destruct listed as [-> _].
  - intros b []. auto.
Qed.

(** Leaves two goals: one item, and what follows the loop. *)
Tactic Notation "over_items" constr(g) uconstr(P) :=
  lazymatch goal with
  | _ : inside ?bytes _ |- _ => apply (yields_items bytes g P); [routine | assumption | intros ..]
  end.
