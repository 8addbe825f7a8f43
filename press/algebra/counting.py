"""Floors, remainders, factorials and binomial coefficients of rational numbers."""

from collections.abc import Callable
from math import ceil, comb, factorial, floor, prod

from press.terms import Fraction, Term, TooLarge, Undecided, Undefined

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


def residue(term: Term, modulus: int, rational: Callable[[Term], Fraction | None]) -> int:
    """Of an integer that may be too large to work out, such as 7^(10^20). Raises `Undecided`."""
    if term.op in ("add", "mul"):
        return (sum if term.op == "add" else prod)([residue(arg, modulus, rational) for arg in term.args]) % modulus
    if term.op == "pow" and (exponent := rational(term.args[1])) and exponent.denominator == 1 and exponent > 0:
        return pow(residue(term.args[0], modulus, rational), int(exponent), modulus)
    if (value := rational(term)) is None or value.denominator != 1:
        raise Undecided("it is not plainly an integer")
    return int(value) % modulus
