"""Polynomials whose zeros include every point at which the truth of a formula can change."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice
from typing import Literal, NamedTuple

from press.algebra.domain import requirements
from press.algebra.facts import Facts
from press.algebra.mode import tick
from press.algebra.tidy import tidy
from press.terms import (
    MINUS_ONE,
    ONE,
    ZERO,
    Fraction,
    Term,
    TooLarge,
    Undecided,
    Undefined,
    equation,
    relation,
    relations_in,
)

from .polynomials import Poly, pseudo_division, resultant, variable
from .values import PIECEWISE, Quotient, Translation, exponent_of

_MOST_PIECES = 64
Kind = Literal["sides", "domain", "corner"]


class Boundary(NamedTuple):
    """Where the `conditions` hold, `source` reads `piece`, whose solutions are among the zeros of the last stage."""

    kind: Kind
    source: Term  # an equation
    part: Term  # the relation whose sides meet, or the term that ends or has a corner there
    conditions: tuple[Term, ...]
    piece: Term
    stages: tuple[Poly, ...]  # its numerator, with one radical fewer each time
    meanings: tuple[Term, ...]  # of the variables in those
    factors: tuple[Poly, ...]


class _Symbols(Translation):
    """Radicals as variables, each with the polynomial that defines it."""

    def __init__(self, letters: Sequence[Term]) -> None:
        super().__init__(letters)
        self.meanings = list(letters)
        self.defining: dict[int, Poly] = {}

    def radical(self, base: Term, radicand: Quotient, index: int) -> Poly:
        level = len(self.meanings)
        self.meanings.append(base ** Fraction(1, index))
        self.defining[level] = radicand[1] * variable(level) ** index - radicand[0]
        return variable(level)

    def without(self, poly: Poly, level: int) -> Poly:
        """The product of the polynomial's values at all the conjugates of a radical."""
        return resultant(self.defining[level], poly, level) if poly.degrees[level] > 0 else poly

    def stages(self, poly: Poly) -> list[Poly]:
        stages = []
        while (defining := self.defining.get(poly.level)) is not None:
            if poly.degree >= defining.degree:
                poly = pseudo_division(poly, defining)[1]
            else:
                stages.append(poly)
                poly = self.without(poly, poly.level)
        return [*stages, poly]

    def nonzero_norm(self, poly: Poly) -> Poly:
        """The product of the conjugates that are not identically zero, as one of those of √(x²) − x is."""
        spare = len(self.meanings)
        poly -= variable(spare)
        for level in reversed(self.defining):
            poly = self.without(poly, level)
        if not poly:
            raise Undecided("its radicals cannot be cleared")
        return next(filter(None, poly.coefficients_in(spare)))


def _choices(part: Term) -> list[tuple[list[Term], Term]]:
    """The values that abs, sign, min or max can take, each with its conditions."""
    u = part.args[0]
    if part.op == "abs":
        return [([relation(">=", u)], u), ([relation("<", u)], -u)]
    if part.op == "sign":
        return [([relation(">", u)], ONE), ([relation("<", u)], MINUS_ONE), ([equation(u)], ZERO)]
    op = ">=" if part.op == "max" else "<="
    return [([relation(op, arg, other) for other in part.args if other is not arg], arg) for arg in part.args]


def _pieces(term: Term, conditions: tuple[Term, ...] = ()) -> Iterator[tuple[tuple[Term, ...], Term]]:
    part = next((part for part in term.walk() if part.op in PIECEWISE), None)
    if part is None:
        yield conditions, term
        return
    for needs, value in _choices(part):
        if _is_possible(needs, conditions):
            yield from _pieces(term.replace({part: value}), (*conditions, *needs))


def _is_possible(needs: Sequence[Term], conditions: Sequence[Term]) -> bool:
    with suppress(Undecided, Undefined):
        facts = Facts(map(tidy, conditions))
        return all(facts.decide(tidy(need)) is not False for need in needs)
    return True


def _sources(formula: Term) -> Iterator[tuple[Kind, Term, Term]]:
    for part in relations_in(formula):
        yield "sides", equation(*part.args), part
    for condition, part in requirements(formula):
        yield "domain", equation(*condition.args), part
    for part in formula.walk():
        if part.op in ("min", "max"):
            yield from (("corner", equation(*pair), part) for pair in combinations(part.args, 2))
        elif part.op in PIECEWISE or ((exponent := exponent_of(part)) and exponent.denominator > 1):
            yield "corner", equation(part.args[0]), part


def boundaries(formula: Term, letters: Sequence[Term]) -> list[Boundary]:
    found: list[Boundary] = []
    seen: set[Term] = set()
    for kind, source, part in _sources(formula):
        if source in seen or not source.letters:
            continue
        seen.add(source)
        pieces = list(islice(_pieces(source), _MOST_PIECES + 1))
        if len(pieces) > _MOST_PIECES:
            raise TooLarge("there are too many choices of sign")
        for conditions, piece in pieces:
            tick()
            symbols = _Symbols(letters)
            with suppress(Undefined):  # a piece that divides by 0 is nowhere in the domain
                top = symbols.gap(*piece.args)[0]
                stages = symbols.stages(top)
                factors = (stages[-1] or symbols.nonzero_norm(top)).factors
                meanings = tuple(symbols.meanings)
                found.append(Boundary(kind, source, part, conditions, piece, tuple(stages), meanings, tuple(factors)))
    return found
