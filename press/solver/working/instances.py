"""A rule with values for its variables, as it is shown."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from press.algebra.arithmetic import negative
from press.algebra.mode import MODE, half_turn
from press.algebra.neat import formal_root
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.prolog import Use
from press.terms import (
    CONVERSE,
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    SIGNS,
    ZERO,
    Phrase,
    Step,
    Term,
    app,
    bag,
    equation,
    letter,
    letters_in,
    num,
)

from .polish import polish
from .reasons import filled
from .written import flat, shape

_ANGLES = {"α": "alpha", "β": "beta", "φ": "phi", "δ": "delta"}


def matching(use: Use, before: Term, back: Mapping[Term, Term]) -> Phrase:
    bindings = [equation(v, value.replace(back)) for v, value in zip(use.rule.variables, use.bindings, strict=True)]
    template = "{} matches {}, with " + ", ".join("{}" for _ in bindings)
    return Phrase(template, use.rule.rewrites[0].left, before, *bindings)


def headed_by(heading: str, values: Sequence[Phrase], taken: frozenset[str]) -> Phrase:
    """The letters of a formula are capitals if the problem has its own a, b or c, and idle if they are just those."""
    pattern = re.compile(r"\b[a-z](?= = )")
    names = pattern.findall(heading)
    if names and names == [value.terms[0].name for value in values]:
        return Phrase(heading.partition(", with")[0])
    return filled(pattern.sub(lambda name: name[0].upper(), heading) if taken & set(names) else heading, values)


def without_first_powers(term: Term) -> Term:
    if term.op == "pow" and term.args[1] is ONE:
        return term.args[0]
    return term.map(without_first_powers) if term.op in SIGNS else term


def free_angle(taken: frozenset[str]) -> tuple[str, Term | None]:
    """A Greek letter that the problem does not use, as it is printed and as a term."""
    return next(((sign, letter(name)) for sign, name in _ANGLES.items() if name not in taken), ("α", None))


def instance(use: Use, back: Mapping[Term, Term]) -> Term:
    """The identity, for the angle at which it is used."""
    values = dict(zip(use.rule.variables, use.bindings, strict=True))
    rewrite = use.rule.rewrites[0]
    left, right = (tidy(side.replace(values).replace(back)) for side in (rewrite.left, rewrite.right))
    if "numbers_in" in use.rule.declares:
        right = _with_one_first(with_numbers_in(use, rewrite.right, PI).replace(back))
    return equation(left, right)


def _with_one_first(term: Term) -> Term:
    """1 − tan A tan B, as the formula is learnt."""
    term = term.map(_with_one_first)
    return app("add", *term.args[::-1]) if term.op == "add" and term.args[1:] == (ONE,) else term


def with_part_replaced(line: Term, old: Term, new: Term) -> Term:
    """Wherever it is written, in whatever order. 6sin 2x becomes 12sin x cos x at once."""
    table = {part: new for part in line.walk() if part.op == old.op and shape(part) is shape(old)}
    own, *others = flat(new).parts("mul")
    for product in (part for part in line.walk() if part.op == "mul") if own.is_whole and others else ():
        if len(product.args) == 2 and product.args[0].is_whole and product.args[1] in table:
            table[product] = bag("mul", [num(product.args[0].value * own.value), *others])
    return line.replace(table)


def with_numbers_in(use: Use, pattern: Term, integer: Term) -> Term:
    """The right side of a rule with the values of its variables put in, and only their signs worked out."""
    values = dict(zip(use.rule.variables, use.bindings, strict=True))
    values |= {c.args[0]: integer for c in use.rule.rewrites[0].conditions if c.op == "any_integer"}
    return pattern.replace({PI: half_turn()}).replace(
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
    if condition.op == "!=" and condition.args[1] is ZERO:
        condition = app("!=", _without_what_is_never_zero(condition.args[0]), ZERO)
    x = letters_in(condition)[0] if len(condition.letters) == 1 else None
    line = x and linear(difference(condition), x)
    if not (x and line and line[0].op == "num") or x.op == "integer":
        return condition
    return app(condition.op if line[0].value > 0 else CONVERSE[condition.op], x, polish(-line[1] / line[0], x))


def _without_what_is_never_zero(product: Term) -> Term:
    """2πr² is zero only if r is."""
    factors = [factor for factor in product.parts("mul") if factor.op != "num" and factor is not PI]
    bases = [f.args[0] if f.op == "pow" and f.args[1].is_whole and f.args[1].value > 0 else f for f in factors]
    return tidy(bag("mul", bases)) if bases else product


def with_repeat_joined(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    """Identities that are used for the same reason share a line."""
    if (
        len(steps) < 2
        or any(step.kind != "rule" for step in steps[-2:])
        or steps[-2].conditions != steps[-1].conditions
    ):
        return steps
    first, second = steps[-2:]
    (words, _, quoted), others = first.why.template.partition(": "), second.why.template.partition(": ")[0]
    if words != others or (not second.why.terms if quoted else first.why.terms != second.why.terms):
        return steps
    why = first.why
    if quoted and first.why.terms[-1] is not second.why.terms[-1]:
        old = shape(second.why.terms[-1].args[0])
        if not any(shape(part) is old for part in first.before.walk()):
            return steps  # it is used on what the first gave
        terms = (*first.why.terms, second.why.terms[-1])
        why = Phrase(why.template + "; {}", *terms)
    is_joined = any(inner.kind == "rule" for inner in first.substeps)
    detail = (*(first.substeps if is_joined else [replace(first, level=3)]), replace(second, level=3))
    is_equivalent = first.equivalent and second.equivalent
    return (*steps[:-2], replace(first, after=second.after, why=why, equivalent=is_equivalent, substeps=detail))
