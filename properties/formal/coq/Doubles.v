(** IEEE doubles that hold integers. The operations are Flocq's, rounding to nearest with ties to even. *)
From Coq Require Import ZArith Reals Lia Lra.
From Flocq Require Import Core Relative BinarySingleNaN Binary Bits.
Open Scope Z_scope.

Definition double := binary64.
Definition double_of (n : Z) : double := binary_normalize 53 1024 eq_refl eq_refl mode_NE n 0 false.
Definition plus : double -> double -> double := b64_plus mode_NE.
Definition minus : double -> double -> double := b64_minus mode_NE.
Definition times : double -> double -> double := b64_mult mode_NE.
Definition over : double -> double -> double := b64_div mode_NE.
Definition fused : double -> double -> double -> double := b64_fma mode_NE.
Definition opposite : double -> double := b64_opp.
Definition is_less (x y : double) := match b64_compare x y with Some Lt => true | _ => false end.
Definition to_bits : double -> Z := bits_of_b64.
Definition from_bits : Z -> double := b64_of_bits.

Definition is_real (x : double) (z : R) := is_finite 53 1024 x = true /\ B2R 53 1024 x = z.
Definition is_integer (x : double) (n : Z) := is_real x (IZR n).

(** ** Each operation rounds once *)

Notation format := (FLT_exp (-1074) 53).
Definition rounded := round radix2 format ZnearestE.
#[local] Instance some_precision : Prec_gt_0 53 := eq_refl.

(** Far from overflow, and above all that we compute. *)
Definition is_modest (z : R) := (Rabs z <= IZR (2 ^ 110))%R.

Lemma modest_integer n : Z.abs n <= 2 ^ 110 -> is_modest (IZR n).
Proof. intro. unfold is_modest. rewrite <- abs_IZR. now apply IZR_le. Qed.

Lemma no_overflow z : is_modest z ->
  Rlt_bool (Rabs (round radix2 (SpecFloat.fexp 53 1024) (round_mode mode_NE) z)) (bpow radix2 1024) = true.
Proof.
  intro H. apply Rlt_bool_true, Rle_lt_trans with (bpow radix2 110); [|now apply bpow_lt].
  apply (abs_round_le_generic radix2 format ZnearestE); [now apply generic_format_FLT_bpow | exact H].
Qed.

Lemma fused_rounds x y z a b c : is_real x a -> is_real y b -> is_real z c -> is_modest (a * b + c) ->
  is_real (fused x y z) (rounded (a * b + c)).
Proof.
  intros [Hx <-] [Hy <-] [Hz <-] H%no_overflow.
  generalize (Bfma_correct 53 1024 eq_refl eq_refl ternop_nan_pl64 mode_NE x y z Hx Hy Hz). cbv zeta.
  rewrite H. now intros (? & ? & _).
Qed.

Lemma times_rounds x y a b : is_real x a -> is_real y b -> is_modest (a * b) ->
  is_real (times x y) (rounded (a * b)).
Proof.
  intros [Hx <-] [Hy <-] H%no_overflow.
  generalize (Bmult_correct 53 1024 eq_refl eq_refl binop_nan_pl64 mode_NE x y).
  rewrite H, Hx, Hy. now intros (? & ? & _).
Qed.

Lemma over_rounds x y a b : is_real x a -> is_real y b -> b <> 0%R -> is_modest (a / b) ->
  is_real (over x y) (rounded (a / b)).
Proof.
  intros [Hx <-] [_ <-] Hy H%no_overflow.
  generalize (Bdiv_correct 53 1024 eq_refl eq_refl binop_nan_pl64 mode_NE x y Hy).
  rewrite H, Hx. now intros (? & ? & _).
Qed.

(** ** Integers that need no rounding *)

Definition fits (n : Z) := is_modest (IZR n) /\ rounded (IZR n) = IZR n.

Lemma fits_scaled m e : Z.abs m < 2 ^ 53 -> 0 <= e <= 52 -> fits (m * 2 ^ e).
Proof.
  intros Hm He. split.
  - apply modest_integer. assert (0 <= 2 ^ e <= 2 ^ 52) by (split; [|apply Z.pow_le_mono_r]; lia).
    rewrite Z.abs_mul, (Z.abs_eq (2 ^ e)) by easy. transitivity (2 ^ 53 * 2 ^ 52); [|easy].
    apply Z.mul_le_mono_nonneg; lia.
  - apply round_generic, generic_format_FLT; [exact _|]. exists (Float radix2 m e); [|trivial|cbn; lia].
    unfold F2R. now rewrite mult_IZR, (IZR_Zpower radix2).
Qed.

Lemma fits_small n : - 2 ^ 53 <= n <= 2 ^ 53 -> fits n.
Proof.
  intro H. assert (n = - 2 ^ 53 \/ n = 2 ^ 53 \/ Z.abs n < 2 ^ 53) as [->|[->|]] by lia.
  - now apply (fits_scaled (-2) 52).
  - now apply (fits_scaled 2 52).
  - rewrite <- (Z.mul_1_r n). now apply (fits_scaled n 0).
Qed.

Lemma double_of_exact n : fits n -> is_integer (double_of n) n.
Proof.
  intros [H%no_overflow E]. generalize (binary_normalize_correct 53 1024 eq_refl eq_refl mode_NE n 0 false).
  replace (F2R _) with (IZR n) by (symmetry; apply Rmult_1_r). rewrite H. intros (Hvalue & ? & _).
  split; trivial. now rewrite <- E.
Qed.

Lemma plus_exact x y a b : is_integer x a -> is_integer y b -> fits (a + b) -> is_integer (plus x y) (a + b).
Proof.
  intros [Hx Ex] [Hy Ey] [H%no_overflow E].
  generalize (Bplus_correct 53 1024 eq_refl eq_refl binop_nan_pl64 mode_NE x y Hx Hy).
  rewrite Ex, Ey, <- plus_IZR, H. intros (? & ? & _). split; trivial. now rewrite <- E.
Qed.

Lemma minus_exact x y a b :
  is_integer x a -> is_integer y b -> fits (a - b) -> is_integer (minus x y) (a - b).
Proof.
  intros [Hx Ex] [Hy Ey] [H%no_overflow E].
  generalize (Bminus_correct 53 1024 eq_refl eq_refl binop_nan_pl64 mode_NE x y Hx Hy).
  rewrite Ex, Ey, <- minus_IZR, H. intros (? & ? & _). split; trivial. now rewrite <- E.
Qed.

Lemma fused_exact x y z a b c : is_integer x a -> is_integer y b -> is_integer z c -> fits (a * b + c) ->
  is_integer (fused x y z) (a * b + c).
Proof.
  intros Hx Hy Hz [H E]. unfold is_integer. rewrite <- E. rewrite plus_IZR, mult_IZR in *.
  now apply fused_rounds.
Qed.

Lemma opposite_exact x a : is_integer x a -> is_integer (opposite x) (- a).
Proof.
  intros [Hx Ex]. unfold opposite, b64_opp. split; [now rewrite is_finite_Bopp|].
  now rewrite B2R_Bopp, Ex, opp_IZR.
Qed.

Lemma is_less_exact x y a b : is_integer x a -> is_integer y b -> is_less x y = (a <? b).
Proof.
  intros [Hx Ex] [Hy Ey]. unfold is_less, b64_compare.
  now rewrite Bcompare_correct, Ex, Ey, Rcompare_IZR.
Qed.

(** ** The three roundings that the field relies on *)

Lemma rounding_error z : (/ IZR (2 ^ 53) <= Rabs z -> IZR (2 ^ 53) * Rabs (rounded z - z) <= Rabs z)%R.
Proof.
  intro H. assert (Hnormal : (bpow radix2 (-1074 + 53 - 1) <= Rabs z)%R).
  { apply Rle_trans with (bpow radix2 (-53)); [now apply bpow_le | exact H]. }
  apply (relative_error_N_FLT radix2 _ 53 eq_refl (fun x => negb (Z.even x))) in Hnormal.
  change (bpow radix2 _) with (/ 4503599627370496)%R in Hnormal. change (2 ^ 53) with 9007199254740992.
  unfold rounded. lra.
Qed.

Lemma rounded_integer n : exists h, rounded (IZR n) = IZR h /\ 2 ^ 53 * Z.abs (h - n) <= Z.abs n.
Proof.
  destruct (Z_le_gt_dec (Z.abs n) (2 ^ 53)) as [|Hlarge].
  { exists n. split; [apply fits_small|]; lia. }
  assert (Hone : (1 <= Rabs (IZR n))%R) by (rewrite <- abs_IZR; apply IZR_le; lia).
  assert (exists h, rounded (IZR n) = IZR h) as [h E].
  { unfold rounded, round, F2R. cbn [Fnum Fexp]. rewrite <- IZR_Zpower, <- mult_IZR; [now eexists|].
    enough (53 <= mag radix2 (IZR n)) by (unfold cexp, FLT_exp; lia). apply mag_ge_bpow.
    rewrite <- abs_IZR. apply (IZR_le (2 ^ 52)). lia. }
  exists h. split; trivial. apply le_IZR. rewrite mult_IZR, !abs_IZR, minus_IZR, <- E.
  apply rounding_error. change (2 ^ 53) with 9007199254740992. lra.
Qed.

Lemma times_integers x y a b : is_integer x a -> is_integer y b -> Z.abs (a * b) <= 2 ^ 110 ->
  exists h, is_integer (times x y) h /\ 2 ^ 53 * Z.abs (h - a * b) <= Z.abs (a * b).
Proof.
  intros Hx Hy H%modest_integer. destruct (rounded_integer (a * b)) as (h & E & ?). exists h. split; trivial.
  unfold is_integer. rewrite <- E. rewrite mult_IZR in *. now apply times_rounds.
Qed.

(** From 2^(52 + e) to twice that, the doubles are the multiples of 2^e. *)
Lemma rounded_to_multiple e z : 0 <= e -> (IZR (2 ^ 52 * 2 ^ e) <= z < IZR (2 ^ 53 * 2 ^ e))%R ->
  exists m, rounded z = IZR (m * 2 ^ e) /\ (2 * Rabs (IZR (m * 2 ^ e) - z) <= IZR (2 ^ e))%R.
Proof.
  intros He Hz. rewrite <- !Z.pow_add_r, !(IZR_Zpower radix2) in Hz by lia.
  assert (Hexponent : cexp radix2 format z = e).
  { unfold cexp, FLT_exp. rewrite (mag_unique_pos radix2 z (53 + e)); [lia|].
    now replace (53 + e - 1) with (52 + e) by ring. }
  exists (ZnearestE (scaled_mantissa radix2 format z)). set (h := IZR (_ * _)). assert (E : rounded z = h).
  { unfold h, rounded, round, F2R. cbn [Fnum Fexp]. now rewrite Hexponent, mult_IZR, (IZR_Zpower radix2). }
  split; trivial. rewrite <- E, (IZR_Zpower radix2) by trivial.
  pose proof (error_le_half_ulp radix2 format (fun x => negb (Z.even x)) z) as H.
  pose proof (bpow_gt_0 radix2 (52 + e)). rewrite ulp_neq_0, Hexponent in H by lra. unfold rounded. lra.
Qed.

(** Adding 2^104 rounds a product to a multiple of 2^52. *)
Lemma high_part x y z a b : is_integer x a -> is_integer y b -> is_integer z (2 ^ 104) ->
  0 <= a * b < 2 ^ 104 ->
  exists k, is_integer (fused x y z) ((2 ^ 52 + k) * 2 ^ 52) /\ - 2 ^ 51 <= a * b - k * 2 ^ 52 <= 2 ^ 51.
Proof.
  intros Hx Hy Hz H. destruct (rounded_to_multiple 52 (IZR (a * b + 2 ^ 104))) as (m & E & Hnear); [easy| |].
  { split; [apply IZR_le | apply IZR_lt]; lia. }
  rewrite <- minus_IZR, <- abs_IZR, <- mult_IZR in Hnear. apply le_IZR in Hnear.
  exists (m - 2 ^ 52). split; [|lia]. unfold is_integer. rewrite Zplus_minus, <- E, plus_IZR, mult_IZR.
  apply fused_rounds; trivial. rewrite <- mult_IZR, <- plus_IZR. apply modest_integer. lia.
Qed.

(** Adding 1.5 * 2^52 rounds to an integer. So k is nearly the integer nearest n / q, off only by the rounding
    of 1 / q. *)
Lemma nearest_quotient x z n q : is_integer x n -> is_integer z (3 * 2 ^ 51) -> 0 < q < 2 ^ 53 ->
  Z.abs n <= (2 ^ 51 - 1) * q ->
  exists k, is_integer (fused x (over (double_of 1) (double_of q)) z) (k + 3 * 2 ^ 51) /\
    2 ^ 53 * Z.abs (n - k * q) <= 2 ^ 52 * q + Z.abs n.
Proof.
  intros Hx Hz Hq Hn. assert (Rq : (1 <= IZR q <= IZR (2 ^ 53))%R) by (split; apply IZR_le; lia).
  assert (Hinverse : (/ IZR (2 ^ 53) <= / IZR q <= / 1)%R) by (split; apply Rinv_le; lra).
  assert (Hpositive : (0 < / IZR q)%R) by (apply Rinv_0_lt_compat; lra).
  assert (Hover : is_real (over (double_of 1) (double_of q)) (rounded (/ IZR q))).
  { rewrite <- (Rmult_1_l (/ _)). apply over_rounds; try (apply double_of_exact, fits_small; lia); [lra|].
    apply Rle_trans with 1%R; [apply Rabs_le; lra | now apply IZR_le]. }
  pose proof (rounding_error (/ IZR q)) as Herror. rewrite Rabs_pos_eq in Herror by lra.
  specialize (Herror (proj1 Hinverse)). set (o := rounded _) in *. clearbody o.
  set (estimate := (IZR n * o)%R).
  assert (Hestimate : (IZR (2 ^ 53) * Rabs (estimate * IZR q - IZR n) <= Rabs (IZR n))%R).
  { replace (estimate * IZR q - IZR n)%R with (IZR n * IZR q * (o - / IZR q))%R
      by (unfold estimate; field; lra).
    rewrite !Rabs_mult, (Rabs_pos_eq (IZR q)) by lra.
    apply (Rmult_le_compat_l (Rabs (IZR n) * IZR q)) in Herror; [|apply Rmult_le_pos; [apply Rabs_pos | lra]].
    rewrite (Rmult_assoc _ _ (/ _)), Rinv_r in Herror; lra. }
  apply IZR_le in Hn. rewrite abs_IZR, mult_IZR in Hn. clear Herror Hinverse Hpositive.
  change (2 ^ 53) with 9007199254740992 in *. change (2 ^ 51 - 1) with 2251799813685247 in Hn.
  change (3 * 2 ^ 51) with 6755399441055744 in *.
  assert (Hsize : (Rabs estimate < 2251799813685248)%R).
  { apply (Rmult_lt_reg_r (IZR q)); [lra|]. pose proof (Rabs_triang_inv (estimate * IZR q) (IZR n)) as T.
    rewrite Rabs_mult, (Rabs_pos_eq (IZR q)) in T; lra. }
  apply Rabs_def2 in Hsize.
  destruct (rounded_to_multiple 0 (estimate + 6755399441055744)) as (m & E & Hnear); [easy | cbn; lra |].
  rewrite Z.pow_0_r, Z.mul_1_r in *. exists (m - 6755399441055744). split.
  - unfold is_integer. rewrite Z.sub_add, <- E. apply fused_rounds; trivial. fold estimate.
    apply Rle_trans with 9007199254740992%R; [apply Rabs_le; lra | now apply IZR_le].
  - apply le_IZR. rewrite plus_IZR, !mult_IZR, !abs_IZR, minus_IZR, mult_IZR, minus_IZR.
    apply (Rmult_le_compat_r (Rabs (IZR q))) in Hnear; [|apply Rabs_pos].
    rewrite Rmult_assoc, <- Rabs_mult, (Rabs_pos_eq (IZR q)) in Hnear by lra.
    pose proof (Rabs_triang ((IZR m - (estimate + 6755399441055744)) * IZR q)
      (estimate * IZR q - IZR n)) as T.
    rewrite <- (Rabs_Ropp (_ + _)) in T. change (2 ^ 52) with 4503599627370496.
    replace (- _)%R with (IZR n - (IZR m - 6755399441055744) * IZR q)%R in T by ring. lra.
Qed.

(** ** The bits of a double *)

Lemma bits_of_normal x m e : is_integer x (m * 2 ^ e) -> 2 ^ 52 <= m < 2 ^ 53 -> 0 <= e ->
  to_bits x = (1074 + e) * 2 ^ 52 + m.
Proof.
  intros [Hfinite E] Hm He. rewrite mult_IZR, (IZR_Zpower radix2) in E by trivial.
  change (_ * _)%R with (F2R (Float radix2 m e)) in E.
  destruct x as [| | |sign mantissa exponent Hbounded]; try discriminate.
  { symmetry in E. apply eq_0_F2R in E. lia. }
  apply (canonical_unique radix2 format) in E; [|exact (canonical_bounded 53 1024 _ _ _ Hbounded)|].
  - injection E as <- ->. destruct sign; cbn [SpecFloat.cond_Zopp] in *; [lia|].
    unfold to_bits, bits_of_b64, bits_of_binary_float, join_bits. cbv zeta.
    rewrite Zle_imp_le_bool, Z.shiftl_mul_pow2 by lia. change (SpecFloat.emin _ _) with (-1074). ring.
  - unfold canonical, cexp, FLT_exp.
    rewrite mag_F2R_Zdigits, (Zdigits_unique radix2 m 53); [cbn [Fexp]| |]; try lia.
    change (2 ^ 52 <= Z.abs m < 2 ^ 53). lia.
Qed.

Lemma bits_of_integer x n : is_integer x n -> 2 ^ 52 <= n <= 2 ^ 53 -> to_bits x = 1074 * 2 ^ 52 + n.
Proof.
  intros Hx Hn. destruct (Z.eq_dec n (2 ^ 53)) as [->|]; [now apply (bits_of_normal x (2 ^ 52) 1)|].
  apply (bits_of_normal x n 0); [now rewrite Z.mul_1_r | lia..].
Qed.

Lemma integer_of_bits n : 2 ^ 52 <= n <= 2 ^ 53 -> is_integer (from_bits (1074 * 2 ^ 52 + n)) n.
Proof.
  intro Hn. assert (H : is_integer (double_of n) n) by (apply double_of_exact, fits_small; lia).
  rewrite <- (bits_of_integer _ n H Hn). unfold from_bits, to_bits, b64_of_bits, bits_of_b64.
  now rewrite binary_float_of_bits_of_binary_float.
Qed.

(** Or checking a proof may start to run them, for a long time. *)
#[global] Opaque double_of plus minus times over fused opposite is_less to_bits from_bits.
