#!/usr/bin/env python3
"""Times TypeHL beside its peers, and prints the figures of docs/performance.md.

The commands of a group take turns, so that a busy spell slows them all alike. A peer that is not installed is skipped.
A command that gives the wrong verdict or runs out of time is shown as failed, and the script then exits with 1.
"""

import argparse
import functools
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path

import programs
import stress

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent
ROOT = EXAMPLES.parent
MEBIBYTE = 1 << 20
LONGEST_SECONDS = 60
ONE_LINE = "def f(n: Int): Int = n + 1\n"
IMPORT = 'import "std:list"\n'
CALL = "def f(xs: List(Int)): Int = list_length(xs)\n"


@dataclass
class Process:
    """A command, the status that it must exit with, and what its runs cost, in seconds and bytes."""

    name: str
    command: list
    status: int = 0
    runs: list = field(default_factory=list)
    failure: str = ""

    def run(self):
        if self.failure:
            return
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            child = subprocess.Popen(self.command, stdout=output, stderr=output)
            alarm = threading.Timer(LONGEST_SECONDS, child.kill)
            alarm.start()
            _, status, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            alarm.cancel()
            output.seek(0)
            text = output.read().decode(errors="replace")
        if child.returncode != self.status or (self.status != 0 and "error[limit]" in text):
            self.failure = f"over {LONGEST_SECONDS} s" if wall >= LONGEST_SECONDS else "wrong verdict"
            note(f"{self.name}: {self.failure}\n{text[:1000]}")
        memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        self.runs.append((wall, usage.ru_utime + usage.ru_stime, memory))

    wall = property(lambda self: statistics.median(run[0] for run in self.runs))
    processor = property(lambda self: statistics.median(run[1] for run in self.runs))
    memory = property(lambda self: statistics.median(run[2] for run in self.runs))


def note(text):
    print(text, file=sys.stderr, flush=True)


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def generate(file, script, *arguments):
    Path(file).write_text(output_of(sys.executable, HERE / script, *map(str, arguments)))
    return file


def scale(functions, language):
    file = f"scale{functions}.{language}"
    return file if Path(file).exists() else generate(file, "scale.py", "--functions", functions, "--lang", language)


def red_black():
    """The corpus file, up to the first of its wrong twins."""
    text = (EXAMPLES / "programs/corpus/05-red-black.thl").read_text()
    Path("red-black.thl").write_text(text[:text.index("// rejected")])
    return "red-black.thl"


def typehl(file, status=0):
    return Process(f"typehl check {file}", [ROOT / "typehl", "check", file], status)


def capped(file, status=0):
    """A check with a heap of 1 GiB."""
    return Process(f"typehl check {file}", ["env", "TYPEHL_OPTS=-Xmx1g", ROOT / "typehl", "check", file], status)


def written(file, text):
    Path(file).write_text(text)
    return file


def ocaml():
    if not shutil.which("ocamlc"):
        return None
    command = ["ocamlc", "-w", "-a+8", "-stop-after", "typing", "-c", scale(10_000, "ml")]
    return Process("ocamlc " + output_of("ocamlc", "-version").strip(), command)


def typescript(compiler):
    if not (compiler and shutil.which(compiler)):
        return None
    command = [compiler, "--noEmit", "--strict", "--skipLibCheck", "--lib", "es5", scale(10_000, "ts")]
    return Process("tsc " + output_of(compiler, "--version").split()[-1], command)


def why3():
    if not (shutil.which("why3") and shutil.which("z3")):
        return None
    subprocess.run(["why3", "config", "detect", "-C", "why3.conf"], check=True, capture_output=True)
    name = f"Why3 {output_of('why3', '--version').split()[-1]} with Z3 {output_of('z3', '--version').split()[2]}"
    return Process(name, ["why3", "prove", "-C", "why3.conf", "-P", "z3", HERE / "rbtree.mlw"])


@functools.cache
def compile_benchmarks():
    command = ["mvn", "-B", "-q", "-Pquick", "test-compile", "dependency:build-classpath",
               "-Dmdep.outputFile=target/classpath.txt"]
    subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)


def warm_seconds(benchmarks, runs, *parameters):
    """Runs some JMH benchmarks, and returns the median seconds of each, by its name or else its prelude."""
    compile_benchmarks()
    libraries = (EXAMPLES / "target/classpath.txt").read_text().strip()
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    subprocess.run(
        [java, "-cp", f"{EXAMPLES / 'target/test-classes'}{os.pathsep}{libraries}", "org.openjdk.jmh.Main",
         f"CheckBenchmarks.({'|'.join(benchmarks)})$", "-i", str(runs), "-foe", "true", "-rf", "json", "-rff", "jmh.json",
         *(word for parameter in parameters for word in ("-p", parameter))],
        check=True, stdout=sys.stderr)
    return {result.get("params", {}).get("prelude", result["benchmark"].rsplit(".", 1)[1]):
            statistics.median(result["primaryMetric"]["rawData"][0]) / 1000
            for result in json.loads(Path("jmh.json").read_text())}


def take_turns(processes, runs):
    """Runs the processes, and returns whether all did as they should."""
    for _ in range(runs):
        for process in processes:
            process.run()
    return not any(process.failure for process in processes)


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(*headings):
    print()
    row(*headings)
    row(*("---:" if "," in heading else "---" for heading in headings))


def costs(process):
    if process.failure:
        return f"**{process.failure}**", "", ""
    return f"{process.wall:.2f}", f"{process.processor:.2f}", f"{process.memory / MEBIBYTE:.0f}"


def judged(meaning, ratio, target):
    """The cells for a ratio, and for the most that it should be."""
    return f"{meaning}{ratio:.{4 if target < 0.1 else 2}f}", f"≤ {target:g}, {'met' if ratio <= target else '**missed**'}"


def compared(meaning, ours, theirs, target):
    return ("", "") if ours.failure or theirs.failure else judged(meaning, ours.wall / theirs.wall, target)


def peer_rows(name, peer, ours, wall_target=1, processor_target=None):
    if not peer:
        row("", f"{name}: not installed, so skipped", "", "", "", "", "")
        return
    row("", peer.name, *costs(peer), *compared("wall, TypeHL / peer = ", ours, peer, wall_target))
    if processor_target and not (ours.failure or peer.failure):
        row("", "", "", "", "", *judged("CPU, TypeHL / peer = ", ours.processor / peer.processor, processor_target))


def warm_row(work, seconds, ratio=("", "")):
    row(work, "TypeHL, warm", f"{seconds:.4f}", "", "", *ratio)


def speed(options):
    """Plain code, red-black insertion and edits, beside the peers."""
    tree_file, large_file = red_black(), scale(10_000, "thl")
    tree, large, small = typehl(tree_file), typehl(large_file), typehl(scale(1_000, "thl"))
    ml, tsc5, tsc7, prover = ocaml(), typescript(options.tsc5), typescript(options.tsc7), why3()
    passed = take_turns([each for each in (large, tsc7, ml, tsc5, small, tree, prover) if each], options.runs)
    warm = None if options.cold_only else warm_seconds(
        ["redBlack", "parse", "fullCheck", "edit", "editWithError", "checkAfterEdit"], options.runs,
        f"redBlackFile={tree_file}", f"scaleFile={large_file}")
    table("work", "checker", "wall, s", "CPU, s", "peak, MiB", "ratio", "target")
    row("10,000 functions", "TypeHL", *costs(large), "", "")
    peer_rows("tsc 7", tsc7, large, 0.7, 1)
    peer_rows("tsc 5", tsc5, large)
    peer_rows("ocamlc", ml, large)
    row("1,000 functions", "TypeHL", *costs(small), *compared("10,000 / 1,000 = ", large, small, 12))
    row("red-black insertion", "TypeHL", *costs(tree), "", "")
    peer_rows("Why3 with Z3", prover, tree)
    if warm:
        against_why3 = prover and not prover.failure and judged("TypeHL / Why3 = ", warm["redBlack"] / prover.wall, 0.01)
        warm_row("", warm["redBlack"], against_why3 or ("", ""))
        warm_row("10,000 functions, parsing", warm["parse"])
        warm_row("10,000 functions, checking", warm["fullCheck"])
        warm_row("one edit of a body", warm["edit"], judged("edit / checking = ", warm["edit"] / warm["fullCheck"], 0.01))
        for name, work in (("editWithError", "one that leaves an error"), ("checkAfterEdit", "a new tree with one edit")):
            warm_row(work, warm[name], (f"edit / checking = {warm[name] / warm['fullCheck']:.4f}", ""))
    return passed


def preludes(options):
    """What a library, a registry and a question cost."""
    bare, imports, calls = (typehl(written(f"{name}.thl", text)) for name, text in
                            (("bare", ONE_LINE), ("imports", IMPORT + ONE_LINE), ("calls", IMPORT + CALL)))
    passed = take_turns([bare, imports, calls], 3 * options.runs)
    warm = None if options.cold_only else warm_seconds(["oneLine", "subtyping"], options.runs)
    table("one line with", "from", "wall, ms", "ratio to no prelude", "target")
    row("no prelude", "the command", f"{bare.wall * 1000:.0f}", "", "")
    row("`std:list`, unused", "the command", f"{imports.wall * 1000:.0f}", *compared("", imports, bare, 1.3))
    row("a call of `list_length`", "the command", f"{calls.wall * 1000:.0f}", f"{calls.wall / bare.wall:.2f}", "")
    if warm:
        for name, work, target in (("bare", "no prelude", None), ("imports", "`std:list`, unused", 2),
                                   ("rows", "1,000 rows that do not apply", 2), ("calls", "a call of `list_length`", None),
                                   ("prepared", "that call, from a prepared library", None)):
            ratio = warm[name] / warm["bare"]
            row(work, "a warm JVM", f"{warm[name] * 1000:.3f}", *(judged("", ratio, target) if target else (f"{ratio:.2f}", "")))
        row("a subtyping question instead", "a warm JVM", f"{warm['subtyping'] * 1000:.3f}", "", "")
    return passed


def growth_row(name, checks):
    """Runs a shape once at each size. The second size is ten times the first."""
    passed = take_turns(checks, 1)
    row(f"`{name}`", *(costs(check)[0] for check in checks), costs(checks[-1])[2], *compared("", checks[1], checks[0], 12))
    return passed


def whole_programs(_options):
    """Programs of many declarations or files."""
    table("program", "1,000 declarations, s", "10,000, s", "peak, MiB", "ratio", "target")
    passed = True
    for name, shape in programs.SHAPES.items():
        status = 1 if shape in programs.REJECTED else 0
        passed &= growth_row(name, [capped(written(f"{name}{size}.thl", shape(size)), status) for size in (1_000, 10_000)])
    for size in (100, 1_000):
        programs.write_imports(Path(f"imports{size}"), size)
    return passed & growth_row("imports, 100 and 1,000 files", [capped(f"imports{size}") for size in (100, 1_000)])


def shapes(_options):
    """Single functions of the kinds on which checkers blow up."""
    table("shape", "size 100, s", "1,000, s", "5,000, s", "peak, MiB", "ratio of the first two", "target")
    passed = True
    for name, shape in stress.SHAPES.items():
        passed &= growth_row(name, [capped(written(f"{name}{size}.thl", shape(size))) for size in (100, 1_000, 5_000)])
    return passed


GROUPS = {"speed": speed, "preludes": preludes, "programs": whole_programs, "shapes": shapes}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tsc5", type=os.path.abspath, metavar="PATH", help="the tsc of TypeScript 5")
    parser.add_argument("--tsc7", type=os.path.abspath, metavar="PATH", help="the native tsc of TypeScript 7")
    parser.add_argument("--runs", type=int, default=5, help="how many runs each median is of; a shape is run once")
    parser.add_argument("--cold-only", action="store_true", help="leave out the JMH benchmarks")
    parser.add_argument("--only", action="append", choices=GROUPS, help="run this group of figures; may be repeated")
    options = parser.parse_args()
    subprocess.run([ROOT / "typehl", "--version"], check=True, stdout=sys.stderr)  # builds the command
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        passed = [GROUPS[name](options) for name in options.only or GROUPS]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
