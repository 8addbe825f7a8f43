"""Root isolation as a method: its roots, its working, and what it leaves unsettled."""

from contextlib import suppress
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from itertools import pairwise

from flint import fmpq

from press.algebra.arithmetic import add, mul
from press.algebra.calculus import period
from press.algebra.exact import compare
from press.algebra.facts import Facts
from press.algebra.intervals import INFINITY, MINUS_INFINITY, exactly
from press.algebra.tidy import difference
from press.solver.cases.regions import ascending
from press.solver.working.goal import Goal, fresh
from press.terms import ZERO, Phrase, Step, Term, Undecided, Undefined, any_of, equation, num

from .numeric import Box, Isolation, Isolator, without_logarithm, without_poles
from .scales import natural_forms, roots_of

_MOST_PLACES = 3  # that a message names


def numerically(goal: Goal, steps: list[Step], missing: list[Phrase]) -> list[Term] | None:
    """The roots of the goal. The working is added to `steps`, and what was not settled to `missing`."""
    stuck, x, facts = goal.relation, goal.x, goal.facts
    with suppress(Undefined, Undecided):
        if (roots := _at_natural_scale(goal, steps)) is not None:
            return roots
    try:
        function, bounds = without_poles(goal.toolkit.unfold(difference(stuck)), x), facts.bounds(x)
        cycle = period(function, x) if bounds.low is MINUS_INFINITY or bounds.high is INFINITY else None
        low, high = (exactly(ZERO.value).low, Facts().bounds(cycle).high) if cycle else bounds[:2]
        isolation = Isolator(function, x).isolate(low, high)
        if not isolation.is_complete and (raised := without_logarithm(function, x)):
            isolation = max(isolation, Isolator(raised, x).isolate(low, high), key=lambda result: result.is_complete)
        roots = ascending(isolation.roots)
        if cycle:
            roots = [add(root, mul(cycle, fresh("integer", goal.taken))) for root in roots if compare(root, cycle) < 0]
    except (Undefined, Undecided):  # the slope may be undefined where the function is not, as for (−1)^x
        return None
    missing += _shortfall(isolation, stuck, cycle)
    steps.append(_isolation_step(isolation, stuck, x, roots, cycle))
    return roots


def _at_natural_scale(goal: Goal, steps: list[Step]) -> list[Term] | None:
    """All the roots, if a change of unknown or a form with whole powers lets them be isolated."""
    stuck, x = goal.relation, goal.x
    for change, function in natural_forms(goal.toolkit.unfold(difference(stuck)), x):
        low, high = goal.facts.bounds(x)[:2] if change.old is x else (MINUS_INFINITY, INFINITY)
        isolation = Isolator(function, x).isolate(low, high)
        if isolation.is_complete:
            roots = ascending(roots_of(change, isolation.roots, x))
            step = _isolation_step(isolation, goal.line, x, roots, None)
            scope, found = step.substeps
            if change.old is not x:
                new = goal.toolkit.hand.write(change.new)
                scope = replace(scope, why=Phrase("in terms of {}, " + scope.why.template, new, *scope.why.terms))
            steps.append(replace(step, substeps=(scope, found)))
            return roots
    return None


def _shortfall(isolation: Isolation, stuck: Term, cycle: Term | None) -> list[Phrase]:
    """One message for all that is unsettled, since an answer shows only its first."""
    gaps = f"could be neither found nor ruled out {_places(isolation.unresolved)}" + ", in each period" * bool(cycle)
    if isolation.low or isolation.high:
        words = (
            "{} has no closed form, and was searched only from {} to {}: "
            "roots beyond cannot be ruled out, so give an interval"
        )
        return [Phrase(words + f"; other roots {gaps}" * bool(isolation.unresolved), stuck, *isolation.searched)]
    return [Phrase(f"roots of {{}} {gaps}", stuck)] * bool(isolation.unresolved)


def _places(stretches: list[Box]) -> str:
    """A few stretches that cover all of these: the narrowest gaps between them are closed."""
    if not stretches:
        return ""
    by_gap = sorted(range(1, len(stretches)), key=lambda i: stretches[i - 1][1] - stretches[i][0])
    cuts = [0, *sorted(by_gap[: _MOST_PLACES - 1]), len(stretches)]
    return " and ".join(dict.fromkeys(_place(stretches[i][0], stretches[j - 1][1]) for i, j in pairwise(cuts)))


def _place(low: fmpq, high: fmpq) -> str:
    if high - low < fmpq(1, 10**9):
        return f"near {_rounded(fmpq(((low + high) * 10**8 / 2 + fmpq(1, 2)).floor(), 10**8), ROUND_HALF_EVEN)}"
    return f"between {_rounded(low, ROUND_FLOOR)} and {_rounded(high, ROUND_CEILING)}"


def _rounded(end: fmpq, rounding: str) -> str:
    return f"{Context(prec=6, rounding=rounding).divide(int(end.p), int(end.q)):g}"


def _isolation_step(isolation: Isolation, stuck: Term, x: Term, roots: list[Term], cycle: Term | None) -> Step:
    after = any_of(equation(x, root) for root in roots)
    if cycle:
        scope = Phrase("the equation repeats with period {}, so one period is searched", cycle)
    elif isolation.low or isolation.high:
        scope = Phrase("only the range from {} to {} is searched", *isolation.searched)
    else:
        low, high = (end if end.value.denominator < 1000 else num(round(end.value)) for end in isolation.searched)
        scope = Phrase("bounds on the two sides, and the domain, leave only the range from about {} to {}", low, high)
    why = Phrase(
        "rounded; " * after.contains("isolated")
        + "bounds on the difference of the sides and its slopes leave only this"
        if roots
        else "bounds exclude every part of it"
    )
    if isolation.unresolved:
        why = Phrase(
            (f"{why.template}; " if roots else "") + f"the search is not settled {_places(isolation.unresolved)}"
        )
    steps = (
        Step("bound_roots", stuck, stuck, scope, "note"),
        Step("isolate_roots", stuck, after, why, equivalent=isolation.is_complete),
    )
    return Step(
        "numeric",
        stuck,
        after,
        Phrase("Root isolation: we find no way to rearrange {}", stuck),
        "method",
        1,
        substeps=steps,
    )
