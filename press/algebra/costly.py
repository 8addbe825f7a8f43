"""The operations on flint's polynomials whose cost can explode, each within the time limit.

The cost of each is judged by the room that its result, or any factor, could fill. A count of terms would not do: the
quotient of x^1000 − 1 by x − 1 has a thousand.
"""

from collections.abc import Sequence
from math import comb, lcm, prod
from typing import Any

from flint import acb, ctx, fmpq, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly_ctx, fmpz_mpoly_vec

from .interruption import interruptible

# In machine words. What is within these takes flint a fraction of a second.
_QUICK_TO_SPLIT = 3_000
_QUICK_TO_MULTIPLY = 2_000_000
_QUICK_TO_ISOLATE = 1_000_000
_QUICK_DEGREE = 24

# Polynomials in a basis, terms in each, and bits in each coefficient.
_SMALL_BASIS, _LARGEST_BASIS = (12, 24, 128), (60, 400, 2000)


def _words(polynomial: fmpq_mpoly) -> int:
    """The length of the longest coefficient, over a common denominator."""
    coefficients = polynomial.coeffs()
    below = sum(q.bit_length() for q in {c.q for c in coefficients})
    return 1 + (max(map(fmpq.height_bits, coefficients), default=0) + below) // 64


def _room(degrees: Sequence[int], total: int) -> int:
    """How many monomials there are within these degrees."""
    present = [int(degree) + 1 for degree in degrees if degree > 0]
    return min(prod(present), comb(max(0, int(total)) + len(present), len(present)))


def _is_small(polynomial: fmpq_mpoly) -> bool:
    degree = polynomial.total_degree()
    return degree <= _QUICK_DEGREE and _room(polynomial.degrees(), degree) * _words(polynomial) <= _QUICK_TO_SPLIT


def product(left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
    pairs = len(left) * len(right)
    is_quick = pairs <= 16 or pairs * _words(left) * _words(right) <= _QUICK_TO_MULTIPLY
    return interruptible(lambda: left * right, is_quick)


def whole_power(polynomial: fmpq_mpoly, exponent: int, terms: int) -> fmpq_mpoly:
    """`terms` is the most that the result can have."""
    words = 1 + exponent * (64 * _words(polynomial) + len(polynomial).bit_length()) // 64
    return interruptible(lambda: polynomial**exponent, terms * len(polynomial) * words <= _QUICK_TO_MULTIPLY)


def cancelled(first: fmpq_mpoly, second: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Each divided by their greatest common divisor."""

    def work() -> tuple[fmpq_mpoly, fmpq_mpoly]:
        common = first.gcd(second)
        return first / common, second / common

    return interruptible(work, min(len(first), len(second)) <= 1 or (_is_small(first) and _is_small(second)))


def factorisation(polynomial: fmpq_mpoly, in_full: bool) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """Into irreducible factors if `in_full`, and else into square-free ones."""
    work = polynomial.factor if in_full else polynomial.factor_squarefree
    # Recombining the factors of an image such as s^24 − 1 can take exponential time.
    is_lopsided = sum(degree > 6 for degree in polynomial.degrees()) <= 1
    return interruptible(work, len(polynomial) <= 1 or (is_lopsided and _is_small(polynomial)))


def resultant(first: fmpq_mpoly, second: fmpq_mpoly) -> fmpq_mpoly:
    """With respect to the ring's first kernel."""
    (m, *ours), (n, *theirs) = map(int, first.degrees()), map(int, second.degrees())
    degrees = [n * a + m * b for a, b in zip(ours, theirs, strict=True)]
    size = _room(degrees, sum(degrees)) * (n * _words(first) + m * _words(second))
    return interruptible(lambda: first.resultant(second, 0), m + n <= _QUICK_DEGREE and size <= _QUICK_TO_SPLIT)


def _whole(polynomial: fmpq_mpoly) -> dict[tuple[int, ...], int]:
    """The coefficients, scaled to whole numbers."""
    scale = lcm(*(int(c.q) for c in polynomial.coeffs()))
    return {powers: int(c * scale) for powers, c in polynomial.terms()}


def reduced_basis(polynomials: Sequence[fmpq_mpoly], order: str = "lex") -> list[fmpq_mpoly] | None:
    """A Gröbner basis, or None if it grows too large."""
    names = polynomials[0].context().names()
    integers, rationals = fmpz_mpoly_ctx.get(names, order), fmpq_mpoly_ctx.get(names, order)
    whole = [integers.from_dict(_whole(polynomial)) for polynomial in polynomials]

    def work(limits: tuple[int, int, int]) -> list[fmpq_mpoly] | None:
        given: Any = fmpz_mpoly_vec(whole, integers)
        basis, is_finished = given.buchberger_naive(limits=limits)
        return [rationals.from_dict(p.to_dict()) for p in basis.autoreduction()] if is_finished else None

    # No estimate foresees the cost. But flint stops when the basis outgrows its limits, so tight ones are tried first.
    is_modest = all(p.total_degree() <= 4 and len(p) <= _SMALL_BASIS[1] and _words(p) == 1 for p in polynomials)
    if is_modest and rationals.nvars() <= 4 and (basis := work(_SMALL_BASIS)) is not None:
        return basis
    return interruptible(lambda: work(_LARGEST_BASIS))


def row_reduced(matrix: fmpq_mat) -> tuple[fmpq_mat, int]:
    """The reduced echelon form, and the rank."""
    rows, columns = matrix.nrows(), matrix.ncols()
    words = 1 + sum(entry.height_bits() for entry in matrix.entries()) // 64  # no minor is much longer
    return interruptible(matrix.rref, rows * columns * words**2 <= _QUICK_TO_MULTIPLY)


def isolated_roots(polynomial: fmpq_poly) -> list[acb]:
    """The distinct roots, at the precision in force."""

    def work() -> list[acb]:
        simple: Any = (polynomial // polynomial.gcd(polynomial.derivative())).numer()
        return [root for root, _ in simple.complex_roots()]

    # Roots may agree to this many bits (Mahler's bound), and each round of flint's iteration may part them by one.
    degree = polynomial.degree()
    closeness = degree * (polynomial.numer().height_bits() + degree.bit_length())
    return interruptible(work, degree**2 * (closeness**2 // 8 + ctx.prec) <= _QUICK_TO_ISOLATE)
