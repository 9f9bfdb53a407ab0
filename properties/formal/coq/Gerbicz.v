(** The Gerbicz identity. For a chain of squarings x_0, x_1, ... and a block length L, let
    d_0 = x_0 and d_t = d_(t-1) x_(tL). Then d_t = x_0 d_(t-1)^(2^L). *)
From Lehmer Require Export Sequences.

Section AnyCommutativeProduct.
  Context {A : Type} (times : A -> A -> A).
  Hypothesis commutative : forall x y, times x y = times y x.
  Hypothesis associative : forall x y z, times x (times y z) = times (times x y) z.

  Definition chain (x : A) (k : Z) := Z.iter k (fun y => times y y) x.

  Fixpoint block_product (x : A) (L : Z) (t : nat) :=
    match t with
    | O => x
    | S before => times (block_product x L before) (chain x (Z.of_nat t * L))
    end.

  Lemma chain_times x y k : 0 <= k -> chain (times x y) k = times (chain x k) (chain y k).
  Proof.
    intro Hk. unfold chain. count_induction k; [reflexivity|].
    rewrite !iter_succ, IH, <- !associative by lia. f_equal.
    rewrite !associative. f_equal. apply commutative.
  Qed.

  Theorem gerbicz x L t :
    0 <= L -> block_product x L (S t) = times x (chain (block_product x L t) L).
  Proof.
    intro HL. induction t as [|t IH]; cbn [block_product] in *.
    - now rewrite Z.mul_1_l.
    - rewrite chain_times, associative, <- IH by lia. f_equal.
      unfold chain. rewrite <- steps_compose by nia. f_equal. lia.
  Qed.
End AnyCommutativeProduct.

(** The two chains that the program guards: PRP in Z/M, and α in (Z/M)[√3]. *)

Definition times_mod (M x y : Z) := (x * y) mod M.
Definition quad_times_mod (M : Z) (x y : quad) := reduce M (mul 3 x y).

Lemma prp_is_chain M x k : prp M x k = chain (times_mod M) (x mod M) k.
Proof. reflexivity. Qed.

Lemma squarings_is_chain M x k : squarings M x k = chain (quad_times_mod M) (reduce M x) k.
Proof. reflexivity. Qed.

Theorem gerbicz_prp M x L t : 0 <= L ->
  let d := block_product (times_mod M) x L in
  d (S t) = times_mod M x (chain (times_mod M) (d t) L).
Proof.
  apply gerbicz; intros; apply congruent_iff_mod; unfold times_mod;
    rewrite ?mod_congruent; apply by_equality; ring.
Qed.

Theorem gerbicz_alpha M x L t : 0 <= L ->
  let d := block_product (quad_times_mod M) x L in
  d (S t) = quad_times_mod M x (chain (quad_times_mod M) (d t) L).
Proof.
  apply gerbicz; intros; apply congruent_iff_reduce; unfold quad_times_mod;
    rewrite ?reduce_congruent; apply by_quad_equality; quad_ring.
Qed.
