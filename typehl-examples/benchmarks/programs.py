#!/usr/bin/env python3
"""Print a program of many declarations, of a shape that has been quadratic: programs.py SHAPE SIZE."""
import sys
from pathlib import Path


def pars(n: int) -> str:
    """Each function runs the one before it in a `par`."""
    return "def f0() = 1\n" + "".join(f"def f{i}() = par {{ f{i - 1}(), 1 }}\n" for i in range(1, n))


def ring(n: int) -> str:
    """Indexed predicates, each of which mentions the next, round to the first."""
    return "data List(T) = Nil | Cons(T, List(T))\n" + "".join(
        f"pred x : P{i}(n) = x : Nil && n == 0 || x : Cons(Int, P{(i + 1) % n}(n - 1))\n" for i in range(n))


def plain_ring(n: int) -> str:
    """The same, with no index."""
    return "data List(T) = Nil | Cons(T, List(T))\n" + "".join(
        f"pred x : P{i} = x : Nil || x : Cons(Int, P{(i + 1) % n})\n" for i in range(n))


def indexed(n: int) -> str:
    """Indexed predicates that have nothing to do with each other."""
    return "data List(T) = Nil | Cons(T, List(T))\n" + "".join(
        f"pred x : P{i}(n) = x : Nil && n == 0 || x : Cons(Int, P{i}(n - 1))\n" for i in range(n))


def holders(n: int) -> str:
    """Data types that each hold the one before, with a function for each."""
    return "data D0 = K0(Int)\n" + "".join(
        f"data D{i} = K{i}(D{i - 1})\ndef f{i}(d: D{i}): D{i - 1} = d.1\n" for i in range(1, n // 2))


def lemmas(n: int) -> str:
    """Lemmas, each about a type of its own."""
    return "".join(f"data D{i} = K{i}(Int)\nlemma l{i}[x]: x : D{i} |- x : K{i}(_)\n" for i in range(n // 2))


def externs(n: int) -> str:
    """Functions that each call an `extern def` of their own."""
    return "".join(f"extern def e{i}(): Int\ndef f{i}(): Int = e{i}()\n" for i in range(n // 2))


def one_line(n: int) -> str:
    """Errors that all stand on one line."""
    return " ".join(f"def f{i}(): Str = {i}" for i in range(n)) + "\n"


def callers(n: int) -> str:
    """Functions that each have an error, and call the one before."""
    return "def f0(n: Int): Int = n\n" + "".join(
        f'def f{i}(n: Int): Int = f{i - 1}(n) + "{i}"\n' for i in range(1, n))


def misspelt(n: int) -> str:
    """Functions that each call one that is not there."""
    return "".join(f"def function{i}(): Int = funtcion{i}()\n" for i in range(n))


def instances(n: int) -> str:
    """Functions with twenty binders that range over a class, of which the body needs none."""
    binders = ", ".join(f"T{k} in C" for k in range(20))
    parameters = ", ".join(f"x{k}: T{k}" for k in range(20))
    return "class C = { Int, Str }\n" + "".join(
        f"def f{i}[{binders}]({parameters}): T0 = x0\n" for i in range(n // 100))


def write_imports(folder: Path, n: int) -> None:
    """Fills a folder with files that import each other in a chain."""
    folder.mkdir()
    for i in range(n):
        text = f'import "m{i - 1}.thl"\ndef f{i}(): Int = f{i - 1}()\n' if i else "def f0(): Int = 0\n"
        (folder / f"m{i}.thl").write_text(text)


VERIFIED = (pars, ring, plain_ring, indexed, holders, lemmas, externs, instances)
REJECTED = (one_line, callers, misspelt)
SHAPES = {shape.__name__: shape for shape in VERIFIED + REJECTED}

if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in SHAPES:
        sys.exit(f"{__doc__}\nShapes: {', '.join(SHAPES)}")
    print(SHAPES[sys.argv[1]](int(sys.argv[2])), end="")
