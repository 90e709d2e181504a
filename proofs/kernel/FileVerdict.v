(* files.ts: the claims depend only on a problem's edges and vertices, and there a confirmed
   file agrees with the instance. So what is true of the instance is true of the file. *)
From Coq Require Import FunctionalExtensionality.
From Matchpoint Require Export SpeltCertificate.
From Matchpoint Require Import Verdicts.
Open Scope Z_scope.

Record agree (p q : problem) : Prop := {
  as_many_edges : edge_count q = edge_count p;
  as_many_vertices : forall s, vertex_count q s = vertex_count p s;
  on_each_edge : forall e, below (edge_count p) e ->
    (forall s, endpoint q s e = endpoint p s e) /\
    target q e = target p e /\ weight q e = weight p e /\ bounds q e = bounds p e /\
    side_cost q e = side_cost p e;
  on_each_vertex : forall s v, below (vertex_count p s) v -> margin q s v = margin p s v;
}.

Section Agreement.
  Variables p q : problem.
  Hypothesis same : agree p q.

  Lemma same_sums_over_edges :
    vertex_sum q = vertex_sum p /\ squared_change q = squared_change p /\ cost q = cost p /\
    distance q = distance p /\ entropy q = entropy p.
  Proof.
    unfold vertex_sum, squared_change, cost, distance, entropy. rewrite (as_many_edges _ _ same).
    repeat split; repeat (apply functional_extensionality; intro); apply Sum_ext.
    all: intros e (ends & targets & weights & _ & costs)%(on_each_edge _ _ same).
    all: now rewrite ?ends, ?targets, ?weights, ?costs.
  Qed.

  Lemma same_polytope x : in_polytope q x <-> in_polytope p x.
  Proof.
    unfold in_polytope. destruct same_sums_over_edges as [-> _], same as [-> vertices edges margins].
    setoid_rewrite vertices.
    split; intros [on_edges on_vertices]; (split; [intros e inside | intros s v inside]).
    1, 3: specialize (on_edges e inside); destruct (edges e inside) as (_ & _ & _ & ? & _);
      congruence.
    all: specialize (on_vertices s v inside); specialize (margins s v inside); congruence.
  Qed.

  Lemma same_claims x :
    (is_the_nearest q x <-> is_the_nearest p x) /\ (is_cheapest q x <-> is_cheapest p x) /\
    (is_empty q <-> is_empty p) /\
    forall radius, is_near_the_nearest q x radius <-> is_near_the_nearest p x radius.
  Proof.
    unfold is_near_the_nearest, is_the_nearest, is_cheapest, is_empty, minimises.
    destruct same_sums_over_edges as (_ & -> & -> & -> & _). rewrite (as_many_edges _ _ same).
    now setoid_rewrite same_polytope.
  Qed.

  Lemma same_scaling x radius : is_near_the_scaling q x radius <-> is_near_the_scaling p x radius.
  Proof.
    assert (allowed : forall y, may_scale_to q y <-> may_scale_to p y).
    { intros y. unfold may_scale_to, keeps_signs. rewrite same_polytope, (as_many_edges _ _ same).
      split; intros [? signs]; split; trivial; intros e edge; specialize (signs e edge).
      all: destruct (on_each_edge _ _ same e edge) as (_ & seed & _); now rewrite seed in *. }
    unfold is_near_the_scaling, is_the_scaling, is_scaling.
    destruct same_sums_over_edges as (_ & _ & _ & _ & ->). rewrite (as_many_edges _ _ same).
    now setoid_rewrite allowed.
  Qed.
End Agreement.

Lemma given_on_edge A m (f : Z -> A) given default e :
  gives m f given -> below m e -> on_edge given default e = f e.
Proof. destruct given; cbn; [| intros [_ ?]]; symmetry; auto. Qed.

Lemma file_agrees instance f : describes instance f -> agree (problem_of instance) (problem_in f).
Proof.
  intros [counts [? ends] _ [_ targets] costs ones weights lowers uppers sums].
  constructor; cbn [problem_in edge_count vertex_count endpoint target side_cost weight bounds
    margin].
  - assumption.
  - intros s. now rewrite <- counts.
  - intros e inside. rewrite <- ends, <- targets by assumption.
    rewrite (given_on_edge _ _ _ _ _ _ weights), (given_on_edge _ _ _ _ _ _ lowers),
      (given_on_edge _ _ _ _ _ _ uppers), (given_on_edge _ _ _ _ _ _ costs) by assumption.
    repeat split; [now intros [] | ..]; cbn [problem_of target weight edge_count] in *.
    + unfold for_edge, slot. destruct (_ =? 1) eqn:?; f_equal. routine.
    + rewrite ones. field.
  - intros s v inside. destruct (sums s) as [_ listed]. now rewrite <- listed.
Qed.

Lemma file_is_well_formed instance f :
  is_instance instance -> describes instance f -> is_well_formed f.
Proof.
  intros ok described. destruct (file_agrees _ _ described) as [edges vertices on_edges _].
  destruct described as [_ _ _ [? _] costs _ weights lowers uppers sums].
  unfold is_well_formed. cbv zeta. rewrite edges. setoid_rewrite vertices. split; trivial.
  split; [| split; [| split; [| split; [| split]]]].
  1-4: intros each given; rewrite given in *;
    first [apply costs | apply weights | apply lowers | apply uppers].
  - apply sums.
  - intros s e inside. destruct (on_edges e inside) as [-> _]. now apply ends_exist.
Qed.

Lemma same_point x listed : lists_point x listed -> point_in listed = point_of x.
Proof.
  intros [count entries]. apply functional_extensionality. intros e. unfold point_in, point_of.
  rewrite count. apply Sum_ext. intros i ?. now rewrite <- entries.
Qed.

Lemma true_of_files instance c tolerance f spelt :
  describes instance f -> claims_alike c spelt -> is_true instance c tolerance ->
  is_true_of f spelt (value tolerance).
Proof.
  intros described [code alike] truth. pose proof (file_agrees _ _ described) as same.
  destruct (same_claims _ _ same (point_of (Certificate'x c))) as (nearest & cheapest & empty & near).
  destruct (same_sums_over_edges _ _ same) as (_ & squares & costs & _).
  assert (stated : forall u, states c u -> forall t, stated_by c = Some t -> t = u).
  { unfold states, stated_by.
    destruct (Certificate'statesObjective c); intros ? true_one ? [= <-]; auto. }
  unfold is_true_of. cbv zeta. rewrite squares, costs, <- (same_objective _ _ described).
  destruct truth as [named | named | named | named | named]; rewrite named in code;
    destruct spelt as [[] ? | [] ? ? | [] ? | | [] ?]; try discriminate code; try now apply empty.
  all: destruct alike as [listed ?]; cbn [fst] in listed; rewrite (same_point _ _ listed);
    split_facts; subst.
  all: rewrite ?nearest, ?cheapest, ?near, ?(same_scaling _ _ same); eauto 6.
Qed.

Lemma judgeFiles_spec first second instance c tolerance powers meter :
  yields (judgeFiles' first second instance c tolerance powers meter) (fun verdict =>
    FileVerdict'isVerified verdict = true ->
    exists f spelt,
      spells problem_grammar (whole first) f /\ spells certificate_grammar (whole second) spelt /\
      is_well_formed f /\ is_true_of f spelt (value tolerance) /\
        Certificate'claim c = code_of spelt).
Proof.
  unfold judgeFiles'. run using (afterProblem_spec, afterCertificate_spec, accepts_spec);
    cbn [FileVerdict'isVerified]; intros; passed; try congruence.
  repeat match goal with H : 0 <= _ -> _ |- _ => specialize (H ltac:(lia)) end. unwind.
  do 2 eexists. do 2 (split; [eassumption |]). split; [eauto using file_is_well_formed |].
  split; [eauto using true_of_files |].
  now match goal with H : claims_alike _ _ |- _ => destruct H end.
Qed.
