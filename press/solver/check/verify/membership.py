"""Whether a point is certainly outside an answer, for every value of its integers."""

from collections.abc import Sequence

from flint import acb, arb, fmpq

from press.algebra.balls import Ball
from press.algebra.exact import as_fraction, ball
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval, enclose
from press.algebra.mode import MODE, tick
from press.algebra.tidy import tidy
from press.terms import ONE, SIGNS, ZERO, Case, Term, Undecided, Undefined, all_of, integers_in, num, relations_in

from .enclosures import Point, enclosure, gap, truth, value_of

_ROUNDING = 1e-12  # covers the error of a root that is stored as a decimal
_MOST_RANGES = 60


def is_left_out(cases: Sequence[Case], at: Point) -> bool:
    return all(_never(case.formula, at if case.exact else _blurred(at)) for case in cases)


def _blurred(at: Point) -> Point:
    return Point({name: value + arb(0, _ROUNDING) * (1 + abs(value)) for name, value in at.balls.items()}, {})


def _with(at: Point, n: Term, value: Term) -> Point:
    return Point({**at.balls, n: ball(value)}, {**at.exact, n: value})


def _never(formula: Term, at: Point) -> bool:
    tick()
    known = {name.name for name in at.balls}
    if truth(all_of(part for part in formula.parts("and") if part.letters <= known), at, proving=False) is False:
        return True
    free = [n for n in integers_in(formula) if n not in at.balls]
    for n in free:
        if (values := _telling_values(formula, n, at)) is not None:
            return all(_never(formula, _with(at, n, num(value))) for value in values)
    return len(free) == 1 and MODE.real and _never_by_ranges(formula, free[0], at)


def _telling_values(formula: Term, n: Term, at: Point) -> list[int] | None:
    """Values of n such that if the formula holds at all, it holds at one of them. They come from its lines in n."""
    known = {n.name, *(name.name for name in at.balls)}
    values: list[int] | None = []
    for part in relations_in(formula):
        if not part.has(n):
            continue
        span = _crossing(gap(part), n, at) if part.letters <= known and _is_line(gap(part), n) else None
        if span and part.op == "=" and part in formula.parts("and"):
            return [span[1], span[2]]
        values = None if values is None or span is None else [*values, *span]
    return values and list(dict.fromkeys(values))


def _is_line(term: Term, n: Term) -> bool:
    inner = [arg for arg in term.args if arg.has(n)]
    is_linear = term.op == "add" or (term.op == "mul" and len(inner) == 1)
    return term is n or (is_linear and all(_is_line(arg, n) for arg in inner))


def _crossing(line: Term, n: Term, at: Point) -> range | None:
    """Four whole numbers in a row, with the zero of the line less than a quarter outside the middle two."""
    start, after = (value_of(enclosure(line), _with(at, n, value).balls) for value in (ZERO, ONE))
    zero = acb(start / (start - after)).real
    if not (zero.is_finite() and zero.rad() < 0.25 and abs(zero) < 2**100):
        return None
    below = as_fraction(zero).__floor__()
    return range(below - 1, below + 3)


def _never_by_ranges(formula: Term, n: Term, at: Point) -> bool:
    """For a family such as √(2πn): rule out n range by range, the endless ones too."""
    if formula.letters - {n.name, *(name.name for name in at.balls)}:
        return False
    ranges = [(fmpq(0), INFINITY), (MINUS_INFINITY, fmpq(-1))]
    for _ in range(_MOST_RANGES):
        if not ranges:
            return True
        low, high = ranges.pop(0)
        if low == high:
            if not _never(formula, _with(at, n, num(int(low.p)))):
                return False
        elif not _fails_throughout(formula, {n: Interval(low, high)} | {x: _ends(v) for x, v in at.balls.items()}):
            cut = (
                2 * low if high is INFINITY else 2 * high if low is MINUS_INFINITY else fmpq(((low + high) / 2).floor())
            )
            ranges += [(low, cut), (cut + 1, high)]
    return False


def _ends(value: Ball) -> Interval:
    return Interval(value.lower().fmpq(), value.upper().fmpq())


def _fails_throughout(formula: Term, box: dict[Term, Interval]) -> bool:
    try:
        relations = (part for part in formula.parts("and") if part.op in SIGNS)
        return any(not enclose(tidy(gap(part)), box.get).signs & SIGNS[part.op] for part in relations)
    except Undefined:
        return True
    except Undecided:
        return False
