#!/usr/bin/env python3
"""Times TypeHL beside its peers, and prints the Markdown table of docs/performance.md.

Each figure is a median. The commands take turns, so that a busy spell slows them all alike.
A peer that is not installed is skipped. A command that fails, or does not verify, ends the run.
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import stress

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent
ROOT = EXAMPLES.parent
MEBIBYTE = 1 << 20


@dataclass
class Process:
    """A command that must exit with 0, and what its runs cost, in seconds and bytes."""

    name: str
    command: list
    runs: list = field(default_factory=list)

    def run(self):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            child = subprocess.Popen(self.command, stdout=output, stderr=output)
            _, status, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            if child.returncode != 0:
                output.seek(0)
                sys.exit(f"{self.name} failed:\n{output.read(4000).decode(errors='replace')}")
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
    return generate(file, "scale.py", "--functions", functions, "--lang", language)


def red_black():
    """The corpus file, up to the first of its wrong twins."""
    text = (EXAMPLES / "programs/corpus/05-red-black.thl").read_text()
    Path("red-black.thl").write_text(text[:text.index("// rejected")])
    return "red-black.thl"


def typehl(file):
    return Process(f"typehl check {file}", [ROOT / "typehl", "check", file])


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


def compile_benchmarks():
    command = ["mvn", "-B", "-q", "-Pquick", "test-compile", "dependency:build-classpath",
               "-Dmdep.outputFile=target/classpath.txt"]
    subprocess.run(command, cwd=ROOT, check=True, stdout=sys.stderr)


def warm_seconds(runs, red_black_file, scale_file):
    """Runs the JMH benchmarks, and returns the median seconds of each, by name."""
    libraries = (EXAMPLES / "target/classpath.txt").read_text().strip()
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    subprocess.run(
        [java, "-cp", f"{EXAMPLES / 'target/test-classes'}{os.pathsep}{libraries}", "org.openjdk.jmh.Main",
         "-i", str(runs), "-foe", "true", "-rf", "json", "-rff", "jmh.json",
         "-p", f"redBlackFile={red_black_file}", "-p", f"scaleFile={scale_file}"],
        check=True, stdout=sys.stderr)
    return {result["benchmark"].rsplit(".", 1)[1]: statistics.median(result["primaryMetric"]["rawData"][0]) / 1000
            for result in json.loads(Path("jmh.json").read_text())}


def row(*cells):
    print("| " + " | ".join(cells) + " |")


def costs(process):
    return f"{process.wall:.2f}", f"{process.processor:.2f}", f"{process.memory / MEBIBYTE:.0f}"


def judged(meaning, ratio, target):
    """The cells for a ratio, and for the most that it should be."""
    return f"{meaning} = {ratio:.{3 if target < 1 else 2}f}", f"≤ {target:g}, {outcome(ratio <= target)}"


def outcome(met):
    return "met" if met else "**missed**"


def peer_row(name, peer, ours):
    if peer:
        row("", peer.name, *costs(peer), *judged(f"TypeHL / {peer.name.split()[0]}", ours.wall / peer.wall, 1))
    else:
        row("", f"{name}: not installed, so skipped", "", "", "", "", "")


def warm_row(work, seconds, ratio=("", "")):
    row(work, "TypeHL, warm", f"{seconds:.3f}", "", "", *ratio)


def compare(options):
    subprocess.run([ROOT / "typehl", "--version"], check=True, stdout=sys.stderr)  # builds the command
    if not options.cold_only:
        compile_benchmarks()
    note("Generating the programs")
    tree_file, large_file = red_black(), scale(10_000, "thl")
    tree, large, small = typehl(tree_file), typehl(large_file), typehl(scale(1_000, "thl"))
    checkers = {"ocamlc": ocaml(), "tsc 5": typescript(options.tsc5), "tsc 7": typescript(options.tsc7)}
    prover = why3()
    shapes = {shape: [typehl(generate(f"{shape}{size}.thl", "stress.py", shape, size)) for size in (100, 1_000)]
              for shape in stress.SHAPES}
    processes = [large, *checkers.values(), small, tree, prover, *sum(shapes.values(), [])]
    for turn in range(options.runs):
        note(f"Run {turn + 1} of {options.runs}")
        for process in filter(None, processes):
            process.run()
    warm = None if options.cold_only else warm_seconds(options.runs, tree_file, large_file)

    row("work", "checker", "wall, s", "CPU, s", "peak, MiB", "ratio of wall times", "target")
    row("---", "---", "---:", "---:", "---:", "---", "---")
    row("10,000 functions", "TypeHL", *costs(large), "", f"< 1 GiB, {outcome(large.memory < 1024 * MEBIBYTE)}")
    for name, peer in checkers.items():
        peer_row(name, peer, large)
    row("1,000 functions", "TypeHL", *costs(small), *judged("10,000 / 1,000", large.wall / small.wall, 12))
    row("red-black insertion", "TypeHL", *costs(tree), "", "")
    peer_row("Why3 with Z3", prover, tree)
    if warm:
        warm_row("", warm["redBlack"], judged("TypeHL / Why3", warm["redBlack"] / prover.wall, 0.1) if prover else ("", ""))
        warm_row("10,000 functions, parsing", warm["parse"])
        warm_row("10,000 functions, checking", warm["fullCheck"])
        edit = warm["checkAfterEdit"]
        warm_row("the same after one edit", edit, judged("edit / full", edit / warm["fullCheck"], 0.05))
        row("one subtyping question", "TypeHL, warm", f"{warm['subtyping']:.6f}", "", "", "", "")
    for shape, (short, long) in shapes.items():
        both = (" / ".join(pair) for pair in zip(costs(short), costs(long)))
        row(f"`{shape}`, 100 / 1,000", "TypeHL", *both, *judged("1,000 / 100", long.wall / short.wall, 20))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tsc5", type=os.path.abspath, metavar="PATH", help="the tsc of TypeScript 5")
    parser.add_argument("--tsc7", type=os.path.abspath, metavar="PATH", help="the native tsc of TypeScript 7")
    parser.add_argument("--runs", type=int, default=5, help="how many runs each median is of")
    parser.add_argument("--cold-only", action="store_true", help="leave out the JMH benchmarks")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compare(options)


if __name__ == "__main__":
    main()
