import TypeHL.Soundness
/-! Guesses witnesses and binders, by matching a formula against a state. It is not trusted. -/
namespace TypeHL.Search

/-- Variables of either sort from here up are holes, which a guess fills. -/
def firstHole := 1000000
def hole (i : Nat) : Term := .var (firstHole + i)
def typeHole (i : Nat) : Formula := .member true (firstHole + i) (.var 0)
/-- Stands for a bound variable while a formula is only looked at. -/
def anyValue (depth : Nat := 0) : Term := .var (firstHole / 2 + depth)

def hasHole (t : Term) : Bool := t.bound > firstHole

def holeOf : Term → Option Nat
  | .var i => if i ≥ firstHole then some i else none
  | _ => none

/-- The literals, fields and instances of a formula. -/
partial def atoms : Formula → List Formula
  | .both a b | .either a b => atoms a ++ atoms b
  | .some a | .every a => atoms (a.at anyValue)
  | a => [a]

def termsOf : Formula → List Term
  | .literal l => [l.left, l.right]
  | .owns _ c _ v => [c, v]
  | .shared _ t .. | .member _ _ t => [t]
  | .named _ _ _ _ ts => ts
  | _ => []

partial def unknownsOf (t : Term) : List Term :=
  match t with
  | .apply _ ts => if t.isUnknown then [t] else ts.flatMap unknownsOf
  | _ => [t]

def unknowns (k : Knowledge) (a : Formula) : List Term :=
  (((atoms a).flatMap termsOf).flatMap fun t => unknownsOf (k.normal t)).eraseDups

partial def weight : Formula → Nat
  | .both a b | .either a b => weight a + weight b
  | .some a | .every a | .shared _ _ _ a => 1 + weight a
  | .named _ _ _ types _ => 1 + (types.map weight).sum
  | _ => 1

/-- Whether it is an instance that is small enough to unfold. A type may double at each unfolding. -/
def unfoldable (a : Formula) : Bool := a matches .named .. && !(a matches .named _ _ 1 ..) && weight a ≤ 60

/-- Whether a formula is false on the face of it. -/
partial def denied (k : Knowledge) (a : Formula) (depth := 1) : Bool :=
  match a with
  | .literal l =>
    let l := k.literal l
    k.evident l.not || l.sums.any fun s => s.parts.isEmpty && s.constant < 0
  | .both a b => denied k a depth || denied k b depth
  | .either a b => denied k a depth && denied k b depth
  | .some a => denied k (a.at (anyValue depth)) (depth + 1)
  | _ => false

structure Context where
  theory : Theory
  /-- For each definition, whether it is on a cycle, and whether it speaks of a shared field. -/
  recursive : Array Bool
  sharing : Array Bool
  mayShare := true
  /-- The rules whose proofs by induction are under way. -/
  inducting : List Rule := []

def Context.isRecursive (c : Context) : Formula → Bool
  | .named _ _ d .. => c.recursive.getD d false
  | _ => false

/-- The laws with their positions, but for those of slices, which come last and have their own search. -/
def Context.laws (c : Context) : List (Claim × Nat) := c.theory.laws.zipIdx.take (c.theory.laws.length - 4)

structure Ledger where
  fuel : Nat
  /-- The atoms at which the latest direct attempt stopped. -/
  blockers : List Formula := []
  failed : List Rule := []

abbrev Attempt := ReaderT Context (StateM Ledger)

def block (a : Formula) : Attempt Unit :=
  modify fun l => if l.blockers.contains a then l else { l with blockers := a :: l.blockers }

/-- Pays for one step in a state, if any fuel is left. A step costs more in a larger state. -/
def spend (s : State) : Attempt Bool := modifyGet fun l =>
  (l.fuel > 0, { l with fuel := l.fuel - 1 - (s.knowledge.literals.length + s.facts.length) / 8 })

inductive Bound | exact | type | value
  deriving DecidableEq

structure Guess where
  values : List (Nat × Term) := []
  bounds : List (Nat × Bound × Formula) := []
  pending : List Literal := []
  next : Nat
  deriving Inhabited

partial def Guess.fill (g : Guess) (t : Term) : Term :=
  if !hasHole t then t else t.substitute fun i => ((g.values.lookup i).map g.fill).getD (.var i)

def Guess.bind (g : Guess) (i : Nat) (t : Term) : Guess := { g with values := (i, t) :: g.values }

def termOf (s : Sum) : Term :=
  let parts := s.parts.map fun (t, k) => if k = 1 then t else .apply .multiply [.int k, t]
  match parts ++ (if s.constant = 0 then [] else [.int s.constant]) with
  | [] => .int 0
  | first :: rest => rest.foldl (fun a b => .apply .add [a, b]) first

/-- Makes a sum 0 by filling its one hole. -/
def Guess.solve (g : Guess) (s : Sum) : Option Guess :=
  match s.parts.partition (hasHole ·.1) with
  | ([(.var i, k)], rest) =>
    let other := termOf ((Sum.of 0).plus (-k.sign) ⟨rest, s.constant⟩)
    some (g.bind i (if k.natAbs = 1 then other else .apply .divide [other, .int k.natAbs]))
  | _ => none

partial def Guess.unify (k : Knowledge) (g : Guess) (a b : Term) : Option Guess :=
  let a := k.normal (g.fill a)
  let b := k.normal (g.fill b)
  if !hasHole a && !hasHole b then if k.same [a] [b] then some g else none
  else if a = b then some g
  else match holeOf a, holeOf b, a, b with
    | some i, _, _, _ => if b.contains a then none else some (g.bind i b)
    | _, some i, _, _ => if a.contains b then none else some (g.bind i a)
    | _, _, .apply (.build c) ts, .apply (.build d) us =>
      if c = d then (ts.zip us).foldlM (fun g (t, u) => g.unify k t u) g else none
    | _, _, .apply (.build _) _, _ | _, _, _, .apply (.build _) _ => none
    | _, _, _, _ => g.solve (a.minus b) <|> some { g with pending := ⟨true, .equal, a, b⟩ :: g.pending }

def Guess.unifyAll (k : Knowledge) (g : Guess) (as bs : List Term) : Option Guess :=
  (as.zip bs).foldlM (fun g (a, b) => g.unify k a b) g

/-- Learns what the holes of one type stand for from another type of the same form. -/
partial def Guess.matchType (k : Knowledge) (bound : Bound) (g : Guess) (wanted known : Formula) : Guess :=
  match wanted with
  | .member true i (.var 0) | .both (.member true i (.var 0)) _ =>
    if i ≥ firstHole then { g with bounds := g.bounds ++ [(i, bound, known)] } else g
  | _ => walk g (wanted.at anyValue) (known.at anyValue)
where
  terms (g : Guess) (as bs : List Term) := (as.zip bs).foldl (init := g) fun g (a, b) =>
    if b.contains anyValue then g else (g.unify k a b).getD g
  walk (g : Guess) : Formula → Formula → Guess
    | .both a b, .both c d | .either a b, .either c d => walk (walk g a c) b d
    | .some a, .some b => walk g (a.at anyValue) (b.at anyValue)
    | .literal l, .literal m => terms g [l.left, l.right] [m.left, m.right]
    | .shared _ _ _ a, .shared _ _ _ b => matchType k .exact g a b
    | .named _ _ _ as ts, .named _ _ _ bs us =>
      (as.zip bs).foldl (fun g (a, b) => matchType k bound g a b) (terms g ts us)
    | .member true i t, known =>
      if i < firstHole then g else
      { g with bounds := g.bounds ++ [(i, bound, abstract (known.substitute fun j => .var (j + 1)) t.shift)] }
    | _, _ => g
  abstract (a : Formula) (t : Term) : Formula :=
    match a with
    | .both a b => .both (abstract a t) (abstract b t)
    | .either a b => .either (abstract a t) (abstract b t)
    | .literal l => .literal { l with left := if l.left = t then .var 0 else l.left }
    | .member s i u => .member s i (if u = t then .var 0 else u)
    | .named s o d as ts => .named s o d as (ts.map fun u => if u = t then .var 0 else u)
    | a => a

/-- Matches an instance against another of the same definition. -/
def Guess.matchNamed (k : Knowledge) (g : Guess) : Formula → Formula → Option Guess
  | .named s _ d as ts, .named t _ e bs us =>
    if s = t ∧ d = e then (g.unifyAll k ts us).map fun g =>
      (as.zip bs).foldl (fun g (a, b) => g.matchType k .type a b) g
    else none
  | _, _ => none

/-- Blocks at an atom, with what is guessed put in. -/
def Guess.stop (g : Guess) (a : Formula) : Attempt (List Guess) := do
  block (a.substitute fun i => g.fill (.var i))
  return []

def Guess.literal (k : Knowledge) (g : Guess) (l : Literal) : Attempt (List Guess) := do
  let l := k.literal { l with left := g.fill l.left, right := g.fill l.right }
  if k.evident l then return [g]
  if k.evident l.not then return []
  match l.sign, l.relation, holeOf l.left with
  | true, .is (.head (.data c n)), some i =>
    return [{ g.bind i (.apply (.build c) ((List.range n).map (hole <| g.next + ·))) with next := g.next + n }]
  | true, .equal, _ =>
    match g.unify k l.left l.right with
    | some g => return [g]
    | none => g.stop (.literal l)
  | _, _, _ =>
    if hasHole l.left || hasHole l.right then return [{ g with pending := l :: g.pending }]
    if !(l.sign && l.relation matches .is _) && k.proves l then return [g]
    g.stop (.literal l)

/-- The ways to fill holes so that the formula seems to follow from the state. -/
partial def Guess.meet (s : State) (depth : Nat) (a : Formula) (g : Guess) : Attempt (List Guess) := do
  if !(← spend s) then return []
  let k := s.knowledge
  let orStop (found : List Guess) := if found.isEmpty then g.stop a else pure found
  match a with
  | .literal l => g.literal k l
  | .both a b => (·.take 8) <$> (← meet s depth a g).flatMapM (meet s depth b)
  | .either x y =>
    if s.facts.contains a then return [g]
    let left ← meet s depth x g
    if left.any fun h => h.values.length = g.values.length ∧ h.bounds.length = g.bounds.length ∧
      h.pending.length = g.pending.length then return left
    return left ++ (← meet s depth y g)
  | .some a => meet s depth (a.at (hole g.next)) { g with next := g.next + 1 }
  | .every _ => return [g]
  | .member sign i t =>
    if i ≥ firstHole then
      return [if sign then { g with bounds := g.bounds ++ [(i, .value, .equal (.var 0) t.shift)] } else g]
    orStop <| s.facts.filterMap fun
      | .member other j u => if sign = other ∧ i = j then g.unify k t u else none
      | _ => none
  | .owns _ x i v =>
    orStop <| s.chunks.filterMap fun
      | .owns _ y j u => if i = j then g.unifyAll k [x, v] [y, u] else none
      | _ => none
  | .shared _ x i type =>
    let known := s.facts.filterMap fun
      | .shared _ y j other => if i = j then (g.unify k x y).map (·.matchType k .exact type other) else none
      | _ => none
    if !known.isEmpty || !(← read).mayShare || depth = 0 then orStop known else
    orStop (← meet s (depth - 1) (.both (.owns true x i (hole g.next)) (type.at (hole g.next)))
      { g with next := g.next + 1 })
  | .named _ owning d types values =>
    let known := (if owning then s.chunks else s.facts).filterMap (g.matchNamed k a)
    -- A slice may be cut or joined from others, and so only their types tell anything.
    if d < 2 && known.isEmpty && (owning || (← read).mayShare) && !values.any (hasHole <| g.fill ·) then
      return [s.chunks.foldl (init := g) fun
        | g, .named _ _ 0 [other] (address :: _) =>
          if k.same [g.fill (values.headD .unit)] [address] then g.matchType k .type (types.headD .true) other else g
        | g, _ => g]
    let subject := k.normal (g.fill (values.headD .unit))
    if !known.isEmpty && (!owning || (holeOf subject).isSome) then return known
    let c ← read
    let folded ← if depth = 0 || !unfoldable a || (holeOf subject).isSome && c.isRecursive a then pure [] else
      (a.alternatives c.theory.definitions).flatMapM (meet s (depth - 1) · g)
    if !(known ++ folded).isEmpty then return known ++ folded
    discard (g.stop a)
    -- Another predicate of the subject may imply this one, at like arguments.
    if owning || !subject.isUnknown || hasHole subject then return []
    return s.facts.filterMap fun
      | .named true _ _ others us =>
        if us.length ≥ values.length then (g.unifyAll k values us).map fun g =>
          (types.zip others).foldl (fun g (a, b) => g.matchType k .type a b) g
        else none
      | _ => none

/-- Settles what was put off: equations first, then a bound for each hole that is still open. -/
partial def Guess.finish (k : Knowledge) (g : Guess) : Attempt (List Guess) := do
  let mut found := [{ g with pending := [] }]
  for l in g.pending.reverse do found ← found.flatMapM (·.literal k l)
  found.flatMapM fun h => do
    if h.pending.isEmpty then return [h]
    if h.values.length > g.values.length then return ← h.finish k
    let bounded := (h.pending.reverse.flatMap Literal.sums).filterMap h.solve
    if !bounded.isEmpty then return ← (bounded.take 2).flatMapM (·.finish k)
    match (h.pending.flatMap fun l => unknownsOf l.left ++ unknownsOf l.right).findSome? holeOf with
    | some i => (h.bind i (.int 0)).finish k
    | none => return [h]

def union : List Formula → Formula
  | [] => .false
  | [a] => a
  | a :: rest => .either a (union rest)

/-- The binders that a guess gives. A type is the union of its lower bounds, first without values. -/
def Guess.choices (k : Knowledge) (g : Guess) (values types : Nat) : List Choice :=
  let close (t : Term) := k.normal ((g.fill t).substitute fun i => if i ≥ firstHole then .unit else .var i)
  let type (singles : Bool) (i : Nat) :=
    let bounds (b : Bound) := (g.bounds.filter fun (j, c, _) => j = firstHole + i ∧ b = c).map (·.2.2)
    let types := ((bounds .type).flatMap Formula.disjuncts).filter (· ≠ .false)
    let own := (bounds .value).map (·.substitute (under fun i => if i ≥ firstHole then close (.var i) else .var i))
    (bounds .exact).headD (union (if singles || types.isEmpty then types ++ own else types).eraseDups)
  [false, true].map fun singles => ⟨(List.range values).map (close <| hole ·), (List.range types).map (type singles)⟩

instance : BEq Choice := ⟨fun a b => a.values == b.values && a.types == b.types⟩

def holes (values types : Nat) : Choice := ⟨(List.range values).map hole, (List.range types).map typeHole⟩

/-- Guesses binders that make a formula hold. It has `holes values types` in their place. -/
def guess (s : State) (values types : Nat) (a : Formula) (start : Guess := { next := values }) :
    Attempt (List Choice) := do
  if values = 0 ∧ types = 0 then return [⟨[], []⟩]
  let found ← (← Guess.meet s 10 a start).flatMapM (·.finish s.knowledge)
  let found := found.mergeSort (·.bounds.length ≤ ·.bounds.length)
  return (found.flatMap (·.choices s.knowledge values types)).eraseDups

end TypeHL.Search
