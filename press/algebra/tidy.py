"""Tidying: the small simplifications that nobody writes down. It never multiplies out a bracket."""

from collections.abc import Mapping

from press.terms import BINDERS, HALF, IMAGINARY, ONE, PI, SIGNS, E, Term, all_of, any_of, app, num

from .arithmetic import add, minus, mul, over, power
from .functions import apply
from .mode import MODE, half_turn, memo
from .order import split


@memo
def tidy(term: Term) -> Term:
    """Raises `Undefined` on meeting a part that plainly has no value, such as 1/0."""
    op = term.op
    if not term.args or op in BINDERS:
        return num(term.value) if op == "decimal" else term
    args = [*map(tidy, term.args)]
    if op == "named":
        return app(op, *args) if args[1].args else args[1]
    if op == "add":
        return add(*args)
    if op == "mul":
        return mul(*args)
    if op == "pow":
        return power(*args) if MODE.real else _complex_power(*args)
    if op in SIGNS:
        return app(op, *args)
    if op in ("and", "or"):
        return all_of(args) if op == "and" else any_of(args)
    return apply(op, *args)


def _complex_power(base: Term, exponent: Term) -> Term:
    """In polar form, where the angle is a rational number of turns."""
    if base is E and (turns := over(exponent, mul(PI, IMAGINARY))).op == "num":
        return _on_unit_circle(mul(turns, half_turn()))
    coefficient, rest = split(base)
    if (
        rest in (ONE, IMAGINARY)
        and exponent.op == "num"
        and not exponent.is_whole
        and (coefficient < 0 or rest is IMAGINARY)
    ):
        turns = ONE if rest is ONE else HALF if coefficient > 0 else -HALF
        return mul(power(num(abs(coefficient)), exponent), _on_unit_circle(mul(turns, exponent, half_turn())))
    return power(base, exponent)


def _on_unit_circle(angle: Term) -> Term:
    return add(apply("cos", angle), mul(IMAGINARY, apply("sin", angle)))


def substitute(term: Term, values: Mapping[Term, Term]) -> Term:
    return tidy(term.replace(values))


@memo
def difference(relation: Term) -> Term:
    """Left side minus right side."""
    return minus(tidy(relation.args[0]), tidy(relation.args[1]))
