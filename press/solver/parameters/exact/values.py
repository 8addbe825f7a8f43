"""Terms as quotients of polynomials, with a new variable for each radical; and the truth of a formula at a point."""

from collections.abc import Sequence
from functools import reduce

from press.algebra.arithmetic import add, mul, power
from press.algebra.domain import domain
from press.algebra.exact import rational
from press.algebra.rationals import to_fmpq, to_fraction
from press.terms import SIGNS, Fraction, Term, Undefined, num

from .points import Point, Radical
from .polynomials import NOUGHT, UNIT, Poly, cancelled, constant, variable

Quotient = tuple[Poly, Poly]

PIECEWISE = ("abs", "sign", "min", "max")
_PLAIN = frozenset({"num", "decimal", "letter", "add", "mul", "and", "or", *PIECEWISE, *SIGNS})
_HIGHEST_POWER = 40


def exponent_of(term: Term) -> Fraction | None:
    """That of a power or a root, if it is a rational number."""
    try:
        value = rational(term.args[1]) if term.op in ("pow", "root") else None
    except Undefined:
        return None
    return value if term.op == "pow" else 1 / value if value else None


def is_algebraic(formula: Term) -> bool:
    """Whether it is made of fractions, radicals, abs, sign, min and max."""
    return all(
        part.op in _PLAIN
        or ((n := exponent_of(part)) is not None and max(abs(n.numerator), n.denominator) <= _HIGHEST_POWER)
        for part in formula.walk()
    )


def as_term(poly: Poly, meanings: Sequence[Term]) -> Term:
    parts = []
    for powers, coefficient in poly.flint.terms():
        raised = [power(meaning, num(int(n))) for meaning, n in zip(meanings, powers, strict=False) if n]
        parts.append(mul(num(to_fraction(coefficient)), *raised))
    return add(*parts)


def _plus(first: Quotient, second: Quotient) -> Quotient:
    if first[1] == second[1]:
        return first[0] + second[0], first[1]
    return cancelled(first[0] * second[1] + second[0] * first[1], first[1] * second[1])


def _minus(first: Quotient, second: Quotient) -> Quotient:
    return _plus(first, (-second[0], second[1]))


def _times(first: Quotient, second: Quotient) -> Quotient:
    return cancelled(first[0] * second[0], first[1] * second[1])


class Translation:
    """Terms as they stand, with no tidying. The letters take the first levels."""

    def __init__(self, letters: Sequence[Term]) -> None:
        self.known: dict[Term, Quotient] = {name: (variable(level), UNIT) for level, name in enumerate(letters)}
        self._radicals: dict[tuple[Quotient, int], Poly] = {}

    def radical(self, base: Term, radicand: Quotient, index: int) -> Poly:
        raise NotImplementedError

    def piece(self, term: Term) -> Quotient:
        raise NotImplementedError

    def __call__(self, term: Term) -> Quotient:
        if term not in self.known:
            self.known[term] = self._translated(term)
        return self.known[term]

    def gap(self, left: Term, right: Term) -> Quotient:
        return _minus(self(left), self(right))

    def _translated(self, term: Term) -> Quotient:
        if term.op in ("num", "decimal"):
            return constant(to_fmpq(term.value)), UNIT
        if term.op in ("add", "mul"):
            return reduce(_plus if term.op == "add" else _times, map(self, term.args))
        if (exponent := exponent_of(term)) is None:
            return self.piece(term)
        top, bottom = base = self(term.args[0])
        if (index := exponent.denominator) > 1:
            if (base, index) not in self._radicals:
                self._radicals[base, index] = self.radical(term.args[0], base, index)
            top, bottom = self._radicals[base, index], UNIT
        if exponent < 0:
            top, bottom = bottom, top
        if not bottom:
            raise Undefined
        return top ** abs(exponent.numerator), bottom ** abs(exponent.numerator)


class Values(Translation):
    """The values of terms at a point, which gains a coordinate for each radical."""

    def __init__(self, letters: Sequence[Term], point: Point) -> None:
        super().__init__(letters[: point.level + 1])
        self.point = point

    def sign(self, value: Quotient) -> int:
        return self.point.sign(value[0]) * self.point.sign(value[1])

    def radical(self, base: Term, radicand: Quotient, index: int) -> Poly:
        if not self.sign(radicand):
            return NOUGHT
        self.point = Radical(self.point, *radicand, index)
        return variable(self.point.level)

    def piece(self, term: Term) -> Quotient:
        best, *others = map(self, term.args)
        if term.op == "sign":
            return constant(self.sign(best)), UNIT
        if term.op == "abs":
            return best if self.sign(best) >= 0 else (-best[0], best[1])
        for other in others:
            if self.sign(_minus(other, best)) == (1 if term.op == "max" else -1):
                best = other
        return best

    def holds(self, formula: Term) -> bool:
        """Whether the formula is defined and true."""
        if formula.op in ("and", "or"):
            return (all if formula.op == "and" else any)(map(self.holds, formula.args))
        return self.is_defined(formula) and self._is_true(formula)

    def is_defined(self, term: Term) -> bool:
        return all(map(self._is_true, domain(term)))

    def _is_true(self, relation: Term) -> bool:
        return self.sign(self.gap(*relation.args)) in SIGNS[relation.op]
