"""Floors, remainders, factorials and binomial coefficients of rational numbers."""

from math import ceil, comb, factorial, floor

from press.terms import Fraction, TooLarge, Undefined

from .rationals import MAX_BITS


def value_at(op: str, *values: Fraction | int) -> Fraction | int:
    """Raises `Undefined`, or `TooLarge`."""
    if op in ("floor", "ceil"):
        return floor(values[0]) if op == "floor" else ceil(values[0])
    if op == "mod":
        if not values[1]:
            raise Undefined
        return values[0] % values[1]
    if any(value < 0 or value.denominator != 1 for value in values):
        raise Undefined
    n, k = int(values[0]), int(values[-1])
    factors = n if op == "factorial" else min(k, n - k)
    if factors * n.bit_length() > MAX_BITS:
        raise TooLarge("a factorial is too large to work out")
    return factorial(n) if op == "factorial" else comb(n, k)
