import TypeHL.Meaning.Types
/-! What each expression and pattern of the language does (language reference: Expressions). -/
namespace TypeHL.Source

def give (t : TypeHL.Term) : Code := .exit .normal t
def mismatch : Code := .exit .mismatch .unit
def truth (l : Literal) : Code := .branch l (give (constant "true")) (give (constant "false"))

/-- Aborts unless all the terms have this head. -/
def demand (head : Head) (terms : List TypeHL.Term) (code : Code) : Code :=
  terms.foldr (fun t code => .branch (.is (.head head) t) code .abort) code

def demandBuilt (needs : Option Constructor) (t : TypeHL.Term) (code : Code) : Code :=
  needs.elim code fun c => .branch (builtBy c t) code .abort

def demandNatural (t : TypeHL.Term) (code : Code) : Code :=
  demand .int [t] (.branch ⟨true, .atMost, .int 0, t⟩ code .abort)

/-- Aborts unless the array has this element, and goes on with it. -/
def demandElement (array i : TypeHL.Term) (next : TypeHL.Term → Code) : Code :=
  demand arrayHead [array] <| demandNatural i <|
    .branch ⟨false, .atMost, array.length, i⟩ (next (.element (array.field 0) i)) .abort

def unlessZero (divisor result : TypeHL.Term) : Code :=
  .branch ⟨true, .equal, divisor, .int 0⟩ (give (constant "err")) (give result)

def Operator.code : Operator → List TypeHL.Term → Code
  | .add, [a, b] => demand .int [a, b] (give (.apply .add [a, b]))
  | .subtract, [a, b] => demand .int [a, b] (give (minus a b))
  | .multiply, [a, b] => demand .int [a, b] (give (.apply .multiply [a, b]))
  | .divide, [a, b] => demand .int [a, b] (unlessZero b (.apply .divide [a, b]))
  | .remainder, [a, b] =>
    demand .int [a, b] (unlessZero b (minus a (.apply .multiply [b, .apply .divide [a, b]])))
  | .concatenate, [a, b] => demand .str [a, b] (give (.apply .concatenate [a, b]))
  | .less, [a, b] => demand .int [a, b] (truth ⟨false, .atMost, b, a⟩)
  | .atMost, [a, b] => demand .int [a, b] (truth ⟨true, .atMost, a, b⟩)
  | .greater, [a, b] => demand .int [a, b] (truth ⟨false, .atMost, a, b⟩)
  | .atLeast, [a, b] => demand .int [a, b] (truth ⟨true, .atMost, b, a⟩)
  | .equal, [a, b] => truth ⟨true, .equal, a, b⟩
  | .unequal, [a, b] => truth ⟨false, .equal, a, b⟩
  | .strOfInt, [a] => demand .int [a] (give (.apply .print [a]))
  | .intOfStr, [a] => demand .str [a]
    (.branch ⟨true, .numeral, a, .unit⟩ (give (.apply .parse [a])) (give (constant "err")))
  | .strLen, [a] => demand .str [a] (give a.textLength)
  | .length, [a] => demand arrayHead [a] (give a.length)
  | .array, [n, v] => demandNatural n (.array n v)
  | .index, [a, i] => demandElement a i (.read · 0)
  | .store, [a, i, v] => demandElement a i (.write · 0 v)
  | _, _ => .abort
where minus (a b : TypeHL.Term) : TypeHL.Term := .apply .add [a, .apply .multiply [.int (-1), b]]

/-- Ends normally if a formula of literals holds, and else with a mismatch. -/
partial def test : TypeHL.Formula → Reading Code
  | .literal l => pure (.branch l (give .unit) mismatch)
  | .both a b => return .on .normal (← test a) (← test (b.substitute fun i => .var (i + 1)))
  | .either a b => return .on .mismatch (← test a) (← test (b.substitute fun i => .var (i + 1)))
  | _ => throw "pattern on a declared type"

/-- Matches the subject, and goes on with the names that the pattern binds. Only a pattern ends with
a mismatch, so the code that follows is never run twice. -/
partial def Pattern.code (s : Scope) (subject : Place) (next : Scope → Reading Code) : Pattern → Reading Code
  | .test (.basic "Any") => next s
  | .test type => return .on .normal (← Source.test (← type.holds s subject)) (← next s.deeper)
  | .bind name => next (s.bind name subject)
  | .fields c patterns => do
    let field (p : Pattern × Nat) (next : Scope → Reading Code) (s : Scope) : Reading Code :=
      if c.mutable.getD p.2 false && !(p.1 matches .test (.basic "Any")) then
        .on .normal (.read (s.get subject) p.2) <$> p.1.code s.deeper s.deeper.top next
      else p.1.code s (subject.field p.2) next
    return .branch (builtBy c (s.get subject)) (← patterns.zipIdx.foldr field next s) mismatch
  | .either a b => return .on .mismatch (← a.code s subject next) (← b.code s.deeper subject next)
  | .both a b => a.code s subject (b.code · subject next)
  | .not p => do
    let fits := Code.on .mismatch (← p.code s subject fun _ => pure (give (.int 1))) (give (.int 0))
    return .on .normal fits (.branch ⟨true, .equal, .var 0, .int 0⟩ (← next s.deeper) mismatch)
  | .outside form => throw form

def hint (s : Scope) (binders : List Binder) (given : List Typ) : Hint :=
  let pairs := binders.zip given
  ⟨pairs.filterMap fun
    | (.value _, .singleton t) => some (t.read s).toOption
    | (.value _, _) => some none
    | _ => none,
  pairs.filterMap fun
    | (.type .., .basic "_") => some none
    | (.type .., type) => some (type.read s).toOption
    | _ => none⟩

def exceptionNamed (s : Scope) (name : Name) : Reading Exception :=
  found "exception" (s.program.exceptions.find? (·.name = name))

/-- A `var` lives in a cell that nothing else can name. -/
def variableCell : Constructor := ⟨"var", [true]⟩

/-- Reads some `var`s, and goes on with each name bound to its present value. -/
def snapshot (s : Scope) (next : Scope → Reading Code) : List (Name × Place) → Reading Code
  | [] => next s
  | (name, cell) :: rest => .on .normal (.read (s.get cell) 0) <$> snapshot (s.push name) next rest

/-- The cells of the `var`s are owned, and the formula holds of what is in them. -/
def holding (s : Scope) (claim : Scope → Reading TypeHL.Formula) : List (Name × Place) → Reading TypeHL.Formula
  | [] => claim s
  | (name, cell) :: rest =>
    return .some (.both (.owns true (s.deeper.get cell) 0 (.var 0)) (← holding (s.push name) claim rest))

/-- Runs `last` after the body, however that ends, and then ends as the body did. -/
def lastly (ways : List Exit) (body last : Code) : Code :=
  let noted := ways.zipIdx.foldl (init := body) fun code (way, i) => .on way code (give (.tuple [.int i, .var 0]))
  let note := TypeHL.Term.var 1
  .on .normal noted <| .on .normal last <| ways.zipIdx.foldr (init := .abort) fun (way, i) other =>
    .branch ⟨true, .equal, note.field 0, .int i⟩ (.exit way (note.field 1)) other

mutual
/-- Evaluates the operands from left to right, and goes on with their values. -/
partial def operands (s : Scope) (es : List Expression) (next : Scope → List TypeHL.Term → Reading Code)
    (done : List Place := []) : Reading Code :=
  match es with
  | [] => next s (done.map s.get)
  | e :: rest => return .on .normal (← e.code s) (← operands s.deeper rest next (done ++ [s.deeper.top]))

/-- Tries the arms from the top. -/
partial def arms (s : Scope) (subject : Place) (otherwise : Scope → Code) : List (Pattern × Expression) → Reading Code
  | [] => pure (otherwise s)
  | (p, body) :: rest =>
    return .on .mismatch (← p.code s subject (body.code ·)) (← arms s.deeper subject otherwise rest)

partial def Expression.code (s : Scope) : Expression → Reading Code
  | .value (.var name) =>
    (s.cells.lookup name).elim (give <$> (Term.var name).read s) fun cell => pure (.read (s.get cell) 0)
  | .value t => give <$> t.read s
  | .abort => pure .abort
  | .let name value body =>
    return .on .normal (← value.code s) (← body.code (name.elim s.deeper s.push))
  | .var name value body => operands s [value] fun s ts =>
    .on .normal (.allocate variableCell ts) <$> body.code { s.deeper with cells := (name, s.deeper.top) :: s.cells }
  | .assign name value => operands s [value] fun s _ =>
    return .write (s.get (← found "var" (s.cells.lookup name))) 0 (.var 0)
  | .block label body => return .on (.jump label) (← body.code { s with labels := label :: s.labels }) (give (.var 0))
  | .jump label value => operands s [value] fun s _ =>
    if s.labels.contains label then pure (.exit (.jump label) (.var 0)) else throw "unknown label"
  | .loop written proposed assigned body =>
    -- Inside a loop that does not assign it, a `var` is the value that it has before the loop.
    let (changing, fixed) := s.cells.partition (assigned.contains ·.1)
    let invariant (s : Scope) := return every ((← written.read s) :: proposed.filterMap (·.read s |>.toOption))
    snapshot { s with cells := changing } (fun s => return .loop (← holding s invariant changing) (← body.code s)) fixed
  | .finally body last =>
    return lastly (.normal :: .raised :: s.labels.eraseDups.map .jump) (← body.code s) (← last.code s.deeper)
  | .assert claim => snapshot s (fun s => return .cast (← claim.read s) (give .unit)) s.cells
  | .if condition yes no =>
    return .on .normal (← condition.code s) <| .branch (builtBy ⟨"true", []⟩ (.var 0)) (← yes.code s.deeper) <|
      .branch (builtBy ⟨"false", []⟩ (.var 0)) (← no.code s.deeper) .abort
  | .operate operator es => operands s es fun _ ts => pure (operator.code ts)
  | .construct c es => operands s es fun _ ts =>
    pure (if c.mutable.contains true then .allocate c ts else give (.apply (.build c) ts))
  | .call name es hints => operands s es fun s ts => do
    let i ← found "function" (s.program.functions.findIdx? (·.name = name))
    let f ← found "function" s.program.functions[i]?
    -- A caller is outside the fragment if the specification that it needs is.
    for c in f.cases do discard (c.read { s with depth := 0 } f)
    return .call i ts (hints.filterMap fun (index, given) => f.cases[index]?.map (hint s ·.binders given))
  | .read e i needs => operands s [e] fun _ _ => pure (demandBuilt needs (.var 0) (.read (.var 0) i))
  | .write e i needs value =>
    operands s [e, value] fun _ _ => pure (demandBuilt needs (.var 1) (.write (.var 1) i (.var 0)))
  | .cast e type => operands s [e] fun s _ =>
    snapshot s (fun inner => return .cast (← type.holds inner s.top) (give (inner.get s.top))) s.cells
  | .gradualCast e p => operands s [e] fun s _ => do
    let failed ← exceptionNamed s "CastFailed"
    return .on .mismatch (← p.code s s.top fun inner => pure (give (inner.get s.top)))
      (.exit .raised (.apply (.build failed.constructor) []))
  | .match e cases => operands s [e] fun s _ => arms s s.top (fun _ => .abort) cases
  | .raise name es => operands s es fun s ts => do
    let e ← exceptionNamed s name
    let fits ← (e.payload.zip ts).mapM fun (type, t) => type.holds s (s.place t)
    return .cast (every fits) (.exit .raised (.apply (.build e.constructor) ts))
  | .try body cases =>
    let exception := s.deeper.top
    return .on .raised (← body.code s) (← arms s.deeper exception (.exit .raised <| ·.get exception) cases)
  | .outside form => throw form
end

def Function.read (s : Scope) (f : Function) : Reading TypeHL.Function := do
  let inside ← s.enter f.parameters ((f.cases.head?.map (·.binders)).getD [])
  return ⟨f.parameters.length, ← f.cases.mapM (·.read s f), ← f.body.mapM (·.code inside)⟩

/-- The scope that knows which definitions are outside the fragment, through others too. -/
def Program.scope (p : Program) : Scope :=
  let widen (s : Scope) : Scope :=
    let form (d : Definition) := match d.read s with | .error form => some (d.name, form) | .ok _ => none
    { s with outside := p.definitions.filterMap form }
  let rec close : Nat → Scope → Scope
    | 0, s => s
    | n + 1, s => let wider := widen s; if wider.outside.length = s.outside.length then s else close n wider
  close p.definitions.length { program := p }

/-- Those of the claims that are inside the fragment. -/
def Scope.claims (s : Scope) (claims : List Claim) : List TypeHL.Claim :=
  claims.filterMap fun c => (c.read s).toOption

/-- The program's meaning. In place of a declaration that is outside the fragment it has one that
promises nothing or is false: a body that aborts, or a claim of `false`. -/
def Program.read (p : Program) : TypeHL.Program :=
  let s := p.scope
  let own := p.definitions.map fun d => (d.read s).toOption.getD .false
  let definitions := (sliceBody :: sharedSliceBody :: own).toArray
  let function (f : Function) := (f.read s).toOption.getD
    ⟨f.parameters.length, (f.cases.mapM (Case.read s f)).toOption.getD [], f.body.map fun _ => .abort⟩
  let claim (c : Claim) := (c.read s).toOption.getD ⟨0, 0, .true, .false, true⟩
  ⟨(definitions.getD · .false), p.functions.map function,
    s.claims p.axioms, p.claims.map (claim ·.1)⟩

end TypeHL.Source
