(** The laws that tie the sequences to each other. They hold for every modulus, prime or not. *)
From Lehmer Require Export Mersenne.

Theorem alpha_norm n :
  0 <= n -> mul 3 (power 3 alpha n) (power 3 (conjugate alpha) n) = scalar 1.
Proof.
  intro. rewrite power_conjugate, mul_conjugate, norm_power by lia. f_equal. now apply Z.pow_1_l.
Qed.

(** Reix's sequence is the rational part of the repeated squares of an element of norm 1. *)
Theorem reix_rational_part M d x k :
  0 <= k -> norm d x ≡ 1 [mod M] -> reix M (rational x) k ≡ rational (power d x (2 ^ k)) [mod M].
Proof.
  intros Hk Hx. count_induction k.
  - rewrite Z.pow_0_r, power_1. apply mod_congruent.
  - rewrite reix_succ, IH, Z.pow_succ_r, power_double by lia.
    symmetry. apply unit_square, unit_power; [lia|exact Hx].
Qed.

Lemma ll_is_twice_reix M s r k : s ≡ 2 * r [mod M] -> ll M s k ≡ 2 * reix M r k [mod M].
Proof.
  intro H. apply (iter_related (fun s r => s ≡ 2 * r [mod M])).
  - now rewrite !mod_congruent.
  - intros a b E. rewrite !mod_congruent, E. apply by_equality. ring.
Qed.

Theorem reix_is_ll_halved M k : 2 * reix M 5 k ≡ ll M 10 k [mod M].
Proof. symmetry. now apply ll_is_twice_reix. Qed.

Lemma ll_rational_part M d x s k :
  0 <= k -> norm d x ≡ 1 [mod M] -> s ≡ 2 * rational x [mod M] ->
  ll M s k ≡ 2 * rational (power d x (2 ^ k)) [mod M].
Proof. intros Hk Hx Hs. now rewrite (ll_is_twice_reix _ _ _ _ Hs), (reix_rational_part M d). Qed.

(** s_k = α^(2^k) + ᾱ^(2^k) *)
Theorem trace M k : 0 <= k ->
  scalar (ll M 4 k) ≅ add (power 3 alpha (2 ^ k)) (power 3 (conjugate alpha) (2 ^ k)) [mod M].
Proof.
  intro. rewrite (ll_rational_part M 3 alpha), power_conjugate by (reflexivity || lia).
  apply by_quad_equality. quad_ring.
Qed.

(** What the Jacobi check rests on: s_k + 2 is a square, and s_k - 2 is 3 times a square. *)
Theorem jacobi_shape M k :
  1 <= k -> is_square M (ll M 4 k + 2) /\ exists b, ll M 4 k - 2 ≡ 3 * (b * b) [mod M].
Proof.
  intro. replace k with (Z.succ (k - 1)) by lia. set (x := power 3 alpha (2 ^ (k - 1))). split.
  - exists (ll M 4 (k - 1)). rewrite ll_succ by lia. apply by_equality. ring.
  - assert (Hx : norm 3 x ≡ 1 [mod M]) by (apply unit_power; reflexivity || lia).
    exists (2 * radical x). rewrite ll_succ, (ll_rational_part M 3 alpha) by (reflexivity || lia).
    fold x. apply (by_scaling 4 _ _ Hx). parts. ring.
Qed.

(** Holding s·2^h and subtracting 2·2^(2h) after squaring gives the next term times 2^(2h). *)
Theorem shifted_step M s k h : 0 <= k ->
  let held := ll M s k * 2 ^ h in
  held * held - 2 * 2 ^ (2 * h) ≡ ll M s (k + 1) * 2 ^ (2 * h) [mod M].
Proof.
  intros Hk held. rewrite Z.add_1_r, ll_succ, Z.pow_twice_r by lia.
  apply by_equality. unfold held. ring.
Qed.

Theorem ll_mod_divisor q M s k : (q | M) -> ll M s k mod q = ll q s k.
Proof.
  intro Hq. assert (drop : forall a, a mod M ≡ a [mod q]).
  { intro. apply (congruent_divisor q M), mod_congruent. exact Hq. }
  apply (iter_related (fun a b => a mod q = b)); [|intros a b <-]; apply congruent_iff_mod.
  - apply drop.
  - now rewrite drop, mod_congruent.
Qed.

(** After 0 the sequence goes -2, 2, 2, ... *)
Theorem after_zero M s k : 0 <= k -> ll M s k = 0 ->
  ll M s (k + 1) ≡ -2 [mod M] /\ forall n, 0 <= n -> ll M s (k + 2 + n) ≡ 2 [mod M].
Proof.
  intros Hk H. assert (next : ll M s (k + 1) ≡ -2 [mod M]) by now rewrite Z.add_1_r, ll_succ, H.
  split; [exact next|]. intros n Hn. count_induction n.
  - replace (k + 2 + 0) with (Z.succ (k + 1)) by lia. now rewrite ll_succ, next by lia.
  - now rewrite Z.add_succ_r, ll_succ, IH by lia.
Qed.
