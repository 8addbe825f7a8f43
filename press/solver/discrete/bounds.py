"""Proved bounds: whether relations hold throughout a box, or throughout an endless tail of it.

A floor is also taken as its argument less a letter between 0 and 1, so that x − ⌊x⌋ is seen to be small.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from flint import fmpq

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.calculus import derivative
from press.algebra.factorials import as_product
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval, enclose, plus, times
from press.algebra.mode import memo, tick
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import collect, expand, linear, together
from press.algebra.tidy import difference, tidy
from press.terms import ANY_SIGN, SIGNS, ZERO, Signs, Term, Undecided, Undefined, app, letter, ln

from .lines import Range

Box = Mapping[Term, Interval]

_FAR = (2, 16, 1 << 8, 1 << 16, 1 << 32, 1 << 64, 1 << 200)  # where a tail is tried for a start
_UNIT = Interval(fmpq(0), fmpq(1))
_SLACK = "slack "  # no user's letter has a space


def interval(ends: Range) -> Interval:
    low, high = ends
    return Interval(MINUS_INFINITY if low is None else fmpq(low), INFINITY if high is None else fmpq(high))


def bounds(term: Term, box: Box) -> Interval:
    """Raises `Undefined` if the tidy term has no value in the box."""
    return enclose(term, lambda part: _UNIT if part.name.startswith(_SLACK) else box.get(part))


def whole_range(found: Interval) -> Range:
    """The integers in an interval."""
    return (
        None if found.low is MINUS_INFINITY else int(found.low.ceil()),
        None if found.high is INFINITY else int(found.high.floor()),
    )


@memo
def _relaxed(gap: Term) -> Term:
    slack: dict[Term, Term] = {}

    def relax(term: Term) -> Term:
        if not term.letters or not term.contains("discrete") or term.op == "factorial":
            return term
        if term.op == "binomial":
            return as_product(term) or term
        if term.op not in ("floor", "ceil", "mod"):
            return term.map(relax)
        share = slack.setdefault(term, letter(f"{_SLACK}{len(slack)}"))
        inner = relax(term.args[-1])
        return share * inner if term.op == "mod" else inner - share if term.op == "floor" else inner + share

    try:
        return expand(tidy(relax(gap)))
    except Undecided:
        return gap


def _signs(gap: Term, box: Box) -> Signs:
    signs = bounds(gap, box).signs
    return signs & bounds(other, box).signs if len(signs) > 1 and (other := _relaxed(gap)) is not gap else signs


def verdict(relations: Sequence[Term], box: Box, far: tuple[Term, int] | None = None) -> bool | None:
    """Whether all the relations hold throughout the box, or they never do. None if neither is proved.

    `far` names a letter and the direction in which it is endless, for a closer look at what outgrows what.
    """
    tick()
    result: bool | None = True
    for relation in relations:
        try:
            gap, wanted = difference(relation), SIGNS[relation.op]
            signs = _signs(gap, box)
            if far and signs & wanted and not signs <= wanted and gap.has(far[0]):
                signs &= _far_signs(gap, box, *far)
        except Undefined:
            return False
        except Undecided:
            signs = ANY_SIGN
        if not signs & wanted:
            return False
        result = result if signs <= wanted else None
    return result


def tail(relations: Sequence[Term], box: Box, x: Term, direction: int) -> tuple[int, bool] | None:
    """A point from which onwards the relations always hold, or never do, and which it is."""
    for start in _FAR:
        ends = (start, None) if direction > 0 else (None, -start)
        try:
            beyond = interval(ends).meet(box[x]) if x in box else interval(ends)
        except Undefined:
            return start * direction, False
        if (holds := verdict(relations, {**box, x: beyond}, (x, direction))) is not None:
            return start * direction, holds
    return None


def _far_signs(gap: Term, box: Box, x: Term, direction: int) -> Signs:
    gap = _in_factorials(_relaxed(gap), box)
    if direction < 0:
        gap, box = tidy(gap.replace({x: -x})), {**box, x: Interval(-box[x].high, INFINITY)}
    return _growth_signs(_without_bars(gap, box, x), box, x, True)


def _without_bars(term: Term, box: Box, x: Term) -> Term:
    if not term.contains("abs"):
        return term
    term = tidy(term.map(lambda arg: _without_bars(arg, box, x)))
    signs = _growth_signs(term.args[0], box, x, False) if term.op == "abs" else ANY_SIGN
    return term if signs >= {-1, 1} else negative(term.args[0]) if -1 in signs else term.args[0]


def _in_factorials(gap: Term, box: Box) -> Term:
    table = {}
    for part in gap.walk():
        if part.op == "binomial" and bounds(rest := expand(minus(*part.args)), box).low >= 0:
            top, first, second = (app("factorial", u) for u in (*part.args, rest))
            table[part] = top / first / second
    return tidy(gap.replace(table))


def _growth_signs(term: Term, box: Box, x: Term, may_differentiate: bool) -> Signs:
    top, bottom = (_signs_of_sum(part, box, x, may_differentiate) for part in together(term))
    return frozenset(a * b for a in top for b in bottom) if 0 not in bottom else ANY_SIGN


def _signs_of_sum(total: Term, box: Box, x: Term, may_differentiate: bool) -> Signs:
    """Divide by each term in turn, in the hope that it outgrows the others."""
    signs, terms = bounds(total, box).signs, collect(total, x)
    for leader in terms if len(signs) > 1 else ():
        if len(own := bounds(leader, box).signs) > 1 or 0 in own:
            continue
        found = interval((0, 0))
        for part, coefficient in terms.items():
            ratio = over(part, leader)
            size = bounds(ratio, box)
            if size.high is INFINITY and may_differentiate and _falls(ratio, box, x):
                size = Interval(fmpq(0), bounds(ratio, {**box, x: Interval(box[x].low, box[x].low)}).high)
            found = plus(found, times(bounds(coefficient, box), size))
        if len(signs := signs & frozenset(min(own) * sign for sign in found.signs)) < 2:
            break
    return signs


def _falls(ratio: Term, box: Box, x: Term) -> bool:
    """Whether a product is positive and never rises, by the slope of its logarithm."""
    with suppress(Undecided, Undefined):
        slope = add(*_logarithmic_slopes(ratio, box, x))
        return 1 not in bounds(expand(slope), box).signs or 1 not in _growth_signs(slope, box, x, False)
    return False


def _logarithmic_slopes(ratio: Term, box: Box, x: Term) -> Iterator[Term]:
    for at, factor in enumerate(ratio.parts("mul")):
        base, exponent = base_and_exponent(factor)
        found = bounds(base.args[0] if base.op == "factorial" else base, box)
        if not (found.low > 0 and found.total):
            raise Undecided("a factor may not be positive and continuous")
        if base.op != "factorial":
            yield add(mul(derivative(exponent, x), tidy(ln(base))), over(mul(exponent, derivative(base, x)), base))
        elif (line := linear(u := base.args[0], x)) and all(c.is_whole for c in line) and exponent.op == "num":
            # The slope of ln u! lies between ln u and ln u + 1/u.
            logarithm = tidy(ln(x) + ln(line[0] + line[1] / x))
            yield mul(exponent, line[0], add(logarithm, over(letter(f"{_SLACK}!{at}"), u)))
        else:
            raise Undecided("a factorial is not of a linear term")


def at_least_zero(relation: Term) -> list[Term]:
    """Terms that cannot be negative where the relation holds."""
    gap = difference(relation)
    signs = SIGNS[relation.op]
    return [term for term, barred in ((gap, -1), (negative(gap), 1)) if barred not in signs and gap is not ZERO]
