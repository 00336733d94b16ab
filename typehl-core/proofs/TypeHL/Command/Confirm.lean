import TypeHL.Read.Certificate
import TypeHL.Meaning.Expression
import TypeHL.Search.Invariants
/-! Gives each declaration of a certificate its answer. -/
namespace TypeHL.Command

inductive Answer
  | confirmed | refused | assumed | nothingToProve
  | outside (form : String)
  deriving DecidableEq

instance : ToString Answer := ⟨fun
  | .confirmed => "confirmed"
  | .refused => "refused"
  | .assumed => "assumed"
  | .nothingToProve => "nothing to prove"
  | .outside form => s!"outside the proved fragment: {form}"⟩

def Answer.isAccepted (a : Answer) : Bool := a = .confirmed || a = .assumed || a = .nothingToProve

/-- The search, with the lemmas and invariants that the certificate suggests. -/
def oracle (s : Source.Scope) (p : Program) (steps : Nat) : Oracle :=
  let source := s.program
  let definitions := source.definitions.length + 2
  { moves := Search.moves (Search.context p.definitions definitions) steps
    common := Search.invariants p.definitions definitions ++ s.claims source.invariants
    forClaim := fun i => s.claims (source.claims[i]?.elim [] (·.2))
    forFunction := fun i => s.claims (source.functions[i]?.elim [] (·.lemmas)) }

/-- `confirmed` is said only where `check` says so. -/
def answers (c : Read.Certificate) (steps : Nat) : List Answer :=
  let s := c.program.scope
  let p := c.program.read
  let found := check (oracle s p steps) p
  let within {α} (reading : Source.Reading α) (answer : Answer) : Answer :=
    match reading with
    | .ok _ => answer
    | .error "none" => .refused
    | .error form => .outside form
  let proved (answer : Option Bool) : Answer := if answer = some true then .confirmed else .refused
  c.declarations.map fun d => match d.role with
    | .nothing => .nothingToProve
    | .illFormed => .refused
    | .assumption claim => within (claim.read s) .assumed
    | .claim i => c.program.claims[i]?.elim .refused fun claim => within (claim.1.read s) (proved found.claims[i]?)
    | .function i => c.program.functions[i]?.elim .refused fun f =>
      within (f.read s) (if f.body.isNone then .assumed else proved found.functions[i]?)

end TypeHL.Command
