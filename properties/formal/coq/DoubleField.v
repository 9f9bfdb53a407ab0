(** backends/ntt/kernels/double_field.hpp, on IEEE doubles. *)
From Lehmer Require Export Arithmetic Doubles.

Definition rounder := double_of (3 * 2 ^ 51).
Definition two_104 := double_of (2 ^ 104).
Definition to_word (x : double) := wrap (to_bits (plus x rounder) - to_bits rounder).

Definition double_operations (q : Z) : operations double double :=
  let prime := double_of q in
  let over_q := over (double_of 1) prime in
  let reduced x := fused (minus (fused x over_q rounder) rounder) (opposite prime) x in
  let multiply x y := let high := times x y in plus (reduced high) (fused x y (opposite high)) in {|
  scale := 1;
  negated := opposite;
  multiply := multiply;
  split top x y t :=
    let product := multiply y t in let x := if top then reduced x else x in (plus x product, minus x product);
  join top x y t := (if top then reduced (plus x y) else plus x y, multiply (minus x y) t);
  reduced := reduced;
  reduced_product := multiply;
  doubled x := plus x x;
  no_products := double_of 0;
  add_product sum x y := plus sum (multiply x y);
  total_of _ := reduced;
  difference := minus;
  canonical x := let small := reduced x in
    plus small (if is_less small (double_of 0) then prime else double_of 0);
  from_digit d := minus (from_bits (wrap (d + to_bits rounder))) rounder;
  lifted x multiple :=
    let high := fused multiple prime two_104 in
    let low := fused multiple prime (minus two_104 high) in
    (wrap (to_word low + to_word x + 2 ^ 52), wrap (to_bits high - to_bits two_104 - 1))
|}.

Definition doubles :=
  {| is_signed := true; denotes := is_integer; of_integer := double_of; bits_of := to_bits;
     modulo q _ := double_operations q |}.

(** A product of s q^2, with s <= 2, comes out within (1/2 + s/4) q. *)
Definition product_fits (left right result : Z) :=
  (left * right <=? 20000) && (20000 + left * right <=? 400 * result).

(** A reduction leaves q/2 of anything below 4q, and 0.51q of anything below 8q. *)
Definition doubles_suit (q : Z) (r : ranges) (leaf : Z) :=
  let '(Ranges constant weight term down down_inside up up_inside) := r in
  Z.odd q && (constant <=? weight) && (weight <=? 800) && (100 <=? up) && (up <=? down) && (down <=? 400)
  && product_fits down constant (down_inside - 50) && (down_inside <=? 800)
  && product_fits down_inside constant (down - down_inside)
  && (2 * up <=? up_inside) && product_fits (2 * up) constant up_inside
  && (up_inside <=? 200) && product_fits (2 * up_inside) constant up
  && (50 <=? term) && (term <=? 400) && product_fits term weight term && product_fits term term term
  && product_fits (2 * term) term (2 * term) && (leaf * term <? 800)
  && product_fits constant weight weight && product_fits up weight up && product_fits 200 constant up.

Lemma rounder_exact : is_integer rounder (3 * 2 ^ 51).
Proof. now apply double_of_exact, fits_small. Qed.

Lemma to_word_exact x n : is_integer x n -> - 2 ^ 51 <= n <= 2 ^ 51 -> to_word x = wrap n.
Proof.
  intros Hx Hn. unfold to_word. rewrite (bits_of_integer _ _ rounder_exact) by easy.
  rewrite (bits_of_integer _ (n + 3 * 2 ^ 51)); [f_equal; ring | | lia].
  apply plus_exact, fits_small; [trivial | apply rounder_exact | lia].
Qed.

Section DoubleField.
  Variable q : Z.
  Hypothesis q_size : 0 < q < 2 ^ 50.
  Notation ops := (double_operations q).
  Notation holds := (holds doubles q).

  Lemma prime_exact : is_integer (double_of q) q.
  Proof. apply double_of_exact, fits_small. lia. Qed.

  Lemma reduced_exact x n : is_integer x n -> Z.abs n <= (2 ^ 51 - 1) * q ->
    exists z, is_integer (reduced ops x) z /\ z ≡ n [mod q] /\ 2 ^ 53 * Z.abs z <= 2 ^ 52 * q + Z.abs n.
  Proof.
    intros Hx Hn. destruct (nearest_quotient x _ n q Hx rounder_exact) as (k & Hk & Hnear); trivial; [lia|].
    assert (Hsize : - 2 ^ 53 <= k <= 2 ^ 53) by (split; apply (Z.mul_le_mono_pos_r _ _ q); lia).
    exists (k * - q + n). replace (n - k * q) with (k * - q + n) in Hnear by ring.
    split; [|split; [apply (by_multiple (- k)); ring | trivial]].
    apply fused_exact, fits_small; [|apply opposite_exact, prime_exact | trivial | lia].
    rewrite <- (Z.add_simpl_r k (3 * 2 ^ 51)).
    apply minus_exact, fits_small; [trivial | apply rounder_exact|].
    now rewrite Z.add_simpl_r.
  Qed.

  Theorem double_product_exact x y a b : is_integer x a -> is_integer y b -> Z.abs (a * b) <= 2 * (q * q) ->
    exists z, is_integer (multiply ops x y) z /\ z ≡ a * b [mod q] /\
      4 * q * Z.abs z <= 2 * (q * q) + Z.abs (a * b).
  Proof.
    intros Hx Hy Hproduct. assert (Hsquare : q * q <= q * (2 ^ 50 - 1)) by (apply Z.mul_le_mono_pos_l; lia).
    destruct (times_integers x y a b Hx Hy) as (h & Hh & Hlow); [lia|].
    pose proof (fused_exact _ _ _ _ _ _ Hx Hy (opposite_exact _ _ Hh)) as Hrest.
    assert (Hhigh : Z.abs h <= Z.abs (a * b) + Z.abs (h - a * b)) by (clear; lia).
    assert (Hfits : - Z.abs (h - a * b) <= a * b + - h <= Z.abs (h - a * b)) by (clear; lia).
    assert (Hn := Z.abs_nonneg (a * b)). set (n := Z.abs (a * b)) in *. set (low := Z.abs (h - _)) in *.
    clearbody n low. destruct (reduced_exact _ h Hh) as (z & Hz & E & Hnear); [lia|].
    exists (z + (a * b + - h)). split; [|split; [rewrite E; apply by_equality; ring|]].
    - apply plus_exact, fits_small; [exact Hz | apply Hrest, fits_small |]; lia.
    - assert (Hall : 2 ^ 106 * Z.abs (z + (a * b + - h)) <= 2 ^ 105 * q + (2 ^ 54 + 1) * n) by lia.
      revert Hall. generalize (Z.abs (z + (a * b + - h))). clear - Hn q_size. intros size Hall.
      apply (Z.mul_le_mono_pos_l _ _ q) in Hall; [|easy].
      assert (n * q <= n * (2 ^ 50 - 1)) by (apply Z.mul_le_mono_nonneg_l; lia). lia.
  Qed.

  Lemma within_size range n : within true q range n <-> 100 * Z.abs n < range * q.
  Proof. clear. unfold within. lia. Qed.

  Lemma within_fits range n : within true q range n -> range <= 800 -> fits n.
  Proof. intros H Hrange. apply within_wider with (b := 800) in H as []; [apply fits_small|..]; lia. Qed.

  Lemma double_product x y a b c u v : holds a x u -> holds b y v -> product_fits a b c = true ->
    holds c (multiply ops x y) (u * v).
  Proof.
    intros (i & Hx & Hi%within_size & Ei) (j & Hy & Hj%within_size & Ej) [Hab%Z.leb_le Hc%Z.leb_le]%andb_prop.
    assert (Hproduct : 100 * Z.abs i * (100 * Z.abs j) < a * q * (b * q)).
    { apply Z.mul_lt_mono_nonneg; trivial; clear; lia. }
    apply (Z.mul_le_mono_nonneg_r _ _ (q * q)) in Hab, Hc; try apply Z.square_nonneg. clear Hi Hj.
    pose proof (double_product_exact x y i j Hx Hy) as H. rewrite Z.abs_mul in H.
    revert Hproduct H. generalize (Z.abs i), (Z.abs j). intros ? ? Hproduct H.
    destruct H as (product & Hexact & E & Hsize); [lia|]. exists product. rewrite <- Ei, <- Ej.
    split; [exact Hexact|]. split; trivial. apply within_size, (Z.mul_lt_mono_pos_l q); lia.
  Qed.

  Lemma holds_plus x y a b c u v : holds a x u -> holds b y v -> a + b <= c <= 800 ->
    holds c (plus x y) (u + v).
  Proof.
    intros (i & Hx & Hi & Ei) (j & Hy & Hj & Ej) Hc. assert (H : within true q c (i + j)).
    { apply (within_wider _ _ (a + b)); unfold within in *; cbn [is_signed doubles] in *; lia. }
    exists (i + j). split; [now apply plus_exact, (within_fits c)|]. split; [exact H | now rewrite Ei, Ej].
  Qed.

  Lemma holds_minus x y a b c u v : holds a x u -> holds b y v -> a + b <= c <= 800 ->
    holds c (minus x y) (u - v).
  Proof.
    intros (i & Hx & Hi & Ei) (j & Hy & Hj & Ej) Hc. assert (H : within true q c (i - j)).
    { apply (within_wider _ _ (a + b)); unfold within in *; cbn [is_signed doubles] in *; lia. }
    exists (i - j). split; [now apply minus_exact, (within_fits c)|]. split; [exact H | now rewrite Ei, Ej].
  Qed.

  Hypothesis q_large : 2 ^ 49 < q.
  Hypothesis q_odd : Z.Odd q.

  Lemma holds_nearest x a c v : holds a x v -> a <= 400 /\ 50 <= c \/ a <= 800 /\ 51 <= c ->
    holds c (reduced ops x) v.
  Proof.
    intros (n & Hx & Hn%within_size & En) Hc.
    rewrite !(Z.mul_le_mono_pos_r a _ q), !(Z.mul_le_mono_pos_r _ c q) in Hc by easy.
    destruct (reduced_exact x n Hx) as (z & Hz & E & Hsize); [lia|]. exists z. rewrite <- En.
    split; [exact Hz|]. split; trivial. apply within_size. destruct q_odd as [h Hh].
    revert Hn Hsize Hc. generalize (Z.abs n), (Z.abs z), (a * q), (c * q). clear - q_size q_large Hh.
    intros n z ? ? Hn Hsize [Hc|Hc];
      [assert (2 * z <= q) by lia; assert (z <= h) by (clear Hsize; lia)|]; lia.
  Qed.

  Lemma canonical_exact x a v : holds a x v -> a <= 400 -> is_integer (canonical ops x) (v mod q).
  Proof.
    intros H Ha. apply holds_nearest with (c := 50) in H as (n & Hx & [Hlow Hhigh] & <-%congruent_iff_mod);
      [|lia].
    cbn [is_signed doubles] in Hlow.
    assert (Hzero : is_integer (double_of 0) 0) by now apply double_of_exact, fits_small.
    change (canonical ops x) with (plus (reduced ops x)
      (if is_less (reduced ops x) (double_of 0) then double_of q else double_of 0)).
    rewrite (is_less_exact _ _ n 0 Hx Hzero). destruct (Z.ltb_spec n 0).
    - rewrite <- (Z.mod_unique n q (-1) (n + q)) by lia.
      apply plus_exact, fits_small; [exact Hx | apply prime_exact | lia].
    - rewrite <- (Z.mod_unique n q 0 (n + 0)) by lia.
      apply plus_exact, fits_small; [exact Hx | exact Hzero | lia].
  Qed.

  Lemma from_digit_exact d : 0 <= d <= 2 ^ 51 -> is_integer (from_digit ops d) d.
  Proof.
    clear. intro Hd. cbn [from_digit double_operations]. rewrite (bits_of_integer _ _ rounder_exact) by easy.
    rewrite wrap_small, Z.add_shuffle3 by lia. rewrite <- (Z.add_simpl_r d (3 * 2 ^ 51)) at 2.
    apply minus_exact, fits_small; [apply integer_of_bits | apply rounder_exact |]; lia.
  Qed.

  Lemma lifted_exact x y a b : is_integer x a -> is_integer y b -> 0 <= a < q -> 0 <= b < 2 ^ 50 ->
    is_wide (lifted ops x y) (a + q * b).
  Proof.
    clear q_odd q_large. intros Hx Hy Ha Hb.
    assert (Htop : is_integer two_104 (2 ^ 52 * 2 ^ 52)) by now apply double_of_exact, fits_scaled.
    assert (0 <= b * q < 2 ^ 50 * 2 ^ 50) by (split; [|apply Z.mul_lt_mono_nonneg]; lia).
    destruct (high_part _ _ _ b q Hy prime_exact Htop) as (k & Hhigh & Hlow); [lia|].
    unfold is_wide. cbn [lifted double_operations fst snd].
    rewrite (bits_of_normal _ _ _ Hhigh), (bits_of_normal _ _ _ Htop), (to_word_exact x a Hx) by lia.
    rewrite (to_word_exact _ (b * q + (2 ^ 52 * 2 ^ 52 - (2 ^ 52 + k) * 2 ^ 52))); [| |lia].
    - rewrite (wrap_exact _ (b * q - k * 2 ^ 52 + a + 2 ^ 52)); [|lia|].
      + split; [lia|]. exists (k - 1). split; [f_equal|]; ring.
      + rewrite !wrap_congruent. apply by_equality. ring.
    - apply fused_exact, fits_small; [trivial | apply prime_exact | | lia]. apply minus_exact; trivial.
      rewrite <- Z.mul_sub_distr_r. apply fits_scaled; lia.
  Qed.

  Lemma doubles_gather r leaf : 0 <= term r -> leaf * term r < 800 -> 51 <= up r ->
    product_fits (term r) (term r) (term r) = true ->
    product_fits (2 * term r) (term r) (2 * term r) = true ->
    gathers doubles q ops r leaf (fun n => holds (n * term r + 1)).
  Proof.
    intros Hterm Hroom Hup Hplain Hdoubled. split; [|split].
    - exists 0. split; [now apply double_of_exact, fits_small|]. split; [apply within_size; lia | easy].
    - intros n s v count x y a b _ Hcount Hn%(Z.mul_le_mono_nonneg_r _ _ _ Hterm) Hs Hx Hy.
      apply (holds_plus _ _ (n * term r + 1) (count * term r)); [trivial | | lia].
      apply (double_product _ _ _ _ _ _ _ Hx Hy). destruct Hcount as [->| ->]; now rewrite ?Z.mul_1_l.
    - intros s v Hs. rewrite Z.mul_1_r. apply (holds_nearest _ _ _ _ Hs). lia.
  Qed.
End DoubleField.

Lemma doubles_lawful q r leaf : 2 ^ 49 < q < 2 ^ 50 -> doubles_suit q r leaf = true ->
  lawful doubles q (double_operations q) r leaf.
Proof.
  intros Hsize H. assert (Hq : 0 < q < 2 ^ 50) by lia. pose proof (proj1 Hsize) as Hlarge.
  destruct r as [constant weight term down down_inside up up_inside]. unfold doubles_suit in H.
  repeat (apply andb_prop in H as [H ?E]; try apply Z.leb_le in E; try apply Z.ltb_lt in E; revert E).
  apply Z.odd_spec in H. intros.
  pose proof (holds_nearest q Hq Hlarge H) as nearest.
  pose proof (canonical_exact q Hq Hlarge H) as canonical.
  pose proof (double_product q Hq) as product.
  pose proof (holds_plus q Hq) as plus. pose proof (holds_minus q Hq) as minus.
  split; unfold multiplies, splits, joins, before_split, after_split, before_join, after_join;
    cbn [Arithmetic.constant Arithmetic.weight Arithmetic.term Arithmetic.down Arithmetic.down_inside
         Arithmetic.up Arithmetic.up_inside]; change (scale _) with 1; auto;
    try (intros x y a b Hx Hy; rewrite Z.mul_1_r; now apply (product _ _ _ _ _ _ _ Hx Hy)).
  - intros n Hn. apply double_of_exact, (within_fits q Hq _ _ Hn). lia.
  - intros x a (n & Hx & Hn%within_size & En). apply holds_wider with constant; [|lia..]. exists (- n).
    split; [now apply opposite_exact|]. split; [apply within_size; now rewrite Z.abs_opp | now rewrite En].
  - intros [|] x y t a b c Hx Hy Ht; rewrite Z.mul_1_r.
    + apply nearest with (c := 50) in Hx; [|lia].
      apply (product _ _ _ _ (down_inside - 50) _ _ Hy) in Ht; trivial.
      split; [apply (plus _ _ _ _ _ _ _ Hx Ht) | apply (minus _ _ _ _ _ _ _ Hx Ht)]; lia.
    + apply (product _ _ _ _ (down - down_inside) _ _ Hy) in Ht; trivial.
      split; [apply (plus _ _ _ _ _ _ _ Hx Ht) | apply (minus _ _ _ _ _ _ _ Hx Ht)]; lia.
  - intros [|] x y t a b c Hx Hy Ht; rewrite Z.mul_1_r; split.
    + apply (nearest _ (2 * up_inside)); [apply (plus _ _ _ _ _ _ _ Hx Hy)|]; lia.
    + apply (product _ _ (2 * up_inside) constant); trivial. apply (minus _ _ _ _ _ _ _ Hx Hy). lia.
    + apply (plus _ _ _ _ _ _ _ Hx Hy). lia.
    + apply (product _ _ (2 * up) constant); trivial. apply (minus _ _ _ _ _ _ _ Hx Hy). lia.
  - intros x a Hx. apply (nearest _ _ _ _ Hx). lia.
  - intros x a Hx. rewrite <- (Z.add_diag a). apply (plus _ _ _ _ _ _ _ Hx Hx). lia.
  - eexists. apply doubles_gather; trivial; cbn; lia.
  - intros d Hd. apply holds_wider with 100; [|lia..]. exists d.
    split; [apply from_digit_exact; lia|]. split; [apply within_size; lia | easy].
  - intros x a Hx. apply (canonical _ _ _ Hx). lia.
  - intros x y a b Hx Hy. apply (canonical _ 400); [apply (minus _ _ _ _ _ _ _ Hx Hy)|]; lia.
  - now apply lifted_exact.
Qed.
