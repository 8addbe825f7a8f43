"""Arguments from the values that the two sides can take, and from their rising or falling."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from math import ceil, floor, prod

from press.algebra.arithmetic import add, is_radical, minus, mul, over, power
from press.algebra.domain import is_satisfied
from press.algebra.exact import ball_at
from press.algebra.facts import Facts
from press.algebra.intervals import INFINITY, MINUS_INFINITY
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, expand, kernels_in, separate
from press.algebra.rationals import to_fraction
from press.solver.working.move import Move
from press.terms import (
    FALSE,
    ONE,
    PI,
    TWO,
    ZERO,
    E,
    Fraction,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    num,
    relation,
)

from .exponentials import by_growth, exponential
from .monotone import direction, hull

__all__ = ["compare_ranges", "monotone_radicals", "monotonicity"]

_TOO_HIGH = 8  # the degree that removing every root may give
_GRID = 60
_FARTHEST = 10**4 * _GRID
_GUESSES = [
    *(num(side * n) for n in range(17) for side in (1, -1)),
    *(num(Fraction(n, d)) for n in (1, -1, 2, 3) for d in (2, 3, 4)),
    *map(num, (25, 27, 32, 64, 81, 100)),
    E,
    PI,
]


def _with_square_completed(gap: Term, x: Term) -> Term:
    polynomial = add(*(part for part in gap.parts("add") if kernels_in(part, x) in ([x], [])))
    found = coefficients(polynomial, x) or {}
    if max(found, default=0) != 2 or min(found) < 0 or 1 not in found or found[2].letters:
        return gap
    shift = neat(over(found[1], mul(TWO, found[2])))
    rest = neat(minus(found.get(0, ZERO), mul(found[2], power(shift, TWO))))
    return add(minus(gap, polynomial), mul(found[2], power(add(x, shift), TWO)), rest)


def compare_ranges(move: Move) -> Iterator[Move]:
    """Either the sides never meet, or they meet only where every term is at its extreme."""
    x, facts = move.x, move.goal.facts
    gap = _with_square_completed(move.goal.gap, x)
    if gap is not move.goal.gap:
        move.step("complete_square", equation(gap), "complete the square")
    signs = facts.signs(gap)
    if 0 not in signs:
        yield move.step(
            "never_zero",
            FALSE,
            f"{{}} is always {'positive' if 1 in signs else 'negative' if signs else 'undefined'}"
            if len(signs) < 2
            else "{} is never zero",
            gap,
        )
        return
    constant, varying = separate(gap, x, "add")
    parts = sorted(varying.parts("add"), key=lambda part: kernels_in(part, x) != [x])
    for end in (0, 1) if len(parts) > 1 and constant.op == "num" else ():
        limits = [bounds.high if end else bounds.low for bounds in map(facts.bounds, parts)]
        if not any(limit is INFINITY or limit is MINUS_INFINITY for limit in limits):
            values = [to_fraction(limit) for limit in limits]
            if sum(values) + constant.value == 0:
                claims = [
                    relation(("<=" if end else ">="), part, value) for part, value in zip(parts, values, strict=True)
                ]
                each = all_of(equation(part, value) for part, value in zip(parts, values, strict=True))
                yield move.step("all_at_extremes", each, "{}, so each must be an equality", all_of(claims))
                return


def monotonicity(move: Move) -> Iterator[Move]:
    x, gap = move.x, move.goal.gap
    if gap.letters != {x.name}:
        return
    interval = hull(move.goal.facts, x)
    divisors = [
        rest for part in gap.parts("add") if (rest := separate(part, x)[1]) is not ONE and interval.proves(">", rest)
    ]
    for divisor in [ONE, *divisors[:6]]:
        function = _joined_exponentials(expand(over(gap, divisor)), x, interval) if divisor is not ONE else gap
        if not (way := direction(function, x, interval)):
            continue
        for guess in chain(_GUESSES, _by_halving(function, x, way, interval)):
            if is_satisfied(all_of([*interval.conditions, equation(gap)]), {x: guess}):
                if divisor is not ONE:
                    move.step("divide", equation(function), "divide by {}, which is positive", divisor)
                why = f"this is a root, and {{}} only {'rises' if way > 0 else 'falls'}, so there is no other"
                yield move.step("only_root", equation(x, guess), why, separate(function, x, "add")[1])
                return
        return


def monotone_radicals(move: Move) -> Iterator[Move]:
    """Where squaring again and again would give a high degree."""
    radicals = {part for part in move.goal.gap.walk() if is_radical(part) and part.has(move.x)}
    is_sum = sum(part.has(move.x) for part in move.goal.gap.parts("add")) > 1
    if is_sum and prod(part.args[1].value.denominator for part in radicals) >= _TOO_HIGH:
        yield from monotonicity(move)


def _by_halving(function: Term, x: Term, way: int, interval: Facts) -> Iterator[Term]:
    """The one multiple of 1/60 that may be a root. It is only a guess."""
    bounds, low, high = interval.bounds(x), -_FARTHEST, _FARTHEST
    low = low if bounds.low is MINUS_INFINITY else floor(to_fraction(bounds.low) * _GRID)
    high = high if bounds.high is INFINITY else ceil(to_fraction(bounds.high) * _GRID)
    with suppress(Undecided, Undefined):
        while high - low > 1:
            value = way * ball_at(function, x, num(Fraction(middle := (low + high) // 2, _GRID)))
            low, high = (middle, high) if value < 0 else (low, middle)
        yield from (num(Fraction(end, _GRID)) for end in (high, low))


def _joined_exponentials(term: Term, x: Term, facts: Facts) -> Term:
    return add(*(mul(coefficient, exponential(rates)) for rates, coefficient in by_growth(term, x, facts).items()))
