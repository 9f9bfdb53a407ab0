(** The ring Z[√d]. The tests use d = 3; the proofs for a general seed choose their own d. *)
From Lehmer Require Export Congruence.

(** [Quad a b] is a + b√d. *)
Record quad := Quad { rational : Z; radical : Z }.

Definition scalar (a : Z) := Quad a 0.
Definition add (x y : quad) := Quad (rational x + rational y) (radical x + radical y).
Definition mul (d : Z) (x y : quad) :=
  Quad (rational x * rational y + d * (radical x * radical y))
       (rational x * radical y + radical x * rational y).
Definition power (d : Z) (x : quad) (n : Z) := Z.iter n (mul d x) (scalar 1).
Definition conjugate (x : quad) := Quad (rational x) (- radical x).
Definition norm (d : Z) (x : quad) := rational x * rational x - d * (radical x * radical x).
Definition reduce (m : Z) (x : quad) := Quad (rational x mod m) (radical x mod m).

Variant quad_congruent (m : Z) (x y : quad) : Prop := both_parts :
  rational x ≡ rational y [mod m] -> radical x ≡ radical y [mod m] -> quad_congruent m x y.
Notation "x ≅ y [mod m ]" := (quad_congruent m x y) (at level 70, y at next level).

Lemma quad_eq x y : rational x = rational y -> radical x = radical y -> x = y.
Proof. destruct x, y; cbn; congruence. Qed.

Ltac parts := unfold norm in *; cbn [rational radical scalar add mul conjugate reduce] in *.
Ltac quad_ring := apply quad_eq; parts; ring.

(** ** Identities *)

Lemma mul_conjugate d x : mul d x (conjugate x) = scalar (norm d x).
Proof. quad_ring. Qed.

Theorem conjugate_add x y : conjugate (add x y) = add (conjugate x) (conjugate y).
Proof. quad_ring. Qed.

Theorem conjugate_mul d x y : conjugate (mul d x y) = mul d (conjugate x) (conjugate y).
Proof. quad_ring. Qed.

Theorem norm_mul d x y : norm d (mul d x y) = norm d x * norm d y.
Proof. parts. ring. Qed.

Lemma power_0 d x : power d x 0 = scalar 1.
Proof. reflexivity. Qed.

Lemma power_1 d x : power d x 1 = x.
Proof. change (mul d x (scalar 1) = x). quad_ring. Qed.

Lemma power_succ d x n : 0 <= n -> power d x (Z.succ n) = mul d x (power d x n).
Proof. apply iter_succ. Qed.

Lemma power_add d x m n :
  0 <= m -> 0 <= n -> power d x (m + n) = mul d (power d x m) (power d x n).
Proof.
  intros Hm Hn. count_induction n.
  - rewrite Z.add_0_r, power_0. quad_ring.
  - rewrite Z.add_succ_r, !power_succ, IH by lia. quad_ring.
Qed.

Lemma power_double d x n : 0 <= n -> power d x (2 * n) = mul d (power d x n) (power d x n).
Proof. intro. now rewrite <- Z.add_diag, power_add. Qed.

Lemma power_power d x m n : 0 <= m -> 0 <= n -> power d x (m * n) = power d (power d x m) n.
Proof.
  intros Hm Hn. count_induction n.
  - now rewrite Z.mul_0_r.
  - rewrite Z.mul_succ_r, power_add, power_succ, IH by nia. quad_ring.
Qed.

Lemma power_mul d x y n : 0 <= n -> power d (mul d x y) n = mul d (power d x n) (power d y n).
Proof.
  intro Hn. count_induction n; rewrite ?power_0, ?power_succ, ?IH by lia; quad_ring.
Qed.

Lemma power_scalar d a n : 0 <= n -> power d (scalar a) n = scalar (a ^ n).
Proof.
  intro Hn. count_induction n; [reflexivity|].
  rewrite power_succ, IH, Z.pow_succ_r by lia. quad_ring.
Qed.

Lemma power_conjugate d x n : 0 <= n -> power d (conjugate x) n = conjugate (power d x n).
Proof.
  intro Hn. count_induction n; [reflexivity|]. now rewrite !power_succ, IH, conjugate_mul.
Qed.

Lemma norm_power d x n : 0 <= n -> norm d (power d x n) = norm d x ^ n.
Proof.
  intro Hn. count_induction n.
  - rewrite power_0. parts. ring.
  - now rewrite power_succ, norm_mul, IH, Z.pow_succ_r.
Qed.

(** ** Every operation respects congruence *)

#[export] Instance quad_equivalence m : Equivalence (quad_congruent m).
Proof.
  split; [now split | intros x y []; now split |].
  intros x y z [] []. split; etransitivity; eassumption.
Qed.

#[export] Instance Quad_congruent m :
  Proper (congruent m ==> congruent m ==> quad_congruent m) Quad.
Proof. now split. Qed.

#[export] Instance scalar_congruent m : Proper (congruent m ==> quad_congruent m) scalar.
Proof. now split. Qed.

#[export] Instance rational_congruent m : Proper (quad_congruent m ==> congruent m) rational.
Proof. now intros x y []. Qed.

#[export] Instance quad_add_congruent m :
  Proper (quad_congruent m ==> quad_congruent m ==> quad_congruent m) add.
Proof. intros x y [] z t []. split; now apply add_congruent. Qed.

#[export] Instance quad_mul_congruent m d :
  Proper (quad_congruent m ==> quad_congruent m ==> quad_congruent m) (mul d).
Proof. intros x y [A B] z t [C D]. split; parts; now rewrite A, B, C, D. Qed.

#[export] Instance power_congruent m d :
  Proper (quad_congruent m ==> eq ==> quad_congruent m) (power d).
Proof.
  intros x y H n ? <-. apply (iter_related (quad_congruent m)); [reflexivity|].
  intros. now apply quad_mul_congruent.
Qed.

#[export] Instance norm_congruent m d : Proper (quad_congruent m ==> congruent m) (norm d).
Proof. intros x y [A B]. parts. now rewrite A, B. Qed.

Lemma by_quad_equality m x y : x = y -> x ≅ y [mod m].
Proof. now intros ->. Qed.

Lemma reduce_congruent m x : reduce m x ≅ x [mod m].
Proof. split; apply mod_congruent. Qed.

Lemma congruent_iff_reduce m x y : x ≅ y [mod m] <-> reduce m x = reduce m y.
Proof.
  split.
  - intros []. apply quad_eq; now apply congruent_iff_mod.
  - intro H. now rewrite <- (reduce_congruent m x), H, reduce_congruent.
Qed.

(** ** Elements of norm 1 *)

Lemma unit_power m d x n : 0 <= n -> norm d x ≡ 1 [mod m] -> norm d (power d x n) ≡ 1 [mod m].
Proof. intros Hn H. now rewrite norm_power, H, Z.pow_1_l. Qed.

Lemma unit_square m d x :
  norm d x ≡ 1 [mod m] -> rational (mul d x x) ≡ 2 * (rational x * rational x) - 1 [mod m].
Proof. intro H. apply (by_scaling (-1) _ _ H). parts. ring. Qed.
