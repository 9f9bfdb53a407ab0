(** Pépin's test and P-1 in plain terms, as in Statements.v. *)
From Coq Require Import List.
From Lehmer Require Import Pepin PMinusOne.
Import ListNotations.
Open Scope Z_scope.

Check pepin_test : forall m, 1 <= m -> let F := 2 ^ 2 ^ m + 1 in
  Znumtheory.prime F <-> 3 ^ ((F - 1) / 2) ≡ -1 [mod F].

Check pm1_finds : forall n q E s pairs B1 B2, (q | n) ->
  0 < s /\ (3 ^ E) ^ s ≡ 1 [mod q] /\ (forall k, 0 < k < s -> ~ (3 ^ E) ^ k ≡ 1 [mod q]) ->
  let x := 3 ^ E mod n in
  (s = 1 -> (q | Z.gcd (x - 1) n)) /\
  (Znumtheory.prime s -> B1 < s <= B2 ->
   (forall t, Znumtheory.prime t -> B1 < t <= B2 ->
      exists c b, In (c, b) pairs /\ (t = c - b \/ t = c + b)) ->
   (q | Z.gcd (stage_two n x pairs) n)).
Check pm1_finds_smooth : forall n q E s pairs B1 B2, Znumtheory.prime q -> q <> 3 -> (q | n) -> 0 <= E ->
  let x := 3 ^ E mod n in
  ((q - 1 | E) -> (q | Z.gcd (x - 1) n)) /\
  ((q - 1 | E * s) -> Znumtheory.prime s -> B1 < s <= B2 -> covers pairs B1 B2 ->
   (q | Z.gcd (stage_two n x pairs) n)).
Goal forall n x c b c' b', stage_two n x [(c, b); (c', b')] =
  ((1 * (x ^ (c * c) - x ^ (b * b))) mod n * (x ^ (c' * c') - x ^ (b' * b'))) mod n.
Proof. reflexivity. Qed.

(** M29 = 233 * 1103 * 2089, with 232 = 8 * 29, 1102 = 2 * 19 * 29 and 2088 = 72 * 29. *)
Goal let n := 2 ^ 29 - 1 in let x := stage_one n (8 * 29) in
  map (fun v => Z.gcd v n) [x - 1; stage_two n x [(6, 1)]; stage_two n x [(6, 1); (10, 9)]]
  = [233; 233; 233 * 1103].
Proof. vm_compute. reflexivity. Qed.
