import TypeHL.Read.Certificate
import TypeHL.Meaning.Expression
import TypeHL.Logic.Slices
/-! Runs calls in the semantics, so that a test can compare it with the Java interpreter. -/
namespace TypeHL.Command

/-- Builds a value from the row of a term, in which a constructor may make a cell,
`["array", [...]]` is an array, and `["argument", "0"]` is an earlier argument. -/
partial def build (earlier : List Value) : Read.Item → StateT Memory Option Value
  | .list [.text "argument", .text i] => (i.toNat?.bind (earlier[·]?) : Option Value)
  | .list [.text "data", c, .list fields] => do
    let c ← (Read.applied c fields : Option Constructor)
    let values ← fields.mapM (build earlier)
    if !c.mutable.contains true then return .data c values
    let .exit _ cell memory := allocate c values (← get) | failure
    set memory
    return cell
  | .list [.text "array", .list elements] => do
    let values ← elements.mapM (build earlier)
    let .exit _ array memory := allocateArray [.int values.length, .unit] (← get) | failure
    set (values.zipIdx.foldl (fun m (v, i) => m.set ((array.field 0).element i) 0 v) memory)
    return array
  | item => do
    let term ← (((Read.term item).read { program := ⟨[], [], [], [], [], []⟩ }).toOption : Option Term)
    return term.value (listed [])

/-- Writes a value. A cell is numbered where it is first met, and later written as that number. -/
partial def describe (m : Memory) : Value → StateM (List Value) String
  | .int n => pure (toString n)
  | .str s => pure (toString (s.toList.map Char.toNat))
  | .function _ => pure "function"
  | v@(.data c fields) => do
    if let some i := (← get).idxOf? v then return s!"#{i}"
    if c = .array || c.mutable.contains true then modify (· ++ [v])
    if c = .array then
      let elements := (List.range (v.field 1).reading.toNat).map fun (i : Nat) => m.content ((v.field 0).element i) 0
      return s!"!Array{← elements.mapM (describe m)}"
    let parts ← fields.zipIdx.mapM fun (field, i) =>
      describe m (if c.mutable.getD i false then m.content v i else field)
    return s!"{c.name}{parts}"

/-- The outcome of a call, then what has become of its arguments. A run that comes to a function
outside the fragment, or to an `extern def`, is `unfinished`. -/
def run (source : Source.Program) (call : Read.Item) : Option String := do
  let .list [.text name, .list rows] := call | none
  let (arguments, memory) ←
    (rows.foldlM (fun done row => (done ++ [·]) <$> build done row) []).run ⟨fun _ _ => .unit, 0⟩
  let s := source.scope
  let functions := source.functions.map fun f => (f.read s).toOption.getD ⟨f.parameters.length, [], none⟩
  let some i := source.functions.findIdx? (·.name = name) | return "unfinished"
  match Program.call ⟨fun _ => .false, functions, [], []⟩ (fun _ _ _ => .unfinished) 2000 i arguments memory with
  | .abort => return "abort"
  | .unfinished => return "unfinished"
  | .exit way value memory =>
    let parts := (((value :: arguments).mapM (describe memory)).run' []).run
    return s!"{if way = .normal then "returned" else "raised"} {parts}"

end TypeHL.Command
