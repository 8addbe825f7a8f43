"""The standard forms: a rational function times an exponential, a wave, or the root of a quadratic."""

from press.canonical.rational import NOUGHT, POWERS, UNITY, Monomial, Rational, from_monomial, summed, variable
from press.scratchpad.mathematics.polynomials import (
    coefficient,
    degree,
    involves,
    is_polynomial_in,
    is_rational_in,
    partial_fractions,
    slope,
)
from press.terms import IMAGINARY, Term, Undecided

from .assumptions import Assumptions
from .circular import WAVES, pair
from .reduction import reduced, some_root
from .scalars import HALF_TURN, ONE_HALF, UNIT, exponent_of, is_exponential


def _exponent(known: Assumptions, monomial: Monomial, x: Term) -> Rational | None:
    """The logarithm of a product of powers of constants."""
    if not all(kernel in POWERS and not POWERS[kernel].base.has(x) for kernel, _ in monomial):
        return None
    scales = (UNITY if is_exponential(k) else known.apply("log", known.of(POWERS[k].base)) for k, _ in monomial)
    return summed(
        [exponent_of(kernel) * count * scale for (kernel, count), scale in zip(monomial, scales, strict=True)]
    )


def _gaussian(known: Assumptions, exponent: Rational, x: Term) -> Rational:
    """The integral of exp(a·x² + b·x + c)."""
    c, b, a = (coefficient(exponent, x, n) for n in range(3))
    side = -1 if IMAGINARY in a.kernels else known.sign(a)
    root = some_root(known, a * side)
    front = known.root(HALF_TURN) / (root * 2) * known.exp(c - b * b / (a * 4))
    return front * known.apply("erf" if side < 0 else "erfi", root * (variable(x) + b / (a * 2)))


def _over_linear(known: Assumptions, rest: Rational, x: Term) -> list[tuple[Rational, Rational]]:
    """Each c and r in a sum of c/(x − r)."""
    whole, poles = partial_fractions(rest, x)
    if not whole.is_zero or any(degree(pole.base, x) > 1 or pole.order > 1 for pole in poles):
        raise Undecided
    return [(pole.top / slope(pole.base, x), variable(x) - pole.base / slope(pole.base, x)) for pole in poles]


def _with_exponential(known: Assumptions, rest: Rational, exponent: Rational, x: Term) -> Rational:
    """What Hermite's reduction leaves is not elementary."""
    if is_polynomial_in(exponent, x) and degree(exponent, x) == 2 and not involves(rest, x):
        return rest * _gaussian(known, exponent, x)
    if (rate := known.rate(exponent, x)) is None or IMAGINARY in rate.kernels:
        raise Undecided
    return summed(
        [
            c * known.exp(known.put(exponent, {x: r})) * known.apply("expintegral", rate * (variable(x) - r))
            for c, r in _over_linear(known, rest, x)
        ]
    )


def _with_wave(
    known: Assumptions, value: Rational, exponent: Rational, wave: Term, x: Term
) -> tuple[Rational, Rational]:
    """The integral of value·exp(exponent)·wave: what multiplies the exponential in it, and the rest."""
    family, angle = wave.op[3:], known.argument(wave)
    if (frequency := known.rate(angle, x)) is None or (family and (frequency**2 - slope(exponent, x) ** 2).is_zero):
        raise Undecided
    unit, (sine, cosine) = UNITY if family else UNIT, pair(known, angle, family)
    (up, up_rest), (down, down_rest) = (reduced(value, slope(exponent, x) + unit * frequency * s, x) for s in (1, -1))

    def joined(a: Rational, b: Rational, s: Rational, c: Rational) -> Rational:
        return (
            ((a + b) * c + (a - b) * unit * s) / 2
            if wave.op.startswith("cos")
            else ((a - b) * c / unit + (a + b) * s) / 2
        )

    found = joined(up, down, sine, cosine)
    if up_rest.is_zero and down_rest.is_zero:
        return found, NOUGHT
    if family or involves(exponent, x):
        raise Undecided
    terms = []
    for rest, side in ((up_rest, 1), (down_rest, -1)):
        for c, r in _over_linear(known, rest, x):
            (s0, c0), u = pair(known, known.put(angle, {x: r}), ""), frequency * (variable(x) - r)
            si, ci = known.apply("sinintegral", u), known.apply("cosintegral", u)
            terms.append(
                joined(c if side > 0 else NOUGHT, NOUGHT if side > 0 else c, s0 * ci + c0 * si, c0 * ci - s0 * si)
            )
    return found, summed(terms)


def _over_root(known: Assumptions, square: Rational, root: Rational, x: Term) -> Rational:
    """The integral of 1/root, where the root is that of a quadratic."""
    c, b, a = (coefficient(square, x, n) for n in range(3))
    rate, gap = slope(square, x), b * b - a * c * 4
    if known.sign(a) < 0:
        return -known.apply("asin", rate / known.root(gap)) / known.root(-a)
    size = known.root(a)
    if gap.value is not None and gap.value < 0:
        return known.apply("asinh", rate / known.root(-gap)) / size
    inner = rate / (size * 2) + root
    return known.apply("log", inner.numerator if inner.is_polynomial else inner) / size


def _over_linear_and_root(known: Assumptions, at: Rational, square: Rational, root: Rational, x: Term) -> Rational:
    """The integral of 1/((x − at)·root)."""
    height, u = known.put(square, {x: at}), variable(x) - at
    line = height + known.put(slope(square, x), {x: at}) * u / 2
    if known.sign(height) > 0:
        size = known.root(height)
        return -(known.apply("log", line / size + root) - known.apply("log", u)) / size
    size = known.root(-height)
    return (
        known.apply("atan", size * root / -line) / size
        if not involves(line, x)
        else known.apply("atan", line / (size * root)) / size
    )


def _over_quadratic_and_root(
    known: Assumptions, top: Rational, base: Rational, square: Rational, root: Rational, x: Term
) -> Rational:
    """The integral of top/(base·root), where both quadratics are even about the same point."""
    (_, b, a), (_, q, p) = ([coefficient(f, x, n) for n in range(3)] for f in (base, square))
    if not (b * p - a * q).is_zero:
        raise Undecided
    u = variable(x) + b / (a * 2)
    low, height, level = (known.put(f, {x: -b / (a * 2)}) for f in (base, square, top))
    gap = a * height - p * low

    def arc(t: Rational, constant: Rational, lead: Rational) -> Rational:
        """The integral of 1/(constant + lead·t²) by t."""
        side = known.sign(constant * lead)
        size = some_root(known, lead / constant * side)
        if side > 0:
            return known.apply("atan", size * t) / (size * constant)
        above, below = t.numerator * size, t.denominator
        return (known.apply("log", below + above) - known.apply("log", below - above)) / (size * constant * 2)

    even = NOUGHT if level.is_zero else level * arc(u / root, low, gap)
    return even + (NOUGHT if (odd := slope(top, x)).is_zero else odd * arc(root, -gap, a))


def _with_root(known: Assumptions, value: Rational, kernel: Term, x: Term) -> Rational:
    """The integral of value/root."""
    root, square = variable(kernel), known.of(kernel.args[0])
    found, rest = reduced(value, -slope(square, x) / (square * 2), x)
    whole, poles = partial_fractions(rest, x)
    terms = [found / root, NOUGHT if whole.is_zero else whole * _over_root(known, square, root, x)]
    for top, base, _ in poles:
        rate = slope(base, x)
        if degree(base, x) == 1:
            terms.append(top / rate * _over_linear_and_root(known, variable(x) - base / rate, square, root, x))
        elif degree(base, x) == 2:
            terms.append(_over_quadratic_and_root(known, top, base, square, root, x))
        else:
            raise Undecided
    return summed(terms)


def is_quadratic_root(known: Assumptions, kernel: Term, x: Term) -> bool:
    if kernel not in POWERS or exponent_of(kernel).value != ONE_HALF:
        return False
    return (
        is_polynomial_in(square := known.of(kernel.args[0]), x)
        and degree(square, x) == 2
        and not (slope(square, x) ** 2 - coefficient(square, x, 2) * square * 4).is_zero
    )


def standard(known: Assumptions, value: Rational, monomial: Monomial, x: Term) -> Rational:
    """The integral of a rational function of x times these functions of x. Raises `Undecided` for other forms."""
    waves = [kernel for kernel, count in monomial if kernel.op in WAVES and count == 1]
    others = tuple(part for part in monomial if part[0] not in waves[:1])
    factor, exponent = from_monomial(others), _exponent(known, others, x)
    if waves:
        if exponent is None or not is_polynomial_in(exponent, x):
            raise Undecided
        found, rest = _with_wave(known, value, exponent, waves[0], x)
        return (found + rest) * factor
    if len(monomial) == 1 and monomial[0][1] == 1 and is_quadratic_root(known, monomial[0][0], x):
        return _with_root(known, value * factor**2, monomial[0][0], x)
    if not all(kernel in POWERS or kernel.op == "root" for kernel, _ in monomial):
        raise Undecided
    rate = slope(exponent, x) if exponent and is_rational_in(exponent, x) else known.diff(factor, x) / factor
    if not is_rational_in(rate, x):
        raise Undecided
    found, rest = reduced(value, rate, x)
    if rest.is_zero:
        return found * factor
    if exponent is None:
        raise Undecided
    return found * factor + _with_exponential(known, rest, exponent, x)
