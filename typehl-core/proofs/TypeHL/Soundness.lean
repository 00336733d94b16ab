import TypeHL.Kernel.Replay
/-! The checker, and the theorem about it. -/
namespace TypeHL

/-- Proposes evidence, and claims that may help. Nothing is assumed of it. -/
structure Oracle where
  moves : Theory → Sequent → List Move
  /-- For the whole program. -/
  common : List Claim := []
  /-- For the claim, or the function, at each position. -/
  forClaim : Nat → List Claim := fun _ => []
  forFunction : Nat → List Claim := fun _ => []

def variables (n : Nat) : List Term := (List.range n).map .var

def Claim.sequent (c : Claim) : Sequent := ⟨{}, .give c.left (.descend c (.need c.exact c.right
  (if c.exact then .empty else .done)))⟩

def Case.sequent (c : Case) (arrays : Bool) (functions : List Function) (arity : Nat) (body : Code) : Sequent :=
  ⟨{}, .give c.guard (.run (variables (arity + c.values)) []
    (body.goal arrays functions arity fun way => .require (c.post way) .done))⟩

def proves (oracle : Oracle) (Θ : Theory) (s : Sequent) : Bool := replay Θ (oracle.moves Θ s) [s]

def Theory.add (Θ : Theory) (confirmed : Bool) (c : Claim) : Theory :=
  { Θ with laws := if confirmed then c :: Θ.laws else Θ.laws }

/-- Adds each of the claims that can be proved. -/
def Theory.learn (oracle : Oracle) (Θ : Theory) (claims : List Claim) : Theory :=
  claims.foldl (fun Θ c => Θ.add (proves oracle Θ c.sequent) c) Θ

/-- Whether a function's body meets each of its cases, if what it calls meets its own. -/
def Function.confirmed (f : Function) (oracle : Oracle) (Θ : Theory) (functions : List Function) : Bool :=
  f.body.all fun body => f.cases.all fun c =>
    proves oracle Θ (c.sequent Θ.definitions.HaveArrays functions f.arity body)

/-- Checks claims in order. Each that is confirmed is a law from then on. -/
def Theory.extend (oracle : Oracle) (Θ : Theory) (position : Nat) : List Claim → Theory × List Bool
  | [] => (Θ, [])
  | c :: rest =>
    let confirmed := proves oracle (Θ.learn oracle (oracle.forClaim position)) c.sequent
    let (last, answers) := (Θ.add confirmed c).extend oracle (position + 1) rest
    (last, confirmed :: answers)

/-- For each claim and each function, whether it is confirmed. -/
structure Answers where
  claims : List Bool
  functions : List Bool

def Program.theory (p : Program) : Theory := ⟨p.definitions, p.axioms ++ Claim.ofSlices p.definitions⟩

/-- The checker. -/
def check (oracle : Oracle) (p : Program) : Answers :=
  let (Θ, claims) := (p.theory.learn oracle oracle.common).extend oracle 0 p.claims
  ⟨claims, p.functions.mapIdx fun i f => f.confirmed oracle (Θ.learn oracle (oracle.forFunction i)) p.functions⟩

variable {Θ : Theory} {D : Definitions} {oracle : Oracle}

theorem proves_given (laws : Θ.True) {a t} (p : proves oracle Θ ⟨{}, .give a t⟩) {T V w h}
    (pure : Types.Pure T) (holds : Holds Θ.definitions w h (a.meaning T V))
    (ok : Possible Θ.definitions w h) : t.Holds Θ.definitions T V w h := by
  have := replay_sound laws p _ (.head _) T V w 0 pure
    ⟨⟨nofun, nofun⟩, nofun, by simp [Formula.all], nofun⟩ ok.none w h w.refl holds (by simpa using ok)
  simpa using this

theorem Claim.confirmed_true (laws : Θ.True) {c : Claim} (p : proves oracle Θ c.sequent) :
    c.True Θ.definitions := by
  intro b w h
  induction size : h.size using Nat.strongRecOn generalizing b w h with | _ _ ih
  refine fun holds => After.possible fun ok => ?_
  have := proves_given laws p b.types_pure holds ok fun b w k less => ih _ (size ▸ less) b w k rfl
  intro frame m consistent
  obtain ⟨later, _, lost, le, rfl, exact, ok, taken, rest, rfl, holds, left⟩ := this frame m consistent
  refine ⟨later, taken, rest + lost, le, by ac_rfl, fun e => ?_, Consistent.drop (k := rest) ok.as, holds⟩
  simp [e] at left; simp [exact e, left]

/-- The theory has these definitions, and only true laws. -/
def Theory.Sound (Θ : Theory) (D : Definitions) : Prop := Θ.definitions = D ∧ Θ.True

theorem Theory.Sound.claim (sound : Θ.Sound D) {c : Claim} (p : proves oracle Θ c.sequent) : c.True D :=
  sound.1 ▸ Claim.confirmed_true sound.2 p

theorem Theory.Sound.add (sound : Θ.Sound D) {confirmed : Bool} {c : Claim} (p : confirmed → c.True D) :
    (Θ.add confirmed c).Sound D := by
  obtain ⟨rfl, laws⟩ := sound
  cases confirmed
  · exact ⟨rfl, laws⟩
  · exact ⟨rfl, List.forall_mem_cons.2 ⟨p rfl, laws⟩⟩

theorem Theory.Sound.learn (sound : Θ.Sound D) (oracle claims) : (Θ.learn oracle claims).Sound D :=
  List.foldlRecOn (motive := (Theory.Sound · D)) claims _ sound fun _ sound _ _ => sound.add sound.claim

theorem Theory.Sound.extend (sound : Θ.Sound D) (oracle n claims) :
    (Θ.extend oracle n claims).1.Sound D ∧ ∀ (i : Nat) (c : Claim), claims[i]? = some c →
      (Θ.extend oracle n claims).2[i]? = some true → c.True D := by
  induction claims generalizing Θ n with
  | nil => exact ⟨sound, by simp⟩
  | cons c rest ih =>
    have now := (sound.learn oracle (oracle.forClaim n)).claim (oracle := oracle) (c := c)
    obtain ⟨last, all⟩ := ih (sound.add now) (n + 1)
    exact ⟨last, fun | 0 => by simpa [Theory.extend] using now | i + 1 => by simpa [Theory.extend] using all i⟩

/-- The rules Spec-Case and Spec-Ens. -/
theorem Function.confirmed_meets (laws : Θ.True) {f : Function} {functions body turns} {call : Nat → Procedure}
    (p : f.confirmed oracle Θ functions) (e : f.body = some body)
    (met : ∀ (i : Nat) (g : Function), functions[i]? = some g → g.MetBy Θ.definitions (call i)) :
    f.MetBy Θ.definitions fun arguments => body.run call turns (listed arguments) := by
  intro c m arguments b w h arity T V guard
  simp [Function.confirmed, e] at p
  refine Safe.possible fun ok => ?_
  have goal := proves_given laws (p c m) b.types_pure guard ok
  have scope : (variables (f.arity + c.values)).map (Term.value V) = arguments ++ b.vs := by
    apply List.ext_getElem <;> simp +contextual [variables, V, listed, arity, b.hasValues]
  simp only [Task.Holds, scope] at goal
  have agree : Agree f.arity (listed arguments) V := fun i less => by
    simp [V, listed, List.getElem?_append_left (arity ▸ less)]
  rw [← h.add_zero]
  refine (body.goal_safe (by simp) met agree goal).frame fun way v later got _ _ p => ?_
  rw [Owned.add_zero]
  intro frame m consistent
  obtain ⟨last, _, lost, le, rfl, _, ok, taken, rest, rfl, holds, _⟩ := p frame m consistent
  exact ⟨last, taken, rest + lost, le, by ac_rfl, nofun, Consistent.drop (k := rest) ok.as, holds⟩

variable {p : Program}

theorem Program.start (axioms : ∀ c ∈ p.axioms, c.True p.definitions) (oracle : Oracle) :
    (p.theory.learn oracle oracle.common).Sound p.definitions :=
  Theory.Sound.learn (Θ := p.theory) ⟨rfl, List.forall_mem_append.2 ⟨axioms, Claim.ofSlices_true _⟩⟩ ..

/-- One answer: a claim that is confirmed is true, given the axioms. -/
theorem check_claim (axioms : ∀ c ∈ p.axioms, c.True p.definitions) {i : Nat} {c : Claim}
    (e : p.claims[i]? = some c) (confirmed : (check oracle p).claims[i]? = some true) :
    c.True p.definitions := ((p.start axioms oracle).extend oracle 0 p.claims).2 i c e confirmed

/-- One answer: the body of a function that is confirmed meets its specification, given the axioms,
whenever the functions that it can call meet theirs. -/
theorem check_function (axioms : ∀ c ∈ p.axioms, c.True p.definitions) {i : Nat} {f : Function} {body turns}
    (e : p.functions[i]? = some f) (has : f.body = some body)
    (confirmed : (check oracle p).functions[i]? = some true) {call : Nat → Procedure}
    (met : ∀ (j : Nat) (g : Function), p.functions[j]? = some g → g.MetBy p.definitions (call j)) :
    f.MetBy p.definitions fun arguments => body.run call turns (listed arguments) := by
  obtain ⟨same, laws⟩ := ((p.start axioms oracle).extend oracle 0 p.claims).1.learn oracle (oracle.forFunction i)
  have := Function.confirmed_meets (oracle := oracle) (functions := p.functions) (call := call) (turns := turns) laws
    (by simpa [check, e] using confirmed) has
  rw [same] at this
  exact this met

def Answers.all (a : Answers) : Bool := a.claims.all id && a.functions.all id

theorem Theory.extend_length (n claims) : (Θ.extend oracle n claims).2.length = claims.length := by
  induction claims generalizing Θ n <;> simp [extend, *]

/-- **Soundness.** If the checker confirms every declaration, then, given the program's assumptions,
every claim is true, no call that meets a guard aborts, and each outcome meets its postcondition. -/
theorem soundness (confirmed : (check oracle p).all) {host} (assumed : p.Assumes host) :
    p.Correct host := by
  have every {answers : List Bool} {i} (all : answers.all id) (less : i < answers.length) :
      answers[i]? = some true := by
    simpa [less] using List.all_eq_true.1 all _ (List.getElem_mem less)
  obtain ⟨claims, functions⟩ := (Bool.and_eq_true ..).mp confirmed
  constructor
  · intro c m
    obtain ⟨i, less, rfl⟩ := List.getElem_of_mem m
    exact check_claim assumed.1 (List.getElem?_eq_getElem less)
      (every claims (by simpa [check, Theory.extend_length] using less))
  · intro fuel
    induction fuel with
    | zero => intro _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _; trivial
    | succ fuel ih =>
      intro i f e c m arguments b w h arity T V guard frame memory
      simp only [Program.call, e, arity, ne_eq, not_true, if_false]
      cases has : f.body with
      | none => exact assumed.2 i f e has c m arguments b w h arity guard frame memory
      | some body =>
        have less := (List.getElem?_eq_some_iff.1 e).1
        exact check_function assumed.1 e has (every functions (by simpa [check] using less)) ih
          c m arguments b w h arity guard frame memory

end TypeHL
