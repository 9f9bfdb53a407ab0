(** The sequences again, with the fold in place of long division, for the extracted checker.
    Each is proved equal to its definition. *)
From Lehmer Require Export Tests.

(** x mod M. After the fold, the quotient is so small that the division takes linear time. *)
Definition wrap (p x : Z) :=
  let high := Z.shiftr x p in (x - Z.shiftl high p + high) mod (Z.shiftl 1 p - 1).

Definition folded (step : Z -> Z) (p seed k : Z) := Z.iter k (fun x => wrap p (step x)) (wrap p seed).
Definition folded_ll := folded (fun s => s * s - 2).
Definition folded_reix := folded (fun r => 2 * (r * r) - 1).
Definition folded_prp := folded (fun x => x * x).

Definition folded_mul (p x y : Z) := wrap p (x * y).

Definition folded_verdict (p : Z) := if p <? 3 then p =? 2 else folded_ll p 4 (p - 2) =? 0.

Definition wrap_parts (p : Z) (x : quad) := Quad (wrap p (rational x)) (wrap p (radical x)).
Definition times (p : Z) (x y : quad) := wrap_parts p (mul 3 x y).

Definition square (p : Z) (x : quad) :=
  let (a, b) := x in let ab := a * b in wrap_parts p (Quad ((a + b) * (a + 3 * b) - 4 * ab) (2 * ab)).

Definition folded_squarings (p : Z) (x : quad) (k : Z) := Z.iter k (square p) (wrap_parts p x).

(** x^n, by the binary digits of n. *)
Fixpoint raise_positive (p : Z) (x : quad) (n : positive) :=
  match n with
  | xH => x
  | xO half => square p (raise_positive p x half)
  | xI half => times p x (square p (raise_positive p x half))
  end.
Definition raise (p : Z) (x : quad) (n : Z) :=
  match n with Zpos n => raise_positive p x n | _ => scalar 1 end.

Section Correct.
  Variable p : Z.
  Notation M := (mersenne p).
  Hypothesis p_ge_0 : 0 <= p.

  Lemma wrap_correct x : wrap p x = x mod M.
  Proof.
    unfold wrap. rewrite Z.shiftl_1_l, Z.shiftl_mul_pow2 by lia. apply congruent_iff_mod.
    apply (by_multiple (- Z.shiftr x p)). unfold mersenne. ring.
  Qed.

  Lemma folded_correct step seed k :
    folded step p seed k = Z.iter k (fun x => step x mod M) (seed mod M).
  Proof. apply (iter_related eq); [|intros ? ? ->]; apply wrap_correct. Qed.

  Theorem folded_ll_correct seed k : folded_ll p seed k = ll M seed k.
  Proof. apply folded_correct. Qed.

  Theorem folded_reix_correct seed k : folded_reix p seed k = reix M seed k.
  Proof. apply folded_correct. Qed.

  Theorem folded_prp_correct seed k : folded_prp p seed k = prp M seed k.
  Proof. apply folded_correct. Qed.

  Theorem folded_mul_correct x y : folded_mul p x y = (x * y) mod M.
  Proof. apply wrap_correct. Qed.

  Lemma wrap_parts_correct x : wrap_parts p x = reduce M x.
  Proof. unfold wrap_parts. now rewrite !wrap_correct. Qed.

  Lemma square_times x : square p x = times p x x.
  Proof. destruct x. unfold square, times. f_equal. quad_ring. Qed.

  Theorem folded_squarings_correct x k : folded_squarings p x k = squarings M x k.
  Proof. apply (iter_related eq); [|intros ? ? ->; rewrite square_times]; apply wrap_parts_correct. Qed.

  Lemma times_correct x y : times p x y ≅ mul 3 x y [mod M].
  Proof. unfold times. rewrite wrap_parts_correct. apply reduce_congruent. Qed.

  Lemma raise_correct x n : raise p x n ≅ power 3 x n [mod M].
  Proof.
    destruct n as [|n|n]; try reflexivity. cbn [raise].
    induction n as [n IH|n IH|]; cbn [raise_positive]; rewrite ?square_times.
    - rewrite (Pos2Z.inj_xI n), Z.add_1_r, power_succ, power_double by lia.
      now rewrite !times_correct, IH.
    - rewrite (Pos2Z.inj_xO n), power_double by lia. now rewrite times_correct, IH.
    - now rewrite power_1.
  Qed.
End Correct.

Theorem folded_verdict_correct p : prime (2 ^ p - 1) <-> folded_verdict p = true.
Proof.
  unfold folded_verdict. destruct (Z.ltb_spec p 3); rewrite Z.eqb_eq.
  - now apply small_exponents.
  - rewrite folded_ll_correct by lia. now apply lucas_lehmer_test.
Qed.
