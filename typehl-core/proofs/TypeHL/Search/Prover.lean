import TypeHL.Search.Direct
/-! Finds evidence: where a direct attempt stops, it uses a law, an induction or a case split. It is
not trusted. -/
namespace TypeHL.Search

def Notes.use (notes : Notes) (a : Formula) : Notes := { notes with used := a :: notes.used }

def Notes.draw (notes : Notes) (a : Formula) : Notes := { notes with drawn := a :: notes.drawn }

def subjectOf (k : Knowledge) (a : Formula) : Term := k.normal ((termsOf a).headD .unit)

def isNamed (a : Formula) : Bool := a matches .named ..

def splittable (a : Formula) : Bool := a matches .either .. || unfoldable a

/-- Whether a formula is true on the face of it. -/
def granted (k : Knowledge) : Formula → Bool
  | .literal l => k.evident (k.literal l)
  | .both a b => granted k a && granted k b
  | .either a b => granted k a || granted k b
  | _ => false

def live (c : Context) (k : Knowledge) (a : Formula) : Nat :=
  (a.alternatives c.theory.definitions).countP (!denied k ·)

def typeVariables (n : Nat) : List Formula := (List.range n).map (.member true · (.var 0))

/-- The binders at which a law gives plain facts about every instance of a definition. -/
def invariantAt (law : Claim) (fact : Formula) : Option Choice :=
  match law.left, fact with
  | .named true _ d as ts, .named true _ e types values =>
    if d = e ∧ law.exact ∧ ts = variables law.values ∧ as = typeVariables law.types ∧
      (atoms law.right).all (fun a => a matches .literal _ || !a.isPure && a = law.left)
    then some ⟨values, types⟩ else none
  | _, _ => none

/-- A move that costs no case: a clash, an invariant, or a split with one alternative left. -/
def freeMove (c : Context) (notes : Notes) (s : State) : Option (Move × Notes) :=
  let k := s.knowledge
  let invariant (a : Formula) := c.laws.findSome? fun (law, j) => do
    let choice ← invariantAt law a
    guard (!notes.drawn.contains (choice.apply law.right))
    return (Move.useExactLaw j choice, notes.draw (choice.apply law.right))
  (s.facts.zipIdx.findSome? fun (a, i) =>
    if a matches .named false .. | .member false .. && s.facts.any (k.alike · a.not) then
      some (.clash i, notes)
    else invariant a <|> do
    guard (splittable a && !notes.used.contains a && !granted k a)
    guard (!c.isRecursive a || (k.head (subjectOf k a)).isSome)
    guard (live c k a ≤ 1)
    return (.splitFact i, notes.use a)) <|>
  s.chunks.zipIdx.findSome? fun (a, i) =>
    if a matches .either .. && live c k a ≤ 1 then some (.splitChunk i, notes) else invariant a

/-- Assumes all that is given, and makes the free moves. -/
partial def settle (notes : Notes) (next : Notes → Tactic) (limit := 200) : Tactic := fun s => do
  if s.task matches .give .. then return ← step .next (settle notes next limit) s
  let k := s.state.knowledge
  let feasible := k.literals.filter fun l =>
    !l.sums.isEmpty || l.relation = .equal && k.bothIntegers l.left l.right
  if k.clashes || feasible ≠ notes.feasible then
    if let some proof ← attempt (step .absurd closed s) then return proof
  let notes := { notes with feasible }
  let c ← read
  match if limit = 0 then none else freeMove c notes s.state with
  | some (.clash i, _) => step (.clash i) provePure s
  | some (.useExactLaw i c, notes) => step (.useExactLaw i c) (direct notes (settle notes next (limit - 1))) s
  | some (move, notes) => step move (settle notes next (limit - 1)) s
  | none => next notes s

def overlap (as bs : List Term) : Bool := as.any fun a => bs.any fun b => a.contains b || b.contains a

/-- The split that is most likely to remove a blocker. -/
def bestSplit (c : Context) (notes : Notes) (s : State) (blockers : List Formula) : Option (Move × Notes) :=
  let k := s.knowledge
  let wanted := ((blockers.flatMap (unknowns k)).filter (!hasHole ·)).eraseDups
  let groups := (s.facts ++ s.chunks ++ k.literals.map Formula.literal).map (unknowns k)
  let widen (ts : List Term) := (ts ++ (groups.filter (overlap ts)).flatten).eraseDups
  let near := widen wanted
  let rate (a : Formula) (move : Move) : Nat × Move × Notes :=
    let own := unknowns k a
    let age := (notes.ages.lookup a).getD 0
    let subject := if isNamed a then unknownsOf (subjectOf k a) else own
    let tested := k.literals.any (fun l => subject.contains l.left) ||
      (s.facts.countP fun b => isNamed b && subject.contains (subjectOf k b)) > 1
    let distance := if overlap subject wanted then 0 else if overlap own wanted then 6
      else if overlap own near then 12 else 20
    (distance + 8 * age + (if a matches .named _ _ 0 .. then 40 else if c.isRecursive a then 4 else 0) +
      (if tested then 0 else 3) + live c k a,
      move, { notes with
        used := if a.isPure then a :: notes.used else notes.used
        age := age + if c.isRecursive a then 1 else 0 })
  let facts := s.facts.zipIdx.filterMap fun (a, i) =>
    if splittable a && !notes.used.contains a && !granted k a then some (rate a (.splitFact i)) else none
  let chunks := s.chunks.zipIdx.filterMap fun (a, i) =>
    if splittable a then some (rate a (.splitChunk i)) else none
  let literals := blockers.reverse.filterMap fun
    | .literal l =>
      if hasHole l.left || hasHole l.right || notes.used.contains (.literal l) then none
      else
        let free := !(s.facts ++ s.chunks).any fun a =>
          splittable a && !notes.used.contains a && overlap (unknowns k a) (unknowns k (.literal l))
        some (if free && l.relation matches .is _ then 12 else 28, .splitLiteral l.not, notes.use (.literal l))
    | _ => none
  let all : List (Nat × Move × Notes) := facts ++ chunks ++ literals
  (all.mergeSort fun a b => a.1 ≤ b.1).head?.map (·.2)

/-- Binders for which `left` holds, and for which `right` meets a blocker if it must. -/
def instances (s : State) (blockers : List Formula) (values types : Nat) (left right : Formula)
    (aimed : Bool) : Attempt (List Choice) := do
  let k := s.knowledge
  let empty : Guess := { next := values }
  -- A hole of the blocker's own is one that nothing here fills.
  let aims := (atoms right).flatMap fun a => blockers.filterMap fun
    | .named sign owning d as ts =>
      (empty.matchNamed k a (.named sign owning d as (ts.takeWhile (!hasHole ·)))).map fun g =>
        { g with bounds := g.bounds.filter fun (_, _, type) =>
          (atoms type).all fun | .member _ i _ => i < firstHole | _ => true }
    | _ => none
  let starts := aims.filter (fun g => g.values.all (!·.2.contains anyValue)) ++ if aimed then [] else [empty]
  return (← starts.flatMapM fun start => guess s values types left start).eraseDups

/-- The most fields that the value of a rule has. -/
def ruleWidth := 10

/-- The values that a type names. -/
def samples (k : Knowledge) (type : Formula) : List Term := (atoms type).filterMap fun
  | .literal ⟨_, .equal, _, t⟩ => if t.contains anyValue then none else some (k.normal t)
  | .literal ⟨_, .is (.head (.data c 0)), _, _⟩ => some (.apply (.build c) [])
  | _ => none

/-- A rule or a pure law whose left side holds, and whose right side is new. -/
def conclusion (notes : Notes) (s : State) (blockers : List Formula) : Try (Move × Notes) := do
  let draw (move : Move) (left right : Formula) : Try _ := do
    guard (!notes.drawn.contains right && !s.facts.any (s.knowledge.alike · right))
    discard (provePure 40 ⟨s, .pure left⟩)
    return (move, notes.draw right)
  let fromSharing := s.facts.firstM fun a => s.facts.firstM fun b => do
    let .shared true x i type := a | failure
    let .shared true y j other := b | failure
    guard (i = j && type ≠ other && s.knowledge.same [x] [y])
    (samples s.knowledge (type.at anyValue) ++ [Term.int 0, Term.apply (.str "") [], Term.unit]).firstM fun value =>
      draw (.transfer x i type other value) (type.at value) (other.at value)
  let fromRules := s.rules.zipIdx.firstM fun (r, i) => do
    let value := Term.tuple (holes ruleWidth 0).values
    (← (instances s blockers ruleWidth 0 (r.left.at value) (r.right.at value) false : Attempt _)).firstM fun c =>
      let value := Term.tuple (c.values.reverse.dropWhile (· = .unit)).reverse
      draw (.useRule i value) (r.left.at value) (r.right.at value)
  fromRules <|> fromSharing <|> (← read).laws.firstM fun (law, i) => do
    guard (law.left.isPure && !(s.facts.any (invariantAt law · |>.isSome)))
    let open_ := holes law.values law.types
    let aimed := (atoms law.right).all isNamed || law.right matches .some _
    (← (instances s blockers law.values law.types (open_.apply law.left) (open_.apply law.right) aimed :
      Attempt _)).firstM fun c => draw (.useExactLaw i c) (c.apply law.left) (c.apply law.right)

/-- Rules that would give a blocker from what is known of its subject, or would decide it. -/
def conjectures (c : Context) (s : State) (blockers : List Formula) : List Rule :=
  let k := s.knowledge
  let general (values : List Term) : Formula → Formula
    | .named sign owning d types ts => .named sign owning d (types.map Formula.lift) (ts.map fun t =>
      ((values.findIdx? (k.same [t] [·])).map (Term.var 0).field).getD t.shift)
    | a => a
  let ground (type : Formula) := type.bound < firstHole &&
    (atoms type).all fun | .member _ i _ => i < firstHole | _ => true
  blockers.reverse.flatMap fun
    | b@(.named sign false d types values) =>
      let subject := subjectOf k b
      if !unfoldable b || !c.isRecursive b || !subject.isUnknown || values.any hasHole || !types.all ground then [] else
      (s.facts.filterMap fun
        | a@(.named other _ e others us) =>
          if c.isRecursive a && subjectOf k a = subject && sign = other && (d ≠ e || types ≠ others) then
            let right := if d = e then .named sign false d (types.map Formula.lift)
              ((List.range us.length).map (Term.var 0).field) else general us b
            some ⟨.named sign false e (others.map Formula.lift) ((List.range us.length).map (Term.var 0).field), right⟩
          else none
        | _ => none) ++
      if sign && blockers.any (k.alike · b.not) then
        [⟨.true, .either (general [subject] b) (general [subject] b.not)⟩]
      else []
    | _ => []

def splitDepth := 24

/-- Proves a task up to the point where it is postponed. -/
partial def solve (depth : Nat) (notes : Notes) : Tactic := fun s => do
  let c ← read
  let deeper (notes : Notes) := settle notes (solve (depth - 1))
  let plain (a : Formula) (exact : Bool) := !needsChunks c s.state exact a
  match s.task with
  | .pure (.both ..) | .pure (.every _) => return ← step .next (solve depth notes) s
  | .need exact a _ => if plain a exact && !exact then return ← step .look (solve depth notes) s
  | .later _ => return ← direct notes closed 40 s
  | _ => pure ()
  modify fun l => { l with blockers := [] }
  let once := direct notes closed 40 s
  if let some proof ← attempt (if s.state.chunks.isEmpty then once else
    withReader ({ · with mayShare := false }) once <|> once) then return proof
  guard (depth > 0)
  let blockers := (← get).blockers
  let new := (s.state.facts ++ s.state.chunks).filter (notes.ages.lookup · |>.isNone)
  let notes := { notes with ages := new.map (·, notes.age) ++ notes.ages }
  if let some move := blockers.reverse.findSome? (towardsElement c s.state) then
    return ← step move (direct notes (deeper notes)) s
  if let some (move, notes) ← attempt (conclusion notes s.state blockers) then
    return ← step move (if move matches .useExactLaw .. then direct notes (deeper notes) else proving (deeper notes)) s
  for r in blockers.flatMap (widenings s.state) ++ conjectures c s.state blockers do
    if c.inducting.length < 3 && !(c.inducting ++ s.state.rules ++ (← get).failed).contains r then
      let proof := withReader ({ · with inducting := r :: c.inducting })
        (step (.induct 0)
          (settle { notes with age := 0, ages := notes.ages.map (·.1, 2) } (solve 10)) ⟨s.state, .rule r⟩)
      if let some proof ← attempt proof then return ← fork (.cutRule r) (fun _ => pure proof) (deeper notes) s
      modify fun l => { l with failed := r :: l.failed }
  let consume (law : Claim) (state : State) (move : Choice → Move) (s : Sequent) : Try Trace := do
    guard (!law.left.isPure && (s.task matches .descend .. || !state.chunks.any (invariantAt law · |>.isSome)))
    let open_ := holes law.values law.types
    (← (instances state blockers law.values law.types (open_.apply law.left) (open_.apply law.right)
      ((atoms law.right).any isNamed) : Attempt _)).firstM fun choice =>
      step (move choice) (direct notes (settle notes (solve (depth / 4)))) s
  let byLaw : Tactic := fun s =>
    c.laws.firstM fun (law, i) => consume law s.state (.useLaw i) s
  let owning : Try Trace := match s.task with
    | .need .. => byLaw s
    | .descend law _ =>
      (match s.state.chunks.findIdx? (· matches .owns ..) with
        | some i => consume law (s.state.without i) (.descend i) s
        | none => failure) <|> step .next byLaw s
    | .run .. => c.laws.firstM fun (law, i) =>
      if law.exact then consume law s.state (.useExactLaw i) s else failure
    | _ => failure
  owning <|> match bestSplit c notes s.state (blockers ++ blockers.flatMap (undecided s.state)) with
    | some (move, notes) => step move (deeper notes) s
    | none => failure

/-- Follows the Hoare rules until something must be proved. -/
partial def drive (notes : Notes) : Tactic := fun s =>
  match s.task with
  | .give .. => settle notes drive 200 s
  | .run _ _ (.either true ..) =>
    step (.side false) (solve splitDepth notes) s <|> step (.side true) (solve splitDepth notes) s
  | .run _ _ (.either ..) | .run _ _ (.use ..) => solve splitDepth notes s
  | .run .. | .receive .. | .both .. | .done => step .next (drive notes) s
  | _ => solve splitDepth notes s

/-- Proves a pure claim by induction on each of its binders in turn. -/
def byInduction : Tactic := fun s => do
  let .give _ (.descend claim _) := s.task | failure
  guard (claim.left.isPure && claim.right.isPure)
  let general (a : Formula) := a.substitute (Term.var 0).field
  let r : Rule := ⟨general claim.left, general claim.right⟩
  let subjects := ((atoms claim.left).filter isNamed).flatMap fun a => (termsOf a).take 1
  ((List.range claim.values).filter fun i => subjects.any (·.contains (.var i))).firstM fun i =>
    fork (.cutRule r) (step (.induct i) (settle {} (solve 12)))
      (settle {} fun notes => fork (.useRule 0 (.tuple (variables claim.values))) provePure (drive notes)) s

def Trace.flatten : Trace → Array Move × Array (Sequent × Notes) → Array Move × Array (Sequent × Notes)
  | .step move premises, (moves, queue) =>
    premises.attach.foldl (fun out ⟨p, _⟩ => p.flatten out) (moves.push move, queue)
  | .postponed s notes, (moves, queue) => (moves.push .postpone, queue.push (s, notes))

/-- The moves for a sequent and for all that it postpones, or the sequent at which the search stopped. -/
partial def evidence (root : Sequent) : Attempt (Except Sequent (List Move)) := do
  let fuel := (← get).fuel
  let some first ← (drive {} root <|> (do modify ({ · with fuel }); byInduction root)).run | return .error root
  let rec go (i : Nat) (out : Array Move × Array (Sequent × Notes)) : Attempt _ := do
    let some (s, notes) := out.2[i]? | return .ok out.1.toList
    let some trace ← (drive notes s).run | return .error s
    go (i + 1) (trace.flatten out)
  go 0 (first.flatten (#[], #[]))

partial def mentioned : Formula → List Nat
  | .both a b | .either a b => mentioned a ++ mentioned b
  | .some a | .every a | .shared _ _ _ a => mentioned a
  | .named _ _ d types _ => d :: types.flatMap mentioned
  | _ => []

/-- The definitions that a body reaches. -/
partial def reached (D : Definitions) (seen : List Nat) : List Nat → List Nat
  | [] => seen
  | d :: rest => if seen.contains d then reached D seen rest else reached D (d :: seen) (mentioned (D d) ++ rest)

def context (D : Definitions) (definitions : Nat) : Context :=
  let reaches := (Array.range definitions).map fun d => reached D [] (mentioned (D d))
  let blank : Context := { theory := ⟨D, []⟩, recursive := #[], sharing := #[] }
  { blank with
    recursive := reaches.mapIdx fun d all => all.contains d
    sharing := reaches.mapIdx fun d all => (d :: all).any fun e => mentionsSharing blank (D e) }

/-- The search, with so many steps for each case or claim. -/
def moves (c : Context) (fuel : Nat) (theory : Theory) (s : Sequent) : List Move :=
  (((evidence s).run { c with theory }).run' { fuel }).run.toOption.getD []

end TypeHL.Search
