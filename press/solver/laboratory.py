"""Formulas with given values or measured numbers: rearrange first, put the numbers in, and then work them out.

The answer always comes from the problem with its numbers in. The rearranged formula is only its working.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from press.algebra.domain import domain, is_satisfied
from press.algebra.exact import sign
from press.algebra.mode import MODE
from press.algebra.polynomial import coefficients, together
from press.algebra.tidy import difference
from press.prolog import derivations
from press.terms import (
    Case,
    Outcome,
    OutOfTime,
    Phrase,
    Problem,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    equation,
    relation,
)

from . import driver
from .form.measured import has_long_numbers, in_decimals, is_measured
from .working.goal import Toolkit, fresh
from .working.written import flat

Values = Mapping[Term, Term]
_LARGEST_FORMULA = 60


def solve(problem: Problem, toolkit: Toolkit) -> Outcome:
    """Call this inside `working_in`."""
    stated, given = _given_values(problem)
    if not given or toolkit.method in derivations():  # a derivation is of the general formula
        outcome = driver.solve(problem, toolkit)
        return _as_measured(outcome, toolkit) if toolkit.numeric and is_measured(problem.formula) else outcome
    formula = all_of(part for part in problem.formula.parts("and") if part not in stated)
    outcome = driver.solve(replace(problem, formula=formula.replace(given)), toolkit)
    if toolkit.numeric and problem.formula.contains("decimal"):
        outcome = _as_measured(outcome, toolkit)
    if rearranged := _rearranged(replace(problem, formula=formula), given, outcome, toolkit, 1):
        outcome = replace(rearranged, domain=())
    else:
        why = Phrase("put in {}", all_of(stated))
        first = Step("put_in", problem.formula, outcome.problem.formula, why, level=1)
        outcome = replace(outcome, steps=(_method(Phrase("Put in the values"), first), *outcome.steps))
    # The values are part of the problem, so the solutions hold only where the letters have them.
    cases = tuple(replace(case, when=(*stated, *case.when)) for case in outcome.cases)
    return replace(outcome, problem=problem, cases=cases, brief=outcome.brief or outcome.cases)


def _given_values(problem: Problem) -> tuple[list[Term], dict[Term, Term]]:
    """The equations that give a parameter a value, and those values."""
    parts, stated, given = problem.formula.parts("and"), list[Term](), dict[Term, Term]()
    if len(parts) < 2 or len(problem.formula.letters) <= len(problem.unknowns):
        return stated, given
    waiting = [part for part in parts if part.op == "=" and not any(map(part.has, problem.unknowns))]
    while found := next(
        (
            (part, name, value.replace(given))
            for part in waiting
            for name, value in (part.args, part.args[::-1])
            if name.op == "letter" and name not in given and not value.replace(given).letters
        ),
        None,
    ):
        waiting.remove(found[0])
        if _has_value(found[2]):
            stated.append(found[0])
            given[found[1]] = found[2]
    return stated, given


def _has_value(constant: Term) -> bool:
    with suppress(Undecided, Undefined, OutOfTime):
        return is_satisfied(all_of(domain(constant)), {})
    return False


def _as_measured(outcome: Outcome, toolkit: Toolkit) -> Outcome:
    try:
        shown = in_decimals(outcome, toolkit.digits)
        is_long = any(has_long_numbers(step.after) for top in outcome.steps for step in top.walk() if step.level < 3)
    except (OutOfTime, RecursionError):
        return outcome
    return (is_long and _rearranged(outcome.problem, {}, shown, toolkit, 2)) or shown


def _occurrences(term: Term, x: Term) -> int:
    return sum(part is x for part in term.walk())


def _can_be_rearranged(problem: Problem, degree: int) -> bool:
    """Whether the unknown stands once, or is the root of a polynomial of this degree."""
    x = problem.unknowns[0]
    equations = [part for part in problem.formula.parts("and") if part.op in ("=", "or")]
    if len(problem.unknowns) > 1 or [part.op for part in equations] != ["="] or equations[0].size > _LARGEST_FORMULA:
        return False
    if _occurrences(equations[0], x) == 1:
        return True
    by_power = coefficients(together(difference(equations[0]))[0], x)
    return by_power is not None and max(by_power, default=0) <= degree


def _with_letters(term: Term, letters: dict[Term, Term], taken: set[str]) -> Term:
    """The term with a letter for each decimal, so that the working does no arithmetic on it. Exponents stay."""
    if term.op == "decimal" and term.value:
        if term not in letters:
            letters[term] = fresh("letter", taken, "abcdfghk")
            taken.add(letters[term].name)
        return letters[term]
    if term.op == "pow" and not term.args[1].letters:
        return app("pow", _with_letters(term.args[0], letters, taken), term.args[1])
    return term.map(lambda part: _with_letters(part, letters, taken))


def _may_hold(case: Case, values: Values) -> bool:
    conditions = (condition.replace(values) for condition in case.when)
    return all(is_satisfied(condition, {}) for condition in conditions if not condition.letters)


def _rearranged(problem: Problem, given: Values, known: Outcome, toolkit: Toolkit, degree: int) -> Outcome | None:
    """The `known` outcome, worked by way of a formula for the unknown. None if that would not lead to its answer."""
    if known.status != "solved" or not MODE.real or not known.cases:
        return None
    if not all(case.values and not case.integers for case in known.cases):
        return None
    try:
        if not _can_be_rearranged(problem, degree):
            return None
        letters: dict[Term, Term] = {}
        taken = {*problem.formula.letters, *(name.name for name in given)}
        formula = _with_letters(problem.formula, letters, taken) if is_measured(problem.formula) else problem.formula
        numbers = {name: number for number, name in letters.items()}
        values = {**numbers, **given}
        signs = [relation("=><"[sign(value)], name) for name, value in values.items() if sign(value)]
        general = driver.solve(replace(problem, formula=all_of([formula, *signs])), toolkit)
        kept = [shown for case, shown in zip(general.cases, general.brief, strict=True) if _may_hold(case, values)]
    except (Undecided, Undefined, OutOfTime):
        return None
    if any(step.kind == "case" and step.level <= 2 for step in general.steps):
        return None
    is_typical = bool(kept) and kept[0] is general.brief[0] and not general.assuming and not general.glossary
    if general.status != "solved" or not is_typical or len(kept) != len(known.cases):
        return None
    if not all(case.values and not case.integers for case in kept):
        return None
    steps = [step.map(lambda term: term.replace(numbers)) for step in general.steps if step.name != "check"]
    formula, shown = _roots(kept).replace(numbers), known.brief or known.cases
    if len(kept) == 1 and any(map(_is_clumsy, known.cases[0].values.values())):
        typed = {name: value.replace(values) for name, value in kept[0].values.items()}
        shown = (Case(typed, shown[0].when),)
    limits = [part for part in problem.formula.parts("and") if part.op != "=" and part.has(problem.unknowns[0])]
    # The remark on rounding is kept for the conditions.
    is_rounded = any(has_long_numbers(condition) for case in known.cases for condition in case.when)
    remarks = [step for step in known.steps if step.name == "rounding" and is_rounded]
    return replace(known, steps=(*remarks, *steps, *_worked_out(formula, given, shown, limits)), brief=shown)


def _is_clumsy(value: Term) -> bool:
    """Whether long numbers stand inside a sum with letters, where the typed ones say more than rounded ones."""
    return any(part.op == "add" and part.letters and has_long_numbers(part) for part in value.walk())


def _roots(cases: list[Case] | tuple[Case, ...]) -> Term:
    return any_of(Case(case.values).formula for case in cases)


def _worked_out(formula: Term, given: Values, shown: tuple[Case, ...], limits: list[Term]) -> list[Step]:
    used = {name: value for name, value in given.items() if formula.has(name)}
    numerical = formula.replace(used)
    why = Phrase("put in {}", all_of(equation(name, value) for name, value in used.items()))
    lines = [Step("put_in", formula, numerical, why)] if used else []
    if flat(result := _roots(shown)) is not flat(numerical):
        how = "work it out" if all(case.exact for case in shown) else "work it out, and round"
        lines.append(Step("calculate", numerical, result, Phrase(how)))
    if limits and lines:
        first = lines[0].why
        lines[0] = replace(lines[0], why=Phrase(first.template + "; keep only {}", *first.terms, all_of(limits)))
    heading = Phrase("Put in the values" if used else "Work out the numbers")
    return [_method(heading, *lines)] if lines else []


def _method(heading: Phrase, *lines: Step) -> Step:
    return Step("given_values", lines[0].before, lines[-1].after, heading, "method", 1, substeps=lines)
