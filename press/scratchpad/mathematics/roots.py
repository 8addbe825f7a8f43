"""The numerical roots of a polynomial with complex coefficients, isolated by Arb."""

from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq_poly

from press.algebra.mode import tick
from press.algebra.rationals import to_fmpq
from press.canonical.decimals import decimal_value, enclosure, vanishes
from press.canonical.expression import Expression, scalar
from press.canonical.kernels import is_constant
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT, Rational
from press.canonical.space import Space
from press.terms import IMAGINARY, InputError, Term, TooLarge, Undecided

from .spectra import coefficients

_MAX_DEGREE = 1_000


def _balls(found: list[Rational], precision: int) -> list[acb]:
    exact = [to_fmpq(value) for part in found if (value := part.value) is not None]
    if len(exact) == len(found):
        counted: Any = fmpq_poly(exact).complex_roots()
        return [root for root, count in counted for _ in range(count)]
    polynomial = acb_poly([enclosure(rational_term(part), 4 * precision) for part in found])
    return list(polynomial.roots(tol=arb(2) ** -precision, maxprec=4 * precision))


def _simple_roots(found: list[Rational], digits: int) -> list[Rational] | None:
    """None if they cannot be told apart, as when a root repeats."""
    for doubling in range(3):
        tick()
        precision = (12 * digits + 60) << doubling
        try:
            with ctx.workprec(precision):
                roots = [decimal_value(root, digits) for root in _balls(found, precision)]
        except ValueError:
            continue
        if all(roots):
            return [root for root in roots if root]
    return None


def _roots(space: Space, polynomial: Expression, x: Term, digits: int, distinct: bool) -> list[Rational]:
    found = coefficients(polynomial.scalar, x)
    while found and vanishes(found[-1]):
        found.pop()
    if not found:
        raise InputError("the polynomial is 0, so every number is a root")
    if len(found) > _MAX_DEGREE + 1:
        raise TooLarge(f"roots are found up to degree {_MAX_DEGREE:,}")
    zeros = next(at for at, part in enumerate(found) if not vanishes(part))
    roots = _simple_roots(found[zeros:], digits) if len(found) > zeros + 1 else []
    if roots is not None:
        return [NOUGHT] * zeros + roots
    if distinct:
        raise Undecided("the roots are too close together to tell apart")
    from .exchange import distinct_factors

    factors = distinct_factors(space, polynomial, x)
    return [root for factor, count in factors for root in _roots(space, factor, x, digits, True) * count]


def numerical_roots(space: Space, polynomial: Expression, x: Term, digits: int) -> list[Expression]:
    """Each as often as it occurs: the real ones ascending, then the others by real and imaginary part."""
    others = sorted(plain(kernel) for kernel in polynomial.kernels if kernel is not x and not is_constant(kernel))
    if others and not any(x in kernel.walk() for kernel in polynomial.kernels - {x}):
        raise InputError(f"roots needs numbers as coefficients, and {others[0]} is not one; solve takes letters")

    def place(root: Rational) -> tuple[object, ...]:
        real, *imaginary = (part.leading for part in coefficients(root, IMAGINARY))
        return bool(imaginary), real, imaginary

    return [scalar(root) for root in sorted(_roots(space, polynomial, x, digits, False), key=place)]
