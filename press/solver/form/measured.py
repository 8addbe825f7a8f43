"""Measured numbers give decimal answers. The exact values stay in the cases, and so in the JSON."""

import re
from contextlib import suppress
from dataclasses import replace

from press.algebra.exact import rational
from press.terms import BINDERS, SIGNS, ZERO, Case, Outcome, Phrase, Step, Term, Undecided, Undefined, leaf, relation

from .decimals import decimal

_MEASURED_FIGURES = 4
_KEPT_FIGURES = 12  # a decimal that ends within these, such as a sum of money, is not rounded
_SMALLEST_PLAIN = 0.001
_LONG_DENOMINATOR, _LONG_NUMERATOR = 10**4, 10**9


def is_measured(formula: Term) -> bool:
    """Whether it has a number such as 1.38e-23, or a power such as x^0.283, which no one wants as a fraction."""

    def is_reading(part: Term) -> bool:
        if part.op == "pow" and part.args[0].letters and part.args[1].contains("decimal") and not part.args[1].letters:
            return any(inner.value.denominator > 10 for inner in part.args[1].walk() if inner.op == "decimal")
        if part.op != "decimal":
            return False
        figures = len(part.name.replace(".", "").strip("0"))
        return "e" in part.name.lower() or figures >= _MEASURED_FIGURES or 0 < part.value < _SMALLEST_PLAIN

    return formula.contains("decimal") and any(map(is_reading, formula.walk()))


def _is_long(part: Term) -> bool:
    if part.op == "rootof":
        return True
    return part.op == "num" and (
        part.value.denominator > _LONG_DENOMINATOR or abs(part.value.numerator) > _LONG_NUMERATOR
    )


def has_long_numbers(term: Term) -> bool:
    return any(map(_is_long, term.walk()))


class Rounding:
    """Puts decimals for constants, and notes whether that has lost anything."""

    def __init__(self, digits: int) -> None:
        self.digits, self.losses = digits, 0

    def constant(self, term: Term) -> Term:
        with suppress(Undecided, Undefined):
            value = rational(term)
            if value is not None and value == rational(whole := decimal(term, max(self.digits, _KEPT_FIGURES))):
                return whole.map(_without_zeros) if whole.args else _without_zeros(whole)
            near = decimal(term, self.digits)
            self.losses += 1
            return near
        return term

    def numbers(self, term: Term) -> Term:
        """Each long number on its own, so that a line of working keeps its shape."""
        if _is_long(term):
            return self.constant(term)
        if not term.args or term.op in BINDERS or term.op == "named":
            return term
        return term.map(self.numbers)

    def constants(self, term: Term) -> Term:
        """Each largest constant part that holds a long number."""
        if not has_long_numbers(term):
            return term
        is_formula = term.op in (*SIGNS, "and", "or", "plusminus")
        return term.map(self.constants) if term.letters or is_formula else self.constant(term)


def _without_zeros(number: Term) -> Term:
    if number.op != "decimal":
        return number
    return leaf(
        "decimal", re.sub(r"(\.[0-9]*?)0+(?=e|$)", r"\1", number.name).replace(".e", "e").rstrip("."), number.value
    )


def _in_decimals(case: Case, shown: Case, digits: int) -> Case:
    if not case.values or not case.exact:
        return shown
    rounding = Rounding(digits)

    def near(value: Term, as_shown: Term) -> Term:
        if value.letters:
            return rounding.constants(as_shown)
        return value if value.is_whole and not _is_long(value) else rounding.constant(value)

    values = {name: near(case.values[name], value) for name, value in shown.values.items()}
    beside = {name: value for name, value in shown.decimals.items() if case.values[name].letters}
    return Case(values, tuple(map(Rounding(digits).constants, shown.when)), not rounding.losses, beside)


def _plain_domain(conditions: tuple[Term, ...]) -> tuple[Term, ...]:
    """`x ≥ 0 and x^0.001 ≠ 0` is x > 0."""
    bases = {c.args[0].args[0]: c for c in conditions if c.op == "!=" and c.args[0].op == "pow" and c.args[1] is ZERO}
    for base, condition in bases.items():
        if (weak := relation(">=", base)) in conditions:
            conditions = tuple(relation(">", base) if c is weak else c for c in conditions if c is not condition)
    return conditions


def in_decimals(outcome: Outcome, digits: int) -> Outcome:
    """The outcome as someone who measures wants to read it."""
    if outcome.glossary:
        return outcome
    points = [case for case in outcome.cases if len(case.values) == 1]
    with suppress(Undecided, Undefined):
        roots = {value for case in points for value in case.values.values() if not value.letters}
        while digits < 40 and len({decimal(root, digits) for root in roots}) < len(roots):
            digits += 2
    rounding = Rounding(digits)
    steps = [step.map(rounding.numbers) for step in outcome.steps]
    domain = tuple(map(rounding.constants, _plain_domain(outcome.domain)))
    if rounding.losses and steps:
        remark = Phrase(f"Long numbers are shown to {digits} significant figures, and are worked with exactly")
        steps.insert(0, Step("rounding", outcome.problem.formula, outcome.problem.formula, remark, "note", 1))
    pairs = zip(outcome.cases, outcome.brief or outcome.cases, strict=True)
    brief = tuple(_in_decimals(case, shown, digits) for case, shown in pairs)
    ends = tuple(case.map(rounding.constants) for case in outcome.cases if not case.values)
    has_long_ends = len(ends) == len(outcome.cases) and any(has_long_numbers(case.formula) for case in outcome.cases)
    return replace(
        outcome,
        steps=tuple(steps),
        domain=domain,
        brief=brief,
        message=outcome.message.map(rounding.numbers),
        rounded=outcome.rounded or (ends if has_long_ends else ()),
    )
