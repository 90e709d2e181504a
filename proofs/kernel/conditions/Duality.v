(* duality.ts: the kernel computes where an edge is drawn to, and tests that it is settled. *)
From Matchpoint Require Export Points.

Section Duality.
  Variables (instance : Instance') (rho : Potential').
  Hypothesis instance_ok : is_instance instance.
  Hypothesis rho_ok : is_potential instance rho.
  Notation p := (problem_of instance).
  Notation m := (edges_in instance).

  (** s(e), where x(e) = v. *)
  Definition aim e (v : R) :=
    if is_linear instance then (v + pi p (potential_of rho) e - target p e)%R
    else shifted p (potential_of rho) e.

  Lemma edgeValues_spec e v meter :
    below m e -> proper v ->
    yields (edgeValues' instance rho e v meter) (fun r =>
      0 < EdgeValues'den r /\ 0 < EdgeValues'factor r /\
      value v = value (Build_Rational' (EdgeValues'x r) (EdgeValues'den r * EdgeValues'factor r)) /\
      aim e (value v) =
        value (Build_Rational' (EdgeValues's r) (EdgeValues'den r * EdgeValues'factor r))).
  Proof.
    intros edge ?. pose proof (ends_exist _ instance_ok true e edge).
    pose proof (ends_exist _ instance_ok false e edge).
    destruct (rho_ok true), (rho_ok false). cbn [on_side] in *.
    unfold edgeValues', aim, shifted.
    run using (endOf_spec, sum_spec, ratio_spec, entryAt_spec, isLinear_spec, weightAt_spec);
      tidy.
    all: do 2 (split; [routine |]);
      change (target p e) with (entry_of (Instance'target instance) e).
    all: replace (pi _ _ _) with (value r) by easy.
    all: recall (entry_of _ e); try replace (weight p e).
    all: first
      [ replace (value v) with (IZR (num v * den r0) / IZR (den r * num r0))%R
          by (replace (den r * num r0) with (den v * den r0); fractions)
      | replace (value v) with (IZR (num v) / IZR (den r))%R
          by (unfold value; first [replace (den v) with (den r) by lia | replace (num v) with 0
            by lia]; lra) ].
    all: try match goal with _ : (num ?w =? den ?w) = true |- _ =>
      replace (value w) with 1%R by (unfold value; replace (num w) with (den w) by lia; fractions)
    end.
    all: split; fractions.
  Qed.

  Lemma isSettled_spec e v meter :
    below m e -> proper v ->
    yields (isSettled' instance rho e v meter)
      (fun ok => ok = true -> settled (bounds p e) (value v) (aim e (value v))).
  Proof.
    intros. unfold isSettled'. do 2 step edgeValues_spec.
    assert (order : (EdgeValues'x r <= EdgeValues's r -> (value v <= aim e (value v))%R) /\
                    (EdgeValues's r <= EdgeValues'x r -> (aim e (value v) <= value v)%R)).
    { recall (aim e _). replace (value v). split; intros; apply compare_values; routine.
      all: tidy; apply Z.mul_le_mono_nonneg_r; lia. }
    destruct order as [up down]. run using (boundsAt_spec, restsAgainst_spec); intros; passed.
    - specialize (up ltac:(lia)). specialize (down ltac:(lia)). split; lra.
    - replace (bounds p e). destruct (_ <? _) eqn:?;
        [specialize (up ltac:(lia)) | specialize (down ltac:(lia))]; split; trivial; lra.
  Qed.

  Variables (x : point) (y : Listing').
  Hypothesis listing : is_listing m x y.

  Lemma areSettled_spec meter :
    yields (areSettled' instance rho y meter) (fun ok => ok = true ->
      all (Listing'edges y) (fun e => settled (bounds p e) (x e) (aim e (x e)))).
  Proof.
    destruct listing as [? entries]. unfold areSettled'.
    invariant (fun n _ => forall i, below n i ->
      let e := (Listing'edges y).[i] in settled (bounds p e) (x e) (aim e (x e))).
    - none_yet.
    - intros i _ inside ?. destruct (entries i inside) as (? & ? & here).
      run using isSettled_spec; [easy | one_more; trivial]. now rewrite <- here.
    - intros. now run.
  Qed.

  Lemma meetBounds_spec :
    yields (meetBounds' instance y)
      (fun ok => ok = true -> all (Listing'edges y) (fun e => within (bounds p e) (x e))).
  Proof.
    destruct listing as [? entries]. unfold meetBounds'.
    invariant (fun n _ => forall i, below n i ->
      let e := (Listing'edges y).[i] in within (bounds p e) (x e)).
    - none_yet.
    - intros i _ inside ?. destruct (entries i inside) as (? & ? & here).
      run using (boundsAt_spec, isWithin_spec); [easy | one_more; trivial]. cbv zeta. congruence.
    - intros. now run.
  Qed.
End Duality.
