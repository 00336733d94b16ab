import TypeHL.Meaning.Specification
/-! A resolved program, as a certificate holds it. A form that has no meaning here is `outside`. -/
namespace TypeHL.Source

/-- Name resolution has given each binder, definition and function a name of its own. -/
abbrev Name := String

inductive Term
  | var (name : Name)
  | int (n : Int)
  | str (s : String)
  /-- `true`, `false`, `()`, `err`, `null` or `undef`. -/
  | constant (name : String)
  | data (constructor : Constructor) (fields : List Term)
  | sum (constant : Int) (parts : List (Int × Term))
  | product (factors : List Term)
  | quotient (dividend divisor : Term)
  /-- `len`, `str_len` and an immutable field. A formula that has one says too that it has a value. -/
  | length (array : Term)
  | textLength (text : Term)
  | field (subject : Term) (index : Nat)
  | outside (form : String)
  deriving Inhabited

mutual
inductive Typ
  /-- `Any`, `Never`, `Int`, `Str`, `Bool`, `Err`, `Fun`, `AnyS`, or the `_` on a `mut` field. -/
  | basic (name : String)
  | singleton (value : Term)
  | such (name : Name) (condition : Formula)
  | union (members : List Typ)
  | intersection (members : List Typ)
  | complement (negated : Typ)
  | construct (constructor : Constructor) (fields : List Typ)
  | array (element : Typ)
  | named (definition : Name) (types : List Typ) (values : List Term)
  | var (name : Name)
  | outside (form : String)
inductive Formula
  | is (subject : Term) (type : Typ)
  | equal (left right : Term)
  | less (left right : Term) (strict : Bool)
  | not (negated : Formula)
  | all (parts : List Formula)
  | either (alternatives : List Formula)
  | some (names : List Name) (body : Formula)
  | owns (cell : Term) (field : Nat) (content : Typ)
  | slice (array low high : Term) (content : Typ)
  /-- The value has this field, and it is immutable. -/
  | hasField (subject : Term) (index : Nat)
  | predicate (definition : Name) (root : Term) (types : List Typ) (values : List Term)
  | outside (form : String)
end

instance : Inhabited Typ := ⟨.outside ""⟩
instance : Inhabited Formula := ⟨.outside ""⟩

inductive Pattern
  | test (type : Typ)
  | bind (name : Name)
  | fields (constructor : Constructor) (fields : List Pattern)
  | either (left right : Pattern)
  | both (left right : Pattern)
  | not (negated : Pattern)
  | outside (form : String)
  deriving Inhabited

inductive Operator
  | add | subtract | multiply | divide | remainder | concatenate
  | less | atMost | greater | atLeast | equal | unequal
  | strOfInt | intOfStr | strLen | length | array | index | store

/-- `&&`, `||` and `not` are written with `if`, `a; b` with `let`, and `is` with `match`. -/
inductive Expression
  | value (term : Term)
  | abort
  | let (name : Option Name) (value body : Expression)
  /-- A `var` that is assigned somewhere. -/
  | var (name : Name) (value body : Expression)
  | assign (name : Name) (value : Expression)
  | block (label : Nat) (body : Expression)
  | jump (label : Nat) (value : Expression)
  /-- Repeats the body, which may assign these variables. The proof may add to the invariant. -/
  | loop (written : Formula) (proposed : List Formula) (assigned : List Name) (body : Expression)
  | finally (body last : Expression)
  | assert (claim : Formula)
  | if (condition yes no : Expression)
  | operate (operator : Operator) (operands : List Expression)
  | construct (constructor : Constructor) (fields : List Expression)
  /-- A hint names a case, and a type for each of its binders: a singleton for a value, and `_` to
  leave it open. -/
  | call (function : Name) (arguments : List Expression) (hints : List (Nat × List Typ))
  | read (subject : Expression) (field : Nat) (needs : Option Constructor)
  | write (subject : Expression) (field : Nat) (needs : Option Constructor) (value : Expression)
  | cast (value : Expression) (type : Typ)
  | gradualCast (value : Expression) (pattern : Pattern)
  | match (subject : Expression) (arms : List (Pattern × Expression))
  | raise (exception : Name) (payload : List Expression)
  | try (body : Expression) (arms : List (Pattern × Expression))
  | outside (form : String)
  deriving Inhabited

inductive Binder
  | value (name : Name)
  | type (name : Name) (bound : Typ)
  | outside (form : String)

structure Definition where
  name : Name
  subject : Name
  parameters : List Binder
  body : Formula

/-- An exception, and the constructor by which a handler's pattern knows it. -/
structure Exception where
  name : Name
  constructor : Constructor
  checked : Bool
  payload : List Typ

structure Case where
  binders : List Binder
  guard : Formula
  returns : Formula
  raises : List (Name × Formula)

structure Claim where
  binders : List Binder
  left : Formula
  right : Formula
  exact : Bool

structure Function where
  name : Name
  parameters : List Name
  result : Name
  cases : List Case
  body : Option Expression
  /-- The claims that its proof makes up. Like hints, they are not believed. -/
  lemmas : List Claim := []

structure Program where
  definitions : List Definition
  exceptions : List Exception
  functions : List Function
  axioms : List Claim
  /-- Each claim, with those that its proof makes up. -/
  claims : List (Claim × List Claim)
  /-- What the certificate says of every instance of a predicate, which is not believed either. -/
  invariants : List Claim := []

end TypeHL.Source
