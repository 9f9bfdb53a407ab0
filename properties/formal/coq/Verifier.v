(** The verifier of short proofs, step for step as in docs/certificate-formats.md, and the honest prover.
    The hash is a parameter: it gives the digest of some bytes, as a little-endian number. *)
From Lehmer Require Export Folded Trial ProofFile.

(** The claim (x, y) says that y is x squared a known number of times. *)
Definition claim : Type := quad * quad.

(** A middle, and the challenge that was drawn after it. *)
Definition round : Type := quad * Z.

Definition halve (p : Z) (old : claim) (this : round) : claim :=
  let (x, y) := old in let (middle, r) := this in
  (times p (raise p x r) middle, times p (raise p middle r) y).

Definition claim_after (s : statement) (rounds : list round) :=
  fold_left (halve (exponent s)) rounds (alpha, chain_end s).

(** The first w bits of a digest, with the lowest bit set. *)
Definition challenge (w digest : Z) := 2 * (digest mod 2 ^ w / 2) + 1.

Definition has_norm_one (p : Z) (x : quad) := wrap p (norm 3 x) =? 1.

Definition halved_claim_holds (s : statement) (rounds : list round) :=
  let (x, y) := claim_after s rounds in
  let z := folded_squarings (exponent s) x (span (version s) (exponent s) (halvings s)) in
  (rational z =? rational y) && (radical z =? radical y).

Definition tail_holds (s : statement) :=
  let p := exponent s in
  folded_ll p (2 * rational (chain_end s)) (p - 2 - covered (version s) p (halvings s)) =? result s.

Variant objection := Malformed | CompositeExponent | WrongNorm | WrongHalving | WrongTail.
Variant answer := Accepted (proof : short_proof) | Refused (reason : objection).

(** ** The full audit, which needs no hash *)

Definition stretch (v p K : Z) := covered v p K / stretches K.

(** From the term s, which is [ahead] steps before the result. *)
Fixpoint stretches_hold (p steps s ahead : Z) (milestones : list Z) (result : Z) :=
  match milestones with
  | [] => folded_ll p s ahead =? result
  | next :: later => (folded_ll p s steps =? next) && stretches_hold p steps next (ahead - steps) later result
  end.

Definition milestones_hold (s : statement) :=
  let p := exponent s in
  stretches_hold p (stretch (version s) p (halvings s)) 4 (p - 2) (milestones s) (result s).

(** s_(k + steps), s_(k + 2 steps), ... *)
Fixpoint terms_after (M k steps : Z) (count : nat) :=
  match count with O => [] | S count => ll M 4 (k + steps) :: terms_after M (k + steps) steps count end.

Definition true_statement (v p K : Z) :=
  let M := mersenne p in
  Statement v p K (terms_after M 0 (stretch v p K) (Z.to_nat (stretches K - 1)))
    (ll M 4 (p - 2)) (squarings M alpha (covered v p K)).

Section Hash.
  Variable hash : bytes -> Z.

  Definition first_digest (s : statement) := hash (encode (ShortProof s [])).
  Definition next_digest (p digest : Z) (middle : quad) :=
    hash (join (Bytes 32 digest) (pack (residue_size p) (parts_of [middle]) empty)).

  Fixpoint rounds_from (w p digest : Z) (middles : list quad) : list round :=
    match middles with
    | [] => []
    | middle :: later =>
      let digest := next_digest p digest middle in
      (middle, challenge w digest) :: rounds_from w p digest later
    end.
  Definition rounds (proof : short_proof) :=
    rounds_from (challenge_bits (version proof)) (exponent proof) (first_digest proof) (middles proof).

  Definition verify (file : bytes) :=
    match decode file with
    | None => Refused Malformed
    | Some proof =>
      if negb (is_prime (exponent proof)) then Refused CompositeExponent
      else if negb (forallb (has_norm_one (exponent proof)) (chain_end proof :: middles proof))
        then Refused WrongNorm
      else if negb (halved_claim_holds proof (rounds proof)) then Refused WrongHalving
      else if negb (tail_holds proof) then Refused WrongTail
      else Accepted proof
    end.

  (** Each middle is the x of its round, squared half as often as that round's claim says. *)
  Fixpoint honest_middles (w p span digest : Z) (x : quad) (ahead : nat) :=
    match ahead with
    | O => []
    | S ahead =>
      let middle := squarings (mersenne p) x (span * 2 ^ Z.of_nat ahead) in
      let digest := next_digest p digest middle in
      middle :: honest_middles w p span digest (times p (raise p x (challenge w digest)) middle) ahead
    end.

  Definition honest_proof (v p K : Z) :=
    let s := true_statement v p K in
    ShortProof s (honest_middles (challenge_bits v) p (span v p K) (first_digest s) alpha (Z.to_nat K)).
End Hash.

(** ** What each step checks *)

Lemma challenge_range w digest : 0 < w -> 0 <= challenge w digest < 2 ^ w.
Proof.
  intro. unfold challenge. pose proof (Z.mod_pos_bound digest (2 ^ w) ltac:(lia)) as Hlow.
  revert Hlow. generalize (digest mod 2 ^ w). rewrite <- (Z.succ_pred w), Z.pow_succ_r by lia.
  intros. Z.div_mod_to_equations. lia.
Qed.

Lemma has_norm_one_correct p x : 3 <= p -> has_norm_one p x = true <-> norm 3 x ≡ 1 [mod mersenne p].
Proof.
  intro Hp. pose proof (mersenne_ge_7 p Hp). unfold has_norm_one.
  now rewrite Z.eqb_eq, wrap_correct, congruent_iff_mod, (Z.mod_small 1) by lia.
Qed.

Lemma halved_claim_correct s rounds : 0 <= exponent s -> halved_claim_holds s rounds = true <->
  squarings (mersenne (exponent s)) (fst (claim_after s rounds)) (span (version s) (exponent s) (halvings s))
  = snd (claim_after s rounds).
Proof.
  intro. unfold halved_claim_holds. destruct (claim_after s rounds) as [x y]. cbn [fst snd].
  rewrite andb_true_iff, !Z.eqb_eq, folded_squarings_correct by lia.
  split; [intros []; now apply quad_eq | now intros ->].
Qed.

Lemma accepted_iff hash file proof : verify hash file = Accepted proof <->
  decode file = Some proof /\ is_prime (exponent proof) = true /\
  forallb (has_norm_one (exponent proof)) (chain_end proof :: middles proof) = true /\
  halved_claim_holds proof (rounds hash proof) = true /\ tail_holds proof = true.
Proof.
  unfold verify. split; [|now intros (-> & -> & -> & -> & ->)].
  destruct (decode file) as [read|]; [|discriminate].
  repeat match goal with |- (if negb ?test then _ else _) = _ -> _ =>
    destruct test eqn:?; [|discriminate]; cbn [negb] end.
  now intros [= <-].
Qed.

Theorem accepted_file hash file proof : verify hash file = Accepted proof -> file = encode proof.
Proof. now intros [[]%decode_exact _]%accepted_iff. Qed.

(** The next x still has norm 1. *)
Lemma halve_norm p x r middle : 0 <= p -> 0 <= r ->
  norm 3 x ≡ 1 [mod mersenne p] -> norm 3 middle ≡ 1 [mod mersenne p] ->
  norm 3 (times p (raise p x r) middle) ≡ 1 [mod mersenne p].
Proof.
  intros Hp Hr Hx Hmiddle. rewrite times_correct, raise_correct, norm_mul by lia.
  now rewrite (unit_power _ 3 x r Hr Hx), Hmiddle.
Qed.

Lemma power_swap d x m n : 0 <= m -> 0 <= n -> power d (power d x m) n = power d (power d x n) m.
Proof. intros. now rewrite <- !power_power, Z.mul_comm. Qed.

(** A claim with j + 1 halvings left is two claims with j left, end to end. *)
Lemma two_halves x span j : 0 <= span -> 0 <= j ->
  power 3 x (2 ^ (span * 2 ^ Z.succ j)) = power 3 (power 3 x (2 ^ (span * 2 ^ j))) (2 ^ (span * 2 ^ j)).
Proof.
  intros. rewrite <- power_power, <- Z.pow_add_r, Z.pow_succ_r by (try apply Z.pow_nonneg; nia).
  do 2 f_equal. ring.
Qed.
