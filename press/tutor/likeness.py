"""How near two lines are to being the same line: the less work lies between them, the nearer."""

from collections.abc import Hashable
from enum import IntEnum

from press.algebra.mode import memo
from press.algebra.order import split
from press.algebra.polynomial import expand, together
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.working.written import shape
from press.terms import SIGNS, ZERO, Term, Undecided, Undefined, alternatives, converse

_LARGEST = 400


class Likeness(IntEnum):
    WRITTEN = 0  # but for the order of terms, factors and sides
    COLLECTED = 1  # once like terms are collected and numbers worked out
    EXPANDED = 2  # once each side is multiplied out
    MOVED = 3  # once every term is on one side
    SCALED = 4  # and that is divided by a number


def _side(term: Term, level: Likeness) -> Hashable:
    if level == Likeness.WRITTEN:
        return shape(term)
    return tidy(term) if level == Likeness.COLLECTED else together(tidy(term))


def _relation(part: Term, level: Likeness) -> Hashable:
    part = converse(part) if part.op[0] == ">" else part
    kind = tuple if part.op[0] == "<" else frozenset
    if level < Likeness.MOVED:
        return part.op, kind(_side(side, level) for side in part.args)
    top, bottom = together(difference(part))
    if level == Likeness.SCALED and top is not ZERO and (part.op == "=" or not bottom.letters):
        measure = common_measure(split(term)[0] for term in top.parts("add"))
        top, bottom = expand(tidy(top / measure)), ZERO
    return part.op, kind((top, expand(tidy(-top)))), bottom


@memo
def key(line: Term, level: Likeness) -> Hashable:
    """Lines with equal keys are alike at this level. One that has no value, or is too long, is like no other."""
    try:
        if line.size > _LARGEST:
            return line
        if line.op not in (*SIGNS, "and", "or"):
            return _side(line, level)
        return frozenset(frozenset(_relation(part, level) for part in way) for way in alternatives(line))
    except (Undecided, Undefined):
        return line


def likeness(first: Term, second: Term, loosest: int = Likeness.SCALED) -> Likeness | None:
    """The first level at which two lines are alike, if there is one up to `loosest`."""
    if loosest >= 0 and key(first, Likeness.WRITTEN) == key(second, Likeness.WRITTEN):
        return Likeness.WRITTEN
    if loosest < 0 or (loosest > Likeness.COLLECTED and key(first, Likeness.SCALED) != key(second, Likeness.SCALED)):
        return None
    return next((level for level in Likeness if level <= loosest and key(first, level) == key(second, level)), None)
