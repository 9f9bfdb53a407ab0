(** The file of a short proof, as docs/certificate-formats.md lays it out. *)
From Coq Require Export Bool List.
From Lehmer Require Export Mersenne.
Export ListNotations.
Open Scope Z_scope.

(** ** Strings of bytes, each held as one little-endian number *)

Record bytes := Bytes { size : Z; value : Z }.

Definition empty := Bytes 0 0.
Definition join (a b : bytes) := Bytes (size a + size b) (value a + Z.shiftl (value b) (8 * size a)).

(** Numbers of [width] bytes each, and then [rest]. *)
Definition pack (width : Z) (numbers : list Z) (rest : bytes) :=
  fold_right (fun x => join (Bytes width x)) rest numbers.

Fixpoint unpack (width : Z) (count : nat) (data : Z) : list Z * Z :=
  match count with
  | O => ([], data)
  | S count =>
    let high := Z.shiftr data (8 * width) in
    let (numbers, rest) := unpack width count high in
    (data - Z.shiftl high (8 * width) :: numbers, rest)
  end.

Lemma pack_size width numbers rest :
  size (pack width numbers rest) = Z.of_nat (length numbers) * width + size rest.
Proof. unfold pack. induction numbers; cbn [fold_right length join size]; lia. Qed.

Lemma unpack_pack width count numbers rest : 0 <= width -> count = length numbers ->
  Forall (fun x => 0 <= x < 2 ^ (8 * width)) numbers ->
  unpack width count (value (pack width numbers rest)) = (numbers, value rest).
Proof.
  intros Hwidth ->. unfold pack. induction 1 as [|x numbers Hx _ IH]; [reflexivity|].
  cbn [length unpack fold_right join value size].
  rewrite Z.shiftr_div_pow2, !Z.shiftl_mul_pow2, Z.div_add, Z.div_small, Z.add_0_l, IH by lia.
  do 2 f_equal. ring.
Qed.

(** ** The lengths, for the format's version v, the exponent p and the power K *)

(** The two versions differ in this alone. *)
Definition challenge_bits (v : Z) := if v =? 1 then 64 else 128.

(** No proof needs to know more of it. *)
Lemma challenge_bits_positive v : 0 < challenge_bits v.
Proof. unfold challenge_bits. now destruct (v =? 1). Qed.

Definition span (v p K : Z) := (p - 2 - challenge_bits v * K) / 2 ^ K.
Definition covered (v p K : Z) := span v p K * 2 ^ K.
Definition stretches (K : Z) := Z.min (2 ^ K) 32.
Definition residue_size (p : Z) := (p + 7) / 8.
Definition file_size (p K : Z) := 48 + (stretches K + 2 + 2 * K) * residue_size p.
Definition shape_holds (v p K : Z) := (1 <=? v) && (v <=? 2) && (1 <=? K) && (K <=? 12) && (1 <=? span v p K).

Lemma shape_bounds v p K : shape_holds v p K = true ->
  1 <= v <= 2 /\ 1 <= K <= 12 /\ 1 <= span v p K /\ 0 < challenge_bits v * K /\
  0 <= covered v p K <= p - 2 - challenge_bits v * K /\ 2 <= stretches K <= 32.
Proof.
  unfold shape_holds, covered, stretches. rewrite !andb_true_iff, !Z.leb_le. intros [[[[] ?] ?] ?].
  assert (2 ^ 1 <= 2 ^ K) by (apply Z.pow_le_mono_r; lia). pose proof (challenge_bits_positive v).
  pose proof (Z.mul_div_le (p - 2 - challenge_bits v * K) (2 ^ K)) as E. fold (span v p K) in E.
  repeat split; nia.
Qed.

(** ** The fields *)

(** All that comes before the middles. *)
Record statement := Statement {
  version : Z; exponent : Z; halvings : Z; milestones : list Z; result : Z; chain_end : quad }.
Record short_proof := ShortProof { stated :> statement; middles : list quad }.

(** "LEHMERLL", the version, p, the seed, K and n *)
Definition header (v p K : Z) := [0x4C4C52454D48454C; v; p; 4; K; covered v p K].

Definition parts_of (elements : list quad) := flat_map (fun x => [rational x; radical x]) elements.
Fixpoint elements_of (parts : list Z) :=
  match parts with a :: b :: rest => Quad a b :: elements_of rest | _ => [] end.

Definition last_residues (proof : short_proof) :=
  result proof :: parts_of (chain_end proof :: middles proof).

Definition encode (proof : short_proof) :=
  let width := residue_size (exponent proof) in
  pack 8 (header (version proof) (exponent proof) (halvings proof))
    (pack width (milestones proof) (pack width (last_residues proof) empty)).

(** Cuts out the fields. The size is tested first, so that no header can ask for more than the file holds. *)
Definition read_fields (file : bytes) :=
  match unpack 8 6 (value file) with
  | ([_; v; p; _; K; _], body) =>
    if shape_holds v p K && (size file =? file_size p K) then
      let (milestones, rest) := unpack (residue_size p) (Z.to_nat (stretches K - 1)) body in
      match fst (unpack (residue_size p) (Z.to_nat (3 + 2 * K)) rest) with
      | result :: a :: b :: parts =>
        Some (ShortProof (Statement v p K milestones result (Quad a b)) (elements_of parts))
      | _ => None
      end
    else None
  | _ => None
  end.

Definition is_residue (p x : Z) := (0 <=? x) && (x <? Z.shiftl 1 p - 1).

Definition well_formed (proof : short_proof) :=
  shape_holds (version proof) (exponent proof) (halvings proof)
  && (Z.of_nat (length (milestones proof)) =? stretches (halvings proof) - 1)
  && (Z.of_nat (length (middles proof)) =? halvings proof)
  && forallb (is_residue (exponent proof)) (milestones proof ++ last_residues proof).

(** Writing the fields back must give the file. That checks the rest of the header. *)
Definition decode (file : bytes) :=
  match read_fields file with
  | Some proof =>
    let again := encode proof in
    if well_formed proof && (size again =? size file) && (value again =? value file)
    then Some proof else None
  | None => None
  end.

(** ** Reading undoes writing *)

Lemma is_residue_correct p x : is_residue p x = true <-> 0 <= x < mersenne p.
Proof. unfold is_residue. now rewrite Z.shiftl_1_l, andb_true_iff, Z.leb_le, Z.ltb_lt. Qed.

Lemma parts_length elements : length (parts_of elements) = (2 * length elements)%nat.
Proof. unfold parts_of. induction elements; cbn [flat_map app length]; lia. Qed.

Lemma elements_of_parts elements : elements_of (parts_of elements) = elements.
Proof. induction elements as [|[] ? IH]; cbn; [|f_equal]; trivial. Qed.

Theorem decode_exact file proof : decode file = Some proof -> well_formed proof = true /\ file = encode proof.
Proof.
  unfold decode. destruct (read_fields file) as [read|]; [|discriminate].
  destruct (_ && _) eqn:E; [|discriminate]. intros [= ->].
  rewrite 2 andb_true_iff, !Z.eqb_eq in E. destruct E as [[]], file, (encode proof).
  cbn [size value] in *. split; congruence.
Qed.

Theorem decode_encode (proof : short_proof) :
  well_formed proof = true -> exponent proof < 2 ^ 64 -> decode (encode proof) = Some proof.
Proof.
  intros Hform Hp. unfold decode.
  enough (read_fields (encode proof) = Some proof) as -> by now rewrite Hform, !Z.eqb_refl.
  unfold well_formed in Hform. rewrite !andb_true_iff, !Z.eqb_eq, forallb_forall in Hform.
  destruct Hform as [[[Hshape Hmilestones] Hmiddles] Hrange]. pose proof (shape_bounds _ _ _ Hshape).
  set (v := version proof) in *. set (p := exponent proof) in *. set (K := halvings proof) in *.
  assert (Hwidth : p <= 8 * residue_size p) by (unfold residue_size; Z.div_mod_to_equations; lia).
  assert (Hfits : Forall (fun x => 0 <= x < 2 ^ (8 * residue_size p))
    (milestones proof ++ last_residues proof)).
  { apply Forall_forall. intros x Hx%Hrange%is_residue_correct.
    apply (Z.pow_le_mono_r 2) in Hwidth; unfold mersenne in Hx; lia. }
  apply Forall_app in Hfits as [].
  assert (Hlast : Z.of_nat (length (last_residues proof)) = 3 + 2 * K).
  { unfold last_residues. cbn [length]. rewrite parts_length. cbn [length]. lia. }
  assert (Hsize : size (encode proof) = file_size p K).
  { unfold encode, file_size. rewrite !pack_size, Hmilestones, Hlast.
    cbn [header length size empty]. fold p. lia. }
  unfold read_fields. rewrite Hsize. unfold encode. fold v p K.
  rewrite unpack_pack; [|lia|reflexivity|repeat apply Forall_cons; trivial; lia].
  unfold header. rewrite Hshape, Z.eqb_refl, !unpack_pack by (trivial; lia).
  cbn [andb fst last_residues parts_of flat_map app]. fold (parts_of (middles proof)).
  rewrite elements_of_parts. now destruct proof as [[? ? ? ? ? []] ?].
Qed.
