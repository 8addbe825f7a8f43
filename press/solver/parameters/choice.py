"""When the method of critical values is called on. The school methods come first, for the sake of their working."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from time import monotonic

from press.algebra.mode import MODE, working_in
from press.prolog import derivations
from press.solver.cases.pruning import is_solved_for
from press.solver.form.decimals import as_shown, with_decimals
from press.solver.single import Solver
from press.solver.working.goal import Toolkit
from press.solver.working.written import occurrences
from press.terms import Outcome, OutOfTime, Problem, Term, Undecided, Undefined, letters_in, relations_in

METHOD = "critical_values"  # its name for `without`
_MOST_CASES = 40
_SHARE = 0.4  # of the time that is left, for work that something else can stand in for


def with_cases(problem: Problem, solver: Solver, at_school: Callable[[], Outcome]) -> Outcome:
    toolkit, formula = solver.toolkit, problem.formula
    parameters = [] if formula.letters <= {x.name for x in problem.unknowns} else _parameters(problem)
    if not parameters or not MODE.real or METHOD in toolkit.adviser.without or toolkit.method in derivations():
        return at_school()
    if problem.integers or formula.contains("discrete"):  # neither is constant between critical values
        return at_school()
    if len(problem.unknowns) > 1 or not formula.has(x := problem.unknowns[0]):
        return _sorted(at_school(), solver)
    is_rational = _is_rational_equation(formula, x)
    outcome: Outcome | None
    if is_rational or occurrences(formula, x) == 1:
        outcome = at_school()
    elif (outcome := _at_school_if_promising(problem, toolkit, at_school)) is None:
        return _by_cells(problem, toolkit, True) or at_school()
    if outcome.status != "solved" or outcome.assuming:
        with suppress(OutOfTime):
            if found := _by_cells(problem, toolkit, not is_rational):
                return found
    elif _may_overlap(outcome, x, is_rational) and not outcome.glossary:
        from .general import in_order

        with _for_a_while(), suppress(Undecided, Undefined):
            if found := in_order(outcome, toolkit):
                return found
    return _sorted(outcome, solver)


def _parameters(problem: Problem) -> list[Term]:
    return [name for name in letters_in(problem.formula) if name not in problem.unknowns]


def _sorted(outcome: Outcome, solver: Solver) -> Outcome:
    """With one parameter, ranges of it that overlap are cut up and put in order, whatever the problem is."""
    (a, *others), toolkit = _parameters(outcome.problem), solver.toolkit
    settings = {tuple(c for c in case.when if c.letters == {a.name}) for case in outcome.cases}
    if others or len(settings) < 2 or all(c.op in ("=", "!=") for setting in settings for c in setting):
        return outcome
    if outcome.status != "solved" or outcome.glossary or not all(case.exact for case in outcome.cases):
        return outcome
    from .sorting import in_ranges

    with _for_a_while(), suppress(Undecided, Undefined):
        cases = in_ranges(outcome.cases, a, outcome.problem.unknowns, solver.zeros)
        if len(cases) <= _MOST_CASES:
            brief = tuple(as_shown(case, toolkit.hand, toolkit.digits) for case in cases)
            full = tuple(with_decimals(case, toolkit.digits, bool(toolkit.hand.decimals)) for case in cases)
            return replace(outcome, cases=full, brief=brief)
    return outcome


def _at_school_if_promising(problem: Problem, toolkit: Toolkit, at_school: Callable[[], Outcome]) -> Outcome | None:
    from .general import applies, leads_to_a_cubic

    if not applies(problem, toolkit):
        return at_school()
    if not leads_to_a_cubic(problem, toolkit):
        with _for_a_while():
            return at_school()
    return None


def _by_cells(problem: Problem, toolkit: Toolkit, may_number_roots: bool) -> Outcome | None:
    from .general import by_critical_values

    with suppress(Undecided, Undefined):
        return by_critical_values(problem, toolkit, may_number_roots)
    return None


@contextmanager
def _for_a_while() -> Iterator[None]:
    try:
        with working_in(MODE.real, MODE.degrees, _SHARE * (MODE.deadline - monotonic())):
            yield
    except OutOfTime:
        pass  # if the whole time is up too, the next piece of work finds that out


def _is_rational_equation(formula: Term, x: Term) -> bool:
    """Its roots are those of one polynomial, so the formulas for cubics and quartics are its proper working."""
    holders = [part for part in formula.walk() if part.args and part.has(x)]
    return all(
        part.op in ("=", "add", "mul", "and") or (part.op == "pow" and part.args[1].is_whole) for part in holders
    )


def _may_overlap(outcome: Outcome, x: Term, is_rational: bool) -> bool:
    """A cheap test, which spares formulas and answers that are plainly in order."""
    parameters, given = len(outcome.problem.formula.letters) - 1, relations_in(outcome.problem.formula)
    conditions = {c for case in outcome.cases for c in case.when if c not in given}
    if parameters > (1 if is_rational else 2) or all(c.op in ("=", "!=") and not c.has(x) for c in conditions):
        return False
    if len(conditions) > 1:
        return True
    return parameters == 1 and not any(
        is_solved_for(c, side) for c in conditions for side in c.args if side.op == "letter"
    )
