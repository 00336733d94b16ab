import TypeHL.Examples
/-! `check` runs this file, and fails if a line names an axiom beyond Lean's standard three. -/
#print axioms TypeHL.soundness
#print axioms TypeHL.check_claim
#print axioms TypeHL.check_function
#print axioms TypeHL.Examples.right
#print axioms TypeHL.Examples.wrong_is_refused
#print axioms TypeHL.Examples.false_claim
