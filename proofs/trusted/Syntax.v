(* A notation for grammars over bytes, and its meaning. A [grammar A] relates strings to values of
   type A. This file knows nothing of the checker. *)
From Coq Require Export ZArith List.
From Coq Require Ascii String.
From Matchpoint Require Import Js.
Export ListNotations String.StringSyntax.

Inductive grammar : Type -> Type :=
  | pure {A} (value : A) : grammar A
  | text (s : String.string) : grammar unit
  | byte (choices : list Z) : grammar Z
  | followed {A B} (first : grammar (A -> B)) (second : grammar A) : grammar B
  | either {A} (one other : grammar A) : grammar A
  | many {A} (item : grammar A) : grammar (list A).

Inductive repeats {A} (item : list Z -> A -> Prop) : list Z -> list A -> Prop :=
  | no_items : repeats item [] []
  | more_items s t a rest : item s a -> repeats item t rest -> repeats item (s ++ t) (a :: rest).

(** [spells g s v]: by the grammar g, the string s spells the value v. *)
Fixpoint spells {A} (g : grammar A) : list Z -> A -> Prop :=
  match g with
  | pure value => fun s v => s = [] /\ v = value
  | text t => fun s _ => s = codes t
  | byte choices => fun s v => s = [v] /\ In v choices
  | followed first second => fun s v =>
      exists s1 s2 f a, s = s1 ++ s2 /\ v = f a /\ spells first s1 f /\ spells second s2 a
  | either one other => fun s v => spells one s v \/ spells other s v
  | many item => repeats (spells item)
  end.

(** [f <$> g <*> h] is g and then h, and its value is f of theirs. [g <* h] and [g *> h] keep the
    value that they point to. *)
Infix "<*>" := followed (at level 62, left associativity).
Notation "f <$> g" := (followed (pure f) g) (at level 62, left associativity).
Notation "g <* h" := ((fun a _ => a) <$> g <*> h) (at level 62, left associativity).
Notation "g *> h" := ((fun _ b => b) <$> g <*> h) (at level 62, left associativity).
Infix "<|>" := either (at level 64, right associativity).

(** The integers from, …, to. *)
Definition through (from to : Z) : list Z :=
  map (fun k => from + Z.of_nat k)%Z (seq 0 (Z.to_nat (to + 1 - from))).
Definition count_of {A} (items : list A) : Z := Z.of_nat (List.length items).
