"""Root isolation as a method: its roots, its working, and what it leaves unsettled."""

from press.algebra.arithmetic import add, mul
from press.algebra.calculus import period
from press.algebra.exact import compare
from press.algebra.facts import Facts
from press.algebra.intervals import INFINITY, MINUS_INFINITY, exactly
from press.algebra.tidy import difference, tidy
from press.solver.cases.regions import ascending
from press.solver.working.goal import Goal, fresh
from press.terms import ZERO, Phrase, Step, Term, Undecided, Undefined, any_of, equation, num

from .numeric import Isolation, Isolator, without_logarithm, without_poles


def numerically(goal: Goal, steps: list[Step], missing: list[Phrase]) -> list[Term] | None:
    """The roots of the goal. The working is added to `steps`, and what was not settled to `missing`."""
    stuck, x, facts = goal.relation, goal.x, goal.facts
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
    missing += _shortfall(isolation, stuck)
    steps.append(_isolation_step(isolation, stuck, x, roots, cycle))
    return roots


def _shortfall(isolation: Isolation, stuck: Term) -> list[Phrase]:
    found = []
    if isolation.low or isolation.high:
        found.append(
            Phrase(
                "{} has no closed form, and was searched only from {} to {}: "
                "roots beyond cannot be ruled out, so give an interval",
                stuck,
                *isolation.searched,
            )
        )
    if isolation.unresolved:
        near = tidy(isolation.unresolved[0]).value.limit_denominator(1000)
        found.append(Phrase(f"roots of {{}} near {float(near):.6g} could be neither found nor ruled out", stuck))
    return found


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
        "rounded; round each root the difference of the sides is monotone and changes sign"
        if roots
        else "bounds exclude every part of it"
    )
    steps = (
        Step("bound_roots", stuck, stuck, scope, "note"),
        Step("isolate_roots", stuck, after, why, equivalent=isolation.is_complete),
    )
    return Step(
        "numeric",
        stuck,
        after,
        Phrase("Root isolation: {} has no closed form that we can find", stuck),
        "method",
        1,
        substeps=steps,
    )
