"""Relations, and formulas made of them with "and" and "or"."""

from collections.abc import Iterable
from itertools import product

from .term import ZERO, Operand, Term, app, as_term

Signs = frozenset[int]

# The signs of (left - right) at which each relation holds.
SIGNS: dict[str, Signs] = {
    "=": frozenset({0}),
    "!=": frozenset({-1, 1}),
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    ">": frozenset({1}),
    ">=": frozenset({0, 1}),
}
RELATION_OF = {signs: op for op, signs in SIGNS.items()}
ANY_SIGN: Signs = frozenset({-1, 0, 1})
CONVERSE = {"=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}

TRUE, FALSE = app("and"), app("or")


def relation(op: str, left: Operand, right: Operand = ZERO) -> Term:
    return app(op, as_term(left), as_term(right))


def equation(left: Operand, right: Operand = ZERO) -> Term:
    return app("=", left if type(left) is Term else as_term(left), right if type(right) is Term else as_term(right))


def converse(term: Term) -> Term:
    return app(CONVERSE[term.op], term.args[1], term.args[0])


def negation(term: Term) -> Term:
    """The opposite of a relation, wherever its sides are defined."""
    return app(RELATION_OF[ANY_SIGN - SIGNS[term.op]], *term.args)


def _join(op: str, absorbing: Term, formulas: Iterable[Term]) -> Term:
    parts: dict[Term, None] = {}
    for formula in formulas:
        if formula.op == op:
            parts.update(dict.fromkeys(formula.args))
        else:
            parts[formula] = None
    if absorbing in parts:
        return absorbing
    return parts.popitem()[0] if len(parts) == 1 else app(op, *parts)


def all_of(formulas: Iterable[Term]) -> Term:
    return _join("and", FALSE, formulas)


def any_of(formulas: Iterable[Term]) -> Term:
    return _join("or", TRUE, formulas)


def alternatives(formula: Term) -> list[tuple[Term, ...]]:
    """The formula as a list of conjunctions, any one of which makes it true."""
    if formula.op == "or":
        return [way for part in formula.args for way in alternatives(part)]
    if formula.op == "and":
        return [sum(ways, ()) for ways in product(*map(alternatives, formula.args))]
    return [(formula,)]


def relations_in(formula: Term) -> list[Term]:
    if formula.op in ("and", "or"):
        return list(dict.fromkeys(found for part in formula.args for found in relations_in(part)))
    return [formula]
