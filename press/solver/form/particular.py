"""One solution out of the general one."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product

from press.algebra.domain import is_satisfied
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.tidy import tidy
from press.solver.cases.regions import ascending, between
from press.terms import ZERO, Case, Outcome, Phrase, Term, Undecided, Undefined, integers_in, letters_in, num

from .decimals import with_decimals

_SIMPLE = [num(n) for n in (0, 1, -1, 2, -2, 3, 10, -10)]
_MOST_TRIES = 600
_ONE_ONLY = Phrase("one particular solution was asked for")


def particular(outcome: Outcome, digits: int) -> Outcome:
    """Arbitrary integers and free unknowns get simple values that meet the conditions of their case."""
    unknowns = outcome.problem.unknowns
    for case in outcome.cases:
        free = [*integers_in(case.formula), *(x for x in unknowns if x.name not in case.values)]
        if not free and len(outcome.cases) == 1:
            return outcome
        for at in islice(_choices(free, case.when), _MOST_TRIES):
            with suppress(Undefined, Undecided):
                values = {x: case.values.get(x.name, x).replace(at) for x in unknowns}
                when = [condition.replace(values).replace(at) for condition in case.when]
                if any(not tidy(values[x]).is_whole for x in outcome.problem.integers if x in free):
                    continue
                if all(condition.letters or is_satisfied(condition, {}) for condition in when):
                    chosen = _case(case, values, [condition for condition in when if condition.letters], digits)
                    narrowed = replace(outcome, cases=(chosen,), brief=(), glossary=(), rounded=(), exhaustive=False)
                    return replace(narrowed, status="partial", message=_ONE_ONLY)
    return outcome


def _case(general: Case, values: dict[Term, Term], when: list[Term], digits: int) -> Case:
    if not general.exact:  # tidying would turn its decimals into fractions
        near = {name: value for name, value in general.decimals.items() if not value.letters}
        return Case({x.name: value for x, value in values.items()}, tuple(when), False, near)
    return with_decimals(Case({x.name: neat(tidy(v)) for x, v in values.items()}, tuple(map(tidy, when))), digits)


def _choices(free: list[Term], conditions: tuple[Term, ...]) -> Iterator[dict[Term, Term]]:
    """Simple numbers first, and then the bounds that the conditions set, and numbers between them."""
    for value in _SIMPLE:
        yield dict.fromkeys(free, value)
    sides = [side for condition in conditions for side in condition.args]
    ends = [end for side in sides if not (end := side.replace(dict.fromkeys(integers_in(side), ZERO))).letters]
    with suppress(Undefined, Undecided):
        ends = ascending(map(tidy, ends)) if MODE.real else []
        values = [*_SIMPLE, *ends, *map(between, [None, *ends], [*ends, None])]
        options = [[v for v in values if v.is_whole or name.op != "integer"] for name in letters_in(*free)]
        yield from (dict(zip(letters_in(*free), choice, strict=True)) for choice in product(*options))
