import TypeHL.Kernel.Step
/-! Evidence, which is a list of moves, and the function that replays it. -/
namespace TypeHL

inductive Move
  /-- The step that the task's form calls for. -/
  | next
  /-- Puts the sequent behind all others. -/
  | postpone
  | absurd
  | clash (fact : Nat)
  | splitLiteral (literal : Literal)
  | splitFact (fact : Nat)
  | splitChunk (chunk : Nat)
  | cutRule (rule : Rule)
  | useRule (rule : Nat) (value : Term)
  | useExactLaw (law : Nat) (choice : Choice)
  | transfer (cell : Term) (field : Nat) (type other : Formula) (value : Term)
  | pick (alternative : Nat)
  | witness (value : Term)
  | look
  | take (chunk : Nat)
  | share (cell : Term) (field : Nat) (content : Term) (type : Formula)
  | useLaw (law : Nat) (choice : Choice)
  | descend (aside : Nat) (choice : Choice)
  | widen (rule : Nat) (address low high : Term)
  | induct (field : Nat)
  | side (right : Bool)
  | call (choice : Choice)

variable {Θ : Theory}

namespace Step
variable (s : State)

/-- Puts the terms of a scope into a goal, one connective at a time. -/
def run (scope : List Term) (frames : List Formula) : (goal : Goal) → Option (Step Θ ⟨s, .run scope frames goal⟩)
  | .done => some <| close fun _ => trivial
  | .fail => some <| task .absurd fun _ p => p
  | .both a b => some <| pair (.run scope frames a) (.run scope frames b) fun _ p q => ⟨p, q⟩
  | .delay goal => some <| task (.run scope frames (goal ())) fun _ p => p
  | .push t goal => some <| task (.run (t.substitute (Term.listed scope) :: scope) frames goal) fun _ p => by
    simpa [Goal.Holds, listed_cons] using p
  | .leave goal => some <| task (.run (Term.listed scope 0 :: scope.drop 2) frames goal) fun {_ V _ _} _ p => by
    have (vs : List Value) : listed (vs.drop 2) = fun i => listed vs (i + 2) := by
      funext i; simp [listed, Nat.add_comm]
    simpa [Goal.Holds, listed_cons, Values.leave, this] using p
  | .assume a goal => some <| task (.give (a.substitute (Term.listed scope)) (.run scope frames goal))
    fun _ p => by simpa [Goal.Holds] using p
  | .require a goal =>
    some <| task (.need false (a.substitute (Term.listed scope)) (.later (.run scope frames goal)))
      fun _ p => by simpa [Goal.Holds] using p
  | .aside goal => some <| to ⟨{ s with chunks := [] }, .run scope (.all s.chunks :: frames) goal⟩
    fun {T V w _} here valid => ⟨_, here.chunks, valid T V w 0 here.pure
      { here.toHolds with chunks := by simp [Formula.all] } here.possible.none⟩
  | .resume goal =>
    match frames with
    | [] => none
    | frame :: outer => some <| task (.give frame (.run scope outer goal)) fun _ p => p
  | .either .. | .use .. => none

def call (scope : List Term) (frames : List Formula) (c : Case) (arguments hints next) (choice : Choice) :
    Option (Step Θ ⟨s, .run scope frames (.use c arguments hints next)⟩) :=
  let terms := arguments.map (Term.substitute (Term.listed scope)) ++ choice.values
  let receive way := Task.receive
    ((c.post way).instantiate (.var 0 :: terms.map Term.shift) (choice.types.map Formula.lift))
    scope frames (next way)
  if fits : choice.Fits c.values c.types then some <|
    task (.need false (c.guard.instantiate terms choice.types)
      (.later (.both (receive .normal) (receive .raised)))) fun {_ V _ _} here p => by
      refine ⟨choice.binders fits here.pure V, Need.weaken p ?_ fun w h p way v => ?_⟩
      · simp [terms, Choice.binders, Function.comp_def]
      · simp [receive, terms, listed_cons, Function.comp_def, Term.shift] at p
        cases way
        · simpa [Choice.binders] using p.1 v
        · simpa [Choice.binders] using p.2 v
        all_goals simp [Case.post, Given]
  else none

def next : (t : Task) → Option (Step Θ ⟨s, t⟩)
  | .done => some <| close fun _ => trivial
  | .empty =>
    if e : s.chunks = [] then some <| close fun here => by simpa [e, Formula.all] using here.chunks
    else none
  | .both a b => some <| pair a b fun _ p q => ⟨p, q⟩
  | .later t => some <| task t fun _ p => p
  | .descend _ t => some <| task t fun _ p _ => p
  | .pure a => pure s a
  | .need x (.both a b) t => some <| task (.need x a (.need x b t)) fun _ p => by
    simpa using Need.both p
  | .give a t => some (give s t a)
  | .run scope frames goal => run s scope frames goal
  | .receive post scope frames goal =>
    some <| fresh (fun n => .give (post.at (.var n)) (.run (.var n :: scope) frames goal)) fun p v => by
      obtain ⟨U, n, rfl, agree, b, p⟩ := p v
      simp [Task.bound, Nat.max_le] at b
      simpa [(agree.push _).formula b.1, agree.terms b.2.1, agree.formulas b.2.2, listed_cons] using p
  | _ => none

end Step

def Move.apply (Θ : Theory) (s : State) : Move → (t : Task) → Option (Step Θ ⟨s, t⟩)
  | .next, t => Step.next s t
  | .absurd, t => Step.absurd s t
  | .clash i, t => Step.clash s t i
  | .splitLiteral l, t => some (.splitLiteral s t l)
  | .splitFact i, t => Step.splitFact s t i
  | .splitChunk i, t => Step.splitChunk s t i
  | .cutRule r, t => some (.cutRule s t r)
  | .useRule i value, t => Step.useRule s t i value
  | .useExactLaw i c, t => Step.useExactLaw s t i c
  | .transfer cell field type other value, t => some (.transfer s t cell field type other value)
  | .pick i, t => Step.refine s i .unit t
  | .witness value, t => Step.refine s 0 value t
  | .look, .need x a t => some (.look s t x a)
  | .take i, .need x a t => Step.take s t x a i
  | .share cell field content type, .need false a t => Step.share s t a cell field content type
  | .useLaw i c, .need x a t => Step.useLaw s t x a i c
  | .descend i c, .descend law (.need x a t) => Step.descend s t law x a i c
  | .widen i address low high, t => Step.widen s t i address low high
  | .induct i, .rule r => some (.induct s r i)
  | .side false, .run scope frames (.either _ a _) => some (.task (.run scope frames a) fun _ => .inl)
  | .side true, .run scope frames (.either _ _ b) => some (.task (.run scope frames b) fun _ => .inr)
  | .call choice, .run scope frames (.use c arguments hints after) =>
    Step.call s scope frames c arguments hints after choice
  | _, _ => none

/-- Whether the moves, each on the first sequent that is open, leave none open. -/
def replay (Θ : Theory) : List Move → List Sequent → Bool
  | _, [] => true
  | [], _ :: _ => false
  | .postpone :: moves, s :: rest => replay Θ moves (rest ++ [s])
  | move :: moves, s :: rest =>
    match move.apply Θ s.state s.task with
    | some step => replay Θ moves (step.premises ++ rest)
    | none => false

theorem replay_sound (laws : Θ.True) {moves sequents} :
    replay Θ moves sequents → ∀ s ∈ sequents, s.Valid Θ.definitions := by
  fun_induction replay Θ moves sequents
  case case4 step _ ih =>
    intro ok
    have all := List.forall_mem_append.1 (ih ok)
    exact List.forall_mem_cons.2 ⟨step.sound laws all.1, all.2⟩
  all_goals grind

end TypeHL
