(** The factors that P-1 must find. Stage 1 computes x = 3^E mod n. Stage 2 multiplies terms
    x^(c^2) - x^(b^2), and each covers the two numbers c - b and c + b. A gcd with n ends each stage. *)
From Coq Require Import List.
From Lehmer Require Export Factors.
Open Scope Z_scope.

Definition stage_one (n E : Z) := 3 ^ E mod n.

Definition stage_two (n x : Z) (pairs : list (Z * Z)) :=
  fold_left (fun product '(c, b) => (product * (x ^ (c * c) - x ^ (b * b))) mod n) pairs 1.

Definition covers (pairs : list (Z * Z)) (B1 B2 : Z) :=
  forall s, prime s -> B1 < s <= B2 -> exists c b, In (c, b) pairs /\ (s = c - b \/ s = c + b).

Definition has_order (q x s : Z) := 0 < s /\ x ^ s ≡ 1 [mod q] /\ forall k, 0 < k < s -> ~ x ^ k ≡ 1 [mod q].

Lemma power_mod_order q x s e : 0 < s -> 0 <= e -> x ^ s ≡ 1 [mod q] -> x ^ e ≡ x ^ (e mod s) [mod q].
Proof.
  intros Hs He E. pose proof (Z.mod_pos_bound e s Hs). assert (0 <= e / s) by now apply Z.div_pos.
  rewrite (Z_div_mod_eq_full e s) at 1. now rewrite Z.pow_add_r, Z.pow_mul_r, E, Z.pow_1_l, Z.mul_1_l by lia.
Qed.

Lemma stage_two_finds n q x s pairs B1 B2 : (q | n) -> covers pairs B1 B2 -> prime s -> B1 < s <= B2 ->
  x ^ s ≡ 1 [mod q] -> (q | Z.gcd (stage_two n x pairs) n).
Proof.
  intros Hn Hcovers Hs Hrange E. destruct (Hcovers s Hs Hrange) as (c & b & Hin & Hpair).
  pose proof (prime_ge_2 s Hs). assert (Hterm : x ^ (c * c) ≡ x ^ (b * b) [mod q]).
  { rewrite (power_mod_order q x s (c * c)), (power_mod_order q x s (b * b))
      by (auto using Z.square_nonneg; lia).
    apply by_equality. f_equal. apply congruent_iff_mod.
    destruct Hpair as [-> | ->]; [apply (by_multiple (c + b)) | apply (by_multiple (c - b))]; ring. }
  apply Z.gcd_greatest, Hn. apply congruent_zero. unfold stage_two. rewrite <- fold_left_rev_right.
  apply in_rev in Hin. induction (rev pairs) as [|[c' b'] rest IH]; [easy|]. cbn [fold_right].
  rewrite (congruent_divisor q n _ _ Hn (mod_congruent n _)). destruct Hin as [[= -> ->]|Hin].
  - rewrite Hterm. apply by_equality. ring.
  - now rewrite (IH Hin).
Qed.

Lemma stage_one_congruent n q E : (q | n) -> stage_one n E ≡ 3 ^ E [mod q].
Proof. intro Hn. apply (congruent_divisor q n _ _ Hn), mod_congruent. Qed.

Lemma stage_one_finds n q E : (q | n) -> 3 ^ E ≡ 1 [mod q] -> (q | Z.gcd (stage_one n E - 1) n).
Proof. intros Hn H. apply Z.gcd_greatest, Hn. apply congruent_zero. now rewrite stage_one_congruent, H. Qed.

(** For E > 0 this leaves out q = 3, where 3^E has no order. *)
Theorem pm1_finds n q E s pairs B1 B2 : (q | n) -> has_order q (3 ^ E) s -> let x := stage_one n E in
  (s = 1 -> (q | Z.gcd (x - 1) n)) /\
  (prime s -> B1 < s <= B2 -> covers pairs B1 B2 -> (q | Z.gcd (stage_two n x pairs) n)).
Proof.
  intros Hn (_ & Hone & _) x. split.
  - intros ->. rewrite Z.pow_1_r in Hone. now apply stage_one_finds.
  - intros. apply (stage_two_finds n q x s pairs B1 B2); trivial. unfold x. now rewrite stage_one_congruent.
Qed.

(** The usual rule follows from Fermat's theorem: q - 1 divides E, or E times one prime of stage 2. *)
Theorem pm1_finds_smooth n q E s pairs B1 B2 : prime q -> q <> 3 -> (q | n) -> 0 <= E ->
  let x := stage_one n E in
  ((q - 1 | E) -> (q | Z.gcd (x - 1) n)) /\
  ((q - 1 | E * s) -> prime s -> B1 < s <= B2 -> covers pairs B1 B2 -> (q | Z.gcd (stage_two n x pairs) n)).
Proof.
  intros Hq Hbase Hn HE x. pose proof (prime_ge_2 q Hq).
  assert (multiple : forall e, 0 <= e -> (q - 1 | e) -> 3 ^ e ≡ 1 [mod q]).
  { intros e He Hdiv. rewrite (power_mod_order q 3 (q - 1)), (Zdivide_mod _ _ Hdiv); [easy | lia | easy |].
    apply fermat_one; trivial. rewrite congruent_zero. contradict Hbase.
    now apply prime_div_prime; [| apply prime_3 |]. }
  split; [intro; now apply stage_one_finds, multiple|].
  intros Hdiv Hs Hrange Hcovers. pose proof (prime_ge_2 s Hs).
  apply (stage_two_finds n q x s pairs B1 B2); trivial. unfold x.
  rewrite stage_one_congruent, <- Z.pow_mul_r by (trivial; lia). apply multiple; trivial. lia.
Qed.
