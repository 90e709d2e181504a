(* What the translated subset of TypeScript means. A computation is an [option]. It is [None]
   wherever JavaScript would leave exact integers: a read or store out of range, a store that wraps,
   a division by zero, a [number] that is fractional or past 2^53. The proofs show that the kernel
   is never [None], so nothing rests on what JavaScript does in those cases. *)
From Coq Require Import ZArith Bool Sumbool.
From Coq Require Ascii String List.
Export String.StringSyntax.
Bind Scope string_scope with String.string.
Open Scope Z_scope.

Definition bind {A B} (first : option A) (rest : A -> option B) : option B :=
  match first with Some a => rest a | None => None end.
Notation "'let*' x := first 'in' rest" := (bind first (fun x => rest))
  (at level 200, x name, right associativity, format "'let*'  x  :=  first  'in' '/' rest").

Definition provided {A} (condition : bool) (a : A) := if condition then Some a else None.

(** Both [bigint] and [number] are [Z]. Division rounds towards zero, and a remainder has the sign
    of the dividend. A [number] is an integer that a double holds exactly. *)
Definition quotient (a b : Z) := provided (negb (b =? 0)) (Z.quot a b).
Definition remainder (a b : Z) := provided (negb (b =? 0)) (Z.rem a b).
Definition exact_quotient (a b : Z) := provided (negb (b =? 0) && (Z.rem a b =? 0)) (Z.quot a b).
Definition number (a : Z) := provided (Z.abs a <? 2 ^ 53) a.

(** An entry of a [BigInt64Array]. *)
Definition fits_int64 (a : Z) := (- 2 ^ 63 <=? a) && (a <? 2 ^ 63).
Record int64 := { of_int64 : Z; int64_fits : fits_int64 of_int64 = true }.
Definition zero64 := {| of_int64 := 0; int64_fits := eq_refl |}.
Definition to_int64 (a : Z) : option int64 :=
  match sumbool_of_bool (fits_int64 a) with
  | left fits => Some {| of_int64 := a; int64_fits := fits |}
  | right _ => None
  end.

(** Arrays. [entry] has a value at every integer, but [read] looks only below [length]. *)
Record array (A : Type) := { count : nat; entry : Z -> A }.
Arguments count {A}.
Arguments entry {A}.
Definition length {A} (a : array A) := Z.of_nat (count a).
Definition has {A} (a : array A) (i : Z) := (0 <=? i) && (i <? length a).
Definition read {A} (a : array A) (i : Z) := provided (has a i) (entry a i).

Definition updated {A} (a : array A) (i : Z) (value : A) :=
  {| count := count a; entry j := if j =? i then value else entry a j |}.
Definition store {A} (a : array A) (i : Z) (value : A) := provided (has a i) (updated a i value).
Definition push {A} (a : array A) (value : A) :=
  {| count := S (count a); entry j := if j =? length a then value else entry a j |}.

Definition constant {A} (n : Z) (value : A) := {| count := Z.to_nat n; entry _ := value |}.
Definition filled {A} (n : Z) (value : A) := provided (0 <=? n) (constant n value).

(** A string is the array of its characters' codes. Only printable ASCII is translated. *)
Definition codes (s : String.string) : list Z :=
  List.map (fun c => Z.of_N (Ascii.N_of_ascii c)) (String.list_ascii_of_string s).
Definition characters (s : String.string) : array Z :=
  {| count := List.length (codes s); entry i := List.nth (Z.to_nat i) (codes s) 0 |}.

(** The empty array needs some value for the entries that no read can reach. *)
Class Inhabited (A : Type) := some : A.
Definition empty {A} `{Inhabited A} : array A := constant 0 some.
#[global] Instance inhabited_Z : Inhabited Z := 0.
#[global] Instance inhabited_bool : Inhabited bool := false.
#[global] Instance inhabited_int64 : Inhabited int64 := zero64.
#[global] Instance inhabited_array A `{Inhabited A} : Inhabited (array A) := empty.

(** [for (let i = from; i < to; i++) body; rest], where [state] holds the variables that the body
    assigns. The body either goes on to the next [i] or returns from the function. *)
Inductive outcome (S R : Type) := Next (state : S) | Return (result : R).
Arguments Next {S R}.
Arguments Return {S R}.

Fixpoint iterate {S R} (times : nat) (i : Z) (state : S)
    (body : Z -> S -> option (outcome S R)) (rest : S -> option R) : option R :=
  match times with
  | O => rest state
  | Datatypes.S times =>
      let* outcome := body i state in
      match outcome with
      | Next state => iterate times (i + 1) state body rest
      | Return result => Some result
      end
  end.
Definition loop {S R} (from to : Z) := @iterate S R (Z.to_nat (to - from)) from.
