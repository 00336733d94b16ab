import Lean.Data.Json
/-! The tables of a certificate, in which a number stands for the row at that position. -/
namespace TypeHL.Read
open Lean (Json)

inductive Item
  | text (text : String)
  | flag (flag : Bool)
  | list (items : List Item)
  | object (members : List (String × Item))
  deriving Inhabited

/-- The most items that a member may have once its rows are written out. -/
def largest := 2000000

/-- Each row that has been asked for, with its size, or nothing while it is being read. -/
abbrev Linking := StateT (Std.HashMap Nat (Option (Item × Nat))) (Except String)

partial def link (rows : Array Json) (depth : Nat) (json : Json) : Linking (Item × Nat) := do
  if depth > 5000 then throw "a row is nested too deeply"
  let gather (parts : List Json) : Linking (List Item × Nat) := do
    let linked ← parts.mapM (link rows (depth + 1))
    return (linked.map (·.1), 1 + (linked.map (·.2)).sum)
  match json with
  | .str text => return (.text text, 1)
  | .bool flag => return (.flag flag, 1)
  | .null => throw "a part is missing"
  | .arr parts => let (items, size) ← gather parts.toList; return (.list items, size)
  | .obj members =>
    let (items, size) ← gather (members.toList.map (·.2))
    return (.object ((members.toList.map (·.1)).zip items), size)
  | .num _ =>
    let index ← json.getNat?
    match (← get)[index]?, rows[index]? with
    | some (some linked), _ => return linked
    | some none, _ => throw "a row refers to itself"
    | none, none => throw "a number refers to no row"
    | none, some row =>
      modify (·.insert index none)
      let linked ← link rows (depth + 1) row
      modify (·.insert index (some linked))
      return linked

/-- A member of an object that has a table, with the rows in place of their numbers. -/
def member (object : Json) (name : String) : Except String Item := do
  let (item, size) ← (link (← (← object.getObjVal? "nodes").getArr?) 0 (← object.getObjVal? name)).run' {}
  if size > largest then throw s!"`{name}` is too large"
  return item

def Item.items : Item → List Item
  | .list items => items
  | _ => []

def Item.get (item : Item) (name : String) : Item :=
  match item with
  | .object members => (members.lookup name).getD (.list [])
  | _ => .list []

/-- The word with which a row begins. -/
def Item.form : Item → String
  | .list (.text form :: _) => form
  | _ => ""

/-- Each list in it that begins with the word, outermost first. -/
partial def Item.find (item : Item) (form : String) : List Item :=
  (if item.form = form then [item] else []) ++ item.items.flatMap (·.find form)

end TypeHL.Read
