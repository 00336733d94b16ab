import TypeHL.Read.Table
import TypeHL.Meaning.Source
/-! Reads the terms, types, formulas and code of a certificate. A form that it does not know, or
that is not as the format says, is `outside`. -/
namespace TypeHL.Read
open Source

/-- What an answer calls a form that is outside the fragment. -/
def describe (item : Item) : String :=
  match item.form with
  | "global" | "lambda" | "call" => "function value"
  | "arrow" | "function" => "function type"
  | "operator" | "applied" => "class"
  | "owns" => "ownership of AnyS"
  | "" => "a row without a form"
  | form => form

/-- A variable's name. A proof's symbolic variable is taken for the first one of its name, which is
good enough for a hint. -/
def name : Item → Option Name
  | .list (.text "variable" :: .text name :: .text rank :: _)
  | .list (.text "parameter" :: .text name :: .text rank :: _) => some s!"{rank} {name}"
  | .list [.text "symbolic", .list [.text "made", .text name, _], _] => some s!"0 {name}"
  | _ => none

def isArray (c : Item) : Bool := c matches .list [.text "constructor", .text "Array", _, .flag true]

/-- A mark keeps those that a program declares apart from the reserved ones, and both from the constants. -/
def constructor : Item → Option Constructor
  | c@(.list [.text "constructor", .text name, .list flags, .flag reserved]) =>
    if isArray c then none else
    Constructor.mk ((if reserved then "!" else ".") ++ name) <$> flags.mapM fun | .flag mutable => some mutable | _ => none
  | _ => none

def definition : Item → Option Name
  | .list [.text "definition", .text name, .flag owning, .text arity] => some s!"{owning} {arity} {name}"
  | _ => none

def exception : Item → Option Name
  | .list [.text "exception", .text name] => some name
  | _ => none

/-- A constructor with as many parts as it has fields. -/
def applied (c : Item) (parts : List Item) : Option Constructor :=
  (constructor c).filter (·.mutable.length = parts.length)

/-- The position of a field that an operation takes, if that is the same in every constructor. -/
def position (position : String) (named : List Item) : Option Nat :=
  match (named.map fun | .list [.text "at", _, .text i] => i | _ => "").eraseDups with
  | [] => position.toNat?
  | [i] => i.toNat?
  | _ => none

partial def term (item : Item) : Source.Term := Option.getD (dflt := .outside (describe item)) <|
  match item with
  | .list [.text "numeral", .text n] => .int <$> n.toInt?
  -- The JSON reader turns half a surrogate pair into U+FFFD, so such a string is not known exactly.
  | .list [.text "text", .text s] => if s.toList.contains '\uFFFD' then none else some (.str s)
  | .list [.text "constant", .text name] =>
    if ["true", "false", "()", "err", "null", "undef"].contains name then some (.constant name) else none
  | .list [.text "data", c, .list fields] =>
    ((applied c fields).filter (!·.mutable.contains true)).map (.data · (fields.map term))
  | .list [.text "linear", .text n, .list parts] => do
    let parts ← parts.mapM fun
      | .list [.text "times", .text k, t] => k.toInt?.map (·, term t)
      | _ => none
    return .sum (← n.toInt?) parts
  | .list [.text "product", .list factors] => some (.product (factors.map term))
  | .list [.text "quotient", a, b] => some (.quotient (term a) (term b))
  | .list [.text "applied", .list [.text "operation", .text kind, _, .text i, .list named], .list arguments] =>
    match kind, arguments with
    | "length", [t] => some (.length (term t))
    | "text-length", [t] => some (.textLength (term t))
    | "field", [t] => some ((position i named).elim (.outside "field of several positions") (.field (term t)))
    | _, _ => some (.outside kind)
  | _ => .var <$> name item

mutual
partial def type (item : Item) : Typ := Option.getD (dflt := .outside (describe item)) <|
  match item with
  | .list [.text "basic", .text name] => some (.basic name)
  | .list [.text "singleton", t] => some (.singleton (term t))
  | .list [.text "such", v, a] => (name v).map (.such · (formula a))
  | .list [.text "union", .list members] => some (.union (members.map type))
  | .list [.text "intersection", .list members] => some (.intersection (members.map type))
  | .list [.text "complement", t] => some (.complement (type t))
  | .list [.text "construct", c, .list fields] =>
    if let (true, [element]) := (isArray c, fields) then some (.array (type element))
    else (applied c fields).map (.construct · (fields.map type))
  | .list [.text "named", d, .list types, .list values, .flag false] =>
    (definition d).map (.named · (types.map type) (values.map term))
  | _ => .var <$> name item

partial def formula (item : Item) : Source.Formula := Option.getD (dflt := .outside (describe item)) <|
  match item with
  | .list [.text "is", t, a] => some (.is (term t) (type a))
  | .list [.text "equal", .list [.text "applied", .list [_, .text "has-field", _, .text i, .list []], .list [t]],
      .list [.text "constant", .text "true"]] => .hasField (term t) <$> i.toNat?
  | .list [.text "slice", array, low, high, a] => some (.slice (term array) (term low) (term high) (type a))
  | .list [.text "equal", a, b] => some (.equal (term a) (term b))
  | .list [.text "less", a, b, .flag strict] => some (.less (term a) (term b) strict)
  | .list [.text "not", a] => some (.not (formula a))
  | .list [.text "all", .list parts] => some (.all (parts.map formula))
  | .list [.text "either", .list parts] => some (.either (parts.map formula))
  | .list [.text "exists", .list vs, a] => (vs.mapM name).map (.some · (formula a))
  | .list [.text "owns", cell, .text i, a] => i.toNat?.map (.owns (term cell) · (type a))
  | .list [.text "predicate", d, root, .list types, .list values] =>
    (definition d).map (.predicate · (term root) (types.map type) (values.map term))
  | _ => none
end

def binder (item : Item) : Binder :=
  match item, name item with
  | .list [.text "variable", _, _], some name => .value name
  | .list [.text "parameter", _, _, _, bound, .list []], some name => .type name (type bound)
  | .list [.text "parameter", _, _, _, _, _], _ => .outside "class"
  | _, _ => .outside (describe item)

partial def pattern (item : Item) : Pattern := Option.getD (dflt := .outside (describe item)) <|
  match item with
  | .list [.text "pattern-test", t] => some (.test (type t))
  | .list [.text "pattern-bind", v] => .bind <$> name v
  | .list [.text "pattern-fields", c, .list fields] => (applied c fields).map (.fields · (fields.map pattern))
  | .list [.text "pattern-either", a, b] => some (.either (pattern a) (pattern b))
  | .list [.text "pattern-both", a, b] => some (.both (pattern a) (pattern b))
  | .list [.text "pattern-not", a] => some (.not (pattern a))
  | _ => none

def operators : List (String × Source.Operator) :=
  [("add", .add), ("subtract", .subtract), ("multiply", .multiply), ("divide", .divide),
    ("remainder", .remainder), ("concatenate", .concatenate), ("less", .less), ("at-most", .atMost),
    ("greater", .greater), ("at-least", .atLeast), ("equal", .equal), ("unequal", .unequal)]

def builtIns : List (String × Source.Operator) :=
  [("str_of_int", .strOfInt), ("int_of_str", .intOfStr), ("str_len", .strLen), ("len", .length), ("array", .array)]

def needed (c : Item) : Option (Option Constructor) := if c.form = "none" then some none else some <$> constructor c

/-- What a body's proofs suggest at each place, and which of its variables it assigns. -/
structure Setting where
  /-- The binders of a call of the function with this name. -/
  binders : String → String → List (Nat × List Typ)
  invariant : String → List Source.Formula
  assigned : List Name

partial def code (setting : Setting) (item : Item) : Expression :=
  let code := code setting
  let arms (items : List Item) := items.mapM fun
    | .list [p, body] => some (pattern p, code body)
    | _ => none
  Option.getD (dflt := .outside (describe item)) <|
  match item with
  | .list [.text "value", _, t] => some (.value (term t))
  | .list [.text "abort", _] => some .abort
  | .list [.text "let", _, .list bindings, body] => bindings.foldrM (init := code body) fun
    | .list [.list [.text "none"], value], rest => some (.let none (code value) rest)
    | .list [v, value], rest => (name v).map fun v =>
      if setting.assigned.contains v then .var v (code value) rest else .let (some v) (code value) rest
    | _, _ => none
  | .list [.text "if", _, condition, yes, no] => some (.if (code condition) (code yes) (code no))
  | .list [.text "primitive", _, .text operator, a, b] =>
    (operators.lookup operator).map (.operate · [code a, code b])
  | .list [.text "build", _, c, .list fields] => (applied c fields).map (.construct · (fields.map code))
  | .list [.text "call", .text place, .list [.text "value", _, .list [.text "global", .text f, .text kind]],
      .list explicit, .list arguments] =>
    if kind = "built-in" then some ((builtIns.lookup f).elim (.outside f) (.operate · (arguments.map code)))
    else if kind = "measure" then some (.outside kind)
    else some (.call f (arguments.map code) (setting.binders place f ++ [(0, explicit.map type)]))
  | .list [.text "read", _, e, .text i, needs] => return .read (code e) (← i.toNat?) (← needed needs)
  | .list [.text "write", _, e, .text i, needs, v] => return .write (code e) (← i.toNat?) (← needed needs) (code v)
  | .list [.text "assign", _, v, value] => (name v).map (.assign · (code value))
  | .list [.text "block", .text place, body] => place.toNat?.map (.block · (code body))
  | .list [.text "jump", _, .text block, value] => block.toNat?.map (.jump · (code value))
  | .list [.text "loop", .text place, written, .list assigned, body] =>
    (assigned.mapM name).map (.loop (formula written) (setting.invariant place) · (code body))
  | .list [.text "finally", _, body, last] => some (.finally (code body) (code last))
  | .list [.text "assert", _, a] => some (.assert (formula a))
  | .list [.text "index", _, array, i] => some (.operate .index [code array, code i])
  | .list [.text "store", _, array, i, value] => some (.operate .store [code array, code i, code value])
  | .list [.text "cast", _, e, t] => some (.cast (code e) (type t))
  | .list [.text "gradual-cast", _, e, p] => some (.gradualCast (code e) (pattern p))
  | .list [.text "match", _, e, .list cases] => .match (code e) <$> arms cases
  | .list [.text "raise", _, kind, .list payload] => (exception kind).map (.raise · (payload.map code))
  | .list [.text "try", _, e, .list cases, _] => .try (code e) <$> arms cases
  | _ => none

def claim : Item → Option Source.Claim
  | .list [.text "claim", .list binders, left, right, .flag exact] =>
    some ⟨binders.map binder, formula left, formula right, exact⟩
  | .list [.text "inclusion", .list binders, lower, upper] =>
    some ⟨binders.map binder ++ [.value ""], .is (.var "") (type lower), .is (.var "") (type upper), true⟩
  | _ => none

def case : Item → Option Source.Case
  | .list [.text "case", .list binders, guard, returns, .list raises] => do
    let raises ← raises.mapM fun
      | .list [kind, post] => (exception kind).map (·, formula post)
      | _ => none
    return ⟨binders.map binder, formula guard, formula returns, raises⟩
  | _ => none

end TypeHL.Read
