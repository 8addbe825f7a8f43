"""Euler's formula, in both directions."""

from press.canonical.expression import Expression, atom, number, scalar, total, word_of
from press.canonical.functions import build, elementary, inverse, power
from press.canonical.kernels import Word
from press.canonical.layout import factors_of
from press.canonical.product import product
from press.canonical.rational import POWERS, UNITY, Monomial, Rational
from press.canonical.space import Space
from press.canonical.substitution import everywhere
from press.terms import IMAGINARY, E, Term

# Each function as a ratio: 0 stands for the sine, 1 for the cosine and 2 for one.
_RATIOS = {"sin": (0, 2), "cos": (1, 2), "tan": (0, 1), "cot": (1, 0), "sec": (2, 1), "csc": (2, 0)}


def in_exponentials(space: Space, expression: Expression) -> Expression:
    def rewritten(kernel: Term) -> Expression | None:
        if kernel.op.removesuffix("h") not in _RATIOS:
            return None
        unit = number(1) if kernel.op.endswith("h") else atom(IMAGINARY)
        angle = product(space, [unit, in_exponentials(space, build(space, kernel.args[0]))])
        up, down = power(space, atom(E), angle), power(space, atom(E), -angle)
        sides = product(space, [up - down, inverse(space, unit)]), up + down, number(2)
        top, bottom = _RATIOS[kernel.op.removesuffix("h")]
        return product(space, [sides[top], inverse(space, sides[bottom])])

    return everywhere(space, expression, rewritten)


def is_phase(kernel: Term) -> bool:
    return kernel in POWERS and POWERS[kernel].base is E and IMAGINARY in POWERS[kernel].measure.kernels


def in_sines(space: Space, expression: Expression) -> Expression:
    """exp(2ix) becomes cos 2x + i sin 2x, so that no power of a sine arises."""

    def phase(monomial: Monomial) -> Expression:
        if not monomial:
            return number(1)
        angle = product(space, [build(space, factors_of(monomial)[0].args[1]), -atom(IMAGINARY)])
        return elementary(space, "cos", [angle]) + product(space, [atom(IMAGINARY), elementary(space, "sin", [angle])])

    def laurent(value: Rational) -> Expression:
        groups = value.laurent([kernel for kernel in value.kernels if is_phase(kernel)])
        return total(product(space, [phase(monomial), scalar(coefficient)]) for monomial, coefficient in groups)

    def fraction(word: Word, value: Rational) -> Expression:
        below = next((UNITY / value.denominator).laurent(value.kernels))[1].denominator
        if not any(map(is_phase, below.kernels)):
            return product(space, [laurent(value), word_of(*word)])
        return product(space, [laurent(value * below), inverse(space, laurent(below)), word_of(*word)])

    if not any(map(is_phase, expression.kernels)):
        return expression
    return total(fraction(word, part) for word, part in expression.parts.items())
