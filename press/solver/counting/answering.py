"""Choose the way to count, and turn what it finds into values of the parameters."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.neat import length
from press.algebra.polynomial import coefficients
from press.algebra.tidy import difference
from press.solver import driver
from press.solver.form.decimals import as_shown, rounded, rounded_ends, with_decimals
from press.solver.form.merge import merged
from press.solver.parameters.general import leads_to_a_cubic
from press.solver.parameters.study import has_numbered_root
from press.solver.parameters.telling.words import chain, note
from press.solver.single import Findings, positive_bases
from press.solver.working.goal import Toolkit
from press.solver.working.hand import Hand
from press.terms import (
    ZERO,
    Case,
    Count,
    InputError,
    Outcome,
    Phrase,
    Problem,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    letters_in,
)

from .listing import by_solving
from .quadratic import by_discriminant
from .question import Finding, Question
from .substitution import by_new_unknown, with_fewer_unknowns
from .tally import by_cells
from .turning import by_turning_points, separated

_LONGEST_LEVEL = 30  # in ink. Beyond it, the cells may name the same number more simply


def with_roots(problem: Problem, wanted: int, toolkit: Toolkit) -> Outcome:
    """Call this inside `working_in`. The unknowns of the outcome are the parameters of the problem."""
    parameters = tuple(name for name in letters_in(problem.formula) if name not in problem.unknowns)
    if not MODE.real or problem.integers:
        raise InputError("roots are counted in the real domain only")
    if not parameters:
        raise InputError("counting roots asks for values of a parameter, and every letter here is an unknown (--for)")
    asked = replace(problem, unknowns=parameters, count=Count(problem.unknowns, wanted))
    toolkit = replace(toolkit, hand=Hand(problem.formula))
    formula = toolkit.unfold(problem.formula)
    question = Question(formula, problem.unknowns, parameters, wanted, toolkit)

    def work() -> Outcome:
        assuming = tuple(positive_bases(formula, problem.unknowns, Facts(question.given)))
        outcome = _answer(asked, replace(question, formula=all_of([formula, *assuming])))
        return driver.with_domain(replace(outcome, assuming=assuming), question.solver(*problem.unknowns))

    outcome = driver.guarded(asked, work)
    return replace(outcome, domain=tuple(part for part in outcome.domain if any(map(part.has, problem.unknowns))))


def _ways_to_count(question: Question) -> Iterator[Callable[[Question], Finding | None]]:
    """In the order in which a pupil would think of them."""
    yield by_discriminant
    found = separated(question)
    if found and not found.divisor.letters:
        yield by_turning_points
    yield by_new_unknown
    problem = Problem(question.formula, question.unknowns)
    if found and found.divisor.letters and leads_to_a_cubic(problem, question.toolkit):
        yield by_turning_points
    yield by_cells
    if found and found.divisor.letters:
        yield by_turning_points
    yield by_solving


def _answer(asked: Problem, question: Question) -> Outcome:
    if part := driver.part_without_value(question.formula):
        return Outcome(asked, "unsolved", message=Phrase("{} is undefined", part))
    if question.formula.contains("discrete"):
        return Outcome(
            asked, "unsolved", message=Phrase("roots are not counted across the jumps of a floor or its like")
        )
    question, steps = with_fewer_unknowns(question)
    reason, clumsy = "no method counts the roots of this problem", None
    for way in _ways_to_count(question):
        if clumsy and way is by_solving:
            break
        try:
            if (finding := way(question)) is None:
                continue
            outcome = _settled(asked, question, finding._replace(steps=[*steps, *finding.steps]))
        except Undecided as error:
            reason = str(error)
            continue
        except Undefined:
            continue
        if way is by_turning_points and any(map(_is_clumsy, outcome.cases)):
            clumsy = outcome
        else:
            return outcome
    return clumsy or Outcome(asked, "unsolved", message=Phrase(reason))


def _is_clumsy(case: Case) -> bool:
    ends = [side for part in case.formula.parts("and") for side in part.args]
    return not case.exact or any(has_numbered_root(end) or length(end) > _LONGEST_LEVEL for end in ends)


def _settled(asked: Problem, question: Question, finding: Finding) -> Outcome:
    toolkit, steps, cases = question.toolkit, list(finding.steps), finding.cases
    if cases is None:
        ways = [all_of([*question.needs, way, *question.given]) for way in finding.ways]
        undefined = [] if question.wanted else question.undefined()
        why = Phrase("there is no root either where the equation is undefined: {}", any_of(undefined))
        remarks = [note(why, question.formula)] * bool(undefined)
        ways += [all_of([way, *question.given]) for way in undefined]
        if len(question.parameters) == 1 and ways:
            return _solved_for_one(asked, any_of(ways), finding, remarks, question)
        steps += remarks
        solver = question.solver(*question.parameters)
        found = [
            Case({name.name: value for name, value in result.values.items()}, result.conditions)
            for way in ways
            for result in solver.simplifier.ways([*domain(way), way])
        ]
        cases = merged(found, question.parameters, solver.taken)
    return Outcome(
        asked,
        "solved",
        tuple(with_decimals(case, toolkit.digits, asked.formula.contains("decimal")) for case in cases),
        tuple(step.map(lambda term: rounded(term, toolkit.digits)) for step in steps),
        brief=tuple(as_shown(case, toolkit.hand, toolkit.digits) for case in cases),
        rounded=rounded_ends(cases, question.parameters, toolkit.digits),
    )


def _solved_for_one(
    asked: Problem, condition: Term, finding: Finding, remarks: list[Step], question: Question
) -> Outcome:
    """The conditions on a lone parameter are solved like any other problem."""

    def solved(formula: Term) -> Outcome:
        outcome = driver.solve(replace(asked, formula=formula, count=None), question.toolkit)
        if outcome.status != "solved":
            raise Undecided(outcome.message.spell(str))
        return outcome

    whole, steps = solved(condition), list(finding.steps)
    parts = [finding.worked] if finding.worked else finding.ways
    found = [whole if part is condition else solved(part) for part in parts if part.letters]
    for part in found:
        shown = tuple(step for step in part.steps if step.name != "check" or part.rejected)
        shown = _by_a_table(part.problem.formula, question) or shown
        formula, why = part.problem.formula, Phrase("For {}", part.problem.formula)
        steps += (
            shown
            if len(found) == 1 or not shown
            else [Step("branch", formula, _as_formula(part), why, "case", 1, substeps=shown)]
        )
    steps += remarks
    if (result := _as_formula(whole)) is not (so_far := any_of(map(_as_formula, found))):
        first, words = condition.parts("or")[0], []
        kept = all_of(part for part in first.parts("and") if part not in all_of(parts).parts("and"))
        if kept.letters and (len(found) > 1 or _as_formula(solved(first)) is not so_far):
            words.append(Phrase("keep to {}", _as_formula(solved(kept))))
        words += [Phrase("put the cases together")] * (condition.op == "or")
        steps.append(Step("intersect", condition, result, chain(words or [Phrase("this is the condition")], ", and ")))
    return replace(whole, problem=asked, steps=tuple(steps), domain=(), rejected=())


def _by_a_table(formula: Term, question: Question) -> tuple[Step, ...]:
    """A discriminant is compared with 0 already, so nothing need be moved before its signs are read."""
    (a,), found = question.parameters, Findings()
    by_power = coefficients(difference(formula), a) if formula.op in ("<", ">") and formula.args[1] is ZERO else None
    if by_power and min(by_power) >= 0 and max(by_power) > 1:
        question.solver(a).by_table(formula, formula, found)
    return () if found.missing else tuple(found.steps)


def _as_formula(outcome: Outcome) -> Term:
    return any_of(case.formula for case in outcome.brief or outcome.cases)
