(** The functions of the checker, as OCaml. The only directives are those of Coq's own library,
    which maps Z to Zarith. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Lehmer Require Import Soundness.

Extraction "proved.ml"
  verify milestones_hold folded_ll folded_reix folded_prp folded_squarings folded_verdict folded_mul alpha
  challenge_bits.
