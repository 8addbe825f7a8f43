"""The order of the methods for whole numbers."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from press.algebra.domain import domain, is_satisfied
from press.algebra.mode import tick
from press.algebra.polynomial import expand
from press.algebra.tidy import difference
from press.solver.single import Findings, Solver
from press.terms import (
    FALSE,
    SIGNS,
    TRUE,
    Case,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    relation,
)

from . import congruences, euclid, factoring, floors, pell, pieces, powers, reals, rewriting, searching
from .confirming import is_confirmed
from .families import recounted
from .lines import line
from .question import Desk, Question, RealSolver, after

_QUESTIONS = 6000  # the budget of one problem
_DEEPEST = 40
_FEW = 3


def _alone_first(question: Question) -> Findings | None:
    """An equation that holds only one of the unknowns, or inequalities that pin down a new one."""
    for x in question.present if len(question.present) > 1 else ():
        spent = [part for part in question.relations if question.unknowns_in(part) == (x,)]
        is_equation = any(part.op == "=" and part not in question.silent for part in spent)
        if is_equation or (len(spent) > 1 and question.is_auxiliary(x)):
            found = question.about(spent).solve()
            is_pinned = len(found.cases) <= _FEW and all(case.values for case in found.cases)
            if not found.missing and (is_equation or is_pinned):
                return question.carry_on(found, spent)
    return None


# Each declines, or gives what it finds. The first to find all the solutions ends the search.
_METHODS: tuple[Callable[[Question], Findings | None], ...] = (
    reals.all_real,
    rewriting.idle_jumps,
    rewriting.whole_arguments,
    rewriting.products,
    congruences.linear_congruence,
    congruences.every_remainder,
    congruences.cycle_of_powers,
    congruences.multiple_of_modulus,
    rewriting.undo,
    rewriting.one_jump,
    rewriting.cancel_unknowns,
    _alone_first,
    # Some unknown is real.
    reals.real_unknown_first,
    pieces.few_pieces,
    floors.name_floors_if_linear,
    pieces.periodic_pieces,
    floors.whole_side,
    pieces.bounded_pieces,
    rewriting.remainders_by_floors,
    floors.whole_or_not,
    floors.name_floors,
    reals.real_unknown_anyway,
    reals.integers_first,
    # All are integers.
    factoring.roots_among_divisors,
    reals.cut_down_if_plain,
    rewriting.divisibility,
    searching.along_the_line,
    euclid.linear_equation,
    euclid.subject,
    powers.prime_exponents,
    factoring.irrational_parts,
    factoring.zero_product,
    factoring.product_of_integers,
    searching.in_a_small_box,
    congruences.obstruction,
    searching.in_a_box,
    factoring.quotient,
    pell.pell,
    congruences.by_classes,
    searching.one_at_a_time,
    powers.whole_exponents,
    powers.power_as_product,
    powers.bound_by_remainders,
    powers.even_and_odd,
    rewriting.each_sign,
    reals.whole_when_isolated,
    reals.cut_down,
    searching.as_they_stand,
)
_LAST_RESORTS = (pieces.pieces_near_zero, searching.near_zero)


def _route(question: Question) -> Findings:
    tick()
    desk, truths = question.desk, {part: _plain_truth(part) for part in question.relations}
    relations = [part for part, holds in truths.items() if holds is None]
    stated = [part for part in truths if part.args and part not in question.silent]
    if False in truths.values():
        return Findings(
            steps=[line("evaluate", part, FALSE, "this is false") for part in stated if truths[part] is False][:1]
        )
    is_last = bool(stated) and all(truths[part] for part in stated)
    steps = [line("evaluate", all_of(stated), TRUE, "this always holds")] * is_last
    question = replace(question, relations=tuple(relations))
    if not question.present:
        return Findings([Case({}, question.relations)], steps)
    desk.budget -= 1
    best = None
    is_spent = desk.budget < 0 or len(question.history) > _DEEPEST
    if not is_spent and frozenset(relations) | question.whole not in question.history:
        for solve in (*_METHODS, *_LAST_RESORTS):
            try:
                is_idle = solve in _LAST_RESORTS and (question.is_unseen or (best and best.cases))
                found = None if is_idle else solve(question)
            except (Undecided, Undefined):
                continue
            if found and (not found.missing or solve is reals.all_real):
                return after(steps, found)
            if found and (best is None or len(found.cases) > len(best.cases)):
                best = found
    return after(steps, best or Findings(missing=[Phrase("no method solves {}", question.shown)]))


def _plain_truth(part: Term) -> bool | None:
    """If its letters cancel."""
    if not part.letters:
        return is_satisfied(part, {})
    try:
        gap = difference(part)
        gap = expand(gap) if gap.size < 40 and not any(inner.op == "pow" for inner in gap.walk()) else gap
    except Undefined:
        return False
    return None if gap.letters else is_satisfied(relation(part.op, gap), {})


def solve_discrete(solver: Solver, relations: tuple[Term, ...], integers: Sequence[Term], real: RealSolver) -> Findings:
    formula = solver.toolkit.unfold(all_of(relations))
    stated = formula.parts("and")
    implied = [condition for condition in domain(formula) if condition.op in SIGNS and condition not in stated]
    desk = Desk(solver.toolkit, real, _route, _QUESTIONS)
    whole = frozenset(integers)
    question = Question(desk, (*stated, *implied), solver.unknowns, whole, solver.taken, frozenset(implied))
    found = question.solve()
    cases, found.cases = list(map(recounted, found.cases)), []
    for case, lines in cases:
        found.steps += lines * (len(cases) <= _FEW)
        try:
            found.cases += [case] * is_confirmed(question, formula, case, found)
        except Undecided as error:
            found.missing.append(Phrase(f"{{}} could not be checked: {error}", case.formula))
    for x in whole if len(whole) < len(solver.unknowns) else ():
        found = rewriting.with_counter(question, x, found)
    if any(term.letters - solver.taken for phrase in found.missing[:1] for term in phrase.terms):
        found.missing[0] = Phrase("no method solves {} in full" if found.cases else "no method solves {}", formula)
    if solver.toolkit.hand.decimals:
        found.steps = [step.map(solver.toolkit.hand.write) for step in found.steps]
    return found
