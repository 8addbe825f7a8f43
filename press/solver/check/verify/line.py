"""Points of the real line at which a formula may hold: its zeros, the ends of its domain, and points between."""

from collections.abc import Callable, Iterator
from heapq import heapify, heappop, heappush
from itertools import pairwise
from math import asinh, isfinite, sinh

from flint import arb

from press.algebra.balls import Ball
from press.algebra.domain import domain
from press.algebra.exact import as_fraction, ball
from press.algebra.mode import MODE, tick
from press.solver.check.numeric import guesses
from press.terms import Fraction, Term, Undefined, num, relations_in

from .enclosures import Point, enclosure, exactly, gap, slope, value_of

REACH = 10**6
_CUTS = (-REACH, -1013.7, -51.3, -7.13, -1.37, 0.0113, 1.41, 7.19, 52.9, 1019.3, REACH)  # at no likely root
_NARROW = 1e-7
_CLOSE = 1e-9
_PLAIN = [Fraction(value) for value in (0, 1, -1, 2, -2, "1/2", "-3/7", "23/7", "-37/7", 1000, -1000)]
_MOST_FUNCTIONS = 12


def points_on_line(formula: Term, x: Term, boxes: int) -> Iterator[Point]:
    relations = [part for part in relations_in(formula) if part.has(x)]
    edges = [part for condition in domain(formula) for part in relations_in(condition) if part.has(x)]
    kinks = [part.args[0] for part in formula.walk() if part.op in ("abs", "sign") and part.has(x)]
    functions = list(dict.fromkeys([*map(gap, relations), *map(gap, edges), *kinks]))
    critical = set()
    for function in functions[:_MOST_FUNCTIONS]:
        own = [part for part in relations if gap(part) is function]
        for zero, is_proved in zeros(function, x, boxes if own else boxes // 4):
            critical.add(as_fraction(zero))
            if (guess := recognised(zero)) is not None:
                yield exactly({x: guess})
            if is_proved:
                yield Point({x: zero}, {}, own)
    between = (_simple_between(low, high) for low, high in pairwise(sorted(critical)))
    beyond = [Fraction(round(min(critical)) - 1), Fraction(round(max(critical)) + 1)] if critical else []
    for value in dict.fromkeys([*_PLAIN, *between, *beyond]):
        yield exactly({x: num(value)})


def _simple_between(low: Fraction, high: Fraction) -> Fraction:
    return ((low + high) / 2).limit_denominator(int(8 / (high - low)) + 1)


def recognised(near: Ball) -> Term | None:
    """A simple number that this one seems to be. It is a guess, to be tested."""
    middle = as_fraction(near)
    tolerance = _CLOSE * (1 + abs(float(middle)))
    if abs((fraction := middle.limit_denominator(1000)) - middle) < tolerance:
        return num(fraction)
    return next((guess for guess in guesses(middle, 60) if abs(ball(guess).real - near.mid()) < tolerance), None)


def zeros(function: Term, x: Term, boxes: int) -> Iterator[tuple[Ball, bool]]:
    """Small balls, each with whether a change of sign proves a zero in it. If not, the function seems to touch zero.

    Boxes that may hold a zero are halved, those that look widest from the origin first, until `boxes` are spent.
    """
    f, rate = enclosure(function), slope(function, x)
    unit = 57.3 if MODE.degrees else 1

    def entry(low: float, high: float) -> tuple[float, float, float]:
        return (low - high) / (3 * unit + min(abs(low), abs(high))) ** 1.5, low, high

    def height(at: Ball) -> Ball:
        return value_of(f, {x: at})

    def steepness(at: Ball) -> Ball:
        return value_of(rate, {x: at})

    waiting = [entry(low * unit, high * unit) for low, high in pairwise(_CUTS)]
    heapify(waiting)
    while waiting:
        tick()
        _, low, high = heappop(waiting)
        boxes -= 1
        box = arb(low).union(arb(high))
        try:
            values = f({x: box})
        except Undefined:
            continue
        if not values.contains(0):
            continue
        rates = steepness(box)
        is_monotone = values.is_finite() and not rates.contains(0)
        if boxes > 0 and not is_monotone and high - low > _NARROW * (abs(low) + _NARROW):
            if (height(box.mid()) + rates * (box - box.mid())).contains(0):
                middle = sinh((asinh(low) + asinh(high)) / 2)
                heappush(waiting, entry(low, middle))
                heappush(waiting, entry(middle, high))
        elif (zero := _change_of_sign(height, low, high)) is not None:
            if height(zero).is_finite():  # and so it is continuous there: no pole and no jump
                yield zero, True
        elif not is_monotone:
            turn = _change_of_sign(steepness, low, high)
            if turn is not None and abs(height(turn.mid())) < _CLOSE:
                yield turn, False


def _change_of_sign(f: Callable[[Ball], Ball], low: float, high: float) -> Ball | None:
    """A small ball at whose ends f has opposite signs, found by the Illinois method, with halving as a safeguard."""
    first, last = f(arb(low)), f(arb(high))
    if not first * last < 0:
        return None
    left, right, side, rising = float(first), float(last), 0, last > 0
    for step in range(90):
        margin = 1e-14 * max(abs(low), abs(high)) + 1e-24
        if high - low < 4 * margin:
            break
        middle = (low * right - high * left) / (right - left) if step % 4 < 3 and right != left else low / 2 + high / 2
        middle = min(max(middle if isfinite(middle) else (low + high) / 2, low + margin), high - margin)
        value = f(arb(middle))
        if value.contains(0):
            ends = arb(middle - margin), arb(middle + margin)
            return ends[0].union(ends[1]) if f(ends[0]) * f(ends[1]) < 0 else None
        if (value > 0) == rising:
            high, right, left, side = middle, float(value), left / 2 if side > 0 else left, 1
        else:
            low, left, right, side = middle, float(value), right / 2 if side < 0 else right, -1
    return arb(low).union(arb(high))
