"""Functions, powers, derivatives and substitution, on the rational functions of kernels."""

from collections.abc import Callable, Iterator, Mapping

from press.canonical import tensors
from press.canonical.calculus import differentiate
from press.canonical.enclosures import name_of
from press.canonical.expression import Expression, atom, scalar
from press.canonical.functions import build, elementary, power
from press.canonical.layout import rational_term
from press.canonical.rational import NOUGHT, POWERS, Operand, Rational, constant, variable
from press.canonical.space import Space
from press.canonical.substitution import everywhere, operands
from press.notation.vocabulary import ARITY
from press.scratchpad.mathematics.polynomials import inside, involves, slope
from press.terms import IMAGINARY, PI, E, Fraction, InputError, Term, letter

UNIT, HALF_TURN, EULER = variable(IMAGINARY), variable(PI), variable(E)
ONE_HALF = Fraction(1, 2)


def rational(value: Operand) -> Rational:
    return value if isinstance(value, Rational) else constant(value)


def kernels_with(value: Rational, x: Term) -> list[Term]:
    """The functions of x in it, in their order."""
    return [k for k in value.ring.kernels if k is not x and k in value.kernels and inside(k, x)]


def parts_of(value: Rational) -> Iterator[Term]:
    """Its kernels, and everything inside them."""
    return iter(dict.fromkeys(part for k in value.ring.kernels if k in value.kernels for part in k.walk()))


def real_and_imaginary(value: Rational) -> tuple[Rational, Rational]:
    """Where every kernel but i is real."""
    imaginary = slope(value, IMAGINARY)
    return value - imaginary * UNIT, imaginary


def is_exponential(kernel: Term) -> bool:
    return kernel in POWERS and POWERS[kernel].base is E


def exponent_of(kernel: Term) -> Rational:
    return POWERS[kernel].measure / POWERS[kernel].degree


class Scalars:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.made = 0

    def fresh(self, name: str) -> Term:
        """A letter that nobody can type."""
        self.made += 1
        return letter(f"{name} {self.made}")

    def of(self, term: Term) -> Rational:
        return build(self.space, term).scalar

    def name(self, kernel: Term) -> str:
        return name_of(self.space, kernel)

    def argument(self, kernel: Term) -> Rational:
        return self.of(operands(kernel)[0])

    def apply(self, name: str, *arguments: Operand) -> Rational:
        values = [scalar(rational(argument)) for argument in arguments]
        if name in ARITY:
            return elementary(self.space, name, values + [atom(E)] * (name == "log" and len(values) == 1)).scalar
        if name in self.space.own:
            raise InputError(f"the result needs the built-in {name}, and that name is yours: `clear {name}` frees it")
        return tensors.call(self.space, letter(name), values).scalar

    def power(self, base: Operand, exponent: Operand) -> Rational:
        return power(self.space, scalar(rational(base)), scalar(rational(exponent))).scalar

    def exp(self, exponent: Operand) -> Rational:
        return self.power(EULER, exponent)

    def diff(self, value: Rational, x: Term) -> Rational:
        return differentiate(self.space, scalar(value), x).scalar if involves(value, x) else NOUGHT

    def rewritten(self, value: Rational, change: Callable[[Term], Rational | None]) -> Rational:
        """Outermost kernels first."""

        def changed(kernel: Term) -> Expression | None:
            return None if (found := change(kernel)) is None else scalar(found)

        return everywhere(self.space, scalar(value), changed).scalar

    def put(self, value: Rational, table: Mapping[Term, Operand]) -> Rational:
        return self.rewritten(value, lambda kernel: rational(table[kernel]) if kernel in table else None)

    def rate(self, value: Rational, x: Term) -> Rational | None:
        """The a in a·x + b."""
        found = slope(value, x)
        return None if found.is_zero or involves(found, x) or involves(value - found * variable(x), x) else found

    @staticmethod
    def same(a: Rational, b: Rational) -> bool:
        return (a - b).is_zero

    @staticmethod
    def size(value: Rational) -> int:
        return rational_term(value).size
