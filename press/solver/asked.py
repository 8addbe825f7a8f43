"""The method that was asked for by name, and the others that could have been."""

from collections.abc import Iterator
from dataclasses import replace

from press.algebra.polynomial import coefficients
from press.algebra.tidy import difference
from press.prolog import derivations, school_methods
from press.terms import Outcome, Phrase, Problem, Undecided, Undefined

from .driver import solve
from .working.goal import Toolkit


def method_names() -> list[str]:
    """As users write them."""
    return [name.replace("_", "-") for name in (*school_methods(), *derivations())]


def _is_used(method: str, outcome: Outcome) -> bool:
    signs = school_methods()[method].signs if method in school_methods() else {method}
    return any(step.name in signs for top in outcome.steps for step in top.walk())


def with_remark(outcome: Outcome, method: str) -> Outcome:
    """Say so, and why, if a school method was asked for and does not apply."""
    if method not in school_methods() or not outcome.steps or _is_used(method, outcome):
        return outcome
    name, scope = method.replace("_", "-"), school_methods()[method].scope
    scope = "finding roots, and these are only counted" if outcome.problem.count else scope
    note = Phrase(f"the method '{name}' does not apply, since it is for {scope}; the working takes another way")
    return replace(outcome, problem=replace(outcome.problem, notes=(*outcome.problem.notes, note)))


def _candidates(problem: Problem) -> Iterator[str]:
    yield from school_methods()
    try:
        is_equation = problem.formula.op == "=" and len(problem.unknowns) == 1
        by_power = coefficients(difference(problem.formula), problem.unknowns[0]) if is_equation else None
    except (Undecided, Undefined):
        return
    if by_power and max(by_power) in (3, 4):
        yield from derivations()


def with_other_methods(outcome: Outcome, toolkit: Toolkit) -> Outcome:
    """Each method is tried, and is listed if it takes part in a complete solution."""
    found = []
    for method in _candidates(outcome.problem) if outcome.status == "solved" and not outcome.problem.count else ():
        if not _is_used(method, outcome):
            other = solve(outcome.problem, replace(toolkit, adviser=replace(toolkit.adviser, method=method)))
            if other.status == "solved" and _is_used(method, other):
                found.append(method.replace("_", "-"))
    return replace(outcome, other_methods=tuple(found))
