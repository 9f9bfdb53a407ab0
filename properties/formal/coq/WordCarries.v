(** The three rounds of carries of backends/ntt/kernels/carries.hpp, on 64-bit words that wrap. They give the
    digits of Carries.v. *)
From Lehmer Require Export Arithmetic Carries.

Section WordCarries.
  Variables p N : Z.
  Notation base := (base p N).
  Notation carried := (carried p N).
  Notation width j := (first_bit p N (j + 1) - first_bit p N j).

  Definition passed_on (value carry : Z -> Z) :=
    array 0 N (fun j => wrap (Z.land (value j) (Z.ones (width j)) + carry ((j - 1) mod N))).

  Definition word_round (value : Z -> Z) := passed_on value (fun j => Z.shiftr (value j) (width j)).

  Definition first_round (wide : Z -> Z * Z) :=
    passed_on (fun j => fst (wide j))
      (fun j => wrap (Z.shiftr (fst (wide j)) (width j) + wrap (Z.shiftl (snd (wide j)) (52 - width j)))).

  Definition word_carry (multiplier addend : Z) (wide : Z -> Z * Z) :=
    let small := word_round (first_round wide) in
    word_round (fun j => wrap (multiplier * small j + Z.ones (width j) + if j =? 0 then addend else 0)).

  Hypothesis several_digits : 1 < N.
  Hypothesis p_ge_0 : 0 <= p.
  Hypothesis bits : 20 <= p / N <= 47.

  Let N_positive : 0 < N.
  Proof. lia. Qed.

  Let widths j : 20 <= width j <= 48.
  Proof. pose proof (width_bounds p N N_positive p_ge_0 j). lia. Qed.

  Lemma base_size j : 2 ^ 20 <= base j <= 2 ^ 48.
  Proof. split; apply Z.pow_le_mono_r, widths; easy. Qed.

  Let before j : 0 <= (j - 1) mod N < N := Z.mod_pos_bound _ _ N_positive.

  Lemma word_round_exact words x : (forall j, 0 <= j < N -> words j = x j /\ 0 <= x j < 2 ^ 64) ->
    forall j, 0 <= j < N -> word_round words j = carried x j /\ 0 <= carried x j < 2 ^ 49.
  Proof.
    intros H j Hj. assert (Hsize : 0 <= carried x j <= base j - 1 + 2 ^ 44).
    { apply carried_bound; trivial. intros i [_ Hi]%H. generalize (base_size i). clear - Hi. lia. }
    pose proof (base_size j) as Hbase. split; [|clear - Hsize Hbase; lia].
    rewrite <- wrap_small by (clear - Hsize Hbase; lia). unfold word_round, passed_on.
    rewrite array_at by trivial.
    rewrite (proj1 (H j Hj)), (proj1 (H _ (before j))), Z.land_ones, Z.shiftr_div_pow2; trivial;
      (etransitivity; [|apply widths]); easy.
  Qed.

  Lemma wide_parts words c w : is_wide words c -> 20 <= w <= 48 ->
    Z.land (fst words) (Z.ones w) = c mod 2 ^ w /\
    Z.shiftr (fst words) w + wrap (Z.shiftl (snd words) (52 - w)) ≡ c / 2 ^ w [mod 2 ^ 64].
  Proof.
    clear. intros (_ & high & -> & <-) Hw. rewrite Z.land_ones, Z.shiftr_div_pow2, Z.shiftl_mul_pow2 by lia.
    replace (2 ^ 52 * high) with (high * 2 ^ (52 - w) * 2 ^ w)
      by (rewrite <- Z.mul_assoc, <- Z.pow_add_r, Z.sub_add by lia; ring).
    now rewrite Z_mod_plus_full, Z.div_add, !wrap_congruent by (apply Z.pow_nonzero; lia).
  Qed.

  Lemma word_carry_exact multiplier addend wide c : 0 <= multiplier <= 128 -> - 2 ^ 16 <= addend <= 2 ^ 16 ->
    (forall k, 0 <= k < N -> is_wide (wide k) (c k)) -> (forall k, 0 <= carried c k < 2 ^ 64) ->
    forall j, 0 <= j < N -> word_carry multiplier addend wide j = carry p N multiplier addend c j.
  Proof.
    intros Hmultiplier Haddend Hwide Hfits. apply word_round_exact. intros j Hj.
    destruct (word_round_exact (first_round wide) (carried c)) with j as [-> Hsmall]; trivial.
    - intros k Hk. split; trivial. unfold first_round, passed_on. rewrite array_at by trivial.
      apply wrap_exact; trivial. rewrite wrap_congruent, (proj1 (wide_parts _ _ _ (Hwide k Hk) (widths k))).
      now rewrite (proj2 (wide_parts _ _ _ (Hwide _ (before k)) (widths _))).
    - rewrite Z.ones_equiv. fold (base j). revert Hsmall.
      generalize (carried (carried c) j), (base j), (base_size j).
      clear - Hmultiplier Haddend. intros small b Hb Hsmall.
      assert (0 <= multiplier * small <= 128 * 2 ^ 49) by nia. destruct (j =? 0); rewrite wrap_small; lia.
  Qed.
End WordCarries.
