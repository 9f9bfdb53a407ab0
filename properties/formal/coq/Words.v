(** The sequences again, on trees of 63-bit machine words (Bignums: Karatsuba products) and with the
    fold in place of division. Each is proved equal to its definition in Sequences.v. *)
From Bignums Require Import BigN.
From Lehmer Require Export Mersenne.

Local Notation "[ x ]" := (BigN.to_Z x).
Local Infix "⊕" := BigN.add (at level 50, left associativity).
Local Infix "⊗" := BigN.mul (at level 40, left associativity).

Definition words (x : Z) := BigN.of_N (Z.to_N x).

Lemma words_value x : 0 <= x -> [words x] = x.
Proof. intro. unfold words. rewrite BigN.spec_of_N. lia. Qed.

(** Two folds nearly always bring a product below M. The division is there for the rare value that
    is still too large, and it spares the proof any bound on x. *)
Definition word_reduce (p M x : bigN) :=
  let fold x := BigN.land x M ⊕ BigN.shiftr x p in
  let y := fold (fold x) in
  if BigN.ltb y M then y else BigN.modulo y M.

Section Exponent.
  Variable p : Z.

  (** The [let]s are evaluated once, not at every step. Words have no sign: -c is written M - c. *)
  Definition word_ll (seed k : Z) :=
    let reduce := word_reduce (words p) (words (mersenne p)) in
    let minus_two := words (mersenne p - 2) in
    Z.iter k (fun s => reduce (BigN.square s ⊕ minus_two)) (words (seed mod mersenne p)).

  Definition word_reix (seed k : Z) :=
    let reduce := word_reduce (words p) (words (mersenne p)) in
    let minus_one := words (mersenne p - 1) in
    Z.iter k (fun r => reduce (words 2 ⊗ BigN.square r ⊕ minus_one)) (words (seed mod mersenne p)).

  Definition word_prp (seed k : Z) :=
    let reduce := word_reduce (words p) (words (mersenne p)) in
    Z.iter k (fun x => reduce (BigN.square x)) (words (seed mod mersenne p)).

  Definition word_squarings (x : quad) (k : Z) :=
    let reduce := word_reduce (words p) (words (mersenne p)) in
    Z.iter k
      (fun '(a, b) => (reduce (BigN.square a ⊕ words 3 ⊗ BigN.square b), reduce (words 2 ⊗ a ⊗ b)))
      (words (rational x mod mersenne p), words (radical x mod mersenne p)).

  Definition quad_of_words (x : bigN * bigN) := Quad [fst x] [snd x].

  Hypothesis p_ge_2 : 2 <= p.

  Let M_ge_3 : 3 <= mersenne p.
  Proof. assert (2 ^ 2 <= 2 ^ p) by (apply Z.pow_le_mono_r; lia). unfold mersenne. lia. Qed.

  Let start_value x : [words (x mod mersenne p)] = x mod mersenne p.
  Proof. apply words_value, Z.mod_pos_bound. lia. Qed.

  Lemma word_reduce_correct x : [word_reduce (words p) (words (mersenne p)) x] = [x] mod mersenne p.
  Proof.
    cbv beta zeta delta [word_reduce].
    match goal with |- context [BigN.ltb ?folded _] => set (y := folded) end.
    assert (E : [y] ≡ [x] [mod mersenne p]).
    { unfold y.
      do 2 rewrite !BigN.spec_add, !BigN.spec_land, !BigN.spec_shiftr, !words_value by lia.
      change (fold p (fold p [x]) ≡ [x] [mod mersenne p]).
      transitivity (fold p [x]); apply fold_reduction; lia. }
    apply congruent_iff_mod in E. rewrite <- E, BigN.spec_ltb, words_value by lia.
    destruct (Z.ltb_spec [y] (mersenne p)).
    - symmetry. apply Z.mod_small. split; [apply BigN.spec_pos|assumption].
    - now rewrite BigN.spec_modulo, words_value by lia.
  Qed.

  Ltac to_integers :=
    rewrite !word_reduce_correct, ?BigN.spec_add, ?BigN.spec_mul, ?BigN.spec_square, ?words_value
      by lia.

  Theorem word_ll_correct seed k : [word_ll seed k] = ll (mersenne p) seed k.
  Proof.
    apply (iter_related (fun w s => [w] = s)); [apply start_value|]. intros w s <-.
    to_integers. apply congruent_iff_mod, (by_multiple 1). ring.
  Qed.

  Theorem word_reix_correct seed k : [word_reix seed k] = reix (mersenne p) seed k.
  Proof.
    apply (iter_related (fun w r => [w] = r)); [apply start_value|]. intros w r <-.
    to_integers. apply congruent_iff_mod, (by_multiple 1). ring.
  Qed.

  Theorem word_prp_correct seed k : [word_prp seed k] = prp (mersenne p) seed k.
  Proof.
    apply (iter_related (fun w x => [w] = x)); [apply start_value|]. intros w x <-. now to_integers.
  Qed.

  Theorem word_squarings_correct x k :
    quad_of_words (word_squarings x k) = squarings (mersenne p) x k.
  Proof.
    apply (iter_related (fun w y => quad_of_words w = y)); [apply quad_eq; apply start_value|].
    intros [a b] y <-. apply quad_eq; unfold quad_of_words; cbn [fst snd]; parts;
      to_integers; f_equal; ring.
  Qed.
End Exponent.
