import TypeHL.Soundness
/-! The theorem is not empty: one program is correct by it, and its near copy is not correct. -/
namespace TypeHL.Examples

def holding (head : Head) (cell : Nat) : Formula :=
  .some (.both (.owns true (.var (cell + 1)) 0 (.var 0)) (.literal (.is (.head head) (.var 0))))

/-- `def stringify(c) req c.1 |-> before ens c.1 |-> Str = c.1 := str_of_int(c.1)`. -/
def stringify (before : Head) : Program where
  definitions _ := .false
  functions := [⟨1, [⟨0, 0, holding before 0, holding .str 1, .false⟩], some <|
    .on .normal (.read (.var 0) 0) <|
      .branch (.is (.head .int) (.var 0)) (.write (.var 1) 0 (.apply .print [.var 0])) .abort⟩]
  axioms := []
  claims := []

theorem assumes_nothing (before host) : (stringify before).Assumes host :=
  ⟨nofun, fun | 0, _, rfl, e => nomatch e⟩

def evidence : List Move :=
  let next (n : Nat) := List.replicate n Move.next
  let owned := [Move.side false, .call ⟨[.var 1], []⟩, .take 0, .next, .postpone]
  next 4 ++ [.side false, .side true] ++ owned ++ next 8 ++ owned ++
  next 2 ++ [.absurd] ++ next 2 ++ [.absurd] ++ next 7 ++
  [.witness (.apply .print [.var 1]), .next, .take 0, .look, .next, .next, .postpone] ++
  next 2 ++ [.absurd, .next]

/-- From an integer it is correct, since the checker confirms it. -/
theorem right (host) : (stringify .int).Correct host :=
  soundness (oracle := { moves := fun _ _ => evidence }) (by decide_cbv) (assumes_nothing ..)

def cell : Value := .data ⟨"Ref", [true]⟩ [.int 0]

theorem consistent (D) : Consistent D ⟨fun _ _ _ => False⟩ (.one cell 0 (.str "") + 0) ⟨fun _ _ => .str "", 1⟩ := by
  refine ⟨fun c i v p => ?_, nofun, nofun⟩
  obtain ⟨rfl, rfl, rfl⟩ : c = cell ∧ i = 0 ∧ v = .str "" := by
    simp only [Owned.add_zero, Owned.one] at p; grind
  exact ⟨by simp [Owned.one], ⟨by decide, by decide⟩, rfl, nofun⟩

theorem holds_text (D w T) : Holds D w (.one cell 0 (.str "")) ((holding .str 0).meaning T (listed [cell])) := by
  simp only [holding, Formula.meaning]
  exact .some (.str "") (holds_both.2 ⟨_, 0, (Owned.add_zero _).symm, by simp,
    by simp [Literal.is, Literal.holds, Relation.holds, Test.passes, Value.head]⟩)

/-- From a string it aborts. -/
theorem wrong (host) : ¬ (stringify .str).Correct host := by
  intro correct
  have := correct.2 1 0 _ rfl _ (.head _) [cell] ⟨[], [], rfl, rfl, nofun⟩ _ _ rfl
    (holds_text ..)
    0 _ (consistent _)
  simp [Program.call, stringify, Code.run, load, cell, Value.hasField, Value.head, Test.passes,
    Literal.is, Literal.holds, Relation.holds] at this

/-- So no evidence makes the checker confirm it. -/
theorem wrong_is_refused (oracle) : ¬ (check oracle (stringify .str)).all := fun confirmed =>
  wrong (fun _ _ _ => .abort) (soundness confirmed (assumes_nothing ..))

/-- Nor is every claim true: what is owned cannot be owned twice. -/
theorem false_claim (D) : ¬ Claim.True D ⟨1, 0, holding .str 0, .both (holding .str 0) (holding .str 0), false⟩ := by
  intro claim
  obtain ⟨_, _, _, _, e, _, _, holds⟩ := claim ⟨[cell], [], rfl, rfl, nofun⟩ _ _
    (holds_text ..)
    0 _ (consistent _)
  simp [holding, holds_both] at holds
  have := congrArg Owned.size e
  grind [Owned.one, Owned.size_add]

end TypeHL.Examples
