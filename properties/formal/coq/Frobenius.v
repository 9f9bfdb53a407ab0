(** For a prime M = 2^p - 1: 2 is a square, 3 is not, and so the M-th power on Z[√3] is conjugation.
    Quadratic reciprocity is not needed. *)
From Lehmer Require Export Mersenne Euler.

Lemma root_of_two p :
  3 <= p -> Z.Odd p -> 2 ^ ((p + 1) / 2) * 2 ^ ((p + 1) / 2) ≡ 2 [mod mersenne p].
Proof.
  intros Hp [k E]. replace ((p + 1) / 2) with (k + 1) by (apply Z.div_unique_exact; lia).
  rewrite <- Z.pow_add_r by lia. replace (k + 1 + (k + 1)) with (Z.succ p) by lia.
  now rewrite Z.pow_succ_r, two_to_the_p by lia.
Qed.

Theorem two_is_square p : 3 <= p -> Z.Odd p -> is_square (mersenne p) 2.
Proof. eexists. now apply root_of_two. Qed.

(** ζ = (-1 + √-3)/2 has ζ^3 = 1, so ζ^q = ζ when q = 1 mod 3: the q-th power fixes √-3. *)
Lemma euler_minus_three q n : prime q -> q = 6 * n + 1 -> (-3) ^ (3 * n) ≡ 1 [mod q].
Proof.
  intros Hq E. pose proof (prime_ge_2 q Hq).
  destruct (half_exists q) as [half Hhalf]; [exists (3 * n); lia|].
  set (zeta := Quad (- half) half).
  assert (cube : power (-3) zeta 3 ≅ scalar 1 [mod q]).
  { transitivity (scalar ((2 * half) ^ 3)); [|now rewrite Hhalf].
    apply by_quad_equality. unfold power, zeta. cbn [Z.iter Pos.iter]. quad_ring. }
  assert (fixed : power (-3) zeta q ≅ zeta [mod q]).
  { replace q with (Z.succ (3 * (2 * n))) at 2 by lia.
    rewrite power_succ, power_power, cube, power_scalar, Z.pow_1_l by lia.
    apply by_quad_equality. quad_ring. }
  rewrite (frobenius_general q (3 * n)) in fixed by (assumption || lia).
  destruct fixed as [_ F]. unfold zeta in F. parts.
  transitivity ((-3) ^ (3 * n) * (2 * half)); [now rewrite Hhalf, Z.mul_1_r|].
  rewrite <- Hhalf. apply (by_scaling 2 _ _ F). ring.
Qed.

Section MersennePrime.
  Variable p : Z.
  Notation M := (mersenne p).
  Hypothesis p_ge_3 : 3 <= p.
  Hypothesis M_prime : prime M.

  Lemma mersenne_halved : M = 2 * (2 ^ (p - 1) - 1) + 1.
  Proof. unfold mersenne. rewrite (pow2_pred p); lia. Qed.

  Lemma mersenne_half_odd : Z.Odd (2 ^ (p - 1) - 1).
  Proof. exists (2 ^ (p - 1 - 1) - 1). rewrite (pow2_pred (p - 1)); lia. Qed.

  Theorem mersenne_euler a : ~ is_square M a <-> a ^ (2 ^ (p - 1) - 1) ≡ -1 [mod M].
  Proof. apply (euler_criterion _ _ M_prime mersenne_halved), mersenne_half_odd. Qed.

  Theorem three_is_not_square : ~ is_square M 3.
  Proof.
    destruct (mersenne_7_mod_24 p) as (n & Hn & E); auto using exponent_odd.
    apply (euler_not_square M (3 * (4 * n + 1)) M_prime); [lia|].
    change 3 with (- (-3)) at 1. rewrite Z.pow_opp_odd by (exists (6 * n + 1); lia).
    now rewrite euler_minus_three by (assumption || lia).
  Qed.

  Theorem frobenius_is_conjugation x : power 3 x M ≅ conjugate x [mod M].
  Proof.
    apply (frobenius_inert _ _ M_prime mersenne_halved), mersenne_euler, three_is_not_square.
  Qed.

  Theorem frobenius_norm x : power 3 x (M + 1) ≅ scalar (norm 3 x) [mod M].
  Proof.
    apply (frobenius_inert_norm _ _ M_prime mersenne_halved), mersenne_euler, three_is_not_square.
  Qed.
End MersennePrime.
