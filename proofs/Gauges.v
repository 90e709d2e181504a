(* screen.ts, the integer bounds: the rounded ρ and a are upper bounds on one scale, they fit in 64
   bits, and so a cleared edge has s(e) ≤ 0. *)
From Matchpoint Require Import Input.

Lemma magnitude_spec n : yields (magnitude' n) (fun r => r = Z.abs n).
Proof. unfold magnitude'. run; lia. Qed.
Lemma smaller_spec a b : yields (smaller' a b) (fun r => r = Z.min a b).
Proof. unfold smaller'. run; lia. Qed.
Lemma larger_spec a b : yields (larger' a b) (fun r => r = Z.max a b).
Proof. unfold larger'. run; lia. Qed.

Lemma floor_spec a b : 0 <= a -> 0 < b -> 0 <= a ÷ b /\ a ÷ b * b <= a < (a ÷ b + 1) * b.
Proof.
  intros. pose proof (Z.quot_rem' a b). pose proof (Z.rem_bound_pos a b).
  pose proof (Z.quot_pos a b).
  lia.
Qed.

(** |r| × n / d ≤ 2^59. *)
Definition fits n d r := Z.abs (num r) * n <= 2 ^ 59 * den r * d.

Lemma fits_smaller n d n' d' r : proper r -> fits n d r -> n' <= n -> d <= d' -> fits n' d' r.
Proof. unfold fits, proper. nia. Qed.

Lemma scaleToFit_spec a largest :
  all a proper -> 0 < num largest -> 0 < den largest ->
  yields (scaleToFit' a largest) (fun scale =>
    0 < num scale <= num largest /\ den largest <= den scale /\
    all a (fits (num scale) (den scale))).
Proof.
  intros positive **. unfold scaleToFit', POTENTIAL_SIZE'. run.
  invariant (fun i '(d, n) =>
    0 < n <= num largest /\ den largest <= d /\ forall j, below i j -> fits n d a.[j]).
  - split; [lia | split; [lia | none_yet]].
  - intros i [d n] inside (? & ? & earlier). pose proof (positive i inside) as this.
    assert (next : forall n' d', 0 < n' <= n -> d <= d' -> fits n' d' a.[i] ->
              0 < n' <= num largest /\ den largest <= d' /\
              forall j, below (i + 1) j -> fits n' d' a.[j]).
    { intros. split; [lia | split; [lia | one_more; trivial]].
      intros. apply (fits_smaller n d); routine. }
    unfold proper in this. unfold fits at 1 in next.
    run using (magnitude_spec, larger_spec); try apply next; clear next earlier; try lia.
    all: set (size := Z.abs (num a.[i])) in *; set (room := den a.[i] * 2 ^ 58) in *.
    all: try replace (2 ^ 59 * den a.[i]) with (2 * room) by lia.
    all: assert (0 < room) by lia; assert (0 <= size) by lia; clearbody size room.
    all: pose proof (floor_spec size room); pose proof (floor_spec room size); nia.
  - intros [d n] ?. now run.
Qed.

Definition bounds_above scale (a : array Rational') (above : array int64) :=
  length above = length a /\
  forall i, below (length a) i -> (value a.[i] * value scale <= IZR (of_int64 above.[i]))%R.

Lemma ceiling_spec n d :
  0 < d -> Z.abs n <= 2 ^ 59 * d ->
  - 2 ^ 63 <= n ÷ d + 1 < 2 ^ 63 /\ (IZR n / IZR d <= IZR (n ÷ d + 1))%R.
Proof.
  intros. pose proof (Z.quot_rem' n d). pose proof (Z.rem_bound_abs n d). split; [nia |].
  replace (IZR (n ÷ d + 1)) with (value (Build_Rational' (n ÷ d + 1) 1)) by fractions.
  apply (compare_values (Build_Rational' n d)); routine.
Qed.

Lemma ceilings_spec a scale meter :
  all a proper -> 0 < num scale -> 0 < den scale -> all a (fits (num scale) (den scale)) ->
  yields (ceilings' a scale meter) (bounds_above scale a).
Proof.
  intros positive ? ? small. unfold ceilings'. run.
  invariant (fun n above => length above = length a /\
    forall i, below n i -> (value a.[i] * value scale <= IZR (of_int64 above.[i]))%R).
  - split; [routine | none_yet].
  - intros i above inside (? & earlier). specialize (positive i inside).
    specialize (small i inside).
    destruct (ceiling_spec (num a.[i] * num scale) (den a.[i] * den scale)) as [? bound];
      [routine | unfold fits in small; nia |].
    run. split; [trivial | one_more]; tidy.
    + intros j ?. destruct (Z.eqb_spec j i); routine.
    + rewrite Z.eqb_refl. replace (of_int64 r). eapply Rle_trans; [right | exact bound]. fractions.
  - intros. now run.
Qed.

(** What the three entries for a scaled unit t promise. *)
Record is_gauge (t : R) (step worth most : Z) : Prop := {
  gauge_ranges : step <> 0 /\ 0 <= worth /\ 0 <= most <= 2 ^ 31;
  worth_below : (IZR worth <= IZR step * t)%R;
  worth_close : 0 < most -> (IZR step * t <= IZR worth + 1)%R;
  part_of_step : forall c, Z.abs c < Z.abs step -> (IZR c * t <= IZR (2 ^ 30))%R;
}.

Lemma gauge_made (negative : bool) size d t :
  0 <= size -> 0 < d -> (t * IZR d = if negative then - IZR size else IZR size)%R ->
  let step := Z.min (2 ^ 30 * d ÷ (size + 1) + 1) (2 ^ 61) in
  let worth := Z.min (step * size ÷ d) (2 ^ 61) in
  let most := 2 ^ 61 ÷ (worth + 2 ^ 30) in
  0 < step <= 2 ^ 61 /\ 0 <= worth <= 2 ^ 61 /\ 0 <= most <= 2 ^ 31 /\
  is_gauge t (if negative then - step else step) worth most.
Proof.
  intros ? d_positive scaled step worth most.
  assert (0 < step <= 2 ^ 61 /\ (step - 1) * size <= 2 ^ 30 * d) as [? partial].
  { destruct (floor_spec (2 ^ 30 * d) (size + 1)); try lia. split; [lia |].
    assert (step - 1 <= 2 ^ 30 * d ÷ (size + 1)) by lia. clear worth most. clearbody step. nia. }
  clearbody step. destruct (floor_spec (step * size) d); try lia.
  assert (0 <= worth <= 2 ^ 61) by lia.
  assert (under : worth * d <= step * size) by nia.
  assert (close : worth < 2 ^ 61 -> step * size <= (worth + 1) * d) by nia.
  clearbody worth. destruct (floor_spec (2 ^ 61) (worth + 2 ^ 30)); try lia.
  assert (0 <= most /\ most * (worth + 2 ^ 30) <= 2 ^ 61) by (subst most; lia).
  clearbody most. assert (0 <= most <= 2 ^ 31) by nia. repeat (split; [assumption |]).
  apply IZR_lt in d_positive.
  assert (whole : (IZR (if negative then - step else step) * t * IZR d = IZR (step * size))%R)
    by (rewrite Rmult_assoc, scaled; destruct negative; to_reals; lra).
  split.
  - destruct negative; lia.
  - apply IZR_le in under. rewrite mult_IZR in under. nra.
  - intros. assert (over : step * size <= (worth + 1) * d) by (apply close; nia).
    apply IZR_le in over. rewrite (mult_IZR _ d), plus_IZR in over. nra.
  - intros c ?. apply (Rmult_le_reg_r (IZR d)); trivial. rewrite Rmult_assoc, scaled.
    destruct negative; rewrite <- ?opp_IZR, <- !mult_IZR; apply IZR_le; nia.
Qed.

Definition gauge_at (gauges : array int64) k t :=
  is_gauge t (of_int64 gauges.[3 * k]) (of_int64 gauges.[3 * k + 1]) (of_int64 gauges.[3 * k + 2]).

Definition are_gauges scale (a : array Rational') gauges :=
  length gauges = 3 * length a /\
  forall k, below (length a) k -> gauge_at gauges k (value a.[k] * value scale).

(** Decides which stores a read has seen. *)
Ltac resolve_reads :=
  tidy; repeat match goal with
  | |- context [?i =? ?j] =>
      first [rewrite (proj2 (Z.eqb_eq i j)) by lia | rewrite (proj2 (Z.eqb_neq i j)) by arithmetic]
  end.

Lemma gaugesOf_spec a scale meter :
  all a proper -> length a <= 2 ^ 29 -> 0 < num scale -> 0 < den scale ->
  yields (gaugesOf' a scale meter) (are_gauges scale a).
Proof.
  intros positive **. pose proof (length_nonnegative a). unfold gaugesOf', STEP_SIZE', CAP'. run.
  invariant (fun n gauges => length gauges = 3 * length a /\
    forall k, below n k -> gauge_at gauges k (value a.[k] * value scale)).
  - split; [apply length_constant; lia | none_yet].
  - intros k gauges inside (? & earlier). specialize (positive k inside).
    destruct (gauge_made (num a.[k] <? 0) (Z.abs (num a.[k]) * num scale) (den a.[k] * den scale)
                (value a.[k] * value scale)) as (? & ? & ? & made); routine.
    { destruct (Z.ltb_spec (num a.[k]) 0); [rewrite Z.abs_neq | rewrite Z.abs_eq]; trivial;
        [fractions | lia | fractions]. }
    run using (magnitude_spec, smaller_spec).
    all: split; [trivial | one_more; [intros j ? |]]; unfold gauge_at; resolve_reads.
    all: try (now apply earlier); congruence.
  - intros. now run.
Qed.

Lemma isCleared_spec t c gauges k potential :
  gauge_at gauges k t -> 0 <= k < 2 ^ 29 -> 3 * k + 2 < length gauges ->
  yields (isCleared' c gauges k potential)
    (fun ok => ok = true -> (IZR c * t + IZR potential <= 0)%R).
Proof.
  intros [(? & worth_sign & most_range) under close part] **. unfold isCleared', ROUNDING'.
  set (step := of_int64 gauges.[3 * k]) in *. set (steps := c ÷ step).
  set (worth := of_int64 gauges.[3 * k + 1]) in *. set (most := of_int64 gauges.[3 * k + 2]) in *.
  assert (rounded : forall n, steps <= n <= most ->
            (IZR c * t <= IZR (n * worth + 2 ^ 32))%R).
  { intros n [steps_le%IZR_le n_le]. rewrite (Z.quot_rem' c step) at 1. fold steps.
    specialize (part (Z.rem c step) ltac:(now apply Z.rem_bound_abs)). apply IZR_le in worth_sign.
    change (2 ^ 32) with 4294967296. change (2 ^ 30) with 1073741824 in part. to_reals.
    enough (IZR n * (IZR step * t) <= IZR n * IZR worth + 2147483648)%R by nra.
    destruct (Z_le_dec n 0) as [sign%IZR_le | ?]; [nra |].
    specialize (close ltac:(lia)).
    assert (0 <= IZR n <= 2147483648)%R by (split; apply IZR_le; lia).
    nra. }
  assert (enough_room : forall n, steps <= n <= most -> n * worth + 2 ^ 32 + potential <= 0 ->
            (IZR c * t + IZR potential <= 0)%R).
  { intros n range%rounded room%IZR_le. rewrite plus_IZR in room. lra. }
  subst step steps worth most. run; intros; [| | easy].
  - apply (enough_room (- 1 - of_int64 gauges.[3 * k + 2])); lia.
  - eapply enough_room; [split; [reflexivity |] |]; lia.
Qed.
