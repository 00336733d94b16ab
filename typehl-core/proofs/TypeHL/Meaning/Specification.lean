import TypeHL.Meaning.Execution
/-! What it is for a claim to be true, and for a function to meet its specification (language
reference: Assertions, Specifications). -/
namespace TypeHL
variable (D : Definitions)

/-- The field is `mut`, and its cell has been made. -/
def Memory.Has (m : Memory) (cell : Value) (field : Nat) : Prop :=
  cell.hasField field true ∧ (cell.field field).reading < m.next

/-- The memory is as the world and the owners believe. -/
structure Consistent (w : World) (h : Owned) (m : Memory) : Prop where
  /-- An owned field has one owner, holds what the owner says, and is not shared. -/
  owned : ∀ c i v, 0 < h.count c i v →
    h.count c i v = 1 ∧ m.Has c i ∧ m.content c i = v ∧ ∀ type, ¬ w.shares c i type
  /-- A shared field holds a value of its type. -/
  shared : ∀ c i type, w.shares c i type → m.Has c i ∧ Holds D w 0 (type (m.content c i))
  /-- It is shared at exactly one set of values, however that is spelled. -/
  exactly : ∀ c i type other, w.shares c i type → w.shares c i other →
    ∀ later v, w ≤ later → Holds D later 0 (type v) → Holds D later 0 (other v)

abbrev Condition := World → Owned → Prop

/-- The condition holds of part of what is owned, after sharing some owned fields, whatever others
own. If `exact`, nothing is shared and nothing is left over. -/
def After (exact : Bool) (P : Condition) : Condition := fun w h =>
  ∀ frame m, Consistent D w (h + frame) m → ∃ later kept lost, w ≤ later ∧ h = kept + lost ∧
    (exact → later = w ∧ lost = 0) ∧ Consistent D later (kept + frame) m ∧ P later kept

/-- So many values and so many types, for the binders of a claim or of a case. -/
structure Binders (values types : Nat) where
  vs : List Value
  ts : List Property
  hasValues : vs.length = values
  hasTypes : ts.length = types
  pure : ∀ type ∈ ts, ∀ v, (type v).Pure

def Claim.True (c : Claim) : Prop :=
  ∀ (b : Binders c.values c.types) w h,
    Holds D w h (c.left.meaning (listedTypes b.ts) (listed b.vs)) →
    After D c.exact (fun w h => Holds D w h (c.right.meaning (listedTypes b.ts) (listed b.vs))) w h

/-- The run does not abort. If it ends, the postcondition holds, and the frame is as it was. -/
def Safe (run : Memory → Outcome) (post : Exit → Value → Condition) : Condition := fun w h =>
  ∀ frame m, Consistent D w (h + frame) m →
    match run m with
    | .abort => False
    | .unfinished => True
    | .exit way v m => ∃ later k, w ≤ later ∧ Consistent D later (k + frame) m ∧ post way v later k

def Formula.false : Formula := .literal ⟨Bool.false, .equal, .apply (.int 0) [], .apply (.int 0) []⟩

def Case.post (c : Case) : Exit → Formula
  | .normal => c.returns
  | .raised => c.raises
  | _ => .false

/-- Every call that meets the guard, for any values of the binders, is safe. -/
def Case.MetBy (c : Case) (arity : Nat) (procedure : Procedure) : Prop :=
  ∀ (arguments : List Value) (b : Binders c.values c.types) w h, arguments.length = arity →
    let T := listedTypes b.ts
    let V : Values := listed (arguments ++ b.vs)
    Holds D w h (c.guard.meaning T V) →
    Safe D (procedure arguments) (fun way v w h => Holds D w h ((c.post way).meaning T (V.push v))) w h

def Function.MetBy (f : Function) (procedure : Procedure) : Prop :=
  ∀ c ∈ f.cases, c.MetBy D f.arity procedure

/-- What a program takes for granted: its axioms, and that the host meets each `extern def`. -/
def Program.Assumes (p : Program) (host : Nat → Procedure) : Prop :=
  (∀ c ∈ p.axioms, c.True p.definitions) ∧
  ∀ (i : Nat) (f : Function), p.functions[i]? = some f → f.body = none → f.MetBy p.definitions (host i)

/-- The promise: every claim is true, and every function meets its specification. -/
def Program.Correct (p : Program) (host : Nat → Procedure) : Prop :=
  (∀ c ∈ p.claims, c.True p.definitions) ∧
  ∀ (fuel i : Nat) (f : Function), p.functions[i]? = some f → f.MetBy p.definitions (p.call host fuel i)

end TypeHL
