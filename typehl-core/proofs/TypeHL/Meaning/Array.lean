import TypeHL.Logic.Syntax
/-! Slices and shared arrays, as the first two definitions of every program (language reference:
Arrays). Each takes an array's address and two indices, and the type of the elements. -/
namespace TypeHL

def Term.element (address index : Term) : Term := .apply (.build .element) [address, index]
def Term.length (array : Term) : Term := .apply .length [array]
def Formula.isInt (t : Term) : Formula := .literal (.is (.head .int) t)
def Formula.atMost (a b : Term) : Formula := .literal ⟨Bool.true, .atMost, a, b⟩
def Formula.less (a b : Term) : Formula := .literal ⟨Bool.false, .atMost, b, a⟩
def Formula.firstType : Formula := .member Bool.true 0 (.var 0)

/-- The elements from `low` up to `high` are owned, and each holds a value of the type. -/
def Formula.slice (type : Formula) (address low high : Term) : Formula :=
  .named Bool.true Bool.true 0 [type] [address, low, high]

/-- The elements from `low` up to `high` are shared at the type. -/
def Formula.sharedSlice (type : Formula) (address low high : Term) : Formula :=
  .named Bool.true Bool.false 1 [type] [address, low, high]

def sliceBody : Formula :=
  .either (.equal (.var 1) (.var 2)) <| .both (.less (.var 1) (.var 2)) <| .some <|
    .both (.owns true (.element (.var 1) (.var 2)) 0 (.var 0)) <| .both .firstType <|
      .slice .firstType (.var 1) (.apply .add [.var 2, .int 1]) (.var 3)

def sharedSliceBody : Formula := .every <|
  .either (Formula.both (.isInt (.var 0)) (.both (.atMost (.var 2) (.var 0)) (.less (.var 0) (.var 3)))).not
    (.shared true (.element (.var 1) (.var 0)) 0 .firstType)

def Definitions.HaveArrays (D : Definitions) : Prop := D 0 = sliceBody ∧ D 1 = sharedSliceBody

instance (D : Definitions) : Decidable D.HaveArrays := inferInstanceAs (Decidable (_ ∧ _))

end TypeHL
