import TypeHL.Logic.Slices
/-! The Hoare rules, as a function from code to what must be proved of it, and their soundness. -/
namespace TypeHL

/-- The assertion can be taken from what is owned, and the condition holds of the rest. -/
def Need (D : Definitions) (exact : Bool) (a : Assertion) (P : Condition) : Condition :=
  After D exact fun w h => ∃ taken rest, h = taken + rest ∧ Holds D w taken a ∧ P w rest

/-- The condition holds once the assertion is added, now or after more sharing. -/
def Given (D : Definitions) (a : Assertion) (P : Condition) : Condition := fun w h =>
  ∀ later k, w ≤ later → Holds D later k a → Possible D later (h + k) → P later (h + k)

/-- What remains to be proved from a point of a body. -/
inductive Goal
  | done | fail
  | both (left right : Goal)
  /-- If `reluctant`, the right side loses knowledge, and is tried last. -/
  | either (reluctant : Bool) (left right : Goal)
  /-- Built on demand, since paths may be exponentially many. -/
  | delay (goal : Unit → Goal)
  | push (value : Term) (goal : Goal)
  /-- Variable 1 goes out of scope. -/
  | leave (goal : Goal)
  | assume (fact : Formula) (goal : Goal)
  | require (claim : Formula) (goal : Goal)
  /-- Sets aside all that is owned, as the frame of a loop. -/
  | aside (goal : Goal)
  /-- Takes back the frame that was set aside last. -/
  | resume (goal : Goal)
  /-- The rules Call and Frame, for one case and one choice of its binders. -/
  | use (case : Case) (arguments : List Term) (hints : List Hint) (next : Exit → Goal)

def Values.leave (V : Values) : Values := Values.push (fun i => V (i + 2)) (V 0)

/-- `L` lists the frames that are set aside. -/
def Goal.Holds (D : Definitions) (T : Types) (L : List Assertion) (V : Values) : Goal → Condition
  | .done => fun _ _ => True
  | .fail => fun _ _ => False
  | .both a b => fun w h => a.Holds D T L V w h ∧ b.Holds D T L V w h
  | .either _ a b => fun w h => a.Holds D T L V w h ∨ b.Holds D T L V w h
  | .delay goal => (goal ()).Holds D T L V
  | .push t goal => goal.Holds D T L (V.push (t.value V))
  | .leave goal => goal.Holds D T L V.leave
  | .assume a goal => Given D (a.meaning T V) (goal.Holds D T L V)
  | .require a goal => Need D false (a.meaning T V) (goal.Holds D T L V)
  | .aside goal => fun w h => ∃ frame, TypeHL.Holds D w h frame ∧ goal.Holds D T (frame :: L) V w 0
  | .resume goal => Given D (L.headD (.fact False)) (goal.Holds D T L.tail V)
  | .use c arguments _ next => fun w h => ∃ b : Binders c.values c.types,
    let U : Values := listed (arguments.map (Term.value V) ++ b.vs)
    Need D false (c.guard.meaning (listedTypes b.ts) U) (fun w h => ∀ way v,
      Given D ((c.post way).meaning (listedTypes b.ts) (U.push v))
        ((next way).Holds D T L (V.push v)) w h) w h

def Goal.useAny (arguments : List Term) (hints : List Hint) (next : Exit → Goal) : List Case → Goal
  | [] => .fail
  | c :: rest => .either false (.use c arguments hints next) (useAny arguments hints next rest)

/-- Code may name only the `n` variables that a run has, and no binder. -/
def Goal.scoped (n : Nat) (terms : List Term) (goal : Goal) : Goal :=
  if ∀ t ∈ terms, t.bound ≤ n then goal else .fail

/-- What makes the code safe, and each of its exits meet `next`. -/
def Code.goal (arrays : Bool) (functions : List Function) (n : Nat) (next : Exit → Goal) : Code → Goal
  | .exit way t => .scoped n [t] (.push t (.delay fun _ => next way))
  | .abort => .fail
  | .on way first second => first.goal arrays functions n fun taken =>
    if taken = way then second.goal arrays functions (n + 1) fun last => .leave (next last) else next taken
  | .branch l yes no => .scoped n [l.left, l.right]
    (.both (.assume (.literal l) (yes.goal arrays functions n next))
      (.assume (.literal l.not) (no.goal arrays functions n next)))
  | .allocate c fields => .scoped n fields (.useAny fields [] next [.allocation c])
  | .read t i => .scoped n [t] (.either true
    (.useAny [t] [] next [.readImmutable i, .readOwned i, .readShared i])
    (.useAny [t] [] next [.readUnknown i]))
  | .write t i v => .scoped n [t, v] (.useAny [t, v] [] next [.writeOwned i, .writeShared i])
  | .call f arguments hints =>
    match functions[f]? with
    | some callee =>
      if arguments.length = callee.arity then .scoped n arguments (.useAny arguments hints next callee.cases)
      else .fail
    | none => .fail
  | .array length content =>
    if arrays then .scoped n [length, content] (.useAny [length, content] [] next [.array]) else .fail
  | .loop invariant body => .require invariant <| .aside <| .assume invariant <|
    body.goal arrays functions n fun way =>
      if way = .normal then .require (invariant.substitute fun i => .var (i + 1)) .done else .resume (next way)
  | .cast claim code => .require claim (.assume claim (code.goal arrays functions n next))

variable {D : Definitions} {T : Types} {L : List Assertion} {V U : Values} {w : World} {h : Owned} {P : Condition}

theorem Given.now {a} (p : Given D a P w h) (ok : Possible D w h) (holds : Holds D w 0 a) : P w h := by
  simpa using p w 0 w.refl holds (by simpa using ok)

theorem Given.back {a taken} (p : Given D a P w h) (ok : Possible D w (taken + h))
    (holds : Holds D w taken a) : P w (taken + h) := by
  rw [Owned.add_comm] at ok ⊢; exact p w taken w.refl holds ok

theorem Goal.of_scoped {n ts goal} (agree : Agree n U V) (p : (Goal.scoped n ts goal).Holds D T L V w h) :
    ts.map (Term.value U) = ts.map (Term.value V) ∧ goal.Holds D T L V w h := by
  unfold Goal.scoped at p; split at p
  · exact ⟨agree.terms ‹_›, p⟩
  · cases p

theorem Goal.useAny_safe {arguments hints next procedure} : ∀ {cases},
    (Goal.useAny arguments hints next cases).Holds D T L V w h →
    (∀ c ∈ cases, c.MetBy D arguments.length procedure) →
    Safe D (procedure (arguments.map (Term.value V))) (fun way v => (next way).Holds D T L (V.push v)) w h
  | _ :: _, .inr p, met => useAny_safe p fun c m => met c (.tail _ m)
  | c :: _, .inl ⟨b, p⟩, met => by
    refine After.safe p fun later _ _ ⟨taken, rest, e, guard, after⟩ => e ▸ ?_
    exact (met c (.head _) _ b later taken (by simp) guard).frame fun way v last got le ok post =>
      .now (Given.back (fun l k le' => after way v l k (World.trans le le')) ok post)

/-- The rule Loop: each turn that ends normally gives the invariant back, beside the frame. -/
theorem Safe.iterate {turn} {invariant : Condition} {post : Exit → Value → Condition} {rest : Owned}
    (step : ∀ w k, invariant w k → Safe D turn (fun way v w all =>
      if way = .normal then ∃ k, all = k + rest ∧ invariant w k else post way v w all) w (k + rest))
    (turns) : ∀ {w k}, invariant w k → Safe D (TypeHL.iterate turn turns) post w (k + rest) := by
  induction turns with
  | zero => intro _ _ _ _ _ _; trivial
  | succ turns ih =>
    intro w k holds frame m ok
    have first := step w k holds frame m ok
    simp only [TypeHL.iterate]
    cases result : turn m <;> simp only [result] at first ⊢
    rename_i way v m'
    obtain ⟨later, _, le, ok, p⟩ := first
    cases way <;> simp only [reduceCtorEq, if_true, if_false] at p ⊢
    · obtain ⟨k, rfl, p⟩ := p
      have after := ih p frame m' ok
      split at after <;> try trivial
      obtain ⟨last, k, le', rest⟩ := after
      exact ⟨last, k, World.trans le le', rest⟩
    all_goals exact ⟨later, _, le, ok, p⟩

/-- Soundness of the Hoare rules: code whose goal holds is safe, if what it calls is. -/
theorem Code.goal_safe {functions : List Function} {call : Nat → Procedure} {arrays : Bool} {turns}
    (defined : arrays → D.HaveArrays)
    (met : ∀ (i : Nat) (f : Function), functions[i]? = some f → f.MetBy D (call i)) (code : Code) :
    ∀ {n next L V U w h}, Agree n U V → (code.goal arrays functions n next).Holds D T L V w h →
      Safe D (code.run call turns U) (fun way v => (next way).Holds D T L (V.push v)) w h := by
  induction code <;> intro n next L V U w h agree p <;> simp only [Code.goal] at p
  case exit way t =>
    obtain ⟨e, p⟩ := Goal.of_scoped agree p
    simp at e
    exact fun frame m ok => ⟨w, h, w.refl, ok, e ▸ p⟩
  case abort => cases p
  case on way first second x y =>
    intro frame m ok
    have before := x agree p frame m ok
    simp only [Code.run]
    cases result : first.run call turns U m <;> simp only [result] at before ⊢
    rename_i taken v m'
    obtain ⟨later, k, le, ok, p⟩ := before
    by_cases same : taken = way <;> simp only [same, if_true, if_false] at p ⊢
    · have after := y (agree.push v) p frame m' ok
      split at after <;> try trivial
      obtain ⟨last, k, le', rest⟩ := after
      exact ⟨last, k, World.trans le le', rest⟩
    · exact ⟨later, k, le, ok, p⟩
  case branch l yes no x y =>
    obtain ⟨e, p, q⟩ := Goal.of_scoped agree p
    have same : l.holds U = l.holds V := by simp at e; simp [Literal.holds, e]
    intro frame m ok
    cases test : l.holds V <;> simp only [Code.run, same, test]
    · exact y agree (Given.now q ⟨m, ok.drop⟩ (by simp [test])) frame m ok
    · exact x agree (Given.now p ⟨m, ok.drop⟩ (by simp [test])) frame m ok
  case allocate c fields =>
    obtain ⟨e, p⟩ := Goal.of_scoped agree p
    exact (e ▸ Goal.useAny_safe (procedure := TypeHL.allocate c) p (by simp [Case.allocation_met]) :)
  case read t i =>
    obtain ⟨e, p | p⟩ := Goal.of_scoped agree p
    all_goals exact (e ▸ Goal.useAny_safe (procedure := load i) p (by
      simp [Case.readOwned_met, Case.readShared_met, Case.readImmutable_met, Case.readUnknown_met]) :)
  case write t i v =>
    obtain ⟨e, p⟩ := Goal.of_scoped agree p
    exact (e ▸ Goal.useAny_safe (procedure := store i) p (by
      simp [Case.writeOwned_met, Case.writeShared_met]) :)
  case call f arguments hints =>
    split at p; rotate_left; cases p
    split at p; rotate_left; cases p
    rename_i callee found arity
    obtain ⟨e, p⟩ := Goal.of_scoped agree p
    exact (e ▸ Goal.useAny_safe (procedure := call f) p (arity ▸ met f callee found) :)
  case array length content =>
    split at p; rotate_left; cases p
    obtain ⟨e, p⟩ := Goal.of_scoped agree p
    exact (e ▸ Goal.useAny_safe (procedure := allocateArray) p (by simpa using Case.array_met (defined ‹_›)) :)
  case loop invariant body x =>
    refine After.safe p fun start _ _ ⟨taken, rest, e, holds, aside, framed, p⟩ => e ▸ ?_
    refine Safe.iterate (invariant := fun w k => start ≤ w ∧ Holds D w k (invariant.meaning T V))
      (fun later k ⟨le, holds⟩ => .possible fun ok => ?_) _ ⟨start.refl, holds⟩
    have turn := x agree (by simpa using p later k le holds (by simpa using ok.drop))
    refine turn.frame fun way v last got after ok q => ?_
    have le := World.trans le after
    split at q <;> simp only [*, if_true, if_false]
    · refine fun frame m consistent => ?_
      obtain ⟨final, _, lost, le', rfl, _, c, kept, left, rfl, holds, _⟩ := q (rest + frame) m consistent.as
      exact ⟨final, kept + rest, left + lost, le', by ac_rfl, nofun, Consistent.drop (k := left) c.as,
        kept, rfl, World.trans le le', by simpa using holds⟩
    · exact .now (q last rest last.refl (framed.lasts le) ok)
  case cast claim code x =>
    refine After.safe p fun later _ _ ⟨taken, rest, e, holds, p⟩ => e ▸ ?_
    exact .possible fun ok => x agree (Given.back p ok holds)

end TypeHL
