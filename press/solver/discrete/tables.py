"""A table of the values of the sides of a relation."""

from collections.abc import Sequence

from press.algebra.tidy import tidy
from press.solver.form.decimals import decimal
from press.terms import Phrase, Step, Term, equation, num

from .lines import table
from .values import tester

_LONGEST_VALUE = 5


def values_table(title: Phrase, relations: Sequence[Term], main: Term, x: Term, values: range) -> Step:
    """A row for each side of the `main` relation, and one for whether all the relations hold."""
    holds = tester(relations, [x])
    rows: list[list[Term | str]] = [[x, *map(num, values)]]
    rows += [[side, *(_value(side, x, k) for k in values)] for side in main.args if side.has(x) and side is not x]
    return table(title, [*rows, ["holds", *("yes" if holds([k]) else "no" for k in values)]])


def _value(side: Term, x: Term, k: int) -> Term | str:
    if not tester([equation(side, side)], [x])([k]):
        return "undef."
    value = tidy(side.replace({x: num(k)}))
    return value if value.size <= _LONGEST_VALUE else decimal(value, 4)
