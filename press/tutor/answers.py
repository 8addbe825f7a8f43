"""Whether a line is in solved form."""

from collections.abc import Sequence
from contextlib import suppress

from press.algebra.exact import rational
from press.algebra.tidy import tidy
from press.solver.working.written import flat, is_divisor
from press.terms import FALSE, SIGNS, TRUE, Term, Undecided, Undefined, relations_in

_LONGEST_NUMBER = 10**6  # a larger one may be left as a power


def is_worked_out(value: Term) -> bool:
    """7 + 2, 12/3 and √16 are not. 6/4 is, and so is ln 7/ln 2."""
    with suppress(Undecided, Undefined):
        tidy(value)
        return not any(map(_has_arithmetic_left, flat(value).walk()))
    return False


def _has_arithmetic_left(part: Term) -> bool:
    if not part.args or part.letters:
        return part.op == "add" and sum(term.op == "num" for term in part.args) > 1
    exact = tidy(part)
    if part.op == "mul" and exact.op == "num":
        is_fraction = len(part.args) == 2 and part.args[0].is_whole and part.args[1].value.numerator == 1
        return exact.is_whole or not is_fraction
    if part.op == "mul":
        return sum(factor.is_whole and abs(factor.value) > 1 for factor in part.args) > 1
    if part.op == "add":
        return exact.op == "num" or sum(rational(term) is not None for term in part.args) > 1
    if is_divisor(part) and not part.args[0].args:
        return False
    return exact.op == "num" and max(abs(exact.value.numerator), exact.value.denominator) < _LONGEST_NUMBER


def value_of(part: Term, unknowns: Sequence[Term]) -> tuple[Term, Term] | None:
    """The unknown that stands alone on one side, and the other side, if that has none."""
    for x, value in (part.args, part.args[::-1]) if part.op in SIGNS else ():
        if x in unknowns and not any(map(value.has, unknowns)):
            return x, value
    return None


def is_isolated(line: Term, unknowns: Sequence[Term]) -> bool:
    """Whether the line only gives values or ranges, worked out or not."""
    return line in (TRUE, FALSE) or all(value_of(part, unknowns) for part in relations_in(line))


def is_answer(line: Term, unknowns: Sequence[Term]) -> bool:
    """Conditions on the parameters may stand beside the values."""
    parts = [part for part in relations_in(line) if any(map(part.has, unknowns)) or not part.letters]
    found = [value_of(part, unknowns) for part in parts]
    return line in (TRUE, FALSE) or (bool(found) and all(pair and is_worked_out(pair[1]) for pair in found))
