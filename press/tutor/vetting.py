"""Show that a false rule really is false. One that is true would give a right step a bad name."""

from contextlib import suppress
from functools import cache
from random import Random

from press.algebra.domain import is_satisfied
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.prolog.slips import FalseRule, false_rules
from press.terms import SIGNS, Fraction, Term, Undecided, Undefined, equation, num, relations_in

from .moves import is_expression
from .sets import Point

_VALUES = [num(Fraction(n, d)) for n, d in ((0, 1), (1, 2), (-1, 2), *((n, 1) for n in (1, -1, 2, -2, 3, -3, 4, 9)))]
_TRIES = 400


def _onto(target: Term, point: Point, x: Term) -> Point:
    """The point, with x moved to where the two sides of a relation are equal."""
    rest = {name: value for name, value in point.items() if name is not x}
    found = linear(difference(target.replace(rest)), x)
    return rest | {x: tidy(-found[1] / found[0])} if found else point


def counterexample(rule: FalseRule) -> Point | None:
    """Values of the variables at which the two sides of the rule disagree."""
    left, right, draw = rule.rewrite.left, rule.rewrite.right, Random(rule.name)
    targets = [part for side in (left, right) for part in relations_in(side) if part.op in SIGNS]
    for _ in range(_TRIES):
        point = {x: draw.choice(_VALUES) for x in rule.variables}
        with suppress(Undecided, Undefined):
            if targets and point and draw.random() < 0.7:
                point = _onto(draw.choice(targets), point, draw.choice(rule.variables))
            if is_expression(left):  # ln x² has a value where 2 ln x has none
                differ = is_satisfied(equation(left, left), point) and not is_satisfied(equation(left, right), point)
            else:
                differ = is_satisfied(left, point) != is_satisfied(right, point)
            if differ:
                return point
    return None


@cache
def complaint(book: int) -> str:
    """What is wrong with the false rules in a teacher's file, or "". Call this inside `working_in`."""
    true = (rule for rule in false_rules(book) if counterexample(rule) is None)
    return next((f"line {rule.line}: the false rule {rule.name} holds at every value tried" for rule in true), "")
