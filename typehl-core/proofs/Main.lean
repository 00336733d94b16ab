import TypeHL.Command.Confirm
import TypeHL.Command.Run
/-! The command line of the proved checker. -/
open TypeHL Lean

def usage := "usage: confirm [--steps N] CERTIFICATE...\n       confirm --run CERTIFICATE CALLS..."

def readJson (path : String) : IO Json := do IO.ofExcept (Json.parse (← IO.FS.readFile path))

def readCertificate (path : String) : IO Read.Certificate := do IO.ofExcept (Read.certificate (← readJson path))

/-- Gives the status 2 to a file that cannot be read. -/
def guarded (path : String) (action : IO UInt32) : IO UInt32 := do
  try action catch error => IO.eprintln s!"{path}: {error}"; return 2

def confirm (steps : Nat) (path : String) : IO UInt32 := guarded path do
  let c ← readCertificate path
  let answers := Command.answers c steps
  for (d, answer) in c.declarations.zip answers do
    IO.println s!"{path}: {d.kind} {d.name.quote}: {answer}"
  (← IO.getStdout).flush
  return if answers.all (·.isAccepted) then 0 else 1

/-- Prints an outcome for each of the calls that follow each certificate. -/
def runAll : List String → IO UInt32
  | path :: calls :: rest => do
    let status ← guarded path do
      let c ← readCertificate path
      let (calls, _) ← IO.ofExcept ((Read.link #[] 0 (← readJson calls)).run' {})
      for call in calls.items do
        let some outcome := Command.run c.program call | throw (.userError "a call is not well formed")
        IO.println s!"{path}: {outcome}"
      return 0
    return max status (← runAll rest)
  | [] => return 0
  | [_] => do IO.eprintln usage; return 2

def main (arguments : List String) : IO UInt32 := do
  let all (steps : Option Nat) (paths : List String) : IO UInt32 := do
    if steps.isNone || paths.isEmpty || paths.any (·.startsWith "--") then IO.eprintln usage; return 2
    paths.foldlM (fun status path => max status <$> confirm steps.get! path) 0
  match arguments with
  | "--run" :: rest => runAll rest
  | "--steps" :: steps :: paths => all steps.toNat? paths
  | paths => all (some 200000) paths
