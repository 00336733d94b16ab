import TypeHL.Search.Guess
/-! Chooses where to cut and join slices. It is not trusted. -/
namespace TypeHL.Search

structure Slice where
  type : Formula
  address : Term
  low : Term
  high : Term

/-- The owned slices of an array, or the shared ones, with their positions. -/
def slicesOf (k : Knowledge) (address : Term) (formulas : List Formula) : List (Slice × Nat) :=
  formulas.zipIdx.filterMap fun
    | (.named true _ d [type] [other, low, high], i) =>
      if d < 2 && k.same [address] [other] then some (⟨type, other, low, high⟩, i) else none
    | _ => none

def atMost (k : Knowledge) (a b : Term) : Bool := k.proves ⟨true, .atMost, a, b⟩
def less (k : Knowledge) (a b : Term) : Bool := k.proves ⟨false, .atMost, b, a⟩

def Slice.at (slice : Slice) (middle : Term) : Choice := ⟨[slice.address, slice.low, middle, slice.high], [slice.type]⟩

/-- The position of the law `join`. After it come `split`, `shareSlice` and `sharedElement`. -/
def Context.sliceLaws (c : Context) : Nat := c.theory.laws.length - 4

/-- A move that brings what is owned nearer to a slice that is needed. -/
def towardsSlice (c : Context) (s : State) (wanted : Slice) : Option Move :=
  let k := s.knowledge
  (slicesOf k wanted.address s.chunks).findSome? fun (held, _) =>
    let cut (middle : Term) := some (Move.useExactLaw (c.sliceLaws + 1) (held.at middle))
    if k.same [held.low] [held.high] then none
    else if !k.same [held.low] [wanted.low] then
      if atMost k held.low wanted.low && (less k wanted.low held.high || atMost k wanted.high held.high)
      then cut wanted.low else none
    else if k.same [held.high] [wanted.high] then
      (s.rules.idxOf? ⟨held.type, wanted.type⟩).map (.widen · held.address held.low held.high)
    else if atMost k wanted.high held.high then cut wanted.high
    else if atMost k held.high wanted.high then some (.useLaw c.sliceLaws (wanted.at held.high))
    else none

/-- The address and the index of an element that a blocker asks for. -/
def elementOf (k : Knowledge) : Formula → Option (Term × Term)
  | .owns _ cell .. | .shared _ cell .. =>
    match k.normal cell with
    | .apply (.build c) [address, i] => if c = .element && !hasHole address && !hasHole i then some (address, i) else none
    | _ => none
  | _ => none

/-- A move that brings out an element that a blocker asks for. -/
def towardsElement (c : Context) (s : State) (blocker : Formula) : Option Move := do
  let k := s.knowledge
  let (address, i) ← elementOf k blocker
  let holding (formulas : List Formula) :=
    (slicesOf k address formulas).find? fun (slice, _) => atMost k slice.low i && less k i slice.high
  if blocker matches .shared .. then
    let (slice, _) ← holding s.facts
    guard (!s.facts.any (k.alike · (.shared true (.element address i) 0 slice.type)))
    return .useExactLaw (c.sliceLaws + 3) (slice.at i)
  let (slice, position) ← holding s.chunks
  return if k.same [slice.low] [i] then .splitChunk position else .useExactLaw (c.sliceLaws + 1) (slice.at i)

/-- The comparisons that would tell where a blocker's elements are, and are not decided. -/
def undecided (s : State) (blocker : Formula) : List Formula :=
  let k := s.knowledge
  let places : List (Term × Term) := match blocker with
    | .named _ _ 0 _ [address, low, high] => [(address, low), (address, high)]
    | other => (elementOf k other).toList
  let literals : List Literal := places.flatMap fun (address, i) =>
    if hasHole address || hasHole i then [] else
    ((slicesOf k address s.chunks).flatMap fun (held, _) =>
      [⟨true, .atMost, held.low, i⟩, ⟨true, .atMost, held.high, i⟩]) ++
    (s.chunks.filterMap (elementOf k)).filterMap fun (other, j) =>
      if other = k.normal address then some ⟨true, .equal, i, j⟩ else none
  (literals.filter fun l => !k.proves l && !k.proves l.not).map .literal

/-- That the type of each slice of an array is included in the one that a blocker asks for. -/
def widenings (s : State) : Formula → List Rule
  | .named _ _ 0 [type] (address :: _) =>
    (slicesOf s.knowledge address s.chunks).filterMap fun (held, _) =>
      if held.type = type || type.bound ≥ firstHole then none else some ⟨held.type, type⟩
  | _ => []

end TypeHL.Search
