(** From digits to the coefficients of their product, on machine words: the weights of
    backends/ntt/kernels/carries.hpp, the tree modulo each prime, and the joining of the two. *)
From Coq Require Import Zpow_facts.
From Lehmer Require Export Tree Ntt.

(** The weights or their inverses. Some digits get theirs from a cursor. Any other gets that of the digit one
    vector before it, times the shorter or the longer step. *)
Record weighting := Weighting { starts : Z -> option Z; steps : bool -> Z }.

(** What backends/ntt/tables.cpp makes for one prime. A constant is the integer that its word holds. *)
Record tables := Tables {
  prime_inverse : Z;
  twiddles : Z -> Z;
  inverse_twiddles : Z -> Z;
  weights : weighting;
  unweights : weighting
}.

Definition is_congruent (q a b : Z) := (a - b) mod q =? 0.

Lemma is_congruent_correct q a b : is_congruent q a b = true -> a ≡ b [mod q].
Proof.
  intros H%Z.eqb_eq. apply (by_multiple ((a - b) / q)). pose proof (Z_div_mod_eq_full (a - b) q). lia.
Qed.

Section OnePrime.
  Variables (m : arithmetic) (r : ranges) (lanes p leaf : Z) (tops : list bool) (q : Z) (given : tables).
  Notation ops := (modulo m q (prime_inverse given)).
  Notation N := (leaf * points tops).
  Notation first_bit := (first_bit p N).

  Definition is_longer (j : Z) := p * lanes / N <? first_bit (j + lanes) - first_bit j.

  Definition each_weight (w : weighting) := let field := ops in
    filled (of_integer m 0) N (fun earlier j =>
      match starts w j with
      | Some n => of_integer m n
      | None => multiply field (of_integer m (steps w (is_longer (j - lanes)))) (earlier (j - lanes))
      end).

  Definition times_weights (w : weighting) (x : Z -> word m) :=
    let field := ops in let factor := each_weight w in
    array (of_integer m 0) N (fun j => multiply field (x j) (factor j)).

  Definition weighed (digits : Z -> Z) :=
    let field := ops in times_weights (weights given) (fun j => from_digit field (digits j)).

  (** x times y, or without y its square. *)
  Definition weighted_coefficients (x : Z -> Z) (y : option (Z -> Z)) :=
    convolved m ops leaf (twiddles given) (inverse_twiddles given) tops 1 (weighed x)
      (option_map (fun y => spectrum m ops leaf (twiddles given) tops 1 (weighed y)) y).

  (** ** The tables are right *)

  Definition is_constant (n : Z) :=
    (if is_signed m then - (constant r * q) <? 100 * n else 0 <=? n) && (100 * n <? constant r * q).

  (** The weight of digit j, times [factor], is b^E(j). *)
  Definition weighting_holds (w : weighting) (b factor : Z) :=
    let unit := scale ops in
    let step_holds longer := is_constant (steps w longer)
      && is_congruent q (steps w longer * unit) (Zpow_mod b (p * lanes / N + Z.b2z longer) q) in
    step_holds false && step_holds true && all_up_to N (fun i => let j := i - 1 in
      match starts w j with
      | Some n => is_constant n && is_congruent q (n * unit * factor) (Zpow_mod b (first_bit j) q)
      | None => lanes <=? j
      end).

  (** The unweights also divide by [divisor]. *)
  Definition tables_hold (divisor : Z) :=
    let field := ops in let t node := twiddles given node * scale field in
    all_up_to (points tops - 1) (fun node =>
      is_constant (twiddles given node) && is_constant (inverse_twiddles given node)
      && is_congruent q (t node * t node) (node_constant m field (twiddles given) node)
      && is_congruent q (t node * (inverse_twiddles given node * scale field)) 1)
    && is_congruent q (t 1 * t 1 * Zpow_mod 2 p q) 1 && is_congruent q (2 * ((q + 1) / 2)) 1
    && weighting_holds (weights given) 2 1
    && weighting_holds (unweights given) ((q + 1) / 2) (points tops * scale field * divisor).

  Lemma is_constant_correct n : is_constant n = true -> within (is_signed m) q (constant r) n.
  Proof.
    unfold is_constant, within. intros [H ?%Z.ltb_lt]%andb_prop.
    now destruct (is_signed m); [apply Z.ltb_lt in H | apply Z.leb_le in H].
  Qed.

  Hypothesis laws : lawful m q ops r leaf.
  Hypothesis sizes : 0 < lanes /\ 0 <= p /\ 0 < N.
  Notation holds := (holds m q).

  Let power_mod b e : Zpow_mod b e q ≡ b ^ e [mod q].
  Proof. destruct (prime_size _ _ _ _ _ laws). rewrite Zpow_mod_correct by lia. apply mod_congruent. Qed.

  Lemma next_vector j : first_bit (j + lanes) = first_bit j + (p * lanes / N + Z.b2z (is_longer j)).
  Proof.
    destruct sizes as (_ & _ & H). clear - H. unfold is_longer, Digits.first_bit. revert H. generalize N.
    intros n H.
    generalize (ceiling_bounds (p * j) n H), (ceiling_bounds (p * (j + lanes)) n H),
      (Z.mul_div_le (p * lanes) n H), (Z.mul_succ_div_gt (p * lanes) n H).
    generalize (ceiling (p * j) n), (ceiling (p * (j + lanes)) n), (p * lanes / n). intros a b c. intros.
    assert (c - 1 < b - a < c + 2) by (split; apply (Z.mul_lt_mono_pos_l n); lia).
    destruct (Z.ltb_spec c (b - a)); cbn [Z.b2z]; lia.
  Qed.

  Lemma each_weight_holds w b factor : weighting_holds w b factor = true -> forall j, 0 <= j < N ->
    exists v, holds (weight r) (each_weight w j) v /\ v * scale ops * factor ≡ b ^ first_bit j [mod q].
  Proof.
    intros [[Hshorter Hlonger]%andb_prop Hstarts]%andb_prop. rewrite all_up_to_correct in Hstarts by lia.
    apply (filled_each (fun j x => exists v, holds (weight r) x v /\ _ ≡ b ^ first_bit j [mod q])).
    intros earlier j Hj IH. specialize (Hstarts (j + 1) ltac:(lia)). rewrite Z.add_simpl_r in Hstarts.
    cbv zeta in Hstarts. destruct (starts w j) as [n|].
    - apply andb_prop in Hstarts as [Hn%is_constant_correct E%is_congruent_correct].
      exists n. split; [|now rewrite E].
      apply (wider _ _ _ _ _ laws (constant r)), laws. now apply (constant_holds _ _ _ _ _ laws).
    - apply Z.leb_le in Hstarts. destruct (IH (j - lanes)) as (v & Hv & E); [lia|].
      pose proof (next_vector (j - lanes)) as Hnext. rewrite Z.sub_add in Hnext.
      set (longer := is_longer _) in *.
      assert (within (is_signed m) q (constant r) (steps w longer) /\
        steps w longer * scale ops ≡ b ^ (p * lanes / N + Z.b2z longer) [mod q]) as [Hstep Estep].
      { rewrite <- power_mod. destruct longer; [revert Hlonger | revert Hshorter];
          now intros [?%is_constant_correct ?%is_congruent_correct]%andb_prop. }
      apply (constant_holds _ _ _ _ _ laws) in Hstep.
      eexists. split; [apply (steps_weights _ _ _ _ _ laws _ _ _ _ Hstep Hv)|].
      rewrite Hnext, Z.pow_add_r, <- E, <- Estep; [apply by_equality; ring | apply first_bit_nonneg; lia |].
      apply Z.add_nonneg_nonneg; [apply Z.div_pos | destruct longer]; clear - sizes; easy || lia.
  Qed.

  Lemma weighed_holds x :
    weighting_holds (weights given) 2 1 = true -> (forall j, 0 <= j < N -> 0 <= x j < 2 ^ 49) ->
    all_hold m q (up r) N (weighed x) (weighted p N x).
  Proof.
    intros H Hx j Hj. destruct (each_weight_holds _ _ _ H j Hj) as (v & Hv & E).
    unfold weighed, times_weights, weighted. rewrite array_at by trivial.
    eapply holds_congruent; [apply (applies_weights _ _ _ _ _ laws), Hv; now apply laws, Hx|].
    rewrite <- E. apply by_equality. ring.
  Qed.

  Lemma coefficients_hold divisor x y : let other := match y with Some y => y | None => x end in
    1 < points tops -> levels_fit r tops (up r) (up r) = true -> tables_hold divisor = true ->
    (forall j, 0 <= j < N -> 0 <= x j < 2 ^ 49) -> (forall j, 0 <= j < N -> 0 <= other j < 2 ^ 49) ->
    forall k, 0 <= k < N ->
    exists v, holds (up r) (times_weights (unweights given) (weighted_coefficients x y) k) v /\
      v * divisor ≡ coefficient p N x other k [mod q].
  Proof.
    intros other Hpoints Hfit H Hx Hy k Hk. unfold tables_hold in H. cbv zeta in H.
    rewrite !andb_true_iff in H.
    destruct H as [[[[Hnodes Hroot%is_congruent_correct] Hhalf%is_congruent_correct] Hweights] Hunweights].
    rewrite power_mod in Hroot. apply (weighed_holds _ Hweights) in Hx, Hy.
    assert (Htwiddles : twiddles_hold m ops (twiddles given) (inverse_twiddles given) q r (points tops)).
    { intros node Hnode. rewrite all_up_to_correct in Hnodes by lia. specialize (Hnodes node ltac:(lia)).
      rewrite !andb_true_iff in Hnodes. destruct Hnodes as [[[] ?] ?].
      auto 6 using is_constant_correct, is_congruent_correct. }
    assert (Hall : all_hold m q (up r) N (weighted_coefficients x y) (fun k => points tops *
      product N (node_constant m ops (twiddles given) 1) (weighted p N x)
        (weighted p N other) k * scale ops)).
    { apply (convolved_holds _ _ _ _ _ _ _ _ laws Htwiddles Hpoints _ _ (up r)); trivial; [lia|].
      destruct y; [|reflexivity].
      apply (spectrum_holds _ _ _ _ _ _ _ _ laws Htwiddles Hpoints _ _ (up r) (up r)); trivial. lia. }
    destruct (each_weight_holds _ _ _ Hunweights k Hk) as (v & Hv & E).
    unfold times_weights. rewrite array_at by trivial.
    eexists. split; [apply (applies_weights _ _ _ _ _ laws _ _ _ _ (Hall k Hk) Hv)|]. cbv beta.
    rewrite (weighted_product p N) by easy. unfold weighted.
    transitivity (coefficient p N x other k * (2 * ((q + 1) / 2)) ^ first_bit k).
    - rewrite Z.pow_mul_l, <- E. apply by_equality. ring.
    - now rewrite Hhalf, Z.pow_1_l, Z.mul_1_r by now apply first_bit_nonneg.
  Qed.
End OnePrime.

(** ** Joining the primes *)

(** u is the coefficient mod the first prime, and v is it divided by that prime, mod the second. *)
Definition joined_words m (first second : operations_of m) (first_prime_inverse u v : word m) :=
  let x := canonical first u in
  lifted first x (canonical second (difference second v (multiply second x first_prime_inverse))).

Lemma joined_words_exact m r leaf q q' first second w u v i a b c :
  lawful m q first r leaf -> lawful m q' second r leaf ->
  holds m q' (constant r) w i -> i * scale second * q ≡ 1 [mod q'] ->
  holds m q (up r) u a -> a ≡ c [mod q] -> holds m q' (up r) v b -> b * q ≡ c [mod q'] ->
  0 <= c < q * q' -> is_wide (joined_words m first second w u v) c.
Proof.
  intros laws laws' Hw Hinverse Hu Ea Hv Eb Hc.
  destruct (prime_size _ _ _ _ _ laws), (prime_size _ _ _ _ _ laws').
  assert (Hhigh : 0 <= c / q < q') by (split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia).
  assert (Hlow : 0 <= c mod q < q) by (apply Z.mod_pos_bound; lia).
  apply (canonical_lawful _ _ _ _ _ laws) in Hu. apply congruent_iff_mod in Ea. rewrite Ea in Hu. clear Ea.
  rewrite (Z_div_mod_eq_full c q) in Eb |- *. clear Hc. revert Hhigh Hlow Hu Eb.
  generalize (c / q), (c mod q). intros high low Hhigh Hlow Hu Eb. rewrite Z.add_comm.
  apply (lifts _ _ _ _ _ laws); trivial; [|lia].
  assert (Hx : holds m q' 200 (canonical first u) low).
  { exists low. split; trivial. split; [|easy]. unfold within. destruct (is_signed m); lia. }
  rewrite <- (Z.mod_small high q'), (proj1 (congruent_iff_mod q' high (b - low * i * scale second))); trivial.
  - now apply (difference_lawful _ _ _ _ _ laws'), (takes_other_prime _ _ _ _ _ laws').
  - transitivity ((b * q - low) * (i * scale second)).
    + rewrite Eb. apply (by_scaling (- high) _ _ Hinverse). ring.
    + apply (by_scaling b _ _ Hinverse). ring.
Qed.
