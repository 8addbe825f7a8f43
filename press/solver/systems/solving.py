"""A system, from its equations to the checked cases."""

from dataclasses import replace
from functools import partial

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.solver.check.candidates import Checker
from press.solver.check.showing import both_sides
from press.solver.single import Findings, Solver, positive_bases
from press.solver.working.goal import Promise
from press.terms import Phrase, Step, Term, all_of, any_of, letter

from .ledger import Ledger
from .numbering import numbered
from .roots import shortest
from .state import State

_MOST_CHECKED = 4  # unknowns, in a linear system whose check is written out


def solve_system(solver: Solver, relations: tuple[Term, ...]) -> Findings:
    from .branching import SystemSearch  # late, since most problems have one unknown
    from .extremes import inequality_at_an_extreme

    found, unknowns = Findings(), solver.unknowns
    formula = solver.toolkit.unfold(all_of(relations))
    given = tuple(part for part in formula.parts("and") if part.op != "=")
    facts = Facts([*domain(formula), *given])
    found.assuming = positive_bases(formula, unknowns, facts)
    lines = [relation for relation in relations if relation.op == "="]
    limits = tuple((part, part) for part in given)
    state = State(Ledger(solver.toolkit), (), unknowns, facts.given(*found.assuming), solver.taken, limits=limits)
    equations, search = state.entered(lines), SystemSearch(solver)
    state = replace(state, equations=equations)
    joint = [part for part in given if len(state.unknowns_in(part)) > 1]
    others = Facts(condition for condition in state.facts.conditions if condition not in joint)
    result = next(search.by_reducing(state, partial(inequality_at_an_extreme, joint, others)), None)
    if result is None and not lines:
        why = "inequalities are solved in one unknown only: name it, and the other letters become parameters"
        return Findings(missing=[Phrase(why)])
    result = result or search.solve(state)
    found.steps, found.missing = numbered(lines, result.steps), result.missing
    checker = Checker(formula, solver.simplifier, solver.toolkit.hand, tuple(found.assuming))
    for end in result.ends:
        values = {x: shortest(end.values[x], x) for x in unknowns if x in end.values}
        conditions = tuple(c.replace(end.values) for c in end.conditions)
        promises = [Promise(part, (*facts.conditions, *conditions)) for part in formula.parts("and") if part.op == "="]
        checker.admit(values, conditions, given, [*promises, *end.promises])
    is_linear = len(result.ends) == 1 and all(
        term.size == 1 for row in state.rows for term in row if state.holds_unknown(term)
    )
    found.take(
        checker,
        any_of(end.formula for end in result.ends),
        is_linear and bool(equations) and len(unknowns) <= _MOST_CHECKED,
    )
    if len(checker.cases) == 1 and not checker.rejected and found.steps and found.steps[0].label:
        found.steps[-1] = _equation_by_equation(found.steps[-1], checker, lines)
    return found


def _equation_by_equation(check: Step, checker: Checker, lines: list[Term]) -> Step:
    """The check of the only solution has a line for each equation."""
    if check.name != "check" or check.level > 2 or "; " not in (whole := check.substeps[-1]).why.template:
        return check
    at = {letter(name): value for name, value in checker.cases[0].values.items()}
    claims = [both_sides(checker_line, at, checker.hand, True) for checker_line in lines]
    steps = [
        replace(whole, why=Phrase(f"in ({n}), {claim.template}", *claim.terms))
        for n, claim in enumerate(claims, 1)
        if claim
    ]
    return replace(check, substeps=(*check.substeps[:-1], *steps)) if len(steps) == len(lines) else check
