"""Count roots by finding them: solve with the parameter in, and see where roots come, go and coincide."""

from itertools import combinations, groupby
from math import inf

from press.algebra.domain import is_satisfied
from press.algebra.exact import sign
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.solver import driver
from press.solver.cases.pruning import is_solved_for
from press.solver.cases.regions import Span, joined
from press.solver.parameters.sorting import cells_of, distinct, is_point, setting_of
from press.solver.parameters.telling.words import Row, note, section, table
from press.terms import TRUE, Case, Outcome, Phrase, Problem, Step, Term, all_of, any_of, equation, integers_in

from .question import Finding, Question, case_of, how_many, reading
from .turning import heading_of


def by_solving(question: Question) -> Finding | None:
    if len(question.parameters) > 1:
        return None
    (a,), toolkit = question.parameters, question.toolkit
    outcome = driver.solve(Problem(question.formula, question.unknowns), toolkit)
    if outcome.status != "solved" or outcome.assuming or not all(case.exact for case in outcome.cases):
        return None
    cases = outcome.cases
    points = [case for case in cases if is_point(case, a, question.unknowns)]
    if not all(case in points or _is_endless(case, a, question) for case in cases):
        return None
    meetings = [
        equation(value, second.values[name])
        for first, second in combinations(points, 2)
        for name, value in first.values.items()
        if tidy(value - second.values[name]).has(a)
    ]
    cells = []
    for span, point, holding in cells_of(cases, a, question.solver(a).zeros, [*meetings, *question.given]):
        own = [cases[n] for n in holding]
        count = len(distinct(own, {a: point})) if all(case in points for case in own) else inf
        cells.append((span, point, count if is_satisfied(all_of(question.given), {a: point}) else None))
    runs = [(count, [span for span, _, _ in run]) for count, run in groupby(cells, lambda cell: cell[2])]
    spans = [(Span(s[0].low, s[-1].high, s[0].has_low, s[-1].has_high), n) for n, s in runs if n is not None]
    found = [case_of(span, a) for span in joined((span, point, n == question.wanted) for span, point, n in cells)]
    rows: list[Row] = [[a, *(heading_of(s) for s, _ in spans)], [Phrase("roots"), *(how_many(n) for _, n in spans)]]
    result = any_of(case.formula for case in found)
    lines = [*_listed(outcome, a), table(Phrase("roots that coincide count once"), rows), reading(question, result)]
    last = section("count_roots", Phrase("Count the roots for each {}", a), question.formula, result, lines)
    return Finding([*outcome.steps, last], found)


def _is_endless(case: Case, a: Term, question: Question) -> bool:
    """A family with a fixed step, or an interval with fixed ends, which the solver never leaves empty."""
    own = [condition for condition in case.when if condition not in setting_of(case, a)]
    if case.integers:
        steps = [expand(tidy(v.replace({n: n + 1}) - v)) for v in case.values.values() for n in integers_in(v)]
        return not own and any(not step.letters and sign(step) for step in steps)
    is_bound = [c.op != "=" and not c.has(a) and is_solved_for(c, question.x) for c in own]
    return len(question.unknowns) == 1 and not case.values and all(is_bound)


def _listed(outcome: Outcome, a: Term) -> list[Step]:
    groups: dict[Term, list[Term]] = {}
    for case in outcome.cases:
        setting = setting_of(case, a)
        own = Case(case.values, tuple(c for c in case.when if c not in setting))
        groups.setdefault(all_of(setting), []).append(own.formula)
    return [
        note(Phrase("{}", any_of(own)) if where is TRUE else Phrase("if {}: {}", where, any_of(own)))
        for where, own in groups.items()
    ]
