"""The ranges outside which unknowns cannot lie, and the reasons that a pupil would give for them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from press.algebra.arithmetic import add, minus, mul, negative
from press.algebra.intervals import INFINITY, MINUS_INFINITY
from press.algebra.mode import memo, tick
from press.algebra.order import split
from press.algebra.polynomial import coefficients, expand, separate
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.terms import ZERO, Step, Term, Undecided, Undefined, all_of, num, relation

from .bounds import Box, at_least_zero, bounds, interval, tail, verdict
from .lines import Range, remark, within
from .values import is_polynomial, polynomial_of

_MOST_CELLS = 6000
_MOST_CONSEQUENCES = 60
_ROUNDS = 3


class Stretch(NamedTuple):
    low: int | None
    high: int | None
    holds: bool | None  # throughout; None if that is open


def stretches(relations: Sequence[Term], x: Term, grain: int, overlap: bool) -> list[Stretch]:
    """The line in order, less the parts on which the relations never hold. An open part is about `grain` long, unless
    it is an endless tail. Parts `overlap` at their ends if x is real."""
    left, right = (tail(relations, {}, x, direction) for direction in (-1, 1))
    (low, below), (high, above), step = left or (-grain, None), right or (grain, None), int(not overlap)
    found, waiting, count = [Stretch(None, low, below)], [(low + step, high - step)], 0
    while waiting:
        if (count := count + 1) > _MOST_CELLS:
            raise Undecided("the bounds leave too much to search")
        first, last = waiting.pop()
        holds = verdict(relations, {x: interval((first, last))})
        if holds is None and last - first > grain:
            middle = (first + last) // 2
            waiting += [(middle + step, last), (first, middle)]
        else:
            found.append(Stretch(first, last, holds))
    return [part for part in (*found, Stretch(high, None, above)) if part.holds is not False]


class Limits(NamedTuple):
    ranges: dict[Term, Range] | None  # None if there is no room at all
    discriminants: dict[Term, Term]  # for a consequence that came from a quadratic, the letter that it is in

    @property
    def box(self) -> Box:
        return {x: interval(ends) for x, ends in (self.ranges or {}).items()}


def size(ends: Range) -> int | None:
    return None if ends[0] is None or ends[1] is None else ends[1] - ends[0] + 1


@memo
def limits(relations: tuple[Term, ...], unknowns: tuple[Term, ...]) -> Limits:
    """Ranges for several integer unknowns, each narrowed in turn with the help of the others."""
    discriminants = dict(_discriminants(relations, unknowns))
    known = [*relations, *discriminants, *_shadows(relations, unknowns)]
    ranges: dict[Term, Range] = dict.fromkeys(unknowns, (None, None))
    for _ in range(_ROUNDS + len(unknowns)):
        before = dict(ranges)
        for x, direction in product(unknowns, (-1, 1)):
            box = Limits(ranges, {}).box
            if verdict(known, box) is False:
                return Limits(None, discriminants)
            end = _end([part for part in known if part.has(x)], box, x, ranges[x], direction)
            low, high = ranges[x] = (end, ranges[x][1]) if direction < 0 else (ranges[x][0], end)
            if low is not None and high is not None and low > high:
                return Limits(None, discriminants)
        if ranges == before:
            break
    return Limits(ranges, discriminants)


def _end(relations: Sequence[Term], box: Box, x: Term, ends: Range, direction: int) -> int | None:
    """The last value of x in this direction that is not ruled out."""
    near, outer = (None if end is None else end * direction for end in ends[::direction])

    def is_barred(start: int) -> bool:
        """From here to the end."""
        low, high = (None if end is None else end * direction for end in (start, outer)[::direction])
        far = (x, direction) if outer is None and start > 0 else None
        return verdict(relations, {**box, x: interval((low, high))}, far) is False

    if outer is not None:
        barred = outer + 1
    elif (found := tail(relations, box, x, direction)) and not found[1]:
        barred = found[0] * direction
    else:
        return None
    step = 1
    while step < 1 << 64 and (near is None or barred - step >= near) and is_barred(barred - step):
        barred, step = barred - step, step * 2
    while step := step // 2:
        if (near is None or barred - step >= near) and is_barred(barred - step):
            barred -= step
    return (barred - 1) * direction


def _discriminants(relations: Sequence[Term], unknowns: Sequence[Term]) -> Iterator[tuple[Term, Term]]:
    """A quadratic that is zero somewhere, or that opens downwards and is not negative, has real roots."""
    waiting, seen = list(relations), set[Term]()
    while waiting and len(seen) < _MOST_CONSEQUENCES:
        source = waiting.pop(0)
        equal = polynomial_of(source, unknowns)
        terms = [equal] if equal else [term for term in at_least_zero(source) if is_polynomial(term, unknowns)]
        for term, y in product(terms, unknowns):
            by_power = coefficients(term, y) if len(term.letters) > 1 and term.size < 200 else None
            if by_power and max(by_power) == 2 and (equal or by_power[2].value < 0):
                a, b, c = (by_power.get(k, ZERO) for k in (2, 1, 0))
                found = relation(">=", expand(tidy(b**2 - 4 * a * c)))
                if found not in seen:
                    seen.add(found)
                    waiting.append(found)
                    yield found, y


def _shadows(relations: Sequence[Term], unknowns: Sequence[Term]) -> Iterator[Term]:
    """What the linear relations say of each unknown alone, by Fourier's elimination."""
    rows = [expand(term) for part in relations for term in at_least_zero(part)]
    rows = [row for row in rows if all(split(part)[1] in (*unknowns, num(1)) for part in row.parts("add"))]
    if sum(len(row.letters) > 1 for row in rows) < 3 and not any(part.op != "=" for part in relations):
        return
    for x in unknowns:
        left = rows
        for y in (y for y in unknowns if y is not x):
            tick()
            slopes = {row: (coefficients(row, y) or {}).get(1, ZERO) for row in left}
            ups, downs = ([row for row in left if slopes[row].value * sign > 0] for sign in (1, -1))
            pairs = list(product(ups, downs))[:_MOST_CONSEQUENCES]
            sums = [expand(minus(mul(slopes[up], down), mul(slopes[down], up))) for up, down in pairs]
            left = list(dict.fromkeys([*(row for row in left if not row.has(y)), *sums]))
        yield from (relation(">=", row) for row in left)


def why_limited(relations: Sequence[Term], found: Limits, x: Term) -> Step:
    """Why x lies in its range."""
    ends = (found.ranges or {})[x]
    claim = within(x, ends)
    own = [part for part in relations if part.letters == {x.name}]
    if own and size(given := (limits(tuple(own), (x,)).ranges or {}).get(x, ends)) and given == ends:
        return remark("{} is an integer with {}", x, claim)
    for part in relations:
        with suppress(Undecided, Undefined):
            if reason := _by_other_terms(part, own, found, x):
                return reason
    for consequence, y in found.discriminants.items():
        if consequence.letters == {x.name} and (limits((consequence, *own), (x,)).ranges or {}).get(x) == ends:
            if len(found.box) == 2:
                words = "as a quadratic in {}, this has real roots only if its discriminant {}, so {}"
                return remark(words, y, consequence, claim)
            return remark("the discriminants in the other unknowns must not be negative, which needs {}", claim)
    return remark("bounds on the terms show that this can hold only if {}", claim)


def _by_other_terms(source: Term, own: Sequence[Term], found: Limits, x: Term) -> Step | None:
    """y² ≥ 0, so x² ≤ 25."""
    if source.op == "!=" or len(source.letters) < 2 or not source.has(x):
        return None
    others = [y for y in found.box if y is not x]
    given = {y: interval((_plain_end(found, y), None)) for y in others}
    for term in at_least_zero(source):
        rest, part = separate(negative(term), x, "add")  # part + rest ≤ 0
        constant = add(*(piece for piece in rest.parts("add") if not piece.letters))
        rest = minus(rest, constant)
        least = bounds(rest, given).low if part.letters == {x.name} else MINUS_INFINITY
        if least is MINUS_INFINITY or least is INFINITY or least.q > 1000:
            continue
        bound = relation("<=", part, tidy(-constant - num(to_fraction(least))))
        if (limits((bound, *own), (x,)).ranges or {}).get(x) == (ends := (found.ranges or {})[x]):
            known = relation(">=", rest, num(to_fraction(least)))
            return remark("{}, so {}, and {}", known, bound, all_of([within(x, ends)]))
    return None


def _plain_end(found: Limits, y: Term) -> int | None:
    """The lower bound of y, if it is one that a problem would give."""
    low = (found.ranges or {})[y][0]
    return None if low is None or low < 0 else min(low, 1)
