"""Points with real algebraic coordinates, and the exact sign of a polynomial at them.

Each coordinate is a simple root of a polynomial over the coordinates before it. A ball proves a sign, and a greatest
common divisor proves a zero.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

from flint import acb_poly, arb, arb_poly, ctx, fmpq, fmpq_poly

from press.algebra.costly import isolated_roots
from press.algebra.mode import tick
from press.terms import Undecided

from .polynomials import NOUGHT, UNIT, Poly, divides, pseudo_division, subresultants, univariate, variable

PRECISION = 128
_HIGHEST_PRECISION = 2**14
Found = TypeVar("Found")


def refined(attempt: Callable[[], Found | None]) -> Found:
    """The first result that is not None, at rising precision."""
    precision = ctx.prec
    found = attempt()
    while found is None:
        tick()
        precision = max(2 * precision, PRECISION)
        if precision > _HIGHEST_PRECISION:
            raise Undecided("two numbers lie too close to be told apart")
        with ctx.workprec(precision):
            found = attempt()
    return found


def _sign_of(ball: arb) -> int | None:
    return 1 if ball > 0 else -1 if ball < 0 else None


class Point:
    """This class is the point with no coordinates. Each of its subclasses adds one to a `parent`."""

    level = -1
    is_rational = True
    value: fmpq | None = None  # the last coordinate, if it is known to be rational
    parent: Point

    def __init__(self) -> None:
        self.zeros: list[Poly] = []  # known to vanish here
        self._signs: dict[Poly, int] = {}
        self._above: dict[tuple[Poly, int], arb_poly] = {}
        self._isolated: dict[tuple[Poly, int], list[arb]] = {}

    def ball(self) -> arb:
        """The last coordinate, at the precision in force."""
        raise NotImplementedError

    def _is_root_of(self, poly: Poly) -> bool:
        raise NotImplementedError

    def coordinates(self) -> list[Point]:
        return [*self.parent.coordinates(), self] if self.level >= 0 else []

    def enclose(self, poly: Poly) -> arb:
        if poly.level < 0:
            return arb(poly.number)
        if poly.level < self.level:
            return self.parent.enclose(poly)
        ball: arb = self.parent.above(poly)(self.ball())
        return ball

    def above(self, poly: Poly) -> arb_poly:
        """What a polynomial of the next level is over this point."""
        if (key := (poly, ctx.prec)) not in self._above:
            self._above[key] = arb_poly([*map(self.enclose, poly.coefficients)])
        return self._above[key]

    def sign(self, poly: Poly) -> int:
        if poly.level < 0:
            return (poly.number > 0) - (poly.number < 0)
        if poly.level < self.level:
            return self.parent.sign(poly)
        if poly not in self._signs:
            found = _sign_of(self.enclose(poly))
            if found is None and not any(divides(zero, poly) for zero in self.zeros) and not self._is_root_of(poly):
                found = refined(lambda: _sign_of(self.enclose(poly)))
            self._signs[poly] = found or 0
        return self._signs[poly]

    def exactly(self, poly: Poly) -> fmpq_poly:
        """What a polynomial of the next level is over this point, which must be rational."""
        found = []
        values: dict[str | int, fmpq] = {p.level: p.value for p in self.coordinates() if p.value is not None}
        for coefficient in poly.coefficients:
            known = coefficient.flint.subs(values) if coefficient.level >= 0 else coefficient.flint
            found.append(0 if known.is_zero() else known.leading_coefficient())
        return fmpq_poly(found)

    def trimmed(self, poly: Poly) -> Poly:
        """A polynomial of the next level, without the leading terms that vanish here."""
        while poly.level > self.level and not self.sign(poly.coefficients[-1]):
            poly = poly.reductum
        return poly if poly.level > self.level or self.sign(poly) else NOUGHT

    def annuls(self, poly: Poly) -> bool:
        """Whether the polynomial vanishes here whatever its later variables are."""
        return all(map(self.annuls, poly.coefficients[::-1])) if poly.level > self.level else not self.sign(poly)

    def common_divisor(self, first: Poly, second: Poly) -> Poly:
        """The greatest, of two trimmed polynomials of the next level."""
        if second.level <= self.level:
            return second
        return next(
            candidate
            for candidate in subresultants(first, second)
            if self.sign(candidate.coefficients[-1] if candidate.level > self.level else candidate)
        )

    def roots(self, poly: Poly) -> list[Point]:
        """The distinct real roots of a trimmed polynomial of the next level, in no order."""
        if self.is_rational:
            factors = self.exactly(poly).factor()[1]
            return [root for factor, _ in factors for root in self._irreducible_roots(factor)]
        if poly.degree == 1 and all(coefficient.level < 0 for coefficient in poly.coefficients):
            return [Rational(self, -poly.coefficients[0].number / poly.coefficients[1].number)]
        found: list[Point] = [Root(self, poly, index) for index in range(len(self.isolated(poly)))]
        if (repeated := self.common_divisor(poly, poly.slope)).level > self.level:
            for multiple in self.roots(self._reduced(repeated)):  # each is a simple root of something else
                found[place_among(multiple.ball, lambda: self.isolated(poly))] = multiple
        return found

    def _reduced(self, poly: Poly) -> Poly:
        """A polynomial that is the same over this point, and of lower degree in the first coordinates."""
        flint = poly.flint
        for point in self.coordinates():
            if point.value is not None:
                flint = flint.subs({point.level: point.value})
            elif isinstance(point, Root) and point.parent.is_rational:
                flint %= point.poly.flint
        return Poly(flint)

    def _irreducible_roots(self, factor: fmpq_poly) -> list[Point]:
        if factor.degree() == 1:
            return [Rational(self, -factor[0] / factor[1])]
        poly = univariate(factor, self.level + 1)
        return [Root(self, poly, index) for index in range(len(self.isolated(poly)))]

    def isolated(self, poly: Poly) -> list[arb]:
        """Balls round the distinct real roots of a trimmed polynomial of the next level, ascending."""
        if (key := (poly, ctx.prec)) not in self._isolated:
            if self.is_rational and poly.degree > 2:
                self._isolated[key] = _isolated_exactly(poly, ctx.prec)
            else:
                self._isolated[key] = refined(lambda: self._real_roots(poly, key[1]))
        return self._isolated[key]

    def _real_roots(self, poly: Poly, precision: int) -> list[arb] | None:
        repeated = UNIT if self.is_rational else self.common_divisor(poly, poly.slope)
        if repeated.level <= self.level:
            return _real_roots(self.above(poly), poly.degree, precision)
        if self.enclose(repeated.coefficients[-1]).contains(0):
            return None
        return _real_roots(self.above(poly) // self.above(repeated), poly.degree - repeated.degree, precision)


def place_among(ball: Callable[[], arb], balls: Callable[[], list[arb]]) -> int:
    """Which of some distinct numbers a number is. It must be one of them."""

    def attempt() -> int | None:
        own = ball()
        near = [place for place, other in enumerate(balls()) if other.overlaps(own)]
        return near[0] if len(near) == 1 else None

    return refined(attempt)


@lru_cache(maxsize=256)
def _isolated_exactly(poly: Poly, precision: int) -> list[arb]:
    roots = isolated_roots(fmpq_poly([coefficient.number for coefficient in poly.coefficients]))
    return sorted((root.real for root in roots if root.imag == 0), key=arb.mid)


def _real_roots(poly: Any, degree: int, precision: int) -> list[arb] | None:
    """None if the coefficients are too rough."""
    if poly.degree() != degree or poly[degree].contains(0):
        return None
    if degree == 1:
        return [-poly[0] / poly[1]]
    if degree == 2:
        spread, middle = (poly[1] * poly[1] - 4 * poly[2] * poly[0]), -poly[1] / (2 * poly[2])
        if not spread > 0:
            return [] if spread < 0 else None
        half = spread.sqrt() / abs(2 * poly[2])
        return [middle - half, middle + half] if middle - half < middle + half else None
    try:
        roots = acb_poly(poly).roots(arb(2) ** -(precision // 2), ctx.prec)
    except ValueError:
        return None
    # The mirror image of a root is a root, so one whose image meets no other ball is real.
    real = [root for root in roots if root.imag.contains(0)]
    if any(other is not root and other.overlaps(root.conjugate(True)) for root in real for other in roots):
        return None
    return sorted((root.real for root in real), key=arb.mid)


class _Extension(Point):
    def __init__(self, parent: Point) -> None:
        super().__init__()
        self.parent, self.level, self.is_rational = parent, parent.level + 1, False


class Rational(_Extension):
    value: fmpq

    def __init__(self, parent: Point, value: fmpq) -> None:
        super().__init__(parent)
        self.value, self.is_rational = value, parent.is_rational

    def ball(self) -> arb:
        return arb(self.value)

    def _is_root_of(self, poly: Poly) -> bool:
        return not self.parent.sign(poly.at(self.value))


class Root(_Extension):
    """Real root number `index` of a polynomial, which is irreducible if the parent is rational. It is simple."""

    def __init__(self, parent: Point, poly: Poly, index: int) -> None:
        super().__init__(parent)
        self.poly, self.index = poly, index
        self.zeros.append(poly)

    def ball(self) -> arb:
        return self.parent.isolated(self.poly)[self.index]

    def _is_root_of(self, poly: Poly) -> bool:
        if self.parent.is_rational:
            return bool((self.parent.exactly(poly) % self.parent.exactly(self.poly)).is_zero())
        return _shares_the_root(self, self.poly, poly)


class Radical(_Extension):
    """The real root, with this index and the sign of its radicand, of top/bottom, which is not zero."""

    def __init__(self, parent: Point, top: Poly, bottom: Poly, index: int) -> None:
        super().__init__(parent)
        self.top, self.bottom, self.index = top, bottom, index
        self.side = parent.sign(top) * parent.sign(bottom)

    def ball(self) -> arb:
        size = self.side * self.parent.enclose(self.top) / self.parent.enclose(self.bottom)
        root: arb = size.root(self.index) if size > 0 else arb.nan()
        return root * self.side

    def _is_root_of(self, poly: Poly) -> bool:
        return _shares_the_root(self, self.bottom * variable(self.level) ** self.index - self.top, poly)


def _shares_the_root(point: Point, defining: Poly, other: Poly) -> bool:
    """A simple root belongs either to the common divisor or to what is left, and a ball excludes the wrong one."""
    other = point.parent.trimmed(other)
    if other.level < point.level:
        return not other
    common = point.parent.common_divisor(defining, other)
    if common.level < point.level:
        return False
    rest = pseudo_division(defining, common)[0]
    return refined(
        lambda: True if _sign_of(point.enclose(rest)) else False if _sign_of(point.enclose(common)) else None
    )


def compare(first: Point, second: Point) -> int:
    """The order of two coordinates over the same parent."""
    if first.value is not None and second.value is not None:
        return (first.value > second.value) - (first.value < second.value)
    if found := _sign_of(first.ball() - second.ball()):
        return found
    if not isinstance(second, Root) or (isinstance(first, Root) and first.poly.degree > second.poly.degree):
        return -compare(second, first)
    root = second

    def attempt() -> int | None:
        near = [i for i, ball in enumerate(root.parent.isolated(root.poly)) if ball.overlaps(first.ball())]
        if near == [root.index] and not first.sign(root.poly):
            return 0
        return _sign_of(first.ball() - root.ball())

    return refined(attempt)


def _exact(end: arb) -> fmpq:
    mantissa, exponent = end.man_exp()
    return fmpq(mantissa) * fmpq(2) ** int(exponent)


def between(low: Point | None, high: Point | None) -> fmpq:
    """A simple rational number strictly between two coordinates, either of which may be infinite."""

    def attempt() -> fmpq | None:
        bottom = None if low is None else _exact(low.ball().upper()) if low.value is None else low.value
        top = None if high is None else _exact(high.ball().lower()) if high.value is None else high.value
        return _simplest(bottom, top) if bottom is None or top is None or bottom < top else None

    return refined(attempt)


def _simplest(low: fmpq | None, high: fmpq | None) -> fmpq:
    if (low is None or low < 0) and (high is None or high > 0):
        return fmpq(0)
    if low is None or (high is not None and high <= 0):
        return -_simplest(None if high is None else -high, None if low is None else -low)
    whole = low.floor()
    if high is None or whole + 1 < high:
        return fmpq(whole + 1)
    return whole + 1 / _simplest(1 / (high - whole), None if low == whole else 1 / (low - whole))
