(** What the kernels of backends/ntt ask of arithmetic modulo a prime, on machine words. IntegerField.v and
    DoubleField.v each prove these laws, and the files after them use nothing else. *)
From Coq Require Export Bool.
From Lehmer Require Export Sums.

(** The low 64 bits, which are what an instruction keeps. *)
Definition wrap (x : Z) := Z.land x 0xFFFFFFFFFFFFFFFF.

Lemma wrap_mod x : wrap x = x mod 2 ^ 64.
Proof. now apply (Z.land_ones x 64). Qed.

Lemma wrap_small x : 0 <= x < 2 ^ 64 -> wrap x = x.
Proof. rewrite wrap_mod. apply Z.mod_small. Qed.

Lemma wrap_congruent x : wrap x ≡ x [mod 2 ^ 64].
Proof. rewrite wrap_mod. apply mod_congruent. Qed.

Lemma wrap_exact x y : 0 <= y < 2 ^ 64 -> x ≡ y [mod 2 ^ 64] -> wrap x = y.
Proof. intros Hy E%congruent_iff_mod. now rewrite wrap_mod, E, Z.mod_small. Qed.

(** The members of a field class in the C++, for one lane. The flag of a butterfly is [top]. *)
Record operations (word accumulator : Type) := {
  scale : Z;  (** a product comes out times this *)
  negated : word -> word;
  multiply : word -> word -> word;
  split : bool -> word -> word -> word -> word * word;
  join : bool -> word -> word -> word -> word * word;
  reduced : word -> word;
  reduced_product : word -> word -> word;
  doubled : word -> word;
  no_products : accumulator;
  add_product : accumulator -> word -> word -> accumulator;
  total_of : Z -> accumulator -> word;
  difference : word -> word -> word;
  canonical : word -> word;
  from_digit : Z -> word;
  lifted : word -> word -> Z * Z
}.
Arguments scale {_ _}. Arguments negated {_ _}. Arguments multiply {_ _}. Arguments split {_ _}.
Arguments join {_ _}. Arguments reduced {_ _}. Arguments reduced_product {_ _}. Arguments doubled {_ _}.
Arguments no_products {_ _}. Arguments add_product {_ _}. Arguments total_of {_ _}.
Arguments difference {_ _}. Arguments canonical {_ _}. Arguments from_digit {_ _}. Arguments lifted {_ _}.

Record arithmetic := {
  word : Type;
  accumulator : Type;
  is_signed : bool;
  denotes : word -> Z -> Prop;  (** the word holds exactly this integer *)
  of_integer : Z -> word;
  bits_of : word -> Z;  (** as it lies in memory *)
  modulo : Z -> Z -> operations word accumulator  (** given q, and its inverse mod 2^52 *)
}.
Notation operations_of m := (operations (word m) (accumulator m)).

(** As in backends/ntt/kernels.hpp, in hundredths of q. *)
Record ranges := Ranges {
  constant : Z; weight : Z; term : Z; down : Z; down_inside : Z; up : Z; up_inside : Z
}.

Definition before_split r (top : bool) := if top then down r else down_inside r.
Definition after_split r (top : bool) := if top then down_inside r else down r.
Definition before_join r (top : bool) := if top then up_inside r else up r.
Definition after_join r (top : bool) := if top then up r else up_inside r.

Definition within (signed : bool) (q range n : Z) :=
  (if signed then - (range * q) < 100 * n else 0 <= n) /\ 100 * n < range * q.

(** The word x holds an integer that is within the range, and is v mod q. *)
Definition holds (m : arithmetic) (q range : Z) (x : word m) (v : Z) :=
  exists n, denotes m x n /\ within (is_signed m) q range n /\ n ≡ v [mod q].

Lemma holds_congruent m q range x u v : holds m q range x u -> u ≡ v [mod q] -> holds m q range x v.
Proof. intros (n & ? & ? & ?) E. exists n. now rewrite <- E. Qed.

Lemma holds_equal m q range x u v : holds m q range x u -> u = v -> holds m q range x v.
Proof. now intros H <-. Qed.

Lemma within_wider signed q a b n : within signed q a n -> 0 <= q -> a <= b -> within signed q b n.
Proof. intros H Hq Hab%(Z.mul_le_mono_nonneg_r _ _ _ Hq). unfold within in *. destruct signed; lia. Qed.

Lemma holds_wider m q a b x v : holds m q a x v -> 0 <= q -> a <= b -> holds m q b x v.
Proof. intros (n & ? & ? & ?) ? ?. exists n. eauto using within_wider. Qed.

Section Laws.
  Variables (m : arithmetic) (q : Z) (ops : operations_of m) (r : ranges) (leaf : Z).
  Notation holds := (holds m q).

  Definition multiplies (f : word m -> word m -> word m) (left right result : Z) :=
    forall x y a b, holds left x a -> holds right y b -> holds result (f x y) (a * b * scale ops).

  Definition splits := forall top x y t a b c,
    holds (before_split r top) x a -> holds (before_split r top) y b -> holds (constant r) t c ->
    holds (after_split r top) (fst (split ops top x y t)) (a + b * c * scale ops) /\
    holds (after_split r top) (snd (split ops top x y t)) (a - b * c * scale ops).

  Definition joins := forall top x y t a b c,
    holds (before_join r top) x a -> holds (before_join r top) y b -> holds (constant r) t c ->
    holds (after_join r top) (fst (join ops top x y t)) (a + b) /\
    holds (after_join r top) (snd (join ops top x y t)) ((a - b) * c * scale ops).

  (** [sums n s v]: s has gathered n products, worth v. One with a doubled factor counts as two. *)
  Definition gathers (sums : Z -> accumulator m -> Z -> Prop) :=
    sums 0 (no_products ops) 0 /\
    (forall n s v count x y a b, 0 <= n -> count = 1 \/ count = 2 -> n + count <= leaf -> sums n s v ->
      holds (count * term r) x a -> holds (term r) y b ->
      sums (n + count) (add_product ops s x y) (v + a * b)) /\
    (forall s v, sums leaf s v -> holds (up r) (total_of ops leaf s) (v * scale ops)).

  (** low + 2^52 high is c. The high word may have wrapped below zero. *)
  Definition is_wide (words : Z * Z) (c : Z) :=
    0 <= fst words < 2 ^ 64 /\ exists high, snd words = wrap high /\ fst words + 2 ^ 52 * high = c.

  Record lawful : Prop := {
    prime_size : 2 ^ 49 < q < 2 ^ 50;
    ranges_nest : constant r <= weight r /\ up r <= down r;
    constants_load : forall n, within (is_signed m) q (constant r) n -> denotes m (of_integer m n) n;
    negates : forall x a, holds (constant r) x a -> holds (weight r) (negated ops x) (- a);
    split_lawful : splits;
    join_lawful : joins;
    reduces : forall x a, holds (down r) x a -> holds (term r) (reduced ops x) a;
    wraps_terms : multiplies (reduced_product ops) (term r) (weight r) (term r);
    doubles_terms : forall x a, holds (term r) x a -> holds (2 * term r) (doubled ops x) (2 * a);
    sums_products : exists sums, gathers sums;
    steps_weights : multiplies (multiply ops) (constant r) (weight r) (weight r);
    applies_weights : multiplies (multiply ops) (up r) (weight r) (up r);
    takes_digits : forall d, 0 <= d < 2 ^ 49 -> holds (up r) (from_digit ops d) d;
    (** A value below the other prime is below 2q. *)
    takes_other_prime : multiplies (multiply ops) 200 (constant r) (up r);
    canonical_lawful : forall x a, holds (up r) x a -> denotes m (canonical ops x) (a mod q);
    difference_lawful : forall x y a b, holds (up r) x a -> holds (up r) y b ->
      denotes m (canonical ops (difference ops x y)) ((a - b) mod q);
    lifts : forall x y a b, denotes m x a -> denotes m y b -> 0 <= a < q -> 0 <= b < 2 ^ 50 ->
      is_wide (lifted ops x y) (a + q * b)
  }.
End Laws.

(** ** Arrays *)

(** Entries 0 to n - 1, each computed once. An entry may read those before it. *)
Definition filled {A} (blank : A) (n : Z) (entry : (Z -> A) -> Z -> A) : Z -> A :=
  nat_rect (fun _ => Z -> A) (fun _ => blank)
    (fun count earlier => let j := Z.of_nat count in let x := entry earlier j in
       fun i => if i =? j then x else earlier i) (Z.to_nat n).

Lemma filled_each {A} (P : Z -> A -> Prop) blank n entry :
  (forall earlier j, 0 <= j < n -> (forall i, 0 <= i < j -> P i (earlier i)) -> P j (entry earlier j)) ->
  forall j, 0 <= j < n -> P j (filled blank n entry j).
Proof.
  intros H j Hj. assert (Hcount : 0 <= j < Z.of_nat (Z.to_nat n) /\ Z.of_nat (Z.to_nat n) <= n) by lia.
  unfold filled. clear Hj. revert j Hcount. induction (Z.to_nat n) as [|count IH]; intros j Hj; [lia|].
  cbn [nat_rect]. destruct (Z.eqb_spec j (Z.of_nat count)) as [->|]; [apply H; [|intros]|]; try apply IH; lia.
Qed.

Definition array {A} (blank : A) (n : Z) (entry : Z -> A) := filled blank n (fun _ => entry).

Lemma array_at {A} (blank : A) n entry j : 0 <= j < n -> array blank n entry j = entry j.
Proof. now apply (filled_each (fun j x => x = entry j)). Qed.

Definition all_hold (m : arithmetic) (q range n : Z) (x : Z -> word m) (v : Z -> Z) :=
  forall i, 0 <= i < n -> holds m q range (x i) (v i).
