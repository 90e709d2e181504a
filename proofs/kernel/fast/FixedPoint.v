(* fixed-point.ts, the scales: scaled numbers fit in 64 bits, and are off by no more than is said. *)
From Matchpoint Require Export Input.

Lemma floor_spec a b : 0 <= a -> 0 < b -> 0 <= a ÷ b /\ a ÷ b * b <= a < (a ÷ b + 1) * b.
Proof.
  intros. pose proof (Z.quot_rem' a b). pose proof (Z.rem_bound_pos a b).
  pose proof (Z.quot_pos a b). lia.
Qed.

(** |r| × n / d ≤ 2^59. *)
Definition fits n d r := Z.abs (num r) * n <= 2 ^ 59 * den r * d.

Lemma fits_smaller n d n' d' r : proper r -> fits n d r -> n' <= n -> d <= d' -> fits n' d' r.
Proof. unfold fits, proper. nia. Qed.

Lemma scaleToFit_spec a largest :
  all a proper -> is_positive largest ->
  yields (scaleToFit' a largest) (fun scale =>
    is_positive scale /\ num scale <= num largest /\ den largest <= den scale /\
    all a (fits (num scale) (den scale))).
Proof.
  intros positive [large_den large_num]. unfold proper in large_den. unfold scaleToFit', SIZE'. run.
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
    run using magnitude_spec; try apply next; clear next earlier.
    all: set (top := Z.abs (num a.[i])) in *; set (room := den a.[i] * 2 ^ 58) in *.
    all: try replace (2 ^ 59 * den a.[i]) with (2 * room) by lia.
    all: assert (0 < room) by lia; assert (0 <= top) by lia; clearbody top room.
    all: try lia; assert (room <= room * d) by nia.
    1, 2: destruct (floor_spec top room); trivial; assert (d <= top ÷ room) by nia; nia.
    all: assert (0 < top) by nia; destruct (floor_spec (room * d) top); nia.
  - intros [d n] (? & ? & ?). run. repeat (split; routine).
Qed.

Lemma largest_positive : is_positive LARGEST_SCALE'.
Proof. now split. Qed.
#[export] Hint Resolve largest_positive : routine.

Lemma scaleForVector_spec v first :
  is_vector v -> proper first -> yields (scaleForVector' v first) is_positive.
Proof.
  intros. unfold scaleForVector'. run using (extremesOf_spec, scaleToFit_spec); trivial.
  intros i ?. assert (is_entry v r0.[i]) as [] by auto. trivial.
Qed.

Definition rounds (t : R) (n : Z) := (IZR n - 1 < t < IZR n + 1 /\ (t < 0 -> t <= IZR n))%R.

Lemma truncated_spec a scale meter :
  proper a -> proper scale -> yields (truncated' a scale meter) (rounds (value a * value scale)).
Proof.
  intros. unfold truncated'. run. set (n := num a * num scale). set (d := den a * den scale).
  assert (positive : 0 < d) by (subst d; arithmetic).
  assert (exact : (value a * value scale * IZR d = IZR n)%R) by (subst n d; fractions).
  clearbody n d. pose proof (Z.quot_rem' n d). pose proof (Z.rem_bound_abs n d).
  assert ((n ÷ d - 1) * d < n < (n ÷ d + 1) * d) as [low%IZR_lt high%IZR_lt] by lia.
  apply IZR_lt in positive. revert low high. to_reals. intros. split; [split; nra | intros].
  assert (n < 0) by (apply lt_IZR; nra). apply lt_IZR in positive as d_positive.
  assert (inwards : n <= n ÷ d * d) by (pose proof (Z.rem_nonpos n d); lia). lift inwards. nra.
Qed.

Lemma rounds_order t n k :
  rounds t n -> ((t <= IZR k)%R -> n <= k) /\ ((IZR k <= t)%R -> k <= n).
Proof. intros []. split; intros; apply Z.lt_succ_r, lt_IZR; rewrite succ_IZR; lra. Qed.

Lemma clamped_spec n cap :
  0 < cap -> yields (clamped' n cap) (fun r => r = Z.max (- cap) (Z.min n cap)).
Proof. intros. unfold clamped'. run using magnitude_spec; lia. Qed.

Definition are_rounded (scale : R) (a : array Rational') (results : array int64) n :=
  length results = length a /\ forall i, below n i ->
    rounds (value a.[i] * scale) (of_int64 results.[i]) /\ Z.abs (of_int64 results.[i]) <= 2 ^ 59.

Lemma fits_rounded a scale n :
  proper a -> is_positive scale -> fits (num scale) (den scale) a ->
  rounds (value a * value scale) n -> Z.abs n <= 2 ^ 59.
Proof.
  unfold fits. intros ? [] ? near. enough (- 2 ^ 59 <= n <= 2 ^ 59) by lia.
  replace (value a * value scale)%R
    with (value (Build_Rational' (num a * num scale) (den a * den scale))) in near by fractions.
  split; apply (rounds_order _ _ _ near); rewrite <- value_whole; apply compare_values; routine.
  all: tidy; nia.
Qed.

Lemma truncatedAll_spec a scale meter :
  all a proper -> is_positive scale -> all a (fits (num scale) (den scale)) ->
  yields (truncatedAll' a scale meter) (fun r => are_rounded (value scale) a r (length a)).
Proof.
  intros ? is ?. pose proof is as []. unfold truncatedAll'. run.
  invariant (fun n results => are_rounded (value scale) a results n).
  - split; [routine | none_yet].
  - intros i results inside (? & earlier).
    assert (small : forall n, rounds (value a.[i] * value scale) n -> Z.abs n <= 2 ^ 59)
      by (intros n; apply fits_rounded; auto).
    run using truncated_spec; assert (Z.abs r <= 2 ^ 59) by auto; [lia |].
    split; [trivial | one_more; [intros j ? |]]; resolve_reads; [auto | now subst].
  - intros. now run.
Qed.

(** What a scaled bound promises. *)
Definition is_mark (bound : option R) (scale : R) (mark : Z) :=
  - 2 ^ 62 <= mark /\ (mark = 0 -> bound = Some 0%R) /\
  forall b, bound = Some b ->
    (mark <= 0 -> (b * scale <= 0)%R) /\ (mark < 2 ^ 62 -> (b * scale <= IZR mark + 1)%R).

Lemma mark_made t r (outwards : Z) :
  rounds t r -> ((t < 0)%R /\ outwards = -1) \/ ((0 < t)%R /\ outwards = 1) ->
  let mark := Z.max (- 2 ^ 62) (Z.min (r + outwards) (2 ^ 62)) in
  mark <> 0 /\ (mark <= 0 -> (t <= 0)%R) /\ (mark < 2 ^ 62 -> (t <= IZR mark + 1)%R).
Proof.
  intros near [[negative ->] | [? ->]] mark; destruct (rounds_order t r 0 near) as [down up].
  - specialize (down ltac:(lra)). split; [lia | split; intros; [lra |]].
    assert (order : r <= mark + 1) by lia. clearbody mark. lift order. apply near in negative. lra.
  - specialize (up ltac:(lra)). split; [lia | split; intros; [lia |]].
    assert (order : r <= mark) by lia. clearbody mark. lift order. destruct near. lra.
Qed.

Lemma scaledBound_spec b scale meter :
  proper b -> proper scale -> value scale <> 0%R ->
  yields (scaledBound' b scale meter)
    (fun r => - 2 ^ 62 <= r <= 2 ^ 62 /\ is_mark (Some (value b)) (value scale) r).
Proof.
  intros. unfold scaledBound', CAP', is_mark. set (t := (value b * value scale)%R).
  assert (sign : num b <> 0 -> if num b * num scale <? 0 then (t < 0)%R else (0 < t)%R).
  { subst t. destruct (_ <? _) eqn:?; by_sign b; by_sign scale; intros; try nia; nra. }
  run using (truncated_spec, clamped_spec); do 2 (split; [lia |]).
  { rewrite value_zero by lia. split; trivial. intros ? [= <-]. lra. }
  all: specialize (sign ltac:(lia)).
  - destruct (mark_made t r (-1)) as []; auto. split; [easy | now intros ? [= <-]].
  - destruct (mark_made t r 1) as []; auto. split; [easy | now intros ? [= <-]].
Qed.

Definition are_marks (b : Bounds') (scale : R) (marks : array int64) n :=
  length marks = length (Bounds'absent b) /\
  forall i, below n i -> is_mark (bound_at b i) scale (of_int64 marks.[i]).

Lemma scaledBounds_spec m b scale meter :
  are_bounds b m -> proper scale -> value scale <> 0%R ->
  yields (scaledBounds' b scale meter)
    (fun marks => are_marks b (value scale) marks (length (Bounds'absent b))).
Proof.
  intros (? & _ & ?) **. unfold scaledBounds', NO_BOUND', CAP'. run.
  invariant (fun n marks => are_marks b (value scale) marks n /\
    forall j, n <= j -> of_int64 marks.[j] = 0).
  - split; [split; [routine | none_yet] | reflexivity].
  - intros i marks ? [[? earlier] untouched]. run using (entryAt_spec, scaledBound_spec).
    all: split; [| intros j ?; resolve_reads; apply untouched; lia].
    all: split; [trivial | one_more; [intros j ? |]]; resolve_reads; auto; unfold bound_at.
    all: destruct ((Bounds'absent b).[i] =? 0); passed; try congruence.
    + split; [lia | split; [lia | easy]].
    + rewrite untouched, entry_zero by lia. split; [lia | split; trivial]. intros ? [= <-]. lra.
  - intros. now run.
Qed.

(** What a pass over m edges needs of the marks. *)
Lemma mark_of m b scale marks e :
  are_bounds b m -> are_marks b scale marks (length (Bounds'absent b)) -> below m e ->
  below (length marks) (slot (length marks) e) /\
  is_mark (bound_of b e) scale (of_int64 marks.[slot (length marks) e]).
Proof. intros (_ & ? & _) [-> marked] ?. split; [| apply marked]; now apply (slot_exists _ m). Qed.
