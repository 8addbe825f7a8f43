"""A rule with values for its variables, as it is shown."""

from __future__ import annotations

import re
from collections.abc import Mapping

from press.algebra.arithmetic import negative
from press.algebra.mode import MODE
from press.algebra.neat import formal_root
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.prolog import Use
from press.terms import (
    CONVERSE,
    HALF,
    MINUS_ONE,
    Phrase,
    Term,
    app,
    equation,
    letters_in,
)

from .polish import polish


def matching(use: Use, before: Term, back: Mapping[Term, Term]) -> Phrase:
    bindings = [equation(v, value.replace(back)) for v, value in zip(use.rule.variables, use.bindings, strict=True)]
    template = "{} matches {}, with " + ", ".join("{}" for _ in bindings)
    return Phrase(template, use.rule.rewrites[0].left, before, *bindings)


def apart_from(heading: str, taken: frozenset[str]) -> str:
    """The letters of a formula are capitals if the problem has its own a, b or c."""
    names = re.compile(r"\b[a-z](?= = )")
    return names.sub(lambda name: name[0].upper(), heading) if taken & set(names.findall(heading)) else heading


def instance(use: Use, back: Mapping[Term, Term]) -> Term:
    """The identity, for the angle at which it is used."""
    values = dict(zip(use.rule.variables, use.bindings, strict=True))
    rewrite = use.rule.rewrites[0]
    return equation(*(tidy(side.replace(values).replace(back)) for side in (rewrite.left, rewrite.right)))


def with_numbers_in(use: Use, pattern: Term) -> Term:
    """The right side of a rule with the values of its variables put in, and only their signs worked out."""
    values = dict(zip(use.rule.variables, use.bindings, strict=True))
    return pattern.replace(
        {app("mul", MINUS_ONE, name): negative(tidy(value)) for name, value in values.items()} | values
    )


def either_sign(formula: Term) -> Term:
    """Where a square root comes with both signs, any square root will do: ±√(4a²) is ±2a."""
    if formula.op != "or" or len(formula.args) != 2:
        return formula
    first, second = formula.args
    for part in first.walk():
        is_root = (part.op == "abs" and MODE.real) or (part.op == "pow" and part.args[1] is HALF)
        if part.letters and is_root and tidy(first.replace({part: negative(part)})) is second:
            return formula.replace({part: part.args[0] if part.op == "abs" else formal_root(part.args[0])})
    return formula


def solved_if_linear(condition: Term) -> Term:
    """x ≥ 1 reads better than x − 1 ≥ 0."""
    x = letters_in(condition)[0] if len(condition.letters) == 1 else None
    line = x and linear(difference(condition), x)
    if not (x and line and line[0].op == "num") or x.op == "integer":
        return condition
    return app(condition.op if line[0].value > 0 else CONVERSE[condition.op], x, polish(-line[1] / line[0], x))
