import TypeHL.Logic.Syntax
/-! Integer arithmetic: Fourier-Motzkin elimination, with cuts, splits of `!=`, and products. -/
namespace TypeHL

/-- A constant plus multiples of the readings of terms. As a constraint, it is at least 0. -/
structure Sum where
  parts : List (Term × Int)
  constant : Int
  deriving DecidableEq, Inhabited

namespace Sum

def total (V : Values) : List (Term × Int) → Int
  | [] => 0
  | (t, k) :: rest => k * (t.value V).reading + total V rest

def value (V : Values) (s : Sum) : Int := total V s.parts + s.constant

def insert (t : Term) (k : Int) : List (Term × Int) → List (Term × Int)
  | [] => if k = 0 then [] else [(t, k)]
  | (u, j) :: rest =>
    if t = u then if j + k = 0 then rest else (u, j + k) :: rest else (u, j) :: insert t k rest

theorem total_insert (V t k ps) : total V (insert t k ps) = k * (t.value V).reading + total V ps := by
  fun_induction insert t k ps <;> simp only [total] <;> grind

def of (n : Int) : Sum := ⟨[], n⟩
def atom (t : Term) : Sum := ⟨[(t, 1)], 0⟩

/-- `a + k * b`. -/
def plus (a : Sum) (k : Int) (b : Sum) : Sum :=
  ⟨b.parts.foldr (fun p => insert p.1 (k * p.2)) a.parts, a.constant + k * b.constant⟩

@[simp] theorem value_of (V n) : (of n).value V = n := by simp [of, value, total]
@[simp] theorem value_atom (V t) : (atom t).value V = (t.value V).reading := by
  simp [atom, value, total]

@[simp] theorem value_plus (V) (a b : Sum) (k) : (a.plus k b).value V = a.value V + k * b.value V := by
  obtain ⟨ps, c⟩ := b
  simp only [plus, value]
  induction ps <;> simp only [List.foldr, total, total_insert] <;> grind

theorem value_constant {V} {s : Sum} (h : s.parts = []) : s.value V = s.constant := by
  simp [value, h, total]

/-- Divides by the common factor of the coefficients, and rounds the constant down. -/
def cut (s : Sum) : Sum :=
  let g := Int.ofNat (s.parts.foldl (fun g p => Nat.gcd g p.2.natAbs) 0)
  if 1 < g ∧ ∀ p ∈ s.parts, g ∣ p.2 then ⟨s.parts.map fun p => (p.1, p.2 / g), s.constant / g⟩ else s

theorem cut_sound {V} {s : Sum} (h : 0 ≤ s.value V) : 0 ≤ s.cut.value V := by
  unfold cut; extract_lets g; clear_value g
  split; rotate_left; exact h
  rename_i divides
  have key : ∀ ps : List (Term × Int), (∀ p ∈ ps, g ∣ p.2) →
      total V ps = g * total V (ps.map fun p => (p.1, p.2 / g)) := by
    intro ps; induction ps with
    | nil => simp [total]
    | cons p ps ih =>
      intro all
      have := Int.mul_ediv_cancel' (all p (by simp))
      have := ih fun q m => all q (by simp [m])
      simp only [List.map, total]; grind
  simp only [value, key _ divides.2] at h ⊢
  have := Int.ediv_nonneg h (show 0 ≤ g by omega)
  rwa [Int.add_comm, Int.add_mul_ediv_left _ _ (by omega), Int.add_comm] at this

def coefficient (s : Sum) (t : Term) : Int := (s.parts.lookup t).getD 0

/-- The term whose elimination makes the fewest constraints. -/
def cheapest (sums : List Sum) : Option Term :=
  let tally (counts : Array (Term × Int × Int)) (part : Term × Int) :=
    let add (c : Term × Int × Int) := if part.2 > 0 then (c.1, c.2.1 + 1, c.2.2) else (c.1, c.2.1, c.2.2 + 1)
    match counts.findIdx? (·.1 = part.1) with
    | some i => counts.modify i add
    | none => counts.push (add (part.1, 0, 0))
  let cost (c : Term × Int × Int) := c.2.1 * c.2.2 - c.2.1 - c.2.2
  let counts := sums.foldl (fun counts s => s.parts.foldl tally counts) #[]
  (counts.foldl (fun best c => if best.all (cost c < cost ·) then some c else best) none).map (·.1)

/-- Drops each constraint that another implies by its constant alone. -/
def prune (sums : List Sum) : List Sum :=
  let implies (a b : Sum) := a.constant ≤ b.constant && a.parts.length = b.parts.length &&
    a.parts.all fun p => b.parts.any fun q => p.2 = q.2 && p.1 = q.1
  sums.foldl (fun kept s => if kept.any (implies · s) then kept else s :: kept.filter (!implies s ·)) []

theorem prune_subset (sums : List Sum) : ∀ s ∈ prune sums, s ∈ sums :=
  List.foldlRecOn (motive := fun kept : List Sum => ∀ s ∈ kept, s ∈ sums) sums _ nofun (by grind)

def eliminate (t : Term) (sums : List Sum) : List Sum :=
  sums.filter (fun s => s.coefficient t = 0 ∧ !s.parts.isEmpty) ++
  (sums.filter (·.coefficient t > 0)).flatMap fun a => (sums.filter (·.coefficient t < 0)).map fun b =>
    (((of 0).plus (b.coefficient t).natAbs a).plus (a.coefficient t).natAbs b).cut

def Met (V : Values) (sums : List Sum) : Prop := ∀ s ∈ sums, 0 ≤ s.value V

theorem Met.eliminate {V sums} (h : Met V sums) (t) : Met V (eliminate t sums) := by
  intro s m
  simp only [Sum.eliminate, List.mem_append, List.mem_filter, List.mem_flatMap, List.mem_map] at m
  obtain ⟨m, _⟩ | ⟨a, ⟨ma, _⟩, b, ⟨mb, _⟩, rfl⟩ := m
  · exact h s m
  · apply cut_sound; simp only [value_plus, value_of, Int.zero_add]
    exact Int.add_nonneg (Int.mul_nonneg (by omega) (h a ma)) (Int.mul_nonneg (by omega) (h b mb))

def infeasible : Nat → List Sum → Bool
  | 0, _ => false
  | fuel + 1, sums =>
    sums.any (fun s => s.parts.isEmpty && s.constant < 0) ||
    match cheapest sums with
    | some t => sums.length < 150 && infeasible fuel (prune (eliminate t sums))
    | none => false

theorem Met.feasible {V} : ∀ {fuel sums}, Met V sums → infeasible fuel sums = false
  | 0, _, _ => rfl
  | fuel + 1, sums, h => by
    simp only [infeasible, Bool.or_eq_false_iff]
    constructor
    · simp; intro s m e; simpa [value_constant e] using h s m
    · split; rotate_left; rfl
      rename_i t _
      simp [Met.feasible (fuel := fuel) fun s m => h.eliminate t s (prune_subset _ s m)]

/-- No integers meet the constraints while each of `nonzero` differs from 0. -/
def contradictory (sums : List Sum) : (nonzero : List Sum) → Bool
  | [] => infeasible 100 sums
  | s :: rest => infeasible 100 sums ||
    contradictory (((of (-1)).plus 1 s).cut :: sums) rest &&
    contradictory (((of (-1)).plus (-1) s).cut :: sums) rest

theorem Met.consistent {V nonzero} : ∀ {sums}, Met V sums → (∀ s ∈ nonzero, s.value V ≠ 0) →
    contradictory sums nonzero = false := by
  induction nonzero with
  | nil => exact fun h _ => h.feasible
  | cons s rest ih =>
    intro sums h differs
    simp only [List.forall_mem_cons] at differs
    have side (k) (p : 0 ≤ -1 + k * s.value V) := ih (sums := ((of (-1)).plus k s).cut :: sums)
      (List.forall_mem_cons.2 ⟨cut_sound (by simpa using p), h⟩) differs.2
    simp only [contradictory, h.feasible]
    by_cases 0 < s.value V
    · simp [side 1 (by omega)]
    · simp [side (-1) (by omega)]

end Sum

/-- The length of a term's text. -/
def Term.textSum : Term → Sum
  | .apply (.str s) _ => .of s.length
  | .apply .concatenate [a, b] => a.textSum.plus 1 b.textSum
  | t => .atom t.textLength

@[simp] theorem Term.value_textSum (V) (t : Term) : t.textSum.value V = (t.value V).text.length := by
  have text (s) : (Value.str s).text = s := rfl
  fun_induction textSum t <;> simp [textLength, size, Operator.apply, Value.size, *]

def Term.sizeSum : Term → Sum
  | .apply .concatenate [a, b] => a.textSum.plus 1 b.textSum
  | .apply (.str s) _ => .of s.length
  | .apply (.build _) ts => (ts.map Term.sizeSum).foldr (fun s rest => rest.plus 1 s) (.of 1)
  | t => .atom t.size

@[simp] theorem Term.value_size (V) (t : Term) : t.size.value V = .int (t.value V).size := by
  simp [Term.size, Operator.apply]

@[simp] theorem Term.value_sizeSum (V) (t : Term) : t.sizeSum.value V = (t.value V).size := by
  fun_induction Term.sizeSum t with
  | case1 | case2 => simp [Operator.apply, Value.size]
  | case3 c ts ih =>
    simp only [Term.value, Operator.apply, Value.size]
    induction ts with
    | nil => simp
    | cons t ts rest =>
      simp only [List.forall_mem_cons] at ih
      simp only [List.map, List.foldr, Sum.value_plus, rest ih.2, ih.1, List.sum_cons]; omega
  | case4 => simp only [Sum.value_atom, Term.value_size, Value.reading_int]

/-- A product with one more factor, so that equal products tend to be written alike. -/
def Term.withFactor (t : Term) : Term → Term
  | .apply .multiply [first, rest] =>
    if t.bound ≤ first.bound then .apply .multiply [t, .apply .multiply [first, rest]]
    else .apply .multiply [first, t.withFactor rest]
  | u => if t.bound ≤ u.bound then .apply .multiply [t, u] else .apply .multiply [u, t]

def Term.times (u : Term) : Term → Term
  | .apply .multiply [first, rest] => first.withFactor (u.times rest)
  | t => t.withFactor u

@[simp] theorem Term.value_withFactor (V) (t u : Term) :
    ((t.withFactor u).value V).reading = (t.value V).reading * (u.value V).reading := by
  fun_induction withFactor t u <;> simp [Operator.apply, *] <;> grind

@[simp] theorem Term.value_times (V) (u t : Term) :
    ((u.times t).value V).reading = (u.value V).reading * (t.value V).reading := by
  fun_induction times u t <;> simp [Operator.apply, *] <;> grind

/-- The sum of `f` over the parts, and of `one` for the constant. -/
def Sum.spread (s : Sum) (one : Sum) (f : Term → Sum) : Sum :=
  s.parts.foldr (fun p rest => rest.plus p.2 (f p.1)) ((Sum.of 0).plus s.constant one)

theorem Sum.value_spread {V} {one : Sum} {f : Term → Sum}
    (each : ∀ t, (f t).value V = one.value V * (t.value V).reading) (s : Sum) :
    (s.spread one f).value V = one.value V * s.value V := by
  obtain ⟨ps, c⟩ := s
  rw [show value V ⟨ps, c⟩ = total V ps + c from rfl]
  simp only [spread]
  induction ps <;> simp only [List.foldr, value_plus, value_of, total] <;> grind

/-- The product, multiplied out. -/
def Sum.times (a b : Sum) : Sum := b.spread a fun t => a.spread (.atom t) fun u => .atom (t.times u)

@[simp] theorem Sum.value_times (V) (a b : Sum) : (a.times b).value V = a.value V * b.value V :=
  value_spread (fun t => by rw [value_spread (by simp)]; simp [Int.mul_comm]) b

/-- The reading of a term, as a polynomial. -/
def Term.sum : Term → Sum
  | .apply (.int n) _ => .of n
  | .apply .add [a, b] => a.sum.plus 1 b.sum
  | .apply .multiply [a, b] =>
    let left := a.sum
    let right := b.sum
    if left.parts.length * right.parts.length ≤ 64 then left.times right else .atom (.apply .multiply [a, b])
  | .apply .size [a] => a.sizeSum
  | t => .atom t

@[simp] theorem Term.value_sum (V) (t : Term) : t.sum.value V = (t.value V).reading := by
  fun_induction Term.sum t <;> simp +zetaDelta [Operator.apply, *]

/-- What holds of the sizes, lengths and quotients in a sum, given a test for being at least 0. -/
def Sum.laws (natural : Sum → Bool) : Nat → Sum → List Sum
  | 0, _ => []
  | fuel + 1, s => s.parts.flatMap fun p =>
    match p.1 with
    | .apply .size ts => [.atom (.apply .size ts)]
    | .apply .length ts => [.atom (.apply .length ts)]
    | .apply .multiply [a, b] => (a.sum.plus 1 b.sum).laws natural fuel
    | .apply .divide [a, b] =>
      let remainder := a.sum.plus (-1) (b.sum.times (.atom (.apply .divide [a, b])))
      a.sum.laws natural fuel ++ [1, -1].flatMap fun sign =>
        let most := (Sum.of (-1)).plus sign b.sum
        if natural most then [remainder, most.plus (-1) remainder] else []
    | _ => []

theorem Sum.laws_met {V natural} (test : ∀ s, natural s = true → 0 ≤ value V s) :
    ∀ fuel (s : Sum), Met V (s.laws natural fuel)
  | 0, _ => nofun
  | fuel + 1, s => by
    intro law m
    simp only [laws, List.mem_flatMap] at m
    obtain ⟨p, _, m⟩ := m
    split at m
    · simp_all [Operator.apply]
    · simp_all [Operator.apply]; omega
    · exact laws_met test fuel _ _ m
    · rename_i a b _
      obtain m | m := List.mem_append.1 m; exact laws_met test fuel _ _ m
      obtain ⟨sign, signs, m⟩ := List.mem_flatMap.1 m
      split at m; rotate_left; cases m
      have positive := test _ ‹_›
      simp at signs positive m
      have nonzero : (b.value V).reading ≠ 0 := by obtain rfl | rfl := signs <;> omega
      have := Int.emod_nonneg (a.value V).reading nonzero
      have := Int.emod_lt (a.value V).reading nonzero
      have := Int.emod_def (a.value V).reading (b.value V).reading
      obtain rfl | rfl := signs <;> obtain rfl | rfl := m <;> simp [Operator.apply] <;> omega
    · cases m

/-- The products of two linear constraints that speak of the factors of some product. -/
def Sum.products (sums : List Sum) (others : List Sum) : List Sum :=
  let pairs := ((sums ++ others).flatMap (·.parts)).filterMap fun
    | (.apply .multiply [a, b], _) => some (a, b)
    | _ => none
  let about (t : Term) := (sums.filter fun s =>
    s.coefficient t ≠ 0 && s.parts.length ≤ 2 && s.parts.all (!·.1 matches .apply .multiply _)).take 3
  pairs.eraseDups.flatMap fun p => (about p.1).flatMap fun a => (about p.2).map a.times

theorem Sum.Met.products {V sums} (h : Met V sums) (others) : Met V (products sums others) := by
  intro s m
  simp only [Sum.products, List.mem_flatMap, List.mem_map] at m
  obtain ⟨_, _, a, ma, b, mb, rfl⟩ := m
  rw [value_times]
  exact Int.mul_nonneg (h a (List.mem_filter.1 (List.mem_of_mem_take ma)).1)
    (h b (List.mem_filter.1 (List.mem_of_mem_take mb)).1)

/-- The constraints, with the laws of what they and the `others` speak of. -/
def Sum.enrich (sums others : List Sum) : List Sum :=
  let plain := sums ++ (sums ++ others).flatMap (laws (fun _ => false) 5)
  let natural (s : Sum) : Bool :=
    if s.parts = [] then 0 ≤ s.constant else infeasible 100 ((of (-1)).plus (-1) s :: plain)
  let all := prune ((sums ++ (sums ++ others).flatMap (laws natural 5)).map cut)
  all ++ products all others

theorem Sum.Met.laws {V sums natural} (h : Met V sums) (test : ∀ s, natural s = true → 0 ≤ value V s)
    (about : List Sum) : Met V (sums ++ about.flatMap (Sum.laws natural 5)) :=
  List.forall_mem_append.2 ⟨h, List.forall_mem_flatMap.2 fun s _ => laws_met test _ s⟩

theorem Sum.Met.enrich {V sums} (h : Met V sums) (others) : Met V (enrich sums others) := by
  unfold Sum.enrich; extract_lets plain natural all
  have base : Met V plain := h.laws (by simp) _
  have test (s) (p : natural s = true) : 0 ≤ value V s := by
    simp only [natural] at p; split at p
    · simpa [value_constant ‹_›] using p
    · refine Classical.byContradiction fun negative => ?_
      rw [Met.feasible (V := V) (List.forall_mem_cons.2 ⟨by simp; omega, base⟩)] at p; cases p
  have met : Met V all := fun s m => by
    obtain ⟨s, old, rfl⟩ := List.mem_map.1 (prune_subset _ s m)
    exact cut_sound (h.laws test _ s old)
  exact List.forall_mem_append.2 ⟨met, met.products others⟩

def Term.minus (a b : Term) : Sum := a.sum.plus (-1) b.sum

/-- The constraints that a literal gives. -/
def Literal.sums (l : Literal) : List Sum :=
  match l.relation, l.sign with
  | .atMost, true => [l.right.minus l.left]
  | .atMost, false => [(Sum.of (-1)).plus 1 (l.left.minus l.right)]
  | .equal, true =>
    [l.left.minus l.right, l.right.minus l.left] ++
    match l.right with
    | .apply (.build _) _ | .apply .concatenate _ => [l.left.size.minus l.right.size]
    | _ => []
  | _, _ => []

theorem Literal.sums_met {V} {l : Literal} (h : l.holds V) : Sum.Met V l.sums := by
  obtain ⟨sign, relation, a, b⟩ := l
  unfold sums Sum.Met
  split <;> simp_all [Literal.holds, Relation.holds, Term.minus] <;> try omega
  split <;> simp_all <;> omega

end TypeHL
