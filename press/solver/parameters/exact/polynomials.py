"""Polynomials in numbered variables, each seen as a polynomial in the last variable that it has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from press.algebra.costly import factorisation
from press.algebra.interruption import interruptible
from press.algebra.mode import tick
from press.terms import TooLarge

LEVELS = 12  # the parameters, the unknowns, and a variable for each radical
_CONTEXT = fmpq_mpoly_ctx.get(("v", LEVELS), "lex")
_GENERATORS = _CONTEXT.gens()
_HIGHEST_DEGREE = 600
_HIGHEST_RESULTANT = 240
_MOST_TERMS = 5000
_QUICK_DEGREE = 60  # of a resultant in two variables that takes flint a few milliseconds
_CACHE_SIZE = 1024


class Poly:
    """`level` is the number of its last variable, or −1 for a constant. Degree and coefficients refer to that one."""

    def __init__(self, flint: fmpq_mpoly) -> None:
        degrees = [int(degree) for degree in flint.degrees()]
        if max(degrees) > _HIGHEST_DEGREE or len(flint) > _MOST_TERMS:
            raise TooLarge("the degree is too high")
        self.flint, self.degrees = flint, degrees
        self.level = max((level for level, degree in enumerate(degrees) if degree > 0), default=-1)
        self.degree = degrees[self.level] if self.level >= 0 else 0
        self._hash = hash((len(flint), *degrees, *map(str, flint.coeffs()[:3])))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and bool(self.flint == other.flint)

    def __bool__(self) -> bool:
        return not self.flint.is_zero()

    def __add__(self, other: Poly) -> Poly:
        return _sum(self, other)

    def __sub__(self, other: Poly) -> Poly:
        return _sum(self, -other)

    def __neg__(self) -> Poly:
        return _product(self, _MINUS_ONE)

    def __mul__(self, other: Poly) -> Poly:
        return _product(self, other)

    def __pow__(self, exponent: int) -> Poly:
        return UNIT if exponent == 0 else (self * self) ** (exponent // 2) * (self if exponent % 2 else UNIT)

    def __truediv__(self, divisor: Poly) -> Poly:
        """The division must be exact."""
        return Poly(self.flint / divisor.flint)

    @cached_property
    def number(self) -> fmpq:
        """The value of a constant."""
        return self.flint.leading_coefficient() if self else fmpq(0)

    @cached_property
    def coefficients(self) -> list[Poly]:
        """From the constant term up."""
        return self.coefficients_in(self.level)

    def coefficients_in(self, level: int) -> list[Poly]:
        if level < 0 or self.degrees[level] <= 0:
            return [self]
        found, rest = [], self.flint
        while not rest.is_zero():
            found.append(rest.subs({level: 0}))
            rest = (rest - found[-1]) / _GENERATORS[level]
        return list(map(Poly, found))

    @cached_property
    def reductum(self) -> Poly:
        """All but the leading term."""
        return from_coefficients(self.coefficients[:-1], self.level)

    @cached_property
    def slope(self) -> Poly:
        return self.derivative(self.level)

    def derivative(self, level: int) -> Poly:
        return Poly(self.flint.derivative(level))

    def at(self, value: fmpq) -> Poly:
        return Poly(self.flint.subs({self.level: value}))

    @cached_property
    def factorised(self) -> tuple[fmpq, list[tuple[Poly, int]]]:
        """The numerical factor, and the irreducible ones with their multiplicities."""
        if self.level < 0:
            return self.number, []
        if sum(degree > 0 for degree in self.degrees) == 1:
            content, own = fmpq_poly([c.number for c in self.coefficients]).factor()
            return content, [(univariate(factor, self.level), int(count)) for factor, count in own]
        content, found = factorisation(self.flint, True)
        return content, [(Poly(factor), int(count)) for factor, count in found]

    @cached_property
    def factors(self) -> list[Poly]:
        return [factor for factor, _ in self.factorised[1]]


@lru_cache(maxsize=_CACHE_SIZE)
def constant(value: fmpq | int) -> Poly:
    return Poly(_CONTEXT.constant(value))


@lru_cache(maxsize=LEVELS)
def variable(level: int) -> Poly:
    if level >= LEVELS:
        raise TooLarge("there are too many letters and radicals")
    return Poly(_GENERATORS[level])


NOUGHT, UNIT, _MINUS_ONE = constant(0), constant(1), constant(-1)


@lru_cache(maxsize=_CACHE_SIZE)
def _sum(first: Poly, second: Poly) -> Poly:
    return Poly(first.flint + second.flint)


@lru_cache(maxsize=_CACHE_SIZE)
def _product(first: Poly, second: Poly) -> Poly:
    tick()
    return Poly(first.flint * second.flint)


def _joined(coefficients: Sequence[fmpq_mpoly], level: int) -> Poly:
    total = _CONTEXT.constant(0)
    for coefficient in reversed(coefficients):
        total = total * _GENERATORS[level] + coefficient
    return Poly(total)


def from_coefficients(coefficients: Iterable[Poly], level: int) -> Poly:
    return _joined([coefficient.flint for coefficient in coefficients], level)


def univariate(polynomial: fmpq_poly, level: int) -> Poly:
    return _joined(list(map(_CONTEXT.constant, polynomial.coeffs())), level)


@lru_cache(maxsize=_CACHE_SIZE)
def cancelled(top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
    common = bottom if bottom.level < 0 else Poly(top.flint.gcd(bottom.flint))
    return top / common, bottom / common


@lru_cache(maxsize=_CACHE_SIZE)
def divides(divisor: Poly, multiple: Poly) -> bool:
    return bool((multiple.flint % divisor.flint).is_zero())


def resultant(first: Poly, second: Poly, level: int) -> Poly:
    """It vanishes where the two have a common root in this variable."""
    m, n = first.degrees[level], second.degrees[level]
    degrees = [n * a + m * b for i, (a, b) in enumerate(zip(first.degrees, second.degrees, strict=True)) if i != level]
    if max(degrees) > _HIGHEST_RESULTANT or m + n > _QUICK_DEGREE:
        raise TooLarge("the degree is too high")
    is_quick = sum(degrees) <= _QUICK_DEGREE and (min(m, n) <= 2 or sum(degree > 0 for degree in degrees) <= 2)
    return Poly(interruptible(lambda: first.flint.resultant(second.flint, level), is_quick))


@lru_cache(maxsize=_CACHE_SIZE)
def discriminant(poly: Poly) -> Poly:
    scaled = resultant(poly, poly.slope, poly.level) / poly.coefficients[-1]
    return -scaled if poly.degree % 4 > 1 else scaled


_Dense = list[fmpq_mpoly]


def _divided(dividend: _Dense, divisor: _Dense) -> tuple[_Dense, _Dense]:
    """Quotient and remainder, once the dividend is multiplied by the power of the leading coefficient that it takes."""
    quotient: _Dense = []
    rest, leading = list(dividend), divisor[-1]
    for shift in range(len(dividend) - len(divisor), -1, -1):
        tick()
        top = rest.pop()
        quotient = [top, *(leading * c for c in quotient)]
        rest = [leading * c - top * divisor[i - shift] if i >= shift else leading * c for i, c in enumerate(rest)]
    while rest and rest[-1].is_zero():
        rest.pop()
    return quotient, rest


def _dense(poly: Poly) -> _Dense:
    return [coefficient.flint for coefficient in poly.coefficients]


@lru_cache(maxsize=_CACHE_SIZE)
def pseudo_division(dividend: Poly, divisor: Poly) -> tuple[Poly, Poly]:
    """Quotient and remainder, up to a power of the divisor's leading coefficient. Both have the same level."""
    quotient, rest = _divided(_dense(dividend), _dense(divisor))
    return _joined(quotient, divisor.level), _joined(rest, divisor.level)


@lru_cache(maxsize=_CACHE_SIZE)
def subresultants(first: Poly, second: Poly) -> list[Poly]:
    """The regular ones, by rising degree (Ducos, "Optimizations of the subresultant algorithm", 2000).

    Where the leading coefficients of the two do not vanish, their greatest common divisor is the first of these whose
    own leading coefficient does not.
    """
    if first.degree < second.degree:
        first, second = second, first
    chain, last = [second], _dense(second)
    scale, current = last[-1] ** (first.degree - second.degree), _divided(_dense(first), last)[1]
    while current:
        gap = len(last) - len(current)
        regular = [c * current[-1] ** (gap - 1) / scale ** (gap - 1) for c in current] if gap > 1 else current
        chain.append(_joined(regular, first.level))
        if len(current) == 1:
            break
        divisor = scale**gap * last[-1]
        last, current, scale = regular, [c / divisor for c in _divided(last, current)[1]], regular[-1]
    return chain[::-1]
