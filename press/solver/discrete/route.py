"""The order of the methods for whole numbers, and the check of what they find."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, product

from press.algebra.domain import domain, is_satisfied, seems_satisfied, undefined_part
from press.algebra.exact import is_integer
from press.algebra.facts import Facts
from press.algebra.mode import tick
from press.algebra.polynomial import expand, linear
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings, Solver
from press.terms import (
    FALSE,
    SIGNS,
    TRUE,
    Case,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    converse,
    integers_in,
    letter,
    letters_in,
    num,
    relation,
)

from . import congruences, euclid, factoring, floors, pell, pieces, powers, reals, rewriting, searching
from .lines import line, within
from .question import Desk, Question, RealSolver, after, plainest
from .values import is_whole

_QUESTIONS = 6000  # the budget of one problem
_DEEPEST = 40
_FEW = 3
_SAMPLES = (0, 1, -1, 2, 7, -5)
_MOST_SAMPLES = 40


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
    cases, found.cases = found.cases, []
    for case in cases:
        try:
            found.cases += [case] * _is_confirmed(question, formula, case, found)
        except Undecided as error:
            found.missing.append(Phrase(f"{{}} could not be checked: {error}", case.formula))
    for x in whole if len(whole) < len(solver.unknowns) else ():
        found = rewriting.with_counter(question, x, found)
    if any(term.letters - solver.taken for phrase in found.missing[:1] for term in phrase.terms):
        found.missing[0] = Phrase("no method solves {} in full" if found.cases else "no method solves {}", formula)
    found.cases = [_counted_from_zero(case) for case in found.cases]
    if solver.toolkit.hand.decimals:
        found.steps = [step.map(solver.toolkit.hand.write) for step in found.steps]
    return found


def _counted_from_zero(case: Case) -> Case:
    """x = 1004 + 7n for n ≥ 0, and not x = 3 + 7n for n ≥ 143."""
    if len(case.integers) != 1 or not case.values:
        return case
    (n,) = integers_in(case.formula)
    ends = [c if c.args[0] is n else converse(c) for c in case.when]
    lines = [linear(value, n) for value in case.values.values() if value.has(n)]
    if (
        not ends
        or not all(c.args[0] is n and c.args[1].is_whole and c.op in ("<=", ">=") for c in ends)
        or not all(lines)
    ):
        return case
    first = max(ends, key=lambda c: c.op == ">=")
    if (first.op == ">=" and first.args[1].value in (0, 1)) or any(value is n for value in case.values.values()):
        return case
    plain = letter(n.name)
    at = {n: first.args[1] + plain if first.op == ">=" else first.args[1] - plain}
    count = int(abs(ends[0].args[1].value - ends[-1].args[1].value)) if len(ends) > 1 else None
    return Case(
        {name: plainest(value.replace(at), {plain: n}) for name, value in case.values.items()},
        within(n, (0, count)).parts("and"),
    )


def _is_confirmed(question: Question, formula: Term, case: Case, found: Findings) -> bool:
    """Test a case in the problem as it was typed. Only a power with no value is a reason to fail."""
    values = {letter(name): value for name, value in case.values.items()}
    if any(c.op == "=" and question.unknowns_in(c) for c in case.when):
        found.missing.append(Phrase("no method solves {}", formula))
        return False
    for condition in (c.replace(values) for c in domain(formula) if c.op == "or"):
        if not condition.letters:
            if not is_satisfied(condition, {}):
                why = Phrase(
                    "{} is rejected: {} is undefined there", case.formula, undefined_part(formula, values) or formula
                )
                found.steps.append(Step("reject", case.formula, FALSE, why, "note"))
                found.rejected.append(case)
                return False
        elif not _has_a_value(condition, case, question, found):
            raise Undecided("a power may have no value there")
    for at in islice(_samples(question, formula, case), _MOST_SAMPLES):
        if is_satisfied(all_of(found.assuming), at) and not _holds(formula, at, question.whole):
            raise Undecided("it fails, though no step said that it might add false roots")
    return True


def _has_a_value(condition: Term, case: Case, question: Question, found: Findings) -> bool:
    """Of a power: the alternatives of its condition are a positive base, a zero base, and a negative one."""
    base, exponent = condition.args[0].args[0], condition.args[1].parts("and")[-1].args[0]
    facts = Facts([*case.when, *found.assuming])
    is_repeated_product = is_whole(tidy(exponent), question.whole)
    ways = [
        condition.args[0],
        *[base_is for base_is in (relation("!=", base), relation(">", exponent)) if is_repeated_product],
    ]
    return any(facts.decide(way) for way in ways)


def _samples(question: Question, formula: Term, case: Case) -> Iterator[dict[Term, Term]]:
    """The case's own point, or a few of its many."""
    values = {letter(name): value for name, value in case.values.items()}
    free = [x for x in letters_in(formula, case.formula) if x not in values]
    ends = [tidy(side) for condition in case.when for side in condition.args if not side.letters]
    numbers = [*dict.fromkeys([*ends[:4], *map(num, _SAMPLES)])]
    options = [[v for v in numbers if v.is_whole or not (x.op == "integer" or x in question.whole)] for x in free]
    for choice in islice(product(*options), 4 * _MOST_SAMPLES):
        at = dict(zip(free, choice, strict=True))
        at |= {x: value.replace(at) for x, value in values.items()}
        if is_satisfied(all_of(case.when), at):
            yield at


def _holds(formula: Term, at: dict[Term, Term], whole: frozenset[Term]) -> bool:
    if any(not is_integer(at[x]) for x in whole if x in at):
        return False
    try:
        return is_satisfied(formula, at)
    except Undecided:
        return seems_satisfied(formula, at)  # the steps prove it, and this only tests them
