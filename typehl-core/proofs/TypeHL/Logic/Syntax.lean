import TypeHL.Meaning.Specification
/-! Equality, negation and substitution of terms and formulas, and what they do to the meaning. -/
namespace TypeHL

@[induction_eliminator] theorem Term.induction {P : Term → Prop} (var : ∀ i, P (.var i))
    (apply : ∀ o ts, (∀ t ∈ ts, P t) → P (.apply o ts)) : ∀ t, P t
  | .var i => var i
  | .apply o ts => apply o ts fun t _ => Term.induction var apply t

@[induction_eliminator] theorem Formula.induction {P : Formula → Prop}
    (literal : ∀ l, P (.literal l)) (both : ∀ a b, P a → P b → P (.both a b))
    (either : ∀ a b, P a → P b → P (.either a b)) (some : ∀ a, P a → P (.some a))
    (every : ∀ a, P a → P (.every a)) (owns : ∀ s c i v, P (.owns s c i v))
    (shared : ∀ s c i a, P a → P (.shared s c i a))
    (named : ∀ s o d as ts, (∀ a ∈ as, P a) → P (.named s o d as ts))
    (member : ∀ s i t, P (.member s i t)) (a : Formula) : P a :=
  Formula.rec (motive_2 := fun as => ∀ a ∈ as, P a) literal both either some every owns shared named
    member (by simp) (by simp +contextual) a

mutual
def Term.same : (a b : Term) → Decidable (a = b)
  | .var a, .var b => decidable_of_iff (a = b) (by simp)
  | .apply o as, .apply p bs =>
    if h : o = p then have := Term.sameAll as bs; decidable_of_iff (as = bs) (by simp [h])
    else isFalse (by simp [h])
  | .var _, .apply .. | .apply .., .var _ => isFalse nofun
def Term.sameAll : (as bs : List Term) → Decidable (as = bs)
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | a :: as, b :: bs =>
    match Term.same a b with
    | isTrue h => have := Term.sameAll as bs; decidable_of_iff (as = bs) (by simp [h])
    | isFalse h => isFalse (by simp [h])
end
instance : DecidableEq Term := Term.same
deriving instance DecidableEq for Literal

mutual
def Formula.same : Formula → Formula → Bool
  | .literal l, b => match b with | .literal k => l = k | _ => Bool.false
  | .both a a', b => match b with | .both b b' => a.same b && a'.same b' | _ => Bool.false
  | .either a a', b => match b with | .either b b' => a.same b && a'.same b' | _ => Bool.false
  | .some a, b => match b with | .some b => a.same b | _ => Bool.false
  | .every a, b => match b with | .every b => a.same b | _ => Bool.false
  | .owns s c i v, b => match b with
    | .owns s' c' i' v' => s = s' ∧ c = c' ∧ i = i' ∧ v = v' | _ => Bool.false
  | .shared s c i a, b => match b with
    | .shared s' c' i' b => (s = s' ∧ c = c' ∧ i = i') && a.same b | _ => Bool.false
  | .named s o d as ts, b => match b with
    | .named s' o' d' bs us => (s = s' ∧ o = o' ∧ d = d' ∧ ts = us) && Formula.sameAll as bs
    | _ => Bool.false
  | .member s i t, b => match b with | .member s' i' t' => s = s' ∧ i = i' ∧ t = t' | _ => Bool.false
def Formula.sameAll : List Formula → List Formula → Bool
  | [], bs => bs.isEmpty
  | a :: as, bs => match bs with | b :: bs => a.same b && Formula.sameAll as bs | [] => Bool.false
end

theorem Formula.same_iff (a : Formula) : ∀ b, a.same b ↔ a = b := by
  refine Formula.rec (motive_1 := fun a => ∀ b, a.same b ↔ a = b)
    (motive_2 := fun as => ∀ bs, Formula.sameAll as bs ↔ as = bs) ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ a
  all_goals (intros; rename_i b; cases b <;> simp [Formula.same, Formula.sameAll, *] <;> grind)

instance : DecidableEq Formula := fun a b => decidable_of_iff _ (a.same_iff b)
instance : Inhabited Formula := ⟨.false⟩

attribute [simp] Term.value Formula.meaning

@[simp] theorem Value.reading_int (n) : (Value.int n).reading = n := rfl
@[simp] theorem Values.push_zero (V : Values) (v) : V.push v 0 = v := rfl
@[simp] theorem Values.push_succ (V : Values) (v i) : V.push v (i + 1) = V i := rfl
@[simp] theorem listed_zero (v vs) : listed (v :: vs) 0 = v := rfl
@[simp] theorem listed_succ (v vs i) : listed (v :: vs) (i + 1) = listed vs i := rfl
theorem listed_cons (v vs) : listed (v :: vs) = Values.push (listed vs) v := by
  funext i; cases i <;> rfl

def Term.unit : Term := .apply (.build ⟨"()", []⟩) []
def Term.int (n : Int) : Term := .apply (.int n) []
def Term.field (t : Term) (i : Nat) : Term := .apply (.field i) [t]
def Term.size (t : Term) : Term := .apply .size [t]
/-- The length of a string, and 0 for any other value. -/
def Term.textLength (t : Term) : Term := .size (.apply .concatenate [t, .apply (.str "") []])
def Term.tuple (ts : List Term) : Term := .apply (.build ⟨"", ts.map fun _ => false⟩) ts
def Term.listed (ts : List Term) (i : Nat) : Term := ts.getD i .unit
def Literal.is (test : Test) (t : Term) : Literal := ⟨true, .is test, t, .unit⟩
def Formula.equal (a b : Term) : Formula := .literal ⟨true, .equal, a, b⟩
def Formula.true : Formula := .equal (.int 0) (.int 0)

@[simp] theorem Term.value_unit (V) : Term.unit.value V = .unit := by
  simp [Term.unit, Operator.apply, Value.unit]
@[simp] theorem Term.value_field (V t i) : (Term.field t i).value V = (t.value V).field i := by
  simp [Term.field, Operator.apply]
@[simp] theorem Term.value_listed (V ts i) :
    (Term.listed ts i).value V = TypeHL.listed (ts.map (Term.value V)) i := by
  simp only [Term.listed, TypeHL.listed, List.getD_eq_getElem?_getD, List.getElem?_map]
  cases ts[i]? <;> simp

def Term.substitute (σ : Nat → Term) : Term → Term
  | .var i => σ i
  | .apply o ts => .apply o (ts.map (Term.substitute σ))

@[simp] theorem Term.value_substitute (V σ) (t : Term) :
    (t.substitute σ).value V = t.value fun i => (σ i).value V := by
  induction t with
  | var i => simp [substitute]
  | apply o ts ih => simp only [substitute, value, List.map_map]; congr 1; exact List.map_congr_left ih

def Term.shift (t : Term) : Term := t.substitute fun i => .var (i + 1)

/-- A substitution under one more binder. -/
def under (σ : Nat → Term) : Nat → Term
  | 0 => .var 0
  | i + 1 => (σ i).shift

set_option warning.simp.otherHead false in
@[simp] theorem value_under (V : Values) (v σ) :
    (fun i => (under σ i).value (V.push v)) = Values.push (fun i => (σ i).value V) v := by
  funext i; cases i <;> simp [under, Term.shift]

def Literal.not (l : Literal) : Literal := { l with sign := !l.sign }

@[simp] theorem Literal.holds_not (V) (l : Literal) : l.not.holds V = !l.holds V := by
  simp only [Literal.not, Literal.holds]; cases l.sign <;> simp

namespace Formula

def substitute (σ : Nat → Term) : Formula → Formula
  | .literal l => .literal ⟨l.sign, l.relation, l.left.substitute σ, l.right.substitute σ⟩
  | .both a b => .both (a.substitute σ) (b.substitute σ)
  | .either a b => .either (a.substitute σ) (b.substitute σ)
  | .some a => .some (a.substitute (under σ))
  | .every a => .every (a.substitute (under σ))
  | .owns s c i v => .owns s (c.substitute σ) i (v.substitute σ)
  | .shared s c i a => .shared s (c.substitute σ) i (a.substitute (under σ))
  | .named s o d as ts => .named s o d (as.map (substitute (under σ))) (ts.map (Term.substitute σ))
  | .member s i t => .member s i (t.substitute σ)

@[simp] theorem meaning_substitute (T) (a : Formula) :
    ∀ V σ, (a.substitute σ).meaning T V = a.meaning T fun i => (σ i).value V := by
  induction a <;> intro V σ <;> simp [substitute, Literal.holds, *]
  congr 1; apply List.map_congr_left; simp +contextual [*]

/-- Gives variable 0 a value: a type applied to a subject, or a body to a witness. -/
def «at» (a : Formula) (t : Term) : Formula := a.substitute fun | 0 => t | i + 1 => .var i

@[simp] theorem meaning_at (T V) (a : Formula) (t) :
    (a.at t).meaning T V = a.meaning T (V.push (t.value V)) := by
  simp only [«at», meaning_substitute]; congr 1; funext i; cases i <;> simp

/-- A type, moved under one more binder. -/
def lift (type : Formula) : Formula := type.substitute (under fun i => .var (i + 1))

@[simp] theorem meaning_lift (T) (V : Values) (u v) (a : Formula) :
    a.lift.meaning T ((V.push u).push v) = a.meaning T (V.push v) := by simp [lift]

def not : Formula → Formula
  | .literal l => .literal l.not
  | .both a b => .either a.not b.not
  | .either a b => .both a.not b.not
  | .some a => .every a.not
  | .every a => .some a.not
  | .owns s c i v => .owns (!s) c i v
  | .shared s c i a => .shared (!s) c i a
  | .named s o d as ts => .named (!s) o d as ts
  | .member s i t => .member (!s) i t

def signed (a : Formula) (sign : Bool) : Formula := if sign then a else a.not

end Formula

@[simp] theorem Assertion.not_not (a : Assertion) : a.not.not = a := by
  induction a <;> simp [Assertion.not, *]

@[simp] theorem Assertion.not_signed (a : Assertion) (s) : (a.signed s).not = a.signed (!s) := by
  cases s <;> simp [signed]

@[simp] theorem Assertion.pure_not (a : Assertion) : a.not.Pure ↔ a.Pure := by
  induction a <;> simp [Assertion.not, Pure, *]

namespace Formula

@[simp] theorem meaning_not (T) (a : Formula) : ∀ V, a.not.meaning T V = (a.meaning T V).not := by
  induction a <;> simp [not, Assertion.not, *]

@[simp] theorem meaning_signed (T V s) (a : Formula) :
    (a.signed s).meaning T V = (a.meaning T V).signed s := by
  cases s <;> simp [signed, Assertion.signed]

def substituteTypes (τ : Nat → Formula) : Formula → Formula
  | .both a b => .both (a.substituteTypes τ) (b.substituteTypes τ)
  | .either a b => .either (a.substituteTypes τ) (b.substituteTypes τ)
  | .some a => .some (a.substituteTypes fun i => (τ i).lift)
  | .every a => .every (a.substituteTypes fun i => (τ i).lift)
  | .shared s c i a => .shared s c i (a.substituteTypes fun i => (τ i).lift)
  | .named s o d as ts => .named s o d (as.map (substituteTypes fun i => (τ i).lift)) ts
  | .member s i t => ((τ i).at t).signed s
  | .literal l => .literal l
  | .owns s c i v => .owns s c i v

@[simp] theorem meaning_substituteTypes (T) (a : Formula) : ∀ (V : Values) τ,
    (a.substituteTypes τ).meaning T V = a.meaning (fun i v => (τ i).meaning T (V.push v)) V := by
  induction a <;> intro V τ <;> simp [substituteTypes, *]
  congr 1; apply List.map_congr_left; simp +contextual [*]

@[simp] theorem meaning_false (T V) : Formula.false.meaning T V = .fact False := by
  simp [Formula.false, Literal.holds, Relation.holds]

@[simp] theorem meaning_equal (T V a b) :
    (Formula.equal a b).meaning T V = .fact (a.value V = b.value V) := by
  simp [equal, Literal.holds, Relation.holds]

@[simp] theorem meaning_true (T V) : Formula.true.meaning T V = .fact True := by simp [Formula.true]

/-- Gives every variable of a closed definition, claim or case a value or a type. -/
def instantiate (a : Formula) (ts : List Term) (types : List Formula) : Formula :=
  (a.substitute (Term.listed ts)).substituteTypes fun i => types.getD i .false

@[simp] theorem meaning_instantiate (T) (V : Values) (a : Formula) (ts types) :
    (a.instantiate ts types).meaning T V =
      a.meaning (listedTypes (types.map fun type v => type.meaning T (V.push v)))
        (listed (ts.map (Term.value V))) := by
  simp only [instantiate, meaning_substituteTypes, meaning_substitute, Term.value_listed]
  congr 1; funext i v
  simp only [listedTypes, List.getD_eq_getElem?_getD, List.getElem?_map]
  cases types[i]? <;> simp

def isPure : Formula → Bool
  | .both a b | .either a b => a.isPure && b.isPure
  | .some a | .every a => a.isPure
  | .owns .. => Bool.false
  | .named _ owning .. => !owning
  | _ => Bool.true

end Formula

def Types.Pure (T : Types) : Prop := ∀ i v, (T i v).Pure

theorem Formula.pure_meaning {T : Types} (pure : T.Pure) (a : Formula) :
    ∀ V, a.isPure → (a.meaning T V).Pure := by
  induction a <;> simp +contextual [isPure, Assertion.Pure, *]
  rename_i s _ _; cases s <;> simp [Assertion.signed, pure _ _]

theorem Binders.types_pure {n k} (b : Binders n k) : (listedTypes b.ts).Pure := by
  intro i v
  simp only [listedTypes, List.getD_eq_getElem?_getD]
  cases h : b.ts[i]? with
  | none => trivial
  | some type => exact b.pure _ (List.mem_of_getElem? h) v

/-! A `bound` exceeds every variable of a phrase, so the variable with that number is fresh. -/

def most {α} (f : α → Nat) : List α → Nat
  | [] => 0
  | a :: as => max (f a) (most f as)

@[simp] theorem most_le {α} (f : α → Nat) (as n) : most f as ≤ n ↔ ∀ a ∈ as, f a ≤ n := by
  induction as <;> simp [most, Nat.max_le, *]

def Term.bound : Term → Nat
  | .var i => i + 1
  | .apply _ ts => most id (ts.map Term.bound)

def Literal.bound (l : Literal) : Nat := max l.left.bound l.right.bound

def Formula.bound : Formula → Nat
  | .literal l => l.bound
  | .both a b | .either a b => max a.bound b.bound
  | .some a | .every a => a.bound - 1
  | .owns _ c _ v => max c.bound v.bound
  | .shared _ c _ a => max c.bound (a.bound - 1)
  | .named _ _ _ as ts => max (most id (as.map Formula.bound) - 1) (most Term.bound ts)
  | .member _ _ t => t.bound

def Agree (n : Nat) (V U : Values) : Prop := ∀ i < n, V i = U i

theorem Agree.push {n V U} (h : Agree n V U) (v) : Agree (n + 1) (V.push v) (U.push v)
  | 0, _ => rfl
  | i + 1, _ => h i (by omega)

theorem Agree.term {n V U} (h : Agree n V U) {t : Term} : t.bound ≤ n → t.value V = t.value U := by
  induction t with
  | var i => simpa [Term.bound, Nat.succ_le_iff] using h i
  | apply o ts ih =>
    intro b; simp [Term.bound] at b
    simp only [Term.value]; congr 1; exact List.map_congr_left fun t m => ih t m (b t m)

theorem Agree.terms {n V U} (h : Agree n V U) {ts : List Term} (b : ∀ t ∈ ts, t.bound ≤ n) :
    ts.map (Term.value V) = ts.map (Term.value U) := List.map_congr_left fun t m => h.term (b t m)

theorem Agree.literal {n V U} (h : Agree n V U) {l : Literal} (b : l.bound ≤ n) :
    l.holds V = l.holds U := by
  simp [Literal.bound, Nat.max_le] at b; simp [Literal.holds, h.term b.1, h.term b.2]

theorem Agree.formula {T} {a : Formula} :
    ∀ {n V U}, Agree n V U → a.bound ≤ n → a.meaning T V = a.meaning T U := by
  induction a <;> intro n V U h b <;> simp [Formula.bound, Nat.max_le] at b <;>
    simp only [Formula.meaning]
  case literal => rw [h.literal b]
  case both x y | either x y => rw [x h b.1, y h b.2]
  case some x | every x => simp only [fun v => x (h.push v) b]
  case owns => rw [h.term b.1, h.term b.2]
  case shared x => simp only [h.term b.1, fun v => x (h.push v) b.2]
  case named x =>
    rw [h.terms b.2]; congr 2
    exact List.map_congr_left fun a m => funext fun v => x a m (h.push v) (b.1 a m)
  case member => rw [h.term b]

def Values.set (V : Values) (n : Nat) (v : Value) : Values := fun i => if i = n then v else V i

@[simp] theorem Values.set_same (V : Values) (n v) : V.set n v n = v := by simp [Values.set]

theorem Agree.set (V : Values) (n v) : Agree n (V.set n v) V := by
  intro i h; simp [Values.set]; omega

end TypeHL
