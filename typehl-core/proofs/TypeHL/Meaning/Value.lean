/-! Values, the total operations on them, and terms (language reference: Values, Assertions). -/
namespace TypeHL

/-- A constructor, known by its name and by which of its fields are `mut`. -/
structure Constructor where
  name : String
  mutable : List Bool
  deriving DecidableEq, Inhabited

/-- `true`, `false`, `()`, `err`, `null` and `undef` are `data` without fields, under names that no
constructor can have. A cell holds its address in place of each `mut` field, so equality compares
cells by identity. A function is a value of which nothing is known. -/
inductive Value
  | int (n : Int)
  | str (s : String)
  | function (identity : Nat)
  | data (constructor : Constructor) (fields : List Value)
  deriving Inhabited

mutual
def Value.same : (a b : Value) → Decidable (a = b)
  | .int a, .int b | .str a, .str b | .function a, .function b => decidable_of_iff (a = b) (by simp)
  | .data c as, .data d bs =>
    have := Value.sameAll as bs
    decidable_of_iff (c = d ∧ as = bs) (by simp)
  | .int _, .str _ | .int _, .function _ | .int _, .data ..
  | .str _, .int _ | .str _, .function _ | .str _, .data ..
  | .function _, .int _ | .function _, .str _ | .function _, .data ..
  | .data .., .int _ | .data .., .str _ | .data .., .function _ => isFalse nofun
def Value.sameAll : (as bs : List Value) → Decidable (as = bs)
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | a :: as, b :: bs =>
    have := Value.same a b
    have := Value.sameAll as bs
    decidable_of_iff (a = b ∧ as = bs) (by simp)
end
instance : DecidableEq Value := Value.same

def Value.unit : Value := .data ⟨"()", []⟩ []

/-- An array is its address and its length, which no program can read as fields. -/
def Constructor.array : Constructor := ⟨"array", []⟩

/-- An element is the `mut` field of a cell that is made of its array's address and its index. -/
def Constructor.element : Constructor := ⟨"element", [true, false]⟩

/-- The integer that arithmetic sees. Every use stands beside a test that the value is one. -/
def Value.reading : Value → Int
  | .int n => n
  | _ => 0

def Value.field : Value → Nat → Value
  | .data _ fields, i => fields.getD i .unit
  | _, _ => .unit

/-- The length of a string. For data it exceeds the size of each field, which induction uses. -/
def Value.size : Value → Nat
  | .str s => s.length
  | .data _ fields => 1 + (fields.map Value.size).sum
  | _ => 0

/-- What a test can see of a value. -/
inductive Head
  | int | str | function
  | data (constructor : Constructor) (fields : Nat)
  deriving DecidableEq

def Value.head : Value → Head
  | .int _ => .int
  | .str _ => .str
  | .function _ => .function
  | .data c fields => .data c fields.length

inductive Test
  /-- `Int`, `Str`, `Fun`, or `C(_, ...)`. -/
  | head (head : Head)
  /-- `AnyS`. -/
  | cell
  /-- The value has this field, counted from 0, and it is `mut` or is not. -/
  | field (index : Nat) (mutable : Bool)
  deriving DecidableEq

def Test.passes : Test → Head → Bool
  | .head wanted, found => found = wanted
  | .cell, .data c _ => c.mutable.contains true
  | .field i mutable, .data c _ => c.mutable[i]? = some mutable
  | _, _ => false

inductive Relation
  | equal | atMost
  /-- The first operand passes the test. -/
  | is (test : Test)
  /-- The first operand is a string of digits, after an optional `-`. -/
  | numeral
  deriving DecidableEq

def Value.text : Value → String
  | .str s => s
  | _ => ""

def digitsOf (s : String) : List Char :=
  match s.toList with
  | '-' :: digits | digits => digits

def Relation.holds : Relation → Value → Value → Bool
  | .equal, a, b => a = b
  | .atMost, a, b => a.reading ≤ b.reading
  | .is test, a, _ => test.passes a.head
  | .numeral, a, _ => !(digitsOf a.text).isEmpty && (digitsOf a.text).all Char.isDigit

inductive Operator
  | int (n : Int) | str (s : String) | build (constructor : Constructor) | field (index : Nat)
  | add | multiply | divide | size | length | concatenate | print | parse
  deriving DecidableEq, Inhabited

/-- A list as an environment: the value at each position. -/
def listed (values : List Value) (i : Nat) : Value := values.getD i .unit

/-- Lean's `/` on integers is Euclidean. -/
def Operator.apply (operator : Operator) (operands : List Value) : Value :=
  match operator with
  | .int n => .int n
  | .str s => .str s
  | .build c => .data c operands
  | .field i => (listed operands 0).field i
  | .add => .int ((listed operands 0).reading + (listed operands 1).reading)
  | .multiply => .int ((listed operands 0).reading * (listed operands 1).reading)
  | .divide => .int ((listed operands 0).reading / (listed operands 1).reading)
  | .size => .int (listed operands 0).size
  | .length => .int ((listed operands 0).field 1).reading.toNat
  | .concatenate => .str ((listed operands 0).text ++ (listed operands 1).text)
  | .print => .str (toString (listed operands 0).reading)
  | .parse => .int ((listed operands 0).text.toInt?.getD 0)

/-- A variable is a de Bruijn index: 0 is the one bound last. -/
inductive Term
  | var (index : Nat)
  | apply (operator : Operator) (operands : List Term)
  deriving Inhabited

abbrev Values := Nat → Value

def Values.push (values : Values) (value : Value) : Values
  | 0 => value
  | i + 1 => values i

def Term.value (values : Values) : Term → Value
  | .var i => values i
  | .apply operator operands => operator.apply (operands.map (Term.value values))

/-- A relation between two terms, or its negation if `sign` is false. -/
structure Literal where
  sign : Bool
  relation : Relation
  left : Term
  right : Term

def Literal.holds (values : Values) (l : Literal) : Bool :=
  l.relation.holds (l.left.value values) (l.right.value values) == l.sign

end TypeHL
