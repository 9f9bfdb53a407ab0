(** Pépin's test. If 3^((F - 1)/2) = -1, then 3 has order F - 1 modulo each prime factor of F, so that factor
    is F itself. And modulo a prime F, which is 5 mod 12, 3 is not a square. *)
From Lehmer Require Export Transform.

Definition fermat_number (m : Z) := 2 ^ 2 ^ m + 1.

(** ζ = (-1 + √-3)/2 has ζ^3 = 1, so ζ^q = ζ^2 when q = 2 mod 3: the q-th power negates √-3. *)
Lemma minus_three_is_not_square q n : prime q -> q = 6 * n + 5 -> (-3) ^ (3 * n + 2) ≡ -1 [mod q].
Proof.
  intros Hq E. pose proof (prime_ge_2 q Hq).
  destruct (half_exists q) as [half Hhalf]; [exists (3 * n + 2); lia|].
  set (zeta := Quad (- half) half).
  assert (cube : power (-3) zeta 3 ≅ scalar 1 [mod q]).
  { transitivity (scalar ((2 * half) ^ 3)); [|now rewrite Hhalf].
    apply by_quad_equality. unfold power, zeta. cbn [Z.iter Pos.iter]. quad_ring. }
  assert (squared : power (-3) zeta q ≅ mul (-3) zeta zeta [mod q]).
  { replace q with (Z.succ (Z.succ (3 * (2 * n + 1)))) at 2 by lia.
    rewrite !power_succ, power_power, cube, power_scalar, Z.pow_1_l by lia.
    apply by_quad_equality. quad_ring. }
  rewrite (frobenius_general q (3 * n + 2)) in squared by (assumption || lia).
  destruct squared as [_ F]. unfold zeta in F. parts.
  transitivity ((-3) ^ (3 * n + 2) * (2 * half)); [now rewrite Hhalf, Z.mul_1_r|].
  transitivity (- (2 * half * (2 * half))); [apply (by_scaling 2 _ _ F); ring | now rewrite Hhalf].
Qed.

Lemma fermat_5_mod_12 m : 1 <= m -> exists n, fermat_number m = 12 * n + 5.
Proof.
  intro Hm. assert (0 < 2 ^ (m - 1)) by (apply Z.pow_pos_nonneg; lia).
  assert (4 ^ (2 ^ (m - 1) - 1) ≡ 1 [mod 3]) as [[n Hn]].
  { now rewrite (by_multiple 1 3 4 1), Z.pow_1_l by lia. }
  exists n. unfold fermat_number. rewrite (pow2_pred m), Z.pow_mul_r by lia. change (2 ^ 2) with 4.
  rewrite <- (Z.sub_add 1 (2 ^ (m - 1))), Z.pow_add_r; lia.
Qed.

Theorem pepin_test m : 1 <= m -> let F := fermat_number m in prime F <-> 3 ^ ((F - 1) / 2) ≡ -1 [mod F].
Proof.
  intros Hm F. destruct (fermat_5_mod_12 m Hm) as [n Hn]. fold F in Hn.
  assert (Hk : 0 < 2 ^ m) by (apply Z.pow_pos_nonneg; lia).
  assert (HF : F = 2 * 2 ^ (2 ^ m - 1) + 1) by (rewrite <- pow2_pred by lia; reflexivity).
  set (k := 2 ^ m - 1) in *. assert (0 <= k) by lia. clearbody F k.
  assert (0 < 2 ^ k) by (apply Z.pow_pos_nonneg; lia).
  rewrite <- (Z.div_unique_exact (F - 1) 2 (2 ^ k)) by lia. split; intro Hpremise.
  - replace (2 ^ k) with (3 * (2 * n) + 2) by lia.
    rewrite <- (Z.pow_opp_even 3) by (exists (3 * n + 1); ring).
    apply minus_three_is_not_square; trivial. lia.
  - apply (prime_by_root F 3 k); trivial; [lia | now exists (2 ^ k) |].
    unfold no_divisor. rewrite Z.div_small; [reflexivity|]. rewrite Z.pow_succ_r by trivial.
    generalize (Z.sqrt_lt_lin F), (Z.sqrt_pos F). lia.
Qed.
