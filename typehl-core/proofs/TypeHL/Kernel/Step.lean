import TypeHL.Kernel.Sequent
/-! The entailment steps. Each gives its premises together with the proof that they suffice. -/
namespace TypeHL

/-- The definitions, and the claims that a proof may use. -/
structure Theory where
  definitions : Definitions
  laws : List Claim

def Theory.True (Θ : Theory) : Prop := ∀ c ∈ Θ.laws, c.True Θ.definitions

structure Step (Θ : Theory) (s : Sequent) where
  premises : List Sequent
  sound : Θ.True → (∀ p ∈ premises, p.Valid Θ.definitions) → s.Valid Θ.definitions

/-- What is known of a symbolic state while a step is justified. -/
structure Situation (Θ : Theory) (s : State) (T : Types) (V : Values) (w : World) (h : Owned) : Prop
    extends s.Holds Θ.definitions T V w h where
  laws : Θ.True
  pure : T.Pure
  possible : Possible Θ.definitions w h

variable {Θ : Theory} {D : Definitions} {T : Types} {V : Values} {w : World} {h : Owned}

namespace Step

/-- A step that leaves the state as it is. -/
def tasks {s task} (ts : List Task) (sound : ∀ {T V w h}, Situation Θ s T V w h →
    (∀ t ∈ ts, t.Holds Θ.definitions T V w h) → task.Holds Θ.definitions T V w h) : Step Θ ⟨s, task⟩ :=
  ⟨ts.map (⟨s, ·⟩), fun laws valid T V w h pure holds possible => sound ⟨holds, laws, pure, possible⟩
    fun _ m => valid _ (List.mem_map_of_mem m) T V w h pure holds possible⟩

def task {s task} (t : Task) (sound : ∀ {T V w h}, Situation Θ s T V w h →
    t.Holds Θ.definitions T V w h → task.Holds Θ.definitions T V w h) : Step Θ ⟨s, task⟩ :=
  tasks [t] fun here all => sound here (all t (.head _))

def pair {s task} (t u : Task) (sound : ∀ {T V w h}, Situation Θ s T V w h →
    t.Holds Θ.definitions T V w h → u.Holds Θ.definitions T V w h →
    task.Holds Θ.definitions T V w h) : Step Θ ⟨s, task⟩ :=
  tasks [t, u] fun here all => sound here (all t (by simp)) (all u (by simp))

def close {s task} (sound : ∀ {T V w h}, Situation Θ s T V w h → task.Holds Θ.definitions T V w h) :
    Step Θ ⟨s, task⟩ := tasks [] fun here _ => sound here

/-- A step to another state. -/
def to {s task} (next : Sequent) (sound : ∀ {T V w h}, Situation Θ s T V w h →
    next.Valid Θ.definitions → task.Holds Θ.definitions T V w h) : Step Θ ⟨s, task⟩ :=
  ⟨[next], fun laws valid _ _ _ _ pure holds possible =>
    sound ⟨holds, laws, pure, possible⟩ (valid _ (.head _))⟩

/-- A step that names a new symbolic value, which may then be any value. -/
def fresh {s task} (t : Nat → Task) (sound : ∀ {T V w h},
    (∀ v, ∃ U n, U n = v ∧ Agree n U V ∧ task.bound ≤ n ∧ (t n).Holds Θ.definitions T U w h) →
    task.Holds Θ.definitions T V w h) : Step Θ ⟨s, task⟩ :=
  let n := Sequent.fresh ⟨s, task⟩
  to ⟨s, t n⟩ fun {T V w h} here valid => sound fun v =>
    ⟨V.set n v, n, by simp, Agree.set V n v, Nat.le_max_right .., valid T _ w h here.pure
      (here.toHolds.agree (Agree.set V n v) (Nat.le_max_left ..)) here.possible⟩

end Step

/-- Terms and types for the binders of a claim or of a case. -/
structure Choice where
  values : List Term
  types : List Formula
  deriving Inhabited

def Choice.Fits (c : Choice) (values types : Nat) : Prop :=
  c.values.length = values ∧ c.types.length = types ∧ ∀ type ∈ c.types, type.isPure

instance (c : Choice) (n k) : Decidable (c.Fits n k) := inferInstanceAs (Decidable (_ ∧ _))

def Choice.binders (c : Choice) {n k} (fits : c.Fits n k) (pure : T.Pure) (V : Values) : Binders n k :=
  ⟨c.values.map (Term.value V), c.types.map fun type v => type.meaning T (V.push v),
    by simp [fits.1], by simp [fits.2.1],
    List.forall_mem_map.2 fun type m _ => type.pure_meaning pure _ (fits.2.2 type m)⟩

def Choice.apply (c : Choice) (a : Formula) : Formula := a.instantiate c.values c.types

theorem Choice.meaning_apply (c : Choice) {n k} (fits : c.Fits n k) (pure : T.Pure) (a : Formula) :
    (c.apply a).meaning T V =
      a.meaning (listedTypes (c.binders fits pure V).ts) (listed (c.binders fits pure V).vs) := by
  simp [Choice.apply, Choice.binders]

theorem Need.weaken {x a b} {P Q : Condition} (p : Need D x a P w h)
    (claim : ∀ w h, Holds D w h a → Holds D w h b) (rest : ∀ w h, P w h → Q w h) : Need D x b Q w h :=
  After.map p fun _ _ _ _ ⟨taken, left, e, a, p⟩ => ⟨taken, left, e, claim _ _ a, rest _ _ p⟩

theorem Need.both {x a b} {P : Condition} (p : Need D x a (Need D x b P) w h) :
    Need D x (.both a b) P w h := by
  refine After.bind p id fun _ _ _ _ _ ⟨first, rest, e, a, p⟩ => ?_
  rw [e, Owned.add_comm]
  exact (After.frame p first).map fun _ _ le _ ⟨_, e, second, left, e', b, p⟩ =>
    ⟨first + second, left, by rw [e, e']; ac_rfl, .both (a.lasts le) b, p⟩

/-- A law consumes what its left side owns, and gives what its right side does. -/
theorem Need.law {x y left right} {P : Condition} (mode : x = true → y = true)
    (law : ∀ w (k : Owned), k.size ≤ h.size → Holds D w k left →
      After D y (fun w k => Holds D w k right) w k)
    (p : Need D x left (Given D right P) w h) : After D x P w h := by
  refine After.bind p id fun later _ _ size _ ⟨taken, rest, e, holds, p⟩ => ?_
  subst e
  refine ((law later taken (by simp at size; omega) holds).frame rest).bind mode
    fun last _ le _ ok ⟨got, e, holds⟩ => .now ?_
  subst e
  exact Given.back (fun l k le' => p l k (World.trans le le')) ok holds

theorem Need.after {x a} {P : Condition} (p : After D x (Need D x a P) w h) : Need D x a P w h :=
  p.bind id fun _ _ _ _ _ p => p

namespace Step
variable (s : State) (t : Task)

/-! ### Steps on what is known -/

def absurd : Option (Step Θ ⟨s, t⟩) :=
  if e : s.knowledge.refuted then some (close fun here => (here.knowledge.not_refuted e).elim) else none

/-- A fact's negation holds too. -/
def clash (i : Nat) : Option (Step Θ ⟨s, t⟩) :=
  match e : s.facts[i]? with
  | none => none
  | some a => some <| task (.pure a.not) fun here p =>
    ((here.facts a (List.mem_of_getElem? e)).excludes (by simpa using p)).elim

def splitLiteral (l : Literal) : Step Θ ⟨s, t⟩ :=
  pair (.give (.literal l) t) (.give (.literal l.not) t) fun {_ V _ _} here p q => by
    cases e : l.holds V
    · exact Given.now q here.possible (by simp [e])
    · exact Given.now p here.possible (by simp [e])

def splitFact (i : Nat) : Option (Step Θ ⟨s, t⟩) :=
  match e : s.facts[i]? with
  | none => none
  | some a => some <| tasks ((a.alternatives Θ.definitions).map (.give · t)) fun here all =>
    have ⟨_, m, holds⟩ := Formula.unfold (here.facts a (List.mem_of_getElem? e))
    Given.now (all _ (List.mem_map_of_mem m)) here.possible holds

def splitChunk (i : Nat) : Option (Step Θ ⟨s, t⟩) :=
  match e : s.chunks[i]? with
  | none => none
  | some a => some ⟨(a.alternatives Θ.definitions).map fun b => ⟨s.without i, .give b t⟩,
    fun _ valid T V w _ pure holds ok => by
      obtain ⟨taken, rest, rfl, a, holds⟩ := holds.take e
      obtain ⟨b, m, a⟩ := Formula.unfold a
      exact Given.back (valid _ (List.mem_map_of_mem m) T V w rest pure holds
        (Owned.add_comm .. ▸ ok).drop) ok a⟩

def cutRule (r : Rule) : Step Θ ⟨s, t⟩ :=
  ⟨[⟨s, .rule r⟩, ⟨{ s with rules := r :: s.rules }, t⟩], fun _ valid T V w h pure holds ok =>
    valid _ (.tail _ (.head _)) T V w h pure { holds with
      rules := List.forall_mem_cons.2 ⟨valid _ (.head _) T V w h pure holds ok, holds.rules⟩ } ok⟩

def useRule (i : Nat) (value : Term) : Option (Step Θ ⟨s, t⟩) :=
  match e : s.rules[i]? with
  | none => none
  | some r => some <| pair (.pure (r.left.at value)) (.give (r.right.at value) t) fun here p q =>
    Given.now q here.possible (by
      simpa using here.rules r (List.mem_of_getElem? e) _ _ (World.refl _) here.possible.none
        (by simpa using p))

/-- An exact law changes neither the world nor what is owned, so it serves any task. -/
def useExactLaw (i : Nat) (c : Choice) : Option (Step Θ ⟨s, t⟩) :=
  match e : Θ.laws[i]? with
  | none => none
  | some law =>
    if fits : law.exact ∧ c.Fits law.values law.types then some <|
      task (.need true (c.apply law.left) (.give (c.apply law.right) t)) fun here p => by
        simp only [Task.Holds, c.meaning_apply fits.2 here.pure] at p
        exact (Need.law (fun _ => fits.1)
          (fun w k _ => here.laws law (List.mem_of_getElem? e) _ w k) p).exactly here.possible
    else none

/-- A field that is shared at two types holds the same values under both. -/
def transfer (cell : Term) (field : Nat) (type other : Formula) (value : Term) : Step Θ ⟨s, t⟩ :=
  tasks [.pure (.shared true cell field type), .pure (.shared true cell field other),
    .pure (type.at value), .give (other.at value) t] fun {_ _ w _} here all => by
    simp at all
    obtain ⟨m, ok⟩ := here.possible
    exact Given.now all.2.2.2 here.possible (ok.exactly _ _ _ _ all.1 all.2.1 w _ w.refl all.2.2.1)

/-- Takes apart what is given, one connective at a time. -/
def give : (a : Formula) → Step Θ ⟨s, .give a t⟩
  | .literal l => to ⟨{ s with knowledge := s.knowledge.assume l }, t⟩
    fun {T V _ _} here valid later k le p ok => by
      simp at p; obtain ⟨rfl, p⟩ := p
      rw [Owned.add_zero] at ok ⊢
      exact valid T V later _ here.pure
        { here.toHolds.lasts le with knowledge := here.knowledge.assume p } ok
  | .both a b => task (.give a (.give b t)) fun _ p later k le holds ok => by
    obtain ⟨x, y, rfl, a, b⟩ := holds_both.1 (by simpa using holds)
    rw [← Owned.add_assoc] at ok ⊢
    exact p later x le a ok.drop later y later.refl b ok
  | .some a => fresh (fun n => .give (a.at (.var n)) t) fun p later k le holds ok => by
    simp only [Formula.meaning, holds_some] at holds
    obtain ⟨v, holds⟩ := holds
    obtain ⟨U, n, rfl, agree, b, p⟩ := p v
    simp [Task.bound, Formula.bound, Nat.max_le] at b
    rw [← agree.task b.2]
    exact p later k le (by simpa [(agree.push _).formula b.1] using holds) ok
  | a => to ⟨s.add a, t⟩ fun {T V _ _} here valid later _ le holds ok =>
    valid T V later _ here.pure ((here.toHolds.lasts le).add here.pure holds ok) ok

/-! ### Steps on what is claimed -/

/-- A formula that suffices for another: one of its alternatives, or its body at a witness. -/
def stronger (D : Definitions) (alternative : Nat) (witness : Term) : (a : Formula) →
    Option { b : Formula // ∀ {T V w h}, Types.Pure T →
      Holds D w h (b.meaning T V) → Holds D w h (a.meaning T V) }
  | .some a => some ⟨a.at witness, fun _ p => by simp at p ⊢; exact ⟨_, p⟩⟩
  | a =>
    match e : (a.alternatives D)[alternative]? with
    | none => none
    | some b =>
      if kind : a.isPure → b.isPure then
        some ⟨b, fun pure => Formula.fold (List.mem_of_getElem? e) pure kind⟩
      else none

def refine (alternative : Nat) (witness : Term) : (t : Task) → Option (Step Θ ⟨s, t⟩)
  | .pure a => (stronger Θ.definitions alternative witness a).map fun b =>
    task (.pure b.1) fun here p => b.2 here.pure p
  | .need x a t => (stronger Θ.definitions alternative witness a).map fun b =>
    task (.need x b.1 t) fun here p => Need.weaken p (fun _ _ => b.2 here.pure) fun _ _ => id
  | _ => none

def pure : (a : Formula) → Option (Step Θ ⟨s, .pure a⟩)
  | .literal l =>
    if e : s.knowledge.proves l then some (close fun here => by simpa using here.knowledge.proves e)
    else none
  | .both a b => some <| pair (.pure a) (.pure b) fun _ p q => by simpa using Holds.both p q
  | .every a => some <| fresh (fun n => .pure (a.at (.var n))) fun p => by
    simp only [Task.Holds, Formula.meaning, holds_every, true_and]
    intro v
    obtain ⟨U, n, rfl, agree, b, p⟩ := p v
    simp [Task.bound, Formula.bound] at b
    simpa [(agree.push _).formula b] using p
  | a =>
    if e : s.facts.any (s.knowledge.alike · a) then some <| close fun here => by
      obtain ⟨b, m, alike⟩ := List.any_eq_true.1 e
      simp only [Task.Holds, ← here.knowledge.alike alike]
      exact here.facts b m
    else none

/-- Meets a claim with a chunk, which is then no longer owned. -/
def take (x : Bool) (a : Formula) (i : Nat) : Option (Step Θ ⟨s, .need x a t⟩) :=
  match e : s.chunks[i]? with
  | none => none
  | some b =>
    if alike : s.knowledge.alike b a then some <| to ⟨s.without i, t⟩ fun {T V w _} here valid => by
      obtain ⟨taken, rest, rfl, p, holds⟩ := here.toHolds.take e
      exact After.now ⟨taken, rest, rfl, here.knowledge.alike alike ▸ p,
        valid T V w rest here.pure holds (Owned.add_comm .. ▸ here.possible).drop⟩
    else none

/-- Meets a claim without taking anything. -/
def look (x : Bool) (a : Formula) : Step Θ ⟨s, .need x a t⟩ :=
  pair (.pure a) t fun _ p q => After.now ⟨0, _, by simp, p, q⟩

/-- Shares a field at a type that its content has. -/
def share (a : Formula) (cell : Term) (field : Nat) (content : Term) (type : Formula) :
    Option (Step Θ ⟨s, .need false a t⟩) :=
  if isPure : type.isPure then some <|
    task (.need false (.both (.owns true cell field content) (type.at content))
      (.give (.shared true cell field type) (.need false a t))) fun here p =>
      Need.after <| Need.law id (fun _ _ _ holds => by
        obtain ⟨_, k, rfl, owns, fits⟩ := holds_both.1 (by simpa using holds)
        obtain rfl := fits.empty (type.pure_meaning here.pure _ isPure)
        rw [(holds_owns.1 owns).2, Owned.add_zero, Formula.meaning]
        exact After.share fits) p
  else none

def useLaw (x : Bool) (a : Formula) (i : Nat) (c : Choice) : Option (Step Θ ⟨s, .need x a t⟩) :=
  match e : Θ.laws[i]? with
  | none => none
  | some law =>
    if fits : (x → law.exact) ∧ c.Fits law.values law.types then some <|
      task (.need x (c.apply law.left) (.give (c.apply law.right) (.need x a t))) fun here p => by
        simp only [Task.Holds, c.meaning_apply fits.2 here.pure] at p
        exact Need.after (Need.law fits.1 (fun w k _ => here.laws law (List.mem_of_getElem? e) _ w k) p)
    else none

/-- Gives a slice a wider type, by a rule that says so. -/
def widen (i : Nat) (address low high : Term) : Option (Step Θ ⟨s, t⟩) :=
  match e : s.rules[i]? with
  | none => none
  | some r =>
    if fits : Θ.definitions.HaveArrays ∧ r.left.isPure ∧ r.right.isPure then some <|
      pair (.pure (.both (.isInt low) (.isInt high))) (.need true (.slice r.left address low high)
        (.give (.slice r.right address low high) t)) fun {T V w _} here integers p => by
        obtain ⟨taken, rest, rfl, holds, p⟩ := After.exactly p here.possible
        refine Given.back p here.possible ?_
        simp [Formula.isInt, holds_both, Literal.is, Literal.holds, Relation.holds, Test.passes] at integers
        simp only [Formula.slice, Formula.meaning, List.map] at holds ⊢
        exact widen_slice fits.1 (fun _ => r.left.pure_meaning here.pure _ fits.2.1)
          (fun _ => r.right.pure_meaning here.pure _ fits.2.2) (by grind)
          (fun v => here.rules r (List.mem_of_getElem? e) w v w.refl here.possible.none) holds
    else none

/-! ### Induction -/

/-- Uses the claim that is being proved, once, on what is owned apart from one field. -/
def descend (law : Claim) (x : Bool) (a : Formula) (i : Nat) (c : Choice) :
    Option (Step Θ ⟨s, .descend law (.need x a t)⟩) :=
  match e : s.chunks[i]? with
  | some (.owns sign cell field content) =>
    if fits : (x → law.exact) ∧ c.Fits law.values law.types then some <|
      to ⟨s.without i, .need x (c.apply law.left) (.give (c.apply law.right)
        (.give (.owns sign cell field content) (.need x a t)))⟩ fun {T V w _} here valid below => by
        obtain ⟨aside, rest, rfl, owns, holds⟩ := here.toHolds.take e
        have size : aside.size = 1 := by simp at owns; rw [owns.2]; rfl
        have p := valid T V w rest here.pure holds (Owned.add_comm .. ▸ here.possible).drop
        simp only [Task.Holds, c.meaning_apply fits.2 here.pure] at p
        have p := Need.law fits.1 (fun w k _ => below _ w k (by simp; omega)) p
        rw [Owned.add_comm]
        refine Need.after ((p.frame aside).map fun later _ le ok ⟨kept, e, p⟩ => ?_)
        subst e
        exact p later aside later.refl (owns.lasts le) ok
    else none
  | _ => none

/-- The rule, for values whose field `i` is smaller than that of the symbolic value `n`. -/
def _root_.TypeHL.Rule.below (r : Rule) (i n : Nat) : Rule :=
  let measure (v : Nat) := ((Term.var v).field i).size
  ⟨.both r.left (.literal ⟨false, .atMost, measure (n + 1), measure 0⟩), r.right⟩

/-- Proves a rule by induction on the size of one field of its value. -/
def induct (r : Rule) (i : Nat) : Step Θ ⟨s, .rule r⟩ :=
  let n := Sequent.fresh ⟨s, .rule r⟩
  to ⟨{ s with chunks := [], rules := r.below i n :: s.rules },
    .give (r.left.at (.var n)) (.pure (r.right.at (.var n)))⟩ fun {T V w _} here valid later v => by
    have b : r.bound ≤ n := Nat.le_max_right ..
    simp [Rule.bound, Nat.max_le] at b
    induction size : (v.field i).size using Nat.strongRecOn generalizing later v with | _ _ ih
    intro le ok holds
    have agree := Agree.set V n v
    have left u := (agree.push u).formula (T := T) b.1
    have right u := (agree.push u).formula (T := T) b.2
    have old := (here.toHolds.agree agree (Nat.le_max_left ..)).lasts le
    have hypothesis : (r.below i n).Holds Θ.definitions T (V.set n v) later := by
      intro last u after ok p
      simp only [Rule.below, Formula.meaning, left, right] at p ⊢
      obtain ⟨k, _, e, p, smaller⟩ := holds_both.1 p
      simp [Literal.holds, Relation.holds] at smaller
      obtain rfl : 0 = k := by simpa [smaller.1] using e
      exact ih _ (size ▸ smaller.2) last u rfl (World.trans le after) ok p
    have p := valid T (V.set n v) later 0 here.pure ⟨old.knowledge, old.facts, by simp [Formula.all],
      List.forall_mem_cons.2 ⟨hypothesis, old.rules⟩⟩ ok
    simpa [right] using Given.now p ok (by simpa [left] using holds)

end Step
end TypeHL
