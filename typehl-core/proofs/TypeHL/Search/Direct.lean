import TypeHL.Search.Slices
/-! Proves what follows from a state without a case split. It is not trusted. -/
namespace TypeHL.Search

/-- What the search remembers along one path. -/
structure Notes where
  /-- The facts that are already split. -/
  used : List Formula := []
  /-- The conclusions that are already drawn. -/
  drawn : List Formula := []
  /-- How many recursive unfoldings led to each fact and chunk. -/
  ages : List (Formula × Nat) := []
  age : Nat := 0
  /-- Literals that arithmetic does not refute. -/
  feasible : List Literal := []

inductive Trace
  | step (move : Move) (premises : List Trace)
  | postponed (sequent : Sequent) (notes : Notes)

instance : Inhabited Trace := ⟨.step .next []⟩

abbrev Try := OptionT Attempt
abbrev Tactic := Sequent → Try Trace

def premises (move : Move) (s : Sequent) : Try (List Sequent) := do
  guard (← (spend s.state : Attempt Bool))
  match move.apply (← read).theory s.state s.task with
  | some step => return step.premises
  | none => failure

/-- Makes a move, and proves each premise in the same way. -/
def step (move : Move) (next : Tactic) : Tactic := fun s => do
  return .step move (← (← premises move s).mapM next)

/-- Makes a move with two premises. -/
def fork (move : Move) (first second : Tactic) : Tactic := fun s => do
  let [a, b] ← premises move s | failure
  return .step move [← first a, ← second b]

def closed : Tactic := fun _ => failure

def stop {α} (a : Formula) : Try α := do (block a : Attempt Unit); failure

def attempt {α} (action : Try α) : Try (Option α) := some <$> action <|> pure none

partial def mentionsSharing (c : Context) : Formula → Bool
  | .both a b | .either a b => mentionsSharing c a || mentionsSharing c b
  | .some a | .every a => mentionsSharing c a
  | .shared .. => true
  | .named _ _ d types _ => c.sharing.getD d false || types.any (mentionsSharing c)
  | _ => false

/-- Whether a claim could be met only by taking or sharing. -/
def needsChunks (c : Context) (s : State) (exact : Bool) (a : Formula) : Bool :=
  !a.isPure || c.mayShare && !exact && !s.chunks.isEmpty && mentionsSharing c a

/-- Tries each alternative of a disjunction or of a definition, or each witness. -/
def refine (a : Formula) (next : Tactic) : Tactic := fun s => do
  if let .some body := a then
    let choices ← (guess s.state 1 0 (body.at (hole 0)) : Attempt _)
    return ← choices.firstM fun c => step (.witness (c.values.headD .unit)) next s
  if a matches .named .. then
    (block a : Attempt Unit)
    guard (unfoldable a)
  (a.alternatives (← read).theory.definitions).zipIdx.firstM fun (b, i) =>
    if denied s.state.knowledge b then failure else step (.pick i) next s

partial def provePure (depth := 40) : Tactic := fun s => do
  let .pure a := s.task | failure
  let k := s.state.knowledge
  match a with
  | .literal l =>
    if denied k a then failure
    else if l.sign && l.relation matches .is _ && !k.evident (k.literal l) then stop a
    else step .next closed s <|> stop a
  | .both .. | .every _ => step .next (provePure depth) s
  | .either .. | .some _ | .named .. =>
    step .next closed s <|> if depth = 0 then failure else refine a (provePure (depth - 1)) s
  | _ => step .next closed s <|> stop a

/-- The binders to try for a case: each hint, with what it leaves open found by matching. -/
def callChoices (s : State) (scope : List Term) (c : Case) (arguments : List Term) (hints : List Hint) :
    Attempt (List Choice) := do
  let arguments := arguments.map (Term.substitute (Term.listed scope))
  (if hints.isEmpty then [Hint.mk [] []] else hints).flatMapM fun (hint : Hint) => do
    let value (i : Nat) := (hint.values.getD i none).map (Term.substitute (Term.listed scope))
    let type (i : Nat) := (hint.types.getD i none).map (Formula.substitute (under (Term.listed scope)))
    let complete (given : Choice) : Choice :=
      ⟨given.values.mapIdx fun i t => (value i).getD t, given.types.mapIdx fun i t => (type i).getD t⟩
    let start := complete (holes c.values c.types)
    return (← guess s c.values c.types (c.guard.instantiate (arguments ++ start.values) start.types)).map complete

/-- Proves the pure premises of a move, and hands the one with a `give` to `given`. -/
def proving (given : Tactic) : Tactic := fun s => if s.task matches .give .. then given s else provePure 40 s

/-- Assumes all that is given. -/
partial def absorb (next : Tactic) : Tactic := fun s =>
  if s.task matches .give .. then step .next (absorb next) s else next s

/-- Meets what is needed. It hands a `give` to `given`, and postpones what is for later. -/
partial def direct (notes : Notes) (given : Tactic) (depth := 40) : Tactic := fun s => do
  let again := direct notes given depth
  match s.task with
  | .done | .empty | .descend .. => step .next again s
  | .later _ => step .next (fun s => pure (.postponed s { notes with ages := [], age := 0 })) s
  | .give .. => given s
  | .pure _ => provePure 40 s
  | .run _ _ (.either ..) => step (.side false) again s <|> step (.side true) again s
  | .run scope _ (.use c arguments hints _) =>
    (← (callChoices s.state scope c arguments hints : Attempt _)).firstM fun choice => step (.call choice) again s
  | .need exact a _ =>
    if a.isPure then
      if let some proof ← attempt (provePure 40 ⟨s.state, .pure a⟩) then
        return ← fork .look (fun _ => pure proof) again s
    guard (needsChunks (← read) s.state exact a && depth > 0)
    let take := s.state.chunks.zipIdx.firstM fun (b, i) =>
      if s.state.knowledge.alike b a then step (.take i) again s else failure
    match a with
    | .both .. => step .next again s
    | .owns .. => take <|> stop a
    | .shared _ x i type =>
      s.state.chunks.firstM fun
        | .owns _ y j content =>
          if i = j && s.state.knowledge.same [x] [y] then
            step (.share x i content type) (direct notes (step .next again) (depth - 1)) s
          else failure
        | _ => failure
    | .named true _ 0 [type] [address, low, high] =>
      let deeper := direct notes given (depth - 1)
      take <|> do
        if s.state.knowledge.same [low] [high] then return ← step (.pick 0) again s
        match towardsSlice (← read) s.state ⟨type, address, low, high⟩ with
        | some move => step move (direct notes (absorb deeper) (depth - 1)) s
        | none => refine a deeper s
    | .named true _ 1 [type] [address, low, high] =>
      step (.useLaw ((← read).sliceLaws + 2) ⟨[address, low, low, high], [type]⟩)
        (direct notes (absorb again) (depth - 1)) s
    | _ => take <|> refine a (direct notes given (depth - 1)) s
  | _ => failure

end TypeHL.Search
