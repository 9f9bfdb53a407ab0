(** For a prime M, every valid seed reaches 0 at step p - 2. With s - 2 = u^2, the element
    β = (u + √(s+2))/2 has norm -1, so β^(M+1) = -1, and the trace of β^2 is s. *)
From Lehmer Require Export Laws Frobenius.

Definition valid_seed (M s : Z) := is_square M (s - 2) /\ ~ is_square M (s + 2).

Lemma zero_of_minus_one M d x s k :
  prime M -> Z.Odd M -> 0 <= k -> norm d x ≡ 1 [mod M] -> s ≡ 2 * rational x [mod M] ->
  power d x (2 ^ (k + 1)) ≅ scalar (-1) [mod M] -> ll M s k = 0.
Proof.
  intros HM Hodd Hk Hx Hs H. apply ll_zero.
  enough (E : ll M s k * ll M s k ≡ 0 [mod M]) by now destruct (no_zero_divisors _ _ _ HM E).
  pose proof (ll_succ M s k Hk) as E.
  rewrite (ll_rational_part M d x s (k + 1)), H in E by (assumption || lia).
  apply (by_scaling (-1) _ _ E). parts. ring.
Qed.

Theorem necessity p seed :
  3 <= p -> prime (mersenne p) -> valid_seed (mersenne p) seed -> ll (mersenne p) seed (p - 2) = 0.
Proof.
  intros Hp HM [[u Hu] Hd]. apply (mersenne_euler p Hp HM) in Hd.
  pose proof (mersenne_odd p Hp) as Hodd. destruct (half_exists _ Hodd) as [half Hhalf].
  set (d := seed + 2) in *. set (beta := Quad (half * u) half).
  assert (Hnorm : norm d beta ≡ -1 [mod mersenne p]).
  { transitivity (- (2 * half) ^ 2); [|now rewrite Hhalf].
    apply (by_scaling (half * half) _ _ Hu). unfold d, beta. parts. ring. }
  apply (zero_of_minus_one _ d (mul d beta beta)); trivial; [lia | ..].
  - now rewrite norm_mul, Hnorm.
  - transitivity ((2 * half) ^ 2 * seed); [rewrite Hhalf; apply by_equality; ring|].
    apply (by_scaling (-2 * half * half) _ _ Hu). unfold d, beta. parts. ring.
  - rewrite power_mul, <- power_double by lia.
    replace (2 * 2 ^ (p - 2 + 1)) with (mersenne p + 1).
    + now rewrite (frobenius_inert_norm _ _ HM (mersenne_halved p Hp) _ _ Hd), Hnorm.
    + rewrite mersenne_halved by lia. replace (p - 2 + 1) with (p - 1); ring.
Qed.
