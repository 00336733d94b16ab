import TypeHL.Logic.Syntax
/-! The laws of assertions, of sharing, and of safe runs. -/
namespace TypeHL
variable {D : Definitions} {w later : World} {h k : Owned} {m : Memory} {a b : Assertion}

@[simp] theorem Owned.count_add (c i v) : (h + k).count c i v = h.count c i v + k.count c i v := rfl
@[simp] theorem Owned.size_add : (h + k).size = h.size + k.size := rfl
@[simp] theorem Owned.count_zero (c i v) : (0 : Owned).count c i v = 0 := rfl
@[simp] theorem Owned.size_zero : (0 : Owned).size = 0 := rfl
@[simp] theorem Owned.zero_add (h : Owned) : 0 + h = h := by ext <;> simp
@[simp] theorem Owned.add_zero (h : Owned) : h + 0 = h := by ext <;> simp
theorem Owned.add_comm (h k : Owned) : h + k = k + h := by ext <;> simp <;> omega
theorem Owned.add_assoc (h k l : Owned) : h + k + l = h + (k + l) := by ext <;> simp <;> omega
instance : Std.Commutative (α := Owned) (· + ·) := ⟨Owned.add_comm⟩
instance : Std.Associative (α := Owned) (· + ·) := ⟨Owned.add_assoc⟩

theorem World.refl (w : World) : w ≤ w := fun _ _ _ h => h
theorem World.trans {x y z : World} (p : x ≤ y) (q : y ≤ z) : x ≤ z :=
  fun c i t h => q c i t (p c i t h)

/-- Sharing falsifies no assertion. -/
theorem Holds.lasts (p : Holds D w h a) (le : w ≤ later) : Holds D later h a := by
  induction p with
  | fact p => exact .fact p
  | both _ _ x y => exact .both x y
  | left _ x => exact .left x
  | right _ x => exact .right x
  | some v _ x => exact .some v x
  | every _ x => exact .every x
  | owns => exact .owns
  | shared s => exact .shared (le _ _ _ s)
  | named e _ x => exact .named e x

@[simp] theorem holds_fact {p} : Holds D w h (.fact p) ↔ h = 0 ∧ p :=
  ⟨fun | .fact p => ⟨rfl, p⟩, fun ⟨e, p⟩ => e ▸ .fact p⟩

theorem holds_both : Holds D w h (.both a b) ↔ ∃ x y, h = x + y ∧ Holds D w x a ∧ Holds D w y b :=
  ⟨fun | .both p q => ⟨_, _, rfl, p, q⟩, fun ⟨_, _, e, p, q⟩ => e ▸ .both p q⟩

@[simp] theorem holds_either : Holds D w h (.either a b) ↔ Holds D w h a ∨ Holds D w h b :=
  ⟨fun | .left p => .inl p | .right p => .inr p, fun | .inl p => .left p | .inr p => .right p⟩

@[simp] theorem holds_some {f} : Holds D w h (.some f) ↔ ∃ v, Holds D w h (f v) :=
  ⟨fun | .some v p => ⟨v, p⟩, fun ⟨v, p⟩ => .some v p⟩

@[simp] theorem holds_every {f} : Holds D w h (.every f) ↔ h = 0 ∧ ∀ v, Holds D w 0 (f v) :=
  ⟨fun | .every p => ⟨rfl, p⟩, fun ⟨e, p⟩ => e ▸ .every p⟩

@[simp] theorem holds_owns {s c i v} : Holds D w h (.owns s c i v) ↔ s = true ∧ h = .one c i v :=
  ⟨fun | .owns => ⟨rfl, rfl⟩, fun ⟨s, e⟩ => s ▸ e ▸ .owns⟩

@[simp] theorem holds_shared {s c i t} :
    Holds D w h (.shared s c i t) ↔ s = true ∧ h = 0 ∧ w.shares c i t :=
  ⟨fun | .shared p => ⟨rfl, rfl, p⟩, fun ⟨s, e, p⟩ => s ▸ e ▸ .shared p⟩

theorem holds_named {s o d ts vs} : Holds D w h (.named s o d ts vs) ↔
    (o = false → h = 0) ∧ Holds D w h (((D d).meaning ts (listed vs)).signed s) :=
  ⟨fun | .named e p => ⟨e, p⟩, fun ⟨e, p⟩ => .named e p⟩

theorem Holds.empty (p : Holds D w h a) (pure : a.Pure) : h = 0 := by
  induction p <;> simp_all [Assertion.Pure]

/-- An assertion and its negation never both hold. -/
theorem Holds.excludes (p : Holds D w h a) : ∀ {k}, ¬ Holds D w k a.not := by
  induction p <;> intro k q <;> simp [Assertion.not, holds_both, holds_named] at q
  case named x => exact x (by simpa using q.2)
  all_goals grind

theorem Consistent.drop (c : Consistent D w (h + k) m) : Consistent D w h m :=
  ⟨fun x i v p => by
    have := c.owned x i v (by simp; omega)
    exact ⟨by have := this.1; simp at this; omega, this.2⟩, c.shared, c.exactly⟩

theorem Consistent.as (c : Consistent D w h m) (e : h = k := by ac_rfl) : Consistent D w k m := e ▸ c

theorem Consistent.one {x i v} (c : Consistent D w (.one x i v + h) m) :
    m.Has x i ∧ m.content x i = v ∧ (∀ type, ¬ w.shares x i type) ∧ ∀ u, h.count x i u = 0 := by
  have p := c.owned x i v (by simp [Owned.one]; omega)
  refine ⟨p.2.1, p.2.2.1, p.2.2.2, fun u => Classical.byContradiction fun no => ?_⟩
  have q := c.owned x i u (by simp; omega)
  obtain rfl : v = u := p.2.2.1.symm.trans q.2.2.1
  have := p.1; simp [Owned.one] at this; omega

/-- Some memory has these owned fields in this world. -/
def Possible (D : Definitions) (w : World) (h : Owned) : Prop := ∃ m, Consistent D w h m

theorem Possible.drop : Possible D w (h + k) → Possible D w h := fun ⟨m, c⟩ => ⟨m, c.drop⟩
theorem Possible.none (p : Possible D w h) : Possible D w 0 := .drop (k := h) (by simpa using p)

variable {x : Bool} {P Q : Condition}

theorem After.now (p : P w h) : After D x P w h :=
  fun _ _ c => ⟨w, h, 0, w.refl, by simp, by simp, c, p⟩

theorem After.possible (p : Possible D w h → After D x P w h) : After D x P w h :=
  fun frame m c => p ⟨m, c.drop⟩ frame m c

theorem After.exactly (p : After D true P w h) : Possible D w h → P w h := fun ⟨m, c⟩ => by
  obtain ⟨_, _, _, _, e, exact, _, q⟩ := p 0 m (by simpa using c)
  simpa [e, exact rfl] using q

theorem After.bind {y : Bool} (p : After D y P w h) (mode : x → y)
    (next : ∀ later kept, w ≤ later → kept.size ≤ h.size → Possible D later kept → P later kept →
      After D x Q later kept) : After D x Q w h := by
  intro frame m c
  obtain ⟨w₁, k₁, l₁, le₁, rfl, e₁, c, p⟩ := p frame m c
  obtain ⟨w₂, k₂, l₂, le₂, rfl, e₂, c, q⟩ := next w₁ k₁ le₁ (by simp) ⟨m, c.drop⟩ p frame m c
  refine ⟨w₂, k₂, l₂ + l₁, World.trans le₁ le₂, by ac_rfl, fun e => ?_, c, q⟩
  simp [e₁ (mode e), e₂ e]

theorem After.map (p : After D x P w h)
    (next : ∀ later kept, w ≤ later → Possible D later kept → P later kept → Q later kept) :
    After D x Q w h := p.bind id fun _ _ le _ ok p => .now (next _ _ le ok p)

theorem After.frame (p : After D x P w h) (k : Owned) :
    After D x (fun later all => ∃ kept, all = kept + k ∧ P later kept) w (h + k) := by
  intro frame m c
  obtain ⟨later, kept, lost, le, rfl, e, c, p⟩ := p (k + frame) m c.as
  exact ⟨later, kept + k, lost, le, by ac_rfl, e, c.as, kept, rfl, p⟩

/-- The rule Share: the owner gives up a field, at a type that its content has. -/
theorem After.share {c i v} {type : Property} (fits : Holds D w 0 (type v)) :
    After D false (fun w h => Holds D w h (.shared true c i type)) w (.one c i v) := by
  intro frame m ok
  obtain ⟨has, content, unshared, alone⟩ := ok.one
  let next : World := ⟨fun d j t => w.shares d j t ∨ d = c ∧ j = i ∧ t = type⟩
  have le : w ≤ next := fun _ _ _ => .inl
  have rest : Consistent D w frame m := Consistent.drop (k := .one c i v) ok.as
  refine ⟨next, 0, .one c i v, le, by simp, nofun, ⟨?_, ?_, ?_⟩, .shared (.inr ⟨rfl, rfl, rfl⟩)⟩
  · intro d j u p
    have := rest.owned d j u (by simpa using p)
    simp only [Owned.zero_add, next] at *; grind
  · rintro d j t (s | ⟨rfl, rfl, rfl⟩)
    · exact ⟨(ok.shared d j t s).1, (ok.shared d j t s).2.lasts le⟩
    · exact ⟨has, content ▸ fits.lasts le⟩
  · rintro d j t u (s | s) (r | r) later v after
    · exact ok.exactly d j t u s r later v (World.trans le after)
    all_goals grind

variable {run : Memory → Outcome} {post other : Exit → Value → Condition}

theorem Safe.possible (p : Possible D w h → Safe D run post w h) : Safe D run post w h :=
  fun frame m c => p ⟨m, c.drop⟩ frame m c

/-- Entailment before a run. -/
theorem After.safe (p : After D x P w h)
    (next : ∀ later kept, w ≤ later → P later kept → Safe D run post later kept) :
    Safe D run post w h := by
  intro frame m c
  obtain ⟨later, kept, _, le, _, _, c, p⟩ := p frame m c
  have := next later kept le p frame m c
  split at this <;> try trivial
  obtain ⟨last, k, after, rest⟩ := this
  exact ⟨last, k, World.trans le after, rest⟩

/-- The rule Frame, and entailment after a run. -/
theorem Safe.frame (p : Safe D run post w h)
    (next : ∀ way v later got, w ≤ later → Possible D later (got + k) → post way v later got →
      After D false (other way v) later (got + k)) : Safe D run other w (h + k) := by
  intro frame m c
  have := p (k + frame) m c.as
  split at this <;> try trivial
  obtain ⟨later, got, le, c, p⟩ := this
  have c : Consistent D later (got + k + frame) _ := c.as
  obtain ⟨last, kept, _, after, _, _, c, p⟩ := next _ _ later got le ⟨_, c.drop⟩ p frame _ c
  exact ⟨last, kept, World.trans le after, c, p⟩

end TypeHL
