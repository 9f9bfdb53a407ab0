(** Fermat's theorem, Euler's criterion, and the q-th power of a + b√d, for a prime q = 2h + 1. *)
From Lehmer Require Export Binomial.

Theorem fermat q a : prime q -> a ^ q ≡ a [mod q].
Proof.
  intro Hq. pose proof (prime_ge_2 q Hq). rewrite <- (mod_congruent q a).
  generalize (proj1 (Z.mod_pos_bound a q ltac:(lia))). generalize (a mod q). intros n Hn.
  count_induction n; [now rewrite Z.pow_0_l by lia|].
  destruct (frobenius_additive 0 (scalar n) (scalar 1) q Hq) as [E _].
  change (add (scalar n) (scalar 1)) with (scalar (Z.succ n)) in E.
  rewrite !power_scalar in E by lia. parts. now rewrite E, IH, Z.pow_1_l by lia.
Qed.

Section OddPrime.
  Variables q h : Z.
  Hypothesis q_prime : prime q.
  Hypothesis q_odd : q = 2 * h + 1.

  Let h_positive : 0 < h.
  Proof. pose proof (prime_ge_2 q q_prime). lia. Qed.

  Lemma fermat_unit a : a ≡ 0 [mod q] \/ a ^ h * a ^ h ≡ 1 [mod q].
  Proof.
    destruct (no_zero_divisors q a (a ^ h * a ^ h - 1) q_prime) as [|E]; auto.
    - apply (by_scaling 1 _ _ (fermat q a q_prime)).
      rewrite q_odd, Z.pow_add_r, Z.pow_twice_r by lia. ring.
    - right. apply (by_scaling 1 _ _ E). ring.
  Qed.

  Lemma euler_cases a : a ≡ 0 [mod q] \/ a ^ h ≡ 1 [mod q] \/ a ^ h ≡ -1 [mod q].
  Proof. destruct (fermat_unit a) as [|E]; auto. right. now apply (square_roots q _ 1). Qed.

  Lemma euler_not_square a : a ^ h ≡ -1 [mod q] -> ~ is_square q a.
  Proof.
    intros H [root E]. rewrite <- E, Z.pow_mul_l in H. destruct (fermat_unit root) as [F|F].
    - rewrite F, Z.pow_0_l in H by lia.
      apply (small_not_zero q 1); [lia|]. now apply (by_scaling 1 _ _ H).
    - rewrite F in H. apply (one_not_minus_one q); [lia|exact H].
  Qed.

  (** When q = 3 mod 4, a^((q+1)/4) is a root of every a with a^h = 1. *)
  Lemma euler_square a : Z.Odd h -> a ^ h ≡ 1 [mod q] -> is_square q a.
  Proof.
    intros [n Hn] E. exists (a ^ (n + 1)). apply (by_scaling a _ _ E).
    rewrite Hn, !Z.pow_add_r, Z.pow_twice_r by lia. ring.
  Qed.

  Theorem euler_criterion a : Z.Odd h -> ~ is_square q a <-> a ^ h ≡ -1 [mod q].
  Proof.
    intro Hodd. split; [|apply euler_not_square].
    intro H. destruct (euler_cases a) as [E|[E|E]]; trivial; contradict H.
    - exists 0. now rewrite E.
    - now apply euler_square.
  Qed.

  Theorem frobenius_general d x : power d x q ≅ Quad (rational x) (d ^ h * radical x) [mod q].
  Proof.
    destruct x as [a b]. parts.
    replace (Quad a b) with (add (scalar a) (mul d (scalar b) (Quad 0 1))) by quad_ring.
    assert (root : power d (Quad 0 1) q = Quad 0 (d ^ h)).
    { rewrite q_odd, power_add, power_1, <- Z.add_diag, power_add, <- power_mul by lia.
      replace (mul d (Quad 0 1) (Quad 0 1)) with (scalar d) by quad_ring.
      rewrite power_scalar by lia. quad_ring. }
    rewrite frobenius_additive, power_mul, root, !power_scalar by (assumption || lia).
    rewrite (fermat q a q_prime), (fermat q b q_prime).
    apply by_quad_equality. quad_ring.
  Qed.

  Lemma frobenius_inert d x : d ^ h ≡ -1 [mod q] -> power d x q ≅ conjugate x [mod q].
  Proof. intro E. rewrite frobenius_general, E. apply by_quad_equality. quad_ring. Qed.

  Lemma frobenius_inert_norm d x :
    d ^ h ≡ -1 [mod q] -> power d x (q + 1) ≅ scalar (norm d x) [mod q].
  Proof.
    intro. now rewrite Z.add_1_r, power_succ, frobenius_inert, mul_conjugate by (assumption || lia).
  Qed.

  (** The order of an element of norm 1 divides 2q, q - 1 or q + 1, as (d|q) is 0, 1 or -1. *)
  Theorem unit_order d x : norm d x ≡ 1 [mod q] ->
    exists n, (n = 2 * q \/ n = q - 1 \/ n = q + 1) /\ power d x n ≅ scalar 1 [mod q].
  Proof.
    intro Hx. destruct (euler_cases d) as [E|[E|E]].
    - exists (2 * q). split; auto. rewrite power_double, frobenius_general by lia.
      split; parts; [rewrite <- Hx|]; rewrite E, Z.pow_0_l by lia; apply by_equality; ring.
    - exists (q - 1). split; auto. transitivity (mul d (power d x q) (conjugate x)).
      + replace q with (Z.succ (q - 1)) at 3 by lia. rewrite power_succ by lia.
        transitivity (mul d (power d x (q - 1)) (scalar (norm d x))); [rewrite Hx|];
          apply by_quad_equality; quad_ring.
      + rewrite frobenius_general, E, Z.mul_1_l.
        transitivity (scalar (norm d x)); [|now rewrite Hx]. apply by_quad_equality. quad_ring.
    - exists (q + 1). split; auto. now rewrite frobenius_inert_norm, Hx.
  Qed.
End OddPrime.
