"""Exact arithmetic on rational numbers: surds, logarithms, and the passage to flint."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from math import floor, gcd, lcm

from flint import fmpq, fmpz

from press.terms import Fraction

MAX_BITS = 100_000  # a larger power stays a power
_LONGEST_RADICAND = 2_000  # bits; beyond this each prime keeps a radical of its own

Power = tuple[Fraction, Fraction]


def to_fmpq(value: Fraction) -> fmpq:
    return fmpq(*value.as_integer_ratio())


def to_fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def common_measure(values: Iterable[Fraction]) -> Fraction:
    """The largest rational of which every value is a whole multiple."""
    top, bottom = 0, 1
    for value in values:
        top, bottom = gcd(top, value.numerator), lcm(bottom, value.denominator)
    return Fraction(top, bottom)


def _without(n: int, p: int) -> tuple[int, int]:
    """n with every factor p taken out, and their number. Squaring p makes this quick for 2^100000."""
    if n % p:
        return n, 0
    rest, pairs = _without(n // p, p * p)
    return (rest, 2 * pairs + 1) if rest % p else (rest // p, 2 * pairs + 2)


@lru_cache(maxsize=1024)
def _factors(n: int) -> tuple[tuple[int, int], ...]:
    """Coprime factors with their multiplicities. Those of a very large number need not be prime."""
    if n.bit_length() <= 64:
        return tuple((int(p), int(k)) for p, k in fmpz(n).factor())
    found = []
    for p in (p for p in range(2, 1000) if n % p == 0):
        n, k = _without(n, p)
        found += [(p, k)] * (k > 0)
    if n.bit_length() <= 64:
        return (*found, *_factors(n))
    power = next(k for k in (12, 6, 5, 4, 3, 2, 1) if fmpz(n).root(k) ** k == n)
    return (*found, (int(fmpz(n).root(power)), power))


def prime_powers(value: Fraction) -> dict[int, int]:
    return dict(_factors(value.numerator)) | {p: -k for p, k in _factors(value.denominator)}


def perfect_power(value: Fraction) -> tuple[Fraction, int]:
    """The least base above 1, and the exponent, that give this positive number, which is not 1."""
    powers = prime_powers(value)
    exponent = gcd(*powers.values()) * (1 if value > 1 else -1)
    base = Fraction(1)
    for p, k in powers.items():
        base *= Fraction(p) ** (k // exponent)
    return base, exponent


def exact_log(value: Fraction, base: Fraction) -> Fraction | None:
    if value == 1:
        return Fraction(0)
    (first, m), (second, n) = perfect_power(value), perfect_power(base)
    return Fraction(m, n) if first == second else None


def surds(powers: Iterable[Power]) -> tuple[Fraction, list[Power]]:
    """A product of powers of positive rationals, as a rational times one simplest radical of each index."""
    exponents: dict[int, Fraction] = defaultdict(Fraction)
    for base, exponent in powers:
        for p, k in prime_powers(base).items():
            exponents[p] += k * exponent
    coefficient = Fraction(1)
    by_index: dict[int, dict[int, int]] = defaultdict(dict)
    for p, exponent in exponents.items():
        # Square and cube roots get rational denominators; under a higher root that would make huge numbers.
        whole = floor(exponent) if exponent.denominator <= 3 else int(exponent)
        coefficient *= Fraction(p) ** whole
        if rest := exponent - whole:
            by_index[rest.denominator][p] = rest.numerator
    radicals = []
    for index, primes in sorted(by_index.items()):
        shared = gcd(*primes.values()) if index > 4 else 1
        if all(k < 0 for k in primes.values()):
            shared = -shared
        if sum(p.bit_length() * abs(k // shared) for p, k in primes.items()) > _LONGEST_RADICAND and index > 4:
            radicals += [(Fraction(p), Fraction(k, index)) for p, k in primes.items()]
            continue
        radicand = Fraction(1)
        for p, k in primes.items():
            radicand *= Fraction(p) ** (k // shared)
        radicals.append((radicand, Fraction(shared, index)))
    return coefficient, radicals
