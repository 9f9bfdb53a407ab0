(** backends/ntt/kernels/integer_field.hpp, on 64-bit words that wrap. *)
From Lehmer Require Export Arithmetic.

Definition low52 (x : Z) := Z.land x 0xFFFFFFFFFFFFF.

Lemma low52_mod x : low52 x = x mod 2 ^ 52.
Proof. now apply (Z.land_ones x 52). Qed.

(** IFMA reads 52 bits of each factor. The portable kernels use a product of whole words. *)
Variant instructions := Ifma | PlainWords.

Definition add_low (set : instructions) (sum x y : Z) :=
  wrap (sum + low52 match set with Ifma => low52 x * low52 y | PlainWords => wrap (x * y) end).

Definition add_high (set : instructions) (sum x y : Z) :=
  wrap (sum + match set with
              | Ifma => Z.shiftr (low52 x * low52 y) 52
              | PlainWords => Z.shiftr (x * wrap (Z.shiftl y 12)) 64
              end).

Definition below (x limit : Z) := let less := wrap (x - limit) in if less <? x then less else x.

Definition montgomery set (q inverse x y : Z) :=
  wrap (add_high set q x y - add_high set 0 (add_low set 0 x (add_low set 0 y inverse)) q).

Definition integer_operations set (q inverse : Z) : operations Z (Z * Z) :=
  let two_q := wrap (q + q) in
  let multiply := montgomery set q inverse in
  let difference x y := wrap (wrap (x + two_q) - y) in
  let reduced x := below (below x two_q) q in {|
  scale := (1 - q * inverse) / 2 ^ 52;
  negated x := wrap (q - x);
  multiply := multiply;
  split _ x y t :=
    let product := multiply y t in let x := below x two_q in (wrap (x + product), difference x product);
  join _ x y t := (below (wrap (x + y)) two_q, multiply (difference x y) t);
  reduced := reduced;
  reduced_product x t := below (multiply x t) q;
  doubled x := wrap (x + x);
  no_products := (0, 0);
  add_product sum x y := (add_low set (fst sum) x y, add_high set (snd sum) x y);
  total_of terms sum :=
    Z.iter ((terms + 3) / 8) (fun value => below value two_q)
      (wrap (snd sum + Z.shiftr (fst sum) 52 + q - add_high set 0 (add_low set 0 (fst sum) inverse) q));
  difference := difference;
  canonical := reduced;
  from_digit d := d;
  lifted x multiple := (add_low set x multiple q, add_high set 0 multiple q)
|}.

Definition integers (set : instructions) :=
  {| is_signed := false; denotes := eq; of_integer n := n; bits_of x := x;
     modulo := integer_operations set |}.

(** 4q only just fits in 52 bits, which leaves no choice of ranges. Two reductions end a sum of 20 terms. *)
Definition integers_suit (q inverse : Z) (r : ranges) (leaf : Z) :=
  ((q * inverse) mod 2 ^ 52 =? 1) && (leaf <=? 20) && (constant r =? 100) && (weight r =? 200)
  && (term r =? 100) && (down r =? 400) && (down_inside r =? 400) && (up r =? 200) && (up_inside r =? 200).

Lemma add_low_exact set sum x y : 0 <= sum <= 2 ^ 63 -> add_low set sum x y = sum + (x * y) mod 2 ^ 52.
Proof.
  intro H. unfold add_low. replace (low52 _) with ((x * y) mod 2 ^ 52).
  - apply wrap_small. pose proof (Z.mod_pos_bound (x * y) (2 ^ 52)). lia.
  - destruct set; rewrite !low52_mod; [apply Zmult_mod|]. symmetry.
    apply congruent_iff_mod, (congruent_divisor _ (2 ^ 64)), wrap_congruent. now exists (2 ^ 12).
Qed.

Lemma high_bounds x y : 0 <= x < 2 ^ 52 -> 0 <= y < 2 ^ 52 -> 0 <= x * y / 2 ^ 52 < 2 ^ 52.
Proof.
  intros Hx Hy. split; [apply Z.div_pos | apply Z.div_lt_upper_bound, Z.mul_lt_mono_nonneg]; lia.
Qed.

Lemma add_high_exact set sum x y : 0 <= sum <= 2 ^ 63 -> 0 <= x < 2 ^ 52 -> 0 <= y < 2 ^ 52 ->
  add_high set sum x y = sum + x * y / 2 ^ 52.
Proof.
  intros H Hx Hy. pose proof (high_bounds x y Hx Hy) as B. rewrite <- wrap_small by lia. clear B.
  unfold add_high. do 2 f_equal. destruct set; rewrite Z.shiftr_div_pow2 by easy.
  - now rewrite !low52_mod, !Z.mod_small.
  - rewrite Z.shiftl_mul_pow2, wrap_small, Z.mul_assoc by lia. now apply (Z.div_mul_cancel_r _ (2 ^ 52)).
Qed.

Lemma below_exact x limit : 0 <= x < 2 ^ 64 -> 0 < limit < 2 ^ 64 ->
  x < limit /\ below x limit = x \/ limit <= x /\ below x limit = x - limit.
Proof.
  intros Hx Hlimit. unfold below. destruct (Z.lt_ge_cases x limit); [left | right]; split; trivial.
  - rewrite (wrap_exact _ (x - limit + 2 ^ 64)); [|lia | apply (by_multiple (-1)); ring].
    now rewrite (proj2 (Z.ltb_ge _ _)) by lia.
  - now rewrite wrap_small, (proj2 (Z.ltb_lt _ _)) by lia.
Qed.

Section IntegerField.
  Variables (set : instructions) (q inverse : Z).
  Hypothesis q_size : 0 < q < 2 ^ 50.
  Hypothesis q_inverse : (q * inverse) mod 2 ^ 52 = 1.

  (** The low halves of s and k q are equal, so their high halves give the difference. *)
  Lemma montgomery_reduction s k : 0 <= s -> 0 <= k < 2 ^ 52 -> k ≡ s * inverse [mod 2 ^ 52] ->
    let z := q + s / 2 ^ 52 - k * q / 2 ^ 52 in
    0 < z /\ z * 2 ^ 52 <= s + q * 2 ^ 52 /\ z * 2 ^ 52 ≡ s [mod q].
  Proof.
    intros Hs Hk E z. assert (same : k * q ≡ s [mod 2 ^ 52]).
    { rewrite E. pose proof (mod_congruent (2 ^ 52) (q * inverse)) as I. rewrite q_inverse in I.
      apply (by_scaling (- s) _ _ I). ring. }
    apply congruent_iff_mod in same. assert (Hz : z * 2 ^ 52 = s + (2 ^ 52 - k) * q).
    { generalize (Z_div_mod_eq_full s (2 ^ 52)), (Z_div_mod_eq_full (k * q) (2 ^ 52)). rewrite same.
      unfold z. generalize (s mod 2 ^ 52), (s / 2 ^ 52), (k * q / 2 ^ 52). clear. lia. }
    clearbody z. clear same q_inverse. assert (0 < (2 ^ 52 - k) * q) by (apply Z.mul_pos_pos; lia).
    split; [lia|]. split; [lia|]. apply (by_multiple (2 ^ 52 - k)). lia.
  Qed.

  Theorem montgomery_exact x y : 0 <= x < 2 ^ 52 -> 0 <= y < 2 ^ 52 -> x * y < 4 * (q * q) ->
    let z := montgomery set q inverse x y in 0 < z < 2 * q /\ z * 2 ^ 52 ≡ x * y [mod q].
  Proof.
    intros Hx Hy Hproduct. unfold montgomery. rewrite !add_low_exact, !Z.add_0_l by easy.
    set (k := _ mod _). assert (Hk : 0 <= k < 2 ^ 52) by now apply Z.mod_pos_bound.
    destruct (montgomery_reduction (x * y) k) as (Hpositive & Hsize & E); trivial.
    { now apply Z.mul_nonneg_nonneg. }
    { unfold k. now rewrite !mod_congruent, Z.mul_assoc. }
    clearbody k. clear q_inverse. rewrite !add_high_exact, Z.add_0_l by lia.
    set (z := q + _ - _) in *. clearbody z. assert (q * q < q * 2 ^ 50) by now apply Z.mul_lt_mono_pos_l.
    rewrite wrap_small by lia. split; [lia | trivial].
  Qed.

  Notation ops := (integer_operations set q inverse).
  Notation holds := (holds (integers set) q).

  Lemma scale_divides z v : z * 2 ^ 52 ≡ v [mod q] -> z ≡ v * scale ops [mod q].
  Proof.
    intros <-. cbn [scale integer_operations]. pose proof (Z_div_mod_eq_full (q * inverse) (2 ^ 52)) as E.
    rewrite q_inverse in E.
    rewrite <- (Z.div_unique_exact _ _ (- (q * inverse / 2 ^ 52))) by (clear - E; lia).
    apply (by_multiple (z * inverse)). rewrite <- Z.mul_assoc with (p := q), (Z.mul_comm inverse).
    rewrite E at 2. ring.
  Qed.

  Lemma holds_integer range x v : holds range x v <-> (0 <= x /\ 100 * x < range * q) /\ x ≡ v [mod q].
  Proof. split; [now intros (n & <- & H) | now exists x]. Qed.

  Lemma product_below a b x y : 0 <= x /\ 100 * x < a * q -> 0 <= y /\ 100 * y < b * q ->
    10000 * (x * y) < a * b * (q * q).
  Proof.
    clear. intros Hx Hy. enough (100 * x * (100 * y) < a * q * (b * q)) by lia.
    apply Z.mul_lt_mono_nonneg; lia.
  Qed.

  Lemma integer_product a b : (a <=? 400) && (b <=? 400) && (a * b <=? 40000) = true ->
    multiplies (integers set) q ops (montgomery set q inverse) a b 200.
  Proof.
    rewrite !andb_true_iff, !Z.leb_le, !(Z.mul_le_mono_pos_r _ 400 q) by easy.
    intros [[Ha Hb] Hab] x y u v [Hx Ex]%holds_integer [Hy Ey]%holds_integer.
    apply (Z.mul_le_mono_nonneg_r _ _ (q * q)) in Hab; [|apply Z.square_nonneg].
    pose proof (product_below a b x y Hx Hy).
    destruct (montgomery_exact x y) as [Hz E%scale_divides]; [clear q_inverse; lia..|].
    apply holds_integer. split; [clear - Hz; lia | now rewrite <- Ex, <- Ey].
  Qed.

  Lemma holds_below copies a b x v : holds a x v ->
    (0 <? copies) && (a <=? 1000) && (copies <=? 2) && (100 * copies <=? b)
      && (a - 100 * copies <=? b) = true ->
    holds b (below x (copies * q)) v.
  Proof.
    clear q_inverse. rewrite !andb_true_iff, Z.ltb_lt, !Z.leb_le, !holds_integer.
    intros [Hx E] [[[[H0 H1] H2] H3] H4]. apply (Z.mul_le_mono_pos_r _ _ q) in H1, H2, H3, H4; try easy.
    assert (0 < copies * q) by now apply Z.mul_pos_pos.
    destruct (below_exact x (copies * q)) as [[? ->]|[? ->]]; try lia; (split; [lia|]); trivial.
    rewrite <- E. apply (by_multiple (- copies)). ring.
  Qed.

  Lemma two_q : wrap (q + q) = 2 * q.
  Proof. clear q_inverse. rewrite wrap_small; lia. Qed.

  Lemma holds_below_q x v : holds 200 x v -> holds 100 (below x q) v.
  Proof. intro H. rewrite <- (Z.mul_1_l q) at 2. now apply (holds_below 1 200). Qed.

  Lemma holds_sum a x y u v : a <= 200 -> holds a x u -> holds a y v -> holds (2 * a) (wrap (x + y)) (u + v).
  Proof.
    clear q_inverse. rewrite !holds_integer, (Z.mul_le_mono_pos_r _ _ q) by easy. intros Ha [Hx Ex] [Hy Ey].
    rewrite wrap_small by lia. split; [lia | now rewrite Ex, Ey].
  Qed.

  Lemma holds_difference x y u v : holds 200 x u -> holds 200 y v -> holds 400 (difference ops x y) (u - v).
  Proof.
    clear q_inverse. rewrite !holds_integer. intros [Hx Ex] [Hy Ey]. cbn [difference integer_operations].
    rewrite two_q, (wrap_small (x + _)), wrap_small by lia. split; [lia|].
    rewrite <- Ex, <- Ey. apply (by_multiple 2). ring.
  Qed.

  Lemma holds_halved x v : holds 400 x v -> holds 200 (below x (wrap (q + q))) v.
  Proof. intro. rewrite two_q. now apply (holds_below 2 400). Qed.

  Lemma holds_reduced x v : holds 400 x v -> holds 100 (reduced ops x) v.
  Proof. intro. now apply holds_below_q, holds_halved. Qed.

  Lemma reduced_is_canonical x v : holds 400 x v -> reduced ops x = v mod q.
  Proof.
    intros [H <-%congruent_iff_mod]%holds_reduced%holds_integer. symmetry. apply Z.mod_small. clear - H. lia.
  Qed.

  Definition integer_ranges := Ranges 100 200 100 400 400 200 200.

  Definition integer_sums (n : Z) (sum : Z * Z) (v : Z) := let '(low, high) := sum in
    0 <= low <= n * 2 ^ 52 /\ 0 <= high /\ low + 2 ^ 52 * high <= n * (q * q) /\
    low + 2 ^ 52 * high ≡ v [mod q].

  Lemma integers_gather leaf :
    0 < leaf <= 20 -> gathers (integers set) q ops integer_ranges leaf integer_sums.
  Proof.
    intro Hleaf. assert (Hsquare : 0 <= q * q < q * 2 ^ 50).
    { split; [apply Z.square_nonneg | now apply Z.mul_lt_mono_pos_l]. }
    split; [easy|]. split; cbn [term up integer_ranges add_product total_of integer_operations].
    - clear q_inverse. intros n [low high] v count x y a b Hn Hcount Hroom (Hlow & Hhigh & Hsum & E)
        [Hx Ex]%holds_integer [Hy Ey]%holds_integer.
      pose proof (product_below _ _ x y Hx Hy) as Hproduct.
      assert (n * (q * q) <= 20 * (q * q)) by (apply Z.mul_le_mono_nonneg_r; lia).
      assert (0 <= x < 2 ^ 52 /\ 0 <= y < 2 ^ 52) as [Sx Sy] by (clear - Hx Hy Hcount q_size; nia).
      cbn [fst snd]. rewrite add_low_exact, add_high_exact by (trivial; lia).
      generalize (Z_div_mod_eq_full (x * y) (2 ^ 52)), (Z.mod_pos_bound (x * y) (2 ^ 52) eq_refl),
        (high_bounds x y Sx Sy). generalize ((x * y) mod 2 ^ 52), (x * y / 2 ^ 52). intros l h Exy Hl Hh.
      clear Hx Hy Sx Sy. do 3 (split; [lia|]). rewrite <- E, <- Ex, <- Ey, Exy. apply by_equality. ring.
    - intros [low high] v (Hlow & Hhigh & Hsum & E). cbn [fst snd].
      rewrite add_low_exact, Z.add_0_l, Z.shiftr_div_pow2, two_q by easy.
      set (k := _ mod _). assert (Hk : 0 <= k < 2 ^ 52) by now apply Z.mod_pos_bound.
      destruct (montgomery_reduction (low + 2 ^ 52 * high) k) as (Hpositive & Hsize & Ez%scale_divides);
        [clear - Hlow Hhigh; lia | trivial | |].
      { unfold k. rewrite mod_congruent. apply (by_multiple (- high * inverse)). ring. }
      rewrite E in Ez at 2. clearbody k. clear q_inverse. rewrite add_high_exact by lia.
      set (z := q + _ - _) in *. replace (high + _ + q - _) with z
        by (unfold z; rewrite (Z.mul_comm _ high), Z.div_add by easy; ring).
      clearbody z. assert (leaf * (q * q) < leaf * (q * 2 ^ 50)) by now apply Z.mul_lt_mono_pos_l.
      assert (leaf * q <= 20 * q) by now apply Z.mul_le_mono_pos_r.
      rewrite wrap_small by lia.
      assert (Hz : holds (100 + 25 * leaf) z (v * scale ops))
        by (apply holds_integer; split; [lia | trivial]).
      assert (Hcases : let n := (leaf + 3) / 8 in n = 0 /\ leaf <= 4 \/ n = 1 /\ leaf <= 12 \/ n = 2).
      { clear - Hleaf. cbv zeta. Z.div_mod_to_equations. lia. }
      clear - Hz Hcases Hleaf q_size. destruct Hcases as [[-> ?]|[[-> ?]| ->]]; cbn [Z.iter Pos.iter];
        [|apply (holds_below 2 400)|apply (holds_below 2 400); [apply (holds_below 2 600)|]]; trivial;
        apply (holds_wider _ _ _ _ _ _ Hz); lia.
  Qed.

  Lemma integers_obey leaf : 2 ^ 49 < q -> 0 < leaf <= 20 -> lawful (integers set) q ops integer_ranges leaf.
  Proof.
    intros Hlarge Hleaf. pose proof integer_product as product. unfold multiplies in product.
    split; cbn [constant weight term down up integer_ranges];
      try match goal with |- multiplies _ _ _ (multiply _) _ _ _ => now apply integer_product end.
    - now split.
    - now split.
    - reflexivity.
    - clear - q_size. intros x a [Hx E]%holds_integer. apply holds_integer. cbn [negated integer_operations].
      rewrite wrap_small by lia. split; [lia|]. rewrite <- E. apply (by_multiple 1). ring.
    - intros top x y t a b c Hx Hy Ht. replace (before_split _ top) with 400 in * by now destruct top.
      replace (after_split _ top) with 400 by now destruct top.
      apply holds_halved in Hx. pose proof (product 400 100 eq_refl _ _ _ _ Hy Ht).
      split; [now apply (holds_sum 200) | now apply holds_difference].
    - intros top x y t a b c Hx Hy Ht. replace (before_join _ top) with 200 in * by now destruct top.
      replace (after_join _ top) with 200 by now destruct top. split.
      + now apply holds_halved, (holds_sum 200).
      + apply (product 400 100); trivial. now apply holds_difference.
    - apply holds_reduced.
    - intros x y a b Hx Hy. now apply holds_below_q, (product 100 200).
    - intros x a Hx. rewrite <- (Z.add_diag a). now apply holds_sum.
    - eexists. now apply integers_gather.
    - intros d Hd. apply holds_integer. cbn [from_digit integer_operations].
      split; [clear - Hd Hlarge; lia | easy].
    - intros x a Hx. apply reduced_is_canonical, (holds_wider _ _ _ _ _ _ Hx); clear - q_size; lia.
    - intros. now apply reduced_is_canonical, holds_difference.
    - clear - q_size. intros a b ? ? <- <- Ha Hb. unfold is_wide. cbn [lifted integer_operations fst snd].
      rewrite add_low_exact, add_high_exact, Z.add_0_l by lia.
      generalize (Z_div_mod_eq_full (b * q) (2 ^ 52)), (Z.mod_pos_bound (b * q) (2 ^ 52) eq_refl),
        (high_bounds b q ltac:(lia) ltac:(lia)). generalize ((b * q) mod 2 ^ 52), (b * q / 2 ^ 52).
      intros l h ? ? ?. split; [lia|]. exists h. rewrite wrap_small; lia.
  Qed.
End IntegerField.

Lemma integers_lawful set q inverse r leaf : 2 ^ 49 < q < 2 ^ 50 -> 0 < leaf ->
  integers_suit q inverse r leaf = true -> lawful (integers set) q (integer_operations set q inverse) r leaf.
Proof.
  intros Hq Hleaf H. unfold integers_suit in H. destruct r. cbn -[Z.pow] in H.
  repeat (apply andb_prop in H as [H E%Z.eqb_eq]; rewrite E; clear E).
  apply andb_prop in H as [Hinverse%Z.eqb_eq Hmost%Z.leb_le].
  apply integers_obey; trivial; clear Hinverse; lia.
Qed.
