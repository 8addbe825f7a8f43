"""Numbers built from exponentials, logarithms and roots, and proofs that one of them is zero.

Each such part is a generator of a tower of fields, after Richardson. A new exponential or logarithm is first compared
with the old ones: lattice reduction guesses a whole-number relation between their exponents, and the guess is used
only once it has been proved lower down. Balls guide the proof, and stand in it only where they exclude zero.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import comb, prod
from typing import Any

from flint import acb, arb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mat

from press.terms import Fraction, TooLarge, Undecided

from .mode import tick

_GENERATORS = 31
_LATTICE_BITS = 300
_LARGEST_MULTIPLE = 2000
_MOST_TERMS = 2000
_LARGEST_RESULTANT = 20_000


@dataclass(frozen=True, slots=True)
class Element:
    """A ratio of polynomials in the generators. The denominator is known not to vanish."""

    tower: Tower
    top: fmpq_mpoly
    bottom: fmpq_mpoly

    def __add__(self, other: Element | int) -> Element:
        other = self.tower.lifted(other)
        return self.tower.ratio(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __mul__(self, other: Element | Fraction | int) -> Element:
        other = self.tower.lifted(other)
        return self.tower.ratio(self.top * other.top, self.bottom * other.bottom)

    def __neg__(self) -> Element:
        return Element(self.tower, -self.top, self.bottom)

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __truediv__(self, other: Element | int) -> Element:
        return self * self.tower.lifted(other) ** -1

    def __pow__(self, exponent: int) -> Element:
        if abs(exponent) > _LARGEST_MULTIPLE:
            raise TooLarge("the power is too high")
        if exponent < 0:
            if self.value.contains(0):
                raise Undecided("a divisor may be zero")
            return Element(self.tower, self.bottom, self.top) ** -exponent
        if exponent < 2:
            return self if exponent else self.tower.lifted(1)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    @property
    def value(self) -> acb:
        return self.tower.value(self.top) / self.tower.value(self.bottom)

    def vanishes(self) -> bool:
        """Whether it is proved to be zero."""
        return self.tower.vanishes(self.top)


class Tower:
    """Use it at one precision throughout. Its methods raise `Undecided` where it would grow too large."""

    def __init__(self) -> None:
        # Later generators come first in the order, and the first variable of all is kept for resultants.
        self.context = fmpq_mpoly_ctx.get(("g", _GENERATORS + 1), "lex")
        self.values: dict[int, acb] = {}  # by the place of the generator among the variables
        self.relations: dict[int, fmpq_mpoly] = {}  # a polynomial that vanishes, and has this generator as its last
        self.monic: list[fmpq_mpoly] = []
        self.exponentials: list[tuple[Element, Element]] = []  # z, and e^z
        self.i = self.root(self.lifted(-1), 2, acb(0, 1))
        self.pi = self.generator(acb.pi())
        self.exponentials.append((self.i * self.pi, self.lifted(-1)))

    def lifted(self, number: Element | Fraction | int) -> Element:
        if isinstance(number, Element):
            return number
        return Element(self, self.context.constant(fmpq(*number.as_integer_ratio())), self.context.constant(1))

    def ratio(self, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Element:
        tick()
        top, bottom = self._reduced(top), self._reduced(bottom)
        if len(top) + len(bottom) > _MOST_TERMS:
            raise TooLarge("the number is too long")
        common = top.gcd(bottom)
        return Element(self, top / common, bottom / common)

    def _reduced(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        for relation in reversed(self.monic):
            polynomial %= relation
        return polynomial

    def value(self, polynomial: fmpq_mpoly) -> acb:
        total = acb(0)
        for powers, coefficient in polynomial.terms():
            total += prod((self.values[at] ** int(n) for at, n in enumerate(powers) if n), start=acb(coefficient))
        return total

    def generator(self, value: acb) -> Element:
        """A number of which nothing is known yet but where it lies."""
        place = _GENERATORS - len(self.values)
        if not place:
            raise TooLarge("the number has too many parts")
        self.values[place] = value
        return Element(self, self.context.gen(place), self.context.constant(1))

    def relate(self, zero: Element) -> None:
        """Take note that an element vanishes."""
        polynomial = zero.top
        while (last := _last(polynomial)) in self.relations:
            polynomial = self._reduced(_resultant(polynomial, self.relations[last], last))
        if last:
            self.relations[last] = polynomial
            if _by_power(polynomial, last)[-1].is_constant():
                self.monic.append(polynomial)

    def root(self, radicand: Element, index: int, value: acb) -> Element:
        """The root of this index that lies at `value`."""
        if index == 1:
            return radicand
        if radicand.value.contains(0) and radicand.vanishes():
            return self.lifted(0)
        bottom = Element(self, radicand.bottom, self.context.constant(1))  # clearing it keeps the relation monic
        scaled = self.generator(value * bottom.value)
        self.relate(scaled**index - radicand * bottom**index)
        return scaled / bottom

    def exp(self, z: Element) -> Element:
        value = z.value
        found = self._dependence(value)
        if found and (z * found[0] - found[1]).vanishes():
            power = self.root(found[2], found[0], value.exp())
            if found[0] == 1:
                return power
        else:
            power = self.generator(value.exp())
        self.exponentials.append((z, power))
        return power

    def log(self, power: Element, value: acb) -> Element:
        """The logarithm that lies at `value`. Two logarithms of one number are equal, or at least 2π apart."""
        found = self._dependence(value)
        if found and (power ** found[0] - found[2]).vanishes():
            z = found[1] / found[0]
            if found[0] == 1:
                return z
        else:
            z = self.generator(value)
        self.exponentials.append((z, power))
        return z

    def _dependence(self, value: acb) -> tuple[int, Element, Element] | None:
        """The least multiple of `value` that seems to be a sum of known exponents: the count, the sum, and e^sum."""
        values = [value, *(z.value for z, _ in self.exponentials)]
        if not all(z.is_finite() and abs(z) < 2**64 and z.rad() < arb(2) ** -_LATTICE_BITS for z in values):
            return None
        lattice: Any = fmpz_mat(
            [
                [*(int(j == k) for k in range(len(values))), *(_scaled(part) for part in (z.real, z.imag))]
                for j, z in enumerate(values)
            ]
        )
        rows = [
            [int(n) for n in row[:-2]]
            for row in lattice.lll().tolist()
            if row[0]
            and max(map(abs, row)) <= _LARGEST_MULTIPLE
            and sum((n * z for n, z in zip(row, values, strict=False)), acb(0)).contains(0)
        ]
        if not rows:
            return None
        count, *multiples = min(rows, key=lambda row: abs(row[0]))
        total, power = self.lifted(0), self.lifted(1)
        for n, (z, exponential) in zip(multiples, self.exponentials, strict=True):
            n = -n if count > 0 else n
            total, power = total + z * n, power * exponential**n
        return abs(count), total, power

    def vanishes(self, polynomial: fmpq_mpoly) -> bool:
        tick()
        polynomial = self._reduced(polynomial)
        if polynomial.is_zero():
            return True
        value = self.value(polynomial)
        if not value.is_finite() or not value.contains(0):
            return False
        last = _last(polynomial)
        if all(map(self.vanishes, _by_power(polynomial, last))):
            return True
        if last not in self.relations:
            return False
        # The value is a root of y^k·rest(y), whose roots are its conjugates. If it is none of `rest`, it is 0.
        rest = _by_power(_resultant(self.context.gen(0) - polynomial, self.relations[last], last), 0)
        while rest and self.vanishes(rest[0]):
            del rest[0]
        return not sum((self.value(c) * value**n for n, c in enumerate(rest)), acb(0)).contains(0)


def _scaled(part: arb) -> int:
    mantissa, exponent = map(int, (part * 2**_LATTICE_BITS).mid().man_exp())
    return mantissa << exponent if exponent >= 0 else mantissa >> -exponent


def _last(polynomial: fmpq_mpoly) -> int:
    """The place of the latest generator in it, or 0 if it is a constant."""
    return next((place for place, degree in enumerate(polynomial.degrees()) if degree > 0), 0)


def _by_power(polynomial: fmpq_mpoly, place: int) -> list[fmpq_mpoly]:
    """The coefficients of one variable, in ascending powers."""
    groups: list[dict[tuple[int, ...], fmpq]] = [{} for _ in range(max(int(polynomial.degrees()[place]), 0) + 1)]
    for powers, coefficient in polynomial.terms():
        groups[powers[place]][(*powers[:place], 0, *powers[place + 1 :])] = coefficient
    return [polynomial.context().from_dict(group) for group in groups]


def _resultant(first: fmpq_mpoly, second: fmpq_mpoly, place: int) -> fmpq_mpoly:
    """flint cannot be interrupted, so the size of the result is bounded beforehand."""
    m, n = (int(polynomial.degrees()[place]) for polynomial in (first, second))
    by_terms = comb(len(first) + n, n) * comb(len(second) + m, m)
    degrees = zip(first.degrees(), second.degrees(), strict=True)
    by_degrees = prod(int(a) * n + int(b) * m + 1 for at, (a, b) in enumerate(degrees) if at != place)
    if m * n > 400 or min(by_terms, by_degrees) > _LARGEST_RESULTANT:
        raise TooLarge("the number has too many conjugates")
    return first.resultant(second, place)
