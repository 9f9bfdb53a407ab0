(** An accepted proof has the right verdict, unless the hash drew the one bad challenge of some round.
    With challenges of w bits, each halving can hide w factors 2 in the order of an error, and the tail
    squares w K of them away. What is left has odd order, and cannot change the verdict. *)
From Lehmer Require Export Closeness Completeness.

(** The claim, with [ahead] halvings to go, holds up to an error that those could hide. *)
Definition nearly_true (w p span ahead : Z) (c : claim) :=
  close (mersenne p) (w * ahead) (power 3 (fst c) (2 ^ (span * 2 ^ ahead))) (snd c).

(** The challenge r turns a claim that is far from true into one that is nearly true. *)
Definition rescues (w p span ahead : Z) (c : claim) (middle : quad) (r : Z) :=
  (0 < w /\ 0 <= p /\ 0 <= span /\ 0 <= ahead) /\ 0 <= r < 2 ^ w /\
  norm 3 (fst c) ≡ 1 [mod mersenne p] /\ norm 3 middle ≡ 1 [mod mersenne p] /\
  ~ nearly_true w p span (Z.succ ahead) c /\ nearly_true w p span ahead (halve p c (middle, r)).

(** It depends on what was sent and drawn before r, and not on the hash. *)
Definition bad_challenge (s : statement) (earlier : list round) : quad -> Z -> Prop :=
  rescues (challenge_bits (version s)) (exponent s) (span (version s) (exponent s) (halvings s))
    (halvings s - 1 - Z.of_nat (length earlier)) (claim_after s earlier).

Lemma one_rescue w p span ahead c middle r r' :
  rescues w p span ahead c middle r -> rescues w p span ahead c middle r' -> ~ r < r'.
Proof.
  intros ((Hw & Hp & Hspan & Hahead) & Hr & Hx & Hmiddle & Hfar & A) (_ & Hr' & _ & _ & _ & B) Hless.
  destruct c as [x y]. apply Hfar. unfold nearly_true in *. cbn [halve fst snd] in *.
  rewrite two_halves, Z.mul_succ_r by lia.
  assert (Hhalf : 0 <= 2 ^ (span * 2 ^ ahead)) by now apply Z.pow_nonneg.
  set (half := 2 ^ (span * 2 ^ ahead)) in *.
  apply (two_challenges _ _ _ _ _ middle _ r r'); auto using unit_power; try lia;
    [revert A | revert B]; intros (odd & ? & ? & E); exists odd; do 2 (split; trivial);
    rewrite !times_correct, !raise_correct, (power_mul 3 _ middle half), (power_swap 3 x) in E by lia;
      exact E.
Qed.

Theorem one_bad_challenge s earlier middle r r' :
  bad_challenge s earlier middle r -> bad_challenge s earlier middle r' -> r = r'.
Proof.
  intros A B. pose proof (one_rescue _ _ _ _ _ _ _ _ A B). pose proof (one_rescue _ _ _ _ _ _ _ _ B A). lia.
Qed.

(** Without a rescue, a claim that is far from true stays so to the last round. *)
Lemma stays_far hash w p span middles : 0 < w -> 3 <= p -> 0 <= span -> forall digest c,
  let played := rounds_from hash w p digest middles in
  norm 3 (fst c) ≡ 1 [mod mersenne p] -> forallb (has_norm_one p) middles = true ->
  (forall earlier middle r later, played = earlier ++ (middle, r) :: later ->
    ~ rescues w p span (Z.of_nat (length middles) - 1 - Z.of_nat (length earlier))
        (fold_left (halve p) earlier c) middle r) ->
  ~ nearly_true w p span (Z.of_nat (length middles)) c ->
  ~ nearly_true w p span 0 (fold_left (halve p) played c).
Proof.
  intros Hw Hp Hspan. induction middles as [|middle middles IH]; intros digest c; [easy|].
  cbn [rounds_from fold_left forallb length].
  rewrite Nat2Z.inj_succ, andb_true_iff, has_norm_one_correct by lia.
  generalize (next_digest hash p digest middle). intros next Hx [Hmiddle Hnorms] Hgood Hfar.
  pose proof (challenge_range w next Hw). apply IH; trivial.
  - destruct c. apply halve_norm; trivial; lia.
  - intros earlier m r later E Hbad. apply (Hgood ((middle, challenge w next) :: earlier) m r later).
    + now rewrite E.
    + cbn [length fold_left]. now replace (Z.succ _ - 1 - _)
        with (Z.of_nat (length middles) - 1 - Z.of_nat (length earlier)) by (unfold round; lia).
  - intro Hnear. apply (Hgood [] _ _ _ eq_refl). cbn [length fold_left].
    replace (Z.succ _ - 1 - _) with (Z.of_nat (length middles)) by lia.
    split; [lia|]. tauto.
Qed.

(** If w^odd = -1 and w^(2^k) = 1, then w = -1. *)
Lemma odd_root_of_minus_one M odd k : 0 < odd -> Z.Odd odd -> 0 <= k -> forall w,
  power 3 w odd ≅ scalar (-1) [mod M] -> power 3 w (2 ^ k) ≅ scalar 1 [mod M] -> w ≅ scalar (-1) [mod M].
Proof.
  intros Hpos [h ->] Hk w Hodd.
  assert (odd_power : forall z, power 3 z 2 ≅ scalar 1 [mod M] -> power 3 z (2 * h + 1) ≅ z [mod M]).
  { intros z E. rewrite power_add, power_power, E, power_scalar, Z.pow_1_l, power_1 by lia.
    apply by_quad_equality. quad_ring. }
  intro Hone. rewrite <- Hodd. symmetry. apply odd_power.
  assert (Hz : power 3 (power 3 w 2) (2 * h + 1) ≅ scalar 1 [mod M]) by now rewrite power_swap, Hodd by lia.
  assert (Heven : power 3 (power 3 w 2) (2 ^ k) ≅ scalar 1 [mod M]) by now rewrite power_swap, Hone by lia.
  clear Hone. set (z := power 3 w 2) in *. revert Heven.
  count_induction k; [now rewrite Z.pow_0_r, power_1|].
  rewrite Z.pow_succ_r, Z.mul_comm, power_power by lia. intros E%odd_power. apply IH.
  now rewrite <- E, power_swap, Hz, power_scalar, Z.pow_1_l by lia.
Qed.

(** The tail gives the right verdict from any end of norm 1 that is close to the true one. *)
Theorem tail_decides p n v y : 3 <= p -> 0 <= n -> 0 <= v <= p - 2 - n -> norm 3 y ≡ 1 [mod mersenne p] ->
  close (mersenne p) v (power 3 alpha (2 ^ n)) y ->
  prime (mersenne p) <-> ll (mersenne p) (2 * rational y) (p - 2 - n) = 0.
Proof.
  intros Hp Hn Hv Hy Hclose. pose proof (mersenne_odd p Hp) as HM.
  apply (close_weaken _ v (p - 2 - n + 1)) in Hclose as (odd & Hpos & Hodd & E); [|lia].
  rewrite (Z.mul_comm odd), !power_power, <- (power_power 3 alpha), <- Z.pow_add_r in E by lia.
  replace (n + (p - 2 - n + 1)) with (p - 1) in E by ring.
  assert (minus : power 3 (scalar (-1)) odd = scalar (-1)).
  { now rewrite power_scalar, (Z.pow_opp_odd 1), Z.pow_1_l by (trivial; lia). }
  split; intro H.
  - apply (zero_of_minus_one _ 3 y); trivial; [lia|reflexivity|].
    apply (odd_root_of_minus_one _ odd p); trivial; [lia|..].
    + now rewrite <- E, (proj1 (alpha_test p Hp) H), minus.
    + replace (2 ^ p) with (mersenne p + 1) by (unfold mersenne; ring).
      now rewrite frobenius_norm, (unit_power _ 3 y) by (trivial; lia).
  - apply (minus_one_of_zero _ 3 y) in H; trivial; [|lia|reflexivity].
    apply (prime_of_order p 3 (power 3 alpha odd) Hp); [apply unit_power; reflexivity || lia|].
    now rewrite power_swap, E, H, minus by lia.
Qed.

Theorem verdict_is_right hash file proof : verify hash file = Accepted proof ->
  (forall earlier middle r later,
    rounds hash proof = earlier ++ (middle, r) :: later -> ~ bad_challenge proof earlier middle r) ->
  prime (mersenne (exponent proof)) <-> result proof = 0.
Proof.
  intros ([(Hshape%shape_bounds & _ & Hlength)%well_formed_bounds _]%decode_exact
    & _ & [Hend Hnorms]%andb_true_iff & Hhalved & Htail%Z.eqb_eq)%accepted_iff Hgood.
  apply halved_claim_correct in Hhalved; [|lia]. rewrite folded_ll_correct in Htail by lia.
  apply has_norm_one_correct in Hend; [|lia]. unfold bad_challenge in Hgood.
  set (v := version proof) in *. set (p := exponent proof) in *. set (K := halvings proof) in *.
  pose proof (challenge_bits_positive v).
  (* Closeness has no test, but the verdict has, so an argument by contradiction is enough. *)
  enough (~ ~ (prime (mersenne p) <-> result proof = 0))
    by (destruct (prime_dec (mersenne p)), (Z.eq_dec (result proof) 0); tauto).
  intro Hwrong.
  apply (stays_far hash (challenge_bits v) p (span v p K) (middles proof))
    with (first_digest hash proof) (alpha, chain_end proof);
    rewrite ?Hlength; trivial; try lia; [reflexivity|..].
  - intro Hnear. apply Hwrong. rewrite <- Htail.
    apply (tail_decides p _ (challenge_bits v * K)); trivial; lia.
  - apply close_congruent. rewrite Z.pow_0_r, Z.mul_1_r. rewrite squarings_power in Hhalved by lia.
    apply (by_quad_equality (mersenne p)) in Hhalved. now rewrite reduce_congruent in Hhalved.
Qed.

(** The two together. As [bad] is chosen first, it cannot depend on the hash. *)
Theorem short_proof_sound : exists bad : statement -> list round -> quad -> Z -> Prop,
  (forall s earlier middle r r', bad s earlier middle r -> bad s earlier middle r' -> r = r') /\
  forall hash file proof, verify hash file = Accepted proof ->
    (forall earlier middle r later,
      rounds hash proof = earlier ++ (middle, r) :: later -> ~ bad proof earlier middle r) ->
    prime (mersenne (exponent proof)) <-> result proof = 0.
Proof. exists bad_challenge. split; [exact one_bad_challenge | exact verdict_is_right]. Qed.
