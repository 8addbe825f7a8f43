"""Rational functions of kernels, in lowest terms, by flint.

Kernels are independent, except that i² = −1 and that a radical to the power of its index is its base. So every
identity found here is true, and some true ones, such as sin² + cos² = 1, are not found.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from math import gcd
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from press.algebra.mode import tick
from press.algebra.rationals import to_fmpq, to_fraction
from press.terms import HALF, IMAGINARY, ONE, Fraction, Term, TooLarge, Undefined, app, num

from .kernels import is_constant, place
from .limits import MAX_KERNELS, common_factor, multiplied, raised

Monomial = tuple[tuple[Term, int], ...]

CANCELLING: ContextVar[bool] = ContextVar("cancelling", default=True)


@contextmanager
def cancelling() -> Iterator[None]:
    """For methods that need lowest terms, whatever the user has chosen."""
    token = CANCELLING.set(True)
    try:
        yield
    finally:
        CANCELLING.reset(token)


class Ring:
    """Polynomials in some kernels. Moving a large polynomial between rings is slow, so a ring may have spare ones."""

    def __init__(self, kernels: frozenset[Term]) -> None:
        if len(kernels) > MAX_KERNELS:
            raise TooLarge(f"the expression has more than {MAX_KERNELS:,} different variables and functions")
        self.members = kernels
        self.kernels = sorted(kernels, key=place)
        self.position = {kernel: at for at, kernel in enumerate(self.kernels)}
        self.context = fmpq_mpoly_ctx.get(("k", len(kernels)), "lex")
        self.one = self.context.constant(1)
        self.radicals = [kernel for kernel in self.kernels if kernel in POWERS and POWERS[kernel].degree > 1]

    def generator(self, kernel: Term) -> fmpq_mpoly:
        return self.context.gen(self.position[kernel])

    def moved(self, polynomial: fmpq_mpoly, source: Ring) -> fmpq_mpoly:
        if source is self:
            return polynomial
        if polynomial.is_constant():
            return self.context.constant(polynomial.leading_coefficient() if len(polynomial) else 0)
        if len(polynomial) * 20 < len(self.kernels):  # flint's projection costs the square of the ring's size
            return sum((self._term(source, *term) for term in polynomial.terms()), self.context.constant(0))
        if source.context is self.context:  # flint would ignore the mapping
            spare = fmpq_mpoly_ctx.get(("m", len(self.kernels)), "lex")
            polynomial = polynomial.project_to_context(spare, {at: at for at in range(len(self.kernels))})
        mapping: Any = {at: self.position[k] for at, k in enumerate(source.kernels) if k in self.members}
        return polynomial.project_to_context(self.context, mapping)

    def _term(self, source: Ring, exponents: Sequence[Any], coefficient: Any) -> fmpq_mpoly:
        term = self.context.constant(coefficient)
        for kernel, exponent in zip(source.kernels, exponents, strict=True):
            if exponent:
                term *= self.generator(kernel) ** exponent
        return term

    def used(self, polynomial: fmpq_mpoly) -> list[Term]:
        return [kernel for kernel, degree in zip(self.kernels, polynomial.degrees(), strict=True) if degree > 0]

    def split(self, polynomial: fmpq_mpoly, kernels: Collection[Term]) -> Iterator[tuple[Monomial, fmpq_mpoly]]:
        """Each monomial in these kernels, with its coefficient."""
        places = [at for at, kernel in enumerate(self.kernels) if kernel in kernels]
        if not places:
            yield (), polynomial
            return
        groups: dict[tuple[Any, ...], dict[Any, Any]] = defaultdict(dict)
        for exponents, coefficient in polynomial.terms():
            tick()
            rest = list(exponents)
            for at in places:
                rest[at] = 0
            groups[tuple(exponents[at] for at in places)][tuple(rest)] = coefficient
        for key in sorted(groups, reverse=True):
            monomial = tuple((self.kernels[at], int(n)) for at, n in zip(places, key, strict=True) if n)
            yield monomial, self.context.from_dict(groups[key])


ring_of = lru_cache(maxsize=2048)(Ring)


class Rational:
    """`top` over `bottom`, whose leading coefficient is 1."""

    __slots__ = ("_kernels", "bottom", "ring", "top")

    def __init__(self, ring: Ring, top: fmpq_mpoly, bottom: fmpq_mpoly | None = None) -> None:
        self.ring, self.top, self.bottom = ring, top, ring.one if bottom is None else bottom
        self._kernels: frozenset[Term] | None = None

    @property
    def kernels(self) -> frozenset[Term]:
        if self._kernels is None:
            self._kernels = frozenset(self.ring.used(self.top) + self.ring.used(self.bottom))
        return self._kernels

    @property
    def is_zero(self) -> bool:
        return self.top.is_zero()

    @property
    def is_polynomial(self) -> bool:
        return self.bottom.is_one()

    @property
    def value(self) -> Fraction | None:
        """The number that this is, if it is one."""
        return self.leading if self.top.is_constant() and self.is_polynomial else None

    @property
    def leading(self) -> Fraction:
        return Fraction(0) if self.is_zero else to_fraction(self.top.leading_coefficient())

    @property
    def numerator(self) -> Rational:
        return Rational(self.ring, self.top)

    @property
    def denominator(self) -> Rational:
        return Rational(self.ring, self.bottom)

    def within(self, ring: Ring) -> Rational:
        if ring is self.ring:
            return self
        bottom = None if self.is_polynomial else ring.moved(self.bottom, self.ring)
        return Rational(ring, ring.moved(self.top, self.ring), bottom)

    def over_bottom(self, top: fmpq_mpoly) -> Rational:
        """Some of the terms of this, over the same denominator."""
        return Rational(self.ring, top) if self.is_polynomial else _cancelled(self.ring, top, self.bottom)

    def split(self, kernels: Collection[Term]) -> Iterator[tuple[Monomial, Rational]]:
        """The numerator's monomials in these kernels, each with its coefficient over the denominator."""
        return ((monomial, self.over_bottom(top)) for monomial, top in self.ring.split(self.top, kernels))

    def laurent(self, kernels: Collection[Term]) -> Iterator[tuple[Monomial, Rational]]:
        """As `split`, but a kernel that divides the denominator counts as a negative power."""
        ((below, _),) = self.ring.split(self.bottom.term_content(), kernels)
        if not below:
            yield from self.split(kernels)
            return
        bottom = self.bottom / from_monomial(below).within(self.ring).top
        for monomial, top in self.ring.split(self.top, kernels):
            exponents = dict(monomial)
            for kernel, count in below:
                exponents[kernel] = exponents.get(kernel, 0) - count
            found = tuple((k, exponents[k]) for k in sorted(exponents, key=place) if exponents[k])
            yield found, _cancelled(self.ring, top, bottom)

    def partial(self, kernel: Term) -> Rational:
        at = self.ring.position[kernel]
        top, bottom = self.top, self.bottom
        if self.is_polynomial:
            return Rational(self.ring, top.derivative(at))
        slope = multiplied(top.derivative(at), bottom) - multiplied(top, bottom.derivative(at))
        return quotient(self.ring, slope, multiplied(bottom, bottom))

    def __neg__(self) -> Rational:
        return Rational(self.ring, -self.top, self.bottom)

    def _with(self, other: Operand) -> Sequence[Rational]:
        return together((self, other if isinstance(other, Rational) else constant(other)))

    def __add__(self, other: Operand) -> Rational:
        a, b = self._with(other)
        if a.bottom == b.bottom:
            return a.over_bottom(a.top + b.top)
        common = common_factor(a.bottom, b.bottom)
        left, right = b.bottom / common, a.bottom / common
        return quotient(a.ring, multiplied(a.top, left) + multiplied(b.top, right), multiplied(a.bottom, left))

    def __sub__(self, other: Operand) -> Rational:
        return self + -other

    def __mul__(self, other: Operand) -> Rational:
        a, b = self._with(other)
        bottom = a.bottom if b.is_polynomial else multiplied(a.bottom, b.bottom)
        return quotient(a.ring, multiplied(a.top, b.top), bottom)

    def __truediv__(self, other: Operand) -> Rational:
        a, b = self._with(other)
        return quotient(a.ring, multiplied(a.top, b.bottom), multiplied(a.bottom, b.top))

    def __radd__(self, other: Fraction | int) -> Rational:
        return self + other

    def __rsub__(self, other: Fraction | int) -> Rational:
        return -self + other

    def __rmul__(self, other: Fraction | int) -> Rational:
        return self * other

    def __rtruediv__(self, other: Fraction | int) -> Rational:
        return constant(other) / self

    def __pow__(self, exponent: int) -> Rational:
        if exponent < 0:
            return (UNITY / self) ** -exponent
        if exponent > 2 and (IMAGINARY in self.kernels or self.kernels.intersection(self.ring.radicals)):
            half = self ** (exponent // 2)  # reducing on the way keeps it small
            return half * half * self if exponent % 2 else half * half
        return quotient(self.ring, raised(self.top, exponent), raised(self.bottom, exponent))


Operand = Rational | Fraction | int


class Power(NamedTuple):
    """The kernel base^(measure/degree). Its `degree`-th power is `whole`, which is not kept if the degree is 1."""

    base: Term
    measure: Rational
    spelt: Term  # the measure as a term
    degree: int
    whole: Rational | None


POWERS: WeakKeyDictionary[Term, Power] = WeakKeyDictionary()


def constant(value: Fraction | int) -> Rational:
    ring = ring_of(frozenset())
    return Rational(ring, ring.context.constant(value if isinstance(value, int) else to_fmpq(value)))


def variable(kernel: Term) -> Rational:
    ring = ring_of(frozenset((kernel,)))
    return Rational(ring, ring.generator(kernel))


NOUGHT, UNITY = constant(0), constant(1)


def from_monomial(monomial: Iterable[tuple[Term, int]]) -> Rational:
    exponents = dict(monomial)
    ring = ring_of(frozenset(exponents))
    top, bottom = (ring.context.term(1, tuple(max(s * exponents[k], 0) for k in ring.kernels)) for s in (1, -1))
    return quotient(ring, top, bottom)


def together(values: Sequence[Rational], spare: Iterable[Term] = ()) -> Sequence[Rational]:
    """The values in one ring: that of the longest, if it will do."""
    ring = values[0].ring
    if not spare and all(value.ring is ring for value in values):
        return values
    ring = max(values, key=lambda value: (len(value.top), len(value.ring.kernels))).ring
    needed = frozenset(spare).union(*(value.kernels for value in values if value.ring is not ring))
    if not needed <= ring.members:
        ring = ring_of(needed.union(*(value.kernels for value in values)))
    return [value.within(ring) for value in values]


def summed(values: Sequence[Rational]) -> Rational:
    values = together(values or [NOUGHT])
    while len(values) > 1:  # in pairs, so that no term is copied often
        values = [
            values[at] + values[at + 1] if at + 1 < len(values) else values[at] for at in range(0, len(values), 2)
        ]
    return values[0]


def fractional_power(power: Power, exponent: Fraction) -> Rational:
    """base^(measure·exponent), as a whole power times a radical."""
    assert power.whole is not None
    count, rest = divmod(exponent, 1)
    if not rest:
        return power.whole**count
    share = num(Fraction(1, rest.denominator))
    kernel = app("pow", power.base, share if power.spelt is ONE else app("mul", share, *power.spelt.parts("mul")))
    POWERS.setdefault(kernel, power._replace(degree=rest.denominator))
    root = variable(kernel)
    return power.whole**count * Rational(root.ring, root.top**rest.numerator)


def _exponents(monomial: Monomial) -> Mapping[tuple[Term, Term], list[tuple[Power, int]]]:
    families = defaultdict(list)
    for kernel, count in monomial:
        power = POWERS[kernel]
        families[power.base, power.spelt].append((power, count))
    return families


def _is_reduced(monomial: Monomial) -> bool:
    return all(
        not others and count < power.degree and gcd(count, power.degree) == 1
        for (power, count), *others in _exponents(monomial).values()
    )


def _reduced_radicals(ring: Ring, polynomial: fmpq_mpoly) -> Rational | None:
    """The polynomial with at most one radical of each base in a term, or None if it is so already."""
    degrees = polynomial.degrees()
    highest = tuple((k, int(degrees[ring.position[k]])) for k in ring.radicals if degrees[ring.position[k]] > 0)
    if all(count == 1 for _, count in highest) and _is_reduced(highest):
        return None
    groups = list(ring.split(polynomial, ring.radicals))
    if all(_is_reduced(monomial) for monomial, _ in groups):
        return None
    terms = []
    for monomial, coefficient in groups:
        term = Rational(ring, coefficient)
        for family in _exponents(monomial).values():
            term *= fractional_power(family[0][0], sum((Fraction(n, p.degree) for p, n in family), Fraction(0)))
        terms.append(term)
    return summed(terms)


def _rationaliser(ring: Ring, bottom: fmpq_mpoly) -> fmpq_mpoly | None:
    """A factor that clears i, or a radical, from a denominator. It vanishes at no real point where that does not."""
    used = ring.used(bottom)
    for kernel, count in next(ring.split(bottom.term_content(), ring.radicals))[0]:
        return ring.generator(kernel) ** (POWERS[kernel].degree - count)
    surds = [k for k in used if k.op == "pow" and k.args[0].is_whole and k.args[1] is HALF]
    if IMAGINARY in used and all(k in surds or k not in ring.radicals for k in used):
        flipped = IMAGINARY
    elif 0 < len(surds) == len(used) < 6 and all(map(is_constant, used)):
        flipped = surds[0]
    else:
        return None
    generator = ring.generator(flipped)
    return bottom - 2 * generator * bottom.derivative(ring.position[flipped])


def quotient(ring: Ring, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Rational:
    if IMAGINARY in ring.members:
        relation = ring.generator(IMAGINARY) ** 2 + 1
        top, bottom = (p % relation if p.degrees()[-1] > 1 else p for p in (top, bottom))
    if bottom.is_zero():
        raise Undefined("division by zero")
    if ring.radicals:
        above, below = _reduced_radicals(ring, top), _reduced_radicals(ring, bottom)
        if above or below:
            return (above or Rational(ring, top)) / (below or Rational(ring, bottom))
    if bottom.is_one():
        return Rational(ring, top)
    result = _cancelled(ring, top, bottom)
    if (ring.radicals or IMAGINARY in ring.members) and (factor := _rationaliser(ring, result.bottom)) is not None:
        return quotient(ring, multiplied(result.top, factor), multiplied(result.bottom, factor))
    return result


def _cancelled(ring: Ring, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Rational:
    if top.is_zero():
        return Rational(ring, top)
    if not bottom.is_constant():
        common = common_factor(top, bottom if CANCELLING.get() else bottom.term_content())
        top, bottom = top / common, bottom / common
    scale = bottom.leading_coefficient()
    return Rational(ring, top, bottom) if scale == 1 else Rational(ring, top / scale, bottom / scale)
