"""Formulas for the roots of a polynomial with parameters, and exact numbers for the coordinates of a point."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial, reduce
from math import comb, gcd

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.balls import Ball, Evaluator
from press.algebra.exact import rational, sign
from press.algebra.functions import apply, sqrt
from press.algebra.mode import half_turn
from press.algebra.neat import length, neat
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.terms import HALF, MINUS_ONE, TWO, ZERO, Fraction, Term, Undecided, Undefined, app, bag, leaf, num

from .points import Point, Root, place_among, refined
from .polynomials import Poly, constant, resultant, variable
from .values import Values, as_term

_THIRD = num(Fraction(1, 3))
_LONGEST_CUBIC = 400  # in ink
_HIGHEST_NORM = 64


def upright(poly: Poly) -> Poly:
    """With its leading term positive."""
    leading = poly
    while leading.level >= 0:
        leading = leading.coefficients[-1]
    return -poly if leading.number < 0 else poly


def in_powers(poly: Poly, letters: Sequence[Term]) -> Term:
    """The polynomial in falling powers of its last letter."""
    if poly.level < 0:
        return as_term(poly, letters)
    parts: list[Term] = []
    for n, c in reversed(list(enumerate(poly.coefficients))):
        raised = power(letters[poly.level], num(n))
        if n and len(c.flint) > 1 and all(number < 0 for number in c.flint.coeffs()):
            parts.append(app("mul", MINUS_ONE, as_term(-c, letters), raised))
        elif c:
            parts += mul(as_term(c, letters), raised).parts("add")
    return bag("add", parts)


def numbered(poly: Poly, letters: Sequence[Term], index: int) -> Term:
    bound = leaf("bound", letters[poly.level].name)
    return app("rootof", in_powers(upright(poly), letters).replace({letters[poly.level]: bound}), bound, num(index))


def closed_forms(poly: Poly, letters: Sequence[Term], keeps_squares: bool = False) -> list[Term]:
    """Each is a root wherever it is defined and the leading coefficient is not zero. There may be none.

    Unless it `keeps_squares` under the root, a formula is defined where the factors of the discriminant allow.
    """
    poly = upright(poly)
    with suppress(Undefined):  # the formula takes the square root of a negative number
        return _closed_forms(poly, letters, keeps_squares)
    return []


def _closed_forms(poly: Poly, letters: Sequence[Term], keeps_squares: bool) -> list[Term]:
    if poly.degree <= 2:
        return _up_to_quadratic(poly.coefficients, letters, keeps_squares)
    shift, centred = _centred(poly, letters)
    step = gcd(*(n for n, c in enumerate(centred) if c))
    if poly.degree <= 2 * step:
        index = num(Fraction(1, step))
        values = _up_to_quadratic(centred[::step], letters, True)
        roots = [power(value, index) for value in values if step % 2 or value.letters or sign(value) >= 0]
        return [neat(add(shift, mul(num(side), root))) for root in roots for side in ((1,) if step % 2 else (-1, 1))]
    if poly.degree > 3 or all(c.level < 0 for c in poly.coefficients):
        return []
    q, p = (_ratio(c, centred[3], letters) for c in centred[:2])
    found = [add(shift, root) for root in _of_cubic(p, q)]
    return [root for root in found if length(root) <= _LONGEST_CUBIC]


def is_plain(poly: Poly, letters: Sequence[Term]) -> bool:
    """Whether it is at most a quadratic in some power of x + c."""
    if poly.degree <= 2:
        return True
    return poly.degree <= 2 * gcd(*(n for n, c in enumerate(_centred(poly, letters)[1]) if c))


def _ratio(top: Poly, bottom: Poly, letters: Sequence[Term]) -> Term:
    return neat(over(as_term(top, letters), as_term(bottom, letters)))


def _up_to_quadratic(coefficients: Sequence[Poly], letters: Sequence[Term], keeps_squares: bool) -> list[Term]:
    if len(coefficients) == 2:
        return [_ratio(-coefficients[0], coefficients[1], letters)]
    c, b, a = coefficients
    spread = b * b - constant(4) * a * c
    outside = constant(1)
    for factor, count in () if keeps_squares else spread.factorised[1]:
        outside *= factor ** (count // 2)
    root = mul(as_term(outside, letters), neat(sqrt(as_term(spread / outside**2, letters))))
    middle, bottom = as_term(-b, letters), mul(TWO, as_term(a, letters))
    found = [neat(over(add(middle, side), bottom)) for side in (negative(root), root)]
    if b:
        return found
    plain = neat(sqrt(_ratio(-c, a, letters)))
    return [negative(plain), plain] if length(plain) <= length(found[1]) else found


def _centred(poly: Poly, letters: Sequence[Term]) -> tuple[Term, list[Poly]]:
    """The mean of the roots, and the coefficients in powers of the distance from it."""
    n, given = poly.degree, poly.coefficients
    top, bottom = -given[-2], constant(n) * given[-1]
    found = [
        reduce(
            Poly.__add__,
            (constant(comb(i, j)) * given[i] * top ** (i - j) * bottom ** (n - i + j) for i in range(j, n + 1)),
        )
        for j in range(n + 1)
    ]
    return _ratio(top, bottom, letters), found


def _of_cubic(p: Term, q: Term) -> list[Term]:
    """The roots of t³ + pt + q: three by Viète's cosines, ascending, or a lone one by Cardan's formula."""
    found = []
    with suppress(Undefined):  # p is a positive number
        radius = neat(sqrt(neat(tidy(-p / 3))))
        angle = apply("acos", neat(tidy(3 * q / (2 * p) / radius)))
        found += [mul(TWO, radius, apply("cos", mul(_THIRD, add(angle, mul(num(k), half_turn()))))) for k in (2, -2, 0)]
    with suppress(Undefined):
        spread = neat(power(neat(tidy(q**2 / 4 + p**3 / 27)), HALF))
        found.append(add(*(power(add(neat(tidy(-q / 2)), side), _THIRD) for side in (spread, negative(spread)))))
    return found


def is_defined(formula: Term, letters: Sequence[Term], point: Point) -> bool:
    try:
        return Values(letters, point).is_defined(formula)
    except Undefined:
        return False


def enclosure(formula: Term, letters: Sequence[Term], point: Point) -> Ball:
    at = {name: coordinate.ball() for name, coordinate in zip(letters, point.coordinates(), strict=False)}
    return Evaluator(sign, rational, at)(formula)


def number(point: Point, letters: Sequence[Term]) -> Term:
    """The last coordinate. Raises `Undecided` if its degree is too high."""
    if not isinstance(point, Root):
        return num(to_fraction(point.value)) if point.value is not None else ZERO
    norm = point.poly
    for lower in reversed(point.parent.coordinates()):
        if norm.degrees[lower.level] > 0:
            defining = lower.poly if isinstance(lower, Root) else variable(lower.level) - constant(lower.value)
            if norm.degree * defining.degree > _HIGHEST_NORM:
                raise Undecided("the degree is too high")
            norm = resultant(defining, norm, lower.level)
    if norm.level < point.level:
        raise Undecided("a root has no polynomial")

    def minimal() -> Poly | None:
        left = [factor for factor in norm.factors if point.enclose(factor).contains(0)]
        return left[0] if len(left) == 1 else None

    poly, origin = refined(minimal), Point()
    if poly.degree == 1:
        return closed_forms(poly, letters)[0]
    index = place_among(point.ball, lambda: origin.isolated(poly))
    for formula in closed_forms(poly, letters):
        if is_defined(formula, letters, origin) and index == place_among(
            partial(enclosure, formula, letters, origin), lambda: origin.isolated(poly)
        ):
            return formula
    return numbered(poly, letters, index)
