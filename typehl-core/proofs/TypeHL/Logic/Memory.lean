import TypeHL.Logic.Separation
/-! The rules for allocating, reading and writing, each as a case that the operation meets. -/
namespace TypeHL
variable {D : Definitions}

def Formula.all : List Formula → Formula
  | [] => .true
  | a :: rest => .both a (Formula.all rest)

def Formula.hasField (t : Term) (field : Nat) (mutable : Bool) : Formula :=
  .literal (.is (.field field mutable) t)

@[simp] theorem Formula.meaning_hasField (T V t i b) :
    (Formula.hasField t i b).meaning T V = .fact ((t.value V).hasField i b) := by
  simp [hasField, Literal.is, Literal.holds, Relation.holds, Value.hasField]

/-- Variable 0 has its field shared at type variable 0. -/
def Formula.sharedField (i : Nat) : Formula := .shared Bool.true (.var 0) i (.member Bool.true 0 (.var 0))

namespace Case

def readOwned (i : Nat) : Case := ⟨1, 0, .owns true (.var 0) i (.var 1),
  .both (.equal (.var 0) (.var 2)) (.owns true (.var 1) i (.var 2)), .false⟩

def readShared (i : Nat) : Case := ⟨0, 1, .sharedField i, .member true 0 (.var 0), .false⟩

def readImmutable (i : Nat) : Case :=
  ⟨0, 0, .hasField (.var 0) i false, .equal (.var 0) (.field (.var 1) i), .false⟩

def readUnknown (i : Nat) : Case :=
  ⟨0, 0, .either (.hasField (.var 0) i true) (.hasField (.var 0) i false), .true, .false⟩

def writeOwned (i : Nat) : Case := ⟨1, 0, .owns true (.var 0) i (.var 2),
  .both (.equal (.var 0) .unit) (.owns true (.var 1) i (.var 2)), .false⟩

def writeShared (i : Nat) : Case :=
  ⟨0, 1, .both (.sharedField i) (.member true 0 (.var 1)), .equal (.var 0) .unit, .false⟩

def mutableFields (c : Constructor) : List Nat :=
  (List.range c.mutable.length).filter (c.mutable[·]? = some true)

def allocation (c : Constructor) : Case := ⟨0, 0, .true,
  .some (.both (.equal (.var 1) (.apply (.build c) (c.stamp (.var 0) fun i => .var (i + 2))))
    (.all ((mutableFields c).map fun i => .owns true (.var 1) i (.var (i + 2))))), .false⟩

theorem one_argument {as : List Value} (h : as.length = 1) : ∃ x, as = [x] :=
  List.length_eq_one_iff.1 h

theorem two_arguments : ∀ {as : List Value}, as.length = 2 → ∃ x y, as = [x, y]
  | [x, y], _ => ⟨x, y, rfl⟩

theorem readOwned_met (i) : (readOwned i).MetBy D 1 (load i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, rfl⟩ := one_argument n
  simp [readOwned, V] at guard; subst guard
  obtain ⟨has, content, _⟩ := ok.one
  simp only [load, listed_zero, has.1, if_true]
  exact ⟨w, _, w.refl, ok, by simp [post, readOwned, holds_both, V, content]⟩

theorem readShared_met (i) : (readShared i).MetBy D 1 (load i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, rfl⟩ := one_argument n
  simp [readShared, Formula.sharedField, Assertion.signed, V] at guard
  obtain ⟨rfl, shares⟩ := guard
  obtain ⟨has, content⟩ := ok.shared _ _ _ shares
  simp only [load, listed_zero, has.1, if_true]
  exact ⟨w, _, w.refl, ok, by simpa [post, readShared, Assertion.signed] using content⟩

theorem readImmutable_met (i) : (readImmutable i).MetBy D 1 (load i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, rfl⟩ := one_argument n
  simp [readImmutable, V] at guard
  have : x.hasField i true = false := by
    have := guard.2; cases x <;> simp_all [Value.hasField, Value.head, Test.passes]
  simp only [load, listed_zero, this, guard.2, if_true, Bool.false_eq_true, if_false]
  exact ⟨w, _, w.refl, ok, by simp [post, readImmutable, V, guard.1]⟩

theorem readUnknown_met (i) : (readUnknown i).MetBy D 1 (load i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, rfl⟩ := one_argument n
  simp [readUnknown, V] at guard
  obtain ⟨v, e⟩ : ∃ v, load i [x] m = .exit .normal v m := by
    obtain ⟨_, e⟩ | ⟨_, e⟩ := guard <;> cases _ : x.hasField i true <;> simp_all [load]
  rw [e]
  exact ⟨w, _, w.refl, ok, by simp [post, readUnknown]; grind⟩

theorem writeOwned_met (i) : (writeOwned i).MetBy D 2 (store i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, y, rfl⟩ := two_arguments n
  simp [writeOwned, V] at guard; subst guard
  obtain ⟨has, _, unshared, alone⟩ := ok.one
  have rest : Consistent D w frame m := Consistent.drop (k := .one x i (listed b.vs 0)) ok.as
  simp only [store, listed_zero, listed_succ, has.1, if_true]
  refine ⟨w, .one x i y, w.refl, ⟨fun c j v p => ?_, fun c j t s => ?_, ok.exactly⟩,
    by simp [post, writeOwned, holds_both, V]⟩
  · have := rest.owned c j v
    simp only [Owned.count_add, Owned.one, Memory.set, Memory.Has] at *; grind
  · have := ok.shared c j t s
    simp only [Memory.set, Memory.Has] at *; grind

theorem writeShared_met (i) : (writeShared i).MetBy D 2 (store i) := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, y, rfl⟩ := two_arguments n
  obtain ⟨_, k, rfl, shares, fits⟩ := holds_both.1 (by simpa [writeShared] using guard)
  simp [Formula.sharedField, Assertion.signed, V] at shares fits
  obtain ⟨rfl, shares⟩ := shares
  obtain rfl := fits.empty (b.types_pure _ _)
  simp only [store, listed_zero, listed_succ, (ok.shared _ _ _ shares).1.1, if_true]
  refine ⟨w, 0 + 0, w.refl, ⟨fun c j v p => ?_, fun c j t s => ⟨(ok.shared c j t s).1, ?_⟩,
    ok.exactly⟩, by simp [post, writeShared]⟩
  · have := ok.owned c j v p
    simp only [Memory.set, Memory.Has] at *; grind
  · simp only [Memory.set]; split
    · rename_i e; obtain ⟨rfl, rfl⟩ := e
      exact ok.exactly _ _ _ _ shares s w y w.refl fits
    · exact (ok.shared c j t s).2

theorem owns_fields {w T} (V : Values) : ∀ {is : List Nat}, is.Nodup → ∃ h,
    Holds D w h ((Formula.all (is.map fun i => .owns true (.var 1) i (.var (i + 2)))).meaning T V) ∧
    ∀ c i v, h.count c i v = if c = V 1 ∧ i ∈ is ∧ v = V (i + 2) then 1 else 0
  | [], _ => ⟨0, by simp [Formula.all], by simp⟩
  | i :: is, distinct => by
    obtain ⟨new, distinct⟩ := List.nodup_cons.1 distinct
    obtain ⟨h, holds, count⟩ := owns_fields (w := w) (T := T) V distinct
    refine ⟨.one (V 1) i (V (i + 2)) + h, ?_, ?_⟩
    · simp only [List.map, Formula.all, Formula.meaning, Term.value]; exact .both .owns holds
    · simp only [Owned.count_add, Owned.one, count]; grind

theorem allocation_met (c n) : (allocation c).MetBy D n (allocate c) := by
  intro as ⟨vs, ts, empty, _, _⟩ w h _ T V guard frame m ok
  obtain rfl := List.eq_nil_of_length_eq_zero empty
  simp [allocation] at guard; subst guard
  simp only [Owned.zero_add] at ok
  unfold allocate; extract_lets cell
  have mem (i) : i ∈ mutableFields c ↔ cell.hasField i true := by
    simp [mutableFields, cell, Value.hasField, Value.head, Test.passes]; grind
  have address (i) (has : cell.hasField i true) : (cell.field i).reading = m.next := by
    have := (mem i).2 has
    simp [mutableFields] at this
    have e := this.2; rw [List.getElem?_eq_getElem this.1] at e
    simp [cell, Value.field, Constructor.stamp, this.1, Option.some.inj e, Value.reading]
  obtain ⟨k, holds, count⟩ := owns_fields (D := D) (w := w) (T := T) ((V.push cell).push (.int m.next))
    (is := mutableFields c) (List.nodup_range.filter _)
  simp only [Values.push_succ, Values.push_zero, mem, V, List.append_nil] at count
  clear_value (e : cell = _)
  refine ⟨w, k, w.refl, ⟨fun d j v p => ?_, fun d j t s => ?_, ok.exactly⟩, ?_⟩
  · have := ok.owned d j v
    have := fun t s => (ok.shared d j t s).1
    have := address j
    simp only [Owned.count_add, count, Memory.Has] at *; grind
  · have := ok.shared d j t s
    have := address j
    simp only [Memory.Has] at *; grind
  · simp only [post, allocation, Formula.meaning]
    refine .some (.int m.next) (holds_both.2 ⟨0, k, by simp, ?_, holds⟩)
    simp [e, Operator.apply, Constructor.stamp, V, apply_ite (Term.value _)]

end Case
end TypeHL
