(* No string spells two values. At every choice in the grammars, the next few bytes decide: a test
   computes that, and is proved right for any grammar. *)
From Coq Require Import Bool.
From Matchpoint Require Import Js Grammar.

(** The string starts with one of the prefixes. *)
Definition opens (prefixes : list (list Z)) (s : list Z) := exists p t, In p prefixes /\ s = p ++ t.

(** How a string of g can start, when what follows it starts with one of [next]. *)
Fixpoint openings {A} (g : grammar A) (next : list (list Z)) : list (list Z) :=
  match g with
  | pure _ => next
  | text s => [codes s]
  | byte choices => map (fun c => [c]) choices
  | followed first second => openings first (openings second next)
  | either one other => openings one next ++ openings other next
  | many item => openings item [[]] ++ next
  end.

(** Neither is a prefix of the other. *)
Fixpoint differ (p q : list Z) : bool :=
  match p, q with a :: p, b :: q => if a =? b then differ p q else true | _, _ => false end.
Definition apart ps qs := forallb (fun p => forallb (differ p) qs) ps.

Fixpoint is_decided {A} (g : grammar A) (next : list (list Z)) : bool :=
  match g with
  | followed first second => is_decided first (openings second next) && is_decided second next
  | either one other =>
      apart (openings one next) (openings other next) && is_decided one next && is_decided other next
  | many item => apart (openings item [[]]) next && is_decided item (openings item [[]] ++ next)
  | _ => true
  end.

Lemma opens_app ps qs s : opens ps s \/ opens qs s -> opens (ps ++ qs) s.
Proof. intros [(p & t & ? & ?) | (p & t & ? & ?)]; exists p, t; auto using in_or_app. Qed.

Lemma opens_anyhow s : opens [[]] s.
Proof. exists [], s. now split; [left |]. Qed.

Lemma openings_open A (g : grammar A) :
  forall s v next t, spells g s v -> opens next t -> opens (openings g next) (s ++ t).
Proof.
  induction g; cbn; intros u v next t spelt rest.
  - now destruct spelt as [-> _].
  - exists u, t. now split; [left |].
  - destruct spelt as [-> ?]. exists [v], t. split; trivial. now apply (in_map (fun c => [c])).
  - destruct spelt as (s1 & s2 & f & a & -> & _ & ? & ?). rewrite <- app_assoc. eauto.
  - apply opens_app. destruct spelt; eauto.
  - apply opens_app. destruct spelt; [now right | left]. rewrite <- app_assoc.
    eauto using opens_anyhow.
Qed.

Lemma apart_excludes ps qs s : apart ps qs = true -> opens ps s -> opens qs s -> False.
Proof.
  unfold apart. rewrite forallb_forall. intros all (p & t & inside & ->) (q & u & ? & same).
  apply all in inside. rewrite forallb_forall in inside.
  assert (different : differ p q = true) by auto. clear - same different. revert q same different.
  induction p as [| a p IH]; intros [| b q]; try easy. cbn. intros [= -> ?].
  rewrite Z.eqb_refl. eauto.
Qed.

Definition is_unique {A} (R : list Z -> A -> Prop) next := forall s1 v1 t1 s2 v2 t2,
  R s1 v1 -> R s2 v2 -> opens next t1 -> opens next t2 -> s1 ++ t1 = s2 ++ t2 -> v1 = v2 /\ t1 = t2.

Lemma many_unique A (item : grammar A) next :
  apart (openings item [[]]) next = true -> is_unique (spells item) (openings (many item) next) ->
  is_unique (spells (many item)) next.
Proof.
  intros stops unique s1 v1 t1 s2 v2 t2 first second rest1 rest2. revert s2 v2 second.
  assert (stop : forall s a t, spells item s a -> opens next (s ++ t) -> False).
  { eauto using apart_excludes, openings_open, opens_anyhow. }
  induction first as [| s u a items ? ? IH]; intros s2 v2 [| s' u' a' items']; cbn;
    rewrite <- ?app_assoc; intros same; subst; try now split.
  1, 2: exfalso; eauto.
  destruct (unique s a (u ++ t1) s' a' (u' ++ t2)) as [-> later]; trivial.
  1, 2: now eapply openings_open; eauto.
  now destruct (IH u' items') as [-> ?].
Qed.

Lemma decided_unique A (g : grammar A) :
  forall next, is_decided g next = true -> is_unique (spells g) next.
Proof.
  induction g; intros next; cbn [is_decided]; rewrite ?andb_true_iff; intros decided.
  6: destruct decided; now apply many_unique; [| apply IHg].
  all: intros s1 v1 t1 s2 v2 t2 first second rest1 rest2 same; cbn in first, second.
  - now destruct first as [-> ->], second as [-> ->].
  - subst. destruct v1, v2. now apply app_inv_head in same.
  - destruct first as [-> _], second as [-> _]. now injection same.
  - destruct first as (a1 & b1 & f1 & x1 & -> & -> & ? & ?), decided as [one other].
    destruct second as (a2 & b2 & f2 & x2 & -> & -> & ? & ?). rewrite <- !app_assoc in same.
    destruct (IHg1 _ one a1 f1 (b1 ++ t1) a2 f2 (b2 ++ t2)) as [-> ?]; eauto using openings_open.
    now destruct (IHg2 _ other b1 x1 t1 b2 x2 t2) as [-> ?].
  - destruct decided as [[excludes one] other], first, second.
    1: now apply (IHg1 _ one s1 v1 t1 s2). 3: now apply (IHg2 _ other s1 v1 t1 s2).
    + destruct (apart_excludes _ _ (s1 ++ t1) excludes); [| rewrite same]; eauto using openings_open.
    + destruct (apart_excludes _ _ (s1 ++ t1) excludes); [rewrite same |]; eauto using openings_open.
Qed.

(** −1 is in no grammar here, and stands for the end of the file. *)
Lemma unambiguous {A} (g : grammar A) :
  is_decided g [[-1]] = true -> forall s v1 v2, spells g s v1 -> spells g s v2 -> v1 = v2.
Proof.
  intros decided s v1 v2 ? ?. assert (opens [[-1]] [-1]) by (exists [-1], []; now split; [left |]).
  now apply (decided_unique _ g _ decided s v1 [-1] s v2 [-1]).
Qed.

Lemma problems_decided : is_decided problem_grammar [[-1]] = true.
Proof. vm_compute. reflexivity. Qed.

Lemma certificates_decided : is_decided certificate_grammar [[-1]] = true.
Proof. vm_compute. reflexivity. Qed.
