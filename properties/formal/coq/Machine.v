(** A whole step of backends/ntt, from machine words to the product mod M, for each kind of arithmetic. *)
From Lehmer Require Export IntegerField DoubleField Coefficients WordCarries.

Variant kind := Integers (set : instructions) | Doubles.

Definition arithmetic_of (k : kind) := match k with Integers set => integers set | Doubles => doubles end.

(** The prime, the ranges and the size of a leaf suit the arithmetic. *)
Definition suits (k : kind) (q inverse : Z) (r : ranges) (leaf : Z) :=
  (2 ^ 49 <? q) && (q <? 2 ^ 50) && (4 <=? leaf)
  && match k with Integers _ => integers_suit q inverse r leaf | Doubles => doubles_suit q r leaf end.

(** So do the passes, and the tree has the roots that it needs. *)
Definition passes_suit (r : ranges) (tops : list bool) :=
  (0 <? Z.of_nat (length tops)) && (Z.of_nat (length tops) <=? 21) && levels_fit r tops (up r) (up r).

Lemma suits_lawful k q inverse r leaf : suits k q inverse r leaf = true ->
  lawful (arithmetic_of k) q (modulo _ q inverse) r leaf /\ 4 <= leaf.
Proof.
  intros [[[Hlarge%Z.ltb_lt Hsmall%Z.ltb_lt]%andb_prop Hleaf%Z.leb_le]%andb_prop H]%andb_prop. split; trivial.
  destruct k; [apply integers_lawful | apply doubles_lawful]; auto. clear H. lia.
Qed.

Lemma several_points r tops : passes_suit r tops = true -> 1 < points tops.
Proof. intros [[?%Z.ltb_lt _]%andb_prop _]%andb_prop. now apply Z.pow_gt_1. Qed.

(** Each butterfly keeps to its ranges. So do the way down, and the way through the leaves and back up, at any
    depth. Joining the primes then gives the coefficient itself. Each part also has the right value mod q. *)
Theorem butterflies_stay_in_range k q inverse r leaf : suits k q inverse r leaf = true ->
  let m := arithmetic_of k in let ops := modulo m q inverse in
  splits m q ops r /\ joins m q ops r /\
  (forall tops t t' x y a b, let n := leaf * points tops in
    passes_suit r tops = true -> twiddles_hold m ops t t' q r (points tops) ->
    all_hold m q (up r) n x a -> all_hold m q (up r) n y b ->
    let other := spectrum m ops leaf t tops 1 y in
    let times b k := points tops * product n (node_constant m ops t 1) a b k * scale ops in
    all_hold m q (down r) n other (remainders m ops leaf t tops 1 b) /\
    all_hold m q (up r) n (convolved m ops leaf t t' tops 1 x (Some other)) (times b) /\
    all_hold m q (up r) n (convolved m ops leaf t t' tops 1 x None) (times a)) /\
  (forall q' inverse' w u v i b c, let ops' := modulo m q' inverse' in
    suits k q' inverse' r leaf = true -> holds m q' (constant r) w i -> i * scale ops' * q ≡ 1 [mod q'] ->
    0 <= c < q * q' -> holds m q (up r) u c -> holds m q' (up r) v b -> b * q ≡ c [mod q'] ->
    is_wide (joined_words m ops ops' w u v) c).
Proof.
  intros [laws _]%suits_lawful m ops. split; [apply laws|]. split; [apply laws|]. split.
  - intros tops t t' x y a b n Hpasses Ht Hx Hy. pose proof (several_points _ _ Hpasses) as Hpoints.
    apply andb_prop in Hpasses as [_ Hfit].
    assert (Hroot : points tops <= 1 * points tops /\ (1 + 1) * points tops <= 2 * points tops) by lia.
    apply (spectrum_holds _ _ _ _ _ _ _ _ laws Ht Hpoints _ _ _ _ _ _ Hroot Hfit) in Hy.
    split; trivial. split; now apply (convolved_holds _ _ _ _ _ _ _ _ laws Ht Hpoints _ _ (up r)).
  - intros q' inverse' w u v i b c ops' [laws' _]%suits_lawful. intros.
    now apply (joined_words_exact m r leaf q q' _ _ w u v i c b).
Qed.

(** All that the C++ fixes for one exponent, on one instruction set. *)
Record setup := Setup {
  setup_kind : kind;
  setup_ranges : ranges;
  setup_lanes : Z;
  setup_leaf : Z;
  setup_passes : list bool;
  first_tables : tables;
  second_tables : tables;
  first_prime_inverse : Z
}.

Definition digit_count (s : setup) := setup_leaf s * points (setup_passes s).

Definition setup_holds (q q' p : Z) (s : setup) :=
  let '(Setup k r lanes leaf tops first second i) := s in let m := arithmetic_of k in
  suits k q (prime_inverse first) r leaf && suits k q' (prime_inverse second) r leaf && passes_suit r tops
  && (0 <? lanes) && tables_hold m r lanes p leaf tops q first 1
  && tables_hold m r lanes p leaf tops q' second q
  && is_constant m r q' i && is_congruent q' (i * scale (modulo m q' (prime_inverse second)) * q) 1.

Section Step.
  Variables (q q' p : Z) (s : setup).
  Notation m := (arithmetic_of (setup_kind s)).
  Notation for_prime f := (f m (setup_lanes s) p (setup_leaf s) (setup_passes s)).

  (** From what the two trees leave to the digits of multiplier * the product + addend. *)
  Definition closed (multiplier addend : Z) (first second : Z -> word m) :=
    let u := for_prime times_weights q (first_tables s) (unweights (first_tables s)) first in
    let v := for_prime times_weights q' (second_tables s) (unweights (second_tables s)) second in
    let ops := modulo m q (prime_inverse (first_tables s)) in
    let ops' := modulo m q' (prime_inverse (second_tables s)) in
    word_carry p (digit_count s) multiplier addend (array (0, 0) (digit_count s)
      (fun j => joined_words m ops ops' (of_integer m (first_prime_inverse s)) (u j) (v j))).

  (** The digits of multiplier * x * y + addend. Without y, x is squared. *)
  Definition machine_step (multiplier addend : Z) (x : Z -> Z) (y : option (Z -> Z)) :=
    closed multiplier addend (for_prime weighted_coefficients q (first_tables s) x y)
      (for_prime weighted_coefficients q' (second_tables s) x y).
End Step.

Lemma digits_are_short N p Q :
  8 <= N -> coefficient_bound N (ceiling (2 * p) N) < Q -> Q <= 2 ^ 100 -> p / N <= 47.
Proof.
  intros HN Hbound HQ. apply Z.lt_succ_r, Z.div_lt_upper_bound; [lia|]. apply Z.nle_gt. intro Hwide.
  assert (96 <= ceiling (2 * p) N) by (apply Z.div_le_lower_bound; lia).
  assert (H' : 2 ^ 77 <= 2 ^ (ceiling (2 * p) N + 1 - 20)) by (apply Z.pow_le_mono_r; lia).
  unfold coefficient_bound in Hbound. revert H' Hbound. generalize (2 ^ (ceiling (2 * p) N + 1 - 20)).
  clear - HN HQ. nia.
Qed.

Theorem machine_exact f g p s multiplier addend x y :
  let N := digit_count s in let other := match y with Some y => y | None => x end in
  primes_hold f g = true -> is_exact_for (modulus f * modulus g) N p = true ->
  setup_holds (modulus f) (modulus g) p s = true ->
  0 <= multiplier <= 128 -> - 2 ^ 16 <= addend <= 2 ^ 16 -> are_digits p N x -> are_digits p N other ->
  let z := machine_step (modulus f) (modulus g) p s multiplier addend x y in
  (forall j, 0 <= j < N ->
    z j =
      carry p N multiplier addend (ntt_product f g p (setup_leaf s) (length (setup_passes s)) x other) j) /\
  are_digits p N z /\ number p N z ≡ multiplier * (number p N x * number p N other) + addend [mod mersenne p].
Proof.
  intros N other Hprimes Hlimits H Hmultiplier Haddend Hx Hy z.
  destruct s as [k r lanes leaf tops first second i]. cbn [setup_leaf setup_passes]. unfold setup_holds in H.
  do 7 (apply andb_prop in H as [H ?E]; revert E). apply suits_lawful in H as [laws Hleaf].
  intros [laws' _]%suits_lawful Hpasses Hlanes%Z.ltb_lt Hfirst Hsecond Hi%is_constant_correct
    Hinverse%is_congruent_correct.
  pose proof (several_points _ _ Hpasses) as Hpoints.
  apply andb_prop in Hpasses as [[_ Hdepth%Z.leb_le]%andb_prop Hfit].
  assert (H8 : 8 <= N) by (change N with (leaf * points tops); clear - Hleaf Hpoints; nia).
  assert (0 < N /\ 1 < N /\ 0 < leaf /\ 1 < leaf) as (HN & HN1 & Hleaf0 & Hleaf1) by (clear - H8 Hleaf; lia).
  destruct (limits_bounds _ _ _ HN Hlimits) as (Hp & Hbits & Hbound & _).
  assert (Hshort : p / N <= 47).
  { apply (digits_are_short _ _ _ H8 Hbound), (Z.mul_le_mono_nonneg _ (2 ^ 50) _ (2 ^ 50));
      generalize (prime_size _ _ _ _ _ laws), (prime_size _ _ _ _ _ laws'); clear; lia. }
  assert (small : forall d, are_digits p N d -> forall j, 0 <= j < N -> 0 <= d j < 2 ^ 49).
  { intros d Hd j Hj%Hd. generalize (base_size p N HN1 Hp (conj Hbits Hshort) j). clear - Hj. lia. }
  destruct (ntt_exact f g p leaf _ x other Hprimes Hleaf0 Hdepth Hlimits Hx Hy) as [Hexact _].
  destruct (ntt_step f g p leaf _ _ _ x other Hprimes Hleaf1 Hdepth Hlimits Hmultiplier Haddend Hx Hy)
    as [Hdigits Hnumber].
  change (leaf * 2 ^ _) with N in *. set (c := ntt_product _ _ _ _ _ _ _) in *.
  assert (Hc : forall j, 0 <= j < N -> 0 <= c j <= coefficient_bound N (ceiling (2 * p) N)).
  { intros j Hj. rewrite Hexact by trivial. now apply coefficients_are_bounded. }
  assert (same : forall j, 0 <= j < N -> z j = carry p N multiplier addend c j).
  { apply word_carry_exact; auto; [|apply (ntt_carries p N HN1 Hp _ _ _ c Hlimits Hmultiplier Haddend Hc)].
    intros j Hj. rewrite array_at by trivial. pose proof (conj Hlanes (conj Hp HN)) as sizes.
    pose proof (small _ Hx) as Sx. pose proof (small _ Hy) as Sy.
    destruct (coefficients_hold _ _ _ _ _ _ _ _ laws sizes 1 x y Hpoints Hfit Hfirst Sx Sy j Hj)
      as (a & Hu & Ea).
    destruct (coefficients_hold _ _ _ _ _ _ _ _ laws' sizes _ x y Hpoints Hfit Hsecond Sx Sy j Hj)
      as (b & Hv & Eb).
    rewrite Z.mul_1_r in Ea. specialize (Hc j Hj). rewrite Hexact in Hc |- * by trivial.
    apply (joined_words_exact _ _ _ _ _ _ _ _ _ _ _ _ _ _ laws laws' (constant_holds _ _ _ _ _ laws' _ Hi)
      Hinverse Hu Ea Hv Eb).
    split; [apply Hc | apply (Z.le_lt_trans _ _ _ (proj2 Hc) Hbound)]. }
  split; trivial. split; [intros j Hj; rewrite same; auto|].
  rewrite <- Hnumber. apply by_equality, total_equal. intros j Hj. unfold weighted. now rewrite same.
Qed.
