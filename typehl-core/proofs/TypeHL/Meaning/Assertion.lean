import TypeHL.Meaning.Value
/-! Types and assertions, and when they hold (language reference: Types, Assertions). -/
namespace TypeHL

/-- An assertion as it is written, with each negation pushed down to a `sign`. A type is a formula
about variable 0, and binds that variable wherever it is an argument. -/
inductive Formula
  | literal (literal : Literal)
  /-- `*` and `&&`. -/
  | both (left right : Formula)
  | either (left right : Formula)
  | some (body : Formula)
  /-- The negation of `some`. -/
  | every (body : Formula)
  /-- The field is owned here, and holds `content`. -/
  | owns (sign : Bool) (cell : Term) (field : Nat) (content : Term)
  | shared (sign : Bool) (cell : Term) (field : Nat) (type : Formula)
  /-- A `data`, `type` or `pred` declaration, applied. The first value is its subject. -/
  | named (sign owning : Bool) (definition : Nat) (types : List Formula) (values : List Term)
  /-- The subject is in a type variable. -/
  | member (sign : Bool) (type : Nat) (subject : Term)

/-- An assertion whose variables have values. -/
inductive Assertion
  | fact (holds : Prop)
  | both (left right : Assertion)
  | either (left right : Assertion)
  | some (body : Value → Assertion)
  | every (body : Value → Assertion)
  | owns (sign : Bool) (cell : Value) (field : Nat) (content : Value)
  | shared (sign : Bool) (cell : Value) (field : Nat) (type : Value → Assertion)
  | named (sign owning : Bool) (definition : Nat) (types : Nat → Value → Assertion)
      (values : List Value)

/-- What a type denotes. Through `fact`, every set of values is one. -/
abbrev Property := Value → Assertion

abbrev Types := Nat → Property

def listedTypes (types : List Property) : Types := fun i => types.getD i fun _ => .fact False

def Assertion.not : Assertion → Assertion
  | .fact p => .fact (¬ p)
  | .both a b => .either a.not b.not
  | .either a b => .both a.not b.not
  | .some body => .every fun v => (body v).not
  | .every body => .some fun v => (body v).not
  | .owns sign c i v => .owns (!sign) c i v
  | .shared sign c i type => .shared (!sign) c i type
  | .named sign owning d types values => .named (!sign) owning d types values

def Assertion.signed (a : Assertion) (sign : Bool) : Assertion := if sign then a else a.not

/-- It mentions no ownership. A type variable ranges over such properties. -/
def Assertion.Pure : Assertion → Prop
  | .both a b | .either a b => a.Pure ∧ b.Pure
  | .some body | .every body => ∀ v, (body v).Pure
  | .owns .. => False
  | .named _ owning .. => owning = false
  | .fact _ | .shared .. => True

def Formula.meaning (T : Types) (V : Values) : Formula → Assertion
  | .literal l => .fact (l.holds V)
  | .both a b => .both (a.meaning T V) (b.meaning T V)
  | .either a b => .either (a.meaning T V) (b.meaning T V)
  | .some body => .some fun v => body.meaning T (V.push v)
  | .every body => .every fun v => body.meaning T (V.push v)
  | .owns sign c i v => .owns sign (c.value V) i (v.value V)
  | .shared sign c i type => .shared sign (c.value V) i fun v => type.meaning T (V.push v)
  | .named sign owning d types values =>
    .named sign owning d (listedTypes (types.map fun type v => type.meaning T (V.push v)))
      (values.map (Term.value V))
  | .member sign i subject => (T i (subject.value V)).signed sign

/-- A bag of owned fields: how often it has each cell, field and content, and how many in all. -/
@[ext] structure Owned where
  count : Value → Nat → Value → Nat
  size : Nat

instance : Zero Owned := ⟨⟨fun _ _ _ => 0, 0⟩⟩
instance : Add Owned := ⟨fun a b => ⟨fun c i v => a.count c i v + b.count c i v, a.size + b.size⟩⟩

def Owned.one (cell : Value) (field : Nat) (content : Value) : Owned :=
  ⟨fun c i v => if c = cell ∧ i = field ∧ v = content then 1 else 0, 1⟩

/-- Which fields are shared, and at which types. No run can see it. -/
structure World where
  shares : Value → Nat → Property → Prop

/-- Sharing is for good. -/
instance : LE World := ⟨fun w later => ∀ c i type, w.shares c i type → later.shares c i type⟩

/-- The body of each `data`, `type` and `pred` declaration. -/
abbrev Definitions := Nat → Formula

/-- The assertion holds in a world, and owns exactly these fields. Being inductive, this is the
least fixed point of the definitions and of their negations. A negated `owns` or `shared`, which the
language refuses as unstable, never holds. -/
inductive Holds (D : Definitions) (w : World) : Owned → Assertion → Prop
  | fact {p : Prop} : p → Holds D w 0 (.fact p)
  | both {h k a b} : Holds D w h a → Holds D w k b → Holds D w (h + k) (.both a b)
  | left {h a b} : Holds D w h a → Holds D w h (.either a b)
  | right {h a b} : Holds D w h b → Holds D w h (.either a b)
  | some {h body} (v : Value) : Holds D w h (body v) → Holds D w h (.some body)
  | every {body} : (∀ v, Holds D w 0 (body v)) → Holds D w 0 (.every body)
  | owns {c i v} : Holds D w (.one c i v) (.owns true c i v)
  | shared {c i type} : w.shares c i type → Holds D w 0 (.shared true c i type)
  | named {h sign owning d types values} : (owning = false → h = 0) →
      Holds D w h (((D d).meaning types (listed values)).signed sign) →
      Holds D w h (.named sign owning d types values)

end TypeHL
