"""Decimals: beside exact values, and in place of roots that have no closed form."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from press.algebra.mode import MODE
from press.algebra.polynomial import linear
from press.solver.working.hand import Hand
from press.solver.working.rounding import decimal as decimal
from press.solver.working.written import flat
from press.terms import (
    IMAGINARY,
    INVERSE_TRIGONOMETRIC,
    PI,
    Case,
    Step,
    Term,
    Undecided,
    Undefined,
    bag,
    integers_in,
    relations_in,
)

_PLACES = 2  # of an angle in degrees
_STORED_DIGITS = 15
_MOST_TO_TELL_APART = 40


def is_exact(term: Term) -> bool:
    return not term.contains("isolated")


def rounded(term: Term, digits: int) -> Term:
    """The term with decimals for whatever has no closed form."""
    if is_exact(term):
        return term
    if term.letters or term.op in ("and", "or", "=", "!=", "<", "<=", ">", ">="):
        return term.map(lambda arg: rounded(arg, digits))
    return decimal(term, digits)


def _beside(value: Term, digits: int, of_fractions: bool) -> Term | None:
    """The decimal form, where it tells the reader something."""
    if all(part.op in ("num", "integer", "add", "mul") or part in (PI, IMAGINARY) for part in value.walk()):
        is_wanted = value.op == "num" and value.value.denominator > (1 if of_fractions else 999)
        return decimal(value, digits) if is_wanted else None
    integers = integers_in(value)
    if len(value.letters) == 1 and integers and (line := linear(value, integers[0])):
        if line[1].op == "num":
            return None
        start = decimal(line[1], digits)
        return bag("add", [*start.parts("add"), *(part for part in value.parts("add") if part.letters)])
    return None if value.letters else decimal(value, digits)


def with_decimals(case: Case, digits: int, of_fractions: bool = False) -> Case:
    """`of_fractions` suits a problem that was itself written in decimals."""
    beside = {}
    for name, value in case.values.items():
        try:
            if near := _beside(value, digits, of_fractions):
                beside[name] = near
        except (Undecided, Undefined):
            continue
    if is_exact(case.formula):
        return Case(case.values, case.when, case.exact, beside) if beside else case
    stored = max(digits, _STORED_DIGITS)
    values = {name: rounded(value, stored) for name, value in case.values.items()}
    return Case(values, tuple(rounded(condition, stored) for condition in case.when), False, beside)


def as_shown(unrounded: Case, hand: Hand, digits: int) -> Case:
    """The case in the reader's own hand, with no more digits than were asked for."""
    case = with_decimals(unrounded, digits, bool(hand.decimals))
    when = tuple(hand.write(rounded(condition, digits)) for condition in unrounded.when)
    if not case.exact:
        return replace(case, when=when)
    values = {name: hand.recall(value) for name, value in case.values.items()}
    spelt = {name for name, near in case.decimals.items() if hand.decimals and flat(values[name]) is flat(near)}
    return Case(values, when, True, {name: near for name, near in case.decimals.items() if name not in spelt})


def enough_digits(cases: Sequence[Case], digits: int) -> int:
    """As many digits as were asked for, or as it takes to tell apart the roots that have no closed form."""
    roots = [v for case in cases if len(case.values) == 1 for v in case.values.values() if not v.letters]
    if len(roots) > 1 and not all(map(is_exact, roots)):
        with suppress(Undecided):
            while digits < _MOST_TO_TELL_APART and len({decimal(root, digits) for root in roots}) < len(set(roots)):
                digits += 2
    return digits


def rounded_ends(cases: Sequence[Case], unknowns: tuple[Term, ...], digits: int) -> tuple[Case, ...]:
    """Intervals whose ends are hard to place, such as ln 100/ln(20/17), with decimals for those ends."""
    ends = [side for case in cases for condition in case.when for side in condition.args if side not in unknowns]
    if not ends or len(unknowns) > 1 or not MODE.real or any(end.letters or not is_exact(end) for end in ends):
        return ()
    try:
        table = {end: near for end in ends if end.op != "num" and (near := _beside(end, digits, False))}
    except (Undecided, Undefined):
        return ()
    return tuple(case.map(lambda term: term.replace(table)) for case in cases) if table else ()


def near_angles(steps: Sequence[Step]) -> tuple[tuple[Term, Term], ...]:
    """45 + arccos(−0.3) + 360n is shown as 152.46 + 360n."""
    relations = (part for top in steps for step in top.walk() for part in relations_in(step.after))
    table = {}
    for side in {side for part in relations for side in part.args if _holds_an_angle(side)}:
        constant = bag("add", [part for part in side.parts("add") if not part.letters])
        rest = [part for part in side.parts("add") if part.letters]
        with suppress(Undecided, Undefined):
            if _holds_an_angle(constant) and not any(map(_holds_an_angle, rest)):
                whole_digits = len(str(int(abs(decimal(constant, 3).parts("mul")[-1].value))))
                table[side] = bag("add", [decimal(constant, whole_digits + _PLACES), *rest])
    return tuple(table.items())


def _holds_an_angle(term: Term) -> bool:
    """One that is not inside a function."""
    return term.op in INVERSE_TRIGONOMETRIC or (term.op in ("add", "mul") and any(map(_holds_an_angle, term.args)))
