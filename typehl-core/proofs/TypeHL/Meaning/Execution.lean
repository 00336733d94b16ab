import TypeHL.Meaning.Assertion
/-! Programs, and how they run (language reference: Expressions). `Expression.lean` writes each
expression of the language in this small one. -/
namespace TypeHL

/-- The ways in which code ends with a value. `mismatch` is how a pattern passes to the next arm. -/
inductive Exit
  | normal | raised | mismatch
  | jump (label : Nat)
  deriving DecidableEq

/-- Values and types that a call's binders might be given. No meaning depends on it. -/
structure Hint where
  values : List (Option Term)
  types : List (Option Formula)

inductive Code
  | exit (way : Exit) (value : Term)
  | abort
  /-- Runs `first`. If that ends in this way, runs `next` with its value as variable 0. -/
  | on (way : Exit) (first next : Code)
  | branch (condition : Literal) (yes no : Code)
  /-- Makes a cell. -/
  | allocate (constructor : Constructor) (fields : List Term)
  | read (subject : Term) (field : Nat)
  | write (subject : Term) (field : Nat) (value : Term)
  | call (function : Nat) (arguments : List Term) (hints : List Hint)
  /-- Makes an array that holds the content so many times. -/
  | array (length content : Term)
  /-- Repeats the body while it ends normally. A run does not test the invariant. -/
  | loop (invariant : Formula) (body : Code)
  /-- A static cast or an `assert`. The checker proves it, and a run does not test it. -/
  | cast (claim : Formula) (next : Code)

/-- The content of each `mut` field, and the first address that no cell has. -/
structure Memory where
  content : Value → Nat → Value
  next : Nat

inductive Outcome
  | exit (way : Exit) (value : Value) (memory : Memory)
  | abort
  /-- The fuel ran out. -/
  | unfinished

abbrev Procedure := List Value → Memory → Outcome

def Value.hasField (subject : Value) (field : Nat) (mutable : Bool) : Bool :=
  (Test.field field mutable).passes subject.head

/-- The fields of a cell as a value holds them: its address in place of each `mut` one. -/
def Constructor.stamp {α} (c : Constructor) (address : α) (field : Nat → α) : List α :=
  (List.range c.mutable.length).map fun i => if c.mutable[i]? = some true then address else field i

def allocate (c : Constructor) : Procedure := fun fields m =>
  let cell := Value.data c (c.stamp (.int m.next) (listed fields))
  .exit .normal cell ⟨fun d i => if d = cell then listed fields i else m.content d i, m.next + 1⟩

def load (field : Nat) : Procedure := fun operands m =>
  let subject := listed operands 0
  if subject.hasField field true then .exit .normal (m.content subject field) m
  else if subject.hasField field false then .exit .normal (subject.field field) m
  else .abort

def Memory.set (m : Memory) (cell : Value) (field : Nat) (value : Value) : Memory :=
  ⟨fun c i => if c = cell ∧ i = field then value else m.content c i, m.next⟩

def store (field : Nat) : Procedure := fun operands m =>
  let subject := listed operands 0
  if subject.hasField field true then .exit .normal .unit (m.set subject field (listed operands 1))
  else .abort

def allocateArray : Procedure := fun operands m =>
  let content c i := if c.field 0 = .int m.next ∧ i = 0 then listed operands 1 else m.content c i
  .exit .normal (.data .array [.int m.next, listed operands 0]) ⟨content, m.next + 1⟩

def iterate (turn : Memory → Outcome) : Nat → Memory → Outcome
  | 0, _ => .unfinished
  | turns + 1, m =>
    match turn m with
    | .exit .normal _ m => iterate turn turns m
    | other => other

/-- Each loop has fuel for so many turns. -/
def Code.run (functions : Nat → Procedure) (turns : Nat) (V : Values) : Code → Memory → Outcome
  | .exit way value, m => .exit way (value.value V) m
  | .abort, _ => .abort
  | .on way first next, m =>
    match first.run functions turns V m with
    | .exit taken v m => if taken = way then next.run functions turns (V.push v) m else .exit taken v m
    | other => other
  | .branch condition yes no, m =>
    if condition.holds V then yes.run functions turns V m else no.run functions turns V m
  | .allocate c fields, m => TypeHL.allocate c (fields.map (Term.value V)) m
  | .read subject field, m => load field [subject.value V] m
  | .write subject field value, m => store field [subject.value V, value.value V] m
  | .call f arguments _, m => functions f (arguments.map (Term.value V)) m
  | .array length content, m => allocateArray [length.value V, content.value V] m
  | .loop _ body, m => iterate (body.run functions turns V) turns m
  | .cast _ next, m => next.run functions turns V m

/-- One `ens` of a specification, with the guards on the way to it. Its variables are the
parameters, then `values` value binders. In `returns` and `raises`, the outcome comes before them.
`raises` has an alternative for the unchecked exceptions, which owns nothing. -/
structure Case where
  values : Nat
  types : Nat
  guard : Formula
  returns : Formula
  raises : Formula

structure Function where
  arity : Nat
  /-- The cases that are not excluded. -/
  cases : List Case
  /-- An `extern def` has none. -/
  body : Option Code

/-- A `lemma`, `entails`, `subtype` or `axiom`, over so many value and type binders. -/
structure Claim where
  values : Nat
  types : Nat
  left : Formula
  right : Formula
  exact : Bool

structure Program where
  definitions : Definitions
  functions : List Function
  axioms : List Claim
  claims : List Claim

/-- Calls a function, with fuel for so many nested calls and turns. The host runs each `extern def`. -/
def Program.call (p : Program) (host : Nat → Procedure) : Nat → Nat → Procedure
  | 0, _, _, _ => .unfinished
  | fuel + 1, f, arguments, m =>
    match p.functions[f]? with
    | none => .abort
    | some function =>
      if arguments.length ≠ function.arity then .abort else
      match function.body with
      | none => host f arguments m
      | some body => body.run (p.call host fuel) fuel (listed arguments) m

end TypeHL
