"""Hermite's reduction, and the integrals of rational functions in real form."""

from collections.abc import Iterator

from press.algebra.mode import tick
from press.canonical.rational import NOUGHT, UNITY, Rational, summed, variable
from press.scratchpad.mathematics.polynomials import (
    by_degree,
    coefficient,
    degree,
    divided,
    irreducibles,
    modulo,
    partial_fractions,
    slope,
)
from press.terms import IMAGINARY, Fraction, Term, Undecided

from .assumptions import Assumptions
from .scalars import HALF_TURN


def _order(value: Rational, base: Rational) -> int:
    """Of its pole at the roots of an irreducible polynomial."""
    count, below = 0, value.denominator
    while (below := below / base).is_polynomial:
        count += 1
    return count


def reduced(value: Rational, rate: Rational, x: Term) -> tuple[Rational, Rational]:
    """U and V in value·g = (U·g)′ + V·g, where g′ = rate·g. V has simple poles and a low degree, if it can."""
    found = NOUGHT

    def derived(part: Rational) -> Rational:
        return slope(part, x) + part * rate

    for base, _ in irreducibles(value.denominator)[1]:
        own = _order(rate, base) if x in base.kernels else 0
        while x in base.kernels and (order := _order(value, base)) >= (own or 2):
            tick()
            # The other poles of the rate are cancelled, so that the step brings none.
            step = rate.denominator / base ** (order + (own or 0) - (own or 1))
            if _order(image := derived(step), base) != order:
                break
            part = modulo(value / image, base, x) * step
            found, value = found + part, value - derived(part)
            if _order(value, base) >= order:
                break
    shift = max(degree(rate.numerator, x), degree(rate.denominator, x) - 1)
    while (top := degree(whole := divided(value.numerator, value.denominator, x)[0], x)) >= max(shift, 0):
        tick()
        step = rate.denominator * variable(x) ** (top - shift)
        if degree(image := derived(step), x) != top:
            break
        part = step * coefficient(whole, x, top) / coefficient(image, x, top)
        found, value = found + part, value - derived(part)
    return found, value


def some_root(known: Assumptions, square: Rational) -> Rational:
    """A square root of either sign."""
    scale, factors = irreducibles(square)
    outside, inside = UNITY, UNITY * scale
    for factor, count in factors:
        outside, inside = outside * factor ** (count // 2), inside * factor ** (count % 2)
    return outside * known.root(inside, assume=False)


def _over_quadratic(known: Assumptions, top: Rational, base: Rational, x: Term) -> Rational:
    c, b, a = (coefficient(base, x, n) for n in range(3))
    share, rate, gap = coefficient(top, x, 1) / (a * 2), slope(base, x), a * c * 4 - b * b
    found, rest = share * known.apply("log", base), coefficient(top, x, 0) - share * b
    if rest.is_zero:
        return found
    if IMAGINARY in gap.kernels or (side := known.sign(gap)) > 0:
        root = some_root(known, gap)
        return found + rest * 2 / root * known.apply("atan", rate / root)
    if not side:
        return found - rest * 2 / rate
    root = some_root(known, -gap)
    low, high = ((rate + s * root) / (a * 2) for s in (-1, 1))
    if not a.value:
        low, high = low * a, high * a
    return found + rest / root * (known.apply("log", low) - known.apply("log", high))


def real_factors(known: Assumptions, base: Rational, x: Term) -> Iterator[Rational]:
    """Monic, linear or quadratic, for a binomial, a biquadratic or a palindromic quartic."""
    n, u = degree(base, x), variable(x)
    terms = by_degree(base / coefficient(base, x, n), x)
    if n == 4 and terms.keys() <= {0, 2, 4}:
        p, q = terms.get(2, NOUGHT), terms[0]
        if known.sign(p * p - q * 4) > 0:
            yield from (u**2 + (p + side * some_root(known, p * p - q * 4)) / 2 for side in (1, -1))
        else:
            size = known.root(q)
            yield from (u**2 + side * some_root(known, size * 2 - p) * u + size for side in (1, -1))
    elif terms.keys() == {0, n}:
        side = known.sign(terms[0])
        radius = known.root(terms[0] * side, Fraction(1, n))
        for k in range(side > 0, n + 1, 2):
            cosine = known.apply("cos", HALF_TURN * Fraction(k, n))
            yield u - radius * cosine if k in (0, n) else u**2 - radius * cosine * u * 2 + radius**2
    elif n == 4 and terms.keys() >= {0, 1, 3} and terms[0].value == 1 and known.same(terms[1], terms[3]):
        gap = terms[1] ** 2 - (terms.get(2, NOUGHT) - 2) * 4
        if known.sign(gap) <= 0:
            raise Undecided
        yield from (u**2 + (terms[1] + side * some_root(known, gap)) / 2 * u + 1 for side in (1, -1))
    else:
        raise Undecided


def _simple(known: Assumptions, top: Rational, base: Rational, x: Term) -> Rational:
    """The integral of top/base, where the base is irreducible."""
    rate = slope(base, x)
    if x not in (share := top / rate).kernels:
        return share * known.apply("log", base)
    if degree(base, x) == 2:
        return _over_quadratic(known, top, base, x)
    for k in range(degree(base, x) - 1, 1, -1):  # x^(k − 1)·f(x^k)
        if not any(n % k for n in by_degree(base, x)) and not any((n + 1) % k for n in by_degree(top, x)):
            above, below = (
                summed([c * variable(x) ** (n // k) for n, c in by_degree(p, x).items()]) for p in (top, base)
            )
            return known.put(_simple(known, above, below, x), {x: variable(x) ** k}) / k
    factors = list(real_factors(known, base, x))
    return summed([_simple(known, modulo(top * slope(f, x) / rate, f, x), f, x) for f in factors])


def of_rational(known: Assumptions, value: Rational, x: Term) -> Rational:
    found, rest = reduced(value, NOUGHT, x)
    return summed([found, *(_simple(known, pole.top, pole.base, x) for pole in partial_fractions(rest, x)[1])])
