"""The method of critical values: solve a problem by its cells, or put in order what a school method has found."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from flint import ctx

from press.algebra.domain import is_satisfied
from press.algebra.neat import length
from press.solver.form.decimals import as_shown, decimal, with_decimals
from press.solver.working.goal import Toolkit
from press.terms import Case, Outcome, Phrase, Problem, Step, Term, Undecided, Undefined, any_of, equation, relations_in

from .changes import Change, as_algebra
from .constants import irrationals
from .exact.boundaries import boundaries
from .exact.formulas import is_plain
from .exact.points import PRECISION
from .study import MOST_EFFORT, MOST_PARAMETERS, Study, has_parametric_root, ink, parameters_of, studied
from .telling.meeting import meeting
from .telling.ranges import cases_worked
from .telling.words import Names

_LONGEST = 40  # in ink: a formula that stands in the answer without a name
_SLIGHT = 1500  # the effort that it is worth to put cases in order
_LONGER = {1: 6, 2: 1.2}  # how much longer that may make an answer, by the number of parameters


def _change(problem: Problem, toolkit: Toolkit) -> Change | None:
    change = as_algebra(toolkit.unfold(problem.formula), problem.unknowns)
    return change if change and len(parameters_of(change)) <= MOST_PARAMETERS else None


def _lettered(problem: Problem, toolkit: Toolkit) -> Change | None:
    """None with several surds too. They are only cleared as a last resort, since that raises every degree."""
    with suppress(Undecided, Undefined):
        if (change := _change(problem, toolkit)) and not any(irrationals((change := change.lettered()).formula)):
            return change
    return None


def applies(problem: Problem, toolkit: Toolkit) -> bool:
    return _lettered(problem, toolkit) is not None


def leads_to_a_cubic(problem: Problem, toolkit: Toolkit) -> bool:
    """Or to worse, with a parameter in it. The school methods would check its roots by pages of radicals."""
    with suppress(Undecided, Undefined):
        if change := _lettered(problem, toolkit):
            letters = (*(change.constant or ())[:1], *parameters_of(change), *change.unknowns)
            found = {f for b in boundaries(change.formula, letters) for f in b.factors if f.level == len(letters) - 1}
            return any(any(poly.degrees[: poly.level]) and not is_plain(poly, letters) for poly in found)
    return False


def by_critical_values(problem: Problem, toolkit: Toolkit, may_number_roots: bool) -> Outcome | None:
    """None if the problem is no real algebra. Raises `Undecided` if it is too large."""
    change = _change(problem, toolkit)
    return change and change.attempted(lambda form: _solved(problem, toolkit, form, may_number_roots))


def _solved(problem: Problem, toolkit: Toolkit, change: Change, may_number_roots: bool) -> Outcome | None:
    with ctx.workprec(PRECISION):
        study = studied(change, problem.unknowns[0], MOST_EFFORT)
        cases, names = study.solutions(problem.unknowns[0]), _names(problem, study)
        if not may_number_roots and any(has_parametric_root(case.formula) for case in cases):
            return None
        found = meeting(study.decomposition.boundaries, study.decomposition.letters)
        steps = [
            *change.steps,
            *change.finished([*found, *cases_worked(study, names, any_of(case.formula for case in cases))]),
        ]
        return _answered(Outcome(problem, "solved"), cases, steps, study, names, toolkit)


def in_order(outcome: Outcome, toolkit: Toolkit) -> Outcome | None:
    """The same solutions, in cases that do not overlap. What the working has not shown of them is added to it."""
    problem, (x,) = outcome.problem, outcome.problem.unknowns
    if (change := _lettered(problem, toolkit)) is None or leads_to_a_cubic(problem, toolkit):
        return None
    with ctx.workprec(PRECISION):
        study = studied(change, x, _SLIGHT)
        cases, names = study.solutions(x), _names(problem, study)
        if ink(cases) > _LONGER.get(len(study.parameters), 0) * ink(outcome.cases) + 10:
            return None
        if len(study.parameters) > 1 and _contents(cases) == _contents(outcome.cases):
            return outcome
        is_shown = _parts(cases, x) <= _parts(outcome.cases, x) and _are_stated(study, outcome.steps)
        steps = [] if is_shown else change.finished(cases_worked(study, names, any_of(case.formula for case in cases)))
        return _answered(outcome, cases, steps, study, names, toolkit)


def _names(problem: Problem, study: Study) -> Names:
    return Names(problem.formula.letters | study.change.formula.letters)


def _contents(cases: Sequence[Case]) -> set[frozenset[Term]]:
    return {frozenset(case.formula.parts("and")) for case in cases}


def _parts(cases: Sequence[Case], x: Term) -> set[frozenset[Term]]:
    """What each case says of the unknown."""
    return {frozenset(part for part in case.formula.parts("and") if part.has(x)) for case in cases}


def _are_stated(study: Study, steps: Sequence[Step]) -> bool:
    """Whether each critical value of a lone parameter is where some condition in the working ends."""
    if len(study.parameters) > 1:
        return True
    (a,) = study.parameters
    stated = [c for top in steps for step in top.walk() for c in step.conditions] + [study.change.formula]
    edges = {equation(*part.args) for c in stated for part in relations_in(c) if part.letters == {a.name}}
    ends = [end for stretch in study.description for end in stretch.ends]
    with suppress(Undecided, Undefined):
        return all(any(is_satisfied(edge, {a: end}) for edge in edges) for end in ends)
    return False


def _answered(
    outcome: Outcome, cases: list[Case], steps: list[Step], study: Study, names: Names, toolkit: Toolkit
) -> Outcome:
    brief, glossary = abridged(cases, names, toolkit)
    near = {
        name.name: decimal(value, toolkit.digits) for name, value in (d.args for d in glossary) if not value.letters
    }
    in_decimals = outcome.problem.formula.contains("decimal")
    return replace(
        outcome,
        cases=tuple(with_decimals(case, toolkit.digits, in_decimals) for case in cases),
        steps=(*outcome.steps, *steps),
        brief=brief,
        glossary=glossary,
        rounded=(Case(near),) if near else (),
        assuming=(),
        message=Phrase(),
        exhaustive=study.is_exhaustive(),
    )


def abridged(cases: Sequence[Case], names: Names, toolkit: Toolkit) -> tuple[tuple[Case, ...], tuple[Term, ...]]:
    """The cases as people see them, with letters for the long formulas, and what those letters stand for."""

    def short(part: Term) -> Term:
        x, end = part.args if part.args[0].op == "letter" else part.args[::-1]
        is_long = length(end) > _LONGEST or any(inner.op == "rootof" for inner in end.walk())
        return part.replace({end: names.of(end, x)}) if is_long else part

    brief = []
    for case in cases:
        when = tuple(map(short, case.when))
        values = {
            part.args[0].name: short(part).args[1] if part.args[1].letters else part.args[1]
            for part in case.formula.parts("and")[: len(case.values)]
        }
        brief.append(as_shown(Case(values, when), toolkit.hand, toolkit.digits))
    return tuple(brief), tuple(names.definitions(case.formula for case in brief))
