"""A second opinion on a count: put in values of the parameters, solve, and count."""

from dataclasses import replace
from math import inf
from random import Random

from flint import ctx

from press.algebra.domain import is_satisfied
from press.solver import driver
from press.solver.check.verify.parameters import parameter_values
from press.solver.working.goal import Toolkit
from press.terms import Count, Outcome, OutOfTime, Phrase, Problem, Step, Term, Undecided, all_of, any_of, equation

_PRECISION = 128


def recounted(outcome: Outcome, count: Count, toolkit: Toolkit) -> Outcome:
    """An answer that a count contradicts is withdrawn."""
    if outcome.status != "solved":
        return outcome
    formula, parameters = all_of([outcome.problem.formula, *outcome.assuming]), outcome.problem.unknowns
    answer, tried = any_of(case.formula for case in outcome.cases), 0
    try:
        with ctx.workprec(_PRECISION):
            is_testable = all(case.exact and not case.integers for case in outcome.cases)
            choices = (
                parameter_values(
                    formula,
                    [replace(c, values={}, when=c.formula.parts("and")) for c in outcome.cases],
                    parameters,
                    Random(0),
                )
                if is_testable
                else []
            )
        for values in choices:
            if (found := _number(formula.replace(values), count.unknowns, toolkit)) is None:
                continue
            tried += 1
            if (found == count.number) != is_satisfied(answer, values):
                where = all_of(equation(name, value) for name, value in values.items())
                message = Phrase("verification found another number of roots where {}; please report it", where)
                return Outcome(outcome.problem, "unsolved", message=message)
    except (OutOfTime, Undecided):
        pass
    if not tried:
        return replace(outcome, message=Phrase("this answer was not verified: the roots could be counted at no value"))
    why = Phrase(f"verification: solving at {tried} choices of the parameters gave numbers of roots that agree")
    return replace(outcome, steps=(*outcome.steps, Step("verify", answer, answer, why, "note", 1)))


def _number(formula: Term, unknowns: tuple[Term, ...], toolkit: Toolkit) -> float | None:
    outcome = driver.solve(Problem(formula, unknowns), toolkit)
    if outcome.status != "solved":
        return None
    return (
        inf if any(case.integers or len(case.values) < len(unknowns) for case in outcome.cases) else len(outcome.cases)
    )
