(** The theorems about the machine arithmetic of ntt in plain terms, as in Statements.v.
    machine_test.cpp has Coq check their hypotheses, and compares the model with the C++. *)
From Coq Require Import Reals List.
From Flocq Require Binary.
From Lehmer Require Import Machine.
Import ListNotations.
Open Scope Z_scope.

Check montgomery_exact : forall set q inverse, 0 < q < 2 ^ 50 -> (q * inverse) mod 2 ^ 52 = 1 ->
  forall x y, 0 <= x < 2 ^ 52 -> 0 <= y < 2 ^ 52 -> x * y < 4 * (q * q) ->
  let z := multiply (modulo (integers set) q inverse) x y in 0 < z < 2 * q /\ z * 2 ^ 52 ≡ x * y [mod q].

Check double_product_exact : forall q, 0 < q < 2 ^ 50 -> forall x y a b,
  is_integer x a -> is_integer y b -> Z.abs (a * b) <= 2 * (q * q) ->
  exists z, is_integer (multiply (modulo doubles q 0) x y) z /\ z ≡ a * b [mod q] /\
    4 * q * Z.abs z <= 2 * (q * q) + Z.abs (a * b).
Goal forall x n, is_integer x n <-> Binary.is_finite 53 1024 x = true /\ Binary.B2R 53 1024 x = IZR n.
Proof. now split. Qed.

Goal forall set q range x v, holds (integers set) q range x v <->
  exists n, x = n /\ (0 <= n /\ 100 * n < range * q) /\ n ≡ v [mod q].
Proof. now split. Qed.
Goal forall q range x v, holds doubles q range x v <->
  exists n, is_integer x n /\ - (range * q) < 100 * n < range * q /\ n ≡ v [mod q].
Proof. now split. Qed.

Check butterflies_stay_in_range : forall k q inverse r leaf, suits k q inverse r leaf = true ->
  let m := arithmetic_of k in let ops := modulo m q inverse in
  (forall (top : bool) x y t a b c,
    let before := holds m q (if top then down r else down_inside r) in
    let after := holds m q (if top then down_inside r else down r) in
    before x a -> before y b -> holds m q (constant r) t c ->
    after (fst (split ops top x y t)) (a + b * c * scale ops) /\
    after (snd (split ops top x y t)) (a - b * c * scale ops)) /\
  (forall (top : bool) x y t a b c,
    let before := holds m q (if top then up_inside r else up r) in
    let after := holds m q (if top then up r else up_inside r) in
    before x a -> before y b -> holds m q (constant r) t c ->
    after (fst (join ops top x y t)) (a + b) /\ after (snd (join ops top x y t)) ((a - b) * c * scale ops)) /\
  (forall tops t t' x y a b, let n := leaf * 2 ^ Z.of_nat (length tops) in
    let all range x v := forall i, 0 <= i < n -> holds m q range (x i) (v i) in
    passes_suit r tops = true -> twiddles_hold m ops t t' q r (points tops) ->
    all (up r) x a -> all (up r) y b ->
    let other := spectrum m ops leaf t tops 1 y in
    let times b k := points tops * product n (node_constant m ops t 1) a b k * scale ops in
    all (down r) other (remainders m ops leaf t tops 1 b) /\
    all (up r) (convolved m ops leaf t t' tops 1 x (Some other)) (times b) /\
    all (up r) (convolved m ops leaf t t' tops 1 x None) (times a)) /\
  (forall q' inverse' w u v i b c, let ops' := modulo m q' inverse' in
    suits k q' inverse' r leaf = true -> holds m q' (constant r) w i -> i * scale ops' * q ≡ 1 [mod q'] ->
    0 <= c < q * q' -> holds m q (up r) u c -> holds m q' (up r) v b -> b * q ≡ c [mod q'] ->
    let words := joined_words m ops ops' w u v in
    0 <= fst words < 2 ^ 64 /\ exists high, snd words = wrap high /\ fst words + 2 ^ 52 * high = c).

Check machine_exact : forall f g p s multiplier addend x y,
  let N := setup_leaf s * 2 ^ Z.of_nat (length (setup_passes s)) in
  let other := match y with Some y => y | None => x end in
  primes_hold f g = true -> is_exact_for (modulus f * modulus g) N p = true ->
  setup_holds (modulus f) (modulus g) p s = true ->
  0 <= multiplier <= 128 -> -65536 <= addend <= 65536 -> are_digits p N x -> are_digits p N other ->
  let z := machine_step (modulus f) (modulus g) p s multiplier addend x y in
  (forall j, 0 <= j < N ->
    z j =
      carry p N multiplier addend (ntt_product f g p (setup_leaf s) (length (setup_passes s)) x other) j) /\
  are_digits p N z /\ number p N z ≡ multiplier * (number p N x * number p N other) + addend [mod 2 ^ p - 1].
