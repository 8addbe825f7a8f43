"""Taylor, Laurent and Puiseux series about a point."""

from press.canonical.layout import rational_term
from press.canonical.rational import Rational, variable
from press.scratchpad.values import Infinite
from press.terms import IMAGINARY, Fraction, Term, Undecided, ln

from .assumptions import Assumptions
from .limits import End
from .series import Expander, Series, deep_enough

Terms = list[tuple[Fraction, Rational]]


def _from_side(known: Assumptions, value: Rational, x: Term, centre: End, side: int, degree: int) -> tuple[Terms, bool]:
    """In powers of the distance from the centre, and whether the other side might have other terms."""
    small = known.fresh("small")
    distance = side / variable(x) if isinstance(centre, Infinite) else (variable(x) - centre) * side
    moved = side / variable(small) if isinstance(centre, Infinite) else centre + variable(small) * side
    logarithm = (
        -known.apply("log", variable(x) * side) if isinstance(centre, Infinite) else known.apply("log", distance)
    )

    def sign(coefficient: Rational) -> int:
        if any(kernel.has(small) for kernel in coefficient.kernels):
            raise Undecided("the expression has no series in powers there")
        return known.sign(coefficient)

    def is_enough(series: Series) -> bool:
        return series.order is None or known.sign(series.order - degree) > 0

    def expander(depth: int) -> Expander:
        return Expander(known, small, variable(ln(small)), sign, depth)

    series, used = deep_enough(expander, rational_term(known.put(value, {x: moved})), is_enough, max(degree, 0) + 1)
    terms = []
    for exponent, coefficient in series.terms:
        if isinstance(exponent, Rational):
            raise Undecided("the powers in this series depend on a parameter")
        if exponent <= degree and not known.vanishes(coefficient):
            terms.append((exponent, known.put(coefficient, {ln(small): logarithm})))
    return terms, used.sided


def _agree(known: Assumptions, a: Rational, b: Rational, x: Term, centre: Rational) -> bool:
    """Two coefficients, which may hold the logarithm of the distance, below the centre."""
    return known.put(a - b, {x: centre - 1}).is_zero


def _is_complex(terms: Terms) -> bool:
    return any(IMAGINARY in coefficient.kernels for _, coefficient in terms)


def expansion(known: Assumptions, value: Rational, x: Term, centre: End, degree: int) -> tuple[Terms, int]:
    """The terms in x − centre, or in 1/|x|, and 0. If they hold on one side only, they are in |x − centre|, with it."""
    if isinstance(centre, Infinite):
        return _from_side(known, value, x, centre, centre.sign, degree)[0], 0
    above, is_sided = _from_side(known, value, x, centre, 1, degree)
    if not is_sided:
        return above, 0
    with known.tentatively():
        below = _from_side(known, value, x, centre, -1, degree)[0]
        if _is_complex(above) and not _is_complex(below):
            return below, -1
        if len(above) == len(below) and all(
            m == n and _agree(known, a * known.power(-1, m), b, x, centre)
            for (m, a), (n, b) in zip(above, below, strict=True)
        ):
            return above, 0
    return above, 1
