"""Factorials whose arguments differ by whole numbers, written with one of them."""

from math import prod

from press.canonical.rational import UNITY, Rational, variable
from press.canonical.substitution import operands
from press.terms import Term

from .scalars import Scalars

_FURTHEST = 50


def in_factorials(known: Scalars, value: Rational) -> Rational:
    def change(kernel: Term) -> Rational | None:
        if known.name(kernel) != "binomial":
            return None
        n, k = map(known.of, operands(kernel))
        return known.apply("factorial", n) / (known.apply("factorial", k) * known.apply("factorial", n - k))

    return known.rewritten(value, change)


def _gap(a: Rational, b: Rational) -> int | None:
    gap = (a - b).value
    return int(gap) if gap is not None and gap.denominator == 1 and abs(gap) <= _FURTHEST else None


def aligned(known: Scalars, value: Rational, side: int = -1) -> Rational:
    """With the lowest of each family, or with the highest if the side is 1."""
    arguments = {k: known.argument(k) for k in value.kernels if known.name(k) == "factorial"}
    table = {}
    for kernel, argument in arguments.items():
        gaps = {other: gap for other, found in arguments.items() if (gap := _gap(found, argument)) is not None}
        chosen = max(gaps, key=lambda other: gaps[other] * side)
        steps = (arguments[chosen if side < 0 else kernel] + at + 1 for at in range(abs(gaps[chosen])))
        table[kernel] = variable(chosen) * prod(steps, start=UNITY) ** -side
    return known.put(value, table)


def absorbed(known: Scalars, value: Rational) -> Rational:
    """(n + 1)·n! as (n + 1)!, and n!/n as (n − 1)!."""
    for kernel in [k for k in value.ring.kernels if k in value.kernels and known.name(k) == "factorial"]:
        n = known.argument(kernel)
        for shift, factor in ((1, 1 / (n + 1)), (-1, n)):
            found = known.put(value, {kernel: known.apply("factorial", n + shift) * factor})
            if n.value is None and known.size(found) < known.size(value):
                return absorbed(known, found)
    return value
