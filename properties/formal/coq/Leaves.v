(** backends/ntt/kernels/leaves.hpp: products of polynomials of a few terms, modulo y^n - c. *)
From Lehmer Require Export Arithmetic.

Lemma total_reverse n f : 0 <= n -> total n (fun i => f (n - 1 - i)) = total n f.
Proof.
  intro Hn. count_induction n; [reflexivity|].
  rewrite (total_succ n f), <- IH, <- Z.add_1_l, total_split by lia.
  rewrite Z.add_comm. f_equal; [apply total_equal; intros | change (total 1 ?g) with (g 0); cbv beta];
    f_equal; lia.
Qed.

(** In term k of a product, term i meets term (k - i) mod n. *)
Lemma total_of_partners n k f : 0 <= k < n -> total n (fun i => f ((k - i) mod n)) = total n f.
Proof.
  intro Hk. rewrite <- total_reverse, <- (total_rotate n (n - 1 - k) f) by lia.
  apply total_equal. intros. do 2 f_equal. ring.
Qed.

(** A square takes each pair of different terms once, and doubles it. *)
Definition copies (n k i : Z) := let j := (k - i) mod n in if i <=? j then if i =? j then 1 else 2 else 0.

Lemma total_of_pairs n k f : 0 <= k < n -> (forall i, 0 <= i < n -> f ((k - i) mod n) = f i) ->
  total n (fun i => copies n k i * f i) = total n f.
Proof.
  intros Hk Hf. apply (Z.mul_reg_l _ _ 2); [easy|]. rewrite <- Z.add_diag, <- total_scale.
  rewrite <- (total_of_partners n k (fun i => copies n k i * f i)) at 1 by trivial.
  rewrite <- total_add. apply total_equal. intros i Hi. rewrite Hf, <- Z.mul_add_distr_r by trivial. f_equal.
  unfold copies. rewrite Zminus_mod_idemp_r. replace (k - (k - i)) with i by ring.
  rewrite (Z.mod_small i) by trivial.
  generalize ((k - i) mod n). intro j. rewrite (Z.eqb_sym j).
  destruct (Z.leb_spec i j), (Z.leb_spec j i), (Z.eqb_spec i j); lia.
Qed.

Section Leaves.
  Variables (m : arithmetic) (ops : operations_of m) (leaf : Z).
  Notation terms := (array (of_integer m 0) leaf).

  Definition gathered (n : Z) (add : accumulator m -> Z -> accumulator m) :=
    nat_rect (fun _ => accumulator m) (no_products ops) (fun i sum => add sum (Z.of_nat i)) (Z.to_nat n).

  Definition square_leaf (x : Z -> word m) (c : word m) :=
    let plain := terms (fun i => reduced ops (x i)) in
    let wrapped := terms (fun i => reduced_product ops (plain i) c) in
    terms (fun k => total_of ops leaf (gathered leaf (fun sum i =>
      let j := (k - i) mod leaf in
      if i <=? j then add_product ops sum (if i =? j then plain i else doubled ops (plain i))
                                          (if i <=? k then plain j else wrapped j)
      else sum))).

  Definition multiply_leaf (x y : Z -> word m) (c : word m) :=
    let plain := terms (fun i => reduced ops (x i)) in
    let other := terms (fun i => reduced ops (y i)) in
    let wrapped := terms (fun i => reduced_product ops (other i) c) in
    terms (fun k => total_of ops leaf (gathered leaf (fun sum i =>
      add_product ops sum (plain i) (if i <=? k then other (k - i) else wrapped (leaf + k - i))))).

  Variables (q : Z) (r : ranges).
  Hypothesis laws : lawful m q ops r leaf.
  Notation holds := (holds m q).
  Notation all_hold := (all_hold m q).

  (** Turn i adds [count i] copies of the product [f i]. *)
  Lemma gathered_holds add count f : 0 <= leaf -> total leaf count = leaf ->
    (forall i, 0 <= i < leaf -> count i = 0 /\ (forall sum, add sum i = sum) \/
      (count i = 1 \/ count i = 2) /\ exists x y a b, (forall sum, add sum i = add_product ops sum x y) /\
        holds (count i * term r) x a /\ holds (term r) y b /\ a * b = count i * f i) ->
    holds (up r) (total_of ops leaf (gathered leaf add)) (total leaf (fun i => count i * f i) * scale ops).
  Proof.
    intros Hleaf Hall Hturn. destruct (sums_products _ _ _ _ _ laws) as (sums & Hnone & Hadd & Htotal).
    enough (H : forall n, 0 <= n -> n <= leaf -> 0 <= total n count /\
      (total n count <= leaf -> sums (total n count) (gathered n add) (total n (fun i => count i * f i)))).
    { apply Htotal. rewrite <- Hall at 1. apply H; lia. }
    intros n Hn. count_induction n; [easy|]. intro Hbelow. destruct IH as [Hcount IH]; [lia|].
    unfold gathered. rewrite !total_succ, Z2Nat.inj_succ by trivial. cbn [nat_rect].
    rewrite Z2Nat.id by trivial.
    destruct (Hturn n) as [[-> ->]|(Hcases & x & y & a & b & -> & Hx & Hy & <-)];
      [lia | now rewrite !Z.add_0_r |].
    split; [lia|]. intro. apply Hadd; trivial. apply IH. lia.
  Qed.

  Lemma plain_holds x a :
    all_hold (down r) leaf x a -> all_hold (term r) leaf (terms (fun i => reduced ops (x i))) a.
  Proof. intros H i Hi. rewrite array_at by trivial. now apply (reduces _ _ _ _ _ laws), H. Qed.

  Lemma wrapped_holds x a c v : all_hold (term r) leaf x a -> holds (weight r) c v ->
    all_hold (term r) leaf (terms (fun i => reduced_product ops (x i) c)) (fun i => v * scale ops * a i).
  Proof.
    intros H Hc i Hi. rewrite array_at by trivial.
    apply (holds_equal _ _ _ _ _ _ (wraps_terms _ _ _ _ _ laws _ _ _ _ (H i Hi) Hc)). ring.
  Qed.

  Lemma total_of_ones : 0 <= leaf -> total leaf (fun _ => 1) = leaf.
  Proof. clear. intro H. count_induction leaf; [easy|]. rewrite total_succ; lia. Qed.

  Lemma multiply_leaf_holds x y c a b v :
    all_hold (down r) leaf x a -> all_hold (down r) leaf y b -> holds (weight r) c v ->
    all_hold (up r) leaf (multiply_leaf x y c) (fun k => product leaf (v * scale ops) a b k * scale ops).
  Proof.
    intros Hx%plain_holds Hy%plain_holds Hc%(wrapped_holds _ _ _ _ Hy) k Hk.
    unfold multiply_leaf, product. rewrite array_at by trivial.
    rewrite <- (Z.mul_1_l (total _ _)), <- total_scale.
    apply gathered_holds with (count := fun _ => 1); [lia | apply total_of_ones; lia |].
    intros i Hi. right. split; [auto|]. do 2 eexists. exists (a i). eexists. split; [reflexivity|].
    rewrite !Z.mul_1_l.
    split; [now apply Hx|]. split; [|reflexivity]. destruct (Z.leb_spec i k); [apply Hy | apply Hc]; lia.
  Qed.

  Lemma square_leaf_holds x c a v : all_hold (down r) leaf x a -> holds (weight r) c v ->
    all_hold (up r) leaf (square_leaf x c) (fun k => product leaf (v * scale ops) a a k * scale ops).
  Proof.
    intros Hx%plain_holds Hc%(wrapped_holds _ _ _ _ Hx) k Hk.
    unfold square_leaf, product. rewrite array_at, <- (total_of_pairs leaf k); trivial.
    2: { intros i Hi. rewrite index_below by trivial. destruct (Z.leb_spec i k).
      - rewrite (proj2 (Z.leb_le _ _)) by lia. replace (k - (k - i)) with i; ring.
      - rewrite (proj2 (Z.leb_gt _ _)) by lia. replace (leaf + k - (leaf + k - i)) with i; ring. }
    apply gathered_holds; [lia| |].
    { etransitivity; [|apply total_of_ones; lia]. rewrite <- (total_of_pairs leaf k (fun _ => 1)) by trivial.
      apply total_equal. intros. ring. }
    intros i Hi. unfold copies. cbv zeta. pose proof (index_below leaf i k Hi Hk) as Hj.
    set (j := _ mod leaf) in *. clearbody j. destruct (i <=? j); [right | now left].
    split; [destruct (i =? j); auto|]. do 2 eexists. exists ((if i =? j then 1 else 2) * a i). eexists.
    split; [reflexivity|]. split; [|split; [|symmetry; apply Z.mul_assoc]].
    - destruct (i =? j); [rewrite !Z.mul_1_l | apply (doubles_terms _ _ _ _ _ laws)]; now apply Hx.
    - rewrite Hj. destruct (Z.leb_spec i k); [apply Hx | apply Hc]; lia.
  Qed.
End Leaves.
