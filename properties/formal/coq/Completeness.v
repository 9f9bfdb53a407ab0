(** The honest proof is accepted, whatever the hash; and the full audit accepts only the true terms. *)
From Lehmer Require Export Verifier.

Lemma ll_reduced M s k : ll M s k mod M = ll M s k.
Proof. apply (iter_related (fun a (_ : Z) => a mod M = a) _ (fun x => x) _ s); intros; apply Zmod_mod. Qed.

Lemma ll_resume M s t m n : 0 <= m -> 0 <= n -> t ≡ ll M s m [mod M] -> ll M t n = ll M s (m + n).
Proof.
  intros Hm Hn E%congruent_iff_mod. rewrite ll_reduced in E.
  unfold ll at 1. rewrite E. unfold ll. now rewrite steps_compose.
Qed.

Lemma terms_length M steps count : forall k, length (terms_after M k steps count) = count.
Proof. induction count; cbn; auto. Qed.

Section Honest.
  Variables (hash : bytes -> Z) (p : Z).
  Notation M := (mersenne p).
  Hypothesis p_ge_3 : 3 <= p.

  Let M_ge_7 := mersenne_ge_7 p p_ge_3.

  Lemma mod_is_residue x : is_residue p (x mod M) = true.
  Proof. apply is_residue_correct, Z.mod_pos_bound. lia. Qed.

  Lemma ll_is_residue s k : is_residue p (ll M s k) = true.
  Proof. rewrite <- ll_reduced. apply mod_is_residue. Qed.

  Lemma terms_are_residues steps count :
    forall k, forallb (is_residue p) (terms_after M k steps count) = true.
  Proof.
    induction count as [|count IH]; intro; cbn [terms_after forallb]; now rewrite ?ll_is_residue, ?IH.
  Qed.

  Lemma squarings_norm x k : 0 <= k -> norm 3 x ≡ 1 [mod M] -> norm 3 (squarings M x k) ≡ 1 [mod M].
  Proof. intros. rewrite squarings_power, reduce_congruent by lia. apply unit_power; trivial. lia. Qed.

  Lemma squarings_are_residues x k rest : 0 <= k ->
    forallb (is_residue p) (parts_of (squarings M x k :: rest)) = forallb (is_residue p) (parts_of rest).
  Proof.
    intro. rewrite squarings_power by lia. cbn [parts_of flat_map app forallb reduce rational radical].
    now rewrite !mod_is_residue.
  Qed.

  Lemma honest_middles_hold w span ahead : 0 < w -> 0 <= span -> forall digest x, norm 3 x ≡ 1 [mod M] ->
    let middles := honest_middles hash w p span digest x ahead in
    length middles = ahead /\ forallb (is_residue p) (parts_of middles) = true /\
    forallb (has_norm_one p) middles = true.
  Proof.
    intros Hw Hspan. induction ahead as [|ahead IH]; intros digest x Hx; [easy|].
    cbn [honest_middles length forallb]. assert (0 <= span * 2 ^ Z.of_nat ahead) by nia.
    rewrite squarings_are_residues, andb_true_iff, has_norm_one_correct by lia.
    repeat split; [f_equal | | now apply squarings_norm | ];
      apply IH, halve_norm; auto using squarings_norm; try apply challenge_range; lia.
  Qed.

  (** A true claim stays true when it is halved at its true middle. *)
  Lemma honest_rounds_hold w span ahead : 0 < w -> 0 <= span -> forall digest x y,
    squarings M x (span * 2 ^ Z.of_nat ahead) = y ->
    let played := rounds_from hash w p digest (honest_middles hash w p span digest x ahead) in
    let last := fold_left (halve p) played (x, y) in
    squarings M (fst last) span = snd last.
  Proof.
    intros Hw Hspan. induction ahead as [|ahead IH]; intros digest x y <-; [cbn; now rewrite Z.mul_1_r|].
    cbn [honest_middles rounds_from fold_left halve]. apply IH.
    generalize (next_digest hash p digest (squarings M x (span * 2 ^ Z.of_nat ahead))). intro next.
    pose proof (challenge_range w next Hw) as [Hr _]. set (r := challenge w next) in *.
    rewrite !squarings_power by nia. unfold times at 2. rewrite wrap_parts_correct by lia.
    apply congruent_iff_reduce. rewrite times_correct, !raise_correct, !reduce_congruent by lia.
    rewrite Nat2Z.inj_succ, two_halves, power_mul, (power_swap 3 x r) by (try apply Z.pow_nonneg; lia).
    reflexivity.
  Qed.

  Lemma stretches_hold_correct steps last milestones : 0 <= steps -> forall s k ahead,
    0 <= k -> Z.of_nat (length milestones) * steps <= ahead -> s ≡ ll M 4 k [mod M] ->
    stretches_hold p steps s ahead milestones last = true <->
    milestones = terms_after M k steps (length milestones) /\ last = ll M 4 (k + ahead).
  Proof.
    intro Hsteps. induction milestones as [|next later IH]; intros s k ahead Hk Hahead Hs;
      cbn [stretches_hold length terms_after] in *;
      rewrite ?andb_true_iff, Z.eqb_eq, folded_ll_correct, (ll_resume M 4 s k) by (trivial; lia).
    - now intuition.
    - replace (k + ahead) with (k + steps + (ahead - steps)) by ring. split.
      + intros [<- H]. apply (IH _ (k + steps)) in H as [<- ->]; easy || lia.
      + intros [[= -> E] ->]. split; trivial. apply (IH _ (k + steps)); easy || lia.
  Qed.
End Honest.

Lemma well_formed_bounds proof : well_formed proof = true ->
  shape_holds (version proof) (exponent proof) (halvings proof) = true /\
  Z.of_nat (length (milestones proof)) = stretches (halvings proof) - 1 /\
  Z.of_nat (length (middles proof)) = halvings proof.
Proof. unfold well_formed. rewrite !andb_true_iff, !Z.eqb_eq. tauto. Qed.

Theorem short_proof_complete hash v p K : prime p -> p < 2 ^ 64 -> shape_holds v p K = true ->
  verify hash (encode (honest_proof hash v p K)) = Accepted (honest_proof hash v p K).
Proof.
  intros Hprime Hfits Hshape. pose proof (shape_bounds v p K Hshape). assert (Hp : 3 <= p) by lia.
  pose proof (challenge_bits_positive v) as Hw.
  destruct (honest_middles_hold hash p Hp _ (span v p K) (Z.to_nat K) Hw ltac:(lia)
    (first_digest hash (true_statement v p K)) alpha ltac:(reflexivity)) as (Hlength & Hrange & Hnorm).
  apply accepted_iff. repeat split.
  - apply decode_encode; trivial. unfold well_formed, last_residues, honest_proof.
    cbn [stated middles]. rewrite Hlength.
    cbn [true_statement version exponent halvings milestones result chain_end].
    rewrite forallb_app, terms_length, terms_are_residues by trivial. cbn [forallb].
    now rewrite ll_is_residue, squarings_are_residues, Hrange, Hshape, !Z2Nat.id, !Z.eqb_refl by lia.
  - now apply is_prime_correct.
  - apply andb_true_iff. split; [|exact Hnorm].
    apply has_norm_one_correct, squarings_norm; trivial; reflexivity || lia.
  - apply halved_claim_correct; [change (0 <= p); lia|].
    apply (honest_rounds_hold hash p Hp _ (span v p K) (Z.to_nat K) Hw); [lia|].
    now rewrite Z2Nat.id by lia.
  - apply Z.eqb_eq. cbn [honest_proof stated true_statement version exponent halvings result chain_end].
    rewrite folded_ll_correct, (ll_resume _ 4 _ (covered v p K)); try lia; [f_equal; ring|].
    rewrite squarings_power, reduce_congruent by lia. symmetry. apply ll_rational_part; reflexivity || lia.
Qed.

Theorem full_audit_exact hash file proof : verify hash file = Accepted proof ->
  let truth := true_statement (version proof) (exponent proof) (halvings proof) in
  milestones_hold proof = true <-> milestones proof = milestones truth /\ result proof = result truth.
Proof.
  intros [[(Hshape%shape_bounds & Hlength & _)%well_formed_bounds _]%decode_exact _]%accepted_iff.
  cbn [true_statement milestones result]. rewrite <- Hlength, Nat2Z.id.
  set (v := version proof) in *. set (p := exponent proof) in *. set (K := halvings proof) in *.
  assert (0 <= stretch v p K) by (apply Z.div_pos; lia).
  assert (stretches K * stretch v p K <= covered v p K) by (apply Z.mul_div_le; lia).
  apply (stretches_hold_correct p) with (k := 0); fold v p K; try lia. symmetry. apply mod_congruent.
Qed.
