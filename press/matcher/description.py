"""Where a subexpression stands, and what it looks like from afar."""

from __future__ import annotations

from dataclasses import dataclass

from press.algebra.mode import memo
from press.algebra.order import structure
from press.terms import ONE, Term, app, bag


@dataclass(frozen=True, slots=True)
class Description:
    """A subexpression, with the path to it from the root: each operator, and whether this was its first pick."""

    term: Term
    path: tuple[tuple[str, bool], ...] = ()

    def part(self, term: Term, op: str, first: bool = False) -> Description:
        return Description(term, (*self.path, (op, first)))

    @property
    def may_add(self) -> bool:
        """Adding to both sides of a rule changes only its outermost sum."""
        return not self.path

    @property
    def is_summand(self) -> bool:
        """Multiplying both sides of a rule multiplies each term of its outermost sum."""
        return len(self.path) == 1 and self.path[0][0] == "add"

    @property
    def may_multiply(self) -> bool:
        """Only for the first term, or the terms that were matched before would no longer match."""
        return self.path == (("add", True),)


@memo
def features(term: Term, x: Term) -> Term:
    """The term without its constant terms and factors: x² + x for any quadratic. Equal features are a fuzzy match."""
    if not term.has(x):
        return term if term.op == "num" else ONE
    if term.op in ("add", "mul"):
        return bag(term.op, sorted({features(arg, x) for arg in term.args if arg.has(x)}, key=structure))
    return app(term.op, *(features(arg, x) for arg in term.args)) if term.args else term


def complexity(term: Term, x: Term) -> tuple[int, int]:
    """The most complex term is matched first, since it has the fewest partners."""
    outline = features(term, x)
    return outline.size, sum(int(part.value) for part in outline.walk() if part.op == "num")
