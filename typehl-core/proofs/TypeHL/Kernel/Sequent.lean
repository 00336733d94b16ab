import TypeHL.Kernel.Knowledge
import TypeHL.Logic.Hoare
/-! Symbolic states, what may be asked of them, and what that means. -/
namespace TypeHL

/-- For every value of variable 0, the pure `left` gives `right`. It may name symbolic values. -/
structure Rule where
  left : Formula
  right : Formula
  deriving DecidableEq

/-- A free variable of a state is a symbolic value. -/
structure State where
  knowledge : Knowledge := {}
  /-- What holds and owns nothing. -/
  facts : List Formula := []
  /-- What is owned. -/
  chunks : List Formula := []
  rules : List Rule := []

inductive Task
  | done | absurd
  /-- Nothing is owned. -/
  | empty
  | both (left right : Task)
  /-- The same task. The search takes back no choice that it made before this point. -/
  | later (task : Task)
  /-- The formula holds without owning anything. -/
  | pure (claim : Formula)
  | need (exact : Bool) (claim : Formula) (task : Task)
  | give (fact : Formula) (task : Task)
  /-- A goal of the Hoare rules, with a term for each of its variables, and the frames set aside. -/
  | run (scope : List Term) (frames : List Formula) (goal : Goal)
  /-- The same, for each further value that meets `post`. -/
  | receive (post : Formula) (scope : List Term) (frames : List Formula) (goal : Goal)
  | rule (rule : Rule)
  /-- The task, given that the claim is true of fewer fields than are owned here. -/
  | descend (claim : Claim) (task : Task)

structure Sequent where
  state : State
  task : Task

instance : Inhabited Sequent := ⟨⟨{}, .absurd⟩⟩

section
variable (D : Definitions) (T : Types) (V : Values)

def Rule.Holds (r : Rule) (w : World) : Prop :=
  ∀ later v, w ≤ later → Possible D later 0 → TypeHL.Holds D later 0 (r.left.meaning T (V.push v)) →
    TypeHL.Holds D later 0 (r.right.meaning T (V.push v))

structure State.Holds (s : State) (w : World) (h : Owned) : Prop where
  knowledge : s.knowledge.Holds V
  facts : ∀ a ∈ s.facts, TypeHL.Holds D w 0 (a.meaning T V)
  chunks : TypeHL.Holds D w h ((Formula.all s.chunks).meaning T V)
  rules : ∀ r ∈ s.rules, r.Holds D T V w

def Claim.Below (c : Claim) (size : Nat) : Prop :=
  ∀ (b : Binders c.values c.types) w (h : Owned), h.size < size →
    Holds D w h (c.left.meaning (listedTypes b.ts) (listed b.vs)) →
    After D c.exact (fun w h => Holds D w h (c.right.meaning (listedTypes b.ts) (listed b.vs))) w h

@[simp] def Task.Holds : Task → Condition
  | .done => fun _ _ => True
  | .absurd => fun _ _ => False
  | .empty => fun _ h => h = 0
  | .both a b => fun w h => a.Holds w h ∧ b.Holds w h
  | .later task => task.Holds
  | .pure a => fun w _ => TypeHL.Holds D w 0 (a.meaning T V)
  | .need exact a task => Need D exact (a.meaning T V) task.Holds
  | .give a task => Given D (a.meaning T V) task.Holds
  | .run scope frames goal => goal.Holds D T (frames.map (Formula.meaning T V)) (listed (scope.map (Term.value V)))
  | .receive post scope frames goal => fun w h => ∀ v, Given D (post.meaning T (V.push v))
    (goal.Holds D T (frames.map (Formula.meaning T V))
      (Values.push (listed (scope.map (Term.value V))) v)) w h
  | .rule r => fun w _ => r.Holds D T V w
  | .descend c task => fun w h => c.Below D h.size → task.Holds w h
end

def Sequent.Valid (D : Definitions) (s : Sequent) : Prop :=
  ∀ T V w h, Types.Pure T → s.state.Holds D T V w h → Possible D w h → s.task.Holds D T V w h

def Rule.bound (r : Rule) : Nat := max r.left.bound r.right.bound - 1

def State.bound (s : State) : Nat :=
  max (max s.knowledge.bound (most Formula.bound s.facts))
    (max (Formula.all s.chunks).bound (most Rule.bound s.rules))

def Task.bound : Task → Nat
  | .done | .absurd | .empty => 0
  | .both a b => max a.bound b.bound
  | .later task | .descend _ task => task.bound
  | .pure a => a.bound
  | .need _ a task | .give a task => max a.bound task.bound
  | .run scope frames _ => max (most Term.bound scope) (most Formula.bound frames)
  | .receive post scope frames _ =>
    max (post.bound - 1) (max (most Term.bound scope) (most Formula.bound frames))
  | .rule r => r.bound

/-- A symbolic value that the sequent does not name. -/
def Sequent.fresh (s : Sequent) : Nat := max s.state.bound s.task.bound

variable {D : Definitions} {T : Types} {V U : Values} {w later : World} {h k : Owned} {s : State}

theorem Agree.rule {n} {r : Rule} (agree : Agree n U V) (b : r.bound ≤ n) :
    r.Holds D T U = r.Holds D T V := by
  simp [Rule.bound, Nat.max_le] at b
  funext w
  simp only [Rule.Holds, fun v => (agree.push v).formula (T := T) b.1,
    fun v => (agree.push v).formula (T := T) b.2]

theorem Agree.formulas {n} {as : List Formula} (agree : Agree n U V) (b : ∀ a ∈ as, a.bound ≤ n) :
    as.map (Formula.meaning T U) = as.map (Formula.meaning T V) :=
  List.map_congr_left fun a m => agree.formula (b a m)

theorem Agree.task {n} {t : Task} (agree : Agree n U V) :
    t.bound ≤ n → t.Holds D T U = t.Holds D T V := by
  induction t <;> intro b <;> simp [Task.bound, Nat.max_le] at b <;> simp only [Task.Holds]
  case both x y => rw [x b.1, y b.2]
  case later x | descend x => rw [x b]
  case pure => rw [agree.formula b]
  case need x | give x => rw [agree.formula b.1, x b.2]
  case run => rw [agree.terms b.1, agree.formulas b.2]
  case receive => simp only [agree.terms b.2.1, agree.formulas b.2.2, fun v => (agree.push v).formula (T := T) b.1]
  case rule => rw [agree.rule b]

theorem State.Holds.agree {n} (p : s.Holds D T V w h) (agree : Agree n U V) (b : s.bound ≤ n) :
    s.Holds D T U w h := by
  simp only [State.bound, Nat.max_le, most_le] at b
  exact ⟨p.knowledge.agree agree b.1.1, fun a m => agree.formula (b.1.2 a m) ▸ p.facts a m,
    agree.formula b.2.1 ▸ p.chunks, fun r m => agree.rule (b.2.2 r m) ▸ p.rules r m⟩

theorem State.Holds.lasts (p : s.Holds D T V w h) (le : w ≤ later) : s.Holds D T V later h :=
  ⟨p.knowledge, fun a m => (p.facts a m).lasts le, p.chunks.lasts le,
    fun r m last v after => p.rules r m last v (World.trans le after)⟩

def State.without (s : State) (i : Nat) : State := { s with chunks := s.chunks.eraseIdx i }

theorem holds_erase {a : Formula} : ∀ {chunks i h}, chunks[i]? = some a →
    Holds D w h ((Formula.all chunks).meaning T V) → ∃ taken rest, h = taken + rest ∧
      Holds D w taken (a.meaning T V) ∧ Holds D w rest ((Formula.all (chunks.eraseIdx i)).meaning T V)
  | _ :: _, 0, _, e, p => by simp at e; simpa [Formula.all, holds_both, e] using p
  | _ :: _, i + 1, _, e, p => by
    simp only [Formula.all, Formula.meaning, List.eraseIdx] at p ⊢
    obtain ⟨x, _, rfl, first, p⟩ := holds_both.1 p
    obtain ⟨taken, rest, rfl, p, q⟩ := holds_erase (i := i) (by simpa using e) p
    exact ⟨taken, x + rest, by ac_rfl, p, .both first q⟩

theorem State.Holds.take {i : Nat} {a} (p : s.Holds D T V w h) (e : s.chunks[i]? = some a) :
    ∃ taken rest, h = taken + rest ∧ TypeHL.Holds D w taken (a.meaning T V) ∧
      (s.without i).Holds D T V w rest :=
  have ⟨taken, rest, e, a, chunks⟩ := holds_erase e p.chunks
  ⟨taken, rest, e, a, { p with chunks }⟩

theorem Owned.count_one (c i v) : (Owned.one c i v).count c i v ≠ 0 := by simp [Owned.one]

/-- A field that is owned is neither owned again nor shared. -/
def Formula.apart : Formula → Formula → Option Literal
  | .owns _ x i _, .owns _ y j _ | .owns _ x i _, .shared _ y j _ | .shared _ y j _, .owns _ x i _ =>
    if i = j then Option.some ⟨Bool.false, .equal, x, y⟩ else none
  | _, _ => none

theorem Formula.apart_sound {a b : Formula} {l} (e : a.apart b = Option.some l)
    (p : Holds D w h (a.meaning T V)) (q : Holds D w k (b.meaning T V)) (ok : Possible D w (h + k)) :
    l.holds V := by
  obtain ⟨m, ok⟩ := ok
  unfold apart at e
  split at e <;> simp at e p q <;> obtain ⟨rfl, rfl⟩ := e <;> simp [Literal.holds, Relation.holds] <;>
    intro same
  · rw [p.2, q.2, same] at ok; exact absurd (ok.one.2.2.2 _) (Owned.count_one _ _ _)
  · rw [p.2, same] at ok; exact ok.one.2.2.1 _ q.2.2
  · rw [Owned.add_comm, q.2, same] at ok; exact ok.one.2.2.1 _ p.2.2

/-- A field that is owned or shared is `mut`. -/
def Formula.mutability : Formula → Option Literal
  | .owns _ x i _ | .shared _ x i _ => Option.some (.is (.field i Bool.true) x)
  | _ => none

theorem Formula.mutability_sound {a : Formula} {l} (e : a.mutability = Option.some l)
    (p : Holds D w h (a.meaning T V)) (ok : Possible D w h) : l.holds V := by
  obtain ⟨m, ok⟩ := ok
  unfold mutability at e
  split at e <;> simp at e p <;> subst e <;> simp [Literal.is, Literal.holds, Relation.holds]
  · rw [← h.add_zero, p.2] at ok; exact ok.one.1.1
  · exact (ok.shared _ _ _ p.2.2).1.1

/-- Adds a formula as it is, with the literals that it implies beside the others. -/
def State.add (s : State) (a : Formula) : State :=
  let implied := a.mutability.toList ++ s.chunks.filterMap a.apart ++ s.facts.filterMap a.apart
  let knowledge := implied.foldl Knowledge.assume s.knowledge
  if a.isPure then { s with knowledge, facts := a :: s.facts }
  else { s with knowledge, chunks := a :: s.chunks }

theorem State.Holds.add {a : Formula} (p : s.Holds D T V w h) (pure : T.Pure)
    (q : TypeHL.Holds D w k (a.meaning T V)) (ok : Possible D w (h + k)) :
    (s.add a).Holds D T V w (h + k) := by
  unfold State.add; extract_lets implied known
  rw [Owned.add_comm] at ok ⊢
  have all : ∀ l ∈ implied, l.holds V := by
    simp only [implied, List.mem_append, List.mem_filterMap, Option.mem_toList]
    rintro l ((e | ⟨b, m, e⟩) | ⟨b, m, e⟩)
    · exact Formula.mutability_sound e q ok.drop
    · obtain ⟨i, found⟩ := List.getElem?_of_mem m
      obtain ⟨taken, rest, rfl, holds, _⟩ := p.take found
      exact Formula.apart_sound e q holds (Owned.add_assoc .. ▸ ok).drop
    · exact Formula.apart_sound e q (p.facts b m) (by simpa using ok.drop)
  have knowledge : known.Holds V :=
    List.foldlRecOn (motive := fun k : Knowledge => k.Holds V) implied _ p.knowledge
      fun _ holds l m => holds.assume (all l m)
  split
  · obtain rfl := q.empty (a.pure_meaning pure V ‹_›)
    exact ⟨knowledge, List.forall_mem_cons.2 ⟨q, p.facts⟩, by simpa using p.chunks, p.rules⟩
  · exact ⟨knowledge, p.facts, by simpa [Formula.all] using q.both p.chunks, p.rules⟩

def Formula.disjuncts : Formula → List Formula
  | .either a b => a.disjuncts ++ b.disjuncts
  | a => [a]

theorem Formula.holds_disjuncts (a : Formula) :
    Holds D w h (a.meaning T V) ↔ ∃ b ∈ a.disjuncts, Holds D w h (b.meaning T V) := by
  fun_induction disjuncts a
  · simp only [meaning, holds_either, *]; grind
  · simp

/-- The rows fold and unfold: the alternatives of a definition's body, or of a disjunction. -/
def Formula.alternatives (D : Definitions) : Formula → List Formula
  | .named sign _ d types values => (((D d).instantiate values types).signed sign).disjuncts
  | a => a.disjuncts

theorem Formula.unfold {a : Formula} (p : Holds D w h (a.meaning T V)) :
    ∃ b ∈ a.alternatives D, Holds D w h (b.meaning T V) := by
  unfold alternatives; split <;> rw [← holds_disjuncts]
  · simp only [meaning, holds_named] at p; simpa using p.2
  · exact p

theorem Formula.fold {a b : Formula} (m : b ∈ a.alternatives D) (pure : T.Pure)
    (kind : a.isPure → b.isPure) (p : Holds D w h (b.meaning T V)) : Holds D w h (a.meaning T V) := by
  unfold alternatives at m
  split at m <;> have q := (holds_disjuncts _).2 ⟨b, m, p⟩
  · simp only [meaning, holds_named]
    exact ⟨fun e => p.empty (b.pure_meaning pure V (kind (by simp [isPure, e]))), by simpa using q⟩
  · exact q

/-- Whether two formulas differ only in terms that are known to be equal. -/
def Knowledge.alike (known : Knowledge) : Formula → Formula → Bool
  | .owns s x i v, .owns t y j u => (s = t ∧ i = j) && known.same [x, v] [y, u]
  | .shared s x i a, .shared t y j b => (s = t ∧ i = j ∧ a = b) && known.same [x] [y]
  | .named s o d as ts, .named t p e bs us => (s = t ∧ o = p ∧ d = e ∧ as = bs) && known.same ts us
  | .member s i x, .member t j y => (s = t ∧ i = j) && known.same [x] [y]
  | a, b => a = b

theorem Knowledge.Holds.alike {known : Knowledge} (p : known.Holds V) {a b} (e : known.alike a b) :
    a.meaning T V = b.meaning T V := by
  unfold Knowledge.alike at e
  split at e <;> simp only [Bool.and_eq_true, decide_eq_true_eq] at e
  case h_5 => rw [e]
  case h_3 => simp only [Formula.meaning, p.same e.2, e.1]
  all_goals (have := p.same e.2; simp at this; simp [this, e.1])

end TypeHL
