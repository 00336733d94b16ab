import TypeHL.Meaning.Source
import TypeHL.Meaning.Array
/-! What each type and assertion of the language says (language reference: Types, Assertions). -/
namespace TypeHL.Source

/-- A result, or the name of a form that is outside the proved fragment. -/
abbrev Reading := Except String

/-- A term, and how many variables were bound where it was written. -/
structure Place where
  depth : Nat
  term : TypeHL.Term

structure Scope where
  program : Program
  /-- The definitions that are outside the fragment, each with the form that puts it there. -/
  outside : List (Name × String) := []
  depth : Nat := 0
  values : List (Name × Place) := []
  /-- The cell that holds each `var`. -/
  cells : List (Name × Place) := []
  /-- The blocks around this point. -/
  labels : List Nat := []
  /-- The type variables with their bounds. -/
  types : List (Name × Typ) := []

namespace Scope
def place (s : Scope) (t : TypeHL.Term) : Place := ⟨s.depth, t⟩
def get (s : Scope) (p : Place) : TypeHL.Term := p.term.substitute fun i => .var (i + (s.depth - p.depth))
/-- The scope under one more variable, which `top` is. -/
def deeper (s : Scope) : Scope := { s with depth := s.depth + 1 }
def top (s : Scope) : Place := s.place (.var 0)
def bind (s : Scope) (name : Name) (p : Place) : Scope := { s with values := (name, p) :: s.values }
def push (s : Scope) (name : Name) : Scope := s.deeper.bind name s.deeper.top
end Scope

def Place.field (p : Place) (i : Nat) : Place := { p with term := p.term.field i }

def found {α} (what : String) : Option α → Reading α
  | some a => pure a
  | none => throw s!"unknown {what}"

def constant (name : String) : TypeHL.Term := .apply (.build ⟨name, []⟩) []
def builtBy (c : Constructor) (t : TypeHL.Term) : Literal := .is (.head (.data c c.mutable.length)) t

def every (parts : List TypeHL.Formula) : TypeHL.Formula :=
  parts.foldr (fun a b => if a = .true then b else if b = .true then a else .both a b) .true

def any : List TypeHL.Formula → TypeHL.Formula
  | [] => .false
  | [a] => a
  | a :: rest => .either a (any rest)

partial def Term.read (s : Scope) : Term → Reading TypeHL.Term
  | .var name => s.get <$> found "variable" (s.values.lookup name)
  | .int n => pure (.int n)
  | .str text => pure (.apply (.str text) [])
  | .constant name => pure (Source.constant name)
  | .data c fields => .apply (.build c) <$> fields.mapM (read s)
  | .sum n parts => parts.foldlM (init := .int n) fun total (k, t) =>
    return .apply .add [total, .apply .multiply [.int k, ← t.read s]]
  | .product factors => factors.foldlM (init := .int 1) fun total t => return .apply .multiply [total, ← t.read s]
  | .quotient a b => return .apply .divide [← a.read s, ← b.read s]
  | .length array => .length <$> array.read s
  | .textLength text => .textLength <$> text.read s
  | .field subject i => (·.field i) <$> subject.read s
  | .outside form => throw form

def isConstant (t : TypeHL.Term) (name : String) : TypeHL.Formula := .literal (builtBy ⟨name, []⟩ t)

def arrayHead : Head := .data .array 2

def basic (t : TypeHL.Term) : String → Reading TypeHL.Formula
  | "Any" | "_" => pure .true
  | "Never" => pure .false
  | "Int" => pure (.literal (.is (.head .int) t))
  | "Str" => pure (.literal (.is (.head .str) t))
  | "Fun" => pure (.literal (.is (.head .function) t))
  | "AnyS" => pure (any [.literal (.is .cell t), .literal (.is (.head arrayHead) t)])
  | "Bool" => pure (any (["true", "false"].map (isConstant t)))
  | "Err" => pure (any (["err", "null", "undef"].map (isConstant t)))
  | other => throw s!"type {other}"

mutual
/-- `subject : type`. -/
partial def Typ.holds (s : Scope) (subject : Place) : Typ → Reading TypeHL.Formula
  | .basic name => basic (s.get subject) name
  | .singleton (.constant name) => pure (isConstant (s.get subject) name)
  | .singleton value => return .equal (s.get subject) (← value.read s)
  | .such name condition => condition.read (s.bind name subject)
  | .union members => any <$> members.mapM (·.holds s subject)
  | .intersection members => every <$> members.mapM (·.holds s subject)
  | .complement negated => .not <$> negated.holds s subject
  | .construct c fields => do
    let parts ← fields.zipIdx.mapM fun (type, i) =>
      if !c.mutable.getD i false then type.holds s (subject.field i)
      else if type matches .basic "_" then pure .true
      else .shared true (s.get subject) i <$> type.read s
    return every (.literal (builtBy c (s.get subject)) :: parts)
  | .array element => do
    let array := s.get subject
    let shared ← if element matches .basic "_" then pure .true
      else (Formula.sharedSlice · (array.field 0) (.int 0) array.length) <$> element.read s
    return every [.literal (.is (.head arrayHead) array), shared]
  | .named d types values => instanceOf s false d (s.get subject) types values
  | .var name => do
    -- A variable under a bound is any type, cut down to that bound.
    let i ← found "type variable" (s.types.findIdx? (·.1 = name))
    let bound ← found "type variable" (s.types.lookup name)
    return every [.member true i (s.get subject), ← bound.holds s subject]
  | .outside form => throw form

/-- The type as a formula about variable 0. -/
partial def Typ.read (s : Scope) (type : Typ) : Reading TypeHL.Formula := type.holds s.deeper s.deeper.top

partial def instanceOf (s : Scope) (owning : Bool) (d : Name) (subject : TypeHL.Term) (types : List Typ)
    (values : List Term) : Reading TypeHL.Formula := do
  if let some form := s.outside.lookup d then throw form
  let i ← found "definition" (s.program.definitions.findIdx? (·.name = d))
  return .named true owning (i + 2) (← types.mapM (·.read s)) (subject :: (← values.mapM (·.read s)))

partial def Formula.read (s : Scope) : Formula → Reading TypeHL.Formula
  | .is subject type => do type.holds s (s.place (← subject.read s))
  | .equal a b => return .equal (← a.read s) (← b.read s)
  | .less a b false => return .literal ⟨true, .atMost, ← a.read s, ← b.read s⟩
  | .less a b true => return .literal ⟨false, .atMost, ← b.read s, ← a.read s⟩
  | .not negated => .not <$> negated.read s
  | .all parts => every <$> parts.mapM (·.read s)
  | .either alternatives => any <$> alternatives.mapM (·.read s)
  | .some [] body => body.read s
  | .some (name :: rest) body => .some <$> (Formula.some rest body).read (s.push name)
  | .owns cell i (.singleton value) => return .owns true (← cell.read s) i (← value.read s)
  | .owns cell i type => return .some (every [.owns true (← cell.read s.deeper) i (.var 0), ← type.read s])
  | .slice array low high type => do
    let (array, low, high) := (← array.read s, ← low.read s, ← high.read s)
    return every [.literal (.is (.head arrayHead) array), .isInt low, .isInt high, .atMost (.int 0) low,
      .atMost low high, .atMost high array.length, .slice (← type.read s) (array.field 0) low high]
  | .hasField subject i => return .literal (.is (.field i false) (← subject.read s))
  | .predicate d root types values => do instanceOf s true d (← root.read s) types values
  | .outside form => throw form
end

/-- The scope whose values are `first` and then the value binders, in that order. -/
def Scope.enter (s : Scope) (first : List Name) (binders : List Binder) : Reading Scope := do
  for binder in binders do if let .outside form := binder then throw form
  let values := first ++ binders.filterMap fun | .value name => some name | _ => none
  let types := binders.filterMap fun | .type name bound => some (name, bound) | _ => none
  return values.foldr (fun name s => s.push name) { s with types }

def Definition.read (s : Scope) (d : Definition) : Reading TypeHL.Formula := do
  d.body.read (← s.enter [d.subject] d.parameters)

/-- A claim whose left side owns nothing has nothing to share or to leave over. -/
def Claim.read (s : Scope) (c : Claim) : Reading TypeHL.Claim := do
  let s ← s.enter [] c.binders
  let left ← c.left.read s
  return ⟨s.depth, s.types.length, left, ← c.right.read s, c.exact || left.isPure⟩

/-- A raised exception is its constructor, with a payload of the declared types. Any call may raise
an unchecked one, and then nothing else is known or owned. -/
def Case.read (s : Scope) (f : Function) (c : Case) : Reading TypeHL.Case := do
  let s ← s.enter f.parameters c.binders
  let after := s.push f.result
  let raised (e : Exception) := (Typ.construct e.constructor e.payload).holds after after.top
  let checked ← c.raises.mapM fun (name, post) => do
    let e ← found "exception" (s.program.exceptions.find? (·.name = name))
    return every [← raised e, ← post.read after]
  let unchecked ← (s.program.exceptions.filter (!·.checked)).mapM raised
  return ⟨s.depth - f.parameters.length, s.types.length, ← c.guard.read s, ← c.returns.read after,
    any (checked ++ unchecked)⟩

end TypeHL.Source
