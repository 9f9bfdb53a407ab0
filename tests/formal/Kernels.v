(** Runs the model of the ntt kernels for machine_test.cpp, which appends its cases to this text. *)
From Coq Require Import Uint63 String List.
From Lehmer Require Import Machine.
Import ListNotations.
Open Scope Z_scope.

(** Signed 64-bit numbers, each as two halves. Coq reads those twenty times as fast as it does a Z. *)
Fixpoint numbers (halves : list Uint63.int) : list Z :=
  match halves with
  | high :: low :: rest =>
    let n := Z.shiftl (Uint63.to_Z high) 32 + Uint63.to_Z low in
    (if Z.testbit n 63 then n - 2 ^ 64 else n) :: numbers rest
  | _ => []
  end.

Definition entry (values : list Z) (i : Z) := nth (Z.to_nat i) values 0.
Definition loaded m (values : list Z) (i : Z) := of_integer m (entry values i).

(** Bit for bit. *)
Definition same m (model : Z -> word m) (words : list Z) :=
  (0 <? Z.of_nat (length words)) &&
  all_up_to (Z.of_nat (length words)) (fun i => bits_of m (model (i - 1)) =? wrap (entry words (i - 1))).

Definition weighting_of (first : list Z) (shorter longer : Z) :=
  Weighting (fun j => nth_error first (Z.to_nat j)) (fun is_longer => if is_longer then longer else shorter).

(** One pass of the way up, as [spectrum] is of the way down. *)
Fixpoint joined_up m ops (columns : Z) (table : Z -> Z) (tops : list bool) (node : Z) (x : Z -> word m) :=
  match tops with
  | [] => x
  | top :: rest =>
    let h := columns * points rest in
    join_level m ops table top node h (joined_up m ops columns table rest (2 * node) x)
      (joined_up m ops columns table rest (2 * node + 1) (fun i => x (h + i)))
  end.

(** The stages of [machine_step]: what each tree leaves, and the result. *)
Definition stages q q' p s multiplier addend x y :=
  let m := arithmetic_of (setup_kind s) in
  let tree q tables := weighted_coefficients m (setup_lanes s) p (setup_leaf s) (setup_passes s) q tables in
  let u := tree q (first_tables s) x y in let v := tree q' (second_tables s) x y in
  (u, v, closed q q' p s multiplier addend u v).

Goal forall q q' p s multiplier addend x y,
  snd (stages q q' p s multiplier addend x y) = machine_step q q' p s multiplier addend x y.
Proof. reflexivity. Qed.

Definition step_agrees q q' p s multiplier addend x y (weighted first second digits : list Z) :=
  let m := arithmetic_of (setup_kind s) in
  let '(u, v, z) := stages q q' p s multiplier addend (entry x) (option_map entry y) in
  same m (weighed m (setup_lanes s) p (setup_leaf s) (setup_passes s) q (first_tables s) (entry x)) weighted
  && same m u first && same m v second && same (integers Ifma) z digits.

Definition failures (cases : list (string * bool)) := map fst (filter (fun case => negb (snd case)) cases).
