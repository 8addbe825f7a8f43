"""Definite integrals. The range is cut wherever the integrand or its antiderivative may not be smooth, and every
piece is ended by limits. So a pole gives no finite value, and a jump of the antiderivative is not missed.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

from press.algebra.exact import as_fraction
from press.canonical.enclosures import unknowns_in
from press.canonical.expression import scalar
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT, POWERS, Rational, constant, summed, variable
from press.scratchpad.mathematics.polynomials import involves, irreducibles, shortest
from press.scratchpad.mathematics.trigonometry import in_sines
from press.scratchpad.values import Infinite
from press.terms import IMAGINARY, E, Fraction, InputError, Term, Undecided

from . import quadrature
from .antiderivatives import antiderivative
from .assumptions import Assumptions, NoValue
from .circular import expanded, pythagoras
from .improper import classical
from .limits import End, limit, spelt
from .scalars import ONE_HALF, exponent_of, parts_of
from .singularities import Range, order

_SHARES = tuple(Fraction(n, 1009) for n in (499, 31, 173, 347, 661, 823, 983))


def between(low: End, high: End, share: Fraction) -> Rational:
    if isinstance(low, Infinite):
        return (
            constant((2 * share - 1) / share / (1 - share))
            if isinstance(high, Infinite)
            else high - (1 - share) / share
        )
    return low + share / (1 - share) if isinstance(high, Infinite) else low + (high - low) * share


class _Piece:
    """A range inside which the integrand is smooth."""

    def __init__(self, known: Assumptions, value: Rational, x: Term, low: End, high: End) -> None:
        self.known, self.x, self.low, self.high = known, x, low, high
        self.value = known.rewritten(value, self._resolved)

    def _sign(self, value: Rational) -> int:
        """Of something that has no zero here."""
        return self.known.sign(self.known.put(value, {self.x: between(self.low, self.high, ONE_HALF)}))

    def _resolved(self, kernel: Term) -> Rational | None:
        known = self.known
        if not kernel.has(self.x) or IMAGINARY in kernel.walk():
            return None
        name = known.name(kernel)
        if name in ("abs", "sign"):
            inner = known.rewritten(known.argument(kernel), self._resolved)
            return (inner if name == "abs" else constant(1)) * self._sign(inner)
        if name in ("floor", "ceiling"):
            return known.put(variable(kernel), {self.x: between(self.low, self.high, ONE_HALF)})
        if name in ("min", "max"):
            values = [known.rewritten(known.of(arg), self._resolved) for arg in kernel.args]
            return reduce(lambda a, b: a if (self._sign(a - b) > 0) == (name == "max") else b, values)
        if name == "root" and kernel.args[1].is_whole:
            inner = known.rewritten(known.argument(kernel), self._resolved)
            side = self._sign(inner) if kernel.args[1].value % 2 else 1
            return known.power(inner * side, 1 / kernel.args[1].value) * side
        return (
            self._radical(kernel)
            if kernel in POWERS and exponent_of(kernel).value == ONE_HALF and kernel.args[0].has(self.x)
            else None
        )

    def _radical(self, kernel: Term) -> Rational | None:
        """With its square factors outside: √(1 − cos² x) is ±sin x."""
        known, base = self.known, self.known.rewritten(self.known.argument(kernel), self._resolved)
        forms = [base, shortest(base, pythagoras(known, base))]
        if len(waves := [k for k in base.kernels if k.op == "cos" and k.has(self.x)]) == 1:
            halved = known.put(base, {waves[0]: known.apply("cos", known.argument(waves[0]) / 2) ** 2 * 2 - 1})
            forms.append(shortest(halved, pythagoras(known, halved)))
        for form in forms:
            outside = constant(1)
            for factor, count in irreducibles(form)[1]:
                outside *= factor ** int(count / 2) if involves(factor, self.x) else 1
            if involves(outside, self.x) or not involves(form, self.x):
                return outside * self._sign(outside) * known.root(form / outside**2, assume=False)
        return None

    def diverges(self, at: End) -> NoValue:
        return NoValue(f"the integral diverges at {plain(self.x).strip()} = {spelt(at)}")

    def require_no_pole(self) -> None:
        """A quick test, which needs no antiderivative: 1/x is not integrable at 0, or at infinity."""
        for end, side in ((self.low, 1), (self.high, -1)):
            found = None
            with self.known.tentatively():
                weight = variable(self.x) if isinstance(end, Infinite) else variable(self.x) - end
                found = limit(self.known, self.value * weight, self.x, end, side)
            if isinstance(found, Infinite) or (found and not self.known.vanishes(found)):
                raise self.diverges(end)

    def _end(self, found: Rational, at: End, side: int) -> Rational:
        try:
            end = limit(self.known, found, self.x, at, side)
        except NoValue:
            raise self.diverges(at) from None
        if isinstance(end, Infinite):
            raise self.diverges(at)
        return end

    def by_antiderivative(self) -> Rational:
        known, x = self.known, self.x
        found = antiderivative(known, self.value, x, _samples(known, self.low, self.high), False)
        points = [self.low, *Range(known, x, self.low, self.high).singular_points(found), self.high]
        return summed([self._end(found, b, -1) - self._end(found, a, 1) for a, b in pairwise(points)])


def _confirmed(known: Assumptions, claimed: Rational, value: Rational, x: Term, *ends: End) -> bool | None:
    """By quadrature at a witness, through these points. None if that tells nothing."""
    if any(u.op == "call" and u.has(x) for kernel in value.kernels for u in unknowns_in(known.space, kernel)):
        return None
    points = [ends[0], *(point for a, b in pairwise(ends) for point in (between(a, b, ONE_HALF), b))]
    return quadrature.agrees(known, claimed, value, x, points)


def _unless_refuted(known: Assumptions, found: Rational, value: Rational, x: Term, low: End, high: End) -> Rational:
    if _confirmed(known, found, value, x, low, high) is False:
        raise Undecided
    return found


def _samples(known: Assumptions, low: End, high: End) -> list[Fraction]:
    return [as_fraction(known.ball(between(low, high, share)).real.mid()) for share in _SHARES]


def _on_piece(piece: _Piece) -> Rational:
    known, given = piece.known, (piece.value, piece.x, piece.low, piece.high)
    with known.tentatively(keep_verdict=True):
        return _unless_refuted(known, piece.by_antiderivative(), *given)
    return _unless_refuted(known, classical(known, *given), *given)


def _last_resorts(known: Assumptions, value: Rational, x: Term, low: End, high: End) -> Iterator[Rational]:
    """These say nothing of convergence, so they count only if quadrature agrees."""
    if isinstance(low, Infinite) == isinstance(high, Infinite):
        middle = NOUGHT if isinstance(low, Infinite) or isinstance(high, Infinite) else low + high
        mirrored = expanded(known, known.put(value, {x: middle - variable(x)}), False, x)
        even = (expanded(known, value, False, x) + mirrored) / 2
        with known.tentatively():
            if known.size(even) <= known.size(value) + 2 and not known.same(even, value):
                yield summed([_on_piece(piece) for piece in pieces(known, even, x, low, high)])
    from .asking import definite_integrals

    yield from definite_integrals(known, value, x, low, high)


def pieces(known: Assumptions, value: Rational, x: Term, low: End, high: End) -> list[_Piece]:
    """From low up to high."""
    points = [low, *Range(known, x, low, high).singular_points(value), high]
    return [_Piece(known, value, x, a, b) for a, b in pairwise(points)]


def _tidied(known: Assumptions, value: Rational) -> Rational:
    def logarithm(kernel: Term) -> Rational | None:
        return known.log(known.argument(kernel), False) if kernel.op == "log" and kernel.args[1] is E else None

    value = known.rewritten(known.settled(value), logarithm)
    value = min(value, in_sines(known.space, scalar(value)).scalar, key=known.size)
    return shortest(value, pythagoras(known, value))


def _in_any_order(known: Assumptions, value: Rational, x: Term, low: Rational, high: Rational) -> Rational:
    """If the ends are on one side of every singular point, it does not matter which is the greater."""

    def require_smooth(function: Rational) -> None:
        for point in Range(known, x, Infinite(-1), Infinite(1)).singular_points(function):
            if order(known, low, point) * order(known, high, point) <= 0:
                raise Undecided

    require_smooth(value)
    require_smooth(found := antiderivative(known, value, x, _samples(known, low, high), False))
    return _unless_refuted(known, known.put(found, {x: high}) - known.put(found, {x: low}), value, x, low, high)


def definite(known: Assumptions, value: Rational, x: Term, low: End, high: End) -> Rational:
    if any(isinstance(end, Rational) and any(p is IMAGINARY for p in parts_of(end)) for end in (low, high)):
        raise InputError("the limits of an integral must be real")
    if isinstance(low, Rational) and isinstance(high, Rational) and not known.sign(high - low, False):
        with known.tentatively():
            return _tidied(known, _in_any_order(known, value, x, low, high))
    if value.is_zero or not (direction := order(known, high, low)):
        return NOUGHT
    low, high = (low, high)[::direction]
    if isinstance(low, Infinite) or isinstance(high, Infinite):
        with known.tentatively():
            found = _unless_refuted(known, classical(known, value, x, low, high), value, x, low, high)
            return _tidied(known, found * direction)
    parts = pieces(known, value, x, low, high)
    if len(parts) > 1:
        for piece in parts:
            piece.require_no_pole()
    with known.tentatively(keep_verdict=True):
        return _tidied(known, summed([_on_piece(piece) for piece in parts]) * direction)
    for piece in parts:
        piece.require_no_pole()
    for found in _last_resorts(known, value, x, low, high):
        if _confirmed(known, found, value, x, low, *(piece.high for piece in parts)):
            return _tidied(known, found * direction)
    raise Undecided("cannot find this integral in closed form")


def holds_between(known: Assumptions, proviso: Rational, x: Term, low: End, high: End) -> bool:
    """Whether it is positive there, but for single points."""
    if not (direction := order(known, high, low)):
        return True
    low, high = (low, high)[::direction]
    points = [low, *Range(known, x, low, high).singular_points(known.apply("sign", proviso)), high]
    return all(known.sign(known.put(proviso, {x: between(a, b, ONE_HALF)})) > 0 for a, b in pairwise(points))
