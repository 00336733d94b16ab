import TypeHL.Logic.Memory
import TypeHL.Meaning.Array
/-! The laws of slices: they split, join, widen and are shared, and a new array is one. -/
namespace TypeHL
variable {D : Definitions} {w : World} {h : Owned} {type : Property} {a : Value}

def Value.element (a : Value) (i : Int) : Value := .data .element [a, .int i]

/-- The elements from an index on, with these contents. -/
def Owned.elements (a : Value) (low : Int) : List Value → Owned
  | [] => 0
  | v :: rest => .one (a.element low) 0 v + Owned.elements a (low + 1) rest

theorem Owned.elements_append (low us vs) :
    elements a low (us ++ vs) = elements a low us + elements a (low + us.length) vs := by
  induction us generalizing low with
  | nil => simp [elements]
  | cons u us ih => simp [elements, ih, Owned.add_assoc, Int.add_assoc, Int.add_comm 1]

attribute [local simp] Formula.slice Formula.sharedSlice Formula.firstType Formula.isInt Formula.atMost
  Formula.less Literal.is Literal.holds Relation.holds Test.passes Term.element Term.int Operator.apply
  Formula.all

theorem Value.head_int {v : Value} : v.head = .int ↔ ∃ n, v = .int n := by cases v <;> simp [head]
@[simp] theorem listedTypes_zero (t ts) : listedTypes (t :: ts) 0 = t := rfl
@[simp] theorem Assertion.signed_true (a : Assertion) : a.signed true = a := rfl

theorem holds_slice (arrays : D.HaveArrays) (pure : ∀ v, (type v).Pure) {low high : Int} :
    Holds D w h (.named true true 0 (listedTypes [type]) [a, .int low, .int high]) ↔
      ∃ vs : List Value, high = low + vs.length ∧ h = .elements a low vs ∧ ∀ v ∈ vs, Holds D w 0 (type v) := by
  constructor
  · induction size : (high - low).toNat using Nat.strongRecOn generalizing low h with | _ _ ih
    intro p
    have p := (holds_named.1 p).2
    simp [arrays.1, sliceBody] at p
    obtain ⟨rfl, rfl⟩ | p := p
    · exact ⟨[], by simp [Owned.elements]⟩
    · obtain ⟨_, _, rfl, ordered, content⟩ := holds_both.1 p
      obtain ⟨rfl, less⟩ := holds_fact.1 ordered
      obtain ⟨v, body⟩ := holds_some.1 content
      obtain ⟨_, _, rfl, owns, others⟩ := holds_both.1 body
      obtain ⟨_, _, rfl, fits, tail⟩ := holds_both.1 others
      obtain rfl := fits.empty (pure v)
      obtain ⟨vs, e, rfl, all⟩ := ih _ (by omega) rfl tail
      exact ⟨v :: vs, by simp; omega, by simp [Owned.elements, (holds_owns.1 owns).2, Value.element],
        List.forall_mem_cons.2 ⟨fits, all⟩⟩
  · rintro ⟨vs, e, rfl, all⟩
    induction vs generalizing low with
    | nil => exact .named nofun (by simp [arrays.1, sliceBody, Owned.elements, e])
    | cons v vs ih =>
      refine .named nofun ?_
      simp [arrays.1, sliceBody, Owned.elements] at e all ⊢
      have := (Holds.fact (D := D) (w := w) (show low < high by omega)).both
        (.some (body := fun v => .both (.owns true (a.element low) 0 v) (.both (type v) _)) v
          (Holds.owns.both (all.1.both (ih (low := low + 1) (by omega) all.2))))
      exact .inr (by simpa [Value.element] using this)

theorem holds_sharedSlice (arrays : D.HaveArrays) {low high : Int} :
    Holds D w h (.named true false 1 (listedTypes [type]) [a, .int low, .int high]) ↔
      h = 0 ∧ ∀ i, low ≤ i → i < high → w.shares (a.element i) 0 type := by
  rw [holds_named]
  simp [arrays.2, sharedSliceBody, Assertion.not, Value.element]
  refine fun _ => ⟨fun all i _ _ => (all (.int i)).resolve_left (by simp [Value.head]; omega), fun all v => ?_⟩
  cases v <;> simp [Value.head]
  exact Classical.or_iff_not_imp_left.2 fun _ => all _ (by omega) (by omega)

theorem share_elements : ∀ (vs : List Value) (low : Int) w, (∀ v ∈ vs, Holds D w 0 (type v)) →
    After D false (fun w h => h = 0 ∧ ∀ i, low ≤ i → i < low + vs.length → w.shares (a.element i) 0 type)
      w (.elements a low vs)
  | [], _, _, _ => .now ⟨rfl, by simp; omega⟩
  | v :: vs, low, w, all => by
    obtain ⟨first, all⟩ := List.forall_mem_cons.1 all
    refine ((After.share first).frame _).bind id fun later _ le _ _ ⟨_, e, shared⟩ => ?_
    obtain ⟨_, nothing, shares⟩ := holds_shared.1 shared
    rw [e, nothing, Owned.zero_add]
    refine (share_elements vs (low + 1) later fun v m => (all v m).lasts le).map
      fun _ _ le _ p => ⟨p.1, fun i _ less => ?_⟩
    by_cases e : i = low
    · exact e ▸ le _ _ _ shares
    · exact p.2 i (by omega) (by simp at less; omega)

/-- A claim about a type, an address and three integers, which are variables 0 to 3. -/
def sliceClaim (left right : Formula) (exact : Bool) : Claim :=
  ⟨4, 1, .both (.isInt (.var 1)) (.both (.isInt (.var 2)) (.both (.isInt (.var 3)) left)), right, exact⟩

theorem sliceClaim_true {left right exact} (p : ∀ type a i j k w h, (∀ v, (type v).Pure) →
    Holds D w h (Formula.meaning (listedTypes [type]) (listed [a, .int i, .int j, .int k]) left) →
    After D exact (fun w h =>
      Holds D w h (Formula.meaning (listedTypes [type]) (listed [a, .int i, .int j, .int k]) right)) w h) :
    (sliceClaim left right exact).True D
  | ⟨[a, _, _, _], [type], _, _, pure⟩, w, h, holds => by
    simp [sliceClaim, holds_both, Value.head_int] at holds
    obtain ⟨_, _, rfl, ⟨rfl, i, rfl⟩, _, _, rfl, ⟨rfl, j, rfl⟩, _, _, rfl, ⟨rfl, k, rfl⟩, holds⟩ := holds
    simpa [sliceClaim] using p type a i j k w _ (pure _ (.head _)) holds

namespace Claim
private def part (low high : Nat) : Formula := .slice .firstType (.var 0) (.var low) (.var high)
private def sharedPart : Formula := .sharedSlice .firstType (.var 0) (.var 1) (.var 3)

def join := sliceClaim (.both (part 1 2) (part 2 3)) (part 1 3) true

def split := sliceClaim (.both (.atMost (.var 1) (.var 2)) (.both (.atMost (.var 2) (.var 3)) (part 1 3)))
  (.both (part 1 2) (part 2 3)) true

def shareSlice := sliceClaim (part 1 3) sharedPart false

def sharedElement := sliceClaim (.both (.atMost (.var 1) (.var 2)) (.both (.less (.var 2) (.var 3)) sharedPart))
  (.shared true (.element (.var 0) (.var 2)) 0 .firstType) true

/-- The laws of slices, for definitions that have them. -/
def ofSlices (D : Definitions) : List Claim :=
  if D.HaveArrays then [join, split, shareSlice, sharedElement] else []

theorem ofSlices_true (D) : ∀ c ∈ ofSlices D, c.True D := by
  unfold ofSlices; split; rotate_left; nofun
  rename_i arrays
  simp only [List.forall_mem_cons]
  refine ⟨?_, ?_, ?_, ?_, nofun⟩ <;> refine sliceClaim_true fun type a i j k w h pure p => ?_ <;>
    simp [part, sharedPart, holds_both, holds_slice arrays pure, holds_sharedSlice arrays] at p ⊢
  · obtain ⟨_, _, rfl, ⟨us, rfl, rfl, p⟩, vs, rfl, rfl, q⟩ := p
    exact .now ⟨us ++ vs, by simp; omega, (Owned.elements_append ..).symm, List.forall_mem_append.2 ⟨p, q⟩⟩
  · obtain ⟨_, _, rfl, ⟨rfl, _⟩, _, _, rfl, ⟨rfl, _⟩, vs, rfl, rfl, p⟩ := p
    obtain ⟨us, vs, rfl, rfl⟩ : ∃ us ws, vs = us ++ ws ∧ j = i + us.length :=
      ⟨vs.take (j - i).toNat, vs.drop (j - i).toNat, by simp, by simp; omega⟩
    obtain ⟨p, q⟩ := List.forall_mem_append.1 p
    exact .now ⟨_, _, by simp [Owned.elements_append], ⟨us, rfl, rfl, p⟩, vs, by simp; omega, rfl, q⟩
  · obtain ⟨vs, rfl, rfl, p⟩ := p
    exact share_elements vs i w p
  · obtain ⟨_, _, rfl, ⟨rfl, low⟩, _, _, rfl, ⟨rfl, high⟩, rfl, all⟩ := p
    exact .now ⟨by simp, all j low high⟩

end Claim

theorem Owned.count_replicate (n v c i u) : ∀ low : Int,
    (elements a low (List.replicate n v)).count c i u ≤ 1 ∧
    (0 < (elements a low (List.replicate n v)).count c i u →
      i = 0 ∧ u = v ∧ ∃ k, low ≤ k ∧ c = a.element k) := by
  induction n with
  | zero => simp [elements]
  | succ n ih =>
    intro low
    obtain ⟨most, only⟩ := ih (low + 1)
    simp only [List.replicate, elements, count_add, one]
    split
    · rename_i e
      refine ⟨Classical.byContradiction fun _ => ?_, fun _ => ⟨e.2.1, e.2.2, low, by omega, e.1⟩⟩
      obtain ⟨_, _, k, _, same⟩ := only (by omega)
      simp [e.1, Value.element] at same; omega
    · refine ⟨by omega, fun _ => ?_⟩
      obtain ⟨x, y, k, _, z⟩ := only (by omega)
      exact ⟨x, y, k, by omega, z⟩

/-- `array(n, v)`. -/
def Case.array : Case := ⟨0, 0, .both (.isInt (.var 0)) (.atMost (.int 0) (.var 0)),
  .both (.literal (.is (.head (.data .array 2)) (.var 0))) <| .both (.equal (.length (.var 0)) (.var 1)) <|
    .slice (.equal (.var 0) (.var 3)) (.field (.var 0) 0) (.int 0) (.var 1), .false⟩

theorem Case.array_met (arrays : D.HaveArrays) : Case.array.MetBy D 2 allocateArray := by
  intro as b w h n T V guard frame m ok
  obtain ⟨x, v, rfl⟩ := Case.two_arguments n
  simp [Case.array, holds_both, V, Value.head_int] at guard
  obtain ⟨_, _, rfl, ⟨rfl, length, rfl⟩, rfl, natural⟩ := guard
  clear n
  obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le (a := length) natural
  simp only [Owned.zero_add] at ok
  have old {c i} (has : m.Has c i) : ¬ (c.field 0 = .int m.next ∧ i = 0) := by
    rintro ⟨e, rfl⟩; simpa [e] using has.2
  have still {c i} (has : m.Has c i) : (c.field i).reading < (m.next + 1 : Nat) := by have := has.2; omega
  refine ⟨w, .elements (.int m.next) 0 (List.replicate n v), w.refl,
    ⟨fun c i u p => ?_, fun c i t s => ?_, ok.exactly⟩, ?_⟩
  · obtain ⟨most, only⟩ := Owned.count_replicate (a := .int m.next) n v c i u 0
    simp only [Owned.count_add] at p ⊢
    by_cases new : 0 < (Owned.elements (.int m.next) 0 (List.replicate n v)).count c i u
    · obtain ⟨rfl, rfl, k, _, rfl⟩ := only new
      have absent (has : m.Has ((Value.int m.next).element k) 0) := old has ⟨rfl, rfl⟩
      have := fun p => absent (ok.owned _ 0 u p).2.1
      exact ⟨by grind, ⟨rfl, by simp [Value.element, Value.field]; omega⟩, if_pos ⟨rfl, rfl⟩,
        fun t s => absent (ok.shared _ _ t s).1⟩
    · obtain ⟨one, has, content, rest⟩ := ok.owned c i u (by omega)
      exact ⟨by omega, ⟨has.1, still has⟩, (if_neg (old has)).trans content, rest⟩
  · obtain ⟨has, fits⟩ := ok.shared c i t s
    exact ⟨⟨has.1, still has⟩, by simpa only [if_neg (old has)] using fits⟩
  · simp [Case.post, Case.array, holds_both, V, Term.length, Value.head, Value.field]
    exact ⟨0, _, (Owned.zero_add _).symm, rfl, 0, _, (Owned.zero_add _).symm, rfl,
      (holds_slice arrays (by simp [Assertion.Pure])).2 ⟨_, by simp, rfl, by simp +contextual⟩⟩

/-- A slice of one type is a slice of a wider one. -/
theorem widen_slice (arrays : D.HaveArrays) {other : Property} {low high : Value}
    (pure : ∀ v, (type v).Pure) (wider : ∀ v, (other v).Pure)
    (integers : low.head = .int ∧ high.head = .int)
    (included : ∀ v, Holds D w 0 (type v) → Holds D w 0 (other v))
    (p : Holds D w h (.named true true 0 (listedTypes [type]) [a, low, high])) :
    Holds D w h (.named true true 0 (listedTypes [other]) [a, low, high]) := by
  obtain ⟨⟨_, rfl⟩, _, rfl⟩ := integers.imp Value.head_int.1 Value.head_int.1
  obtain ⟨vs, length, e, all⟩ := (holds_slice arrays pure).1 p
  exact (holds_slice arrays wider).2 ⟨vs, length, e, fun v m => included v (all v m)⟩

end TypeHL
