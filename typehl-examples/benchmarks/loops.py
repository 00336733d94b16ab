#!/usr/bin/env python3
"""Checks loops that have no written invariant, and prints a Markdown table with the counts of each division.

FOLDER has a folder for each division, and that has a .thl file for each problem: one `def`, which
is invalid if the line above it starts with `// rejected`. One process checks a whole division, a
file at a time. The exit status is 1 if an invalid problem is verified.
"""

from entailments import main

if __name__ == "__main__":
    main(__doc__, "def")
