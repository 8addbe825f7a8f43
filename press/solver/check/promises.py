"""Every rejection explains itself.

A candidate may fail only outside the domain, or by a condition that a step on its way laid down. Any other failure
shows that a step was wrong, and that step may have lost the true roots too.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from random import Random

from press.algebra.domain import domain, is_satisfied, seems_true, undefined_part
from press.algebra.facts import Facts
from press.solver.working.goal import Promise
from press.terms import Term, Undecided, Undefined, all_of, letters_in

from .samples import sample_points

_SAMPLES = 4


def is_broken(promise: Promise, at: Mapping[Term, Term]) -> bool:
    """Whether the equation is false at a point where it is defined and all that it was promised on holds."""
    point, formula = dict(at), all_of([*promise.conditions, promise.equation])
    if formula.replace(point).letters or any(undefined_part(value, {}) for value in point.values()):
        return False
    with suppress(Undecided, Undefined):
        return (
            is_satisfied(all_of(promise.conditions), point)
            and undefined_part(promise.equation, point) is None
            and not seems_true(promise.equation.replace(point))
        )
    return False


def lacks_a_value(values: Mapping[Term, Term], conditions: Sequence[Term]) -> bool:
    """Whether a formula for the unknown has no value somewhere that its conditions allow."""
    about_others = [c for c in conditions if not any(map(c.has, values))]
    facts = Facts(about_others)
    for value in values.values():
        if all(map(facts.decide, domain(value))):
            continue
        for at in sample_points(letters_in(value), about_others, _SAMPLES, Random(3)):
            with suppress(Undecided):
                # A condition on the unknown may rule the point out: a·x > 0 needs a ≠ 0.
                if undefined_part(value, at) and all(Facts().decide(c.replace(at)) is not False for c in conditions):
                    return True
    return False
