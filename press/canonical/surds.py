"""Nested radicals: roots of numbers that are made of square roots of primes, and of i."""

from flint import acb, ctx, fmpq_poly

from press.algebra.exact import ball
from press.algebra.mode import working_in
from press.algebra.rationals import bits, prime_powers, to_fmpq, to_fraction
from press.terms import HALF, IMAGINARY, ONE, Fraction, Term, num

from .kernels import place
from .layout import rational_term
from .rational import POWERS, UNITY, Power, Rational, constant, fractional_power, variable

_MOST_SURDS = 4
_HIGHEST_INDEX = 12
_MOST_BITS = 200


def is_surd(kernel: Term) -> bool:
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


def _odd_root(value: Rational, index: int) -> Rational | None:
    """The root u + v·s and its conjugate have the product n and the sum 2u, which give the sum of their powers."""
    a, b, surd = _halves(value)
    norm = (a * a - (b * surd) ** 2).value
    if a.value is None or b.value is None or norm is None:
        return None
    for n, _ in fmpq_poly([-to_fmpq(norm), *[0] * (index - 1), 1]).roots():
        trace = fmpq_poly([0, 2])
        sums, gaps = [fmpq_poly([2]), trace], [fmpq_poly([0]), fmpq_poly([1])]  # Lucas's sequences, in u
        for sequence in (sums, gaps) * (index - 1):
            sequence.append(trace * sequence[-1] - sequence[-2] * n)
        for u, _ in (sums[-1] - 2 * to_fmpq(a.value)).roots():
            if gaps[-1](u):
                return b * surd / to_fraction(gaps[-1](u)) + to_fraction(u)
    return None


def _with_fourth_root(value: Rational) -> Rational | None:
    """√(4 + 3√2) is ⁴√2·(1 + √2)."""
    for kernel in sorted(value.kernels - {IMAGINARY}, key=place):
        if (root := _square_root(value / variable(kernel))) is not None:
            return root * fractional_power(POWERS[kernel], Fraction(1, 4))
    return None


def _ball(value: Rational) -> acb:
    with working_in(real=False):
        return acb(ball(rational_term(value), 8 * _MOST_BITS))


def denested(value: Rational, index: int) -> Rational | None:
    """The principal root, if it can be written with no radical inside another."""
    if index > _HIGHEST_INDEX or not value.kernels or not value.is_polynomial or not all(map(is_surd, value.kernels)):
        return None
    if len(value.kernels) > _MOST_SURDS or any(bits(to_fraction(c)) > _MOST_BITS for c in value.top.coeffs()):
        return None
    if index > 2 and index % 2 == 0:
        half = denested(value, 2)
        return half and denested(half, index // 2)
    root = (_square_root(value) or _with_fourth_root(value)) if index == 2 else _odd_root(value, index)
    if root is None:
        return None
    with ctx.workprec(8 * _MOST_BITS):
        principal = _ball(value).root(index)
    near = [found for found in (root, -root) if _ball(found).overlaps(principal)]
    return near[0] if len(near) == 1 and (near[0] ** index - value).is_zero else None
