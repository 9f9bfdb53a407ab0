(** What one halving can hide. A forger can cancel an error of small order, so the halvings show a
    claim only up to such an error. Two elements are [close] at level v if their quotient has an
    order that divides 2^v times an odd number. *)
From Lehmer Require Export Quadratic.

Definition close (M v : Z) (x y : quad) :=
  exists odd, 0 < odd /\ Z.Odd odd /\ power 3 x (odd * 2 ^ v) ≅ power 3 y (odd * 2 ^ v) [mod M].

Lemma odd_part n : 0 < n -> exists odd v, 0 < odd /\ Z.Odd odd /\ 0 <= v /\ n = odd * 2 ^ v.
Proof.
  induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)). intro Hn.
  destruct (Z.Even_or_Odd n) as [[half ->]|]; [|exists n, 0; repeat split; trivial; lia].
  destruct (IH half) as (odd & v & ? & ? & ? & ->); try lia.
  exists odd, (Z.succ v). rewrite Z.pow_succ_r by lia. repeat split; trivial; lia.
Qed.

Lemma odd_times a b : Z.Odd a -> Z.Odd b -> Z.Odd (a * b).
Proof. intros [i ->] [j ->]. exists (2 * i * j + i + j). ring. Qed.

Section Modulus.
  Variable M : Z.

  Lemma equal_powers x y m n : 0 <= m -> 0 <= n ->
    power 3 x m ≅ power 3 y m [mod M] -> power 3 x (m * n) ≅ power 3 y (m * n) [mod M].
  Proof. intros Hm Hn E. now rewrite !power_power, E by lia. Qed.

  Lemma cancel_unit u x y : norm 3 u ≡ 1 [mod M] -> mul 3 u x ≅ mul 3 u y [mod M] -> x ≅ y [mod M].
  Proof.
    intros Hu E. assert (undo : forall z, z ≅ mul 3 (conjugate u) (mul 3 u z) [mod M]).
    { intro z. transitivity (mul 3 (scalar (norm 3 u)) z); [rewrite Hu|]; apply by_quad_equality; quad_ring. }
    now rewrite (undo x), E, <- undo.
  Qed.

  Lemma close_congruent v x y : x ≅ y [mod M] -> close M v x y.
  Proof. intro E. exists 1. split; [lia|]. split; [now exists 0 | now rewrite E]. Qed.

  Lemma close_sym v x y : close M v x y -> close M v y x.
  Proof. intros (odd & ? & ? & E). exists odd. now rewrite E. Qed.

  Lemma close_both v x y z t : close M v x y -> close M v z t -> exists odd, 0 < odd /\ Z.Odd odd /\
    power 3 x (odd * 2 ^ v) ≅ power 3 y (odd * 2 ^ v) [mod M] /\
    power 3 z (odd * 2 ^ v) ≅ power 3 t (odd * 2 ^ v) [mod M].
  Proof.
    intros (a & ? & ? & ?) (b & ? & ? & ?). pose proof (Z.pow_nonneg 2 v).
    exists (a * b). split; [lia|]. split; [now apply odd_times|].
    split; [|rewrite (Z.mul_comm a b)]; rewrite Z.mul_shuffle0; apply equal_powers; trivial; nia.
  Qed.

  Lemma close_trans v x y z : close M v x y -> close M v y z -> close M v x z.
  Proof.
    intros A B. destruct (close_both _ _ _ _ _ A B) as (odd & ? & ? & E & F). exists odd. now rewrite E, F.
  Qed.

  Lemma close_power v x y n : 0 <= n -> close M v x y -> close M v (power 3 x n) (power 3 y n).
  Proof.
    intros Hn (odd & ? & ? & E). pose proof (Z.pow_nonneg 2 v). exists odd. do 2 (split; trivial).
    rewrite <- !power_power, (Z.mul_comm n) by nia. apply equal_powers; trivial. nia.
  Qed.

  Lemma close_cancel v u w x y :
    norm 3 u ≡ 1 [mod M] -> close M v u w -> close M v (mul 3 u x) (mul 3 w y) -> close M v x y.
  Proof.
    intros Hu A B. destruct (close_both _ _ _ _ _ A B) as (odd & ? & ? & E & F).
    pose proof (Z.pow_nonneg 2 v). exists odd. do 2 (split; trivial).
    rewrite !power_mul, <- E in F by nia. apply cancel_unit in F; trivial. apply unit_power; trivial. nia.
  Qed.

  Lemma close_weaken v w x y : 0 <= v <= w -> close M v x y -> close M w x y.
  Proof.
    intros Hv (odd & ? & ? & E). exists odd. do 2 (split; trivial).
    replace w with (v + (w - v)) by ring. rewrite Z.pow_add_r, Z.mul_assoc by lia.
    apply equal_powers; trivial; nia.
  Qed.

  (** An exponent below 2^w has fewer than w factors 2. *)
  Lemma close_root w v x y n : 0 <= w -> 0 <= v -> 0 < n < 2 ^ w ->
    close M v (power 3 x n) (power 3 y n) -> close M (v + w) x y.
  Proof.
    intros Hw Hv Hn (a & ? & ? & E). destruct (odd_part n) as (b & twos & ? & ? & ? & Hb); [lia|].
    assert (twos < w) by (apply (Z.pow_lt_mono_r_iff 2); nia).
    apply (close_weaken (v + twos)); [lia|]. exists (a * b). split; [lia|]. split; [now apply odd_times|].
    replace (a * b * 2 ^ (v + twos)) with (n * (a * 2 ^ v)) by (rewrite Hb, Z.pow_add_r by lia; ring).
    now rewrite !(power_power 3 _ n) by nia.
  Qed.

  (** [truth] is the true middle, and [half] the exponent of half the claim. If two challenges of w bits both
      give a halved claim that nearly holds, then the middle is nearly true, and so is the claim itself. *)
  Theorem two_challenges w v half truth middle y r r' :
    0 <= w -> 0 <= v -> 0 <= half -> 0 <= r < r' -> r' < 2 ^ w ->
    norm 3 truth ≡ 1 [mod M] -> norm 3 middle ≡ 1 [mod M] ->
    let halved r := close M v (mul 3 (power 3 truth r) (power 3 middle half)) (mul 3 (power 3 middle r) y) in
    halved r -> halved r' -> close M (v + w) (power 3 truth half) y.
  Proof.
    intros Hw Hv Hhalf Hr Hr' Htruth Hmiddle halved A B. unfold halved in *.
    assert (near : close M (v + w) truth middle).
    { apply (close_root w v _ _ (r' - r)); [lia..|]. refine (close_cancel _ _ _ _ _ _ A _).
      - now rewrite norm_mul, (unit_power M 3 truth), (unit_power M 3 middle) by (trivial; lia).
      - replace r' with (r + (r' - r)) in B by ring. rewrite !power_add in B by lia.
        refine (close_trans _ _ _ _ _ (close_trans _ _ _ _ B _));
          apply close_congruent, by_quad_equality; quad_ring. }
    apply (close_trans _ _ (power 3 middle half)); [now apply close_power|].
    apply (close_cancel _ (power 3 truth r) (power 3 middle r)).
    - apply unit_power; trivial. lia.
    - apply close_power; trivial. lia.
    - apply (close_weaken v); trivial. lia.
  Qed.
End Modulus.
