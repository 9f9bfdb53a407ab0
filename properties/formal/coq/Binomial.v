(** (x + y)^q = x^q + y^q modulo a prime q, because q divides the inner binomial coefficients. *)
From Lehmer Require Export Quadratic.

Fixpoint choose (n k : nat) : Z :=
  match n, k with
  | _, O => 1
  | O, S _ => 0
  | S n, S j => choose n j + choose n k
  end.

Lemma choose_0 n : choose n 0 = 1.
Proof. now destruct n. Qed.

Lemma choose_above n : forall k, (n < k)%nat -> choose n k = 0.
Proof. induction n as [|n IH]; intros [|k] H; cbn; rewrite ?IH; lia. Qed.

Lemma choose_all n : choose n n = 1.
Proof. induction n as [|n IH]; cbn; [|rewrite IH, choose_above]; lia. Qed.

Lemma choose_next n : forall k,
  (Z.of_nat k + 1) * choose n (S k) = (Z.of_nat n - Z.of_nat k) * choose n k.
Proof.
  induction n as [|n IH]; intros [|k]; cbn [choose]; try lia.
  - specialize (IH O). rewrite choose_0 in *. lia.
  - pose proof (IH k). pose proof (IH (S k)). rewrite !Nat2Z.inj_succ in *. lia.
Qed.

Lemma prime_divides_choose n k :
  prime (Z.of_nat n) -> (S k < n)%nat -> choose n (S k) ≡ 0 [mod Z.of_nat n].
Proof.
  intros Hn Hk. induction k as [k IH] using lt_wf_ind.
  destruct (no_zero_divisors _ (Z.of_nat k + 1) (choose n (S k)) Hn) as [H|]; trivial.
  - rewrite choose_next. destruct k.
    + apply (by_multiple (choose n 0)). lia.
    + now rewrite IH, Z.mul_0_r by lia.
  - contradict H. apply small_not_zero. lia.
Qed.

Section Expansion.
  Variables (d : Z) (x y : quad).

  Definition term (n k : nat) :=
    mul d (scalar (choose n k))
      (mul d (power d x (Z.of_nat k)) (power d y (Z.of_nat n - Z.of_nat k))).

  (** The terms 0..k of the expansion of (x + y)^n. *)
  Fixpoint terms (n k : nat) :=
    match k with O => term n O | S j => add (terms n j) (term n k) end.

  Lemma term_first n : term n 0 = power d y (Z.of_nat n).
  Proof. unfold term. rewrite choose_0, Z.sub_0_r, power_0. quad_ring. Qed.

  Lemma term_last n : term n n = power d x (Z.of_nat n).
  Proof. unfold term. rewrite choose_all, Z.sub_diag, power_0. quad_ring. Qed.

  Lemma term_pascal n k :
    (k < n)%nat -> term (S n) (S k) = add (mul d x (term n k)) (mul d y (term n (S k))).
  Proof.
    intro. unfold term. cbn [choose]. rewrite !Nat2Z.inj_succ.
    replace (Z.succ _ - _) with (Z.of_nat n - Z.of_nat k) by lia.
    replace (Z.of_nat n - Z.of_nat k) with (Z.succ (Z.of_nat n - Z.succ (Z.of_nat k))) by lia.
    rewrite !power_succ by lia. quad_ring.
  Qed.

  Lemma terms_pascal n k :
    (k <= n)%nat -> add (terms (S n) k) (mul d x (term n k)) = mul d (add x y) (terms n k).
  Proof.
    induction k as [|k IH]; intro; cbn [terms].
    - rewrite !term_first, Nat2Z.inj_succ, power_succ by lia. quad_ring.
    - transitivity (add (mul d (add x y) (terms n k)) (mul d (add x y) (term n (S k)))).
      + rewrite <- IH, term_pascal by lia. quad_ring.
      + quad_ring.
  Qed.

  Theorem binomial n : power d (add x y) (Z.of_nat n) = terms n n.
  Proof.
    induction n as [|n IH]; cbn [terms]; [now rewrite term_first|].
    now rewrite term_last, Nat2Z.inj_succ, !power_succ, IH, <- terms_pascal, term_last by lia.
  Qed.

  Lemma inner_terms_vanish n k : prime (Z.of_nat n) -> (k < n)%nat ->
    terms n k ≅ power d y (Z.of_nat n) [mod Z.of_nat n].
  Proof.
    intros Hn Hk. induction k as [|k IH]; cbn [terms]; [now rewrite term_first|].
    unfold term. rewrite IH, prime_divides_choose by (assumption || lia).
    apply by_quad_equality. quad_ring.
  Qed.

  Theorem frobenius_additive q :
    prime q -> power d (add x y) q ≅ add (power d x q) (power d y q) [mod q].
  Proof.
    intro Hq. pose proof (prime_ge_2 q Hq).
    assert (exists n, q = Z.of_nat (S n)) as [n ->] by (exists (Z.to_nat (q - 1)); lia).
    rewrite binomial. cbn [terms]. rewrite term_last, inner_terms_vanish by auto.
    apply by_quad_equality. quad_ring.
  Qed.
End Expansion.
