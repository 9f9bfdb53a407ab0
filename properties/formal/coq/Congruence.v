(** Congruence of integers, set up so that [rewrite] works under + - * and ^. *)
From Coq Require Export ZArith Znumtheory Lia Morphisms Setoid.
From Lehmer Require Export Iterate.
Open Scope Z_scope.

Variant congruent (m a b : Z) : Prop := divides_difference : (m | a - b) -> congruent m a b.
Notation "a ≡ b [mod m ]" := (congruent m a b) (at level 70, b at next level).

Definition is_square (m a : Z) : Prop := exists root, root * root ≡ a [mod m].

Lemma by_multiple c m a b : a - b = c * m -> a ≡ b [mod m].
Proof. split. now exists c. Qed.

(** x ≡ y follows from a ≡ b when x - y is c (a - b). *)
Lemma by_scaling c {m a b} x y : a ≡ b [mod m] -> x - y = c * (a - b) -> x ≡ y [mod m].
Proof. intros [H] E. split. rewrite E. now apply Z.divide_mul_r. Qed.

Lemma by_equality m a b : a = b -> a ≡ b [mod m].
Proof. intros. apply (by_multiple 0). lia. Qed.

#[export] Instance congruent_equivalence m : Equivalence (congruent m).
Proof.
  split.
  - intro. now apply by_equality.
  - intros a b H. apply (by_scaling (-1) _ _ H). ring.
  - intros a b c [[i Hi]] [[j Hj]]. apply (by_multiple (i + j)). lia.
Qed.

#[export] Instance add_congruent m : Proper (congruent m ==> congruent m ==> congruent m) Z.add.
Proof. intros a b [[i Hi]] c d [[j Hj]]. apply (by_multiple (i + j)). lia. Qed.

#[export] Instance sub_congruent m : Proper (congruent m ==> congruent m ==> congruent m) Z.sub.
Proof. intros a b [[i Hi]] c d [[j Hj]]. apply (by_multiple (i - j)). lia. Qed.

#[export] Instance opp_congruent m : Proper (congruent m ==> congruent m) Z.opp.
Proof. intros a b H. apply (by_scaling (-1) _ _ H). ring. Qed.

#[export] Instance mul_congruent m : Proper (congruent m ==> congruent m ==> congruent m) Z.mul.
Proof.
  intros a b H c d H'. transitivity (b * c).
  - apply (by_scaling c _ _ H). ring.
  - apply (by_scaling b _ _ H'). ring.
Qed.

#[export] Instance pow_congruent m : Proper (congruent m ==> eq ==> congruent m) Z.pow.
Proof.
  intros a b H n ? <-. destruct (Z.lt_ge_cases n 0) as [Hn|Hn].
  - now rewrite !Z.pow_neg_r.
  - count_induction n; [reflexivity|]. rewrite !Z.pow_succ_r by lia. now apply mul_congruent.
Qed.

Lemma mod_congruent m a : a mod m ≡ a [mod m].
Proof. apply (by_multiple (- (a / m))). pose proof (Z_div_mod_eq_full a m). lia. Qed.

Lemma congruent_iff_mod m a b : a ≡ b [mod m] <-> a mod m = b mod m.
Proof.
  split.
  - intros [[c H]]. replace a with (b + c * m) by lia. apply Z_mod_plus_full.
  - intro H. now rewrite <- (mod_congruent m a), H, mod_congruent.
Qed.

Lemma congruent_zero m a : a ≡ 0 [mod m] <-> (m | a).
Proof. split; [intros [H]|split]; now rewrite Z.sub_0_r in *. Qed.

Lemma congruent_divisor q m a b : (q | m) -> a ≡ b [mod m] -> a ≡ b [mod q].
Proof. intros Hq [H]. split. now transitivity m. Qed.

Lemma small_not_zero m a : 0 < a < m -> ~ a ≡ 0 [mod m].
Proof. intros Ha H%congruent_zero%Z.divide_pos_le; lia. Qed.

Lemma one_not_minus_one m : 2 < m -> ~ 1 ≡ -1 [mod m].
Proof. intros Hm H. apply (small_not_zero m 2); [lia|]. now apply (by_scaling 1 _ _ H). Qed.

Lemma half_exists m : Z.Odd m -> exists half, 2 * half ≡ 1 [mod m].
Proof. intros [n ->]. exists (n + 1). apply (by_multiple 1). ring. Qed.

Lemma cancel_two m a b : Z.Odd m -> 2 * a ≡ 2 * b [mod m] -> a ≡ b [mod m].
Proof.
  intros [n ->] [[c H]]. apply (by_multiple (a - b - n * c)).
  replace (a - b) with ((a - b) * (2 * n + 1) - n * (2 * a - 2 * b)) at 1 by ring.
  rewrite H. ring.
Qed.

Lemma no_zero_divisors q a b : prime q -> a * b ≡ 0 [mod q] -> a ≡ 0 [mod q] \/ b ≡ 0 [mod q].
Proof. rewrite !congruent_zero. intro. now apply prime_mult. Qed.

Lemma square_roots q a b : prime q -> a * a ≡ b * b [mod q] -> a ≡ b [mod q] \/ a ≡ - b [mod q].
Proof.
  intros Hq H. destruct (no_zero_divisors q (a - b) (a + b) Hq) as [E|E].
  - apply (by_scaling 1 _ _ H). ring.
  - left. apply (by_scaling 1 _ _ E). ring.
  - right. apply (by_scaling 1 _ _ E). ring.
Qed.
