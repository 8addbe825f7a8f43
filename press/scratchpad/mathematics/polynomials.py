"""Polynomials in one kernel, whose coefficients are rational functions of the others, and partial fractions."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from press.algebra.mode import tick
from press.algebra.rationals import to_fraction
from press.canonical.kernels import place
from press.canonical.layout import rational_term
from press.canonical.limits import factorable
from press.canonical.rational import NOUGHT, UNITY, Rational, cancelling, summed, variable
from press.terms import Fraction, Term, Undefined

_MOST_CHOICES = 16


def involves(value: Rational, x: Term) -> bool:
    return any(inside(kernel, x) for kernel in value.kernels)


def inside(term: Term, x: Term) -> bool:
    return term.has(x) if x.op == "letter" else any(part is x for part in term.walk())


def is_rational_in(value: Rational, x: Term) -> bool:
    return not any(kernel is not x and inside(kernel, x) for kernel in value.kernels)


def is_polynomial_in(value: Rational, x: Term) -> bool:
    return is_rational_in(value, x) and x not in value.denominator.kernels


def by_degree(value: Rational, x: Term) -> dict[int, Rational]:
    """The coefficients that are not 0. The denominator is taken as part of them."""
    return {} if value.is_zero else {monomial[0][1] if monomial else 0: part for monomial, part in value.split([x])}


def degree(value: Rational, x: Term) -> int:
    """Of the numerator; −1 for 0."""
    return -1 if value.is_zero else int(value.top.degrees()[value.ring.position[x]]) if x in value.kernels else 0


def coefficient(value: Rational, x: Term, n: int) -> Rational:
    return by_degree(value, x).get(n, NOUGHT)


def slope(value: Rational, x: Term) -> Rational:
    """With every other kernel held fixed."""
    return value.partial(x) if x in value.kernels else NOUGHT


def mirrored(value: Rational, x: Term) -> Rational:
    """a − b·x, for a + b·x."""
    return value - coefficient(value, x, 1) * variable(x) * 2


def irreducibles(value: Rational) -> tuple[Fraction, list[tuple[Rational, int]]]:
    """The number in front, and the factors; those of the denominator have negative counts."""
    number, found = Fraction(1), []
    for polynomial, direction in ((value.top, 1), (value.bottom, -1)):
        scale, factors = factorable(polynomial).factor()
        number *= to_fraction(scale) ** direction
        found += [(Rational(value.ring, factor), direction * int(count)) for factor, count in factors]
    return number, sorted(found, key=lambda pair: (pair[0].top.total_degree(), place(rational_term(pair[0]))))


@cancelling()
def divided(a: Rational, b: Rational, x: Term) -> tuple[Rational, Rational]:
    """Quotient and remainder."""
    if b.is_zero:
        raise Undefined("division by zero")
    low, parts = degree(b, x), []
    lead = coefficient(b, x, low)
    while (high := degree(a, x)) >= low:
        tick()
        parts.append(coefficient(a, x, high) / lead * variable(x) ** (high - low))
        a -= parts[-1] * b
        if degree(a, x) >= high:  # radicals can hide a zero
            a -= coefficient(a, x, high) * variable(x) ** high
    return summed(parts), a


@cancelling()
def modulo(value: Rational, modulus: Rational, x: Term) -> Rational:
    """The polynomial of lower degree that agrees with a fraction at the roots of the modulus."""
    a, b, s, t = modulus, divided(value.denominator, modulus, x)[1], NOUGHT, UNITY
    while degree(b, x) > 0:
        share, rest = divided(a, b, x)
        a, b, s, t = b, rest, t, s - share * t
    return divided(divided(value.numerator, modulus, x)[1] * t / b, modulus, x)[1]


class Pole(NamedTuple):
    """top/base^order."""

    top: Rational
    base: Rational
    order: int


def partial_fractions(value: Rational, x: Term) -> tuple[Rational, list[Pole]]:
    """The polynomial part, and a fraction for each power of each irreducible factor of the denominator."""
    poles = []
    for base, count in irreducibles(value.denominator)[1]:
        if x in base.kernels:
            rest, found = value * base**count, []
            for order in range(count, 0, -1):
                found.append(Pole(top := modulo(rest, base, x), base, order))
                rest = (rest - top) / base
            poles += [pole for pole in reversed(found) if not pole.top.is_zero]
    return divided(value.numerator, value.denominator, x)[0], poles


class Lowering(NamedTuple):
    """kernel^power = value, where the value has only lower powers of the kernel."""

    kernel: Term
    power: int
    value: Rational

    def applied(self, to: Rational) -> Rational:
        modulus = variable(self.kernel) ** self.power - self.value
        top, bottom = (divided(side, modulus, self.kernel)[1] for side in (to.numerator, to.denominator))
        return top / bottom


def lowerings(zero: Rational, kernels: Sequence[Term]) -> Iterator[Lowering]:
    """The ways to solve zero = 0 for the highest power of one of these kernels, with no new denominator."""
    for kernel in kernels:
        if (power := degree(zero, kernel)) > 0 and (lead := coefficient(zero, kernel, power).value) is not None:
            yield Lowering(kernel, power, variable(kernel) ** power - zero / lead)


def bulk(value: Rational) -> tuple[int, int]:
    return len(value.top) + len(value.bottom), int(value.top.total_degree() + value.bottom.total_degree())


def shortest(value: Rational, relations: Sequence[Sequence[Lowering]]) -> Rational:
    """The form with the fewest terms that one lowering from each relation, or from one of them, leads to."""
    trials: list[Sequence[Lowering]] = [[way] for ways in relations for way in ways]
    if len(relations) > 1:
        trials += [choice for choice, _ in zip(product(*relations), range(_MOST_CHOICES), strict=False)]
    best = value
    for choice in trials:
        found = value
        for way in choice:
            found = way.applied(found)
        best = min(best, found, key=bulk)
    return best if best is value else shortest(best, relations)
