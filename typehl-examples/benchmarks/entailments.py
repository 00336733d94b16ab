#!/usr/bin/env python3
"""Checks SL-COMP entailments, and prints a Markdown table with the counts of each division.

FOLDER has a folder for each division, and that has a .thl file for each problem: one `entails`
claim, which is invalid if the line above it starts with `// rejected`. One process checks a whole
division, a file at a time. The exit status is 1 if an invalid claim is verified.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

LAUNCHER = Path(__file__).resolve().parents[2] / "typehl"


def count(files, kind, timeout):
    command = [LAUNCHER, "check", "--format", "json", "--timeout", timeout, *files]
    finished = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if finished.returncode not in (0, 1):
        sys.exit(f"typehl exited with {finished.returncode}")
    counts = Counter()
    for file, report in zip(files, json.loads(finished.stdout)["files"], strict=True):
        claims = [each for each in report["declarations"] if each["kind"] == kind]
        if len(claims) != 1:
            sys.exit(f"{file} has {len(claims)} `{kind}` declarations, and should have one")
        lines = ["", *file.read_text().splitlines()]
        status = "invalid" if lines[claims[0]["line"] - 1].startswith("// rejected") else "valid"
        counts[status] += 1
        if claims[0]["verdict"] == "verified":
            counts[status, "verified"] += 1
            if status == "invalid":
                print(f"{file} is invalid, and was verified", file=sys.stderr)
    return counts


def row(name, counts):
    proved, valid = counts["valid", "verified"], counts["valid"]
    share = f" ({100 * proved // valid}%)" if valid else ""
    print(f"| {name} | {proved} of {valid}{share} | {counts['invalid', 'verified']} of {counts['invalid']} |",
          flush=True)


def main(description, kind):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--timeout", default="2", metavar="SECONDS", help="for each declaration; 2 by default")
    options = parser.parse_args()
    divisions = sorted({file.parent for file in options.folder.glob("*/*.thl")})
    if not divisions:
        parser.error(f"no folder in {options.folder} has a .thl file")
    print("| division | valid, proved | invalid, verified |\n| --- | ---: | ---: |")
    total = Counter()
    for division in divisions:
        counts = count(sorted(division.glob("*.thl")), kind, options.timeout)
        row(f"`{division.name}`", counts)
        total += counts
    row("all", total)
    sys.exit(1 if total["invalid", "verified"] else 0)


if __name__ == "__main__":
    main(__doc__, "entails")
