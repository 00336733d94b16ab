import TypeHL.Search.Prover
/-! Conjectures what the indices of a recursive predicate satisfy. It is not trusted. -/
namespace TypeHL.Search

/-- That a value parameter is an integer, and that it is not negative, for each that a body counts
with. The checker keeps those that it proves. -/
def invariants (D : Definitions) (definitions : Nat) : List Claim :=
  let calls := (List.range definitions).flatMap fun d => atoms (D d)
  ((List.range definitions).drop 2).flatMap fun d =>
    let uses := calls.filterMap fun
      | .named _ owning e types values => if d = e then some (owning, types.length, values.length) else none
      | _ => none
    match uses with
    | [] => []
    | (owning, types, n) :: _ =>
      let left := Formula.named true owning d (typeVariables types) (variables n)
      let counts (i : Nat) := (atoms (D d)).any fun
        | .literal l => l.relation = .is (.head .int) && l.left = .var i ||
          l.relation = .equal && l.left = .var i && l.right.head = some .int
        | _ => false
      if !(reached D [] (mentioned (D d))).contains d then [] else
      ((List.range n).filter fun i => i > 0 && counts i).flatMap fun i =>
        [Literal.is (.head .int) (.var i), ⟨true, .atMost, .int 0, .var i⟩].map fun l =>
          ⟨n, types, left, if owning then .both left (.literal l) else .literal l, true⟩

end TypeHL.Search
