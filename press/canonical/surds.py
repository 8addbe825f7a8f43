"""Nested radicals: square and cube roots of numbers that are made of square roots of primes, and of i."""

from flint import acb, ctx, fmpq_poly

from press.algebra.exact import ball
from press.algebra.mode import working_in
from press.algebra.rationals import bits, prime_powers, to_fmpq, to_fraction
from press.terms import HALF, IMAGINARY, ONE, Fraction, Term, num

from .kernels import place
from .layout import rational_term
from .rational import UNITY, Power, Rational, constant, fractional_power, variable

_MOST_SURDS = 4
_MOST_BITS = 200


def _is_surd(kernel: Term) -> bool:
    return kernel is IMAGINARY or (kernel.op == "pow" and kernel.args[0].is_whole and kernel.args[1] is HALF)


def _halves(value: Rational) -> tuple[Rational, Rational, Rational]:
    """a, b and s in a + b·s, where s is the last of its surds."""
    last = max(value.kernels, key=place)
    return value - (b := value.partial(last)) * variable(last), b, variable(last)


def _square_root(value: Rational) -> Rational | None:
    """Either root, if it is a sum of square roots of rationals."""
    if (number := value.value) is not None:
        root = variable(IMAGINARY) if number < 0 else UNITY
        for prime, count in prime_powers(abs(number)).items() if number else ():
            root *= fractional_power(Power(num(prime), UNITY, ONE, 1, constant(prime)), Fraction(count, 2))
        return root if number else value
    # (u + v·s)² = a + b·s gives u² = (a ± d)/2, where d² = a² − (b·s)².
    a, b, surd = _halves(value)
    gap = _square_root(a * a - (b * surd) ** 2)
    if gap is None or any(place(kernel) >= place(next(iter(surd.kernels))) for kernel in gap.kernels):
        return None
    if not gap.kernels <= a.kernels | b.kernels:
        return None
    for side in (gap, -gap):
        if (u := _square_root((a + side) / 2)) is not None and not u.is_zero:
            return u + b * surd / (u * 2)
    return None


def _cube_root(value: Rational) -> Rational | None:
    """(u + v·s)³ = a + b·s gives 4u³ − 3nu = a, where n is the cube root of the norm."""
    a, b, surd = _halves(value)
    norm = (a * a - (b * surd) ** 2).value
    if a.value is None or b.value is None or norm is None:
        return None
    for n, _ in fmpq_poly([-to_fmpq(norm), 0, 0, 1]).roots():
        for u, _ in fmpq_poly([-to_fmpq(a.value), -3 * n, 0, 4]).roots():
            if 4 * u * u != n:
                return b * surd / to_fraction(4 * u * u - n) + to_fraction(u)
    return None


def _ball(value: Rational) -> acb:
    with working_in(real=False):
        return acb(ball(rational_term(value), 8 * _MOST_BITS))


def denested(value: Rational, index: int) -> Rational | None:
    """The principal root, if it can be written with no radical inside another."""
    if index not in (2, 3) or not value.kernels or not value.is_polynomial or not all(map(_is_surd, value.kernels)):
        return None
    if len(value.kernels) > _MOST_SURDS or any(bits(to_fraction(c)) > _MOST_BITS for c in value.top.coeffs()):
        return None
    root = _square_root(value) if index == 2 else _cube_root(value)
    if root is None:
        return None
    with ctx.workprec(8 * _MOST_BITS):
        principal = _ball(value).root(index)
    near = [found for found in (root, -root) if _ball(found).overlaps(principal)]
    return near[0] if len(near) == 1 and (near[0] ** index - value).is_zero else None
