"""Kernels: the terms that polynomials take as their variables, and the factors of words.

Besides the solver's terms there are the leaves "vector", "index", "axis" (a fixed value of an index) and "wild" (a
pattern variable). Each of them can fill a slot of these:

    dot(a, b)                     p.q, the component p(mu), and delta(mu, nu)
    eps(a, b, c, d)
    call(head, arguments...)      the head is a letter, derivative(head, positions...) or conj(head)
    gamma(line, a), gamma5(line)
    u(line, mass, momentum[, a])  and ubar, v and vbar; the slot is for spin 3/2
    pol(a, mass, momentum)        and polbar
    bilinear(ubar, ..., u)        a closed chain, which commutes
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any

from press.terms import IMAGINARY, PI, E, Term, app, leaf

Word = tuple[Term, ...]

SLOTS = frozenset({"vector", "index", "axis", "wild"})
ADJOINT = {"u": "ubar", "ubar": "u", "v": "vbar", "vbar": "v", "pol": "polbar", "polbar": "pol"}
COLUMNS, ROWS = ("u", "v"), ("ubar", "vbar")
ON_A_LINE = frozenset({"gamma", "gamma5", *COLUMNS, *ROWS})
# What the solver and SymPy know nothing of.
FOREIGN = frozenset({"dot", "eps", "call", "conj", "bilinear", *ADJOINT, *ON_A_LINE, *SLOTS})

_LEAVES = {"letter": 0, "integer": 0, "wild": 1, "vector": 1, "index": 2, "axis": 3}
_COMPOUNDS = {"conj": 4, "pow": 5, "eps": 7, "dot": 8, "pol": 9, "polbar": 9, "bilinear": 10}


@lru_cache(maxsize=1 << 16)
def place(term: Term) -> tuple[Any, ...]:
    """The order of kernels: letters as in a dictionary, with x2 before x10, then functions, then constants."""
    if term.op == "num":
        return (-1, term.value)
    if term in (E, PI, IMAGINARY):
        return (30 if term is IMAGINARY else 20, term.name)
    if not term.args:
        pieces = re.split(r"([0-9]{1,18})", term.name.lower())
        natural = tuple(int(piece) if at % 2 else piece for at, piece in enumerate(pieces))
        return (_LEAVES.get(term.op, 0), natural, term.name, term.op)
    return (21 if is_constant(term) else _COMPOUNDS.get(term.op, 6), term.op, tuple(map(place, term.args)))


@lru_cache(maxsize=1 << 14)
def is_constant(term: Term) -> bool:
    """Whether the term stands for one number."""
    return not term.letters and not any(part.op in FOREIGN for part in term.walk())


def dot_kernel(a: Term, b: Term) -> Term:
    return app("dot", a, b) if place(a) <= place(b) else app("dot", b, a)


def indices_in(kernel: Term) -> list[Term]:
    """The indices in the slots of a kernel, each as often as it occurs."""
    if kernel.op in ("bilinear", "conj"):
        return [index for factor in kernel.args for index in indices_in(factor)]
    return [arg for arg in kernel.args if arg.op == "index"]


def is_generated(index: Term) -> bool:
    return index.name.startswith("_")


def fresh_index(taken: set[Term]) -> Term:
    """A summed index that no user declared. It is added to `taken`."""
    index = next(found for n in range(1, len(taken) + 2) if (found := leaf("index", f"_{n}")) not in taken)
    taken.add(index)
    return index


def parity(items: Sequence[Any]) -> int:
    """The sign of the permutation that sorts the items, or 0 if two are equal."""
    if len(set(items)) < len(items):
        return 0
    return -1 if sum(a > b for a, b in combinations(items, 2)) % 2 else 1
