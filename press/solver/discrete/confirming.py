"""Test what was found in the problem as it was typed."""

from collections.abc import Iterator
from itertools import islice, product

from press.algebra.domain import domain, is_satisfied, seems_satisfied, undefined_part
from press.algebra.exact import is_integer
from press.algebra.facts import Facts
from press.algebra.tidy import tidy
from press.solver.single import Findings
from press.terms import (
    FALSE,
    Case,
    Phrase,
    Step,
    Term,
    Undecided,
    all_of,
    letter,
    letters_in,
    num,
    relation,
)

from .question import Question
from .values import is_whole

_SAMPLES = (0, 1, -1, 2, 7, -5)
_MOST_SAMPLES = 40


def is_confirmed(question: Question, formula: Term, case: Case, found: Findings) -> bool:
    """The methods keep to the rest of the domain, so only a power with no value is a reason to fail."""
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
    ways = [condition.args[0]]
    if is_whole(tidy(exponent), question.whole):
        ways += [relation("!=", base), relation(">", exponent)]
    return any(map(Facts([*case.when, *found.assuming]).decide, ways))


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
