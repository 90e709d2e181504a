(* The files that `check --strict` reads, in the notation of Syntax.v. This file knows nothing of
   the checker. In a Coq string, "" is one double quote. *)
From Coq Require Export Reals.
From Matchpoint Require Export Syntax.
From Matchpoint Require Import Js Specification.
Open Scope Z_scope.

Definition spaces := many (byte [32; 10; 13; 9]).
Definition token s := text s <* spaces.
Definition word s := token (String.append """" (String.append s """")).
Definition key s := word s <* token ":".
Definition member {A} s (g : grammar A) := key s *> g <* token ",".
Definition optional {A} (g : grammar A) := Some <$> g <|> pure None.
Definition items {A} (g : grammar A) := cons <$> g <*> many (token "," *> g) <|> pure [].
Definition list_of {A} (g : grammar A) := token "[" *> items g <* token "]".
Definition pair_of {A B} (g : grammar A) (h : grammar B) :=
  token "[" *> (pair <$> g <* token "," <*> h) <* token "]".
Definition both_sides {A} (g : grammar A) :=
  token "{" *> (pair <$> member "left" (list_of g) <* key "right" <*> list_of g) <* token "}".

(** 48 to 57 are the digits 0 to 9. A tail, such as "/8" or ".25e3", acts on the digits before it. *)
Definition decimal (digits : list Z) := fold_left (fun n digit => 10 * n + (digit - 48)) digits 0.
Definition digits_from first := cons <$> byte (through first 57) <*> many (byte (through 48 57)).
Definition natural := text "0" *> pure 0 <|> decimal <$> digits_from 49.
Definition index := natural <* spaces.
Definition fraction := (fun d n => IZR n / IZR (decimal d))%R <$> (text "/" *> digits_from 49).
Definition decimals :=
  (fun d => IZR (decimal d) / 10 ^ List.length d)%R <$> (text "." *> digits_from 48) <|> pure 0%R.
Definition exponent :=
  (text "e" <|> text "E") *> (text "-" *> pure Z.opp <|> optional (text "+") *> pure (fun x => x))
    <*> (decimal <$> digits_from 48) <|> pure 0.
Definition scientific := (fun d e n => (IZR n + d) * powerRZ 10 e)%R <$> decimals <*> exponent.
Definition signed (tail : grammar (Z -> R)) :=
  (text "-" *> pure Ropp <|> pure (fun x => x)) <*> ((fun n f => f n) <$> natural <*> tail).
Definition numeral :=
  signed scientific <* spaces <|> text """" *> signed (fraction <|> scientific) <* token """".
Definition nullable := Some <$> numeral <|> token "null" *> pure None.
Definition character := (* 34 is the quote, and 92 the backslash *)
  byte (through 32 33 ++ through 35 91 ++ through 93 255) <|> byte [92] *> byte (through 32 255).
Definition label := text """" *> many character <* token """".

Definition version := token "1" <|> token "2" <|> token "3".
Definition header format :=
  spaces *> token "{" *> member "format" (word format) *> member "version" version.
Definition file {A} format (g : grammar A) := header format *> g <* token "}".

Inductive per_edge A := For_all (a : A) | For_each (each : list A).
Definition per_edge_member {A} s (g : grammar A) :=
  member s (For_all A <$> g <|> For_each A <$> list_of g).
Definition on_edges {A} s (default : A) (g : grammar A) :=
  per_edge_member s g <|> pure (For_all A default).
Definition vertices := index <|> count_of <$> list_of label.
Definition sum_range := (fun b => (Some b, Some b)) <$> numeral <|> pair_of nullable nullable.

(** The keys that depend on the objective. *)
Record terms := {
  asked : objective; numbers : list R; side_costs : per_edge R; weights : per_edge R;
  lowers : per_edge (option R) }.
Definition target_terms s asked := Build_terms asked
  <$> member s (list_of numeral) <*> pure (For_all R 0%R)
  <*> on_edges "weights" 1%R numeral <*> on_edges "lower" (Some 0%R) nullable.
Definition seed_terms := Build_terms Scaling
  <$> (member "distance" (word "entropy") *> member "target" (list_of numeral))
  <*> on_edges "costs" 0%R numeral <*> pure (For_all R 1%R) <*> per_edge_member "lower" nullable.
Definition any_terms :=
  target_terms "target" Nearest_point <|> target_terms "costs" Cheapest_plan <|> seed_terms.

Record problem_file := {
  rows : Z; columns : Z; pairs : list (Z * Z); its_terms :> terms; uppers : per_edge (option R);
  sums : list (option R * option R) * list (option R * option R) }.
Definition problem_grammar := file "matchpoint-problem" (Build_problem_file
  <$> member "left" vertices <*> member "right" vertices
  <*> member "edges" (list_of (pair_of index index))
  <*> any_terms <*> on_edges "upper" None nullable
  <*> (key "margins" *> both_sides sum_range)).

Definition solution := pair <$> (token "," *> member "x" (list_of (pair_of index numeral)))
  <*> (key "rho" *> both_sides numeral).
Definition last_member {A} s (g : grammar A) := optional (token "," *> key s *> g).

Definition x_and_rho := (list (Z * R) * (list R * list R))%type.
Inductive certificate_file :=
  | Claims_optimal (x_rho : x_and_rho) (squared_distance : option R)
  | Claims_bounded (x_rho : x_and_rho) (squared_distance : option R) (radius : R)
  | Claims_cheapest (x_rho : x_and_rho) (cost : option R)
  | Claims_infeasible (on_left : bool) (vertices : list Z) (others : option (list Z))
  | Claims_within (x_rho : x_and_rho) (radius : R).
Definition claim :=
  word "optimal" *> pure Claims_optimal <*> solution <*> last_member "squaredDistance" numeral
  <|> word "bounded" *> pure Claims_bounded <*> solution <* token ","
    <*> optional (member "squaredDistance" numeral) <* key "radius" <*> numeral
  <|> word "cheapest" *> pure Claims_cheapest <*> solution <*> last_member "cost" numeral
  <|> word "infeasible" *> pure Claims_infeasible <* token ","
    <*> member "side" (word "left" *> pure true <|> word "right" *> pure false)
    <* key "vertices" <*> list_of index <*> last_member "others" (list_of index)
  <|> word "within" *> pure Claims_within <*> solution <* token "," <* key "radius" <*> numeral.
Definition certificate_grammar := file "matchpoint-certificate" (key "claim" *> claim).
