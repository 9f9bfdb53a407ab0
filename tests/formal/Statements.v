(** The main theorems in plain terms, so that no change to a definition or a hypothesis can weaken
    them unseen; and the definitions against printed tables. *)
From Coq Require Import List.
From Lehmer Require Import Tests Gerbicz Certificate Factors Rank Soundness Carries.
Import ListNotations.
Open Scope Z_scope.

Check sufficiency : forall p seed, 3 <= p ->
  ll (2 ^ p - 1) seed (p - 2) = 0 -> Znumtheory.prime (2 ^ p - 1).
Check frobenius_is_conjugation : forall p, 3 <= p -> Znumtheory.prime (2 ^ p - 1) -> forall x,
  power 3 x (2 ^ p - 1) ≅ Quad (rational x) (- radical x) [mod 2 ^ p - 1].
Check necessity : forall p seed, 3 <= p -> Znumtheory.prime (2 ^ p - 1) ->
  (exists u, u * u ≡ seed - 2 [mod 2 ^ p - 1]) /\ ~ (exists u, u * u ≡ seed + 2 [mod 2 ^ p - 1]) ->
  ll (2 ^ p - 1) seed (p - 2) = 0.
Check lucas_lehmer_test : forall p, 3 <= p ->
  Znumtheory.prime (2 ^ p - 1) <-> ll (2 ^ p - 1) 4 (p - 2) = 0.
Check reix_test : forall p, 3 <= p ->
  Znumtheory.prime (2 ^ p - 1) <-> reix (2 ^ p - 1) 5 (p - 2) = 0.
Check frobenius_test : forall p, 3 <= p ->
  Znumtheory.prime (2 ^ p - 1) <-> squarings (2 ^ p - 1) (Quad 2 1) (p - 1) = Quad (2 ^ p - 1 - 1) 0.
Check congruent_iff_mod : forall m a b, a ≡ b [mod m] <-> a mod m = b mod m.

(** Mathwords' steps for M7, and Reix's chain for M5. *)
Goal map (ll 127 4) [0; 1; 2; 3; 4; 5] = [4; 14; 67; 42; 111; 0].
Proof. reflexivity. Qed.
Goal map (reix 31 5) [0; 1; 2; 3] = [5; 18; 27; 0].
Proof. reflexivity. Qed.

Check factor_form : forall p q, 3 <= p -> Znumtheory.prime p -> Znumtheory.prime q -> (q | 2 ^ p - 1) ->
  q mod (2 * p) = 1 /\ (q mod 8 = 1 \/ q mod 8 = 7).

(** ** Lehmer's functions *)

Check lehmer_doubling : forall R Q n, 0 <= n ->
  let U := lehmer_U R Q in let V := lehmer_V R Q in
  U (2 * n) = U n * V n /\ V (2 * n) = (if Z.even n then 1 else R) * (V n * V n) - 2 * Q ^ n.
Check lehmer_gcd : forall R Q n, 0 <= n -> (Z.gcd (lehmer_U R Q n) (lehmer_V R Q n) | 2 * Q ^ n).
Check lehmer_reix : forall M k, 0 <= k -> lehmer_V 12 1 (2 ^ (k + 1)) ≡ 2 * reix M 5 k [mod M].
Check rank_of_apparition : forall p, 3 <= p -> let M := 2 ^ p - 1 in
  Znumtheory.prime M <->
  0 < M + 1 /\ (M | lehmer_U 12 1 (M + 1)) /\ forall n, 0 < n < M + 1 -> ~ (M | lehmer_U 12 1 n).

(** Reix's Table 1. *)
Goal map (lehmer_U 12 1) [0; 1; 2; 3; 4; 5; 6; 7; 8] = [0; 1; 1; 11; 10; 109; 99; 1079; 980].
Proof. reflexivity. Qed.
Goal map (lehmer_V 12 1) [0; 1; 2; 3; 4; 5; 6; 7; 8; 16] = [2; 1; 10; 9; 98; 89; 970; 881; 9602; 92198402].
Proof. reflexivity. Qed.

(** ** The short proof *)

Check fun hash => short_proof_complete hash 1 : forall p K,
  Znumtheory.prime p -> p < 2 ^ 64 -> (1 <=? K) && (K <=? 12) && (1 <=? (p - 2 - 64 * K) / 2 ^ K) = true ->
  verify hash (encode (honest_proof hash 1 p K)) = Accepted (honest_proof hash 1 p K).
Check fun hash => short_proof_complete hash 2 : forall p K,
  Znumtheory.prime p -> p < 2 ^ 64 -> (1 <=? K) && (K <=? 12) && (1 <=? (p - 2 - 128 * K) / 2 ^ K) = true ->
  verify hash (encode (honest_proof hash 2 p K)) = Accepted (honest_proof hash 2 p K).
Goal forall hash v p K, let proof := honest_proof hash v p K in
  version proof = v /\ exponent proof = p /\ result proof = ll (2 ^ p - 1) 4 (p - 2).
Proof. now repeat split. Qed.

(** Format 1 draws its challenges from 64 bits of the hash, and format 2 from 128. *)
Goal map (fun v => rounds (fun _ => 2 ^ 256 - 2) (ShortProof (Statement v 137 1 [] 0 alpha) [alpha])) [1; 2]
  = [[(alpha, 2 ^ 64 - 1)]; [(alpha, 2 ^ 128 - 1)]].
Proof. vm_compute. reflexivity. Qed.

(** [bad] is chosen before the hash, and sees only what comes before the challenge. *)
Check short_proof_sound : exists bad : statement -> list (quad * Z) -> quad -> Z -> Prop,
  (forall s earlier middle r r', bad s earlier middle r -> bad s earlier middle r' -> r = r') /\
  forall hash file proof, verify hash file = Accepted proof ->
    (forall earlier middle r later,
      rounds hash proof = earlier ++ (middle, r) :: later -> ~ bad proof earlier middle r) ->
    Znumtheory.prime (2 ^ exponent proof - 1) <-> result proof = 0.
Check accepted_file : forall hash file proof, verify hash file = Accepted proof -> file = encode proof.
Check full_audit_exact : forall hash file proof, verify hash file = Accepted proof ->
  let p := exponent proof in let K := halvings proof in let n := covered (version proof) p K in
  milestones_hold proof = true <->
  milestones proof = terms_after (2 ^ p - 1) 0 (n / stretches K) (Z.to_nat (stretches K - 1)) /\
  result proof = ll (2 ^ p - 1) 4 (p - 2).
Goal terms_after 127 0 2 2 = [67; 111].
Proof. reflexivity. Qed.

(** The condition on the challenges is needed: with a constant hash, M89 is shown "composite". *)
Definition forged :=
  let M := 2 ^ 89 - 1 in ShortProof (Statement 1 89 1 [0] (ll M 4 65) (Quad 2 1)) [Quad 2 (M - 1)].
Goal verify (fun _ => 0) (encode forged) = Accepted forged /\ (result forged =? 0) = false.
Proof. split; vm_compute; reflexivity. Qed.
Goal verify (fun _ => 2) (encode forged) = Refused WrongHalving.
Proof. vm_compute. reflexivity. Qed.

(** What the extracted checker computes. *)
Check folded_ll_correct : forall p, 0 <= p -> forall seed k, folded_ll p seed k = ll (2 ^ p - 1) seed k.
Check folded_reix_correct : forall p, 0 <= p -> forall seed k, folded_reix p seed k = reix (2 ^ p - 1) seed k.
Check folded_prp_correct : forall p, 0 <= p -> forall seed k, folded_prp p seed k = prp (2 ^ p - 1) seed k.
Check folded_squarings_correct : forall p, 0 <= p -> forall x k,
  folded_squarings p x k = squarings (2 ^ p - 1) x k.
Check folded_mul_correct : forall p, 0 <= p -> forall x y, folded_mul p x y = (x * y) mod (2 ^ p - 1).
Check folded_verdict_correct : forall p, Znumtheory.prime (2 ^ p - 1) <-> folded_verdict p = true.

(** ** The exact transform. ntt_test.cpp has Coq check the hypotheses on the primes and the lengths. *)

Check ntt_exact : forall f g p leaf depth x y, let N := leaf * 2 ^ Z.of_nat depth in
  primes_hold f g = true -> 0 < leaf -> Z.of_nat depth <= 21 ->
  is_exact_for (modulus f * modulus g) N p = true -> are_digits p N x -> are_digits p N y ->
  (forall k, 0 <= k < N -> ntt_product f g p leaf depth x y k = coefficient p N x y k) /\
  number p N (ntt_product f g p leaf depth x y) ≡ number p N x * number p N y [mod 2 ^ p - 1].
Check ntt_step : forall f g p leaf depth multiplier addend x y, let N := leaf * 2 ^ Z.of_nat depth in
  primes_hold f g = true -> 1 < leaf -> Z.of_nat depth <= 21 ->
  is_exact_for (modulus f * modulus g) N p = true ->
  0 <= multiplier <= 128 -> -65536 <= addend <= 65536 -> are_digits p N x -> are_digits p N y ->
  let z := carry p N multiplier addend (ntt_product f g p leaf depth x y) in
  are_digits p N z /\ number p N z ≡ multiplier * (number p N x * number p N y) + addend [mod 2 ^ p - 1].
Check coefficients_are_bounded : forall p N, 0 < N -> 0 <= p -> forall x y k,
  20 <= p / N -> are_digits p N x -> are_digits p N y ->
  0 <= coefficient p N x y k <= N * (1025 * 1025 * 2 ^ ((2 * p + N - 1) / N + 1 - 20)).
Check every_value_has_digits : forall p N, 0 < N -> 0 <= p -> forall v, 0 <= v < 2 ^ p ->
  are_digits p N (digits_of p N v) /\ number p N (digits_of p N v) = v.
Check exact_between : forall Q N least top, (0 <? N) && is_exact_between Q N least top = true ->
  forall p, least <= p <= top -> is_exact_for Q N p = true.
Goal forall f, field_holds f = true -> Znumtheory.prime (modulus f).
Proof. intros f H. apply (field_is_prime f H). Qed.
Goal forall p N x, let E j := (p * j + N - 1) / N in
  number p N x = total N (fun j => x j * 2 ^ E j) /\
  (are_digits p N x <-> forall j, 0 <= j < N -> 0 <= x j <= 2 ^ (E (j + 1) - E j) - 1 + 1024).
Proof. now split. Qed.
Goal total 4 (fun j => 10 ^ j) = 1111.
Proof. reflexivity. Qed.
