(** The sequences, as executable definitions. The theorems are about these, and the answers of the
    C++ backends are checked against these. Values lie in 0..M-1; k counts steps. *)
From Lehmer Require Export Quadratic.

Definition mersenne (p : Z) := 2 ^ p - 1.

(** s_0 = seed, s_(k+1) = s_k^2 - 2 *)
Definition ll (M seed k : Z) := Z.iter k (fun s => (s * s - 2) mod M) (seed mod M).

(** r_0 = seed, r_(k+1) = 2 r_k^2 - 1 *)
Definition reix (M seed k : Z) := Z.iter k (fun r => (2 * (r * r) - 1) mod M) (seed mod M).

(** x_0 = seed, x_(k+1) = x_k^2 *)
Definition prp (M seed k : Z) := Z.iter k (fun x => (x * x) mod M) (seed mod M).

(** α = 2 + √3 *)
Definition alpha := Quad 2 1.

(** x squared k times in (Z/M)[√3]. The Frobenius test starts from α. *)
Definition squarings (M : Z) (x : quad) (k : Z) :=
  Z.iter k (fun y => reduce M (mul 3 y y)) (reduce M x).

(** ** What the proofs need of them *)

Lemma ll_succ M s k : 0 <= k -> ll M s (Z.succ k) ≡ ll M s k * ll M s k - 2 [mod M].
Proof. intro. unfold ll. rewrite iter_succ by lia. apply mod_congruent. Qed.

Lemma reix_succ M r k :
  0 <= k -> reix M r (Z.succ k) ≡ 2 * (reix M r k * reix M r k) - 1 [mod M].
Proof. intro. unfold reix. rewrite iter_succ by lia. apply mod_congruent. Qed.

Lemma reduced_zero M (step : Z -> Z) seed k :
  let x := Z.iter k (fun x => step x mod M) (seed mod M) in x = 0 <-> x ≡ 0 [mod M].
Proof.
  intro x. rewrite congruent_iff_mod, Zmod_0_l. enough (x mod M = x) as -> by reflexivity.
  apply (iter_related (fun a (_ : Z) => a mod M = a) _ step _ seed); intros; apply Zmod_mod.
Qed.

Lemma ll_zero M s k : ll M s k = 0 <-> ll M s k ≡ 0 [mod M].
Proof. apply reduced_zero. Qed.

Lemma reix_zero M r k : reix M r k = 0 <-> reix M r k ≡ 0 [mod M].
Proof. apply reduced_zero. Qed.

Theorem prp_power M x k : 0 <= k -> prp M x k = x ^ 2 ^ k mod M.
Proof.
  intro Hk. unfold prp. count_induction k.
  - now rewrite Z.pow_0_r, Z.pow_1_r.
  - now rewrite iter_succ, IH, <- Zmult_mod, Z.pow_succ_r, Z.pow_twice_r.
Qed.

Theorem squarings_power M x k : 0 <= k -> squarings M x k = reduce M (power 3 x (2 ^ k)).
Proof.
  intro Hk. unfold squarings. count_induction k.
  - now rewrite Z.pow_0_r, power_1.
  - rewrite iter_succ, IH, Z.pow_succ_r, power_double by lia.
    apply congruent_iff_reduce. now rewrite reduce_congruent.
Qed.
