"""The form of a line in the middle of the working, where a reader must be able to follow each change."""

from press.algebra.arithmetic import add, mul, negative, power
from press.algebra.mode import memo
from press.algebra.neat import LARGEST_NEAT, as_progression, is_monomial, is_stacked, length, neat, neat_within
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import kernels, separate
from press.algebra.tidy import tidy
from press.terms import (
    BINDERS,
    INVERSE_TRIGONOMETRIC,
    SIGNS,
    E,
    Term,
    app,
    num,
)

_WORTH_A_CHANGE = 0.6  # in the middle of the working, a formula changes its form only to shrink to this share


@memo
def plainly(term: Term) -> Term:
    """A tidy term as it stands in the middle of the working: made neat only where a reader could follow that."""
    if term.size == 1 or term.op in BINDERS or term.size > LARGEST_NEAT or is_monomial(term):
        return term
    if term.op in SIGNS or term.op in ("and", "or"):
        return tidy(term.map(plainly))
    if term.contains("named"):
        return neat(term)
    if progression := as_progression(term, plainly):
        return progression
    if term.op in ("add", "mul") and not term.letters and any(k.op in INVERSE_TRIGONOMETRIC for k in kernels(term)):
        return _with_values_kept(term)
    best = neat(term)
    if best is term or best.op == "num":
        return best
    if term.letters:
        is_far_better = length(best) < _WORTH_A_CHANGE * length(term) or is_stacked(term)
        return best if is_far_better else _with_sign_inside(_within_plainly(term))
    opaque = [kernel for kernel in kernels(term) if kernel.op == "log" or kernel.op in INVERSE_TRIGONOMETRIC]
    return _with_values_kept(term) if opaque else best


def _with_values_kept(term: Term) -> Term:
    if term.op in ("add", "mul") or (term.op == "pow" and term.args[1].is_whole):
        return tidy(term.map(_with_values_kept))
    if term.op == "log" and term.args[0].op == "num" and (term.args[1] is E or term.args[1].is_whole):
        return term
    return neat(term)


def _with_sign_inside(term: Term) -> Term:
    """(5 − x)/3, and not −(x − 5)/3."""
    coefficient, rest = split(term)
    for factor in rest.parts("mul") if coefficient < 0 else ():
        total, exponent = base_and_exponent(factor)
        if total.op == "add" and abs(exponent.value) == 1 and any(split(part)[0] < 0 for part in total.args):
            others = (other for other in rest.parts("mul") if other is not factor)
            return mul(num(-coefficient), power(negative(total), exponent), *others)
    return term


def _within_plainly(term: Term) -> Term:
    if term.op in ("add", "mul") or (term.op == "pow" and term.args[1].is_whole):
        return tidy(term.map(_within_plainly)) if term.letters else plainly(term)
    return neat_within(term)


@memo
def polish(term: Term, x: Term) -> Term:
    """Tidy, and put every part that is free of x plainly."""
    return _polish(tidy(term), x)


@memo
def _polish(term: Term, x: Term) -> Term:
    if not term.args or term.op in BINDERS:
        return term
    if x.name not in term.letters:
        return plainly(term)
    if term.op == "named":
        return _polish(term.args[1], x)
    if term.op in ("add", "mul"):
        constant, rest = separate(term, x, term.op)
        parts = [_polish(part, x) for part in rest.parts(term.op)]
        return (add if term.op == "add" else mul)(plainly(constant), *parts)
    return tidy(app(term.op, *[_polish(arg, x) if arg.args else arg for arg in term.args]))
