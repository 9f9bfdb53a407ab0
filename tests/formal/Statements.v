(** The main theorems in plain terms, so that no change to a definition or a hypothesis can weaken
    them unseen; and the definitions against printed tables. *)
From Coq Require Import List.
From Lehmer Require Import Tests Gerbicz Certificate.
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
