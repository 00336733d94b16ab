import TypeHL.Kernel.Arithmetic
/-! The decision procedure for literals: equality with constructors, tests, and arithmetic. -/
namespace TypeHL

/-- Literals that hold. An equation rewrites its left side, which is a variable or a field of one.
A value of a known constructor is equated with that constructor applied to its own fields. -/
structure Knowledge where
  equations : List (Term × Term) := []
  literals : List Literal := []

def Term.isUnknown : Term → Bool
  | .var _ | .apply (.field _) _ => true
  | _ => false

def Term.contains (t part : Term) : Bool :=
  t == part || match t with
    | .var _ => false
    | .apply _ ts => ts.attach.any fun ⟨u, _⟩ => u.contains part

/-- The head that a term's own form shows. -/
def Term.head : Term → Option Head
  | .apply (.build c) ts => some (.data c ts.length)
  | .apply (.int _) _ | .apply .add _ | .apply .multiply _ | .apply .divide _ | .apply .size _
  | .apply .length _ | .apply .parse _ => some .int
  | .apply (.str _) _ | .apply .concatenate _ | .apply .print _ => some .str
  | _ => none

theorem Term.head_sound {t : Term} {h} (e : t.head = some h) (V) : (t.value V).head = h := by
  unfold Term.head at e; split at e <;> simp_all [Operator.apply, Value.head]

namespace Knowledge

structure Holds (k : Knowledge) (V : Values) : Prop where
  equations : ∀ e ∈ k.equations, e.1.value V = e.2.value V
  literals : ∀ l ∈ k.literals, l.holds V

/-- Rewrites a term until its outermost form is known, or nothing applies. -/
def resolve (k : Knowledge) : Nat → Term → Term
  | 0, t => t
  | fuel + 1, t =>
    if !t.isUnknown then t else
    match k.equations.find? (·.1 = t), t with
    | some e, _ => k.resolve fuel e.2
    | none, .apply (.field i) [s] =>
      let next := match k.resolve fuel s with
        | .apply (.build _) ts => Term.listed ts i
        | other => other.field i
      if next = t then t else k.resolve fuel next
    | none, _ => t

variable {k : Knowledge} {V : Values}

theorem Holds.resolve (h : k.Holds V) (fuel) : ∀ t, (k.resolve fuel t).value V = t.value V := by
  induction fuel with
  | zero => intro; rfl
  | succ fuel ih =>
    intro t; unfold Knowledge.resolve
    split; rfl
    split
    · have found := ‹List.find? _ _ = _›
      rw [ih, ← h.equations _ (List.mem_of_find?_eq_some found)]
      have := List.find?_some found; simp_all
    · rename_i i s _ _
      extract_lets next; split; rfl
      have := ih s
      rw [ih]; unfold next
      split <;> simp_all [Operator.apply]
      simp [← this, Value.field, listed]
    · rfl

def normalize (k : Knowledge) : Nat → Term → Term
  | 0, t => t
  | fuel + 1, t =>
    match k.resolve 40 t with
    | .apply (.field i) ts => .apply (.field i) ts
    | .apply o ts => .apply o (ts.map (k.normalize fuel))
    | other => other

theorem Holds.normalize (h : k.Holds V) (fuel) : ∀ t, (k.normalize fuel t).value V = t.value V := by
  induction fuel with
  | zero => intro; rfl
  | succ fuel ih =>
    intro t; rw [← h.resolve 40 t]; unfold Knowledge.normalize
    split <;> simp [*, Function.comp_def]

def normal (k : Knowledge) (t : Term) : Term := k.normalize 30 t

theorem Holds.normal (h : k.Holds V) (t) : (k.normal t).value V = t.value V := h.normalize _ t

def literal (k : Knowledge) (l : Literal) : Literal :=
  { l with left := k.normal l.left, right := k.normal l.right }

theorem Holds.literal (h : k.Holds V) (l) : (k.literal l).holds V = l.holds V := by
  simp [Knowledge.literal, Literal.holds, h.normal]

def head (k : Knowledge) (t : Term) : Option Head :=
  t.head <|> k.literals.findSome? fun
    | ⟨true, .is (.head h), u, _⟩ => if u = t then some h else none
    | _ => none

theorem Holds.head (h : k.Holds V) {t found} (e : k.head t = some found) :
    (t.value V).head = found := by
  simp only [Knowledge.head, Option.orElse_eq_orElse, Option.orElse_eq_or, Option.or_eq_some_iff] at e
  obtain e | ⟨_, e⟩ := e
  · exact Term.head_sound e V
  · obtain ⟨l, m, e⟩ := List.exists_of_findSome?_eq_some e
    have := h.literals l m
    split at e <;> simp_all [Literal.holds, Relation.holds, Test.passes]

def differ (k : Knowledge) (a b : Term) : Bool :=
  match a, b with
  | .apply (.int m) _, .apply (.int n) _ => m ≠ n
  | .apply (.str s) _, .apply (.str t) _ => s ≠ t
  | a, b => match k.head a, k.head b with
    | some x, some y => x ≠ y
    | _, _ => false

theorem Holds.differ (h : k.Holds V) {a b} (e : k.differ a b) : a.value V ≠ b.value V := by
  unfold Knowledge.differ at e
  split at e
  · simp_all [Operator.apply]
  · simp_all [Operator.apply]
  · split at e
    · rename_i x y; have := h.head x; have := h.head y; grind
    · cases e

/-- Whether a normal literal holds on the face of it. -/
def evident (k : Knowledge) (l : Literal) : Bool :=
  (match l.relation with
  | .is test => (k.head l.left).any (test.passes · == l.sign)
  | .equal => if l.sign then l.left = l.right else k.differ l.left l.right
  | _ => false) || k.literals.contains l

theorem Holds.evident (h : k.Holds V) {l} (e : k.evident l) : l.holds V := by
  simp only [Knowledge.evident, Bool.or_eq_true, List.contains_iff_mem] at e
  obtain e | e := e; rotate_left; exact h.literals l e
  unfold Literal.holds; split at e
  · obtain ⟨_, found, _⟩ := (Option.any_eq_true _ _).1 e
    simp_all [Relation.holds, h.head found]
  · split at e
    · simp_all [Relation.holds]
    · have := h.differ e; simp_all [Relation.holds]
  · cases e

def bothIntegers (k : Knowledge) (a b : Term) : Bool := k.head a = some .int && k.head b = some .int

theorem Holds.integers (h : k.Holds V) {a b} (e : k.bothIntegers a b)
    (ne : a.value V ≠ b.value V) : (a.minus b).value V ≠ 0 := by
  simp [bothIntegers] at e
  have x := h.head e.1; have y := h.head e.2
  simp only [Term.minus, Sum.value_plus, Term.value_sum]
  generalize a.value V = u at *; generalize b.value V = v at *
  cases u <;> cases v <;> simp_all [Value.head]; omega

/-- Whether arithmetic refutes the literals, beside some sums that are not 0. -/
def overconstrained (k : Knowledge) (nonzero : List Sum) : Bool :=
  let sums := k.literals.flatMap Literal.sums
  let nonzero := nonzero ++ (k.literals.filter fun l =>
    l.relation = .equal && !l.sign && k.bothIntegers l.left l.right).map fun l => l.left.minus l.right
  Sum.contradictory (Sum.enrich sums nonzero) nonzero

theorem Holds.constraints (h : k.Holds V) {nonzero} (given : ∀ s ∈ nonzero, s.value V ≠ 0) :
    k.overconstrained nonzero = false := by
  apply Sum.Met.consistent (V := V)
  · exact Sum.Met.enrich (List.forall_mem_flatMap.2 fun l m => Literal.sums_met (h.literals l m)) _
  · refine List.forall_mem_append.2 ⟨given, List.forall_mem_map.2 fun l m => ?_⟩
    simp at m; have := h.literals l m.1
    exact h.integers m.2.2 (by simp_all [Literal.holds, Relation.holds])

/-- Whether two lists of normal terms are equal, one by one. -/
def equal (k : Knowledge) : Nat → List Term → List Term → Bool
  | _, [], [] => true
  | fuel + 1, a :: as, b :: bs =>
    (a = b || match a, b with
      | .apply (.build c) ts, .apply (.build d) us => c = d && k.equal fuel ts us
      | a, b => k.bothIntegers a b && k.overconstrained [a.minus b]) && k.equal fuel as bs
  | _, _, _ => false

theorem Holds.equal (h : k.Holds V) {fuel} : ∀ {as bs}, k.equal fuel as bs →
    as.map (Term.value V) = bs.map (Term.value V) := by
  induction fuel with
  | zero => intro as bs; cases as <;> cases bs <;> simp [Knowledge.equal]
  | succ fuel ih =>
    intro as bs e
    match as, bs with
    | [], [] => rfl
    | [], _ :: _ | _ :: _, [] => simp [Knowledge.equal] at e
    | a :: as, b :: bs =>
      unfold Knowledge.equal at e
      simp only [Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at e
      simp only [List.map, ih e.2, List.cons.injEq, and_true]
      obtain rfl | e := e.1; rfl
      split at e <;> simp only [Bool.and_eq_true, decide_eq_true_eq] at e
      · simp only [Term.value, ih e.2, e.1]
      · apply Classical.byContradiction; intro ne
        simp [h.constraints (nonzero := [a.minus b]) (by simpa using h.integers e.1 ne)] at e

def same (k : Knowledge) (as bs : List Term) : Bool :=
  as = bs || k.equal 100 (as.map k.normal) (bs.map k.normal)

theorem Holds.same (h : k.Holds V) {as bs} (e : k.same as bs) :
    as.map (Term.value V) = bs.map (Term.value V) := by
  simp only [Knowledge.same, Bool.or_eq_true, decide_eq_true_eq] at e
  obtain rfl | e := e; rfl
  simpa [Function.comp_def, h.normal] using h.equal e

def clashes (k : Knowledge) : Bool :=
  k.literals.any fun l => k.evident l.not ||
    l.relation = .equal && !l.sign && !k.bothIntegers l.left l.right && k.equal 100 [l.left] [l.right]

def refuted (k : Knowledge) : Bool := k.clashes || k.overconstrained []

theorem Holds.not_refuted (h : k.Holds V) : ¬ k.refuted := by
  simp only [refuted, clashes, h.constraints (nonzero := []) nofun, Bool.or_false, List.any_eq_true,
    Bool.or_eq_true, Bool.and_eq_true]
  rintro ⟨l, m, e | ⟨_, e⟩⟩ <;> have := h.literals l m
  · simpa [this] using h.evident e
  · have := h.equal e; simp_all [Literal.holds, Relation.holds]

def note (k : Knowledge) (l : Literal) : Knowledge :=
  if k.evident l then k else { k with literals := l :: k.literals }

theorem Holds.note (h : k.Holds V) {l : Literal} (e : l.holds V) : (k.note l).Holds V := by
  unfold Knowledge.note; split; exact h
  exact ⟨h.equations, List.forall_mem_cons.2 ⟨e, h.literals⟩⟩

def bind (k : Knowledge) (unknown value : Term) : Knowledge :=
  let bare : Knowledge := { equations := (unknown, value) :: k.equations }
  { bare with literals := (k.literals.map bare.literal).filter (!bare.evident ·) }

theorem Holds.bind (h : k.Holds V) {a b : Term} (e : a.value V = b.value V) : (k.bind a b).Holds V := by
  have bare : Holds { equations := (a, b) :: k.equations } V :=
    ⟨List.forall_mem_cons.2 ⟨e, h.equations⟩, nofun⟩
  refine ⟨bare.equations, fun l m => ?_⟩
  obtain ⟨l, old, rfl⟩ := List.mem_map.1 (List.mem_filter.1 m).1
  rw [bare.literal]; exact h.literals l old

def unify : Nat → Knowledge → List Term → List Term → Knowledge
  | fuel + 1, k, a :: as, b :: bs =>
    let a := k.normal a
    let b := k.normal b
    let next :=
      if a = b then k
      else if a.isUnknown && !b.contains a then k.bind a b
      else if b.isUnknown && !a.contains b then k.bind b a
      else match a, b with
        | .apply (.build c) ts, .apply (.build d) us =>
          if c = d then unify fuel k ts us else k.note ⟨true, .equal, a, b⟩
        | _, _ => (k.note ⟨true, .equal, a, b⟩).note ⟨true, .equal, b, a⟩
    unify fuel next as bs
  | _, k, _, _ => k

theorem Holds.unify {fuel} : ∀ {k : Knowledge} {as bs : List Term}, k.Holds V →
    as.map (Term.value V) = bs.map (Term.value V) → (unify fuel k as bs).Holds V := by
  induction fuel with
  | zero => intro k as bs h _; simpa [Knowledge.unify] using h
  | succ fuel ih =>
    intro k as bs h e
    match as, bs with
    | [], _ | _ :: _, [] => simpa [Knowledge.unify] using h
    | a :: as, b :: bs =>
      simp only [List.map, List.cons.injEq, ← h.normal a, ← h.normal b] at e
      simp only [Knowledge.unify]
      generalize k.normal a = a at *; generalize k.normal b = b at *
      have forth : Literal.holds V ⟨true, .equal, a, b⟩ := by simp [Literal.holds, Relation.holds, e.1]
      have back : Literal.holds V ⟨true, .equal, b, a⟩ := by simp [Literal.holds, Relation.holds, e.1]
      refine ih ?_ e.2
      split; exact h
      split; exact h.bind e.1
      split; exact h.bind e.1.symm
      split; rotate_left; exact (h.note forth).note back
      split; rotate_left; exact h.note forth
      have := e.1
      simp only [Term.value, Operator.apply, Value.data.injEq] at this
      exact ih h this.2

def assume (k : Knowledge) (l : Literal) : Knowledge :=
  match k.literal l with
  | ⟨true, .equal, a, b⟩ => unify 100 k [a] [b]
  | ⟨true, .is (.head (.data c n)), a, b⟩ =>
    if a.isUnknown then k.bind a (.apply (.build c) ((List.range n).map a.field))
    else k.note ⟨true, .is (.head (.data c n)), a, b⟩
  | l => k.note l

theorem Holds.assume (h : k.Holds V) {l : Literal} (e : l.holds V) : (k.assume l).Holds V := by
  rw [← h.literal] at e
  unfold Knowledge.assume; generalize k.literal l = l at e
  split
  · exact h.unify (by simpa [Literal.holds, Relation.holds] using e)
  · split; rotate_left; exact h.note e
    rename_i a _ _
    apply h.bind
    simp [Literal.holds, Relation.holds, Test.passes] at e
    simp [Operator.apply, Function.comp_def]
    generalize a.value V = v at e
    cases v <;> simp_all [Value.head]
    apply List.ext_getElem <;> simp_all [Value.field]
  · exact h.note e

def proves (k : Knowledge) (l : Literal) : Bool := k.evident (k.literal l) || (k.assume l.not).refuted

theorem Holds.proves (h : k.Holds V) {l} (e : k.proves l) : l.holds V := by
  simp only [Knowledge.proves, Bool.or_eq_true] at e
  obtain e | e := e
  · simpa [h.literal] using h.evident e
  · exact Classical.byContradiction fun no => (h.assume (by simpa using no)).not_refuted e

def bound (k : Knowledge) : Nat :=
  max (most (fun e => max e.1.bound e.2.bound) k.equations) (most Literal.bound k.literals)

theorem Holds.agree {n U} (h : k.Holds V) (agree : Agree n U V) (b : k.bound ≤ n) : k.Holds U := by
  simp only [bound, Nat.max_le, most_le] at b
  exact ⟨fun e m => by rw [agree.term (b.1 e m).1, agree.term (b.1 e m).2, h.equations e m],
    fun l m => by rw [agree.literal (b.2 l m), h.literals l m]⟩

end Knowledge
end TypeHL
