(** Every sequence here is a step applied k times, written [Z.iter k step start]. *)
From Coq Require Import ZArith Lia.
Open Scope Z_scope.

Lemma iter_succ {A} (f : A -> A) x k :
  0 <= k -> Z.iter (Z.succ k) f x = f (Z.iter k f x).
Proof. intros. rewrite !iter_nat_of_Z, Zabs2Nat.inj_succ by lia. reflexivity. Qed.

(** Induction on a count that a hypothesis says is not negative. *)
Ltac count_induction k :=
  match goal with H : 0 <= k |- _ =>
    revert k H; refine (natlike_ind _ _ _); [| intros k H IH]
  end.

Theorem steps_compose {A} (f : A -> A) x m n :
  0 <= m -> 0 <= n -> Z.iter (m + n) f x = Z.iter n f (Z.iter m f x).
Proof.
  intros Hm Hn. count_induction n.
  - now rewrite Z.add_0_r.
  - now rewrite Z.add_succ_r, !iter_succ, IH by lia.
Qed.

(** Two sequences stay related if their starts are and their steps keep them so. *)
Lemma iter_related {A B} (R : A -> B -> Prop) f g x y k :
  R x y -> (forall a b, R a b -> R (f a) (g b)) -> R (Z.iter k f x) (Z.iter k g y).
Proof.
  intros Hstart Hstep. destruct k as [|k|k]; cbn; trivial.
  induction k using Pos.peano_ind; rewrite ?Pos.iter_succ; cbn; auto.
Qed.
