"""From a problem to its outcome."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from press.algebra.domain import domain, is_satisfied
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.polynomial import linear, together
from press.algebra.tidy import difference, tidy
from press.terms import (
    FALSE,
    SIGNS,
    TRIGONOMETRIC,
    TRUE,
    Case,
    FaultyStep,
    InputError,
    Outcome,
    OutOfTime,
    Phrase,
    Problem,
    Status,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    alternatives,
    any_of,
    equation,
    relations_in,
)

from .cases.pruning import is_solved_for
from .cases.regions import region
from .discrete import as_whole_points, is_discrete, members_of, with_least_residues
from .expressions import conditions_for, rewrite
from .form.decimals import as_shown, enough_digits, is_exact, near_angles, rounded, rounded_ends, with_decimals
from .form.merge import as_worked, covers_all_parameters, is_as_short, merged
from .form.particular import particular as particular
from .parameters.choice import with_cases
from .single import Findings, Solver
from .systems.cartesian import needs_parts, solve_by_parts
from .systems.solving import solve_system
from .working.goal import Grain, Toolkit
from .working.hand import Hand
from .working.naming import Glossary, has_names, in_full
from .working.written import is_divisor, with_negative_indices

_MOST_ALTERNATIVES = 256
_ELEMENTARY = frozenset({"add", "mul", "pow", "abs", "and", "or", *SIGNS})
_ROUTINE = ("isolation", "quadratic", "check")  # these name no parts of their own


def solve(problem: Problem, toolkit: Toolkit) -> Outcome:
    """Call this inside `working_in`."""
    if not MODE.real and any(part.op[0] in "<>" for part in relations_in(problem.formula)):
        raise InputError("complex numbers have no order: an inequality needs the real domain")
    return guarded(problem, lambda: _worked(problem, toolkit))


def _worked(problem: Problem, toolkit: Toolkit) -> Outcome:
    toolkit = replace(toolkit, hand=Hand(problem.formula), grain=grain_of(problem), unknowns=problem.unknowns)
    solver = Solver(toolkit, problem.unknowns, problem.formula.letters | {x.name for x in problem.unknowns})
    return _solved(problem, solver) if problem.task == "solve" else _rewritten(problem, solver)


def guarded(problem: Problem, work: Callable[[], Outcome]) -> Outcome:
    """Whatever stops the work becomes the reason why the problem is unsolved."""
    try:
        return work()
    except OutOfTime:
        reason = "the time limit was reached"
    except RecursionError:
        reason = "the expression is nested too deeply"
    except Undecided as error:
        reason = str(error)
    except MemoryError:
        reason = "it needs too much memory"
    except FaultyStep as error:
        reason = f"a fault in press stopped the work ({error}); please report it"
    except (ArithmeticError, LookupError, TypeError, AttributeError) as error:  # giving up is allowed; crashing is not
        reason = f"a fault in press stopped the work ({type(error).__name__}: {error}); please report it"
    return Outcome(problem, "unsolved", message=Phrase(reason))


def _solved(problem: Problem, solver: Solver) -> Outcome:
    outcome = with_cases(problem, solver, lambda: _outcome(problem, solver))
    return with_domain(outcome, solver) if any(step.name == "ranges" for step in outcome.steps) else outcome


def with_domain(outcome: Outcome, solver: Solver) -> Outcome:
    """Say in the heading where the problem is defined."""
    formula = outcome.problem.formula
    if outcome.domain or _count_alternatives(formula) > 1:
        return outcome
    return replace(outcome, domain=tuple(map(solver.toolkit.hand.write, _domain_to_show(solver, formula))))


def _rewritten(problem: Problem, solver: Solver) -> Outcome:
    if part := part_without_value(problem.formula):
        return Outcome(problem, "unsolved", message=Phrase("{} is undefined", part))
    problem = replace(problem, formula=with_negative_indices(problem.formula))
    result, steps = rewrite(problem, solver.toolkit)
    where = conditions_for(problem.formula, result)
    shown = (not all_of(where).contains("abs") and _simplified_conditions(solver, where)) or where
    shown = [solver.toolkit.hand.write(part) for part in shown if part is not TRUE]
    return Outcome(problem, "solved", steps=tuple(steps), domain=tuple(shown), result=result)


def grain_of(problem: Problem) -> Grain:
    if problem.task != "solve":
        return Grain.FINE
    holders = [part for part in problem.formula.walk() if part.args and any(map(part.has, problem.unknowns))]
    powers = [part for part in holders if part.op == "pow"]
    if any(not part.args[1].is_whole for part in powers) or any(part.op not in _ELEMENTARY for part in holders):
        return Grain.COARSE
    x, *others = problem.unknowns
    is_curved = any(part.op == "abs" or (part.op == "mul" and sum(f.has(x) for f in part.args) > 1) for part in holders)
    is_formula = len(problem.formula.letters) > 1 and not others
    is_harder = (powers or is_curved) and not is_formula and not _comes_to_a_linear_equation(problem.formula, x)
    return Grain.MEDIUM if others or is_harder else Grain.FINE


def _comes_to_a_linear_equation(formula: Term, x: Term) -> bool:
    has_denominator = any(is_divisor(part) and part.has(x) for part in formula.walk())
    if (
        formula.op != "="
        or not has_denominator
        or any(abs(p.args[1].value) > 2 for p in formula.walk() if p.op == "pow")
    ):
        return False
    with suppress(Undecided, Undefined):
        return linear(together(difference(formula))[0], x) is not None
    return False


def _outcome(problem: Problem, solver: Solver) -> Outcome:
    if _count_alternatives(problem.formula) > _MOST_ALTERNATIVES:
        raise InputError(f"there are too many alternatives: the limit is {_MOST_ALTERNATIVES}")
    ways, hand = alternatives(problem.formula), solver.toolkit.hand
    if has_jumps := is_discrete(problem, solver.toolkit):
        from .discrete.route import solve_discrete

        parts = [solve_discrete(solver, way, problem.integers, _conjunction) for way in ways]
    else:
        parts = [_conjunction(solver, way) for way in ways]
    steps = (
        parts[0].steps
        if len(parts) == 1
        else [
            Step(
                "branch",
                all_of(way),
                any_of(case.formula for case in part.cases),
                Phrase("For {}", all_of(way)),
                "case",
                1,
                substeps=tuple(part.steps),
            )
            for way, part in zip(ways, parts, strict=True)
            if part.steps
        ]
    )
    found = [case for part in parts for case in part.cases]
    cases = as_whole_points(found, solver.unknowns) if problem.integers else []
    cases = cases or merged(_joined_intervals(solver, found), solver.unknowns, solver.taken)
    cases = with_least_residues(cases) if problem.integers else cases
    before = any_of([case.formula for case in found])
    digits, as_found = enough_digits(cases, solver.toolkit.digits), is_as_short(found, cases)
    worked = found if as_found else [as_worked(case, found) for case in cases]
    if len(solver.unknowns) == 1 and all(case.integers and case in found for case in worked):
        worked = sorted(worked, key=found.index)  # families keep the order of the working
    if len(cases) < len(found) < 40 and any(case.integers for case in cases) and not as_found:
        after = any_of(case.map(hand.recall).formula for case in worked)
        steps.append(Step("merge", before, after, _why_merged(found, worked, hand)))
    cases = [point for case in cases for point in members_of(case)] if has_jumps else cases
    methods = _methods_in(steps)
    if any(step.name == "numeric" for step in methods) or not is_exact(before):
        steps = [step.map(lambda term: rounded(term, digits)) for step in steps]
    missing = [phrase.map(lambda term: rounded(term, digits)) for part in parts for phrase in part.missing]
    searched = any(step.name == "numeric" for step in steps) or any(step.name == "small_values" for step in methods)
    in_decimals = problem.formula.contains("decimal")
    status: Status = "solved" if not missing else "partial" if cases or searched else "unsolved"
    outcome = Outcome(
        problem,
        status,
        tuple(with_decimals(case, digits, in_decimals) for case in cases),
        tuple(steps),
        _domain_to_show(solver, problem.formula) if len(ways) == 1 else (),
        tuple(dict.fromkeys(condition for part in parts for condition in part.assuming)),
        tuple(with_decimals(case, digits) for part in parts for case in part.rejected),
        missing[0] if missing else Phrase(),
        rounded=rounded_ends(cases, solver.unknowns, digits),
        near_angles=near_angles(steps) if problem.degrees else (),
        exhaustive=covers_all_parameters(cases, solver.unknowns),
    )
    shown = tuple(as_shown(case, hand, digits) for case in worked)
    outcome = replace(outcome, brief=shown, domain=tuple(map(hand.write, outcome.domain)))
    is_long = has_names(before) or any(step.name not in _ROUTINE and has_names(step.after) for step in methods)
    return _with_names_explained(outcome) if is_long else outcome


def _why_merged(found: Sequence[Case], merged: Sequence[Case], hand: Hand) -> Phrase:
    before, after = ([case.map(hand.recall).formula for case in cases] for cases in (found, merged))
    gone, new = [f for f in before if f not in after], [f for f in after if f not in before]
    if not gone or len(gone) > 4:
        return Phrase("the same values, in fewer families")
    if not new:
        return Phrase("these already include {}", any_of(gone))
    return Phrase("taken together, {} gives the same values as {}", any_of(gone), any_of(new))


def _methods_in(steps: Sequence[Step]) -> list[Step]:
    found = []
    for step in steps:
        found += _methods_in(step.substeps) if step.kind == "case" else [step] * (step.kind == "method")
    return found


def _with_names_explained(outcome: Outcome) -> Outcome:
    glossary = Glossary(outcome.problem.formula.letters)
    return replace(
        outcome,
        brief=tuple(case.map(glossary.brief) for case in outcome.brief or outcome.cases),
        glossary=tuple(glossary.definitions(case.formula for case in outcome.cases)),
        cases=tuple(case.map(in_full) for case in outcome.cases),
        rejected=tuple(case.map(in_full) for case in outcome.rejected),
        steps=tuple(step.map(glossary.brief) for step in outcome.steps),
        domain=tuple(map(in_full, outcome.domain)),
        assuming=tuple(map(in_full, outcome.assuming)),
        message=outcome.message.map(in_full),
    )


def _count_alternatives(formula: Term) -> int:
    count = int(formula.op != "or")
    for part in formula.args if formula.op in ("and", "or") else ():
        count = count + _count_alternatives(part) if formula.op == "or" else count * _count_alternatives(part)
    return count


def _conjunction(solver: Solver, relations: tuple[Term, ...]) -> Findings:
    formula = solver.toolkit.unfold(all_of(relations))
    if part := part_without_value(formula):
        return Findings(steps=[Step("undefined", formula, FALSE, Phrase("{} is undefined", part))])
    if len(solver.unknowns) > 1:
        return solve_system(solver, relations)
    (x,) = solver.unknowns
    equations = sorted(
        (part for part in relations if part.op == "=" and (part.has(x) or len(relations) == 1)),
        key=lambda part: part.size,
    )
    if not equations and MODE.real:
        return solver.inequalities(relations)
    found = Findings()
    for main in equations or [all_of([])]:
        found = solver.equation(main, tuple(part for part in relations if part is not main))
        if not found.missing:
            break
    if found.missing and equations and not MODE.real and needs_parts(formula, x):
        with suppress(Undecided):
            return solve_by_parts(solver, formula)
    return found


def _look_for_a_value(term: Term) -> None:
    """Raises `Undefined` if a part plainly has none, whatever the letters are: 1/0, or arcosh(x − x)."""
    for condition in domain(term):
        plain = tidy(condition) if condition.letters else condition
        if not plain.letters and not is_satisfied(plain, {}):
            raise Undefined
    tidy(term)


def part_without_value(whole: Term) -> Term | None:
    if _has_a_value(whole):
        return None
    return next((part for part in reversed(list(whole.walk())) if not _has_a_value(part)), whole)


def _has_a_value(term: Term) -> bool:
    try:
        _look_for_a_value(term)
    except Undefined:
        return False
    return True


def _joined_intervals(solver: Solver, cases: list[Case]) -> list[Case]:
    """Intervals and points on one line, merged where they touch."""
    x = solver.unknowns[0]
    simple = [
        case
        for case in cases
        if case.formula.letters <= {x.name} and all(is_solved_for(part, x) for part in case.formula.parts("and"))
    ]
    if len(solver.unknowns) > 1 or not MODE.real or len(simple) < 2 or all(case.values for case in simple):
        return cases
    return solver.cases_of(region(any_of(case.formula for case in simple), x, solver.zeros)) + [
        case for case in cases if case not in simple
    ]


def _domain_to_show(solver: Solver, formula: Term) -> tuple[Term, ...]:
    conditions = [condition for condition in domain(solver.toolkit.unfold(formula)) if condition.op != "or"]
    conditions = [condition for condition in conditions if not condition.contains("discrete")]
    if formula.op == "and" and (solver.unknowns[1:] or formula.contains("discrete")):  # x > 0 has said that x ≠ 0
        stated = Facts(part for part in formula.args if part.op[0] in "<>" and part.size <= 3)
        conditions = [condition for condition in conditions if not stated.decide(condition)]
    shown = tuple(part for part in _simplified_conditions(solver, conditions) if part is not TRUE)
    return shown if all_of(shown).size <= 40 + 3 * all_of(conditions).size else tuple(conditions)


def _simplified_conditions(solver: Solver, conditions: Sequence[Term]) -> Sequence[Term]:
    """Empty if that is not quick."""
    if not conditions or len(conditions) > 12:
        return ()
    if all(c.op == "!=" and c.args[0].op in TRIGONOMETRIC for c in conditions):
        return tuple(c for c in conditions if c.args[0].op not in ("sec", "csc"))
    try:
        ways = list(replace(solver, depth=99).simplifier.ways(conditions))
    except Undecided:
        return ()
    shown = any_of(all_of([*(equation(x, value) for x, value in way.values.items()), *way.conditions]) for way in ways)
    return (shown.parts("and") or (TRUE,)) if ways else ()
