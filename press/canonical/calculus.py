"""Derivatives, by the chain rule through the kernels. The slopes of the elementary functions are the solver's."""

from collections.abc import Iterator
from functools import lru_cache

from press.algebra.calculus import derivative
from press.algebra.mode import working_in
from press.terms import BINDERS, ONE, E, InputError, Term, Undecided, app, letter, num

from . import tensors
from .enclosures import name_of
from .expression import Expression, atom, number, scalar, total, word_of
from .functions import build, elementary, inverse, is_real, power
from .kernels import ADJOINT
from .product import product
from .space import Space
from .special import ARGUMENT, SLOPES
from .substitution import conjugate, construct, everywhere, operands

_U, _V = letter("u"), letter("v")
# The partial slopes that the solver has no use for.
_SLOPES = {
    "atan2": (_V / (_U**2 + _V**2), -_U / (_U**2 + _V**2)),
    "asech": (-1 / (_U * (1 - _U**2) ** (ONE / 2)),),
    "acsch": (-1 / (_U**2 * (1 + _U**-2) ** (ONE / 2)),),
    "root": (app("root", _U, _V) / (_U * _V),),
    "re": (ONE,),
    "im": (num(0),),
}


def derived_head(head: Term, position: int) -> Term:
    """The name of a function's partial derivative by one argument, from 1."""
    name, *positions = head.args if head.op == "derivative" else (head,)
    return app("derivative", name, *sorted([*positions, num(position)], key=lambda term: term.value))


def _gamma_slope(space: Space, kernel: Term, values: list[Expression]) -> Expression:
    """The polygamma functions are written as harmonic sums."""

    def special(name: str, *arguments: Expression) -> Expression:
        return tensors.call(space, letter(name), arguments)

    if kernel.args[0].name == "factorial":
        return product(space, [atom(kernel), special("harmonic", *values) - special("euler_gamma")])
    order = values[1] if len(values) > 1 else number(1)
    higher = order + number(1)
    return product(space, [order, special("zeta", higher) - special("harmonic", values[0], higher)])


def _slope(space: Space, kernel: Term, values: list[Expression], at: int) -> Expression:
    op = kernel.op
    if (name := name_of(space, kernel)) in SLOPES:
        return everywhere(space, build(Space(), SLOPES[name]), {ARGUMENT: values[0]}.get)
    if name in ("factorial", "harmonic") and not at and space.own.isdisjoint(("harmonic", "zeta", "euler_gamma")):
        return _gamma_slope(space, kernel, values)
    if name in ("floor", "ceiling"):
        raise Undecided(f"cannot differentiate {name}, which jumps")
    if op == "call":
        return tensors.call(space, derived_head(kernel.args[0], at + 1), values)
    if op == "pow":
        base, exponent = values
        factor = elementary(space, "log", [base, atom(E)]) if at else product(space, [exponent, inverse(space, base)])
        return product(space, [factor, power(space, base, exponent)])
    if op in ("abs", "re", "im", "asec", "acsc") and not is_real(space, kernel.args[0]):
        raise Undecided(f"{op} has no derivative here: its argument may be complex")
    if at < len(_SLOPES.get(op, ())):
        slope = _SLOPES[op][at]
    elif op in _SLOPES or len(values) > 2:
        raise Undecided(f"cannot differentiate {op} by its argument {at + 1}")
    else:
        with working_in(real=True):
            slope = derivative(app(op, *(_U, _V)[: len(values)]), (_U, _V)[at])
    return everywhere(space, build(Space(), slope), dict(zip((_U, _V), values, strict=False)).get)


@lru_cache(maxsize=4096)
def _of_kernel(space: Space, kernel: Term, x: Term) -> Expression:
    if kernel is x:
        return number(1)
    if kernel.op in BINDERS or not any(part is x for part in kernel.walk()):
        return number(0)
    if (
        kernel.op == "log"
        and kernel.args[0].op == "abs"
        and is_real(space, inner := kernel.args[0].args[0])
        and kernel.args[1] is E
    ):
        return _of_kernel(space, app("log", inner, E), x)
    values = [build(space, operand) for operand in operands(kernel)]
    slopes = [differentiate(space, value, x) for value in values]
    changing = [at for at, slope in enumerate(slopes) if slope.parts]
    if kernel.op == "conj":
        if not is_real(space, x):
            raise Undecided(f"a conjugate has no derivative by the complex {x}")
        return conjugate(space, slopes[0])
    if kernel.op == "pow" and kernel.args[1].is_whole:  # the inverse of a non-commuting factor
        return -product(space, [word_of(kernel), slopes[0], word_of(kernel)])
    if kernel.op == "bilinear":
        return total(construct(space, kernel, [*values[:at], slopes[at], *values[at + 1 :]]) for at in changing)
    if changing and (kernel.op in ADJOINT or not all(value.commutes for value in values)):
        raise Undecided("the chain rule does not hold for spinors, or for arguments that do not commute")
    return total(product(space, [_slope(space, kernel, values, at), slopes[at]]) for at in changing)


def differentiate(space: Space, expression: Expression, x: Term) -> Expression:
    """By a letter, or by any other kernel as if it were one."""
    if x.op in ("vector", "index", "axis", "constant"):
        raise InputError(f"cannot differentiate by {x.name}, which is not a variable")

    def terms() -> Iterator[Expression]:
        for word, part in expression.parts.items():
            for kernel in part.kernels:
                if (slope := _of_kernel(space, kernel, x)).parts:
                    yield product(space, [slope, Expression({word: part.partial(kernel)})])
            for at, factor in enumerate(word):
                if (slope := _of_kernel(space, factor, x)).parts:
                    yield product(space, [scalar(part), word_of(*word[:at]), slope, word_of(*word[at + 1 :])])

    return total(terms())
