"""flint cannot be interrupted, and aborts when memory runs out. So sizes are estimated before it is asked."""

import os
from math import comb, prod

from flint import fmpq_mpoly

from press.algebra.mode import tick
from press.terms import TooLarge

MAX_BITS = 1 << 24
MAX_KERNELS = 3_000
MAX_WORDS = 500_000
_MAX_GCD_DEGREE = 100_000
_MAX_FACTOR_DEGREE = 3_000
_MAX_WORK = 3 * 10**10  # products of machine words: a minute or so


def _memory() -> int:
    try:
        return min(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 4, 2 << 30)
    except (AttributeError, ValueError, OSError):
        return 1 << 30


MEMORY = _memory()


def require_room(terms: int, variables: int, bits: int = 0) -> None:
    if bits > MAX_BITS:
        raise TooLarge(f"the result would hold a number of more than {MAX_BITS * 3 // 10:,} digits")
    if terms * (variables + 24 + bits // 8) > MEMORY:
        count = f"{terms:,}" if terms < 10**15 else f"10^{terms.bit_length() * 3 // 10}"
        raise TooLarge(f"the result could have {count} terms, and would not fit in {MEMORY >> 20:,} MB of memory")


def height(polynomial: fmpq_mpoly) -> int:
    """The bits in a large coefficient, from a sample."""
    length = len(polynomial)
    return max((int(polynomial.coefficient(at).height_bits()) for at in range(0, length, length // 5 + 1)), default=0)


def _monomials(degrees: list[int], total: int) -> int:
    """A bound on the monomials within these degrees."""
    degrees = [degree for degree in degrees if degree > 0]
    return min(prod(degree + 1 for degree in degrees), comb(total + len(degrees), len(degrees)))


def multiplied(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    tick()
    pairs = len(a) * len(b)
    if not pairs:
        return a * b
    terms, bits = pairs, int(a.leading_coefficient().height_bits() + b.leading_coefficient().height_bits())
    if pairs > 2_000:
        degrees = [int(m + n) for m, n in zip(a.degrees(), b.degrees(), strict=True)]
        terms = min(pairs, _monomials(degrees, int(a.total_degree() + b.total_degree())))
        bits = height(a) + height(b)
    require_room(terms, a.context().nvars(), bits)
    if pairs * (1 + bits // 128) > _MAX_WORK:
        raise TooLarge(f"multiplying {len(a):,} terms by {len(b):,} would take too long")
    return a * b


def raised(polynomial: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
    length = len(polynomial)
    if length and exponent > 1:
        bits = exponent * (height(polynomial) - 1 + (length - 1).bit_length())
        require_room(1, 0, bits)
        degrees = [int(degree) * exponent for degree in polynomial.degrees()]
        dense = _monomials(degrees, int(polynomial.total_degree()) * exponent)
        terms = min(comb(length + exponent - 1, exponent), dense)
        require_room(terms, len(degrees), bits)
        if terms * length * (1 + bits // 128) > _MAX_WORK:
            raise TooLarge(f"raising {length:,} terms to the power {exponent:,} would take too long")
    return polynomial**exponent


def common_factor(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    if min(len(a), len(b)) > 1 and max(a.total_degree(), b.total_degree()) > _MAX_GCD_DEGREE:
        raise TooLarge(f"common factors are not sought above degree {_MAX_GCD_DEGREE:,}")
    return a.gcd(b)


def factorable(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    if len(polynomial) > 1 and polynomial.total_degree() > _MAX_FACTOR_DEGREE:
        raise TooLarge(f"polynomials are not factorised above degree {_MAX_FACTOR_DEGREE:,}")
    return polynomial
