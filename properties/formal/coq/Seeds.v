(** For a prime M, the seeds that reach 0 at step p - 2 are exactly the valid ones, and the seeds in
    common use are valid. Both come down to the arithmetic of Euler's χ(a) = a^((M-1)/2). *)
From Coq Require Import List.
From Lehmer Require Export Sufficiency Necessity.
Import ListNotations.

Section MersennePrime.
  Variable p : Z.
  Notation M := (mersenne p).
  Notation chi a := (a ^ (2 ^ (p - 1) - 1)).
  Hypothesis p_ge_3 : 3 <= p.
  Hypothesis M_prime : prime M.

  Let halved := mersenne_halved p p_ge_3.
  Let half_odd := mersenne_half_odd p p_ge_3.
  Let M_ge_7 := mersenne_ge_7 p p_ge_3.

  Lemma valid_by_chi s : chi (s - 2) ≡ 1 [mod M] -> chi (s + 2) ≡ -1 [mod M] -> valid_seed M s.
  Proof. split; [now apply (euler_square _ _ M_prime halved) | now apply mersenne_euler]. Qed.

  (** ** A seed that reaches 0 is valid *)

  (** Were s + 2 = u^2, the sequence could start a step earlier, from u, and reach 0 at step p - 1.
      That takes an element of order 2^(p+1), and there is none. *)
  Lemma plus_two_not_square s : ll M s (p - 2) = 0 -> ~ is_square M (s + 2).
  Proof.
    intros H [u Hu]. pose proof (mersenne_odd p p_ge_3) as Hodd.
    assert (earlier : ll M u (1 + (p - 2)) = 0).
    { rewrite <- H. unfold ll. rewrite steps_compose by lia. f_equal.
      apply congruent_iff_mod. rewrite mod_congruent, Hu. apply by_equality. ring. }
    destruct (element_of_seed M u Hodd) as (d & x & Hx & Htrace).
    apply (minus_one_of_zero M d x) in earlier; trivial; [|lia].
    replace (1 + (p - 2) + 1) with p in earlier by ring.
    destruct (unit_order _ _ M_prime halved d x Hx) as (n & Hn & Hone).
    apply (order_of_root M d p), Z.divide_pos_le in Hone; trivial; unfold mersenne in *; lia.
  Qed.

  (** -s has the same square as s, so 2 - s is no square either; and -1 is none. *)
  Theorem seeds_that_reach_zero s : ll M s (p - 2) = 0 <-> valid_seed M s.
  Proof.
    split; [intro H | now apply necessity].
    assert (negated : ll M (- s) (p - 2) = 0).
    { rewrite <- H. unfold ll. replace (p - 2) with (1 + (p - 3)) by ring.
      rewrite !steps_compose by lia. f_equal.
      apply congruent_iff_mod. rewrite !mod_congruent. apply by_equality. ring. }
    apply plus_two_not_square, mersenne_euler in H, negated; trivial.
    apply valid_by_chi; trivial. replace (s - 2) with (- (- s + 2)) by ring.
    now rewrite Z.pow_opp_odd, negated.
  Qed.

  (** ** The seeds in common use *)

  Lemma chi_square c : ~ c ≡ 0 [mod M] -> chi (c * c) ≡ 1 [mod M].
  Proof. rewrite Z.pow_mul_l. now destruct (fermat_unit _ _ M_prime halved c). Qed.

  Lemma chi_two : chi 2 ≡ 1 [mod M].
  Proof.
    destruct (two_is_square p) as [r Hr]; auto using exponent_odd.
    transitivity (chi (r * r)); [now rewrite Hr|]. apply chi_square. intro E.
    rewrite E in Hr. apply (small_not_zero M 2); [lia | now symmetry].
  Qed.

  Lemma chi_three : chi 3 ≡ -1 [mod M].
  Proof. now apply mersenne_euler, three_is_not_square. Qed.

  Lemma chi_small_square c : In c [5; 11; 19] -> chi (c * c) ≡ 1 [mod M].
  Proof.
    intro Hc. apply chi_square. intros Hdiv%congruent_zero. cbn [In] in Hc.
    destruct (mersenne_7_mod_24 p) as (m & ? & E); auto using exponent_odd.
    assert (M <= c) by (apply Z.divide_pos_le; trivial; lia).
    replace M with 7 in Hdiv by lia. destruct Hdiv. lia.
  Qed.

  (** For each of the usual seeds, s - 2 is 2 times a square and s + 2 is 3 or 6 times one. *)
  Theorem usual_seeds_valid s : In s [4; 10; 52; 724; 970] -> valid_seed M s.
  Proof.
    assert (shape : forall below above, chi below ≡ 1 [mod M] -> chi above ≡ 1 [mod M] ->
      s - 2 = 2 * below -> s + 2 = 3 * above -> valid_seed M s).
    { intros below above Hbelow Habove E F. apply valid_by_chi.
      - now rewrite E, Z.pow_mul_l, chi_two, Hbelow.
      - now rewrite F, Z.pow_mul_l, chi_three, Habove. }
    assert (times : forall a b, chi a ≡ 1 [mod M] -> chi b ≡ 1 [mod M] -> chi (a * b) ≡ 1 [mod M]).
    { intros a b Ha Hb. now rewrite Z.pow_mul_l, Ha, Hb. }
    assert (one : chi 1 ≡ 1 [mod M]) by now rewrite Z.pow_1_l by lia.
    assert (nine : chi (3 * 3) ≡ 1 [mod M]) by now rewrite Z.pow_mul_l, chi_three.
    intros [<-|[<-|[<-|[<-|[<-|[]]]]]];
      [ apply (shape 1 2)
      | apply (shape (2 * 2) (2 * 2))
      | apply (shape (5 * 5) (2 * (3 * 3)))
      | apply (shape (19 * 19) (2 * (11 * 11)))
      | apply (shape (2 * 2 * (11 * 11)) (2 * 2 * (3 * 3) * (3 * 3))) ];
      auto 8 using chi_two, chi_small_square with datatypes.
  Qed.

  (** s - 2 = -3 s^2 and s + 2 = 6 s^2. *)
  Theorem two_thirds_valid s : 3 * s ≡ 2 [mod M] -> valid_seed M s.
  Proof.
    intro H. assert (Hs : chi (s * s) ≡ 1 [mod M]).
    { apply chi_square. intro E. rewrite E in H. apply (small_not_zero M 2); [lia | now symmetry]. }
    apply valid_by_chi.
    - rewrite (by_scaling (s + 1) (s - 2) (- (3 * (s * s))) H) by ring.
      now rewrite Z.pow_opp_odd, Z.pow_mul_l, chi_three, Hs.
    - rewrite (by_scaling (- 2 * s - 1) (s + 2) (2 * (3 * (s * s))) H) by ring.
      now rewrite (Z.pow_mul_l 2), (Z.pow_mul_l 3), chi_two, chi_three, Hs.
  Qed.
End MersennePrime.
