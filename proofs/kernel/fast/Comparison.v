(* comparison.ts: the error that the kernel returns is a true one, and bounds all that matter. *)
From Matchpoint Require Export Points Scaling.

Lemma areWithin_spec v centre room :
  yields (areWithin' v centre room)
    (fun ok => ok = true -> (IZR centre - IZR room <= IZR v <= IZR centre + IZR room)%R).
Proof.
  unfold areWithin'. run; intros; passed. rewrite <- minus_IZR, <- plus_IZR.
  split; apply IZR_le; lia.
Qed.

Lemma larger_spec a y x rtol :
  proper a -> proper y -> proper x -> proper rtol ->
  yields (larger' a y x rtol) (fun r => proper r /\
    value r = Rmax (value a) (Rabs (value y - value x) - value rtol * Rabs (value y))).
Proof.
  intros. unfold larger'. straight (difference_spec, absolute_spec, product_spec, isAtMost_spec).
  replace (Rabs (value y - value x) - value rtol * Rabs (value y))%R with (value r3) by congruence.
  run; split; trivial; [rewrite Rmax_left | rewrite Rmax_right]; lra.
Qed.

Section Comparison.
  Variables (given : Vector') (x : Point') (rtol inner outer : Rational').
  Notation m := (size given).
  Hypothesis given_ok : is_vector given.
  Hypothesis x_ok : is_point m x.
  Hypothesis rtol_ok : proper rtol.
  Hypothesis rtol_nonnegative : (0 <= value rtol)%R.
  Hypothesis outer_ok : proper outer.

  Definition error e :=
    (Rabs (entry_of given e - point_of x e) - value rtol * Rabs (entry_of given e))%R.
  Definition is_error (r : Rational') :=
    proper r /\ (0 <= value r)%R /\ (value r = 0%R \/ exists e, below m e /\ value r = error e).
  Definition covers (r : Rational') e := (error e <= value r \/ error e <= value inner)%R.

  Lemma error_grows a r e :
    is_error a -> below m e -> proper r -> value r = Rmax (value a) (error e) ->
    is_error r /\ covers r e /\ (value a <= value r)%R.
  Proof.
    intros (_ & ? & ?) ? ? is_max. unfold is_error, covers. rewrite is_max.
    pose proof (Rmax_l (value a) (error e)). split; [| auto using Rmax_r].
    split; [trivial | split; [lra |]]. apply Rmax_case; eauto.
  Qed.

  Lemma covers_more a r e : (value a <= value r)%R -> covers a e -> covers r e.
  Proof. unfold covers. lra. Qed.

  Section Passes.
    Variables (scale : R) (multipliers : array int64) (room : Z).
    Hypothesis positive : (0 < scale)%R.
    Hypothesis multipliers_ok : are_multipliers scale given multipliers.
    Hypothesis room_ok : (IZR room + 10 <= value inner * scale)%R.
    Notation comparison := (Build_Comparison' given multipliers room rtol outer).

    Lemma close_is_covered r e :
      (- IZR room - 10 <= entry_of given e * scale - point_of x e * scale <= IZR room + 10)%R ->
        covers r e.
    Proof.
      intros. right. unfold error. pose proof (Rabs_pos (entry_of given e)).
      enough (Rabs (entry_of given e - point_of x e) <= value inner)%R by nra.
      apply Rabs_le. split; apply (Rmult_le_reg_r scale); lra.
    Qed.

    Lemma onSupport_spec x_multipliers :
      are_multipliers scale (values x) x_multipliers ->
      yields (onSupport' comparison x x_multipliers) (fun r =>
        is_error r /\ ((value r <= value outer)%R -> all (edges x) (covers r))).
    Proof.
      intros x_multipliers_ok. pose proof x_ok as (vector & ? & _ & exist). unfold onSupport'. run. tidy.
      invariant (fun n r => is_error r /\ forall i, below n i -> covers r (edges x).[i]).
      - split; [split; [routine | rewrite value_ZERO; lra] | none_yet].
      - intros i largest inside [so_far earlier]. specialize (exist i inside).
        pose proof (proj1 so_far).
        assert (entry : below (size (values x)) i) by routine.
        pose proof (point_listed m x x_ok i inside) as here.
        straight (fitsWord_spec _ _ _ _ given_ok multipliers_ok exist).
        result (fun both => both = true -> fits_word given multipliers (edges x).[i] /\
          fits_word (values x) x_multipliers i).
        { run using (fitsWord_spec _ _ _ i vector x_multipliers_ok); intros; now passed. }
        intros both ?. result (fun close => close = true -> covers largest (edges x).[i]).
        { run using (scaled_spec _ _ _ i vector x_multipliers_ok,
            scaled_spec _ _ _ _ given_ok multipliers_ok exist,
                     areWithin_spec); intros; passed.
          apply close_is_covered. rewrite here. lra. }
        intros close ?. run using (entryAt_spec, larger_spec, isAtMost_spec).
        3: split; [| one_more]; trivial.
        all: destruct (error_grows largest r2 (edges x).[i]) as (? & ? & ?); trivial;
          [unfold error; congruence |].
        + now split.
        + split; [| one_more]; eauto using covers_more.
      - intros r []. now run.
    Qed.

    Lemma offSupport_spec start :
      is_error start -> ((value start <= value outer)%R -> all (edges x) (covers start)) ->
      yields (offSupport' comparison (edges x) start) (fun r =>
        is_error r /\ ((value r <= value outer)%R -> forall e, below m e -> covers r e)).
    Proof.
      intros ? listed. pose proof (proj1 given_ok). unfold offSupport'. run. tidy.
      invariant (fun n '(r, next) => cursor x n next /\ is_error r /\ (value start <= value r)%R /\
                   ((value r <= value outer)%R -> forall e, below n e -> covers r e)).
      - split; [now apply (cursor_start m) | split; [trivial | split; [lra | intros _; none_yet]]].
      - intros e [largest next] edge (at_next & so_far & ? & earlier). pose proof (proj1 at_next).
        pose proof (proj1 so_far).
        result (fun b => b = ((next <? length (edges x)) && ((edges x).[next] =? e))%bool);
          [now run | intros ? ->].
        step I; advance x_ok at_next.
        { run. do 3 (split; trivial). intros ?. one_more; auto. apply (covers_more start); trivial.
          replace e with (edges x).[next] by lia. apply listed; [lra | routine]. }
        straight I. step I.
        2: { run. do 3 (split; trivial). intros ?. one_more; auto. left. unfold error.
             rewrite here, entry_zero, Rminus_0_r, Rabs_R0 by lia.
             destruct so_far as (_ & ? & _). lra. }
        straight (fitsWord_spec _ _ _ _ given_ok multipliers_ok edge).
        result (fun close => close = true -> covers largest e).
        { run using (scaled_spec _ _ _ _ given_ok multipliers_ok edge, areWithin_spec); intros; passed.
          apply close_is_covered. rewrite here. lra. }
        intros close ?. run using (entryAt_spec, larger_spec, isAtMost_spec).
        3: do 3 (split; trivial); intros ?; one_more; auto.
        all: destruct (error_grows largest r1 e) as (? & ? & ?); trivial;
          [unfold error; rewrite here, <- value_ZERO; congruence |].
        + now split.
        + do 3 (split; [trivial; lra |]). intros ?. one_more; trivial. intros.
          apply (covers_more largest), earlier; trivial. lra.
      - intros [r next] (_ & ? & _ & ?). now run.
    Qed.
  End Passes.

  Lemma largestError_spec meter :
    proper inner ->
    yields (largestError' given x rtol inner outer meter) (fun r =>
      is_error r /\ ((value r <= value outer)%R -> forall e, below m e -> covers r e)).
  Proof.
    intros. pose proof (proj1 x_ok). unfold largestError', ERROR'. do 2 step scaleForVector_spec.
    rename r into scale. assert (proper scale /\ 0 < num scale) as [] by trivial.
    assert (0 < value scale)%R by now apply positive_value.
    do 4 step (multipliersOf_spec, truncated_spec).
    assert (IZR (r0 - 1 - 2 * 5) + 10 <= value inner * value scale)%R
      by (unfold rounds in *; to_reals; lra).
    now run using (multipliersOf_spec, onSupport_spec (value scale), offSupport_spec (value scale)).
  Qed.
End Comparison.
