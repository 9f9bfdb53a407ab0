(** backends/ntt/kernels/tree.hpp: down the tree of factors and back up, on machine words.
    A list of flags gives the levels from the root down, and says which are at the top of a pass. *)
From Coq Require Import List.
From Lehmer Require Export Leaves.
Import ListNotations.
Open Scope Z_scope.

(** Passes of [levels] levels, and at the end two that take as many as the lanes have bits. *)
Definition passes (levels lane_bits depth : nat) : list bool :=
  let above := (depth - 2 * lane_bits)%nat in
  map (fun i => if i <? above then i mod levels =? 0 else (i - above) mod lane_bits =? 0)%nat (seq 0 depth).

(** Each level takes what the one before it leaves, from values within [given] to results within [wanted]. *)
Fixpoint levels_fit (r : ranges) (tops : list bool) (given wanted : Z) :=
  match tops with
  | [] => (given <=? down r) && (up r <=? wanted)
  | top :: rest => (given <=? before_split r top) && (after_join r top <=? wanted)
                   && levels_fit r rest (after_split r top) (before_join r top)
  end.

Definition points (tops : list bool) := 2 ^ Z.of_nat (length tops).

Lemma points_positive tops : 0 < points tops.
Proof. apply Z.pow_pos_nonneg; lia. Qed.

Lemma points_cons top rest : points (top :: rest) = 2 * points rest.
Proof. unfold points. cbn [length]. now rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. Qed.

Definition side_by_side {A} (h : Z) (u v : Z -> A) (k : Z) := if k <? h then u k else v (k - h).

Section Tree.
  Variables (m : arithmetic) (ops : operations_of m) (leaf : Z).
  (** The integers in the two tables, by node. *)
  Variables twiddles inverse_twiddles : Z -> Z.
  Notation pairs := (array (of_integer m 0, of_integer m 0)).

  Definition split_level (top : bool) (node h : Z) (x : Z -> word m) :=
    let t := of_integer m (twiddles node) in
    let out := pairs h (fun i => split ops top (x i) (x (h + i)) t) in
    (fun i => fst (out i), fun i => snd (out i)).

  Definition join_level (top : bool) (node h : Z) (u v : Z -> word m) :=
    let t := of_integer m (inverse_twiddles node) in
    let out := pairs h (fun i => join ops top (u i) (v i) t) in
    side_by_side h (fun i => fst (out i)) (fun i => snd (out i)).

  Definition leaf_constant (node : Z) :=
    let parent := of_integer m (twiddles (node / 2)) in if Z.even node then parent else negated ops parent.

  (** The way down alone. *)
  Fixpoint spectrum (tops : list bool) (node : Z) (x : Z -> word m) : Z -> word m :=
    match tops with
    | [] => x
    | top :: rest =>
      let h := leaf * points rest in let halves := split_level top node h x in
      side_by_side h (spectrum rest (2 * node) (fst halves)) (spectrum rest (2 * node + 1) (snd halves))
    end.

  (** Down, times the spectrum [other] or else squared, and up. *)
  Fixpoint convolved (tops : list bool) (node : Z) (x : Z -> word m) (other : option (Z -> word m)) :=
    match tops with
    | [] => match other with
            | Some y => multiply_leaf m ops leaf x y (leaf_constant node)
            | None => square_leaf m ops leaf x (leaf_constant node)
            end
    | top :: rest =>
      let h := leaf * points rest in let halves := split_level top node h x in
      join_level top node h (convolved rest (2 * node) (fst halves) other)
        (convolved rest (2 * node + 1) (snd halves) (option_map (fun y i => y (h + i)) other))
    end.

  (** ** What they compute *)

  Variables (q : Z) (r : ranges).
  Notation holds := (holds m q).
  Notation all_hold := (all_hold m q).
  Notation t node := (twiddles node * scale ops).

  (** A node is y^n minus this. *)
  Definition node_constant (node : Z) :=
    if node =? 1 then t 1 * t 1 else if Z.even node then t (node / 2) else - t (node / 2).

  Definition twiddles_hold (leaves : Z) := forall node, 1 <= node < leaves ->
    within (is_signed m) q (constant r) (twiddles node) /\
    within (is_signed m) q (constant r) (inverse_twiddles node) /\
    t node * t node ≡ node_constant node [mod q] /\ t node * (inverse_twiddles node * scale ops) ≡ 1 [mod q].

  (** The remainders of a polynomial at the leaves. *)
  Fixpoint remainders (tops : list bool) (node : Z) (a : Z -> Z) : Z -> Z :=
    match tops with
    | [] => a
    | _ :: rest =>
      let h := leaf * points rest in
      side_by_side h (remainders rest (2 * node) (butterfly h (t node) a))
        (remainders rest (2 * node + 1) (butterfly h (- t node) a))
    end.

  Variable leaves : Z.
  Hypothesis laws : lawful m q ops r leaf.
  Hypothesis tables : twiddles_hold leaves.
  Hypothesis several_leaves : 1 < leaves.

  (** The node is that many levels above the leaves. *)
  Let is_above tops node := leaves <= node * points tops /\ (node + 1) * points tops <= 2 * leaves.

  Let children top rest node : is_above (top :: rest) node ->
    1 <= node < leaves /\ is_above rest (2 * node) /\ is_above rest (2 * node + 1).
  Proof.
    unfold is_above. rewrite points_cons. generalize (points_positive rest). clear - several_leaves. nia.
  Qed.

  Lemma wider a b x v : holds a x v -> a <= b -> holds b x v.
  Proof.
    intros H ?. apply (holds_wider _ _ _ _ _ _ H); trivial. destruct (prime_size _ _ _ _ _ laws). lia.
  Qed.

  Lemma constant_holds n : within (is_signed m) q (constant r) n -> holds (constant r) (of_integer m n) n.
  Proof. exists n. split; [now apply (constants_load _ _ _ _ _ laws) | easy]. Qed.

  Lemma child_constants node : 1 <= node ->
    node_constant (2 * node) = t node /\ node_constant (2 * node + 1) = - t node.
  Proof.
    clear. intro. unfold node_constant. rewrite !(proj2 (Z.eqb_neq _ 1)) by lia.
    rewrite (Z.add_comm _ 1), Z.even_add_mul_2, Z.even_mul, (Z.mul_comm 2), Z.div_add, Z.div_mul by easy.
    easy.
  Qed.

  Lemma split_level_holds top node h given x a : 1 <= node < leaves -> given <= before_split r top ->
    all_hold given (2 * h) x a ->
    all_hold (after_split r top) h (fst (split_level top node h x)) (butterfly h (t node) a) /\
    all_hold (after_split r top) h (snd (split_level top node h x)) (butterfly h (- t node) a).
  Proof.
    intros (Ht%constant_holds & _)%tables Hgiven Hx.
    split; intros i Hi; cbn [split_level fst snd]; rewrite array_at by trivial; unfold butterfly;
      (eapply holds_equal; [apply (split_lawful _ _ _ _ _ laws); [| |exact Ht];
        (apply (wider given); [apply Hx; lia | trivial]) | ring]).
  Qed.

  Lemma spectrum_holds tops : forall node given wanted x a,
    is_above tops node -> levels_fit r tops given wanted = true -> all_hold given (leaf * points tops) x a ->
    all_hold (down r) (leaf * points tops) (spectrum tops node x) (remainders tops node a).
  Proof.
    induction tops as [|top rest IH]; intros node given wanted x a Hnode Hfit Hx k Hk.
    { apply andb_prop in Hfit as [?%Z.leb_le _]. apply (wider given); [now apply Hx | trivial]. }
    apply children in Hnode as (Hnode & Hleft & Hright).
    apply andb_prop in Hfit as [[Hgiven%Z.leb_le _]%andb_prop Hfit]. rewrite points_cons, Z.mul_shuffle3 in *.
    destruct (split_level_holds top node _ _ _ _ Hnode Hgiven Hx) as [Hu Hv].
    cbn [spectrum remainders]. unfold side_by_side. destruct (Z.ltb_spec k (leaf * points rest));
      [apply (IH _ _ _ _ _ Hleft Hfit Hu) | apply (IH _ _ _ _ _ Hright Hfit Hv)]; clear - Hk H; lia.
  Qed.

  Lemma leaf_constant_holds node : is_above [] node ->
    exists v, holds (weight r) (leaf_constant node) v /\ v * scale ops = node_constant node.
  Proof.
    unfold is_above. change (points []) with 1. intro Hnode. unfold leaf_constant, node_constant.
    rewrite (proj2 (Z.eqb_neq _ 1)) by lia.
    destruct (tables (node / 2)) as [H%constant_holds _]; [clear children; Z.div_mod_to_equations; lia|].
    destruct (Z.even node); eexists.
    - split; [apply (wider _ _ _ _ H), laws | reflexivity].
    - split; [apply (negates _ _ _ _ _ laws _ _ H) | ring].
  Qed.

  Lemma convolved_holds tops : forall node given wanted x other a b, let n := leaf * points tops in
    is_above tops node -> levels_fit r tops given wanted = true -> all_hold given n x a ->
    match other with Some y => all_hold (down r) n y (remainders tops node b) | None => b = a end ->
    all_hold wanted n (convolved tops node x other)
      (fun k => points tops * product n (node_constant node) a b k * scale ops).
  Proof.
    induction tops as [|top rest IH]; cbv zeta in *;
      intros node given wanted x other a b Hnode Hfit Hx Hy k Hk.
    { apply andb_prop in Hfit as [Hgiven%Z.leb_le Hwanted%Z.leb_le].
      destruct (leaf_constant_holds node Hnode) as (c & Hc & <-).
      change (points []) with 1 in *. rewrite Z.mul_1_r, Z.mul_1_l in *. apply (wider (up r)); trivial.
      assert (all_hold (down r) leaf x a) by (intros i Hi; apply (wider given); auto).
      destruct other; [|subst b]; [apply multiply_leaf_holds | apply square_leaf_holds]; trivial. }
    apply children in Hnode as (Hnode & Hleft & Hright).
    apply andb_prop in Hfit as [[Hgiven%Z.leb_le Hwanted%Z.leb_le]%andb_prop Hfit].
    rewrite points_cons, (Z.mul_shuffle3 leaf) in *. cbn [convolved remainders] in *.
    set (h := leaf * points rest) in *. clearbody h. clear children.
    destruct (split_level_holds top node _ _ _ _ Hnode Hgiven Hx) as [Hu Hv].
    apply (IH _ _ _ _ other _ (butterfly h (t node) b) Hleft Hfit) in Hu.
    2: { destruct other; [|now subst b]. intros i Hi. specialize (Hy i ltac:(lia)). unfold side_by_side in Hy.
         now rewrite (proj2 (Z.ltb_lt _ _)) in Hy. }
    apply (IH _ _ _ _ (option_map (fun y i => y (h + i)) other) _ (butterfly h (- t node) b) Hright Hfit)
      in Hv.
    2: { destruct other; [|now subst b]. intros i Hi. specialize (Hy (h + i) ltac:(lia)).
         unfold side_by_side in Hy. now rewrite (proj2 (Z.ltb_ge _ _)), Z.add_simpl_l in Hy by lia. }
    destruct (child_constants node) as [Eleft Eright]; [easy|]. rewrite Eleft in Hu. rewrite Eright in Hv.
    destruct (tables node Hnode) as (_ & Hinverse%constant_holds & Hsquare & Hone).
    pose proof (fun i Hi => join_lawful _ _ _ _ _ laws top _ _ _ _ _ _ (Hu i Hi) (Hv i Hi) Hinverse) as H.
    clear IH Hx Hy Hu Hv Hleft Hright. apply (wider (after_join r top)); trivial. rewrite <- (Z.add_diag h).
    set (c := t node) in *. clearbody c. unfold join_level, side_by_side.
    destruct (Z.ltb_spec k h); rewrite array_at by lia; (eapply holds_congruent; [apply H; lia|]); cbv beta;
      rewrite <- (product_congruent _ _ _ _ a b k Hsquare), !product_butterfly, Z.mul_opp_opp by lia;
      unfold butterfly; [apply by_equality; ring|].
    rewrite Zplus_minus.
    apply (by_scaling (2 * points rest * product (h + h) (c * c) a b k * scale ops) _ _ Hone). ring.
  Qed.
End Tree.
