import TypeHL.Read.Phrase
/-! Reads a version 2 certificate: the resolved program, and what its proofs suggest. -/
namespace TypeHL.Read
open Source
open Lean (Json)

/-- Where the program holds a declaration. -/
inductive Role
  | claim (position : Nat)
  | function (position : Nat)
  | assumption (claim : Source.Claim)
  /-- A type, class, exception or import. -/
  | nothing
  /-- The certificate gives it no meaning. -/
  | illFormed

structure Declaration where
  kind : String
  name : String
  role : Role

structure Certificate where
  program : Source.Program
  declarations : List Declaration

/-- A declaration as it is stored. Its proofs are only suggestions, so they may be missing. -/
structure Entry where
  kind : String
  name : String
  meaning : Item
  proofs : List Item := []
  lemmas : List Item := []

def suggestions (object : Json) (name : String) : List Item := ((member object name).toOption.map (·.items)).getD []

/-- The types that a proof gives to the binders of a call: at once, or by a later step. -/
def instantiations (cases : List Item) (proof : Item) : List (Nat × List Typ) :=
  let chosen (name : String) := (proof.find "choose").filterMap fun
    | .list [_, .list [.text "placeholder", .text other, _], choice] => if other = name then some choice else none
    | _ => none
  (proof.find "call").filterMap fun
    | .list [_, _, .text index, .list given] => do
      let index ← index.toNat?
      let .list (_ :: .list binders :: _) ← cases[index]? | none
      return (index, (binders.zip given).map fun
        | (.list (.text "parameter" :: .text name :: _), .list [.text "basic", .text "_"]) =>
          (chosen name).head?.elim (.basic "_") type
        | (.list (.text "parameter" :: _), choice) => type choice
        | _ => .basic "_")
    | _ => none

/-- The choices that are stored for a premise at a place. -/
def Entry.choices (e : Entry) (premise place : String) : List Item := e.proofs.filterMap fun proof =>
  match proof.get "premise", proof.get "place" with
  | .text kind, .text here => if kind = premise ∧ here = place then some (proof.get "choice") else none
  | _, _ => none

/-- Gives the variables of a proposed invariant the names that they have in the code. -/
partial def rename (names : List (Name × Item)) (item : Item) : Item :=
  match item with
  | .list (.text form :: .text written :: rest) =>
    if form = "variable" || form = "parameter" then
      ((name item).bind (names.lookup ·)).getD (.list (.text form :: .text ("bound " ++ written) :: rest))
    else .list (item.items.map (rename names))
  | .list items => .list (items.map (rename names))
  | other => other

/-- The conjuncts of the first invariant that is stored for a loop. -/
def Entry.invariant (e : Entry) (place : String) : List Source.Formula :=
  match e.choices "invariant" place with
  | .list [.list variables, proposed] :: _ =>
    let written : Item → String | .list (_ :: .text name :: _) => name | _ => ""
    let names := variables.mapIdx fun i v => (s!"{(variables.take i).countP (written · = written v)} {written v}", v)
    match formula (rename names proposed) with
    | .all parts => parts
    | other => [other]
  | _ => []

def Entry.hints (e : Entry) (all : List Entry) (place callee : String) : List (Nat × List Typ) :=
  let cases := (all.find? fun f => f.name = callee ∧ f.meaning.form = "implements").elim [] fun f =>
    ((f.meaning.items.getD 1 default).items.getD 4 default).items
  ((e.choices "call" place).flatMap (instantiations cases)).take 4

def Entry.derived (e : Entry) : List Source.Claim := e.lemmas.filterMap (·.items.head? >>= claim)

/-- Only an `extern def` may lack a body. -/
def Entry.function (e : Entry) (all : List Entry) : Option Source.Function := do
  let .list [.text "implements", .list [.text "signature", .list parameters, result, _, .list cases], body] :=
    e.meaning | none
  let assigned := (body.find "assign").filterMap (·.items[2]? >>= Read.name)
  let body := if e.kind = "measure" then .outside e.kind else code ⟨e.hints all, e.invariant, assigned⟩ body
  return ⟨e.name, ← parameters.mapM Read.name, ← Read.name result, ← cases.mapM case,
    if e.kind = "extern" then none else some body, e.derived⟩

def Certificate.add (all : List Entry) (c : Certificate) (e : Entry) : Certificate :=
  let p := c.program
  let (program, role) : Source.Program × Role :=
    if ["import", "data", "type", "pred", "exception", "class"].contains e.kind then (p, .nothing) else
    match e.function all, claim e.meaning with
    | some f, _ =>
      -- A call names a `private def` by another name if two functions share one.
      if all.countP (fun other => other.name = f.name ∧ other.meaning.form = "implements") > 1 then (p, .illFormed)
      else ({ p with functions := p.functions ++ [f] }, .function p.functions.length)
    | _, some a =>
      if e.kind = "axiom" then ({ p with axioms := a :: p.axioms }, .assumption a)
      else ({ p with claims := p.claims ++ [(a, e.derived)] }, .claim p.claims.length)
    | _, _ => (p, .illFormed)
  ⟨program, c.declarations ++ [⟨e.kind, e.name, role⟩]⟩

def defined : Item → Option Definition
  | .list [.text "defines", d, .list parameters, subject, body] =>
    return ⟨← definition d, ← name subject, parameters.map binder,
      if body.form = "none" then .outside "opaque predicate" else formula body⟩
  | _ => none

def declared : Item → Option Exception
  | .list [.text "declares", kind, .flag checked, .list payload, c] =>
    return ⟨← exception kind, ← applied c payload, checked, payload.map type⟩
  | _ => none

/-- That every instance of a definition satisfies a formula, as a claim. -/
def invariant (definitions : List Definition) : Item → Option Source.Claim
  | .list [key@(.list [_, _, .flag owning, _]), fact] => do
    let d ← definitions.find? (some ·.name = definition key)
    let types := d.parameters.filterMap fun | .type name _ => some (Typ.var name) | _ => none
    let values := d.parameters.filterMap fun | .value name => some (Source.Term.var name) | _ => none
    let binders := .value d.subject :: d.parameters
    let owned := Source.Formula.predicate d.name (.var d.subject) types values
    return if owning then ⟨binders, owned, .all [owned, formula fact], true⟩
      else ⟨binders, .is (.var d.subject) (.named d.name types values), formula fact, true⟩
  | _ => none

def certificate (json : Json) : Except String Certificate := do
  unless json.getObjValD "format" == "typehl-certificate" && json.getObjValD "version" == 2 do
    throw "it is not a version 2 certificate"
  let .list [.text "program", _, .list [_, .list exceptions], .list [_, .list definitions], .list [_, .list registry]] ←
    member (← json.getObjVal? "program") "meaning" | throw "it holds no resolved program"
  let some exceptions := exceptions.mapM declared | throw "an exception is not well formed"
  let some definitions := definitions.mapM defined | throw "a definition is not well formed"
  let registered ← registry.mapM fun
    | .list [.text "registered", .text kind, .text name, meaning] => pure ({ kind, name, meaning } : Entry)
    | _ => throw "a declaration of the registry is not well formed"
  let own ← (← (← json.getObjVal? "declarations").getArr?).toList.mapM fun d => do
    return ⟨← d.getObjValAs? String "kind", ← d.getObjValAs? String "name", ← member d "meaning",
      suggestions d "proofs", suggestions d "lemmas"⟩
  let facts := ((json.getObjValD "facts").getArr?.toOption.getD #[]).toList
  let pairs := (facts.flatMap (suggestions · "proofs")).flatMap (·.get "choice" |>.items)
  let program := { definitions, exceptions, functions := [], axioms := [], claims := [],
                   invariants := pairs.filterMap (invariant definitions) }
  return (registered ++ own).foldl (Certificate.add (registered ++ own)) ⟨program, []⟩

end TypeHL.Read
